"""Earning one claim's status."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

from bidprofile import limits
from bidprofile.claims import stored
from bidprofile.claims.effort import Effort
from bidprofile.claims.explaining import counterexample
from bidprofile.claims.findings import ERRATUM, NOT_CHECKED, NOTE, PROVED, REFUTED, TESTED, UNDECIDED, Finding
from bidprofile.claims.formulas import doubt_about_examples, finding_for_any_function, finding_of, with_examples
from bidprofile.claims.functions import AboutFunctions, other_examples
from bidprofile.claims.kinds import (
    Claim,
    Computed,
    Erratum,
    Formal,
    Note,
    Stated,
    Tested,
    Unchecked,
    about_functions,
    conditions_of,
    statement_of,
    yielded,
)
from bidprofile.claims.sampling import sample_objects
from bidprofile.claims.showing import printed_as, text_of
from bidprofile.errors import BadInput
from bidprofile.expressions.evaluator import rational_value
from bidprofile.expressions.exact import Exact
from bidprofile.expressions.inputs import as_tree
from bidprofile.expressions.parser import is_plain, with_bounded
from bidprofile.expressions.printing import relation_text
from bidprofile.expressions.tokens import plain_name
from bidprofile.formal.checking import Outcome as CoqOutcome
from bidprofile.progress import Progress, silently
from bidprofile.prover import points
from bidprofile.prover.budget import DEFAULT_BUDGET
from bidprofile.prover.decide import Outcome, decide
from bidprofile.prover.proof_files import write_proof
from bidprofile.prover.statement import Statement

RUN_COQ = "run `bidprofile verify --formal` to check it"


@lru_cache(maxsize=1_000)
def _is_proved(claim: Claim, effort: Effort) -> bool:
    """A premise earns its status here too, so that no order of checking can let a false one in."""
    return bool(_formula(claim, effort, (), sample=False))


def _as_premise(used: Stated, about: AboutFunctions | None) -> Statement | None:
    if isinstance(used, Claim) and used.functions:
        return about.instance(used.says, conditions_of(used), used.let, used.functions) if about else None
    return statement_of(used) if isinstance(used, Claim) else None


def task_of(claim: Claim, subject: Statement | AboutFunctions) -> tuple[Statement, dict[str, Statement]]:
    """The statement and its premises. A claim in `uses` is named by its position, and a property by its text."""
    about = subject if isinstance(subject, AboutFunctions) else None
    statement, properties = subject.held_fixed() if isinstance(subject, AboutFunctions) else (subject, {})
    stated = {str(index): _as_premise(used, about) for index, used in enumerate(claim.uses)}
    return statement, properties | {name: premise for name, premise in stated.items() if premise}


def _with_premises(claim: Claim, subject: Statement | AboutFunctions, effort: Effort) -> Outcome:
    statement, offered = task_of(claim, subject)
    while True:
        outcome = stored.replayed(claim, statement, offered) or decide(statement, effort.budget, offered)
        needed = [name for name in outcome.accepted[0].premises if name.isdigit()] if outcome.accepted else []
        unproved = [name for name in needed if not _is_proved(claim.uses[int(name)], effort)]
        if not unproved:
            return outcome
        offered = {name: premise for name, premise in offered.items() if name not in unproved}


def _formula(claim: Claim, effort: Effort, names: Sequence[str], sample: bool = True) -> Finding:
    labels = {str(index): names[index] if names else text_of(used) for index, used in enumerate(claim.uses)}
    if claim.functions:
        about = about_functions(claim)
        if doubt := doubt_about_examples(about, effort):
            return doubt
        others = (about_functions(replace(claim, functions=other)) for other in other_examples(claim.functions))
        return finding_for_any_function(about, others, _with_premises(claim, about, effort), labels, effort)
    statement = statement_of(claim)
    outcome = _with_premises(claim, statement, effort)
    finding = finding_of(statement, outcome, labels)
    return with_examples(statement, outcome, finding, effort)[1] if sample else finding


def _objects(claim: Tested, effort: Effort) -> Finding:
    tally = sample_objects(claim, effort.examples, effort.seed)
    if tally.witness:
        return Finding(REFUTED, "found by Hypothesis", witness=tally.witness)
    held = not tally.undecided and tally.decided > tally.empty and tally.came_close
    return Finding(TESTED if held else UNDECIDED, str(tally), examples=tally.decided)


def _all_of(claim: Computed, effort: Effort) -> Finding:
    methods, doubts = [], []
    try:
        for part in yielded(claim.body(), Claim, "Claim(…) objects"):
            finding = _formula(part, effort, (), sample=False)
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


def at_witness(printed: Statement, erratum: Erratum) -> Outcome:
    """How a statement fares at an erratum's witness."""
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
    for condition in printed.conditions:
        if not (outcome := points.judge([condition], place)).is_proved:
            if outcome.is_refuted:
                raise BadInput(f"the witness is outside the domain: it does not have {relation_text(condition)}")
            return Outcome()
    return points.judge(printed.links, place)


