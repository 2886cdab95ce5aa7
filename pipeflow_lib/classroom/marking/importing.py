"""Reading markers' files into the gradebook. A mark that somebody else gave is never replaced."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from ...errors import PipeflowError
from ...formats.sentences import some
from ...store.course import Course
from ...store.markings import Opinion, StoredMark
from ...store.rubrics import NOTHING, Marking, SavedComment, same_score
from .agreement import Agreement, agreement, scores_by_marker
from .marks_file import MarkedAnswer, MarkedQuestion, MarksFile, read_marks_file
from .scripts import QuestionMarks, Scripts, require_answers


@dataclass
class FileSummary:
    """Counts are of students' marks. `superseded` are those of which the marker's later file is already in."""

    path: Path
    marker: str
    entered: int = 0
    unchanged: int = 0
    superseded: int = 0


@dataclass
class Imported:
    files: list[FileSummary] = field(default_factory=list)
    conflicts: list[str] = field(default_factory=list)
    replaced: list[str] = field(default_factory=list)
    agreement: Agreement | None = None
    waiting: int = 0


def _lasting(comment: SavedComment) -> SavedComment:
    """An id made from the words, so that two markers' equal comments are one, and a second import adds none."""
    return SavedComment(hashlib.sha256(comment.text.encode("utf-8", "replace")).hexdigest()[:12], comment.text)


def _merged(standing: Marking, earlier: Marking, new: Marking) -> Marking:
    """The marker's new marking in place of their earlier one. Anybody else's comments stay."""
    others = [comment for comment in standing.comments if comment not in earlier.comments]
    note = standing.note.replace(earlier.note, "", 1).strip() if earlier.note else standing.note
    notes = dict.fromkeys(filter(None, [note, new.note]))
    return Marking(new.ticks, tuple(sorted({*others, *new.comments})), "\n\n".join(notes), new.share)


def _with_opinion(marks: QuestionMarks, mark: StoredMark, opinion: Opinion, earlier: Opinion | None) -> StoredMark:
    """Where markers disagree, the first mark stands and is put before the instructor for a second look."""
    others = [each for each in mark.opinions if each.copy != opinion.copy and each.answer == opinion.answer]
    mark = replace(mark, opinions=(*others, opinion))
    is_their_own = earlier and mark.marker == earlier.marker and mark.marking.has_the_mark_of(earlier.marking)
    if not mark.marking.is_given or is_their_own:
        marking = _merged(mark.marking, earlier.marking if earlier else Marking(), opinion.marking)
        mark = replace(mark, marking=marking, marker=opinion.marker if marking.is_given else "")
    if mark.marker in [each.marker for each in mark.opinions]:
        scores = scores_by_marker(marks, mark, opinion.answer).values()
        disagree = not all(same_score(score, marks.score(mark)) for score in scores)
        mark = replace(mark, marking=replace(mark.marking, again=disagree))
    return mark


