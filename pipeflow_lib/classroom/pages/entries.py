"""What is said about one student's answer to one exercise: to the student in feedback, and to a marker at an appeal."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from string import ascii_lowercase

from ...authoring.naming import in_symbols
from ...exercises import Verdict
from ...exercises.evidence.given import with_symbols
from ...exercises.mistakes import pointer
from ...exercises.notebook.sheet import symbols_in
from ...exercises.numbers import Data, deal
from ...exercises.slips.model import Cause, Slip
from ...exercises.symbols import as_text, in_words
from ...exercises.verdict import Status
from ...exercises.worked.solution import Solution
from ...store.markings import marking_book
from ...store.papers import ON_PAPER
from ...store.rubrics import Marking, Rubric, same_score
from ...store.template import Template, role
from ..results import Item, Mark, Result, Results, record_in, verdict_in
from .work import Work, is_marked_by_hand, question_of, work_on

Labelled = tuple[tuple[str, str], ...]  # (label, value with its unit)

_CAUSES = {
    Cause.WRONG_IDEA: "A wrong idea",
    Cause.UNIT: "One slip, in a unit",
    Cause.SIGN: "One slip, in a sign",
    Cause.FACTOR: "One slip, in a factor",
    Cause.REPAIR: "One slip, in a line of the code",
    Cause.FORM: "One slip, in how the result is given",
}
_OFFER_OF_A_HINT = re.compile(r",? or ask for a hint")  # in verdicts that an earlier release stored


@dataclass(frozen=True)
class RubricLine:
    """An item with negative `points` is a deduction. `ticked` is None if the mark was typed, and not made of ticks."""

    text: str
    points: float
    ticked: bool | None


@dataclass(frozen=True)
class RubricUse:
    """A question's rubric, and each student's marking by it."""

    rubric: Rubric
    markings: Mapping[str, Marking]

    def lines(self, student: str, points: float, mark: Mark) -> tuple[RubricLine, ...]:
        """None until the answer has its mark. A deduction is listed only if it was made."""
        marking = self.markings.get(student, Marking())
        if mark.pending:
            return ()
        lines = (
            RubricLine(item.text, item.share * points, item.id in marking.ticks if marking.share is None else None)
            for item in self.rubric.items
        )
        return tuple(line for line in lines if line.points > 0 or line.ticked)


@dataclass(frozen=True)
class Entry:
    """`automatic` is the verdict's own mark, if a person has put another in its place.

    `error` is only the kind of error that failed an ordinary test: its message would quote a hidden test.
    """

    item: Item
    question: str
    mark: Mark
    work: Work
    numbers: Labelled
    answers: tuple[str, ...]
    verdict: Verdict | None
    explanation: tuple[str, ...]
    automatic: float | None
    error: str
    comment: str
    reread: str
    on_paper: bool = False
    rubric: tuple[RubricLine, ...] = ()
    solution: Solution | None = None


def read_rubrics(results: Results) -> dict[Item, RubricUse]:
    """For each question on which marking by a rubric has begun."""
    marks = (mark for result in results.submissions.values() for mark in result.marks.values())
    if not any(mark.by_hand for mark in marks):
        return {}  # and SQLAlchemy, which is slow to load, is not needed
    found = {}
    with marking_book(results.course, results.lesson) as book:
        for template in results.templates:
            for item in results.items:
                if item.notebook == template.name and is_marked_by_hand(item, template):
                    cell = book.cell(item.notebook, item.graded, item.answer)
                    if rubric := book.rubric(cell):
                        markings = {mark.student: mark.marking for mark in book.marks(cell, rubric).values()}
                        found[item] = RubricUse(rubric, markings)
    return found


def dealt_numbers(item: Item, template: Template, student: str) -> Data:
    sheet = template.sheet or {}
    form = sheet.get("exercises", {}).get(item.answer)
    return deal(form, sheet["seed"], student) if form else {}


def numbers_marked(result: Result, item: Item, template: Template, cells: Sequence[Data]) -> Data:
    return record_in(graded_cell(item, cells)).get("numbers") or dealt_numbers(item, template, result.holder)


def labelled(numbers: Data, item: Item, template: Template) -> Labelled:
    return tuple(with_symbols(numbers, symbols_in(template.sheet or {}, item.answer)))


def _after_marking(verdict: Verdict) -> Verdict:
    parts = tuple(replace(part, message=_OFFER_OF_A_HINT.sub("", part.message)) for part in verdict.parts)
    return replace(verdict, parts=parts)


def _labels_on_paper(variables: Sequence[str], symbols: Mapping[str, str]) -> dict[str, str]:
    """What stood beside each box."""
    labels = {}
    for letter, variable in zip(ascii_lowercase, variables, strict=False):
        labels[variable] = f"({letter}) {as_text(symbols[variable]) if variable in symbols else in_words(variable)}"
    return labels


def _on_paper(verdict: Verdict, labels: Mapping[str, str]) -> Verdict:
    """In the paper's own labels, since its writer never saw a variable. An empty box is not told to run its cell."""
    parts, slips = [], []
    for part in verdict.parts:
        message = "" if part.status is Status.BLANK else part.message
        parts.append(replace(part, label=labels.get(part.label, part.label), message=message))
    for slip in verdict.explanation:
        slips.append(replace(slip, parts=tuple(labels.get(name, name) for name in slip.parts)))
    return replace(verdict, parts=tuple(parts), explanation=tuple(slips))


