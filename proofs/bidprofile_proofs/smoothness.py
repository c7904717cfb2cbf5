"""Predictions with errors. These are not the paper's results, and docs/design.md gives the arguments."""

from collections.abc import Iterator

from bidprofile import design, evaluate
from bidprofile.claims import Claim, Unchecked, computed
from bidprofile_proofs import certificates, lemma11, lemma20
from bidprofile_proofs.derived import derived

SOURCE = "Beyond the paper"
LETTERS = {
    "s": "the parameter of the robustness e^s/s",
    "h": "the tolerance: the targets from 1 to h are to be cheap",
    "c": "the worst ratio on them",
    "x_0": "where the head reaches h",
    "a": "the cost of the target 1",
    "g": "the profile's value just past x = 1, or h if that is less",
    "chi": "(e^s − 1)/s",
}

_RANGE = ["0 < s <= 1", "0 <= x_0 <= 1"]
_MASS = "exp(s)*(integral(exp(-s*x)*(1 + h*x/c), x, 0, x_0) + integral(exp(-s*x)*h, x, x_0, 1))"
_QUADRATIC = {"chi": "(exp(s) - 1)/s", "product": "exp(s)*(s*x_0 - 1 + exp(-s*x_0))/s^2"}

mass_equation = Claim(
    f"(c - {_MASS})*(c - x_0) == c^2 - (chi + x_0)*c + product",
    [*_RANGE, "c > 1"],
    {"h": "c/(c - x_0)"} | _QUADRATIC,
    uses=[lemma20.mass_identity],
)
plateau_starts_early = Claim("a + g > c*g", ["1 <= g <= h", "c >= 1", "h*(c - 1) < a"])


@computed("SymPy's c and h solve that equation, and the slope of c at h = 1 is χ", uses=[mass_equation])
def closed_form() -> Iterator[Claim]:
    half = {**_QUADRATIC, "half": "(chi + x_0)/2"}
    yield Claim(f"{derived('tolerance', 'c')} == half + sqrt(half^2 - product)", _RANGE, half)
    yield Claim(f"{derived('tolerance', 'h')} == c/(c - x_0)", ["0 <= x_0 <= 1", "c > 1"])
    yield Claim(f"{derived('tolerance', 'slope')} == chi", "0 < s <= 1", _QUADRATIC)


small_tolerance = Unchecked(
    "while x₀ ≤ 1 and sc ≤ 1 that c is attained, and if also h(c − 1) ≤ χ no strategy of robustness e^s/s does better",
    "a written proof, from Lemmas 9, 11 and 20",
    uses=[closed_form, plateau_starts_early, lemma11.any_measure, lemma20.bootstrap],
)
design_lemma = Unchecked(
    "a designed strategy's file bounds its own ratios from above, and those of every randomized strategy from below",
    "a written proof: convexity on each piece, and the argument for certificates",
    uses=[certificates.certificate_lemma],
)


@computed("designs within a gap of 1e-4 enclose that c, up to x₀ = 1", uses=[design_lemma, closed_form], slow=True)
def against_designs() -> Iterator[Claim]:
    for s, knee in (("0.05", "1/10"), ("0.3", "1/2"), ("0.3", "1"), ("0.6", "1/5")):
        ratio = evaluate(derived("tolerance", "c"), s=s, x_0=knee)
        found = design("bidding", f"rho({s})", within=(1, ratio / (ratio - evaluate(knee))), gap="1e-4")
        yield Claim(
            f"(1 - 1e-4)*{found.achieved} <= {found.at_least} <= c <= {found.achieved}",
            let={"s": s, "x_0": knee, "c": derived("tolerance", "c")},
        )
