"""Code in the notation of a calculator or a textbook, rewritten as Python.

Somebody who writes ^ for a power, or 9,81 for 9.81, does so everywhere. That is one slip, and so one repair.
"""

import ast
import itertools
import math
import re
import textwrap
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ..rerun.journal import Entry
from ..rerun.statements import names_used

_NOT_CODE = re.compile(r"""("{3}.*?"{3}|'{3}.*?'{3}|"[^"\n]*"|'[^'\n]*'|#[^\n]*)""", re.DOTALL)
_NUMBER = r"(?<![\w.])(?>\d+\.?\d*(?:[eE][-+]?\d+)?)"
# Each habit: what it looks like, what Python needs in its place, and how to say so.
_HABITS = (
    (r"\^", "**", "** for ^"),
    (r"\.ln\(", ".log(", "np.log for ln"),
    (rf"({_NUMBER})((?>[A-Za-z][\w.]*(?:\*\*[\d.]+)?)(?![(\[]))", r"(\1*\2)", "a * in every product"),
    (rf"({_NUMBER}|\))(?=\(|[A-Za-z])", r"\1*", "a * in every product"),
)
_DECIMAL_COMMA = re.compile(r"(?<![\w.])\d+,\d+(?![\d.])")
_MOST_COMMAS = 5  # different ones. Any of them may part two arguments, so every choice among them is tried
_IMPORTS = {"math": "import math", "numpy": "import numpy", "np": "import numpy as np"}
_IMPORTS |= {"ln": "from numpy import log as ln"}
_MATHEMATICS = [name for name in dir(math) if not name.startswith("_")]
_IMPORTS |= {name: f"from {'numpy' if hasattr(np, name) else 'math'} import {name}" for name in _MATHEMATICS}


@dataclass(frozen=True)
class Rewrite:
    """`trees` has the statements that change. `hint` tells the student what Python needs."""

    trees: dict[Entry, ast.Module]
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
    for count in range(len(found), 0, -1):
        if len(found) <= _MOST_COMMAS or count >= len(found) - 1:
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
    trees, needs = {}, list[str]()
    for entry, typed in texts.items():
        text = typed
        for pattern, replacement, need in (*commas, *_HABITS):
            if (changed := _in_code(pattern, replacement, text)) != text:
                text = changed
                needs.append(need)
        try:
            tree = _parsed(text, entry)
        except (SyntaxError, ValueError, RecursionError):
            continue
        missing = sorted(names_used(tree) & _IMPORTS.keys() - {*defined})
        tree.body[:0] = ast.parse("\n".join(_IMPORTS[name] for name in missing)).body
        needs += [f"`{_IMPORTS[name]}`" for name in missing]
        if missing or text != typed:
            trees[entry] = tree
    return Rewrite(trees, f"Python needs {'; '.join(dict.fromkeys(needs))}. That counts once, wherever it is.")


def rewrites(entries: Sequence[Entry], defined: Collection[str]) -> Iterator[Rewrite]:
    """Each way of reading the working, if there is any but Python's own. `defined` has the names that exist."""
    texts = {entry: entry.statement.typed for entry in entries if not entry.statement.imports}
    for decimals in _comma_choices(list(texts.values())):
        if (rewrite := _rewrite(texts, decimals, defined)).trees:
            yield rewrite
