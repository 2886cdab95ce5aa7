"""Making an instructor's course folder, and generating a lesson's or an assignment's source/ and release/ in it."""

import copy
import datetime
import glob
import hashlib
import json
import logging
import os
import re
import secrets
import subprocess
import sys
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import nbformat

from .. import content
from ..errors import PipeflowError, unknown
from ..exercises.notebook.sheet import sheet_in
from ..exercises.numbers import Data
from ..formats.files import remove_folder, require_unused, write_atomically
from ..store.course import CONFIG_NAME, Course
from ..store.settings import FILE_NAME, FORMAT, find_zone
from .catalogue import homes
from .homework import text_of
from .notebooks import Edition, laid_out, source_notebook
from .rehearsal import first_failure, require_sound_references
from .sketching import sketches_path

_CONFIG = """\
from pipeflow_lib.store.course import configure

c = get_config()  # noqa: F821
c.CourseDirectory.course_id = "{course_id}"

# With stock_executor=True, `nbgrader autograde` runs notebooks as nbgrader does: slower, unrepaired, not isolated.
configure(c, __file__, stock_executor=False)
"""
_SETTINGS = """\
format = {format}

# Every student's numbers come from this. Do not change it once a lesson is handed out.
seed = "{seed}"
# For due dates, and for the times in an LMS's download.
timezone = "{timezone}"
# How a notebook asks for the id. It must be the id that your roster has.
id_name = "your student id"
# Where students' pip can fetch Pipeflow: a wheel's URL, or a git URL. If empty, hand out the wheel in release/.
install = ""
# One slip in a function, a plot or a single number keeps half its marks. Do not change this in mid-term.
method_marks = true

[late]
percent_per_day = 0  # 10 takes off 10 % of the lesson's points, for each day or part of one
grace_minutes = 0

[limits]  # for one submission
cell_seconds = 10
notebook_seconds = 180
memory_mb = 1024
processes = 8
file_mb = 50
output_kb = 1000

# Your changes to a lesson. After changing skip or points, run `pipeflow release` again.
# [lessons.07_darcy_weisbach]
# skip = ["handbook"]
# points = {{ water_main = 5 }}
# tolerance = {{ water_main = 0.03 }}
# extension_days = {{ "s1234567" = 3 }}
# excused = ["s2345678"]

# A homework or a paper exam, from exercises that `pipeflow list` shows. It takes a lesson's settings too.
# [assignments.hw3]
# title = "Homework 3"
# exercises = ["07/water_main", "08/colebrook_function", "10/two_tanks"]
# hints = true
# instant_check = true

# A share of the mark that `pipeflow term` works out. Add one of these for each share.
# [term.homework]
# assignments = ["07_darcy_weisbach", "hw3"]
# weight = 40
# drop_lowest = 1
"""
_WRITE_SOURCES = """\
import pathlib, sys
from pipeflow_lib.startup import hurry
hurry()
from pipeflow_lib.authoring.assignments import Course, write_source
for lesson in sys.argv[2:]:
    write_source(Course(pathlib.Path(sys.argv[1])), lesson)
    print(flush=True)
"""


def _files_of(lesson: str) -> tuple[str, str]:
    return f"solutions/{lesson}.md", f"autograde_tests/{lesson}.py"


def _copy_lesson(lesson: str, root: Path) -> None:
    for name in _files_of(lesson):
        if not (root / name).exists():
            write_atomically(root / name, (content.ROOT / name).read_bytes())
    shipped, own = (sketches_path(folder / _files_of(lesson)[0]) for folder in (content.ROOT, root))
    if shipped.is_file() and not own.exists():
        write_atomically(own, shipped.read_bytes())


def _fingerprint(notebook: Any) -> str:
    """What an instructor could have edited; running the notebook does not change it."""
    cells = [(c.cell_type, c.source, c.metadata.get("nbgrader", {}).get("points")) for c in notebook.cells if c.source]
    return hashlib.sha256(json.dumps(cells).encode()).hexdigest()


def _ranges(form: Data) -> Any:
    tables = [form["given"], *form["scenarios"]]
    return [{name: {k: v for k, v in each.items() if k != "label"} for name, each in table.items()} for table in tables]


def _require_same_numbers(old: Data | None, new: Data | None, lesson: str) -> None:
    if not (old and new):
        return
    before, after = old["exercises"], new["exercises"]
    changed = [name for name in before.keys() & after.keys() if _ranges(before[name]) != _ranges(after[name])]
    if changed or old["seed"] != new["seed"]:
        what = f"The ranges of {', '.join(sorted(changed))} have" if changed else "The seed has"
        raise PipeflowError(
            f"{what} changed since {lesson} was released, so students would be marked on numbers that they never saw. "
            "Undo the change; or, if nobody has the lesson yet, add --force."
        )


