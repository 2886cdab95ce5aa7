"""Reading a problem's answers, and comparing each step with its key."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from ...evidence.values import Sort, Value, fault_of_form, misspelt, plain, read
from ...rerun.journal import journal_of
from ...rerun.working import as_meant
from ...slips.model import Cause, Slip
from ...slips.repair import Target
from ...slips.search import Assessment, Comparison
from ...slips.thresholds import CLOSE_TOLERANCES, LEAST_UNIT_EFFECT
from ...verdict import Part, Status
from .records import Prediction, ProblemForm, ProblemKey, ProblemSeen, StepForm, StepKey, is_near

RIGHT = Part(Status.RIGHT, credit=1)
FOLLOWS = Part(Status.FOLLOWS, "It is right for your own earlier values, so it earns its mark.", credit=1)
WRONG = Part(Status.WRONG, "Check the formula, the data and each conversion.")
CLOSE = Part(Status.CLOSE, "It is near the right value, but outside the tolerance. Check each term and constant.")


def rests_on(earlier: str) -> Part:
    return Part(Status.WRONG, f"It rests on {earlier}, so correct that first. In marking, a slip costs only once.")


def observe(form: ProblemForm, namespace: Mapping[str, Any]) -> ProblemSeen:
    meant, values, errors = as_meant(namespace, form.names), {}, {}
    has_failures = any(cell.error for cell in journal_of(meant).cells)
    for step in form.steps:
        values[step.name] = read(meant, step.name, step.unit)
        if values[step.name].sort is Sort.BLANK and (other := misspelt(namespace, step.name, form.names, form.called)):
            if (value := plain(namespace.get(other), step.unit)).sort is Sort.NUMBER:
                values[step.name] = replace(value, text=other)
        elif values[step.name].text:
            continue  # it was read from its own line, even if Python could not read that
        elif has_failures and (error := journal_of(meant).first_error([step.name])):
            errors[step.name] = error
    return ProblemSeen(values=values, errors=errors)


def targets(form: ProblemForm, key: ProblemKey) -> Iterator[Target]:
    for step in form.steps:
        wanted = key.steps[step.name]
        yield Target(
            step.name, wanted.right, (wanted.tolerance or step.tolerance) * abs(wanted.right[0]) + step.absolute
        )


def result(form: ProblemForm, namespace: Mapping[str, Any], shown: Sequence[Any], target: Target) -> float | None:
    return plain(namespace.get(target.at), form.steps[form.names.index(target.at)].unit).number


def _form_alone(step: StepForm, value: Value) -> Part:
    if value.number is None:
        return fault_of_form(value, step.name, step.unit)
    if value.number <= 0 and not step.signed and not step.absolute:
        return Part(Status.WRONG, "It should be greater than zero.")
    return Part(Status.UNCHECKED, f"{value.shown(step.unit)} has the right form.")


def _compare(step: StepForm, key: StepKey, number: float, error: str, earlier: Sequence[Comparison]) -> Comparison:
    if key.is_right(step, number):
        return Comparison(step.name, RIGHT)
    if error:  # the value is left over from before a line that failed, and is no evidence of anything
        return Comparison(step.name, Part(Status.ERROR, f"{error[:600]}."))
    if key.follows_through(number):
        is_sound = all(each.part.status in (Status.RIGHT, Status.BLANK) for each in earlier)
        return Comparison(step.name, RIGHT if is_sound else FOLLOWS)
    expected, tolerance = (*key.follows[:1], *key.right), key.tolerance or step.tolerance
    part = CLOSE if is_near(number, expected[:1], CLOSE_TOLERANCES * tolerance) else WRONG
    return Comparison(
        step.name, part, ratios=tuple(number / x for x in expected if x), tolerance=tolerance, unit=step.unit
    )


def _fitting(prediction: Prediction, key: ProblemKey, numbers: Mapping[str, float]) -> tuple[str, ...]:
    """The steps that a prediction explains. One value alone is explained only by a known mistake or a unit."""
    close, fair = [], []
    for name, number in numbers.items():
        step, predicted = key.steps[name], prediction.values.get(name, ())
        if is_near(number, predicted, step.fit_tolerance):
            close.append(name)
        if is_near(number, predicted, max(step.fit_tolerance, step.follow_tolerance)):
            fair.append(name)
    if not prediction.mistake:  # its size was fitted to one value, so it has to give all the others
        return tuple(close) if len(close) == len(numbers) > 1 else ()
    if len(fair) > 1:  # rounding builds up from step to step
        return tuple(fair)
    if len(key.steps) == 1 and close:
        ratio = numbers[close[0]] / (key.steps[close[0]].right[0] or 1)
        close = [] if 1 / LEAST_UNIT_EFFECT < ratio < LEAST_UNIT_EFFECT else close
    return () if prediction.cause is Cause.FACTOR else tuple(close)


def _candidates(key: ProblemKey, numbers: Mapping[str, float]) -> Iterator[Slip]:
    for name, number in numbers.items():
        for mistake in key.steps[name].mistakes:
            if is_near(number, mistake.values, key.steps[name].fit_tolerance):
                yield mistake.made_in(name)
    for prediction in key.slips:
        if parts := _fitting(prediction, key, numbers):
            is_singled_out = len(parts) > 1 or parts[0] not in prediction.vague
            yield Slip(prediction.cause, parts, prediction.mistake if is_singled_out else "")


def _reading(value: Value, unit: str) -> str:
    reading = f'"{value.text}" was read as {value.shown(unit)}.'
    if re.search(r"(?<![\d,.])[1-9]\d{0,2},\d{3}(?![\d,.])", value.text):
        reading += " Its comma was taken to part thousands. For a decimal, write a point."
    return reading


def assess(form: ProblemForm, key: ProblemKey | None, seen: ProblemSeen) -> Assessment:
    comparisons: list[Comparison] = []
    for step in form.steps:
        value = seen.values.get(step.name, Value())
        if key is None or value.number is None:
            comparisons.append(Comparison(step.name, _form_alone(step, value)))
        else:
            error = seen.errors.get(step.name, "")
            comparisons.append(_compare(step, key.steps[step.name], value.number, error, comparisons))
    if len(comparisons) > 1 and all(each.part.status is Status.BLANK for each in comparisons):
        return Assessment.of(Part(Status.BLANK, f"Give values to {', '.join(form.names)}, and run their cell."))

    if len(seen.numbers) > 1 and len(set(seen.numbers.values())) == 1:  # one number throughout shows no slip
        comparisons = [replace(each, ratios=()) for each in comparisons]
    wrong = {each.name: seen.numbers[each.name] for each in comparisons if each.ratios}
    candidates, errors = list(_candidates(key, wrong)) if key else [], set[str]()
    for at, (step, each) in enumerate(zip(form.steps, comparisons, strict=True)):
        value, part = seen.values.get(step.name, Value()), each.part
        behind = [name for name in step.needs if name in wrong]
        if key and not key.live and behind and step.name in wrong:
            # A practice key cannot follow an unknown slip through, and would blame its echo on some other mistake.
            each, part = replace(each, ratios=()), rests_on(behind[0])
            candidates = [slip for slip in candidates if slip.parts[0] != step.name]
        if part.status is Status.ERROR and part.message in errors:
            part = Part(Status.ERROR, "It rests on the same line.")
        elif value.sort is Sort.NUMBER and value.text:
            each = replace(each, reading=_reading(value, step.unit))
        errors.add(part.message)
        label = step.name if len(form.steps) > 1 else ""
        comparisons[at] = replace(
            each, part=replace(part, label=label, weight=step.weight, answer=value.shown(step.unit))
        )
    return Assessment(tuple(comparisons), tuple(candidates))
