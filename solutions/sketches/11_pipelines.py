"""Sketches for lesson 11, pipelines."""

from pipeflow_lib.sketches import Sketch


def _pumped_line(s: Sketch) -> None:
    low, high = s.tank((0, 0)), s.tank((9, 1.9))
    line = s.pipe(low.right(), (7.4, 0.4), (7.4, 2.3), high.left())
    s.pump(line.at(0.25, leg=0))
    s.valve(line.at(0.55, leg=0))
    s.flow(line.at(0.8, leg=0), "$Q$")
    s.label(line.at(0.4, leg=1), r"$L$, $D$, $\Sigma K$", "right")
    s.height(low.surface, high.surface, r"$\Delta z$", x=3)


def pinhole(s: Sketch) -> None:
    """A main between two reservoirs crosses a hill. At the top it is 2 m above its hydraulic grade line."""
    upper, lower = s.tank((0, 1.4), 1.8, 1.4), s.tank((10, 0), 1.8, 1.2)
    s.pipe(upper.right(), (3.2, 1.8), (5.4, 3.1), (6.4, 3.1), (8.8, 0.4), lower.left(), diameter=0.26)
    s.line((1.8, 2.8), (10, 1.2), dashed=True)
    s.note((9.2, 1.36), "hydraulic grade line", (0.3, 1.2))
    s.dimension((5.9, 2), (5.9, 3.1), "2 m", "left")
    s.note((5.9, 3.23), "hole", (0.6, 0.5))


def draw_the_lines(s: Sketch) -> None:
    """A horizontal pipe of length L and diameter D joins two reservoirs, whose surfaces are z1 and z2 above it."""
    upper, lower = s.tank((0, 0), 2, 3), s.tank((9, 0), 2, 1.4)
    pipe = s.pipe(upper.right(), lower.left())
    s.flow(pipe.at(0.7))
    s.diameter(pipe.at(0.45), "$D$")
    s.note((2.05, 0.6), "$K$", (0.5, 0.6))
    s.dimension(pipe.start, pipe.end, "$L$", "below", 0.9)
    s.height(pipe.start, upper.surface, "$z_1$", x=-0.5, side="left")
    s.height(pipe.end, lower.surface, "$z_2$", x=11.5)


def mountain_turbine(s: Sketch) -> None:
    """A pipe leads down from a lake, through a turbine, to a river that is Δz below the lake."""
    lake, river = s.tank((0, 2.2), 2.2, 1.2, "lake"), s.tank((9.4, 0), 2, 1, "river")
    pipe = s.pipe(lake.right(), (3, 2.6), (6.6, 0.4), river.left())
    s.turbine(pipe.at(0.5, leg=2))
    s.flow(pipe.at(0.5, leg=1), "$Q$")
    s.label(pipe.at(0.4, leg=1), "$L$, $D$", "below")
    s.height(lake.surface, river.surface, r"$\Delta z$", x=10.8)


def pump_duty(s: Sketch) -> None:
    """A pump sends a flow rate Q through a pipe with a valve and bends, to a tank that is Δz higher than the first."""
    _pumped_line(s)


def system_curve(s: Sketch) -> None:
    """A pump lifts water through a height Δz, along a pipe of length L and diameter D with several fittings."""
    _pumped_line(s)


def tank_to_tank(s: Sketch) -> None:
    """A pipe of length L and diameter D, with bends and a valve, joins two tanks whose levels differ by Δz."""
    upper, lower = s.tank((0, 2)), s.tank((8.5, 0))
    pipe = s.pipe(upper.right(), (4, 2.4), (4, 0.4), lower.left(), diameter=0.28)
    s.valve(pipe.at(0.65, leg=2), kind="globe")
    s.flow(pipe.at(0.3, leg=2), "$Q$")
    s.label(pipe.at(0.6, leg=1), r"$L$, $D$, $\Sigma K$", "left")
    s.height(upper.surface, lower.surface, r"$\Delta z$", x=10)


def series_flow(s: Sketch) -> None:
    """A wide pipe 1 and then a narrow pipe 2 join two reservoirs, whose levels differ by Δz."""
    upper, lower = s.tank((0, 0), 1.8, 2.8), s.tank((9.4, 0), 1.8, 1.3)
    pipe = s.pipe(upper.right(), (6, 0.4), (6, 0.4), lower.left(), diameter=[0.5, 0.5, 0.3, 0.3])
    s.flow(pipe.at(0.3), "$Q$")
    s.label(pipe.at(0.3), "$L_1$, $D_1$, $f_1$", "below")
    s.label(pipe.at(0.77), "$L_2$, $D_2$, $f_2$", "below")
    s.height(upper.surface, lower.surface, r"$\Delta z$", x=10.7)


def twin_main(s: Sketch) -> None:
    """A flow rate Q divides at junction A between pipes 1 and 2, which join again at junction B."""
    a, b = (1.2, 0), (7.8, 0)
    s.inflow(s.pipe((0, 0), (1.4, 0), diameter=0.44).start, "$Q$")
    s.outflow(s.pipe((7.6, 0), (9, 0), diameter=0.44).end, "$Q$")
    first = s.pipe(a, (2.4, 1), (6.6, 1), b, diameter=0.4)
    second = s.pipe(a, (2.4, -1), (6.6, -1), b, diameter=0.26)
    s.flow(first.at(0.5), "$Q_1$", "below")
    s.label(first.at(0.5), "$L_1$, $D_1$, $f_1$", "above")
    s.label(second.at(0.5), "$L_2$, $D_2$, $f_2$", "below")
    s.label((1, 0.55), "A")
    s.label((8, 0.55), "B")


