"""What each kind of exercise says of right, wrong and odd answers. Expected values are worked by hand."""

import math
from dataclasses import replace
from fractions import Fraction

import fluids
import numpy as np
import pytest
from matplotlib.figure import Figure
from scipy.optimize import brentq

import pipeflow_lib as pf
from pipeflow_lib.content import ROOT, lesson_names
from pipeflow_lib.exercises import Mistake, Number, Problem, Step, between, fixed, mistakes, one_of
from pipeflow_lib.exercises.audit import audit
from pipeflow_lib.exercises.manuscript import load_exercises
from pipeflow_lib.exercises.numbers import count_deals, practice_numbers

SEVEN = load_exercises(ROOT, "07_darcy_weisbach")
EIGHT = load_exercises(ROOT, "08_moody_colebrook")


def mark(exercise, numbers=None, **namespace):
    dealt = practice_numbers(exercise.form())
    dealt = {name: number | {"value": (numbers or {}).get(name, number["value"])} for name, number in dealt.items()}
    return exercise.mark(dealt, exercise.observe(exercise.probe(), namespace))


def defined(source):
    namespace = {"np": np, "math": math, "pf": pf, "fluids": fluids, "brentq": brentq}
    exec(source, namespace)
    return namespace


class Agreeable(float):
    def __eq__(self, other):
        return True

    __le__ = __ge__ = __eq__


STRESS = Number(
    id="stress", name="stress", title="", unit="kPa", given={"drop": fixed(80, "kPa")}, answer=lambda drop: drop / 20,
    mistakes=[mistakes.RADIUS_FOR_DIAMETER.gives(times=2)],
)  # fmt: skip


@pytest.mark.parametrize(
    ("answer", "status"),
    [
        *(
            (right, "right")
            for right in (4, 4.03, np.float32(4), np.array([[4.0]]), [4], Fraction(4), 4000 * pf.units.Pa)
        ),
        (0.58 * pf.units.psi, "right"),
        (..., "blank"),
        (None, "blank"),
        (8, "mistake"),
        (4000, "unit"),
        (400, "unit"),
        (4 * pf.units.m, "unit"),
        ("4 m", "unit"),
        *(
            (text, "right")
            for text in (
                "4",
                "4.0 kPa",
                "4,000 Pa",
                "τ = 4,00",
                "4 × 10³ N/m²",
                "4e3 pascals",
                "4.0 ± 0.2 kPa",
                "80/20",
                "1.5 + 2.5 = 4 kPa",
                "3 kPa 1000 Pa",
                "±4 kPa",
                "4 kPa per year",
                "4000 N/m^2",
                "The stress is 4 kPa at the wall.",
                "p1 = 4 in the pipe",
            )
        ),
        (4.15, "close"),
        *((text, "unread") for text in ("4 or 5", "less than 4", "4 * x", "4 - 5")),
        *(
            (wrong, "wrong")
            for wrong in (
                5,
                -4,
                0,
                math.nan,
                math.inf,
                10**400,
                True,
                [4, 4],
                4j,
                Agreeable(5),
            )
        ),
    ],
    ids=lambda value: repr(value)[:20],
)
def test_a_number(answer, status):
    verdict = mark(STRESS, stress=answer)
    is_slip = isinstance(answer, int) and answer in (8, 4000, 400, -4)
    assert (verdict.parts[0].status, verdict.credit) == (status, 0.5 if is_slip else status == "right")


# 20 L/s in 100 mm is 2.546 m/s; with f = 0.02 over 500 m that loses 33.05 m, which is 323.6 kPa.
MAIN = {"discharge": 20, "diameter": 100, "length": 500, "friction_factor": 0.02}


@pytest.mark.parametrize(
    ("answers", "statuses"),
    [
        ((2.55, 33.1, 324), "right right right"),
        ((2.55, 132.2, 1294), "right mistake follows"),
        ((3.0, 45.87, 449.1), "wrong follows follows"),
        ((3.0, 33.1, 324), "wrong right right"),
        ((3.0, ..., 449.1), "wrong blank follows"),
        ((3.0, 183.5, 1796), "wrong mistake follows"),
        ((..., ..., 324), "blank blank right"),
        ((0, 0, 0), "wrong wrong wrong"),
    ],
)
def test_one_slip_costs_once(answers, statuses):
    verdict = mark(
        SEVEN["water_main"], MAIN, **dict(zip(["main_velocity", "main_loss", "main_drop"], answers, strict=True))
    )
    assert [part.status for part in verdict.parts] == statuses.split()
    assert verdict.score(3) == statuses.count("right") + statuses.count("follows")


