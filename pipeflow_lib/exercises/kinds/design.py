"""A design: choices from a catalogue, with many right answers, marked on its requirements and its cost."""

import itertools
import math
import random
import warnings
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from ...physics import RangeWarning
from ..base import Exercise, Form, Seen
from ..evidence import values
from ..evidence.values import Sort, Value
from ..numbers import Data, in_si, under_new_names
from ..paper import Box, KeyRow, PaperForm, typed_number
from ..references import (
    ARITHMETIC_TOLERANCE,
    CHART_METHOD,
    EXACT_METHOD,
    FRICTION_TOLERANCE,
    Mistake,
    Reference,
    default_tolerance,
    evaluate,
    stored,
    uses_friction,
)
from ..rerun.working import as_meant
from ..showing import Field
from ..simulated import Variant, honest_methods
from ..slips.model import Named
from ..slips.search import Assessment
from ..units import pretty, si_size, with_unit, written
from ..verdict import Part, Status, known_mistake
from ..wording import has_phrase, hedges, words


@dataclass(frozen=True)
class Requirement:
    """`use` returns demand over capacity, so the requirement is met up to 1. `mistake` names a failure to meet it."""

    use: Reference
    mistake: Mistake


@dataclass(frozen=True, kw_only=True)
class DesignForm(Form):
    choices: dict[str, Any]


@dataclass(frozen=True)
class Outcome(Named):
    """The requirement that a design fails, or else how much more it costs than the cheapest."""

    excess: float | None = None
    borderline: bool = False


@dataclass(frozen=True)
class DesignKey:
    designs: dict[str, Outcome]
    slack: float
    half_marks_slack: float

    def earns_full_marks(self, design: str) -> bool:
        excess = self.designs[design].excess if design in self.designs else None
        return excess is not None and excess <= self.slack


@dataclass(frozen=True, kw_only=True)
class DesignSeen(Seen):
    values: dict[str, Value]


def _position(value: Value, choice: Data) -> int | None:
    """Which of the listed values a reader would take `value` for. A size may be in SI, and a name among other words."""
    options, said = choice["values"], words(value.text)
    if isinstance(options[0], str):
        exact = [at for at, option in enumerate(options) if words(option) == said]
        found = exact or [
            at for at, option in enumerate(options) if has_phrase(said, words(option)) and not hedges(said)
        ]
        found = found if value.sort is not Sort.ERROR else []
    else:
        # Lazily, so that pint is loaded only for a value that is not in the list as it stands.
        sizes = map(si_size, ("", choice["unit"]) if value.number is not None else ())
        matches = ([at for at, x in enumerate(options) if math.isclose(value.number or 0, x * size)] for size in sizes)
        found = next(filter(None, matches), [])
    return found[0] if len(found) == 1 else None


def _read(namespace: Mapping[str, Any], name: str, choice: Data) -> Value:
    value = values.read(namespace, name, choice["unit"])
    if isinstance(choice["values"][0], str):
        text = namespace.get(name)
        typed = Value(Sort.TEXT, text=text[:200] if isinstance(text, str) else values.as_typed(namespace, name)[:200])
        return typed if _position(typed, choice) is not None else value
    return value


def design_name(positions: Sequence[int | None]) -> str:
    return ",".join(map(str, positions))


