"""What judging yields, and how it reads in colour, in plain text and to a screen reader."""

import re
from dataclasses import asdict, dataclass
from enum import StrEnum
from html import escape

from ..formats.records import from_data
from .numbers import Data
from .slips.model import Named, Slip


class Status(StrEnum):
    RIGHT = "right"
    FOLLOWS = "follows"
    PARTIAL = "partial"
    CLOSE = "close"
    MISTAKE = "mistake"
    UNIT = "unit"
    DIMENSIONS = "dimensions"
    ERROR = "error"
    WRONG = "wrong"
    UNREAD = "unread"
    BLANK = "blank"
    UNCHECKED = "unchecked"
    UNASSIGNED = "unassigned"
    UNSURE = "unsure"
    STALE = "stale"


# Without a font made for maths, a root's sign does not stretch, and √(a/b) reads as √a/b.
_MATH_FONT = "font-family:'Latin Modern Math','STIX Two Math','Cambria Math','DejaVu Math TeX Gyre',math"
_GREEN, _AMBER, _RED, _BLUE, _GREY = "#009e73", "#e69f00", "#d55e00", "#0072b2", "#8a8a8a"
_MATHML_TAG = re.compile("&lt;(/?m(?:i|n|o|row|frac|sqrt|sub|sup))&gt;")
# Each status has a sign and words as well as a colour.
STATUSES: dict[str, tuple[str, str, str]] = {
    Status.RIGHT: ("✓", "Right", _GREEN),
    Status.FOLLOWS: ("✓", "Follows through", _GREEN),
    Status.PARTIAL: ("◐", "Partly right", _AMBER),
    Status.CLOSE: ("≈", "Close", _AMBER),
    Status.MISTAKE: ("✗", "A known mistake", _RED),
    Status.UNIT: ("✗", "Check the unit", _RED),
    Status.DIMENSIONS: ("✗", "Wrong dimensions", _RED),
    Status.ERROR: ("!", "Your code stopped", _RED),
    Status.WRONG: ("✗", "Not right", _RED),
    Status.UNREAD: ("?", "Could not be read", _RED),
    Status.BLANK: ("○", "Not attempted", _GREY),
    Status.UNCHECKED: ("●", "Ready to hand in", _BLUE),
    Status.UNASSIGNED: ("?", "No answer was found", _RED),
    Status.UNSURE: ("?", "Could not be confirmed", _AMBER),
    Status.STALE: ("↻", "Run your answer again", _AMBER),
}


@dataclass(frozen=True)
class Line:
    """A part as the web book shows it."""

    status: Status
    sign: str
    words: str
    colour: str
    label: str
    message: str
    credit: float
    typeset: str = ""


@dataclass(frozen=True)
class Part:
    """The judgement of one step, one group of cases or one requirement.

    If the `answer` is a formula, `typeset` has it as it was read, in MathML's plainest tags.
    """

    status: Status
    message: str = ""
    label: str = ""
    credit: float = 0.0
    weight: float = 1.0
    mistake: str = ""
    answer: str = ""
    typeset: str = ""

    @property
    def text(self) -> str:
        sentence = f"{STATUSES[self.status][1]}. {self.message}".strip()
        sentence += f" It was read as {self.answer}." if self.typeset else ""
        return f"{self.label}: {sentence}" if self.label else sentence

    @property
    def line(self) -> Line:
        return Line(self.status, *STATUSES[self.status], self.label, self.message, self.credit, self.mathml)

    @property
    def mathml(self) -> str:
        """A verdict may have been read from a file, so anything else in `typeset` stays text."""
        return _MATHML_TAG.sub(r"<\1>", escape(self.typeset))


def known_mistake(mistake: Named) -> Part:
    return Part(Status.MISTAKE, f"It looks as if you {mistake.name}. {mistake.hint}", mistake=mistake.name)


def _with_code(message: str) -> str:
    """A message quotes the student's line between backticks.

    >>> _with_code("in your line `a < 2`.")
    'in your line <code>a &lt; 2</code>.'
    """
    return re.sub(r"`([^`]+)`", r"<code>\1</code>", escape(message))


def box(colour: str, body: str) -> str:
    """A panel that takes its text colour from the page, so that it suits light and dark themes."""
    style = f"border-left:5px solid {colour};background:{colour}1c;padding:.5em .9em;line-height:1.5;text-align:left"
    return f'<div role="status" style="{style}">{body}</div>'


@dataclass(frozen=True)
class Verdict:
    """The judgement of one exercise. `explanation` has the slips and wrong ideas that account for it."""

    parts: tuple[Part, ...]
    note: str = ""
    explanation: tuple[Slip, ...] = ()

    @property
    def credit(self) -> float:
        """The share of the exercise's points that was earned, from 0 to 1."""
        return round(sum(p.credit * p.weight for p in self.parts) / sum(p.weight for p in self.parts), 12)

    def score(self, points: float) -> float:
        # nbgrader rejects a whole submission whose score is a rounding error above the maximum.
        return float(points) if self.credit == 1 else min(round(self.credit * points, 2), float(points))

    @property
    def status(self) -> Status:
        statuses = [part.status for part in self.parts]
        if Status.UNSURE in statuses:
            return Status.UNSURE
        if 0 < self.credit < 1:
            return Status.PARTIAL
        return next((s for s in statuses if s not in (Status.UNCHECKED, Status.BLANK)), min(statuses))

    @property
    def mistakes(self) -> list[str]:
        return list(dict.fromkeys(part.mistake for part in self.parts if part.mistake))

    @property
    def text(self) -> str:
        return "\n".join([part.text for part in self.parts] + [self.note]).strip()

    @property
    def html(self) -> str:
        lines = []
        for part in self.parts:
            sign, words, _ = STATUSES[part.status]
            label = f"{escape(part.label)}: " if part.label else ""
            lines.append(f'<span aria-hidden="true">{sign} </span>{label}<b>{words}.</b> {_with_code(part.message)}')
            if part.typeset:
                formula = f'<math displaystyle="true" style="font-size:1.2em;{_MATH_FONT}">{part.mathml}</math>'
                lines[-1] += f'<div style="margin:.3em 0 .5em 1.2em;overflow:auto hidden">Read as {formula}</div>'
        note = [f"<i>{escape(self.note)}</i>"] if self.note else []
        # The class stops MathJax from reading two dollar signs in a student's text as a formula.
        rows = "".join(f'<div class="tex2jax_ignore mathjax_ignore">{line}</div>' for line in lines + note)
        return box(STATUSES[self.status][2], rows)

    def to_data(self) -> Data:
        return asdict(self)

    @classmethod
    def from_data(cls, data: Data) -> "Verdict":
        return from_data(cls, data)
