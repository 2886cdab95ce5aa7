"""Reading what people write: a number with its unit, a unit by any spelling, and one of several options."""

import contextlib
import difflib
import functools
import re
import unicodedata
from collections.abc import Sequence
from typing import Any

from .units import registry

_RAISED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_PASTED = str.maketrans("−–—‘’“”„×·⋅÷", '---\'\'"""***/', "\u200b\u200e\u200f\ufeff")
NARROWED = {wide: wide - 0xFEE0 for wide in range(0xFF01, 0xFF5F)}  # what East Asian keyboards type in full width
_PASTED |= NARROWED | {ord("、"): ord(",")}
_NUMBER = re.compile(
    r"(?:(?:(?!\bor\b).){0,120}[=≈:]|[^\d]{0,80}?[\s~±]|[~±]|\+/-|DN)?\s*(?!.*=)(?P<sign>[-+]?)\s*"
    r"(?:(?P<grouped>[1-9]\d{0,2}(?:[, '_]\d{3})+(?:\.\d+)?)(?!\d)|(?P<plain>\d+(?:[.,]\d+|\.)?|\.\d+))"
    r"(?:\s*(?:[eE]|[x*]\s*10\s*(?:\^|\*\*))\s*\(?(?P<power>[-+]?\d{1,3})\)?)?\s*(?P<rest>.*)",
    re.DOTALL,
)
_EAST_ASIAN = "\u3040-\u9fff\uac00-\ud7a3"  # these scripts put no space between a word and a Latin letter
_WORD = rf"[{_EAST_ASIAN}]+|[^\W\d{_EAST_ASIAN}]+|\d+(?:\.\d+)?"
_SPELLINGS = {
    r"\\(?:mathrm|text|rm|mathsf|mathit)|\\[,;! ]|[${}\\]": " ",
    r"\bof\s+\w+.*|\b(?:water|[Dd]arcy|gauge|abs(?:olute)?|H2O)\b": "",
    r"(?i)\bper\s*cent\w*|\bpct\b|%": " percent ",
    r"(?:°|\^?\s*circ|\bdeg(?:rees?)?\.?|\bo)\s*(?:C|[Cc]elsius|[Cc]entigrade)\b|^\s*(?:C|[Cc]elsius)\s*$": "degC",
    r"(?:°|\^?\s*circ|\bdeg(?:rees?)?\.?|\bo)\s*(?:F|[Ff]ahrenheit)\b|^\s*(?:F|[Ff]ahrenheit)\s*$": "degF",
    r"\bm\.? ?(?:c\.?[ae]|CE|WS)\b\.?": "m",  # metres of water, in Spanish, French and German
    r"\b[lL]ps\b": "L/s",
    r"\bcumecs?\b": "m^3/s",
    r"(?<=[A-Za-z])\s*(?:\^|\*\*)?\s*(-?\d)\b": r"**\1",
    r"(?<=[A-Za-z])\.(?=[A-Za-z])": "*",
}
# What a regime is also called, and words that add nothing to its name.
_SAME = {
    "transitional": r"transition(?:al(?:ly rough)?)?|critical|intermediate|mixed",
    "laminar": r"viscous|streamline",
}
_SYNONYMS = {
    "not chang(?:es?|ed)|no change|unchanged|constant": "same",
    "slower": "less speed",
    "faster": "more speed",
    "velocity": "speed",
    "lower|smaller|falls?|fallen|drops?|dropped|decreases?|decreased|shrinks?": "less",
    "higher|greater|larger|rises?|risen|increases?|increased|grows?": "more",
    "sucked|pulled": "drawn",
    "swap(?:ping)?|replac(?:e|ing)": "change",
    "the|an?|its?|is|are|has|have|does|will|be|stays?|remains?|gets?|of|on|in|into|for|with|by|at": "",
}
_FILLER = r"\b(?:the|a|an|it|is|flow|regime|zone|region|range|wall|pipe|hydraulically|fully|completely|wholly)\b"


