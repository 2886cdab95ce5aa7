"""Turning whatever a student's variable holds into plain data, so that no object of theirs is ever compared."""

import difflib
import itertools
import math
import numbers
import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from enum import StrEnum
from typing import Any

import numpy as np

from ...physics.arguments import is_quantity
from ..rerun.journal import Outcome, journal_of
from ..units import pretty, registry, with_unit
from ..verdict import Part, Status
from ..wording import hedges, read_number, read_unit, words

_SECOND_NUMBER = re.compile(r"(?<![*^\w])(?<![*^\w]-)\d|^\s*[*/+-]\s*\w|\bor\b")
# An answer, and then a remark with a number in it: "0.023 (Re = 1e5)", or "0.146 m/s at r = 5 mm".
_REMARK = re.compile(
    r"((?:[^(=]*[=≈])?[-−~\s.]*\d[^(=]*?),? (?:\(|(?=(?:at|for|when|where|with|using) ))(.*\d.*?)\)?\.?"
)
# Other numbers that are no second answer.
_ASIDE = re.compile(
    r"(±|\+/?-)\s*[\d.]+(e-?\d+)?( ?%(?=.*\w))?"  # an uncertainty
    r"|([<>≤≥]=?|\b(below|above|under|over|(less|more|greater) than))\s*\d[\d.,]*(e-?\d+)?"  # a comparison
    r"|\S*(\^|\*\*)[({]?-?\d/\d[)}]?"  # a unit with a root in it, such as Manning's
)
# A depth below a surface is positive. Only a value below what it is measured from is negative.
_BELOW_ZERO = re.compile(r"\bbelow (the )?(datum|zero|atmospher|sea level)")
PRINTED = "printed and not returned"
_ALSO_WORDS = {"in", "at", "a", "as"}  # which pint knows as units


class Sort(StrEnum):
    BLANK = "blank"
    NUMBER = "number"
    TEXT = "text"
    DIMENSION = "dimension"  # a quantity that cannot be converted
    OTHER = "other"
    ERROR = "error"


@dataclass(frozen=True)
class Value:
    """`text` is the text itself, which a number may have been read from; or the unit, the thing or the error."""

    sort: Sort = Sort.BLANK
    number: float | None = None
    text: str = ""

    def __post_init__(self) -> None:
        if (self.sort is Sort.NUMBER) != (self.number is not None and math.isfinite(self.number)):
            raise ValueError("Only a finite number is a number.")

    def shown(self, unit: str = "") -> str:
        if self.number is not None:
            return with_unit(self.number, unit, 4)
        return self.text[:200] if self.sort in (Sort.TEXT, Sort.OTHER) else ""


def _from_text(text: str, unit: str) -> Value:
    if (remark := _REMARK.fullmatch(text)) and read_unit(remark[2]) is None:
        # One that begins with a number has to say the same, as in "2.3 m (230 cm)".
        outside, again = _from_text(remark[1], unit), _from_text(remark[2], unit).number or 0
        differs = re.match(r"[-~≈ ]*\d", remark[2]) and not math.isclose(outside.number or 0, again, rel_tol=0.01)
        is_hedge = differs or {"or", "maybe", "perhaps"} & set(words(remark[2]))
        return Value(Sort.TEXT, text=text) if is_hedge else replace(outside, text=text)
    number, rest = read_number(text) or (math.nan, "")
    rest = _ASIDE.sub(" ", rest).strip()
    if math.isfinite(number) and (ratio := re.fullmatch(r"/ ?(\d+\.?\d*)", rest)) and float(ratio[1]):
        return Value(Sort.NUMBER, number / float(ratio[1]), text)
    if pair := re.fullmatch(r"([A-Za-z]+) (\d[\d.]* ?[A-Za-z]+)", rest):  # as in "2 min 12 s"
        first, second = _from_text(f"{number} {pair[1]}", unit).number, _from_text(pair[2], unit).number
        if (
            first
            and second
            and first > second
            and read_unit(pair[1]) not in (None, read_unit(pair[2].lstrip("0123456789. ")))
        ):
            return Value(Sort.NUMBER, first + second, text)
    if not math.isfinite(number) or hedges(words(text.partition(rest or "\0")[0])) or _SECOND_NUMBER.search(rest):
        return Value(Sort.TEXT, text=text)
    # The unit is the longest run of words that spells one. The rest, as in "15.4 m above the datum", is a remark.
    said = (rest if "year" in unit else re.sub(r"\s*(per|/)\s*(year|yr|annum)\b", "", rest)).split()
    opening = said if len(said) == 1 else list(itertools.takewhile(lambda word: word not in _ALSO_WORDS, said[:5]))
    units = (read_unit(" ".join(opening[:count]).rstrip(",;")) for count in range(len(opening), 0, -1))
    named = next((each for each in units if each is not None), None)
    number = -number if number > 0 and _BELOW_ZERO.search(rest) else number
    if named is None:
        return Value(Sort.NUMBER, number, text)
    value = plain(registry().Quantity(number, named), unit)
    return replace(value, text=text) if value.sort is Sort.NUMBER else value


