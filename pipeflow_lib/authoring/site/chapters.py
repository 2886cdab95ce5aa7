"""A lesson as a page of MyST, with its pictures, answers and notebook as files beside it."""

import ast
from dataclasses import dataclass
from html import escape
from pathlib import Path
from typing import Any
from urllib.parse import quote

from ...exercises.manuscript import cell_statements
from ...formats.files import write_atomically
from ...store.template import handout_name
from .blocks import fenced, raw
from .editions import Book, is_machinery, lesson_text
from .figures import Figures, first_sentence
from .forms import exercise_blocks, question
from .python import write_lesson
from .sliders import fragment


@dataclass(frozen=True)
class Chapter:
    """`widgets` has the ``module:function`` of each widget whose HTML the `markdown` includes."""

    markdown: str
    widgets: tuple[str, ...]


def _widget(output: Any) -> str:
    """One that a lesson defines for itself cannot be imported, and stays a picture."""
    address = output.get("metadata", {}).get("pipeflow", {}).get("widget", "")
    return address if address.startswith("pipeflow_lib.") else ""


def _output(cell: Any, output: Any, figures: Figures) -> str:
    data = output.get("data", {})
    if address := _widget(output):
        # The rest of a widget's description would answer the prediction that the reader has just been asked for.
        caption = first_sentence(output.metadata["image/png"]["alt"])
        return figures.captioned(f"```{{raw}} html\n:file: {fragment(address)}\n```", caption)
    if "image/png" in data:
        return figures.output(cell, output)
    if "text/html" in data:
        return raw(f'<div class="output">{data["text/html"]}</div>')
    if written := data.get("text/markdown") or data.get("text/latex"):
        return str(written)
    return raw(f'<pre class="printed">{escape(output.get("text") or data.get("text/plain", ""))}</pre>')


def _code(source: str) -> list[str]:
    """A cell that only imports is folded away."""
    statements = cell_statements(source)
    if statements and all(isinstance(each, ast.Import | ast.ImportFrom) for each in statements):
        opening = '<details class="imports"><summary>What the Python in this lesson imports</summary>'
        return [raw(opening), fenced("python", source), raw("</details>")]
    return [fenced("python", source)]


def chapter(lesson: str, site: Path, solutions: bool, book: Book | None = None) -> Chapter:
    """The page for Sphinx to render. All else that the lesson needs, but its widgets, is written into `site`."""
    book = book or Book()
    text, blocks, widgets = lesson_text(book, lesson, solutions), list[str](), list[str]()
    figures, link = Figures(book, lesson, text.cells, site), ""
    if download := book.download(lesson):
        file_name = handout_name(lesson) if book.course else download.name
        write_atomically(site / "notebooks" / file_name, download)
        link = f'href="notebooks/{quote(file_name)}" download'
    notebook = f"<a {link}>the notebook</a>" if link else "the notebook that your instructor hands out"
    for cell in text.cells:
        if cell.id == "lesson_setup" and link:
            blocks.append(raw(f'<p><a class="notebook" {link}>Download the notebook</a></p>'))
        elif cell.id in text.exercises:
            blocks += exercise_blocks(book, text, cell.id, cell.source, notebook, site)
        elif cell.cell_type == "markdown" and not is_machinery(cell):
            name = cell.id.removesuffix("_question")
            blocks.append(
                figures.in_text(
                    question(book, text, name, cell.source) if name in text.exercises else cell.source, cell
                )
            )
        elif cell.cell_type == "code" and not is_machinery(cell):
            if not cell.metadata.get("pipeflow", {}).get("display"):
                blocks += _code(cell.source)
            blocks += [_output(cell, output, figures) for output in cell.outputs]
            widgets += filter(None, map(_widget, cell.outputs))
    if text.exercises:
        button = f'<button type="button" id="clear-progress" data-lesson="{escape(lesson)}">'
        blocks.append(raw(f'<p class="progress-note">{button}Clear my answers to this lesson</button></p>'))
    if book.python:
        write_lesson(book, text, site)
    return Chapter("\n\n".join(blocks) + "\n", tuple(widgets))
