"""References for lesson 16, water hammer."""

from math import nan, pi, sqrt

import pipeflow_lib as pf
from pipeflow_lib.exercises import (
    Choice,
    Derivation,
    Design,
    Formula,
    Function,
    Mistake,
    Option,
    Problem,
    Requirement,
    Selection,
    Step,
    Symbol,
    between,
    fixed,
    one_of,
)
from pipeflow_lib.exercises import mistakes as usual
from pipeflow_lib.exercises.givens import WATER_DENSITY

BERNOULLI = Mistake(
    "used Bernoulli's equation for a surge",
    "That is for steady flow. A sudden stop gives ρaΔV, hundreds of times more.",
    wrong_idea=True,
)
ONE_WAY = Mistake("counted the wave's journey one way only", "The wave must go to the reservoir and come back.")
MEAN_FOR_PEAK = Mistake("gave the rigid column's rise for the peak", "That is the mean. The peak is double.")
SWAPPED_TRAVELLERS = Mistake(
    "swapped the two characteristics", "The plus sign goes with the characteristic from upstream, A."
)

part_closed = Problem(
    title="A partial closure",
    points=3,
    called="oil",
    given={
        "density": between(820, 880, "kg/m**3", step=5),
        "wave_speed": between(950, 1150, "m/s", "wave speed", step=10),
        "pressure": between(400, 900, "kPa", "gauge pressure at the valve beforehand", step=10),
    },
    scenarios=[
        {
            "diameter": fixed(bore, "mm"),
            "flow_before": between(before, before + 2 * after, "L/s", "flow rate before", step=1),
            "flow_after": between(after, 1.5 * after, "L/s", "flow rate after", step=1),
        }
        for bore, before, after in [(150, 28, 8), (200, 50, 14), (250, 78, 22), (300, 112, 32)]
    ],
    steps=[
        Step(
            "lost_velocity",
            "m/s",
            lambda flow_before, flow_after, diameter: (
                pf.mean_velocity(flow_before, diameter) - pf.mean_velocity(flow_after, diameter)
            ),
            plausible=(0.5, 2.5),
            mistakes=[
                Mistake(
                    "used the whole velocity for the change in it",
                    "Some of the flow goes on. Only what is lost makes a wave.",
                    lambda flow_before, diameter: pf.mean_velocity(flow_before, diameter),
                ),
                usual.LITRES.gives(times=1000),
                usual.RADIUS_FOR_DIAMETER.gives(times=0.25),
            ],
        ),
        Step(
            "surge",
            "kPa",
            lambda density, wave_speed, lost_velocity: pf.joukowsky_pressure(density, wave_speed, lost_velocity),
            mistakes=[
                BERNOULLI.gives(lambda density, lost_velocity: density * lost_velocity**2 / 2),
                Mistake(
                    "used water's density for the oil's",
                    "It is oil that is being stopped, and its density is in the table.",
                    lambda wave_speed, lost_velocity: 1000 * wave_speed * lost_velocity,
                ),
                usual.HEAD_FOR_PRESSURE.gives(
                    lambda wave_speed, lost_velocity, g: 1000 * wave_speed * lost_velocity / g
                ),
            ],
        ),
        Step(
            "peak_pressure",
            "kPa",
            lambda surge, pressure: surge + pressure,
            mistakes=[
                Mistake(
                    "left out the pressure that was there before",
                    "The surge is added to the working pressure.",
                    lambda surge: surge,
                ),
                Mistake(
                    "added the atmosphere to a gauge pressure",
                    "The pressure given and the pressure wanted are both gauge.",
                    lambda surge, pressure: surge + pressure + 101325,
                ),
            ],
        ),
    ],
    hints=["ΔV is the change in flow rate divided by the area.", "ρaΔV comes out in Pa."],
)

