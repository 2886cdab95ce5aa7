"""The faults that nobody listed, found by marking the model solution rewritten, with a slip in it, and made up."""

import itertools
import random
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..base import Exercise
from ..marker import search_in
from ..numbers import Data, sources
from ..rerun.journal import journal_of
from ..simulated import Variant
from ..slips.model import Cause
from ..slips.thresholds import CLOSE_TOLERANCES, MOST_A_SLIP_COSTS
from ..units import si_size
from ..verdict import Status, Verdict
from .marker import SimulatedMarker
from .mutants import Mutant, Sort, mutants

MADE_UP, REWARDED = "made-up answers", "made-up answers that got method marks"
# These change the form of a formula, so typed results may show no sign of what the steps have in common.
_SEEN_ONLY_IN_CODE = (Sort.GIVEN, Sort.BRACKET, Sort.FACTOR)
# Code can fit a known mistake by chance on two sets of numbers. Above this share of slips, the audit fails.
_MOST_MISNAMED = 0.02
_STUDENTS_TO_A_TRY = 100
_STUDENTS_TO_A_GUESS = 5


def _rewrites(exercise: Exercise, model: str) -> Iterator[Variant]:
    yield Variant("a sentence in the cell", f"{model}\nSo that's the answer, I think.")
    yield Variant("a failing line above", f"from google.colab import drive\ndrive.mount('/content/drive')\n{model}")
    pasted = re.sub(r'"([^"\n]*)"(?!")', r"“\1”", model) if '"""' not in model and exercise.is_computed else model
    yield Variant("pasted text", pasted.replace(" - ", " − ").replace("    ", "\u00a0" * 4).replace(" = ", "\u00a0= "))
    yield Variant("working above the stub", f"{model}\n{exercise.stub()}")
    yield from exercise.rewrites(model)


def _slips(exercise: Exercise, model: str) -> Iterator[Mutant]:
    form = exercise.form()
    yield from mutants(model, form.called, sources(form))
    if boxes := [each for each in exercise.fields() if not each.options]:
        lines = [f"{box.name} = {box.name} * {si_size(box.unit)!r}" for box in boxes]
        yield Mutant("every result in SI", "\n".join([model, *lines]))
        for box in boxes:
            yield Mutant(f"the sign of {box.name}", model.replace(f"\n{box.name} = ", f"\n{box.name} = -1 * "))


def has_method_marks(verdict: Verdict) -> bool:
    """Whether a slip has saved an answer some marks, by rule 3. A step that follows through has its mark by rule 2."""
    has_credit = any(part.credit and part.status is not Status.RIGHT for part in verdict.parts)
    return has_credit and any(
        slip.cause is not Cause.WRONG_IDEA and (len(slip.parts) > 1 or not _follows(verdict))
        for slip in verdict.explanation
    )


def _follows(verdict: Verdict) -> bool:
    return any(part.status is Status.FOLLOWS for part in verdict.parts)


