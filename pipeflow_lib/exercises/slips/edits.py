"""The small edits that could undo a slip in a statement. None looks at what a variable is called."""

import ast
import copy
import itertools
from collections.abc import Callable, Iterator, Sequence
from typing import Any

FACTOR = "__factor__"  # the variable by which `scaled` multiplies
Edit = Callable[[Any], Iterator[Any]]  # from a node, each node that might belong in its place

_OTHER_OPERATOR = {ast.Add: ast.Sub, ast.Sub: ast.Add, ast.Mult: ast.Div, ast.Div: ast.Mult}
_OTHER_COMPARISON = {ast.Lt: ast.Gt, ast.Gt: ast.Lt, ast.LtE: ast.GtE, ast.GtE: ast.LtE}
_CONFUSED = [("log", "log10"), ("sin", "cos", "tan"), ("arcsin", "arccos"), ("asin", "acos"), ("min", "max")]
_SYMBOLS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "**"}
_POWERS = {"(2)", "(3)", "(4)", "(5)", "(0.5)"}
_PRECEDENCE = {ast.Add: 1, ast.Sub: 1, ast.Mult: 2, ast.Div: 2, ast.Pow: 3}


def _number(node: Any) -> float | None:
    return node.value if isinstance(node, ast.Constant) and type(node.value) in (int, float) else None  # type: ignore[return-value]


def is_variable(node: Any) -> bool:
    return isinstance(node, ast.Name | ast.Attribute | ast.Subscript) and isinstance(node.ctx, ast.Load)


def is_arithmetic(node: Any) -> bool:
    return is_variable(node) or isinstance(node, ast.BinOp | ast.UnaryOp | ast.Call) or _number(node) is not None


def _is_product(node: Any) -> bool:
    return isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult | ast.Div)


def is_whole_term(node: Any, parent: Any) -> bool:
    """Whether `node` is a term and not a part of one. A factor anywhere in a product is a factor of all of it."""
    return is_arithmetic(node) and not _is_product(parent) and not isinstance(parent, ast.UnaryOp | ast.Expr)


def _raised(node: Any, power: float) -> ast.expr:
    return ast.BinOp(node, ast.Pow(), ast.Constant(float(power)))


def scaled(node: Any) -> Iterator[Any]:
    """A unit, a constant, a sign or an exponent: the factor is then fitted."""
    yield ast.BinOp(node, ast.Mult(), ast.Name(FACTOR, ast.Load()))


def is_print(node: Any) -> bool:
    call = node.value if isinstance(node, ast.Expr) else None
    return isinstance(call, ast.Call) and getattr(call.func, "id", "") == "print"


def result_returned(node: Any) -> Iterator[Any]:
    """A function that prints its result, or works it out and stops."""
    if is_print(node):
        for argument in node.value.args:
            inside = [each.value for each in ast.walk(argument) if isinstance(each, ast.FormattedValue)]
            is_caption = isinstance(argument, ast.Constant) and len(node.value.args) > 1
            yield from (ast.Return(each) for each in inside or [argument] if not is_caption)
    elif isinstance(node, ast.Expr | ast.Assign) and not isinstance(node.value, ast.Constant):
        yield ast.Return(node.value)


def operators(node: Any) -> Iterator[Any]:
    if isinstance(node, ast.BinOp) and type(node.op) in _OTHER_OPERATOR:
        yield ast.BinOp(node.left, _OTHER_OPERATOR[type(node.op)](), node.right)
        if isinstance(node.op, ast.Sub | ast.Div):
            yield ast.BinOp(node.right, node.op, node.left)
    elif isinstance(node, ast.BinOp) and isinstance(node.op, ast.FloorDiv):
        yield ast.BinOp(node.left, ast.Div(), node.right)
    elif isinstance(node, ast.Compare) and type(node.ops[0]) in _OTHER_COMPARISON:
        yield ast.Compare(node.left, [_OTHER_COMPARISON[type(node.ops[0])](), *node.ops[1:]], node.comparators)


def exponents(node: Any) -> Iterator[Any]:
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Pow):
        if power := _number(node.right):
            yield from (_raised(node.left, other) for other in (power + 1, power - 1, 2 * power, power / 2, -power))
        yield ast.BinOp(node.left, ast.Pow(), _raised(node.right, -1))


def powers(node: Any) -> Iterator[Any]:
    if is_arithmetic(node) and _number(node) is None:
        yield from (_raised(node, power) for power in (2, 0.5, -1, 3, 4))


def functions(node: Any) -> Iterator[Any]:
    """One function for another, or one that does not belong, such as a root, abs() or round(); or a(b) for a * b."""
    if not isinstance(node, ast.Call) or not node.args:
        return
    yield node.args[0]
    if isinstance(node.func, ast.Name) and len(node.args) == 1:
        yield ast.BinOp(node.func, ast.Mult(), node.args[0])
    name = getattr(node.func, "attr", "") or getattr(node.func, "id", "")
    for other in (other for group in _CONFUSED if name in group for other in group if other != name):
        module = getattr(node.func, "value", None) or ast.parse("__import__('math')", mode="eval").body
        is_builtin = other in ("min", "max") and isinstance(node.func, ast.Name)
        function = ast.Name(other, ast.Load()) if is_builtin else ast.Attribute(module, other, ast.Load())
        yield ast.Call(function, node.args, node.keywords)


