"""References for lesson 03, the hydraulic radius."""

import math

import pipeflow_lib as pf
from pipeflow_lib.exercises import (
    Choice,
    Derivation,
    Design,
    Formula,
    Function,
    Mistake,
    Number,
    Option,
    Problem,
    Requirement,
    Step,
    Symbol,
    Written,
    between,
    fixed,
    formerly,
    givens,
    one_of,
)
from pipeflow_lib.exercises import mistakes as usual

TWICE_THE_RADIUS = Mistake(
    "took the hydraulic diameter to be twice the hydraulic radius", "Despite the names, it is four times: 4A/P."
)
IN_DEGREES = Mistake("left the angle in degrees", "θ − sin θ, and an arc as angle × radius, hold only in radians.")
HALF_ANGLE = Mistake("used half the angle", "The arccos gives θ/2. Double it.")

air_duct = Number(
    title="An air duct",
    called="duct",
    given={"width": between(500, 900, "mm", step=10), "height": between(150, 300, "mm", step=10)},
    name="duct_diameter",
    unit="mm",
    answer=lambda width, height: pf.rectangle_section(width, height).hydraulic_diameter,
    mistakes=[
        usual.HYDRAULIC_RADIUS.gives(times=0.25),
        TWICE_THE_RADIUS.gives(times=0.5),
        Mistake("counted only two of the four walls", "The perimeter goes all the way round the duct.", times=2),
        Mistake(
            "found the circle of equal area",
            "The hydraulic diameter matches the ratio of area to perimeter, not the area.",
            lambda width, height: math.sqrt(4 * width * height / math.pi),
            wrong_idea=True,
        ),
    ],
    hints=[
        "Find the area and the perimeter first. How many walls does the air touch?",
        "The hydraulic diameter is 4A/P.",
    ],
)


def _trapezium(bed_width: float, depth: float, side_run: float) -> tuple[float, float, float]:
    """Area, wetted perimeter and the width of the surface."""
    surface = bed_width + 2 * side_run * depth
    return (bed_width + surface) / 2 * depth, bed_width + 2 * depth * math.hypot(1, side_run), surface


def _with_surface(bed_width: float, depth: float, side_run: float) -> float:
    area, perimeter, surface = _trapezium(bed_width, depth, side_run)
    return area / (perimeter + surface)


channel_function = Function(
    title="A canal with sloping banks",
    points=2,
    name="trapezium_radius",
    unit="m",
    answer=lambda bed_width, depth, side_run: pf.hydraulic_radius(*_trapezium(bed_width, depth, side_run)[:2]),
    practice={"rectangles": [(7.0, 4.0, 0.0), (2.0, 0.5, 0.0)], "sloping banks": [(3.0, 1.0, 2.0), (1.0, 1.5, 0.5)]},
    hidden={
        "rectangles": [(4.5, 1.2, 0.0), (0.6, 0.9, 0.0)],
        "steep banks": [(2.5, 1.8, 0.75), (0.8, 1.1, 0.4)],
        "gentle banks": [(12.0, 2.6, 1.5), (0.4, 0.7, 3.0), (5.0, 2.2, 2.5)],
    },
    mistakes=[
        usual.FREE_SURFACE.gives(_with_surface),
        usual.HYDRAULIC_RADIUS.gives(
            times=4, hint="This question asks for the hydraulic radius. Return A/P, without the 4."
        ),
        Mistake(
            "measured the banks vertically",
            "The water touches the whole sloping length of each bank. Use Pythagoras.",
            lambda bed_width, depth, side_run: _trapezium(bed_width, depth, side_run)[0] / (bed_width + 2 * depth),
        ),
        Mistake(
            "left the triangles out of the area",
            "There is water above each sloping bank as well as above the bed.",
            lambda bed_width, depth, side_run: bed_width * depth / _trapezium(bed_width, depth, side_run)[1],
        ),
    ],
    hints=[
        "Under water, each bank rises by the depth y, and runs outwards by k × y.",
        "The area is a rectangle and two triangles. The wetted perimeter is the bed and the two sloping banks.",
    ],
)

