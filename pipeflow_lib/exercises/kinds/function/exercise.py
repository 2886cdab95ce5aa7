"""A function as its author describes it."""

import contextlib
import functools
import random
import re
import warnings
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ...base import Exercise
from ...evidence import values
from ...mistakes import NO_GRAVITY
from ...numbers import Data
from ...references import EXACT_METHOD, Mistake, Reference, attempt, default_tolerance, evaluate, parameters, stored
from ...simulated import Variant, commonest, honest_methods, nonsense
from ...slips.model import term_left_out
from ...slips.thresholds import CLOSE_TOLERANCES
from ...units import with_unit
from . import judging
from .judging import Column, FunctionForm, FunctionKey, FunctionSeen, GroupKey, WrongColumn

Cases = Mapping[str, Sequence[Sequence[Any]]]
_NEIGHBOUR = 0.87  # every argument is scaled alike, which keeps their order, their signs and their zeros


def _scaled(argument: Any) -> Any:
    if isinstance(argument, list | tuple):
        return [_scaled(each) for each in argument]
    return float(f"{argument * _NEIGHBOUR:.3g}") if isinstance(argument, float) else argument


def _as_argument(value: Any) -> str:
    """
    >>> [_as_argument(each) for each in (2.2e9, 998.0, 1234567.5, "rough")]
    ['2.2e+09', '998', '1234567.5', "'rough'"]
    """
    return f"{value:g}" if isinstance(value, float) and float(f"{value:g}") == value else repr(value)


