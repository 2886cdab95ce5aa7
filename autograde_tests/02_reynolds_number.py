"""References for lesson 02, the Reynolds number."""

import math

import pipeflow_lib as pf
from pipeflow_lib.exercises import (
    Axis,
    Choice,
    Curve,
    Derivation,
    Formula,
    Function,
    Mistake,
    Number,
    Option,
    Plot,
    Problem,
    Step,
    Written,
    between,
    fixed,
    formerly,
    one_of,
)
from pipeflow_lib.exercises import mistakes as usual

UPPER_CRITICAL = Mistake(
    "used the upper critical value in place of the lower", "Laminar flow is certain only up to Re = 2000."
)
MILLIPASCAL = Mistake("left the viscosity in mPa·s", "1 mPa·s, or one centipoise, is 0.001 Pa·s.")
TWO_BASES = usual.LN_FOR_LOG.gives(
    hint="Either base will do here, but it must be the same in the numerator and the denominator."
)

garden_hose = Number(
    title="A garden hose",
    called="hose",
    given={
        "diameter": one_of([12, 15, 19], "mm", "diameter"),
        "velocity": between(0.9, 2.2, "m/s", "mean velocity"),
        "density": fixed(999, "kg/m**3"),
        "dynamic_viscosity": formerly("viscosity", fixed(0.00114, "Pa*s", "dynamic viscosity")),
    },
    name="hose_reynolds",
    unit="",
    answer=lambda velocity, diameter, density, dynamic_viscosity: pf.reynolds_number(
        velocity, diameter, dynamic_viscosity / density
    ),
    plausible=(8000, 40000),
    mistakes=[
        usual.DYNAMIC_FOR_KINEMATIC.gives(
            lambda velocity, diameter, dynamic_viscosity: velocity * diameter / dynamic_viscosity
        ),
        usual.RADIUS_FOR_DIAMETER.gives(times=0.5),
        usual.MILLIMETRES.gives(times=1000),
    ],
    hints=["Which viscosity is measured in Pa·s?", "Re = ρVD/μ, with the diameter in metres."],
)

two_readings = Problem(
    title="The slope from two readings",
    points=2,
    called="rig",
    scenarios=[
        {
            "velocity_1": fixed(slow, "m/s", "first velocity"),
            "loss_1": fixed(loss, "m", "head loss at the first velocity"),
            "velocity_2": fixed(fast, "m/s", "second velocity"),
            "loss_2": between(low, high, "m", "head loss at the second velocity", step=0.01),
        }
        for slow, loss, fast, low, high in [
            (0.5, 0.42, 1.5, 2.95, 3.55),
            (0.6, 0.85, 1.5, 4.3, 5.05),
            (0.4, 0.18, 1.4, 1.66, 2.05),
            (0.5, 0.66, 1.6, 5.2, 6.35),
        ]
    ],
    given={"velocity_3": between(2.1, 2.7, "m/s", "third velocity", step=0.1)},
    steps=[
        Step(
            "loss_exponent",
            "",
            lambda velocity_1, velocity_2, loss_1, loss_2: math.log(loss_2 / loss_1, velocity_2 / velocity_1),
            plausible=(1.75, 2),
            mistakes=[
                Mistake(
                    "took the slope on ordinary axes",
                    "n is the slope of log h against log V, so take logarithms first.",
                    lambda velocity_1, velocity_2, loss_1, loss_2: (loss_2 / loss_1) / (velocity_2 / velocity_1),
                    wrong_idea=True,
                ),
                TWO_BASES.gives(times=math.log(10)),
                TWO_BASES.gives(times=1 / math.log(10)),
                Mistake(
                    "turned the slope upside down",
                    "The logarithm of the ratio of losses goes on top.",
                    lambda velocity_1, velocity_2, loss_1, loss_2: math.log(velocity_2 / velocity_1, loss_2 / loss_1),
                ),
            ],
        ),
        Step(
            "third_loss",
            "m",
            lambda loss_2, velocity_2, velocity_3, loss_exponent: loss_2 * (velocity_3 / velocity_2) ** loss_exponent,
            tolerance=0.03,  # the power magnifies any rounding of the exponent
            also=[
                lambda loss_1, velocity_1, velocity_3, loss_exponent: (
                    loss_1 * (velocity_3 / velocity_1) ** loss_exponent
                )
            ],
            mistakes=[
                Mistake(
                    "took a turbulent loss to be proportional to V",
                    "That is the laminar law. Raise the ratio of velocities to the power n.",
                    lambda loss_2, velocity_2, velocity_3: loss_2 * velocity_3 / velocity_2,
                    wrong_idea=True,
                )
            ],
        ),
    ],
    hints=["Dividing one reading by the other removes k.", "h₃/h₂ = (V₃/V₂)ⁿ, just as h₂/h₁ = (V₂/V₁)ⁿ."],
)