half_full = Choice(
    title="Half full",
    options=[
        Option(
            "It has halved, like the depth.",
            Mistake("counted dry wall as wetted", "The area has halved. How much of the wall is still under water?"),
        ),
        Option("It has not changed.", why="The area and the wetted perimeter have both halved, so A/P is still D/4."),
        Option("It has fallen to about 0.6 of what it was.", usual.FREE_SURFACE),
        Option(
            "It has doubled, since half the wall is dry.",
            Mistake("changed the perimeter but not the area", "A is the area of the water, not of the pipe."),
        ),
    ],
    hints=["Write down A and P for a half circle of water. Which of its edges is solid wall?"],
)


def _segment(diameter: float, angle: float) -> float:
    return diameter**2 / 8 * (angle - math.sin(angle))


sewer = Problem(
    title="A sewer, partly full",
    points=3,
    called="drain",
    scenarios=[
        {"diameter": fixed(bore, "mm", "diameter"), "depth": between(low, high, "mm", "depth of water")}
        for bore, low, high in [(300, 180, 230), (450, 110, 180), (600, 360, 460), (750, 190, 300), (900, 540, 690)]
    ],
    unasked={"angle": lambda diameter, depth: 2 * pf.part_full_section(diameter, depth).wetted_perimeter / diameter},
    steps=[
        Step(
            "sewer_area",
            "m**2",
            _segment,
            mistakes=[
                usual.RADIUS_FOR_DIAMETER.gives(times=0.25),
                Mistake(
                    "took the area of the full pipe",
                    "Only the segment below the surface carries water.",
                    lambda diameter: math.pi * diameter**2 / 4,
                    wrong_idea=True,
                ),
                HALF_ANGLE.gives(lambda diameter, angle: _segment(diameter, angle / 2)),
                IN_DEGREES.gives(lambda diameter, angle: diameter**2 / 8 * (math.degrees(angle) - math.sin(angle))),
                Mistake(
                    "took the whole sector for the area",
                    "Allow for the triangle between the centre and the water's surface. "
                    "(If θ is in radians and your calculator is set to degrees, sin θ comes out near zero.)",
                    lambda diameter, depth: pf.part_full_section(diameter, depth).wetted_perimeter * diameter / 4,
                ),
            ],
        ),
        Step(
            "sewer_perimeter",
            "m",
            lambda diameter, angle: angle * diameter / 2,
            mistakes=[
                usual.FREE_SURFACE.gives(
                    lambda diameter, depth: (
                        pf.part_full_section(diameter, depth).wetted_perimeter
                        + 2 * math.sqrt(depth * (diameter - depth))
                    )
                ),
                usual.RADIUS_FOR_DIAMETER.gives(times=2, hint="An arc is its angle times the radius."),
                Mistake(
                    "took the whole circumference as wetted",
                    "The wall above the surface is dry.",
                    lambda diameter: math.pi * diameter,
                    wrong_idea=True,
                ),
                HALF_ANGLE.gives(times=0.5),
                IN_DEGREES.gives(times=180 / math.pi),
            ],
        ),
        Step(
            "sewer_radius",
            "m",
            lambda sewer_area, sewer_perimeter: pf.hydraulic_radius(sewer_area, sewer_perimeter),
            mistakes=[
                usual.HYDRAULIC_RADIUS.gives(
                    times=4, hint="This question asks for the hydraulic radius. Give A/P, without the 4."
                )
            ],
        ),
    ],
    hints=["Begin with θ = 2 arccos(1 − 2y/D).", "Put the diameter in metres, and keep θ in radians for both A and P."],
)

