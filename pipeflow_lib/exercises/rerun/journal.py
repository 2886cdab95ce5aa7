"""What a notebook's variables do not keep: the statements that were run, in order, and how each one ended."""

import ast
import functools
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from enum import Enum
from types import CodeType
from typing import Any

from ..evidence.figures import take_new_figures
from ..evidence.given import Given
from ..numbers import Data
from .counting import describe_error
from .statements import Statement, statements

NAME = "__pipeflow_journal__"  # it is kept among the variables, so that it goes when they are reset


class Outcome(Enum):
    RAN = "ran"
    FAILED = "failed"
    UNREACHED = "unreached"
    STOPPED = "stopped"  # by a limit or an interrupt, so it must not be tried again


@dataclass(eq=False)
class Entry:
    statement: Statement
    outcome: Outcome = Outcome.RAN
    error: str = ""


@dataclass(eq=False)
class Cell:
    """`line` is where `error` struck: 0 when nothing ran. A cell is `replaced` once it has been run again.

    `numbers` has what each table held when it ran.
    """

    source: str
    error: str = ""
    line: int = 0
    stopped: bool = False
    id: str | None = None
    replaced: bool = False
    running: bool = False
    figures: list[Any] = field(default_factory=list)
    numbers: dict[str, Data] = field(default_factory=dict)

    def end(self, error: str = "", line: int = 0, stopped: bool = False) -> None:
        self.error, self.line, self.stopped, self.running = error, line, stopped, False
        self.figures += take_new_figures()
        if error:
            vars(self).pop("entries", None)

    def resembles(self, other: "Cell") -> bool:
        """Whether this may be `other`, edited and run again. Some editors, such as Colab, give cells no id."""
        if self.id and other.id:
            return self.id == other.id
        ours, theirs = ({line.strip() for line in cell.source.splitlines()} for cell in (self, other))
        return any("(" in line and "()" not in line for line in ours & theirs)  # such as a label, and not plt.show()

    @functools.cached_property
    def imported(self) -> set[str]:
        return {name for entry in self.entries if entry.statement.imports for name in entry.statement.sets}

    @functools.cached_property
    def entries(self) -> list[Entry]:
        entries, struck = [], not self.line
        for statement in statements(self.source):
            if not self.error or statement.last_line < self.line:
                entries.append(Entry(statement))
            elif self.stopped:
                entries.append(Entry(statement, Outcome.STOPPED, self.error))
            elif statement.fault or not struck:
                entries.append(Entry(statement, Outcome.FAILED, statement.fault or self.error))
                struck = True
            else:
                entries.append(Entry(statement, Outcome.UNREACHED))
        return entries


def run_entry(entry: Entry, namespace: dict[str, Any], edited: CodeType | None = None) -> None:
    """Run one statement, or the `edited` code in its place, and record how it ended."""
    statement = entry.statement
    fault = "" if edited else statement.fault
    entry.outcome, entry.error = Outcome.FAILED if fault else Outcome.RAN, fault
    if edited or (statement.node is not None and not fault):
        try:
            exec(edited or statement.code, namespace)
        except MemoryError:
            raise
        except (Exception, SystemExit) as error:
            entry.outcome, entry.error = Outcome.FAILED, describe_error(error)


