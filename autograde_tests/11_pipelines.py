"""References for lesson 11, pipelines."""

import math
from collections.abc import Callable

import pipeflow_lib as pf
from pipeflow_lib.exercises import (
    Axis,
    Choice,
    Curve,
    Derivation,
    Design,
    Formula,
    Function,
    Mistake,
    Number,
    Option,
    Plot,
    Problem,
    Requirement,
    Step,
    Symbol,
    between,
    fixed,
    formerly,
    givens,
    one_of,
)
from pipeflow_lib.exercises import mistakes as usual


def _resistance(factor: float, length: float, bore: float, fittings: float = 0.0, g: float = pf.GRAVITY) -> float:
    """The r of h = rQ²: the loss at unit discharge."""
    velocity = pf.mean_velocity(1.0, bore)
    return pf.darcy_weisbach(factor, length, bore, velocity, g) + pf.minor_loss(fittings, velocity, g)


pinhole = Choice(
    title="A hole on the hill",
    options=[
        Option(
            "Water shoots out, up to the height of the energy line.",
            Mistake(
                "took the pressure in a full pipe to be always above atmospheric",
                "The pressure head is measured from the pipe up to the hydraulic grade line. What is its sign here?",
            ),
        ),
        Option(
            "Nothing, since water cannot flow above its grade line.",
            Mistake(
                "thought that water cannot rise above the grade line",
                "The line shows the level in a piezometer. A closed pipe can flow full some way above it.",
            ),
        ),
        Option(
            "Water leaks out slowly, pushed by the velocity head alone.",
            Mistake(
                "mixed up the two grade lines",
                "The flow through a hole in the wall depends on the pressure, not on the velocity head.",
            ),
        ),
        Option("Air is drawn into the pipe.", why="The pressure head is −2 m, so the atmosphere pushes inwards."),
    ],
    hints=["The hydraulic grade line is at z + p/ρg, and the pipe is at z. What does that make p?"],
)

pump_duty = Problem(
    title="Choosing a motor",
    points=3,
    called="transfer",
    given={
        "lift": between(4, 14, "m", "height of the upper surface above the lower", step=0.1),
        "length": between(18, 40, "m", step=1),
        "friction_factor": between(0.017, 0.021, label="Darcy's friction factor"),
        "fittings": between(2.5, 4.5, label="sum of K for the entrance, valves and bends", step=0.1),
        "efficiency": between(0.62, 0.8, label="efficiency of the pump", step=0.01),
        "density": givens.WATER_DENSITY,
    },
    scenarios=givens.bores_and_discharges((100, 17, 24), (125, 26, 37), (150, 38, 53)),
    steps=[
        Step(
            "transfer_loss",
            "m",
            lambda discharge, friction_factor, length, diameter, fittings, g: (
                _resistance(friction_factor, length, diameter, fittings + 1, g) * discharge**2
            ),
            plausible=(1, 8),
            mistakes=[
                usual.NO_EXIT_LOSS.gives(
                    lambda discharge, friction_factor, length, diameter, fittings: (
                        _resistance(friction_factor, length, diameter, fittings) * discharge**2
                    )
                ),
                usual.EXIT_TWICE.gives(
                    lambda discharge, friction_factor, length, diameter, fittings: (
                        _resistance(friction_factor, length, diameter, fittings + 2) * discharge**2
                    )
                ),
                usual.MINOR_IS_SMALL.gives(
                    lambda discharge, friction_factor, length, diameter: (
                        _resistance(friction_factor, length, diameter) * discharge**2
                    )
                ),
                usual.DROPPED_TWO.gives(times=2),
            ],
        ),
        Step(
            "transfer_head",
            "m",
            lambda lift, transfer_loss: lift + transfer_loss,
            mistakes=[
                usual.NO_LIFT.gives(lambda transfer_loss: transfer_loss),
                Mistake(
                    "subtracted the losses from the pump's head",
                    "Losses reduce a turbine's head, but a pump must supply them as well as the lift.",
                    lambda lift, transfer_loss: lift - transfer_loss,
                ),
            ],
        ),
        Step(
            "transfer_power",
            "kW",
            lambda discharge, transfer_head, density, efficiency, g: pf.pump_power(
                discharge, transfer_head, density, efficiency, g
            ),
            mistakes=[
                usual.TIMES_EFFICIENCY.gives(
                    lambda discharge, transfer_head, density, efficiency: pf.turbine_power(
                        discharge, transfer_head, density, efficiency
                    ),
                ),
                Mistake(
                    "left out the efficiency",
                    "ρgQh is what the water receives. The question asks what the shaft supplies.",
                    lambda discharge, transfer_head, density: pf.pump_power(discharge, transfer_head, density),
                ),
            ],
        ),
    ],
    hints=[
        "Follow the water from one surface to the other. What happens to its velocity head in the upper tank?",
        "The pump's head is the lift plus every loss. The water receives ρgQh, in watts if Q is in m³/s.",
    ],
)

