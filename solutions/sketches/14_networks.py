"""Sketches for lesson 14, pipe networks."""

from pipeflow_lib.sketches import Sketch

_GRID = {"A": (0, 2.6), "B": (3.6, 2.6), "C": (7.2, 2.6), "D": (0, 0), "E": (3.6, 0), "F": (7.2, 0)}
_SIDES = {"AB": "above", "BC": "above", "DE": "below", "EF": "below", "AD": "left", "BE": "right", "CF": "right"}


def _grid_nodes(s: Sketch, names: str) -> None:
    for name in names:
        x, y = _GRID[name]
        s.node((x, y))
        s.label((x - 0.25, y + (0.3 if y else -0.3)), name)


def _two_loops(s: Sketch, labels: dict[str, str], arrows: bool) -> None:
    for pipe, side in _SIDES.items():
        s.link(_GRID[pipe[0]], _GRID[pipe[1]], labels.get(pipe, ""), side, arrow=arrows and pipe in labels)
    _grid_nodes(s, "ABCDEF")
    s.loop((1.8, 1.3), "I")
    s.loop((5.7, 1.3), "II")


def _demands(s: Sketch, labels: dict[str, str]) -> None:
    """The supply at A, and what is drawn off at other nodes."""
    for name, label in labels.items():
        x, y = _GRID[name]
        if name == "A":
            s.arrow((x - 1.3, y), (x - 0.1, y), label, "tail")
        elif name in "CF":
            s.arrow((x, y), (x + 1.2, y), label, "tip")
        else:
            s.arrow((x, y), (x, y - 1), label, "tip")


def _triangle(s: Sketch, pipes: tuple[str, str, str], flows: tuple[str, str, str]) -> None:
    a, b, c = (0, 0), (2.3, 2.8), (4.6, 0)
    s.link(a, b, pipes[0], "left", arrow=False)
    s.link(b, c, pipes[1], "right", arrow=False)
    s.link(c, a, pipes[2], "below", arrow=False)
    s.node(a, "A", "below")
    s.node(b, "B", "left")
    s.node(c, "C", "below")
    s.loop((2.3, 1), "+")
    s.arrow((-1.3, 0), (-0.1, 0), flows[0], "tail")
    s.arrow(b, (3.5, 2.8), flows[1], "tip")
    s.arrow(c, (5.8, 0), flows[2], "tip")


def middle_pipe(s: Sketch) -> None:
    """Reservoirs A, B and C, from the highest to the lowest, each have a pipe to a junction J."""
    a, b, c = s.tank((0, 3.4), 1.8, 1.1, "A"), s.tank((7.4, 2.4), 1.8, 1.1, "B"), s.tank((7.4, 0), 1.8, 1.1, "C")
    junction = (4.4, 1.6)
    for points, label, side in (
        ((a.right(), (2.4, 3.8), junction), "$r_A$", "below"),
        ((b.left(), (6.8, 2.8), junction), "$r_B$", "above"),
        ((c.left(), (6.8, 0.4), junction), "$r_C$", "below"),
    ):
        s.label(s.pipe(*points, diameter=0.24).at(0.5, leg=1), label, side)
    s.node(junction)
    s.label((4.15, 1.2), "J")
    s.datum((-1, -0.7), 12.2)
    s.height((-0.6, -0.7), a.surface, "$z_A$", x=-0.6, side="left")
    s.height((9.8, -0.7), c.surface, "$z_C$", x=9.8)
    s.height((10.8, -0.7), b.surface, "$z_B$", x=10.8)


def two_meters(s: Sketch) -> None:
    """Part of a network. The pipe AB feeds a loop B, C, F, E. The flow rates in AB and BC are measured, and demands
    leave at C and F. At A and at E, dashed lines lead to the rest of the network."""
    s.link(_GRID["A"], _GRID["B"], "$Q_{AB}$")
    s.link(_GRID["B"], _GRID["C"], "$Q_{BC}$")
    for pipe in ("BE", "CF", "EF"):
        s.link(_GRID[pipe[0]], _GRID[pipe[1]], arrow=False)
    s.line(_GRID["E"], (1.6, 0), label="rest of the network", dashed=True, side="left")
    s.line(_GRID["A"], (0, 0.5), dashed=True)
    _grid_nodes(s, "ABCEF")
    _demands(s, {"C": "$q_C$", "F": "$q_F$"})


def one_loop(s: Sketch) -> None:
    """A, B and C lie clockwise round a triangle. The resistances of AB, BC and CA are 0.004, 0.010 and 0.006. 60 L/s
    enters at A, 20 L/s leaves at B, and 40 L/s leaves at C."""
    _triangle(s, ("0.004", "0.010", "0.006"), ("60 L/s", "20 L/s", "40 L/s"))


def one_pass(s: Sketch) -> None:
    """A, B and C lie clockwise round a triangle of pipes. The supply enters at A, and demands leave at B and C."""
    _triangle(s, ("$r_{AB}$", "$r_{BC}$", "$r_{CA}$"), ("supply", "$q_B$", "$q_C$"))


