"""A concept question, in which every wrong option is a misconception with its own explanation."""

import json
import random
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from string import ascii_lowercase
from typing import Any

from ..base import Exercise, Form, Seen
from ..evidence import values
from ..evidence.values import Sort, Value
from ..numbers import Data
from ..paper import Box, KeyRow, PaperForm
from ..references import Mistake
from ..rerun.working import as_meant
from ..showing import Field
from ..simulated import Variant, commonest
from ..slips.model import Named
from ..slips.search import Assessment
from ..verdict import Part, Status, known_mistake
from ..wording import gist, has_phrase, hedges, unpasted, words

_PREAMBLE = re.compile(
    r"^\W*(?:(?:the|my|correct|right|final)\s+)*"
    r"(?:(?:answer|ans|option|choice|letter|i choose|i think|it's|it is(?= \W?\w\W*$))\b(?: is\b)?[\s:=]*)+"
)
_SMALL_WORDS = {"it", "is", "the", "a", "an", "by", "they", "its", "about"}
_FEW_WORDS = 3
_UNSURE = {"but", "except", "to", "on", "ou", "oder", "nicht", "pas", "或", "或者", "不是"}  # words of doubt or denial


@dataclass(frozen=True)
class Option:
    """`text` is Markdown. The right option says `why` it is; a wrong one names its `mistake`."""

    text: str
    mistake: Mistake | None = None
    why: str = ""


@dataclass(frozen=True, kw_only=True)
class ChoiceForm(Form):
    letters: tuple[str, ...]
    texts: tuple[str, ...] = ()


@dataclass(frozen=True)
class OptionKey(Named):
    """The right option is the one with no mistake's name."""

    why: str = ""


@dataclass(frozen=True)
class ChoiceKey:
    options: dict[str, OptionKey]


@dataclass(frozen=True, kw_only=True)
class ChoiceSeen(Seen):
    """`typed` is what follows the equals sign, for an answer that lacks its quotes."""

    value: Value
    typed: str = ""


def _by_words(form: ChoiceForm, text: str) -> list[str]:
    """The options that `text` quotes: whole, by their opening words, or by most of their words."""
    said, options = words(text), dict(zip(form.letters, map(words, form.texts), strict=False))
    if exact := [letter for letter, option in options.items() if option == said]:
        return exact
    found = []
    for letter, option in options.items() if set(said) - _SMALL_WORDS else ():
        openings = [option[at:] for at in range(3) if set(option[:at]) <= _SMALL_WORDS]
        tails = [said] + [said[1:]] * (said[0] in ("it", "the"))
        begins = any(opening[: len(tail)] == tail for opening in openings for tail in tails if tail)
        goes_on = bool(option) and said[: len(option)] == option and not hedges(said[len(option) :])
        if begins or goes_on or (has_phrase(option, said) and 2 * len(said) >= len(option)):
            found.append(letter)
    return found


def _by_gist(form: ChoiceForm, text: str) -> list[str]:
    """The options that say all that `text` does, clause by clause, and of whose first clause it has half."""

    def is_within(clause: frozenset[str], other: frozenset[str]) -> bool:
        return clause <= other and hedges(list(clause)) == hedges(list(other))

    said = gist(text)
    return [
        letter
        for letter, option in zip(form.letters, map(gist, form.texts), strict=False)
        if all(any(is_within(clause, other) for other in option) for clause in said)
        and any(is_within(clause, option[0]) and 2 * len(clause) >= len(option[0]) for clause in said if option)
    ]


def letters_among_other_words(form: ChoiceForm, text: str) -> list[str]:
    """The letters in a few words of another language, such as "la b", "选B" or "a und d".

    A letter that comes before a word may be an article or a symbol, so the last Latin word has to be a letter.
    """
    said = words(text)
    others, latin = [word for word in said if word not in form.letters], [word for word in said if word.isascii()]
    in_options = {word for option in form.texts for word in words(option)}
    has_stray = any(re.fullmatch(r"[a-hj-xz]|[\d.]+", word) for word in others)  # but i and y can mean "and"
    is_unsure = hedges(others) or has_stray or bool({*others} & (_UNSURE | in_options))
    if is_unsure or not 0 < len(others) <= _FEW_WORDS or not latin or latin[-1] not in form.letters:
        return []
    return sorted(set(said) - set(others))


def chosen(form: ChoiceForm, text: str) -> str | None:
    """The one option that a reader would take `text` for."""
    text, letters = _PREAMBLE.sub("", unpasted(text).casefold().strip()), "".join(form.letters)
    if lettered := re.fullmatch(rf"[\W_]*([{letters}])(?![^\W_])\s*([^\w\s]*)(.*)", text, re.DOTALL):
        letter, mark, rest = lettered.groups()
        quoted = _by_words(form, rest)
        if not words(rest) or letter in quoted:
            return letter
        if mark or re.match(r"because|since|as\b", rest):
            another = rf"^\W*(and\W+)?[{letters}](\W*$|[),])|\b(or|maybe|perhaps|possibly|either)\b|\([{letters}]\)"
            return None if quoted or re.search(another, rest) else letter
    quoted, bracketed = _by_words(form, text), set(re.findall(rf"(?<!\w)\(([{letters}])\)", text))
    if not quoted and len(bracketed) == 1 and not hedges(words(text)) and not lettered:
        quoted = list({*bracketed, *_by_words(form, re.sub(r"\(\w\)", "", text))})
    quoted = quoted or ([] if bracketed else _by_gist(form, text)) or letters_among_other_words(form, text)
    return quoted[0] if len(quoted) == 1 else None