twice_as_long = Choice(
    title="A pipe twice as long",
    options=[
        Option(
            "It is twice as large, because twice the mass is stopped.",
            Mistake("treated a sudden closure as a rigid column", "The water stops layer by layer, not all at once."),
        ),
        Option(
            "It is $\\sqrt2$ times as large, because twice the energy is stored.",
            Mistake("stored all the energy at the valve", "Twice the energy is spread through twice the water."),
        ),
        Option(
            "It is half as large, because there is twice the water to cushion it.",
            Mistake(
                "thought that distant water cushions the valve", "The far end has no effect until the front reaches it."
            ),
        ),
        Option("It is the same, but it lasts twice as long.", why="The height is ρaΔV, and it lasts for 2L/a."),
    ],
    hints=["Just after the valve shuts, can the far end of the pipe have any effect there?"],
)


def _speed(bulk_modulus: float, density: float, stretch: float) -> float:
    """The wave speed, with `stretch` where KD/Et belongs."""
    return sqrt(bulk_modulus / density / (1 + stretch))


speed_of_front = Function(
    title="The wave speed",
    points=2,
    name="front_speed",
    unit="m/s",
    answer=lambda bulk_modulus, density, diameter, thickness, youngs_modulus: pf.wave_speed(
        bulk_modulus=bulk_modulus,
        density=density,
        diameter=diameter,
        wall_thickness=thickness,
        youngs_modulus=youngs_modulus,
    ),
    practice={"steel and PVC": [(2.2e9, 998.0, 0.3, 0.006, 200e9), (2.2e9, 998.0, 0.3, 0.012, 3e9)]},
    hidden={
        "water": [(2.2e9, 998.0, 1.2, 0.01, 207e9), (2.2e9, 998.0, 0.16, 0.0095, 0.8e9)],
        "other liquids": [(1.5e9, 850.0, 0.25, 0.005, 70e9), (1.1e9, 740.0, 0.6, 0.011, 20e9)],
        "a wall that hardly stretches": [(2.2e9, 998.0, 0.2, 0.01, 1e14), (1.4e9, 870.0, 0.1, 0.008, 1e14)],
    },
    mistakes=[
        Mistake(
            "took the pipe to be rigid",
            "√(K/ρ) is the speed in open water. If you did write the wall's term, E * t needs a bracket.",
            lambda bulk_modulus, density: _speed(bulk_modulus, density, 0),
        ),
        usual.RADIUS_FOR_DIAMETER.gives(
            lambda bulk_modulus, density, diameter, thickness, youngs_modulus: _speed(
                bulk_modulus, density, bulk_modulus * diameter / 2 / youngs_modulus / thickness
            )
        ),
        Mistake(
            "left the wall's term outside the root",
            "Both the numerator and the denominator have a square root.",
            lambda bulk_modulus, density, diameter, thickness, youngs_modulus: (
                sqrt(bulk_modulus / density) / (1 + bulk_modulus * diameter / youngs_modulus / thickness)
            ),
        ),
    ],
    forbid=["wave_speed"],
    hints=["Work out KD/(Et) on a line of its own. For steel it should be somewhere near 0.5."],
)

from_the_trace = Problem(
    title="Reading the gauge",
    points=2,
    called="record",
    given={"jump": between(35, 110, "m", "first jump in head", step=1)},
    scenarios=[
        {
            "length": between(length, 1.1 * length, "m", step=10),
            "period": between(period, 1.3 * period, "s", "time from one rise to the next", step=0.05),
        }
        for length, period in [(600, 2.0), (900, 3.0), (1500, 5.0), (2400, 8.0)]
    ],
    steps=[
        Step(
            "trace_speed",
            "m/s",
            lambda length, period: length / (period / 4),
            plausible=(900, 1350),
            mistakes=[
                Mistake(
                    "took the period to be 2L/a",
                    "That is the high half. A low half follows it, making 4L/a.",
                    times=0.5,
                ),
                Mistake(
                    "took the period to be L/a",
                    "From one rise to the next the front goes to the reservoir and back twice: 4L/a.",
                    times=0.25,
                ),
            ],
        ),
        Step(
            "trace_velocity",
            "m/s",
            lambda jump, trace_speed, g: 1000 * g * jump / pf.joukowsky_pressure(1000, trace_speed, 1),
            mistakes=[
                usual.NO_GRAVITY.gives(
                    lambda jump, trace_speed: jump / trace_speed, hint="As a head, the surge is aΔV/g."
                ),
                BERNOULLI.gives(lambda jump, g: sqrt(2 * g * jump), hint="That is for steady flow. Here ΔH = aV/g."),
                Mistake(
                    "halved the first jump",
                    "The first jump starts from the steady head, so it is aV/g. Only the later ones are twice that.",
                    times=0.5,
                ),
            ],
        ),
    ],
    hints=["How many lengths of the pipe does the front travel in one whole cycle?"],
)

