"""From answers.csv, as a marker has filled it in, to a notebook for each student, which is graded like any other."""

import copy
import json
import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from ...errors import PipeflowError
from ...exercises.numbers import plain_id
from ...exercises.wording import NARROWED
from ...formats.tables import Table, read_table
from ...store.collected import Arrival
from ...store.papers import (
    NAME,
    ON_PAPER,
    PAPER,
    RECORD,
    SPARE,
    STUDENT,
    Column,
    Paper,
    columns_of,
    read_paper,
    vouched_for,
)
from ...store.roster import MOST_ID_BYTES, Roster, folded, folder_name
from ...store.template import Template
from ..lms import PLAIN, Label
from .attempts import Inbox
from .class_list import id_in

ANSWERS = "answers.csv"
_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xls")
_ABSENT = {"absent", "abs"}
_NO_ANSWER = re.compile(r"'?[-–—]+|blank|none|n/a", re.IGNORECASE)


@dataclass(frozen=True)
class Row:
    """`cells` has the text under each column that the file has, by the column's key."""

    number: int
    student: str
    paper: str
    cells: Mapping[str, str]


def typed_file(download: Path) -> Path | None:
    """The table of typed answers that `download` is, or that it holds beside the papers; None for an LMS's download."""
    if download.is_dir():
        return download / ANSWERS if (download / "papers.pdf").is_file() and (download / ANSWERS).is_file() else None
    return download if download.suffix.lower() in _SUFFIXES else None


def _places(table: Table, columns: Sequence[Column], lesson: str, notes: list[str]) -> dict[str, int]:
    """Where each column is. Two questions may ask for one variable, and are then told apart by their labels."""
    places: dict[str, int] = {}
    for at, heading in enumerate(table.header):
        said = heading.translate(NARROWED).casefold()
        openings = {folded(said.partition("(")[0]), folded(re.split(r"\W", said)[0])}
        fitting = [column for column in columns if folded(column.variable) in openings]
        label = re.search(r"\(q(\d+[a-z]?)", said)
        if len(fitting) > 1 and label:
            fitting = [column for column in fitting if column.label == label[1]]
        if label and not fitting:
            raise PipeflowError(f"{table.path.name} has the column {heading!r}, which {lesson} does not ask for.")
        if not fitting or (not label and folded(heading) in map(folded, (STUDENT, NAME, PAPER))):
            continue
        if len(fitting) > 1 or fitting[0].key in places:
            raise PipeflowError(f"{table.path.name}: the column {heading!r} is not the only one for its variable.")
        places[fitting[0].key] = at
    if not places:
        raise PipeflowError(f"{table.path.name} has no column of {lesson}'s, such as {columns[0].heading!r}.")
    if lacking := [column.variable for column in columns if column.key not in places]:
        notes.append(f"There is no column for {', '.join(lacking)}. Those stay as they were: at first, unanswered.")
    return places


def _rows(table: Table, places: Mapping[str, int]) -> list[Row]:
    headings = [folded(heading) for heading in table.header]
    student, paper = headings.index(folded(STUDENT)), headings.index(PAPER) if PAPER in headings else None
    return [
        Row(
            number,
            id_in(cells[student]),
            "" if paper is None else cells[paper],
            {key: cells[at].translate(NARROWED) for key, at in places.items()},
        )
        for number, cells in table.records
    ]


def _owner(row: Row, roster: Roster) -> str:
    """A student's id as the course has it. A spreadsheet may have dropped its zeros."""
    if not row.student:
        raise PipeflowError(f"it has answers but no {STUDENT}.")
    bare = folder_name(row.student).lstrip("0")
    people = roster.with_id(row.student) or [person for person in roster.people if person.id.lstrip("0") == bare]
    if len(people) == 1:
        return people[0].id
    if people or len(folder_name(row.student).encode()) > MOST_ID_BYTES:
        raise PipeflowError(f"{row.student[:40]} is not the id of one student.")
    if roster.people and SPARE not in row.paper.casefold():
        raise PipeflowError(f"{row.student} is not on the roster, and has no spare paper.")
    return folder_name(row.student)


