"""A formula as a tree, and its value. The book's formulas.js works the same trees out in the same way."""

import math
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from enum import StrEnum
from typing import NamedTuple

Point = Mapping[str, float]


class Op(StrEnum):
    NUMBER = "number"
    SYMBOL = "symbol"
    SUM = "sum"
    MINUS = "minus"
    PRODUCT = "product"
    OVER = "over"
    POWER = "power"
    CALL = "call"


class Node(NamedTuple):
    """`text` is a number's digits, or the name of a symbol or a function."""

    op: Op
    args: tuple["Node", ...] = ()
    text: str = ""


CONSTANTS = {"pi": math.pi, "e": math.e}
FUNCTIONS: dict[str, Callable[[float], float]] = {
    "sqrt": math.sqrt,
    "ln": math.log,
    "log10": math.log10,
    "exp": math.exp,
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "sec": lambda angle: 1 / math.cos(angle),
    "cot": lambda angle: 1 / math.tan(angle),
    "arctan": math.atan,
    "tanh": math.tanh,
    "arctanh": math.atanh,
    "abs": abs,
}
# For authors only: integral(f, y, low, high), derivative(f, y) and at(f, y, value), with their counts of arguments.
CALCULUS = {"integral": 4, "derivative": 2, "at": 3}
DIFFERENCE = 1e-5  # the half-width of a central difference, as a share of the variable


def _tanh_sinh(step: float = 0.125, count: int = 24) -> Iterator[tuple[float, float]]:
    """Places from 0 to 1, and their weights. They crowd at the ends, where a power law or a logarithm is singular."""
    for at in range(-count, count + 1):
        angle = math.pi / 2 * math.sinh(at * step)
        yield 1 / (1 + math.exp(-2 * angle)), step * math.pi / 4 * math.cosh(at * step) / math.cosh(angle) ** 2


QUADRATURE = tuple(_tanh_sinh())


def product(factors: Sequence[Node]) -> Node:
    return factors[0] if len(factors) == 1 else Node(Op.PRODUCT, tuple(factors))


def walk(node: Node) -> Iterator[Node]:
    yield node
    for each in node.args:
        yield from walk(each)


def symbols_in(node: Node) -> set[str]:
    return {each.text for each in walk(node) if each.op is Op.SYMBOL}


def may_be_rounded(node: Node) -> bool:
    """Whether it has been through a calculator: it is one number, or it has a decimal or a long number in it."""
    numbers = [each.text for each in walk(node) if each.op is Op.NUMBER]
    return node.op is Op.NUMBER or not all(re.fullmatch("[0-9]{1,3}", each) for each in numbers)


def substituted(node: Node, formulas: Mapping[str, Node]) -> Node:
    if node.op is Op.SYMBOL:
        return formulas.get(node.text, node)
    return node._replace(args=tuple(substituted(each, formulas) for each in node.args))


def _calculus(node: Node, point: Point) -> float:
    body, variable, *rest = node.args
    limits = [_value(each, point) for each in rest]

    def at(place: float) -> float:
        return _value(body, {**point, variable.text: place})

    if node.text == "at":
        return at(limits[0])
    if node.text == "derivative":
        here = point[variable.text]
        return (at(here * (1 + DIFFERENCE)) - at(here * (1 - DIFFERENCE))) / (2 * here * DIFFERENCE)
    low, high = limits
    return (high - low) * sum(weight * at(low + share * (high - low)) for share, weight in QUADRATURE)


def _value(node: Node, point: Point) -> float:
    if node.op is Op.NUMBER:
        return float(node.text)
    if node.op is Op.SYMBOL:
        return point[node.text] if node.text in point else CONSTANTS[node.text]
    if node.text in CALCULUS:
        return _calculus(node, point)
    values = [_value(each, point) for each in node.args]
    match node.op:
        case Op.SUM:
            return sum(values)
        case Op.MINUS:
            return -values[0]
        case Op.PRODUCT:
            return math.prod(values)
        case Op.OVER:
            return values[0] / values[1]
        case Op.POWER:
            return math.pow(values[0], values[1])
    return FUNCTIONS[node.text](values[0])


def value_at(node: Node, point: Point) -> float:
    """NaN where it has no real, finite value. All is in floats, so a huge power takes no longer than a small one."""
    try:
        value = _value(node, point)
    except (ArithmeticError, ValueError):
        return math.nan
    return value if math.isfinite(value) else math.nan
