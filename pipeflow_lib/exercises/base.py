"""The one interface of every kind of exercise. Nothing outside kinds/ asks which kind an exercise is.

An exercise passes through four records. Its *form* is public: names, units, ranges and hints. What is *seen* is read
from the student's namespace by `observe`. A *key* holds the right and the known-wrong values for one set of numbers.
`judge` makes a *verdict* of the three. It is a pure function, so an assignment can check itself with no reference in
it, and the grader can judge in a process that never runs the student's code.

A new kind must have `kind`, `form`, `key`, `observe` and `assess`. Every other method has a default.
"""

import functools
import random
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, ClassVar

from ..formats.records import from_data, to_data
from .numbers import Data, has_numbers, in_si, trial_numbers, under_new_names
from .paper import Box, KeyRow, PaperForm
from .references import (
    ARITHMETIC_TOLERANCE,
    EXACT_METHOD,
    FRICTION_TOLERANCE,
    Mistake,
    Reference,
    attempt,
    default_tolerance,
    evaluate,
    parameters,
    stored,
    uses_friction,
)
from .rerun.working import Working
from .showing import Field, PracticeTable, Tabulator
from .simulated import Variant
from .slips.model import Cause, Inherited, Slip
from .slips.repair import Target, Trial
from .slips.search import Assessment, confirmed, settle
from .slips.thresholds import MOST_REPAIRS, TRIALS
from .units import si_size
from .verdict import Status, Verdict

__all__ = ["KINDS", "Exercise", "Form", "Repair", "Seen", "read_form"]
# Courses' own references import these from here too.
__all__ += ["ARITHMETIC_TOLERANCE", "EXACT_METHOD", "FRICTION_TOLERANCE", "Mistake", "Reference", "attempt"]
__all__ += ["default_tolerance", "evaluate", "in_si", "parameters", "stored", "uses_friction"]

KINDS: dict[str, type["Exercise"]] = {}


@dataclass(frozen=True, kw_only=True)
class Form:
    """`names` are the variables that the student sets, and `called` is the one that holds their numbers.

    `trials` has the public results on practice numbers, against which a repair is looked for. No sheet stores them.
    """

    kind: str
    id: str
    title: str
    points: float
    section: str
    hints: tuple[str, ...]
    given: dict[str, Any]
    scenarios: tuple[dict[str, Any], ...]
    called: str
    names: tuple[str, ...]
    method_marks: bool = False
    trials: tuple[Trial, ...] = ()

    def __getitem__(self, name: str) -> Any:
        """A form reads the same here as in a sheet, where it is a dictionary."""
        return getattr(self, name)


@dataclass(frozen=True)
class Repair:
    """One edit, in any of `lines`, that puts the code right on the practice numbers. `seen` is what it then gives.

    `helpers` has repaired code for a constant or a function of the student's own, which later answers may use too.
    A repair of notation may be in every line, and has a `hint` in place of them.
    """

    lines: tuple[str, ...]
    seen: dict[str, Any]
    helpers: dict[str, str] = field(default_factory=dict)
    hint: str = ""


@dataclass(frozen=True, kw_only=True)
class Seen:
    """What a kind reads of an answer, and what running its code again has shown.

    It `has_code` if more than a stub stands behind it, and `uses` has the names that this rests on. If it
    `reads_table`, `trial` is what it gave on the form's trial `trial_index`. With `other_work`, its cells hold working
    that no answer rests on. A search for a repair is `unfinished` if it has had only its first share of tries, and
    `cut_short` if a time limit ended it.
    """

    uses: tuple[str, ...] = ()
    has_code: bool = False
    reads_table: bool = False
    other_work: bool = False
    trial: dict[str, Any] | None = None
    trial_index: int = 0
    repairs: tuple[Repair, ...] = ()
    unfinished: bool = False
    cut_short: bool = False


def read_form(data: Data) -> Any:
    return from_data(KINDS[data["kind"]].form_type, data)