record_claim = Written(
    title="Designing for laminar flow at a high Re",
    points=2,
    rubric=[
        (1, "Accepts the fact, as an unstable upper critical value that needs a flow free of disturbances."),
        (1, "Rejects the proposal: only Re below 2000 is safe; the loss will be turbulent and the pump too weak."),
    ],
    hints=["Which of the two critical points is 50,000? What does it depend on, and what is a factory like?"],
)

reynolds_function = Function(
    title="Re from the flow rate",
    points=2,
    name="pipe_reynolds",
    serves=["fuel_reynolds"],
    answer=lambda discharge, diameter, density, dynamic_viscosity: pf.reynolds_number(
        pf.mean_velocity(discharge, diameter), diameter, dynamic_viscosity / density
    ),
    practice={"oil, water and air": [(5e-4, 0.1, 850.0, 0.0153), (3e-3, 0.04, 998.0, 1e-3), (0.2, 0.25, 1.2, 1.8e-5)]},
    hidden={
        "liquids": [(6.6e-7, 0.001, 990.0, 6.1e-4), (0.35, 0.6, 1000.0, 1.3e-3), (2e-3, 0.05, 1260.0, 1.4)],
        "gases": [(1.5, 0.5, 1.16, 1.86e-5), (4e-5, 0.006, 0.166, 1.96e-5), (0.03, 0.08, 8.3, 1.8e-5)],
    },
    mistakes=[
        usual.DYNAMIC_FOR_KINEMATIC.gives(
            lambda discharge, diameter, dynamic_viscosity: 4 * discharge / (math.pi * diameter * dynamic_viscosity)
        ),
        usual.RADIUS_FOR_DIAMETER.gives(times=0.25, hint="The area is πD²/4, not πD²."),
        usual.RADIUS_FOR_DIAMETER.gives(times=0.5),
        usual.VELOCITY_FOR_DISCHARGE.gives(
            lambda discharge, diameter, density, dynamic_viscosity: density * discharge * diameter / dynamic_viscosity,
            hint="Divide the flow rate by the area first.",
        ),
    ],
    forbid=["reynolds_number", "Reynolds"],
    hints=["Find the mean velocity from the flow rate and the area.", "With μ, the density goes on top: ρVD/μ."],
)

narrowing = Choice(
    title="Into a narrower pipe",
    options=[
        Option(
            "It doubles.",
            why="V is multiplied by four and D by a half. At a fixed flow rate, Re is proportional to 1/D.",
        ),
        Option(
            "It halves.",
            Mistake("held the velocity fixed instead of the flow rate", "The same water has to cross a smaller area."),
        ),
        Option("It stays the same.", usual.DIAMETER_RATIO),
        Option(
            "It is four times as large.",
            Mistake(
                "changed V but not D in the Reynolds number", "The velocity is four times as large. What else is in Re?"
            ),
        ),
    ],
    hints=["What happens to the area, and so to V? Then look at the product VD."],
)

