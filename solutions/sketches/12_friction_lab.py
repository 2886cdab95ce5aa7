"""Sketches for lesson 12, the friction laboratory."""

from pipeflow_lib.sketches import Pipe, Sketch


def _test_length(s: Sketch, head: str, *rest: tuple[float, float]) -> Pipe:
    """A horizontal tube with two standpipes, at x = 1 and x = 7. It continues through the `rest` of the points."""
    tube = s.pipe((0, 0), (9, 0), *rest, diameter=0.4)
    first, second = s.standpipe(tube.at(1 / 9, leg=0), 2.2), s.standpipe(tube.at(7 / 9, leg=0), 1.1)
    s.height(first, second, head, x=7.8)
    return tube


def one_run(s: Sketch) -> None:
    """Water flows through a tube of diameter D. The levels in two standpipes, a length L apart, differ by the head
    loss. A vessel at the end of the tube collects a volume W in a time t."""
    tube = _test_length(s, "$h_f$", (10, 0), (10, -0.7))
    s.flow(tube.at(0.28, leg=0))
    s.diameter(tube.at(0.5, leg=0), "$D$")
    s.dimension((1, 0), (7, 0), "$L$", "below", 0.95)
    s.valve(tube.at(0.97, leg=0))
    s.tank((9.2, -2.7), 1.6, 0.9)
    s.arrow((10, -0.8), (10, -1.55))
    s.label((9.1, -2.3), "volume $W$ in time $t$", "left")


def planning_plot(s: Sketch) -> None:
    """Water flows through a tube of diameter D. The levels in two standpipes differ by the head loss."""
    tube = _test_length(s, "$h_f$")
    s.flow(tube.at(0.28))
    s.diameter(tube.at(0.5), "$D$")


def two_runs(s: Sketch) -> None:
    """A tube carries a flow rate Q. The levels in two standpipes on it differ by the head loss h."""
    s.inflow(_test_length(s, "$h$").start, "$Q$")


def old_pipe(s: Sketch) -> None:
    """A pipe of diameter D and wall roughness e is tested between two pressure gauges."""
    pipe = s.pipe((0, 0), (9, 0), diameter=0.6)
    s.inflow(pipe.start, "$Re$")
    s.gauge(pipe.at(0.1))
    s.gauge(pipe.at(0.9))
    s.diameter(pipe.at(0.3), "$D$")
    s.note(pipe.at(0.45).wall("above"), "roughness $e$")


def valve_test(s: Sketch) -> None:
    """A flow rate Q passes a globe valve in a pipe of diameter D. A mercury manometer, whose reading is x, joins two
    tappings on the two sides of the valve. The length of straight pipe between the tappings is L_a."""
    pipe = s.pipe((0, 0), (9, 0), diameter=0.45)
    one, two = pipe.at(0.12), pipe.at(0.76)
    s.inflow(pipe.start, "$Q$")
    s.valve(pipe.at(0.36), "$K$", "globe")
    low, _ = s.manometer(one, two, "$x$")
    s.diameter(pipe.at(0.93), "$D$")
    s.dimension(one, two, "$L_a$", "above", 1.5)
    s.label((4, low.y - 0.7), r"mercury, $\rho_m$", "below")


def coefficient_uncertainty(s: Sketch) -> None:
    """A valve in a pipe of diameter D. The levels in standpipes before and after it differ by h."""
    pipe = s.pipe((0, 0), (7, 0))
    first, second = s.standpipe(pipe.at(0.35), 2.2), s.standpipe(pipe.at(0.65), 1.1)
    s.valve(pipe.at(0.5), "valve", side="below")
    s.height(first, second, "$h$", x=5.4)
    s.inflow(pipe.start)
    s.diameter(pipe.at(0.15), "$D$")
    s.outflow(pipe.end, "$W$ in a time $t$")