two_closures = Problem(
    title="Sudden and slow closure",
    points=3,
    called="main",
    given={
        "length": between(2000, 4000, "m", step=50),
        "wave_speed": between(900, 1250, "m/s", "wave speed", step=10),
        "velocity": between(0.7, 1.8, "m/s", "mean velocity", step=0.05),
        "quick_time": between(1, 1.4, "s", "quick time of closure", step=0.1),
        "slow_time": between(22, 50, "s", "slow time of closure", step=1),
    },
    steps=[
        Step(
            "critical_time",
            "s",
            lambda length, wave_speed: length / wave_speed + length / wave_speed,
            mistakes=[
                ONE_WAY.gives(times=0.5),
                Mistake(
                    "took the whole cycle for the critical time", "The reflection returns halfway through it.", times=2
                ),
            ],
        ),
        Step(
            "quick_rise",
            "m",
            lambda wave_speed, velocity, g: pf.joukowsky_pressure(1000, wave_speed, velocity) / (1000 * g),
            mistakes=[
                Mistake(
                    "used the formula for slow closure on a sudden one",
                    "Below 2L/a the time no longer matters: the rise is Joukowsky's.",
                    lambda length, velocity, quick_time, g: 2 * length * velocity / (g * quick_time),
                    wrong_idea=True,
                ),
                BERNOULLI.gives(lambda velocity, g: velocity**2 / (2 * g)),
            ],
        ),
        Step(
            "slow_rise",
            "m",
            lambda length, velocity, slow_time, g: 2 * pf.rigid_column_head(length, velocity, slow_time, g),
            mistakes=[
                MEAN_FOR_PEAK.gives(times=0.5),
                Mistake(
                    "used Joukowsky's rise for a slow closure",
                    "The reflected wave returns from the reservoir before the valve has shut.",
                    lambda wave_speed, velocity, g: wave_speed * velocity / g,
                    wrong_idea=True,
                ),
            ],
        ),
    ],
    hints=["Which of the two times is shorter than 2L/a? The two closures need different formulas."],
)

starting_flow = Derivation(
    title="The time for a flow to start",
    points=3,
    symbols={"V": "m/s", "H": Symbol("m", 8, 15), "L": "m", "K": "", "g": "m/s^2"},
    steps=[
        Formula(
            "starting_acceleration",
            "a",
            "m/s^2",
            "(g H - K V^2/2)/L",
            mistakes={usual.NO_LOSS: "g H/L", usual.DROPPED_TWO: "(g H - K V^2)/L"},
        ),
        Formula(
            "starting_final",
            "V_0",
            "m/s",
            "sqrt(2 g H/K)",
            method="V sqrt(at(a, V, 0)/(at(a, V, 0) - a))",
            mistakes={usual.NO_LOSS: "sqrt(2 g H)"},
        ),
        Formula(
            "starting_time",
            "t",
            "s",
            "L ln(3)/sqrt(2 g H K)",
            method="integral(1/a, V, 0, V_0/2)",
            mistakes={
                Mistake(
                    "took the acceleration as constant",
                    "It falls as the losses grow. Integrate dV divided by the acceleration.",
                    wrong_idea=True,
                ): "V_0 L/(2 g H)"
            },
        ),
    ],
    hints=[
        "The column's mass is ρAL. The force on it is ρgA times the head that the losses leave over.",
        "The integral of dV/(V₀² − V²) is ln[(V₀ + V)/(V₀ − V)]/(2V₀).",
    ],
)

