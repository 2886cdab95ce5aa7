"""What `collect` remembers of a lesson: what the LMS said of each stored submission, and who worked together."""

import functools
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..formats.records import from_data, to_data
from .copies import read_record, record_names, write_record
from .course import Course

Groups = dict[str, tuple[str, ...]]  # each group's name, and its members' ids


@dataclass(frozen=True)
class Arrival:
    """`prefix` and `upload` are the LMS's name for it and the student's, and `copies` the same for other members'.

    `who` is the LMS's id for the sender, `order` ranks attempts, and `seen` has a digest of each that has come.
    """

    lms: str = ""
    who: str = ""
    prefix: str = ""
    upload: str = ""
    order: int = 0
    late: bool = False
    anonymous: bool = False
    copies: tuple[tuple[str, str], ...] = ()
    seen: tuple[str, ...] = ()
    withdrawn: bool = False  # it gave way to a group's, or was a group's that the student has left
    refused: bool = False  # the answers that were last typed for the student could not be read


def collected_path(course: Course, lesson: str) -> Path:
    return course.root / ".pipeflow" / "collected" / f"{lesson}.json"


def read_collected(course: Course, lesson: str) -> dict[str, Any]:
    return {student: to_data(arrival) for student, arrival in read_arrivals(course, lesson).items()}


def read_arrivals(course: Course, lesson: str) -> dict[str, Arrival]:
    parse = functools.partial(from_data, dict[str, Arrival])
    return read_record(course, f"collected/{lesson}.json", parse, "collect the last download again") or {}


def read_groups(course: Course, lesson: str) -> Groups:
    parse = functools.partial(from_data, Groups)
    return read_record(course, f"groups/{lesson}.json", parse, "collect again with --groups") or {}


def save_collected(course: Course, lesson: str, arrivals: Mapping[str, Arrival], groups: Groups) -> None:
    write_record(course, f"collected/{lesson}.json", to_data(arrivals))
    if groups or read_groups(course, lesson):
        write_record(course, f"groups/{lesson}.json", groups)


def rename_students(course: Course, moved: Mapping[str, str]) -> None:
    for lesson in [Path(name).stem for name in record_names(course, "collected/*.json")]:
        arrivals = {moved.get(student, student): said for student, said in read_arrivals(course, lesson).items()}
        groups = {name: tuple(moved.get(m, m) for m in group) for name, group in read_groups(course, lesson).items()}
        save_collected(course, lesson, arrivals, groups)
