"""Proposes antiderivatives. The kernel differentiates them."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import suppress
from functools import reduce
from itertools import pairwise

from flint import fmpq

from bidprofile import limits
from bidprofile.errors import BadInput, OverLimit, Rejected
from bidprofile.expressions.names import PROFILES
from bidprofile.kernel.definitions import written_out
from bidprofile.kernel.functions import derivative
from bidprofile.kernel.regions import Region, slope_in
from bidprofile.kernel.spans import AT_MOST_0, POSITIVE
from bidprofile.kernel.terms import ONE, ZERO, Term, branch, cases, log, make, product, root, substituted, variable
from bidprofile.kernel.unknowns import is_entire
from bidprofile.prover.algebra import factors_of, linear_zero, normal, zeros
from bidprofile.prover.by_parts import by_parts

_V = variable("#v")
_KINDS = "polynomials times exponentials, the profiles, and some other elementary functions"


def antiderivative(region: Region, integrand: Term, t: Term, infinite: int) -> Term:
    """Continuous across the integrand's cases, and 0 at the infinite limit if it can be."""
    condition = integrand.condition
    if condition is None:
        try:
            return _term_by_term(region, integrand, t, infinite)
        except _NotFound:
            return _otherwise(region, integrand, t, infinite)
    possible = region.signs(condition)
    if 1 not in possible or possible == {1}:
        return antiderivative(region, branch(integrand, condition, 1 not in possible), t, infinite)
    if t in condition.variables and not linear_zero(condition, t):
        return antiderivative(region, _cut_at_zeros(region, integrand, condition, t), t, infinite)
    low_is_far = (slope_in(condition, t) or 1) * (infinite or -1) < 0

    def of_branch(is_low: bool) -> Term:
        reaches_infinity = t not in condition.variables or is_low == low_is_far
        part = region.assume(condition, AT_MOST_0 if is_low else POSITIVE)
        return antiderivative(part, branch(integrand, condition, is_low), t, infinite * reaches_infinity)

    low, high = of_branch(True), of_branch(False)
    if t not in condition.variables:
        return cases(condition, low, high)
    meeting = linear_zero(condition, t) or ZERO
    jump = substituted(high - low, {t: meeting})
    return cases(condition, low, high - jump) if low_is_far else cases(condition, low + jump, high)


def _cut_at_zeros(region: Region, integrand: Term, condition: Term, t: Term) -> Term:
    """The integrand with bounds on t in the place of one condition."""
    if condition.variables != {t}:
        raise BadInput("cannot integrate this: it is not seen where its pieces meet")
    spans = {zero: region.span(zero) for zero in zeros(condition, t)}
    cuts = sorted((zero for zero, span in spans.items() if span.low.is_finite()), key=lambda zero: spans[zero].low)
    middles = [(a + b) / 2 for a, b in pairwise([cuts[0] - 1, *cuts, cuts[-1] + 1])] if cuts else [ONE]
    *first, last = (
        branch(integrand, condition, region.signs(substituted(condition, {t: m})) != POSITIVE) for m in middles
    )
    for cut, piece in reversed(list(zip(cuts, first, strict=True))):
        last = cases(t - cut, piece, last)
    return last


class _NotFound(Exception):
    pass


def _expanded(term: Term, t: Term) -> dict[Term, Term]:
    """Products that have t, each with a coefficient that has not."""
    if t not in term.variables:
        return {ONE: term}
    found: dict[Term, Term] = {}
    if term.op == "sum":
        for part, coefficient in term.summands:
            for monomial, factor in _expanded(part, t).items():
                found[monomial] = found.get(monomial, ZERO) + factor * coefficient
    elif term.op == "product":
        found = {ONE: ONE}
        for base, power in term.factors:
            if t not in base.variables or base.op != "sum" or power < 0:
                found = _times(found, {base**power: ONE} if t in base.variables else {ONE: base**power})
            elif power > limits.INTEGRAND_DEGREE:
                raise OverLimit(f"a power is past the limit of degree {limits.INTEGRAND_DEGREE} for an integrand")
            else:
                found = reduce(_times, [_expanded(base, t)] * power, found)
    return found or {term: ONE}


def _times(first: dict[Term, Term], second: dict[Term, Term]) -> dict[Term, Term]:
    found: dict[Term, Term] = {}
    for a, c in first.items():
        for b, d in second.items():
            found[a * b] = found.get(a * b, ZERO) + c * d
        if len(found) > limits.INTEGRAND_TERMS:
            raise OverLimit(f"an integrand is past the limit of {limits.INTEGRAND_TERMS:,} terms, once expanded")
    return found


def _of_monomial(region: Region, monomial: Term, t: Term, infinite: int) -> Term:
    if any(part.op == "unknown" and t in part.variables for part in monomial.parts):
        has_a_factor = any(base.op == "unknown" for base, _ in monomial.factors)
        if not has_a_factor or not all(is_entire(p) or p.op == "unknown" for p in monomial.parts if t in p.variables):
            raise _NotFound
        return by_parts(monomial, t, lambda f: _term_by_term(region, f, t, 0), lambda f: _expanded(f, t))
    powers = dict(monomial.factors)
    degree = powers.pop(t, 0)
    if degree > limits.INTEGRAND_DEGREE and powers:
        raise OverLimit(f"a power is past the limit of degree {limits.INTEGRAND_DEGREE} for an integrand")
    if degree >= 0 and all(base.op == "exp" and t not in derivative(base.args[0], t).variables for base in powers):
        return _of_exponential(region, product(powers.items()), degree, t, infinite)
    if monomial.op in PROFILES and (slope := slope_in(monomial.args[1], t)) and t not in monomial.args[0].variables:
        return make(f"{monomial.op}_mass", monomial.args) / slope
    inner = {base.args[0] if base.op in ("log", "root") else base for base in powers} or {t}
    if len(inner) > 1 or not linear_zero(line := inner.pop(), t):
        raise _NotFound
    shifted = substituted(t**degree, {t: linear_zero(line - _V, t) or t}) * substituted(
        product(powers.items()), {line: _V}
    )
    found = sum((c * _of_power(region, m, line) for m, c in _expanded(shifted, _V).items()), ZERO)
    return substituted(found, {_V: line}) / derivative(line, t)


