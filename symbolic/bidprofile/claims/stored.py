"""Proofs of the paper's harder formulas, kept so that a run need not search for them again.

They are hints and not verdicts. The kernel replays one against the claim as it now stands, and if it is rejected the
search runs. `make ledger` writes the file.
"""

from __future__ import annotations

import json
from collections.abc import Mapping
from functools import cache
from hashlib import blake2b
from importlib.resources import files

from bidprofile.claims.kinds import Claim, conditions_of
from bidprofile.claims.outline import PAPER, is_the_papers
from bidprofile.errors import BadInput, Rejected
from bidprofile.kernel.reading import Formula
from bidprofile.kernel.replay import replay
from bidprofile.prover.decide import Outcome
from bidprofile.prover.proof_data import from_data

FILE = "proofs.txt"
"""A line for each proof: its claim's key, and the proof as JSON."""


def key_of(claim: Claim) -> str:
    text = repr((claim.says, conditions_of(claim), claim.let, claim.functions))
    return blake2b(text.encode(), digest_size=6).hexdigest()


@cache
def lines() -> dict[str, str]:
    path = files(PAPER) / FILE
    pairs = (line.partition(" ") for line in (path.read_text("utf-8").splitlines() if path.is_file() else ()))
    return {key: text for key, _, text in pairs}


def replayed(claim: Claim, formula: Formula, premises: Mapping[str, Formula]) -> Outcome | None:
    if not is_the_papers(claim) or key_of(claim) not in lines():
        return None
    try:
        proof = from_data(json.loads(lines()[key_of(claim)]), [formula, *premises.values()])
        return Outcome((proof, replay(formula, proof, premises)))
    except (Rejected, BadInput, LookupError, TypeError, ValueError):
        return None
