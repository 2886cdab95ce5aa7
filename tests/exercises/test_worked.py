"""The notation of worked solutions. Expected lines are SYLLABUS.md's worked values, or were done on a calculator."""

import math
from dataclasses import replace

import calculator
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from pipeflow_lib.content import ROOT
from pipeflow_lib.errors import PipeflowError
from pipeflow_lib.exercises.manuscript import load_exercises, read_manuscript
from pipeflow_lib.exercises.numbers import practice_numbers
from pipeflow_lib.exercises.worked.formulas import Formula
from pipeflow_lib.exercises.worked.page import Line, Page
from pipeflow_lib.exercises.worked.quantities import Quantity
from pipeflow_lib.exercises.worked.solution import solution_for, work_out

LESSON = "07_darcy_weisbach"
STEEL_PIPE = "{{ Q = 3[L/s] }} {{ D = 40[mm] }} {{ L = 500[m] }} {{ e = 0.046[mm] }} {{ nu = 1e-6[m^2/s] }}\n"


def last_line(text):
    page = Page()
    filled = page.fill(text)
    for line in page.lines:
        calculator.check(line)
    return filled.splitlines()[-1].replace("\u00a0", " ")


def lesson_07(name):
    exercise = load_exercises(ROOT, LESSON)[name]
    return read_manuscript(ROOT, LESSON).tasks[name], exercise, practice_numbers(exercise.form())


@pytest.mark.parametrize(
    ("lines", "printed"),
    [
        ("{{ Q -> m^3/s }}", "$Q$ = 3 L/s = 0.003 m³/s"),
        (
            "{{ V = Q/(pi*D^2/4) -> m/s }}",
            r"$V = \dfrac{Q}{\pi\,D^{2}/4}$ = (0.003 m³/s) / (π × (0.04 m)² / 4) = **2.387 m/s**",
        ),
        ("{{ f = moody(95493, e/D) }}", "Moody(95,493; 0.000046 m / 0.04 m) = **0.02276**"),
        ("{{ p = 998[kg/m^3]*g*L -> kPa }}", "998 kg/m³ × 9.81 m/s² × 500 m = 4,895,000 Pa = **4895 kPa**"),
        ("{{ h = 10[psi]/(1.94[slug/ft^3]*g) -> ft }}", "(1440 lbf/ft²) / (1.94 slug/ft³ × 32.2 ft/s²) = **23.05 ft**"),
        ("{{ E = 5[kW]*2000[hour] -> kWh, as given }}", "5 kW × 2000 hour = **10,000 kWh**"),
        ("{{ V = D^(2/3)/0.013 -> m/s, empirical }}", "0.04^(2 / 3) / 0.013 = **8.997 m/s**"),
        ("{{ z = L*sin(30[degree]) -> m }}", "500 m × sin(30°) = **250 m**"),
        ("{{ a = -2[m] }}\n{{ b = L - a -> m }}", "500 m − (−2 m) = **502 m**"),
        ("{{ A := pi * D**2 / 4 -> mm^2 }}", "$A$ = 1257 mm²"),
        ("{{ := 'narrow' if D < 0.1 else 'wide' }}", "narrow"),
        ("{{ for size in (0.05, 0.1):\nD := size -> mm\nn = L/D }}", "| 100 mm | 5000 |"),
    ],
)
def test_a_line(lines, printed):
    assert last_line(STEEL_PIPE + lines).endswith(printed)


def test_trials_settle_on_the_flow_that_loses_the_head():
    trials = "{{ repeat:\nV = sqrt(2*g*h*D/(f*L)) -> m/s\nRe = V*D/nu\nf = moody(Re, e/D) }}"
    row = last_line(STEEL_PIPE + "{{ h = 82.64[m] }} {{ f = 0.02 }}\n" + trials)
    assert row.endswith("| 2.387 m/s | 95,480 | 0.02276 |")


