"""Exercises as exam questions: in symbols and not Python's names, and with a place for each answer."""

from collections.abc import Mapping
from dataclasses import dataclass

from ...errors import PipeflowError
from ...exercises import Exercise
from ...exercises.manuscript import Task
from ...exercises.paper import PaperForm
from ...exercises.symbols import in_words
from ...store.course import Course
from ..catalogue import set_in
from ..homework import standing_alone
from ..naming import in_symbols
from ..sketching import PRINT_DPI, attach_sketches, with_sketches


@dataclass(frozen=True)
class Question:
    """The student's numbers go between `text` and `after`. `labels` has what stands beside each variable's box.

    All three are Markdown.
    """

    number: int
    lesson: str
    exercise: Exercise
    task: Task
    form: PaperForm
    minutes: float
    text: str
    after: str
    labels: Mapping[str, str]


def _refuse_unfit(course: Course, name: str) -> None:
    entries = set_in(course, name)
    if unfit := [each.reference for each in entries if not each.fits_paper]:
        is_assignment = name in course.settings.assignments
        remedy = f"Change assignments.{name}" if is_assignment else f"Use skip under [lessons.{name}]"
        raise PipeflowError(
            f"{', '.join(unfit)} cannot be done on paper, without a computer. {remedy} in pipeflow.toml; "
            "`pipeflow list` shows which can."
        )
    if not entries:
        raise PipeflowError(f"{name} has no exercises to print.")


def questions_of(course: Course, name: str) -> list[Question]:
    _refuse_unfit(course, name)
    questions = []
    for number, (entry, alone) in enumerate(standing_alone(course, name), 1):
        form, task = entry.exercise.on_paper(), with_sketches(alone.task, PRINT_DPI)
        assert form
        variables, symbols, labels = [box.variable for box in form.boxes], task.header.symbols, {}
        for box in form.boxes:
            prompt = box.prompt or in_words(box.variable).capitalize()
            labels[box.variable] = f"${symbols[box.variable]}$ =" if box.variable in symbols else prompt
        shown, _ = attach_sketches(alone.shown, task.path, PRINT_DPI)
        text, after = in_symbols(task.paper_question, symbols, variables), f"{shown}\n\n{form.postscript}"
        questions.append(Question(number, entry.lesson, entry.exercise, task, form, entry.minutes, text, after, labels))
    return questions