smaller_surge = Selection(
    title="Ways to reduce a surge",
    options=[
        Option("Use a wider pipe for the same flow rate.", why="The velocity is lower, and the surge is ρaV."),
        Option(
            "Close the valve in 1.5 s in place of 1 s.",
            Mistake(
                "thought that any slower closure reduces the surge",
                "Any closure within 2L/a gives the full Joukowsky rise at the valve.",
                wrong_idea=True,
            ),
        ),
        Option("Close the valve evenly over 20 s.", why="Reflected waves return while the valve is still closing."),
        Option(
            "Use a steel pipe with a thicker wall.",
            Mistake(
                "thought that a stiffer pipe reduces the surge",
                "A stiffer wall raises the wave speed, and so the surge. It only lowers the stress in the wall.",
                wrong_idea=True,
            ),
        ),
        Option("Use a plastic pipe of the same diameter.", why="A more flexible wall lowers the wave speed."),
    ],
    hints=["Work out 2L/a first. Then ask what each change does to a, or to V, in Δp = ρaV."],
)

one_step = Problem(
    title="One step of the method",
    points=2,
    called="state",
    given={
        "wave_speed": between(900, 1200, "m/s", "wave speed", step=10),
        "head_a": between(80, 95, "m", "head at A", step=1),
        "velocity_a": between(1.5, 1.9, "m/s", "velocity at A", step=0.05),
        "head_b": between(125, 140, "m", "head at B", step=1),
        "velocity_b": between(0.3, 0.6, "m/s", "velocity at B", step=0.05),
    },
    steps=[
        Step(
            "new_head",
            "m",
            lambda head_a, head_b, velocity_a, velocity_b, wave_speed, g: (
                (head_a + head_b) / 2 + wave_speed * (velocity_a - velocity_b) / (2 * g)
            ),
            mistakes=[
                Mistake(
                    "averaged the two neighbours' heads",
                    "What each passes on is H + aV/g or H − aV/g, not H or V alone.",
                    lambda head_a, head_b: (head_a + head_b) / 2,
                    wrong_idea=True,
                ),
                SWAPPED_TRAVELLERS.gives(
                    lambda head_a, head_b, velocity_a, velocity_b, wave_speed, g: (
                        (head_a + head_b) / 2 - wave_speed * (velocity_a - velocity_b) / (2 * g)
                    ),
                ),
            ],
        ),
        Step(
            "new_velocity",
            "m/s",
            lambda new_head, head_a, velocity_a, wave_speed, g: velocity_a - (new_head - head_a) * g / wave_speed,
            signed=True,
            also=[
                lambda new_head, head_b, velocity_b, wave_speed, g: velocity_b + (new_head - head_b) * g / wave_speed
            ],
            mistakes=[
                Mistake(
                    "averaged the two neighbours' velocities",
                    "The higher head at B slows the water as well.",
                    lambda velocity_a, velocity_b: (velocity_a + velocity_b) / 2,
                    wrong_idea=True,
                ),
                SWAPPED_TRAVELLERS.gives(
                    lambda head_a, head_b, velocity_a, velocity_b, wave_speed, g: (
                        (velocity_a + velocity_b) / 2 + g * (head_b - head_a) / (2 * wave_speed)
                    )
                ),
            ],
        ),
    ],
    hints=["Work out H + aV/g at A and H − aV/g at B. Both have the same values at P."],
)


_LONGEST_CLOSURE = 200  # in units of L/a. Only a slip in a unit gives more, and it would be slow to follow
_STARTS = 4  # moments in each 2L/a at which the head is found, as in the lecture's function


