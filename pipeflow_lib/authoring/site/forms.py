"""An exercise on the page: its numbers, the boxes for its answer, its hints and its worked solution."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from html import escape
from pathlib import Path
from typing import Any

from ...exercises import Exercise
from ...exercises.evidence.given import described
from ...exercises.manuscript import Task
from ...exercises.notebook.sheet import keyed_sets
from ...exercises.numbers import has_numbers, practice_numbers, varying
from ...exercises.showing import Field
from ...exercises.symbols import as_html, in_words
from ...exercises.units import pretty, with_unit
from ...exercises.worked.solution import solution_for
from ...formats.markup import to_html
from ..naming import in_symbols
from .answers import tabulate_answers
from .blocks import raw
from .editions import Book, Text
from .scripts import write_script
from .worked import worked_sets

_STATUS = '<div class="verdict" role="status"></div>'
_CHECK = "<button>Check</button>"
_POINTS = re.compile(r" \([\d.]+ points?\)$", re.MULTILINE)
_FOR_THE_NOTEBOOK = re.compile(r"(?:^|(?<=[.?] ))In the notebook\b.*?(?:\. |\.?$)")


def runs_in_the_page(exercise: Exercise) -> bool:
    """The page's Python has no matplotlib."""
    return exercise.is_computed and not exercise.draws


def practice_sets(book: Book, text: Text, name: str) -> int:
    """How many sets of an exercise's numbers have their answers in the book. A course's notebook has as many."""
    form = text.exercises[name].form()
    if book.course:
        return keyed_sets(form, assessed=True)
    if not text.exercises[name].is_computed and not text.tasks:
        return 0
    return book.sets if varying(form) else 1


def question(book: Book, text: Text, name: str, source: str) -> str:
    """The notebook's question without its points. If it has boxes, they show the options, and answers go by symbols."""
    exercise, source = text.exercises[name], _POINTS.sub("", source, count=1)
    fields = exercise.fields() if practice_sets(book, text, name) else ()
    if fields and not any(field.symbol for field in fields):  # the postscript of a formula says how to type one
        source = source.removesuffix(exercise.postscript())
    return in_symbols(source, text.symbols[name], [field.name for field in fields])


@dataclass(frozen=True)
class _Form:
    """`notebook` is a link to the lesson's notebook, or just its name."""

    book: Book
    exercise: Exercise
    sets: int
    notebook: str
    symbols: dict[str, str]

    @property
    def form(self) -> Any:
        return self.exercise.form()

    @property
    def _runs(self) -> bool:
        return self.book.python and runs_in_the_page(self.exercise) and self.sets > 0

    def numbers(self) -> str:
        if not has_numbers(self.form):
            return ""
        rows = []
        for name, number in practice_numbers(self.form).items():
            label, value = described((name, number))
            code = f'<td class="variable"><code>{self.form.called}.{escape(name)}</code></td>' if self._runs else ""
            symbol = f'<td class="symbol">{as_html(self.symbols.get(name, ""))}</td>' if self.symbols else ""
            rows.append(
                f'<tr><th scope="row">{escape(label)}</th>{symbol}<td class="value">{escape(value)}</td>{code}</tr>'
            )
        table = f'<table class="given"><caption aria-live="polite">Practice numbers</caption>{"".join(rows)}</table>'
        return table + ('<button type="button" class="deal">New numbers</button>' if self.sets > 1 else "")

    def _label(self, field: Field) -> str:
        """Its symbol, or its name in words. The Python name shows while the code box is open."""
        code = f'<code class="variable">{escape(field.name)}</code> ' if self._runs else ""
        if symbol := as_html(self.symbols.get(field.name, "")) or escape(field.symbol):
            return f'{code}<span class="asked"><span class="name">{symbol}</span> =</span>'
        return f'{code}<span class="asked name">{escape(in_words(field.name).capitalize())}</span>'

    def _options(self, field: Field) -> str:
        sort, legend = ("checkbox", "Choose all that are right") if field.several else ("radio", "Choose one")
        options = []
        for at, (letter, text) in enumerate(zip(field.options, field.texts, strict=True)):
            words = to_html(f"({letter}) {text}").strip().removeprefix("<p>").removesuffix("</p>")
            tick = f'<input type="{sort}" name="letter" value="{at}" autocomplete="off">'
            options.append(f'<label class="option">{tick}<span>{words}</span></label>')
        return f"<fieldset><legend>{legend}</legend>{''.join(options)}</fieldset>"

    def _fields(self) -> Iterator[str]:
        fields = self.exercise.fields()
        for field in fields:
            name, label = escape(field.name), self._label(field)
            if field.texts:
                yield self._options(field)
            elif field.symbol:
                untouched = 'autocomplete="off" autocapitalize="off" spellcheck="false"'
                box = f'<input type="text" class="formula" data-step="{name}" {untouched}>'
                yield f"<div><label>{label} {box}</label>{_STATUS}</div>"
            elif field.options:
                shown = (escape(with_unit(value, field.unit)) for value in field.options)
                options = "".join(f'<option value="{at}">{each}</option>' for at, each in enumerate(shown))
                menu = f'<select autocomplete="off"><option value="">Choose</option>{options}</select>'
                yield f"<label>{label} {menu}</label>"
            else:
                box = f'<input type="text" data-step="{name}" autocomplete="off" spellcheck="false">'
                unit = f'<span class="unit">{escape(pretty(field.unit))}</span>'
                yield f"<div><label>{label} {box} {unit}</label>{_STATUS}</div>"
        if fields[-1].options:
            yield _STATUS

    def _code(self, stub: str) -> str:
        editor = (
            f'<label>Your code<textarea rows="{stub.count(chr(10)) + 5}" spellcheck="false" autocapitalize="off" '
            f'autocomplete="off">\n{escape(stub)}\n</textarea></label>'
            '<button type="button" class="run">Run</button> <button type="button" class="stop" disabled>Stop</button> '
            '<button type="button" class="reset">Back to the starting code</button>'
            f'<pre class="printed" hidden></pre>{_STATUS}<p class="aside">numpy, pint and <code>pf</code> are here, '
            f"with the lesson's variables and your code from above. For matplotlib and scipy use {self.notebook}.</p>"
        )
        if not self.exercise.fields():
            return f'<div class="code">{editor}</div>'
        return f'<details class="code"><summary>Answer in Python</summary>{editor}</details>'

    def answer(self, stub: str, has_model: bool) -> str:
        code = self._code(stub) if self._runs else ""
        if self.exercise.by_hand:
            button = "Compare with the model answer" if has_model else "Keep"
            box = '<textarea rows="6" autocomplete="off"></textarea>'
            inside = f"<label>Your answer{box}</label>{_STATUS}<button>{button}</button>"
        elif self.exercise.fields() and self.sets:
            inside = "".join(self._fields()) + _CHECK
        elif code:
            return code
        else:
            shown = f"<pre>{escape(stub)}</pre>" if self.exercise.has_hidden_cases else ""
            tick = '<label><input type="checkbox" autocomplete="off"> I have done it</label>'
            inside = f'{shown}<p class="aside">Answer this one in {self.notebook}.</p>{tick}'
        return f'<form id="{escape(self.form.id)}">{inside}</form>{code}'