_TWO_PIPES = {
    "length_1": between(600, 1500, "m", "length of pipe 1", step=10),
    "length_2": between(400, 900, "m", "length of pipe 2", step=10),
    "factor_1": between(0.017, 0.021, label="Darcy's f of pipe 1"),
    "factor_2": between(0.020, 0.024, label="Darcy's f of pipe 2"),
}


def _bores(first: float, second: float) -> dict[str, dict[str, object]]:
    return {"bore_1": fixed(first, "mm", "diameter of pipe 1"), "bore_2": fixed(second, "mm", "diameter of pipe 2")}


def _from_both(result: Callable[[float, float], float]) -> Callable[..., float]:
    """A reference for two pipes in series, from the resistance that `result` makes of their two."""
    return lambda fall, factor_1, length_1, bore_1, factor_2, length_2, bore_2, g: math.sqrt(
        fall / result(_resistance(factor_1, length_1, bore_1, g=g), _resistance(factor_2, length_2, bore_2, g=g))
    )


series_flow = Number(
    title="Two pipes in series",
    points=2,
    called="chain",
    given={
        "fall": between(8, 25, "m", "difference between the levels", step=0.5),
        **_TWO_PIPES,
        # Always the longer by a fifth, so that using one length for both shows.
        "length_1": between(1100, 1500, "m", "length of pipe 1", step=10),
    },
    scenarios=[_bores(200, 150), _bores(250, 200), _bores(300, 250)],
    unit="L/s",
    answer=_from_both(lambda first, second: first + second),
    plausible=(15, 200),
    mistakes=[
        Mistake(
            "gave each pipe in series the whole head",
            "Both pipes carry the same flow rate, and their losses add up to the difference in level.",
            _from_both(result),
            wrong_idea=True,
        )
        for result in (min, max, lambda first, second: (first**-0.5 + second**-0.5) ** -2)
    ]
    + [usual.FANNING.gives(times=0.5)],
    hints=[
        "Find r = 8fL/(π²gD⁵) for each pipe, with D in metres.",
        "The difference in level is (r₁ + r₂)Q², with Q in m³/s.",
    ],
)

tapered_pipe = Derivation(
    title="The head loss in a tapering pipe",
    points=3,
    symbols={"x": Symbol("m", 0.2, 1.1), "L": "m", "D": "m", "Q": "m^3/s", "f": "", "g": "m/s^2"},
    steps=[
        Formula(
            "taper_velocity",
            "V",
            "m/s",
            "4 Q/(pi D^2 (2 - x/L)^2)",
            mistakes={usual.RADIUS_FOR_DIAMETER: "Q/(pi D^2 (2 - x/L)^2)"},
        ),
        Formula(
            "taper_gradient",
            "S",
            "",
            "8 f Q^2/(pi^2 g D^5 (2 - x/L)^5)",
            method="f V^2/(2 g D (2 - x/L))",
            mistakes={
                Mistake("kept the outlet's diameter in f/D", "Use the diameter at x there too."): "f V^2/(2 g D)",
                usual.FANNING: "2 f V^2/(g D (2 - x/L))",
            },
            quantity="a head loss per unit length",
        ),
        Formula(
            "taper_loss",
            "h_f",
            "m",
            "15 f L Q^2/(8 pi^2 g D^5)",
            method="integral(S, x, 0, L)",
            mistakes={
                Mistake(
                    "used the mean diameter for the whole pipe",
                    "The loss goes as 1/D⁵, so the narrow end loses far more than the mean suggests. Integrate.",
                    wrong_idea=True,
                ): "L at(S, x, L/2)"
            },
            quantity="a head",
        ),
    ],
    hints=["Apply Darcy-Weisbach to a short length dx.", "To integrate, substitute w = 2 − x/L, so that dx = −L dw."],
)

