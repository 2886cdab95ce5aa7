"""Observing a student's answers, and marking them in order, so that a slip which one hands to another costs once."""

import functools
import inspect
import itertools
import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ..formats.records import to_data
from .base import KINDS, Exercise, Repair, Seen, read_form
from .numbers import Data, has_numbers, varying
from .rerun.journal import journal_of
from .rerun.working import Working, value_after
from .slips import notation
from .slips.model import Inherited
from .slips.repair import Found, Search
from .slips.search import carried_note, forgiven
from .slips.thresholds import FIRST_SEARCH, MOST_A_SLIP_COSTS
from .verdict import Part, Status, Verdict

StandIns = Mapping[str, str]  # for the name of an earlier answer, code that sets it rightly


def _called_like(own: Callable[..., Any], model: Callable[..., Any]) -> Callable[..., Any]:
    """The `model` function, taking what the student's `own` does: its keywords, its extra arguments, and arrays."""
    signature, count = inspect.signature(own), len(inspect.signature(model).parameters)

    def stand_in(*arguments: Any, **keywords: Any) -> Any:
        (bound := signature.bind(*arguments, **keywords)).apply_defaults()
        try:
            return model(*bound.args[:count])
        except (TypeError, ValueError):
            return np.vectorize(model)(*bound.args[:count])

    return stand_in


def _standing_in(namespace: Mapping[str, Any], stand_ins: StandIns) -> dict[str, Any]:
    known: dict[str, Any] = {}
    for name, source in stand_ins.items():
        own, right = namespace.get(name), value_after(source, name, namespace, known)
        known[name] = _called_like(own, right) if inspect.isfunction(own) and inspect.isfunction(right) else right
    return known


def _helpers(form: Any, working: Working, repairs: Sequence[Found | notation.Rewrite]) -> dict[str, str]:
    """Repaired code for what the student has defined apart from this exercise's numbers."""
    particular = {form.called}
    for entry in working.entries:
        particular |= entry.statement.sets if entry.statement.uses & particular else set()
    edited = [(entry, source) for repair in repairs for entry, source in repair.sources.items()]
    return {name: source for entry, source in edited for name in entry.statement.sets - particular - {*form.names}}


def search_in(form: Any, working: Working, effort: float = 1.0) -> Search:
    return Search(working, form.trials, functools.partial(KINDS[form.kind].result, form), effort)


def _changes_own_results(form: Any, working: Working, repair: Found) -> bool:
    """An edit that only puts a given in place of its typed value repairs no slip."""
    kind = KINDS[form.kind]
    before, after = (kind.judge(form, None, kind.observe(form, working.run(None, code))) for code in ({}, repair.code))
    return kind.draws or before.parts != after.parts


def _repair_of_notation(form: Any, working: Working, numbers: Data | None) -> tuple[Repair, ...]:
    """The rewriting that is right on the practice numbers, or else the first whose answer has the right form."""
    kind, rewrites = KINDS[form.kind], list(notation.rewrites(working))
    if len(rewrites) > 1:
        search = search_in(form, working)
        rewrites.sort(key=lambda rewrite: not search.is_put_right_by(rewrite.code))
    for rewrite in rewrites:
        again = kind.observe(form, working.run(numbers, rewrite.code, kind.draws))
        if all(part.status in (Status.UNCHECKED, Status.BLANK) for part in kind.judge(form, None, again).parts):
            return (Repair((), to_data(again), _helpers(form, working, [rewrite]), rewrite.hint),)
    return ()


def with_evidence(form: Any, seen: Seen, working: Working, numbers: Data | None = None, effort: float = 1.0) -> Seen:
    """`seen`, with any repairs of its code. `numbers` are those that it was seen on."""
    kind = KINDS[form.kind]
    try:
        if has_numbers(form) and form.called not in working.uses:  # it gives the same on any numbers
            return replace(seen, repairs=_repair_of_notation(form, working, numbers))
        search = search_in(form, working, effort)
        for found in search.repairs(functools.partial(kind.is_attempted, seen)):
            if numbers is None or _changes_own_results(form, working, found[0]):
                again = kind.observe(form, working.run(numbers, found[0].code, kind.draws))
                lines = tuple(dict.fromkeys(each.line for each in found))
                repair = Repair(lines, to_data(again), _helpers(form, working, found))
                seen = replace(seen, repairs=(*seen.repairs, repair))
        if search.is_wrong and not seen.repairs:
            seen = replace(seen, repairs=_repair_of_notation(form, working, numbers))
        seen = replace(seen, unfinished=search.is_wrong and effort < 1)
        if search.is_wrong and seen.reads_table and not kind.draws and form.called in working.journal.tables:
            own = working.journal.tables[form.called]._numbers
            alike = [sum(each.numbers[name] == own.get(name) for name in each.numbers) for each in form.trials]
            index = alike.index(min(alike))  # a mistake that fits by chance may fit again where a given is the same
            there = kind.observe(form, working.run(form.trials[index].numbers))
            seen = replace(seen, trial=to_data(there), trial_index=index)
    except KeyboardInterrupt:  # a time limit, which must not cost what the values have earned
        return replace(seen, cut_short=True)
    return seen


