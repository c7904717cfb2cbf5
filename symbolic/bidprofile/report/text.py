"""A run of the ledger as lines of text."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from bidprofile.claims import findings
from bidprofile.claims.findings import ERRATUM, NOT_CHECKED, PROVED, REFUTED, STATUSES, TESTED
from bidprofile.claims.record import Record

_COLUMNS = {PROVED: "proved", TESTED: "tested", ERRATUM: "errata", NOT_CHECKED: "unchecked"}


def weak_supports(record: Record, keys: list[str]) -> dict[str, list[str]]:
    """The sources of what these claims rest on, elsewhere, that is refuted or not checked."""
    below = [key for key in record.closure(keys) if key not in keys]
    found = {status: record.with_status(status, below) for status in (REFUTED, NOT_CHECKED)}
    return {
        status: list(dict.fromkeys(record.lines[key].source for key in weak)) for status, weak in found.items() if weak
    }


def totals(record: Record) -> str:
    counts = Counter(record.lines[key].finding.status for key in record.chosen)
    parts = ", ".join(
        f"{counts[status]} {'errata' if status == ERRATUM else status}" for status in STATUSES if counts[status]
    )
    return f"{len(record.chosen)} claim{'s' * (len(record.chosen) != 1)}{': ' * bool(parts)}{parts}"


def about_coq(record: Record) -> str:
    """One sentence on the claims that have Coq proofs, which says no more than this run has shown."""
    theorems = f"{len(record.formal)} theorem{'s' * (len(record.formal) != 1)}"
    if not record.formal:
        return ""
    if not record.coq:
        return f"Coq proofs of {theorems} ship with this package and were not run: run `bidprofile verify --formal`."
    if record.coq.failure:
        return f"Coq {record.coq.version} REJECTS the formal proofs: {record.coq.failure}"
    warned = f" It gave warnings on {len(record.coq.warnings)} files." * bool(record.coq.warnings)
    checked = f"Coq {record.coq.version} checked {theorems} in this run"
    return f"{checked}, by proofs that need none of the unchecked steps.{warned}"


def _short(source: str) -> str:
    for word, brief in (("Theorem ", "Thm "), ("Lemma ", "Lem "), ("Appendix ", "App "), ("Corollary ", "Cor ")):
        source = source.replace(word, brief)
    return source


def _claim(record: Record, key: str) -> Iterator[str]:
    line = record.lines[key]
    status, evidence = findings.headline(line.finding), findings.details(line.finding)
    yield f"{key}: {status}"
    lines = [line.text, *evidence]
    if line.uses:
        lines.append(("corrected by " if line.finding.status == ERRATUM else "uses ") + ", ".join(line.uses))
    lines += [f"refuted mutant ({kind}): {text}" for kind, text in (line.mutants or {}).items()]
    yield from (f"    {text}" for text in lines)


def _ending(record: Record) -> Iterator[str]:
    for key in record.with_status(REFUTED):
        above = [other for other in record.chosen if key in record.rests_on(other)]
        yield f"REFUTED {key}" + (f", on which these rest: {', '.join(above)}" if above else "")
    yield from (f"NOT DECIDED {key}" for key in record.unsettled)
    if record.mutants:
        kinds = Counter(kind for refuted in record.mutants.values() for kind in refuted)
        by_kind = ", ".join(f"{kind} {times}" for kind, times in kinds.items())
        disturbed = len(record.mutants) - len(record.undisturbed)
        yield f"mutants disturb {disturbed} of {len(record.mutants)} checks ({by_kind})"
        yield from (f"UNDISTURBED {key}" for key in record.undisturbed)
    yield from filter(None, [about_coq(record)])
    if record.skipped:
        yield f"slow, so left for --band: {', '.join(record.skipped)}"
    verdict = "passed" if record.passed else "NOTHING WAS CHECKED" if record.checked_nothing else "FAILED"
    yield f"{verdict}. {totals(record)} (seed {record.effort.seed})"


def summary(record: Record) -> Iterator[str]:
    yield f"{'':17}{'  '.join(_COLUMNS.values())}  in Coq   the paper's proof rests on"
    for source, keys in record.by_source().items():
        counts = Counter(record.lines[key].finding.status for key in keys if not record.lines[key].is_formal)
        cells = "  ".join(str(counts[status] or "·").rjust(len(title)) for status, title in _COLUMNS.items())
        formal = sum(record.lines[key].is_formal for key in keys)
        state = "unrun" if not record.coq else "FAIL" if record.coq.failure else "ok"
        cells += "  " + (f"{formal} {state}" if formal else "·").ljust(7)
        notes = [f"{n} {status.upper()}" for status, n in counts.items() if status not in _COLUMNS]
        notes += [
            f"{', '.join(map(_short, sources))} ({status})" for status, sources in weak_supports(record, keys).items()
        ]
        yield f"{source:17}{cells}  {'; '.join(notes)}".rstrip()
    yield "Errata"
    for source, keys in record.by_source().items():
        yield from (f"  {source}: {record.lines[key].says}" for key in record.with_status(ERRATUM, keys))
    for key in (*record.with_status(REFUTED), *record.unsettled):
        yield from () if record.lines[key].is_formal else _claim(record, key)
    yield from _ending(record)


def details(record: Record) -> Iterator[str]:
    for source, keys in record.by_source().items():
        heading = record.headings.get(source)
        yield f"{source}: {heading.title}" if heading else source
        for key in keys:
            yield from _claim(record, key)
        yield ""
    below = [key for key in record.lines if key not in record.chosen]
    if below:
        yield "These rest on"
        yield from (f"    {key}: {record.lines[key].finding.status}" for key in below)
        yield ""
    yield from _ending(record)
