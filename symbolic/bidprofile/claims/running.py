"""Running a ledger, and what the run found."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor, as_completed
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import Any, TypeVar

from bidprofile.claims import checking
from bidprofile.claims.checking import DEFAULT_EXAMPLES, Effort, Finding, by_coq, examine, falls_short
from bidprofile.claims.kinds import Computed, Formal, Stated
from bidprofile.claims.ledger import Entry, Ledger, add_paper, describe_error, load, load_once
from bidprofile.claims.mutation import disturbances
from bidprofile.errors import BadInput, Stopped, Undecided
from bidprofile.formal.checking import Outcome, check_development, shipped_sources
from bidprofile.prover.decide import DEFAULT_BUDGET

T = TypeVar("T")
Done = tuple[str, Finding, dict[str, str] | None]


@dataclass(repr=False)
class Run:
    """`findings` holds the claims that were asked for and all that they rest on."""

    findings: dict[str, Finding]
    _ledger: Ledger
    _chosen: list[str]
    _effort: Effort
    _mutants: dict[str, dict[str, str]] = field(default_factory=dict)
    _unsettled: list[str] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)
    """The slow claims that were left out."""
    _formal: list[str] = field(default_factory=list)
    """The claims that have Coq proofs, and what Coq made of those if it ran."""
    _coq: Outcome | None = None

    def __repr__(self) -> str:
        return f"<Run of {len(self._chosen)} claims: {'passed' if self.passed else 'failed'}>"

    def rests_on(self, claim_id: str) -> list[str]:
        """Every claim below this one, directly or not."""
        return self._ledger.closure([claim_id])[:-1]

    def _with_status(self, status: str, ids: Iterable[str] | None = None) -> list[str]:
        return [key for key in (self.findings if ids is None else ids) if self.findings[key].status == status]

    @property
    def undisturbed(self) -> list[str]:
        """After a run with `mutate`, the claims of which no perturbed form was refuted."""
        return [key for key, refuted in self._mutants.items() if not refuted]

    @property
    def _checked_nothing(self) -> bool:
        return all(self.findings[key].status == checking.NOT_CHECKED for key in self._chosen)

    @property
    def passed(self) -> bool:
        return not (self._with_status(checking.REFUTED) or self._unsettled or self.undisturbed or self._checked_nothing)

    def __bool__(self) -> bool:
        return self.passed

    def as_json(self) -> dict[str, Any]:
        def described(entry: Entry) -> dict[str, Any]:
            weak = [key for key in self.rests_on(entry.id) if self.findings[key].status == checking.NOT_CHECKED]
            head = {"id": entry.id, "source": entry.source, "statement": entry.claim._text()}
            tail = {"uses": list(entry.uses), "rests_on_unchecked": weak}
            mutants = {"refuted_mutants": self._mutants[entry.id]} if entry.id in self._mutants else {}
            return head | asdict(self.findings[entry.id]) | tail | mutants

        chosen = set(self._chosen)
        return {
            "passed": self.passed,
            **asdict(self._effort),
            "claims": [described(self._ledger.entries[key]) for key in self._chosen],
            "supporting": [described(self._ledger.entries[key]) for key in self.findings if key not in chosen],
            "skipped": self.skipped,
        }

    def _by_source(self) -> dict[str, list[str]]:
        """The chosen claims, grouped, in the order of the paper."""
        groups: dict[str, list[str]] = {source: [] for source in self._ledger.headings}
        for key in self._chosen:
            groups.setdefault(self._ledger.entries[key].source, []).append(key)
        return {source: keys for source, keys in groups.items() if keys}

    def _repr_markdown_(self) -> str:
        def row(key: str) -> str:
            status = str(self.findings[key]).partition("\n")[0]
            return f"| `{key}` | {status} |"

        return "\n".join(["| claim | status |", "| --- | --- |", *map(row, self._chosen)])


def _attempt(entry: Entry, step: Callable[[Stated, Effort], T], effort: Effort) -> T | Finding:
    try:
        return step(entry.claim, effort)
    except Undecided as failure:
        return Finding(checking.UNDECIDED, str(failure))
    except BadInput as error:
        raise BadInput(f"{entry.id}: {error}") from None
    except (KeyboardInterrupt, Stopped):
        raise
    except BaseException as error:  # a claim's body is its author's code, and may even call `exit`
        return Finding(checking.UNDECIDED, describe_error(error, entry.claim._home.get("__file__", "")))


def _work(entry: Entry, effort: Effort, mutate: bool) -> Done:
    finding = _attempt(entry, examine, effort)
    if not mutate or finding.status in (checking.REFUTED, checking.UNDECIDED):
        return entry.id, finding, None
    mutants = _attempt(entry, disturbances, effort)
    return (entry.id, mutants, None) if isinstance(mutants, Finding) else (entry.id, finding, mutants)


def _work_by_id(targets: tuple[str, ...], key: str, effort: Effort, mutate: bool) -> Done:
    return _work(load_once(targets)[0].entries[key], effort, mutate)


def _run_coq(
    ledger: Ledger, chosen: list[str], progress: Callable[[Iterator[Any], int], Iterable[Any]]
) -> tuple[list[str], Outcome]:
    """If none of the chosen claims has a Coq proof, all those that do are added."""
    add_paper(ledger)
    theorems = {key: entry.claim.statement for key, entry in ledger.entries.items() if isinstance(entry.claim, Formal)}
    outcome = check_development(shipped_sources(), list(theorems.values()), progress)
    return chosen if theorems.keys() & ledger.closure(chosen) else [*chosen, *theorems], outcome


def verify(
    *targets: str | Path,
    examples: int = DEFAULT_EXAMPLES,
    seed: int = 0,
    budget: int = DEFAULT_BUDGET,
    mutate: bool = False,
    slow: bool = False,
    formal: bool = False,
    executor: Executor | None = None,
    progress: Callable[[Iterator[Any], int], Iterable[Any]] = lambda items, _: items,
) -> Run:
    """Check the paper, or some of it, or files of claims.

    A target is a source such as "Lemma 20", a claim's id, or the path of a Python file. With `formal`,
    Coq checks the main theorems too.

    >>> verify("Fact 21").passed
    True
    """
    effort, names = Effort.read(examples, seed, budget), tuple(map(str, targets))
    ledger, chosen = load(names)
    coq = None
    if formal:
        chosen, coq = _run_coq(ledger, chosen, progress)

    def wanted(entry: Entry) -> bool:
        is_slow = isinstance(entry.claim, Computed) and entry.claim.slow
        return slow or not is_slow or entry.id in names

    asked, chosen = chosen, [key for key in chosen if wanted(ledger.entries[key])]
    keys, mutated = ledger.closure(chosen), set(chosen if mutate else ())
    # The long ones first, so that no worker is left alone with one at the end.
    in_coq = [key for key in keys if isinstance(ledger.entries[key].claim, Formal)]
    queue = sorted(
        (key for key in keys if key not in in_coq), key=lambda key: not isinstance(ledger.entries[key].claim, Computed)
    )
    if executor is None:
        work = (_work(ledger.entries[key], effort, key in mutated) for key in queue)
    else:
        futures = [executor.submit(_work_by_id, names, key, effort, key in mutated) for key in queue]
        work = (future.result() for future in as_completed(futures))
    done = {key: rest for key, *rest in progress(work, len(queue))}
    for key in in_coq:
        claim = ledger.entries[key].claim
        done[key] = [by_coq(claim, coq) if coq and isinstance(claim, Formal) else examine(claim, effort), None]
    run = Run({key: done[key][0] for key in keys}, ledger, chosen, effort)
    run._coq, run._formal = coq, in_coq
    run._mutants = {key: done[key][1] for key in chosen if done[key][1] is not None}
    for key in run._with_status(checking.ERRATUM):
        correction = ledger.entries[key].uses[-1]
        if run.findings[correction].status not in (checking.PROVED, checking.TESTED):
            run.findings[key] = replace(
                run.findings[key], status=checking.UNDECIDED, evidence="its correction is not established"
            )
    run._unsettled = [key for key in keys if falls_short(ledger.entries[key].claim, run.findings[key])]
    run.skipped = [key for key in asked if key not in run.findings]
    return run
