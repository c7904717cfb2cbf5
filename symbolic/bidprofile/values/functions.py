"""Every name of the expression language as a Python function that returns a `Certified` number.

Arguments are exact, and may be of any numeric type or text. A float means the decimal that it prints as.
Given an array, a function returns an array of nearest floats. Given a SymPy symbol, it returns a SymPy expression.
"""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, Literal, ParamSpec, Protocol, cast, overload

from bidprofile.arithmetic.precision import DEFAULT_DIGITS
from bidprofile.expressions.exact import Exact
from bidprofile.expressions.inputs import as_digits, as_formula, as_tree, comes_from, is_series
from bidprofile.expressions.names import FUNCTIONS
from bidprofile.expressions.spelling import variable_names
from bidprofile.expressions.tree import Node, call, variable
from bidprofile.values.certified import Certified, certified_value
from bidprofile.values.formulas import closed

P = ParamSpec("P")


class _General(Protocol[P]):
    @overload
    def __call__(self, *arguments: P.args, **named: P.kwargs) -> Certified: ...
    @overload
    def __call__(self, *arguments: Exact | Iterable[Any], **named: Exact | Iterable[Any]) -> Any: ...


def _general(function: Callable[P, Certified]) -> _General[P]:
    """Tells a type checker that with arrays, or without a certificate, the function gives something else."""
    return cast("_General[P]", function)


def _at(tree: Node, values: Mapping[str, Any], digits: Exact, certified: bool) -> Any:
    has_arrays = any(map(is_series, values.values()))
    if certified and not has_arrays:
        return certified_value(closed(tree, {name: as_tree(value) for name, value in values.items()}), digits)
    from bidprofile.values import arrays

    if certified:
        return arrays.floats(tree, values)
    from mpmath import mp

    found = arrays.mpfs(tree, values or {"": 0}, max(as_digits(digits), mp.dps))
    return found if has_arrays else found[()]


@_general
def evaluate(
    expression: Exact, digits: Exact = DEFAULT_DIGITS, *, certified: Literal[True] = True, **variables: Exact
) -> Certified:
    """The value of an expression, correctly rounded to `digits` significant digits.

    It may be text or SymPy's, and may have derivatives and integrals. Keywords give the variables' values, which may
    be arrays. With `certified=False` it is an mpf from mpmath. Raises `BadInput` for text that cannot be read or has
    no value, and `Undecided` if the digits cannot be certified.

    >>> evaluate("G(0.8, -2.5)", digits=20)
    0.031546626806774869373
    >>> evaluate("chi(s) - 1", digits=10, s="1e-20")
    5.000000000e-21
    """
    values = dict(zip(variable_names(variables), variables.values(), strict=True))
    return cast(Certified, _at(as_formula(expression, values), values, digits, certified))


def _value(name: str, digits: Exact, *arguments: Any, certified: bool = True) -> Certified:
    if any(comes_from(argument, "sympy") and getattr(argument, "free_symbols", None) for argument in arguments):
        from bidprofile.values.sympy_functions import applied_in_sympy

        return cast(Certified, applied_in_sympy(name, arguments))
    values = dict(zip(FUNCTIONS[name].parameters, arguments, strict=True))
    return cast(Certified, _at(call(name, *map(variable, values)), values, digits, certified))


@_general
def rho(s: Exact, digits: Exact = DEFAULT_DIGITS) -> Certified:
    """The robustness e^s/s of the optimal bidding strategy, for 0 < s ≤ 1.

    Gives `digits` certified digits. Raises `BadInput` for an argument that is out of range.

    >>> rho(0.5, digits=6)
    3.29744
    """
    return _value("rho", digits, s)


@_general
def chi(s: Exact, digits: Exact = DEFAULT_DIGITS) -> Certified:
    """The consistency of the optimal bidding strategy, for 0 < s ≤ 1.

    Gives `digits` certified digits. Raises `BadInput` for an argument that is out of range.

    >>> chi(0.8, digits=6)
    1.56971
    """
    return _value("chi", digits, s)


@_general
def xi(s: Exact, digits: Exact = DEFAULT_DIGITS) -> Certified:
    """The ξ in [1, e] with ξ(2 − ln ξ) = e^s, for ln 2 ≤ s ≤ 1.

    Gives `digits` certified digits. Raises `BadInput` for an argument that is out of range.

    >>> xi(0.8, digits=6)
    1.25577
    """
    return _value("xi", digits, s)


@_general
def G(s: Exact, x: Exact, digits: Exact = DEFAULT_DIGITS, *, certified: Literal[True] = True) -> Certified:
    """The bidding profile of Theorem 6. It jumps at 0 and is continuous from the left.

    Gives `digits` certified digits, or with `certified=False` an mpf from the iteration of 𝓕 in mpmath.
    Raises `BadInput` for an argument that is out of range.

    >>> G(0.5, -1, digits=6)
    0.0902040
    """
    return _value("G", digits, s, x, certified=certified)