v_channel = Derivation(
    title="A V-shaped channel",
    points=3,
    symbols={"y": "m", "theta": Symbol("", 0.2, 1.3)},
    steps=[
        Formula(
            "vee_area",
            "A",
            "m^2",
            "y^2 tan(theta)",
            mistakes={
                Mistake("measured the angle from the horizontal", "Here θ is from the vertical."): "y^2/tan(theta)"
            },
        ),
        Formula(
            "vee_perimeter",
            "P",
            "m",
            "2 y/cos(theta)",
            mistakes={
                usual.FREE_SURFACE: "2 y/cos(theta) + 2 y tan(theta)",
                Mistake("measured the angle from the horizontal", "Here θ is from the vertical."): "2 y/sin(theta)",
            },
        ),
        Formula("vee_diameter", "D_h", "m", "2 y sin(theta)", method="4 A/P", mistakes={usual.HYDRAULIC_RADIUS: "A/P"}),
    ],
    hints=["Half of the section is a right-angled triangle of height y.", "The hydraulic diameter is 4A/P."],
)

jacket = Problem(
    title="A water jacket",
    points=4,
    called="exchanger",
    scenarios=[
        {
            "shell": fixed(shell, "mm", "inside diameter of the shell"),
            "tube": fixed(tube, "mm", "outside diameter of the tube"),
            "discharge": between(low, high, "L/s", "flow rate", step=0.05),
        }
        for shell, tube, low, high in [(40, 25, 0.8, 1.5), (52, 34, 1.2, 2.4), (63, 42, 1.7, 3.4), (78, 48, 3, 5.5)]
    ],
    given={
        "length": between(6, 18, "m", step=0.5),
        "friction_factor": between(0.028, 0.034, step=0.001),
        "kinematic_viscosity": givens.WATER_VISCOSITY,
    },
    steps=[
        Step(
            "jacket_diameter",
            "mm",
            lambda shell, tube: pf.annulus_section(shell, tube).hydraulic_diameter,
            mistakes=[
                usual.HYDRAULIC_RADIUS.gives(times=0.25),
                usual.RADIUS_FOR_DIAMETER.gives(times=0.5, hint="That is the gap. 4A/P is twice the gap."),
                Mistake(
                    "left out the inner wall",
                    "The water touches the tube as well as the shell.",
                    lambda shell, tube: (shell**2 - tube**2) / shell,
                ),
            ],
        ),
        Step(
            "jacket_velocity",
            "m/s",
            lambda discharge, shell, tube: discharge / pf.annulus_section(shell, tube).area,
            plausible=(0.8, 2.2),
            mistakes=[
                usual.LITRES.gives(times=1000),
                Mistake(
                    "took the area from the hydraulic diameter",
                    "V is the flow rate divided by the true area of the annulus.",
                    lambda discharge, shell, tube: pf.mean_velocity(discharge, shell - tube),
                    wrong_idea=True,
                ),
                Mistake(
                    "used the whole area of the shell",
                    "The tube takes up part of that area.",
                    lambda discharge, shell: pf.mean_velocity(discharge, shell),
                ),
            ],
        ),
        Step(
            "jacket_reynolds",
            "",
            lambda jacket_velocity, jacket_diameter, kinematic_viscosity: pf.reynolds_number(
                jacket_velocity, jacket_diameter, kinematic_viscosity
            ),
            plausible=(1e4, 1e5),
            mistakes=[usual.HYDRAULIC_RADIUS.gives(times=0.25)],
        ),
        Step(
            "jacket_loss",
            "m",
            lambda friction_factor, length, jacket_diameter, jacket_velocity, g: pf.darcy_weisbach(
                friction_factor, length, jacket_diameter, jacket_velocity, g
            ),
            mistakes=[usual.HYDRAULIC_RADIUS.gives(times=4), usual.DROPPED_TWO.gives(times=2)],
        ),
    ],
    hints=[
        "Two walls are wetted. The area of the flow is the shell's circle minus the tube's.",
        "The true area gives V. The hydraulic diameter, in metres, goes into Re and into the loss.",
    ],
)

