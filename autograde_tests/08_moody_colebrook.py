"""References for lesson 08, the Moody diagram and Colebrook's equation."""

import math

import numpy as np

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
    Selection,
    Step,
    Written,
    between,
    fixed,
    givens,
    one_of,
)
from pipeflow_lib.exercises import mistakes as usual
from pipeflow_lib.exercises.references import Reference

INVERSE_ROOT = Mistake("gave 1/√f in place of f", "The equation gives 1/√f. Square that, and invert it.")
ROOT = Mistake("gave √f in place of f", "Inverting 1/√f leaves √f, which you must still square.")
EXPLICIT = Mistake(
    "used an explicit approximation in place of Colebrook's equation",
    "It is a good first guess, but it can be wrong by 1 to 3 %. Iterate from it until f stops changing.",
    wrong_idea=True,
)


def _passes(
    count: int = 40,
    slope: float = 2 / math.log(10),
    rough: float = 3.7,
    viscous: float = 2.51,
    start: float = 0.02,
    root_power: float = 0.5,
) -> Reference:
    """Colebrook's iteration, with a student's constants and patience."""

    def solve(reynolds: float, relative_roughness: float) -> float:
        factor = start
        for _ in range(count):
            factor = (slope * math.log(relative_roughness / rough + viscous / (reynolds * factor**root_power))) ** -2
        return factor

    return solve


def _by(method: str) -> Reference:
    return lambda reynolds, relative_roughness: pf.friction_factor(reynolds, relative_roughness, method)


def _roughness_by_ln(friction_factor: float, reynolds: float, diameter: float) -> float:
    """Colebrook's equation turned round in its 0.86 ln form, which gives a roughness about 6 % lower."""
    root = math.sqrt(friction_factor)
    return 3.7 * diameter * (math.exp(-1 / (0.86 * root)) - 2.51 / (reynolds * root))


def _grown(roughness_now: float, new_roughness: float, age: float, period: float) -> float:
    return new_roughness + (roughness_now - new_roughness) * (age + period) / age


corroded_oil_line = Choice(
    title="A corroded oil line",
    options=[
        Option("It becomes four times as large, as the roughness does.", usual.LAMINAR_ROUGHNESS),
        Option("It rises by nearly half, as the curves for those two ratios show.", usual.LAMINAR_ROUGHNESS),
        Option(
            "It cannot be predicted, because the flow becomes turbulent.",
            Mistake(
                "expected turbulence far below the critical Reynolds number",
                "At Re = 800 viscosity removes any disturbance that the wall makes.",
            ),
        ),
        Option("It stays the same.", why="The flow is laminar, and f = 64/Re for every roughness."),
    ],
    hints=["Find Re = 800 on the chart. How many curves are there above it?"],
)

read_the_chart = Problem(
    title="Reading the chart",
    points=3,
    called="pipe",
    given={"roughness": givens.STEEL_ROUGHNESS, "kinematic_viscosity": givens.WATER_VISCOSITY},
    scenarios=[
        {"diameter": fixed(bore, "mm", "diameter"), "velocity": between(low, high, "m/s", "mean velocity")}
        for bore, low, high in [(15, 0.6, 1.2), (20, 0.6, 1.5), (32, 0.6, 1.6), (65, 0.7, 1.8), (150, 1.0, 1.8)]
    ],
    steps=[
        Step(
            "pipe_reynolds",
            "",
            lambda velocity, diameter, kinematic_viscosity: pf.reynolds_number(velocity, diameter, kinematic_viscosity),
            tolerance=0.05,  # two figures are all that a chart needs
            plausible=(8000, 3e5),
            mistakes=[usual.RADIUS_FOR_DIAMETER.gives(times=0.5)],
        ),
        Step(
            "pipe_ratio",
            "",
            lambda roughness, diameter: roughness / diameter,
            tolerance=0.05,
            mistakes=[
                usual.ROUGHNESS_IN_MM.gives(times=1000),
                usual.E_FOR_E_OVER_D.gives(lambda roughness: roughness),
                usual.E_FOR_E_OVER_D.gives(lambda roughness: roughness * 1000),
                usual.RADIUS_FOR_DIAMETER.gives(times=2),
            ],
        ),
        Step(
            "pipe_factor",
            "",
            lambda pipe_reynolds, pipe_ratio, friction: friction(pipe_reynolds, pipe_ratio),
            mistakes=[
                usual.FULLY_ROUGH.gives(
                    lambda pipe_ratio: pf.fully_rough_friction_factor(pipe_ratio),
                    hint="Follow the curve leftwards to your Re before going across: here it is still sloping. "
                    "Or did you read the smooth curve? Yours lies above it.",
                ),
                usual.SMOOTH_WALL.gives(
                    lambda pipe_reynolds: pf.friction_factor(pipe_reynolds),
                    hint="Read the curve for your own e/D, which lies above the smooth one.",
                ),
                usual.LAMINAR_LAW.gives(lambda pipe_reynolds: 64 / pipe_reynolds),
                usual.FANNING.gives(times=0.25),
            ],
        ),
    ],
    hints=[
        "Re = VD/ν, with D in metres. In e/D the two lengths need only be in the same unit.",
        "Follow the curve for your e/D to the left, as far as your Re. Then go straight across to the f axis.",
    ],
)

