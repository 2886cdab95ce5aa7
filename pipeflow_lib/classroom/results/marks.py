"""A lesson's marks as they now stand: the gradebook's, with manual marks first and late penalties last."""

import re
from collections import defaultdict
from dataclasses import dataclass, field, replace
from enum import Enum

from ...errors import PipeflowError
from ...exercises.numbers import Data
from ...formats.sentences import some
from ...store import gradebook
from ...store.collected import Arrival, read_arrivals, read_groups
from ...store.course import Course
from ...store.lateness import Penalties, one_student
from ...store.papers import read_paper
from ...store.receipts import read_receipt
from ...store.roster import folder_name, load_roster
from ...store.template import load_templates, role
from .deadlines import Deadline
from .freshness import Freshness, Staleness, course_warnings
from .items import Item, Key, items_of, read_graded


class Standing(Enum):
    """Where a student stands in one lesson."""

    FINAL = "marked"
    PARTLY_MARKED = "written answers not yet marked"
    OUT_OF_DATE = "out of date"
    NOT_GRADED = "not graded"
    MISSING = "not handed in"
    EXCUSED = "excused"


@dataclass
class Mark:
    """`score` includes the `extra` credit, and without that is at most the item's points."""

    score: float = 0.0
    pending: bool = False
    by_hand: bool = False
    extra: float = 0.0

    @property
    def replaced(self) -> bool:
        """Whether a person gave this mark to other work than is now handed in, and has not looked again."""
        return self.pending and self.by_hand


@dataclass
class Result:
    """A member of a `group` has the marks of the submission that is stored under `marked_as`.

    `work` is a digest of the files that were graded.
    """

    student: str
    name: str
    marks: dict[Key, Mark] = field(default_factory=lambda: defaultdict(Mark))
    comments: dict[Key, str] = field(default_factory=dict)
    days_late: int = 0
    penalty: float = 0.0
    group: str = ""
    marked_as: str = ""
    work: str = ""

    @property
    def holder(self) -> str:
        return self.marked_as or self.student

    @property
    def earned(self) -> float:
        return sum(mark.score for mark in self.marks.values())

    @property
    def total(self) -> float:
        return round(max(self.earned - self.penalty, 0.0), 4)

    @property
    def pending(self) -> int:
        return sum(mark.pending for mark in self.marks.values())


