"""Running a ledger, and what the run found."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import Executor, as_completed
from dataclasses import replace
from functools import partial
from itertools import chain
from pathlib import Path
from typing import TypeVar

from bidprofile.claims.checking import by_coq, examine, falls_short, not_backed
from bidprofile.claims.effort import DEFAULT_EXAMPLES, Effort
from bidprofile.claims.findings import ERRATUM, NOTE, PROVED, REFUTED, TESTED, UNDECIDED, Finding
from bidprofile.claims.kinds import Claim, Computed, Erratum, Formal, Stated, Tested, home_of, is_slow
from bidprofile.claims.ledger import Entry, Ledger, add_paper, describe_error, load, load_once
from bidprofile.claims.mutation import disturbances
from bidprofile.claims.record import Line, Record, Run, Slip
from bidprofile.claims.showing import formulas_of, letters_of, text_of
from bidprofile.errors import BadInput, Stopped, Undecided
from bidprofile.expressions.exact import Exact
from bidprofile.formal.checking import Outcome, check_development, shipped_sources
from bidprofile.progress import Progress, silently
from bidprofile.prover.budget import DEFAULT_BUDGET

T = TypeVar("T")


def _attempt(entry: Entry, step: Callable[[Stated, Effort], T], effort: Effort) -> T | Finding:
    try:
        return step(entry.claim, effort)
    except Undecided as failure:
        return Finding(UNDECIDED, str(failure))
    except BadInput as error:
        raise BadInput(f"{entry.id}: {error}") from None
    except (KeyboardInterrupt, Stopped):
        raise
    except BaseException as error:  # a claim's body is its author's code, and may even call `exit`
        return Finding(UNDECIDED, describe_error(error, str(home_of(entry.claim).get("__file__"))))


def _line(entry: Entry, finding: Finding, mutants: dict[str, str] | None) -> Line:
    claim = entry.claim
    is_a_check = isinstance(claim, Claim | Tested | Computed)
    shortfalls = (f"for {s.source}, " * (s.source != entry.source) + s.less for s in entry.steps if s.less)
    return Line(
        source=entry.source,
        place=entry.place,
        says=claim.says,
        text=text_of(claim),
        formulas=formulas_of(claim),
        letters=letters_of(claim),
        less="; ".join(dict.fromkeys(shortfalls)) if is_a_check else "",
        slip=Slip(claim.severity, claim.original, claim.replacement) if isinstance(claim, Erratum) else None,
        is_the_papers=entry.is_the_papers,
        uses=entry.uses,
        finding=finding,
        falls_short=falls_short(claim, finding),
        is_formal=isinstance(claim, Formal),
        mutants=mutants,
    )


def _work(entry: Entry, effort: Effort, mutate: bool) -> tuple[str, Line]:
    finding, mutants = _attempt(entry, partial(examine, names=entry.uses), effort), None
    if mutate and finding.status not in (REFUTED, UNDECIDED):
        found = _attempt(entry, disturbances, effort)
        finding, mutants = (found, None) if isinstance(found, Finding) else (finding, found)
    return entry.id, _line(entry, finding, mutants)


def _work_by_id(targets: tuple[str, ...], key: str, effort: Effort, mutate: bool) -> tuple[str, Line]:
    return _work(load_once(targets)[0].entries[key], effort, mutate)


def _run_coq(ledger: Ledger, chosen: list[str], progress: Progress) -> tuple[list[str], Outcome]:
    """If none of the chosen claims has a Coq proof, all those that do are added."""
    add_paper(ledger)
    theorems = {key: entry.claim.statement for key, entry in ledger.entries.items() if isinstance(entry.claim, Formal)}
    outcome = check_development(shipped_sources(), list(theorems.values()), progress)
    return chosen if theorems.keys() & ledger.closure(chosen) else [*chosen, *theorems], outcome


def verify(
    *targets: str | Path,
    examples: Exact = DEFAULT_EXAMPLES,
    seed: Exact = 0,
    budget: Exact = DEFAULT_BUDGET,
    mutate: bool = False,
    slow: bool = False,
    formal: bool = False,
    executor: Executor | None = None,
    progress: Progress = silently,
) -> Run:
    """Check the paper, or some of it, or files of claims.

    A target is a part of the paper such as "Lemma 20", a LaTeX label, a claim's id, or a Python file. With `formal`,
    Coq checks the main theorems too. `slow` adds the slow claims, and `mutate` shows that each check can fail.
    Gives a `Run`. Raises `BadInput` for an unknown target or a malformed claim, and `Undecided` if Coq is missing.

    >>> verify("Fact 21").passed
    True
    """
    effort, names = Effort.read(examples, seed, budget), tuple(map(str, targets))
    ledger, asked = load(names)
    coq = None
    if formal:
        asked, coq = _run_coq(ledger, asked, progress)
    chosen = [key for key in asked if slow or key in names or not is_slow(ledger.entries[key].claim)]
    entries = {key: ledger.entries[key] for key in ledger.closure(chosen)}
    mutated = set(chosen if mutate else ())
    # The long ones first, so that no worker is left alone with one at the end.
    queue = sorted(entries.values(), key=lambda entry: not isinstance(entry.claim, Computed | Tested))
    futures = {
        entry.id: executor.submit(_work_by_id, names, entry.id, effort, entry.id in mutated)
        for entry in queue
        if executor and not isinstance(entry.claim, Formal)
    }
    here = (_work(entry, effort, entry.id in mutated) for entry in queue if entry.id not in futures)
    work = chain(here, (future.result() for future in as_completed(futures.values())))
    done = dict(progress(work, len(queue)))
    lines: dict[str, Line] = {}
    for key, entry in entries.items():
        claim, finding = entry.claim, done[key].finding
        if coq and isinstance(claim, Formal):
            finding = by_coq(claim, coq)
        if finding.status in (ERRATUM, NOTE) and lines[entry.uses[-1]].finding.status not in (PROVED, TESTED):
            finding = replace(finding, status=UNDECIDED, evidence=not_backed(claim))
        lines[key] = replace(done[key], finding=finding, falls_short=falls_short(claim, finding))
    skipped = [key for key in asked if key not in lines]
    about = ledger.headings, ledger.titles, ledger.outline, frozenset(ledger.entries)
    return Run(Record(lines, chosen, skipped, effort, coq, *about))
