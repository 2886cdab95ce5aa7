"""Building the book: a course's own, again after an edit, and when a download fails."""

import itertools
import json
import math
import re
import shutil
import subprocess
from dataclasses import replace

import nbformat
import pytest
from hypothesis import given
from hypothesis import strategies as st
from simulated import LESSON

from pipeflow_lib.authoring.assignments import note_release
from pipeflow_lib.authoring.site import Book, build_book, python
from pipeflow_lib.authoring.site.chapters import chapter
from pipeflow_lib.authoring.site.sliders import thinned
from pipeflow_lib.content import ROOT
from pipeflow_lib.errors import PipeflowError
from pipeflow_lib.exercises.kinds.problem.following import tabulate
from pipeflow_lib.exercises.manuscript import read_manuscript
from pipeflow_lib.exercises.notebook.sheet import sheet_in
from pipeflow_lib.widgets.controls import Menu, Slider

SMALL = Book(sets=2, strokes=1, density=1)
OTHER = "10_minor_losses"


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def delivered(path):
    return json.loads(path.read_text().removeprefix("Book.deliver(").rstrip(")\n"))


def edit(path, old, new):
    assert old in (text := path.read_text("utf-8"))
    path.write_text(text.replace(old, new, 1), "utf-8")


@pytest.fixture(scope="module")
def shipped(tmp_path_factory):
    return build_book(tmp_path_factory.mktemp("shipped"), SMALL, lessons=[LESSON]).front_page.parent


def test_a_courses_own_book(course, shipped, tmp_path):
    book, own = shutil.copytree(shipped, tmp_path / "book"), replace(SMALL, course=course.root)
    (book / "CNAME").write_text("mine")
    for name in (f"solutions/{OTHER}.md", f"autograde_tests/{OTHER}.py"):
        shutil.copy(ROOT / name, course.root / name)
    with (course.root / "pipeflow.toml").open("a") as settings:
        settings.write(f'[lessons.{LESSON}]\nskip = ["handbook"]\n')
    assert build_book(book, own).lessons == [LESSON, OTHER]

    # It was built over a book that had every solution, and nothing of them may be left, even in what Sphinx keeps.
    secrets = [b"Water cannot pile up", b"Model answer", b"Worked solution", b"What to look for", b"BEGIN SOLUTION"]
    assert all(any(secret in data for data in contents(shipped).values()) for secret in secrets[:4])
    assert not [(path, s) for path, data in contents(book).items() for s in secrets if s in data]
    assert not list(book.glob("notebooks/*")) and not list(book.glob("answers/*/downstream.js"))
    sets = delivered(book / "answers" / LESSON / "water_main.js")["sets"]
    released = sheet_in(nbformat.read(course.folder("release", LESSON, f"{LESSON}.ipynb"), 4).cells)
    assert len(sets) == len(released["exercises"]["water_main"]["keys"])
    assert not any(step["routes"] for each in sets for step in each["steps"].values())
    assert list(shipped.glob("worked/*/water_main.js")) and not list(book.glob("worked/*/*"))
    assert 'data-id="handbook"' not in (book / f"{LESSON}.html").read_text("utf-8")

    untouched = (book / f"{LESSON}.html").stat().st_mtime_ns
    edit(course.root / "solutions" / f"{OTHER}.md", "import numpy as np", "import numpy as np\nprint(6 * 707)")
    assert build_book(book, own).lessons == [OTHER]
    assert "4242" in (book / f"{OTHER}.html").read_text("utf-8")
    assert (book / f"{LESSON}.html").stat().st_mtime_ns == untouched

    assert build_book(book, own, lessons=[LESSON]).lessons == []
    assert not [path for path, data in contents(book).items() if OTHER in str(path) or f"{OTHER}.html".encode() in data]
    assert (book / "CNAME").read_text() == "mine"


