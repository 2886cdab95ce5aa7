"""Code that has its givens typed in, such as ``D = 0.15``, as it would be if it read them from the table."""

import ast
import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from typing import Any

from ..evidence.given import Given
from ..numbers import Data
from ..units import figures_in, si_size
from .journal import Entry

_SCALES = (1.0, 1e-3, 1e3, 1e-6)  # a given is typed as it stands, or converted in the head


def _typed_numbers(node: ast.stmt | None) -> Iterator[Any]:
    """The first number of each value that a statement makes of numbers alone, as in ``Q, D = 54 / 1000, 0.2``."""
    if not isinstance(node, ast.Assign):
        return
    for value in node.value.elts if isinstance(node.value, ast.Tuple) else [node.value]:
        if not any(isinstance(each, ast.Name) for each in ast.walk(value)):
            while isinstance(value, ast.BinOp | ast.UnaryOp):
                value = value.left if isinstance(value, ast.BinOp) else value.operand
            if isinstance(value, ast.Constant) and type(value.value) in (int, float):
                yield value


def _with_replacements(node: Any, replacements: dict[Any, str]) -> Any:
    """A copy of `node`, with the code in `replacements` in place of some of its numbers."""
    if isinstance(node, list):
        return [_with_replacements(each, replacements) for each in node]
    if not isinstance(node, ast.AST):
        return node
    if node in replacements:
        made = ast.parse(replacements[node], mode="eval").body
        for each in ast.walk(made):
            ast.copy_location(each, node)
        return made
    fields = {name: _with_replacements(value, replacements) for name, value in ast.iter_fields(node)}
    return ast.copy_location(type(node)(**fields), node)


def _unread(entries: Sequence[Entry], table: Given, varying: Collection[str]) -> Data:
    """The numerical givens that differ between students, and that the code does not take from the table."""
    read = {name for entry in entries for name in entry.statement.attributes}
    unread = {n: each for n, each in table._numbers.items() if n in varying and not read & {n, each.get("formerly")}}
    return {name: given for name, given in unread.items() if not isinstance(given["value"], str)}


def _replaced(entries: Sequence[Entry], called: str, copies: dict[Any, tuple[float, str]]) -> list[Entry]:
    """`copies` has, for some of the numbers in the code, the factor and the given that it is to be made of."""
    result = []
    for entry in entries:
        statement = entry.statement
        if found := [node for node in (ast.walk(statement.node) if statement.node else ()) if node in copies]:
            code = {node: f"{copies[node][0]!r} * {called}.{copies[node][1]}" for node in found}
            statement = replace(
                statement,
                node=_with_replacements(statement.node, code),
                uses=statement.uses | {called},
                attributes=statement.attributes | {copies[node][1] for node in found},
            )
            entry = replace(entry, statement=statement)
        result.append(entry)
    return result


def reading_the_table(entries: Sequence[Entry], table: Given, varying: Collection[str]) -> list[Entry]:
    """`entries`, in which each given that is not read from `table` replaces the last number that is a copy of it."""
    typed = [number for entry in reversed(entries) for number in _typed_numbers(entry.statement.node)]
    copies: dict[Any, tuple[float, str]] = {}
    for name, given in _unread(entries, table, varying).items() if typed else ():
        for scale in _SCALES:
            if alike := [n for n in typed if n not in copies and math.isclose(n.value, abs(given["value"]) * scale)]:
                copies[alike[0]] = (math.copysign(scale, given["value"]), name)
                break
    return _replaced(entries, table._called, copies) if copies else list(entries)


def _numbers_in_formulas(entries: Sequence[Entry]) -> list[Any]:
    """All but the exponents, and those of statements that are themselves a bare number."""
    formulas = [entry.statement.node for entry in entries if entry.statement.node]
    formulas = [each for each in formulas if not isinstance(getattr(each, "value", None), ast.Constant)]
    nodes = [node for formula in formulas for node in ast.walk(formula)]
    exponents = {node.right for node in nodes if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Pow)}
    return [n for n in nodes if isinstance(n, ast.Constant) and type(n.value) in (int, float) and n not in exponents]


def reading_inside_formulas(entries: Sequence[Entry], table: Given, varying: Collection[str]) -> list[Entry]:
    """`entries`, in which a given that is still unread replaces every copy of it, as in ``pi * 0.15**2 / 4``.

    A round number such as 2 or 1000 may be the formula's own, so it is taken for a given only if it stands once.
    """
    unread = _unread(entries, table, varying)
    numbers, copies = _numbers_in_formulas(entries) if unread else [], dict[Any, tuple[float, str]]()
    for name, given in unread.items() if numbers else ():
        for scale in dict.fromkeys((si_size(given["unit"]), 1.0)):
            value = abs(given["value"]) * scale
            alike = [number for number in numbers if number not in copies and math.isclose(number.value, value)]
            if value and not (len(alike) > 1 and value >= 1 and figures_in(value) == 1):
                copies |= dict.fromkeys(alike, (math.copysign(scale, given["value"]), name))
    return _replaced(entries, table._called, copies) if copies else list(entries)
