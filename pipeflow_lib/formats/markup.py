"""Markdown as HTML whose formulas are MathML, so that a page needs no script and no network."""

import functools
import html
import re
from typing import Any
from xml.etree.ElementTree import Element, tostring

LONGEST_FORMULA = 4000  # characters: a page of algebra. The converter's time grows faster than the length
# A macro can expand without end, and the other commands put a link or a style of the writer's own into the page.
_REFUSED_COMMANDS = re.compile(r"\\(?:(?:re)?new[a-z]+|def|Declare[A-Za-z]+|href|style|class)(?![A-Za-z])")
_RAISED_OR_LOWERED = re.compile(r"&lt;(su[bp])&gt;([^<>]{1,40}?)&lt;/\1&gt;")
# The converter takes these for letters. Its tilde is then so small and so tight that it reads as a minus sign.
_OPERATORS = {"~": "∼", "±": "±", "⟹": "⟹"}
_WITH_PUNCTUATION = re.compile(r'(\(?)<math [^>]*display="inline">.*?</math>([.,;:)]*)', re.DOTALL)


def _suit_browsers(element: Element) -> None:
    """Change what browsers would set badly."""
    last = element[-1].text if len(element) else None
    if element.tag == "mi" and element.text in _OPERATORS:
        element.tag, element.text = "mo", _OPERATORS[element.text]
    elif element.tag == "mo" and element.text in ("/", "|"):
        element.attrib |= {"lspace": "0", "rspace": "0"}
    elif element.tag == "mover" and last == "―":
        element.set("class", "overlined")  # the bar does not stretch, so the book draws a border in its place
    elif element.tag in ("msup", "msubsup") and last == "′":  # a font's prime is already small and high
        if element.tag == "msubsup":
            lowered = Element("msub")
            lowered.extend(element[:2])
            element[:2] = [lowered]
        element.tag = "mrow"


def mathml(latex: str, display: bool) -> str:
    from latex2mathml.converter import convert_to_element

    # The converter lays out align* but not aligned, and browsers have no box of their own to draw.
    tree = convert_to_element(latex.replace("{aligned}", "{align*}"), display="block" if display else "inline")
    # It writes symbols as entities. Its own way of printing them would also turn \text{<b>} into a tag.
    for element in tree.iter():
        element.text = element.text and html.unescape(element.text)
        element.attrib = {name: html.unescape(value) for name, value in element.attrib.items()}
    for element in list(tree.iter()):
        _suit_browsers(element)
    converted = tostring(tree, encoding="unicode")
    converted = re.sub(r"<mi>(ln|log|sin|cos|tan|exp)</mi>", r'<mo lspace="0.17em" rspace="0.17em">\1</mo>', converted)
    converted = converted.replace('<menclose notation="box">', '<mrow class="boxed">')
    return re.sub(r"<menclose[^>]*(?<!/)>", "<mrow>", converted).replace("</menclose>", "</mrow>")


def keep_punctuation(page: str) -> str:
    """HTML in which no line can break between a formula and its bracket or its full stop."""
    return _WITH_PUNCTUATION.sub(
        lambda found: f'<span class="unbroken">{found[0]}</span>' if found[1] or found[2] else found[0], page
    )


def _formula(latex: str, display: bool) -> str:
    """A formula that cannot be set is shown as it was typed."""
    if len(latex) <= LONGEST_FORMULA and not _REFUSED_COMMANDS.search(latex):
        try:
            return mathml(latex, display)
        except Exception:  # the converter has a dozen errors of its own, with no common base
            pass
    return f"<code>{html.escape(latex)}</code>"


def _figure(renderer: Any, tokens: Any, index: int, options: Any, env: Any) -> str:
    """A picture that is in the text itself is shown. Any other would be fetched, so its description stands for it."""
    if tokens[index].attrs["src"].startswith("data:"):
        return str(renderer.image(tokens, index, options, env))
    return f"<i>{html.escape(tokens[index].content or '(a picture)')}</i>"


@functools.cache
def _parser() -> Any:
    from markdown_it import MarkdownIt
    from mdit_py_plugins.dollarmath import dollarmath_plugin

    parser = MarkdownIt("commonmark", {"html": False}).enable("table")
    parser.add_render_rule("image", _figure)
    return parser.use(dollarmath_plugin, renderer=lambda latex, options: _formula(latex, options["display_mode"]))


@functools.lru_cache(1024)
def to_html(markdown: str) -> str:
    """For an author's text: a question, or a model answer."""
    return str(_parser().render(markdown))


def _typed_words(renderer: Any, tokens: Any, index: int, options: Any, env: Any) -> str:
    """Text, in which only the tags of m<sup>3</sup> and h<sub>f</sub>, and a line break, keep their meaning."""
    return _RAISED_OR_LOWERED.sub(r"<\1>\2</\1>", html.escape(tokens[index].content)).replace("&lt;br&gt;", "<br>")


@functools.cache
def _typed_parser() -> Any:
    from markdown_it import MarkdownIt
    from mdit_py_plugins.amsmath import amsmath_plugin
    from mdit_py_plugins.dollarmath import dollarmath_plugin

    parser = MarkdownIt("commonmark", {"html": False, "breaks": True}).enable("table")
    parser.disable(["image", "link", "autolink", "reference"])
    parser.use(amsmath_plugin, renderer=lambda latex: _formula(latex, True))
    parser.use(
        dollarmath_plugin,
        allow_labels=False,
        allow_digits=False,  # so that "$5 or $10" is not a formula
        double_inline=True,
        renderer=lambda latex, options: _formula(latex, options["display_mode"]),
    )
    parser.add_render_rule("text", _typed_words)
    # A writer's headings are not those of the page on which the text is shown.
    parser.add_render_rule("heading_open", lambda *_: "<p><b>")
    parser.add_render_rule("heading_close", lambda *_: "</b></p>\n")
    return parser


@functools.lru_cache(1024)
def typed_to_html(markdown: str) -> str:
    r"""For what a student or a marker typed. It has no link, picture or tag of theirs, and no formula can fail.

    >>> typed_to_html("**Use** <b>Darcy</b>, in m<sup>3</sup>")
    '<p><strong>Use</strong> &lt;b&gt;Darcy&lt;/b&gt;, in m<sup>3</sup></p>\n'
    """
    return str(_typed_parser().render(markdown))