@dataclass
class Journal:
    """`tables` has each exercise's numbers by their variable's name, which the student may have used again.

    A journal `is_rerun` if it records one answer's working, run again. `checking` is the exercise whose own check is
    running, as opposed to a summary: what has just been run is then taken to be for that exercise.
    """

    cells: list[Cell] = field(default_factory=list)
    tables: dict[str, Given] = field(default_factory=dict)
    is_rerun: bool = False
    checking: str = ""
    _places: list[tuple[str, int]] = field(default_factory=list)
    _drawn: dict[str, list[Cell]] = field(default_factory=dict)

    def begin(self, source: str, cell_id: str | None = None) -> Cell:
        for earlier in self.cells if cell_id else ():
            earlier.replaced |= earlier.id == cell_id
        self.cells.append(Cell(source, id=cell_id, running=True))
        self.note_numbers()
        return self.cells[-1]

    def note_numbers(self) -> None:
        if self.cells and self.cells[-1].running:
            self.cells[-1].numbers = {called: table._numbers for called, table in self.tables.items()}

    def copy(self) -> "Journal":
        return Journal(list(self.cells), dict(self.tables), _places=list(self._places), _drawn=dict(self._drawn))

    def visit(self, exercise: str) -> None:
        """Note that the student has just shown an exercise's numbers, or checked it."""
        self._places.append((exercise, len(self.cells) - sum(cell.running for cell in self.cells[-1:])))

    def _since_visit(self, exercise: str) -> list[Cell]:
        """The cells that have run since an exercise was last visited; or, if it never was, since any was."""
        places = [at for name, at in self._places if name == exercise] or [at for _, at in self._places]
        return [cell for cell in self.cells[places[-1] if places else 0 :] if not cell.replaced]

    def drawing_cells(self, exercise: str, called: str) -> list[Cell]:
        """The cells that drew an exercise's plot, or failed to."""
        if self.cells and self.cells[-1].running:
            self.cells[-1].figures += take_new_figures()
        drawn, fresh = self._drawn.get(exercise, []), []
        others = {cell for name, cells in self._drawn.items() if name != exercise for cell in cells}
        for cell in self._since_visit(exercise):
            if (cell.figures or cell.error) and cell not in others and cell not in drawn:
                tables = {name for entry in self.working((), [cell]) for name in entry.statement.uses} & {*self.tables}
                is_own = cell.id == exercise or called in tables or any(map(cell.resembles, drawn))
                if is_own or (self.checking == exercise and not tables):
                    fresh.append(cell)
        # With ids, a cell stands until it is run again. Without, a new drawing is taken to replace the old.
        is_redrawn = any(cell.figures for cell in fresh)
        standing = [cell for cell in drawn if not cell.replaced and (cell.id or (cell.figures and not is_redrawn))]
        self._drawn[exercise] = (standing + fresh)[-5:]
        return self._drawn[exercise]

    def has_other_work(self, exercise: str, called: str, names: Collection[str]) -> bool:
        """Whether an exercise's cells set variables that none of its answers, `names`, rests on."""
        used = set(self.working(names))
        is_visited = self.checking == exercise and any(name == exercise for name, _ in self._places)
        recent = self._since_visit(exercise) if is_visited else []
        last = [cell for cell in recent if not cell.running][-1:]
        for cell in (cell for cell in self.cells if not cell.replaced):
            work = [entry for entry in cell.entries if not entry.statement.is_stub and not entry.statement.imports]
            work = [entry for entry in work if entry.statement.node and "lesson" not in entry.statement.uses]
            has_stub = any(e.statement.is_stub and e.statement.sets.intersection(names) for e in cell.entries)
            is_its_cell = (
                cell.id == exercise or has_stub or cell in last or any(called in e.statement.uses for e in work)
            )
            if is_its_cell and any(entry not in used and (entry.statement.sets or not used) for entry in work):
                return True
        return False

    def has_other_numbers(self, entries: Collection[Entry], called: str, names: Collection[str], numbers: Data) -> bool:
        """Whether any of `entries` read the table, drew, or set an answer, when that table had other `numbers`."""
        for cell in self.cells:
            for entry in cell.entries if cell.numbers.get(called, numbers) != numbers else ():
                is_answer = called in entry.statement.uses or entry.statement.sets.intersection(names) or cell.figures
                if entry in entries and is_answer and not entry.statement.is_function:
                    return True
        return False

    def imported(self) -> set[str]:
        return set().union(*(cell.imported for cell in self.cells))

    def working(self, names: Iterable[str], cells: Collection[Cell] = (), known: Collection[str] = ()) -> list[Entry]:
        """The statements, in order, on which the variables `names` and all of `cells` rest, but for those `known`.

        A stub counts for nothing, so working that was typed above one is found.
        """
        listed = [(cell, entry) for cell in self.cells for entry in cell.entries]
        # A function reads and changes its global names when it is called, not where it is defined.
        functions = {
            name: entry.statement
            for _, entry in listed
            if entry.statement.is_function and not entry.statement.is_stub
            for name in entry.statement.sets
        }
        fixed = self.imported()
        wanted, stubbed, found = _with_what_they_call(names, functions).difference(known), set[str](), []
        for cell, entry in reversed(listed):
            statement = entry.statement
            if statement.is_stub:
                stubbed |= statement.sets & wanted
                continue
            uses, changes = statement.uses, frozenset[str]() if statement.is_function else statement.changes
            if not functions.keys().isdisjoint(uses):
                uses = frozenset(_with_what_they_call(uses, functions))
                if not statement.is_function:
                    changes = changes.union(*(functions[name].changes for name in uses & functions.keys()))
            needed = statement.sets & wanted - (stubbed if cell.replaced else set())
            may_change = not cell.replaced and changes & wanted - fixed
            missed_star = "*" in statement.sets and entry.outcome is Outcome.UNREACHED
            if needed or may_change or cell in cells or missed_star:
                if not isinstance(statement.node, ast.If | ast.Try):
                    wanted -= statement.sets
                stubbed -= statement.sets
                if "lesson" not in statement.uses:
                    found.append(entry)
                    wanted |= uses.difference(known)
        return found[::-1]

    def last_setters(self) -> dict[str, Entry]:
        return {name: entry for cell in self.cells for entry in cell.entries for name in entry.statement.sets}

    def first_error(self, names: Iterable[str], cells: Collection[Cell] = ()) -> str:
        """The earliest failure among the statements that an answer rests on: later ones are only its echoes."""
        failed = [entry for entry in self.working(names, cells) if entry.error]
        return next((entry.error for entry in failed if entry.statement.sets or cells), "")


def _with_what_they_call(names: Iterable[str], functions: Mapping[str, Statement]) -> set[str]:
    found, fresh = set[str](), set(names)
    while fresh:
        found |= fresh
        fresh = {name for each in fresh & functions.keys() for name in functions[each].uses} - found
    return found


def journal_of(namespace: Mapping[str, Any]) -> Journal:
    """The journal of `namespace`, which is begun if there is none yet."""
    if not isinstance(journal := namespace.get(NAME), Journal):
        journal = Journal()
        if isinstance(namespace, dict):
            namespace[NAME] = journal
    return journal


def run_cell(source: str, namespace: dict[str, Any]) -> Cell:
    """Run a cell where there is no IPython, as the grader would: a line that fails stops only itself."""
    cell = journal_of(namespace).begin(source)
    for entry in cell.entries:
        run_entry(entry, namespace)
    cell.end()
    cell.error = next((entry.error for entry in cell.entries if entry.error), "")
    return cell
