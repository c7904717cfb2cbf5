"""The prover's verdict on a statement."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction

import sympy

from bidprofile.arithmetic import deadline
from bidprofile.arithmetic.balls import Balls
from bidprofile.arithmetic.precision import working
from bidprofile.arithmetic.rounding import as_fmpq
from bidprofile.arithmetic.symbolic import Term
from bidprofile.errors import BadInput, OverLimit, Undecided
from bidprofile.expressions.evaluator import rational_value
from bidprofile.expressions.printing import relation_text, to_text
from bidprofile.expressions.tree import Node, Relation, number
from bidprofile.prover import boxes, points, terms
from bidprofile.prover.budget import Budget, OutOfBudget, seconds_for
from bidprofile.prover.cases import Case, Unfolder
from bidprofile.prover.chart import Chart
from bidprofile.prover.definedness import obligations
from bidprofile.prover.points import Place, Witness
from bidprofile.prover.search import BranchAndBound, Cover, Witnessed
from bidprofile.prover.signs import Signer
from bidprofile.prover.statement import Statement

DEFAULT_BUDGET = 30_000
_EMPTY = "the domain is empty: no point meets all of its conditions"
_LANDMARKS = (terms.Exp(1), terms.Exp(-1), terms.Log(2), terms.S_K, terms.S_STAR, terms.PI)


@dataclass(frozen=True)
class Verdict:
    """At most one of `method`, `witness` and `open_region` is set."""

    method: str = ""
    """For a proof: "symbolic" or "intervals"."""
    witness: Witness | None = None
    open_region: str = ""
    detail: str = ""
    maybe_undefined: bool = False
    budget_ran_out: bool = False


def decide(statement: Statement, budget: int = DEFAULT_BUDGET) -> Verdict:
    """Raises `BadInput` if the domain is empty."""
    bits = min(192 + 4 * statement.input_bits, 8192)
    with working(bits), deadline.within(seconds_for(budget)):
        return _Attempt(statement, Signer(Balls(bits), Budget(budget))).verdict()


def sampler(statement: Statement) -> Callable[[Sequence[Fraction]], Place]:
    """Maps the unit cube onto a set around the domain, one coordinate for each variable."""
    with working(192):
        attempt = _Attempt(statement, Signer(Balls(192), Budget(DEFAULT_BUDGET)))
        frames = [case.box for case in attempt.cases(number(1))]
    if not frames:
        raise BadInput(_EMPTY)

    def coordinate(side: boxes.Extent, u: Fraction) -> Term:
        reach = sympy.Rational(u / (1 - u) if u < 1 else 0)
        if side.low and side.high:
            return side.low.term + sympy.Rational(u) * (side.high.term - side.low.term)
        if side.low or side.high:
            return side.ends()[0].term + (reach if side.low else -reach)
        return reach - 1 / reach if reach else reach

    def place(cube: Sequence[Fraction]) -> Place:
        frame = frames[sum(u.numerator for u in cube) % len(frames)]
        return attempt.place({x: coordinate(side, u) for (x, side), u in zip(frame.items(), cube, strict=True)})

    return place


def _simplified(tree: Node) -> Node:
    try:
        value = rational_value(tree)
    except (BadInput, Undecided):
        return tree
    return tree if value is None else number(as_fmpq(value))


class _Attempt:
    def __init__(self, statement: Statement, signer: Signer) -> None:
        self.statement, self.signer, self.chart = statement, signer, Chart.of(statement)
        self.unfolder = Unfolder(signer)
        self.cover = Cover()
        self.case_count = 0
        self.tried: set[tuple[Term, ...]] = set()
        self.witness: Witness | None = None

    def place(self, point: dict[Term, Term]) -> Place:
        values = {str(x): terms.to_tree(value) for x, value in point.items()}
        return {name: _simplified(image.substitute(values)) for name, image in self.chart.images.items()}

    def cases(self, tree: Node) -> list[Case]:
        return self.unfolder.cases(tree.substitute(self.chart.images), list(self.chart.images), self.chart.conditions)

    def search(self, case: Case, relation: Relation, suspect: Callable[[dict[Term, Term]], None]) -> None:
        constants = [t for t in terms.subterms(case.term) if not terms.symbols_of(t) and not t.is_Integer]
        landmarks = [*_LANDMARKS, *(c * sign for c in constants[:6] for sign in (1, -1))]
        BranchAndBound(self.signer, case, relation.signs, landmarks, suspect).run(self.cover)

    def suspect(self, point: dict[Term, Term]) -> None:
        if (key := tuple(point.values())) not in self.tried:
            self.tried.add(key)
            self.signer.budget.spend(20)
            place = self.place(point)
            if points.in_domain(self.statement, place):
                outcome = points.judge(self.statement, place)
                if isinstance(outcome, Witness):
                    self.witness = outcome
                    raise Witnessed

    def inhabitant(self) -> Place | None:
        """A point of the domain. It is a witness against the claim 1 = 0 there."""
        found: list[Place] = []

        def collect(point: dict[Term, Term]) -> None:
            self.signer.budget.spend(10)
            if points.in_domain(self.statement, place := self.place(point)):
                found.append(place)
                raise Witnessed

        try:
            for case in self.cases(number(1)):
                if centre := self.signer.centre(case.box):
                    collect({x: p.term for x, p in centre.items()})
                self.search(case, Relation(number(1), "<", number(0)), collect)
        except Witnessed:
            return found[0]
        finally:
            unsettled, self.cover = bool(self.cover.open), Cover()
        if not unsettled:
            raise BadInput(_EMPTY)
        return None

    def establish(self, relation: Relation) -> None:
        for case in self.cases(relation.difference):
            self.case_count += 1
            self.search(case, relation, self.suspect)

    def verdict(self) -> Verdict:
        statement, task, defined = self.statement, "a point of the domain", False
        trees = [*statement.guards, *(r.difference for r in (*statement.conditions, *statement.links))]
        try:
            for condition in statement.conditions:
                _refuse_undefined_constants(condition.difference)
            if (inhabitant := self.inhabitant()) is None:
                raise OutOfBudget
            if isinstance(outcome := points.judge(statement, inhabitant, symbolic=False), Witness):
                return Verdict(witness=outcome)
            if outcome and not inhabitant and not any(link.op == "==" for link in statement.links):
                return Verdict("intervals", detail="no variables: Arb separates the two sides")
            needs = list(dict.fromkeys(need for tree in trees for need in obligations(tree)))
            why = "which working out the claim needs" if statement.guards else "without which the claim is undefined"
            for need in needs:
                task = f"{relation_text(need)}, {why}"
                self.establish(need)
                if self.cover.open:
                    raise OutOfBudget
            defined, task, self.cover, self.case_count = True, "the claim", Cover(), 0
            for link in statement.links:
                self.establish(link)
            if self.cover.open:
                raise OutOfBudget
        except Witnessed:
            return Verdict(witness=self.witness)
        except (OutOfBudget, RecursionError, OverLimit, Undecided):
            spent = self.signer.budget.left < 0 or deadline.passed()
            cause = "the budget ran out" if spent else "the prover's rules do not reach"
            return Verdict(
                open_region=self.open_region(),
                detail=f"not established: {task}; {cause}",
                maybe_undefined=not defined,
                budget_ran_out=spent,
            )
        return self.proof(inhabitant, len(needs))

    def proof(self, inhabitant: Place, side_conditions: int) -> Verdict:
        identities = [link for link in self.statement.links if link.op == "=="]
        if not all(points.agrees(link, inhabitant) for link in identities):
            return Verdict(open_region="the whole domain", detail="Arb did not confirm the normal form")
        counts = f"cases: {self.case_count}, side conditions: {side_conditions}"
        example = ", ".join(f"{name} = {to_text(tree)}" for name, tree in inhabitant.items())
        contains = f"; the domain contains {example}" if example else ""
        if self.statement.is_identity:
            return Verdict("symbolic", detail=f"an exact normal form, confirmed in Arb ({counts}){contains}")
        return Verdict(
            "intervals", detail=f"the whole domain is covered (boxes: {self.cover.boxes}, {counts}){contains}"
        )

    def open_region(self) -> str:
        if not self.cover.open:
            return "the whole domain"
        hull = {}
        for x in self.cover.open[0]:
            first = min((box[x] for box in self.cover.open), key=lambda side: side.span.low)
            last = max((box[x] for box in self.cover.open), key=lambda side: side.span.high)
            hull[x] = boxes.Extent(first.low, last.high, first.has_low, last.has_high)
        moved = {name: image for name, image in self.chart.images.items() if image.op != "variable"}
        legend = "".join(f"; the claim's {name} is {to_text(image)} here" for name, image in moved.items())
        return (boxes.describe(hull) or "the whole domain") + legend


def _refuse_undefined_constants(tree: Node) -> None:
    """A bound such as 1/0 is a slip in the input, and no fact about the claim."""
    if not tree.variables():
        rational_value(tree)
    for child in tree.args if tree.variables() else ():
        _refuse_undefined_constants(child)