FOURTH_POWER = Mistake("took r to be proportional to 1/D⁴", "V² gives D⁴, and L/D gives one more D: r = 8fL/(π²gD⁵).")

twin_main = Problem(
    title="Two pipes in parallel",
    points=3,
    called="twin",
    given=_TWO_PIPES,
    scenarios=[
        _bores(first, second) | {"discharge": between(low, high, "L/s", "total flow rate", step=1)}
        for first, second, low, high in [(250, 150, 55, 110), (300, 200, 90, 170), (350, 200, 110, 220)]
    ],
    steps=[
        Step(
            "twin_flow",
            "L/s",
            lambda discharge, factor_1, length_1, bore_1, factor_2, length_2, bore_2: (
                discharge
                / (1 + math.sqrt(_resistance(factor_1, length_1, bore_1) / _resistance(factor_2, length_2, bore_2)))
            ),
            tolerance=0.006,  # pipe 1 takes most of the flow whatever its r is, so a wrong r moves this very little
            mistakes=[
                Mistake(
                    "divided the flow equally",
                    "The pipe with less resistance carries more, so that both lose the same head.",
                    lambda discharge: discharge / 2,
                    wrong_idea=True,
                ),
                FOURTH_POWER.gives(
                    lambda discharge, factor_1, length_1, bore_1, factor_2, length_2, bore_2: (
                        discharge
                        / (1 + math.sqrt(factor_1 * length_1 / (factor_2 * length_2)) * (bore_2 / bore_1) ** 2)
                    )
                ),
                Mistake(
                    "shared the flow in proportion to 1/r",
                    "That is the rule for electric current. Here h = rQ², so a square root comes in.",
                    lambda discharge, factor_1, length_1, bore_1, factor_2, length_2, bore_2: (
                        discharge
                        / (1 + _resistance(factor_1, length_1, bore_1) / _resistance(factor_2, length_2, bore_2))
                    ),
                    wrong_idea=True,
                ),
            ],
        ),
        Step(
            "twin_loss",
            "m",
            lambda twin_flow, factor_1, length_1, bore_1, g: (
                _resistance(factor_1, length_1, bore_1, g=g) * twin_flow**2
            ),
            plausible=(1, 25),
            also=[
                lambda twin_flow, discharge, factor_2, length_2, bore_2: (
                    _resistance(factor_2, length_2, bore_2) * (discharge - twin_flow) ** 2
                )
            ],
            mistakes=[
                FOURTH_POWER.gives(
                    lambda twin_flow, factor_1, length_1, bore_1: (
                        _resistance(factor_1, length_1, bore_1) * bore_1 * twin_flow**2
                    )
                ),
                usual.PARALLEL_LOSSES_ADD.gives(
                    lambda twin_flow, discharge, factor_1, length_1, bore_1, factor_2, length_2, bore_2: (
                        _resistance(factor_1, length_1, bore_1) * twin_flow**2
                        + _resistance(factor_2, length_2, bore_2) * (discharge - twin_flow) ** 2
                    )
                ),
                usual.PARALLEL_LOSSES_ADD.gives(
                    lambda discharge, factor_1, length_1, bore_1, factor_2, length_2, bore_2: (
                        (_resistance(factor_1, length_1, bore_1) + _resistance(factor_2, length_2, bore_2))
                        * discharge**2
                    )
                ),
            ],
        ),
    ],
    hints=[
        "Both pipes lose the same head, so r₁Q₁² = r₂Q₂². That fixes the ratio of the flow rates.",
        "The flow rates add up to the total. Follow one drop of water: how many of the pipes does it go through?",
    ],
)

