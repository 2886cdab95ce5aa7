"""An exercise's worked solution on each set of practice numbers, for the page to swap in."""

import re
from dataclasses import dataclass

from ...exercises import Exercise
from ...exercises.manuscript import Task
from ...exercises.numbers import practice_numbers
from ...exercises.worked.solution import solution_for
from ...formats.markup import keep_punctuation, to_html


@dataclass(frozen=True)
class WorkedSets:
    """Each set's HTML, as places in `pieces`. The formulas are most of it, and so are stored once."""

    pieces: list[str]
    sets: list[list[int]]


def worked_sets(task: Task, exercise: Exercise, count: int) -> WorkedSets:
    pieces, sets = dict[str, int](), []
    for index in range(count):
        solution = solution_for(task, exercise, practice_numbers(exercise.form(), index))
        html = keep_punctuation(to_html(solution.text))
        sets.append([pieces.setdefault(piece, len(pieces)) for piece in re.split(r"(?s)(<math.*?</math>)", html)])
    return WorkedSets(list(pieces), sets)
