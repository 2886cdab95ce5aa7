"""Figures for the lesson on flow meters. The main that they share carries 60 L/s of water in a 200 mm diameter."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Arc, Circle, Ellipse

from .. import physics
from ..physics.arguments import Floats
from . import sketch
from .picture import figure
from .style import BLUE, GREEN, GREY, INK, ORANGE, PURPLE, RED, WALL, WATER

BORE, FLOW, DENSITY = 0.2, 0.06, 998.0
LOOKS = {"orifice": (RED, "-"), "nozzle": (GREEN, "-."), "Venturi": (BLUE, "--")}


def reading_and_loss(meter: str, beta: float) -> tuple[float, float, float]:
    """C, the reading and the permanent loss, in Pa, of a meter in the main."""
    from fluids.flow_meter import dP_venturi_tube

    size = {"diameter": BORE, "throat_diameter": beta * BORE}
    reynolds = physics.reynolds_number(physics.mean_velocity(FLOW, BORE), BORE, 1e-6)
    c = physics.discharge_coefficient(meter, reynolds=reynolds, **size)
    reading = (FLOW / physics.meter_discharge(pressure_difference=1, density=DENSITY, coefficient=c, **size)) ** 2
    if meter == "Venturi":
        return c, reading, dP_venturi_tube(BORE, beta * BORE, reading, 0)
    return c, reading, reading * physics.meter_loss_fraction(coefficient=c, **size)


def diffuser_loss(degrees: float, area_ratio: float) -> float:
    """K of a cone, on its inlet velocity, by Rennels and Hudson's correlation with f = 0.015."""
    from fluids.fittings import diffuser_conical

    return diffuser_conical(1, area_ratio**0.5, angle=degrees, fd=0.015)


def duct(ax: Axes, x: Floats, radius: Floats) -> None:
    """A pipe of varying radius, in section about y = 0."""
    ax.fill_between(x, -np.asarray(radius), radius, color=WATER, lw=0)
    for side in (1, -1):
        ax.plot(x, side * np.asarray(radius), color=GREY, lw=2.5)


def eddy(ax: Axes, x: float, y: float, width: float, height: float) -> None:
    for side in (1, -1):
        ax.add_patch(Ellipse((x, side * y), width, height, fill=False, ec=RED, lw=1.1, ls="--"))


@figure(
    "A Pitot-static tube faces a stream. The hole in its nose leads to one tapping, which measures the stagnation "
    "pressure; holes in its side lead through an outer sleeve to another, which measures the static pressure.",
    size=(7.2, 2.8),
)
def pitot_static(ax: Axes) -> None:
    sketch.sheet(ax, (0, 12), (-1.6, 3.0))
    ax.fill_between([0, 12], -1.6, 1.5, color=WATER, lw=0)
    ax.plot([0, 12], [1.5, 1.5], color=GREY, lw=2.5)
    for x, y, colour, width, cap in (
        ([4, 9, 9], [0, 0, 2.1], GREY, 26, "round"),
        ([4.7, 9, 9], [0, 0, 2.0], "#bfe8db", 19, "butt"),
        ([9.1, 10.1], [1.85, 1.85], GREEN, 5, "butt"),
        ([3.7, 9, 9], [0, 0, 2.9], RED, 5, "butt"),
    ):
        ax.plot(x, y, color=colour, lw=width, solid_capstyle=cap)
    for side in (1, -1):
        ax.plot([6, 6], [0.16 * side, 0.32 * side], color=GREEN, lw=5, solid_capstyle="butt")
    for height in (-0.9, 0, 0.9):
        sketch.arrow(ax, (0.6, height), (2.2, height), BLUE)
    sketch.label(ax, (1.4, 0.35), "$u$, $p$", BLUE)
    sketch.note(ax, "the stream stops here", (3.7, 0), (3.9, -1.15), RED)
    sketch.note(ax, "and passes here", (6, -0.3), (7.6, -1.15), GREEN)
    sketch.label(ax, (8.7, 2.7), r"$p_0 = p + \rho u^2/2$", RED, ha="right")
    sketch.label(ax, (10.3, 1.9), "$p$", GREEN, ha="left")


