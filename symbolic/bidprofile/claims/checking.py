"""Earning one claim's status."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from bidprofile import limits
from bidprofile.claims.findings import ERRATUM, NOT_CHECKED, PROVED, REFUTED, TESTED, UNDECIDED, Finding
from bidprofile.claims.kinds import (
    Claim,
    Computed,
    Erratum,
    Formal,
    Stated,
    Tested,
    Unchecked,
    conditions_of,
    statement_of,
    text_of,
    yielded,
)
from bidprofile.claims.sampling import sample_objects, sample_statement
from bidprofile.errors import BadInput, OverLimit, Undecided
from bidprofile.expressions.evaluator import rational_value
from bidprofile.expressions.exact import Exact
from bidprofile.expressions.inputs import as_tree, as_whole
from bidprofile.expressions.names import FUNCTIONS
from bidprofile.expressions.printing import relation_text
from bidprofile.expressions.tokens import plain_name
from bidprofile.formal.checking import Outcome
from bidprofile.prover import points
from bidprofile.prover.budget import OutOfBudget
from bidprofile.prover.decide import DEFAULT_BUDGET, decide
from bidprofile.prover.statement import Statement

RUN_COQ = "run `bidprofile verify --formal` to check it"
DEFAULT_EXAMPLES = 20


@dataclass(frozen=True)
class Effort:
    examples: int = DEFAULT_EXAMPLES
    seed: int = 0
    budget: int = DEFAULT_BUDGET

    @staticmethod
    def read(examples: Exact, seed: Exact, budget: Exact) -> Effort:
        return Effort(
            as_whole(examples, "examples", 1, limits.EXAMPLES),
            as_whole(seed, "the seed", -(2**256), 2**256),
            as_whole(budget, "the budget", 1, limits.BUDGET),
        )


def _refuse_missing_range(statement: Statement, witness: points.Witness) -> None:
    """A claim about one of the paper's functions, with no bounds at all, has lost them."""
    bounded = {name for condition in statement.conditions for name in condition.variables()}
    for node in (node for link in statement.links for node in link.difference.walk()):
        function = FUNCTIONS.get(node.op)
        free = [name for argument in node.args[:1] for name in argument.variables() if name not in bounded]
        if witness.undefined and function and function.formula and free:
            example = f'--for "{function.requires[0]}"'
            raise BadInput(f"{free[0]} has no bounds, and {node.op} needs some: give them as in {example}")


def _scalar(statement: Statement, effort: Effort, sample: bool = True) -> Finding:
    verdict = decide(statement, effort.budget)
    if statement.doubt and not verdict.method:
        raise BadInput(statement.doubt)
    if verdict.witness:
        _refuse_missing_range(statement, verdict.witness)
        return Finding(REFUTED, "", witness=str(verdict.witness))
    status = PROVED if verdict.method else UNDECIDED
    unsampled = Finding(
        status, verdict.detail, verdict.method, open_region=verdict.open_region, budget_ran_out=verdict.budget_ran_out
    )
    if not sample or not statement.variables or (verdict.method and statement.is_identity):
        return unsampled
    try:
        tally = sample_statement(statement, effort.examples, effort.seed)
    except (OutOfBudget, OverLimit, Undecided):
        return unsampled
    if tally.witness:
        return Finding(REFUTED, "found by Hypothesis", witness=tally.witness)
    if not verdict.method and not verdict.maybe_undefined and tally.decided > tally.undecided:
        status = TESTED
    return replace(unsampled, status=status, evidence=f"{verdict.detail}; {tally}", examples=tally.decided)


def _objects(claim: Tested, effort: Effort) -> Finding:
    tally = sample_objects(claim, effort.examples, effort.seed)
    if tally.witness:
        return Finding(REFUTED, "found by Hypothesis", witness=tally.witness)
    held = not tally.undecided and tally.decided > tally.empty
    return Finding(TESTED if held else UNDECIDED, str(tally), examples=tally.decided)


