"""What a run of the ledger found, as plain data."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import asdict, dataclass
from typing import Any

from bidprofile.claims.effort import Effort
from bidprofile.claims.findings import NOT_CHECKED, REFUTED, Finding, headline
from bidprofile.claims.ledger import Heading, closure
from bidprofile.claims.outline import Outline, Step
from bidprofile.formal.checking import Outcome


@dataclass(frozen=True)
class Slip:
    """What an erratum adds. Its LaTeX is its author's text."""

    severity: str
    original: str
    replacement: str


@dataclass(frozen=True)
class Line:
    """One claim, without the functions that its author wrote, and how it fared."""

    source: str
    place: str
    says: str
    text: str
    formulas: list[tuple[str, str]]
    letters: dict[str, str]
    less: str
    """In what way it stands for less than its step."""
    slip: Slip | None
    is_the_papers: bool
    uses: tuple[str, ...]
    finding: Finding
    falls_short: bool
    is_formal: bool
    mutants: dict[str, str] | None
    """For each kind of perturbation, a form that was refuted. None if none was tried."""


@dataclass(frozen=True)
class Record:
    lines: dict[str, Line]
    """The claims that were asked for and all that they rest on, each after those that it uses."""
    chosen: list[str]
    skipped: list[str]
    effort: Effort
    coq: Outcome | None
    headings: dict[str, Heading]
    titles: list[str]
    outline: Outline | None
    known: frozenset[str]
    """The id of each claim that could have been asked for."""

    def closure(self, ids: Iterable[str]) -> list[str]:
        return closure({key: line.uses for key, line in self.lines.items()}, ids)

    def rests_on(self, key: str) -> list[str]:
        return self.closure([key])[:-1]

    def with_status(self, status: str, ids: Iterable[str] | None = None) -> list[str]:
        return [key for key in (self.lines if ids is None else ids) if self.lines[key].finding.status == status]

    @property
    def formal(self) -> list[str]:
        return [key for key, line in self.lines.items() if line.is_formal]

    @property
    def unsettled(self) -> list[str]:
        return [key for key, line in self.lines.items() if line.falls_short]

    @property
    def missing(self) -> dict[str, Step]:
        """The ids that the outline of a statement in this run has, and the ledger has lost."""
        sources = {line.source for line in self.lines.values() if line.is_the_papers}
        steps = [step for step in self.outline.steps if step.source in sources] if self.outline else []
        return {key: step for step in steps for key in step.claims if key not in self.known}

    @property
    def mutants(self) -> dict[str, dict[str, str]]:
        return {key: found for key in self.chosen if (found := self.lines[key].mutants) is not None}

    @property
    def undisturbed(self) -> list[str]:
        return [key for key, refuted in self.mutants.items() if not refuted]

    @property
    def checked_nothing(self) -> bool:
        return self.with_status(NOT_CHECKED, self.chosen) == self.chosen

    @property
    def found_a_fault(self) -> bool:
        return bool(self.with_status(REFUTED) or self.undisturbed or self.missing or (self.coq and self.coq.failure))

    @property
    def passed(self) -> bool:
        return not (self.found_a_fault or self.unsettled or self.checked_nothing)

    def by_source(self) -> dict[str, list[str]]:
        """The chosen claims, grouped, in the order of the paper."""
        groups: dict[str, list[str]] = {source: [] for source in self.headings}
        for key in self.chosen:
            groups.setdefault(self.lines[key].source, []).append(key)
        return {source: keys for source, keys in groups.items() if keys}

    def described(self, key: str) -> dict[str, object]:
        """One claim of the JSON form."""
        line, finding = self.lines[key], asdict(self.lines[key].finding)
        del finding["budget_ran_out"], finding["read_as"]
        head = {"id": key, "source": line.source, "place": line.place, "statement": line.text, "letters": line.letters}
        head |= ({"less_than_its_step": line.less} if line.less else {}) | (asdict(line.slip) if line.slip else {})
        tail = {"uses": list(line.uses), "rests_on_unchecked": self.with_status(NOT_CHECKED, self.rests_on(key))}
        return head | finding | tail | ({} if line.mutants is None else {"refuted_mutants": line.mutants})


class Run:
    """What `verify` gives. `findings` has a `Finding` for each id: of the claims asked for, and all that they rest on.

    `skipped` are the slow claims that were left out. After a run with `mutate`, `undisturbed` are those of which no
    perturbed form was refuted. The run is true only if it `passed`.

    >>> from bidprofile import verify
    >>> verify("lemma22.growth_past_one").findings["lemma20.bootstrap"].status
    'not checked'
    """

    def __init__(self, record: Record) -> None:
        self._record = record
        self.findings = {key: line.finding for key, line in record.lines.items()}
        self.passed, self.skipped, self.undisturbed = record.passed, record.skipped, record.undisturbed

    def __repr__(self) -> str:
        return f"<Run of {len(self._record.chosen)} claims: {'passed' if self.passed else 'failed'}>"

    def __bool__(self) -> bool:
        return self.passed

    def rests_on(self, claim_id: str) -> list[str]:
        """The ids of every claim below this one, directly or not. An id that was not run gives none.

        >>> from bidprofile import verify
        >>> verify("lemma11.lower_count").rests_on("lemma11.lower_count")
        ['lemma11.stopping_bid']
        """
        return self._record.rests_on(claim_id)

    def as_json(self) -> dict[str, Any]:
        """What `verify --json` prints, as a dictionary.

        >>> from bidprofile import verify
        >>> verify("lemma11.stopping_bid").as_json()["claims"][0]["status"]
        'proved'
        """
        record = self._record
        return {
            "passed": self.passed,
            **asdict(record.effort),
            "claims": [record.described(key) for key in record.chosen],
            "supporting": [record.described(key) for key in record.lines if key not in record.chosen],
            "skipped": self.skipped,
            "missing": list(record.missing),
        }

    def _repr_markdown_(self) -> str:
        rows = (f"| `{key}` | {headline(self.findings[key])} |" for key in self._record.chosen)
        return "\n".join(["| claim | status |", "| --- | --- |", *rows])


def record_of(run: Run) -> Record:
    return run._record
