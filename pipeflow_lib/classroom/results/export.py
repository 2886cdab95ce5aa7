"""Marks as a plain table, or filled into one column of the instructor's own LMS file."""

import hashlib
import io
import math
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from ...content import lesson_names
from ...errors import PipeflowError, unknown
from ...formats.files import write_atomically
from ...formats.sentences import counted, some
from ...formats.spreadsheets import as_csv, as_xlsx
from ...formats.tables import Table
from ...store.course import Course
from ...store.roster import Roster, columns, folded, folder_name
from ..intake.class_list import keep_known_ids, read_gradebook_file
from ..lms import MAXIMUM_COLUMNS, SYSTEMS
from .marks import Result, Results, Standing

_GRADE = ["grade", "bewertung", "calificacion", "nota", "valutazione", "cijfer", "mark", "score"]
_EXCUSED = ("ex", "excused", "exempt")
_ASSIGNMENT = re.compile("|".join(lms.marks_header for lms in SYSTEMS), re.IGNORECASE)


def _plain(results: Results, excel: bool) -> bytes:
    names = [item.graded if len(results.templates) > 1 or not item.question else item.answer for item in results.items]
    rows: list[list[Any]] = [["student_id", "name", "score", "max_score", "late_penalty", "status", *names]]
    current = results.current
    for student in sorted({*results.students, *results.problems, *(person.id for person in results.roster.people)}):
        result, standing = current.get(student), results.standing(student)
        status = standing.value if standing is Standing.EXCUSED else results.problems.get(student, standing.value)
        if result is None or standing is Standing.EXCUSED:
            rows.append([student, results.roster.name_of(student), None, results.points, None, status])
            continue
        if result.group:
            status += f" ({result.group}, as {result.holder})"
        scores = [result.marks[item.key].score for item in results.items]
        rows.append([student, result.name, result.total, results.points, round(result.penalty, 2), status, *scores])
    return as_xlsx(rows) if excel else as_csv(rows)


def _saved(book: Any) -> bytes:
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def _has_words(header: str, name: str) -> bool:
    wanted, words = (" ".join(filter(None, map(folded, re.split(r"[\W_]+", text)))) for text in (name, header))
    return bool(wanted) and f" {wanted} " in f" {words} "


def _is_filled(cell: str) -> bool:
    return cell.casefold() not in ("", "-", "needs grading", "manual posting", "muted", *_EXCUSED)


def _column(table: Table, listed: Roster, lesson: str, named: str | None, others: Sequence[str]) -> int:
    """The column that is asked for; or named after the lesson; or the only one for marks, if it is still empty."""

    def about(at: int, lesson: str) -> bool:
        return _has_words(table.header[at], lesson.lstrip("0123456789"))

    every = range(len(table.header))
    takes_marks = [at for at in every if _ASSIGNMENT.search(table.header[at])]
    if named:
        found = columns(table, [folded(named)]) or [at for at in every if _has_words(table.header[at], named)]
        if not found:
            raise unknown("column", named, table.header)
    elif not (found := [at for at in takes_marks or every if about(at, lesson)]):
        graded = takes_marks or columns(table, _GRADE + ["note"] * bool(columns(table, MAXIMUM_COLUMNS)))[:1]
        rows = {person.row for person in listed.people}
        used = any(_is_filled(cells[at]) for at in graded for row, cells in table.records if row in rows)
        found = [] if used or any(about(at, other) for at in graded for other in others) else graded
    if len(found) != 1:
        offered = ", ".join(repr(table.header[at]) for at in found or takes_marks or every)
        raise PipeflowError(f"Say with --column which column of {table.path.name} takes the marks: {offered}.")
    return found[0]


def _with_cell(raw: str, delimiter: str, column: int, value: str) -> str:
    """One row's text with one cell changed, and every other character as it was."""
    body = raw.rstrip("\r\n")
    mark = re.escape(delimiter)
    cells = [found[1] for found in re.finditer(rf'{mark}( *"(?:[^"]|"")*"[^{mark}]*|[^{mark}]*)', delimiter + body)]
    cells += [""] * (column + 1 - len(cells))
    cells[column] = f'"{value}"' if cells[column].startswith('"') or delimiter in value else value
    return delimiter.join(cells) + raw[len(body) :]


def _filled(table: Table, column: int, marks: Mapping[int, float]) -> bytes:
    if table.sheet is not None:
        import openpyxl

        book = openpyxl.load_workbook(io.BytesIO(table.path.read_bytes()))
        for row, mark in marks.items():
            book[table.sheet].cell(row, column + 1, mark)
        return _saved(book)
    rows, decimal = list(table.raw_rows), table.decimal or ("," if table.delimiter == ";" else ".")
    for row, mark in marks.items():
        rows[row - 1] = _with_cell(rows[row - 1], table.delimiter, column, f"{mark:.2f}".replace(".", decimal))
    return table.mark + "".join(rows).encode(table.encoding)