def _real_rise(
    length: float, wave_speed: float, velocity: float, head: float, time: float, opening: float, g: float
) -> float:
    """Allievi's chain of equations: the head at the valve depends only on the state there a time 2L/a earlier."""
    if not (0 < time * wave_speed / length < _LONGEST_CLOSURE and head > 0):
        return nan
    impedance, trip, highest = wave_speed / g, 2 * length / wave_speed, head
    for start in range(_STARTS):
        now, arriving = trip * start / _STARTS, head + impedance * velocity
        while now < time + trip:
            share = min(now / time, 1)
            tau = 1 - (1 - opening) * share / 0.8 if share < 0.8 else opening * (1 - share) / 0.2
            half = impedance * tau * velocity / (2 * sqrt(head))
            at_valve = (sqrt(half**2 + arriving) - half) ** 2 if tau > 0 and arriving > 0 else arriving
            highest = max(highest, at_valve)
            now, arriving = now + trip, 2 * head + arriving - 2 * at_valve
    return highest - head


late_valve = Problem(
    title="A valve that acts late",
    points=3,
    called="outlet",
    given={
        "velocity": between(0.9, 1.3, "m/s", "mean velocity", step=0.05),
        "reservoir_head": between(130, 170, "m", "level of the reservoir above the pipe", step=5),
        "closure_time": one_of([12, 14, 16], "s", "time of closure"),
        "opening": between(0.75, 0.9, label="relative opening after four fifths of the time", step=0.01),
    },
    # With L/a = 0.8 s, the curve's corners fall on time steps, so the peak hardly depends on the number of reaches.
    scenarios=[
        {"length": fixed(length, "m"), "wave_speed": fixed(speed, "m/s", "wave speed")}
        for length, speed in [(800, 1000), (840, 1050), (880, 1100), (920, 1150), (960, 1200)]
    ],
    steps=[
        Step(
            "even_rise",
            "m",
            lambda length, velocity, closure_time, g: 2 * pf.rigid_column_head(length, velocity, closure_time, g),
            mistakes=[MEAN_FOR_PEAK.gives(times=0.5)],
        ),
        Step(
            "late_rise",
            "m",
            lambda even_rise, opening: even_rise * opening * 5,
            also=[
                lambda length, velocity, closure_time, opening, g: 10 * length * opening * velocity / (g * closure_time)
            ],
            mistakes=[
                MEAN_FOR_PEAK.gives(times=0.5),
                Mistake(
                    "stopped the whole velocity in the last fifth",
                    "By then the velocity has already fallen to about τ₁V.",
                    lambda even_rise: even_rise * 5,
                ),
            ],
        ),
        Step(
            "real_rise",
            "m",
            lambda length, wave_speed, velocity, reservoir_head, closure_time, opening, g: _real_rise(
                length, wave_speed, velocity, reservoir_head, closure_time, opening, g
            ),
            tolerance=0.03,
            mistakes=[
                Mistake(
                    "gave the highest head for the rise in head",
                    "Subtract the reservoir's level from the highest head.",
                    lambda length, wave_speed, velocity, reservoir_head, closure_time, opening, g: (
                        reservoir_head
                        + _real_rise(length, wave_speed, velocity, reservoir_head, closure_time, opening, g)
                    ),
                ),
                Mistake(
                    "left out the closing curve",
                    "Without it, the library lets the velocity fall at a steady rate.",
                    lambda length, velocity, closure_time, g: 2 * length * velocity / (g * closure_time),
                    wrong_idea=True,
                ),
            ],
        ),
    ],
    hints=[
        "Both estimates use 2LV/gT, each with its own velocity and time.",
        "The closing curve has three pairs. Each is a share of the time, and then the relative opening.",
    ],
)


