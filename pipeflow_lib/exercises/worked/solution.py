"""An exercise's worked solution on one set of numbers, held to the exercise's reference."""

import math
import warnings
from dataclasses import dataclass

from ...errors import PipeflowError
from ..base import Exercise
from ..manuscript import Task, load_references
from ..numbers import Data, under_new_names
from ..symbols import identifier, in_words
from ..units import with_unit
from .page import FIGURES, NOTATION, Line, Page
from .quantities import Quantity

AGREEMENT = 0.003  # with the reference: room for rounding at each line, and well inside the tightest marking tolerance
_MOST_FIGURES = 7  # a small difference of large numbers needs more than the usual


@dataclass(frozen=True)
class Solution:
    """`text` is Markdown, `code` is the model solution, and `lines` has each line of arithmetic in the text."""

    text: str
    code: str = ""
    lines: tuple[Line, ...] = ()

    @property
    def folded_code(self) -> str:
        if not self.code:
            return ""
        return f"<details><summary>In Python</summary>\n\n```python\n{self.code}\n```\n\n</details>"

    @property
    def markdown(self) -> str:
        return f"{self.text}\n\n{self.folded_code}".strip()


def _formula_name(task: Task, variable: str) -> str:
    symbol = task.header.symbols.get(variable)
    return identifier(symbol) if symbol else variable


def _solved(exercise: Exercise, numbers: Data) -> Data:
    """The givens and the right answers, in SI. An answer that is picked from a list is known by how it is shown."""
    known, shown = dict(exercise.known_values(numbers)), dict(exercise.right_values(numbers))
    for each in exercise.fields():
        for option in each.options:
            if with_unit(option, each.unit) == shown.get(each.name):
                known[each.name] = Quantity(option, each.unit).si
    return known


def _page(task: Task, exercise: Exercise, numbers: Data, right: Data, figures: int) -> Page:
    values = {name: Quantity(number["value"], number["unit"]) for name, number in numbers.items()}
    for each in exercise.fields():
        if each.name in right:
            values[each.name] = Quantity.of_si(right[each.name], each.unit, figures)
    references = load_references(task.path.parents[1], task.path.stem) if task.path else {}
    return Page(
        {_formula_name(task, variable): value for variable, value in values.items()},
        {identifier(symbol): symbol for symbol in task.header.symbols.values()},
        {**references, **right},
        figures,
    )


def _disagreement(task: Task, exercise: Exercise, page: Page, right: Data) -> str:
    for each in exercise.fields():
        if each.name not in right:
            continue
        found, wanted = page.values[_formula_name(task, each.name)], right[each.name]
        if isinstance(wanted, str) or isinstance(found.si, str):
            agrees = found.si == wanted
        else:
            agrees = math.isclose(found.si, wanted, rel_tol=AGREEMENT, abs_tol=1e-12)
        if not agrees:
            return f"it gives {each.name} = {found}, and the reference {Quantity.of_si(wanted, each.unit, FIGURES)}"
    return ""


def _answer(task: Task, exercise: Exercise, numbers: Data) -> str:
    """An answer goes by its symbol, since a reader of the book or of a paper never sees its variable."""
    fields, values = {each.name: each for each in exercise.fields()}, []
    for label, value in exercise.right_values(numbers):
        if label not in fields:
            is_call = " " not in label.partition("(")[0]
            values.append(f"`{label}` = **{value}**" if is_call else f"{label} = **{value}**")
        elif label in task.header.symbols:
            values.append(f"${task.header.symbols[label]}$ = **{value}**")
        elif fields[label].symbol or len(fields) > 1:
            values.append(f"{fields[label].symbol or in_words(label)} = **{value}**")
        else:
            values.append(f"**{value}**")
    if not values:
        return ""
    if fields:
        return f"**Answer:** {'; '.join(values)}"
    return "**Values to compare with:**\n\n" + "\n".join(f"- {value}" for value in values)


def work_out(task: Task, exercise: Exercise, numbers: Data) -> Solution:
    """Raises a PipeflowError if a line cannot be worked, or if an answer in it is not the reference's.

    The answers are stated at the end, unless the text has shown them all.
    """
    numbers = under_new_names(exercise.form(), numbers)
    where = f"solutions/{task.path.name}, " if task.path else ""
    where += f"the worked solution of {task.id}"
    with warnings.catch_warnings(action="ignore"):
        if not NOTATION.search(task.worked):
            return Solution(f"{task.worked}\n\n{_answer(task, exercise, numbers)}".strip(), task.code)
        right = _solved(exercise, numbers)
        steps, heading, check = task.worked.partition("**Check")  # which may find an answer again, more roughly
        for figures in range(FIGURES, _MOST_FIGURES + 1):
            page = _page(task, exercise, numbers, right, figures)
            try:
                text = page.fill(steps)
                fault = _disagreement(task, exercise, page, right)
                text += page.fill(heading + check)
            except PipeflowError as error:
                raise PipeflowError(f"{where}: {error}") from error
            if not fault:
                break
        else:
            raise PipeflowError(f"{where}: {fault}.")
        answers = {_formula_name(task, each.name) for each in exercise.fields()}
        if not (answers and answers <= page.shown):
            text += f"\n\n{_answer(task, exercise, numbers)}"
    return Solution(text.strip(), task.code, tuple(page.lines))


def solution_for(task: Task, exercise: Exercise, numbers: Data) -> Solution:
    """What a reader is shown. If the reference has been changed and the steps have not, they are left out."""
    try:
        return work_out(task, exercise, numbers)
    except PipeflowError:
        apology = "The steps cannot be shown for these numbers."
        return Solution(f"{apology}\n\n{_answer(task, exercise, under_new_names(exercise.form(), numbers))}", task.code)
