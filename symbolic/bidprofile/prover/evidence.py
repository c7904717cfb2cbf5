"""What an accepted proof rests on, in words."""

from __future__ import annotations

from collections.abc import Mapping

from bidprofile.expressions.printing import to_text
from bidprofile.kernel.replay import Proof, Verdict
from bidprofile.kernel.terms import FIXED, Term
from bidprofile.prover.trees import to_tree

_MOST_SYMBOLS = 300


def _value_text(value: Term) -> str:
    """Shared parts make a short proof file stand for a very long formula."""
    symbols = [value]
    for part in symbols:
        symbols += part.args
        if len(symbols) > _MOST_SYMBOLS:
            return "a constant that is too long to show"
    return to_text(to_tree(value))


def point_text(proof: Proof, names: list[str]) -> str:
    return ", ".join(f"{name.removesuffix(FIXED)} = {_value_text(proof.point[name])}" for name in names)


def of_proof(proof: Proof, verdict: Verdict, names: list[str], labels: Mapping[str, str] | None = None) -> str:
    """`labels` are the names by which the user knows the premises."""
    labels = labels or {}
    parts = [f"the kernel accepts a proof of {len(proof.steps):,} step{'s' * (len(proof.steps) != 1)}"]
    if names:
        parts.append(f"the domain contains {point_text(proof, names)}")
    if premises := [labels[name] for name in proof.premises if name in labels]:
        parts.append(f"premises needed: {', '.join(premises)}")
    if facts := sorted({*verdict.facts, *(name for name in proof.premises if name not in labels)}):
        parts.append(f"facts taken from the paper: {', '.join(facts)}")
    return "; ".join(parts)
