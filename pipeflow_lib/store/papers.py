"""Paper exams in a course: the columns in which answers are typed, and the record of each student's paper.

The record lies beside the notebook that is made of the answers, so it moves with the work, and a change to it has the
work graded again. A student could upload such a file too, so only one that `collect` has vouched for is believed.
"""

import hashlib
import json
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from string import ascii_lowercase

from ..errors import PipeflowError
from ..exercises import Exercise
from ..exercises.units import pretty
from ..formats.records import from_data, to_data
from . import gradebook
from .copies import read_record, record_names, write_record
from .course import Course
from .database import run

FORMAT = 1
RECORD = "paper.json"
STUDENT, NAME, PAPER = "student_id", "name", "paper"  # the first columns of answers.csv
SPARE = "spare-"  # and a number
ON_PAPER = "This was answered on paper."  # what stands in the cell of a written or drawn answer


@dataclass(frozen=True)
class Column:
    """One answer, under its question's `label`, such as 2b. With `by_hand`, it is a mark and not an answer."""

    exercise: Exercise
    variable: str
    label: str
    unit: str = ""
    by_hand: bool = False

    @property
    def heading(self) -> str:
        about = f"mark out of {self.exercise.points:g}" if self.by_hand else pretty(self.unit)
        return f"{self.variable} (Q{self.label}: {about})" if about else f"{self.variable} (Q{self.label})"

    @property
    def key(self) -> str:
        return f"{self.exercise.id}.{self.variable}"


def columns_of(exercises: Iterable[Exercise]) -> list[Column]:
    columns = []
    for number, exercise in enumerate(exercises, 1):
        if (form := exercise.on_paper()) is None:
            raise PipeflowError(f"{exercise.id} cannot be done on paper, so its answers cannot be typed in.")
        if not form.boxes:
            columns.append(Column(exercise, exercise.id, str(number), by_hand=True))
        for letter, box in zip(ascii_lowercase, form.boxes, strict=False):
            label = f"{number}{letter}" if len(form.boxes) > 1 else str(number)
            columns.append(Column(exercise, box.variable, label, box.unit))
    return columns


@dataclass(frozen=True)
class Paper:
    """`dealt_to` is the id whose numbers were printed on it, and `answers` has a line of code for each column's key.

    `marks` has, for each exercise that a person marks, the share of its points that they gave, or None.
    """

    dealt_to: str
    answers: dict[str, str] = field(default_factory=dict)
    marks: dict[str, float | None] = field(default_factory=dict)
    format: int = FORMAT


@dataclass(frozen=True)
class _Register:
    """The digests of the records that are believed, and the last typed mark that each row of the gradebook took."""

    believed: tuple[str, ...] = ()
    entered: dict[str, float] = field(default_factory=dict)


def _register(course: Course, lesson: str) -> _Register:
    remedy = "collect the typed answers again"
    return read_record(course, f"papers/{lesson}.json", lambda data: from_data(_Register, data), remedy) or _Register()


def _save(course: Course, lesson: str, register: _Register) -> None:
    write_record(course, f"papers/{lesson}.json", to_data(register))


def note_printed(course: Course, lesson: str) -> None:
    _save(course, lesson, _register(course, lesson))


def is_on_paper(course: Course, lesson: str) -> bool:
    """Whether papers have been printed for it, or typed answers collected."""
    return f"papers/{lesson}.json" in record_names(course, "papers/*.json")


def vouched_for(course: Course, lesson: str, paper: Paper) -> bytes:
    """The bytes of a record, which will be believed from now on."""
    record, register = json.dumps(to_data(paper), indent=1, sort_keys=True).encode(), _register(course, lesson)
    if (digest := hashlib.sha256(record).hexdigest()) not in register.believed:
        _save(course, lesson, replace(register, believed=(*register.believed, digest)))
    return record


def read_paper(course: Course, lesson: str, student: str) -> Paper | None:
    path = course.folder("submitted", student, lesson, RECORD)
    if not path.is_file():
        return None
    record = path.read_bytes()
    if hashlib.sha256(record).hexdigest() not in _register(course, lesson).believed:
        return None
    paper: Paper = from_data(Paper, json.loads(record))
    return paper


def dealt_to(course: Course, lesson: str, student: str) -> str:
    """The id on whose numbers a student is marked: their own, unless they sat a spare paper."""
    paper = read_paper(course, lesson, student)
    return paper.dealt_to if paper else student


def enter_hand_marks(course: Course, lesson: str, students: Iterable[str]) -> None:
    """Put the marks that were typed with the answers into the gradebook. One that is lacking waits for a marker.

    Each is entered once, so that a mark which is changed in the gradebook afterwards stays changed.
    """
    papers = {student: paper for student in students if (paper := read_paper(course, lesson, student))}
    if not papers:
        return
    register, rows = _register(course, lesson), []
    entered = dict(register.entered)
    for grade in gradebook.grades(course, lesson):
        marks = papers[grade.student].marks if grade.student in papers else {}
        exercise = grade.cell if grade.cell in marks else grade.cell.removesuffix("_test")
        if exercise not in marks:
            continue
        typed, score = marks[exercise], grade.manual_score
        if typed is not None and typed != entered.get(grade.id):
            score, entered[grade.id] = round(typed * grade.points, 6), typed
        rows.append({"id": grade.id, "score": score, "pending": score is None})
    if rows:
        with gradebook.writing(course) as db:
            run(db, "UPDATE grade SET manual_score = :score, needs_manual_grade = :pending WHERE id = :id", rows)
        _save(course, lesson, replace(register, entered=entered))