@figure(
    "Three meters in section. Behind an orifice plate the jet goes on narrowing, between eddies. A nozzle's jet "
    "leaves at full width, between eddies. A Venturi narrows quickly and widens slowly, with no eddies.",
    size=(7.6, 2.1),
    panels=(1, 1, 1.5),
)
def three_meters(axes: Sequence[Axes]) -> None:
    orifice, nozzle, venturi = axes
    bend = np.linspace(0, np.pi / 2, 20)
    for ax in (orifice, nozzle):
        duct(ax, [0, 5], [1, 1])
        eddy(ax, 2.9, 0.76, 1.1, 0.3)
    for side in (1, -1):
        orifice.plot([1.5, 1.5], [side, side * 0.53], color=INK, lw=3)
        jet = np.array([0.9, 0.85, 0.5, 0.41, 0.39, 0.45, 0.65, 0.9])
        orifice.plot([0, 0.8, 1.5, 1.9, 2.3, 3, 4, 5], side * jet, color=BLUE, lw=1)
        nozzle.plot([*(2 - 0.7 * np.cos(bend)), 2.3], side * np.append(1 - np.sin(bend) / 2, 0.5), color=INK, lw=3)
        nozzle.plot([2.3, 3.2, 4, 5], side * np.array([0.48, 0.5, 0.65, 0.9]), color=BLUE, lw=1)
    duct(venturi, [0, 0.9, 2.1, 2.9, 7.2, 7.5], [1, 1, 0.5, 0.5, 1, 1])
    tappings = ((1.25, 1.75, 1), (0.5, 2.0, 1), (0.5, 2.5, 0.5))
    for ax, name, (first, second, base), length in zip(axes, LOOKS, tappings, (5, 5, 7.5), strict=True):
        ax.vlines([first, second], [1, base], 1.35, color=GREY)
        sketch.label(ax, (first, 1.6), "1")
        sketch.label(ax, (second, 1.6), "2")
        sketch.arrow(ax, (0.1, 0), (1.1, 0), BLUE)
        sketch.sheet(ax, (-0.1, length + 0.1), (-1.8, 1.9))
        sketch.label(ax, (length / 2, -1.5), name, size=11)


@figure(
    "Discharge coefficients against the pipe's Reynolds number. The Venturi's is 0.995, and the nozzle's rises "
    "towards that from 0.95. An orifice's falls from about 0.63 and stays near 0.60.",
    size=(7.6, 3.2),
    panels=2,
)
def coefficients(axes: Sequence[Axes]) -> None:
    for ax, meter, beta, span, colour, style in (
        (axes[0], "Venturi", 0.5, (2e5, 1e6), BLUE, "--"),
        (axes[0], "nozzle", 0.5, (1e4, 1e7), GREEN, "-."),
        (axes[1], "orifice", 0.7, (1e4, 1e7), PURPLE, "--"),
        (axes[1], "orifice", 0.5, (5e3, 1e7), RED, "-"),
        (axes[1], "orifice", 0.3, (5e3, 1e7), ORANGE, ":"),
    ):
        reynolds = np.geomspace(*span)
        c = physics.discharge_coefficient(meter, reynolds=reynolds, diameter=BORE, throat_diameter=beta * BORE)
        ax.semilogx(reynolds, c, style, color=colour, label=f"{meter}, β = {beta}")
    for ax, low in zip(axes, (0.94, 0.59), strict=True):
        ax.set(xlim=(4e3, 1e7), ylim=(low, low + 0.06), xlabel="Reynolds number of the pipe", ylabel="$C$")
        ax.legend()


@figure(
    "The permanent loss as a fraction of the reading, against β. An orifice loses 82 % at 0.4 and 45 % at 0.75, "
    "a nozzle rather less, and a Venturi only 7 to 14 %.",
    size=(7.2, 3.3),
)
def what_is_lost(ax: Axes) -> None:
    betas = np.linspace(0.4, 0.75, 15)
    for meter, (colour, style) in LOOKS.items():
        _, reading, loss = np.transpose([reading_and_loss(meter, beta) for beta in betas])
        ax.plot(betas, 100 * loss / reading, style, color=colour, label=meter)
    jet = 0.62 * betas[::2] ** 2
    ax.plot(betas[::2], 100 * (1 - jet) / (1 + jet), "o", mfc="white", mec=INK, label="a jet with $C_c$ = 0.62")
    ax.set(ylim=(0, 100), xlabel="β = d/D", ylabel="Permanent loss (% of the reading)")
    ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=4, frameon=False)


