"""Remark 23: past s_K, the equation for K has one root in [1, e^(2s)]."""

from bidprofile.claims import Claim, Erratum
from bidprofile_proofs import letters, theorem16_k
from bidprofile_proofs.printed import SEARCH_KNEE_RANGE

SOURCE = "Remark 23"
LETTERS = letters.SEARCH | {"y": "a candidate for the root ξ", "x": "any positive number"}

_F = {"F": "(exp(s) - y)*log(y) + y*(3 + exp(-s)) - exp(s)*(exp(s) + 2*s - 1)"}

at_one = Claim(
    "exp(s)*F == 3*exp(s) + 1 - exp(2*s)*(exp(s) + 2*s - 1) == (1 + exp(s))^2 - exp(s)*(exp(2*s) + 2*s*exp(s) - 1)",
    "y == 1",
    _F,
)
negative_at_one = Claim("F < 0", [SEARCH_KNEE_RANGE, "y == 1"], _F, uses=[at_one, theorem16_k.rises])
at_the_top = Claim(
    "F == 2*s*(exp(s) - exp(2*s)) + 3*exp(2*s) + exp(s) - exp(s)*(exp(s) + 2*s - 1) == 2*exp(s)*(1 + (1 - s)*exp(s))",
    [SEARCH_KNEE_RANGE, "y == exp(2*s)"],
    _F,
)
vanishes_at_s_star = Claim("1 + (1 - s_star)*exp(s_star) == 0")

factor_falls = Claim("diff(1 + (1 - x)*exp(x), x) < 0", "x > 0")
wrong_sign = Erratum(
    "the proof says that 1 − (1 − x)e^x decreases; it means 1 + (1 − x)e^x",
    printed=Claim("diff(1 - (1 - x)*exp(x), x) <= 0", "x > 0"),
    witness={"x": "1"},
    correction=factor_falls,
    severity="typo",
    original=r"$x \mapsto 1 - (1 - x) e^x$",
    replacement=r"$x \mapsto 1 + (1 - x) e^x$",
)
raised_star = Erratum(
    "the proof writes s^* for the s_* of Lemma 15",
    printed=None,
    correction=vanishes_at_s_star,
    severity="typo",
    original=r"$1 + (1 - s^\ast) e^{s^\ast} = 0$, $s^\ast = 1 + W_0(e^{-1})$",
    replacement=r"$1 + (1 - s_\ast) e^{s_\ast} = 0$, $s_\ast = 1 + W_0(e^{-1})$",
)
non_negative_at_the_top = Claim(
    "F >= 0", [SEARCH_KNEE_RANGE, "y == exp(2*s)"], _F, uses=[at_the_top, vanishes_at_s_star, factor_falls]
)

slope = Claim("diff(F, y) == exp(s)/y - log(y) + 2 + exp(-s)", "y > 0", _F)
curvature = Claim("diff(diff(F, y), y) == -1/y - exp(s)/y^2 < 0", "y > 0", _F, uses=[slope])
slope_at_the_top = Claim(
    "diff(F, y) == exp(-s) - 2*s + 2 + exp(-s) == 2*exp(-s)*(1 + (1 - s)*exp(s)) >= 0",
    [SEARCH_KNEE_RANGE, "y == exp(2*s)"],
    _F,
    uses=[slope, vanishes_at_s_star, factor_falls],
)

root = Claim("F == 0", [SEARCH_KNEE_RANGE, "y == K(s)"], _F)
root_in_range = Claim(
    "1 < K(s) <= exp(2*s)",
    SEARCH_KNEE_RANGE,
    uses=[root, negative_at_one, non_negative_at_the_top, curvature, slope_at_the_top],
)
no_second_root = Claim("F > 0", ["s_K < s < s_star", "y == exp(2*s_star)"], _F, uses=[curvature])
shorter_interval = Erratum(
    "Theorem 16 asks for a unique root in [1, e^(2s_*)], and the remark shows one in [1, e^(2s)]",
    printed=None,
    correction=no_second_root,
    severity="gap in a proof",
    original=r"$\xi \in [1, e^{2s_\ast}]$ in the theorem, and $\xi \in [1, e^{2s}]$ in the remark",
    replacement=r"Write $\xi \in [1, e^{2s}]$ in the theorem. Or add that $F_s$ is concave and "
    r"$F_s(e^{2s_\ast}) > 0$ for $s < s_\ast$, so that it has no further root.",
)

# F rises in y and falls in s, so its root rises with s. The proof of this claim does not use K.
falls_in_s = Claim(
    "diff(F, s) == exp(s)*(log(y) - 2*exp(s) - 2*s - 1) - y*exp(-s) < 0",
    [SEARCH_KNEE_RANGE, "1 <= y <= exp(2*s)"],
    _F,
    source="Theorem 16",
    uses=[root_in_range],
)
increase_past_s_K = Erratum(
    "K is said to increase with s, and this is shown only up to s_K",
    printed=None,
    correction=falls_in_s,
    source="Theorem 16",
    severity="gap in a proof",
    original=r"$K(s)$ strictly increases when $s > 0$",
    replacement=r"For $s > s_K$ and $1 \le \xi \le e^{2s}$, $\partial_s F_s(\xi) = e^s (\ln \xi - 2e^s - 2s - 1)"
    r" - \xi e^{-s} < 0$. As $F_s$ increases in $\xi$, its root $K(s)$ increases with $s$.",
)