@dataclass(kw_only=True)
class Function(Exercise):
    """The student defines `name`, with the parameters of `answer` (less `g` and `friction`), all in SI.

    `practice` and `hidden` map a group's name to its cases, each a tuple of arguments. `also` lists other honest
    formulas. A function that calls a library or `fluids` function named in `forbid` earns nothing. `unit` is the
    result's, to which a pint quantity is converted.

    `serves` names the later steps and plots that it works out. A slip in it costs nothing more in values that are typed
    there. Where code calls it, that is found without being said.
    """

    kind = "function"
    form_type, key_type, seen_type = FunctionForm, FunctionKey, FunctionSeen
    has_hidden_cases = True
    name: str
    answer: Reference
    unit: str = ""
    practice: Cases
    hidden: Cases
    mistakes: Sequence[Mistake] = ()
    also: Sequence[Reference] = ()
    forbid: Sequence[str] = ()
    serves: Sequence[str] = ()

    observe = staticmethod(judging.observe)
    targets = staticmethod(judging.targets)
    result = staticmethod(judging.result)
    assess = staticmethod(judging.assess)

    @property
    def _tolerance(self) -> float:
        return self.tolerance or default_tolerance(self.answer)

    def arguments(self, case: Sequence[Any]) -> Data:
        return dict(zip((name for name in parameters(self.answer) if name not in EXACT_METHOD), case, strict=True))

    def _neighbour(self, case: Sequence[Any]) -> Sequence[Any] | None:
        """A case like a hidden one, unless it leaves the formula's range or would give the hidden result away."""
        # If only ratios matter, scaling every argument changes nothing, so then only the first is scaled.
        for near in _scaled(case), [_scaled(case[0]), *case[1:]]:
            with contextlib.suppress(Exception), warnings.catch_warnings(action="error"):
                there, here = (evaluate(self.answer, self.arguments(each)) for each in (near, case))
                differs = isinstance(here, str) or abs(there - here) >= CLOSE_TOLERANCES * self._tolerance * abs(here)
                if differs and near != list(case):
                    return near
        return None

    @functools.cached_property
    def _public_cases(self) -> Cases:
        """The practice cases, and one near each hidden case, so that a check meets the branches that marking will."""
        public = {group: list(cases) for group, cases in self.practice.items()}
        for group, cases in self.hidden.items():
            if near := list(filter(None, map(self._neighbour, cases))):
                public.setdefault(group, []).extend(near)
        return public

    def _form(self, cases: Cases) -> Any:
        return self._make_form(
            [self.name],
            unit=self.unit,
            forbid=tuple(self.forbid),
            tolerance=self._tolerance,
            stated=bool(self.tolerance),
            cases={group: tuple(list(case) for case in each) for group, each in cases.items()},
        )

    def form(self) -> Any:
        return self._form(self._public_cases)

    def _marked_form(self) -> Any:
        return self._form(self.hidden)

    def _group_key(self, cases: Sequence[Any], shown: bool) -> GroupKey:
        def column(reference: Reference, run: Any = attempt, *method: Any, **instead: float) -> Column:
            results = [run(reference, self.arguments(case) | instead, *method) for case in cases]
            numbers = [result if isinstance(result, str) else values.plain(result).number for result in results]
            return tuple(stored(number) if isinstance(number, float) else number for number in numbers)

        wrong = [(mistake, column(mistake.formula(self.answer))) for mistake in self.mistakes]
        wrong += [(m, column(m.formula(other))) for m in self.mistakes if m.times for other in self.also]
        if "g" in parameters(self.answer):
            wrong.append((NO_GRAVITY, column(self.answer, attempt, {**EXACT_METHOD, "g": 1.0})))
        mistakes = [WrongColumn(**m.describe(), values=found, tolerance=self._tolerance) for m, found in wrong]
        for name in self.arguments(cases[0]):
            found = column(self.answer, **{name: 0.0})
            found = found if len(set(found)) > 1 else (None,) * len(found)  # a constant shows no method
            mistakes.append(WrongColumn(**vars(term_left_out(name)), values=found, tolerance=self._tolerance))
        right = tuple(column(reference, evaluate) for reference in (self.answer, *self.also))
        return GroupKey(right, tuple(mistakes), tuple(map(list, cases)) if shown else ())

    @functools.cached_property
    def _hidden_key(self) -> FunctionKey:
        return FunctionKey({group: self._group_key(cases, False) for group, cases in self.hidden.items()})

    def key(self, numbers: Data, seen: Any = None) -> FunctionKey:
        if seen is not None:
            return self._hidden_key
        return FunctionKey({group: self._group_key(cases, True) for group, cases in self._public_cases.items()})

    def known_mistakes(self) -> list[Mistake]:
        return list(self.mistakes)

    def served(self) -> Sequence[str]:
        return self.serves

    def right_values(self, numbers: Data) -> list[tuple[str, str]]:
        rows = []
        for cases in self.practice.values():
            for case, right in zip(cases, self._group_key(cases, True).right[0], strict=True):
                rows.append((f"{self.name}({', '.join(map(_as_argument, case))})", with_unit(right or 0, self.unit, 4)))
        return rows

    def faults(self, numbers: Data) -> Iterator[str]:
        def verdicts(reference: Reference, run: Any = evaluate, method: Any = EXACT_METHOD) -> Iterator[Any]:
            # Not through `observe`: a reference may use the very library function that students may not.
            for form, key in (self.form(), self.key(numbers)), (self.probe(), self._hidden_key):
                results = {
                    group: tuple(values.plain(run(reference, self.arguments(case), method)) for case in cases)
                    for group, cases in form.cases.items()
                }
                yield self.judge(form, key, FunctionSeen(results=results, has_code=True))

        for cases in (*self.practice.values(), *self.hidden.values()):
            self._group_key(cases, False)  # which warns if a case leaves a formula's range
        practice, hidden = (
            {repr(tuple(c)) for cs in each.values() for c in cs} for each in (self.practice, self.hidden)
        )
        if practice & hidden:
            yield "a hidden case is also a practice case"
        with warnings.catch_warnings(action="ignore"):
            for name, method in honest_methods(self.answer).items():
                if any(verdict.credit < 1 for verdict in verdicts(self.answer, evaluate, method)):
                    yield f"{name} is refused"
            for mistake in self.mistakes:
                if any(
                    mistake.name not in " ".join(v.mistakes) for v in verdicts(mistake.formula(self.answer), attempt)
                ):
                    yield f"the mistake '{mistake.name}' is accepted, or not recognised, on the public or hidden cases"
            for answer in (value for group in self._hidden_key.groups.values() for value in group.right[0]):
                if self.mark(numbers, self.observe(self.probe(), self.constant_answer(answer))).credit:
                    yield "a constant earns a mark"

    def constant_answer(self, value: Any) -> Data:
        return {self.name: lambda *case: value}

    def rewrites(self, model: str) -> Iterator[Variant]:
        def wrapped(what: str, result: str) -> Variant:
            wrapper = f"def {self.name}(*given):\n    x = first(*given)\n    return {result}"
            return Variant(what, f"{model}\nfirst = {self.name}\n{wrapper}")

        yield Variant("working above an empty function", f"{model}\ndef {self.name}(*given):\n    pass")
        yield wrapped("a count returned too", "(x, 7) if not isinstance(x, str) else x.upper()")
        yield wrapped("results as books print them", "x.title() + ' flow' if isinstance(x, str) else float(f'{x:.3g}')")

    def made_up(self, numbers: Data, chance: random.Random) -> str:
        names = list(self.arguments(next(iter(self.practice.values()))[0]))
        return f"def {self.name}({', '.join(names)}):\n    return {nonsense(names, chance)}"

    def simulate(self, numbers: Data, model: str, right: bool, typed: bool, chance: random.Random) -> str | None:
        """A wrong one has a known mistake's factor in front of what it returns."""
        if right or not (factors := [mistake.times for mistake in self.mistakes if mistake.times]):
            return None
        factor = commonest(factors, chance)
        constant = f"{factor:.4g} * " if factor > 1 else f"1 / {1 / factor:.4g} * "
        return re.sub(r"return (?!.*return)", f"return {constant}", model, count=1, flags=re.DOTALL)
