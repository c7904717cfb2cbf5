"""Simpler forms of logarithms, roots and implicit functions. Samples suggest one, and the kernel checks it."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import combinations

from flint import fmpq

from bidprofile.errors import Rejected
from bidprofile.kernel.normal_form import factored
from bidprofile.kernel.terms import ONE, ZERO, Term, cases, exp, log, number, product, root, substituted
from bidprofile.prover.algebra import factors_of
from bidprofile.prover.plans import Plan, Task

_LAMBERT = ("lambertw", "lambertw_lower")


def _primes(value: fmpq) -> list[tuple[Term, int]]:
    """A positive fraction as a product of powers. Large factors are left whole."""
    if value.height_bits() > 2_000:
        return [(number(value), 1)]
    parts = ((value.p, 1), (value.q, -1))
    return [(number(fmpq(p)), int(k) * sign) for whole, sign in parts for p, k in whole.factor_smooth(16, 0)]


def _by_sign(task: Task, argument: Term) -> tuple[list[tuple[Term, int]], list[tuple[Term, int]], int]:
    """The argument's factors that are seen not to be negative, its other factors, and a sign that is left over."""
    constant, factors = factored(argument)
    if not constant:
        raise Rejected("the argument is 0")
    known, others, left = _primes(abs(constant)), [], 1 if constant > 0 else -1
    for part, power in factors:
        if sign := task.sign(part):
            known.append((part * sign, power))
            left *= sign ** abs(power)
        else:
            others.append((part, power))
    return known, others, left


def _log(task: Task, atom: Term) -> Term:
    known, others, sign = _by_sign(task, atom.args[0])
    return sum((_log_of(part) * power for part, power in known), log(product(others) * sign))


def _log_of(factor: Term) -> Term:
    (atom, sign), *rest = factor.summands
    if not rest and atom.op in _LAMBERT:  # from W e^W = z
        return log(atom.args[0] * sign) - atom
    return log(factor.args[0]) / factor.weights[0] if factor.op == "root" else log(factor)


def _root(task: Task, atom: Term) -> Term:
    degree = int(atom.weights[0])
    if factored(atom.args[0])[0] == 0:
        return ZERO
    known, others, sign = _by_sign(task, atom.args[0])
    squares = [(cases(part, -part, part), power) for part, power in others if power % 2 == 0 == power % degree]
    rest = product((part, power) for part, power in others if power % 2 or power % degree) * sign
    found = root(rest, degree)
    for part, power in [*known, *squares]:
        whole, left = divmod(power, degree)
        if part.op == "exp":
            found *= exp(part.args[0] * fmpq(power, degree))
        else:
            share = fmpq(left, degree)
            found *= part**whole * root(part, int(share.q)) ** int(share.p)
    return found


def _exp(task: Task, atom: Term) -> Term:
    for part, coefficient in atom.args[0].summands:
        if part.op in _LAMBERT and coefficient.q == 1 and 0 not in task.region.signs(part.args[0]):
            return exp(atom.args[0] - part * coefficient) * (part.args[0] / part) ** int(coefficient)
    return atom


def _as_multiple(task: Task, atom: Term, guess: Term) -> Term | None:
    """The atom as a simple multiple of the guess, if the samples say that it is one."""
    ratio = task.points[0](atom) / task.points[0](guess)
    if not abs(ratio) < 10**6:
        return None
    simple = Fraction(float(ratio)).limit_denominator(1000)
    value = guess * fmpq(simple.numerator, simple.denominator)
    return value if abs(float(ratio) - simple) < 1e-9 and task.samples.agree(task.region, atom, value) else None


def _implicit(task: Task, atom: Term) -> Term:
    """W(y e^y) is y, and y is then one of the argument's factors or its exponent. K is elementary at its ends."""
    (z,) = atom.args
    factors = factors_of(z)
    exponent = sum((part.args[0] * power for part, power in factors if part.op == "exp"), ZERO)
    plain = product((part, power) for part, power in factors if part.op != "exp")
    guesses = [ONE, exp(2 * z)] if atom.op == "K" else [ONE, exponent, plain, *(part for part, _ in factors)]
    return next((value for guess in guesses if (value := _as_multiple(task, atom, guess))), atom)


_FORMS: dict[str, Callable[[Task, Term], Term]] = {"log": _log, "root": _root, "exp": _exp}
_FORMS |= dict.fromkeys((*_LAMBERT, "K"), _implicit)


def _simpler(task: Task, atom: Term) -> Term:
    if atom.op not in _FORMS or atom.condition:
        return atom
    task.samples.budget.spent += 0.1 if atom.op == "exp" else 1
    try:
        is_hidden = not atom.variables and atom.op in ("log", "root") and atom.depth > 4
        return (is_hidden and _as_multiple(task, atom, ONE)) or _FORMS[atom.op](task, atom)
    except Rejected:
        return atom


def simplify(task: Task) -> Iterator[Plan]:
    """The innermost atoms that have a simpler form."""
    plan, changed = Plan(task), list[Term]()
    for atom in task.term.parts:
        if atom not in plan.goal.term.parts or any(done in atom.parts for done in changed):
            continue
        if atom not in (form := _simpler(task, atom)).parts:
            plan.then("replace", atom, form)
            changed.append(atom)
    if changed:
        yield plan


def confirm(task: Task) -> Iterator[Plan]:
    """The goal that a simpler form leaves: the form meets the atom's equation."""
    for atom, coefficient in task.term.summands:
        if atom.op != "exp" and atom.op in _FORMS and task.term is (atom - _simpler(task, atom)) * coefficient:
            yield Plan(task).then("invert", atom)


def merge(task: Task) -> Iterator[Plan]:
    """Two atoms whose arguments are seen to agree are made one."""
    atoms = [part for part in task.term.parts if part.args and part.op not in ("sum", "product", "cases")]
    for first, second in combinations(atoms[:30], 2):
        if first.op == second.op and first.weights == second.weights:
            for old, new in zip(second.args, first.args, strict=True):
                if old is not new and old.rational is None and task.samples.agree(task.region, old, new):
                    yield Plan(task).then("replace", old, new)
                    return


def simplest_form(task: Task, term: Term) -> Term:
    """With all of its atoms simplified. Nothing is proved of it."""
    for _ in range(6):
        forms = {atom: form for atom in term.parts if (form := _simpler(task, atom)) is not atom}
        term = substituted(term, forms)
    return term
