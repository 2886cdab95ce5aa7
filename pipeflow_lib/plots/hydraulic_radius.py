"""Figures for the lesson on the hydraulic radius."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Arc, Circle, Rectangle

from .. import physics
from ..physics.arguments import Floats
from . import sketch
from .picture import figure
from .style import BLUE, GREEN, GREY, INK, ORANGE, RED, SKY, WALL, WATER


def duct(ax: Axes, centre: sketch.Point, width: float, height: float) -> None:
    """A full rectangular duct, with its wetted perimeter in orange."""
    ax.add_patch(Rectangle((centre[0] - width / 2, centre[1] - height / 2), width, height, fc=WATER, ec=RED, lw=2.5))


def wetted(ax: Axes, x: Floats, y: Floats) -> None:
    """The water held by the wetted wall (x, y), which runs from one end of the free surface to the other."""
    ax.fill(x, y, color=WATER, lw=0)
    ax.plot([x[0], x[-1]], [y[0], y[-1]], color=BLUE, lw=1.2)
    ax.plot(x, y, color=RED, lw=3, zorder=3)


def arc(diameter: float, depth: float) -> tuple[Floats, Floats]:
    """The wetted wall of a round pipe whose lowest point is the origin."""
    turn = np.arccos(1 - 2 * depth / diameter) * np.linspace(-1, 1, 90)
    return diameter / 2 * np.sin(turn), diameter / 2 * (1 - np.cos(turn))


@figure(
    "A circle, a square and a flat rectangle, each of area 0.09 square metres. Their perimeters are 1.06, 1.20 and "
    "2.00 metres.",
    size=(7.2, 2.1),
)
def equal_areas(ax: Axes) -> None:
    sketch.sheet(ax, (0, 1.9), (-0.33, 0.2))
    ax.add_patch(Circle((0.2, 0), np.sqrt(0.09 / np.pi), fc=WATER, ec=RED, lw=2.5))
    duct(ax, (0.66, 0), 0.3, 0.3)
    duct(ax, (1.4, 0), 0.9, 0.1)
    for x, size, wall in ((0.2, "diameter 339 mm", 1.06), (0.66, "300 × 300 mm", 1.2), (1.4, "900 × 100 mm", 2)):
        sketch.label(ax, (x, 0), "0.09 m²")
        sketch.label(ax, (x, -0.22), size)
        sketch.label(ax, (x, -0.29), f"perimeter {wall:.2f} m", RED)


@figure(
    "A length L of fluid in a conduit of irregular section. Pressure acts on its two ends, of area A, and the wall "
    "stress acts backwards on its side, of area P times L.",
    size=(7.2, 2.7),
)
def any_section(ax: Axes) -> None:
    sketch.sheet(ax, (0, 12), (-2.1, 2.1))
    turn = np.linspace(0, 2 * np.pi, 120)
    reach = 1 + 0.16 * np.cos(3 * turn + 0.5)
    x, y = reach * np.cos(turn), reach * np.sin(turn)
    ax.fill_between([2 + 0.4 * x[y.argmax()], 6.6], y.min(), y.max(), color=WATER, lw=0)
    for end in (y.argmax(), y.argmin()):
        ax.plot(np.array([2, 6.6]) + 0.4 * x[end], [y[end]] * 2, color=GREY, lw=1.2)
    ax.fill(6.6 + 0.4 * x, y, fc=WATER, ec=GREY, lw=1.2)
    ax.fill(2 + 0.4 * x, y, fc=SKY, ec=RED, lw=2, zorder=2.5)
    sketch.arrow(ax, (0.1, 0), (2, 0), INK, 2.6)
    sketch.label(ax, (0.8, 0.4), "$p_1 A$")
    sketch.arrow(ax, (8.3, 0), (7.1, 0), INK, 2.6)
    sketch.label(ax, (7.9, 0.4), "$p_2 A$")
    for height in (-0.6, 0, 0.6):
        sketch.arrow(ax, (5, height), (3.6, height), RED, 2)
    sketch.label(ax, (4.3, 1.5), r"$\tau_0\,P L$", RED)
    sketch.dimension(ax, (2, -1.6), (6.6, -1.6), "$L$")
    ax.fill(10.4 + x, y, fc=SKY, ec=RED, lw=2.5)
    sketch.label(ax, (10.4, 0), "area $A$")
    sketch.label(ax, (10.4, 1.5), "wetted perimeter $P$", RED)


@figure(
    "Three full sections with their wetted walls in orange: a circle of diameter D, a rectangle a by b, and the ring "
    "between two tubes, where both the inner and the outer wall are wetted.",
    size=(7.2, 2.6),
)
def closed_sections(ax: Axes) -> None:
    sketch.sheet(ax, (0, 12), (-2.2, 1.9))
    ax.add_patch(Circle((1.6, 0), 1.2, fc=WATER, ec=RED, lw=2.5))
    sketch.dimension(ax, (0.4, 0), (2.8, 0), "$D$", (0, 0.25))
    duct(ax, (5.6, 0), 3, 1.6)
    sketch.dimension(ax, (4.1, 1.15), (7.1, 1.15), "$a$")
    sketch.dimension(ax, (7.45, -0.8), (7.45, 0.8), "$b$")
    for radius, fill in ((1.2, WATER), (0.7, "white")):
        ax.add_patch(Circle((10, 0), radius, fc=fill, ec=RED, lw=2.5))
    sketch.dimension(ax, (9.3, 0), (10.7, 0), "$D_i$", (0, 0.27))
    sketch.dimension(ax, (8.8, 1.55), (11.2, 1.55), "$D_o$")
    for x, text in ((1.6, "$D_h = D$"), (5.6, "$D_h = 2ab/(a + b)$"), (10, "$D_h = D_o - D_i$")):
        sketch.label(ax, (x, -1.75), text)


@figure(
    "A rectangular channel 7 metres wide with water 4 metres deep. The bed and the two sides below the water are "
    "wetted, 15 metres in all. The free surface and the dry wall above it are not.",
    size=(7.2, 2.9),
)
def open_channel(ax: Axes) -> None:
    sketch.sheet(ax, (-4, 11), (-0.9, 5.3))
    ax.plot([0, 0, 7, 7], [5.1, 0, 0, 5.1], color=WALL, lw=3)
    wetted(ax, [0, 0, 7, 7], [4, 0, 0, 4])
    sketch.water_surface(ax, (0, 2), 4)
    sketch.label(ax, (3.9, 4.4), "free surface: not counted", BLUE)
    sketch.label(ax, (7.3, 4.7), "dry wall: not counted", GREY, ha="left")
    sketch.label(ax, (3.5, 2), "A = 7 × 4 = 28 m²")
    for at, text in (((-0.7, 2), "4 m"), ((7.7, 2), "4 m"), ((3.5, -0.5), "7 m")):
        sketch.label(ax, at, text, RED)


@figure(
    "On the left, a part-full pipe, with the depth y and the angle θ that the wetted wall makes at the centre. On "
    "the right, area and wetted perimeter rise with depth, while the hydraulic radius peaks at 0.81 of the diameter.",
    size=(7.4, 3.3),
    panels=(1, 1.45),
)
def part_full(axes: Sequence[Axes]) -> None:
    left, right = axes
    sketch.sheet(left, (-0.6, 0.72), (-0.08, 1.08))
    x, y = arc(1, 0.3)
    left.add_patch(Circle((0, 0.5), 0.5, fc="none", ec=WALL, lw=3))
    wetted(left, x, y)
    left.plot([x[0], 0, x[-1]], [0.3, 0.5, 0.3], "--", color=INK, lw=1)
    left.add_patch(Arc((0, 0.5), 0.17, 0.17, theta1=203.6, theta2=336.4, color=INK))
    sketch.label(left, (0, 0.36), r"$\theta$")
    sketch.label(left, (0.26, 0.47), "$D/2$")
    sketch.dimension(left, (0.58, 0), (0.58, 0.3), "$y$", (0.07, 0))
    depth = (1 - np.cos(np.linspace(0.01, np.pi, 150))) / 2
    section = physics.part_full_section(1, depth)
    right.plot(section.area / (np.pi / 4), depth, "--", color=BLUE, label="area")
    right.plot(section.wetted_perimeter / np.pi, depth, ":", color=RED, label="wetted perimeter")
    right.plot(section.hydraulic_radius * 4, depth, color=GREEN, label="hydraulic radius")
    right.set(xlim=(0, 1.3), ylim=(0, 1.02), xlabel="Value / value when full", ylabel="Depth, y / D")
    right.legend(loc="lower right")


def duct_flow(x: Floats, y: Floats, aspect: float) -> Floats:
    """Laminar velocity, to an arbitrary scale, in the duct |x| ≤ aspect, |y| ≤ 1: the exact series solution."""
    waves = np.arange(1, 60, 2) * np.pi / 2
    terms = (np.sin(k) / k**3 * (1 - np.cosh(k * x) / np.cosh(k * aspect)) * np.cos(k * y) for k in waves)
    return np.maximum(sum(terms), 0)


@figure(
    "Contours of laminar velocity in a square duct and in one three times as wide as it is high. They crowd together "
    "at the middle of the long walls and spread out in the corners, where the fluid hardly moves.",
    size=(7.4, 2.3),
    panels=(1, 3),
)
def slow_corners(axes: Sequence[Axes]) -> None:
    for ax, aspect in zip(axes, (1, 3), strict=True):
        x, y = np.meshgrid(np.linspace(-aspect, aspect, 90), np.linspace(-1, 1, 60))
        speed = duct_flow(x, y, aspect)
        bands = ax.contourf(x, y, speed / speed.max(), np.linspace(0, 1, 11), cmap="Blues")
        ax.add_patch(Rectangle((-aspect, -1), 2 * aspect, 2, fc="none", ec=RED, lw=2.5))
        sketch.sheet(ax, (-1.04 * aspect, 1.04 * aspect), (-1.04, 1.04))
        ax.set_title(f"f Re = {physics.rectangle_laminar_constant(aspect):.1f}")
    axes[1].figure.colorbar(bands, ax=axes[1], label="u / greatest u", shrink=0.8, aspect=12, ticks=[0, 0.5, 1])


@figure(
    "The laminar constant f Re of a rectangular duct rises from 56.9 for a square towards 96 for a wide slot. It "
    "equals the round pipe's 64 only when the sides are in a ratio of about 2.3.",
    size=(7.2, 3.2),
)
def laminar_constants(ax: Axes) -> None:
    aspect = np.geomspace(1, 100)
    ax.semilogx(aspect, physics.rectangle_laminar_constant(aspect))
    for value, text, colour in ((64, "round pipe, 64", GREEN), (96, "wide slot, 96", ORANGE)):
        ax.axhline(value, color=colour, ls="--", lw=1.3)
        sketch.label(ax, (14, value + 2.2), text, ha="left")
    ax.plot(1, physics.rectangle_laminar_constant(1), "s", color=BLUE)
    sketch.label(ax, (1.06, 54), "square, 56.9", ha="left")
    ax.set(xlabel="Long side / short side of a rectangle", ylabel="f Re, both based on $D_h$", ylim=(50, 102))
    sketch.plain_ticks(ax.xaxis, [1, 2, 5, 10, 20, 50, 100])
