"""Each threshold, from just inside and just outside. The numbers here are written out, so moving one fails a test."""

import math
import re
from dataclasses import replace
from pathlib import Path

import pytest
from judging import DRAW, FUNCTION, NUMBER, PLOT, STEPS, mark, own_numbers

import pipeflow_lib as pf
from pipeflow_lib.exercises import Curve, Derivation, Formula, Mistake, Number, Step, Symbol, fixed
from pipeflow_lib.exercises.base import Repair
from pipeflow_lib.exercises.kinds.problem.records import ProblemSeen
from pipeflow_lib.exercises.rerun.counting import LineCounter, Runaway
from pipeflow_lib.exercises.rerun.journal import run_cell
from pipeflow_lib.exercises.rerun.working import Working
from pipeflow_lib.exercises.slips import repair, thresholds
from pipeflow_lib.exercises.slips.repair import Search, Target, Trial
from pipeflow_lib.formats.records import to_data


def credits(exercise, template, *values, **changes):
    return [round(mark(exercise, template.format(value), **changes).credit, 3) for value in values]


def test_every_threshold_has_a_test_of_its_name():
    here = Path(__file__).read_text("utf-8") + Path(__file__).with_name("test_check.py").read_text("utf-8")
    assert {name for name in vars(thresholds) if name.isupper()} <= {
        n.upper() for n in re.findall(r"def test_(\w+)", here)
    }


def test_arithmetic_tolerance():
    assert credits(NUMBER, "x = {}", 101.95, 102.05, 98.05, 97.95) == [1, 0, 1, 0]


def test_friction_tolerance():
    factor = Number(id="x", name="x", title="", given={"c": fixed(5)}, unit="", answer=lambda friction: friction(1e5))
    assert credits(factor, "x = 0.017990 * {}", 1.049, 1.051) == [1, 0]


def test_printed_figures():
    assert credits(NUMBER, "x = {}", 1.4, 1.0, 1.401, answer=lambda a: 0.36 * a) == [1, 0, 0]  # it is 1.44
    assert credits(NUMBER, "x = {}", 1.0, 1.046, 1.0485, answer=lambda a: 1.049, tolerance=0.001) == [0, 0, 1]


def test_careful_figures():
    rounded = "def f(a, b, c):\n    return float(f'{{a * a * b + c:.{}g}}')"
    assert credits(FUNCTION, rounded, 3, 2, tolerance=0.0001, method_marks=False) == [1, 0]
    assert credits(FUNCTION, rounded, 2, 1, method_marks=False) == [1, 0]


LINE = "(x / 0.25 + 5**2)"  # 4x + 25, with no copy of a given in it, from which a repair could be found


def line(y=LINE, x="np.linspace(0, 60, 100)"):
    return f"x = {x}\ny = {y}\n{DRAW}"


def test_curve_tolerance():  # the floor adds a tenth of the greatest height, 265, which is a tenth more at the top
    assert credits(PLOT, line(LINE + " * {}"), 1.0108, 1.0115) == [1, 0]


def test_curve_floor():
    flat_start = [Curve("line", lambda x: (x / 60) ** 8, (0, 60))]
    assert credits(PLOT, line("(x / 60) ** 8 + {}", "np.linspace(0, 60, 61)"), 0.00098, 0.00103, curves=flat_start) == [
        1,
        0,
    ]


def test_few_points():
    assert credits(PLOT, line(LINE + " * 1.018", "np.linspace(0, 60, {})"), 14, 15) == [1, 0]


def test_points_on_curve():
    assert credits(PLOT, line("4 * x + 25 + 50 * (np.arange(100) < {})"), 10, 11) == [1, 0]


def test_range_covered():  # of the key's 61 points, with one more at the end of the line
    assert credits(PLOT, line(x="np.linspace(0, {})"), 47.5, 46.5) == [1, 0.5]


def test_range_for_a_slip():
    assert credits(PLOT, line(x="np.linspace(0, {})"), 14.5, 13.5) == [0.5, 0]


def test_most_a_slip_costs():
    def weighted(weight):
        return [replace(STEPS.steps[0], weight=weight), Step("z", "", lambda b, c: b * c, weight=100 - weight)]

    assert [mark(STEPS, "x, z = 300, 125", steps=weighted(weight)).credit for weight in (49, 51, 90)] == [
        0.51,
        0.5,
        0.5,
    ]


def test_fit_tolerance():
    assert credits(NUMBER, "x = 300 * {}", 1.0078, 1.0082, 0.9922, 0.9918) == [0.5, 0, 0.5, 0]