@dataclass(kw_only=True)
class Design(Exercise):
    """`choices` maps each of the student's variables to ``one_of(...)``; references may name them and the givens.

    A design that meets every requirement earns full marks if it costs at most `slack` more than the cheapest, and
    half marks up to `half_marks_slack`. A borderline design gets the benefit of the doubt both ways: it passes, but
    does not set the cost to beat.
    """

    kind = "design"
    form_type, key_type, seen_type = DesignForm, DesignKey, DesignSeen
    choices: Mapping[str, Data]
    requirements: Sequence[Requirement]
    cost: Reference
    slack: float = 0.05
    half_marks_slack: float = 0.25

    def form(self) -> Any:
        return self._make_form(list(self.choices), choices=dict(self.choices))

    def catalogue(self, numbers: Data) -> list[tuple[float, str, Data]]:
        """Every design as (cost, name, SI values), cheapest first."""
        given, designs = in_si(numbers), []
        for positions in itertools.product(*(range(len(c["values"])) for c in self.choices.values())):
            picked = zip(self.choices.items(), positions, strict=True)
            known = given | in_si({name: {"value": c["values"][i], "unit": c["unit"]} for (name, c), i in picked})
            designs.append((float(evaluate(self.cost, known)), design_name(positions), known))
        return sorted(designs, key=lambda design: design[:2])

    def failure(self, known: Data, doubt: int, method: Mapping[str, Any] = EXACT_METHOD) -> Requirement | None:
        """The first requirement that a design fails, with each limit moved by `doubt` tolerances."""
        for requirement in self.requirements:
            use, tolerance = (
                evaluate(requirement.use, known, method),
                self.tolerance or default_tolerance(requirement.use),
            )
            if doubt > 0 and 1 < use <= 1 + tolerance and not self.tolerance:
                # Only as much of a chart's error as reaches this requirement can excuse it.
                tolerance = math.hypot(ARITHMETIC_TOLERANCE, evaluate(requirement.use, known, CHART_METHOD) / use - 1)
            if not use <= 1 + doubt * tolerance:
                return requirement
        return None

    def key(self, numbers: Data, seen: DesignSeen | None = None) -> DesignKey:
        catalogue = self.catalogue(numbers)
        best = next((cost for cost, _, known in catalogue if not self.failure(known, -1)), None)
        if best is None:
            raise ValueError("No design in the catalogue is safely within the requirements.")
        wanted = seen and design_name([_position(seen.values.get(n, Value()), c) for n, c in self.choices.items()])
        designs = {}
        for cost, name, known in catalogue:
            if seen is None or name == wanted:
                failed = self.failure(known, +1)
                designs[name] = (
                    Outcome(failed.mistake.name, failed.mistake.hint)
                    if failed
                    else Outcome(excess=stored(cost / best - 1), borderline=bool(self.failure(known, 0)))
                )
        return DesignKey(designs, self.slack, self.half_marks_slack)

    def known_mistakes(self) -> list[Mistake]:
        return [requirement.mistake for requirement in self.requirements]

    def stub(self) -> str:
        lines = [f"{name} = ...  # {pretty(c['unit']) or 'from the list'}" for name, c in self.choices.items()]
        return "\n".join(["# YOUR CODE HERE", *lines])

    def postscript(self) -> str:
        lists = [
            f"- `{name}`: {', '.join(f'`{v!r}`' if isinstance(v, str) else f'{v:g}' for v in c['values'])} "
            + pretty(c["unit"])
            for name, c in self.choices.items()
        ]
        return "\n".join(["Choose from:\n", *map(str.rstrip, lists)]) + f"\n\n{self.rule()}"

    def rule(self) -> str:
        """How a design is marked, with the very tolerances that are used."""
        margin = f"{(self.tolerance or ARITHMETIC_TOLERANCE) * 100:g} % of a limit"
        if not self.tolerance and uses_friction(*(requirement.use for requirement in self.requirements)):
            margin += f" (up to {FRICTION_TOLERANCE * 100:g} % where f comes into it)"
        return (
            f"A design that works earns full marks within {self.slack * 100:g} % of the lowest cost, "
            f"and half marks within {self.half_marks_slack * 100:g} %. In finding that lowest cost, we leave out any "
            f"design that comes within {margin}. You may still choose one."
        )

    @staticmethod
    def observe(form: DesignForm, namespace: Mapping[str, Any]) -> DesignSeen:
        meant = as_meant(namespace, form.names)
        found = {name: _read(meant, name, choice) for name, choice in form.choices.items()}
        return DesignSeen(values=found)

    @staticmethod
    def assess(form: DesignForm, key: DesignKey | None, seen: DesignSeen) -> Assessment:
        positions, shown = [], []
        for name, choice in form.choices.items():
            value, unit = seen.values.get(name, Value()), choice["unit"]
            if (position := _position(value, choice)) is None:
                if value.sort not in (Sort.NUMBER, Sort.TEXT):
                    return Assessment.of(values.fault_of_form(value, name, unit, "one value"))
                message = f"{name} should be one of: {', '.join(with_unit(each, unit) for each in choice['values'])}."
                status = Status.UNREAD if value.sort is Sort.TEXT else Status.WRONG
                return Assessment.of(Part(status, message, answer=f"{name} = {value.shown(unit)}"))
            positions.append(position)
            shown.append(f"{name} = {with_unit(choice['values'][position], unit)}")
        if key is None:
            part = Part(Status.UNCHECKED, f"You chose {', '.join(shown)}, from the catalogue.")
        elif (design := key.designs[design_name(positions)]).excess is None:
            part = known_mistake(design)
        elif design.excess <= key.slack:
            doubt = "It just misses a limit, but by less than honest methods differ."
            part = Part(
                Status.RIGHT, doubt if design.borderline else "It meets every requirement, at a good price.", credit=1
            )
        else:
            status, credit = (Status.PARTIAL, 0.5) if design.excess <= key.half_marks_slack else (Status.WRONG, 0)
            message = f"It works, but costs {written(100 * design.excess, 3)} % more than it needs to."
            part = Part(status, message, credit=credit, mistake="paid for more than is needed")
        return Assessment.of(replace(part, answer=", ".join(shown)))

    def fields(self) -> tuple[Field, ...]:
        return tuple(Field(name, each["unit"], tuple(each["values"])) for name, each in self.choices.items())

    def best(self, numbers: Data) -> dict[str, Any]:
        """The cheapest design that is safely within the requirements, as the student would give it."""
        catalogue = self.catalogue(under_new_names(self.form(), numbers))
        name = next(name for _, name, known in catalogue if not self.failure(known, -1))
        return {n: each["values"][int(at)] for (n, each), at in zip(self.choices.items(), name.split(","), strict=True)}

    def right_values(self, numbers: Data) -> list[tuple[str, str]]:
        return [(name, with_unit(value, self.choices[name]["unit"])) for name, value in self.best(numbers).items()]

    def on_paper(self) -> PaperForm:
        lists = []
        for name, each in self.choices.items():
            offered = ", ".join(with_unit(value, "") for value in each["values"])
            lists.append(f"- {name.replace('_', ' ').capitalize()}: {offered} {pretty(each['unit'])}")
        boxes = tuple(Box(name, each["unit"]) for name, each in self.choices.items())
        return PaperForm(boxes, "\n".join(["Choose from:\n", *lists, "", self.rule()]))

    def key_rows(self, numbers: Data) -> list[KeyRow]:
        def in_words(design: str) -> str:
            picked = zip(self.choices.values(), design.split(","), strict=True)
            return " and ".join(with_unit(each["values"][int(at)], each["unit"]) for each, at in picked)

        designs = self.key(under_new_names(self.form(), numbers)).designs
        excess = {in_words(name): outcome.excess for name, outcome in designs.items() if outcome.excess is not None}
        full = "; ".join(design for design, over in excess.items() if over <= self.slack)
        half = "; ".join(design for design, over in excess.items() if self.slack < over <= self.half_marks_slack)
        best = " and ".join(value for _, value in self.right_values(numbers))
        return [KeyRow("Design", best, full, ((half, "paid for more than is needed, for half marks"),) if half else ())]

    def typed(self, variable: str, text: str) -> str:
        """A size that is not on offer is a wrong answer. A name that is not is more likely a typing error."""
        choice = self.choices[variable]
        if not isinstance(choice["values"][0], str):
            return f"{variable} = {typed_number(text, choice['unit'])!r}"
        if (at := _position(Value(Sort.TEXT, text=text), choice)) is None:
            raise ValueError(f"is not one of {', '.join(choice['values'])}")
        return f"{variable} = {choice['values'][at]!r}"

    def faults(self, numbers: Data) -> Iterator[str]:
        # A catalogue rightly holds sizes that leave a formula's range; the design that wins must not.
        with warnings.catch_warnings(action="ignore"):
            catalogue, key = self.catalogue(numbers), self.key(numbers)
            for name, method in honest_methods(*(each.use for each in self.requirements)).items():
                chosen = next((n for _, n, known in catalogue if not self.failure(known, 0, method)), "")
                if not key.earns_full_marks(chosen):
                    yield f"the cheapest design by {name} is refused"
            best = next(known for _, _, known in catalogue if not self.failure(known, 0))
        with warnings.catch_warnings(action="error", category=RangeWarning):
            self.failure(best, 0)

    def sharing(self, deals: Sequence[Data]) -> float:
        wins = Counter(name for key in map(self.key, deals) for name in key.designs if key.earns_full_marks(name))
        return max(wins.values()) / len(deals)

    def rewrites(self, model: str) -> Iterator[Variant]:
        lines = []
        for name, each in self.choices.items():
            lines.append(f'{name} = f"{{{name}}} {pretty(each["unit"])}"' + ("" if each["unit"] else ".upper()"))
        yield Variant("choices as text", "\n".join([model, *lines]))

    def simulate(self, numbers: Data, model: str, right: bool, typed: bool, chance: random.Random) -> str:
        guesses = [f"{name} = {chance.choice(each['values'])!r}" for name, each in self.choices.items()]
        return model if right else "\n".join(guesses)
