"""From an LMS's download to ``submitted/<student>/<lesson>/``: whose each file is, and who is missing or late."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from ...content import lesson_names
from ...errors import PipeflowError
from ...exercises.numbers import plain_id
from ...formats.archives import DAMAGE, Download
from ...formats.sentences import counted
from ...formats.tables import Table
from ...store.collected import Arrival, Groups, read_arrivals, read_groups, rename_students, save_collected
from ...store.course import Course
from ...store.gradebook import due_date
from ...store.roster import Roster, folder_name, load_roster
from ...store.template import load_templates
from ..lms import PLAIN
from ..results.deadlines import Deadline
from .attempts import Handed, Inbox
from .class_list import keep_known_ids, read_gradebook_file, roster_in
from .enrolment import enrol
from .groups import break_up, given_groups, one_holder, to_the_signer
from .owners import Owners
from .signatures import other_column
from .times import with_times
from .typed import TypedAnswers, typed_file


@dataclass
class Collection:
    """What `collect` did. The first four lists hold ids; the others hold sentences."""

    new: list[str] = field(default_factory=list)
    unchanged: list[str] = field(default_factory=list)
    missing: list[str] = field(default_factory=list)
    late: list[str] = field(default_factory=list)
    unmatched: list[str] = field(default_factory=list)
    refused: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    sources: set[str] = field(default_factory=set)


def _new_roster(
    table: Table, earlier: Roster, id_column: str | None, folders: Mapping[str, str], notes: list[str]
) -> Roster:
    found = roster_in(table, id_column) if id_column else keep_known_ids(table, earlier)
    people = [replace(person, id=folders.get(folder_name(person.id), person.id)) for person in found.people]
    if not found.anonymous:
        notes.append(f"Ids look like {people[0].id}. If your students know themselves by another, use --id-column.")
    sources = Counter(h for person in people for h, value in person.ids.items() if value == plain_id(person.id))
    for header, _ in sources.most_common(1):
        notes += [
            f"Row {p.row} has no {header}, so that student's id is {p.id}." for p in people if header not in p.ids
        ]
    notes += [f"Row {row} of the roster has no id, so that student is left out." for row in found.rows_without_id]
    notes += [
        f"Row {row} of the roster ({cell[:40]}) is no student's, so it is ignored." for row, cell in found.passed_over
    ]
    if table.seems_cut_short:
        notes.append(
            f"The roster stops in the middle of row {table.records[-1][0]}. If it was cut short, download it again."
        )
    if table.guessed:
        notes.append(f"Read the roster as {table.encoding}. If names look wrong, use --encoding.")
    return Roster(people, found.id_column, anonymous=found.anonymous)


def _folders(course: Course) -> dict[str, str]:
    """An id keeps the folder that it has, whatever its case, and though a new one would be escaped."""
    return {folder_name(path.name): path.name for path in sorted(course.folder("submitted").glob("[!.]*"))}


def given_roster(course: Course, path: Path, id_column: str | None, encoding: str | None, notes: list[str]) -> Roster:
    """The roster in a file, with the ids that the course already has for its students."""
    earlier = load_roster(course)
    table = read_gradebook_file(path, encoding, id_column or earlier.id_column)
    return _new_roster(table, earlier, id_column, _folders(course), notes)


def _take(inbox: Inbox, student: str, handed: Handed, report: Collection) -> None:
    try:
        label, contents = inbox.choose(student, handed)
        changed = inbox.put(student, label, contents, label.time)
    except (PipeflowError, *DAMAGE) as error:
        report.refused.append(f"the files of {student} could not be unpacked: {error}")
        return
    (report.new if changed else report.unchanged).append(student)
    report.sources.update(label.lms for label, _ in handed)
    copies = {a.who: (a.prefix, a.file[0]) for a, _ in handed if a.who != label.who and a.lms == label.lms != PLAIN}
    if copies:
        inbox.log[student] = replace(inbox.log.get(student, Arrival()), copies=tuple(copies.values()))


def _take_group(
    inbox: Inbox, name: str, members: Sequence[str], handed: dict[str, Handed], roster: Roster, report: Collection
) -> None:
    senders = [member for member in members if member in handed]
    holder = one_holder(inbox, name, members) or next(iter(senders), "")
    if senders:
        _take(inbox, holder, [file for member in senders for file in handed.pop(member)], report)
    if holder and inbox.folder(holder).is_dir():
        signer = to_the_signer(inbox, name, members, holder, roster)
        for listed in (report.new, report.unchanged):
            listed[:] = [signer if student == holder else student for student in listed]


def _sum_up(inbox: Inbox, roster: Roster, groups: Groups, deadline: Deadline, report: Collection) -> None:
    times = {student: inbox.time_of(student) for student in inbox.course.students("submitted", inbox.lesson)}
    together = {member: members for members in groups.values() for member in members}
    present = {member for student in times for member in together.get(student, [student])}
    report.missing = sorted({person.id for person in roster.people} - present)
    for student, when in times.items():
        if deadline.days_late(student, when, inbox.log.get(student, Arrival()).late):
            report.late += together.get(student, [student])
    report.notes += deadline.doubts(times, inbox.log)
    signed = {student: inbox.signature_of(student) for student in report.new + report.unchanged}
    report.notes += other_column(signed, roster)
    for student in report.new:
        if which := inbox.wrong_copy(student):
            report.notes.append(
                f"{student} handed in {which}, which has other numbers than the assignment. Ask for the right file."
            )
    report.notes = list(dict.fromkeys(report.notes))
    for listed in (report.new, report.unchanged, report.late):
        listed.sort()


def _collect_typed(
    course: Course, lesson: str, path: Path, roster: Roster, encoding: str | None, report: Collection
) -> None:
    """`roster` may be a new one, which is kept only if the file can be read."""
    with course.lock():
        inbox = Inbox(course, lesson, load_templates(course, lesson), read_arrivals(course, lesson), report.notes)
        typed = TypedAnswers(path, inbox, roster, encoding)
        if roster.people != (earlier := load_roster(course)).people and (moved := enrol(course, roster, earlier)):
            rename_students(course, moved)
            inbox.log = read_arrivals(course, lesson)
        typed.take_all()
        save_collected(course, lesson, inbox.log, read_groups(course, lesson))
    report.new, report.unchanged, report.refused = sorted(typed.new), sorted(typed.unchanged), typed.refused
    report.missing = sorted({person.id for person in roster.people} - set(course.students("submitted", lesson)))


def collect(
    course: Course,
    lesson: str,
    download: Path,
    roster_file: Path | None = None,
    id_column: str | None = None,
    encoding: str | None = None,
    groups: str | Path | None = None,
) -> Collection:
    """`download` is an LMS's, or a table of a paper exam's answers.

    `groups` is a file or a column of the roster that says who worked together, or "none". It is remembered.
    """
    lesson, report = course.require_lesson(lesson), Collection()
    earlier, given, table = load_roster(course), Roster(), None
    folders = _folders(course)
    if roster_file:
        table = read_gradebook_file(roster_file, encoding, id_column or earlier.id_column)
        given = _new_roster(table, earlier, id_column, folders, report.notes)
    elif id_column:
        raise PipeflowError("--id-column names a column of the roster, so it needs --roster too.")
    roster = given if given.people and not given.anonymous else earlier
    if typed := typed_file(download):
        if groups:
            raise PipeflowError("Each student sits a paper of their own, so typed answers take no --groups.")
        _collect_typed(course, lesson, typed, roster, encoding, report)
        return report
    if not roster.people and not given.anonymous:
        report.notes.append("With no --roster, ids come from the files' names and may not be those that students used.")
    chosen = given_groups(str(groups), table, roster, encoding, report.notes) if groups else None
    due = due_date(course, lesson)
    others = {*lesson_names(), *lesson_names(course.root), *course.settings.assignments} - {lesson}
    Deadline(course, lesson, roster, due)  # a fault in the extensions stops it before anything is changed
    with course.lock(), Download(download, " ".join(person.name + person.id for person in roster.people)) as source:
        report.refused = source.refused
        # In a tree like nbgrader's submitted/, the other lessons' folders are none of this one's business.
        entries = [e for e in source.entries if not others.intersection(e.parts[:-1]) or e.parts[-1].startswith(lesson)]
        if not entries:
            raise PipeflowError(". ".join([f"{download} holds no files to collect", *source.refused[:5]]) + ".")
        if roster is given and (moved := enrol(course, roster, earlier)):
            rename_students(course, moved)
            students = counted(len(moved), "student")
            report.notes.append(f"The work and marks of {students} moved to their new ids. Grade again.")
        inbox = Inbox(course, lesson, load_templates(course, lesson), read_arrivals(course, lesson), report.notes)
        before = read_groups(course, lesson)
        known = dict(before) if chosen is None else chosen
        owners = Owners(roster, given, known, inbox.log, folders, notes=report.notes)
        owners.sort_out(entries, lesson)
        report.unmatched = owners.unmatched
        handed = with_times(owners.handed, given, due, course.settings.zone, report.notes)
        break_up(inbox, before, owners.groups, handed)
        for name, members in owners.groups.items():
            _take_group(inbox, name, members, handed, roster, report)
        for student, files in sorted(handed.items()):
            _take(inbox, student, files, report)
        save_collected(course, lesson, inbox.log, owners.groups)
    _sum_up(inbox, roster, owners.groups, Deadline(course, lesson, roster, due), report)
    return report
