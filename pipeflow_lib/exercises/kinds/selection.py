"""A concept question with several right options, in which ticking everything earns nothing."""

import itertools
import json
import random
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from ..evidence import values
from ..evidence.values import Sort, Value
from ..numbers import Data
from ..paper import KeyRow, PaperForm
from ..rerun.working import as_meant
from ..showing import Field, PracticeTable, Tabulator
from ..simulated import Variant, commonest
from ..slips.search import Assessment
from ..verdict import Part, Status, known_mistake
from ..wording import unpasted
from .choice import Choice, ChoiceForm, ChoiceKey, ChoiceSeen, chosen, letters_among_other_words

MOST_OPTIONS = 8  # the book holds a verdict on every way of ticking them
_FILLER = r"\b(?:and|both|only|the|my|answers?|options?|choices?|are|is)\b|[\s,;:.&+/()\[\]{}'\"]"
_LONE_LETTER = r"(?<![\w'])(?:[b-hj-z]\b|a\b(?! \w))"  # but not the words "a" and "I"
_RULE = (
    "Choose **all** the right options. You earn the share of the right options that you choose, less the share of the "
    "wrong options that you choose. So choosing everything earns nothing."
)


def all_chosen(form: ChoiceForm, text: str) -> list[str]:
    """The options that `text` names: by their letters alone, or one to a line in any way that a `Choice` takes."""
    letters = re.sub(_FILLER, "", unpasted(text).casefold())
    if letters and set(letters) <= set(form.letters) and len(set(letters)) == len(letters):
        return sorted(letters)
    found = [chosen(form, line) for line in text.splitlines() if line.strip()]
    # On one line, "a, because..., and c" would be taken for (a) alone.
    is_sure = all(found) and (len(found) > 1 or len(re.findall(_LONE_LETTER, text.casefold())) <= 1)
    return sorted(set(filter(None, found))) if is_sure else letters_among_other_words(form, text)


def _listed(letters: Sequence[str]) -> str:
    return ", ".join(f"({letter})" for letter in letters)