def run_nbgrader(course: Course, lesson: str) -> None:
    from nbgrader.converters import GenerateAssignment, NbGraderException
    from nbgrader.coursedir import CourseDirectory

    if re.search(r"[][*?]", str(course.root)):
        raise PipeflowError(f"nbgrader cannot work in a folder whose path has brackets, * or ?: {course.root}")
    course.gradebook().close()
    errors: list[str] = []
    log, handler = logging.Logger("nbgrader"), logging.Handler(logging.ERROR)
    handler.emit = lambda record: errors.append(record.getMessage().strip().splitlines()[-1])  # type: ignore[method-assign]
    log.addHandler(handler)
    directory = CourseDirectory(config=course.config, assignment_id=glob.escape(lesson))
    config = copy.deepcopy(course.config)
    config.Exporter.optimistic_validation = True  # once at the end, and not after each of a dozen steps
    try:
        GenerateAssignment(coursedir=directory, config=config, force=True, log=log).start()
    except NbGraderException as error:
        raise PipeflowError(f"nbgrader could not generate {lesson}: {' '.join(errors[:2]) or error}") from None


def _graded_cells(notebook: Any) -> set[str]:
    return {
        cell.metadata.nbgrader.grade_id for cell in notebook.cells if "grade_id" in cell.metadata.get("nbgrader", {})
    }


def _stamp(course: Course, lesson: str) -> Path:
    return course.root / ".pipeflow" / "generated" / lesson


def assembled(course: Course, lesson: str) -> Any:
    """The source notebook that the course's solutions/ and settings make."""
    settings, changes, exercises = course.settings, course.settings.of(lesson), course.exercises(lesson)
    set_now = {name: exercise for name, exercise in exercises.items() if name not in changes.skip}
    require_sound_references(course.root, lesson, set_now, homes(course, lesson))
    seed, text = settings.seed_of(lesson), text_of(course, lesson)
    edition = Edition(seed, True, settings.id_name, settings.install, changes.hints, changes.instant_check)
    if lesson not in settings.assignments:
        return source_notebook(text, exercises, edition, changes.skip)
    return laid_out(text, {n: replace(exercises[n], section=t.section) for n, t in text.tasks.items()}, edition)


def _is_as_shipped(course: Course, lesson: str) -> bool:
    pairs = [
        (course.root / name, content.ROOT / name) for each in course.lessons_in(lesson) for name in _files_of(each)
    ]
    return all(
        own.is_file() and shipped.is_file() and own.read_bytes() == shipped.read_bytes() for own, shipped in pairs
    )


def _require_models_to_run(course: Course, lesson: str, notebook: Any, edited: bool) -> None:
    """Pipeflow's own tests run the shipped model solutions, so those are spared the few seconds that this takes."""
    if not edited and _is_as_shipped(course, lesson):
        return
    if failure := first_failure(notebook, course.folder("source", lesson)):
        exercise, why = failure
        home = homes(course, lesson).get(exercise, lesson)
        path = f"source/{lesson}/{lesson}.ipynb" if edited else f"solutions/{home}.md"
        what = f", exercise {exercise}: the model solution" if exercise else ": a cell"
        raise PipeflowError(f"{path}{what} does not run, so nothing was released: {why.rstrip('.')}.")


def is_edited(course: Course, lesson: str, old: Any, new: Any) -> bool:
    """Whether `old`, the notebook in source/, was changed by hand, so that `new` must not take its place."""
    stamp = _stamp(course, lesson)
    built = old.metadata.get("pipeflow", {}).get("fingerprint")  # for a course that was copied without .pipeflow/
    return _fingerprint(old) not in (_fingerprint(new), built, stamp.is_file() and stamp.read_text())


