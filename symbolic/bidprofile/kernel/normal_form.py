"""A term as a quotient of polynomials in atoms, with exact rational coefficients.

An atom is whatever is no sum or product. To treat atoms as independent can miss an identity, but cannot invent one.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache, reduce
from math import comb, prod

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from bidprofile.arithmetic import deadline
from bidprofile.errors import Rejected
from bidprofile.kernel.definitions import S_K, Terms
from bidprofile.kernel.functions import equation
from bidprofile.kernel.terms import Term, exp, product, rebuilt, root, total
from bidprofile.problems.search import closed_forms as search

_HIGHEST_DEGREE, _MOST_MONOMIALS, _MOST_PRODUCTS, _LONGEST_NUMBER = 200, 3_000, 500_000, 500_000


def atoms_of(term: Term) -> Iterator[Term]:
    seen, waiting = {term}, [term]
    for part in waiting:
        if part.op in ("sum", "product"):
            waiting += [arg for arg in part.args if arg not in seen]
            seen.update(part.args)
        else:
            yield part


class Field:
    """Quotients of polynomials in the atoms of some terms. exp(2x) and exp(x/2) are powers of one generator."""

    def __init__(self, terms: Sequence[Term]) -> None:
        self._powers = {atom: (atom, 1) for term in terms for atom in atoms_of(term)}
        multiples: dict[Term, dict[Term, fmpq]] = {}
        for atom in self._powers:
            if atom.op == "exp" and len(atom.args[0].summands) == 1:
                ((direction, multiple),) = atom.args[0].summands
                multiples.setdefault(direction, {})[atom] = multiple
        for direction, family in multiples.items():
            unit = abs(reduce(fmpq.gcd, family.values()))
            is_shared = all(abs(multiple) <= _HIGHEST_DEGREE * unit for multiple in family.values())
            for atom, multiple in family.items():
                step = unit if is_shared else abs(multiple)
                self._powers[atom] = exp(direction * step), int(multiple / step)
        # A root comes before the atoms under it, so that a remainder lowers its power.
        self.generators = sorted({base for base, _ in self._powers.values()}, key=lambda a: (-a.depth, a.key))
        self._ring = fmpq_mpoly_ctx.get(("a", max(1, len(self.generators))), "lex")
        self._known: dict[Term, tuple[fmpq_mpoly, fmpq_mpoly]] = {}

    def quotient(self, term: Term) -> tuple[fmpq_mpoly, fmpq_mpoly]:
        """In lowest terms. The denominator is not 0 where the term has a value."""
        if term not in self._known:
            one = self._ring.constant(1)
            top, bottom = (one * 0 if term.op == "sum" else one), one
            if term.op == "sum":
                for part, coefficient in term.summands:
                    a, b = self.quotient(part)
                    top, bottom = _lowest(_times(top, b) + _times(a, bottom) * coefficient, _times(bottom, b))
            else:
                for base, power in term.factors if term.op == "product" else [self._powers[term]]:
                    is_generator = term.op != "product"
                    a, b = (self._ring.gen(self.generators.index(base)), one) if is_generator else self.quotient(base)
                    a, b = (_power(a, power), _power(b, power)) if power > 0 else (_power(b, -power), _power(a, -power))
                    top, bottom = _lowest(_times(top, a), _times(bottom, b))
            self._known[term] = top, bottom
        return self._known[term]

    def term(self, polynomial: fmpq_mpoly) -> Term:
        monomials = (product(zip(self.generators, map(int, powers), strict=False)) for powers in polynomial.monoms())
        return total(zip(monomials, polynomial.coeffs(), strict=True))


def _times(a: fmpq_mpoly, b: fmpq_mpoly) -> fmpq_mpoly:
    if len(a) * len(b) > _MOST_PRODUCTS or a.total_degree() + b.total_degree() > 2 * _HIGHEST_DEGREE:
        raise Rejected("a term is too large to expand")
    return a * b


def _power(a: fmpq_mpoly, n: int) -> fmpq_mpoly:
    if n > 1 and (n > _HIGHEST_DEGREE or n * max((c.height_bits() for c in a.coeffs()), default=0) > _LONGEST_NUMBER):
        raise Rejected("a power is too large to expand")
    return reduce(_times, [a] * n)


def _lowest(top: fmpq_mpoly, bottom: fmpq_mpoly) -> tuple[fmpq_mpoly, fmpq_mpoly]:
    deadline.check()
    shared = prod(max(1, int(min(pair))) for pair in zip(top.degrees(), bottom.degrees(), strict=True))
    if bottom.is_zero() or len(top) + len(bottom) > _MOST_MONOMIALS or (len(bottom) > 1 and shared > _MOST_PRODUCTS):
        raise Rejected("a term is too large to expand, or divides by 0")
    common = top.gcd(bottom) * bottom.leading_coefficient()
    return top / common, bottom / common


def _divided(a: fmpq_mpoly, b: fmpq_mpoly) -> tuple[fmpq_mpoly, fmpq_mpoly]:
    """Each step of a long division may multiply a monomial by the divisor's others."""
    steps = sum(max(0, int(high - low) + 1) for high, low in zip(a.degrees(), b.monomial(0), strict=True) if low)
    if comb(len(b) + steps - 1, steps) > _MOST_PRODUCTS:
        raise Rejected("a term is too large to divide")
    return divmod(a, b)


