"""The search for a repair: one small edit after which a student's code is right on the practice numbers.

It runs beside the student's code, and so knows only the public answers to the practice numbers. Whether the repaired
code is right on the student's own numbers is for the judge to say. Tries and lines bound the search, never the clock.
"""

import ast
import itertools
import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from types import CodeType
from typing import Any

from ..numbers import Data
from ..rerun.counting import LineCounter, Runaway
from ..rerun.guard import harmless
from ..rerun.journal import Entry
from ..rerun.working import Working
from ..wording import same_name
from . import edits
from .factors import find_factor
from .thresholds import MOST_LINES, MOST_REPAIRS, MOST_TRIES, SURE_SHARE

_AS_CLOSE = 0.01  # of a margin. Repairs that fit less well than the best are only approximations to it
_SPARE_LINES = 20  # an edit that makes the code run this many times longer has made a loop endless


@dataclass(frozen=True)
class Target:
    """One public result. `at` says which: a step's name, a function's arguments, or a curve's x.

    `right` has its value by each honest formula, and `margin` how far from them it may be.
    """

    at: Any
    right: tuple[float | str, ...]
    margin: float

    def miss(self, result: float | str | None) -> float:
        """How many margins `result` is out by."""
        if isinstance(self.right[0], str) or isinstance(result, str) or result is None:
            is_same = isinstance(result, str) and any(same_name(result, str(each)) for each in self.right)
            return 0 if is_same else math.inf
        return min(abs(result - float(each)) for each in self.right) / (self.margin or 1e-12)


@dataclass(frozen=True)
class Trial:
    """A set of practice numbers, with its results. `sizes` has each numerical given's unit in SI."""

    numbers: Data
    targets: tuple[Target, ...]
    sizes: dict[str, float]


# From the variables that a run left, and what it would have drawn, the result for a target.
Reader = Callable[[Mapping[str, Any], Sequence[tuple[Any, ...]], Target], float | str | None]


@dataclass(frozen=True, eq=False)
class _Place:
    """Where a node stands: in the attribute `field` of `parent`, at `index` if that is a list."""

    entry: Entry
    node: Any
    parent: Any
    field: str
    index: int | None
    function: Any

    @property
    def line(self) -> int:
        return int(
            getattr(self.node, "lineno", 0) or getattr(self.parent, "lineno", 0) or self.entry.statement.last_line
        )

    def put(self, node: Any) -> None:
        if self.index is None:
            setattr(self.parent, self.field, node)
        else:
            getattr(self.parent, self.field)[self.index] = node


@dataclass(frozen=True)
class Found:
    """A repair. `code` has the edited statements, and `sources` their text. `line` is the student's, as written.

    `miss` is the most by which a result is still out, in margins.
    """

    code: dict[Entry, CodeType]
    sources: dict[Entry, str]
    line: str
    miss: float


def _places(entry: Entry, parent: Any, function: Any = None) -> Iterator[_Place]:
    """Every node that could hold a slip. What is called, what is assigned to, and text hold none."""
    if isinstance(parent, ast.JoinedStr | ast.Subscript | ast.Attribute | ast.Assert | ast.Raise | ast.arguments):
        return
    function = parent if isinstance(parent, ast.FunctionDef | ast.Lambda) else function
    for field, held in ast.iter_fields(parent):
        for index, node in enumerate(held) if isinstance(held, list) else [(None, held)]:
            is_part = isinstance(node, ast.expr | ast.stmt | ast.keyword | ast.arguments | ast.comprehension)
            if is_part and field not in ("func", "targets", "target", "annotation", "returns", "decorator_list"):
                yield _Place(entry, node, parent, field, index, function)
                yield from _places(entry, node, function)


def _on_line(node: Any, line: int) -> Any:
    """`node`, with its new parts put on `line`. Unlike ast.fix_missing_locations, this passes over the old parts."""
    if not hasattr(node, "lineno"):
        node.lineno, node.col_offset = line, 0
        for child in ast.iter_child_nodes(node):
            _on_line(child, line)
    return node


