"""Step 3. Marking a notebook that has run: its outputs, its verdicts, and what the instructor should know."""

import contextlib
import textwrap
from dataclasses import replace
from typing import Any

from ..exercises import Exercise
from ..exercises.marker import probe_data
from ..exercises.numbers import Data, plain_id, varying
from ..exercises.verdict import Status
from ..formats.records import to_data
from ..store.template import Template, role
from .execute.job import Ending, Errand, Job, Result, Step, cells_to_run
from .execute.outputs import notes_on, outputs_of
from .script import Script


def _flags(script: Script, template: Template, student: str, claimed: str) -> tuple[list[str], list[str]]:
    """What the instructor should know. The second list tells how answers were judged, so Gradescope holds it back."""
    flags, spoilers, exercises = [], [], {exercise.id: exercise for exercise in template.exercises.values()}
    if not claimed and any(varying(exercise.form()) for exercise in exercises.values()):
        flags.append(f"The notebook was never signed in; it was marked on the numbers of {student}.")
    elif claimed and claimed != plain_id(student):
        flags.append(f"The notebook signs in as {claimed}; it was marked on the numbers of {student}.")
    statuses = {name: {part.status for part in script.verdict(each).parts} for name, each in exercises.items()}
    if unread := [name for name in statuses if Status.UNREAD in statuses[name]]:
        flags.append(f"Text that could not be read as one answer earned nothing in {', '.join(unread)}. Look at it.")
    if unassigned := [name for name in statuses if Status.UNASSIGNED in statuses[name]]:
        flags.append(f"There is working in {', '.join(unassigned)}, but an answer was never assigned. Look at it.")
    if cut_short := [name for name, each in exercises.items() if script.was_cut_short(each)]:
        flags.append(f"The time limit ended the search for a slip in {', '.join(cut_short)}. Method marks may be due.")
    if fitting := script.elsewhere:
        lost = sum(
            (there.credit - script.verdict(exercises[n]).credit) * exercises[n].points for n, there in fitting.items()
        )
        spoilers.append(
            f"The answers to {', '.join(fitting)} fit {script.others} and not the student's own. "
            f"On those they would earn {round(lost, 2):g} more."
        )
    return flags, spoilers


def marked_output(exercise: Exercise, sheet: Data, student: str, seen: Any, points: float) -> tuple[Data, Data]:
    """The output for one answer by itself."""
    script = Script(sheet, student, plain_id(student))
    script.mark(exercise, to_data(seen))
    return script.output(exercise, points)


def _with_probes(job: Job, probes: dict[int, Data]) -> Job:
    """The job again, as far as the last of `probes`, which stand at those steps. Other answers are not searched."""
    steps = []
    for at, step in enumerate(job.steps[: max(probes) + 1]):
        steps.append(replace(step, probe=probes.get(at, step.probe | {"trials": []})) if step.probe else step)
    return replace(job, steps=tuple(steps), pictures=False)


def mark_notebook(template: Template, notebook: Data, job: Job) -> Errand[Result]:
    """Have a repaired notebook's job run, and fill in its outputs, judging here, where no student's code has run.

    Each ``yield`` runs one job, and gives back its result.
    """
    result = yield job
    record, cells = notebook["metadata"]["pipeflow"], list(cells_to_run(notebook))
    claimed = next((report.claimed[:100] for report in reversed(result.reports) if report.claimed), "")
    script = Script(template.sheet or {}, job.student, claimed, lambda name: template.models.get(name, ""))
    tests = {at: e for at, cell in enumerate(cells) if (e := template.exercises.get(role(cell).get("grade_id", "")))}
    errors: list[Data] = []
    for at, (cell, report) in enumerate(zip(cells, result.reports, strict=True)):
        cell["execution_count"] = at + 1
        if at in tests:
            script.mark(tests[at], report.seen, report.stopped)
        else:
            cell["outputs"] = outputs_of(report, at + 1)
            errors += [o for o in cell["outputs"] if o["output_type"] == "error" and report.ending is Ending.RAN]
        record["repairs"] += notes_on(report)
    if unsettled := {at: probe_data(e, effort=1) for at, e in tests.items() if script.needs_whole_search(e)}:
        again = yield _with_probes(job, unsettled)
        for at in (at for at in unsettled if again.reports[at].seen):
            script.mark(tests[at], again.reports[at].seen)
    if stand_ins := {at: probe_data(e, found) for at, e in tests.items() if (found := script.stand_ins(e))}:
        # This process may see the models: the answers that they stand in for have their marks already.
        again = yield _with_probes(job, stand_ins)
        for at in stand_ins:
            script.mark_again(tests[at], again.reports[at].seen)
    for at, exercise in tests.items():
        data, metadata = script.output(exercise, role(cells[at])["points"])
        cells[at]["outputs"] = [
            {"output_type": "execute_result", "execution_count": at + 1, "data": data, "metadata": metadata}
        ]
    flags, record["spoilers"] = _flags(script, template, job.student, claimed)
    stopped = any(part.status is Status.ERROR for each in tests.values() for part in script.verdict(each).parts)
    for error in errors[:10] if tests else ():
        cause = textwrap.shorten(error["traceback"][-1][:1000], 400, placeholder=" ..")
        record["repairs"].append(f"Carried on past a line that failed. {cause}.")
        if stopped and error["ename"] == "ModuleNotFoundError":
            flags.append(f"Marks may have been lost for want of a package: {error['evalue'][:100]}.")
    record["flags"] += flags + record["spoilers"]
    if result.cut_short:
        record["flags"].append("The notebook could not be run to its end, so its last exercises have no marks.")
    for name in ("repairs", "flags"):
        record[name] = list(dict.fromkeys(record[name]))
    return result


def apply_result(template: Template, notebook: Data, student: str, result: Result) -> None:
    """Mark a notebook from its one result. With no second run, a slip is not followed from exercise to exercise."""
    steps = tuple(Step() for _ in result.reports)
    errand = mark_notebook(template, notebook, Job(student, steps))
    next(errand)
    with contextlib.suppress(StopIteration):
        while True:
            errand.send(result)
