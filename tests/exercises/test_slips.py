"""What a slip costs, and what it is called. The fair marks are counted by hand, from the steps of each problem."""

import math

import fluids
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pipeflow_lib.content import ROOT
from pipeflow_lib.exercises import Problem, Step, between, fixed
from pipeflow_lib.exercises.audit import SimulatedMarker
from pipeflow_lib.exercises.manuscript import load_exercises, read_manuscript
from pipeflow_lib.exercises.marker import observe
from pipeflow_lib.exercises.numbers import deal, in_si, practice_numbers
from pipeflow_lib.exercises.rerun.journal import NAME, Journal, run_cell
from pipeflow_lib.exercises.slips.factors import find_factor

either_way = pytest.mark.parametrize("typed", [False, True], ids=["code", "typed"])


@either_way
@pytest.mark.parametrize(
    ("lesson", "name", "edits", "share", "words"),
    [
        (
            7,
            "water_main",
            ("main.diameter / 1000", "main.diameter"),
            2 / 3,
            "left the diameter in mm",
        ),
        (7, "field_test", (") * 1000 /", ") /"), 2 / 3, ""),  # which makes the loss negative
        (7, "oil_feed", ("feed.diameter / 1000", "feed.diameter / 100"), 2 / 3, ""),
        (7, "water_main", ("main.discharge / 1000", "(main.discharge + 27) / 1000"), 2 / 3, ""),
        (
            4,
            "mercury_gauge",
            ("rig.gauge_density - rig.density", "rig.density - rig.gauge_density"),
            2 / 3,
            "the sign is not",
        ),
        (3, "sewer", ("2 * np.arccos", "np.arccos"), 2 / 3, "half the angle"),
        (3, "sewer", ("2 * np.arccos", "1.5 * np.arccos"), 2 / 3, "same slip"),
        (9, "diesel_line", ("diesel.diameter / 1000", "diesel.diameter"), 2 / 3, "mm"),
        (10, "two_tanks", ("(2 * 9.81)", "2"), 2 / 3, "left out g"),
        (10, "two_tanks", ("0.16 + ", ""), 2 / 3, "left a fitting out"),
        (
            1,
            "meter_run",
            (") * bore\n", ") * plant.diameter\n", "6) * bore", "6) * plant.diameter"),
            1 / 2,
            "1000 times",
        ),
        (11, "twin_main", ("** 5", "** 4"), 1 / 2, "1/D⁴"),
        (1, "meter_run", (") * bore\n", ") * bore / 2\n", "6) * bore", "6) * bore / 2"), 1 / 2, "same slip"),
        (2, "fuel_line", ("2000", "2300"), 2 / 3, "2300"),
        (6, "axis_probe", ("probe_mean = ", "probe_mean = 0.817 * probe.peak + 0 * "), 1 / 2, "one-seventh"),
        (7, "water_main", ("main.diameter / 1000", "main.diameter", "main_loss / 1000", "main_loss / 770"), 1 / 3, ""),
        (7, "oil_feed", ("64 /", "16 /", "32 *", "50 *"), 1 / 3, "Fanning"),
    ],
)
def test_each_slip_costs_one_step(answered, typed, lesson, name, edits, share, words):
    verdict = answered(lesson, name, *edits, typed=typed)
    assert verdict.credit == pytest.approx(share) and words in verdict.text


@either_way
def test_every_result_left_in_si(answered, typed):
    source = """
bore, flow = trial.diameter / 1e3, trial.volume / 1e6 / trial.time
speed = 4 * flow / (np.pi * bore**2)
run_viscosity = trial.density * 9.81 * trial.head * bore**2 / (32 * speed * trial.length)
run_reynolds = speed * bore * trial.density / run_viscosity
run_entrance, run_velocity_head = 0.065 * bore * run_reynolds, speed**2 / 2 / 9.81
"""
    verdict = answered(5, "viscometer_run", source=source, typed=typed)
    assert verdict.credit == 0.75 and "left the results in SI" in verdict.text


@pytest.mark.parametrize("values", [(1, 2, 3), (10, 100, 1000), (7.77, 7.77, 7.77), (0.123, 456, 78.9), (-1, 0, 1)])
def test_made_up_numbers_earn_nothing(answered, values):
    source = "feed_reynolds, feed_factor, feed_drop = {}, {}, {}".format(*values)
    assert answered(7, "oil_feed", source=source, students=8).credit == 0


def test_a_reading_typed_into_code_is_honest(answered):
    # The chart is read from the student's own point, so the value cannot follow other numbers.
    model = "factor = pf.friction_factor(diesel_reynolds, diesel.roughness / diesel.diameter)"
    given = deal(load_exercises(ROOT, "09_pipe_problems")["diesel_line"].form(), "tests", "simulated0")
    flow, bore, viscosity = (given[name]["value"] for name in ("discharge", "diameter", "kinematic_viscosity"))
    reading = 1.025 * fluids.friction_factor(4 * flow / (math.pi * bore * viscosity), 0.046 / bore)
    assert answered(9, "diesel_line", model, f"factor = {reading:.3g}", students=1).credit == 1
    assert answered(9, "diesel_line", model, model + " * 1.03").credit == 1


def test_code_is_right_if_its_values_are(answered):
    assert answered(7, "water_main", "main_loss / 1000", "main_loss / 1000 * (1 + main_velocity / 200)").credit == 1


