"""A term as a quotient of polynomials in atoms, with exact rational coefficients.

The atoms are variables, exponentials, logarithms, roots and implicit functions. Treating them as
independent can miss an identity, but can never invent one.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import reduce
from typing import NamedTuple

import sympy
from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from bidprofile.arithmetic.symbolic import Term, as_sympy
from bidprofile.problems.search import closed_forms as search
from bidprofile.prover import terms
from bidprofile.prover.budget import NODES_PER_STEP
from bidprofile.prover.spans import Span
from bidprofile.prover.terms import Exp, Log

_LARGEST_POWER = 200
_MOST_MONOMIALS = 4_000
_MOST_NODES = 100_000
_PRODUCTS_PER_STEP = 200


class TooLarge(Exception):
    """The expansion is past the size at which it could still help."""


class Factored(NamedTuple):
    """constant × Π factor^power. A factor with a negative power is not 0 where the term is defined."""

    constant: Term
    factors: tuple[tuple[Term, int], ...]

    def term(self) -> Term:
        return sympy.Mul(self.constant, *(factor**power for factor, power in self.factors))


def _atoms(term: Term, found: set[Term]) -> set[Term]:
    if term.is_Add or term.is_Mul or term.is_Pow:
        for child in term.args:
            _atoms(child, found)
    elif not term.is_Rational:
        found.add(term)
    return found


class _Field:
    """Rational functions in the atoms of some tidy terms. exp(2x) and exp(x/2) share one generator."""

    def __init__(self, members: Sequence[Term], spend: Callable[[float], None]) -> None:
        self._spend = spend
        atoms: set[Term] = set()
        for member in members:
            _atoms(member, atoms)
        self._powers = {atom: (atom, 1) for atom in atoms}
        families: dict[Term, list[tuple[Term, Term]]] = {}
        for atom in atoms:
            if isinstance(atom, Exp):
                multiple, direction = atom.args[0].as_coeff_Mul()
                families.setdefault(direction, []).append((atom, multiple))
        for direction, family in families.items():
            unit = abs(reduce(sympy.gcd, (multiple for _, multiple in family)))
            shared = all(abs(multiple / unit) <= _LARGEST_POWER for _, multiple in family)
            for atom, multiple in family:
                step = unit if shared else abs(multiple)
                self._powers[atom] = Exp(step * direction), int(multiple / step)
        for atom in sorted(atoms, key=sympy.default_sort_key):
            # x and √x share a generator too, which lets x − √x factor.
            if isinstance(atom, terms.Root) and atom.args[0].is_Symbol and atom.args[0] in atoms:
                self._powers[atom.args[0]] = atom, int(atom.args[1])
        self.generators = sorted({generator for generator, _ in self._powers.values()}, key=sympy.default_sort_key)
        self._ring = fmpq_mpoly_ctx.get(("a", max(1, len(self.generators))), "lex")
        self._known: dict[Term, tuple[fmpq_mpoly, fmpq_mpoly]] = {}

    def quotient(self, term: Term) -> tuple[fmpq_mpoly, fmpq_mpoly]:
        if term not in self._known:
            self._known[term] = self._convert(term)
        return self._known[term]

    def _convert(self, term: Term) -> tuple[fmpq_mpoly, fmpq_mpoly]:
        one = self._ring.constant(1)
        if term.is_Rational:
            return one * fmpq(int(term.p), int(term.q)), one
        if term.is_Add or term.is_Mul:
            top, bottom = self.quotient(term.args[0])
            for child in term.args[1:]:
                a, b = self.quotient(child)
                self._spend((len(top) + len(bottom)) * (len(a) + len(b)) / _PRODUCTS_PER_STEP)
                top, bottom = (top * b + a * bottom if term.is_Add else top * a), bottom * b
                common = top.gcd(bottom)
                top, bottom = top / common, bottom / common
                if len(top) + len(bottom) > _MOST_MONOMIALS:
                    raise TooLarge
            return top, bottom
        if term.is_Pow:
            (top, bottom), power = self.quotient(term.base), int(term.exp)
        else:
            generator, power = self._powers[term]
            top, bottom = self._ring.gen(self.generators.index(generator)), one
        if abs(power) > _LARGEST_POWER or (power < 0 and top.is_zero()):
            raise TooLarge
        if sympy.binomial(len(top) + len(bottom) + abs(power) - 2, abs(power)) > 1_000 * _MOST_MONOMIALS:
            raise TooLarge
        return (top**power, bottom**power) if power > 0 else (bottom**-power, top**-power)

    def monomials(self, polynomial: fmpq_mpoly) -> list[Term]:
        return [
            sympy.Mul(as_sympy(c), *(g ** int(k) for g, k in zip(self.generators, powers, strict=False) if k))
            for powers, c in polynomial.terms()
        ]

    def factored(self, top: fmpq_mpoly, bottom: fmpq_mpoly) -> Factored:
        (upper, above), (lower, below) = top.factor(), bottom.factor()
        factors = [(p, int(k)) for p, k in above] + [(p, -int(k)) for p, k in below]
        return Factored(as_sympy(upper / lower), tuple((sympy.Add(*self.monomials(p)), k) for p, k in factors))


class Normaliser:
    """`span_of` encloses a term on the closed box of the whole problem. Its signs license the log rules."""

    def __init__(self, span_of: Callable[[Term], Span], spend: Callable[[float], None]) -> None:
        self._span_of, self._spend = span_of, spend
        self._tidy: dict[Term, Term] = {}
        self._factored: dict[Term, Factored | None] = {}

    def factored(self, term: Term) -> Factored | None:
        """None if the term is too large to expand. The constant is 0 exactly when a proof of 0 is found."""
        if term not in self._factored:
            try:
                self._charge_for(term)
                tidy = self.tidy(term)
                self._factored[term] = Factored(sympy.Integer(0), ()) if self._vanishes(tidy) else self._factor(tidy)
            except TooLarge:
                self._spend(500)
                self._factored[term] = None
        return self._factored[term]

    def _charge_for(self, term: Term) -> None:
        if terms.size(term) > _MOST_NODES:
            raise TooLarge
        self._spend(terms.size(term) / NODES_PER_STEP)

    def _factor(self, tidy: Term) -> Factored:
        field = _Field([tidy], self._spend)
        top, bottom = field.quotient(tidy)
        self._spend(5 + len(top) + len(bottom))
        return field.factored(top, bottom)

    def _vanishes(self, tidy: Term) -> bool:
        """Whether the numerator is a combination of the equations that define its atoms."""
        self._charge_for(tidy)
        tidy = self.tidy(tidy.xreplace({a: a.written_out() for a in tidy.atoms(terms.Slope)}))
        relations = [self.tidy(r) for node in terms.subterms(tidy) if (r := _relation(node)) is not None]
        field = _Field([tidy, *relations], self._spend)
        remainder = field.quotient(tidy)[0]
        for relation in [*reversed(relations), *relations]:
            divisor = field.quotient(relation)[0]
            remainder = remainder if divisor.is_constant() else remainder % divisor
        return bool(remainder.is_zero())

    def tidy(self, term: Term) -> Term:
        """The term with its atoms in a standard form."""
        if term.is_Atom or isinstance(term, terms.Constant):
            if not (term.is_Symbol or term.is_Rational or isinstance(term, terms.Constant)):
                raise TooLarge  # SymPy's complex infinity, from a division by an exact 0
            return term
        if term not in self._tidy:
            self._spend(0.2)
            self._tidy[term] = self._rebuild(term)
        return self._tidy[term]

    def _rebuild(self, term: Term) -> Term:
        if isinstance(term, terms.Slope):
            inner = self.tidy(term.args[0])
            if isinstance(inner, type(term.args[0])):
                return terms.Slope(inner, *inner.args)
            return self.tidy(term.written_out())
        parts = [self.tidy(child) for child in term.args]
        if isinstance(term, Exp | Log | terms.Root | terms.Implicit):
            parts[0] = self._without_hidden_rational(parts[0])
        if isinstance(term, Exp):
            return self._exp(parts[0])
        if isinstance(term, Log):
            return self._log(self._factor(parts[0]))
        if isinstance(term, terms.Root):
            return self._root(self._factor(parts[0]), parts[1])
        if isinstance(term, terms.Implicit):
            return self._exact_value(term.func(self._factor(parts[0]).term()))
        rebuilt = term.func(*parts)
        if rebuilt.has(sympy.zoo, sympy.nan):
            raise TooLarge
        return rebuilt

    def _without_hidden_rational(self, argument: Term) -> Term:
        """A constant such as (√2 + 1)(√2 − 1) as the fraction that it is. An atom would hide it from `_vanishes`."""
        if terms.symbols_of(argument) or not argument.has(terms.Root):
            return argument
        guess = _simple_fraction_in(self._span_of(argument))
        return guess if guess is not None and self._vanishes(argument - guess) else argument

    def _exp(self, exponent: Term) -> Term:
        field = _Field([exponent], self._spend)
        top, bottom = field.quotient(exponent)
        whole, rest = divmod(top, bottom)
        below = field.factored(bottom, bottom**0).term()
        result = sympy.Integer(1)
        for part in [*field.monomials(whole), *(m / below for m in field.monomials(rest))]:
            multiple, direction = part.as_coeff_Mul()
            plain = isinstance(direction, Log) and multiple.is_Integer and abs(multiple) <= _LARGEST_POWER
            result *= direction.args[0] ** multiple if plain else Exp(part)
        return result

    def _sorted_by_sign(self, argument: Factored) -> tuple[list[tuple[Term, int]], Term]:
        """Factors that are never negative, and what is left of the product without them and the constant."""
        known, rest = [], sympy.sign(argument.constant)
        for factor, power in argument.factors:
            span = self._span_of(factor)
            if span.low >= 0 or span.high <= 0:
                sign = 1 if span.low >= 0 else -1
                known.append((sign * factor, power))
                rest *= sign ** abs(power)
            else:
                rest *= factor**power
        return known, rest

    def _log(self, argument: Factored) -> Term:
        """Where the logarithm is defined no factor is 0, so a weak sign is enough to split one off."""
        if argument.constant == 0:
            raise TooLarge
        known, rest = self._sorted_by_sign(argument)
        return sum(k * self._log_of(f) for f, k in [*_primes(abs(argument.constant)), *known]) + Log(rest)

    def _log_of(self, factor: Term) -> Term:
        sign, atom = factor.as_coeff_Mul()
        if isinstance(atom, terms.Lambert | terms.LowerLambert):  # from W e^W = z
            return self.tidy(Log(sign * atom.args[0])) - atom
        return Log(factor)

    def _root(self, argument: Factored, degree: Term) -> Term:
        known, rest = self._sorted_by_sign(argument)
        if rest != 1:
            return terms.Root(argument.term(), degree)
        return sympy.Mul(*(terms.Root(f, degree) ** k for f, k in [*_primes(abs(argument.constant)), *known]))

    def _exact_value(self, atom: Term) -> Term:
        """An implicit function at a point where it is elementary: the ends of its range above all."""
        (z,) = atom.args
        if isinstance(atom, terms.KneeK):
            at_ends = {terms.S_K: sympy.Integer(1), terms.S_STAR: Exp(2 * z)}
            return next((self.tidy(value) for end, value in at_ends.items() if self._vanishes(z - end)), atom)
        simple = None if terms.symbols_of(z) else _simple_fraction_in(self._span_of(atom))
        guess = _exponent_of(z) if simple is None else simple
        room = self._span_of(guess + 1)
        on_branch = room.high <= 0 if atom.branch else room.low >= 0
        return guess if on_branch and self._vanishes(self.tidy(guess * Exp(guess)) - z) else atom


def _simple_fraction_in(span: Span) -> Term | None:
    """Only a guess, which the caller must prove."""
    if not span.bounded or abs(rough := float(span.low)) >= 1e6:
        return None
    simple = Fraction(rough).limit_denominator(1000)
    return sympy.Rational(simple) if abs(rough - simple) < 1e-9 else None


def _exponent_of(product: Term) -> Term:
    powers = (part.as_base_exp() for part in sympy.Mul.make_args(product))
    return sympy.Add(*(power * base.args[0] for base, power in powers if isinstance(base, Exp)))


def _primes(value: Term) -> list[tuple[Term, int]]:
    """A positive rational as a product of powers. Large factors are left whole."""
    small = value != 0 and max(value.p, value.q).bit_length() < 2000
    return [(sympy.Integer(p), k) for p, k in sympy.factorrat(value, limit=1000).items()] if small else [(value, 1)]


def _relation(atom: Term) -> Term | None:
    if isinstance(atom, terms.Implicit):
        return atom.residual(atom, atom.args[0])
    if isinstance(atom, terms.Root):
        return atom ** atom.args[1] - atom.args[0]
    return search.flat_K(terms.Terms(), atom) - 1 if atom == terms.S_K else None