@dataclass(kw_only=True)
class Choice(Exercise):
    """The student sets `name` (by default the exercise's id) to an option's letter, its words, or both."""

    kind = "choice"
    form_type, key_type, seen_type = ChoiceForm, ChoiceKey, ChoiceSeen
    is_computed = False
    options: Sequence[Option]
    name: str = ""

    def __post_init__(self) -> None:
        if sum(option.mistake is None for option in self.options) != 1 or len(self.options) < 2:
            raise ValueError(f"{self.title!r} needs exactly one right option; every other one needs a mistake.")

    def _lettered(self) -> dict[str, Option]:
        return dict(zip(ascii_lowercase, self.options, strict=False))

    def form(self) -> Any:
        texts = tuple(option.text for option in self.options)
        return self._make_form([self.name or self.id], letters=tuple(self._lettered()), texts=texts)

    def key(self, numbers: Data, seen: Any = None) -> ChoiceKey:
        options = self._lettered().items()
        return ChoiceKey(
            {k: OptionKey(**o.mistake.describe()) if o.mistake else OptionKey(why=o.why) for k, o in options}
        )

    def known_mistakes(self) -> list[Mistake]:
        return [option.mistake for option in self.options if option.mistake]

    def stub(self) -> str:
        return f'# YOUR CODE HERE\n{self.name or self.id} = ...  # one letter, in quotes, such as "z"'

    def postscript(self) -> str:
        return "\n".join(f"- **({letter})** {option.text}" for letter, option in self._lettered().items())

    @staticmethod
    def observe(form: ChoiceForm, namespace: Mapping[str, Any]) -> ChoiceSeen:
        name, meant = form.names[0], as_meant(namespace, form.names)
        if isinstance(text := meant.get(name), str) and text.strip(" ."):
            return ChoiceSeen(value=Value(Sort.TEXT, text=str(text)[:1000]))
        return ChoiceSeen(value=values.read(meant, name), typed=values.as_typed(meant, name)[:400])

    @staticmethod
    def assess(form: ChoiceForm, key: ChoiceKey | None, seen: ChoiceSeen) -> Assessment:
        value, note = seen.value, ""
        letter = chosen(form, value.text) if value.sort is Sort.TEXT else None
        # A small number may count the options or quote one, so it is not read at all.
        if not letter and value.sort is not Sort.TEXT and not re.fullmatch(r"\d", seen.typed):
            letter, note = chosen(form, seen.typed), "Python needs the answer in quotes."
        if letter is None:
            wanted = f"one letter from {form.letters[0]} to {form.letters[-1]}, in quotes"
            part = values.fault_of_form(value, form.names[0], wanted=wanted)
            if value.sort is Sort.TEXT:
                part = replace(part, message=f"Those words could not be matched to one option. Give {wanted}.")
            return Assessment.of(replace(part, answer=value.shown()))
        if key is None:
            part = Part(Status.UNCHECKED, f"You chose ({letter}). It is marked after you hand in.")
        elif (option := key.options[letter]).name:
            part = known_mistake(option)
        else:
            part = Part(Status.RIGHT, option.why, credit=1)
        if not note and words(value.text) != [letter] and key is not None:
            note = f"Your answer was read as ({letter})."
        return Assessment.of(replace(part, message=f"{part.message} {note}".strip(), answer=letter))

    def fields(self) -> tuple[Field, ...]:
        form = self.form()
        return (Field(form.names[0], options=form.letters, texts=form.texts),)

    def right_values(self, numbers: Data) -> list[tuple[str, str]]:
        options = self._lettered().items()
        return [(self.name or self.id, f"({letter}) {option.text}") for letter, option in options if not option.mistake]

    def on_paper(self) -> PaperForm:
        options = "\n\n".join(f"**({letter})** {option.text}" for letter, option in self._lettered().items())
        return PaperForm((Box(self.name or self.id, prompt="Your choice"),), options)

    def key_rows(self, numbers: Data) -> list[KeyRow]:
        options = self._lettered().items()
        (right,) = (f"({letter})" for letter, option in options if not option.mistake)
        wrong = tuple((f"({letter})", option.mistake.name) for letter, option in options if option.mistake)
        return [KeyRow(self.name or self.id, right, mistakes=wrong)]

    def typed(self, variable: str, text: str) -> str:
        if (letter := chosen(self.form(), text)) is None:
            raise ValueError(f"is not one letter from a to {self.form().letters[-1]}")
        return f"{variable} = {letter!r}"

    def rewrites(self, model: str) -> Iterator[Variant]:
        name, options = self.name or self.id, self._lettered()
        for letter, option in options.items():
            right = option.mistake is None
            for text in (
                f"{letter}) {option.text}",
                option.text,
                f"Answer: {letter.upper()}",
                f"({letter}), because it must",
            ):
                yield Variant(f"the answer {text!r}", f"{name} = {text!r}", right)
            yield Variant("a letter with no quotes", f"{name} = {letter}", right)
            for other in options.keys() - {letter} if right else ():
                for text in (f"{letter}{join}{other}" for join in (" or ", ", ", "/")):
                    yield Variant(f"the hedge {text!r}", f"{name} = {text!r}", right=False)

    def simulate(self, numbers: Data, model: str, right: bool, typed: bool, chance: random.Random) -> str:
        letter, option = commonest(
            [pair for pair in self._lettered().items() if (not pair[1].mistake) == right], chance
        )
        text = chance.choices([letter, letter.upper(), f"({letter})", f"{letter}) {option.text}"], [12, 2, 1, 1])[0]
        return f"{self.name or self.id} = {json.dumps(text, ensure_ascii=False)}"