def test_one_wrong_operator_in_code_that_two_steps_share(answered):
    source = """
def margin(push, lift):
    return push - lift
weight = crude.density * 9.81 * crude.rise / 1000
restart_pressure = margin(4 * crude.yield_stress * crude.length / crude.diameter, -weight)
strongest_gel = margin(crude.rating, weight) * crude.diameter / (4 * crude.length)
"""
    assert answered(4, "restart", source=source).credit == 1
    assert answered(4, "restart", "push - lift", "push / lift", source=source).credit == 0
    assert answered(4, "restart", "push - lift", "push - lift**2", source=source).credit == 0.5


def test_a_slip_in_an_unasked_value():
    def problem(**more):
        steps = [Step("sum", "", lambda a, b, ratio: ratio + a), Step("product", "", lambda a, b, ratio: ratio * b)]
        unasked = {"ratio": lambda a, b: a / b}
        return Problem(title="", given={"a": fixed(6), "b": between(3, 3.001)}, steps=steps, unasked=unasked)

    def credit(**answers):
        exercise = problem()
        return exercise.mark(practice_numbers(exercise.form()), exercise.observe(exercise.form(), answers)).credit

    assert (credit(sum=8, product=6), credit(sum=7.37, product=4.11), credit(sum=7.37, product=9.91)) == (1, 0.5, 0)


@given(st.floats(1e-6, 1e6), st.sampled_from([-5, -1, 0.2, 1, 2, 4]), st.sampled_from([0, 3]))
def test_the_factor_is_found(factor, power, offset):
    def result(k):
        return offset + k**power if k > 0 else None

    target = result(min(max(factor, 0.2), 3) if offset else factor)
    assert result(find_factor(result, target, result(1))) == pytest.approx(target, rel=1e-4)


@either_way
def test_a_term_that_is_left_out_is_not_blamed_on_a_unit(answered, typed):
    source = """cooling_wall = cooling.drop * cooling.diameter / (4 * cooling.length)
cooling_inside = cooling_wall
cooling_drag = cooling.drop * np.pi * cooling.diameter**2 / 4000"""
    verdict = answered(4, "cooling_line", source=source, typed=typed)
    assert verdict.credit == pytest.approx(2 / 3) and "in mm" not in verdict.text


def test_a_slip_in_a_line_that_was_copied_costs_once(answered):
    assert answered(11, "twin_main", "** 5", "** 6").credit == 1 / 2


def test_a_model_that_takes_one_number_stands_in_for_a_function_of_arrays():
    form, namespace = load_exercises(ROOT, "02_reynolds_number")["garden_hose"].form(), {NAME: Journal()}
    run_cell("import numpy as np\nroot = lambda x: x\nhose_reynolds = root(np.array([4.0, 9.0])).sum()", namespace)
    assert observe(form, namespace, {"root": "import math\nroot = lambda x: math.sqrt(x)"}).numbers == {
        "hose_reynolds": 5
    }


@pytest.mark.parametrize(
    ("old", "new", "share"),
    [("", "", 1), ("/(12*{mu}*{L})", "/12*{mu}*{L}", 0.5), ("**3", "^3", 0.5), ("**3", "**2", 0.5), ("{D}*", "7+", 0)],
)
def test_givens_typed_inside_a_formula_get_the_same_mark_as_the_tables(old, new, share):
    exercises = load_exercises(ROOT, "05_hagen_poiseuille")
    leak, marker = exercises["piston_leak"], SimulatedMarker(read_manuscript(ROOT, "05_hagen_poiseuille"), exercises)
    formula = "piston_leak = np.pi*{D}*{h}**3*{p}/(12*{mu}*{L})*1e6".replace(old, new)
    for student in ("one", "two", "three"):
        numbers = deal(leak.form(), "tests", student)
        si = [f"{in_si(numbers)[name]:g}" for name in ("diameter", "gap", "pressure", "dynamic_viscosity", "length")]
        source = formula.format(**dict(zip(("D", "h", "p", "mu", "L"), si, strict=True)))
        assert marker.mark(leak, numbers, source).credit == share, source


def test_a_factor_is_found_beyond_which_the_curve_turns_back():
    def level(factor):
        return (1.9 - 0.008 * factor) ** 2

    assert find_factor(level, level(60), level(1)) == pytest.approx(60, rel=1e-3)


def test_a_given_that_a_right_step_has_converted_is_not_blamed(answered):
    verdict = answered(5, "syringe", "needle_pascals / 1000", "needle_pascals")
    assert verdict.credit == 0.5 and not verdict.mistakes and "wanted in kPa" in verdict.text


def test_a_result_that_is_printed_into_its_variable_is_one_slip(answered):
    source = "duct_diameter = print(2 * duct.width * duct.height / (duct.width + duct.height))"
    verdict = answered(3, "air_duct", source=source)
    assert verdict.credit == 0.5 and "print()" in verdict.text


def test_a_word_that_is_printed_in_each_branch_is_one_slip(answered):
    source = """
def classify_wall(roughness, velocity, friction_factor, viscosity):
    size = roughness * velocity * (friction_factor / 8) ** 0.5 / viscosity
    if size < 5:
        print("smooth")
    elif size < 70:
        print("transitional")
    else:
        print("rough")
"""
    assert answered(6, "regime_function", source=source, students=1).credit == 0.5


def test_a_variable_beside_a_bracket_is_one_slip(answered):
    source = "duct_diameter = 2 * duct.width * duct.height / (one(duct.width + duct.height))"
    assert answered(3, "air_duct", source=f"one = 1\n{source}").credit == 0.5


def test_a_swap_inside_a_numerical_method_costs_one_step(answered):
    swap = ("outlet.length", "@", "outlet.reservoir_head", "outlet.length", "@", "outlet.reservoir_head")
    assert answered(16, "late_valve", *swap, typed=True).credit == pytest.approx(2 / 3)