def _relations(term: Term, ops: tuple[str, ...]) -> list[Term]:
    """Terms that are 0 wherever this one has a value, outermost first."""
    found = [_tidy(equation(part, part)[0]) for part in reversed(term.parts) if part.op in ops]
    return [*found, _tidy(search.flat_K(Terms(), S_K) - 1)] if S_K in term.parts and "K" in ops else found


def _reduced(polynomial: fmpq_mpoly, field: Field, relations: list[Term]) -> fmpq_mpoly:
    for divisor in (field.quotient(relation)[0] for relation in relations * 2):
        polynomial = polynomial if divisor.is_constant() else _divided(polynomial, divisor)[1]
    return polynomial


@lru_cache(maxsize=2_000)
def fraction(term: Term) -> tuple[Field, fmpq_mpoly, fmpq_mpoly]:
    """The term over its atoms in their standard forms, with no root raised to its own degree."""
    relations = _relations(term := _tidy(term), ("root",))
    field = Field([term, *relations])
    return field, *_lowest(*(_reduced(polynomial, field, relations) for polynomial in field.quotient(term)))


@lru_cache(maxsize=20_000)
def _tidy(term: Term) -> Term:
    if not term.args or term.op == "cases":
        return term
    if term.op in ("sum", "product"):
        return rebuilt(term, [_tidy(arg) for arg in term.args])
    if term.op != "exp":
        return rebuilt(term, [field.term(top) / field.term(bottom) for field, top, bottom in map(fraction, term.args)])
    field, top, bottom = fraction(term.args[0])
    whole, rest = _divided(top, bottom)
    summands = [*field.term(whole).summands, *((m / field.term(bottom), c) for m, c in field.term(rest).summands)]
    return product(
        (root(m.args[0], int(c.q)), int(c.p)) if m.op == "log" and c.height_bits() < 8 else (exp(m * c), 1)
        for m, c in summands
    )


@lru_cache(maxsize=5_000)
def vanishes(term: Term) -> bool:
    """Whether the numerator is a combination of the equations that define its atoms."""
    field, top, _ = fraction(term)
    numerator = field.term(top)
    relations = _relations(numerator, ("root", "lambertw", "lambertw_lower", "K", "K_slope"))
    relations += [inner for relation in relations for inner in _relations(relation, ("K",))]
    field = Field([numerator, *relations])
    return bool(_reduced(field.quotient(numerator)[0], field, list(dict.fromkeys(relations))).is_zero())


@lru_cache(maxsize=5_000)
def factored(term: Term) -> tuple[fmpq, list[tuple[Term, int]]]:
    """A constant, and factors with their powers. One with a negative power is not 0 where the term has a value."""
    field, top, bottom = fraction(term)
    (upper, above), (lower, below) = top.factor(), bottom.factor()
    found = [(field.term(p), int(n)) for p, n in above] + [(field.term(p), -int(n)) for p, n in below]
    return upper / lower, sorted(found, key=lambda pair: pair[0].key)
