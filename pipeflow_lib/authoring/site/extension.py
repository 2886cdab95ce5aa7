"""A Sphinx extension: the book's scripts, its links and its search, and formulas as MathML in place of MathJax."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from docutils.nodes import SkipNode

from ...formats.markup import keep_punctuation, mathml
from .linking import by_number, link_mentions, link_terms
from .passages import Passage, passages_of
from .scripts import write_script
from .wrapping import in_pieces

SCRIPTS = ("book", "fitting", "routes", "search", "sliders", "lookup", "formulas", "derivations", "python", "exercises")
_LINKED_BY_TERM = ("glossary", "formulas")


@dataclass(frozen=True)
class SearchedPage:
    name: str
    title: str
    passages: list[Passage]


def _inline(translator: Any, node: Any) -> None:
    translator.body.append(mathml(node.astext(), display=False))
    raise SkipNode


def _block(translator: Any, node: Any) -> None:
    translator.body.append(f'<div class="formula">{in_pieces(mathml(node.astext(), display=True))}</div>')
    raise SkipNode


def _begin(app: Any) -> None:
    app.builder.search = False  # Sphinx's own cannot show or reach a passage in a book that is opened from a folder
    for script in SCRIPTS:
        app.add_js_file(f"{script}.js", loading_method="defer", **{"data-book": app.config.book_name})


def _passages(env: Any) -> dict[str, list[Passage]]:
    """By page. Sphinx keeps them from one build to the next, with its environment."""
    if not hasattr(env, "book_passages"):
        env.book_passages = {}
    return env.book_passages


def _remember(app: Any, document: Any) -> None:
    _passages(app.env)[app.env.docname] = passages_of(document)


def _forget(app: Any, env: Any, page: str) -> None:
    _passages(env).pop(page, None)


def _link(app: Any, document: Any, page: str) -> None:
    lessons = by_number(app.env.found_docs)
    link_mentions(document, {number: lesson for number, lesson in lessons.items() if lesson != page})
    link_terms(document, lessons, _passages(app.env))


def _finish_page(app: Any, page: str, template: str, context: dict[str, Any], document: Any) -> None:
    if "body" in context:
        context["body"] = keep_punctuation(context["body"])


def _write_index(app: Any, error: Exception | None) -> None:
    pages = sorted(_passages(app.env).items())
    index = [SearchedPage(name, app.env.titles[name].astext(), each) for name, each in pages if name != "search"]
    if not error:
        write_script(Path(app.outdir), "searchindex.js", index)


def setup(app: Any) -> None:
    app.add_config_value("book_name", "", "html")
    app.add_html_math_renderer("mathml", (_inline, None), (_block, None))
    app.connect("builder-inited", _begin)
    app.connect("env-purge-doc", _forget)
    app.connect("doctree-read", _remember)
    app.connect("env-updated", lambda app, env: _LINKED_BY_TERM)  # an edit to any lesson may have moved a term
    app.connect("doctree-resolved", _link)
    app.connect("html-page-context", _finish_page)
    app.connect("build-finished", _write_index)
