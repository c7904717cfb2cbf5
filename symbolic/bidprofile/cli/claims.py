"""`check` and `verify`."""

import json
import os
import sys
from contextlib import redirect_stdout
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from bidprofile.arithmetic.rounding import rounded_text, spelled
from bidprofile.cli.status import DONE, FAILED, NOT_DECIDED
from bidprofile.cli.terminal import Json, is_standard_output, with_progress
from bidprofile.errors import BadInput

if TYPE_CHECKING:
    from bidprofile.claims.record import Record, Run

Examples = Annotated[int | None, typer.Option(help="Random examples for each claim.")]
Seed = Annotated[int, typer.Option(help="Seed of the random examples.")]
Budget = Annotated[int | None, typer.Option(help="Steps of the prover for each claim (default 30000).")]
Coq = Annotated[bool, typer.Option("--formal", help="Also build the Coq proofs of the main theorems.")]
Workers = Annotated[int | None, typer.Option("--jobs", min=1, max=256, help="Worker processes.")]


def _given(**options: int | None) -> dict[str, Any]:
    return {name: value for name, value in options.items() if value is not None}


def check(
    claim: Annotated[str, typer.Argument(help='For example "chi(s) <= rho(s)".')],
    where: Annotated[list[str] | None, typer.Option("--for", help='For example "0 < s <= 1". May repeat.')] = None,
    budget: Budget = None,
    examples: Examples = None,
    seed: Seed = 0,
    proof: Annotated[
        Path | None, typer.Option(help="Write the proof or the refutation, for `verify` to replay.")
    ] = None,
) -> None:
    """Prove or refute an identity or inequality in up to four variables."""
    from bidprofile.claims import checking, findings

    if is_standard_output(proof):
        raise BadInput("--proof needs the name of a file, since the verdict goes to standard output")
    options = _given(budget=budget, examples=examples)
    finding = checking.check(
        claim,
        where or (),
        seed=seed,
        proof=proof,
        progress=lambda turns, n: with_progress(turns, n, "proving"),
        **options,
    )
    lines = findings.details(finding)
    if finding.method:
        lines[0] = f"{findings.how(finding)}: {lines[0]}"
    print(finding.status, *lines, sep="\n")
    if finding.budget_ran_out:
        print("a larger --budget may settle it")
    if proof and finding.status not in (findings.PROVED, findings.REFUTED):
        print(f"there is no proof, so {proof} was not written")
    raise typer.Exit({findings.PROVED: DONE, findings.REFUTED: FAILED}.get(finding.status, NOT_DECIDED))


def run_ledger(targets: list[str], jobs: int | None, **options: Any) -> "Run":
    from bidprofile.claims.running import verify
    from bidprofile.cli.workers import workers

    # What a claims file prints is no result.
    with workers(jobs or (1 if targets else min(os.cpu_count() or 1, 8))) as pool, redirect_stdout(sys.stderr):
        return verify(
            *targets, executor=pool, progress=lambda items, n: with_progress(items, n, "checking"), **_given(**options)
        )


def status_of(record: "Record") -> int:
    return DONE if record.passed else FAILED if record.found_a_fault else NOT_DECIDED


def _certificate(path: str) -> dict[str, str]:
    from bidprofile.lower_bounds.files import check_certificate

    checked = check_certificate(path)
    robustness, claimed = (spelled(value) for value in (checked.robustness, checked.claimed))
    reached = rounded_text(checked.bound, 15, "down")
    return {
        "id": path,
        "source": "certificate",
        "status": "proved" if checked.proved else "refuted",
        "statement": f"every search strategy with robustness {robustness} has consistency at least {claimed}",
        "evidence": f"its {checked.nodes:,} nodes prove {'' if checked.proved else 'only '}{reached}, rounded down",
    }


def _design(path: str) -> dict[str, str]:
    from bidprofile.designed.strategy import check_design

    checked = check_design(path)
    found = f"robustness {checked.robustness}, the ratio {checked.achieved}, and the bound {checked.at_least}"
    status, evidence = "proved" if checked else "refuted", f"exact arithmetic gives {found}, rounded outwards"
    return {"id": path, "source": "strategy", "status": status, "statement": checked.claim, "evidence": evidence}


def _file(path: str) -> tuple[str, dict[str, str]]:
    """A stored proof, strategy or certificate: the word for how it fared, and its entry in the JSON form."""
    from bidprofile.designed.strategy import is_design_file
    from bidprofile.prover.proof_files import check_proof, is_proof_file

    if not is_proof_file(path):
        entry = _design(path) if is_design_file(path) else _certificate(path)
        return "proved" if entry["status"] == "proved" else "not proved", entry
    checked = check_proof(path)
    status = "undecided" if checked.status == "rejected" else checked.status
    entry = {"id": path, "source": "proof", "status": status, "statement": checked.claim, "evidence": checked.evidence}
    return "not proved" if checked.status == "rejected" else status, entry


def verify(
    targets: Annotated[
        list[str] | None,
        typer.Argument(help='A statement ("Lemma 20"), a label, a claim id, claims.py, or a .json file to check.'),
    ] = None,
    as_json: Json = False,
    mutate: Annotated[bool, typer.Option("--mutate", help="Also show that each check can fail.")] = False,
    band: Annotated[bool, typer.Option("--band", help="Add the slow bands of lower bounds.")] = False,
    formal: Coq = False,
    examples: Examples = None,
    seed: Seed = 0,
    budget: Budget = None,
    jobs: Workers = None,
    against: Annotated[
        Path | None, typer.Option(help="A file from --json. Fail if a claim has gone, weakened or lost a premise.")
    ] = None,
) -> None:
    """Check the paper statement by statement, or a file of claims, a stored proof, a certificate or a strategy."""
    if against:  # before any work
        from bidprofile.claims import baseline

        earlier = baseline.read_baseline(against)
    files = [
        t
        for t in targets or []
        if t.lower().endswith(".json") or (os.path.isfile(t) and Path(t).suffix.lower() != ".py")
    ]
    rest = [target for target in targets or [] if target not in files]
    stored = [_file(path) for path in files]
    status = DONE if all(word == "proved" for word, _ in stored) else FAILED
    result: dict[str, Any] = {"claims": []}
    known: frozenset[str] = frozenset()
    lines = [f"{word}: {entry['statement']}\n  {entry['id']}: {entry['evidence']}" for word, entry in stored]
    if rest or formal or not files:
        from bidprofile.claims.record import record_of
        from bidprofile.report.text import details, summary

        run = run_ledger(
            rest, jobs, examples=examples, seed=seed, budget=budget, mutate=mutate, slow=band, formal=formal
        )
        result, status, known = run.as_json(), status or status_of(record_of(run)), record_of(run).known
        lines += (details if rest else summary)(record_of(run))
    result["claims"] += [entry for _, entry in stored]
    if against:
        is_partial = any(not target.lower().endswith(".py") for target in rest)
        changes = baseline.compare(earlier, baseline.of_run(result), known, is_partial)
        status, result["against"] = FAILED if changes.regressions else status, asdict(changes)
        lines += changes.lines()
    result["passed"] = status == DONE
    print(json.dumps(result, indent=1) if as_json else "\n".join(lines))
    raise typer.Exit(status)
