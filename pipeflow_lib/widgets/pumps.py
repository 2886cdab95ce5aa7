"""Widgets for the lesson on pumps."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

from .. import physics
from ..plots import pumps as pump
from ..plots import sketch
from ..plots.pumps import DROOP, FLOWS, LIFT, RESISTANCE
from ..plots.style import BLUE, GREEN, INK, ORANGE, PURPLE, RED
from .controls import Slider
from .explorer import explorer


def _turning_backdrop(axes: Sequence[Axes]) -> None:
    curves, bill = axes
    curves.plot(FLOWS, pump.head(FLOWS), color=GREEN, label="pump, full speed")
    curves.plot([], [], "--", color=BLUE, label="pump, slowed")
    curves.plot([], [], "-.", color=PURPLE, label="system")
    curves.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=3, columnspacing=1, frameon=False)
    pump.head_axes(curves, 60)
    bill.set(xlim=(-0.6, 1.6), ylim=(0, 21), ylabel="Shaft power (kW)")
    bill.set_xticks([0, 1], ["throttled", "slowed"])


@explorer(
    "Two ways to get a smaller flow from one pump. A bar between the pump's curve and the pipeline's shows the head "
    "that a valve wastes; a lower curve shows the slowed pump. Two columns compare their power.",
    _turning_backdrop,
    size=(7.6, 3.6),
    panels=(2.4, 1),
    litres=Slider("Required flow rate (L/s)", 15, 50, 35, step=2.5, named=[25]),
    lift=Slider("Static lift (m)", 0, 30, 15, step=5),
)
def turning_down(axes: Sequence[Axes], litres: float, lift: float) -> str:
    """Every pipeline here needs 30 m of head at 50 L/s. You choose how much of that head is lift."""
    curves, bill = axes
    resistance = (pump.head(pump.BEST_FLOW) - lift) / pump.BEST_FLOW**2
    needed, given = lift + resistance * litres**2, pump.head(litres)
    speed = pump.speed_for(litres, needed)
    curves.plot(FLOWS, lift + resistance * FLOWS**2, "-.", color=PURPLE)
    curves.plot(FLOWS, pump.head(FLOWS, speed), "--", color=BLUE)
    curves.plot([litres, litres], [needed, given], "-o", color=ORANGE, lw=4, mfc=INK, mec=INK)
    throttled, slowed = pump.kilowatts(litres), pump.kilowatts(litres, speed)
    bill.bar([0, 1], [throttled, slowed], 0.6, color=[ORANGE, BLUE])
    return (
        f"The valve wastes {given - needed:z.1f} m, and the shaft takes {throttled:.1f} kW. At {speed:.0%} speed, with "
        f"the valve open, it takes {slowed:.1f} kW. Over 6000 hours that saves {6 * (throttled - slowed):z.0f} MWh."
    )


def _suction_backdrop(axes: Sequence[Axes]) -> None:
    duty, suction = axes
    duty.plot(FLOWS, LIFT + RESISTANCE * FLOWS**2, "-.", color=PURPLE, label="system")
    duty.plot([], [], color=GREEN, label="pump")
    pump.head_axes(duty, 80, 60)
    suction.plot([], [], color=BLUE, label="available")
    suction.plot([], [], "--", color=RED, label="required")
    suction.set(xlim=(0, 80), ylim=(-4, 14), xlabel="Flow rate (L/s)", ylabel="NPSH (m)")
    for ax in axes:
        ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2, frameon=False)


@explorer(
    "A pump's operating point, beside its NPSH. The NPSH available falls with flow rate while the NPSH "
    "required rises, and a bar between them at the operating point shows the margin.",
    _suction_backdrop,
    size=(7.6, 3.5),
    panels=2,
    speed=Slider("Pump speed (% of rated)", 70, 120, 100, step=5),
    height=Slider("Pump above the sump (m)", -2, 6, 3, step=1),
    celsius=Slider("Temperature (°C)", 20, 80, 20, step=20),
)
def suction_margin(axes: Sequence[Axes], speed: float, height: float, celsius: float) -> str:
    """The suction pipe loses 1 m at 50 L/s, wherever the pump stands."""
    duty, suction = axes
    ratio = speed / 100
    flow = np.sqrt((pump.head(0, ratio) - LIFT) / (DROOP + RESISTANCE))
    flows = np.append(FLOWS, flow)
    available = physics.npsh_available(
        surface_pressure=pump.ATMOSPHERE,
        vapour_pressure=physics.water_vapour_pressure(celsius),
        suction_lift=height,
        head_loss=(flows / 50) ** 2,
        density=physics.water(celsius).density,
    )
    # Rounded as they are printed, so that the verdict agrees with the two numbers.
    offered, wanted = round(available[-1], 1), round(pump.npsh_required(flow, ratio), 1)
    duty.plot(FLOWS, pump.head(FLOWS, ratio), color=GREEN)
    duty.plot(flow, pump.head(flow, ratio), "o", color=INK, mfc=INK if offered > wanted else "white")
    suction.plot(FLOWS, available[:-1], color=BLUE)
    suction.plot(FLOWS, pump.npsh_required(FLOWS, ratio), "--", color=RED)
    suction.plot([flow, flow], [offered, wanted], "-o", color=GREEN if offered > wanted else ORANGE, lw=4, mec=INK)
    reading = f"At {flow:.0f} L/s, {offered:z.1f} m is available and {wanted:.1f} m is required"
    if offered > wanted:
        return f"{reading}: a margin of {offered - wanted:.1f} m."
    if offered == wanted:
        return f"{reading}. There is no margin, and the pump is beginning to cavitate."
    sketch.label(suction, (40, 13), "cavitating", RED, weight="bold")
    return f"{reading}. The pump cavitates, and will deliver less than is shown."