watering_pipe = Derivation(
    title="A pipe that gives out water along its length",
    points=3,
    symbols={"x": Symbol("m", 0.2, 1.1), "L": "m", "D": "m", "Q_0": "m^3/s", "f": "", "g": "m/s^2"},
    steps=[
        Formula(
            "watering_flow",
            "Q",
            "m^3/s",
            "Q_0 (1 - x/L)",
            mistakes={Mistake("gave the flow that has left the pipe", "At x = 0 the pipe carries Q₀."): "Q_0 x/L"},
        ),
        Formula(
            "watering_loss",
            "h",
            "m",
            "8 f L Q_0^2 (1 - (1 - x/L)^3)/(3 pi^2 g D^5)",
            method="integral(8 f Q^2/(pi^2 g D^5), x, 0, x)",
            mistakes={
                Mistake(
                    "used the flow rate at x for the whole length before it",
                    "The flow rate is higher upstream. Integrate the loss of each length dx.",
                    wrong_idea=True,
                ): "8 f x Q^2/(pi^2 g D^5)"
            },
            quantity="a head",
        ),
        Formula(
            "watering_total",
            "h_L",
            "m",
            "8 f L Q_0^2/(3 pi^2 g D^5)",
            method="at(h, x, L)",
            mistakes={
                Mistake(
                    "used the mean flow rate for the whole pipe",
                    "The loss goes as Q², and the mean of Q² is more than the square of the mean.",
                    wrong_idea=True,
                ): "2 f L Q_0^2/(pi^2 g D^5)"
            },
            quantity="a head",
        ),
    ],
    hints=["A length dx loses 8fQ² dx/(π²gD⁵), where Q is the flow rate at that place. Integrate from 0 to x."],
)


def _equivalent_length(power: float = 5, exponent: float = 2) -> Callable[..., float]:
    """The length of pipe 1 that loses as much as the parallel pair, if h is proportional to L Q^exponent / D^power."""

    def length(pair_length: float, diameter_1: float, diameter_2: float, diameter_3: float) -> float:
        flow_at_unit_loss = sum((each**power / pair_length) ** (1 / exponent) for each in (diameter_2, diameter_3))
        return diameter_1**power / flow_at_unit_loss**exponent

    return length


