"""Testing the marking itself: each exercise is tried on many students' numbers, by honest and dishonest means."""

import math
import warnings
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from ...physics import RangeWarning
from ..base import Exercise
from ..notebook.sheet import PRACTICE_SETS
from ..numbers import Data, count_deals, deal, has_numbers, practice_numbers
from ..references import evaluate
from ..simulated import HONEST_METHODS
from .marker import SimulatedMarker
from .trying import MADE_UP, REWARDED, Trier

Desk = SimulatedMarker
__all__ = ["HONEST_METHODS", "MOST_REWARDED", "Desk", "Finding", "SimulatedMarker", "audit", "rewarded_share"]

MOST_REWARDED = 0.02  # the share of made-up answers that may get method marks
_MOST_SHARING = 0.5  # the share of a class for whom one answer may be right
_SMALL_CLASS = 20  # with fewer students, such shares mean nothing
_FEWEST_DEALS = 40 * PRACTICE_SETS  # then at most one student in 40 is dealt a practice set, whose key is public


@dataclass
class Finding:
    """One exercise's audit. `faults` is empty when it passes. `tried` counts the answers made from its model."""

    exercise: str
    faults: list[str] = field(default_factory=list)
    sharing: float | None = None
    tried: Counter[str] = field(default_factory=Counter)
    advice: list[str] = field(default_factory=list)


def rewarded_share(tried: Counter[str]) -> float:
    return tried[REWARDED] / (tried[MADE_UP] or 1)


class _EqualToEverything:
    def __eq__(self, other: object) -> bool:
        return True

    __le__ = __ge__ = __lt__ = __gt__ = __eq__


_EMPTY_ANSWERS = {
    "a blank": ...,
    "zero": 0.0,
    "NaN": math.nan,
    "an object equal to everything": _EqualToEverything(),
    "one number throughout": -12345.0,
}


def _listed_faults(exercise: Exercise, numbers: Data, thorough: bool) -> Iterator[str]:
    """What its own description shows. Answers that ignore the numbers are tried only when it is to be `thorough`."""
    try:
        with warnings.catch_warnings(action="error", category=RangeWarning):
            if exercise.valid and not evaluate(exercise.valid, exercise.known_values(numbers)):
                yield "the problem is unphysical: valid= is false"
                return
            yield from exercise.faults(numbers)
        with warnings.catch_warnings(action="ignore"):
            for name, answer in _EMPTY_ANSWERS.items() if thorough else ():
                if exercise.mark(numbers, exercise.observe(exercise.probe(), exercise.constant_answer(answer))).credit:
                    yield f"{name} earns a mark"
    except RangeWarning as warning:
        yield f"a formula leaves its range: {warning}"
    except Exception as error:
        yield f"a reference fails with {type(error).__name__}: {error}"


def _few_deals(exercise: Exercise) -> Iterator[str]:
    count = count_deals(exercise.form())
    if 1 < count < _FEWEST_DEALS and not exercise.has_hidden_cases:
        yield (
            f"there are only {count} sets of numbers, so some students will be dealt a practice set, whose answers "
            "are in the notebook. Use a finer step, or vary another given"
        )


def audit(exercise: Exercise, seed: str = "audit", students: int = 500, desk: SimulatedMarker | None = None) -> Finding:
    """Try `exercise` on the practice numbers and on those of `students` simulated ids.

    With a marker for its lesson, its model solution is tried too: as it is, rewritten, and with each of many slips.
    """
    finding = Finding(exercise.id)
    if exercise.by_hand:
        return finding
    form = exercise.form()
    deals = [deal(form, seed, f"simulated{n}") for n in range(students if has_numbers(form) else 1)]
    practice = [practice_numbers(form, index) for index in range(PRACTICE_SETS if has_numbers(form) else 0)]
    found: dict[str, list[Data]] = {}
    for at, numbers in enumerate(practice + deals):
        for fault in sorted(set(_listed_faults(exercise, numbers, thorough=at < PRACTICE_SETS))):
            found.setdefault(fault, []).append(numbers)
    with warnings.catch_warnings(action="ignore"):
        if not found:
            finding.sharing = exercise.sharing(deals)
            finding.advice += _few_deals(exercise)
            finding.advice += exercise.advice(deals[:60]) if students >= _SMALL_CLASS else ()
        if desk and not any(fault.startswith("a reference fails") for fault in found):
            for fault, numbers in Trier(desk, exercise, finding.tried).faults(deals, students):
                found.setdefault(fault, []).append(numbers)
    for fault, cases in list(found.items())[:8]:
        example = ", ".join(f"{name}={n['value']}" for name, n in cases[0].items())
        finding.faults.append(f"{fault} (on {len(cases)} of the deals, such as {example})" if example else fault)
    if finding.sharing and finding.sharing > _MOST_SHARING and (students >= _SMALL_CLASS or not has_numbers(form)):
        finding.faults.append(f"one constant answer earns the mark for {finding.sharing:.0%} of students")
    return finding
