"""Sketches for lesson 18: tanks, power through a pipe, and the thrust on bends."""

import math

from pipeflow_lib.sketches import Pipe, Place, Sketch


def _orifice(s: Sketch, x: float, width: float, depth: float) -> None:
    tank = s.tank((x, 0), width, depth)
    hole = s.pipe(tank.bottom, (x + width / 2, -0.06), diameter=0.24).end
    s.jet(hole, 0.7)


def orifice_tank(s: Sketch) -> None:
    """A round tank of diameter D drains through an orifice of diameter d in its floor. The level falls from a height
    z1 above the orifice to a height z2."""
    _orifice(s, 0, 3.4, 2.8)
    s.line((0, 1.1), (3.4, 1.1), dashed=True)
    s.height((3.4, 0), (3.4, 2.8), "$z_1$", x=5)
    s.height((3.4, 0), (3.4, 1.1), "$z_2$", x=4)
    s.dimension((0, 3.2), (3.4, 3.2), "$D$", "above", 0.3)
    s.note((1.58, -0.06), "orifice, $d$", (-0.9, -0.5))


def deeper_tank(s: Sketch) -> None:
    """Two equal tanks have equal orifices in their floors. The water in tank B is four times as deep as in tank A."""
    _orifice(s, 0, 2.2, 0.7)
    s.line((0, 1.1), (0, 3.2))
    s.line((2.2, 1.1), (2.2, 3.2))
    _orifice(s, 5, 2.2, 2.8)
    s.label((1.1, 3.5), "A")
    s.label((6.1, 3.5), "B")
    s.height((2.2, 0), (2.2, 0.7), "$z$", x=2.8)
    s.height((7.2, 0), (7.2, 2.8), "$4z$", x=7.8)


def level_plot(s: Sketch) -> None:
    """A round tank of diameter D drains through an orifice of diameter d. The level starts a height z1 above it."""
    _orifice(s, 0, 3.4, 2.2)
    s.height((3.4, 0), (3.4, 2.2), "$z_1$", x=4.1)
    s.dimension((0, 2.6), (3.4, 2.6), "$D$", "above", 0.3)
    s.note((1.58, -0.06), "orifice, $d$", (-0.9, -0.5))


def conical_tank(s: Sketch) -> None:
    """A cone of height H and top radius R stands on its point. Water of depth z drains through an orifice there."""
    s.fluid((-0.1, 0), (0.1, 0), (1.37, 2), (-1.37, 2))
    s.surface((-1.37, 2), 2.74)
    s.line((-2, 3), (-0.1, 0))
    s.line((2, 3), (0.1, 0))
    s.jet(Place(0, 0, -math.pi / 2, 0.2), 0.6)
    s.dimension((0, 3), (2, 3), "$R$", "above", 0.3)
    s.height((0.1, 0), (1.37, 2), "$z$", x=2.4)
    s.height((0.1, 0), (2, 3), "$H$", x=3.2)
    s.note((-0.1, 0), "orifice, $A_0$", (-1, -0.3))


def drain_pipe(s: Sketch) -> None:
    """A tank drains through a pipe of length L and diameter D. The pipe's open end is below the tank's floor. The
    heights z1 and z2 of the first and the last level are measured from that end."""
    tank = s.tank((0, 1.2), 3, 2)
    s.line((0, 1.9), (3, 1.9), dashed=True)
    s.label((1.5, 3.3), "area $A_T$", "above")
    pipe = s.pipe(tank.bottom, (1.5, 0), (7.5, 0), diameter=0.3)
    s.jet(pipe.end, 0.9, fall=0.3)
    s.label(pipe.at(0.3, leg=1), "$L$, $D$", "below")
    s.height((3, 1.9), pipe.end, "$z_2$", x=5.6)
    s.height((3, 3.2), pipe.end, "$z_1$", x=6.8)