equivalent_pipe = Problem(
    title="An equivalent pipe",
    points=3,
    called="branched",
    section="The equivalent pipe",
    given={
        "fall": between(10, 24, "m", "difference between the levels", step=0.5),
        "length_1": between(600, 1200, "m", "length of pipe 1", step=50),
        "pair_length": between(700, 1300, "m", "length of pipe 2, and of pipe 3", step=50),
        "friction_factor": between(0.018, 0.024, label="Darcy's friction factor", step=0.001),
    },
    scenarios=[
        {f"diameter_{number}": fixed(size, "mm", f"diameter of pipe {number}") for number, size in enumerate(sizes, 1)}
        for sizes in [(250, 150, 125), (300, 200, 150), (350, 200, 150), (400, 250, 200), (450, 300, 200)]
    ],
    steps=[
        Step(
            "equivalent_length",
            "m",
            _equivalent_length(),
            mistakes=[
                usual.PARALLEL_LOSSES_ADD.gives(
                    lambda pair_length, diameter_1, diameter_2, diameter_3: (
                        pair_length * diameter_1**5 * (diameter_2**-5 + diameter_3**-5)
                    )
                ),
                Mistake(
                    "shared the flow in proportion to 1/r",
                    "That is the rule for electric current. Here h = rQ², so add the square roots of D⁵/L.",
                    _equivalent_length(exponent=1),
                    wrong_idea=True,
                ),
                FOURTH_POWER.gives(_equivalent_length(power=4)),
            ],
        ),
        Step(
            "equivalent_diameter",
            "mm",
            lambda equivalent_length, length_1, pair_length, diameter_1: (
                ((length_1 + pair_length) / (length_1 / diameter_1**5 + equivalent_length / diameter_1**5)) ** (1 / 5)
            ),
            tolerance=0.01,  # a fifth root hides errors: 1 % in the diameter is 5 % in the loss
            mistakes=[
                FOURTH_POWER.gives(
                    lambda equivalent_length, length_1, pair_length, diameter_1: (
                        diameter_1 * ((length_1 + pair_length) / (length_1 + equivalent_length)) ** (1 / 4)
                    )
                ),
                Mistake(
                    "turned the ratio of the lengths upside down",
                    "For the same loss, a shorter pipe must be narrower. L/D⁵ is the same for both.",
                    lambda equivalent_length, length_1, pair_length, diameter_1: (
                        diameter_1 * ((length_1 + equivalent_length) / (length_1 + pair_length)) ** (1 / 5)
                    ),
                ),
            ],
        ),
        Step(
            "equivalent_flow",
            "L/s",
            lambda equivalent_diameter, fall, friction_factor, length_1, pair_length, g: math.sqrt(
                fall / _resistance(friction_factor, length_1 + pair_length, equivalent_diameter, g=g)
            ),
            also=[
                lambda equivalent_length, fall, friction_factor, length_1, diameter_1, g: math.sqrt(
                    fall / _resistance(friction_factor, length_1 + equivalent_length, diameter_1, g=g)
                )
            ],
            plausible=(20, 450),
            mistakes=[usual.FANNING.gives(times=0.5)],
        ),
    ],
    hints=[
        "In parallel the flow rates add at the same loss, so the values of √(D⁵/L) add.",
        "In series the losses add at the same flow rate, so the values of L/D⁵ add.",
    ],
)

duty_function = Function(
    title="The operating point",
    points=2,
    name="duty_discharge",
    unit="m**3/s",
    answer=lambda shutoff_head, free_delivery, lift, resistance: (
        free_delivery * math.sqrt(max(shutoff_head - lift, 0) / (shutoff_head + resistance * free_delivery**2))
    ),
    tolerance=0.005,
    practice={"three pumps": [(40.0, 0.08, 12.0, 5000.0), (25.0, 0.02, 18.0, 30000.0), (60.0, 0.3, 20.0, 450.0)]},
    hidden={
        "mostly lift": [(55.0, 0.05, 42.0, 3100.0), (120.0, 0.012, 95.0, 1.4e5), (18.0, 0.6, 11.5, 14.0)],
        "mostly friction": [(32.0, 0.11, 3.0, 9400.0), (8.0, 0.002, 0.9, 6e6), (75.0, 0.4, 10.0, 820.0)],
    },
    mistakes=[
        usual.NO_LIFT.gives(
            lambda shutoff_head, free_delivery, resistance: (
                (shutoff_head / (shutoff_head / free_delivery**2 + resistance)) ** 0.5
            )
        ),
        Mistake(
            "took the pump's head to be constant",
            "The pump gives its shut-off head only at no flow. Its head falls as Q rises.",
            lambda shutoff_head, lift, resistance: ((shutoff_head - lift) / resistance) ** 0.5,
            wrong_idea=True,
        ),
        usual.NO_ROOT.gives(
            lambda shutoff_head, free_delivery, lift, resistance: (
                (shutoff_head - lift) / (shutoff_head / free_delivery**2 + resistance)
            ),
            hint="Equating the two heads gives Q².",
        ),
    ],
    forbid=["operating_point"],
    hints=["Set the pump's head equal to the system's, and collect the two terms in Q² on one side."],
)

