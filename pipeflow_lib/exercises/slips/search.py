"""The one search for every kind of exercise: the fewest slips that explain an answer, and what they cost.

A kind compares each part of an answer with its key, and lists the candidate slips that fit. The rest is done here.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from ..units import pretty, written
from ..verdict import Part, Status, Verdict
from .model import Cause, Inherited, Slip
from .thresholds import FIT_TOLERANCE, MOST_A_SLIP_COSTS, MOST_NAMES, UNIT_FACTORS

SAME_SLIP = Part(Status.FOLLOWS, "It carries the same slip and is otherwise right, so it earns its mark.", credit=1)
_KEEPS_HALF = "That is one slip, so it costs only half of the exercise's marks."
_EARNS_NOTHING = "That is a wrong idea, not a slip, so it earns nothing here."


@dataclass(frozen=True)
class Comparison:
    """One part of an answer beside its key. `part` is its verdict if no slip explains it.

    Parts that name one `step` are charged together. `ratios` has the student's values over the right ones, if that is
    constant to within `tolerance`. An `extra`, such as a plot's labels, counts only beside a part that earns something.
    `reading` says how the student's text was read, and is added to the end of every verdict on it.
    """

    name: str
    part: Part
    step: str = ""
    ratios: tuple[float, ...] = ()
    tolerance: float = FIT_TOLERANCE
    extra: bool = False
    unit: str = ""
    reading: str = ""

    @property
    def is_wrong(self) -> bool:
        return self.part.credit < 1 and not self.extra and self.part.status not in (Status.BLANK, Status.UNCHECKED)


@dataclass(frozen=True)
class Assessment:
    """`candidates` are the slips that fit the student's values. `note` is shown if the extras do not count."""

    comparisons: tuple[Comparison, ...]
    candidates: tuple[Slip, ...] = ()
    note: str = ""

    @classmethod
    def of(cls, *parts: Part) -> "Assessment":
        """For an answer in which there is no slip to look for."""
        return cls(tuple(Comparison(part.label, part) for part in parts))

    @property
    def wrong(self) -> list[Comparison]:
        return [each for each in self.comparisons if each.is_wrong]

    def all_candidates(self) -> list[Slip]:
        """Each known mistake once, with every part that it fits; and the slips that ratios alone show."""
        merged: dict[tuple[Cause, str], Slip] = {}
        for slip in self.candidates:
            if slip.name:
                first = merged.setdefault((slip.cause, slip.name), slip)
                merged[slip.cause, slip.name] = replace(first, parts=tuple(dict.fromkeys(first.parts + slip.parts)))
        unnamed = [slip for slip in self.candidates if not slip.name]
        return [*merged.values(), *unnamed, *_ratio_candidates(self.wrong)]


def unit_ratios() -> list[float]:
    return [ratio for factor in UNIT_FACTORS for ratio in (factor, 1 / factor)]


def _ratio_candidates(wrong: Sequence[Comparison]) -> Iterator[Slip]:
    """A unit or a sign explains even one value. Any other factor has to give two or more, and all that are wrong."""

    def out_by(ratio: float, tolerance: float | None = None) -> tuple[str, ...]:
        names = []
        for each in wrong:
            if any(abs(own / ratio - 1) <= (tolerance or each.tolerance) for own in each.ratios):
                names.append(each.name)
        return tuple(names)

    units = {each.name: pretty(each.unit) for each in wrong}
    for ratio in unit_ratios():
        if parts := out_by(ratio):
            size = f"{written(max(ratio, 1 / ratio))} times too {'large' if ratio > 1 else 'small'}"
            wanted = f" The answer is wanted in {units[parts[0]]}." if units[parts[0]] else ""
            cause = "a unit, a conversion or g" if 10 in (ratio, 1 / ratio) else "a unit or a conversion"
            yield Slip(Cause.UNIT, parts, "", f"It is {size}: look for {cause}.{wanted}", factor=ratio)
    if parts := out_by(-1):
        yield Slip(Cause.SIGN, parts, hint="The size is right, but the sign is not.", factor=-1)
    for ratio in (ratio for each in wrong for ratio in each.ratios if ratio):
        if len(parts := out_by(ratio, FIT_TOLERANCE)) == sum(bool(each.ratios) for each in wrong) > 1:
            yield Slip(Cause.FACTOR, parts, factor=ratio)


