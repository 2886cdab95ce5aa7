"""Personal numbers: the public ranges that they come from, and the deal.

The deal uses SHA-256, integers and decimals only, so it is the same on every platform. Students' marks rest on it:
it must never change for a range that exists.
"""

import hashlib
import json
import math
import unicodedata
from collections.abc import Iterable
from decimal import Decimal
from typing import Any
from urllib.parse import unquote

from .units import to_si

Data = dict[str, Any]
PRACTICE_SEED = "practice"


def one_of(values: Iterable[float | str], unit: str = "", label: str = "") -> Data:
    """One of a list: stock sizes, say, or names."""
    listed = [value if isinstance(value, str) else float(value) for value in values]
    if not listed:
        raise ValueError("one_of() needs at least one value.")
    return {"values": listed, "unit": unit, "label": label}


def fixed(value: float | str, unit: str = "", label: str = "") -> Data:
    """The same for everybody."""
    return one_of([value], unit, label)


def between(low: float, high: float, unit: str = "", label: str = "", step: float | None = None) -> Data:
    """From `low` to `high` in steps of `step`, which by default is the third figure of the larger of them."""
    if not low < high or (step is not None and step <= 0):
        raise ValueError(f"between({low}, {high}) needs low < high and a positive step.")
    spacing = Decimal(str(step)) if step else Decimal(1).scaleb(Decimal(str(max(abs(low), abs(high)))).adjusted() - 2)
    count = int((Decimal(str(high)) - Decimal(str(low))) / spacing) + 1
    return {"low": str(low), "step": str(spacing), "count": count, "unit": unit, "label": label}


def formerly(name: str, source: Data) -> Data:
    """A given that was renamed. It is dealt as it was, and students' code may still use the old `name`."""
    return source | {"formerly": name}


def plain_id(student: object) -> str:
    """An id with case, spaces and the way that accents are encoded taken out of it.

    A folder's name stands for the id that it escapes: ``ce%2F21`` is ``CE/21``.

    >>> plain_id("  AB 123 ")
    'ab123'
    """
    text = unicodedata.normalize("NFKC", unquote(str(student))).casefold()
    return "".join(c for c in text if not c.isspace() and c not in "\u200b\ufeff")


def _choices(source: Data) -> int:
    return len(source["values"]) if "values" in source else int(source["count"])


def _pick(count: int, *path: str) -> int:
    return int.from_bytes(hashlib.sha256(json.dumps(path).encode()).digest()) % count


def deal(form: Any, seed: str, student: str) -> Data:
    """One student's numbers for one exercise: ``{name: {"value", "unit", "label"}}``, in the units shown to them.

    Each number depends on the seed, the id, the exercise's id and its own name, and on nothing else.
    """
    path = (seed, plain_id(student), form["id"])
    scenarios = form["scenarios"] or [{}]
    numbers = {}
    for name, source in (scenarios[_pick(len(scenarios), *path)] | form["given"]).items():
        place = _pick(_choices(source), *path, source.get("formerly", name))
        if "values" in source:
            value = source["values"][place]
        else:
            value = float(Decimal(source["low"]) + Decimal(source["step"]) * place)
        numbers[name] = {"value": value} | {key: source[key] for key in ("unit", "label", "formerly") if key in source}
    return numbers


def practice_numbers(form: Any, index: int = 0) -> Data:
    """A set of practice numbers; they are the same in every course."""
    return deal(form, PRACTICE_SEED, str(index))


def trial_numbers(form: Any, count: int) -> list[Data]:
    """The first practice set, and those of the next few in which the givens differ most."""
    trials, others = [practice_numbers(form)], [practice_numbers(form, index) for index in range(1, 3 * count)]

    def variety(numbers: Data) -> list[int]:
        return sorted(len({each[name]["value"] for each in (*trials, numbers)}) for name in numbers)

    while len(trials) < count:
        trials.append(max(others, key=variety))
    return trials


def has_numbers(form: Any) -> bool:
    return bool(form["given"] or form["scenarios"])


def sources(form: Any) -> Data:
    """Each given's range; of those in scenarios, the first one's."""
    return {**(form["scenarios"] or [{}])[0], **form["given"]}


def varying(form: Any) -> set[str]:
    """The givens that are not the same for everybody."""
    first = sources(form)
    differing = {name for scenario in form["scenarios"] for name in scenario if scenario[name] != first.get(name)}
    return differing | {name for name, source in first.items() if _choices(source) > 1}


def count_deals(form: Any) -> int:
    """How many different sets of numbers there are to deal."""
    ways = (scenario | form["given"] for scenario in form["scenarios"] or [{}])
    return sum(math.prod(map(_choices, way.values())) for way in ways)


def under_new_names(form: Any, numbers: Data) -> Data:
    """Numbers that an earlier edition dealt, under the names that `form` now has for them."""
    renamed = {source["formerly"]: name for name, source in sources(form).items() if "formerly" in source}
    return {renamed.get(name, name): number for name, number in numbers.items()}


def in_si(numbers: Data) -> Data:
    return {
        name: n["value"] if isinstance(n["value"], str) else to_si(n["value"], n["unit"]) for name, n in numbers.items()
    }