@figure(
    "In a diffuser of 7 degrees the stream follows both walls and slows down. In one of 40 degrees it leaves the "
    "walls as a jet, and eddies fill the corners.",
    size=(7.6, 2.1),
    panels=2,
)
def stall(axes: Sequence[Axes]) -> None:
    gentle, abrupt = axes
    duct(gentle, [0, 0.8, 9, 9.5], [0.5, 0.5, 1, 1])
    duct(abrupt, [0, 0.8, 2.2, 9.5], [0.5, 0.5, 1, 1])
    eddy(abrupt, 3.5, 0.74, 2.6, 0.3)
    for share in (-0.8, -0.4, 0.4, 0.8):
        gentle.plot([0, 0.8, 9, 9.5], share * np.array([0.5, 0.5, 1, 1]), color=BLUE, lw=0.9)
        abrupt.plot([0, 0.8, 4.5, 7.5, 9.5], share * np.array([0.5, 0.5, 0.58, 0.95, 1]), color=BLUE, lw=0.9)
    for ax, title in zip(axes, ("7°: the stream stays on the wall", "40°: stalled"), strict=True):
        sketch.sheet(ax, (-0.1, 9.6), (-2.2, 1.4))
        sketch.arrow(ax, (0.1, 0), (1.6, 0), BLUE)
        sketch.label(ax, (4.75, -1.7), title, size=11)


@figure(
    "The uncertainty of a measured flow rate against the fraction of full flow. It is near 0.5 % at full flow, passes "
    "2 % at a quarter of it, and exceeds 12 % at a tenth.",
    size=(7.2, 3.3),
)
def turndown(ax: Axes) -> None:
    share = np.linspace(0.09, 1, 200)
    gauge = 0.25 / share**2 / 2
    ax.plot(100 * share, np.hypot(0.5, gauge), label="total")
    ax.plot(100 * share, gauge, "--", color=RED, lw=1.4, label="from the gauge: 0.25 % of its full scale")
    ax.axhline(0.5, color=GREEN, ls=":", label="from C: 0.5 %")
    ax.set(xlim=(0, 100), ylim=(0, 13), xlabel="Flow rate (% of full flow)", ylabel="Uncertainty of Q (%)")
    ax.legend()


@figure(
    "Three more meters. A float hangs in a tube that widens upwards. Electrodes on the two sides of a pipe lie "
    "across a magnetic field. Two transducers send pulses to each other along a slanting path across a pipe.",
    size=(7.6, 2.7),
    panels=3,
)
def other_meters(axes: Sequence[Axes]) -> None:
    tube, magnet, sound = axes
    tube.fill([-0.3, -0.75, 0.75, 0.3], [-1.4, 1.6, 1.6, -1.4], fc=WATER, ec=GREY, lw=2)
    tube.fill([0, -0.38, -0.38, 0.38, 0.38], [-0.3, 0.2, 0.4, 0.4, 0.2], color=INK)
    tube.hlines(np.linspace(-1, 1.4, 7), 0.9, 1.15, color=GREY, lw=1)
    sketch.arrow(tube, (0, -1.3), (0, -0.5), BLUE)
    magnet.add_patch(Circle((0, 0), 1, fc=WATER, ec=WALL, lw=4))
    for x in (-0.5, 0, 0.5):
        sketch.arrow(magnet, (x, 1.3), (x, -1.3), PURPLE, 1.2)
    sketch.label(magnet, (0, 1.55), "field", PURPLE)
    magnet.plot([-1, -1.6, np.nan, 1, 1.6], [0, 0, 0, 0, 0], "-o", color=RED, markevery=[0, 3])
    sketch.label(magnet, (-1.45, 0.3), "−", RED, size=13)
    sketch.label(magnet, (1.45, 0.3), "+", RED, size=13)
    duct(sound, [-1.9, 1.9], [0.9, 0.9])
    sound.plot([-1.05, 1.05], [-1, 1], "s", color=INK, ms=9)
    sketch.arrow(sound, (-0.9, -0.85), (0.9, 0.85), RED, heads="<|-|>")
    sketch.arrow(sound, (-1.7, 0.3), (-0.6, 0.3), BLUE)
    sound.add_patch(Arc((-1, -0.9), 1.6, 1.6, theta2=43, color=INK))
    sketch.label(sound, (0.05, -0.55), r"$\theta$")
    for ax, name in zip(axes, ("rotameter", "electromagnetic, end on", "ultrasonic"), strict=True):
        sketch.sheet(ax, (-2, 2), (-2.1, 1.8))
        sketch.label(ax, (0, -1.85), name, size=11)