def confirmed(candidates: Sequence[Slip], elsewhere: Assessment) -> list[Slip]:
    """The candidates, given what the student's code does on other numbers.

    A mistake that the code does not make there fitted by chance. It loses its words, but by rule 1 not its mark.
    """
    made_there = {(slip.name or slip.hint, part) for slip in elsewhere.all_candidates() for part in slip.parts}
    wrong_there = {each.name for each in elsewhere.wrong}
    kept = []
    for slip in candidates:
        first = slip.parts[0]
        is_fact = not slip.name and slip.cause in (Cause.UNIT, Cause.SIGN)  # such as "1000 times too large"
        if is_fact or first not in wrong_there or (slip.name or slip.hint, first) in made_there:
            kept.append(slip)
        elif slip.cause is not Cause.WRONG_IDEA:
            kept.append(replace(slip, name="", hint=""))
    return kept


def _fewest_groups(wrong: tuple[str, ...], groups: set[frozenset[str]]) -> list[tuple[str, ...]]:
    """`wrong`, divided into as few groups as can be. A part that no slip explains is a group of its own."""
    if not wrong:
        return []
    ways = []
    for group in {frozenset(wrong[:1]), *(each.intersection(wrong) for each in groups if wrong[0] in each)}:
        inside = tuple(name for name in wrong if name in group)
        ways.append([inside, *_fewest_groups(tuple(name for name in wrong if name not in group), groups)])
    return min(ways, key=lambda way: (len(way), -len(way[0]), [wrong.index(name) for name in way[0]]))


def _best_told(group: tuple[str, ...], candidates: Sequence[Slip]) -> Slip | None:
    """One slip for `group`, with all that the candidates tell of it; or None if none explains it."""
    covering = [slip for slip in candidates if set(group) <= set(slip.parts)]
    if not covering:
        return None
    lines = next((slip.lines for slip in covering if slip.lines), ())
    factor = next((slip.factor for slip in covering if slip.factor), None)
    named = [slip for slip in covering if slip.name]
    named = named or [slip for slip in candidates if slip.name and slip.cause is Cause.KNOWN and group[0] in slip.parts]
    named = [slip for slip in named if slip.cause in (Cause.KNOWN, Cause.WRONG_IDEA)] or named
    if 0 < len(named) <= MOST_NAMES:
        name, hint = ", or ".join(slip.name for slip in named), " ".join(slip.hint for slip in named).strip()
        return Slip(named[0].cause, group, name, hint, lines, factor)
    told = next((slip for slip in covering if slip.hint and not slip.name), None)
    return Slip((told or covering[0]).cause, group, "", told.hint if told else "", lines, factor)


def explain(wrong: Sequence[str], candidates: Sequence[Slip]) -> list[Slip]:
    """The wrong ideas, each in a part of its own, and the fewest slips for the other parts.

    Where a wrong idea and a listed slip give the same value, the student has the benefit of the doubt.
    """
    ideas = [slip for slip in candidates if slip.cause is Cause.WRONG_IDEA]
    slips = [slip for slip in candidates if slip.cause is not Cause.WRONG_IDEA]
    listed = {part for slip in slips if slip.cause is Cause.KNOWN for part in slip.parts}
    found = [_best_told((part,), ideas) for part in wrong if part not in listed]
    taken = {idea.parts[0] for idea in found if idea}
    left = tuple(part for part in wrong if part not in taken)
    for group in _fewest_groups(left, {frozenset(slip.parts) for slip in slips}):
        found.append(_best_told(group, slips))
    return sorted(filter(None, found), key=lambda slip: wrong.index(slip.parts[0]))