system_curve = Plot(
    title="A system curve",
    points=2,
    called="rising",
    given={
        "lift": between(3, 8, "m", "static lift", step=0.1),
        "length": between(25, 80, "m", step=1),
        "diameter": fixed(150, "mm", "diameter"),
        "friction_factor": between(0.018, 0.024, label="Darcy's friction factor"),
        "fittings": between(3, 7, label="sum of K, with the exit", step=0.5),
    },
    x=Axis("flow rate", "L/s"),
    y=Axis("head", "m"),
    curves=[
        Curve(
            "system curve",
            lambda x, lift, friction_factor, length, diameter, fittings, g: (
                lift + _resistance(friction_factor, length, diameter, fittings, g) * x**2
            ),
            span=(0.0, 0.05),
            mistakes=[
                usual.NO_LIFT.gives(
                    lambda x, friction_factor, length, diameter, fittings: (
                        _resistance(friction_factor, length, diameter, fittings) * x**2
                    )
                ),
                usual.EXIT_TWICE.gives(
                    lambda x, lift, friction_factor, length, diameter, fittings: (
                        lift + _resistance(friction_factor, length, diameter, fittings + 1) * x**2
                    )
                ),
                usual.DROPPED_TWO.gives(
                    lambda x, lift, friction_factor, length, diameter, fittings: (
                        lift + 2 * _resistance(friction_factor, length, diameter, fittings) * x**2
                    )
                ),
            ],
        )
    ],
    hints=[
        "Take several flow rates from 0 to 50 L/s, and find the velocity for each.",
        "What head does the pipeline need when the flow rate is almost zero? The curve starts there.",
    ],
)

siphon_crest = Problem(
    title="A siphon over an embankment",
    points=3,
    called="bank",
    given={
        "fall": between(3, 5, "m", "difference between the levels", step=0.1),
        "crest": between(1.5, 3.2, "m", "height of the crest above the upper level", step=0.1),
        "diameter": one_of([100, 125, 150], "mm", "diameter"),
        "length": between(22, 32, "m", "total length", step=1),
        "length_to_crest": between(7, 10, "m", "length from the inlet to the crest", step=0.5),
        "friction_factor": between(0.017, 0.021, label="Darcy's friction factor"),
        "entrance": fixed(0.8, label="K of the entrance"),
        "density": givens.WATER_DENSITY,
    },
    steps=[
        Step(
            "bank_velocity",
            "m/s",
            lambda fall, friction_factor, length, diameter, entrance, g: pf.mean_velocity(
                math.sqrt(fall / _resistance(friction_factor, length, diameter, entrance + 1, g)), diameter
            ),
            plausible=(2, 5.5),
            mistakes=[
                usual.NO_EXIT_LOSS.gives(
                    lambda fall, friction_factor, length, diameter, entrance: pf.mean_velocity(
                        math.sqrt(fall / _resistance(friction_factor, length, diameter, entrance)), diameter
                    )
                ),
                usual.NO_LOSS.gives(
                    lambda fall, g: math.sqrt(2 * g * fall),
                    hint="The difference in level must also supply the entrance loss and the friction loss.",
                ),
            ],
        ),
        Step(
            "bank_pressure",
            "kPa",
            lambda bank_velocity, crest, friction_factor, length_to_crest, diameter, entrance, density, g: (
                pf.siphon_pressure(
                    height=crest,
                    velocity=bank_velocity,
                    head_loss=pf.minor_loss(entrance + friction_factor * length_to_crest / diameter, bank_velocity, g),
                    density=density,
                    gravity=g,
                )
            ),
            signed=True,
            plausible=(-69, -20),
            mistakes=[
                Mistake(
                    "treated the water in the siphon as still",
                    "The grade line at the crest is below the upper level, by the losses so far and the velocity head.",
                    lambda crest, density, g: -density * g * crest,
                    wrong_idea=True,
                ),
                Mistake(
                    "mixed up the two grade lines",
                    "The pressure is measured from the hydraulic grade line, a velocity head below the energy line.",
                    lambda bank_velocity, crest, friction_factor, length_to_crest, diameter, entrance, density, g: (
                        -density * g * crest
                        - (entrance + friction_factor * length_to_crest / diameter) * density * bank_velocity**2 / 2
                    ),
                ),
                Mistake(
                    "gave the absolute pressure",
                    "Gauge pressure is measured from the atmosphere's, so here it is negative.",
                    lambda bank_velocity, crest, friction_factor, length_to_crest, diameter, entrance, density, g: (
                        101325
                        - density * g * crest
                        - (1 + entrance + friction_factor * length_to_crest / diameter) * density * bank_velocity**2 / 2
                    ),
                ),
            ],
        ),
    ],
    hints=[
        "From surface to surface, the difference in level equals the sum of the losses. That gives V.",
        "From the upper surface to the crest, count only the losses so far, and remember that the water is moving.",
    ],
)