def observe(
    form: Any,
    namespace: Mapping[str, Any],
    stand_ins: StandIns | None = None,
    checking: bool = True,
    effort: float = 1.0,
) -> Seen:
    """Read an answer; with `stand_ins`, as it would be if those earlier answers were right.

    With `checking`, this is the exercise's own check, and not a summary. `effort` is the search's.
    """
    kind, journal = KINDS[form.kind], journal_of(namespace)
    journal.checking = form.id if checking else ""
    working = kind.working(form, namespace, _standing_in(namespace, stand_ins or {}))
    seen = kind.observe(form, working.run(draws=kind.draws) if stand_ins else namespace)
    other_work = bool(form.names) and journal.has_other_work(form.id, form.called, form.names)
    if checking:
        journal.visit(form.id)
    uses = working.uses
    if effort == 1:
        working.take_in_unused_values()
    working.read_typed_givens(varying(form))
    reads_table = form.called in working.uses
    has_code = bool(working.entries)
    seen = replace(seen, uses=tuple(sorted(uses)), has_code=has_code, reads_table=reads_table, other_work=other_work)
    working.read_typed_givens(varying(form), inside_formulas=True)  # less sure, so it serves only to find a repair
    return with_evidence(form, seen, working, effort=effort) if form.trials and has_code else seen


def probe_data(exercise: Exercise, stand_ins: StandIns | None = None, effort: float = FIRST_SEARCH) -> Data:
    """What is sent to the process that runs a student's code."""
    return {**exercise.probe_data, "stand_ins": dict(stand_ins or {}), "effort": effort}


def observe_data(probe: Data, namespace: Mapping[str, Any]) -> Data:
    """What that process sends back."""
    return dict(to_data(observe(read_form(probe), namespace, probe["stand_ins"], effort=probe["effort"])))


def noting_other_work(form: Any, seen: Seen, verdict: Verdict) -> Verdict:
    """An answer that is missing beside working under other names was attempted, and is told what to assign."""
    parts = []
    for part in verdict.parts:
        if part.status is Status.BLANK and seen.other_work:
            names = [part.label] if part.label in form.names else form.names
            message = f"There is working, but only {' and '.join(names)} can be marked. Give your result that name."
            part = replace(part, status=Status.UNASSIGNED, message=message)
        parts.append(part)
    return replace(verdict, parts=tuple(parts))


