"""A cell as a reader takes it: its statements, what each sets and uses, and the lines that are not Python."""

import ast
import functools
import linecache
import re
import textwrap
from dataclasses import dataclass, field, replace
from types import CodeType
from typing import Any

from ..wording import unpasted

_ASSIGNMENT = re.compile(r"\s*(?:def\s+(\w+)|(\w+)\s*=(?!=)\s*([^#]*))")
_NAME = re.compile(r"(?<![A-Za-z_.])[A-Za-z_]\w*")
_MOST_CORRECTIONS = 40


def _root(node: Any) -> str:
    """The variable that an expression such as ``a.b[0].c()`` starts from, if any."""
    while isinstance(node, ast.Attribute | ast.Subscript | ast.Call | ast.Starred):
        node = node.func if isinstance(node, ast.Call) else node.value
    return node.id if isinstance(node, ast.Name) else ""


class _Names(ast.NodeVisitor):
    """Visits in the order in which Python evaluates, so that a name which is set and then read counts as no use.

    `changes` has the variables that may be changed in place: by a method, or by a call made only for its effect.
    """

    def __init__(self, local: set[str] | None = None) -> None:
        self.sets, self.uses, self.changes = local or set(), set[str](), set[str]()

    def visit_Name(self, node: ast.Name) -> None:
        if not isinstance(node.ctx, ast.Load):
            self.sets.add(node.id)
        elif node.id not in self.sets:
            self.uses.add(node.id)

    def _updates(self, node: Any) -> None:
        if name := _root(node):
            self.visit_Name(ast.Name(name, ast.Load()))
            self.changes.add(name)

    def visit_Global(self, node: ast.Global) -> None:
        self.uses.update(node.names)
        self.changes.update(node.names)

    def visit_Call(self, node: ast.Call) -> None:
        self.generic_visit(node)
        if isinstance(node.func, ast.Attribute):
            self._updates(node.func)

    def visit_Expr(self, node: ast.Expr) -> None:
        self.generic_visit(node)
        if isinstance(node.value, ast.Call) and _root(node.value) not in ("print", "display"):
            for argument in (*node.value.args, *(keyword.value for keyword in node.value.keywords)):
                if not isinstance(argument, ast.Attribute):  # such as a number from a table
                    self._updates(argument)

    def _in_order(self, *nodes: Any) -> None:
        for node in filter(None, nodes):
            self.visit(node)

    def _scope(self, node: Any) -> None:
        inner = _Names({a.arg for a in ast.walk(node) if isinstance(a, ast.arg)})
        inner._in_order(*getattr(node, "generators", ()))
        inner.generic_visit(node)
        self.uses |= inner.uses - self.sets
        self.changes |= inner.changes & inner.uses
        self.sets |= {node.name} if hasattr(node, "name") else set()

    visit_FunctionDef = visit_ClassDef = visit_Lambda = _scope
    visit_ListComp = visit_SetComp = visit_DictComp = visit_GeneratorExp = _scope

    def visit_Assign(self, node: ast.Assign) -> None:
        self._in_order(node.value, *node.targets)

    def visit_AugAssign(self, node: ast.AugAssign) -> None:
        self.visit(node.value)
        self._in_order(*ast.iter_child_nodes(node.target))
        self._updates(node.target)
        self.sets |= {node.target.id} if isinstance(node.target, ast.Name) else set()

    def visit_alias(self, node: ast.alias) -> None:
        self.sets.add((node.asname or node.name).partition(".")[0])

    def _part(self, node: ast.Attribute | ast.Subscript) -> None:
        self.generic_visit(node)
        if not isinstance(node.ctx, ast.Load):
            self._updates(node)

    visit_Attribute = visit_Subscript = _part


def names_used(tree: ast.AST) -> set[str]:
    names = _Names()
    names.visit(tree)
    return names.uses


@dataclass(frozen=True, eq=False)
class Statement:
    """`fault` says why it cannot run. `attributes` has each name after a dot. `changes` is as in `_Names`.

    `typed` is its `text`, with any lines that are not Python still in it.
    """

    text: str
    last_line: int
    typed: str
    node: ast.stmt | None = None
    filename: str = ""
    fault: str = ""
    sets: frozenset[str] = field(default_factory=frozenset)
    uses: frozenset[str] = field(default_factory=frozenset)
    attributes: frozenset[str] = field(default_factory=frozenset)
    changes: frozenset[str] = field(default_factory=frozenset)

    def compiled(self) -> CodeType:
        """The code of its node as that now stands."""
        return compile(ast.Module([self.node] if self.node else [], []), self.filename, "exec", dont_inherit=True)

    @functools.cached_property
    def code(self) -> CodeType:
        return self.compiled()

    def line(self, number: int) -> str:
        """A line of its cell, as the student wrote it."""
        return self.text.splitlines()[number - self.last_line - 1].strip()[:120]

    @functools.cached_property
    def imports(self) -> bool:
        return isinstance(self.node, ast.Import | ast.ImportFrom)

    @property
    def is_function(self) -> bool:
        return isinstance(self.node, ast.FunctionDef) or isinstance(getattr(self.node, "value", None), ast.Lambda)

    @property
    def right_side(self) -> str:
        found = _ASSIGNMENT.match(self.text)
        return (found[3] or "").strip() if found else ""

    @functools.cached_property
    def is_stub(self) -> bool:
        """``name = ...``, or a function with nothing in it."""
        if isinstance(self.node, ast.FunctionDef):
            idle = (isinstance(getattr(n, "value", None), ast.Constant) and type(n) is ast.Expr for n in self.node.body)
            return all(i or isinstance(n, ast.Pass | ast.Raise) for i, n in zip(idle, self.node.body, strict=True))
        return isinstance(self.node, ast.Assign) and getattr(self.node.value, "value", None) is Ellipsis


