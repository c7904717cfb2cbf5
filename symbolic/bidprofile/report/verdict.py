"""The few plain lines with which a run's report opens. Each is computed from the run."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator

from bidprofile.claims.findings import ERRATUM, NOT_CHECKED, PROVED, REFUTED, TESTED, UNDECIDED
from bidprofile.claims.kinds import SEVERITIES
from bidprofile.claims.outline import Step, of_the_paper
from bidprofile.claims.record import Record

_IN_PART, _MISSING = "in part", "missing"
_STEPS = {
    PROVED: "proved",
    TESTED: "tested on random examples",
    _IN_PART: "checked only in part",
    ERRATUM: "checked once an error is corrected",
    NOT_CHECKED: "not checked",
    UNDECIDED: "UNDECIDED",
    REFUTED: "REFUTED",
    _MISSING: "WITHOUT THEIR CLAIMS",
}
"""From the best to the worst. A step is as good as the worst of its claims."""
_NUMBERS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")


def counted(number: int, noun: str) -> str:
    """The first word of the noun takes the plural, unless it is an adjective."""
    words = noun.split()
    words[noun.startswith("false")] += "s" * (number != 1)
    return " ".join([_NUMBERS[number] if number < len(_NUMBERS) else str(number), *words])


def _listed(parts: Iterable[str]) -> str:
    *first, last = parts
    return f"{', '.join(first)} and {last}" if first else last


def steps_in(record: Record, keys: Iterable[str]) -> str:
    """As in "one step of Lemma 20 and two steps of Theorem 6"."""
    order, steps = [*record.headings, *(line.source for line in record.lines.values())], dict[str, str]()
    for key in keys:
        line = record.lines[key]
        listed = of_the_paper().steps_by_claim.get(key, []) if line.is_the_papers else []
        steps |= dict.fromkeys([step.place for step in listed if step.source == line.source] or [key], line.source)
    counts = Counter(sorted(steps.values(), key=order.index))
    names = {"Beyond the paper": "this project's own results"}
    return _listed(f"{counted(number, 'step')} of {names.get(source, source)}" for source, number in counts.items())


def unchecked(record: Record, keys: Iterable[str]) -> list[str]:
    return [key for key in record.with_status(NOT_CHECKED, keys) if not record.lines[key].is_formal]


def _state(record: Record, step: Step) -> str:
    if any(key not in record.known for key in step.claims):
        return _MISSING
    states = [record.lines[key].finding.status for key in step.claims] + [_IN_PART] * bool(step.less)
    return max((state for state in states if state in _STEPS), key=list(_STEPS).index, default=PROVED)


def _steps_run(record: Record, sources: Iterable[str]) -> list[Step]:
    """Those steps of these statements of which the run left no claim out."""
    passages = record.outline.passages if record.outline else {}
    steps = [step for source in sources if source in passages for step in passages[source].steps if step.counted]
    return [step for step in steps if all(key in record.lines or key not in record.known for key in step.claims)]


def _tally(record: Record, steps: list[Step]) -> str:
    counts = Counter(_state(record, step) for step in steps)
    return _listed(f"{counts[state]} {words}" for state, words in _STEPS.items() if counts[state])


def _theorem(record: Record, source: str, keys: list[str]) -> str:
    """A fault anywhere in a statement that it rests on counts against it."""
    sources = dict.fromkeys(record.lines[key].source for key in record.closure(keys))
    below = [key for key, line in record.lines.items() if line.source in sources and not line.is_formal]
    formal = [key for key in keys if record.lines[key].is_formal]
    by_coq = bool(formal) and record.with_status(PROVED, formal) == formal
    doubts = {
        "refuted": record.with_status(REFUTED, below),
        "missing": [key for key, step in record.missing.items() if step.source in sources],
        "undecided": [key for key in record.unsettled if key in below or key in formal],
    }
    for word, found in doubts.items():
        if found:
            named = f"{found[0]} is" if len(found) == 1 else f"{found[0]} and {len(found) - 1} more are"
            return f"{source} IS IN DOUBT: {named} {word}." + " Coq proves its own statement of it." * by_coq
    written = f"Of the steps of its written proof, {_tally(record, _steps_run(record, sources))}."
    if by_coq:
        return f"{source} stands: Coq proved it in this run. {written}"
    ships = " Its Coq proof was not run (--formal)." if formal else " It has no Coq proof."
    return f"{source} stands as far as this run checks it. {written}{ships}"


def _of_the_paper(record: Record) -> Iterator[str]:
    assert record.outline is not None
    whole = {
        source: keys
        for source, keys in record.by_source().items()
        if (passage := record.outline.passages.get(source))
        and all(key in record.lines or key not in record.known for step in passage.steps for key in step.claims)
    }
    for source in (source for source in whole if record.outline.passages[source].is_main):
        yield _theorem(record, source, whole[source])
    if steps := _steps_run(record, whole):
        full = [step for step in steps if _state(record, step) in (PROVED, TESTED, ERRATUM)]
        rest = [step for step in steps if step not in full]
        whose = "the paper's" if len(whole) == len(record.outline.passages) else "these"
        among = f"{whose} {len(steps)} steps" if len(steps) > 1 else "this one step"
        covered = f"Claims cover {len(full)} of {among} in full"
        covered += f": {_tally(record, full)}." if full else "."
        yield f"{covered} That leaves {_tally(record, rest)}." if rest else covered


def _of_the_files(record: Record) -> str:
    own = [key for key in record.chosen if not record.lines[key].is_the_papers]
    below, title = record.closure(own), "; ".join(record.titles)
    faults = {"refuted": record.with_status(REFUTED, below), "undecided": [k for k in record.unsettled if k in below]}
    if any(faults.values()):
        parts = [f"{counted(len(keys), 'claim')} {word}" for word, keys in faults.items() if keys]
        return f"{title}: {_listed(parts)}."
    own = [key for key in below if not record.lines[key].is_the_papers]
    held = [(len(record.with_status(status, own)), _STEPS[status]) for status in (PROVED, TESTED)]
    parts = [f"{counted(number, 'claim')} {words}" for number, words in held if number]
    return f"{title}: {_listed([*parts, 'none refuted']) if parts else 'no claim proved or tested'}."


def verdict(record: Record) -> Iterator[str]:
    if record.titles:
        yield _of_the_files(record)
    if record.outline:
        yield from _of_the_paper(record)
    slips = [slip for key in record.with_status(ERRATUM, record.chosen) if (slip := record.lines[key].slip)]
    if counts := Counter(slip.severity for slip in slips):
        kinds = _listed(counted(counts[severity], severity) for severity in SEVERITIES if counts[severity])
        yield f"Errors, each with a checked correction: {kinds}."
    if left := unchecked(record, record.lines):
        yield f"No machine has checked {steps_in(record, left)}."