def write_source(course: Course, lesson: str, force: bool = False) -> list[str]:
    """Build a lesson's notebook in ``source/``, unless the instructor has edited the one there. Returns notes."""
    new, path = assembled(course, lesson), course.folder("source", lesson, f"{lesson}.ipynb")
    old = nbformat.read(path, 4) if path.is_file() else None
    if old and is_edited(course, lesson, old, new):
        _require_models_to_run(course, lesson, old, edited=True)
        return [f"Kept your edits to {path.name} in source/. To build it from solutions/ again, delete it."]
    if old and course.students("autograded", lesson) and _graded_cells(old) != _graded_cells(new):
        raise PipeflowError(
            f"{lesson} has marks, so nbgrader cannot add or remove its exercises. Set the points to 0 instead."
        )
    if old and not force and (released_marker(course, lesson).exists() or course.students("submitted", lesson)):
        _require_same_numbers(sheet_in(old.cells), sheet_in(new.cells), lesson)
    _require_models_to_run(course, lesson, new, edited=False)
    new.metadata.setdefault("pipeflow", {})["fingerprint"] = _fingerprint(new)
    write_atomically(path, nbformat.writes(new) + "\n")
    write_atomically(_stamp(course, lesson), _fingerprint(new))
    return []


def generate(course: Course, lesson: str, force: bool = False) -> list[str]:
    """Bring ``source/`` and ``release/`` up to date with the course's own solutions/ and settings. Returns notes."""
    is_ours = lesson in content.lesson_names(course.root) or lesson in course.settings.assignments
    notes = write_source(course, lesson, force) if is_ours else []
    run_nbgrader(course, lesson)
    return notes


def _generate_all(course: Course, lessons: Sequence[str], progress: Callable[[int, int], None]) -> None:
    """A second process writes the sources while this one runs nbgrader. What it fails at is tried again here."""
    command = [sys.executable, "-P", "-c", _WRITE_SOURCES, str(course.root), *lessons]
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
    with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as helper:
        assert helper.stdout
        try:
            progress(0, len(lessons))
            course.gradebook().close()  # which loads nbgrader while the first source is written
            for done, lesson in enumerate(lessons, 1):
                if not helper.stdout.readline():
                    write_source(course, lesson)
                run_nbgrader(course, lesson)
                progress(done, len(lessons))
        finally:
            helper.kill()
            helper.wait()


def released_marker(course: Course, lesson: str) -> Path:
    return course.root / ".pipeflow" / "released" / lesson


def released_at(course: Course, lesson: str) -> datetime.datetime | None:
    """When a lesson was first handed out. Earlier releases left the marker empty, so its own time has to do."""
    marker = released_marker(course, lesson)
    if not marker.is_file():
        return None
    try:
        return datetime.datetime.fromisoformat(marker.read_text("utf-8")).astimezone(datetime.UTC)
    except ValueError:
        return datetime.datetime.fromtimestamp(marker.stat().st_mtime, datetime.UTC)


def note_release(course: Course, lesson: str) -> None:
    first = released_at(course, lesson) or datetime.datetime.now(datetime.UTC)
    write_atomically(released_marker(course, lesson), first.isoformat())


def adopt(course: Course, name: str) -> str:
    """The lesson or assignment that `name` stands for. Shipped lessons that it needs are copied into the course."""
    own = {*course.settings.assignments, *content.lesson_names(course.root)}
    if not content.matching(name, own | {path.name for path in course.folder("source").glob("*")}):
        for shipped in content.matching(name, content.lesson_names()):
            _copy_lesson(shipped, course.root)
    lesson = course.require_lesson(name, written_only=True)
    if lesson in content.lesson_names(course.root) or lesson in course.settings.assignments:
        for shipped in set(course.lessons_in(lesson)).intersection(content.lesson_names()):
            _copy_lesson(shipped, course.root)
    return lesson


def init(
    root: Path,
    lessons: Sequence[str] = (),
    timezone: str = "UTC",
    seed: str | None = None,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> Course:
    """A new course with its own copy of each lesson's text and references, which no upgrade touches."""
    find_zone(timezone)
    for lesson in lessons:
        if lesson not in content.lesson_names():
            raise unknown("lesson", lesson, content.lesson_names())
    require_unused(root)
    existed, course_id = root.exists(), re.sub(r"[^a-z0-9]+", "_", root.resolve().name.lower()).strip("_") or "pipeflow"
    try:
        write_atomically(root / CONFIG_NAME, _CONFIG.format(course_id=course_id))
        write_atomically(
            root / FILE_NAME, _SETTINGS.format(format=FORMAT, seed=seed or secrets.token_hex(8), timezone=timezone)
        )
        course, chosen = Course(root), lessons or content.lesson_names()
        for lesson in chosen:
            _copy_lesson(lesson, course.root)
        _generate_all(course, chosen, progress)
        course.folder("submitted").mkdir()
    except BaseException:
        remove_folder(root)  # it held nothing but what was made above
        if existed:
            root.mkdir(exist_ok=True)
        raise
    return course