class Results:
    """`students` has everybody with marks; `problems` says why a submission has none, or only an earlier one's.

    Those in `outdated` have marks that grading again might change, so theirs must not leave the course.
    """

    def __init__(self, course: Course, lesson: str, allow_empty: bool = False) -> None:
        self.course, self.lesson, self.roster = course, course.require_lesson(lesson), load_roster(course)
        self.items: list[Item] = []
        self.students: dict[str, Result] = {}
        self.problems: dict[str, str] = {}
        self.outdated: dict[str, str] = {}
        self._cautions: dict[str, list[str]] = defaultdict(list)  # each has the students whom it is about
        self.templates = load_templates(course, self.lesson)
        for template in self.templates:
            self.items += items_of(template, len(self.items) + 1)
        self.points = sum(item.points for item in self.items)
        self.arrivals, self.groups = read_arrivals(course, self.lesson), read_groups(course, self.lesson)
        self.receipts = {s: read_receipt(course, self.lesson, s) for s in course.students("submitted", self.lesson)}
        excused = course.settings.of(self.lesson).excused
        self._excused = {folder_name(one_student(name, self.roster, "excuses")) for name in excused}
        self.penalties = Penalties(course, self.lesson)
        self._read()
        self._check()
        self._share()
        if not (allow_empty or self.students or any(receipt.problem for receipt in self.receipts.values())):
            raise PipeflowError(f"{self.lesson} has no marks yet. Run `pipeflow grade {self.lesson}` first.")

    def _read(self) -> None:
        which = self.course, self.lesson
        rows = sorted(gradebook.submissions(*which))
        deadline = Deadline(*which, self.roster, gradebook.due_date(*which))
        times = {row.student: row.timestamp for row in rows if not read_paper(*which, row.student)}  # no paper is late
        self._doubts = deadline.doubts(times, self.arrivals)
        for row in rows:
            name = self.roster.name_of(row.student) or " ".join(filter(None, (row.first_name, row.last_name)))
            self.students[row.student] = Result(row.student, name, days_late=self.penalties.days_late(row.student))
        for row in gradebook.grades(*which):
            score, by_hand = gradebook.score_of(row), row.manual_score is not None
            pending = bool(row.needs_manual_grade and row.points)  # nobody need mark what is worth nothing
            self.students[row.student].marks[row.notebook, row.cell] = Mark(
                score, pending, by_hand, row.extra_credit or 0.0
            )
            if by_hand and score < row.score:
                cut = f"A manual mark in {row.cell} is above its {row.points:g} points, and counts as {row.points:g}"
                self._cautions[cut].append(row.student)
        for row in gradebook.comments(*which):
            self.students[row.student].comments[row.notebook, row.cell] = row.manual_comment or ""
        for student, result in self.students.items():
            result.penalty = min(self.penalties.totals.get(student, 0.0), max(result.earned, 0.0))

    def _check(self) -> None:
        """Hold each submission's marks against what they were made from."""
        freshness = Freshness(self.course, self.lesson, self.templates)
        for student in self.students.keys() - self.receipts.keys():
            if self.arrivals.get(student, Arrival()).withdrawn:
                del self.students[student]
            else:
                self._cautions["Marks stand for work that is no longer in submitted/"].append(student)
        for student, receipt in self.receipts.items():
            if student not in self.students:
                self.problems[student] = receipt.problem or "this has not been graded yet"
                continue
            self.students[student].work = freshness.graded_work(student, receipt)
            staleness = freshness.of(student, receipt)
            if staleness is Staleness.UNGRADABLE:
                self.problems[student] = receipt.problem
            elif staleness in (Staleness.GRADER, Staleness.UNKNOWN):
                self._cautions[staleness.value].append(student)
            elif staleness:
                self.problems[student] = self.outdated[student] = staleness.value
            if self.arrivals.get(student, Arrival()).refused:
                self.problems.setdefault(student, "the row that was last typed could not be read")

    def _share(self) -> None:
        """Give each member of a group who has no submission of their own the marks of the one who has."""
        for name, members in self.groups.items():
            holder = next((member for member in members if member in self.receipts), "")
            for member in (m for m in members if holder and (m == holder or m not in self.receipts)):
                for reasons in (self.problems, self.outdated):
                    if holder in reasons:
                        reasons[member] = reasons[holder]
                if result := self.students.get(holder):
                    called = result.name if member == holder else self.roster.name_of(member)
                    self.students[member] = replace(result, student=member, name=called, group=name, marked_as=holder)
        self.students = dict(sorted(self.students.items()))

    @property
    def current(self) -> dict[str, Result]:
        """`students`, less those whose marks are out of date."""
        return {student: result for student, result in self.students.items() if student not in self.outdated}

    def require_current(self) -> None:
        """Refuse if the lesson is no longer marked as it was. That touches the class, and not one student or two."""
        if Staleness.SCHEME.value in self.outdated.values():
            raise PipeflowError(
                f"The marks of {self.lesson} are out of date: {Staleness.SCHEME.value}. "
                f"Run `pipeflow grade {self.lesson}` first. Manual marks are kept."
            )

    def standing(self, student: str) -> Standing:
        if folder_name(student) in self._excused:
            return Standing.EXCUSED
        if student in self.outdated:
            return Standing.OUT_OF_DATE
        if student in self.students:
            return Standing.PARTLY_MARKED if self.students[student].pending else Standing.FINAL
        return Standing.NOT_GRADED if student in self.problems else Standing.MISSING

    @property
    def submissions(self) -> dict[str, Result]:
        """`students`, with a group counted once."""
        return {student: result for student, result in self.students.items() if result.holder == student}

    def graded_cells(self, student: str, notebook: str) -> list[Data]:
        holder = self.students[student].holder if student in self.students else student
        return read_graded(self.course, self.lesson, holder, notebook)

    def marked_cells(self, student: str) -> dict[Item, Data]:
        """The cell that carries each item's mark in a student's graded notebooks; empty where there is none."""
        cells = {
            (template.name, role(cell).get("grade_id")): cell
            for template in self.templates
            for cell in self.graded_cells(student, template.name)
        }
        return {item: cells.get(item.key, {}) for item in self.items}

    @property
    def title(self) -> str:
        headings = (
            re.match(r"# (.+)", cell["source"]) for cell in self.templates[0].cells if cell["cell_type"] == "markdown"
        )
        return next((heading[1] for heading in headings if heading), self.lesson)

    @property
    def missing(self) -> list[str]:
        return sorted(person.id for person in self.roster.people if self.standing(person.id) is Standing.MISSING)

    def warnings(self) -> list[str]:
        """What makes these marks less than final."""
        lines = course_warnings(self.course, self.lesson, self.templates, self.penalties.rule)
        if waiting := [student for student, result in self.submissions.items() if result.pending]:
            lines.append(f"Written answers are not yet marked, or need a second look, for {some(waiting)}.")
        lines += self._doubts
        lines += [f"{caution}: {some(sorted(students))}." for caution, students in self._cautions.items()]
        if behind := [student for student, why in self.outdated.items() if why == Staleness.SCHEME.value]:
            lines.append(
                f"Out of date for {some(behind)}: {Staleness.SCHEME.value}. Run `pipeflow grade {self.lesson}`."
            )
        return lines + [f"{student}: {why}." for student, why in self.problems.items() if student not in behind]