def two_loop_example(s: Sketch) -> None:
    """Loop I is A, B, E, D and loop II is B, C, F, E, both clockwise. The resistances are AB 0.002, BC 0.006, CF 0.010,
    AD 0.003, DE 0.003, BE 0.008 and EF 0.004. 100 L/s enters at A. 30 leaves at C, 20 at E and 50 at F."""
    resistances = {"AB": 0.002, "BC": 0.006, "CF": 0.01, "AD": 0.003, "DE": 0.003, "BE": 0.008, "EF": 0.004}
    _two_loops(s, {pipe: f"{each:.3f}" for pipe, each in resistances.items()}, arrows=False)
    _demands(s, {"A": "100", "C": "30", "E": "20", "F": "50"})


def shared_pipe(s: Sketch) -> None:
    """Loop I is A, B, E, D and loop II is B, C, F, E, both clockwise. Their shared pipe carries 20 L/s from B to E."""
    _two_loops(s, {"BE": "20 L/s"}, arrows=True)


def two_loop_pass(s: Sketch) -> None:
    """Loop I is A, B, E, D and loop II is B, C, F, E, both clockwise. The guesses, in L/s, are 80 from A to B, 50 from
    B to C, 10 from C to F, 40 from A to D, 25 from D to E, 30 from B to E, and 35 from E to F."""
    _two_loops(s, {"AB": "80", "BC": "50", "CF": "10", "AD": "40", "DE": "25", "BE": "30", "EF": "35"}, arrows=True)
    _demands(s, {"A": "120", "C": "40", "D": "15", "E": "20", "F": "45"})


def ring_main(s: Sketch) -> None:
    """In plan, a direct main and a longer main round a park both join a tower to a hospital, whose demand is Q."""
    s.link((0, 0), (7, 0), "direct: $L_1$, $D_1$, $Q_1$", "below")
    s.link((0, 0), (0.8, 2), arrow=False)
    s.link((0.8, 2), (6.2, 2), "round the park: $L_2$, $D_2$")
    s.link((6.2, 2), (7, 0), arrow=False)
    s.label((3.5, 1), "park")
    s.node((0, 0), "tower, level $z_T$", "left")
    s.node((7, 0))
    s.label((7.6, -0.2), "hospital, level $z$", "below")
    s.arrow((7, 0), (8.3, 0), "$Q$", "tip")


def hydrant_curve(s: Sketch) -> None:
    """A tower feeds a main through the network. A gauge on the main is just before a hydrant that takes a flow Q."""
    tower = s.tank((0, 1.8), 1.8, 1.1, "tower")
    pipe = s.pipe(tower.bottom, (0.9, 0), (8, 0), (8, 1.4), (8.8, 1.4))
    s.label(pipe.at(0.35, leg=1), "the network", "above")
    s.gauge(pipe.at(0.8, leg=1), "$p_0$ or $p_1$")
    s.valve(pipe.at(0.5, leg=2), "hydrant", side="right")
    s.outflow(pipe.end, "$Q$")


def close_the_loop(s: Sketch) -> None:
    """A new street's main leaves an existing main and ends near another. A dashed line shows the extra connection."""
    for x in (0, 8):
        s.link((x, -0.9), (x, 0.9), arrow=False)
        s.label((x, 0.9), "existing main", "above")
    s.link((0, 0), (6, 0), "new street", arrow=False)
    s.node((0, 0))
    s.node((6, 0), "dead end", "below")
    s.line((6, 0), (8, 0), dashed=True)
    s.label((7, 0.05), "connect?", "above")


def town_supply(s: Sketch) -> None:
    """A pump lifts water from a river, which is Δz below a town. A main of length L and diameter D joins the town to a
    tank, whose level is H_T above the town. The demand is drawn off at the town."""
    river, tank = s.tank((0, 0), 1.8, 1, "river"), s.tank((9.6, 3.6), 1.8, 1.1, "tank")
    town = (6.4, 2)
    supply = s.pipe(river.right(), (3.8, 0.4), (5.6, 2), town, diameter=0.26)
    main = s.pipe(town, (10.5, 2), tank.bottom, diameter=0.26)
    s.pump(supply.at(0.5, leg=0))
    s.label(supply.at(0.5, leg=1), "$r_P$", "below")
    s.label(main.at(0.55, leg=0), "new main: $L$, $D$", "above")
    s.node(town)
    s.label((6.4, 2.15), "town", "above")
    s.arrow((6.4, 1.85), (6.4, 0.9), "demand", "tip")
    s.height(river.surface, town, r"$\Delta z$", x=-0.6, side="left")
    s.height((10.5, 2), tank.surface, "$H_T$", x=12)


def two_pipe_loop(s: Sketch) -> None:
    """A flow rate Q enters at A and leaves at B. Pipe 1, of resistance r1, is the upper path, and pipe 2 the lower."""
    a, b = (0, 0), (6, 0)
    for y, label, side in ((1.1, "pipe 1, $r_1$", "above"), (-1.1, "pipe 2, $r_2$", "below")):
        s.link(a, (1, y), arrow=False)
        s.link((1, y), (5, y), label, side)
        s.link((5, y), b, arrow=False)
    s.node(a, "A", "right")
    s.node(b, "B", "left")
    s.loop((3, 0))
    s.arrow((-1.4, 0), (-0.1, 0), "$Q$")
    s.arrow(b, (7.4, 0), "$Q$")