def _worked(lesson: str, task: Task, exercise: Exercise, sets: int, site: Path) -> list[str]:
    """The solution on the first set of numbers. Those on the other sets are written into `site`."""
    solution, source = solution_for(task, exercise, practice_numbers(exercise.form())), ""
    if exercise.by_hand:
        points = re.sub(r"(?m)^- \*\*[\d.]+\*\*: ", "- ", exercise.marking_scheme())
        title, after = "Model answer", f"What to look for in your own answer:\n\n{points}"
    else:
        title, after = "Worked solution", solution.folded_code if exercise.is_computed else ""
    if sets > 1:
        script = write_script(site, f"worked/{lesson}/{task.id}.js", worked_sets(task, exercise, sets))
        source = f' data-sets="{escape(script)}"'
    opening = f'<details class="worked"><summary>{title}</summary><div class="steps"{source}>'
    return [raw(opening), solution.text, raw("</div>"), after, raw("</details>")]


def exercise_blocks(book: Book, text: Text, name: str, stub: str, notebook: str, site: Path) -> list[str]:
    """The Markdown that stands in place of an exercise's cells. Its table of answers is written into `site`."""
    exercise, sets, task = text.exercises[name], practice_sets(book, text, name), text.tasks.get(name)
    form, script = _Form(book, exercise, sets, notebook, text.symbols[name]), ""
    if sets and (exercise.fields() or has_numbers(exercise.form())):
        answers = tabulate_answers(exercise, sets, assessed=bool(book.course))
        script = write_script(site, f"answers/{text.name}/{name}.js", answers)
    about = f'data-lesson="{escape(text.name)}" data-id="{escape(name)}" data-answers="{escape(script)}"'
    for_readers = filter(None, (_FOR_THE_NOTEBOOK.sub("", hint).strip() for hint in exercise.hints))
    hints = [
        f'<details class="hint"><summary>Hint {n}</summary><p>{escape(hint)}</p>'
        for n, hint in enumerate(for_readers, 1)
    ]
    nested = "".join(hints) + "</details>" * len(hints)  # so that they come one at a time
    return [
        raw(f'<div class="exercise" {about}>{form.numbers()}{form.answer(stub, bool(task))}{nested}'),
        *(_worked(text.name, task, exercise, sets, site) if task else ()),
        raw("</div>"),
    ]
