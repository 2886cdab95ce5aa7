"""A released notebook with its hidden tests put back: the frame on which every submission is rebuilt."""

import functools
import json
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ..content import lesson_names
from ..errors import PipeflowError
from ..exercises import Exercise
from ..exercises.notebook.sheet import PACKED, sheet_in
from ..exercises.numbers import Data
from . import gradebook
from .course import Course
from .wording import ReleasedCell, read_wordings

HANDOUT_SUFFIX = "_assignment"  # in the name that a lesson is handed out under, which the self-study copy lacks


def handout_name(lesson: str) -> str:
    """A shipped lesson's notebook gets a name that cannot replace a student's self-study copy."""
    return f"{lesson}{HANDOUT_SUFFIX}.ipynb" if lesson in lesson_names() else f"{lesson}.ipynb"


def role(cell: Data) -> Data:
    return dict(cell["metadata"].get("nbgrader", {}))


def names_set_by(source: str) -> set[str]:
    """The names that a cell's unindented lines define. Text and not syntax, since the cell may not parse."""
    found = re.findall(r"^(?:(?:def|class)\s+(\w+)|([\w, ]+?)\s*(?::[^=\n]+)?=(?!=))", source, re.MULTILINE)
    return {name.strip() for defined, assigned in found for name in (defined or assigned).split(",")}


@dataclass
class Template:
    """`cells` are as released. `tests` has the full source of each locked cell, and `checksums` nbgrader's own.

    `exercises` maps a test cell's grade_id to the exercise that it marks; it is empty in an ordinary assignment.
    `wordings` has the cells of this release and of every earlier one.
    """

    name: str
    cells: list[Data]
    metadata: Data
    tests: dict[str, str]
    checksums: dict[str, str]
    sheet: Data | None = None
    exercises: dict[str, Exercise] = field(default_factory=dict)
    source: Path | None = None
    wordings: tuple[ReleasedCell, ...] = ()

    @functools.cached_property
    def withdrawn_lines(self) -> set[str]:
        """The lines that an earlier release had, and this one has not."""
        now = {line.strip() for cell in self.cells for line in cell["source"].splitlines()}
        return {line.strip() for cell in self.wordings for line in cell.source.splitlines()} - now

    @functools.cached_property
    def models(self) -> dict[str, str]:
        """The model solution in each answer cell of the source notebook, by its grade_id."""
        cells = json.loads(self.source.read_text("utf-8"))["cells"] if self.source and self.source.is_file() else []
        return {role(cell)["grade_id"]: "".join(cell["source"]) for cell in cells if role(cell).get("solution")}

    @property
    def is_python(self) -> bool:
        return bool(self.metadata.get("kernelspec", {}).get("language", "python") == "python")


def _load(course: Course, lesson: str, notebook: str, managed: list[Any]) -> Template:
    path = course.folder("release", lesson, f"{notebook}.ipynb")
    try:
        released = json.loads(path.read_text("utf-8"))
    except (OSError, ValueError):
        raise PipeflowError(f"{path} is missing or damaged. Run `pipeflow release {lesson}`.") from None
    cells = [cell | {"source": "".join(cell["source"])} for cell in released["cells"]]
    tests = {cell.name: cell.source for cell in managed if cell.locked}
    checksums = {cell.name: cell.checksum for cell in managed}
    template = Template(notebook, cells, released["metadata"], tests, checksums, sheet_in(cells))
    if template.sheet:
        template.source = course.folder("source", lesson, f"{notebook}.ipynb")
        exercises = course.exercises(lesson)
        for name in template.sheet["exercises"]:
            if name not in exercises:
                if lesson in course.settings.assignments:
                    raise PipeflowError(
                        f"{name} was released, but assignments.{lesson} no longer lists it. Put it back, with 0 "
                        f"points if it is not to count; or, if there are no marks yet, run `pipeflow release {lesson}`."
                    )
                raise PipeflowError(f"{name} was released, but is no longer in autograde_tests/{lesson}.py.")
            if not exercises[name].by_hand:
                template.exercises[f"{name}_test"] = exercises[name]
    return template


def _require_in_step(course: Course, lesson: str, templates: list[Template]) -> None:
    """A release writes both the gradebook and release/. One of them may since have been restored without the other."""
    stored = {(cell.notebook, cell.name): cell.points for cell in gradebook.graded_cells(course, lesson)}
    released, same_sheets = {}, True
    for template in templates:
        for cell in template.cells:
            roles = role(cell)
            if roles.get("grade") or roles.get("task"):
                released[template.name, roles["grade_id"]] = float(roles["points"])
            if PACKED.search(cell["source"]) and roles.get("grade_id") in template.tests:
                same_sheets = same_sheets and template.tests[roles["grade_id"]] == cell["source"]
    if stored != released or not same_sheets:
        raise PipeflowError(
            f"The gradebook and release/ hold different releases of {lesson}, as they do when only one of them is "
            f"restored from a backup. Run `pipeflow release {lesson}`, and then grade."
        )


def load_templates(course: Course, lesson: str) -> list[Template]:
    names, managed = gradebook.notebook_names(course, lesson), gradebook.source_cells(course, lesson)
    if not names:
        raise PipeflowError(f"{lesson} is not in the gradebook yet. Run `pipeflow release {lesson}`.")
    templates = [_load(course, lesson, name, [cell for cell in managed if cell.notebook == name]) for name in names]
    _require_in_step(course, lesson, templates)
    wordings = read_wordings(course, lesson)
    for template in templates:
        template.wordings = wordings.get(template.name, ())
    return templates