def _erratum(claim: Erratum) -> Finding:
    if claim.printed is None:
        return Finding(ERRATUM, "found by reading: it has no witness, and only its correction is checked")
    outcome = at_witness(printed := statement_of(claim.printed), claim)
    if outcome.accepted and outcome.is_refuted:
        witness = counterexample(printed, outcome.accepted[0])
        return Finding(ERRATUM, f"{printed_as(claim)}: {text_of(claim.printed)}", witness=witness)
    return Finding(REFUTED if outcome.is_proved else UNDECIDED, "the witness does not refute the printed statement")


def examine(claim: Stated, effort: Effort, names: Sequence[str] = ()) -> Finding:
    """`names` are the ids of the claims that it uses."""
    if isinstance(claim, Claim):
        return _formula(claim, effort, names)
    if isinstance(claim, Tested):
        return _objects(claim, effort)
    if isinstance(claim, Computed):
        return _all_of(claim, effort)
    if isinstance(claim, Erratum):
        return _erratum(claim)
    if isinstance(claim, Note):
        return Finding(NOTE, "")
    if isinstance(claim, Formal):
        return Finding(NOT_CHECKED, f"its Coq proof, {claim.statement}_holds, ships with this package: {RUN_COQ}")
    assert isinstance(claim, Unchecked)
    return Finding(NOT_CHECKED, claim.reason)


def not_backed(claim: Stated) -> str:
    return f"{'its correction' if isinstance(claim, Erratum) else 'the claim that shows it'} is not established"


def by_coq(claim: Formal, outcome: CoqOutcome) -> Finding:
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
    proof: str | Path | None = None,
    progress: Progress = silently,
) -> Finding:
    """Prove or refute an identity or inequality in up to four variables.

    A claim that is undefined at a point of its domain is refuted there. `where` is a condition, or a list
    of them. Each may be text or a SymPy relation.
    `budget` bounds the prover's steps, and `examples` and `seed` set the random test after it. If it is
    proved or refuted, what the kernel accepted is written to the file `proof`. Gives a `Finding`. Raises `BadInput`
    for text that cannot be read, a likely slip in a name, or an empty domain.

    >>> check("chi(s) <= rho(s)", "0 < s <= 1").status, check("chi(s) < rho(s)", "0 < s <= 1").status
    ('proved', 'refuted')
    """
    stated = Claim(claim, where)
    statement = statement_of(stated, own_conditions=True)
    if len(variables := statement.variables) > limits.CHECK_VARIABLES:
        raise BadInput(f"check takes up to four variables, and this has {len(variables)}: {', '.join(variables)}")
    effort = Effort.read(examples, seed, budget)
    outcome = decide(statement, effort.budget, progress=progress)
    outcome, finding = with_examples(statement, outcome, finding_of(statement, outcome), effort)
    if proof is not None and outcome.accepted and finding.status in (PROVED, REFUTED):
        write_proof(proof, stated.says, conditions_of(stated), outcome.accepted[0])
    if finding.status == REFUTED and variables and not conditions_of(stated):
        finding = replace(finding, evidence="with no bounds (--for), each variable runs over all reals")
    names = with_bounded({}, conditions_of(stated))
    is_as_typed = isinstance(claim, str) and all(is_plain(text, names) for text in (claim, *conditions_of(stated)))
    return finding if is_as_typed else replace(finding, read_as=str(statement))
