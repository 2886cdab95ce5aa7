"""Figures for the lesson on draining tanks, power through a pipe, and the thrust on bends."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from .. import physics
from . import sketch
from .picture import figure
from .style import BLUE, GREEN, GREY, INK, RED, SKY, WALL, WATER

# The tank of the first worked example, and the pipe of the third.
TANK_AREA, DEPTH = np.pi, 3.0
ORIFICE: dict[str, Any] = {"tank_area": TANK_AREA, "orifice_area": np.pi * 0.05**2 / 4, "discharge_coefficient": 0.62}
HEAD = 180.0
PENSTOCK: dict[str, Any] = {"diameter": 0.3, "length": 1500.0, "friction_factor": 0.02}


@figure(
    "A tank drains through an orifice in its floor. The surface is a height z above the orifice. In a short time a "
    "thin layer at the surface is lost, and the same volume leaves in the jet.",
    size=(7.2, 2.9),
)
def tank_balance(ax: Axes) -> None:
    sketch.sheet(ax, (-3.5, 9.5), (-1.4, 3.9))
    sketch.tank(ax, (0, 5), 0, 3, 3.7)
    ax.fill_between([0, 5], 2.7, 3, fc="none", ec=SKY, hatch="///", lw=0)
    ax.fill_between([2.3, 2.7], -1.2, 0.1, color=WATER, lw=0, zorder=1)
    ax.fill_between([2.3, 2.7], -1.2, -0.4, fc="none", ec=SKY, hatch="///", lw=0, zorder=2)
    sketch.dimension(ax, (-0.6, 0), (-0.6, 3), "$z$")
    sketch.note(ax, "volume lost:\n$-A_T\\,dz$", (4.7, 2.85), (7, 2.85))
    sketch.note(ax, "volume that leaves:\n$Q\\,dt$", (2.7, -0.8), (7, -0.8))
    sketch.note(ax, "orifice, area $A_0$", (2.5, 0), (2.5, 1.1))


@figure(
    "The level in a draining tank against time is a parabola. The upper half drains in 10 minutes, and the tank is "
    "empty after 34. If the first flow rate were kept up, it would be empty after 17.",
    size=(7.2, 3.3),
)
def falling_level(ax: Axes) -> None:
    level = np.linspace(np.sqrt(DEPTH), 0) ** 2
    minutes = physics.orifice_drain_time(start_head=DEPTH, end_head=np.minimum(level, DEPTH), **ORIFICE) / 60
    half = physics.orifice_drain_time(start_head=DEPTH, end_head=DEPTH / 2, **ORIFICE) / 60
    ax.plot(minutes, level, label="the real level")
    ax.plot([0, minutes[-1] / 2], [DEPTH, 0], "--", color=RED, label="if the first flow rate were kept up")
    ax.plot(half, DEPTH / 2, "o", color=INK)
    sketch.note(ax, "half empty", (half, DEPTH / 2), (half + 4, 1.9))
    ax.set(xlim=(0, 36), ylim=(0, 3.1), xlabel="Time (min)", ylabel="Level, z (m)")
    ax.legend()


@figure(
    "The level in a tank with a constant inflow and an open orifice. From empty it rises, and from 3 m it falls. Both "
    "curves approach the steady level of 1.7 m, more and more slowly.",
    size=(7.2, 3.1),
)
def filling(ax: Axes) -> None:
    inflow = 0.007
    steady = (inflow / (ORIFICE["discharge_coefficient"] * ORIFICE["orifice_area"])) ** 2 / (2 * physics.GRAVITY)
    for start, name, style in ((0.0, "starting empty", "-"), (DEPTH, "starting at 3 m", "--")):
        level = np.maximum(steady + (start - steady) * np.geomspace(0.999, 0.005, 80), 0)
        seconds = physics.tank_fill_time(inflow=inflow, start_head=start, end_head=level, **ORIFICE)
        ax.plot(seconds / 60, level, style, label=name)
    ax.axhline(steady, color=GREY, lw=1, ls=":", label="steady level: outflow = inflow")
    ax.set(xlim=(0, 100), ylim=(0, 3.1), xlabel="Time (min)", ylabel="Level, z (m)")
    ax.legend(loc="lower right")


@figure(
    "The levels in two connected tanks against time. The level in the large tank falls by 1 m, and the level in the "
    "tank of half its area rises by 2 m. They meet after 22.5 minutes.",
    size=(7.2, 3.1),
)
def two_levels(ax: Axes) -> None:
    difference = 3 * np.linspace(1, 0) ** 2
    pipe: dict[str, Any] = {"diameter": 0.1, "length": 40, "friction_factor": 0.025, "loss_coefficient": 1.5}
    area = physics.equivalent_tank_area(12, 6)
    minutes = physics.pipe_drain_time(tank_area=area, start_head=3, end_head=difference, **pipe) / 60
    upper = 4 - (3 - difference) * area / 12
    ax.plot(minutes, upper, label="tank 1, of area 12 m²")
    ax.plot(minutes, upper - difference, "--", label="tank 2, of area 6 m²")
    sketch.dimension(ax, (minutes[10], upper[10] - difference[10]), (minutes[10], upper[10]), "$z$")
    ax.set(xlim=(0, 24), ylim=(0, 4.3), xlabel="Time (min)", ylabel="Level (m)")
    ax.legend(loc="lower right")


@figure(
    "Power and efficiency against the share of the head that is lost. The power rises from zero to a flat peak at one "
    "third, and falls to zero again. The efficiency falls in a straight line, and is 67 % at the peak.",
    size=(7.2, 3.4),
)
def power_and_efficiency(ax: Axes) -> None:
    lost = np.linspace(0, 1, 200) ** 2
    power = np.sqrt(lost) * (1 - lost)
    ax.plot(lost, 100 * power / power.max(), label="power, as a share of the greatest")
    ax.plot(lost, 100 * (1 - lost), "--", label="efficiency of transmission")
    ax.plot([1 / 3] * 3, [0, 200 / 3, 100], ":o", color=INK, lw=1, markevery=[1, 2])
    sketch.label(ax, (0.345, 8), "$h_f = H/3$", ha="left")
    ax.set(xlim=(0, 1), ylim=(0, 108), xlabel="Share of the head that is lost, $h_f/H$", ylabel="Per cent")
    ax.legend(loc="upper right")


def draw_bend(ax: Axes, angle: float, inlet: float, outlet: float, leg: float) -> tuple[Any, Any]:
    """A bend in plan, with its corner at the origin. Returns the middle of its outlet, and the direction there."""
    out, reach = np.array([np.cos(angle), np.sin(angle)]), 0.55 * leg
    share = np.linspace(0, 1, 40)[:, None]
    curve = (1 - share) ** 2 * np.array([-reach, 0]) + share**2 * reach * out
    axis = np.vstack([[-leg, 0], curve, leg * out])
    along = np.gradient(axis, axis=0)
    across = along[:, ::-1] * [-1, 1] / np.hypot(*along.T)[:, None]
    half = np.linspace(inlet, outlet, len(axis))[:, None] / 2
    left, right = axis + half * across, axis - half * across
    ax.fill(*np.vstack([left, right[::-1]]).T, color=WATER, lw=0)
    for wall in (left, right):
        ax.plot(*wall.T, color=WALL, lw=3)
    return leg * out, out


@figure(
    "The water in a reducing bend, seen from above, in two pictures. On the left are the forces on it: pressure pushes "
    "inwards at both ends, and the wall pushes towards the inside of the bend. On the right, momentum flows in along "
    "x and flows out at the angle θ.",
    size=(7.6, 3.3),
    panels=2,
)
def control_volume(axes: Sequence[Axes]) -> None:
    angle = np.radians(60)
    for ax, title in zip(axes, ("Forces on the water", "Flow of momentum"), strict=True):
        sketch.sheet(ax, (-4.3, 3.2), (-1.5, 3.8))
        ax.set_title(title)
        end, out = draw_bend(ax, angle, 1.3, 0.8, 2.4)
    forces, momentum = axes
    near, far = tuple(end + 0.05 * out), tuple(end + 1.4 * out)
    for ax, colour, first, second in (
        (forces, RED, "$p_1A_1$", "$p_2A_2$"),
        (momentum, BLUE, r"$\rho QV_1$", r"$\rho QV_2$"),
    ):
        sketch.arrow(ax, (-4, 0), (-2.45, 0), colour, 2)
        sketch.label(ax, (-3.3, 0.4), first, colour)
        sketch.label(ax, (2.4, 2.5), second, colour)
    sketch.arrow(forces, far, near, RED, 2)
    sketch.arrow(momentum, near, far, BLUE, 2)
    sketch.arrow(forces, (1.0, -1.3), (0.15, -0.25), GREEN, 2)
    sketch.label(forces, (1.0, -0.7), "$-F$, from\nthe wall", GREEN, ha="left")
    for tip, name in (((-2.9, 2.2), "$x$"), ((-3.8, 3.1), "$y$")):
        sketch.arrow(forces, (-3.8, 2.2), tip, GREY, 1)
        sketch.label(forces, (tip[0] + 0.25, tip[1]), name, GREY)
    momentum.plot([2.4, 0, end[0]], [0, 0, end[1]], ":", color=GREY, lw=1)
    arc = np.linspace(0, angle)
    momentum.plot(1.4 * np.cos(arc), 1.4 * np.sin(arc), color=GREY, lw=1)
    sketch.label(momentum, (1.5, 0.8), r"$\theta$")