def test_unit_factors():
    units = [10, 60, 100, 1000, 3600, 1e4, 1e5, 1e6, 1e9, 1e12]
    assert set(credits(NUMBER, "x = 100 * {}", *units, *(1 / unit for unit in units))) == {0.5}
    assert set(credits(NUMBER, "x = 100 * {}", 2, 4, 9.81, 50, 1e7, 1030, mistakes=[], tolerance=0.01)) == {0}


@pytest.mark.parametrize(("effect", "credit"), [(4.9, 0), (5.1, 0.5)])
def test_least_unit_effect(effect, credit):
    root = Number(
        id="x",
        name="x",
        title="",
        given={"d": fixed(1000, "mm")},
        unit="",
        answer=lambda d: effect ** (math.log10(d) / 3),
    )
    assert mark(root, f"x = {effect}").credit == credit


def test_most_names():
    alike = [Mistake(f"did {what}", "", times=3) for what in ("this", "that", "the other")]
    named, unnamed = (mark(NUMBER, "x = 300", mistakes=alike[:count]) for count in (2, 3))
    assert named.mistakes == ["did this, or did that"] and not unnamed.mistakes and unnamed.credit == 0.5


def test_close_tolerances():
    assert [mark(NUMBER, f"x = {x}").status for x in (104.9, 105.1)] == ["close", "wrong"]


def test_trials():
    assert len(NUMBER.probe().trials) == 3
    a = [trial.numbers["a"]["value"] for trial in NUMBER.probe().trials]
    lucky = "x = 7 * t.a * t.b * (2 - (t.a in {}))"
    assert credits(NUMBER, lucky, [4.0, *a], [4.0, *a[:2]]) == [0.5, 0]


def search(source, target, effort=1.0):
    run_cell(source, namespace := {})
    trial = Trial({}, (target,), {})
    return Search(Working(namespace, ["x"]), [trial], lambda variables, shown, target: float(variables["x"]), effort)


def test_sure_share():
    found = [search(f"x = {x}", Target("x", (100.0,), 2)).repairs(lambda target: True) for x in (100.99, 101.01)]
    assert [bool(each) for each in found] == [False, True]


@pytest.mark.parametrize(("effort", "tries"), [(1, 4000), (thresholds.FIRST_SEARCH, 300)])
def test_most_tries(effort, tries):
    source = "\n".join(f"v{n} = v{n - 1} + {n}.5" for n in range(1, 45))
    hopeless = search(f"v0 = 1.5\n{source}\nx = v44 * 0 * v44 * 0 * 0", Target("x", (100.0,), 2), effort)
    hopeless._read = lambda *run: None
    assert not hopeless.repairs(lambda target: True) and tries <= hopeless._tries < tries + 30


def test_first_search(monkeypatch):
    """A repair that the first search does not reach is still found, where a mark hangs on it."""
    efforts, begin = [], Search.__init__
    monkeypatch.setattr(repair.Search, "__init__", lambda *given: efforts.append(given[-1]) or begin(*given))
    padding = "\n".join(f"a = a * {n}.5 / {n}.5" for n in range(8))
    assert mark(NUMBER, f"a = t.a\n{padding}\nx = a").credit == 0.5 and efforts == [0.075, 1]
    efforts.clear()
    assert mark(STEPS, f"a = t.a\n{padding}\nx = a\ny = x * t.a\nz = t.b * t.c").credit == pytest.approx(2 / 3)
    assert efforts == [0.075]


@pytest.mark.parametrize(("misses", "credit"), [(3, 0.5), (4, 0)])
def test_most_repairs(misses, credit):
    wrong, right = (Repair(("a line",), to_data(ProblemSeen.of({"x": x}))) for x in (55.0, 100.0))
    seen = replace(ProblemSeen.of({"x": 77.0}), repairs=(wrong,) * misses + (right,))
    assert NUMBER.mark(own_numbers(NUMBER), seen).credit == credit


def test_lines_for_a_call():
    with LineCounter() as counter:
        exec(compile("pf.physics.friction._colebrook(1e5, 0.0)", "<string>", "exec"), {"pf": pf})
    assert (counter.lines, counter.work) == (1, 21)


def test_most_lines():
    def run(count):
        with LineCounter():
            exec(compile(f"for n in range({count}):\n    pass", "<string>", "exec"))

    run(499_000)
    with pytest.raises(Runaway):
        run(501_000)


FORMULA = Derivation(id="x", title="", symbols={"a": "", "b": ""}, steps=[Formula("x", "x", "", "a b")])


def test_formula_tolerance():  # a number of four digits would be taken for a calculator's
    assert credits(FORMULA, "x = 'a b (1 + 1/(100 * {}))'", 101, 99, method_marks=False) == [1, 0]


def test_sample_points():
    """There is one point in each eighth of a symbol's range, so a formula that is wrong on an eighth is found out."""
    assert sorted(int(x) for x in Symbol("", 0, 8).samples("a")) == list(range(8))
