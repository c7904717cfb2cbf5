"""Every name of the expression language as a Python function that returns a `Certified` number.

Arguments are exact, and may be of any numeric type or text. A float means the decimal that it prints as.
"""

from bidprofile.arithmetic.precision import DEFAULT_DIGITS
from bidprofile.expressions.inputs import Exact, as_tree
from bidprofile.expressions.parser import parse_with, variable_names
from bidprofile.expressions.tree import call
from bidprofile.values.certified import Certified, certified_value


def evaluate(expression: Exact, digits: int = DEFAULT_DIGITS, **variables: Exact) -> Certified:
    """The value of an expression, correctly rounded to `digits` significant digits.

    >>> evaluate("G(0.8, -2.5)", digits=20)
    0.031546626806774869373
    >>> evaluate("chi(s) - 1", digits=10, s="1e-20")
    5.000000000e-21
    """
    names = dict(zip(variable_names(variables), map(as_tree, variables.values()), strict=True))
    tree = (
        parse_with(expression, names) if isinstance(expression, str) else as_tree(expression, names).substitute(names)
    )
    return certified_value(tree, digits)


def _value(name: str, digits: int, *arguments: Exact) -> Certified:
    return certified_value(call(name, *map(as_tree, arguments)), digits)


def rho(s: Exact, digits: int = DEFAULT_DIGITS) -> Certified:
    """The robustness e^s/s of the optimal bidding strategy, for 0 < s ≤ 1."""
    return _value("rho", digits, s)


def chi(s: Exact, digits: int = DEFAULT_DIGITS) -> Certified:
    """The consistency of the optimal bidding strategy, for 0 < s ≤ 1."""
    return _value("chi", digits, s)


def xi(s: Exact, digits: int = DEFAULT_DIGITS) -> Certified:
    """The ξ in [1, e] with ξ(2 − ln ξ) = e^s, for ln 2 ≤ s ≤ 1."""
    return _value("xi", digits, s)


def G(s: Exact, x: Exact, digits: int = DEFAULT_DIGITS) -> Certified:
    """The bidding profile of Theorem 6. It jumps at 0 and is continuous from the left."""
    return _value("G", digits, s, x)


def cost(s: Exact, T: Exact, digits: int = DEFAULT_DIGITS) -> Certified:
    """The expected sum of bids for a target T > 0, with prediction 1."""
    return _value("cost", digits, s, T)


def s_K(digits: int = DEFAULT_DIGITS) -> Certified:
    """The s at which K(s) = 1, where Theorem 16 changes branch."""
    return _value("s_K", digits)


def s_star(digits: int = DEFAULT_DIGITS) -> Certified:
    """The last s of linear search, 1 + W₀(1/e), where the prediction is ignored."""
    return _value("s_star", digits)


def K(s: Exact, digits: int = DEFAULT_DIGITS) -> Certified:
    """Theorem 16's K, for 0 < s ≤ s_star."""
    return _value("K", digits, s)


def rho_ls(s: Exact, digits: int = DEFAULT_DIGITS) -> Certified:
    """The searcher's robustness: 1 + 2ρ, with ρ that of Theorem 16's profile."""
    return _value("rho_ls", digits, s)


def chi_ls(s: Exact, digits: int = DEFAULT_DIGITS) -> Certified:
    """The searcher's consistency: 1 + 2χ, with χ that of Theorem 16's profile."""
    return _value("chi_ls", digits, s)


def G_plus(s: Exact, x: Exact, digits: int = DEFAULT_DIGITS) -> Certified:
    """The excursion profile on the side of the prediction. It jumps at 0."""
    return _value("G_plus", digits, s, x)


def G_minus(s: Exact, x: Exact, digits: int = DEFAULT_DIGITS) -> Certified:
    """The excursion profile on the side away from the prediction."""
    return _value("G_minus", digits, s, x)


def cost_ls(s: Exact, T: Exact, digits: int = DEFAULT_DIGITS) -> Certified:
    """The expected distance walked to a signed target T ≠ 0, with prediction +1."""
    return _value("cost_ls", digits, s, T)


def yao_rho(t: Exact, digits: int = DEFAULT_DIGITS) -> Certified:
    """The least robustness that Theorem 24 allows at consistency `yao_chi(t)`, for 0 < t ≤ 1."""
    return _value("yao_rho", digits, t)


def yao_chi(t: Exact, digits: int = DEFAULT_DIGITS) -> Certified:
    """The consistency on Theorem 24's curve, for 0 < t ≤ 1."""
    return _value("yao_chi", digits, t)