def _dealt_to(row: Row, student: str, lesson: str, roster: Roster) -> str:
    """The id on the paper that was sat. The cell is the lesson's name, and after a slash any id but the student's."""
    other = plain_id(row.paper.partition("/")[2])
    if not other or re.fullmatch(rf"{SPARE}\d+", other):
        return other or student
    if len(people := roster.with_id(other)) != 1:
        raise PipeflowError(f"column {PAPER!r}: {row.paper!r} is no paper of {lesson}.")
    return people[0].id


def _mark(table: Table, row: int, text: str, column: Column) -> float:
    """The share of the exercise's points."""
    points = column.exercise.points
    mark = 0.0 if _NO_ANSWER.fullmatch(text) else table.number(text.removesuffix(f"/{points:g}"), row, column.heading)
    if not 0 <= mark <= points:
        raise ValueError(f"is not a mark from 0 to {points:g}")
    return mark / points if points else 0.0


def _line(table: Table, row: int, text: str, column: Column) -> str:
    if _NO_ANSWER.fullmatch(text):
        return ""
    # Whether 1,234 has a decimal mark or a thousands mark depends on the rest of the file.
    if figures := re.match(r"'?[-+−]?\d*(?:[.,]\d+)+(?:[eE][-+]?\d+)?", text):
        text = repr(table.number(figures[0], row, column.heading)) + text[figures.end() :]
    return column.exercise.typed(column.variable, text.lstrip("'"))


def _read(table: Table, row: Row, columns: Sequence[Column], paper: Paper, faults: list[str]) -> Paper:
    """`paper`, with what this row says in place of what was typed before. An empty cell takes no mark away."""
    answers, marks = dict(paper.answers), dict(paper.marks)
    for column in columns:
        text = row.cells.get(column.key)
        try:
            if column.by_hand:
                before = marks.get(column.exercise.id)
                marks[column.exercise.id] = _mark(table, row.number, text, column) if text else before
            elif text is not None:
                answers[column.key] = _line(table, row.number, text, column) if text else ""
        except PipeflowError as error:
            faults.append(str(error))
        except ValueError as error:
            faults.append(f"{table.path.name}, row {row.number}, column {column.heading!r}: {text!r} {error}.")
    return replace(paper, answers={key: line for key, line in answers.items() if line}, marks=marks)


def _notebook(template: Template, columns: Sequence[Column], paper: Paper) -> bytes:
    cells, lines = copy.deepcopy(template.cells), defaultdict(list)
    for column in columns:
        lines[column.exercise.id].append(paper.answers.get(column.key, f"{column.variable} = ..."))
    for cell in cells:
        name = cell.get("id", "")
        if name == "sign_in":
            cell["source"] = f"lesson.sign_in({paper.dealt_to!r})  # {ON_PAPER}"
        elif name in paper.marks:
            cell["source"] = ON_PAPER if cell["cell_type"] == "markdown" else f"# {ON_PAPER}"
        elif name in lines:
            cell["source"] = "\n".join(lines[name])
    return json.dumps({"cells": cells, "metadata": template.metadata, "nbformat": 4, "nbformat_minor": 5}).encode()


