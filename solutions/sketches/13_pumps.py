"""Sketches for lesson 13, pumps."""

import math

import numpy as np

from pipeflow_lib.sketches import Sketch


def _impeller(s: Sketch, x: float, radius: float) -> None:
    """Seen along its shaft. It turns clockwise, so its blades curve backwards."""
    s.circle((x, 0), 2 * radius)
    radii = np.linspace(0.3 * radius, radius, 16)
    for start in np.arange(6) * np.pi / 3:
        angles = start + 1.3 * np.log(radii / radii[0])
        s.line(*zip(x + radii * np.cos(angles), radii * np.sin(angles), strict=True))
    s.circle((x, 0), 0.6 * radius, fluid="solid")


def _impeller_and_triangle(s: Sketch, speed: str) -> None:
    """The two views of the impeller, and the sides of the triangle, whose apex is at (10.2, 1.1)."""
    _impeller(s, 1.5, 1.5)
    s.arrow((0.9, 1.8), (2.1, 1.8), speed)
    s.dimension((0, 0), (3, 0), "$D_2$", "below", 1.9)
    s.shape((3.9, 1.5), (4.4, 1.5), (4.4, -1.5), (3.9, -1.5), (3.6, -0.45), (3.6, 0.45), fill="water")
    s.shape((4.4, 0.12), (5.2, 0.12), (5.2, -0.12), (4.4, -0.12))
    s.dimension((3.9, 1.5), (4.4, 1.5), "$b_2$", "above", 0.3)
    s.label((4.2, -1.8), "side view", "below")
    s.arrow((6.5, -0.6), (13, -0.6))
    s.label((11.6, -0.7), "$U_2$", "below")
    s.arrow((13, -0.6), (10.2, 1.1))
    s.arrow((6.5, -0.6), (10.2, 1.1))
    s.line((10.2, -0.6), (10.2, 1.1), dashed=True)
    s.dimension((6.5, -0.6), (10.2, -0.6), "$V_{t2}$", "below", 0.5)
    turn = np.linspace(0, math.atan2(1.7, 2.8), 10)
    s.line(*zip(13 - np.cos(turn), np.sin(turn) - 0.6, strict=True))
    s.label((11.65, -0.25), r"$\beta_2$")


def velocity_triangle(s: Sketch) -> None:
    """An impeller of diameter D2 and outlet width b2, with backward-curved blades, and its outlet velocity triangle.
    The blade speed U2 points to the right. The relative velocity W2 points up and back, at the angle β2. Their sum is
    the absolute velocity V2, whose components are the whirl velocity V_t2 and the radial velocity V_r2."""
    _impeller_and_triangle(s, r"$\omega$")
    s.label((8.1, 0.6), "$V_2$")
    s.label((11.9, 0.6), "$W_2$")
    s.label((10.2, 0.1), "$V_{r2}$", "left")


def impeller_head(s: Sketch) -> None:
    """An impeller of diameter D2 and outlet width b2 turns at a speed N. In the velocity triangle at its outlet, the
    relative velocity makes the angle β2 with the blade speed U2. The whirl velocity V_t2 is along U2."""
    _impeller_and_triangle(s, "$N$")
    s.label((7.7, 0.6), "absolute")
    s.label((12.3, 0.6), "relative")


def bench_test(s: Sketch) -> None:
    """A pump in a horizontal pipe has a gauge on each side. A motor turns its shaft at a speed N, with a torque T."""
    pipe = s.pipe((0, 0), (9, 0))
    s.line((4, -0.4), (4, -1.1))
    s.shape((3.3, -1.1), (4.7, -1.1), (4.7, -1.8), (3.3, -1.8))
    s.label((4, -1.45), "motor")
    s.label((4.1, -0.75), "$T$, $N$", "right")
    s.pump(pipe.at(4 / 9), side="above")
    s.inflow(pipe.start, "$Q$")
    s.gauge(pipe.at(0.22), "$p_1$")
    s.gauge(pipe.at(0.67), "$p_2$")
    s.valve(pipe.at(0.87), "valve")


def scale_up(s: Sketch) -> None:
    """Two impellers of the same shape. The small model has diameter D_m and speed N_m. The large one has D and N."""
    for x, radius, name, size, speed in ((1, 0.7, "model", "$D_m$", "$N_m$"), (6, 1.5, "full size", "$D$", "$N$")):
        _impeller(s, x, radius)
        s.arrow((x - 0.5, radius + 0.25), (x + 0.5, radius + 0.25), speed)
        s.dimension((x - radius, 0), (x + radius, 0), size, "below", radius + 0.35)
        s.label((x + radius + 0.1, 0), name, "right")


