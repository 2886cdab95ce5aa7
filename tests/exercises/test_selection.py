"""A choice with several right options."""

import pytest

from pipeflow_lib.exercises import Mistake, Option, Selection
from pipeflow_lib.exercises.verdict import Status

OPTIONS = [
    Option("A wider pipe"),
    Option("A thicker wall", Mistake("stiffened the pipe", "That raises the wave speed.")),
    Option("A slower valve"),
    Option("A faster valve", Mistake("hurried", "That cannot help.")),
    Option("A surge tank"),
]
SURGE = Selection(id="surge", title="A smaller surge", options=OPTIONS)


def marked(answer):
    return SURGE.mark({}, SURGE.observe(SURGE.form(), {"surge": answer}))


@pytest.mark.parametrize(
    ("answer", "credit"),
    [("ace", 1), ("ac", 2 / 3), ("e", 1 / 3), ("abce", 1 / 2), ("abc", 1 / 6), ("ab", 0), ("bd", 0), ("abcde", 0)],
)
def test_the_share_of_right_options_less_the_share_of_wrong_ones(answer, credit):
    assert marked(answer).credit == pytest.approx(credit)


@pytest.mark.parametrize(
    "answer",
    ["A, C and E", "(e) (a) (c)", "Answer: a; c; e.", ["a", "c", "e"], {"A", "c)", "e"}, ("a wider pipe", "c", "e")],
)
def test_letters_as_people_write_them(answer):
    assert marked(answer).status is Status.RIGHT


@pytest.mark.parametrize("answer", ["a or c", "a-c", "a, c, z", "not b", "all", "a, because it is, and b", 3, [], ...])
def test_what_could_mean_two_things_earns_nothing(answer):
    assert marked(answer).credit == 0 and not marked(answer).mistakes


def test_letters_among_words_of_another_language():
    right = ["a, c y e", "a, c und e", "选a、c和e", {"a": True, "b": False, "c": True, "e": True}]
    assert [marked(answer).credit for answer in right] == [1] * 4
    assert not any(marked(answer).credit for answer in ("a o c", "a oder c", "a或c", "z, a", "all but a"))


def test_each_wrong_option_is_named():
    assert marked("abd").mistakes == ["stiffened the pipe", "hurried"] and "missing" in marked("abd").text


def test_with_no_key_it_says_only_what_was_read():
    verdict = SURGE.judge(SURGE.form(), None, SURGE.observe(SURGE.form(), {"surge": "b and a"}))
    assert verdict.status is Status.UNCHECKED and "You chose (a), (b)." in verdict.text


def test_on_paper():
    assert SURGE.key_rows({})[0].right == "(a), (c), (e)" and SURGE.typed("surge", "E A") == "surge = 'a, e'"
    with pytest.raises(ValueError, match="not a list of letters"):
        SURGE.typed("surge", "a, x")


def test_it_needs_a_right_and_a_wrong_option():
    for options in (OPTIONS[::2], OPTIONS[1::2]):
        with pytest.raises(ValueError, match="needs a right option"):
            Selection(title="", options=options)
