"""A question in symbols and words, for those who do not answer it in Python: on paper, and in the book."""

import re
from collections.abc import Mapping

from ..exercises.symbols import in_words

# After these a variable's name is all that says what is wanted. Elsewhere it only repeats the words before it.
_ASKS = re.compile(
    r"(^|[.:;]|\),|`,|\b(find|give|state|choose|calculate|compute|determine|estimate|and|the))\s*$", re.I
)


def in_symbols(text: str, symbols: Mapping[str, str], variables: list[str]) -> str:
    """Put each variable's symbol in its place. One that has none is said in words, or left out if they have said it.

    >>> in_symbols("Find the speed `jet_speed` (m/s), `jet_flow` (L/s) and the force, `jet_force` (N).",
    ...            {"jet_speed": "V"}, ["jet_speed", "jet_flow", "jet_force"])
    'Find the speed $V$ (m/s), the jet flow (L/s) and the force (N).'
    """

    def said(found: re.Match[str]) -> str:
        comma, space, variable = found.groups()
        if variable not in variables:
            return found[0]
        if variable in symbols:
            return f"{comma}{space}${symbols[variable]}$"
        before = text[: found.start()] + comma
        if not _ASKS.search(before):
            return ""
        return f"{comma}{space}{'' if before.lower().endswith('the') else 'the '}{in_words(variable)}"

    return re.sub(r"(,?)(\s*)`(\w+)`", said, text)
