"""Reading a table as people save one: CSV, TSV or xlsx, in any usual encoding, perhaps under a title."""

import codecs
import csv
import io
import math
import re
import unicodedata
import zipfile
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from ..errors import PipeflowError

MOST_BYTES, MOST_ROWS, MOST_COLUMNS = 20_000_000, 100_000, 2000
_MARKS = {
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF32_LE: "utf-32-le",  # before UTF-16's, with which it begins
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_NARROW = {0x2212: "-"} | {wide: chr(wide - 0xFEE0) for wide in range(0xFF01, 0xFF5F)}
CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp932", "gbk", "cp949", "big5"]


def tidy(text: str) -> str:
    """Text with single plain spaces, composed accents and no invisible marks."""
    return " ".join(unicodedata.normalize("NFC", re.sub("[\ufeff\u200b\u200e\u200f]", "", text)).split())


@dataclass
class Table:
    """`records` holds each non-empty row below the header, padded to its width, with its number in a spreadsheet.

    The other fields say how the file was saved, so that it can be written back the same way. `guessed` is true when
    nothing in the file fixed its encoding. `decimal` and `thousands` are the marks that its cells prove, if any.
    `numeric` holds the row and text of each cell that a workbook stores as a number, which needs no guessing.
    `above` holds the rows over the header, and `repeats` the numbers of those below that only repeat it.
    """

    path: Path
    header: list[str] = field(default_factory=list)
    records: list[tuple[int, list[str]]] = field(default_factory=list)
    sheet: str | None = None
    raw_rows: list[str] = field(default_factory=list)
    delimiter: str = ","
    encoding: str = "utf-8"
    mark: bytes = b""
    guessed: bool = False
    decimal: str = ""
    thousands: str = ""
    header_row: int = 0
    numeric: set[tuple[int, str]] = field(default_factory=set, repr=False)
    above: list[tuple[int, list[str]]] = field(default_factory=list)
    repeats: list[int] = field(default_factory=list)

    @property
    def seems_cut_short(self) -> bool:
        """Whether a text file stops inside its last row, though each row above that has all its cells."""
        if len(self.records) < 2 or not self.raw_rows or self.raw_rows[-1].endswith(("\n", "\r")):
            return False
        *above, last = (len(_split(self.raw_rows[row - 1], self.delimiter)[0][0]) for row, _ in self.records[-20:])
        return last < min(above)

    def number(self, text: str, row: int, column: str) -> float:
        """A cell's value, whichever decimal mark the file uses, or an error that names the cell."""
        where = f"{self.path.name}, row {row}, column {column!r}"
        if (row, text) in self.numeric:
            return float(text)
        bare = re.sub(r"(?<=\d)[ '’](?=\d{3}(?!\d))", "", text.translate(_NARROW)).lstrip("'")
        if re.fullmatch(_EITHER, bare):
            mark = bare[-4]
            if mark == self.thousands:
                bare = bare.replace(mark, "")
            elif mark != (self.decimal or ("" if self.delimiter == ";" else ".")):
                raise PipeflowError(
                    f"{where}: {text!r} could have a decimal mark or a thousands mark. "
                    f"Write {bare.replace(mark, '')} for a whole number, or add a zero for a decimal: {bare}0."
                )
        elif re.fullmatch(_GROUPED, bare):
            bare = bare.replace("." if _decimal_mark(bare) == "," else ",", "")
        if not re.fullmatch(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d{1,2})?", bare):
            raise PipeflowError(f"{where}: {text!r} is not a number." if text else f"{where} is empty.")
        return float(bare.replace(",", "."))


_EITHER = r"[+-]?[1-9]\d{0,2}[.,]\d{3}"
_GROUPED = r"[+-]?[1-9]\d{0,2}((\.\d{3})+(,\d+)?|(,\d{3})+(\.\d+)?)"


def _decimal_mark(text: str) -> str:
    """The decimal mark that one cell proves, if it proves one: 1,234 does not."""
    if re.fullmatch(_EITHER, text):
        return ""
    if re.fullmatch(_GROUPED, text):
        return "," if re.match(r"[+-]?\d+\.", text) else "."
    found = re.fullmatch(r"[+-]?\d*([.,])\d+([eE][+-]?\d+)?", text)
    return found[1] if found else ""


def _refuse_damaged_utf8(data: bytes, name: str) -> None:
    """A code page would garble every sound letter of a file that is UTF-8 but for a stray byte."""
    text = data.decode("utf-8", "replace")
    sound = len(re.findall("[\xa0-\u017f\u2010-\u20ac]", text))
    if sound >= text.count("\ufffd"):
        line = len(text[: text.index("\ufffd") + 1].splitlines())
        raise PipeflowError(f"{name}, line {line}, has a character that is not UTF-8, as the rest is. Type it again.")


def _decode(data: bytes, table: Table, encoding: str | None) -> str:
    table.mark = next((mark for mark in _MARKS if data.startswith(mark)), b"")
    if table.mark or encoding:
        table.encoding = _MARKS.get(table.mark) or str(encoding)
    elif data.count(0) > len(data) / 8:
        table.encoding = "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    elif data.decode("utf-8", "ignore").encode() != data:
        from charset_normalizer import from_bytes

        _refuse_damaged_utf8(data, table.path.name)
        # Western text has its accented letters singly, among plain ones; other scripts have runs of them.
        western = not re.search(rb"[\x80-\xff]{3}|[\x81\x8d\x8f\x90\x9d]|[a-z][\xb3\xb9\xbf][a-z]", data)
        best = None if western else from_bytes(data, cp_isolation=CODE_PAGES).best()
        table.encoding, table.guessed = best.encoding if best else "cp1252", True
    try:
        text = data[len(table.mark) :].decode(table.encoding)
        sound = text.partition("\0")[0]
        if sound == text:
            return text
    except LookupError:
        raise PipeflowError(f"The encoding {table.encoding!r} is not known. Try utf-8 or cp1252.") from None
    except UnicodeDecodeError as error:
        sound = error.object[: error.start].decode(table.encoding, "replace")
    where = f"{table.path.name}, line {len((sound + '.').splitlines())},"
    raise PipeflowError(f"{where} is not text in {table.encoding}. Save it as CSV (UTF-8) or as xlsx.")


def _split(text: str, delimiter: str) -> tuple[list[list[str]], list[str]]:
    """The rows' cells, and each row's own text."""
    lines, rows, raw, start = io.StringIO(text, newline="").readlines(), [], [], 0
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    for row in reader:
        rows.append(row)
        raw.append("".join(lines[start : reader.line_num]))
        start = reader.line_num
    return rows, raw


def _refuse_open_quote(table: Table, rows: list[list[str]]) -> None:
    """A quotation mark that is never closed swallows the rows below it."""
    for number, (row, raw) in enumerate(zip(rows, table.raw_rows, strict=True), 1):
        if any("\n" in cell.strip() or "\r" in cell.strip() for cell in row):
            try:
                list(csv.reader([raw], delimiter=table.delimiter, skipinitialspace=True, strict=True))
            except csv.Error:
                raise PipeflowError(f"{table.path.name}, row {number}, has a quotation mark left open.") from None


class _Numeric(str):
    """The text of a cell that a workbook stores as a number."""


def _sheets(data: bytes, name: str) -> dict[str, list[list[str]]]:
    import openpyxl

    def shown(cell: object) -> str:
        value, pattern = getattr(cell, "value", None), getattr(cell, "number_format", "") or ""
        if isinstance(value, bool) or not isinstance(value, int | float) or not math.isfinite(value):
            return "" if value is None else str(value)
        if value == int(value):
            return _Numeric(str(int(value)).zfill(len(pattern) if set(pattern) == {"0"} else 0))  # an id such as 00123
        return _Numeric(value)

    try:
        if sum(entry.file_size for entry in zipfile.ZipFile(io.BytesIO(data)).infolist()) > 10 * MOST_BYTES:
            raise PipeflowError(f"{name} unpacks to more than {MOST_BYTES // 100_000} MB, which is the limit.")
        sheets = {}
        for sheet in openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets:
            sheet.reset_dimensions()  # some programs record a wrong size
            rows = zip(range(MOST_ROWS + 1), sheet.iter_rows(), strict=False)
            cells = [[shown(cell) for cell in row[:MOST_COLUMNS]] for _, row in rows]
            width = max(map(len, cells), default=0)  # a note beside the table is no stray cell
            sheets[sheet.title] = [row + [""] * (width - len(row)) for row in cells]
        return sheets
    except PipeflowError:
        raise
    except Exception as error:
        raise PipeflowError(f"{name} is not a workbook that can be read ({error}). Save it as xlsx or CSV.") from error


def _take(table: Table, rows: list[list[str]], is_header: Callable[[list[str]], bool]) -> bool:
    tidied = ([tidy(cell) for cell in row] for row in rows[:50])
    at = next((n for n, row in enumerate(tidied) if any(row) and is_header(row)), None)
    if at is None:
        return False
    if len(rows) > MOST_ROWS:
        raise PipeflowError(f"{table.path.name} has more than {MOST_ROWS:,} rows, which is the limit.")
    table.header, table.header_row = [tidy(cell) for cell in rows[at]], at + 1
    for number, row in enumerate(rows, 1):
        cells, width = [tidy(cell) for cell in row], len(table.header)
        table.numeric.update((number, str(cell)) for cell in row if isinstance(cell, _Numeric))
        if number == table.header_row or not any(cells):
            continue
        if number < table.header_row:
            table.above.append((number, cells))
        elif any(cells[width:]):
            cause = "" if table.sheet else f" Is there a {table.delimiter!r} in a cell that is not in quotation marks?"
            raise PipeflowError(f"{table.path.name}, row {number}, has more cells than the header has names.{cause}")
        elif cells[:width] == table.header:
            table.repeats.append(number)
        else:
            table.records.append((number, (cells + [""] * width)[:width]))
    typed = {cell for number, row in table.records for cell in row if (number, cell) not in table.numeric}
    marks = {_decimal_mark(cell) for cell in typed} - {""}
    table.decimal = marks.pop() if len(marks) == 1 else "." if table.sheet and not marks else ""
    if table.decimal and any(re.fullmatch(_GROUPED, cell) and _decimal_mark(cell) for cell in typed):
        table.thousands = "." if table.decimal == "," else ","
    return True


def read_table(
    path: str | Path, is_header: Callable[[list[str]], bool], wanted: str, encoding: str | None = None
) -> Table:
    """The table under the first row that `is_header` accepts. `wanted` describes that row, for when there is none."""
    table = Table(Path(path))
    name = table.path.name
    if not table.path.is_file():
        raise PipeflowError(f"There is no file {path}.")
    if table.path.stat().st_size > MOST_BYTES:
        raise PipeflowError(f"{name} is larger than {MOST_BYTES // 1_000_000} MB, which is the limit for a table.")
    try:
        data = table.path.read_bytes()
    except OSError as error:
        raise PipeflowError(f"{name} cannot be read ({error.strerror}). Is it open in another program?") from None
    if not data.strip():
        raise PipeflowError(f"{name} is empty. It needs a header row with {wanted}.")
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise PipeflowError(f"{name} is in Excel's old binary format. Save it as xlsx or CSV.")
    if data.startswith(b"PK\x03\x04"):
        for table.sheet, rows in _sheets(data, name).items():
            if _take(table, rows, is_header):
                return table
    else:
        text = _decode(data, table, encoding)
        try:
            splits = {delimiter: _split(text, delimiter) for delimiter in ",;\t|"}
        except csv.Error as error:
            raise PipeflowError(f"{name} is not a table: {error}. Is a quotation mark left open?") from None

        def width(delimiter: str) -> int:
            return max(
                (len(r) for r in splits[delimiter][0][:50] if is_header([tidy(c) for c in r] or [""])), default=0
            )

        table.delimiter = max(splits, key=width)
        rows, table.raw_rows = splits[table.delimiter]
        _refuse_open_quote(table, rows)
        if _take(table, rows, is_header):
            return table
    raise PipeflowError(f"{name} has no header row with {wanted}.")
