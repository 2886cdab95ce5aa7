"""A paper exam, from the printed page to the gradebook. Answers are worked from the PDF's text, as a student's are."""

import csv
import json
import math
import re
import shutil

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pypdf import PdfReader
from simulated import hand_in, load

from pipeflow_lib.authoring.catalogue import on_offer
from pipeflow_lib.authoring.paper import check_wording
from pipeflow_lib.authoring.paper.questions import questions_of
from pipeflow_lib.classroom.intake.collect import collect
from pipeflow_lib.classroom.pages.feedback import write_feedback
from pipeflow_lib.classroom.papers import write_papers
from pipeflow_lib.classroom.release import release
from pipeflow_lib.classroom.results import Results, Standing, verdict_in
from pipeflow_lib.errors import PipeflowError
from pipeflow_lib.exercises.paper import range_in_words
from pipeflow_lib.grading.batch import grade
from pipeflow_lib.store.course import Course
from pipeflow_lib.store.gradebook import set_manual_marks

SETTINGS = """
[assignments.exam]
title = "Mid-term"
exercises = ["07/downstream", "07/water_main", "07/handbook", "07/bore_plot", "14/two_meters"]
[assignments.coding]
exercises = ["07/water_main", "08/colebrook_function", "02/critical_plot"]
"""
NAMES = {"001": "Simulated Zoë", "002": "模拟学生", "003": 'Simulated #panic("x") $y$ *z* \\', "004": "=1+1"}


@pytest.fixture(scope="module")
def printed(new_course):
    root = new_course().root
    with (root / "pipeflow.toml").open("a") as file:
        file.write(SETTINGS)
    with (root / "roster.csv").open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([("Student ID", "Name"), *NAMES.items()])
    done = write_papers(Course(root), "exam", root / "exam", root / "roster.csv", spares=1, formula_sheet=True)
    assert not [note for note in done.notes if "font" in note]
    return root


@pytest.fixture
def exam(printed, tmp_path):
    return Course(shutil.copytree(printed, tmp_path / "course"))


def pages(path):
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]


@pytest.fixture(scope="module")
def papers(printed):
    """The pages of each paper, by the id at their heads."""
    found = {}
    for page in pages(printed / "exam" / "papers.pdf"):
        found.setdefault(re.search(r"00\d|spare-1", page)[0], []).append(page)
    return found


def worked(paper, factor=1):
    """The answers to the water main, with the head loss out by `factor`."""
    text = " ".join(paper)
    bore, discharge, length, f = (float(re.search(rf", ?{label} ?(\d[\d.]*)", text)[1]) for label in "𝐷𝑄𝐿𝑓")
    velocity = discharge / 1000 / (math.pi * (bore / 1000) ** 2 / 4)
    loss = factor * f * length / (bore / 1000) * velocity**2 / 19.62
    return {"main_velocity": f"{velocity:.3g}", "main_loss": f"{loss:.4g}", "main_drop": f"{9.79 * loss:.4g}"}


def filled(course, rows):
    """The table with `rows` typed in. Each is under its student's id, or its spare paper's."""
    with (course.root / "exam" / "answers.csv").open(encoding="utf-8-sig", newline="") as file:
        header, *table = csv.reader(file)
    for row in table:
        for variable, text in rows.get(row[0] or row[2].partition("/")[2], {}).items():
            row[[heading.split()[0] for heading in header].index(variable)] = text
    return [header, *table]


