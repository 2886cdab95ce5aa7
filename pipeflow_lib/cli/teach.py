"""The instructor's commands. All but `init` run inside a course folder."""

import time
from pathlib import Path
from typing import Any

import click

from ..formats.sentences import counted
from .output import listing, progress_bar, say

_PATH = click.Path(path_type=Path)
_lesson = click.argument("lesson")
_encoding = click.option("--encoding", help="The file's code page, such as cp1250, if it is misread.")


def _course() -> Any:
    from ..store.course import Course

    return Course(Path.cwd())


def _results(lesson: str) -> Any:
    from ..classroom.results import Results

    return Results(_course(), lesson)


@click.command()
@click.argument("folder", metavar="DIR", type=_PATH)
@click.option("--lesson", "lessons", multiple=True, help="Include only this lesson; may be repeated.")
@click.option(
    "--timezone", default="UTC", show_default=True, help="Of due dates and of the LMS, such as Europe/London."
)
def init(folder: Path, lessons: tuple[str, ...], timezone: str) -> None:
    """Make an nbgrader course in DIR."""
    from ..authoring.assignments import init

    with progress_bar("Making the lessons") as progress:
        init(folder, lessons, timezone, progress=progress)
    say(f"Made the course {folder}. Its settings are in pipeflow.toml. Next, from inside it: pipeflow release LESSON")


@click.command()
@_lesson
@click.option("--due", help='Such as "2027-03-05 17:00", in the course\'s time zone unless one follows.')
@click.option("--gradescope", is_flag=True, help="Also write an autograder zip for Gradescope.")
@click.option("--force", is_flag=True, help="Allow numbers that were already dealt to change.")
def release(lesson: str, due: str | None, gradescope: bool, force: bool) -> None:
    """Prepare a lesson for handing out."""
    from ..classroom.gradescope import autograder_notes, write_autograder
    from ..classroom.release import release

    done = release(_course(), lesson, due, force)
    listing("Notes", done.notes)
    listing("Upload to your LMS", map(str, done.files))
    say(f"Due {done.due:%A %d %B %Y, %H:%M %Z}." if done.due else "No due date is set; --due sets one.")
    if gradescope:
        say(f"Upload to Gradescope, and not to students: {write_autograder(_course(), done.lesson)}")
        listing("Notes", autograder_notes(_course()))


@click.command()
@_lesson
@click.argument("download", metavar="ZIP_OR_DIR", type=_PATH)
@click.option("--roster", type=_PATH, help="Your LMS's gradebook file. It is remembered.")
@click.option("--id-column", help="The roster's column with the id that students sign in with.")
@click.option(
    "--groups", metavar="FILE_OR_COLUMN", help="Who worked together: a file, a column of the roster, or none."
)
@_encoding
def collect(lesson: str, download: Path, roster: Path | None, **options: Any) -> None:
    """Sort an LMS's download into submitted/."""
    from ..classroom.intake.collect import collect

    done = collect(_course(), lesson, download, roster, **options)
    source = f" from {' and '.join(sorted(done.sources))}" if done.sources else ""
    again = f"; {len(done.unchanged)} had not changed" if done.unchanged else ""
    say(f"Collected {counted(len(done.new), 'submission')}{source}{again}.")
    for heading in ("missing", "late", "unmatched", "refused", "notes"):
        listing(heading.capitalize(), getattr(done, heading))
    if done.unmatched:
        say("To place an unmatched file, rename it to the student's id, put it in a folder, and collect that folder.")


@click.command()
@_lesson
@click.option("--jobs", type=click.IntRange(1), help="Notebooks to run at once.  [default: one a core]")
@click.option("--student", help="Only this student.")
@click.option("--force", is_flag=True, help="Grade again what has not changed. Manual marks are kept.")
@click.option("--scheduler", metavar="ADDRESS", help="Run the notebooks on this Dask cluster.")
def grade(lesson: str, **options: Any) -> None:
    """Mark submitted/ into autograded/ and the gradebook."""
    from ..grading.batch import grade

    start = time.monotonic()
    with progress_bar("Grading") as progress:
        summary = grade(_course(), lesson, progress=progress, **options)
    receipts = sorted(summary.receipts.items())
    marked = [receipt for _, receipt in receipts if not receipt.problem]
    seconds = time.monotonic() - start
    say(f"Graded {len(marked) - summary.unchanged} in {seconds:.1f} s; {summary.unchanged} had not changed.")
    if marked:
        mean = sum(receipt.score for receipt in marked) / len(marked)
        say(f"The mean automatic mark is {mean:.1f}. Marks that a person gives come on top.")
    listing("Repaired", (f"{student}: {' '.join(r.repairs)}" for student, r in receipts if r.repairs))
    listing("Worth a look", (f"{student}: {' '.join(r.flags)}" for student, r in receipts if r.flags))
    moved = (f"{student}: {r.shift:+g} ({'; '.join(map(str, r.moved))})" for student, r in receipts if r.moved)
    listing("Marks that moved when the same work was graded again", moved)
    listing("Could not be graded", (f"{student}: {r.problem}" for student, r in receipts if r.problem))
    listing("Notes", summary.notes)
    listing("Some guards are off where these ran. A submission can", sorted(summary.unguarded))


@click.command()
@_lesson
@click.option("--solutions", is_flag=True, help="Include the worked solutions.")
@click.option("--zip", "zipped", is_flag=True, help="Also pack the pages for upload.")
def feedback(lesson: str, solutions: bool, zipped: bool) -> None:
    """Write each student's page of feedback."""
    from ..classroom.pages.feedback import write_feedback

    results = _results(lesson)
    pages, archive = write_feedback(results, solutions, zipped)
    say(f"Wrote {counted(len(pages), 'page')}" + (f", such as {pages[0]}" if pages else "."))
    if archive:
        say(f"Packed them in {archive}")
    listing("Not final", results.warnings())


@click.command()
@_lesson
@click.option("--output", required=True, type=_PATH, help="The file to write: CSV, or xlsx.")
@click.option(
    "--into", type=_PATH, metavar="LMS_FILE", help="Your LMS's gradebook file, of which a filled copy is made."
)
@click.option("--column", help="Words from the header of the column to fill, where that is not plain.")
@click.option("--out-of", type=click.FloatRange(0, min_open=True), help="The column's maximum, if the file lacks it.")
@_encoding
@click.option("--force", is_flag=True, help="Replace an existing output file.")
def export(lesson: str, output: Path, **options: Any) -> None:
    """Write the marks, alone or into your LMS's file."""
    from ..classroom.results.export import export

    notes = export(_results(lesson), output, **options)
    say(f"Wrote {output}")
    listing("Notes", notes)


@click.command()
@_lesson
def report(lesson: str) -> None:
    """Write the class report."""
    from ..classroom.pages.report import write_report

    path, topics = write_report(_results(lesson))
    listing("To reteach", (f"{t.share * 100:.0f} % {t.what} in {t.where}".replace("\u00a0", " ") for t in topics[:3]))
    say(f"Open {path}")


WEEK = (release, collect, grade, feedback, export, report)