rough_tunnel = Number(
    title="A power tunnel",
    name="tunnel_factor",
    called="tunnel",
    given={
        "diameter": between(2.5, 6, "m", "diameter", step=0.1),
        "roughness": one_of([1.5, 2, 3, 5, 8, 12, 20, 30], "mm"),
    },
    unit="",
    answer=lambda roughness, diameter: pf.fully_rough_friction_factor(roughness / diameter),
    also=[lambda roughness, diameter: pf.friction_factor(1e12, roughness / diameter, "rough_ln")],
    mistakes=[
        usual.LN_FOR_LOG.gives(times=math.log(10) ** -2),
        usual.ROUGHNESS_IN_MM.gives(lambda roughness, diameter: (2 * math.log10(roughness / diameter / 3.7e-3)) ** -2),
        usual.E_FOR_E_OVER_D.gives(lambda roughness: pf.fully_rough_friction_factor(roughness)),
        Mistake(
            "multiplied by D where you meant to divide",
            "Python reads e / 3.7 * D as (e/3.7) × D. Write e / (3.7 * D).",
            lambda roughness, diameter: (2 * math.log10(roughness / 3.7 * diameter)) ** -2,
        ),
        INVERSE_ROOT.gives(lambda roughness, diameter: pf.fully_rough_friction_factor(roughness / diameter) ** -0.5),
        ROOT.gives(lambda roughness, diameter: pf.fully_rough_friction_factor(roughness / diameter) ** 0.5),
    ],
    hints=[
        "The roughness is in millimetres and the diameter in metres.",
        "Use the logarithm to base 10. The rough law gives 1/√f, not f.",
    ],
)

# Each group has a case that tells a converged root from a single pass and from the explicit formulas. Re·e/D stays
# below 2500, far into complete turbulence, because the closed form in Lambert's W overflows not long after that.
colebrook_function = Function(
    title="Solving Colebrook's equation",
    points=3,
    name="colebrook",
    serves=["own_curve", "factor_later"],
    answer=_by("colebrook"),
    tolerance=0.003,
    also=[_by("colebrook_ln"), _passes(slope=0.869), _by("relative_smoothness"), _passes(rough=3.71)],
    practice={
        "smooth walls": [(4000.0, 0.0), (1e5, 0.0), (1e8, 0.0)],
        "the transition zone": [(95493.0, 0.00115), (5000.0, 0.01), (2e6, 5e-5)],
        "complete turbulence": [(1.6e4, 0.05), (1.2e5, 0.01), (8e7, 3e-5)],
    },
    hidden={
        "smooth walls": [(4300.0, 0.0), (2.7e4, 0.0), (6.1e5, 1e-6), (9.2e7, 0.0)],
        "the transition zone": [(4000.0, 0.02), (1.3e4, 0.006), (2.4e5, 4e-4), (7.5e6, 2e-5)],
        "complete turbulence": [(1.5e4, 0.05), (4.4e4, 0.022), (9e5, 0.002), (1e8, 2.4e-5)],
    },
    mistakes=[
        usual.FANNING.gives(times=0.25),
        usual.FANNING.gives(times=4),
        usual.LN_FOR_LOG.gives(_passes(slope=2)),
        *(usual.ONE_PASS.gives(_passes(1, start=start)) for start in (0.02, 0.01, 0.015, 0.025, 0.03)),
        usual.MISPLACED_BRACKET.gives(_passes(root_power=-0.5)),
        usual.MISPLACED_BRACKET.gives(_passes(root_power=1), hint="The term is 2.51/(Re√f), with √f and not f."),
        EXPLICIT.gives(_by("haaland")),
        EXPLICIT.gives(_by("swamee_jain")),
        INVERSE_ROOT.gives(lambda reynolds, relative_roughness: _passes()(reynolds, relative_roughness) ** -0.5),
        ROOT.gives(lambda reynolds, relative_roughness: _passes()(reynolds, relative_roughness) ** 0.5),
        usual.FULLY_ROUGH.gives(_by("rough")),
        usual.LAMINAR_LAW.gives(lambda reynolds: 64 / reynolds),
        usual.SMOOTH_WALL.gives(lambda reynolds: pf.friction_factor(reynolds)),
    ],
    forbid=[
        *("friction_factor", "unchecked_friction", "_log_law_root", "_colebrook", "implied_relative_roughness"),
        *("head_loss", "discharge", "diameter", "Colebrook", "Clamond", "Prandtl_von_Karman_Nikuradse"),
        *("Serghides_1", "Serghides_2", "Zigrang_Sylvester_1", "Zigrang_Sylvester_2", "Buzzelli_2008", "Romeo_2002"),
        *("Chen_1979", "Barr_1981", "Shacham_1980", "Fang_2011", "Sonnad_Goudar_2006", "Papaevangelo_2010"),
    ],
    hints=[
        "Start from f = 0.02. Work out the right-hand side, which is 1/√f, and turn it into a new f.",
        "Repeat in a loop until f stops changing (twenty passes are enough), and return it after the loop.",
    ],
)