def _told(part: Part, slip: Slip, spreads: bool) -> Part:
    """`part`, in the words of the slip that explains it."""
    sentences = [f"It looks as if you {slip.name}." if slip.name else "", slip.hint]
    if part.status is Status.ERROR or not any(sentences):
        sentences.insert(0, part.message)
    if slip.lines:
        sentences.append(f"One small change would put it right, in your line `{'` or `'.join(slip.lines)}`.")
    elif spreads and not (slip.name or slip.hint):
        sentences.append("One slip spoils several results. Look at what their working has in common.")
    status = part.status
    if status is not Status.ERROR and (slip.name or slip.hint):
        status = Status.MISTAKE if slip.name else Status.UNIT if slip.cause is Cause.UNIT else Status.WRONG
    return replace(part, status=status, message=" ".join(filter(None, sentences)), mistake=slip.name)


def forgiven(part: Part) -> Part:
    """`part` with its mark, since what spoils it is charged elsewhere. Code that stopped is still said to have."""
    if part.status is Status.ERROR:
        return replace(part, message="That comes of a slip which is charged once, and not here.", credit=1, mistake="")
    return replace(part, status=SAME_SLIP.status, message=SAME_SLIP.message, credit=1, mistake="")


def _is_inherited(comparison: Comparison, candidates: Sequence[Slip], inherited: Inherited) -> bool:
    """Whether a part has just the slip of the student's own function: the same mistake, or the same factor."""
    names = {slip.name for slip in candidates if comparison.name in slip.parts}
    for slip in inherited.slips:
        if slip.name and names.intersection(slip.name.split(", or ")):
            return True
        if slip.factor and any(math.isclose(r, slip.factor, rel_tol=comparison.tolerance) for r in comparison.ratios):
            return True
    return False


def carried_note(sources: Sequence[str]) -> str:
    return f"A slip comes into this from your own {' and '.join(sources)}. It has cost a mark there, and none here."


def _without_repeats(parts: Sequence[Part]) -> list[Part]:
    """The parts of one step, such as a function's groups of cases, often fare alike."""
    if len(parts) > 1 and len({replace(part, label="") for part in parts}) == 1:
        return [replace(parts[0], label="")]
    said = [part.message for part in parts]
    return [
        replace(p, message="As above.") if p.message and p.message in said[:at] else p for at, p in enumerate(parts)
    ]


def settle(
    assessment: Assessment, candidates: Sequence[Slip], method_marks: bool, inherited: Sequence[Inherited] = ()
) -> Verdict:
    """Rules 3 and 4. Without `method_marks`, a slip in an exercise of one step costs all that it spoils."""
    comparisons = {each.name: each for each in assessment.comparisons}
    parts = {name: each.part for name, each in comparisons.items()}
    steps = {name: each.step or name for name, each in comparisons.items() if not each.extra}
    wrong, note = [], ""
    for each in assessment.wrong:
        if sources := [i.source for i in inherited if i.part in ("", each.name) and _is_inherited(each, candidates, i)]:
            parts[each.name], note = forgiven(each.part), carried_note(sources)
        else:
            wrong.append(each.name)

    explanation, total = explain(wrong, candidates), sum(part.weight for part in parts.values())
    has_steps, extras_count = len(set(steps.values())) > 1, False
    for slip in explanation:
        charged = [name for name in slip.parts if steps[name] == steps[slip.parts[0]]]
        share = sum(parts[name].weight for name in charged) / total
        credit, remark = 0.0, ""
        if slip.cause is Cause.WRONG_IDEA:
            remark = _EARNS_NOTHING if method_marks else ""
        elif share > MOST_A_SLIP_COSTS and (method_marks or has_steps):
            credit, remark = 1 - MOST_A_SLIP_COSTS / share, _KEEPS_HALF
        extras_count |= method_marks and slip.cause is not Cause.WRONG_IDEA
        for name in slip.parts:
            if name in charged:
                part = _told(parts[name], slip, spreads=len(charged) < len(slip.parts))
                parts[name] = replace(part, message=f"{part.message} {remark}".strip(), credit=max(credit, part.credit))
            else:
                parts[name] = forgiven(parts[name])

    for name, each in comparisons.items():
        parts[name] = replace(parts[name], message=f"{parts[name].message} {each.reading}".strip())
    if not extras_count and not any(parts[name].credit for name in steps):
        parts, note = {name: parts[name] for name in steps}, assessment.note
    shown = list(parts.values())
    return Verdict(tuple(shown if has_steps else _without_repeats(shown)), note, tuple(explanation))