def _only_result(value: Any) -> Any:
    """Of several things returned together, the one that is no count, flag or history, if there is just one."""
    items = list(value.values() if isinstance(value, dict) else value)
    results = [i for i in items if not isinstance(i, numbers.Integral | list | tuple | dict | str | np.bool_ | None)]
    results = [i for i in results if not (isinstance(i, np.ndarray) and i.size > 1)]
    results = results if len(items) != 1 else items
    return results[0] if len(results) == 1 else value


def plain(value: Any, unit: str = "") -> Value:
    """`value` as a number in `unit`, if a reader would take it for one."""
    if type(value) in (float, np.float64) and math.isfinite(value):
        return Value(Sort.NUMBER, float(value))
    if isinstance(value, list | tuple | set | dict) and len(value) <= 6:
        value = _only_result(value)
    if value is None or value is Ellipsis:
        return Value()
    if is_quantity(value):
        try:
            value = value.m_as(unit)
        except TypeError:
            return Value(Sort.DIMENSION, text=f"{value.units:~P}"[:80] or "no unit")
    if type(value).__module__.startswith("pandas") and hasattr(value, "to_numpy"):
        value = value.to_numpy()
    if isinstance(value, np.ndarray | np.generic):
        if value.size != 1:
            return Value(Sort.OTHER, text=f"an array of {value.size} values")
        value = value.item()
    if isinstance(value, str):
        return _from_text(str(value)[:400], unit) if value.strip(" .") else Value()
    if hasattr(value, "nominal_value"):  # a number with an uncertainty
        value = value.nominal_value
    if isinstance(value, complex) and not value.imag:
        value = value.real
    is_symbolic = getattr(value, "is_number", 0) is True
    if isinstance(value, bool) or not (isinstance(value, numbers.Real | Decimal) or is_symbolic):
        return Value(Sort.OTHER, text=f"a {type(value).__name__}"[:80])
    try:
        number = float(value)
    except (OverflowError, TypeError):
        return Value(Sort.OTHER, text="not a finite number")
    return Value(Sort.NUMBER, number) if math.isfinite(number) else Value(Sort.OTHER, text=str(number))


def as_typed(namespace: Mapping[str, Any], name: str) -> str:
    """What follows the ``name =`` of an answer, which may make sense to a reader where it makes none to Python."""
    setters = [entry for entry in journal_of(namespace).working([name]) if name in entry.statement.sets]
    return setters[-1].statement.right_side if setters and setters[-1].outcome is not Outcome.STOPPED else ""


def read(namespace: Mapping[str, Any], name: str, unit: str = "") -> Value:
    """The variable `name`, or the error of the first line that kept it from being set."""
    value = plain(namespace.get(name), unit)
    if value.sort in (Sort.BLANK, Sort.OTHER):
        text = as_typed(namespace, name)  # such as 95,493 or 33.1 m
        rest = (read_number(text) or (0, ""))[1]
        is_number = re.match(r"[-−±.\d]", text) and (not rest or read_unit(rest) is not None)
        if is_number and (typed := plain(text, unit)).sort is Sort.NUMBER:
            return typed
        if value.sort is Sort.BLANK and text.startswith("print(") and name in namespace and namespace[name] is None:
            return Value(Sort.OTHER, text="None, which is all that print() gives")
        if value.sort is Sort.BLANK and (error := journal_of(namespace).first_error([name])):
            return Value(Sort.ERROR, text=error)
    return value


def misspelt(namespace: Mapping[str, Any], name: str, names: Collection[str], table: str) -> str | None:
    """The one other variable, set among the answers `names` or from their `table`, that is plainly meant for `name`."""
    nearby = {
        each
        for cell in journal_of(namespace).cells
        if any(entry.statement.sets.intersection(names) or table in entry.statement.uses for entry in cell.entries)
        for entry in cell.entries
        for each in entry.statement.sets
    }
    spellings = {each.casefold().replace("_", ""): each for each in nearby.difference(names)}
    near = difflib.get_close_matches(name.casefold().replace("_", ""), spellings, cutoff=0.9)
    return spellings[near[0]] if len(near) == 1 else None


def fault_of_form(value: Value, name: str, unit: str = "", wanted: str = "a single finite number") -> Part:
    """Why what was seen is not the `wanted` sort of thing."""
    if value.sort is Sort.ERROR:
        return Part(Status.ERROR, f"{value.text[:600]}.")
    if value.sort is Sort.DIMENSION:
        needed = f"convert to {pretty(unit)}" if unit else "have no dimension"
        return Part(Status.UNIT, f"Yours is in {value.text[:80]}, but it has to {needed}.")
    if value.sort is Sort.BLANK:
        return Part(Status.BLANK, f"Give {name} a value in place of the dots, and run its cell.")
    if value.text == PRINTED:
        return Part(Status.WRONG, "It prints its result, and returns nothing. End it with return.")
    if value.sort is Sort.TEXT:
        return Part(Status.UNREAD, f'It should be {wanted}, and it is the text "{value.shown()}".')
    advice = " A comma makes one, so write 9.81 and not 9,81." if value.text == "a tuple" else ""
    return Part(Status.WRONG, f"It should be {wanted}, and it is {value.shown()}.{advice}")