def yearly_bill(s: Sketch) -> None:
    """A pump sends a flow rate Q through a valve and a pipeline, to a tank whose surface is Δz above its supply."""
    low, high = s.tank((0, 0)), s.tank((9, 1.9))
    line = s.pipe(low.right(), (7.4, 0.4), (7.4, 2.3), high.left())
    s.pump(line.at(0.25, leg=0))
    s.valve(line.at(0.55, leg=0), "valve")
    s.flow(line.at(0.8, leg=0), "$Q$")
    s.label(line.at(0.5, leg=1), "loss $h_L$", "right")
    s.height(low.surface, high.surface, r"$\Delta z$", x=3)


def trim_impeller(s: Sketch) -> None:
    """An impeller of diameter D. A dashed circle inside its rim shows the smaller diameter, D′, after trimming."""
    _impeller(s, 0, 1.6)
    turn = np.linspace(0, 2 * np.pi, 60)
    s.line(*zip(1.3 * np.cos(turn), 1.3 * np.sin(turn), strict=True), dashed=True)
    s.dimension((-1.6, 0), (1.6, 0), "$D$", "above", 1.9)
    s.dimension((-1.3, 0), (1.3, 0), "$D'$", "below", 1.9)
    s.note((1.38, 0.45), "this ring is cut off", (1.0, 0.5))


def second_pump(s: Sketch) -> None:
    """In parallel, the flow divides between two pumps and joins again. In series, it passes through both in turn."""
    s.pipe((0, 0), (1, 0))
    for y in (0.8, -0.8):
        branch = s.pipe((1, 0), (1, y), (4, y), (4, 0))
        s.pump(branch.at(0.5), "")
    s.pipe((1, -0.3), (1, 0.3))
    s.pipe((4, -0.3), (4, 0.3))
    s.outflow(s.pipe((4, 0), (5, 0)).end, "$Q_p$")
    s.label((2.5, -1.4), "in parallel", "below")
    line = s.pipe((7.5, 0), (11.5, 0))
    s.pump(line.at(0.3), "")
    s.pump(line.at(0.7), "")
    s.outflow(line.end, "$Q_s$")
    s.label((9.5, -1.4), "in series", "below")


def _suction_side(s: Sketch, height: str = "$z_s$"):
    """A pump above an open sump. Returns the pipe, whose level leg is leg 1."""
    sump = s.tank((0, 0), 3.4, 1.2)
    pipe = s.pipe((2.4, 0.4), (2.4, 3), (9, 3))
    s.pump(pipe.at(0.55, leg=1), side="above")
    if height:
        s.height(sump.surface, pipe.at(0.55, leg=1), height, x=4.9)
    return pipe


def hot_sump(s: Sketch) -> None:
    """A pump stands a height z_s above an open sump, where the pressure is p_s. Its suction pipe loses a head h_s."""
    pipe = _suction_side(s)
    s.arrow((1.3, 2), (1.3, 1.25), "$p_s$", "tail")
    s.label(pipe.at(0.2, leg=1), "loss $h_s$", "above")
    s.outflow(pipe.end)


def hot_well(s: Sketch) -> None:
    """A pump stands a height z_s above an open tank, where the pressure is p_s. Its suction pipe has a velocity V."""
    pipe = _suction_side(s)
    s.arrow((1.3, 2), (1.3, 1.25), "$p_s$", "tail")
    s.flow(pipe.at(0.2, leg=1), "$V$, $K$")
    s.outflow(pipe.end)


def gravel_noise(s: Sketch) -> None:
    """A pump above a sump has one valve in its suction pipe, and another in its delivery pipe."""
    pipe = _suction_side(s, height="")
    s.valve(pipe.at(0.22, leg=1), "suction side")
    s.valve(pipe.at(0.85, leg=1), "delivery side")
    s.outflow(pipe.end)


def pick_a_pump(s: Sketch) -> None:
    """A pump a height z_s above a sump draws a flow rate Q through a suction pipe of diameter D. A valve follows it."""
    pipe = _suction_side(s)
    s.diameter(pipe.at(0.17, leg=1), "$D$")
    s.valve(pipe.at(0.82, leg=1), "valve")
    s.outflow(pipe.end, "$Q$")


def many_pumps(s: Sketch) -> None:
    """Several pumps in parallel, of which three are drawn, lift a total flow rate Q by a height z between two tanks."""
    low, high = s.tank((0, 0)), s.tank((9, 2.2))
    line = s.pipe(low.right(), (8, 0.4), (8, 2.6), high.left())
    s.pump(line.at(0.42, leg=0), "")
    for y in (-0.7, -1.8):
        branch = s.pipe((3.2, 0.4), (3.2, y), (5.85, y), (5.85, 0.4))
        s.pump(branch.at(0.5, leg=1), "$n$ pumps" if y < -1 else "")
    s.flow(line.at(0.82, leg=0), "$Q$")
    s.height(low.surface, high.surface, "$z$", x=2.6)