own_curve = Plot(
    title="A curve of your own",
    points=2,
    called="sample",
    given={"diameter": one_of([40, 65, 80, 100, 200], "mm", "diameter"), "roughness": between(0.12, 0.26, "mm")},
    x=Axis("Reynolds number", "", "log"),
    y=Axis("friction factor", "", "log"),
    curves=[
        Curve(
            "friction factor",
            lambda x, roughness, diameter, friction: friction(x, roughness / diameter),
            span=(4000, 1e7),
            mistakes=[
                usual.FANNING.gives(times=0.25),
                usual.LAMINAR_LAW.gives(lambda x: 64 / x),
                usual.E_FOR_E_OVER_D.gives(lambda x, roughness: pf.friction_factor(x, roughness)),
                usual.E_FOR_E_OVER_D.gives(lambda x, roughness: pf.friction_factor(x, roughness * 1000)),
                usual.SMOOTH_WALL.gives(lambda x: pf.friction_factor(x)),
                usual.FULLY_ROUGH.gives(
                    lambda x, roughness, diameter: np.full_like(x, pf.fully_rough_friction_factor(roughness / diameter))
                ),
            ],
        )
    ],
    hints=[
        "Find e/D. Then find f at Reynolds numbers that are evenly spaced on a logarithmic axis.",
        "In the notebook, give np.geomspace(4000, 1e7) and e/D to pf.friction_factor, and draw with plt.loglog.",
    ],
)

blasius_loss = Derivation(
    title="How a smooth pipe's loss depends on its diameter",
    points=3,
    symbols={"Q": "m^3/s", "D": "m", "L": "m", "nu": "m^2/s", "g": "m/s^2"},
    steps=[
        Formula(
            "blasius_factor",
            "f",
            "",
            "0.316 (pi D nu/(4 Q))^(1/4)",
            mistakes={usual.VELOCITY_FOR_DISCHARGE: "0.316 (nu/(Q D))^(1/4)"},
        ),
        Formula(
            "blasius_head",
            "h_f",
            "m",
            "0.316 (pi D nu/(4 Q))^(1/4) 8 L Q^2/(pi^2 g D^5)",
            method="8 f L Q^2/(pi^2 g D^5)",
            mistakes={usual.DROPPED_TWO: "16 f L Q^2/(pi^2 g D^5)"},
            quantity="a head",
        ),
        Formula(
            "blasius_ratio",
            "N",
            "",
            "2^(19/4)",
            method="at(h_f, D, D/2)/h_f",
            mistakes={
                Mistake(
                    "held f constant while the diameter changed",
                    "In a smooth pipe f depends on Re, and Re depends on D.",
                    wrong_idea=True,
                ): "32"
            },
        ),
    ],
    hints=["Write V, and then Re, in terms of Q and D.", "Collect the powers of D in your head loss."],
)

