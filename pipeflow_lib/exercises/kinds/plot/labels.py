"""What an axis should show, and what a student's label says that it shows."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass

from ...units import pretty, registry
from ...wording import NARROWED, read_unit, words

# A quantity's word, and the symbols and other words that stand for it.
_ALSO_CALLED = {
    "bore": "diameter d",
    "diameter": "bore d",
    "discharge": "flow flowrate q",
    "flow": "discharge flowrate q",
    "velocity": "speed v u",
    "head": "h hf loss level",
    "level": "head h",
    "reynolds": "re",
    "friction": "f darcy",
    "temperature": "temp",
    "uncertainty": "error",
    "pressure": "p",
    "distance": "x chainage position",
    "energy": "egl el total",
    "hydraulic": "hgl piezometric",
    "laminar": "parabola parabolic lam",
    "turbulent": "log logarithmic turb",
}
_SMALL_WORDS = {"of", "in", "the", "a", "number", "mean", "line", "curve", "per", "to", "from", "at"}
_EVERYDAY_UNITS = ("m", "m/s", "Pa", "m**3/s", "s")


@dataclass(frozen=True)
class Axis:
    """What an axis shows, in which unit, and whether its scale is "linear" or "log"."""

    quantity: str
    unit: str = ""
    scale: str = "linear"

    @property
    def label(self) -> str:
        return f"{self.quantity} ({pretty(self.unit)})" if self.unit else self.quantity


def _terms(name: str) -> set[str]:
    own = set(words(name)) - _SMALL_WORDS
    return own | {other for word in own for other in _ALSO_CALLED.get(word, "").split()}


def names_the_other(text: str, own: str, other: str) -> bool:
    """Whether `text` speaks of the `other` quantity or curve, and not of its `own`."""
    said = set(words(re.sub(r"(?<=\s)[(\[].*?[)\]]\s*$", "", text)))
    return bool(said & (_terms(other) - _terms(own))) and not said & _terms(own)


def _stated(label: str) -> Iterator[str]:
    """The parts of a label that stand where a unit does."""
    yield from re.findall(r"[(\[]((?:[^()\[\]]|\([^()]*\))+)[)\]]", label)
    yield from re.findall(r"(?:\bin\s|[,/]\s|\s/)\s*(.+)", label)
    yield from re.findall(r"^[^/(\[]+/([^()\[\]]+)$", label)


def unit_ratio(label: str, axis: Axis) -> float | None:
    """How many of the axis's unit make one of the label's: NaN for another dimension, None if it states no unit.

    What stands in a unit's place and cannot be read gets the benefit of the doubt.
    """
    import pint

    def ratio(unit: pint.Unit) -> float:
        try:
            return float(registry().Quantity(1.0, unit).m_as(axis.unit))
        except pint.PintError:
            return math.nan

    label = label.translate(NARROWED)
    stated = list(_stated(label))
    units = [unit for text in stated if (unit := read_unit(text)) is not None]
    if not axis.unit:  # a symbol in brackets may well be some rare unit's too
        everyday = [read_unit(each).dimensionality for each in _EVERYDAY_UNITS]
        plain = (read_unit(text) for text in stated if re.fullmatch(r"[a-z/\d^ ]+|k?Pa|L/s", text))
        return math.nan if any(unit is not None and unit.dimensionality in everyday for unit in plain) else 1.0
    pieces = re.sub(r"[()\[\],]", " ", label).split()
    loose = (" ".join(pieces[at : at + count]) for count in (4, 3, 2, 1) for at in range(len(pieces)))
    found = [ratio(unit) for unit in units]
    if any(math.isclose(each, 1) for each in found):
        return 1.0
    if comparable := [each for each in found if not math.isnan(each)]:
        return comparable[0]
    if any(unit is not None and math.isclose(ratio(unit), 1) for unit in map(read_unit, loose)):
        return 1.0
    is_odd = any(read_unit(text) is None for text in stated)
    return 1.0 if is_odd else math.nan if units else None