def _use(aged: bool, whole: bool) -> Callable[..., float]:
    """The loss over the head available, as far as the ridge or for the `whole` main."""

    def use(
        upper_bore: float,
        lower_bore: float,
        upper_length: float,
        lower_length: float,
        demand: float,
        fall: float,
        ridge: float,
        roughness: float,
        growth: float,
        kinematic_viscosity: float,
        friction: Callable[..., float],
        g: float,
    ) -> float:
        wall, loss = roughness + 50 * growth * aged, 0.0
        for bore, length in [(upper_bore, upper_length), (lower_bore, lower_length)][: 1 + whole]:
            velocity = demand / (math.pi * bore**2 / 4)
            loss += friction(velocity * bore / kinematic_viscosity, wall / bore) * length / bore * velocity**2 / (2 * g)
        return loss / (fall if whole else ridge)

    return use


_STOCK = one_of([200, 250, 300, 350, 400, 450], "mm")

gravity_main = Design(
    title="Water for a town",
    points=4,
    called="town",
    given={
        "demand": between(30, 85, "L/s", "required flow rate", step=1),
        "upper_length": between(4000, 6000, "m", "length from the spring to the ridge", step=100),
        "lower_length": between(6000, 8000, "m", "length from the ridge to the town", step=100),
        "ridge": between(8, 14, "m", "depth of the pipe at the ridge below the spring's level", step=0.5),
        "fall": between(40, 70, "m", "depth of the town's reservoir level below the spring's", step=1),
        "roughness": fixed(0.26, "mm", "roughness when new"),
        "growth": between(0.025, 0.06, "mm", "growth of the roughness in each year", step=0.005),
        "kinematic_viscosity": formerly("viscosity", fixed(1.3e-6, "m**2/s", "kinematic viscosity")),
    },
    choices={"upper_bore": _STOCK, "lower_bore": _STOCK},
    requirements=[
        Requirement(
            _use(aged=False, whole=True),
            usual.TOO_NARROW.gives(hint="Even when new, the two losses exceed the difference in level."),
        ),
        Requirement(
            _use(aged=False, whole=False),
            Mistake(
                "let the grade line fall below the pipe", "Check the loss as far as the ridge, not just the total."
            ),
        ),
        Requirement(
            _use(aged=True, whole=True),
            Mistake(
                "sized the pipe for its roughness when new",
                "It works at first, but loses too much head after 50 years.",
            ),
        ),
        Requirement(
            _use(aged=True, whole=False),
            Mistake(
                "let the grade line fall below the pipe",
                "Check the loss as far as the ridge with the roughness after 50 years.",
            ),
        ),
    ],
    cost=lambda upper_bore, lower_bore, upper_length, lower_length: (
        upper_bore * upper_length + lower_bore * lower_length
    ),
    hints=[
        "The old pipe is the worse case, so find its roughness first. Then find each pipe's loss for each diameter.",
        "The ridge sets the smallest upper diameter. The lower pipe may use the head that is left.",
        "A wider upper pipe leaves more head for the lower one. Check whether that ever saves money.",
    ],
)


