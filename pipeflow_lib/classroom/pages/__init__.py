"""The self-contained HTML pages: every value is escaped, and their policy forbids scripts and the network besides."""

import functools
import re
from typing import Any

from ...exercises.symbols import with_subscripts
from ...formats.markup import to_html, typed_to_html
from ...grading.repair.rebuilding import inert


def _text(text: str) -> str:
    """Text that Markdown shows as it stands."""
    return re.sub(r"[\\`*_\[\]<>&#|~$!]", lambda mark: f"&#{ord(mark[0])};", text).replace("\n", "<br>")


def _fenced(code: str) -> str:
    fence = "```" + max(re.findall("`+", code), key=len, default="")
    return f"{fence}\n{code}\n{fence}"


@functools.cache
def _environment() -> Any:
    import jinja2

    environment = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__),
        autoescape=jinja2.select_autoescape(),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
    )
    environment.filters |= {"mark": lambda x: f"{round(x, 2):g}", "percent": lambda x: f"{x * 100:.0f}\u00a0%"}
    environment.filters |= {
        "text": _text,
        "fenced": _fenced,
        "with_subscripts": with_subscripts,
        "markdown": to_html,
        "typed": typed_to_html,
        "inert": inert,
    }
    return environment


def render(page: str, **values: Any) -> str:
    return str(_environment().get_template(f"{page}.html").render(values))


def render_markdown(page: str, **values: Any) -> str:
    return str(_environment().get_template(f"{page}.md").render(values))


def render_part(macro: str, **values: Any) -> str:
    """One of the pieces in parts.html, which the feedback and the marking page share."""
    return str(getattr(_environment().get_template("parts.html").module, macro)(**values))
