"""Answers to the falling film as people type them, for the judge and for the book's page."""

from hypothesis import strategies as st

RIGHT_FLOWS = [
    "rho g nthroot(h^9, 3)/(3 mu)",
    "rho g (h^9)^1/3 /(3 mu)",
    "rho g h^3 tg(1) cot(1) cos(1) sec(1)/(3 mu)",
    "rho g h^3 artanh(0,5) atan(1) 8/(3 mu pi ln(3))",
    "ρgh³／（３μ）",
    "rho.*g.*h.^3./(3.*mu);",
    "=rho*g*POWER(h,3)/(3*mu)",
    "rho*g*POWER(h;(1+2))*PI()/(3*mu*pi)",
    "rho*g*SQRT(h^6)/(3*mu*LN(EXP(1)))",
    "rho g raíz(h^6)/(3 mu)",
    "rho g h^3/(3 mu)",
    "rho*g*h**3/(3*mu)",
    "ρgh³/3μ",
    "ρ·g·h³ ÷ (3×µ)",
    "rhogh^3/3mu",
    "rho g h^3 / 3 mu",
    "1/3 rho g h^3/mu",
    "⅓ρgh³/μ",
    "h^3/3 rho g/mu",
    "rho g/mu (h^3/2 − h^3/6)",
    "rho g h^3/(2 mu)(1 - 1/3)",
    "rho g h h h mu^-1 3⁻¹",
    "[rho g h^3]/{3 mu}.",
    "0.333 rho g h^3/mu",
    "0,333 Rho G H^3/MU",
    "9.81 rho h^3/(3 mu)",
    "rho*g*np.sqrt(h**6)/3/mu",
    "rho g h^3 (sin^2(1) + cos²1)/(3 mu)",
    "q = rho g h^3/(3 mu)",
    "Q/b = rho g h^3/(3 mu)",
    "q(h) = rho g h^3/(3 mu)",
    "rho g h^3/(3 mu) = q",
    "q = ∫ u dy = rho g h^3/(3 mu)",
    r"$q = \dfrac{\rho g}{3\mu} \cdot \left(h^{3}\right)$",
    "\frac{\rho g h^3}{3\\mu}",  # LaTeX in a string with no r before it
]
UNREADABLE = {
    "rho g h^3/(3 nu)": '"nu" is not one of the symbols. Write it in terms of y, h, rho, g, mu.',
    "rho g h3/(3 mu)": "Write a power with ^",
    "rho g h^3/(3 mu": "brackets do not match",
    "rho g h^3/": "missing beside /",
    "1 3 rho g h^3/mu": "side by side",
    "rho g h^3/mu 3": "two ways",
    "rho g h^3/3mu(1 + 1)": "two ways",
    "rho g h^2 √2h/mu": "Put brackets round",
    "3 q = rho g h^3/mu": "should be q alone",
    "mu q = rho g h^3/3": "should be q alone",
    "rho g h^3/(3 mu) or rho g h^3/(2 mu)": '"or" is not one',
    "∫ u dy": "Work out the integral",
    "integral(rho g (h y - y^2/2)/mu, y, 0, h)": "Work out the integral",
    "<b>h</b>": '"<" has no meaning',
    "__import__('os').getcwd()": "has no meaning",
    "constructor": "is not one of the symbols",
    "h+" * 200 + "h": "over 400 characters",
    "(" * 150 + "h" + ")" * 150: "inside each other",
    "2^" * 150 + "2": "inside each other",
    "-" * 300 + "h": "inside each other",
    "h/h h" * 60: "two ways",
}
# The stress, the velocity and the flow rate, with the status of each and the steps that earn their marks.
WORKINGS = [
    (("rho g y", "rho g y^2/2mu", "rho g h^3/6mu"), "mistake follows follows", 2),
    (("rho g y", "rho g y^2/mu", "rho g h^3/6mu"), "mistake wrong wrong", 0),
    (("rho g y", "rho g (h y - y^2/2)/mu", "rho g h^3/3mu"), "mistake right right", 2),
    (("rho g (y - h)", "rho g (y^2/2 - h y)/mu", "-rho g h^3/3mu"), "wrong follows follows", 2),
    (("rho (h - y)", "rho (h y - y^2/2)/mu", "rho h^3/3mu"), "dimensions follows follows", 2),
    (("rho (h - y)", "", "rho h^3/3mu"), "dimensions blank follows", 1),
    (("3 rho g (h - y)", "", "rho g h^3/mu"), "wrong blank follows", 1),
    (("rho g (h - y)", "rho g (h y - y^2)/mu", "rho g h^3/6mu"), "right mistake follows", 2),
    (("rho g (h - y)", "rho g (h y - y^2/2)/mu", "rho g h^3/2mu"), "right right mistake", 2),
    (("rho g sqrt(h y)", "2 rho g sqrt(h y^3)/3mu", "4 rho g h^3/15mu"), "wrong follows follows", 2),
    (("", "", "rho g h^3/3mu"), "blank blank right", 1),
    (("1", "y/mu", "rho g h"), "dimensions dimensions dimensions", 0),
    (("0 h", "0 y", "0 h"), "dimensions dimensions dimensions", 0),
    (("rho g h/0", "9^9^9^9 sqrt(g h)", "sqrt(-g h^3)"), "wrong wrong wrong", 0),
]

_PIECES = ["rho", "mu", "pi", "0.5", "sqrt", "ln", "sin", "frac", *"ghyμq2310+-*//^²()()=,½"]
scribbles = st.lists(st.sampled_from([*_PIECES, *" " * 8]), max_size=14).map("".join)
well_formed = st.recursive(
    st.sampled_from(["rho", "g", "h", "y", "mu", "pi", "2", "3", "0.5", "1"]),
    lambda inner: st.builds(
        str.format,
        st.sampled_from(["({} + {})", "({} - {})", "{}*{}", "{}/{}", "({})^({})", "sqrt({})*{}", "(-{})*exp({})"]),
        inner,
        inner,
    ),
    max_leaves=8,
)
