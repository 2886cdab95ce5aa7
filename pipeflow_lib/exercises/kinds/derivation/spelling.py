"""From a formula as it was typed, pasted or written in LaTeX, to its tokens. The book's page gets these tables too."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from ...symbols import GREEK
from ...wording import NARROWED
from .tree import CONSTANTS, FUNCTIONS

LONGEST = 400  # characters: four times the longest answer in the course
DEEPEST = 20  # brackets, powers and signs inside each other

FAULTS = {
    "long": f"It is over {LONGEST} characters long. Simplify it.",
    "deep": f"It has over {DEEPEST} brackets, powers or signs inside each other. Simplify it.",
    "unknown": '"{word}" is not one of the symbols. Write it in terms of {symbols}. You may use sqrt, ln and sin.',
    "digit": '"{word}" is not one of the symbols. Write a power with ^, as in x^2.',
    "calculus": "Work out the integral or the derivative, and give the result.",
    "sign": '"{word}" has no meaning in a formula.',
    "missing": "A number or a symbol is missing beside {word}.",
    "brackets": "Its brackets do not match.",
    "numbers": "Two numbers stand side by side. Put * between them, or join them.",
    "function": "Put brackets round all that {word} applies to.",
    "ambiguous": "It can be read in two ways. After each /, put brackets round all that is below the line.",
    "unsolved": "The left side should be {word} alone. Solve for it.",
}

LETTERS = {letter: name for name, letter in GREEK.items()}
CHARACTERS = {
    **LETTERS,
    **{"µ": "mu", "∆": "Delta", "ϱ": "rho", "ϑ": "theta", "ϕ": "phi", "ϵ": "epsilon", "ℓ": "l", "√": " sqrt"},
    **{"½": "(1/2)", "⅓": "(1/3)", "⅔": "(2/3)", "¼": "(1/4)", "¾": "(3/4)", "⅛": "(1/8)", "÷": "/", "⁄": "/"},
    **dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁻₀₁₂₃₄₅₆₇₈₉", "0123456789-0123456789", strict=True)),
    **dict.fromkeys("−–—", "-"),
    **dict.fromkeys("×·⋅∗∙", "*"),
    **dict.fromkeys("[{", "("),
    **dict.fromkeys("]}", ")"),
    **dict.fromkeys("≈≡", "="),
    **dict.fromkeys('$`"“”\u200b\ufeff', ""),
}
CHARACTERS |= {chr(wide): CHARACTERS.get(chr(narrow), chr(narrow)) for wide, narrow in NARROWED.items()}
# Patterns that Python and JavaScript read alike. The first are applied before CHARACTERS, and the others after.
EARLY_REWRITES = (
    # In a string with no r before it, Python has turned the start of \rho, \tau, \frac and others into one character.
    (r"\r(?=ho|ight)", " r"),
    (r"\t(?=au|heta|imes|an|frac|ext)", " t"),
    (r"\n(?=u)", " n"),
    (r"\x0c(?=rac)", " f"),
    (r"\x08(?=eta)", " b"),
    (r"\x07(?=lpha)", " a"),
    (r"\x07pprox|\\approx", "="),
    (r"\x0bar|\\var", " "),
    (r"([⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+)", r"^(\1)"),
    (r"_\{(?:\\(?:text|mathrm)\{(\w+)\}|([\w*]+))\}", r"_\1\2"),
)
LATE_REWRITES = (
    (r"\\?\b(?:left|right|[bB]igg?|displaystyle|mathrm|text|operatorname)\b|\\[,;:! ]", " "),
    (r"\\?\b(?:cdot|times)\b", "*"),
    (r"\\|\b(?:np|numpy|math|sp|sym|sympy)\.", " "),
    # MATLAB's operators, and a spreadsheet's functions.
    (r"\.(?=[*/^])", ""),
    (r"\b(?:PI|[Pp]i)\(\)", "pi"),
    (r"\bLN\(", "ln("),
    (r"\b(?:POWER|[Pp]ower|pow)\(([^,;]+)[,;]((?:[^,;()]|\([^()]*\))+)\)", r"((\1)^(\2))"),
    (r"\bnthroot\(([^,]+), ?(\d)\)", r"((\1)^(1/\2))"),
    (r"\b(?:[Rr]a[ií]z|RA[IÍ]Z|[Rr]acine|RACINE|[Ww]urzel|WURZEL)\b|根号", " sqrt"),
    (r"\*\*", "^"),
    (r"\^ ?1/(\d)(?![\d.])", r"^(1/\1)"),  # nobody writes a first power
    (r"[_^]\*", "*"),
    (r"(\d),(\d)", r"\1.\2"),
    (r"\s+", " "),
    (r"^ |[ .,;]+$", ""),
)
NUMBER = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
WORD = r"[A-Za-z][A-Za-z0-9_]*"
UNWORKED = r"∫|∂|\b(?:[Ii]nt|[Ii]ntegral|integrate|[Dd]erivative|diff)(?![A-Za-z])"
GRAVITY = ("9.81", "9.8")
_OTHER_SPELLINGS = {"log": "ln", "log_10": "log10", "Pi": "pi", "PI": "pi", "Ln": "ln"}
_OTHER_SPELLINGS |= {word: name for name in FUNCTIONS if name != "ln" for word in (name.upper(), name.capitalize())}
# Each of these could also be symbols that run together, as "atan" could be a tan.
_IF_NO_SYMBOL_BEGINS_IT = {"tg": "tan", "sen": "sin", "atan": "arctan", "atanh": "arctanh", "artanh": "arctanh"}
_FRACTIONS = ("frac", "dfrac", "tfrac")


class Unreadable(ValueError):
    """Its words tell the student what to change."""

    def __init__(self, fault: str, word: str = "", symbols: str = "") -> None:
        super().__init__(FAULTS[fault].format(word=word[:40], symbols=symbols))


@dataclass(frozen=True)
class Token:
    """A number, an operator, or the name that a word spells. It is `spaced` if a space comes before it."""

    text: str
    spaced: bool = False


def spellings(symbols: Mapping[str, Sequence[str]], taken: Collection[str] = ()) -> dict[str, str]:
    """Every word that may stand in a formula, longest first, with the name that it spells.

    `symbols` has each one's other names. The other case of a letter will do too, unless that is `taken`.

    >>> [word for word, name in spellings({"Delta_p": ["dp"]}).items() if name == "Delta_p"][:3]
    ['Delta_p', 'Delta p', 'delta_p']
    """
    found = {name: name for name in (*FUNCTIONS, *CONSTANTS)} | _OTHER_SPELLINGS | dict.fromkeys(_FRACTIONS, "frac")
    exact: dict[str, str] = {}
    for name, others in symbols.items():
        for word in (name, *others):
            joints = ("_", "", " ") if word.lower().startswith("delta_") else ("_", "")
            exact |= {word.replace("_", joint): name for joint in joints} | {word.replace("_star", "*"): name}
    found |= {word: name for word, name in _IF_NO_SYMBOL_BEGINS_IT.items() if word[0] not in exact} | exact
    for word, name in exact.items():
        for other in (word.lower(), word.capitalize(), word.upper(), word[:-1] + word[-1].upper()):
            is_free = other not in taken and {exact[each] for each in exact if each.lower() == other.lower()} == {name}
            if is_free:
                found.setdefault(other, name)
    return dict(sorted(found.items(), key=lambda pair: -len(pair[0])))


def plain(text: str) -> str:
    r"""
    >>> plain("ρ·g·h³"), plain(r"$\frac{\rho}{2}$")
    ('rho*g*h^(3)', 'frac( rho)(2)')
    """
    for pattern, meaning in EARLY_REWRITES:
        text = re.sub(pattern, meaning, text)
    text = text.translate(str.maketrans(CHARACTERS))
    for pattern, meaning in LATE_REWRITES:
        text = re.sub(pattern, meaning, text)
    return text


def tokens(text: str, words: Mapping[str, str], listed: str = "") -> list[Token]:
    """Symbols may run together, as in "rhogh". `listed` names them, for a student who has used another."""
    found, at = [], 0
    while at < len(text):
        spaced = text[at] == " "
        at += spaced
        rest = text[at:]
        number, word = re.match(NUMBER, rest), next((each for each in words if rest.startswith(each)), "")
        typed = number[0] if number else word or rest[:1]
        has_digit = bool(word[-1:].isalnum() and re.match("[0-9]", rest[len(word) :]))
        is_function = words.get(word) in (*FUNCTIONS, "frac")
        if (has_digit and not is_function) or not (number or word or typed in "+-*/^(),"):
            whole = next((each[0] for each in re.finditer(WORD, text) if each.start() <= at < each.end()), "")
            if re.search(UNWORKED, text):
                raise Unreadable("calculus")
            raise Unreadable("digit" if has_digit else "unknown" if whole else "sign", whole or typed, listed)
        found.append(Token("g" if typed in GRAVITY and words.get("g") == "g" else words.get(typed, typed), spaced))
        at += len(typed)
    return found