def take(course, rows, delimiter=","):
    with (path := course.root / "typed.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, delimiter=delimiter).writerows(filled(course, rows))
    return collect(course, "exam", path)


def scores(course):
    grade(course, "exam", jobs=1)
    results = Results(course, "exam")
    return {s: [result.marks[item.key].score for item in results.items] for s, result in results.students.items()}


def test_the_printed_pages(printed, papers):
    assert list(papers) == [*NAMES, "spare-1"]
    for student, paper in papers.items():
        assert len(paper) % 2 == 0
        for number, page in enumerate(paper, 1):
            assert f"Page {number} of {len(paper)}" in page
            assert NAMES.get(student, "Name").replace(" ", "") in page.replace(" ", "")
        assert not re.search(r"[a-z]_[a-z]|variable|lesson", " ".join(paper))
        assert "Colebrook" in " ".join(paper)
    assert len({json.dumps(worked(paper)) for paper in papers.values()}) == 5
    pictures = [len(page.images) for page in PdfReader(printed / "exam" / "papers.pdf").pages[: len(papers["001"])]]
    assert sum(pictures) >= 3  # the main's sketch, the network and the Moody chart
    assert "'=1+1" in (printed / "exam" / "answers.csv").read_text("utf-8-sig")


def test_typed_answers_are_marked_as_a_notebooks_are(exam, papers):
    rows = {
        "001": worked(papers["001"]) | {"downstream": "(C)", "handbook": "1.5", "bore_plot": "2"},
        "002": worked(papers["002"], factor=4) | {"downstream": "a", "handbook": "0"},
        "003": {"downstream": "-"},
        "spare-1": worked(papers["spare-1"]) | {"student_id": "Late.Comer", "handbook": "2", "bore_plot": "1"},
    }
    assert take(exam, rows).missing == ["004"]
    assert scores(exam) == {
        "001": [1, 3, 1.5, 2, 0],
        "002": [0, 2, 0, 0, 0],
        "003": [0, 0, 0, 0, 0],
        "late.comer": [0, 3, 2, 1, 0],
    }
    results = Results(exam, "exam")
    standings = [results.standing(student) for student in NAMES]
    assert standings == [Standing.FINAL, Standing.PARTLY_MARKED, Standing.PARTLY_MARKED, Standing.MISSING]
    assert "Fanning" in verdict_in(results.marked_cells("002")[results.items[1]]).mistakes[0]
    write_feedback(results)
    page = exam.folder("feedback", "001", "exam", "exam.html").read_text("utf-8")
    assert "Not attempted" in page and not re.search("run (its|their) cell|changed this mark", page)
    page = exam.folder("feedback", "002", "exam", "exam.html").read_text("utf-8")
    assert "(b) h<sub>f</sub> = " in page and "accounts for (b) h_f" in page
    assert not re.search("main_loss|main_velocity|downstream =|<code>downstream", page)
    assert not any(receipt.flags or receipt.repairs for receipt in results.receipts.values())

    # A mark that is changed in the gradebook stays changed, until another is typed. An absent student's marks go.
    set_manual_marks(exam, "exam", {("001", "exam", "handbook"): 1, ("002", "exam", "handbook"): 1})
    rows["001"]["downstream"], rows["002"]["handbook"], rows["003"] = "b", "2", {"downstream": "absent"}
    assert take(exam, rows).unchanged == ["late.comer"]
    assert scores(exam) == {"001": [0, 3, 1, 2, 0], "002": [0, 2, 2, 0, 0], "late.comer": [0, 3, 2, 1, 0]}


def test_the_keys_ranges_and_mistakes_are_the_judges(exam, papers):
    key = " ".join(pages(exam.root / "exam" / "key.pdf"))
    rows = {}
    for student, end in (("001", 1), ("002", 2)):
        own = key[key.index(NAMES[student]) :].partition("(3 marks)")[2]
        ranges = list(re.finditer(r"([\d.]+) to ([\d.]+)", own))[:3]
        rows[student] = dict(zip(worked(papers[student]), (found[end] for found in ranges), strict=True))
        fannings = float(re.search(r"([\d.]+) ?: mixed up Fanning", own)[1])
        assert fannings == pytest.approx(float(worked(papers[student], 4)["main_loss"]), rel=0.01)
    take(exam, rows)
    assert [marks[1] for marks in scores(exam).values()] == [3, 3]


@given(st.floats(-1e6, 1e6).filter(lambda x: abs(x) > 1e-4), st.floats(0.005, 0.1))
def test_a_printed_range_lies_within_the_real_one(value, tolerance):
    low, high = value - tolerance * abs(value), value + tolerance * abs(value)
    first, last = (float(end.replace(",", "")) for end in range_in_words(low, high).split(" to "))
    assert low - 1e-9 <= first < value < last <= high + 1e-9


def test_a_file_as_spreadsheets_save_it(exam, papers):
    rows = {"001": worked(papers["001"]) | {"handbook": "1.5"}}
    assert take(exam, rows).new == ["001"]
    commas = {"001": {variable: text.replace(".", ",") for variable, text in rows["001"].items()}}
    assert take(exam, commas, ";").unchanged == ["001"]
    book = openpyxl.Workbook()
    for row in filled(exam, rows):
        book.active.append([float(cell) if re.fullmatch(r"[\d.]+", cell) else cell for cell in row])  # 001 becomes 1
    book.save(exam.root / "typed.xlsx")
    assert collect(exam, "exam", exam.root / "typed.xlsx").unchanged == ["001"]


@pytest.mark.parametrize(
    ("variable", "text"),
    [
        ("main_loss", "12O"),
        ("main_loss", "1.2.3"),
        ("main_loss", "12 or 13"),
        ("main_loss", "12 kg"),
        ("main_loss", "1,234"),
        ("main_loss", "2027-03-01"),
        ("main_loss", "__import__('os')"),
        ("downstream", "z"),
        ("handbook", "2.5"),
        ("handbook", "good"),
    ],
)
def test_a_cell_that_cannot_be_read_is_named(exam, variable, text):
    done = take(exam, {"001": {"downstream": "c"}, "002": {"downstream": "c", variable: text}})
    (fault,) = done.refused
    assert f"row 3, column '{variable} (" in fault and text in fault
    assert (done.new, done.missing) == (["001"], ["003", "004"])
    assert Results(exam, "exam", allow_empty=True).standing("002") is Standing.NOT_GRADED


def test_a_correction_that_cannot_be_read_keeps_the_mark_from_looking_final(exam):
    row = {"downstream": "c", "handbook": "1", "bore_plot": "1"}
    settings = exam.root / "pipeflow.toml"
    settings.write_text(settings.read_text("utf-8").replace("percent_per_day = 0", "percent_per_day = 10"), "utf-8")
    exam = Course(exam.root)
    take(exam, {"001": row})
    assert scores(exam) == {"001": [1, 0, 1, 1, 0]} and not Results(exam, "exam").warnings()
    take(exam, {"001": row | {"main_loss": "16.3.4"}})
    assert scores(exam) == {"001": [1, 0, 1, 1, 0]}
    assert Results(exam, "exam").warnings() == ["001: the row that was last typed could not be read."]
    take(exam, {"001": row})
    assert not Results(exam, "exam").warnings()


def test_releasing_an_exam_again_says_not_to_upload_it(exam):
    assert "upload nothing" in release(exam, "exam").notes[-1]


def test_what_is_refused(exam):
    with pytest.raises(PipeflowError, match="08/colebrook_function, 02/critical_plot cannot be done on paper"):
        write_papers(exam, "coding", exam.root / "coding")
    assert not (exam.root / "coding").exists()
    done = take(exam, {"001": {"student_id": "0011", "downstream": "c"}, "spare-1": {"downstream": "c"}})
    assert ["not on the roster" in done.refused[0], "no student_id" in done.refused[1]] == [True, True]
    shutil.copy(exam.root / "typed.csv", exam.root / "exam" / "answers.csv")
    with pytest.raises(PipeflowError, match="has been filled in"):
        write_papers(exam, "exam", exam.root / "exam")
    with pytest.raises(PipeflowError, match="is for resit, and not for exam"):
        take(exam, {"002": {"paper": "resit", "downstream": "c"}})


def test_a_student_cannot_upload_marks(exam):
    hand_in(exam, "001", load(exam, "release", "exam"), lesson="exam")
    forged = {"dealt_to": "001", "answers": {}, "marks": {"handbook": 1.0}, "format": 1}
    hand_in(exam, "001", json.dumps(forged, indent=1, sort_keys=True).encode(), "paper.json", "exam")
    assert scores(exam) == {"001": [0, 0, 0, 0, 0]}


def test_every_shipped_question_prints_without_python(tmp_path):
    fitting = [entry.reference for entry in on_offer(tmp_path) if entry.fits_paper]
    (tmp_path / "pipeflow.toml").write_text(f'seed = "x"\n[assignments.all]\nexercises = {json.dumps(fitting)}')
    questions = questions_of(Course(tmp_path), "all")
    check_wording(questions)
    for question in questions:
        assert not re.search(r"`|\blibrary|widget|Python|in quotes", question.text + question.after), question.task.id
        assert all(box.variable in question.task.header.symbols for box in question.form.boxes if box.share)
        assert question.form.boxes or question.form.scheme
