"""Holding a run to an earlier one, which `verify --json` wrote."""

from __future__ import annotations

import json
import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from bidprofile import limits
from bidprofile.claims.findings import ERRATUM, NOT_CHECKED, NOTE, PROVED, REFUTED, TESTED, UNDECIDED
from bidprofile.claims.weakening import weakening
from bidprofile.errors import BadInput, quoted
from bidprofile.files import read_bytes, without_repeats

_RANKS = {REFUTED: 0, UNDECIDED: 1, NOT_CHECKED: 2, ERRATUM: 3, NOTE: 3, TESTED: 4, PROVED: 5}
_UNNAMED = re.compile(r".*\.line[0-9]+(_[0-9]+|_part[0-9]+)*")


class Row(NamedTuple):
    """What is compared of one claim. A small baseline may leave out all but the status."""

    status: str
    uses: Sequence[str] = ()
    statement: str = ""
    source: str = ""
    method: str = ""


@dataclass(frozen=True)
class Baseline:
    rows: dict[str, Row]
    supporting: frozenset[str] = frozenset()
    """Those that were run only because others rest on them."""
    skipped: Sequence[str] = ()


def _is_texts(value: object) -> bool:
    return isinstance(value, list) and all(isinstance(text, str) for text in value)


def _row(item: Any, position: int) -> tuple[str, Row]:
    if not (isinstance(item, dict) and isinstance(item.get("id"), str)):
        raise BadInput(f"its claim {position + 1} has no id")
    row = Row(item.get("status", ""))._replace(**{key: item[key] for key in Row._fields if key in item})
    if not all(isinstance(text, str) for text in row._replace(uses="")) or not _is_texts(item.get("uses", [])):
        raise BadInput(f"{quoted(item['id'])} needs a status as text, and `uses` as a list of ids")
    if row.status not in _RANKS:
        raise BadInput(f"{quoted(item['id'])} has the unknown status {quoted(row.status)}")
    return item["id"], row


def of_run(data: Mapping[str, Any]) -> Baseline:
    pairs = [_row(item, position) for position, item in enumerate([*data["claims"], *data.get("supporting", [])])]
    rows = dict(pairs)
    if twice := [key for key, row in pairs if rows[key] != row]:
        raise BadInput(f"it lists {quoted(twice[0])} twice")
    return Baseline(rows, frozenset(key for key, _ in pairs[len(data["claims"]) :]), data.get("skipped", []))


def _from_json(data: Any) -> Baseline:
    lists = [data.get("claims"), data.get("supporting", [])] if isinstance(data, dict) else [None]
    if not all(isinstance(items, list) for items in lists) or not lists[0] or not _is_texts(data.get("skipped", [])):
        raise BadInput("it lists no claims; make a baseline with `bidprofile verify --json`")
    return of_run(data)


def read_baseline(path: str | Path) -> Baseline:
    text = read_bytes(path, limits.BASELINE_BYTES)
    try:
        return _from_json(json.loads(text, object_pairs_hook=without_repeats))
    except BadInput as error:
        raise BadInput(f"{path} is no baseline: {error}") from None
    except (ValueError, RecursionError) as error:
        cause = f"it is not valid JSON: {error}" if text else "it is empty"
        raise BadInput(f"{path} is no baseline: {cause}") from None


@dataclass
class Changes:
    """Each is a line for the user. Only `regressions` fail the run."""

    regressions: list[str] = field(default_factory=list)
    others: list[str] = field(default_factory=list)
    compared: int = 0
    left_out: int = 0
    """Claims of the baseline that still exist, and that this run was not asked for."""

    def lines(self) -> Iterator[str]:
        yield from (*self.others, *self.regressions)
        outcome = f"FAILED, with {len(self.regressions)} regression{'s' * (len(self.regressions) != 1)}"
        left_out = f", and {self.left_out} not asked for" * bool(self.left_out)
        yield f"against the baseline: {outcome if self.regressions else 'passed'} ({self.compared} compared{left_out})"


def _moved(old: Baseline, new: Baseline) -> dict[str, str]:
    """A claim without a name has its line as its id, so it is followed by its statement."""
    unnamed = [key for key in new.rows if _UNNAMED.fullmatch(key)]
    by_statement = {(key.partition(".")[0], new.rows[key].statement): key for key in unnamed}
    found = {key: by_statement.get((key.partition(".")[0], row.statement)) for key, row in old.rows.items()}
    moved = {key: now for key, now in found.items() if now and _UNNAMED.fullmatch(key)}
    # One whose line another has taken is gone, unless it was edited where it stood.
    return moved | dict.fromkeys(set(moved.values()) & set(old.rows) - set(moved), "")


def _compare(key: str, old: Row, new: Row, moved: Mapping[str, str], changes: Changes) -> None:
    changes.compared += 1
    if _RANKS[new.status] < _RANKS[old.status]:
        hint = "; its Coq proof needs --formal" * (old.method == "coq" and new.status == NOT_CHECKED)
        changes.regressions.append(f"WEAKER {key}: was {old.status}, and is {new.status}{hint}")
    elif new.status != old.status:
        changes.others.append(f"changed {key}: was {old.status}, and is {new.status}")
    for used in (used for used in old.uses if moved.get(used, used) not in new.uses):
        changes.regressions.append(f"LOST PREMISE {key}: no longer uses {used}")
    if old.statement and old.statement.split() != new.statement.split():
        both = f"\n    was  {old.statement}\n    is   {new.statement}"
        if reason := weakening(old.statement, new.statement):
            changes.regressions.append(f"WEAKER {key}: {reason}{both}")
        else:
            changes.others.append(f"restated {key}: not shown to be weaker{both}")


def compare(old: Baseline, new: Baseline, known: Collection[str], is_partial: bool) -> Changes:
    """`known` are the ids that exist. A partial run answers only for the sources that it has."""
    changes, moved = Changes(), _moved(old, new)
    sources = {row.source for row in new.rows.values()}
    for key, row in old.rows.items():
        if (now := moved.get(key, key)) in new.rows:
            _compare(key, row, new.rows[now], moved, changes)
        elif key in old.supporting:
            continue  # if it is missed, that is as a premise
        elif now in new.skipped:
            changes.regressions.append(f"WEAKER {key}: was {row.status}, and is left for --band")
        elif now in known or (is_partial and row.source and row.source not in sources):
            changes.left_out += 1
        else:
            changes.regressions.append(f"GONE {key}: was {row.status}" + f": {row.statement}" * bool(row.statement))
    changes.regressions += [f"GONE {key}: was left for --band" for key in old.skipped if key not in known]
    if not changes.compared and not changes.regressions:
        changes.regressions.append("NOTHING IN COMMON: this run has none of the baseline's claims")
    seen = {*old.rows, *new.supporting, *moved.values()}
    added = [key for key in new.rows if key not in seen]
    changes.others += [f"new: {', '.join(added)}"] * bool(added)
    return changes