@pytest.mark.parametrize(
    ("body", "credit", "words"),
    [
        ("return f * L / D * V**2 / (2 * 9.8)", 1, "Right"),
        ("print(f); np.log(0); return f * L / D * V**2 / 19.62 * 100 * pf.units.cm", 1, "Right"),
        ("return f[:] * L / D * pf.velocity_head(V)", 1, "Right"),
        ("return f * L / D * V**2 / 19.62 if V > 1 else 0", 0.5, "small, slow pipes: Not right"),
        ("return 4 * f * L / D * V**2 / 19.62", 0.5, "Fanning"),
        ("return f / 4 * L / D * V**2 / 19.6", 0.5, "Fanning"),
        ("return pf.darcy_weisbach(f, L, D, V)", 0, "write that formula yourself"),
        ("print(f * L / D * V**2 / 19.62)", 0, "prints its result"),
        ("return f * L / d", 0, "NameError"),
        ("return f * L / D * V^2", 0, "written **"),
        ("pass", 0, "Not attempted"),
        ("\n    while True: V += 1", 0, "loop ever end"),
    ],
)
def test_the_head_loss_function(body, credit, words):
    verdict = mark(SEVEN["head_loss_function"], **defined(f"def darcy_head_loss(f, L, D, V): {body}"))
    assert verdict.credit == credit and words in verdict.text


ITERATE = "f = 0.02\n    for _ in range({}): f = ({} * {}(e / 3.7 + 2.51 / (Re * f**0.5))) ** -2\n    return f"


@pytest.mark.parametrize(
    ("body", "right", "words"),
    [
        (ITERATE.format(20, 2, "math.log10"), True, "Right"),
        (ITERATE.format(20, 0.86, "np.log"), True, "Right"),
        ("return brentq(lambda f: f**-0.5 + 2 * np.log10(e / 3.7 + 2.51 / Re / f**0.5), 1e-3, 1)", True, "Right"),
        (ITERATE.format(20, 2, "math.log"), False, "logarithm"),
        (ITERATE.format(20, 2, "math.log10") + " / 4", False, "Fanning"),
        (ITERATE.format(1, 2, "math.log10"), False, "one pass"),
        ("return pf.friction_factor(Re, e)", False, "yourself"),
        ("return fluids.Colebrook(Re, e)", False, "yourself"),
        ("return fluids.friction_factor(Re, e)", False, "yourself"),
    ],
)
def test_the_colebrook_function(body, right, words):
    verdict = mark(EIGHT["colebrook_function"], **defined(f"def colebrook(Re, e):\n    {body}"))
    assert (verdict.credit == 1) == right and words in verdict.text
    assert right or words == "one pass" or verdict.credit == (0 if words == "yourself" else 0.5)


@pytest.mark.parametrize(
    ("answer", "status"), [("c", "right"), (" (C) ", "right"), ("a", "mistake"), ("abcd", "unread"), (2, "wrong")]
)
def test_a_concept_question(answer, status):
    assert mark(SEVEN["downstream"], downstream=answer).status == status


def plotted(draw, scale="log", labels=("D [mm]", "$h_f$ / m"), times=1):
    ax, bores = Figure().subplots(), np.linspace(80, 300, 12)
    draw(ax, bores, times * 8 * 0.02 * 500 * 0.01**2 / (np.pi**2 * 9.81 * (bores / 1000) ** 5))
    ax.set(xscale=scale, yscale=scale, xlabel=labels[0], ylabel=labels[1])
    return mark(SEVEN["bore_plot"], MAIN | {"discharge": 10}, bore_plot=ax)


@pytest.mark.parametrize(
    "draw",
    [
        lambda ax, x, y: ax.plot(x[::-1], y[::-1]),
        lambda ax, x, y: (ax.scatter(x, y), ax.axhline(3)),
        lambda ax, x, y: [ax.plot(*point, "o") for point in zip(x, y, strict=True)],
        lambda ax, x, y: ax.plot(x[[0, -1]], y[[0, -1]]),
        lambda ax, x, y: (ax.plot(x[:7], y[:7]), ax.plot(x[6:], y[6:])),
    ],
)
def test_a_plot_however_it_was_drawn(draw):
    assert plotted(draw).credit == 1