def _by_row(listed: Roster, results: Results) -> dict[int, Result]:
    """The result that belongs in each row of the instructor's file."""
    if listed.anonymous:
        # Its rows have only the participant numbers, or the groups' names, that the download had.
        numbered = {arrival.who: results.students.get(student) for student, arrival in results.arrivals.items()}
        grouped = {folded(result.group): result for result in results.submissions.values() if result.group}
        return {p.row: r for p in listed.people if (r := grouped.get(folded(p.group)) or numbered.get(p.lms_id))}
    by_id, found = {folder_name(student): result for student, result in results.students.items()}, {}
    for person in listed.people:
        # In a course with no roster, the files' names may have given any of the person's ids.
        others = () if results.roster.people else map(folder_name, person.aliases)
        known = by_id.keys() & {folder_name(person.id)} or by_id.keys() & others
        if len(known) == 1:
            found[person.row] = by_id[known.pop()]
    return found


def _into(results: Results, table: Table, named: str | None, out_of: float | None, notes: list[str]) -> bytes:
    listed = keep_known_ids(table, results.roster)
    others = [*lesson_names(), *results.course.settings.assignments]
    column, found = _column(table, listed, results.lesson, named, others), _by_row(listed, results)
    maximum = out_of or next(filter(None, (lms.maximum(table, column) for lms in SYSTEMS)), None)
    if not maximum:
        maximum = results.points
        notes.append(f"{table.path.name} gives no maximum for the column, so the marks are not scaled. See --out-of.")
    if not found:
        raise PipeflowError(f"Nobody in {table.path.name} has a mark for {results.lesson}. Is it the right class?")
    had = {row: cells[column] for row, cells in table.records if row in found}
    excused = [
        result.student
        for row, result in found.items()
        if had[row].casefold() in _EXCUSED or results.standing(result.student) is Standing.EXCUSED
    ]
    if excused:
        notes.append(f"Left as excused: {some(excused)}.")
    if outdated := [result.student for result in found.values() if result.student in results.outdated]:
        notes.append(f"Not filled, since their marks are out of date: {some(outdated)}.")
    scale, left = maximum / (results.points or 1), {*excused, *outdated}
    marks = {row: round(r.total * scale, 2) for row, r in found.items() if r.student not in left}
    notes.append(f"Filled {counted(len(marks), 'mark')}, out of {maximum:g}, into {table.header[column]!r}.")
    filled = {result.holder if listed.anonymous else result.student for result in found.values()}
    if absent := [s for s, r in results.students.items() if (r.holder if listed.anonymous else s) not in filled]:
        notes.append(f"Not in {table.path.name}, so left out: {some(absent)}.")
    if replaced := [found[row].student for row in marks if _is_filled(had[row])]:
        notes.append(f"The new file replaces marks that the column already had, for {some(replaced)}.")
    return _filled(table, column, marks)


def write_output(course: Course, output: Path, data: bytes, force: bool) -> None:
    """Replace only a file that is exactly as an earlier export left it: any other may hold the instructor's work."""
    ours = course.root / ".pipeflow" / "exported"
    if output.exists() and not (force or (ours / hashlib.sha256(output.read_bytes()).hexdigest()).exists()):
        raise PipeflowError(f"{output} already exists. Choose another name, or add --force to replace it.")
    write_atomically(ours / hashlib.sha256(data).hexdigest(), "")
    write_atomically(output, data)


def export(
    results: Results,
    output: Path,
    into: Path | None = None,
    column: str | None = None,
    out_of: float | None = None,
    encoding: str | None = None,
    force: bool = False,
) -> Sequence[str]:
    """Write the marks to `output`. Returns what the instructor should know."""
    notes, excel = list[str](), output.suffix.casefold() == ".xlsx"
    if out_of is not None and not 0 < out_of < math.inf:
        raise PipeflowError(f"--out-of must be a positive number, not {out_of}.")
    results.require_current()
    if into is None:
        data = _plain(results, excel)
    elif output.resolve() == into.resolve():
        raise PipeflowError("--output must be a new file, so that the one you downloaded stays as it is.")
    else:
        table = read_gradebook_file(into, encoding, results.roster.id_column)
        if excel != (table.sheet is not None):
            raise PipeflowError(f"The output keeps the format of {into.name}, so give it the same ending.")
        data = _into(results, table, column, out_of, notes)
    write_output(results.course, output, data, force)
    results.penalties.write()
    return notes + results.warnings()
