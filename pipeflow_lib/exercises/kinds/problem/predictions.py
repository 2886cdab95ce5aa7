"""The slips that a problem's reference predicts without their being listed: in a unit, in g, or in what steps share."""

import itertools
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

from ...evidence.given import described
from ...mistakes import NO_GRAVITY, TIMES_G
from ...numbers import Data, in_si
from ...references import EXACT_METHOD, HEEDLESS_METHODS, Method
from ...slips.factors import find_factor
from ...slips.model import Cause
from ...slips.search import unit_ratios
from ...slips.thresholds import FIT_TOLERANCE
from ...units import pretty, si_size, to_si
from .records import Prediction, is_near

if TYPE_CHECKING:
    from .exercise import Problem, Step


@dataclass(frozen=True)
class Change:
    """`scales` multiplies givens, g, f or unasked values. With `in_si`, the results are not converted."""

    scales: Mapping[str, float] = field(default_factory=dict)
    mistake: str = ""
    cause: Cause = Cause.FACTOR
    in_si: bool = False


class Predictor:
    """Works a problem with one slip in it. `own` has the student's values, of which some are `right`."""

    def __init__(self, problem: "Problem", numbers: Data, own: Mapping[str, float], right: Mapping[str, float]) -> None:
        self._problem, self._numbers, self._given = problem, numbers, in_si(numbers)
        self._own, self._right = own, right
        self._by_unit: dict[str, list[str]] = {}
        for name, number in numbers.items():
            if not isinstance(number["value"], str) and number["value"]:
                self._by_unit.setdefault(number["unit"], []).append(name)

    def _label(self, name: str) -> str:
        return described((name, self._numbers[name]))[0].partition(",")[0].removeprefix("the ")

    def _named_changes(self) -> Iterator[Change]:
        for unit, names in self._by_unit.items():
            scales = {name: self._numbers[name]["value"] / (self._given[name] or 1) for name in names}
            for name in names if si_size(unit) != 1 else ():
                yield Change({name: scales[name]}, f"left the {self._label(name)} in {pretty(unit)}", Cause.UNIT)
            if len(names) > 1 and si_size(unit) != 1:
                yield Change(scales, f"left {pretty(unit)} unconverted", Cause.UNIT)
            for one, other in itertools.combinations(names, 2):
                ratio = self._numbers[one]["value"] / self._numbers[other]["value"]
                yield Change(
                    {one: 1 / ratio, other: ratio}, f"swapped the {self._label(one)} and the {self._label(other)}"
                )
        if any(si_size(step.unit) != 1 for step in self._problem.steps):
            yield Change({}, "left the results in SI units", Cause.UNIT, in_si=True)
        if len(self._problem.steps) > 1:  # for a single number they would fit too many guesses, unless they are listed
            yield Change({"g": 1 / EXACT_METHOD["g"]}, NO_GRAVITY.name, Cause.KNOWN)
            yield Change({"g": EXACT_METHOD["g"] ** -2}, TIMES_G.name, Cause.KNOWN)

    def _before(self, last: "Step", change: Change, own: Mapping[str, float], method: Method) -> Data:
        """The givens and the steps before `last`: the student's `own` values, and the rest worked from those."""
        known = dict(self._given)
        for step in itertools.takewhile(lambda step: step is not last, self._problem.steps):
            if step.name in own:
                is_si = change.in_si and step.name not in self._right
                known[step.name] = own[step.name] if is_si else to_si(own[step.name], step.unit)
            else:
                known[step.name] = self._problem.attempt(step.answer, known, method, change.scales)
        return known

    def _values(self, step: "Step", change: Change) -> tuple[float, ...]:
        """The student may have used their own earlier values, or only the right ones, or none."""
        ways: list[tuple[Method, Mapping[str, float]]] = [(EXACT_METHOD, self._right)]
        if self._right and not change.mistake:
            ways.append((EXACT_METHOD, {}))
        if self._own:
            heedless = HEEDLESS_METHODS if self._problem.has_friction and change.scales else []
            ways += [(method, self._own) for method in (EXACT_METHOD, *heedless)]
        found: list[float] = []
        for method, own in ways:
            known = self._before(step, change, own, method)
            found += self._problem.results(step, step.formulas, [known], method, change.scales)
        units = {self._numbers[name]["unit"] for name in change.scales if name in self._numbers}
        in_si = [to_si(value, step.unit) for value in found]
        if change.cause is Cause.UNIT and step.unit in units:
            found += in_si  # somebody who works in a given's own unit has no need to convert a result back to it
        return tuple(dict.fromkeys(in_si if change.in_si else found))

    def _is_any_unit(self, step: "Step", change: Change, values: Sequence[float]) -> bool:
        """Whether another unit would give the same, and a right step shows that this one has been converted."""
        right = [each for each in self._problem.steps if each.name in self._right]
        if change.cause is not Cause.UNIT or not any(change.scales.keys() & self._problem.inputs_of(e) for e in right):
            return False
        in_other_units = [plain * ratio for plain in self._values(step, Change()) for ratio in unit_ratios()]
        return any(is_near(value, in_other_units, FIT_TOLERANCE) for value in values[:1])

    def _predict(self, change: Change, steps: Sequence["Step"]) -> Prediction:
        values = {step.name: self._values(step, change) for step in steps}
        vague = []
        for step in steps if change.cause is not Cause.FACTOR else ():
            # If a far larger slip gives the same, a term has only vanished, and may as well have been left out.
            larger = replace(change, scales={name: scale * scale for name, scale in change.scales.items()})
            vanishes = any(is_near(x, self._values(step, larger), FIT_TOLERANCE) for x in values[step.name][:1])
            if vanishes or self._is_any_unit(step, change, values[step.name]):
                vague.append(step.name)
        return Prediction(values, change.mistake, change.cause, tuple(vague))

    def _factor(self, names: Sequence[str], step: "Step", own: Mapping[str, float]) -> float | None:
        def result(factor: float) -> Any:
            change = Change(dict.fromkeys(names, factor))
            known = self._before(step, change, own, EXACT_METHOD)
            return step.shown(self._problem.attempt(step.answer, known, EXACT_METHOD, change.scales))

        return find_factor(result, self._own[step.name], result(1))

    def _fitted(self, steps: Sequence["Step"]) -> Iterator[Prediction]:
        """For each thing that all of `steps` rest on, the factor that gives the first of them, and then the rest.

        Givens of one unit are also scaled together, since their ratios do not feel a wrong conversion.
        """
        singles = [*self._problem.unasked, *itertools.chain(*self._by_unit.values()), "g", "friction"]
        together = [names for unit, names in self._by_unit.items() if len(names) > 1 and si_size(unit) != 1]
        for names in [*([name] for name in singles), *together]:
            if all(self._problem.inputs_of(step).intersection(names) for step in steps):
                for anchor in steps[:3]:  # the first may fit two ways, as a square does, or hardly feel the factor
                    if factor := self._factor(names, anchor, self._own) or self._factor(names, anchor, {}):
                        yield self._predict(Change(dict.fromkeys(names, factor)), steps)

    def predictions(self, wrong: Sequence["Step"]) -> Iterator[Prediction]:
        """What each slip makes of those of the `wrong` steps that it can reach."""
        for change in self._named_changes():
            moved = [step for step in wrong if change.in_si or change.scales.keys() & self._problem.inputs_of(step)]
            if len(moved) > (change.cause is Cause.FACTOR):
                yield self._predict(change, moved)
        if len(wrong) > 1 and all(step.name in self._own for step in wrong):
            yield from self._fitted(wrong)
