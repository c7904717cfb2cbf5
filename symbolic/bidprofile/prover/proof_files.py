"""Proofs on disk, each with the text of its claim."""

from __future__ import annotations

import json
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from bidprofile import limits
from bidprofile.arithmetic import deadline
from bidprofile.errors import BadInput, OverLimit, Rejected, quoted
from bidprofile.files import read_bytes, without_repeats, write_text
from bidprofile.kernel.replay import Proof, replay
from bidprofile.prover import evidence
from bidprofile.prover.proof_data import as_data, field, from_data
from bidprofile.prover.statement import Statement

FAMILY, FORMAT = "bidprofile-proof/", "bidprofile-proof/1"


def write_proof(path: str | Path, claim: str, where: Sequence[str], proof: Proof) -> None:
    head: dict[str, Any] = {"format": FORMAT, "claim": claim, "where": list(where), **as_data(proof)}
    lists = {key: head.pop(key) for key in ("terms", "steps")}
    lines = [f" {json.dumps(key)}: {json.dumps(value)}" for key, value in head.items()]
    for key, rows in lists.items():
        lines.append(f' "{key}": [\n' + ",\n".join(f"  {json.dumps(row)}" for row in rows) + "\n ]")
    text = "{\n" + ",\n".join(lines) + "\n}\n"
    if len(text) > limits.PROOF_BYTES:
        raise OverLimit(f"the proof is past the size limit of {limits.PROOF_BYTES >> 20} MiB")
    write_text(path, text)


def _parsed(text: bytes) -> tuple[Statement, Proof]:
    try:
        data = json.loads(text, object_pairs_hook=without_repeats)
    except (ValueError, RecursionError) as error:
        raise BadInput(f"not valid JSON: {error}") from None
    found = data.get("format") if isinstance(data, dict) else None
    if found != FORMAT:
        raise BadInput(f"its format is {quoted(found)}, and this release reads proofs in {FORMAT}")
    statement = Statement.read(field(data, "claim", str), field(data, "where", [str]), own_conditions=True)
    return statement, from_data(data, [statement])


@dataclass(frozen=True)
class CheckedProof:
    """`status` is "proved" or "refuted" if the kernel accepts the file, and else "rejected". Only a proof is true.

    `claim` is the statement as the kernel read it.

    >>> bool(CheckedProof("refuted", "2 < 1", ""))
    False
    """

    status: str
    claim: str
    evidence: str

    def __bool__(self) -> bool:
        return self.status == "proved"


def is_proof_file(path: str | Path) -> bool:
    data = read_bytes(path, limits.PROOF_BYTES)
    return FAMILY[:-1].encode() in data.replace(b"\0", b"")  # UTF-16 has those between its letters


def check_proof(path: str | Path) -> CheckedProof:
    """Have the kernel replay a file that `check` wrote. No search is run.

    Raises `BadInput` if the file is no proof, or is past a limit.

    >>> import tempfile
    >>> from bidprofile import check
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     _ = check("exp(x) >= 1 + x", proof=f"{folder}/proof.json")
    ...     check_proof(f"{folder}/proof.json").status
    'proved'
    """
    data = read_bytes(path, limits.PROOF_BYTES)
    with deadline.within(limits.REPLAY_SECONDS):
        try:
            statement, proof = _parsed(data)
            claim = str(statement)
            verdict = replay(statement, proof)
        except Rejected as failure:
            return CheckedProof("rejected", claim, f"the kernel rejects it: {failure}")
        except BadInput as error:
            raise type(error)(f"{path}: {error}") from None
    if verdict.is_true:
        return CheckedProof("proved", claim, evidence.of_proof(proof, verdict, statement.variables))
    where = f" at {evidence.point_text(proof, statement.variables)}" if statement.variables else ""
    return CheckedProof(
        "refuted", claim, f"the kernel accepts that it {'fails' if proof.false_need is None else 'has no value'}{where}"
    )
