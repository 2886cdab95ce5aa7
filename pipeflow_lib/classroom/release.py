"""Handing a lesson out: its due date, and the files for the LMS."""

import contextlib
import datetime
import json
from dataclasses import dataclass
from pathlib import Path

from ..authoring.assignments import adopt, generate, note_release
from ..formats.files import write_atomically
from ..store.course import Course
from ..store.gradebook import due_date, graded_cells, writing
from ..store.papers import is_on_paper
from ..store.shares import keep_shares
from ..store.template import handout_name
from ..store.wording import remember_wording
from ..student.wheel import write_wheel
from .results.deadlines import parse_due


@dataclass
class Release:
    lesson: str
    files: list[Path]
    due: datetime.datetime | None
    notes: list[str]


def _note_what_is_out(course: Course, lesson: str) -> dict[str, float]:
    """Remember the wording and the points that students and markers have had so far. Returns the points."""
    for path in course.folder("release", lesson).glob("*.ipynb"):
        with contextlib.suppress(json.JSONDecodeError, UnicodeError, KeyError):  # it is about to be made again
            remember_wording(course, lesson, path.stem, json.loads(path.read_bytes())["cells"])
    with writing(course) as db:
        keep_shares(db, lesson, in_doubt=True)
    return {cell.id: cell.points for cell in graded_cells(course, lesson)}


def _keep_shares(course: Course, lesson: str, points_before: dict[str, float]) -> list[str]:
    with writing(course) as db:
        keep_shares(db, lesson)  # which only an ordinary nbgrader course has not done in generating
    changes = [
        f"{cell.name.removesuffix('_test')} from {points_before[cell.id]:g} to {cell.points:g}"
        for cell in graded_cells(course, lesson)
        if points_before.get(cell.id, cell.points) != cell.points
    ]
    if not changes:
        return []
    return [f"Points changed: {'; '.join(changes)}. Each manual mark keeps its share. Run `pipeflow grade {lesson}`."]


def _set_due(course: Course, lesson: str, due: datetime.datetime | None) -> None:
    with course.gradebook() as gradebook:
        gradebook.update_or_create_assignment(lesson, duedate=due)


def _handouts(course: Course, lesson: str) -> list[Path]:
    """The files to upload."""
    files = sorted(course.folder("release", lesson).iterdir())
    notebook = course.folder("release", lesson, f"{lesson}.ipynb")
    if handout_name(lesson) != notebook.name and notebook in files:
        renamed = course.folder("release", handout_name(lesson))
        write_atomically(renamed, notebook)
        files[files.index(notebook)] = renamed
    return files


def release(course: Course, lesson: str, due: str | None = None, force: bool = False) -> Release:
    when = parse_due(due, course.settings.zone) if due else None
    with course.lock():
        lesson = adopt(course, lesson)
        course.gradebook().close()
        points, due_before = _note_what_is_out(course, lesson), due_date(course, lesson)
        if when:
            _set_due(course, lesson, when)  # first, since the notebook states it
        try:
            notes = generate(course, lesson, force)
        except BaseException:
            if when:
                _set_due(course, lesson, due_before)
            raise
        notes += _keep_shares(course, lesson, points)
        if is_on_paper(course, lesson):
            notes.append(f"{lesson} is set on paper. Its notebook has the questions, so upload nothing.")
        wheel, files = write_wheel(course.folder("release")), _handouts(course, lesson)
        note_release(course, lesson)
    when = when or due_before
    local = when and when.replace(tzinfo=datetime.UTC).astimezone(course.settings.zone)
    return Release(lesson, files if course.settings.install else [*files, wheel], local, notes)