@dataclass(kw_only=True)
class Exercise:
    """What every kind of exercise is given.

    `given` maps names to ranges. Numbers that must go together are put in `scenarios`, of which a student is dealt
    one. `called` is the variable that holds them in the notebook. `valid` says whether a deal is physical. A
    `tolerance`, as a fraction, replaces the usual ones. `section` is the heading to which feedback points.
    `method_marks` is the course's setting of that name.
    """

    kind: ClassVar[str]
    form_type: ClassVar[type] = Form
    key_type: ClassVar[type] = type(None)
    seen_type: ClassVar[type] = Seen
    by_hand: ClassVar[bool] = False  # the answer is text, which a person marks
    is_computed: ClassVar[bool] = True  # the answer comes of code, which can be run on other numbers
    draws: ClassVar[bool] = False  # that code needs matplotlib
    has_hidden_cases: ClassVar[bool] = False  # so its practice key gives no answer away, though no number varies

    title: str
    points: float = 1
    hints: Sequence[str] = ()
    given: Mapping[str, Data] = field(default_factory=dict)
    scenarios: Sequence[Mapping[str, Data]] = ()
    called: str = ""
    valid: Reference | None = None
    tolerance: float | None = None
    section: str = ""
    id: str = ""
    method_marks: bool = True

    def __init_subclass__(cls) -> None:
        KINDS.setdefault(cls.kind, cls)

    # Describing

    def _make_form(self, names: Sequence[str], **more: Any) -> Any:
        return self.form_type(
            kind=self.kind,
            id=self.id,
            title=self.title,
            points=self.points,
            section=self.section,
            hints=tuple(self.hints),
            given=dict(self.given),
            scenarios=tuple(dict(scenario) for scenario in self.scenarios),
            called=self.called or f"{self.id}_data",
            names=tuple(names),
            method_marks=self.method_marks,
            **more,
        )

    def form(self) -> Any:
        return self._make_form(())

    def _marked_form(self) -> Any:
        """The form with any hidden inputs in it."""
        return self.form()

    @functools.cached_property
    def _probe(self) -> Any:
        form = self.form()
        deals = trial_numbers(form, TRIALS if has_numbers(form) else 1)
        try:
            trials = self.trials(form, deals, (self.key(numbers) for numbers in deals)) if self.is_computed else ()
        except ImportError:
            raise
        except Exception:  # a broken reference is reported when it is marked against, with the numbers that broke it
            trials = ()
        return replace(self._marked_form(), trials=trials)

    def probe(self) -> Any:
        """What the student's process needs in order to be marked: hidden inputs, but no secret expected value."""
        return self._probe

    @functools.cached_property
    def probe_data(self) -> Data:
        return dict(to_data(self._probe))

    def key(self, numbers: Data, seen: Any = None) -> Any:
        """The practice key for `numbers`; or, given what was `seen`, the key by which it is marked."""
        return None

    def known_mistakes(self) -> list[Mistake]:
        return []

    # Observing, where the student's code has run

    @staticmethod
    def working(form: Any, namespace: Mapping[str, Any], known: Mapping[str, Any] | None = None) -> Working:
        """The student's code for this exercise."""
        return Working(namespace, form.names, form.called, known=known)

    @staticmethod
    def observe(form: Any, namespace: Mapping[str, Any]) -> Any:
        """Read the answer into a `seen_type`."""
        return Seen()

    @staticmethod
    def targets(form: Any, key: Any) -> Iterator[Target]:
        """The results in a practice key that a repair must give. With none, no repair is looked for."""
        return iter(())

    @staticmethod
    def result(form: Any, namespace: Mapping[str, Any], shown: Sequence[Any], target: Target) -> float | str | None:
        """What a quick run of the student's code gave for one of the `targets`."""
        return None

    @staticmethod
    def is_attempted(seen: Any, target: Target) -> bool:
        return True

    @classmethod
    def trials(cls, form: Any, deals: Sequence[Data], keys: Any) -> tuple[Trial, ...]:
        if cls.targets is Exercise.targets:
            return ()
        trials = []
        for numbers, key in zip(deals, keys, strict=True):
            sizes = {name: si_size(n["unit"]) for name, n in numbers.items() if not isinstance(n["value"], str)}
            trials.append(Trial(numbers, tuple(cls.targets(form, key)), sizes))
        return tuple(trials)

    # Judging

    @staticmethod
    def assess(form: Any, key: Any, seen: Any) -> Assessment:
        """Compare an answer with its key, and list the slips that fit. With no key, look only at its form."""
        raise NotImplementedError

    @classmethod
    def judge(
        cls, form: Any, key: Any, seen: Any, trial: Assessment | None = None, inherited: Sequence[Inherited] = ()
    ) -> Verdict:
        """The five rules. `trial` is how the same code fared on other numbers."""
        assessment = cls.assess(form, key, seen)
        candidates = assessment.all_candidates()
        if trial:
            candidates = confirmed(candidates, trial)
        for repair in seen.repairs[:MOST_REPAIRS] if assessment.wrong else ():
            repaired = cls.assess(form, key, from_data(cls.seen_type, repair.seen))
            right = {each.name for each in repaired.comparisons if each.part.status is Status.RIGHT}
            is_all_right = len(right) == len(repaired.comparisons)  # code that could not run has no parts to match
            if parts := tuple(each.name for each in assessment.wrong if is_all_right or each.name in right):
                lines = tuple(line[:120] for line in repair.lines[:3])
                candidates.append(Slip(Cause.REPAIR, parts, hint=repair.hint[:300], lines=lines))
        return settle(assessment, candidates, form.method_marks, inherited)

    def mark(self, numbers: Data, seen: Any, inherited: Sequence[Inherited] = ()) -> Verdict:
        """`seen` is what was observed of the probe, as a record or as its JSON."""
        form, seen = self._probe, seen if isinstance(seen, Seen) else from_data(self.seen_type, seen)
        trial = None
        if seen.trial and form.trials:
            there: Seen = from_data(self.seen_type, seen.trial)
            trial = self.assess(form, self.key(form.trials[seen.trial_index].numbers, there), there)
        return self.judge(form, self.key(under_new_names(form, numbers), seen), seen, trial, inherited)

    def served(self) -> Sequence[str]:
        """The later steps and exercises into which this answer's results may be typed."""
        return ()

    def record(self, numbers: Data, seen: Any) -> Data:
        """What the grader stores beside the verdict."""
        return {}

    # Showing: in a notebook, in the book and in feedback

    def stub(self) -> str:
        """What stands in the student's cell in place of the solution."""
        return "# YOUR CODE HERE"

    def postscript(self) -> str:
        """Markdown that follows the question."""
        return ""

    def marking_scheme(self) -> str:
        """Markdown for the person who marks it, if one does."""
        return ""

    def fields(self) -> tuple[Field, ...]:
        """The boxes, menus or options by which it is answered without Python. With none, it needs code."""
        return ()

    def right_values(self, numbers: Data) -> list[tuple[str, str]]:
        """The right answer on `numbers`, as labels and values with their units."""
        return []

    def tabulate(self, numbers: Data, tabulator: Tabulator) -> PracticeTable:
        """The verdicts for the book to look up. By default, that on every way of choosing from the `fields`."""
        return tabulator.every_choice(self, numbers)

    # On paper

    def on_paper(self) -> PaperForm | None:
        """Where its answer is written; None if it takes a computer. By default there is a box for each field."""
        boxes = tuple(Box(each.name, each.unit) for each in self.fields())
        return PaperForm(boxes, scheme=self.marking_scheme()) if boxes or self.by_hand else None

    def key_rows(self, numbers: Data) -> list[KeyRow]:
        """What the marker's key says for one student."""
        return [KeyRow(*pair) for pair in self.right_values(numbers)]

    def typed(self, variable: str, text: str) -> str:
        """The line of code for what a student wrote in a box. A ValueError's words follow the text: "is not ..."."""
        return f"{variable} = {text!r}"

    # Simulated answers, for the audit and the demonstration

    def faults(self, numbers: Data) -> Iterator[str]:
        """What is wrong with the exercise on one deal: it is unphysical, refuses an honest method, passes a mistake."""
        return iter(())

    def known_values(self, numbers: Data) -> Data:
        """What `valid` may name, in SI."""
        return in_si(numbers)

    def advice(self, deals: Sequence[Data]) -> Iterator[str]:
        """Weaknesses that only a whole class's numbers show, and that fail no audit."""
        return iter(())

    def sharing(self, deals: Sequence[Data]) -> float | None:
        """The largest share of a class for whom one answer is right."""
        return None

    def constant_answer(self, value: Any) -> Data:
        """The variables of a student who gives `value` for everything."""
        return dict.fromkeys(self.form().names, value)

    def rewrites(self, model: str) -> Iterator[Variant]:
        """The model solution in other forms: those that must cost nothing, and those that are not `right`."""
        return iter(())

    def made_up(self, numbers: Data, chance: random.Random) -> str | None:
        """A cell that shows no method, and so should earn no method marks."""
        return None

    def typed_results(self, namespace: Mapping[str, Any]) -> str | None:
        """A cell in which the results in `namespace` are typed in, as from a calculator."""
        return None

    def simulate(self, numbers: Data, model: str, right: bool, typed: bool, chance: random.Random) -> str | None:
        """A simulated student's cell. None leaves it to the caller, who takes the model, or puts a slip in it."""
        return None