def two_into_one(s: Sketch) -> None:
    """Two pipes of different diameters in series, and below them one uniform pipe of the same total length."""
    old = s.pipe((0, 1.6), (5.4, 1.6), (5.4, 1.6), (9, 1.6), diameter=[0.56, 0.56, 0.32, 0.32])
    new = s.pipe((0, 0), (9, 0), diameter=0.42)
    s.label(old.at(0.3), "$L_1$, $D_1$", "above")
    s.label(old.at(0.8), "$L_2$, $D_2$", "above")
    s.label(new.at(0.5), "equivalent pipe: $L_e$, $D_e$", "above")
    s.inflow(old.start, "$Q$")
    s.inflow(new.start, "$Q$")


def equivalent_pipe(s: Sketch) -> None:
    """Pipe 1 leaves a reservoir and divides into pipes 2 and 3, which both end in a reservoir that is Δz lower."""
    upper, lower = s.tank((0, 0.4), 1.8, 3), s.tank((10, 0), 1.8, 2.1)
    fork = (5.2, 0.9)
    first = s.pipe(upper.right(0.5), (5.45, 0.9), diameter=0.46)
    second = s.pipe(fork, (6, 1.45), lower.left(1.45), diameter=0.32)
    third = s.pipe(fork, (6, 0.35), lower.left(0.35), diameter=0.24)
    s.flow(first.at(0.5), "$Q$")
    s.label(first.at(0.5), "$L_1$, $D_1$", "below")
    s.label(second.at(0.55), "$L_2$, $D_2$", "above")
    s.label(third.at(0.55), "$L_2$, $D_3$", "below")
    s.height(upper.surface, lower.surface, r"$\Delta z$", x=11.3)


def siphon_crest(s: Sketch) -> None:
    """A siphon rises from reservoir A to a crest C, which is z_C above A's surface. It ends in a pool, Δz below A."""
    upper, lower = s.tank((0, 1.4), 2.4, 1.3, "A"), s.tank((8.4, 0), 2.4, 1.1)
    pipe = s.pipe((1.8, 1.9), (1.8, 3.3), (4, 4.3), (9.8, 2), (9.8, 0.4), diameter=0.28)
    s.label((4, 4.4), "C", "above")
    s.label(pipe.at(0.4, leg=1), "$L_{AC}$", "above")
    s.flow(pipe.at(0.25, leg=2), "$V$")
    s.label(pipe.at(0.6, leg=2), "total length $L$, $D$", "above")
    s.height(upper.surface, (4, 4.22), "$z_C$", x=4)
    s.height(upper.surface, lower.surface, r"$\Delta z$", x=5.6)


def gravity_main(s: Sketch) -> None:
    """A main dips from a spring, rises to a ridge that is z_R below the spring's level, and falls to a reservoir that
    is Δz below the spring. It has length L1 and diameter D1 before the ridge, and L2 and D2 after it."""
    spring, town = s.tank((0, 3), 1.6, 1, "spring"), s.tank((10.4, 0), 1.6, 1, "town")
    ridge = (5.4, 2.9)
    pipe = s.pipe(spring.right(), (2, 3.4), (3.2, 1.7), ridge, (8.4, 0.4), town.left(), diameter=0.24)
    s.valve(pipe.at(0.55, leg=4))
    s.label((3.2, 1.5), "$L_1$, $D_1$", "below")
    s.label(pipe.at(0.6, leg=3), "$L_2$, $D_2$", "above")
    s.label((5.3, 2.45), "ridge", "below")
    s.height(spring.surface, ridge, "$z_R$", x=6.2)
    s.height(spring.surface, town.surface, r"$\Delta z$", x=11.6)


def tapered_pipe(s: Sketch) -> None:
    """A flow rate Q enters a pipe of length L that narrows from twice D to D. The distance x is from the inlet."""
    pipe = s.pipe((0, 0), (8, 0), diameter=[1.2, 0.6])
    s.inflow(pipe.start, "$Q$")
    s.diameter(pipe.at(0.02), "2$D$")
    s.diameter(pipe.at(0.98), "$D$")
    s.dimension(pipe.start, pipe.at(0.45), "$x$", "below", 1.0)
    s.dimension(pipe.start, pipe.end, "$L$", "below", 1.8)


def watering_pipe(s: Sketch) -> None:
    """A flow rate Q0 enters a pipe of diameter D and length L with a closed end. Water leaves evenly along it."""
    pipe = s.pipe((0, 0), (8, 0), diameter=0.5)
    s.wall((8, -0.3), (8, 0.3))
    s.inflow(pipe.start, "$Q_0$")
    s.label((8.3, 0), "diameter $D$", "right")
    for hole in range(10):
        s.arrow((0.4 + 0.8 * hole, 0.3), (0.4 + 0.8 * hole, 0.9))
    s.dimension(pipe.start, pipe.at(0.4), "$x$", "below", 0.7)
    s.dimension(pipe.start, pipe.end, "$L$", "below", 1.5)
