"""What a student or a marker types stays text, with its Markdown and maths set."""

from html.parser import HTMLParser

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from pipeflow_lib.formats.markup import to_html, typed_to_html

PROSE = {"p", "b", "em", "strong", "code", "pre", "br", "hr", "ul", "ol", "li", "blockquote", "sub", "sup", "span"}
PROSE |= {"div", "table", "thead", "tbody", "tr", "th", "td"}
PIECES = [
    *("$", "$$", "\n", " ", "{", "}", "x", "^", "`", "#", '"', "'", "&lt;", "&#x3c;", "<sub>", "</sub>", "(1)"),
    *("<img src=x onerror=f()>", "</math>", "[a](http://a)", "![a](a)", "<http://a>", r"\text{", r"\color{", r"\frac"),
    *(r"\href{", r"\style{", r"\hspace{", r"\begin{align}", r"\end{align}", r"\operatorname{", r"\unicode{x3c}"),
]


class Tags(HTMLParser):
    def handle_starttag(self, tag, attrs):
        assert tag in PROSE or tag == "none" or (tag.startswith("m") and tag not in ("meta", "marquee"))
        assert not any(name in ("href", "src", "style", "id") or name.startswith("on") for name, _ in attrs)


@given(st.lists(st.sampled_from(PIECES), max_size=14).map("".join))
@example(r"$\text{<img src=x onerror=f()>}$")
@example(r"$\text{&lt;img src=x&gt;}$")
@example(r'$\color{" onclick="f()}{x}$')
@example(r"$\href{http://a}{x} \style{position:fixed}{x}$")
def test_nothing_typed_becomes_a_tag_of_its_own(text):
    Tags().feed(typed_to_html(text))


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        (r"$Re < 2000$", "<mo>&lt;</mo>"),
        (r"so $$\frac{a}{b}$$ it is", "<mfrac>"),
        ("\\begin{align}a &= \\rho\\end{align}", "<mi>ρ</mi>"),
        (r"$a \sim b$", "<mo>∼</mo>"),
        ("$u'$", "<mrow><mi>u</mi><mi>′</mi></mrow>"),
        ("$x^$", "<code>x^</code>"),
        (r"$\def\a{\a\a}\a$", r"<code>\def\a{\a\a}\a</code>"),
        ("$" + "{" * 1500 + "}" * 1500 + "$", "<code>{{{"),
        ("costs $5 or $10", "costs $5 or $10"),
        ("[note]: smooth", "[note]: smooth"),
        ("h<sub>f</sub>", "h<sub>f</sub>"),
    ],
    ids=lambda text: text[:20],
)
def test_maths_is_set_and_nothing_is_lost(text, shown):
    assert shown in typed_to_html(text)


def test_an_authors_figure_is_shown_only_if_it_needs_no_fetching():
    shown = to_html("![The rig](data:image/png;base64,QUJD) ![The chart](https://example.org/a.png)")
    assert shown == '<p><img src="data:image/png;base64,QUJD" alt="The rig" /> <i>The chart</i></p>\n'
