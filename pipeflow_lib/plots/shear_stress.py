"""Figures for the lesson on piezometric pressure and shear stress."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

from .. import physics
from . import sketch
from .picture import figure
from .sketch import Point
from .style import BLUE, GREEN, GREY, INK, ORANGE, RED, SKY, WALL, WATER


def _datum(ax: Axes, x: Point) -> None:
    ax.plot(x, (0, 0), "-.", color=GREY, lw=1)
    sketch.label(ax, (x[0], 0.2), "datum, $z = 0$", GREY, ha="left", size=9)


@figure(
    "A closed pipe slopes down from a tank of still water. The pressure grows from 14.7 to 34.3 kPa down the pipe, "
    "but the water in all three standpipes is level with the tank.",
    size=(7.2, 3.3),
)
def still_water(ax: Axes) -> None:
    sketch.sheet(ax, (-0.2, 11.8), (-0.9, 4.7))
    sketch.tank(ax, (0, 1.6), 2.5, 4.0, 4.4)
    sketch.pipe(ax, (1.45, 3.015), (10.5, 0.3), 0.3, 0.05)
    ax.plot([10.44, 10.56], [0.1, 0.5], color=INK, lw=4)
    sketch.label(ax, (10.75, 0.4), "closed", ha="left")
    for z in (2.5, 1.5, 0.5):
        x = 1.5 + (3 - z) / 0.3
        sketch.piezometer(ax, x, z + 0.1, 4.0, 4.4, 0.2)
        ax.plot(x, z, "o", color=INK, ms=4)
        sketch.label(ax, (x - 0.45, z - 0.85), f"$z$ = {z} m\n$p$ = {9.81 * (4 - z):.1f} kPa", backgroundcolor="white")
    ax.plot([1.6, 10.3], [4, 4], "--", color=RED, lw=1.2)
    sketch.label(ax, (10.4, 4), "4.0 m", RED, ha="left")
    _datum(ax, (0, 8.2))


@figure(
    "Water flows up a sloping pipe past two standpipes. At each, the height z of the pipe and the pressure head add "
    "up to the piezometric head, which is lower at the second.",
    size=(7.2, 3.4),
)
def two_heads(ax: Axes) -> None:
    sketch.sheet(ax, (-0.6, 11.4), (-0.3, 5.2))
    sketch.pipe(ax, (2.2, 0.96), (8.6, 2.24), 0.5)
    for number, x, z, level, side in ((1, 2.9, 1.1, 4.6, -1), (2, 7.9, 2.1, 3.7, 1)):
        sketch.piezometer(ax, x, z + 0.2, level, 5.0, 0.22)
        at = x + 1.1 * side
        ax.hlines([z, level], x, at + 0.15 * side, color=GREY, lw=0.8, ls=":")
        ax.plot(x, z, "o", color=INK, ms=4)
        sketch.dimension(ax, (at, 0), (at, z), f"$z_{number}$", (0.3 * side, 0.1))
        sketch.dimension(ax, (at, z), (at, level), rf"$p_{number}/\rho g$", (0.6 * side, 0), BLUE)
        sketch.label(ax, (x, z - 0.55), str(number), weight="bold")
    ax.plot([2.9, 7.9], [4.6, 3.7], "--", color=RED, lw=1.4)
    sketch.label(ax, (5.4, 4.45), r"piezometric head, $z + p/\rho g$", RED, rotation=-10.2)
    sketch.arrow(ax, (4.6, 1.44), (6.2, 1.76), BLUE)
    _datum(ax, (-0.5, 10.5))


@figure(
    "A cylinder of fluid of radius r lies on the axis of a pipe that rises at an angle θ. Pressure acts on its "
    "two ends, shear stress acts backwards along its side, and its weight acts straight down.",
    size=(7.2, 4.0),
)
def sloping_cylinder(ax: Axes) -> None:
    slope = np.radians(16)

    def at(along: float, across: float) -> Point:
        return along * np.cos(slope) - across * np.sin(slope), along * np.sin(slope) + across * np.cos(slope)

    sketch.sheet(ax, (-6.4, 6.6), (-3.6, 3.5))
    sketch.pipe(ax, at(-5.6, 0), at(5.6, 0), 3.4, 0.15)
    corners = np.array([at(-1.8, -0.9), at(1.8, -0.9), at(1.8, 0.9), at(-1.8, 0.9)])
    ax.fill(*corners.T, fc=SKY, ec=BLUE, alpha=0.6, zorder=2)
    ax.plot(*np.transpose([at(-5.8, 0), at(5.6, 0)]), "-.", color=GREY, lw=0.8)
    sketch.arrow(ax, at(5.4, 0), at(6.3, 0), GREY)
    sketch.label(ax, at(6.55, 0), "$s$")
    sketch.arrow(ax, at(-3.9, 0), at(-1.8, 0), INK, 2.6)
    sketch.label(ax, at(-3.0, 0.4), r"$p\,\pi r^2$", rotation=16)
    sketch.arrow(ax, at(3.1, 0), at(1.8, 0), INK, 2.6)
    sketch.label(ax, at(3.5, 0.6), r"$\left(p + \dfrac{dp}{ds}\,\delta s\right)\pi r^2$", rotation=16)
    for across in (-1.03, 1.03):
        for along in (1.6, -0.5):
            sketch.arrow(ax, at(along, across), at(along - 1.1, across), RED, 2)
    sketch.label(ax, at(0, 1.38), r"$\tau\,2\pi r\,\delta s$", RED, rotation=16)
    sketch.arrow(ax, (0, 0), (0, -2.6), GREEN, 2.4)
    sketch.label(ax, (0.2, -2.55), r"weight, $\rho g\,\pi r^2\,\delta s$", GREEN, ha="left")
    sketch.dimension(ax, at(-1.8, 2.25), at(1.8, 2.25), r"$\delta s$")
    sketch.dimension(ax, at(-1.2, 0), at(-1.2, 0.9), "$r$", (0.25, 0.05))
    sketch.dimension(ax, at(-4.9, 0), at(-4.9, 1.7), "$R$", (0.3, 0.05))
    x, y = at(-5.6, -1.85)
    ax.plot([x, x + 3], [y, y], color=GREY, lw=0.9)
    turn = np.linspace(0, slope)
    ax.plot(x + 2.2 * np.cos(turn), y + 2.2 * np.sin(turn), color=INK, lw=1)
    sketch.label(ax, (x + 2.5, y + 0.33), r"$\theta$")


@figure(
    "A pointed laminar velocity profile and a blunt turbulent one share one distribution of shear stress: zero on "
    "the axis, and rising in a straight line to its greatest value at the wall.",
    size=(7.4, 3.2),
    panels=2,
)
def linear_stress(axes: Sequence[Axes]) -> None:
    across = np.sin(np.linspace(-np.pi / 2, np.pi / 2, 201))
    axes[0].plot(physics.laminar_profile(abs(across), 2, 1), across, color=GREEN, label="laminar")
    axes[0].plot(physics.power_law_profile(abs(across), 2, 1), across, "--", color=BLUE, label="turbulent")
    axes[0].set(xlabel="Velocity ratio, u/V", ylabel="Position across the pipe, r/R", title="Velocity profiles")
    axes[0].legend(loc="center left")
    axes[1].fill_betweenx(across, abs(across), color=RED, alpha=0.15, lw=0)
    axes[1].plot(abs(across), across, color=RED)
    axes[1].set(xlabel=r"Shear stress ratio, $\tau/\tau_0$", title="Shear stress, in both flows")
    for ax in axes:
        ax.axhspan(1, 1.1, color=WALL)
        ax.axhspan(-1.1, -1, color=WALL)
        ax.set(xlim=(0, None), ylim=(-1.1, 1.1))
        ax.set_yticks([-1, -0.5, 0, 0.5, 1], ["1", "0.5", "0", "0.5", "1"])


@figure(
    "The piezometric head at the bottom and at the top of the hill, as two bars. "
    "At the bottom the head is 35.7 m, all of it pressure head. At the top it is 20 m of "
    "height and 20.4 m of pressure head, 40.4 m in all, so the flow is from the top to the bottom.",
    size=(7.2, 2.4),
)
def hill_heads(ax: Axes) -> None:
    for row, (pressure, height) in enumerate([(350e3, 0), (200e3, 20)]):
        head = physics.piezometric_head(pressure, height, 1000)
        ax.barh(row, head - height, 0.55, left=height, color=SKY)
        sketch.label(ax, ((head + height) / 2, row), rf"$p/\rho g$ = {head - height:.1f} m")
        sketch.label(ax, (head + 0.5, row), f"{head:.1f} m", RED, ha="left", weight="bold")
    ax.barh(1, 20, 0.55, color=WALL)
    sketch.label(ax, (10, 1), "$z$ = 20 m")
    sketch.arrow(ax, (46.5, 1), (46.5, 0), BLUE, 2)
    sketch.label(ax, (47.2, 0.5), "flow", BLUE, ha="left")
    ax.set_yticks([0, 1], ["bottom, 350 kPa", "top, 200 kPa"])
    ax.set(xlim=(0, 52), xlabel="Piezometric head above the bottom of the hill (m)")
    ax.grid(axis="y", visible=False)


def _tube(ax: Axes, x: Sequence[float], y: Sequence[float], fill: str) -> None:
    """A length of manometer tube. Every wall lies under every filling, so that lengths join up."""
    for colour, width, layer in ((WALL, 12, 0.9), (fill, 8, 1.5)):
        ax.plot(x, y, color=colour, lw=width, zorder=layer, solid_capstyle="butt", solid_joinstyle="round")


@figure(
    "A U-tube hangs below a rising pipe, joined to it at tappings 1 and 2. The heavy manometer liquid is lower on "
    "the upstream side, and stands higher by the reading x on the downstream side.",
    size=(7.2, 3.7),
)
def u_tube(ax: Axes) -> None:
    sketch.sheet(ax, (0, 11.5), (-0.2, 5.7))
    sketch.pipe(ax, (1, 3.7), (10, 5.05), 0.7)
    sketch.arrow(ax, (4.7, 4.255), (6.3, 4.495), BLUE)
    _tube(ax, [2.6, 2.6, 4.7, 4.7], [3.9, 2.9, 2.9, 0.9], WATER)
    _tube(ax, [8.4, 8.4, 6.3, 6.3], [4.8, 2.9, 2.9, 2.2], WATER)
    _tube(ax, [4.7, 4.7, 6.3, 6.3], [0.9, 0.2, 0.2, 2.2], ORANGE)
    for number, x, z in ((1, 2.6, 3.94), (2, 8.4, 4.81)):
        ax.plot(x, z, "o", color=INK, ms=4)
        sketch.label(ax, (x, z + 0.7), f"$p_{number}$, $z_{number}$")
    ax.hlines([0.9, 2.2], [3.9, 6.3], 7.3, color=INK, lw=0.8, ls=":", zorder=3)
    sketch.dimension(ax, (7.1, 0.9), (7.1, 2.2), "reading, $x$", (0.95, 0), RED)
    sketch.label(ax, (3.8, 0.9), "level $z_m$", ha="right")
    sketch.label(ax, (6.7, 0.25), r"manometer liquid, $\rho_m$", ha="left")
    sketch.label(ax, (8.75, 3.3), r"flowing fluid, $\rho$", ha="left")


@figure(
    "An inverted U-tube stands on a horizontal pipe, with air trapped in its bend. The water stands higher on the "
    "upstream side, by the reading x.",
    size=(7.2, 2.7),
)
def inverted_u_tube(ax: Axes) -> None:
    sketch.sheet(ax, (0, 11.5), (-0.5, 3.8))
    sketch.pipe(ax, (1, 0), (10, 0), 0.7)
    sketch.arrow(ax, (4.7, 0), (6.3, 0), BLUE)
    _tube(ax, [2.6, 2.6, 4.7, 4.7], [0.1, 0.9, 0.9, 2.8], WATER)
    _tube(ax, [8.4, 8.4, 6.3, 6.3], [0.1, 0.9, 0.9, 1.6], WATER)
    _tube(ax, [4.7, 4.7, 6.3, 6.3], [2.8, 3.5, 3.5, 1.6], "white")
    ax.hlines([2.8, 1.6], [4.6, 6.2], [4.8, 6.4], color=BLUE, lw=1.5, zorder=3)
    ax.hlines([2.8, 1.6], [4.7, 6.3], 7.3, color=INK, lw=0.8, ls=":", zorder=3)
    sketch.dimension(ax, (7.1, 1.6), (7.1, 2.8), "reading, $x$", (0.95, 0), RED)
    sketch.label(ax, (6.6, 3.45), "trapped air", ha="left")
    for number, x in ((1, 2.6), (2, 8.4)):
        sketch.label(ax, (x, -0.05), str(number), weight="bold")