cold_plate = Problem(
    title="Square cooling channels",
    points=3,
    called="plate",
    given={
        "side": one_of([0.8, 1.0, 1.2], "mm", "side of the square"),
        "length": between(0.25, 0.45, "m", step=0.01),
        "velocity": between(0.3, 0.7, "m/s", "mean velocity", step=0.01),
        "density": fixed(1060, "kg/m**3"),
        "dynamic_viscosity": formerly("viscosity", between(0.0025, 0.004, "Pa*s", "dynamic viscosity", step=0.0001)),
    },
    steps=[
        Step(
            "plate_reynolds",
            "",
            lambda velocity, side, dynamic_viscosity, density: pf.reynolds_number(
                velocity, pf.rectangle_section(side, side).hydraulic_diameter, dynamic_viscosity / density
            ),
            plausible=(50, 400),
            mistakes=[usual.HYDRAULIC_RADIUS.gives(times=0.25), usual.DYNAMIC_FOR_KINEMATIC.gives(times=1 / 1060)],
        ),
        Step(
            "plate_factor",
            "",
            lambda plate_reynolds: pf.rectangle_laminar_constant(1) / plate_reynolds,
            mistakes=[
                Mistake(
                    "used the round pipe's 64 for another shape",
                    "In laminar flow each shape has its own value of f Re.",
                    lambda plate_reynolds: 64 / plate_reynolds,
                    wrong_idea=True,
                ),
                usual.FANNING.gives(
                    times=0.25, hint="Some tables give f Re = 14.23 for a square. Darcy's f is four times that."
                ),
            ],
        ),
        Step(
            "plate_drop",
            "kPa",
            lambda plate_factor, length, side, velocity, density: (
                density * pf.GRAVITY * pf.darcy_weisbach(plate_factor, length, side, velocity)
            ),
            mistakes=[
                usual.HYDRAULIC_RADIUS.gives(times=4),
                usual.HEAD_FOR_PRESSURE.gives(times=1000 / (1060 * pf.GRAVITY)),
            ],
        ),
    ],
    hints=["What is 4A/P for a square? And which regime is this?", "Take f Re from the table. Then Δp = ρgh, in Pa."],
)

two_books = Written(
    title="Two Reynolds numbers",
    section="Reynolds number and head loss",
    points=2,
    rubric=[
        (3, "Says that 2000 goes with 4R_h (500 with R_h), so that Re is 6000 and the flow is not laminar."),
        (1, "Says that the hydraulic radius of a wide sheet is its depth."),
    ],
    hints=["Which length was in the Reynolds number when the limit of 2000 was found? How does it compare with A/P?"],
)


def _share_of_allowance(
    ceiling_width: float,
    ceiling_height: float,
    discharge: float,
    length: float,
    friction_factor: float,
    density: float,
    allowance: float,
) -> float:
    section = pf.rectangle_section(ceiling_width, ceiling_height)
    head = pf.darcy_weisbach(friction_factor, length, section.hydraulic_diameter, discharge / section.area)
    return float(density * pf.GRAVITY * head / allowance)


ceiling_duct = Design(
    title="A duct above a ceiling",
    section="Reynolds number and head loss",
    points=3,
    called="office",
    given={
        "discharge": between(0.55, 0.9, "m**3/s", "flow rate", step=0.01),
        "length": between(25, 40, "m", step=1),
        "space": one_of([230, 280, 330], "mm", "height available"),
        "allowance": between(30, 45, "Pa", "greatest pressure drop", step=1),
        "friction_factor": fixed(0.019),
        "density": fixed(1.2, "kg/m**3"),
    },
    choices={
        "ceiling_width": one_of(range(300, 1001, 50), "mm"),
        "ceiling_height": one_of(range(150, 401, 50), "mm"),
    },
    requirements=[
        Requirement(
            lambda ceiling_height, space: ceiling_height / space,
            Mistake("chose a duct too tall for the space", "Compare its height with the height available."),
        ),
        Requirement(
            _share_of_allowance,
            Mistake(
                "chose a duct that loses too much pressure",
                "Take V from the true area, and put the hydraulic diameter in L/D.",
            ),
        ),
    ],
    cost=lambda ceiling_width, ceiling_height: pf.rectangle_section(ceiling_width, ceiling_height).wetted_perimeter,
    hints=[
        "For a given perimeter, which rectangle has the largest area? Start from the tallest duct that fits.",
        "For each width, find V, the hydraulic diameter and Δp = f (L/D) ρV²/2. In the notebook, use a for loop.",
    ],
)