def _of_exponential(region: Region, growth: Term, degree: int, t: Term, infinite: int) -> Term:
    """Of t^degree × growth, where growth is e^(rate × t) times a constant."""
    rate = sum((derivative(base.args[0], t) * power for base, power in growth.factors), ZERO)
    flat = ZERO if infinite else growth * t ** (degree + 1) / (degree + 1)
    if normal(rate) is ZERO:
        return flat
    terms = ((-1) ** k * math.perm(degree, k) * t ** (degree - k) / rate ** (k + 1) for k in range(degree + 1))
    general = growth * sum(terms, ZERO)
    if 0 not in region.signs(rate):
        return general
    return cases(rate, cases(-rate, substituted(flat, {growth: substituted(growth, {t: ZERO})}), general), general)


def _of_power(region: Region, monomial: Term, line: Term) -> Term:
    """Of v^p log(v)^m, for a fraction p, by parts."""
    powers = dict(monomial.factors)
    logs = powers.pop(log(_V), 0)
    if logs < 0 or not all(base is _V or (base.op == "root" and base.args[0] is _V) for base in powers):
        raise _NotFound
    p = 1 + sum((fmpq(n) / (1 if base is _V else base.weights[0]) for base, n in powers.items()), fmpq(0))
    if not p:
        return log(_V if logs or 1 in region.signs(line) else -_V) ** (logs + 1) / (logs + 1)
    series = ((-1) ** k * math.perm(logs, k) * log(_V) ** (logs - k) / p ** (k + 1) for k in range(logs + 1))
    return root(_V, int(p.q)) ** int(p.p) * sum(series, ZERO)


def _otherwise(region: Region, integrand: Term, t: Term, infinite: int) -> Term:
    """An integrand with a profile in it is written out."""
    for atom in (part for part in integrand.parts if part.op in PROFILES and t in part.args[1].variables):
        depth = -region.span(atom.args[1]).low
        if depth <= PROFILES[atom.op][0].units_written_out:
            formula = written_out(atom, units := max(1, math.ceil(float(depth))))
            for unit in range(units - 1, 0, -1):
                formula = cases(atom.args[1] + unit, formula, written_out(atom, unit))
            return antiderivative(region, substituted(integrand, {atom: formula}), t, infinite)
    for method in (_in_sight, _by_partial_fractions, _by_substitution):
        with suppress(_NotFound, Rejected):
            return method(region, integrand, t, infinite)
    raise BadInput(f"cannot integrate this: antiderivatives are found only for {_KINDS}")


def _term_by_term(region: Region, integrand: Term, t: Term, infinite: int) -> Term:
    summands = _expanded(integrand, t).items()
    return sum((factor * _of_monomial(region, monomial, t, infinite) for monomial, factor in summands), ZERO)


def _in_sight(region: Region, integrand: Term, t: Term, infinite: int) -> Term:
    """Each summand may be a constant times the derivative of one of its parts."""

    def of(summand: Term) -> Term:
        with suppress(_NotFound):
            return _term_by_term(region, summand, t, infinite)
        for guess in _guesses(summand, t):
            with suppress(Rejected):  # an unknown function may have no derivative
                slope = derivative(guess, t)
                if slope is not ZERO and t not in (ratio := normal(summand / slope)).variables:
                    return guess * ratio
        raise _NotFound

    with suppress(_NotFound):
        return of(integrand)
    return sum((of(part) * coefficient for part, coefficient in integrand.summands), ZERO)


def _by_partial_fractions(region: Region, integrand: Term, t: Term, infinite: int) -> Term:
    """For denominators with linear factors only."""
    simple, rest = ZERO, normal(integrand)
    for _ in range(limits.INTEGRAND_DEGREE):
        poles = [(part, power) for part, power in factors_of(rest) if power < 0 and t in part.variables]
        if not poles:
            return _term_by_term(region, simple + rest, t, infinite)
        line, power = poles[0]
        if not (pole := linear_zero(line, t)):
            break
        part = normal(substituted(normal(rest / line**power), {t: pole})) * line**power
        simple, rest = simple + part, normal(rest - part)
    raise _NotFound


def _by_substitution(region: Region, integrand: Term, t: Term, infinite: int) -> Term:
    """With an atom as the variable."""
    w = variable("#w")
    for atom in (
        part for part in integrand.parts if t in part.variables and len(part.args) == 1 and part.op != "product"
    ):
        for old in zeros(atom - w, t)[:1]:
            new = normal(substituted(substituted(integrand, {atom: w}), {t: old}) * derivative(old, w))
            signs = region.signs(atom)
            for method in (_term_by_term, _by_partial_fractions):
                with suppress(_NotFound):
                    return substituted(method(region.everywhere.assume(w, signs), new, w, 0), {w: atom})
    raise _NotFound


def _guesses(integrand: Term, t: Term) -> Iterator[Term]:
    for part in [part for part in integrand.parts if t in part.variables][:40]:
        yield from (part, log(part), part**2)
        yield from (base ** (power + 1) for base, power in part.factors if part.op == "product")
        if part.op == "root":
            yield part * part.args[0]