def _grade_line(below: int, exit_loss: int = 1) -> Callable[..., float]:
    """The line that runs `below` velocity heads under the energy line, worked back from the lower surface."""

    def line(
        x: float,
        upper_level: float,
        lower_level: float,
        entrance: float,
        friction_factor: float,
        length: float,
        diameter: float,
    ) -> float:
        kinetic = (upper_level - lower_level) / (entrance + friction_factor * length / diameter + exit_loss)
        return lower_level + (exit_loss - below + friction_factor * (length - x) / diameter) * kinetic

    return line


draw_the_lines = Plot(
    title="Draw the grade lines",
    points=3,
    called="link",
    given={
        "upper_level": between(8, 14, "m", "level of the upper surface, above the pipe", step=0.5),
        "lower_level": between(1.5, 3, "m", "level of the lower surface, above the pipe", step=0.5),
        "length": between(10, 18, "m", step=1),
        "diameter": one_of([125, 150], "mm", "diameter"),
        "friction_factor": between(0.02, 0.026, label="Darcy's friction factor", step=0.001),
        "entrance": one_of([0.5, 0.8], label="K of the entrance"),
    },
    x=Axis("distance", "m"),
    y=Axis("head", "m"),
    curves=[
        Curve(
            "energy line",
            _grade_line(below=0),
            span=lambda length: (0, length),
            mistakes=[
                usual.NO_EXIT_LOSS.gives(_grade_line(below=0, exit_loss=0)),
                Mistake(
                    "ran the energy line from surface to surface",
                    "It steps down at the entrance, and arrives one velocity head above the lower surface.",
                    lambda x, upper_level, lower_level, length: upper_level - (upper_level - lower_level) * x / length,
                    wrong_idea=True,
                ),
            ],
        ),
        Curve(
            "hydraulic grade line",
            _grade_line(below=1),
            span=lambda length: (0, length),
            mistakes=[usual.NO_EXIT_LOSS.gives(_grade_line(below=1, exit_loss=0))],
        ),
    ],
    hints=[
        "First find V²/2g: the difference in level is (K + fL/D + 1) times it.",
        "Both lines are straight, so each needs only its two ends.",
    ],
)


def _settled_factor(
    fall: float,
    length: float,
    diameter: float,
    fittings: float,
    roughness: float,
    kinematic_viscosity: float,
    friction: Callable[[float, float], float],
    g: float,
) -> float:
    factor = 0.03
    for _ in range(5):
        velocity = pf.mean_velocity(math.sqrt(fall / _resistance(factor, length, diameter, fittings, g)), diameter)
        factor = friction(velocity * diameter / kinematic_viscosity, roughness / diameter)
    return factor


tank_to_tank = Problem(
    title="Fittings, and an unknown f",
    points=3,
    called="drain",
    given={
        "fall": between(1.5, 6, "m", "difference in level", step=0.1),
        "length": between(15, 30, "m", step=1),
        "diameter": one_of([20, 25, 32, 40], "mm", "diameter"),
        "fittings": between(13, 22, label="ΣK, with the entrance and the exit", step=0.5),
        "roughness": fixed(0.15, "mm"),
        "kinematic_viscosity": fixed(1e-6, "m**2/s"),
    },
    steps=[
        Step(
            "drain_factor",
            "",
            _settled_factor,
            plausible=(0.025, 0.045),
            mistakes=[usual.FANNING.gives(times=0.25)],
        ),
        Step(
            "drain_flow",
            "L/s",
            lambda drain_factor, fall, length, diameter, fittings, g: math.sqrt(
                fall / _resistance(drain_factor, length, diameter, fittings, g)
            ),
            mistakes=[
                usual.MINOR_IS_SMALL.gives(
                    lambda drain_factor, fall, length, diameter, g: math.sqrt(
                        fall / _resistance(drain_factor, length, diameter, 0, g)
                    )
                ),
                usual.DROPPED_TWO.gives(times=0.5**0.5),
            ],
        ),
    ],
    hints=["Guess f = 0.02, and solve the energy equation for V. Then find Re and a better f, and repeat."],
)