fuel_line = Problem(
    title="A fuel line",
    points=3,
    called="fuel",
    given={
        "diameter": one_of([50, 65, 80], "mm", "diameter"),
        "discharge": between(1.2, 2.4, "L/s", "flow rate"),
        "specific_gravity": between(0.86, 0.93, step=0.01),
        "dynamic_viscosity": formerly("viscosity", between(35, 80, "mPa*s", "dynamic viscosity", step=1)),
    },
    steps=[
        Step(
            "fuel_viscosity",
            "m**2/s",
            lambda dynamic_viscosity, specific_gravity: dynamic_viscosity / (1000 * specific_gravity),
            mistakes=[
                usual.DYNAMIC_FOR_KINEMATIC.gives(lambda dynamic_viscosity: dynamic_viscosity),
                Mistake(
                    "missed one of two factors of 1000",
                    "The density is 1000 times the specific gravity, and 1 mPa·s is 0.001 Pa·s.",
                    times=1000,
                ),
            ],
        ),
        Step(
            "fuel_reynolds",
            "",
            lambda discharge, diameter, fuel_viscosity: pf.reynolds_number(
                pf.mean_velocity(discharge, diameter), diameter, fuel_viscosity
            ),
            plausible=(150, 1800),
            mistakes=[
                usual.LITRES.gives(times=1000),
                usual.RADIUS_FOR_DIAMETER.gives(times=0.5),
                usual.RADIUS_FOR_DIAMETER.gives(times=0.25, hint="The area is πD²/4, not πD²."),
            ],
        ),
        Step(
            "fuel_limit",
            "L/s",
            lambda diameter, fuel_viscosity: (
                pf.LAMINAR_LIMIT * fuel_viscosity / diameter * pf.circle_section(diameter).area
            ),
            also=[lambda discharge, fuel_reynolds: discharge * pf.LAMINAR_LIMIT / fuel_reynolds],
            mistakes=[
                UPPER_CRITICAL.gives(times=2, hint="Or did you put R for D in Re? Either doubles the limit."),
                usual.OTHER_CRITICAL.gives(times=1.15),
                usual.VELOCITY_FOR_DISCHARGE.gives(lambda diameter, fuel_viscosity: 2000 * fuel_viscosity / diameter),
            ],
        ),
    ],
    hints=[
        "ρ = 1000 s, and ν = μ/ρ with μ in Pa·s.",
        "Re = 4Q/(πDν). For the limit, set Re to 2000 and solve for Q, which comes out in m³/s.",
    ],
)

tube_bundle = Derivation(
    title="The Reynolds number in a bundle of tubes",
    points=3,
    symbols={"M": "kg/s", "n": "", "D": "m", "rho": "kg/m^3", "mu": "Pa*s"},
    steps=[
        Formula(
            "bundle_velocity",
            "V",
            "m/s",
            "4 M/(n rho pi D^2)",
            mistakes={
                Mistake("sent the whole flow through one tube", "Each tube carries M/n."): "4 M/(rho pi D^2)",
                usual.RADIUS_FOR_DIAMETER: "M/(n rho pi D^2)",
            },
        ),
        Formula(
            "bundle_reynolds",
            "Re",
            "",
            "4 M/(n pi D mu)",
            method="rho V D/mu",
            mistakes={usual.DYNAMIC_FOR_KINEMATIC: "V D/mu"},
        ),
        Formula(
            "bundle_count",
            "n_c",
            "",
            "M/(500 pi D mu)",
            method="n Re/2000",
            mistakes={usual.OTHER_CRITICAL: "n Re/2300"},
        ),
    ],
    hints=["The mass flow rate in one tube is ρ times V times its area.", "Put your V into Re = ρVD/μ."],
)

