"""Code in the notation of a calculator or a textbook, rewritten as Python.

Somebody who writes ^ for a power, or 9,81 for 9.81, does so everywhere. That is one slip, and so one repair. It
changes no formula, so it needs no practice numbers: it is enough that the code is then right on the student's own.
"""

import ast
import builtins
import itertools
import math
import re
import textwrap
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from types import CodeType

import numpy as np

from ..rerun.journal import Entry
from ..rerun.statements import names_used
from ..rerun.working import Working

_NOT_CODE = re.compile(r"""("{3}.*?"{3}|'{3}.*?'{3}|"[^"\n]*"|'[^'\n]*'|#[^\n]*)""", re.DOTALL)
_NUMBER = r"(?<![\w.])(?>\d+\.?\d*(?:[eE][-+]?\d+)?)"
# Each habit: what it looks like, what Python needs in its place, and how to say so.
_HABITS = (
    (r"\^", "**", "** for ^"),
    (r"(?<![\w.])PI\(\)", "pi", "np.pi for PI()"),
    (r"\.ln\(", ".log(", "np.log for ln"),
    (rf"({_NUMBER})((?>[A-Za-z][\w.]*(?:\*\*[\d.]+)?)(?![(\[]))", r"(\1*\2)", "a * in every product"),
    (rf"({_NUMBER}|\))(?=\(|[A-Za-z])", r"\1*", "a * in every product"),
)
_DECIMAL_COMMA = re.compile(r"(?<![\w.])(?<!\d,)\d+,\d+(?![\d.]|,\d)")  # and not the list 1,2,3
_MOST_COMMAS = 5  # with up to this many, each is tried both as a decimal comma and as a separator
_IMPORTS = {"math": "import math", "numpy": "import numpy", "np": "import numpy as np"}
_IMPORTS |= {"ln": "from numpy import log as ln"}
_MATHEMATICS = [name for name in dir(math) if not name.startswith("_")]
_IMPORTS |= {name: f"from {'numpy' if hasattr(np, name) else 'math'} import {name}" for name in _MATHEMATICS}
# A spreadsheet's functions, and MATLAB's for an angle in degrees.
_IMPORTS |= {name.upper(): f"from numpy import {name} as {name.upper()}" for name in ("sqrt", "exp", "log10", "power")}
_IMPORTS |= {"LN": "from numpy import log as LN"}
_IMPORTS |= {f"{name}d": f"{name}d = lambda angle: np.{name}(np.radians(angle))" for name in ("sin", "cos", "tan")}


@dataclass(frozen=True)
class Rewrite:
    """`code` has the statements that change, and `sources` their text. `hint` tells the student what Python needs."""

    code: dict[Entry, CodeType]
    sources: dict[Entry, str]
    hint: str


def _in_code(pattern: str, replacement: str, text: str) -> str:
    """As `re.sub`, but strings and comments stay as they are."""
    pieces = _NOT_CODE.split(text)
    pieces[::2] = [re.sub(pattern, replacement, piece) for piece in pieces[::2]]
    return "".join(pieces)


def _comma_choices(texts: Sequence[str]) -> Iterator[Sequence[str]]:
    """Which of the numbers such as 9,81 to take for decimals: first none, then all."""
    code = " ".join(piece for text in texts for piece in _NOT_CODE.split(text)[::2])
    found = list(dict.fromkeys(_DECIMAL_COMMA.findall(code)))
    yield ()
    if len(found) > _MOST_COMMAS:
        yield found
        return
    for count in range(len(found), 0, -1):
        yield from itertools.combinations(found, count)


def _parsed(text: str, entry: Entry) -> ast.Module:
    tree = ast.parse(textwrap.dedent(text))
    for node in ast.walk(tree):
        # A power of whole numbers could take for ever, as 10**10**10 does.
        if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Pow) and not isinstance(node.right, ast.Constant):
            node.right = ast.BinOp(ast.Constant(1.0), ast.Mult(), node.right)
    return ast.increment_lineno(ast.fix_missing_locations(tree), entry.statement.last_line - 1 - text.count("\n"))


def _rewrite(texts: Mapping[Entry, str], decimals: Sequence[str], defined: Collection[str]) -> Rewrite:
    commas = [(rf"(?<![\w.]){each}(?![\d.])", each.replace(",", "."), "a point for a comma") for each in decimals]
    code, sources, needs = {}, {}, list[str]()
    for entry, typed in texts.items():
        text = typed
        for pattern, replacement, need in (*commas, *_HABITS):
            if (changed := _in_code(pattern, replacement, text)) != text:
                text = changed
                needs.append(need)
        try:
            tree = _parsed(text, entry)
            missing = sorted(names_used(tree) & _IMPORTS.keys() - {*defined})
            tree.body[:0] = ast.parse("\n".join(_IMPORTS[name] for name in missing)).body
            if missing or text != typed:
                code[entry], sources[entry] = compile(tree, entry.statement.filename, "exec"), ast.unparse(tree)
        except (SyntaxError, ValueError, RecursionError):
            continue
        needs += [f"`{_IMPORTS[name]}`" for name in missing]
    hint = f"Python needs {'; '.join(dict.fromkeys(needs))}. That counts once, wherever it is."
    return Rewrite(code, sources, hint)


def rewrites(working: Working) -> Iterator[Rewrite]:
    """Each way of reading the working, if there is any but Python's own."""
    defined = {*working.namespace, *vars(builtins)}.union(*(entry.statement.sets for entry in working.entries))
    texts = {entry: entry.statement.typed for entry in working.entries if not entry.statement.imports}
    for decimals in _comma_choices(list(texts.values())):
        if (rewrite := _rewrite(texts, decimals, defined)).code:
            yield rewrite
