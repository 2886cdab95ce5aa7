"""The commands that span a term: choosing exercises, setting a paper exam, and the term's record."""

from pathlib import Path
from typing import Any

import click

from ..formats.sentences import counted
from .output import listing, progress_bar, say

_PATH = click.Path(path_type=Path)


@click.command("list")
@click.argument("lesson", default="")
def list_exercises(lesson: str) -> None:
    """Show the exercises: all of them, a lesson's or an assignment's."""
    from ..authoring.catalogue import on_offer, set_in
    from ..authoring.outcomes import OUTCOMES
    from ..content import lesson_names, matching
    from ..store.course import Course
    from ..store.settings import FILE_NAME

    course = Course(Path.cwd()) if Path(FILE_NAME).is_file() else None
    own = matching(lesson, [*course.settings.assignments, *lesson_names(course.root)]) if course else []
    entries = set_in(course, own[0]) if course and len(own) == 1 else on_offer(Path.cwd(), lesson)
    rows = [["name", "kind", "points", "minutes", "outcome", "on paper", "title"]]
    for entry in entries:
        exercise, outcome = entry.exercise, entry.task.header.outcome or "-"
        numbers = f"{exercise.points:g}", f"{entry.minutes:g}"
        rows.append(
            [entry.reference, exercise.kind, *numbers, outcome, "yes" if entry.fits_paper else "no", exercise.title]
        )
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        say("  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip())
    points, minutes = sum(entry.exercise.points for entry in entries), sum(entry.minutes for entry in entries)
    say(f"\nIn all, {points:g} points and {minutes:g} minutes. The minutes are an estimate, not timed on students.")
    used = {entry.task.header.outcome for entry in entries}
    listing("Outcomes", (f"{name}: {words}" for name, words in OUTCOMES.items() if name in used))


@click.command()
@click.argument("lesson")
@click.option("--roster", "roster_file", type=_PATH, help="Who sits the exam.  [default: the course's roster]")
@click.option("--output", required=True, metavar="DIR", type=_PATH, help="For papers.pdf, key.pdf and answers.csv.")
@click.option(
    "--spares", default=0, type=click.IntRange(0, 1000), help="Unnamed papers, for students not on the roster."
)
@click.option("--formula-sheet", is_flag=True, help="End each paper with formulas and a Moody chart.")
@click.option("--letter", is_flag=True, help="Print on US Letter, and not on A4.")
@click.option("--id-column", help="The roster's column with the students' ids.")
@click.option("--encoding", help="The roster's code page, such as cp1250, if it is misread.")
@click.option("--force", is_flag=True, help="Allow numbers that were already dealt to change.")
def paper(lesson: str, output: Path, letter: bool, **options: Any) -> None:
    """Make an exam on paper, with each student's own numbers."""
    from ..classroom.papers import write_papers
    from ..store.course import Course

    with progress_bar("Typesetting"):
        done = write_papers(Course(Path.cwd()), lesson, output, page="us-letter" if letter else "a4", **options)
    papers, key, answers = done.files
    spares = f"and {options['spares']} spare" if options["spares"] else "and no spare ones (--spares adds some)"
    say(f"Made {counted(done.students, 'paper')}, {spares}. Print {papers} on both sides.")
    say(f"The marker needs {key}, and types the answers into {answers}.")
    say(f"Then run: pipeflow collect {done.lesson} {answers}")
    listing("Notes", done.notes)


@click.command()
@click.option("--output", type=_PATH, help="The table of marks: CSV, or xlsx.  [default: reports/term/marks.csv]")
@click.option("--force", is_flag=True, help="Replace an existing output file.")
def term(output: Path | None, force: bool) -> None:
    """Write the term's marks, its page and its record of outcomes."""
    from ..classroom.term import write_term
    from ..store.course import Course

    done = write_term(Course(Path.cwd()), output, force)
    students, assignments = counted(len(done.term.students), "student"), counted(len(done.term.results), "assignment")
    say(f"Wrote the marks of {students} in {assignments} to {done.table}")
    say(f"Wrote each exercise's outcome, score and mistake to {done.long_table}")
    listing("Not final", done.term.warnings())
    say(f"Open {done.page}")
