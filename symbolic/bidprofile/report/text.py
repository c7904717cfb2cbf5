"""A run of the ledger as lines of text."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from bidprofile.claims.checking import ERRATUM, NOT_CHECKED, PROVED, REFUTED, STATUSES, TESTED
from bidprofile.claims.running import Run

_COLUMNS = {PROVED: "proved", TESTED: "tested", ERRATUM: "errata", NOT_CHECKED: "unchecked"}


def weak_supports(run: Run, keys: list[str]) -> dict[str, list[str]]:
    """The sources of what these claims rest on, elsewhere, that is refuted or not checked."""
    below = [key for key in run._ledger.closure(keys) if key not in keys]
    found = {status: run._with_status(status, below) for status in (REFUTED, NOT_CHECKED)}
    return {
        status: list(dict.fromkeys(run._ledger.entries[key].source for key in weak))
        for status, weak in found.items()
        if weak
    }


def totals(run: Run) -> str:
    counts = Counter(run.findings[key].status for key in run._chosen)
    parts = ", ".join(
        f"{counts[status]} {'errata' if status == ERRATUM else status}" for status in STATUSES if counts[status]
    )
    return f"{len(run._chosen)} claim{'s' * (len(run._chosen) != 1)}{': ' * bool(parts)}{parts}"


def about_coq(run: Run) -> str:
    """One sentence on the claims that have Coq proofs, which says no more than this run has shown."""
    theorems = f"{len(run._formal)} theorem{'s' * (len(run._formal) != 1)}"
    if not run._formal:
        return ""
    if not run._coq:
        return f"Coq proofs of {theorems} ship with this package and were not run: run `bidprofile verify --formal`."
    if run._coq.failure:
        return f"Coq {run._coq.version} REJECTS the formal proofs: {run._coq.failure}"
    warned = f" It gave warnings on {len(run._coq.warnings)} files." * bool(run._coq.warnings)
    checked = f"Coq {run._coq.version} checked {theorems} in this run"
    return f"{checked}, by proofs that need none of the unchecked steps.{warned}"


def _short(source: str) -> str:
    for word, brief in (("Theorem ", "Thm "), ("Lemma ", "Lem "), ("Appendix ", "App "), ("Corollary ", "Cor ")):
        source = source.replace(word, brief)
    return source


def _claim(run: Run, key: str) -> Iterator[str]:
    entry = run._ledger.entries[key]
    status, *evidence = str(run.findings[key]).split("\n")
    yield f"{key}: {status}"
    lines = [entry.claim._text(), *evidence]
    if entry.uses:
        lines.append(("corrected by " if status == ERRATUM else "uses ") + ", ".join(entry.uses))
    lines += [f"refuted mutant ({kind}): {text}" for kind, text in run._mutants.get(key, {}).items()]
    yield from (f"    {line}" for line in lines)


def _ending(run: Run) -> Iterator[str]:
    for key in run._with_status(REFUTED):
        above = [other for other in run._chosen if key in run.rests_on(other)]
        yield f"REFUTED {key}" + (f", on which these rest: {', '.join(above)}" if above else "")
    yield from (f"NOT DECIDED {key}" for key in run._unsettled)
    if run._mutants:
        kinds = Counter(kind for refuted in run._mutants.values() for kind in refuted)
        by_kind = ", ".join(f"{kind} {times}" for kind, times in kinds.items())
        yield f"mutants disturb {len(run._mutants) - len(run.undisturbed)} of {len(run._mutants)} checks ({by_kind})"
        yield from (f"UNDISTURBED {key}" for key in run.undisturbed)
    yield from filter(None, [about_coq(run)])
    if run.skipped:
        yield f"slow, so left for --band: {', '.join(run.skipped)}"
    verdict = "passed" if run.passed else "NOTHING WAS CHECKED" if run._checked_nothing else "FAILED"
    yield f"{verdict}. {totals(run)} (seed {run._effort.seed})"


def summary(run: Run) -> Iterator[str]:
    yield f"{'':17}{'  '.join(_COLUMNS.values())}  in Coq   the paper's proof rests on"
    for source, keys in run._by_source().items():
        counts = Counter(run.findings[key].status for key in keys if key not in run._formal)
        cells = "  ".join(str(counts[status] or "·").rjust(len(title)) for status, title in _COLUMNS.items())
        formal = sum(key in run._formal for key in keys)
        state = "unrun" if not run._coq else "FAIL" if run._coq.failure else "ok"
        cells += "  " + (f"{formal} {state}" if formal else "·").ljust(7)
        notes = [f"{n} {status.upper()}" for status, n in counts.items() if status not in _COLUMNS]
        notes += [
            f"{', '.join(map(_short, sources))} ({status})" for status, sources in weak_supports(run, keys).items()
        ]
        yield f"{source:17}{cells}  {'; '.join(notes)}".rstrip()
    yield "Errata"
    for source, keys in run._by_source().items():
        yield from (f"  {source}: {run._ledger.entries[key].claim.says}" for key in run._with_status(ERRATUM, keys))
    for key in (*run._with_status(REFUTED), *run._unsettled):
        yield from () if key in run._formal else _claim(run, key)
    yield from _ending(run)


def details(run: Run) -> Iterator[str]:
    for source, keys in run._by_source().items():
        heading = run._ledger.headings.get(source)
        yield f"{source}: {heading.title}" if heading else source
        for key in keys:
            yield from _claim(run, key)
        yield ""
    below = [key for key in run.findings if key not in run._chosen]
    if below:
        yield "These rest on"
        yield from (f"    {key}: {run.findings[key].status}" for key in below)
        yield ""
    yield from _ending(run)
