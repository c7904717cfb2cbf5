"""Earning one claim's status."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from bidprofile.claims.kinds import Claim, Computed, Erratum, Stated, Tested, Unchecked, yielded
from bidprofile.claims.sampling import sample_objects, sample_statement
from bidprofile.errors import BadInput, OverLimit, Undecided
from bidprofile.expressions.parser import parse
from bidprofile.prover import points
from bidprofile.prover.decide import DEFAULT_BUDGET, decide
from bidprofile.prover.signs import OutOfBudget

PROVED, TESTED, ERRATUM, NOT_CHECKED = "proved", "tested", "erratum", "not checked"
REFUTED, UNDECIDED = "refuted", "undecided"
STATUSES = (PROVED, TESTED, ERRATUM, NOT_CHECKED, REFUTED, UNDECIDED)
DEFAULT_EXAMPLES = 20
MOST_EXAMPLES = 1_000_000


@dataclass(frozen=True)
class Effort:
    examples: int = DEFAULT_EXAMPLES
    seed: int = 0
    budget: int = DEFAULT_BUDGET

    def __post_init__(self) -> None:
        if not 1 <= self.examples <= MOST_EXAMPLES:
            raise OverLimit(f"examples must be from 1 to {MOST_EXAMPLES:,}")
        if not 1 <= self.budget <= 10**12:
            raise OverLimit("the budget must be from 1 to 1e12 steps")


@dataclass(frozen=True)
class Finding:
    """`status` is one of `STATUSES`. `method` is "symbolic" or "intervals" for a proof."""

    status: str
    evidence: str
    method: str = ""
    witness: str = ""
    open_region: str = ""
    examples: int = 0
    """How many random examples were decided."""

    def __bool__(self) -> bool:
        """True only for a proof, so that `assert check(...)` cannot pass on less."""
        return self.status == PROVED

    def __str__(self) -> str:
        how = {"symbolic": ", symbolically", "intervals": ", by intervals"}.get(self.method, "")
        details = [self.witness, self.evidence, self.open_region and f"left open: {self.open_region}"]
        return "\n".join([self.status + how, *filter(None, details)])

    def _repr_markdown_(self) -> str:
        status, *details = str(self).split("\n")
        return "  \n".join([f"**{status}**", *(f"`{line}`" for line in details)])


def _scalar(claim: Claim, effort: Effort, sample: bool = True) -> Finding:
    statement = claim._statement()
    verdict = decide(statement, effort.budget)
    if verdict.witness:
        return Finding(REFUTED, "", witness=str(verdict.witness))
    status = PROVED if verdict.method else UNDECIDED
    unsampled = Finding(status, verdict.detail, verdict.method, open_region=verdict.open_region)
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
    return Finding(status, f"{verdict.detail}; {tally}", verdict.method, "", verdict.open_region, tally.decided)


def _objects(claim: Tested, effort: Effort) -> Finding:
    tally = sample_objects(claim, effort.examples, effort.seed)
    if tally.witness:
        return Finding(REFUTED, "found by Hypothesis", witness=tally.witness)
    return Finding(TESTED if tally.decided > tally.undecided else UNDECIDED, str(tally), examples=tally.decided)


def _all_of(claim: Computed, effort: Effort) -> Finding:
    methods = []
    for part in yielded(claim.body(), Claim, "Claim(…) objects"):
        finding = _scalar(part, effort, sample=False)
        if not finding:
            return Finding(
                finding.status, f"{part._text()}; {finding.evidence}", "", finding.witness, finding.open_region
            )
        methods.append(finding.method)
    if not methods:
        return Finding(UNDECIDED, "it gave nothing to prove")
    return Finding(PROVED, f"each of its {len(methods)} parts is proved", min(methods))


def at_witness(printed: Claim, erratum: Erratum) -> points.Witness | bool:
    """How a statement fares at an erratum's witness. False if that is not certainly in its domain."""
    statement = printed._statement()
    if missing := set(statement.variables) - set(erratum.witness):
        raise BadInput(f"the witness gives no value for {', '.join(sorted(missing))}")
    place = {name: parse(str(value)) for name, value in erratum.witness.items()}
    return points.in_domain(statement, place) and points.judge(statement, place)


def examine(claim: Stated, effort: Effort) -> Finding:
    if isinstance(claim, Claim):
        return _scalar(claim, effort)
    if isinstance(claim, Tested):
        return _objects(claim, effort)
    if isinstance(claim, Computed):
        return _all_of(claim, effort)
    if isinstance(claim, Erratum):
        outcome = at_witness(claim.printed, claim)
        if isinstance(outcome, points.Witness):
            return Finding(ERRATUM, f"as printed: {claim.printed._text()}", witness=str(outcome))
        return Finding(REFUTED if outcome else UNDECIDED, "the witness does not refute the printed statement")
    assert isinstance(claim, Unchecked)
    return Finding(NOT_CHECKED, claim.reason)


def falls_short(claim: Stated, finding: Finding) -> bool:
    """Sampling is all that a claim about generated objects can get, but a formula is owed a proof."""
    return finding.status == UNDECIDED or (finding.status == TESTED and isinstance(claim, Claim))


def check(
    claim: str, where: str | Sequence[str] = (), *, budget: int = DEFAULT_BUDGET, examples: int = 100, seed: int = 0
) -> Finding:
    """Prove or refute an identity or inequality in up to two variables.

    A claim that is undefined at a point of its domain is refuted there.

    >>> check("chi(s) <= rho(s)", "0 < s <= 1").status, check("chi(s) < rho(s)", "0 < s <= 1").status
    ('proved', 'refuted')
    """
    stated = Claim(claim, where)
    if len(variables := stated._statement().variables) > 2:
        raise BadInput(f"check takes up to two variables, and this has {len(variables)}: {', '.join(variables)}")
    return _scalar(stated, Effort(examples, seed, budget))
