"""What an accepted proof rests on, in words."""

from __future__ import annotations

from collections.abc import Mapping

from bidprofile.expressions.printing import to_text
from bidprofile.kernel.replay import Proof, Verdict
from bidprofile.prover.trees import to_tree


def point_text(proof: Proof, names: list[str]) -> str:
    return ", ".join(f"{name} = {to_text(to_tree(proof.point[name]))}" for name in names)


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