class _QuestionImport:
    """One question of one file."""

    def __init__(self, scripts: Scripts, marks: QuestionMarks, file: MarksFile, marked: MarkedQuestion) -> None:
        self._scripts, self._marks, self._file = scripts, marks, file
        self._written = {comment.id: _lasting(comment) for comment in marked.comments}
        self._answers = {answer.digest: answer for answer in scripts.answers[marked.key]}

    def _where(self, marks: Sequence[StoredMark]) -> str:
        item = self._marks.question.item
        return f"{some(sorted(mark.student for mark in marks))}, in {item.number}. {item.title}"

    def _enter(self, mark: StoredMark, opinion: Opinion, summary: FileSummary) -> None:
        same_page = (each for each in mark.opinions if (each.copy, each.answer) == (opinion.copy, opinion.answer))
        earlier = next(same_page, None)
        if earlier and earlier.saved > opinion.saved:
            summary.superseded += 1
            return
        if earlier and earlier.marking == opinion.marking:
            # The marker may have given their name since, and the new time shows a file from between to be out of date.
            opinions = tuple(opinion if each is earlier else each for each in mark.opinions)
            marker = opinion.marker if mark.marker == earlier.marker else mark.marker
            updated = replace(mark, opinions=opinions, marker=marker)
        else:
            updated = _with_opinion(self._marks, mark, opinion, earlier)
            self._add_comments(updated.marking)
        if replace(updated.marking, again=False) == replace(mark.marking, again=False):
            summary.unchanged += 1
        else:
            summary.entered += 1
        if updated != mark:
            self._marks.set_mark(updated)

    def _add_comments(self, marking: Marking) -> None:
        rubric = self._marks.rubric
        lacking = set(marking.comments) - {comment.id for comment in rubric.comments}
        if added := dict.fromkeys(comment for comment in self._written.values() if comment.id in lacking):
            self._marks.set_rubric(replace(rubric, comments=(*rubric.comments, *added)))

    def _conflict(self, marks: Sequence[StoredMark], digest: str) -> list[str]:
        differing: dict[str, list[StoredMark]] = {}
        for mark in marks:
            theirs = next(each for each in mark.opinions if (each.copy, each.answer) == (self._file.copy, digest))
            given, standing = self._marks.rubric.score(theirs.marking, self._marks.cell.points), self._marks.score(mark)
            if given is not None and not same_score(given, standing):
                stands = "it was cleared since"
                if standing is not None:
                    stands = f"{round(standing, 2):g} from {mark.marker or 'formgrader'} stands"
                differing.setdefault(f"{theirs.marker} gave {round(given, 2):g}, but {stands}", []).append(mark)
        return [f"{self._where(those)}: {words}." for words, those in differing.items()]

    def take(self, marked: MarkedAnswer, summary: FileSummary, done: Imported) -> bool:
        """Whether the answer is one of this course's, or was."""
        marks, file, answer = self._marks, self._file, self._answers.get(marked.digest)
        holders = marks.of(answer) if answer else []
        shared_for = [marks.by_id[each] for each in marked.marks if each in marks.by_id]
        if replaced := [mark for mark in shared_for if mark not in holders]:
            done.replaced.append(f"{self._where(replaced)}: {file.marker} marked an earlier answer.")
        # If the gradebook has been made anew, its ids have changed, and the answer's text must tell whose it is.
        targets = [mark for mark in holders if mark in shared_for] if shared_for else holders
        if targets and set(marked.marking.ticks) - {NOTHING, *(item.id for item in marks.rubric.items)}:
            done.conflicts.append(f"{self._where(targets)}: {file.marker} ticked an item that has been deleted since.")
            return True
        comments = {self._written[each].id if each in self._written else each for each in marked.marking.comments}
        marking = replace(marked.marking, comments=tuple(sorted(comments)), again=False)
        for mark in targets:
            self._enter(mark, Opinion(file.copy, file.marker, marked.digest, file.saved, marking), summary)
        done.conflicts += self._conflict([marks.by_id[mark.id] for mark in targets], marked.digest)
        return bool(targets or shared_for)


def import_marks(course: Course, lesson: str, paths: Sequence[Path]) -> Imported:
    """All the files are taken in one transaction, or none is."""
    lesson = course.require_lesson(lesson)
    files = [read_marks_file(path, lesson) for path in paths]
    done = Imported()
    with course.lock():
        scripts = Scripts(course, lesson)
        require_answers(scripts)
        with scripts.book(writing=True) as book:
            by_key = {key: QuestionMarks(book, scripts.questions[key]) for key in scripts.answers}
            for path, file in zip(paths, files, strict=True):
                done.files.append(summary := FileSummary(path, file.marker))
                known = []
                for marked in file.questions:
                    if marked.key not in by_key:
                        done.conflicts.append(f"{file.marker} marked {marked.key[:80]}, which now carries no points.")
                        continue
                    question = _QuestionImport(scripts, by_key[marked.key], file, marked)
                    known += [question.take(answer, summary, done) for answer in marked.answers]
                if known and not any(known):
                    raise PipeflowError(f"{path}: None of its answers is from this class. Nothing was imported.")
                if strangers := known.count(False):
                    done.replaced.append(f"{strangers} that {file.marker} marked are no longer in the gradebook.")
            done.conflicts = list(dict.fromkeys(done.conflicts))
            done.agreement = agreement(scripts, list(by_key.values()))
            every_mark = [mark for marks in by_key.values() for mark in marks.by_id.values()]
            done.waiting = sum(m.marking.again or (not m.marking.is_given and m.automatic is None) for m in every_mark)
    return done