class Search:
    """Tries one answer's `working` on `trials`. `read` is how its kind of exercise finds a result in a run.

    `effort` is the share of the tries and lines that it may use.
    """

    def __init__(self, working: Working, trials: Sequence[Trial], read: Reader, effort: float = 1.0) -> None:
        self._working, self._trials, self._read = working, list(trials), read
        self._tries, self._work, self._most_lines = 0, 0, MOST_LINES
        self._first_result: float | None = None
        self._effort, self.is_wrong = effort, False

    @property
    def is_spent(self) -> bool:
        return self._tries >= self._effort * MOST_TRIES or self._work >= self._effort * MOST_LINES

    def _results(self, trial: Trial, targets: Sequence[Target], code: Data, factor: float = 1.0) -> Iterator[Any]:
        """The result for each target in turn, so that the caller can stop at the first that is wrong."""
        self._tries += 1
        namespace = None
        for target in targets:
            result, counter = None, LineCounter(self._most_lines if self._work < MOST_LINES else 0)
            try:
                with counter:
                    if namespace is None:
                        namespace = self._working.run_quickly(trial.numbers, code, {edits.FACTOR: factor})  # type: ignore[arg-type]
                    result = self._read(namespace, self._working.shown, target)
            except (Runaway, Exception):
                namespace = namespace or {}
            self._work += counter.work
            yield result

    def misses(self) -> list[list[float]]:
        """For each trial, how far the code as it stands is from each target."""
        found = []
        with harmless():
            for trial in self._trials:
                found.append(list(map(Target.miss, trial.targets, self._results(trial, trial.targets, {}))))
        return found

    def _miss(self, code: Any, factor: float) -> float:
        """The most by which the edited code is out. It stops at the first result that is not right."""
        worst = 0.0
        for trial in self._trials:
            for target, result in zip(trial.targets, self._results(trial, trial.targets, code, factor), strict=True):
                if (worst := max(worst, target.miss(result))) > SURE_SHARE:
                    return worst
        return worst

    def is_put_right_by(self, code: Mapping[Entry, CodeType]) -> bool:
        with harmless():
            return self._miss(code, 1.0) <= SURE_SHARE

    def _fitted(self, code: Any) -> float | None:
        """The factor with which the edited code gives the result that was furthest out."""
        trial, target = self._trials[0], self._trials[0].targets[0]

        def result(factor: float) -> float | None:
            value = next(self._results(trial, [target], code, factor))
            return value if isinstance(value, float) else None

        if isinstance(target.right[0], str) or not target.right[0]:
            return next(
                (factor for factor in (-1, 2, 0.5, 4, 0.25, 1e3, 1e-3) if self._miss(code, factor) <= SURE_SHARE), None
            )
        return find_factor(result, target.right[0], self._first_result)

    def _edited(self, places: Sequence[_Place], nodes: Sequence[Any], then: Callable[[Entry], Any]) -> dict[Entry, Any]:
        """What `then` makes of each statement, while `nodes` stand in `places`."""
        try:
            for place, node in zip(places, nodes, strict=True):
                place.put(_on_line(edits.in_floats(node), place.line))
            return {place.entry: then(place.entry) for place in places}
        except (SyntaxError, ValueError, RecursionError):
            return {}
        finally:
            for place in places:
                place.put(place.node)

    def _try(self, places: Sequence[_Place], nodes: Sequence[Any], fits_factor: bool) -> Found | None:
        code = self._edited(places, nodes, lambda entry: entry.statement.compiled())
        factor = self._fitted(code) if fits_factor and code else 1.0
        if not code or factor is None or (miss := self._miss(code, factor)) > SURE_SHARE:
            return None
        if fits_factor:
            nodes = [ast.BinOp(place.node, ast.Mult(), ast.Constant(factor)) for place in places]
            code = self._edited(places, nodes, lambda entry: entry.statement.compiled())
        sources = self._edited(places, nodes, lambda entry: ast.unparse(entry.statement.node or ast.Pass()))
        return Found(code, sources, places[0].entry.statement.line(places[0].line), miss)

    def _variables(self, place: _Place) -> list[ast.expr]:
        """What could have been meant at a place, in the order in which it first appears."""
        if place.function:
            nodes = list(ast.walk(place.function))
        else:
            before = self._working.entries[: self._working.entries.index(place.entry) + 1]
            nodes = [
                n
                for e in before
                if e.statement.node and not e.statement.is_function
                for n in ast.walk(e.statement.node)
            ]
        texts = [n.arg for n in nodes if isinstance(n, ast.arg)]
        texts += [n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)]
        for name, size in self._trials[0].sizes.items():
            given = f"{self._working.called}.{name}"
            texts += [given] if size == 1 else [given, f"{given} * {size!r}"]
        return [ast.parse(text, mode="eval").body for text in dict.fromkeys(texts)]

    def _alike_givens(self, given: ast.Attribute) -> list[ast.expr]:
        """The likeliest to have been meant: the same given of this exercise's table, and others in the same unit."""
        numbers = self._trials[0].numbers
        names = [
            n for n in self._trials[0].sizes if n != given.attr and numbers[n]["unit"] == numbers[given.attr]["unit"]
        ]
        alike: list[ast.expr] = [ast.Attribute(given.value, name, ast.Load()) for name in names]
        if getattr(given.value, "id", self._working.called) != self._working.called:
            alike.insert(0, ast.Attribute(ast.Name(self._working.called, ast.Load()), given.attr, ast.Load()))
        return alike

    def _families(self) -> Iterator[list[tuple[Sequence[_Place], edits.Edit]]]:
        """Each sort of edit with the places to try it in, the commonest first, and the latest statements first."""
        entries = [e for e in reversed(self._working.entries) if e.statement.node and not e.statement.imports]
        places = [place for entry in entries for place in _places(entry, entry.statement.node)]
        terms = [place for place in places if edits.is_whole_term(place.node, place.parent)]
        simple = [edits.operators, edits.exponents, edits.functions, edits.extra_terms, edits.powers]
        if self._first_result is None:  # code that stops is not repaired by deleting what stops it
            simple.remove(edits.extra_terms)
        lines = [p for p in places if p.function and p.field in ("body", "orelse") and p.index is not None]
        yield [([place], edits.result_returned) for place in lines]
        if len(prints := [place for place in lines if edits.is_print(place.node)]) > 1:  # one in each branch
            yield [(prints, edits.result_returned)]
        givens = [place for place in places if getattr(place.node, "attr", "") in self._trials[0].sizes]
        yield [([place], edits.wrong_variables(self._alike_givens(place.node))) for place in givens]
        yield [([place], edits.scaled) for place in terms]
        for edit in (*simple, edits.brackets, edits.arguments_swapped):
            yield [([place], edit) for place in places]
        variables = {key: self._variables(place) for key, place in {(p.entry, p.function): p for p in places}.items()}
        yield [([place], edits.wrong_variables(variables[place.entry, place.function])) for place in places]
        # A line that was copied for a second pipe has the same slip in it.
        alike: dict[str, list[_Place]] = {}
        for place in (
            place for place in places if edits.is_arithmetic(place.node) and not edits.is_variable(place.node)
        ):
            alike.setdefault(edits.shape(place.node), []).append(place)
        for edit in (edits.scaled, *simple, edits.brackets):
            yield [(copies, edit) for copies in alike.values() if len(copies) > 1]
        pairs = itertools.combinations(dict.fromkeys(place.node.attr for place in givens), 2)
        yield [([each for each in givens if each.node.attr in pair], edits.givens_swapped(*pair)) for pair in pairs]
        yield [([p], edits.missing((ast.Mult, ast.Div), variables[p.entry, p.function])) for p in terms]
        one = ast.Constant(1.0)
        yield [([p], edits.missing((ast.Add, ast.Sub), [*variables[p.entry, p.function], one])) for p in places]

    def repairs(self, is_asked: Callable[[Target], bool]) -> list[list[Found]]:
        """For each sort of edit that has any, its best repairs, one to a line. There are none for code that is right.

        A first search stops at the first sort. A whole one goes on, since a factor can fit a few numbers by luck.
        """
        trials = [replace(trial, targets=tuple(filter(is_asked, trial.targets))) for trial in self._trials]
        self._trials = [trial for trial in trials if trial.targets]
        misses = self.misses()
        self.is_wrong = bool(misses) and max(map(max, misses)) > SURE_SHARE
        if not self.is_wrong:
            return []
        # What is furthest out is tried first, so that most edits are turned down by one result.
        ordered = []
        for trial, each in sorted(zip(self._trials, misses, strict=True), key=lambda pair: -max(pair[1])):
            targets = sorted(zip(trial.targets, each, strict=True), key=lambda pair: -pair[1])
            ordered.append(replace(trial, targets=tuple(target for target, _ in targets)))
        self._trials, self._most_lines = ordered, min(1000 + _SPARE_LINES * self._work, MOST_LINES)
        with harmless():
            first = next(self._results(ordered[0], ordered[0].targets[:1], {}))
            self._first_result = first if isinstance(first, float) else None
            sorts = []
            for family in itertools.takewhile(lambda _: not self.is_spent, self._families()):
                if found := list(self._search(family)):
                    closest = min(each.miss for each in found)
                    sorts.append([each for each in found if each.miss <= closest + _AS_CLOSE])
                    if self._effort < 1 or (closest < _AS_CLOSE and len(self._trials) > 1):
                        break
        return sorted(sorts, key=lambda found: found[0].miss // _AS_CLOSE)[:MOST_REPAIRS]

    def _search(self, family: Sequence[tuple[Sequence[_Place], edits.Edit]]) -> Iterator[Found]:
        repaired = set()
        for places, edit in family:
            line = (places[0].entry, places[0].line)
            for nodes in zip(*(edit(place.node) for place in places), strict=False):
                if line in repaired or self.is_spent:
                    break
                if found := self._try(places, nodes, fits_factor=edit is edits.scaled):
                    repaired.add(line)
                    yield found
