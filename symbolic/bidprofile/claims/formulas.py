"""The status of an identity or inequality: the kernel's verdict, and random examples beside it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import chain

from bidprofile.claims import explaining
from bidprofile.claims.effort import Effort
from bidprofile.claims.findings import PROVED, REFUTED, TESTED, UNDECIDED, Finding
from bidprofile.claims.functions import AboutFunctions
from bidprofile.claims.sampling import sample_statement
from bidprofile.errors import BadInput, OverLimit, Rejected, Undecided
from bidprofile.expressions.names import FUNCTIONS
from bidprofile.expressions.printing import to_text
from bidprofile.expressions.tree import Relation, number
from bidprofile.kernel.replay import Proof
from bidprofile.prover import evidence, points
from bidprofile.prover.decide import Outcome, bits_for, decide, refute_at
from bidprofile.prover.statement import Statement
from bidprofile.prover.trees import to_tree

_STEPS_FOR_ANOTHER_EXAMPLE = 1_000


def _refuse_missing_range(statement: Statement) -> None:
    """A claim about one of the paper's functions, with no bounds at all, has lost them."""
    bounded = {name for condition in statement.conditions for name in condition.variables()}
    for node in (node for link in statement.links for node in link.difference.walk()):
        function = FUNCTIONS.get(node.op)
        free = [name for argument in node.args[:1] for name in argument.variables() if name not in bounded]
        if function and function.formula and free and free[0] in statement.variables:
            example = f'--for "{function.requires[0]}"'
            raise BadInput(f"{free[0]} has no bounds, and {node.op} needs some: give them as in {example}")


def _evaluator_agrees(statement: Statement, proof: Proof) -> bool:
    values = {name: to_tree(value) for name, value in proof.point.items()}
    identities = [] if statement.has_calculus else [link for link in statement.links if link.op == "=="]
    return all(points.agrees(link, values) for link in identities)


def finding_of(statement: Statement, outcome: Outcome, labels: Mapping[str, str] | None = None) -> Finding:
    """Before any sampling. `labels` are the names by which the user knows the premises."""
    if statement.doubt and not outcome.is_proved:
        raise BadInput(statement.doubt)
    if outcome.accepted is None:
        region = explaining.open_region(outcome, statement, bits_for(statement))
        missing = explaining.what_is_missing(outcome)
        return Finding(UNDECIDED, missing, open_region=region, budget_ran_out=outcome.budget_ran_out)
    proof, verdict = outcome.accepted
    if not verdict.is_true:
        if proof.false_need is not None:
            _refuse_missing_range(statement)
        return Finding(REFUTED, "", witness=explaining.counterexample(statement, proof))
    if not _evaluator_agrees(statement, proof):
        return Finding(UNDECIDED, "the evaluator contradicts the kernel; please report this")
    method = "symbolic" if statement.is_identity else "intervals"
    return Finding(PROVED, evidence.of_proof(proof, verdict, statement.variables, labels), method)


def with_examples(statement: Statement, outcome: Outcome, finding: Finding, effort: Effort) -> tuple[Outcome, Finding]:
    """An example that looks false refutes the claim only if the kernel agrees, but it stops a pass in any case."""
    if outcome.is_refuted or not statement.variables or (outcome.is_proved and statement.is_identity):
        return outcome, finding
    if outcome.maybe_undefined and statement.has_calculus:  # its terms may not be what the claim says
        return outcome, finding
    try:
        tally, suspect = sample_statement(statement, effort.examples, effort.seed, outcome.is_proved)
    except (OverLimit, Rejected, Undecided, RecursionError):
        return outcome, finding
    if suspect is not None:
        if (refutation := refute_at(statement, suspect)).is_refuted:
            return refutation, replace(finding_of(statement, refutation), evidence="found by Hypothesis")
        return Outcome(), Finding(UNDECIDED, f"it seems false {tally.witness}, but the kernel cannot confirm that")
    is_tested = outcome.accepted is None and not outcome.maybe_undefined and tally.decided > tally.undecided
    status = TESTED if is_tested else finding.status
    return outcome, replace(finding, status=status, evidence=f"{finding.evidence}; {tally}", examples=tally.decided)


def doubt_about_examples(about: AboutFunctions, effort: Effort) -> Finding | None:
    """The examples must have the properties. Then the claim is about something, and they can refute it."""
    for text, statement in about.for_the_examples()[1].items():
        if (outcome := decide(statement, effort.budget)).is_refuted:
            raise BadInput(f"give an example that has {text}: this one fails {finding_of(statement, outcome).witness}")
        if not outcome.is_proved:
            return Finding(UNDECIDED, f"not established: that the example has {text}")
    return None


def _examples_have_values(about: AboutFunctions, refutation: Outcome) -> bool:
    """At the counterexample. Otherwise the fault is the example's, as with e^(st)/s at s = 0."""
    assert refutation.accepted is not None
    point = {name: to_tree(value) for name, value in refutation.accepted[0].point.items()}
    links = [Relation(tree, "==", tree) for tree in about.examples.values()]
    values = {name: point.get(name, number(0)) for link in links for name in link.variables()}
    return points.judge(links, values).is_proved


def finding_for_any_function(
    about: AboutFunctions, others: Iterable[AboutFunctions], outcome: Outcome, labels: Mapping[str, str], effort: Effort
) -> Finding:
    """`outcome` is that of the claim itself. `others` are the same claim with other examples."""
    if outcome.accepted and outcome.is_proved:
        labels = {**labels, **{text: text for text in about.properties}}
        words = evidence.of_proof(*outcome.accepted, about.held_fixed()[0].variables, labels)
        return Finding(PROVED, words, "symbolic" if about.statement.is_identity else "intervals")
    for trial in chain([about], others):
        statement, properties = trial.for_the_examples()
        budget = effort.budget if trial is about else min(effort.budget, _STEPS_FOR_ANOTHER_EXAMPLE)
        qualifies = all(decide(own, budget).is_proved for own in properties.values())
        try:
            refutation = decide(statement, budget) if qualifies else Outcome()
        except BadInput:  # the example has no antiderivative
            continue
        if refutation.is_refuted and _examples_have_values(trial, refutation):
            shown = ", ".join(f"{name}(t) = {to_text(tree)}" for name, tree in trial.examples.items())
            return replace(finding_of(statement, refutation), evidence=f"with {shown}")
    return Finding(UNDECIDED, "not established for every such function", budget_ran_out=outcome.budget_ran_out)