moody_facts = Selection(
    title="What the Moody chart says",
    options=[
        Option("In laminar flow, a rougher wall gives a larger $f$.", usual.LAMINAR_ROUGHNESS),
        Option("In fully rough flow, $f$ does not depend on the viscosity.", why="The curves are horizontal there."),
        Option("When a higher velocity makes $f$ smaller, the head loss falls.", usual.SMALLER_F_SMALLER_LOSS),
        Option(
            "One pipe can be hydraulically smooth at a low flow rate, and fully rough at a high one.",
            why="The viscous sublayer gets thinner as Re rises, and uncovers the roughness.",
        ),
        Option(
            "Two pipes with the same $Re$ and the same $e/D$ have the same $f$, whatever the fluid.",
            why="The friction factor depends on these two numbers only.",
        ),
    ],
    hints=["Find each statement on the chart. Remember that the head loss is proportional to fV²."],
)

old_main = Problem(
    title="How fast is it ageing?",
    points=3,
    called="old",
    given={
        "diameter": one_of([150, 200, 250], "mm", "diameter"),
        "friction_factor": between(0.028, 0.037, label="Darcy's friction factor, measured now", step=0.0005),
        "reynolds": between(120000, 250000, label="Reynolds number", step=5000),
        "new_roughness": fixed(0.26, "mm", "roughness when new"),
        "age": between(30, 50, label="age now, in years", step=1),
        "period": one_of([20, 25, 30], label="planning period, in years from now"),
    },
    steps=[
        Step(
            "roughness_now",
            "mm",
            lambda friction_factor, reynolds, diameter: (
                diameter * pf.implied_relative_roughness(friction_factor, reynolds)
            ),
            also=[_roughness_by_ln],
            tolerance=0.04,
            plausible=(0.4, 6),
            mistakes=[
                usual.LN_FOR_LOG.gives(
                    lambda friction_factor, diameter: 3.7 * diameter * math.exp(-0.5 / friction_factor**0.5),
                    hint="A base-10 logarithm is undone by 10**x, not by exp(x).",
                ),
                Mistake(
                    "gave e/D in place of e",
                    "Multiply the relative roughness by the diameter, in millimetres.",
                    lambda friction_factor, reynolds: pf.implied_relative_roughness(friction_factor, reynolds) / 1000,
                ),
            ],
        ),
        Step(
            "roughness_later",
            "mm",
            _grown,
            also=[
                lambda friction_factor, reynolds, diameter, new_roughness, age, period: _grown(
                    _roughness_by_ln(friction_factor, reynolds, diameter), new_roughness, age, period
                )
            ],
            mistakes=[
                Mistake(
                    "counted the planning period from when the main was new",
                    "The period starts now, so add its growth to the present roughness.",
                    lambda roughness_now, new_roughness, age, period: (
                        new_roughness + (roughness_now - new_roughness) * period / age
                    ),
                ),
                Mistake(
                    "assumed that the new main was perfectly smooth",
                    "Only the roughness that it has gained counts towards the rate of growth.",
                    lambda roughness_now, age, period: roughness_now * (age + period) / age,
                ),
            ],
        ),
        Step(
            "factor_later",
            "",
            lambda roughness_later, diameter, reynolds, friction: friction(reynolds, roughness_later / diameter),
            mistakes=[usual.FANNING.gives(times=0.25), usual.LAMINAR_LAW.gives(lambda reynolds: 64 / reynolds)],
        ),
    ],
    hints=[
        "Divide Colebrook's equation by −2 and raise 10 to the power of each side. Then e/3.7D is the only unknown.",
        "The growth each year is the roughness gained so far, divided by the age.",
    ],
)

six_figures = Written(
    title="Six figures",
    points=3,
    rubric=[
        (1, "Says that Colebrook is accurate to only about 5 %: more than the margin or Haaland's error."),
        (1, "Says that 0.26 mm is for new pipe, and that ageing will raise e (or shrink D), and with it the loss."),
        (1, "Concludes that the design is unsafe, with a remedy: an aged roughness, a larger diameter or a lining."),
    ],
    hints=["Rank three uncertainties: the formula against Colebrook, Colebrook against real pipes, and e in year 50."],
)