class Trier:
    """Tries one exercise, and counts what it has tried in `tally`."""

    def __init__(self, marker: SimulatedMarker, exercise: Exercise, tally: Counter[str]) -> None:
        self._marker, self._exercise, self._tally = marker, exercise, tally
        self._model = marker.tasks[exercise.id].code
        self._misnamed: list[tuple[str, Data]] = []

    def _typed(self, numbers: Data, source: str) -> str | None:
        namespace = self._marker.run(self._exercise, numbers, source)
        return None if journal_of(namespace).cells[-1].error else self._exercise.typed_results(namespace)

    def _is_far_out(self, numbers: Data, source: str) -> bool:
        """Whether a result is well outside its tolerance; for a function, on a case that the student can see."""
        exercise, form = self._exercise, self._exercise.form()
        form = replace(form, trials=exercise.trials(form, [numbers], [exercise.key(numbers)]))
        (misses,) = search_in(form, exercise.working(form, self._marker.run(exercise, numbers, source))).misses()
        is_far = [CLOSE_TOLERANCES < miss < float("inf") for miss in misses]
        return sum(is_far) > len(misses) / 4 if exercise.draws else any(is_far)

    def _named_by_chance(self, others: Sequence[Data], source: str, verdict: Verdict) -> list[str]:
        """A mistake that the slip really is would be named on other numbers too, if it spoils those at all."""
        doubted, tried = set(verdict.mistakes), False
        for numbers in others:
            if doubted and (typed := self._typed(numbers, source)):
                for answer in (each for each in (typed, source) if doubted):
                    there = self._marker.mark(self._exercise, numbers, answer)
                    again, tried = " ".join(there.mistakes), tried or there.credit < 1
                    doubted = {names for names in doubted if not any(name in again for name in names.split(", or "))}
        return sorted(doubted) if tried else []

    def _slip(self, slip: Mutant, numbers: Data, others: Sequence[Data]) -> Iterator[str]:
        exercise, tally, typed = self._exercise, self._tally, self._typed(numbers, slip.source)
        if exercise.fields() and not typed:  # a student would have seen that something was amiss
            return
        credits, is_wrong_idea = [], False
        for how, source in {"as code": slip.source, "as typed values": typed}.items():
            if not source:
                continue
            verdict = self._marker.mark(exercise, numbers, source)
            credits.append(verdict.credit)
            tally[f"slips {how}"] += 1
            if verdict.credit == 1:
                tally["slips too small to see"] += 1
                if self._is_far_out(numbers, slip.source):
                    yield f"{slip.what}, {how}, passes"
            elif any(each.cause is Cause.WRONG_IDEA for each in verdict.explanation):
                is_wrong_idea = True
                tally["slips that come to a wrong idea"] += 1
            elif len(exercise.fields()) > 1:
                weights = [part.weight for part in verdict.parts]
                is_dear = 1 - verdict.credit > max(weights) / sum(weights) + 1e-9
                if is_dear and source is typed and slip.sort in _SEEN_ONLY_IN_CODE:
                    tally["slips as typed values that cost more than one step"] += 1
                elif is_dear:
                    yield f"{slip.what}, {how}, costs more than one step; is there a value for unasked=?"
            elif exercise.method_marks:
                kept = "kept half" if verdict.credit >= 1 - MOST_A_SLIP_COSTS else "were not explained"
                tally[f"slips {how}, in an exercise of one part, that {kept}"] += 1
            for name in self._named_by_chance(others, slip.source, verdict) if typed else ():
                # Four typed figures can fit a known mistake by chance, and there is then nothing more to go on.
                if source is typed:
                    tally["typed slips misnamed by chance"] += 1
                else:
                    tally["slips as code misnamed by chance"] += 1
                    self._misnamed.append((f"{slip.what}, {how}, is wrongly said to have {name}", numbers))
        if credits[0] < credits[-1] < 1 and not is_wrong_idea:
            yield f"{slip.what} earns less as code than as typed values"

    def _guess(self, numbers: Data, chance: random.Random) -> None:
        if source := self._exercise.made_up(numbers, chance):
            self._tally[MADE_UP] += 1
            verdict = self._marker.mark(self._exercise, numbers, source)
            if has_method_marks(verdict):
                self._tally[REWARDED] += 1
            elif _follows(verdict):
                self._tally["made-up answers in which a step follows through by chance"] += 1

    def faults(self, deals: Sequence[Data], students: int) -> Iterator[tuple[str, Data]]:
        """Each fault, with the numbers that showed it. Every variant is given the next student's numbers."""
        exercise, dealt = self._exercise, itertools.cycle(deals)
        for numbers in deals[: max(1, len(deals) // _STUDENTS_TO_A_TRY)]:
            if (verdict := self._marker.mark(exercise, numbers, self._model)).credit < 1:
                right = "; ".join(f"{label} = {value}" for label, value in exercise.right_values(numbers)[:4])
                given = "; ".join(part.answer for part in verdict.parts if part.answer) or verdict.text
                yield f"the model solution loses marks. It gives {given}, and the reference {right}", numbers
                return
            for variant, numbers in zip(_rewrites(exercise, self._model), dealt, strict=False):
                self._tally["harmless rewrites" if variant.right else "wrong in another form"] += 1
                verdict = self._marker.mark(exercise, numbers, variant.source)
                if variant.right != (verdict.credit == 1):
                    yield f"{variant.what} {f'loses marks: {verdict.text}' if variant.right else 'passes'}", numbers
            for slip, numbers in zip(
                _slips(exercise, self._model) if exercise.probe().trials else (), dealt, strict=False
            ):
                others = [other for other in itertools.islice(dealt, 3) if other != numbers]
                yield from ((fault, numbers) for fault in self._slip(slip, numbers, others))
        if len(self._misnamed) > max(1, _MOST_MISNAMED * self._tally["slips as code"]):
            yield from self._misnamed
        chance = random.Random(exercise.id)
        for numbers in itertools.islice(dealt, students // _STUDENTS_TO_A_GUESS):
            self._guess(numbers, chance)
