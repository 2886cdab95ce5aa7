"""References for lesson 00, getting started: one easy exercise of each kind."""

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
    Selection,
    Step,
    Written,
    between,
    fixed,
    formerly,
    one_of,
)
from pipeflow_lib.exercises import mistakes as usual

NO_QUARTER = usual.RADIUS_FOR_DIAMETER.gives(hint="The area is πR², which is πD²/4.")

area_function = Function(
    title="The area of a pipe",
    name="pipe_area",
    unit="m**2",
    answer=lambda diameter: pf.circle_section(diameter).area,
    practice={"three diameters": [(0.02,), (0.1,), (1.5,)]},
    hidden={"other diameters": [(0.004,), (0.065,), (0.6,), (2.4,)]},
    mistakes=[
        NO_QUARTER.gives(times=4),
        Mistake(
            "found the circumference",
            "An area is proportional to the square of the diameter.",
            lambda diameter: pf.circle_section(diameter).wetted_perimeter,
            wrong_idea=True,
        ),
    ],
    forbid=["circle_section"],
    hints=["π is np.pi, and a square is **2.", "Keep your line indented, and begin it with return."],
)

bath_time = Problem(
    title="Waiting for hot water",
    points=3,
    called="bath",
    given={
        "diameter": one_of([16, 20, 22], "mm"),
        "discharge": between(0.2, 0.38, "L/s", "flow rate", step=0.01),
        "length": between(6, 18, "m", "length of pipe from the boiler", step=0.5),
    },
    steps=[
        Step(
            "bath_area",
            "m**2",
            lambda diameter: pf.circle_section(diameter).area,
            mistakes=[
                NO_QUARTER.gives(times=4),
                Mistake(
                    "left a length in millimetres", "Divide it by 1000 to get metres before you use it.", times=1e6
                ),
            ],
        ),
        Step(
            "bath_velocity",
            "m/s",
            lambda discharge, bath_area: discharge / bath_area,
            plausible=(0.5, 2),
            mistakes=[usual.LITRES.gives(times=1000)],
        ),
        Step(
            "bath_wait",
            "s",
            lambda length, bath_velocity: length / bath_velocity,
            mistakes=[Mistake("gave the time in minutes", "It is wanted in seconds.", times=1 / 60)],
        ),
    ],
    hints=[
        "Divide the diameter by 1000 to get metres, and the flow rate by 1000 to get m³/s.",
        "Velocity is flow rate divided by area. Time is length divided by velocity.",
    ],
)

syrup = Number(
    title="From one viscosity to the other",
    called="sample",
    given={
        "dynamic_viscosity": formerly("viscosity", between(0.12, 0.35, "Pa*s", "dynamic viscosity")),
        "density": fixed(1320, "kg/m**3"),
    },
    name="syrup_viscosity",
    unit="m**2/s",
    answer=lambda dynamic_viscosity, density: dynamic_viscosity / density,
    mistakes=[
        usual.DYNAMIC_FOR_KINEMATIC.gives(lambda dynamic_viscosity: dynamic_viscosity),
        Mistake(
            "multiplied by the density",
            "The kinematic viscosity is the dynamic one divided by the density.",
            lambda dynamic_viscosity, density: dynamic_viscosity * density,
        ),
    ],
    hints=["ν = μ/ρ. In the notebook, the table's variables are sample.dynamic_viscosity and sample.density."],
)

ranking = Choice(
    title="The smallest kinematic viscosity",
    options=[
        Option("Air.", usual.DYNAMIC_FOR_KINEMATIC.gives(hint="Air has the smallest μ. Now divide by the density.")),
        Option("The oil.", Mistake("took a slippery liquid for a thin one", "Oil lubricates because it is viscous.")),
        Option("Water.", why="Its μ is 55 times that of air, but its density is 830 times as great."),
    ],
    hints=["Read the right-hand graph above. In the notebook, you can also print pf.air(20).kinematic_viscosity."],
)

filling_formula = Derivation(
    title="A formula for the filling time",
    points=2,
    symbols={"D": "m", "V": "m/s", "W": "m^3"},
    steps=[
        Formula("filling_flow", "Q", "m^3/s", "pi D^2 V/4", mistakes={usual.RADIUS_FOR_DIAMETER: "pi D^2 V"}),
        Formula("filling_time", "t", "s", "4 W/(pi D^2 V)", method="W/Q"),
    ],
    hints=["The flow rate is the velocity times the area.", "Put your formula for Q into t = W/Q."],
)

ready_for_si = Selection(
    title="Ready for SI",
    options=[
        Option("A diameter of 0.05 m", why="The metre is the SI unit of length."),
        Option("A flow rate of 3 L/s", usual.LITRES),
        Option(
            "A viscosity of 1 mPa·s",
            Mistake("overlooked the prefix of a unit", "The m of mPa·s means one thousandth, so this is 0.001 Pa·s."),
        ),
        Option("A pressure of 2000 Pa", why="One pascal is 1 kg/(m·s²)."),
    ],
    hints=["Look for litres, and for prefixes such as m and k."],
)

velocity_plot = Plot(
    title="Velocity against diameter",
    called="tap",
    given={"discharge": between(0.2, 0.5, "L/s", "flow rate")},
    x=Axis("diameter", "mm"),
    y=Axis("mean velocity", "m/s"),
    curves=[
        Curve(
            "mean velocity",
            lambda x, discharge: pf.mean_velocity(discharge, x),
            span=(0.015, 0.04),
            mistakes=[usual.LITRES.gives(times=1000), NO_QUARTER.gives(times=0.25)],
        )
    ],
    hints=[
        "Find V = Q/A for diameters from 15 to 40 mm. In the notebook, np.linspace(15, 40) makes them.",
        "Use metres in the formula, but millimetres on the axis.",
    ],
)

quiet_pipe = Design(
    title="A quiet pipe",
    called="house",
    # Each range lies well inside one stock size, so that rounding cannot change the choice.
    scenarios=[
        {"discharge": between(low, high, "L/s", "flow rate", step=0.01)}
        for low, high in [(0.29, 0.44), (0.51, 0.69), (0.79, 1.14), (1.29, 1.78), (2.0, 2.8)]
    ],
    choices={"quiet_bore": one_of([15, 20, 25, 32, 40, 50, 65], "mm")},
    requirements=[
        Requirement(
            lambda quiet_bore, discharge: pf.mean_velocity(discharge, quiet_bore) / 1.5,
            Mistake("overlooked the limit on velocity", "In that pipe the water moves faster than 1.5 m/s."),
        )
    ],
    cost=lambda quiet_bore: quiet_bore,
    hints=["Find the velocity in each size of pipe. Which is the smallest pipe in which it is low enough?"],
)

cold_morning = Written(
    title="A cold morning",
    rubric=[
        (1, "Says that cold oil is much more viscous, and so flows less readily."),
        (1, "Quotes a cold and a warm viscosity with units, such as 0.30 Pa·s at 0 °C and 0.027 Pa·s at 40 °C."),
    ],
    hints=["Compare the oil's dynamic viscosity at 0 °C and at 40 °C."],
)
