"""Putting one atom alone on one side, so that its equation or a derivative removes it."""

from __future__ import annotations

from collections.abc import Iterator

from bidprofile.kernel.functions import equation
from bidprofile.kernel.spans import NIL, NONZERO, times
from bidprofile.kernel.terms import ONE, ZERO, Term, exp, product
from bidprofile.kernel.unknowns import is_arbitrary
from bidprofile.prover.algebra import coefficients, generators, linear_zero
from bidprofile.prover.plans import Mode, Plan, Task, strictly, weakly
from bidprofile.prover.tactics.pieces import split_at

_ORDER = ("root", "lambertw", "lambertw_lower", "K", "log", "exp")


def _divided(task: Task, divisor: Term, quotient: Term) -> Plan | None:
    """The term as a product. The last goal is the quotient's, or a rational multiple of it."""
    if divisor.rational is not None:
        whole = divisor * quotient
        return Plan(task) if whole is task.term else Plan(task).then("replace", task.term, whole)
    if not (sign := task.sign(divisor)) or 0 in task.seen(divisor):
        return None
    return Plan(task).then("multiply", divisor, quotient, strictly(sign), times(task.wanted, strictly(sign)))


def _prepared(plan: Plan) -> Plan:
    plan.mode = Mode(is_prepared=True)
    return plan


def isolate(task: Task) -> Iterator[Plan]:
    """Roots go first, and then the outermost atoms."""
    yield from _by_logarithms(task)
    atoms = [
        atom for atom in generators(task.term) if atom.op in _ORDER and (atom.variables or not task.term.variables)
    ]
    for atom in sorted(atoms, key=lambda atom: (atom.op != "root", -atom.depth, _ORDER.index(atom.op))):
        parts = coefficients(task.term, atom)
        leading = parts[max(parts)]
        if any(atom in part.parts for part in parts.values()) or min(parts) < 0:
            continue
        is_nested = any(part.op in _ORDER and part.variables for part in atom.args[0].parts)
        if set(parts) == {0, 1} and (atom.op not in ("log", "exp") or is_nested or task.wanted == NIL):
            yield from _inverted(task, atom, leading, -parts[0] / leading)
        if atom.op == "log" and leading.variables and task.wanted != NIL:
            quotient = sum((atom**power * (part / leading) for power, part in parts.items()), ZERO)
            if plan := _divided(task, leading, quotient):
                yield _prepared(plan)
            elif task.seen(leading) >= NONZERO:
                yield split_at(task, leading)


def _inverted(task: Task, atom: Term, leading: Term, value: Term) -> Iterator[Plan]:
    """The term is leading × (atom − value)."""
    if task.seen(leading) >= NONZERO:
        yield split_at(task, leading)
    elif 0 in task.seen(leading):
        yield split_at(task, leading, NIL)
    elif plan := _divided(task, leading, atom - value):
        for (limit, signs), (own, _) in zip(equation(atom, value)[1], equation(atom, atom)[1], strict=True):
            seen = task.seen(limit)
            if seen != NIL and not seen & signs - NIL:  # the value is outside the atom's range, so the sign is plain
                multiple = dict(plan.goal.term.summands)[atom]
                side = times(signs, strictly(1 if multiple > 0 else -1))
                yield plan.then("add", own * multiple, side, plan.goal.signs if 0 in side else weakly(sum(side)))
                return
            if not seen <= signs:
                yield split_at(task, limit, signs)
                return
        yield plan.then("invert", atom)


def _by_growth(term: Term) -> dict[Term, Term]:
    """The coefficient of each product of exponentials."""
    groups: dict[Term, Term] = {}
    for monomial, coefficient in term.summands:
        growth = product((base, power) for base, power in monomial.factors if base.op == "exp" and base.variables)
        groups[growth] = groups.get(growth, ZERO) + monomial / growth * coefficient
    return groups


def _exponent(growth: Term) -> Term:
    return sum((base.args[0] * power for base, power in growth.factors), ZERO)


def _is_exponential_polynomial(term: Term) -> bool:
    """In one variable. Derivatives alone settle these."""
    exponents = [part.args[0] for part in term.parts if part.op == "exp" and part.variables]
    return len(term.variables) == 1 and all(linear_zero(z, x) for z in exponents for x in term.variables)


def _by_logarithms(task: Task) -> Iterator[Plan]:
    """One exponential is compared with the rest by its exponent, if the rest has only one, or the exponent a log."""
    groups = _by_growth(task.term)
    if len(task.term.summands) > 2 and _is_exponential_polynomial(task.term):
        return
    for growth, leading in sorted(groups.items(), key=lambda group: -group[0].depth):
        if growth is ONE or (len(groups) > 2 and not any(part.op == "log" for part in growth.parts)):
            continue
        atom = exp(_exponent(growth))
        value = -sum((other * part for other, part in groups.items() if other is not growth), ZERO) / leading
        if atom.op == "exp" and task.seen(value) == {1} and (plan := _divided(task, leading, atom - value)):
            yield plan.then("invert", atom)
            return


def scale(task: Task) -> Iterator[Plan]:
    """Divide by one of the exponentials, which a derivative then loses."""
    groups = _by_growth(task.term)
    fewest = 2 if is_arbitrary(task.term) else 3  # A(x) against e^(cx) is no easier to compare than three terms
    for growth in [growth for growth in groups if growth is not ONE][:3] if len(groups) >= fewest else ():
        quotient = sum((part * exp(_exponent(other / growth)) for other, part in groups.items()), ZERO)
        yield _prepared(Plan(task).then("multiply", growth, quotient, strictly(1), task.wanted))
