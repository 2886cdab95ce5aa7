"""An answer's working: the statements that it rests on, run again from the top in a namespace of their own."""

import ast
import contextlib
import functools
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from types import CodeType
from typing import Any

from ..evidence import figures
from ..evidence.given import Given
from ..numbers import Data
from .copies import Dummy, copy_into, is_unchanging, only_shows
from .counting import LineCounter, Runaway, describe_error
from .guard import harmless
from .journal import NAME, Cell, Entry, Journal, Outcome, journal_of, run_entry
from .typed_givens import reading_inside_formulas, reading_the_table


class Working:
    """The statements behind the variables `names` and the `cells`, of the exercise whose table is `called`.

    `known` stands in for earlier answers. After a quick run, `shown` has the arguments of all that it would have drawn.
    """

    def __init__(
        self,
        namespace: Mapping[str, Any],
        names: Iterable[str],
        called: str = "",
        cells: Collection[Cell] = (),
        known: Mapping[str, Any] | None = None,
    ) -> None:
        self.namespace, self.journal, self.called = namespace, journal_of(namespace), called
        self.names, self._cells, self.known = list(names), cells, known or {}
        self.entries = self.journal.working(self.names, cells, self.known)
        self.shown: list[tuple[Any, ...]] = []
        self._dummy = Dummy(self.shown)

    @property
    def uses(self) -> set[str]:
        return {name for entry in self.entries for name in entry.statement.uses}

    @property
    def is_unfinished(self) -> bool:
        """Whether a failure elsewhere in its cell kept any of it from running."""
        return any(entry.outcome is Outcome.UNREACHED for entry in self.entries)

    @property
    def wiped(self) -> set[str]:
        """The names that the working sets, and that a stub has set since."""
        last = self.journal.last_setters()
        return {name for entry in self.entries for name in entry.statement.sets if last[name].statement.is_stub}

    def take_in_unused_values(self) -> None:
        """Add the other variables of the answer's cells. One that was left out of a formula is among them."""
        last = self.journal.last_setters()
        answers = {last[name] for name in self.names if name in last}
        cells = [cell for cell in self.journal.cells if answers.intersection(cell.entries)]
        names = {name for cell in cells for entry in cell.entries for name in entry.statement.sets}
        self.entries = self.journal.working([*self.names, *names], self._cells, self.known)

    def read_typed_givens(self, varying: Collection[str], inside_formulas: bool = False) -> None:
        """From now on, take the `varying` givens from the table where the student has typed them in."""
        if table := self.journal.tables.get(self.called):
            reading = reading_inside_formulas if inside_formulas else reading_the_table
            self.entries = reading(self.entries, table, varying)
        for name in ("_settled", "_outside"):
            vars(self).pop(name, None)

    @functools.cached_property
    def _settled(self) -> dict[Entry, dict[str, Any]]:
        """The statements that need not run again unless what they use has moved, with the values that they left."""
        settled, last, modules = {}, self.journal.last_setters(), self.journal.imported()
        for entry in self.entries:
            values = {name: self.namespace.get(name) for name in entry.statement.sets}
            stands = all(last[name] is entry and is_unchanging(value) for name, value in values.items())
            if stands and entry.outcome is Outcome.RAN and isinstance(entry.statement.node, ast.Assign):
                settled[entry] = {} if entry.statement.changes - modules else values
        return {entry: values for entry, values in settled.items() if values}

    @functools.cached_property
    def _outside(self) -> tuple[dict[str, Any], set[str]]:
        """Of the variables that the working does not set, those that it may share, and those that it must copy."""
        own = {name for entry in self.entries for name in entry.statement.sets}
        others = {name: value for name, value in list(self.namespace.items()) if name not in own}
        shared = {name: value for name, value in others.items() if is_unchanging(value) or type(value) is Given}
        return shared | {"lesson": self._dummy, "display": self._dummy}, others.keys() & {*self.uses, *self.names}

    def _fresh_namespace(self, numbers: Data | None, draws: bool) -> dict[str, Any]:
        shared, to_copy = self._outside
        namespace = {**shared, **self.known}
        for name in to_copy | {self.called}:
            if type(table := self.journal.tables.get(name, namespace.get(name))) is Given:
                own = numbers if numbers is not None and table._called == self.called else table._numbers
                namespace[name] = Given(table._called, own, "")
            elif only_shows(self.namespace.get(name), draws):
                namespace[name] = self._dummy
            else:
                copy_into(namespace, name, self.namespace, self._dummy)
        return namespace

    def _hide_displays(self, entry: Entry, namespace: dict[str, Any], draws: bool) -> None:
        if entry.statement.imports:
            for name in entry.statement.sets & namespace.keys():
                namespace[name] = self._dummy if only_shows(namespace[name], draws) else namespace[name]

    def _is_needed(self, entry: Entry, moving: set[str], namespace: dict[str, Any]) -> bool:
        """Whether a statement has to run. If it does, what it sets is `moving` from then on."""
        if entry.outcome is Outcome.STOPPED:
            return False
        if entry in self._settled and moving.isdisjoint(entry.statement.uses):
            namespace.update(self._settled[entry])
            return False
        if not entry.statement.imports:
            moving |= entry.statement.sets
        return True

    def run(
        self, numbers: Data | None = None, edits: Mapping[Entry, CodeType] | None = None, draws: bool = False
    ) -> dict[str, Any]:
        """The variables that the code leaves on `numbers`, with a journal of their own. `edits` replace statements.

        With `draws`, figures are really made, though not shown.
        """
        cell, edits, moving = Cell(""), edits or {}, {self.called, *self.known}
        cell.entries = [replace(entry) for entry in self.entries]
        with harmless(), figures.collected(cell) if draws else contextlib.nullcontext():
            namespace = self._fresh_namespace(numbers, draws)
            namespace[NAME] = Journal([cell], dict(self.journal.tables), is_rerun=True)
            with LineCounter():
                for entry, again in zip(self.entries, cell.entries, strict=True):
                    moving |= entry.statement.sets if entry in edits else set()
                    try:
                        if entry in edits or self._is_needed(entry, moving, namespace):
                            run_entry(again, namespace, edits.get(entry))
                    except Runaway as error:
                        again.outcome, again.error = Outcome.STOPPED, describe_error(error)
                        break
                    self._hide_displays(entry, namespace, draws)
        cell.error = next((entry.error for entry in cell.entries if entry.error), "")
        return namespace

    def run_quickly(self, numbers: Data, edits: Mapping[Entry, CodeType], more: Mapping[str, Any]) -> dict[str, Any]:
        """As `run`, with `more` variables and no record of failures. The caller guards it and counts its lines."""
        self.shown.clear()
        namespace, moving = self._fresh_namespace(numbers, draws=False), {self.called, *self.known}
        namespace.update(more)
        for entry in self.entries:
            statement = entry.statement
            if entry in edits:
                moving |= statement.sets
            elif not self._is_needed(entry, moving, namespace) or statement.fault or statement.node is None:
                continue
            try:
                exec(edits.get(entry) or statement.code, namespace)
            except (Exception, SystemExit):
                continue
            self._hide_displays(entry, namespace, draws=False)
        return namespace


def as_meant(namespace: Mapping[str, Any], names: Collection[str]) -> Mapping[str, Any]:
    """The variables as they would be if no stub had wiped out an answer, and no failure had held a line back."""
    if journal_of(namespace).is_rerun:
        return namespace
    working = Working(namespace, names)
    if working.wiped or any(entry.outcome is not Outcome.RAN for entry in working.entries):
        return working.run()
    return namespace


def value_after(source: str, name: str, namespace: Mapping[str, Any], known: Mapping[str, Any]) -> Any:
    """What `name` would hold if `source` were run as the notebook's next cell."""
    journal, cell = journal_of(namespace), Cell(source)
    for entry in cell.entries:
        entry.outcome = Outcome.UNREACHED
    longer = {**namespace, NAME: Journal([*journal.cells, cell], journal.tables)}
    return Working(longer, [name], known=known).run().get(name)