@pytest.mark.parametrize(
    ("formula", "latex"),
    [
        ("a - (b - c)", r"a - \left(b - c\right)"),
        ("(a + b)*c/2", r"\dfrac{\left(a + b\right)\,c}{2}"),
        ("a*(b/c)*2*a/b", r"a\,\dfrac{b}{c}\,\dfrac{2\,a}{b}"),
        ("(a/b)^(1/5)*3", r"\left(\dfrac{a}{b}\right)^{1/5}\times 3"),
        ("a/((a + b)/(2*c))", r"\dfrac{a}{\left(a + b\right)/\left(2\,c\right)}"),
        ("(-a)^2*-b", r"\left(-a\right)^{2}\,\left(-b\right)"),
    ],
)
def test_a_formula_keeps_the_brackets_that_it_needs(formula, latex):
    assert Formula(formula).latex({name: name for name in "abc"}) == latex


FORMULAS = st.recursive(
    st.sampled_from(["a", "b", "c", "2", "0.5", "pi"]),
    lambda inner: (
        st.builds("({} {} {})".format, inner, st.sampled_from("+-*/"), inner)
        | st.builds(str.format, st.sampled_from(["(-{})", "({}**2)", "({}**-1)", "(abs({})**(1/3))"]), inner)
    ),
    max_leaves=8,
)


@settings(derandomize=True, deadline=None, max_examples=300)
@given(FORMULAS)
def test_any_formula_reads_as_python_works_it(text):
    values = {"a": -3.7, "b": 2.5e-7, "c": 12345.0}
    try:
        expected = eval(text, {"pi": math.pi} | values)
    except ZeroDivisionError:
        assume(False)
    printed = Formula(text).with_numbers({name: Quantity(value) for name, value in values.items()})
    assert calculator.keyed_in(printed, False) == pytest.approx(expected, rel=1e-9, abs=0)


@pytest.mark.parametrize("result", [Quantity(6.1, "m^2"), Quantity(6, "m"), Quantity(6, "mm^2")])
def test_the_calculator_notices_a_wrong_number_or_unit(result):
    with pytest.raises(AssertionError):
        calculator.check(Line("A", (result,), "a b", "2\u00a0m × 3\u00a0m"))


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("{{ V = Q/A -> m/s }}", "A has no value yet"),
        ("{{ V = cbrt(Q) }}", "but not cbrt"),
        ("{{ Q -> kg }}", "cannot be given in kg"),
        ("{{ x = L -> blips }}", "'blips' is not known"),
        ("{{ repeat:\nL = 2*L }}", "have not settled"),
    ],
)
def test_an_authors_slip_is_named_with_its_line(line, said):
    with pytest.raises(PipeflowError, match=r"\{\{.*" + said):
        Page().fill(STEEL_PIPE + line)


def test_steps_that_do_not_give_the_references_answer_are_never_shown():
    task, exercise, numbers = lesson_07("water_main")
    put_right_too_late = " {{ h_f := main_loss }} {{ Delta_p := main_drop }}"
    wrong = replace(task, worked=task.worked.replace("(2*g)", "g") + put_right_too_late)
    with pytest.raises(PipeflowError, match="water_main: it gives main_loss = .*, and the reference"):
        work_out(wrong, exercise, numbers)
    shown = solution_for(wrong, exercise, numbers)
    assert not shown.lines and "$h_f$ = **" in shown.text


def test_a_solution_in_words_is_kept_and_a_design_states_its_answer():
    task, exercise, numbers = lesson_07("supply_line")
    model = {"brief": type("Numbers", (), {name: each["value"] for name, each in numbers.items()})}
    exec(f"import numpy as np\n{task.code}", model)
    for worked in (task.worked, r"Try $\frac{{a}}{b}$."):
        shown = work_out(replace(task, worked=worked), exercise, numbers).markdown
        assert f"$D$ = **{model['supply_bore']} mm**; supply lining = **{model['supply_lining']}**" in shown
        assert shown.endswith(f"{task.code}\n```\n\n</details>")
    assert shown.startswith(r"Try $\frac{{a}}{b}$.")