def extra_terms(node: Any) -> Iterator[Any]:
    if isinstance(node, ast.BinOp) and not isinstance(node.op, ast.Pow):
        yield from (node.left, node.right)


def _tokens(node: Any) -> list[str]:
    """An expression's operands and operators, as far as they stand outside all brackets."""
    if not isinstance(node, ast.BinOp) or type(node.op) not in _PRECEDENCE:
        return [f"({ast.unparse(node)})"]
    level, sides = _PRECEDENCE[type(node.op)], []
    for side, needs in ((node.left, level + (level == 3)), (node.right, level + (level != 3))):
        is_open = isinstance(side, ast.BinOp) and _PRECEDENCE.get(type(side.op), -1) >= needs
        sides.append(_tokens(side) if is_open else [f"({ast.unparse(side)})"])
    return [*sides[0], _SYMBOLS[type(node.op)], *sides[1]]


def _grouping(node: Any) -> Any:
    """The order in which an expression's operators are applied, whatever they are applied to."""
    return (_grouping(node.left), type(node.op), _grouping(node.right)) if isinstance(node, ast.BinOp) else None


def brackets(node: Any) -> Iterator[Any]:
    """Another grouping: brackets put in or taken out, a function's closed sooner or later, or ** for *."""
    if isinstance(node, ast.BinOp) and type(node.op) in _PRECEDENCE:
        tokens, texts = _tokens(node), []
        texts.append(tokens)
        for first, last in itertools.combinations(range(0, len(tokens), 2), 2):
            texts.append([*tokens[:first], "(", *tokens[first : last + 1], ")", *tokens[last + 1 :]])
        texts += [[*tokens[:at], tokens[at][1:-1], *tokens[at + 1 :]] for at in range(0, len(tokens), 2)]
        texts += [
            [*tokens[:at], "**", *tokens[at + 1 :]] for at in range(1, len(tokens), 2) if tokens[at + 1] in _POWERS
        ]
        seen = {_grouping(node)}
        for text in texts:
            other = ast.parse(" ".join(text), mode="eval").body
            if (grouping := _grouping(other)) not in seen:
                seen.add(grouping)
                yield other
        if isinstance(node.left, ast.Call) and len(node.left.args) == 1:
            yield ast.Call(node.left.func, [ast.BinOp(node.left.args[0], node.op, node.right)], [])
    elif isinstance(node, ast.Call) and len(node.args) == 1 and isinstance(inside := node.args[0], ast.BinOp):
        yield ast.BinOp(ast.Call(node.func, [inside.left], []), inside.op, inside.right)


def arguments_swapped(node: Any) -> Iterator[Any]:
    """Two arguments of a call, or two parameters of a function, in the wrong order."""
    if isinstance(node, ast.Call | ast.arguments):
        for one, other in itertools.combinations(range(len(node.args)), 2):
            swapped: Any = copy.copy(node)
            swapped.args = list(node.args)
            swapped.args[one], swapped.args[other] = node.args[other], node.args[one]
            yield swapped


def wrong_variables(variables: Sequence[ast.expr]) -> Edit:
    def edit(node: Any) -> Iterator[Any]:
        if is_variable(node):
            yield from variables

    return edit


def missing(operators: Sequence[type[ast.operator]], variables: Sequence[ast.expr]) -> Edit:
    def edit(node: Any) -> Iterator[Any]:
        if is_arithmetic(node):
            yield from (ast.BinOp(node, operator(), variable) for variable in variables for operator in operators)

    return edit


def givens_swapped(one: str, other: str) -> Edit:
    def edit(node: Any) -> Iterator[Any]:
        yield ast.Attribute(node.value, other if node.attr == one else one, ast.Load())

    return edit


def in_floats(node: Any) -> Any:
    """An edited expression that cannot make a huge integer, and with it an endless sum or a vast array."""

    def with_floats(each: Any) -> Any:
        if not isinstance(each, ast.BinOp):
            return each
        right = with_floats(each.right)
        if isinstance(each.op, ast.Pow):
            right = ast.BinOp(ast.Constant(1.0), ast.Mult(), right)
        return ast.BinOp(with_floats(each.left), each.op, right)

    return ast.BinOp(ast.Constant(1.0), ast.Mult(), with_floats(node)) if is_arithmetic(node) else node


def shape(node: ast.AST) -> str:
    """What copies of a line have in common, when only their variables differ.

    >>> one, two, three = (shape(ast.parse(text)) for text in ("a.one ** 4", "b ** 4", "b ** 5"))
    >>> one == two != three
    True
    """
    if is_variable(node) or isinstance(node, ast.Name):
        return "x"
    if isinstance(node, ast.Constant):
        return repr(node.value)
    return f"{type(node).__name__}({','.join(map(shape, ast.iter_child_nodes(node)))})"