class TypedAnswers:
    """One file's rows, on their way into an `inbox`. The lists are of ids, or else of sentences."""

    def __init__(self, path: Path, inbox: Inbox, roster: Roster, encoding: str | None = None) -> None:
        self._inbox, self._roster, self._template = inbox, roster, inbox.templates[0]
        if not self._template.sheet:
            raise PipeflowError(f"{inbox.lesson} has none of Pipeflow's exercises, so answers cannot be typed for it.")
        exercises = inbox.course.exercises(inbox.lesson)
        self._columns = columns_of(exercises[name] for name in self._template.sheet["exercises"])
        wanted = f"{STUDENT}, as in the {ANSWERS} that `pipeflow paper` writes"
        self._table = read_table(path, lambda row: folded(STUDENT) in map(folded, row), wanted, encoding)
        self._rows = _rows(self._table, _places(self._table, self._columns, inbox.lesson, inbox.notes))
        for row in self._rows:
            other = row.paper.partition("/")[0]
            if other and folded(other).lstrip("0") != folded(inbox.lesson).lstrip("0"):
                raise PipeflowError(f"{path.name}, row {row.number}, is for {other}, and not for {inbox.lesson}.")
        self.new: list[str] = []
        self.unchanged: list[str] = []
        self.refused: list[str] = []

    def _where(self, *rows: Row) -> str:
        numbers = " and ".join(str(row.number) for row in rows)
        return f"{self._table.path.name}, {'rows' if len(rows) > 1 else 'row'} {numbers}"

    def _put(self, student: str, contents: dict[str, bytes]) -> bool:
        inbox, noted = self._inbox, len(self._inbox.notes)
        changed = inbox.put(student, Label(PLAIN, student, "", ()), contents, None)
        del inbox.notes[noted:]  # which speak of downloads
        inbox.log[student] = replace(inbox.log[student], withdrawn=False, refused=False)
        return changed

    def _refuse(self, student: str, faults: Sequence[str]) -> None:
        """So that the student counts as not yet marked, and not as absent, the faults are handed in for them.

        Answers that were collected before stay, and all that shows their mark will say that a correction is pending.
        """
        self.refused += faults
        if not self._inbox.folder(student).exists():
            self._put(student, {"answers_that_could_not_be_read.txt": "\n".join(faults).encode()})
        self._inbox.log[student] = replace(self._inbox.log.get(student, Arrival()), refused=True)

    def _take(self, student: str, row: Row) -> None:
        course, lesson, faults = self._inbox.course, self._inbox.lesson, list[str]()
        before = read_paper(course, lesson, student)
        paper = _read(self._table, row, self._columns, before or Paper(student), faults)
        try:
            other = _dealt_to(row, student, lesson, self._roster)
        except PipeflowError as error:
            return self._refuse(student, [*faults, f"{self._where(row)}, {error}"])
        if faults:
            return self._refuse(student, faults)
        # A student whose id has changed since keeps the numbers that were printed.
        if other != student or (row.paper and paper.dealt_to.startswith(SPARE)) or "/" in row.paper:
            paper = replace(paper, dealt_to=other)
        if before and (gone := before.answers.keys() - paper.answers.keys()):
            names = ", ".join(sorted(key.partition(".")[2] for key in gone))
            self._inbox.notes.append(f"{student} had answers for {names}, and now has none.")
        elif not before and any(self._inbox.folder(student).glob("*.ipynb")):
            self._inbox.notes.append(f"The notebook that {student} had handed in went to earlier_attempts/.")
        files = {f"{self._template.name}.ipynb": _notebook(self._template, self._columns, paper)}
        files[RECORD] = vouched_for(course, lesson, paper)
        (self.new if self._put(student, files) else self.unchanged).append(student)

    def take_all(self) -> None:
        sat, absent = defaultdict[str, list[Row]](list), set[str]()
        for row in self._rows:
            if not (filled := {text.casefold() for text in row.cells.values() if text}):
                continue
            try:
                student = _owner(row, self._roster)
            except PipeflowError as error:
                self.refused.append(f"{self._where(row)}: {error}")
                continue
            if filled <= _ABSENT:
                absent.add(student)
            else:
                sat[student].append(row)
        for student, rows in sat.items():
            if len(rows) > 1:
                self._refuse(student, [f"{self._where(*rows)}: each has answers for {student}. Keep one."])
            else:
                self._take(student, rows[0])
        for student in sorted(absent - sat.keys()):
            if self._inbox.folder(student).exists():
                self._inbox.withdraw(student)
                self._inbox.notes.append(f"{student} is now absent. Their answers went to earlier_attempts/.")
        if self._roster.people and (strangers := sorted(each for each in sat if not self._roster.with_id(each))):
            self._inbox.notes.append(f"Not on the roster, but collected from a spare paper: {', '.join(strangers)}.")