def test_a_courses_python_has_no_references_and_its_edited_source_is_used(course, tmp_path):
    edit(course.folder("source", LESSON, f"{LESSON}.ipynb"), "**Predict:**", "Ask the caretaker.")
    assert "Ask the caretaker." in chapter(LESSON, tmp_path, True, Book(course.root, python=True)).markdown
    lesson = delivered(tmp_path / "python" / f"{LESSON}.js")
    released = sheet_in(nbformat.read(course.folder("release", LESSON, f"{LESSON}.ipynb"), 4).cells)
    assert not lesson.get("references") and not lesson["models"] and lesson["sheet"]["assessed"]
    assert all(
        form["keys"] == released["exercises"][name]["keys"] for name, form in lesson["sheet"]["exercises"].items()
    )
    assert not any(
        task.code and task.code in str(lesson["cells"]) for task in read_manuscript(ROOT, LESSON).tasks.values()
    )


def test_a_courses_book_offers_a_notebook_that_cannot_replace_the_self_study_copy(course, tmp_path):
    note_release(course, LESSON)
    assert f'href="notebooks/{LESSON}_assignment.ipynb"' in chapter(LESSON, tmp_path, True, Book(course.root)).markdown
    assert [path.name for path in tmp_path.glob("notebooks/*")] == [f"{LESSON}_assignment.ipynb"]


def test_without_solutions(tmp_path):
    text = chapter(LESSON, tmp_path, False, SMALL).markdown
    assert "Hint 1" in text and not re.search("Worked solution|pile up|Model answer", text)
    assert {"water_main.js", "downstream.js"} & {path.name for path in tmp_path.rglob("*")} == {"water_main.js"}


@pytest.mark.parametrize(
    ("npm", "status", "words"),
    [(None, 0, "npm is not installed"), ("npm", 1, "npm could not fetch Pyodide"), ("npm", 0, "checksum")],
)
def test_a_failed_download_leaves_the_book_whole(shipped, monkeypatch, npm, status, words):
    def client(command, **_):
        if "--pack-destination" in command:
            (type(shipped)(command[-1]) / python.PYODIDE).write_text("<html>Sign in to the proxy</html>")
        return subprocess.CompletedProcess(command, status, "", "npm error network")

    monkeypatch.setattr(python.shutil, "which", lambda name: npm)
    monkeypatch.setattr(python.subprocess, "run", client)
    before = contents(shipped)
    with pytest.raises(PipeflowError, match=words):
        build_book(shipped, replace(SMALL, python=True), lessons=[LESSON])
    assert contents(shipped) == before


def test_a_book_of_the_first_release_is_replaced(shipped, tmp_path):
    for name in (".pipeflow-book", f"{OTHER}.html", f"pictures/{OTHER}_5_0_16.png", "pictures/mine.png"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).touch()
    build_book(tmp_path, SMALL, lessons=[LESSON])
    assert {str(path) for path in contents(tmp_path).keys() - contents(shipped).keys()} == {"pictures/mine.png"}


def test_what_is_refused(tmp_path):
    with pytest.raises(PipeflowError, match="Did you mean '08_moody_colebrook'"):
        build_book(tmp_path, SMALL, lessons=["moody"])
    (tmp_path / "thesis.tex").touch()
    with pytest.raises(PipeflowError, match="already in use"):
        build_book(tmp_path, SMALL)


@given(st.integers(30, 5000))
def test_thinning_keeps_the_ends_the_start_and_what_is_named(frames):
    controls = [Slider("Re", 700, 1e8, 1e5, log=True, named=[2300]), Slider("t", -2, 6, 3, 0.1), Menu("m", "ab")]
    reynolds, time, menu = stops = thinned(controls, frames)
    assert frames / 4 < math.prod(map(len, stops)) <= frames
    assert {700, 2300, 1e5, 1e8} <= set(reynolds) and {-2, 3, 6} <= set(time) and menu == ["a", "b"]


@pytest.mark.parametrize("function", [lambda x: 40 + 3 * x, lambda x: (x**2 + 1) ** -0.5, lambda x: 5 / x])
def test_a_table_can_be_read_between_its_points(function):
    points = [point for point in tabulate(function, 2.0) if point[0] > 0]
    for (x0, y0), (x1, y1) in itertools.pairwise(points):
        assert y0**0.7 * y1**0.3 == pytest.approx(function(x0**0.7 * x1**0.3), rel=0.004)