def test_a_plots_faults():
    def line(ax, x, y):
        ax.plot(x, y)

    assert plotted(line, scale="linear").score(100) == plotted(line, labels=("", "h")).score(100) == 85
    assert plotted(line, times=1.3).credit == plotted(lambda ax, x, y: ax.plot(x[-3:], y[-3:])).credit == 0
    short = plotted(lambda ax, x, y: ax.plot(x[:5], y[:5]))
    assert short.credit == 0.5 and "stops short" in short.text
    assert "Fanning" in plotted(line, times=4).text


@pytest.mark.parametrize(
    ("bore", "lining", "credit", "words"),
    [
        (200, "Cement", 1, "good price"),
        (0.225 * pf.units.m, "bare", 1, "good price"),
        (250, "bare", 0.5, "13.6 % more"),
        (400, "epoxy", 0, "more than it needs"),
        (200, "bare", 0, "loses more head"),
        (210, "bare", 0, "one of"),
    ],
)
def test_a_design(bore, lining, credit, words):
    # 50 L/s over 1000 m: 200 mm loses 20.7 m bare and 13.6 m lined with cement; 225 mm loses 11.5 m bare.
    brief = {"discharge": 50, "length": 1000, "head": 15}
    verdict = mark(SEVEN["supply_line"], brief, supply_bore=bore, supply_lining=lining)
    assert verdict.credit == credit and words in verdict.text


def test_a_practice_key_carries_another_honest_formula_but_no_slip():
    steps = [
        Step("first", "", lambda x: x, also=[lambda x: 1.5 * x]),
        Step("second", "", lambda first: 3 * first, mistakes=[mistakes.DROPPED_TWO.gives(times=2)]),
    ]
    problem = Problem(title="", given={"x": fixed(10)}, steps=steps)

    def checked(first, second):
        form = problem.form()
        seen = problem.observe(form, {"first": first, "second": second})
        return problem.judge(form, problem.key(practice_numbers(form)), seen)

    assert checked(15, 45).credit == 1 and checked(10, 60).mistakes
    assert "rests on first" in checked(17, 60).text and not checked(17, 60).mistakes + checked(20, 60).mistakes


SOUND = Problem(
    id="sound", title="", given={"reynolds": one_of([1e4, 4e4, 2e5, 9e5]), "length": between(10, 900)},
    steps=[Step("loss", "", lambda reynolds, length, friction: length * friction(reynolds, 1e-4))],
)  # fmt: skip


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        ({}, ""),
        ({"tolerance": 0.01}, "is refused"),
        ({"given": {"reynolds": between(2500, 5000), "length": between(10, 900)}}, "leaves its range"),
        ({"given": {"reynolds": fixed(1e5), "length": between(-900, 900)}}, "unphysical"),
        ({"given": {"reynolds": fixed(1e5), "length": between(100, 101)}}, "one constant answer"),
        ({"steps": [replace(SOUND.steps[0], mistakes=[Mistake("slipped", "", times=1.02)])]}, "cannot be told"),
        ({"steps": [replace(SOUND.steps[0], answer=lambda bore: 1)]}, "asks for bore"),
    ],
)
def test_the_audit_can_fail(change, fault):
    faults = audit(replace(SOUND, **change), students=40).faults
    assert fault in " ".join(faults) and bool(faults) == bool(fault)


def test_an_f_that_hardly_varies_gets_advice_and_is_no_fault():
    finding = audit(replace(SOUND, given={"reynolds": between(1e5, 1.2e5), "length": between(10, 900)}), students=40)
    assert not finding.faults and "widen the range" in finding.advice[0]


def test_the_audit_catches_a_function_that_a_constant_satisfies():
    weak = replace(SEVEN["head_loss_function"], hidden={"one": [(0.03, 10.0, 0.1, 3.0)]})
    assert "a constant earns a mark" in audit(weak).faults


def test_every_common_mistake_is_diagnosed_somewhere():
    exercises = [exercise for lesson in lesson_names() for exercise in load_exercises(ROOT, lesson).values()]
    diagnosed = {mistake.name for exercise in exercises for mistake in exercise.known_mistakes()}
    common = {value.name for value in vars(mistakes).values() if isinstance(value, Mistake)}
    assert len(common) >= 36 and common <= diagnosed and len(exercises) >= 90


def test_few_sets_of_numbers_get_advice_and_no_shipped_exercise_has_so_few():
    few = replace(SOUND, given={"reynolds": one_of([1e4, 1e5, 1e6]), "length": between(10, 500, step=10)})
    assert "only 150 sets of numbers" in audit(few, students=5).advice[0]
    shipped = [each for lesson in lesson_names() for each in load_exercises(ROOT, lesson).values()]
    assert not [each.id for each in shipped if 1 < count_deals(each.form()) < 200]
