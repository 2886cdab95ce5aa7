"""A lesson's figures in the book: numbered, captioned, and drawn again with enough pixels for a dense screen."""

import ast
import base64
import contextlib
import io
import mimetypes
import re
from collections.abc import Sequence
from html import escape
from pathlib import Path
from typing import Any
from urllib.parse import quote

from PIL import Image

from ...exercises.manuscript import cell_statements
from ...exercises.symbols import with_subscripts
from ...formats.files import write_atomically
from ...plots.picture import Picture
from ...plots.style import DPI
from ..sketching import PREFIX, SCREEN_DPI, drawing, sketches_of
from .blocks import raw
from .editions import Book, lecture_code

_ATTACHED = re.compile(r"!\[([^\]]*)\]\(attachment:([^)]+)\)")


def first_sentence(alt: str) -> str:
    """
    >>> first_sentence("A pipe with f = 0.02. It slopes.")
    'A pipe with f = 0.02.'
    """
    return re.split(r"(?<=[.?])\s+(?=[A-Z])", alt.strip())[0]


def image(path: str, alt: str, size: tuple[int, int]) -> str:
    """One of our drawings, which the dark theme recolours. With its size stated, it moves no text as it loads."""
    return (
        f'<img class="dark-light drawn" src="{quote(path)}" width="{size[0]}" height="{size[1]}" loading="lazy" '
        f'alt="{escape(alt)}">'
    )


def _pictures_of(cells: Sequence[Any]) -> dict[str, Picture]:
    """By its cell's id, each picture that a cell ends with. A cell that plots by itself or has a widget is not run."""
    namespace: dict[str, Any] = {}
    pictures = {}
    for cell in lecture_code(list(cells)):
        statements = cell_statements(cell.source)
        if not statements or re.search(r"\b(plt|explore)\.", cell.source):
            continue
        # A cell that needs the kernel, or one that was not run, keeps the notebook's picture.
        with contextlib.suppress(Exception), contextlib.redirect_stdout(io.StringIO()):
            last = statements.pop() if isinstance(statements[-1], ast.Expr) else None
            exec(ast.unparse(ast.Module(statements, [])), namespace)
            if last and isinstance(shown := eval(ast.unparse(last), namespace), Picture):
                pictures[cell.id] = shown
    return pictures


class Figures:
    """Writes a lesson's pictures into `site`, and numbers them in the order in which it is asked for them."""

    def __init__(self, book: Book, lesson: str, cells: Sequence[Any], site: Path) -> None:
        self._book, self._lesson, self._site, self._count = book, lesson, site, 0
        self._pictures = _pictures_of(cells) if book.density > 1 else {}

    def _next_file(self, data: bytes, suffix: str = ".png") -> str:
        write_atomically(self._site / (path := f"pictures/{self._lesson}_{self._count + 1}{suffix}"), data)
        return path

    def captioned(self, content: str, words: str) -> str:
        """`content` is a block of MyST."""
        self._count += 1
        chapter = re.match(r"\d+", self._lesson)
        number = f"{int(chapter[0])}.{self._count}" if chapter else str(self._count)
        anchor = f"figure-{self._count}"
        enlarge = f'<button type="button" class="enlarge" aria-label="Enlarge figure {number}">Enlarge</button>'
        caption = f"<b>Figure {number}.</b> {with_subscripts(words)} {enlarge}"
        closing = f'<figcaption data-of="{anchor}">{caption}</figcaption></figure>'
        return "\n\n".join([raw(f'<figure id="{anchor}">'), content, raw(closing)])

    def _drawn(self, png: bytes, sharp: bytes | None, alt: str) -> str:
        size = Image.open(io.BytesIO(png)).size
        return self.captioned(raw(image(self._next_file(sharp or png), alt, size)), alt)

    def output(self, cell: Any, output: Any) -> str:
        alt = output.metadata.get("image/png", {}).get("alt", "The figure that the code above draws.")
        picture = self._pictures.get(cell.id) if output.output_type == "execute_result" else None
        sharp = picture.png(DPI * self._book.density) if picture else None
        return self._drawn(base64.b64decode(output.data["image/png"]), sharp, alt)

    def _attached(self, name: str, kind: str, data: bytes, alt: str) -> str:
        text = self._book.root / "solutions" / f"{self._lesson}.md"
        sketch = name.removeprefix(PREFIX).removesuffix(".png")
        if name.startswith(PREFIX) and sketch in sketches_of(text):
            return self._drawn(data, drawing(text, sketch, SCREEN_DPI * self._book.density).png, alt)
        path = self._next_file(data, mimetypes.guess_extension(kind) or "")
        return self.captioned(raw(f'<img class="dark-light" src="{quote(path)}" alt="{escape(alt)}">'), alt)

    def in_text(self, source: str, cell: Any) -> str:
        """Markdown in which the pictures that are attached to its `cell` have become figures."""

        def figure(found: re.Match[str]) -> str:
            for kind, data in cell.get("attachments", {}).get(found[2], {}).items():
                return f"\n{self._attached(found[2], kind, base64.b64decode(data), found[1])}\n"
            return found[0]

        return _ATTACHED.sub(figure, source)
