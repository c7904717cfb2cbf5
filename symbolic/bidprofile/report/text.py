"""A run of the ledger as lines of text."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from bidprofile.claims import findings
from bidprofile.claims.findings import ERRATUM, NOT_CHECKED, NOTE, PROVED, REFUTED, STATUSES, TESTED, UNDECIDED
from bidprofile.claims.record import Line, Record
from bidprofile.report.verdict import steps_in, unchecked, verdict

_COLUMNS = {PROVED: "proved", TESTED: "tested", ERRATUM: "errata", NOT_CHECKED: "unchecked"}


def weak_supports(record: Record, keys: list[str]) -> str:
    """What these claims rest on, elsewhere, that is refuted or not checked."""
    below = [key for key in record.closure(keys) if key not in keys]
    found = {"REFUTED": record.with_status(REFUTED, below), "not checked": unchecked(record, below)}
    return "; ".join(f"{word}: {steps_in(record, weak)}" for word, weak in found.items() if weak)


def totals(record: Record) -> str:
    counts = Counter(record.lines[key].finding.status for key in record.chosen)
    plurals = {ERRATUM: "errata", NOTE: "notes"}
    parts = ", ".join(f"{n} {plurals.get(s, s) if n > 1 else s}" for s in STATUSES if (n := counts[s]))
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


def asides(line: Line) -> list[str]:
    """Where a claim stands, and what its letters mean."""
    letters = "; ".join(f"{name}: {meaning}" for name, meaning in line.letters.items())
    place = line.place if line.place != line.source else ""
    return list(filter(None, [place, letters, line.less and f"less than its step: {line.less}"]))


def _claim(record: Record, key: str) -> Iterator[str]:
    line = record.lines[key]
    status, slip = findings.headline(line.finding), line.slip
    yield f"{key}: {status}" + (f" ({slip.severity})" if slip and status == ERRATUM else "")
    lines = [line.text, *asides(line)]
    if slip:
        quotes = {"the text has": slip.original, "put instead": slip.replacement}
        lines += [f"{words}: {latex}" for words, latex in quotes.items() if latex]
    lines += findings.details(line.finding)
    lines += [f"{words} {', '.join(keys)}" for words, keys in links_of(line)]
    lines += [f"refuted mutant ({kind}): {text}" for kind, text in (line.mutants or {}).items()]
    yield from (f"    {text}" for text in lines)


def links_of(line: Line) -> list[tuple[str, tuple[str, ...]]]:
    """The last that an erratum uses is its correction."""
    found = [("uses", line.uses[:-1]), ("corrected by", line.uses[-1:])] if line.slip else [("uses", line.uses)]
    return [(words, keys) for words, keys in found if keys]


def _ending(record: Record) -> Iterator[str]:
    for key in record.with_status(REFUTED):
        above = [other for other in record.chosen if key in record.rests_on(other)]
        yield f"REFUTED {key}" + (f", on which these rest: {', '.join(above)}" if above else "")
    yield from (f"MISSING {key}, which stood for {step.place}" for key, step in record.missing.items())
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


def _opening(record: Record) -> list[str]:
    lines = list(verdict(record))
    return [*lines, ""] if lines else []


def summary(record: Record) -> Iterator[str]:
    yield from _opening(record)
    yield f"{'':17}{'  '.join(_COLUMNS.values())}  in Coq   the written proof rests on"
    for source, keys in record.by_source().items():
        counts = Counter(record.lines[key].finding.status for key in keys if not record.lines[key].is_formal)
        cells = "  ".join(str(counts[status] or "·").rjust(len(title)) for status, title in _COLUMNS.items())
        formal = sum(record.lines[key].is_formal for key in keys)
        state = "unrun" if not record.coq else "FAIL" if record.coq.failure else "ok"
        cells += "  " + (f"{formal} {state}" if formal else "·").ljust(7)
        notes = [f"{counts[status]} {status.upper()}" for status in (REFUTED, UNDECIDED) if counts[status]]
        yield f"{source:17}{cells}  {'; '.join(filter(None, [*notes, weak_supports(record, keys)]))}".rstrip()
    yield "Errata"
    for line in (record.lines[key] for key in record.with_status(ERRATUM, record.chosen)):
        yield f"  {line.source}, {line.slip and line.slip.severity}: {line.says}"
    for key in (*record.with_status(REFUTED), *record.unsettled):
        yield from () if record.lines[key].is_formal else _claim(record, key)
    yield from _ending(record)


def details(record: Record) -> Iterator[str]:
    yield from _opening(record)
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