critical_plot = Plot(
    title="The critical velocity of water",
    section="Calculating the Reynolds number",
    points=2,
    called="glass",
    given={"diameter": between(6, 32, "mm", "diameter")},
    x=Axis("temperature", "degC"),
    y=Axis("critical velocity", "m/s"),
    curves=[
        Curve(
            "critical velocity",
            lambda x, diameter: pf.LAMINAR_LIMIT / pf.reynolds_number(1, diameter, pf.water(x).kinematic_viscosity),
            span=(5, 90),
            mistakes=[
                usual.RADIUS_FOR_DIAMETER.gives(times=2, hint="Or did you take 4000 for 2000? Either doubles V."),
                usual.OTHER_CRITICAL.gives(times=1.15),
                usual.DYNAMIC_FOR_KINEMATIC.gives(lambda x, diameter: 2000 * pf.water(x).dynamic_viscosity / diameter),
            ],
        )
    ],
    hints=[
        "Solve VD/ν = 2000 for V, with D in metres.",
        "Start from t = np.linspace(5, 90). Then plt.plot, plt.xlabel and plt.ylabel.",
    ],
)

cooler = Problem(
    title="Keeping a cooler turbulent",
    section="Calculating the Reynolds number",
    points=3,
    called="bundle",
    given={
        "tubes": between(12, 48, "", "number of tubes", step=2),
        "diameter": one_of([8, 10, 12, 14], "mm", "diameter of each tube"),
        "density": fixed(1060, "kg/m**3"),
        "warm_dynamic_viscosity": formerly(
            "warm_viscosity", between(1.6, 2.6, "mPa*s", "dynamic viscosity when warm", step=0.1)
        ),
        "cold_dynamic_viscosity": formerly(
            "cold_viscosity", between(6, 11, "mPa*s", "dynamic viscosity when cold", step=0.1)
        ),
    },
    steps=[
        Step(
            "cooler_velocity",
            "m/s",
            lambda diameter, density, warm_dynamic_viscosity: (
                pf.TURBULENT_LIMIT / pf.reynolds_number(1, diameter, warm_dynamic_viscosity / density)
            ),
            plausible=(0.4, 1.5),
            mistakes=[
                usual.DYNAMIC_FOR_KINEMATIC.gives(times=1060),
                MILLIPASCAL.gives(times=1000),
                usual.RADIUS_FOR_DIAMETER.gives(times=2),
                Mistake(
                    "took the flow to be turbulent from Re = 2000",
                    "That is where laminar flow stops being certain. The cooler needs 4000.",
                    times=0.5,
                ),
            ],
        ),
        Step(
            "cooler_discharge",
            "L/s",
            lambda cooler_velocity, diameter, tubes: tubes * cooler_velocity * pf.circle_section(diameter).area,
            mistakes=[
                Mistake(
                    "found the flow rate of one tube only",
                    "The pump supplies all the tubes at once.",
                    lambda cooler_velocity, diameter: cooler_velocity * math.pi * diameter**2 / 4,
                ),
                usual.RADIUS_FOR_DIAMETER.gives(times=4, hint="The area is πD²/4, not πD²."),
            ],
        ),
        Step(
            "startup_reynolds",
            "",
            lambda cooler_velocity, diameter, density, cold_dynamic_viscosity: pf.reynolds_number(
                cooler_velocity, diameter, cold_dynamic_viscosity / density
            ),
            plausible=(500, 1900),
            mistakes=[
                usual.DYNAMIC_FOR_KINEMATIC.gives(times=1 / 1060),
                Mistake(
                    "thought that a more viscous fluid has a higher Re",
                    "Viscosity is in the denominator of the Reynolds number.",
                    lambda warm_dynamic_viscosity, cold_dynamic_viscosity: (
                        4000 * cold_dynamic_viscosity / warm_dynamic_viscosity
                    ),
                    wrong_idea=True,
                ),
            ],
        ),
    ],
    hints=[
        "Calculate the Reynolds number for one tube, with its diameter and its velocity.",
        "Solve ρVD/μ = 4000 for V. The same flow rate means the same V on a cold start.",
    ],
)