@dataclass(kw_only=True)
class Selection(Choice):
    """The student sets `name` (by default the exercise's id) to the letters of all the options with no mistake."""

    kind = "selection"

    def __post_init__(self) -> None:
        if not 0 < len(self._letters(right=True)) < len(self.options) <= MOST_OPTIONS:
            raise ValueError(f"{self.title!r} needs a right option, one with a mistake, and {MOST_OPTIONS} at most.")

    def _letters(self, right: bool) -> list[str]:
        return [letter for letter, option in self._lettered().items() if (option.mistake is None) == right]

    def stub(self) -> str:
        return f'# YOUR CODE HERE\n{self.name or self.id} = ...  # letters, in quotes, such as "x, z"'

    def postscript(self) -> str:
        return f"{super().postscript()}\n\n{_RULE}"

    @staticmethod
    def observe(form: ChoiceForm, namespace: Mapping[str, Any]) -> ChoiceSeen:
        value = as_meant(namespace, form.names).get(form.names[0])
        if isinstance(value, dict) and all(isinstance(each, bool) for each in value.values()):
            value = [letter for letter, is_chosen in value.items() if is_chosen]
        if isinstance(value, list | tuple | set) and value and all(isinstance(each, str) for each in value):
            return ChoiceSeen(value=Value(Sort.TEXT, text="\n".join(sorted(value))[:2000]))
        return Choice.observe(form, namespace)

    @staticmethod
    def assess(form: ChoiceForm, key: ChoiceKey | None, seen: ChoiceSeen) -> Assessment:
        """The first part has the mark. Each wrong option has a part of no weight, which names its mistake."""
        is_text = seen.value.sort is Sort.TEXT
        text = seen.value.text if is_text else re.sub(r"^[\d\W]*$", "", seen.typed)
        if not (letters := all_chosen(form, text)):
            wanted = f'letters from a to {form.letters[-1]}, in quotes, such as "x, z"'
            part = values.fault_of_form(seen.value, form.names[0], wanted=wanted)
            return Assessment.of(replace(part, answer=seen.value.shown()))
        answer, note = ", ".join(letters), "" if is_text else " Python needs the answer in quotes."
        if key is None:
            message = f"You chose {_listed(letters)}. It is marked after you hand in.{note}"
            return Assessment.of(Part(Status.UNCHECKED, message, answer=answer))
        right = [letter for letter, option in key.options.items() if not option.name]
        good, bad = [each for each in letters if each in right], [each for each in letters if each not in right]
        credit = max(0.0, len(good) / len(right) - len(bad) / (len(key.options) - len(right)))
        if credit == 1:
            part = Part(Status.RIGHT, " ".join(f"({x}) {key.options[x].why}" for x in right if key.options[x].why))
        else:
            missing = " At least one right option is missing." if len(good) < len(right) else ""
            part = Part(Status.PARTIAL if credit else Status.WRONG, f"You chose {_listed(letters)}.{missing}")
        part = replace(part, message=f"{part.message}{note}".strip(), credit=credit, answer=answer)
        mistakes = (replace(known_mistake(key.options[each]), label=f"({each})", weight=0) for each in bad)
        return Assessment.of(part, *mistakes)

    def fields(self) -> tuple[Field, ...]:
        return (replace(super().fields()[0], several=True),)

    def right_values(self, numbers: Data) -> list[tuple[str, str]]:
        return [(self.name or self.id, _listed(self._letters(right=True)))]

    def on_paper(self) -> PaperForm:
        single = super().on_paper()
        return PaperForm((replace(single.boxes[0], prompt="Your choices"),), f"{single.postscript}\n\n{_RULE}")

    def key_rows(self, numbers: Data) -> list[KeyRow]:
        wrong = tuple((f"({letter})", each.mistake.name) for letter, each in self._lettered().items() if each.mistake)
        return [KeyRow(*self.right_values(numbers)[0], mistakes=wrong)]

    def typed(self, variable: str, text: str) -> str:
        if not (letters := all_chosen(self.form(), text)):
            raise ValueError(f"is not a list of letters from a to {self.form().letters[-1]}")
        return f"{variable} = {', '.join(letters)!r}"

    def tabulate(self, numbers: Data, tabulator: Tabulator) -> PracticeTable:
        form, key, found = self.form(), self.key(numbers), {}
        for count in range(1, len(self.options) + 1):
            for places in itertools.combinations(range(len(self.options)), count):
                seen = ChoiceSeen(value=Value(Sort.TEXT, text=",".join(form.letters[at] for at in places)))
                first, *mistakes = self.judge(form, key, seen).parts
                message = " ".join([first.message, *(f"{each.label} {each.message}" for each in mistakes)])
                found[",".join(map(str, places))] = tabulator.line(replace(first, message=message))
        return PracticeTable(options=found)

    def rewrites(self, model: str) -> Iterator[Variant]:
        name, right, options = self.name or self.id, self._letters(right=True), self._lettered()
        for answer in ("".join(right).upper(), " and ".join(right[::-1]), right, [options[x].text for x in right]):
            yield Variant(f"the answer {answer!r}", f"{name} = {answer!r}")
        yield Variant("letters with no quotes", f"{name} = {', '.join(right)}")
        for wrong in (", ".join(options), ", ".join(right[1:]), " or ".join(options)):
            yield Variant(f"the answer {wrong!r}", f"{name} = {wrong!r}", right=False)

    def simulate(self, numbers: Data, model: str, right: bool, typed: bool, chance: random.Random) -> str:
        letters = set(self._letters(right=True))
        if not right:
            letters ^= {commonest([*self._letters(right=False), *sorted(letters)[1:]], chance)}
        return f"{self.name or self.id} = {json.dumps(', '.join(sorted(letters)))}"
