"""Setting a paper exam: releasing it, enrolling its students, and writing the three files that the exam needs."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import unquote

from ..authoring.assignments import adopt, generate, note_release
from ..authoring.paper import Candidate, Exam, check_wording, key_pdf, papers_pdf
from ..authoring.paper.questions import Question, questions_of
from ..authoring.paper.typesetting import require_installed, unprintable
from ..errors import PipeflowError
from ..formats.files import write_atomically
from ..formats.sentences import some
from ..formats.spreadsheets import as_csv
from ..formats.tables import read_table
from ..store.course import Course
from ..store.papers import NAME, PAPER, SPARE, STUDENT, columns_of, note_printed
from ..store.roster import Roster, load_roster
from ..store.template import load_templates
from .intake.collect import given_roster
from .intake.enrolment import enrol
from .intake.typed import ANSWERS


@dataclass(frozen=True)
class Printing:
    """What `write_papers` made. `files` are the papers, the key and the table for the answers."""

    lesson: str
    students: int
    files: list[Path]
    notes: list[str]


def _answers_table(lesson: str, questions: Sequence[Question], candidates: Sequence[Candidate]) -> bytes:
    headings = [column.heading for column in columns_of(question.exercise for question in questions)]
    rows = [[each.student, each.name, lesson if each.student else f"{lesson}/{each.paper}"] for each in candidates]
    return as_csv([[STUDENT, NAME, PAPER, *headings], *rows])


def _holds_answers(path: Path) -> bool:
    """Whether a file that is in the way may have somebody's typing in it."""
    if not path.exists():
        return False
    try:
        table = read_table(path, lambda row: row[:3] == [STUDENT, NAME, PAPER], STUDENT)
    except PipeflowError:
        return True
    return any(any(cells[3:]) or (cells[0] and SPARE in cells[2]) for _, cells in table.records)


def _notes(questions: Sequence[Question], candidates: Sequence[Candidate]) -> list[str]:
    notes, missing = [], unprintable(each.name + each.student for each in candidates)
    if spoilt := [each.student for each in candidates if missing.intersection(each.name + each.student)]:
        notes.append(f"No font on this machine has every letter of the names of {some(spoilt)}. Install one that does.")
    for question in questions:
        boxes = [box for box in question.form.boxes if box.share]
        if wordy := [box.variable for box in boxes if box.variable not in question.task.header.symbols]:
            notes.append(f"Question {question.number} has no symbols for {', '.join(wordy)}, so it says them in words.")
    return notes


def write_papers(
    course: Course,
    lesson: str,
    output: Path,
    roster_file: Path | None = None,
    *,
    spares: int = 0,
    formula_sheet: bool = False,
    page: str = "a4",
    id_column: str | None = None,
    encoding: str | None = None,
    force: bool = False,
) -> Printing:
    """A paper for each student in `roster_file`, or on the course's roster. `force` is as for `release`."""
    require_installed()
    if _holds_answers(output / ANSWERS):
        raise PipeflowError(f"{output / ANSWERS} has been filled in, so nothing was changed. Name another --output.")
    known, notes = load_roster(course), list[str]()
    sitting = given_roster(course, roster_file, id_column, encoding, notes) if roster_file else known
    if sitting.anonymous or not (sitting.people or spares):
        raise PipeflowError("Papers need the students' ids and names. Give your LMS's gradebook file as --roster.")
    with course.lock():
        lesson = adopt(course, lesson)
        questions = questions_of(course, lesson)
        check_wording(questions)
        if generate(course, lesson, force):
            notes.append(f"The questions are printed from solutions/, without your edits to source/{lesson}.")
        note_release(course, lesson)
        note_printed(course, lesson)
        # The file may list only those who sit this exam, so it adds to the course's roster and takes nobody off.
        others = [person for person in known.people if not sitting.with_id(person.id)]
        enrol(course, Roster([*sitting.people, *others], sitting.id_column), known)
        sheet = load_templates(course, lesson)[0].sheet or {"exercises": {}}
    if list(sheet["exercises"]) != [question.exercise.id for question in questions]:
        raise PipeflowError(f"source/{lesson} was edited by hand, and has other exercises. Delete its notebook.")
    candidates = [Candidate(person.id, unquote(person.id), person.name) for person in sitting.people]
    candidates += [Candidate(f"{SPARE}{number}") for number in range(1, spares + 1)]
    exam = Exam(course, lesson, questions, sheet, page, formula_sheet)
    files = {
        output / "papers.pdf": papers_pdf(exam, candidates),
        output / "key.pdf": key_pdf(exam, candidates),
        output / ANSWERS: _answers_table(lesson, questions, candidates),
    }
    for path, data in files.items():
        write_atomically(path, data)
    return Printing(lesson, len(sitting.people), list(files), notes + _notes(questions, candidates))
