"""Rewrites the two files that are made from the ledger: its stored proofs, and the baseline that CI holds it to."""

import json
from pathlib import Path

from bidprofile import verify
from bidprofile.claims import Claim, stored
from bidprofile.claims.checking import task_of
from bidprofile.claims.kinds import about_functions, statement_of
from bidprofile.claims.ledger import load
from bidprofile.prover.decide import decide
from bidprofile.prover.proof_data import as_data

PROOFS = Path(__file__).parents[1] / "proofs"
_EASY = 60
"""A proof that takes fewer steps than this to find is not worth keeping."""


def store_proofs() -> None:
    lines = {}
    for claim in (entry.claim for entry in load(())[0].entries.values() if isinstance(entry.claim, Claim)):
        statement, premises = task_of(claim, about_functions(claim) if claim.functions else statement_of(claim))
        outcome = decide(statement, premises=premises)
        if outcome.accepted and outcome.is_proved and not decide(statement, _EASY, premises).is_proved:
            lines[stored.key_of(claim)] = json.dumps(as_data(outcome.accepted[0]), separators=(",", ":"))
    text = "".join(f"{key} {proof}\n" for key, proof in lines.items())
    (PROOFS / "bidprofile_proofs" / stored.FILE).write_text(text, "utf-8")


def store_baseline() -> None:
    """Of `verify --json`, only what `--against` compares, and a line for each claim."""
    run, entries, rows = verify().as_json(), load(())[0].entries, []
    if not run["passed"]:
        raise SystemExit("the ledger does not pass, so the baseline is left as it was")
    for claim in run["claims"]:
        keys = ["id", "status", "uses", *["statement"] * isinstance(entries[claim["id"]].claim, Claim)]
        rows.append(json.dumps({key: claim[key] for key in keys if claim[key]}, separators=(",", ":")))
    text = f'{{"skipped":{json.dumps(run["skipped"])},"claims":[\n' + ",\n".join(rows) + "\n]}\n"
    (PROOFS / "baseline.json").write_text(text, "utf-8")


if __name__ == "__main__":
    store_proofs()
    store_baseline()
