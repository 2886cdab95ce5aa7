"""The commands of students, readers and authors."""

import os
from collections import Counter
from pathlib import Path

import click

from .. import content
from ..errors import PipeflowError
from ..formats.sentences import counted
from .output import listing, progress_bar, say

_PATH = click.Path(path_type=Path)


@click.command(context_settings={"ignore_unknown_options": True})
@click.argument("arguments", nargs=-1, metavar="[DIR] [--JUPYTER-OPTION]...")
@click.option("--copy-only", is_flag=True, help="Copy the lessons, and do not start JupyterLab.")
def lab(arguments: tuple[str, ...], copy_only: bool) -> None:
    """Copy the lessons to DIR (my_pipeflow) and open JupyterLab. Your own work is never replaced."""
    from ..student.workspace import copy_lessons, open_lab

    named = bool(arguments) and not arguments[0].startswith("-")
    folder = Path(arguments[0] if named else "my_pipeflow")
    copied, kept = copy_lessons(folder)
    left = f"; left {counted(len(kept), 'notebook')} of yours untouched" if kept else ""
    say(f"Copied {counted(len(copied), 'lesson')} to {folder}{left}.")
    if not copy_only:
        raise SystemExit(open_lab(folder, arguments[named:]))


@click.command()
def doctor() -> None:
    """Find out why the kernel or the widgets do not work."""
    from ..student.doctor import examine

    faults = 0
    for name, advice in examine():
        say(f"{name}: {advice or 'fine'}")
        faults += bool(advice)
    if faults:
        raise PipeflowError("Follow the advice above, then restart JupyterLab.")
    say("All is well. If a widget still shows only text, reload the page and run its cell again.")


@click.command()
@click.argument("folder", metavar="DIR", type=_PATH)
@click.option("--no-solutions", is_flag=True, help="Leave out worked solutions and the keys of concept questions.")
@click.option("--python", is_flag=True, help="Let readers run code in the page. Fetches Pyodide with npm and pip.")
@click.option("--course", is_flag=True, help="Build this course folder's own lessons, with no assessed answer in them.")
@click.option("--lesson", "lessons", multiple=True, help="Include only this lesson; may be repeated.")
def site(folder: Path, no_solutions: bool, python: bool, course: bool, lessons: tuple[str, ...]) -> None:
    """Build the web book in DIR."""
    from ..authoring.site import Book, build_book
    from ..store.course import Course
    from ..store.settings import FILE_NAME

    book = Book(Course(Path.cwd()).root if course else None, python)
    with progress_bar("Building the book") as progress:
        built = build_book(folder, book, not no_solutions, lessons, min(os.cpu_count() or 1, 8), progress)
    listing("Built", built.lessons)
    listing("Warnings about the text", built.warnings)
    if not course and Path(FILE_NAME).is_file():
        say("This is the book of the shipped lessons, not of this course. For one to give your class, add --course.")
    say(f"Open {built.front_page}")


@click.command()
@click.argument("lessons", nargs=-1)
@click.option("--check", is_flag=True, help="Change nothing, and fail if course/ is stale.")
def build(lessons: tuple[str, ...], check: bool) -> None:
    """Build course/ from solutions/, in the project's folder."""
    from ..authoring.build import build

    stale = build(Path.cwd() if content.lesson_names(Path.cwd()) else content.ROOT, lessons, check)
    if check and stale:
        raise PipeflowError(f"course/ is stale: {', '.join(stale)}. Run `pipeflow build`.")
    listing("Rebuilt", stale)
    say("course/ is up to date.")


@click.command()
@click.argument("lessons", nargs=-1)
@click.option("--students", default=500, type=click.IntRange(1), show_default=True, help="How many to simulate.")
def audit(lessons: tuple[str, ...], students: int) -> None:
    """Test the marking itself: this course folder's, or else the shipped lessons'."""
    from ..authoring.auditing import audit_lessons
    from ..exercises.audit import MOST_REWARDED, rewarded_share

    failed, count, tried = 0, 0, Counter[str]()
    for lesson, finding in audit_lessons(Path.cwd(), lessons, students):
        shared = "" if finding.sharing is None else f" (at most {finding.sharing:.0%} share an answer within tolerance)"
        say(f"{'FAIL' if finding.faults else 'ok  '} {lesson} {finding.exercise}{shared}")
        for fault in finding.faults:
            say(f"       {fault}")
        for advice in finding.advice:
            say(f"       Advice: {advice}.")
        failed, count = failed + bool(finding.faults), count + 1
        tried += finding.tried
    listing("Answers made from the model solutions", (f"{number:,} {what}" for what, number in tried.items()))
    if failed:
        raise PipeflowError(f"{failed} of {count} exercises fail the audit.")
    say(f"{rewarded_share(tried):.1%} of the made-up answers got method marks. Aim for under {MOST_REWARDED:.0%}.")
    say(f"All {count} exercises pass, on {students} simulated students.")
