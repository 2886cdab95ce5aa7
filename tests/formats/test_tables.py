"""Tables as people save them give the clean file's cells, or a message that says where and why."""

import openpyxl
import pytest

from pipeflow_lib.errors import PipeflowError
from pipeflow_lib.formats.tables import read_table

CLEAN = "Name,Mark\nZoë Müller,12.5\nJosé,7\n"


@pytest.fixture
def read(tmp_path):
    def read(content, **options):
        path = tmp_path / "marks.csv"
        if isinstance(content, list):
            book = openpyxl.Workbook()
            book.active.append(["A cover sheet"])
            sheet = book.create_sheet("Marks")
            for row in content:
                sheet.append(row)
            book.save(path)
        else:
            path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_table(path, lambda row: "Mark" in row, "a Mark column", **options)

    return read


def marks(table):
    return [table.number(cells[1], row, "Mark") for row, cells in table.records]


@pytest.mark.parametrize(
    "content",
    [
        *(CLEAN.encode(code) for code in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")),
        *(CLEAN.replace("\n", end) for end in ("\r\n", "\r", "\n\n", ",,\n")),
        *(CLEAN.replace(",", gap).replace(".", ",") for gap in ";\t|"),
        "Term 1, group B\n\n" + CLEAN,
        "sep=;\n" + CLEAN.replace(",", ";"),
        CLEAN.replace("José", "Name,Mark\nJose\u0301"),
        CLEAN.replace("12.5", ' "12,5"').replace("ë ", "ë\xa0"),
        CLEAN.replace("12.5", "１２．５"),
        [["Term 1"], [], ["Name", "Mark"], ["Zoë Müller", 12.5, None, "a note"], ["José", "7"]],
    ],
)
def test_every_way_of_saving_gives_the_same(read, content):
    table = read(content)
    assert [cells[0] for _, cells in table.records] == ["Zoë Müller", "José"] and marks(table) == [12.5, 7]


@pytest.mark.parametrize(
    ("name", "code"), [("Иванова Мария Петровна", "cp1251"), ("山田 太郎 やまだ たろう", "cp932"), ("Strauß", "cp1252")]
)
def test_a_code_page_is_found_and_flagged_as_a_guess(read, name, code):
    content = f"Name,Mark\n{name},1\n".encode(code)
    assert read(content).guessed and read(content).records[0][1][0] == name
    assert not read(content, encoding=code).guessed


def test_rows_are_numbered_as_a_spreadsheet_shows_them(read):
    table = read('Title\nName;Mark\n"two\nlines";1\n\nB;2\n')
    assert (table.header_row, [row for row, _ in table.records], table.delimiter) == (2, [3, 5], ";")
    assert "".join(table.raw_rows) == 'Title\nName;Mark\n"two\nlines";1\n\nB;2\n'


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("Name;Mark\nA;1,250\nB;0,5\n", [1.25, 0.5]),
        ("Name;Mark\nA;1.250\nB;1.000,5\n", [1250, 1000.5]),
        ('Name,Mark\nA,"1,250"\nB,"1,000.5"\n', [1250, 1000.5]),
        ("Name,Mark\nA,1.250\nB,1 250\nC,−2e-3\n", [1.25, 1250, -0.002]),
        ([["Name", "Mark"], ["A", 1.125], ["B", "0,5"]], [1.125, 0.5]),
    ],
)
def test_the_file_settles_its_decimal_mark(read, content, expected):
    assert marks(read(content)) == expected


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("Name;Mark\nA;1.250\nB;0,5\n", "row 2.*thousands"),
        ("Name;Mark\nA;1.250\n", "row 2.*thousands"),
        ('Name,Mark\nA,"1,250"\n', "1250 for a whole number, or add a zero for a decimal: 1,2500"),
        ([["Name", "Mark"], ["A", "1.250"], ["B", "0,5"]], "row 2.*thousands"),
        ([["Name", "Mark"], ["A", True]], "row 2.*not a number"),
        ("Name,Mark\nA,nan\n", "row 2.*not a number"),
        ("Name,Mark\nA,10²\n", "row 2.*not a number"),
        ("Name,Mark\nA,\n", "row 2.*empty"),
        ("Name,Mark\nA,12,5\n", "row 2.*more cells"),
        ('Name,Mark,Note\nA,1,"late\nB,2,\n', "row 2.*quotation mark"),
        ('Name,Mark,Note\nA,1,"late\nB,2,"ill\nC,3,\n', "row 2.*quotation mark"),
        (CLEAN.encode() + b"Ren\xe9,3\n", "line 4.*not UTF-8"),
        (CLEAN + "A\0,3\n", "line 4.*not text"),
        (b"\xd0\xcf\x11\xe0", "old binary format"),
        (b"PK\x03\x04 cut short", "not a workbook"),
        ("", "empty"),
        ("Name,Score\nA,1\n", "no header row with a Mark column"),
    ],
)
def test_a_fault_is_named(read, content, words):
    with pytest.raises(PipeflowError, match=words):
        marks(read(content))


def test_a_missing_file_and_an_unknown_encoding(read, tmp_path):
    with pytest.raises(PipeflowError, match="no file"):
        read_table(tmp_path / "absent.csv", any, "anything")
    with pytest.raises(PipeflowError, match="not known"):
        read(CLEAN, encoding="ansii")