def joined_tanks(s: Sketch) -> None:
    """A pipe of length L and diameter D joins two tanks below their surfaces. Their areas are A1 and A2. At the start
    the level in tank 1 is higher by z1."""
    one, two = s.tank((0, 0), 3.2, 2.8, "area $A_1$"), s.tank((8, 0), 2, 1.2, "area $A_2$")
    s.line((8, 1.6), (8, 3.2))
    s.line((10, 1.6), (10, 3.2))
    pipe = s.pipe(one.right(), two.left())
    s.flow(pipe.at(0.25))
    s.label(pipe.at(0.5), "$L$, $D$", "below")
    s.height(one.surface, two.surface, "$z_1$", x=6)


def _penstock(s: Sketch, end: float) -> Place:
    lake = s.tank((0, 2.6), 2.4, 1.1, "reservoir")
    pipe = s.pipe(lake.right(), (3, 3), (6.5, 0), (end, 0))
    s.label(pipe.at(0.55, leg=1), "$L$, $D$", "below")
    s.flow(pipe.at(0.3, leg=1))
    s.height(lake.surface, pipe.end, "$H$", x=10.4)
    return pipe.end


def penstock(s: Sketch) -> None:
    """A pipe of length L and diameter D runs from a reservoir down to a turbine, a height H below the surface."""
    s.turbine(_penstock(s, 8.6))


def nozzle(s: Sketch) -> None:
    """A pipe of length L and diameter D runs from a reservoir down to a nozzle, a height H below the surface. The jet
    has a diameter d and a velocity V_j."""
    tip = s.nozzle(_penstock(s, 7.6))
    s.jet(tip, 1.0)
    s.note((8.7, -0.08), "jet: $d$, $V_j$", (0.2, -0.7))


def reducer(s: Sketch) -> None:
    """A horizontal reducer narrows from diameter D1 to D2. The flow rate is Q, and gauges read p1 and p2."""
    pipe = s.pipe((0, 0), (3, 0), (5, 0), (8, 0), diameter=[1.4, 1.4, 0.8, 0.8])
    s.inflow(pipe.start, "$Q$")
    s.flange(pipe.at(1, leg=0))
    s.flange(pipe.at(0, leg=2))
    s.gauge(pipe.at(0.75, leg=0), "$p_1$")
    s.gauge(pipe.at(0.25, leg=2), "$p_2$")
    s.diameter(pipe.at(0.3, leg=0), "$D_1$")
    s.diameter(pipe.at(0.75, leg=2), "$D_2$")
    s.arrow((3.4, -1.3), (4.6, -1.3), "$x$", "tip")


def _bend(s: Sketch, inlet: float, outlet: float) -> Pipe:
    turn = math.radians(55)
    along = (math.cos(turn), math.sin(turn))
    points = [(0, 0), (4, 0), (4 + 3.2 * along[0], 3.2 * along[1])]
    pipe = s.pipe(*points, diameter=[inlet, (inlet + outlet) / 2, outlet], bend=1.2)
    s.line((4, 0), points[2], dashed=True)
    s.angle(pipe.at(0, leg=1), r"$\theta$", 1.7)
    s.label((8.2, 0.2), "seen from above")
    return pipe


def reducing_bend(s: Sketch) -> None:
    """A bend, seen from above, turns a flow rate Q through an angle θ, from the x direction towards the y direction.
    Its inlet has diameter D1 and pressure p1, and its outlet D2 and p2."""
    pipe = _bend(s, 1.1, 0.6)
    s.inflow(pipe.start, "$Q$")
    s.outflow(pipe.end)
    s.label(pipe.at(0.2, leg=0), "$D_1$, $p_1$", "below")
    s.label((6.3, 2.4), "$D_2$, $p_2$", "right")
    s.arrow((0, 1.6), (1.1, 1.6), "$x$", "tip")
    s.arrow((0, 1.6), (0, 2.7), "$y$", "tip")


def reversed_flow(s: Sketch) -> None:
    """A bend of constant diameter, seen from above, turns through an angle θ between its ends A and B."""
    pipe = _bend(s, 0.7, 0.7)
    s.label((-0.1, 0), "A", "left")
    s.label((6.05, 2.95), "B")
    s.flow(pipe.at(0.3, leg=0), "first direction")