class Marker:
    """One student's exercises. `verdicts` has each that has been marked, by its id.

    A slip is followed from one exercise into the next here, and nowhere else. Code that uses faulty earlier work is
    observed again with right work standing in. Typed results of a faulty function are known by having its slip.
    """

    def __init__(self, models: Callable[[str], str] = lambda exercise: "") -> None:
        self.verdicts: dict[str, Verdict] = {}
        self._models, self._seen = models, dict[str, Seen]()
        # For each exercise, the names that it has lost marks for, each with its repaired code, or None for the model.
        self._faulty: dict[str, dict[str, str | None]] = {}
        self._served: dict[str, list[Inherited]] = {}

    def mark(self, exercise: Exercise, numbers: Data, seen: Seen) -> Verdict:
        served = [each for name in self._before(exercise.id) for each in self._served.get(name, ())]
        inherited = [replace(each, part="") if each.part == exercise.id else each for each in served]
        with warnings.catch_warnings(action="ignore"):
            verdict = exercise.mark(numbers, seen, () if seen.reads_table else inherited)
        self._served[exercise.id] = [
            Inherited(exercise.form().names[0], part, verdict.explanation) for part in exercise.served()
        ]
        return self.note(exercise.form(), verdict, seen)

    def _before(self, exercise: str) -> list[str]:
        return list(itertools.takewhile(lambda each: each != exercise, self.verdicts))

    def needs_whole_search(self, exercise: str) -> bool:
        """Whether a mark hangs on a search that is unfinished: the answer has lost more than one slip would cost."""
        verdict = self.verdicts[exercise]
        lost = [part for part in verdict.parts if part.credit < 1 and part.status is not Status.BLANK]
        is_one_step = len(lost) == 1 and lost[0].weight <= MOST_A_SLIP_COSTS * sum(p.weight for p in verdict.parts)
        is_explained = any(len(slip.parts) >= len(lost) for slip in verdict.explanation)
        return self._seen[exercise].unfinished and bool(lost) and not (is_one_step or is_explained)

    def note(self, form: Any, verdict: Verdict, seen: Seen) -> Verdict:
        """Take account of a verdict that was reached elsewhere."""
        is_sound = all(part.status in (Status.RIGHT, Status.BLANK, Status.UNCHECKED) for part in verdict.parts)
        self._faulty[form.id] = {} if is_sound else dict.fromkeys(form.names)
        for repair in seen.repairs:
            if any(slip.lines[:1] == repair.lines[:1] for slip in verdict.explanation):
                self._faulty[form.id] |= repair.helpers
        self.verdicts[form.id], self._seen[form.id] = noting_other_work(form, seen, verdict), seen
        return self.verdicts[form.id]

    def leaned_on(self, exercise: str) -> dict[str, str]:
        """If an answer lost marks, the names that it uses which have cost marks already, with where they did."""
        uses = self._seen[exercise].uses
        used = {name: each for each in reversed(self._before(exercise)) for name in self._faulty[each] if name in uses}
        return used if self.verdicts[exercise].credit < 1 else {}

    def stand_ins(self, exercise: str) -> dict[str, str]:
        """Code that sets each of those names rightly."""
        leaned_on = self.leaned_on(exercise).items()
        return {name: self._faulty[each][name] or self._models(each) for name, each in leaned_on}

    def mark_again(self, exercise: Exercise, numbers: Data, seen: Seen) -> Verdict:
        """Take account of what was `seen` with the `stand_ins`."""
        before, names = self.verdicts[exercise.id], list(self.leaned_on(exercise.id))
        with warnings.catch_warnings(action="ignore"):
            again = exercise.mark(numbers, seen)
        if again.credit > before.credit:
            was = {part.label: part for part in before.parts}
            parts = tuple(_carried(part, was.get(part.label, before.parts[0])) for part in again.parts)
            self.verdicts[exercise.id] = Verdict(parts, carried_note(names), again.explanation)
        return self.verdicts[exercise.id]

    def mark_here(
        self, exercise: Exercise, numbers: Data, namespace: Mapping[str, Any], checking: bool = True
    ) -> Verdict:
        """Every pass, where the references and the student's code are in one process."""
        look = functools.partial(observe, exercise.probe(), namespace)
        self.mark(exercise, numbers, look(checking=checking, effort=FIRST_SEARCH))
        if self.needs_whole_search(exercise.id):
            self.mark(exercise, numbers, look(checking=checking))
        if stand_ins := self.stand_ins(exercise.id):
            self.mark_again(exercise, numbers, look(stand_ins, checking=False, effort=FIRST_SEARCH))
        return self.verdicts[exercise.id]


def _carried(part: Part, before: Part) -> Part:
    """A part that is right only with a stand-in has followed through, and still shows what the student gave."""
    if part.status is Status.RIGHT and before.label == part.label and before.status is not Status.RIGHT:
        return forgiven(replace(before, weight=part.weight))
    return replace(part, answer=before.answer) if before.label == part.label else part


def on_other_numbers(
    exercise: Exercise, verdict: Verdict, seen: Seen, shown: Sequence[Data], signed_in: bool
) -> Verdict | None:
    """The verdict on an answer that was typed in for one of the deals `shown`, and not for the student's own.

    One value fits other numbers by chance too easily, so it counts only on the first, if the student surely saw those.
    """

    def count_right(judged: Verdict) -> int:
        return sum(part.status is Status.RIGHT and bool(part.answer) for part in judged.parts)

    for index, numbers in enumerate(shown if verdict.credit < 1 and not seen.reads_table else ()):
        with warnings.catch_warnings(action="ignore"):
            there = exercise.mark(numbers, seen)
        enough = 2 if signed_in or index > 0 else 1
        if count_right(there) >= max(enough, count_right(verdict) + 1) and there.credit > verdict.credit:
            return there
    return None