def _cost_in_words(walls: list[int], least: float, time: float, high_enough: bool) -> str:
    """For the worked solution: the cost with the thinnest wall (mm) that reaches `least` (m), or why there is none."""
    thick_enough = [wall for wall in walls if wall >= 1000 * least]
    if not high_enough:
        return "head too low"
    return f"{100 * thick_enough[0] + 8 * time:.0f}, with {thick_enough[0]:g} mm" if thick_enough else "no such wall"


def _peak_rise(length: float, velocity: float, closure_time: float, g: float) -> float:
    return 1100 * velocity / g * min(1, 2 * length / 1100 / closure_time)


safe_main = Design(
    title="A thicker wall or a slower valve",
    points=3,
    called="scheme",
    section="Slow closure",
    given={
        "length": between(2000, 5000, "m", step=100),
        "diameter": one_of([600, 700, 800, 900], "mm"),
        "velocity": between(1.2, 2.4, "m/s", "mean velocity", step=0.1),
        "static_head": between(40, 130, "m", "static head", step=5),
        "density": WATER_DENSITY,
    },
    choices={
        "wall_thickness": one_of([4, 5, 6, 7, 8, 10, 12, 14], "mm"),
        "closure_time": one_of([4, 8, 12, 20, 30, 45, 60], "s"),
    },
    requirements=[
        Requirement(
            lambda wall_thickness, closure_time, length, diameter, velocity, static_head, density, g: (
                pf.hoop_stress(
                    density * g * (static_head + _peak_rise(length, velocity, closure_time, g)),
                    diameter,
                    wall_thickness,
                )
                / 80e6
            ),
            Mistake(
                "overstressed the wall",
                "In σ = pD/2t, p comes from two heads: the static one, and the peak rise, which is twice the mean.",
            ),
        ),
        Requirement(
            lambda closure_time, length, velocity, static_head, g: (
                _peak_rise(length, velocity, closure_time, g) / (static_head + 7)
            ),
            Mistake(
                "overlooked the downward swing", "The wall holds, but the head falls below −7 m. Close more slowly."
            ),
        ),
    ],
    cost=lambda wall_thickness, closure_time: 1e5 * wall_thickness + 8 * closure_time,
    hints=["Tabulate the peak rise for each time. Then t = pD/(2σ) gives the least wall for each."],
)

surge_shaft = Problem(
    title="A surge shaft",
    points=2,
    called="hydro",
    given={
        "length": between(1500, 6000, "m", "length of the tunnel", step=100),
        "tunnel_diameter": between(2.4, 4, "m", "diameter of the tunnel", step=0.1),
        "shaft_diameter": between(9, 14, "m", "diameter of the shaft", step=0.5),
        "velocity": between(1.5, 3, "m/s", "velocity in the tunnel", step=0.1),
    },
    steps=[
        Step(
            "upsurge",
            "m",
            lambda velocity, length, tunnel_diameter, shaft_diameter, g: (
                velocity * tunnel_diameter / shaft_diameter * sqrt(length / g)
            ),
            mistakes=[
                usual.DIAMETER_RATIO.gives(
                    lambda velocity, length, tunnel_diameter, shaft_diameter, g: (
                        velocity * sqrt(length / g * tunnel_diameter / shaft_diameter)
                    )
                )
            ],
        ),
        Step(
            "time_to_top",
            "s",
            lambda length, tunnel_diameter, shaft_diameter, g: (
                pi / 2 * shaft_diameter / tunnel_diameter * sqrt(length / g)
            ),
            mistakes=[
                Mistake(
                    "gave the whole period", "In a period the level goes up, down, and back to its start.", times=4
                ),
                Mistake("gave half the period", "By then the level is falling past that of the lake.", times=2),
                usual.DIAMETER_RATIO.gives(
                    lambda length, tunnel_diameter, shaft_diameter, g: (
                        pi / 2 * sqrt(length / g * shaft_diameter / tunnel_diameter)
                    )
                ),
            ],
        ),
    ],
    hints=[
        "Both formulas need only the ratio of the two areas.",
        "What share of a sine curve's period comes before its first peak?",
    ],
)
