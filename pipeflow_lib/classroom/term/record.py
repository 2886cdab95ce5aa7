"""The term's marks: where each student stands in each assignment, and what that adds up to."""

import datetime
import statistics
from collections.abc import Mapping
from dataclasses import dataclass

from ...authoring.assignments import released_at
from ...content import lesson_names, matching
from ...errors import PipeflowError, unknown
from ...formats.sentences import some
from ...store.course import Course
from ...store.gradebook import due_date
from ...store.roster import load_roster
from ...store.settings import FILE_NAME, TermPart
from ..results import Results, Standing

MISSING, EXCUSED, UNMARKED, UNCOLLECTED = "missing", "excused", "not yet marked", "not yet collected"


@dataclass(frozen=True)
class Entry:
    """One student in one assignment: a `mark` after any late penalty, or else the `word` that says why there is none.

    `share` is what it counts for, from 0 to 1, or None if it is left out of the total.
    """

    mark: float | None = None
    word: str = ""
    share: float | None = None
    final: bool = True


@dataclass(frozen=True)
class Row:
    """`parts` and `total` are percentages of what counts so far, and None where nothing does."""

    student: str
    name: str
    entries: Mapping[str, Entry]
    parts: Mapping[str, float | None]
    total: float | None
    dropped: tuple[str, ...]

    @property
    def not_final(self) -> list[str]:
        return [name for name, entry in self.entries.items() if not entry.final]


def _entry(results: Results, student: str) -> Entry:
    standing = results.standing(student)
    if standing is Standing.EXCUSED:
        return Entry(word=EXCUSED)
    if standing is Standing.MISSING:
        is_collected = results.receipts or results.students
        return Entry(word=MISSING, share=0.0) if is_collected else Entry(word=UNCOLLECTED)
    if standing in (Standing.NOT_GRADED, Standing.OUT_OF_DATE):
        return Entry(word=UNMARKED, final=False)
    total = results.students[student].total
    return Entry(total, share=total / results.points if results.points else None, final=standing is Standing.FINAL)


def best_of(shares: Mapping[str, float], drop: int) -> tuple[float | None, list[str]]:
    """The mean of `shares` without the lowest `drop` of them, and the names of those. One is always kept.

    >>> best_of({"hw1": 0.5, "hw2": 0.0, "hw3": 1.0}, 1)
    (0.75, ['hw2'])
    """
    ranked = sorted(shares, key=shares.__getitem__)
    dropped = ranked[: max(min(drop, len(ranked) - 1), 0)]
    kept = [share for name, share in shares.items() if name not in dropped]
    return statistics.fmean(kept) if kept else None, dropped


def _weighted(pairs: list[tuple[float | None, float]]) -> float | None:
    """The percentage that pairs of a share and a weight come to. Those with no share are left out."""
    counted = [(share, weight) for share, weight in pairs if share is not None]
    weights = sum(weight for _, weight in counted)
    return round(100 * sum(share * weight for share, weight in counted) / weights, 2) if weights else None


def _handed_out(course: Course) -> list[str]:
    """In the order of their due dates if all have one, and else in the order in which they were released."""
    names = sorted(path.name for path in course.folder("source").glob("[!.]*") if path.is_dir())
    released = {name: released_at(course, name) for name in names}
    names = [name for name in names if released[name] or course.students("submitted", name)]
    due = {name: due_date(course, name) for name in names}
    if all(due.values()):
        return sorted(names, key=due.__getitem__)
    return sorted(names, key=lambda name: released[name] or datetime.datetime.max.replace(tzinfo=datetime.UTC))


def _parts(course: Course, handed_out: list[str]) -> dict[str, TermPart]:
    """The parts of the term's mark, with each of their assignments under its whole name."""
    known = {*handed_out, *course.settings.assignments, *lesson_names(course.root), *lesson_names()}
    known |= {path.name for path in course.folder("source").glob("[!.]*")}
    parts, counted = {}, set()
    for title, part in course.settings.term.items():
        names = []
        for name in part.assignments:
            if len(found := matching(name, known)) != 1:
                raise PipeflowError(f"{FILE_NAME}, term.{title}: {unknown('assignment', name, sorted(known))}")
            if found[0] in counted:
                raise PipeflowError(f"{FILE_NAME}, term.{title}: {name} is counted twice.")
            counted.add(found[0])
            names.append(found[0])
        parts[title] = TermPart(names, part.weight, part.drop_lowest)
    return parts


class Term:
    """`results` has each lesson and assignment that has been handed out, in the order of the term."""

    def __init__(self, course: Course) -> None:
        self.course, names, roster = course, _handed_out(course), load_roster(course)
        if not names:
            raise PipeflowError("Nothing has been handed out yet. Start with `pipeflow release LESSON`.")
        self.parts = _parts(course, names)
        self.results = {name: Results(course, name, allow_empty=True) for name in names}
        self.students = {person.id: person.name for person in roster.people}
        for results in self.results.values():
            for student in (*results.students, *results.problems):
                result = results.students.get(student)
                self.students[student] = self.students.get(student) or (result.name if result else "")
        self.rows = [self._row(student, name) for student, name in sorted(self.students.items())]

    def _row(self, student: str, name: str) -> Row:
        entries = {title: _entry(results, student) for title, results in self.results.items()}
        if not self.parts:
            by_points = [(entry.share, self.results[title].points) for title, entry in entries.items()]
            return Row(student, name, entries, {}, _weighted(by_points), ())
        shares, means, dropped = {title: entry.share for title, entry in entries.items()}, {}, []
        for title, part in self.parts.items():
            counted = {each: share for each in part.assignments if (share := shares.get(each)) is not None}
            means[title], lowest = best_of(counted, int(part.drop_lowest))
            dropped += lowest
        total = _weighted([(means[title], part.weight) for title, part in self.parts.items()])
        percentages = {title: _weighted([(mean, 1)]) for title, mean in means.items()}
        return Row(student, name, entries, percentages, total, tuple(dropped))

    def warnings(self) -> list[str]:
        """What makes the totals less than final."""
        lines, counted = [], [name for part in self.parts.values() for name in part.assignments]
        collected = [name for name, results in self.results.items() if results.receipts or results.students]
        if to_come := [name for name in counted or self.results if name not in collected]:
            lines.append(f"Nothing is collected for {some(to_come)}, so the totals are of the rest.")
        if counted and (left_out := [name for name in self.results if name not in counted]):
            lines.append(f"In no part of [term], and so in no total: {some(left_out)}.")
        for name, results in self.results.items():
            many = len(results.problems) > 3  # as when all are waiting to be graded
            own = {f"{student}: {problem}." for student, problem in results.problems.items() if many}
            lines += [f"{name}: {line}" for line in results.warnings() if line not in own]
            if many:
                lines.append(
                    f"{name}: no marks count for {some(sorted(results.problems))}. Run `pipeflow grade {name}`."
                )
        return lines