def _counted_as(slip: Slip, labels: Sequence[str]) -> str:
    """What the judge counted, from which the mark can be worked out. The verdict itself has the hint and the line.

    `labels` are those of the verdict's parts. A part is named only if the student can find it there.

    >>> _counted_as(Slip(Cause.KNOWN, ("velocity", "loss"), "left the bore in mm"), ["velocity", "loss"])
    'One slip (left the bore in mm), which accounts for velocity and loss.'
    """
    words = _CAUSES.get(slip.cause, "One slip") + (f" ({slip.name})" if slip.name else "")
    parts = " and ".join(part for part in slip.parts if part and part in labels)
    return f"{words}, which accounts for {parts}." if parts else f"{words}."


def graded_cell(item: Item, cells: Sequence[Data]) -> Data:
    return next((cell for cell in cells if role(cell).get("grade_id") == item.graded), {})


def entry_for(result: Result, item: Item, template: Template, cells: Sequence[Data]) -> Entry:
    """`cells` are those of the student's graded notebook."""
    mark, test, by_hand = result.marks[item.key], graded_cell(item, cells), is_marked_by_hand(item, template)
    verdict, work = verdict_in(test), work_on(item, template, cells, with_printed=by_hand)
    question, on_paper = question_of(item, template), any(ON_PAPER in cell["source"] for cell in cells)
    if work.on_paper:  # a drawing, which the judge never saw
        verdict = None
    elif verdict and on_paper:
        sheet = template.sheet or {}
        variables, symbols = sheet["exercises"][item.answer]["names"], symbols_in(sheet, item.answer)
        question = in_symbols(question, symbols, variables)
        verdict = _on_paper(verdict, _labels_on_paper(variables, symbols))
        work = replace(work, passages=())  # the code that stands for the answers
    parts, slips = (verdict.parts, verdict.explanation) if verdict else ((), ())
    labels = [part.label for part in parts]
    automatic = verdict.score(item.points) if verdict and mark.by_hand else None
    errors = (output["ename"][:60] for output in test.get("outputs", ()) if output["output_type"] == "error")
    comments = (result.comments.get((item.notebook, name), "") for name in dict.fromkeys((item.answer, item.graded)))
    section = pointer(next(iter(verdict.mistakes if verdict else ()), ""), item.notebook, item.section)
    return Entry(
        item=item,
        question=question,
        mark=mark,
        work=work,
        numbers=labelled(numbers_marked(result, item, template, cells), item, template),
        answers=tuple(f"{part.label} = {part.answer}".lstrip(" =") for part in parts if part.answer),
        verdict=verdict and _after_marking(verdict),
        explanation=tuple(dict.fromkeys(_counted_as(slip, labels) for slip in slips)),
        automatic=None if same_score(automatic, mark.score) else automatic,
        error="" if by_hand else next(errors, ""),
        comment="\n\n".join(filter(None, comments)),
        reread=section if mark.score < item.points and not mark.pending else "",
        on_paper=on_paper,
    )


def in_plain_names(note: str, items: Sequence[Item]) -> str:
    """The grader's note, with each cell called what the student sees it called. A quoted name is code, and stays."""
    names = {"lesson_setup": "the first cell"}
    for item in items:
        if item.title != item.graded:  # an ordinary assignment's cells have no other name
            exercise = f"exercise {item.number}"
            names |= {f"{item.answer}_test": f"the check of {exercise}", item.answer: exercise}
            names[f"{item.answer}_rubric"] = f"the note under {exercise}"

    def plain(found: re.Match[str]) -> str:
        if found["name"] not in names:
            return found[0]
        return f"{found['cell']}with {names[found['name']]}" if found["cell"] else names[found["name"]]

    return re.sub(r"""(?P<cell>cell )?(?<![\w'"`./])(?P<name>\w+)(?![\w'"`]|\.\w)""", plain, note)
