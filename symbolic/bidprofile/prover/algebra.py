"""Taking terms apart: coefficients, factors and closed-form zeros. These are guesses until they are proved."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache

from flint import fmpq

from bidprofile.errors import Rejected
from bidprofile.kernel.functions import derivative
from bidprofile.kernel.normal_form import factored, fraction
from bidprofile.kernel.terms import ZERO, Term, exp, log, make, product, root, substituted, total


def in_order(terms: frozenset[Term] | set[Term]) -> list[Term]:
    """Variables by name, so that a search takes the same course in every process."""
    return sorted(terms, key=lambda term: (term.name, term.key))


def subterms(term: Term) -> list[Term]:
    """All of them, those in the branches of cases too."""
    seen, found = {term}, [term]
    for part in found:
        found += [arg for arg in dict.fromkeys(part.args) if arg not in seen]
        seen.update(part.args)
    return found


def factors_of(term: Term) -> list[tuple[Term, int]]:
    """Irreducible factors and their powers. A term too large to expand is its own factor."""
    try:
        return factored(term)[1]
    except Rejected:
        return [(term, 1)]


def normal(term: Term) -> Term:
    """The factored normal form, as a term."""
    try:
        constant, factors = factored(term)
    except Rejected:
        return term
    return product(factors) * constant


def numerator(term: Term) -> Term:
    field, top, _ = fraction(term)
    return field.term(top)


def coefficients(term: Term, atom: Term) -> dict[int, Term]:
    """Of a sum of monomials, by the power of an atom. The atom may still stand inside other atoms."""
    found: dict[int, list[tuple[Term, fmpq]]] = {}
    for monomial, coefficient in term.summands:
        power = dict(monomial.factors).get(atom, 0)
        found.setdefault(power, []).append((monomial / atom**power, coefficient))
    return {power: total(summands) for power, summands in found.items()}


def generators(term: Term) -> list[Term]:
    """The bases of a sum of monomials."""
    return list(dict.fromkeys(base for monomial, _ in term.summands for base, _ in monomial.factors))


def linear_zero(term: Term, x: Term) -> Term | None:
    """The zero of a term that is linear in x."""
    if x not in term.variables or any(x in part.variables and part.op not in _LINEAR for part in term.parts):
        return None
    slope = derivative(term, x)
    return None if x in slope.variables or slope is ZERO else -substituted(term, {x: ZERO}) / slope


_LINEAR = ("variable", "sum", "product")


@lru_cache(maxsize=5_000)
def zeros(term: Term, x: Term) -> tuple[Term, ...]:
    """Closed forms for values of x at which the term may be 0."""
    if x not in term.variables or len(term.parts) > 150:
        return ()
    if zero := linear_zero(term, x):
        return (zero,)
    found = [zero for part, power in factors_of(term) if power > 0 for zero in _zeros_of_factor(part, x)]
    return tuple(dict.fromkeys(found))


def _zeros_of_factor(term: Term, x: Term) -> Iterator[Term]:
    moving = [base for base in generators(term) if x in base.variables]
    if len(moving) == 1:
        for value in _polynomial_zeros(coefficients(term, moving[0])):
            yield from _preimages(moving[0], value, x)
    elif moving and all(base.op == "log" for base in moving):
        yield from _zeros_of_logarithms(term, moving, x)
    elif len(moving) == 2 and x in moving and exp(x) in moving:
        yield from _lambert_zeros(term, x)
    elif len(roots := [base for base in moving if base.op == "root"]) == 1:
        parts, degree = coefficients(term, roots[0]), int(roots[0].weights[0])
        if set(parts) == {0, 1}:
            yield from zeros(parts[1] ** degree * roots[0].args[0] - (-parts[0]) ** degree, x)


def _polynomial_zeros(parts: dict[int, Term]) -> list[Term]:
    degree = max(parts)
    if len(parts) == 1:
        return [ZERO]
    if set(parts) == {0, degree}:
        ratio = -parts[0] / parts[degree]
        return [root(ratio, degree), -root(ratio if degree % 2 == 0 else -ratio, degree)][: min(degree, 2)]
    if set(parts) == {0, 1, 2}:
        spread = root(normal(parts[1] ** 2 - 4 * parts[0] * parts[2]), 2)
        return [(sign * spread - parts[1]) / (2 * parts[2]) for sign in (1, -1)]
    return []


def _preimages(atom: Term, value: Term, x: Term) -> tuple[Term, ...]:
    if atom is x:
        return (value,)
    if atom.op == "exp":
        is_possible = value.rational is None or value.rational > 0
        return zeros(atom.args[0] - log(value), x) if is_possible else ()
    if atom.op in ("log", "root"):
        return zeros(atom.args[0] - (exp(value) if atom.op == "log" else value ** int(atom.weights[0])), x)
    return zeros(atom.args[0] - value * exp(value), x) if atom.op.startswith("lambertw") else ()


def _zeros_of_logarithms(term: Term, logs: list[Term], x: Term) -> tuple[Term, ...]:
    """A whole combination of logarithms is 0 where its exponential is 1."""
    multiples = dict(term.summands)
    if not all(atom in multiples and multiples[atom].q == 1 for atom in logs):
        return ()
    rest = term - total((atom, multiples[atom]) for atom in logs)
    inside = product((atom.args[0], int(multiples[atom])) for atom in logs)
    return () if x in rest.variables else zeros(inside - exp(-rest), x)


def _lambert_zeros(term: Term, x: Term) -> list[Term]:
    """Of (ax + b)e^x + c."""
    parts = coefficients(term, exp(x))
    if set(parts) != {0, 1} or x in parts[0].variables or not (shift := linear_zero(parts[1], x)):
        return []
    z = -parts[0] / (derivative(parts[1], x) * exp(shift))
    return [shift + make(name, (z,)) for name in ("lambertw", "lambertw_lower")]


def critical_points(term: Term, x: Term) -> tuple[Term, ...]:
    try:
        return zeros(derivative(term, x), x) if term.condition is None else ()
    except Rejected:
        return ()


def simplest_between(low: fmpq, high: fmpq) -> fmpq:
    """The fraction with the least denominator strictly between two fractions."""
    if low < 0:
        return fmpq(0) if high > 0 else -simplest_between(-high, -low)
    wholes = []
    top: fmpq | None = high
    while top is not None and low.floor() + 1 >= top:
        whole = low.floor()
        wholes.append(whole)
        low, top = 1 / (top - whole), None if low == whole else 1 / (low - whole)
    value = fmpq(low.floor() + 1)
    for whole in reversed(wholes):
        value = whole + 1 / value
    return value