@_general
def cost(s: Exact, T: Exact, digits: Exact = DEFAULT_DIGITS) -> Certified:
    """The expected sum of bids for a target T > 0, with prediction 1.

    Gives `digits` certified digits. Raises `BadInput` for an argument that is out of range.

    >>> cost(0.5, 1.5, digits=6)
    4.24361
    """
    return _value("cost", digits, s, T)


def s_K(digits: Exact = DEFAULT_DIGITS) -> Certified:
    """The s at which K(s) = 1, where Theorem 16 changes branch.

    Gives `digits` certified digits. Raises `BadInput` past 100,000 of them.

    >>> s_K(digits=6)
    0.587743
    """
    return _value("s_K", digits)


def s_star(digits: Exact = DEFAULT_DIGITS) -> Certified:
    """The last s of linear search, 1 + W₀(1/e), where the prediction is ignored.

    Gives `digits` certified digits. Raises `BadInput` past 100,000 of them.

    >>> s_star(digits=6)
    1.27846
    """
    return _value("s_star", digits)


@_general
def K(s: Exact, digits: Exact = DEFAULT_DIGITS) -> Certified:
    """Theorem 16's K, for 0 < s ≤ s_star.

    Gives `digits` certified digits. Raises `BadInput` for an argument that is out of range.

    >>> K(0.9, digits=6)
    2.31871
    """
    return _value("K", digits, s)


@_general
def rho_ls(s: Exact, digits: Exact = DEFAULT_DIGITS) -> Certified:
    """The searcher's robustness: 1 + 2ρ, with ρ that of Theorem 16's profile.

    Gives `digits` certified digits. Raises `BadInput` for an argument that is out of range.

    >>> rho_ls(0.9, digits=6)
    4.84400
    """
    return _value("rho_ls", digits, s)


@_general
def chi_ls(s: Exact, digits: Exact = DEFAULT_DIGITS) -> Certified:
    """The searcher's consistency: 1 + 2χ, with χ that of Theorem 16's profile.

    Gives `digits` certified digits. Raises `BadInput` for an argument that is out of range.

    >>> chi_ls(0.9, digits=6)
    2.09303
    """
    return _value("chi_ls", digits, s)


@_general
def G_plus(s: Exact, x: Exact, digits: Exact = DEFAULT_DIGITS, *, certified: Literal[True] = True) -> Certified:
    """The excursion profile on the side of the prediction. It jumps at 0.

    Gives `digits` certified digits, or with `certified=False` an mpf from the iteration of 𝓕 in mpmath.
    Raises `BadInput` for an argument that is out of range.

    >>> G_plus(0.3, 0, digits=6)
    0.0402255
    """
    return _value("G_plus", digits, s, x, certified=certified)


@_general
def G_minus(s: Exact, x: Exact, digits: Exact = DEFAULT_DIGITS, *, certified: Literal[True] = True) -> Certified:
    """The excursion profile on the side away from the prediction.

    Gives `digits` certified digits, or with `certified=False` an mpf from the iteration of 𝓕 in mpmath.
    Raises `BadInput` for an argument that is out of range.

    >>> G_minus(0.3, 0, digits=6)
    0.295560
    """
    return _value("G_minus", digits, s, x, certified=certified)


@_general
def cost_ls(s: Exact, T: Exact, digits: Exact = DEFAULT_DIGITS) -> Certified:
    """The expected distance walked to a signed target T ≠ 0, with prediction +1.

    Gives `digits` certified digits. Raises `BadInput` for an argument that is out of range.

    >>> cost_ls(0.9, -2, digits=6)
    9.68801
    """
    return _value("cost_ls", digits, s, T)


@_general
def yao_rho(t: Exact, digits: Exact = DEFAULT_DIGITS) -> Certified:
    """The least robustness that Theorem 24 allows at consistency `yao_chi(t)`, for 0 < t ≤ 1.

    Gives `digits` certified digits. Raises `BadInput` for an argument that is out of range.

    >>> yao_rho("1/7", digits=6)
    8.35968
    """
    return _value("yao_rho", digits, t)


@_general
def yao_chi(t: Exact, digits: Exact = DEFAULT_DIGITS) -> Certified:
    """The consistency on Theorem 24's curve, for 0 < t ≤ 1.

    Gives `digits` certified digits. Raises `BadInput` for an argument that is out of range.

    >>> yao_chi("1/7", digits=6)
    1.29644
    """
    return _value("yao_chi", digits, t)