def _corrected(line: str, error: SyntaxError, above: str) -> str:
    """The line as it was plainly meant, if it can be read in one way only."""
    if error.msg == "unexpected indent":
        return above[: len(above) - len(above.lstrip())] + line.lstrip()
    return re.sub(r"=\s*\.\.\.\s*(?=[^\s#])", "= ", unpasted(line))


def _parse(lines: list[str]) -> tuple[list[ast.stmt], dict[int, Statement]]:
    """Corrects `lines` in place until they parse. Returns the statements, and by number the lines that had to go."""
    dropped: dict[int, Statement] = {}
    for _ in range(_MOST_CORRECTIONS):
        try:
            return ast.parse("\n".join(lines)).body, dropped
        except SyntaxError as error:
            at = min(error.lineno or 1, len(lines))
            if error.msg.startswith("invalid non-printable"):  # pasted indentation has them on every line
                lines[:] = [re.sub(r"[^\S\t]", " ", line) for line in lines]
                lines[at - 1] = unpasted(lines[at - 1])
                continue
            line, above = lines[at - 1], next((x for x in reversed(lines[: at - 1]) if x.strip()), "")
            if (corrected := _corrected(line, error, above)) == line:
                corrected = "" if at in dropped else line[: len(line) - len(line.lstrip())] + "pass"
                is_code = (
                    re.search(r"[=(\[]|^\s*(return|for|while|if|def)\b|:\s*$", line) and line.strip()[0] not in "%!"
                )
                fault = f"SyntaxError: {error.msg}, in your line `{line.strip()[:120]}`" if is_code else ""
                named = _ASSIGNMENT.match(line)
                sets = frozenset([named[1] or named[2]] if named else [])
                uses = frozenset(_NAME.findall(line.partition("#")[0]) if fault else ()) - sets
                dropped.setdefault(at, Statement(line, at, line, fault=fault, sets=sets, uses=uses))
            lines[at - 1] = corrected
        except (ValueError, RecursionError, MemoryError):
            break
    return [], dropped


@functools.lru_cache(512)
def statements(source: str) -> tuple[Statement, ...]:
    """Lines are numbered as IPython numbers them, from the first that is not blank."""
    lines = textwrap.dedent(re.sub(r"\A\s*\n", "", source)).splitlines() or [""]
    body, dropped = _parse(lines)
    filename = f"<ipython-input-again-{hash(source):x}>"
    linecache.cache[filename] = (len(source), None, [f"{line}\n" for line in lines], filename)
    found = []
    for node in body:
        last = node.end_lineno or node.lineno
        inside = [dropped[at] for at in range(node.lineno, last + 1) if at in dropped]
        if isinstance(node, ast.Pass):
            found += [replace(line, filename=filename) for line in inside]
            continue
        names, nodes = _Names(), list[Any](ast.walk(node))
        names.visit(node)
        attributes = frozenset(n.attr for n in nodes if type(n) is ast.Attribute)
        for handler in (n for n in nodes if type(n) is ast.ExceptHandler and n.type is None):
            # A bare `except:` would swallow the signal by which an endless loop is stopped.
            handler.type = ast.copy_location(ast.Name("Exception", ast.Load()), handler)
        text = ast.get_source_segment("\n".join(lines), node) if ";" in lines[last - 1] or node.col_offset else None
        text = text or "\n".join(lines[node.lineno - 1 : last])
        fault = next((line.fault for line in inside if line.fault), "")
        faulty, typed = {line.last_line: line for line in inside if line.fault}, text
        if faulty:
            typed = "\n".join(faulty[at].text if at in faulty else lines[at - 1] for at in range(node.lineno, last + 1))
        sets, uses, changes = frozenset(names.sets), frozenset(names.uses), frozenset(names.changes)
        found.append(Statement(text, last, typed, node, filename, fault, sets, uses, attributes, changes))
    return tuple(found)