def unpasted(text: str) -> str:
    """Text with the keyboard's own spaces, quotes, signs and powers, and no full-width letters.

    >>> unpasted("“−2\\u00a0×\\u00a0v²”")
    '"-2 * v**2"'
    """
    text = re.sub("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda power: "**" + power[0].translate(_RAISED), text)
    return re.sub(r"[^\S\n\t]", " ", text.translate(_PASTED))


def read_number(text: str) -> tuple[float, str] | None:
    """The first number in `text`, and what follows it. A comma before exactly three digits parts thousands.

    >>> read_number("Re = 95,493"), read_number("0,023"), read_number("1.5 × 10⁻⁶ m²/s")
    ((95493.0, ''), (0.023, ''), (1.5e-06, 'm**2/s'))
    """
    if not (found := _NUMBER.fullmatch(unpasted(text).strip())):
        return None
    digits = re.sub(r"[, '_]", "", found["grouped"]) if found["grouped"] else found["plain"].replace(",", ".")
    return float(f"{found['sign']}{digits}e{found['power'] or 0}"), found["rest"].strip()


@functools.lru_cache(512)
def read_unit(text: str) -> Any:
    """The pint unit that `text` spells, or None."""
    text = unicodedata.normalize("NFKC", unpasted(text[:60]))
    for pattern, meaning in _SPELLINGS.items():
        text = re.sub(pattern, meaning, text)
    text = text.strip(" .")
    # pint evaluates what it is given, so it is given only names with small powers.
    if re.fullmatch(r"(?:1(?=\s*/))?(?:[^\W\d](?:\*\*-?\d(?![\d*]{2}))?|[ /()°]|\*(?!\*))+", text):
        for exact_case in (True, False):
            with contextlib.suppress(Exception):
                return registry().parse_units(text, case_sensitive=exact_case)
    return None


def words(text: str) -> list[str]:
    """The words and numbers of a text, without its case, punctuation or LaTeX."""
    text = re.sub(r"\\(?:mathrm|text|[dt]?frac|[,;!])|[$`*_{}\\^]", "", unicodedata.normalize("NFKC", text))
    return re.findall(_WORD, text.casefold().replace("n't", " not").replace("per cent", ""))


def has_phrase(said: Sequence[str], phrase: Sequence[str]) -> bool:
    return bool(phrase) and f" {' '.join(phrase)} " in f" {' '.join(said)} "


def gist(text: str) -> list[frozenset[str]]:
    """Each clause as the stems of its telling words, with one word for those that mean the same.

    >>> gist("The velocity has not changed, but the pressure drops") == gist("same speed and lower pressure")
    True
    """
    clauses = []
    for clause in re.split(r"[,;:]\s|\b(?:and|but|because|since)\b", re.sub(r"\s\(.*?\)", "", text.casefold())):
        said = " ".join(words(clause))
        for pattern, meaning in _SYNONYMS.items():
            said = re.sub(rf"\b(?:{pattern})\b", meaning, said)
        clauses.append(frozenset(re.sub(r"(?<=...)(?:ing|ed|es|s|e)$", "", word) for word in said.split()))
    return [clause for clause in clauses if clause]


def hedges(said: Sequence[str]) -> bool:
    return bool({"or", "not", "no", "non", "either", "neither", "than", "maybe", "perhaps", "without"} & set(said))


def same_name(one: str, other: str) -> bool:
    """Whether two texts name one thing, such as a regime. One letter of a word may be mistyped.

    >>> same_name("Transition zone", "transitional"), same_name("transitionally rough", "rough")
    (True, False)
    >>> same_name("transitonal", "transitional"), same_name("unstable", "stable"), same_name("asymmetric", "symmetric")
    (True, False, False)
    """

    def plain(text: str) -> str:
        name = " ".join(re.sub(_FILLER, "", " ".join(words(text))).split()) or text.casefold().strip()
        return next((usual for usual, others in _SAME.items() if re.fullmatch(others, name)), name)

    one, other = plain(one), plain(other)
    if one == other:
        return True
    shared = sum(block.size for block in difflib.SequenceMatcher(None, one, other).get_matching_blocks())
    is_word = other.isalpha() and len(other) > 4
    return is_word and one[:1] == other[0] and shared + 1 >= max(len(one), len(other))