def _all_of(claim: Computed, effort: Effort) -> Finding:
    methods, doubts = [], []
    try:
        for part in yielded(claim.body(), Claim, "Claim(…) objects"):
            finding = _scalar(statement_of(part), effort, sample=False)
            if finding:
                methods.append(finding.method)
                continue
            doubts.append(replace(finding, evidence=f"{text_of(part)}; {finding.evidence}"))
            if finding.status == REFUTED:
                return doubts[-1]
    except AssertionError as error:
        return Finding(REFUTED, "", witness=f"an assertion failed {error}".strip())
    if doubts or not methods:
        return doubts[0] if doubts else Finding(UNDECIDED, "it gave nothing to prove")
    return Finding(PROVED, f"each of its {len(methods)} parts is proved", min(methods))


def at_witness(printed: Statement, erratum: Erratum) -> points.Witness | bool:
    """How a statement fares at an erratum's witness. False if that cannot be told."""
    place = {}
    for name, value in erratum.witness.items():
        try:
            place[plain_name(name)] = tree = as_tree(value)
            rational_value(tree)
        except BadInput as error:
            raise BadInput(f"the witness's {name} is not a number: {error}") from None
    if missing := set(printed.variables) - set(place):
        raise BadInput(f"the witness gives no value for {', '.join(sorted(missing))}")
    if extra := set(place) - set(printed.variables):
        raise BadInput(f"the witness gives a value for {', '.join(sorted(extra))}, which is no variable of the claim")
    if broken := points.broken_condition(printed, place):
        raise BadInput(f"the witness is outside the domain: it does not have {relation_text(broken)}")
    return points.in_domain(printed, place) and points.judge(printed, place)


def examine(claim: Stated, effort: Effort) -> Finding:
    if isinstance(claim, Claim):
        return _scalar(statement_of(claim), effort)
    if isinstance(claim, Tested):
        return _objects(claim, effort)
    if isinstance(claim, Computed):
        return _all_of(claim, effort)
    if isinstance(claim, Erratum):
        outcome = at_witness(statement_of(claim.printed), claim)
        if isinstance(outcome, points.Witness):
            return Finding(ERRATUM, f"as printed: {text_of(claim.printed)}", witness=str(outcome))
        return Finding(REFUTED if outcome else UNDECIDED, "the witness does not refute the printed statement")
    if isinstance(claim, Formal):
        return Finding(NOT_CHECKED, f"its Coq proof, {claim.statement}_holds, ships with this package: {RUN_COQ}")
    assert isinstance(claim, Unchecked)
    return Finding(NOT_CHECKED, claim.reason)


def by_coq(claim: Formal, outcome: Outcome) -> Finding:
    if outcome.failure:
        return Finding(UNDECIDED, f"Coq {outcome.version} rejects the development")
    evidence = f"Coq {outcome.version} and coqchk accept {claim.statement}_holds, from the four axioms of the reals"
    return Finding(PROVED, evidence, "coq")


def falls_short(claim: Stated, finding: Finding) -> bool:
    """Sampling is all that a claim about generated objects can get, but a formula is owed a proof."""
    return finding.status == UNDECIDED or (finding.status == TESTED and isinstance(claim, Claim))


def check(
    claim: str,
    where: str | Sequence[str] = (),
    *,
    budget: Exact = DEFAULT_BUDGET,
    examples: Exact = 100,
    seed: Exact = 0,
) -> Finding:
    """Prove or refute an identity or inequality in up to two variables.

    A claim that is undefined at a point of its domain is refuted there. `where` is a condition, or a list
    of them. `budget` bounds the prover's steps, and `examples` and `seed` set the random test after it. Gives a
    `Finding`. Raises `BadInput` for text that cannot be read, a likely slip in a name, or an empty domain.

    >>> check("chi(s) <= rho(s)", "0 < s <= 1").status, check("chi(s) < rho(s)", "0 < s <= 1").status
    ('proved', 'refuted')
    """
    stated = Claim(claim, where)
    statement = statement_of(stated, own_conditions=True)
    if len(variables := statement.variables) > 2:
        raise BadInput(f"check takes up to two variables, and this has {len(variables)}: {', '.join(variables)}")
    finding = _scalar(statement, Effort.read(examples, seed, budget))
    if finding.status == REFUTED and variables and not conditions_of(stated):
        return replace(finding, evidence="with no bounds (--for), each variable runs over all reals")
    return finding
