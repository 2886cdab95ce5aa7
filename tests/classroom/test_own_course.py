"""An instructor's changes to their course, and the plain messages that commands give."""

import json

import pytest
from click.testing import CliRunner
from simulated import FULL, LESSON, cell, edited, hand_in, load, marks, run, solved

from pipeflow_lib.classroom.release import release
from pipeflow_lib.cli import main
from pipeflow_lib.content import lesson_names
from pipeflow_lib.errors import PipeflowError
from pipeflow_lib.grading.batch import grade

TEXT = """# Nozzles

+++ {"exercise": "jet"}

Find `jet`, the speed (m/s).

```{code-cell} ipython3
jet = (2 * 9.81 * jet_data.head) ** 0.5
```
"""
REFERENCE = """from pipeflow_lib.exercises import Number, between

jet = Number(title="Jet", unit="m/s", given={"head": between(2, 90, "m")}, answer=lambda head, g: (2 * g * head) ** 0.5)
"""


def test_choosing_exercises_points_and_tolerances(course):
    table = (
        f'[lessons.{LESSON}]\nskip = ["handbook"]\npoints = {{ water_main = 6 }}\ntolerance = {{ oil_feed = 0.2 }}\n# ['
    )
    course = edited(course, "pipeflow.toml", "# [lessons.", table)
    release(course, LESSON)
    cell(notebook := solved(course), "oil_feed")["source"] += "\nfeed_drop *= 1.15"
    hand_in(course, "s1", notebook)
    grade(course, LESSON)
    assert marks(course)["s1"] == {name: points for name, points in FULL.items() if points} | {"water_main_test": 6}
    with pytest.raises(PipeflowError, match="cannot add or remove"):
        release(edited(course, "pipeflow.toml", '\nskip = ["handbook"]', ""), LESSON)


def test_a_private_lesson(course):
    (course.root / "solutions" / "nozzles.md").write_text(TEXT, "utf-8-sig", newline="\r\n")
    (course.root / "autograde_tests" / "nozzles.py").write_text(REFERENCE)
    release(course, "nozzles")
    hand_in(course, "s1", load(course, "source", "nozzles"), lesson="nozzles")
    grade(course, "nozzles")
    assert marks(course, "nozzles") == {"s1": {"jet_test": 1}}
    assert "All 1 exercises pass" in run("pipeflow", "audit", "nozzles", cwd=course.root).stdout
    edited(course, "autograde_tests/nozzles.py", "between(2, 90", "between(89, 90")
    assert run("pipeflow", "audit", "nozzles", cwd=course.root, check=False).returncode == 1


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [("pipeflow.toml", '"test"', '"other"'), (f"autograde_tests/{LESSON}.py", "200, 1500", "300, 1500")],
)
def test_dealt_numbers_do_not_change(course, name, old, new):
    release(course, LESSON)
    before = load(course, "release")
    with pytest.raises(PipeflowError, match="never saw"):
        release(course := edited(course, name, old, new), LESSON)
    assert load(course, "release") == before
    release(course, LESSON, force=True)
    assert load(course, "release") != before


def test_edits_to_the_source_notebook_are_kept(course):
    course = edited(course, f"source/{LESSON}/{LESSON}.ipynb", "A town's water main", "Our campus main")
    assert "Kept your edits" in release(course, LESSON).notes[0] and "Our campus main" in json.dumps(
        load(course, "release")
    )


def test_nbgraders_exchange(course, tmp_path):
    shared = [f"--Exchange.root={tmp_path / 'exchange'}", f"--Exchange.cache={tmp_path / 'cache'}"]
    for name in ("exchange", "home"):
        (tmp_path / name).mkdir()
    run("nbgrader", "release_assignment", LESSON, *shared, cwd=course.root)
    run("nbgrader", "fetch_assignment", LESSON, "--course=course", *shared, cwd=tmp_path / "home")
    (tmp_path / "home" / LESSON / f"{LESSON}.ipynb").write_text(json.dumps(solved(course)))
    run("nbgrader", "submit", LESSON, "--course=course", *shared, cwd=tmp_path / "home")
    run("nbgrader", "collect", LESSON, *shared, cwd=course.root)
    grade(course, LESSON)
    assert list(marks(course).values()) == [FULL]
    run("pipeflow", "feedback", LESSON, cwd=course.root)
    run("nbgrader", "release_feedback", LESSON, *shared, cwd=course.root)
    run("nbgrader", "fetch_feedback", LESSON, "--course=course", *shared, cwd=tmp_path / "home")
    assert "18 / 20" in next((tmp_path / "home").rglob("*.html")).read_text("utf-8")


def test_nbgraders_validate_tells_the_truth(course):
    def validated(step):
        return run("nbgrader", "validate", course.folder(step, LESSON, f"{LESSON}.ipynb"), cwd=course.root).stdout

    assert "Success" in validated("source") and "FAILED ON 9" in validated("release")


def test_marks_that_are_out_of_date_say_so(course):
    hand_in(course, "s1", solved(course))
    grade(course, LESSON)
    hand_in(course, "s1", load(course, "release"))
    assert "has changed since" in run("pipeflow", "export", LESSON, "--output", "marks.csv", cwd=course.root).stdout


@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [
        ("grade 07_darcy", 1, f"Did you mean '{LESSON}'"),
        (f"grade {LESSON}", 1, "Nothing has been handed in"),
        (f"grade {LESSON} --jobs 0", 2, "--jobs"),
        (f"report {LESSON}", 1, "no marks yet"),
        (f"collect {LESSON} absent.zip", 1, "no file or folder"),
        (f"collect {LESSON} pipeflow.toml", 1, "not a zip"),
        (f"release {LESSON} --due 5/3/27", 1, "should look like"),
        ("init .", 1, "already in use"),
        ("demo source", 1, "already in use"),
        ("site source", 1, "already in use"),
        ("init new --lesson moody", 1, "08_moody_colebrook"),
        ("init new --timezone Mars", 1, "time zone"),
        ("lab pipeflow.toml", 1, "is a file"),
    ],
)
def test_a_users_mistake_gets_a_plain_message(course, monkeypatch, arguments, status, words):
    monkeypatch.chdir(course.root)
    outcome = CliRunner().invoke(main, arguments.split(), catch_exceptions=False)
    assert outcome.exit_code == status and words in outcome.output and not (course.root / "new").exists()


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("cell_seconds", "cell_second", "Did you mean 'limits.cell_seconds'"),
        ("= 1024", '= "lots"', "limits.memory_mb must be a number"),
        ("format = 1", "format = 2", "newer Pipeflow"),
        ("[late]", "[late", "line"),
    ],
)
def test_bad_settings(course, old, new, words):
    with pytest.raises(PipeflowError, match=words):
        edited(course, "pipeflow.toml", old, new)


def test_outside_a_course(tmp_path):
    done = run("pipeflow", "grade", LESSON, cwd=tmp_path, check=False)
    assert done.returncode == 1 and "not a course folder" in done.stderr and not list(tmp_path.iterdir())


def test_lab_never_replaces_a_students_work(tmp_path):
    (mine := tmp_path / f"{LESSON}.ipynb").write_text("mine")
    assert "left 1 notebook of yours" in CliRunner().invoke(main, ["lab", str(tmp_path), "--copy-only"]).output
    assert mine.read_text() == "mine" and len(list(tmp_path.iterdir())) == len(lesson_names())
