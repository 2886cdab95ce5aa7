"""Widgets for the lesson on the hydraulic radius."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

from .. import physics
from ..physics.arguments import Floats
from ..plots import hydraulic_radius as figures
from ..plots import sketch
from ..plots.style import GREEN, RED, WALL
from .controls import Menu, Slider
from .explorer import explorer

_ROUND, _BOX = "round pipe, 1 m diameter", "closed box, 1 m square"
# Bed width (m) and the sides' run for each metre of rise.
_STRAIGHT_SIDED = {
    _BOX: (1.0, 0.0),
    "open channel, 2 m wide": (2.0, 0.0),
    "open trapezium, 1 m bed": (1.0, 0.5),
    "open V, sides at 45°": (0.0, 1.0),
}
_AREA, _AIR_SPEED, _FACTOR = 0.09, 5.0, 0.02


def _section(shape: str, depth: Floats) -> physics.Section:
    if shape == _ROUND:
        return physics.Section(*physics.part_full_section(1, depth))
    bed, run = _STRAIGHT_SIDED[shape]
    lid = bed * (shape == _BOX) * (depth >= 1 - 1e-9)
    return physics.Section((bed + run * depth) * depth, bed + 2 * depth * np.hypot(1, run) + lid)


def _wall(shape: str, depth: float) -> tuple[Floats, Floats]:
    """The wall that water of this depth touches."""
    if shape == _ROUND:
        return figures.arc(1, depth)
    bed, run = _STRAIGHT_SIDED[shape]
    top = bed / 2 + run * depth
    x, y = [-top, -bed / 2, bed / 2, top], [depth, 0, 0, depth]
    return ([*x, -top], [*y, depth]) if shape == _BOX and depth >= 1 - 1e-9 else (x, y)


def _filling_backdrop(axes: Sequence[Axes]) -> None:
    axes[0].set(xlim=(-1.1, 1.1), ylim=(-0.05, 1.1), aspect="equal", xlabel="Across (m)", ylabel="Height (m)")
    axes[0].set(title="The wetted perimeter is orange", xticks=[-1, -0.5, 0, 0.5, 1])
    axes[1].set(xlim=(0, 0.55), ylim=(-0.05, 1.1), xlabel="Hydraulic radius (m)", box_aspect=1.15 / 1.1)


@explorer(
    "A section fills with water. Its wetted perimeter is drawn in orange, and a graph beside it shows how the "
    "hydraulic radius changes with the depth.",
    _filling_backdrop,
    size=(7.4, 3.0),
    panels=(2, 1),
    depth=Slider("Depth of water y (m)", 0.02, 1, 0.3, step=0.01, named=[0.5, 0.81, 0.99]),
    shape=Menu("Section", [_ROUND, *_STRAIGHT_SIDED]),
)
def filling(axes: Sequence[Axes], depth: float, shape: str) -> str:
    """A section and its wetted perimeter."""
    depth = min(depth, 1.0)
    axes[0].plot(*_wall(shape, 1), color=WALL, lw=3)
    figures.wetted(axes[0], *_wall(shape, depth))
    depths, section = np.sin(np.linspace(0.02, np.pi / 2, 70)) ** 2, _section(shape, depth)
    axes[1].plot(_section(shape, depths).hydraulic_radius, depths, color=GREEN)
    axes[1].plot(section.hydraulic_radius, depth, "o", color=RED, ms=9)
    return (
        f"A = {section.area:.3g} m² and P = {section.wetted_perimeter:.3g} m, so the hydraulic radius is "
        f"{section.hydraulic_radius:.3f} m and the hydraulic diameter {section.hydraulic_diameter:.3f} m."
    )


def _flattening_backdrop(ax: Axes) -> None:
    ax.set(xlim=(-650, 650), ylim=(-190, 230), aspect="equal", xlabel="Across (mm)", ylabel="Height (mm)")
    sketch.label(ax, (640, 200), "dashed: a circle of the hydraulic diameter", GREEN, ha="right")


@explorer(
    "A rectangular duct is flattened while its area stays the same. A circle of its hydraulic diameter shrinks.",
    _flattening_backdrop,
    size=(7.2, 2.8),
    aspect=Slider("Width / height", 1, 16, 2, step=0.5, named=[4, 10]),
)
def flattening(ax: Axes, aspect: float) -> str:
    """A duct of 0.09 m² with air at 5 m/s, and f held at 0.02."""
    width, height = np.sqrt(_AREA * aspect), np.sqrt(_AREA / aspect)
    diameter = physics.rectangle_section(width, height).hydraulic_diameter
    figures.duct(ax, (0, 0), 1e3 * width, 1e3 * height)
    circle = 500 * diameter * np.exp(1j * np.linspace(0, 2 * np.pi, 80))
    ax.plot(circle.real, circle.imag, "--", color=GREEN)
    drop = 1.2 * physics.GRAVITY * physics.darcy_weisbach(_FACTOR, 1, diameter, _AIR_SPEED)
    return (
        f"{1e3 * width:.0f} × {1e3 * height:.0f} mm: the hydraulic diameter is {1e3 * diameter:.0f} mm. The air loses "
        f"{drop:.2f} Pa in each metre, {np.sqrt(4 * _AREA / np.pi) / diameter:.2f} times as much as in a round duct "
        "of the same area."
    )
