"""Sketches for lesson 16, water hammer."""

from pipeflow_lib.sketches import Pipe, Sketch, Tank


def _main(s: Sketch, end: float = 9, y: float = 0, depth: float = 1.8) -> tuple[Tank, Pipe]:
    """A horizontal pipe from a reservoir to a valve."""
    tank = s.tank((0, y - 0.4), 2, depth, "reservoir")
    pipe = s.pipe(tank.right(), (end, y))
    s.valve(pipe.at(1 - 0.35 / (end - 2)), "valve")
    return tank, pipe


def part_closed(s: Sketch) -> None:
    """Oil flows along a pipe of diameter D to a valve. A wave front moves upstream from the valve at the speed a. The
    flow rate is Q1 upstream of the front, and Q2 between the front and the valve."""
    pipe = s.pipe((0, 0), (10, 0), diameter=0.7, fluid="oil")
    s.valve(pipe.at(0.93), "valve")
    s.diameter(pipe.at(0.07), "$D$")
    s.flow(pipe.at(0.25), "$Q_1$", "below")
    s.flow(pipe.at(0.66), "$Q_2$", "below")
    s.gauge(pipe.at(0.79), "$p$")
    s.line((4.8, -0.35), (4.8, 1), dashed=True)
    s.arrow((4.8, 0.85), (3.7, 0.85), "$a$", "tip")
    s.label((4.8, 1.05), "wave front", "above")


def twice_as_long(s: Sketch) -> None:
    """Two pipes run from reservoirs to valves, with the same velocity V. One has a length L, and the other 2L."""
    for y, end, length in ((2.6, 6, "$L$"), (0, 10, "$2L$")):
        _, pipe = _main(s, end, y, 1.2)
        s.flow(pipe.at(0.4), "$V$")
        s.dimension(pipe.start, pipe.end, length, "below", 0.6)


def steel_main(s: Sketch) -> None:
    """Water flows at a velocity V towards a valve, where a gauge reads p0. The pipe's diameter is D, and its wall has
    a thickness t."""
    pipe = s.pipe((0, 0), (9, 0), diameter=0.7)
    s.valve(pipe.at(0.92), "valve")
    s.gauge(pipe.at(0.75), "$p_0$")
    s.flow(pipe.at(0.5), "$V$")
    s.diameter(pipe.at(0.15), "$D$")
    s.note(pipe.at(0.35).wall("below"), "wall, $t$", (0.6, -0.6))


def from_the_trace(s: Sketch) -> None:
    """A main of length L runs from a reservoir to a valve. Above it is the record of the head at the valve: a square
    wave that first jumps by ΔH, and has a time T_p from one rise to the next."""
    _, pipe = _main(s)
    s.dimension(pipe.start, pipe.end, "$L$", "below", 0.7)
    s.line((3.8, 2.2), (5, 2.2), (5, 3), (6.2, 3), (6.2, 1.4), (7.4, 1.4), (7.4, 3), (8.6, 3), (8.6, 1.4), (9, 1.4))
    s.height((5, 2.2), (5, 3), r"$\Delta H$", x=4.5, side="left")
    s.dimension((5, 3), (7.4, 3), "$T_p$", "above", 0.35)
    s.label((8.7, 2.3), "head against time", "right")


def closing_main(s: Sketch) -> None:
    """Water flows at a velocity V through a main of length L, from a reservoir to a valve."""
    _, pipe = _main(s)
    s.flow(pipe.at(0.45), "$V$")
    s.dimension(pipe.start, pipe.end, "$L$", "below", 0.7)


def one_step(s: Sketch) -> None:
    """Three equally spaced points along a pipe: A upstream, P in the middle, and B downstream."""
    pipe = s.pipe((0, 0), (9, 0), diameter=0.6)
    s.inflow(pipe.start, "flow")
    for share, name in ((0.2, "A"), (0.5, "P"), (0.8, "B")):
        s.station(pipe.at(share), name)
        s.label(pipe.at(share), f"$H_{name}$, $V_{name}$", "above")


def late_valve(s: Sketch) -> None:
    """A main of length L lies a height H below a reservoir's surface, and ends in a valve that is open to the air.
    Beside it is the closing curve: the opening falls slightly, to τ1, in four fifths of the time T, and then to 0."""
    tank, pipe = _main(s, 7, depth=2.4)
    s.jet(pipe.end, 0.7, fall=0.2)
    s.flow(pipe.at(0.6), "$V$")
    s.height(tank.surface, (2.9, 0), "$H$", x=2.9)
    s.dimension(pipe.start, pipe.end, "$L$", "below", 0.7)
    s.arrow((9, 0), (12.6, 0), "time", "tip")
    s.arrow((9, 0), (9, 2.5), r"$\tau$", "tip")
    s.line((9, 2), (11.4, 1.65), (12, 0))
    s.line((9, 1.65), (11.4, 1.65), (11.4, 0), dashed=True)
    s.label((9, 2.05), "1", "left")
    s.label((9, 1.6), r"$\tau_1$", "left")
    s.label((11.2, 0), "$0.8T$", "below")
    s.label((12.1, 0), "$T$", "below")


def safe_main(s: Sketch) -> None:
    """A horizontal main of length L, diameter D and wall thickness t lies a height H below a reservoir's surface. The
    water flows at a velocity V to a valve."""
    tank, pipe = _main(s, 10, depth=2.4)
    s.flow(pipe.at(0.35), "$V$")
    s.label(pipe.at(0.65), "$D$, $t$", "above")
    s.height(tank.surface, (2.9, 0), "$H$", x=2.9)
    s.dimension(pipe.start, pipe.end, "$L$", "below", 0.7)


def surge_shaft(s: Sketch) -> None:
    """A tunnel of length L and diameter D leads from a lake to a shaft of diameter D_s, and then to a shut valve. The
    water in the shaft has risen above the level of the lake."""
    lake, shaft = s.tank((0, -0.4), 2, 2.4, "lake"), s.tank((7.2, 0.7), 1.3, 2.3)
    tunnel = s.pipe(lake.right(), (10, 0))
    s.pipe(shaft.bottom, (7.85, 0))
    s.valve(tunnel.at(0.93), "valve", "closed")
    s.flow(tunnel.at(0.2), "$V_0$")
    s.label(tunnel.at(0.45), "$D$", "above")
    s.dimension(tunnel.start, (7.85, 0), "$L$", "below", 0.7)
    s.dimension((7.2, 3.4), (8.5, 3.4), "$D_s$", "above", 0.25)
    s.height(lake.surface, shaft.surface, "$z_{max}$", x=6.5, side="left")


def starting_flow(s: Sketch) -> None:
    """A reservoir feeds a pipe of length L. The valve at its outlet is a height H below the reservoir's surface."""
    tank = s.tank((0, 0))
    pipe = s.pipe(tank.right(), (9, 0.4))
    s.valve(pipe.at(0.95), "valve")
    s.flow(pipe.at(0.5), "$V$")
    s.height(tank.surface, pipe.end, "$H$", x=9.7)
    s.dimension(pipe.start, pipe.end, "$L$", "below", 0.9)
