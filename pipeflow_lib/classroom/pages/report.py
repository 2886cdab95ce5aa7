"""The class report: what to reteach, how each exercise did, and what needs a person."""

import functools
import itertools
import statistics
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from ...exercises.mistakes import pointer
from ...exercises.numbers import Data
from ...formats.files import write_atomically
from ...formats.sentences import some
from ...store.rubrics import Marking
from ..results import Item, Results, record_in
from . import render
from .entries import RubricUse, graded_cell, in_plain_names, read_rubrics
from .lookalikes import Lookalike, find_lookalikes, simulated_truths
from .work import work_on

Records = Mapping[Item, Mapping[str, Data]]


@dataclass(frozen=True)
class Topic:
    share: float
    what: str
    where: str
    section: str


@dataclass(frozen=True)
class Row:
    """`mean`, `full` and `discrimination` rest on the `marked` answers, and `blank` on all that were handed in.

    `rubric` has each item's text, and the share that had it ticked of the `by_rubric` answers marked that way.
    """

    item: Item
    marked: int
    blank: float
    blanks_marked: int
    mean: float | None = None
    full: float | None = None
    discrimination: float | None = None
    by_rubric: int = 0
    rubric: tuple[tuple[str, float], ...] = ()


def _read_notebooks(results: Results) -> tuple[Records, Mapping[Item, set[str]]]:
    """The grader's record of each answer, and who left each exercise blank."""
    records: dict[Item, dict[str, Data]] = {item: {} for item in results.items}
    blank: dict[Item, set[str]] = {item: set() for item in results.items}
    for student, template in itertools.product(results.submissions, results.templates):
        cells = results.graded_cells(student, template.name)
        for item in (item for item in results.items if item.notebook == template.name):
            record = record_in(graded_cell(item, cells))
            if "verdict" in record:
                records[item][student] = record
                is_blank = all(part["status"] == "blank" for part in record["verdict"]["parts"])
            else:
                is_blank = work_on(item, template, cells).is_blank
            if is_blank:
                blank[item].add(student)
    return records, blank


def _reteach(records: Records, count: int, lesson: str) -> list[Topic]:
    """Each mistake, by the share of the class that made it anywhere in the lesson."""
    who: dict[str, set[str]] = defaultdict(set)
    where: dict[str, Counter[Item]] = defaultdict(Counter)
    for item, by_student in records.items():
        for student, record in by_student.items():
            for mistake in {part["mistake"] for part in record["verdict"]["parts"]} - {""}:
                who[mistake].add(student)
                where[mistake][item] += 1
    topics = []
    for mistake in sorted(who, key=lambda name: (-len(who[name]), name))[:8]:
        ranked = where[mistake].most_common()
        places = [
            f"exercise {item.number}" + f" ({n / count * 100:.0f}\u00a0%)" * (len(ranked) > 1) for item, n in ranked
        ]
        section = pointer(mistake, lesson, ranked[0][0].section)
        topics.append(Topic(len(who[mistake]) / count, mistake, ", ".join(places), section))
    return topics


def _row(item: Item, results: Results, blank: set[str]) -> Row:
    everybody = results.submissions
    marked = [r for r in everybody.values() if not r.marks[item.key].pending or r.marks[item.key].by_hand]
    blanks_marked = sum(result.student in blank for result in marked)
    row = Row(item, len(marked), len(blank) / (len(everybody) or 1), blanks_marked)
    # Blank answers get their zero at once, so they alone say nothing of a class that is still to be marked.
    if not item.points or not marked or blanks_marked == len(marked) < len(everybody):
        return row
    scores = [result.marks[item.key].score for result in marked]
    rest = [round(result.earned - score, 6) for result, score in zip(marked, scores, strict=True)]
    return replace(
        row,
        mean=statistics.fmean(scores) / item.points,
        full=sum(score >= item.points for score in scores) / len(scores),
        discrimination=statistics.correlation(scores, rest) if min(len(set(scores)), len(set(rest))) > 1 else None,
    )


def _with_rubric(row: Row, results: Results, use: RubricUse | None) -> Row:
    markings = [use.markings.get(student, Marking()) for student in results.submissions] if use else []
    ticks = [marking.ticks for marking in markings if marking.ticks and marking.share is None]
    if not use or not ticks:
        return row
    shares = tuple((item.text, sum(item.id in each for each in ticks) / len(ticks)) for item in use.rubric.items)
    return replace(row, by_rubric=len(ticks), rubric=shares)


def _headcount(results: Results) -> list[str]:
    """Those who are out of date, or late, are among the marked."""
    count, submissions = len(results.students), len(results.submissions)
    counts = {
        "could not be graded": len(results.problems.keys() - results.students.keys()),
        "not handed in": len(results.missing),
        "out of date": len(results.outdated),
        "late": sum(bool(result.days_late) for result in results.students.values()),
    }
    graded = f"{count} marked" + (f", on {submissions} submissions" if submissions < count else "")
    return [graded, *(f"{number} {words}" for words, number in counts.items() if number)]


def _lookalikes(results: Results, records: Records) -> list[Lookalike]:
    template = results.templates[0]
    numeric = {item.answer: {s: r for s, r in found.items() if "steps" in r} for item, found in records.items()}

    @functools.cache
    def pool(name: str) -> Any:
        problem: Any = template.exercises[f"{name}_test"]
        return simulated_truths(problem, (template.sheet or {})["exercises"][name])

    return find_lookalikes({name: found for name, found in numeric.items() if found}, pool)


def _bars(totals: Sequence[float], points: float) -> list[int]:
    bands = Counter(min(int(total / (points or 1) * 10 + 1e-9), 9) for total in totals)
    return [bands[band] for band in range(10)]


def write_report(results: Results) -> tuple[Path, list[Topic]]:
    (records, blank), rubrics = _read_notebooks(results), read_rubrics(results)
    totals = [result.total for result in results.students.values()]
    plain = functools.partial(in_plain_names, items=results.items)
    repairs = defaultdict(list)
    for student, receipt in results.receipts.items():
        for note in receipt.repairs:
            repairs[plain(note)].append(student)
    reteach = _reteach(records, len(results.submissions), results.lesson)
    html = render(
        "report",
        title=results.title,
        plain=plain,
        headcount=_headcount(results),
        count=len(totals),
        unfinished=sum(bool(result.pending) for result in results.students.values()),
        submissions=len(results.submissions),
        points=results.points,
        reteach=reteach,
        median=statistics.median(totals or [0]),
        mean=statistics.fmean(totals or [0]),
        lowest=min(totals, default=0),
        highest=max(totals, default=0),
        bars=_bars(totals, results.points),
        rows=[_with_rubric(_row(item, results, blank[item]), results, rubrics.get(item)) for item in results.items],
        attention=results.warnings()
        + [f"{s}: {plain(flag)}" for s, receipt in results.receipts.items() for flag in receipt.flags],
        missing=results.missing,
        late=[student for student, result in results.students.items() if result.days_late],
        lookalikes=_lookalikes(results, records),
        repairs=[(note, some(students)) for note, students in sorted(repairs.items(), key=lambda pair: -len(pair[1]))],
    )
    write_atomically(path := results.course.root / "reports" / f"{results.lesson}.html", html)
    return path, reteach
