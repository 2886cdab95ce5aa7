"""A quantity's symbol, which authors write in LaTeX: as a name in a formula, and as HTML or text for a table."""

import keyword
import re
import unicodedata
from html import escape

_SMALL = "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi chi psi omega"
GREEK = {
    spelt: unicodedata.lookup(f"GREEK {case} LETTER {name.replace('lambda', 'lamda').upper()}")
    for name in _SMALL.split()
    for spelt, case in ((name, "SMALL"), (name.capitalize(), "CAPITAL"))
}
_SIGNS = GREEK | {"varepsilon": "ε", "varphi": "φ", "ell": "ℓ", "infty": "∞", "sum": "Σ", "%": "%"}
_ACCENTS = {"dot": "\u0307", "bar": "\u0304"}
_FONTS = re.compile(r"\\(?:mathrm|mathit|text|operatorname)\{([^{}]*)\}")
_SCRIPT = re.compile(r"([_^])(?:\{([^{}]*)\}|(.))")
_PLAIN_SUBSCRIPT = re.compile(r"\b(Δ?[^\W\d_])(?:(\d)|_([^\W_]+))\b")
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def identifier(symbol: str) -> str:
    r"""The name by which a formula calls a symbol.

    >>> [identifier(each) for each in (r"\Delta p", r"\tau_0", "h_{f,1}", r"u_\text{max}", "P_1^*", r"\lambda")]
    ['Delta_p', 'tau_0', 'h_f_1', 'u_max', 'P_1_star', 'lambda_']
    """
    spelt = _FONTS.sub(r"\1", symbol).replace("*", " star").replace("'", " prime")
    name = "_".join(re.findall("[A-Za-z0-9]+", spelt))
    return f"{name}_" if keyword.iskeyword(name) else name


def latex_for(name: str) -> str:
    r"""The symbol for a name that an author has made up in a formula.

    >>> for name in ("A_1", "Delta_p_f", "u_star", "e_plus", "V_max", "Re_x", "Sigma_K"): print(latex_for(name))
    A_{1}
    \Delta p_{f}
    u_*
    e^+
    V_{\mathrm{max}}
    Re_{x}
    \Sigma K
    """
    if name == "u_star":
        return "u_*"  # the friction velocity, whose star is written low
    first, *rest = name.strip("_").split("_")
    if first in ("Delta", "Sigma") and rest:
        return rf"\{first} {latex_for('_'.join(rest))}"
    mark = {"star": "^*", "prime": "'", "plus": "^+"}.get(rest[-1], "") if rest else ""

    def set_out(word: str) -> str:
        if word in GREEK:
            return rf"\{word}"
        return rf"\mathrm{{{word}}}" if len(word) > 2 and word.isalpha() else word

    lowered = ",".join(map(set_out, rest[:-1] if mark else rest))
    return set_out(first) + (f"_{{{lowered}}}" if lowered else "") + mark


def _in_unicode(symbol: str) -> str:
    text = _FONTS.sub(r"{\1}", symbol)
    text = re.sub(r"\\(dot|bar) ?\{?(\\?\w+?)\b\}?", lambda found: found[2] + _ACCENTS[found[1]], text)
    text = re.sub(r"\\([A-Za-z]+|.) ?", lambda found: _SIGNS.get(found[1], found[1].strip(",;!")), text)
    return re.sub(r"\{\{([^{}]*)\}\}", r"{\1}", text)


def as_html(symbol: str) -> str:
    r"""It needs no MathJax, which Colab's outputs lack.

    >>> as_html(r"\Delta p_\text{max}")
    '<i>Δp<sub>max</sub></i>'
    """

    def script(found: re.Match[str]) -> str:
        tag = "sub" if found[1] == "_" else "sup"
        return f"<{tag}>{found[2] or found[3]}</{tag}>"

    text = _SCRIPT.sub(script, escape(_in_unicode(symbol), quote=False))
    return f"<i>{re.sub('[{}]', '', text)}</i>" if symbol else ""


def as_text(symbol: str) -> str:
    r"""
    >>> as_text(r"\tau_0"), as_text("h_{f}"), as_text("P_1^*")
    ('τ₀', 'h_f', 'P₁*')
    """
    text = re.sub(r"[{}^]", "", _in_unicode(symbol))
    return re.sub(r"_(\d+)", lambda found: found[1].translate(_LOWERED), text)


def with_subscripts(text: str) -> str:
    """Plain text as HTML, in which the symbols have their subscripts.

    >>> with_subscripts("D1 < D_s, and head_loss is τ_w")
    'D<sub>1</sub> &lt; D<sub>s</sub>, and head_loss is τ<sub>w</sub>'
    """
    return _PLAIN_SUBSCRIPT.sub(r"\1<sub>\2\3</sub>", escape(text, quote=False))


def in_words(variable: str) -> str:
    """What stands for a variable that has no symbol, where its Python name would mean nothing."""
    return variable.replace("_", " ")
