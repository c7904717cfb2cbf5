"""The best strategy for a prediction with known errors."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any

import numpy as np

from bidprofile import limits
from bidprofile.arithmetic.rounding import spelled
from bidprofile.designed.checker import Checked
from bidprofile.designed.reading import LogNormal, Request, Values, refuse_senseless
from bidprofile.designed.strategy import Design, Score
from bidprofile.designing import rivals
from bidprofile.designing.history import History
from bidprofile.designing.optimum import optimum, trial
from bidprofile.designing.requests import exact, merged, range_of, values_of
from bidprofile.designing.rivals import JUST_PAST, Sample, designed_ratios
from bidprofile.errors import BadInput, OverLimit
from bidprofile.expressions.exact import Exact
from bidprofile.expressions.inputs import as_whole
from bidprofile.lower_bounds.checker import Malformed
from bidprofile.problems import problem_named
from bidprofile.progress import Progress, silently

_FEWEST_ROWS_TO_SPLIT = 3
_FINEST_GAP_OF_A_TRIAL = Fraction(3, 1000)
_NOTABLE = 0.005
"""A change of the mean ratio by this share is worth a note."""


def _mean(checked: Checked, sample: Sample, factor: float = 1) -> float:
    return sample.score(lambda targets: designed_ratios(checked, sample)(targets * factor), np.empty(0))


def _pinning(checked: Checked, sample: Sample, is_history: bool) -> list[str]:
    """A step exactly on a value finds it, and misses one that is a hair larger."""
    own, past = _mean(checked, sample), _mean(checked, sample, JUST_PAST)
    if past < own * (1 + _NOTABLE):
        return []
    logs = np.log(np.abs(sample.targets))
    middle = np.average(logs, weights=sample.shares)
    sigma = np.sqrt(np.average((logs - middle) ** 2, weights=sample.shares))
    note = f"Steps are pinned exactly on {'past' if is_history else 'the given'} values."
    note += f" Were each value a hair larger, the mean would be about {past:.3f}, not {own:.3f}."
    if is_history and 0.001 < sigma < 5 and (sample.targets > 0).all():
        median = "--median" if checked.request.has_prediction else "with plan's --prediction"
        law = f"--lognormal {sigma:.3g} {median} {float(f'{np.exp(middle):.4g}'):g}"
        note += f" Unless those very values recur, design for a smooth law, such as {law}."
    return [note]


def _on_later_rows(
    request: Request, rows: list[Fraction], gap: Fraction, seconds: float, progress: Progress
) -> tuple[list[list[float]], list[str]]:
    """Each strategy's ratios on the earlier two thirds and on the rest, if it is fitted to the earlier alone."""
    cut = 2 * len(rows) // 3
    requests = [replace(request, errors=merged(Counter(part))) for part in (rows[:cut], rows[cut:])]
    samples = list(map(Sample.of, requests))
    fitted = trial(requests[0], max(gap, _FINEST_GAP_OF_A_TRIAL), seconds, progress)
    own = [_mean(fitted, sample) for sample in samples]
    others = rivals.scores(request, samples[0], samples)
    notes = [f"The earlier rows are the first {cut:,}, and the later rows are the other {len(rows) - cut:,}."]
    name, _, best = min(
        (other for other in others if other[1] <= request.robustness),
        key=lambda other: other[2][1],
        default=("", 0, own),
    )
    if own[1] > best[1] * (1 + _NOTABLE):
        notes.append(f"On the later rows the design does worse than {name}: the history is too short, or it drifts.")
    return [own, *(ratios for _, _, ratios in others)], notes


def _designed(
    request: Request, rows: list[Fraction], notes: list[str], gap: Fraction, seconds: float, progress: Progress
) -> Design:
    has_trial = len(rows) >= _FEWEST_ROWS_TO_SPLIT
    found, sample = optimum(request, gap, seconds * (0.75 if has_trial else 1), progress), Sample.of(request)
    contents = found.checked.contents
    scores = [Score("designed", float(request.robustness), float(contents.achieved))]
    scores += [
        Score(name, robustness, ratio) for name, robustness, (ratio,) in rivals.scores(request, sample, [sample])
    ]
    if has_trial:
        later, more = _on_later_rows(request, rows, gap, seconds / 4, progress)
        scores = [Score(*score[:3], *ratios) for score, ratios in zip(scores, later, strict=True)]
        notes += more
    elif rows:
        notes.append("There are too few rows to try the design on later ones.")
    if isinstance(request.errors, Values):
        notes += _pinning(found.checked, sample, bool(rows))
    if request.smallest or request.largest:
        notes.append("The other strategies are scored as they stand, with no use of the limits on the targets.")
    achieved, at_least = (Decimal(spelled(figure)) for figure in (contents.achieved, contents.at_least))
    return Design(
        request.problem,
        request.robustness,
        achieved,
        at_least,
        found.gap,
        found.gap <= gap,
        scores,
        notes,
        found.text,
        found.checked,
    )


def design(
    problem: str,
    robustness: Exact,
    *,
    within: str | Iterable[Exact] | None = None,
    lognormal: Exact | None = None,
    median: Exact | None = None,
    values: str | Iterable[Any] | None = None,
    history: str | Path | Any = None,
    actual: str | None = None,
    predicted: str | None = None,
    only: Mapping[str, object] | None = None,
    encoding: str | None = None,
    table: Exact | None = None,
    smallest: Exact | None = None,
    largest: Exact | None = None,
    gap: Exact = "1e-3",
    seconds: Exact = 300,
    progress: Progress = silently,
) -> Design:
    """The best "bidding" or "search" strategy of this robustness, with a proof that it is within `gap` of the best.

    Say what target over prediction will be, in one of four ways. `within` is a range, on which the worst ratio is
    made least. For the others it is the mean ratio: `lognormal` is a σ, around `median`; `values` are numbers or pairs
    (value, weight); and `history` is a file or a frame, with the columns `actual` and `predicted`, of whose rows `only`
    keeps those with the given cells. `smallest` and `largest` limit target over prediction. If the `seconds` run out,
    the result is the best so far, and `met` is false.

    Raises `BadInput` for a robustness that no strategy has, or a history that cannot be read.

    >>> found = design("bidding", 4, lognormal="0.5", gap="0.01")
    >>> [(score.name, round(score.ratio, 1)) for score in found.scores[:2]]
    [('designed', 2.2), ("the paper's algorithm", 2.4)]
    """
    chosen = problem_named(problem)
    if sum(given is not None for given in (within, lognormal, values, history)) != 1:
        raise BadInput("give exactly one of within, lognormal, values and history")
    if (median is not None and lognormal is None) or (
        history is None and (actual or predicted or only or encoding or table)
    ):
        raise BadInput("median goes with lognormal; and actual, predicted, only, encoding and table go with history")
    ratio, wanted, time = exact(robustness, "the robustness"), exact(gap, "the gap"), exact(seconds, "the time")
    if ratio > limits.DESIGN_ROBUSTNESS or time > limits.DESIGN_SECONDS:
        raise OverLimit(
            f"the limits are a robustness of {limits.DESIGN_ROBUSTNESS:,}, and {limits.DESIGN_SECONDS:,} seconds"
        )
    if not limits.DESIGN_GAP <= float(wanted) < 1:
        raise OverLimit(f"the gap must be below 1, and at least the limit of {limits.DESIGN_GAP:g}")
    low, high = (
        None if size is None else exact(size, f"the {word} target")
        for word, size in (("smallest", smallest), ("largest", largest))
    )
    request = Request(chosen.name, ratio, Values([]), low, high, history is None or predicted is not None)
    rows, notes = list[Fraction](), list[str]()
    try:
        refuse_senseless(request)
        if history is not None:
            if actual is None or not isinstance(only or {}, Mapping):
                raise BadInput(
                    "a history needs the name of its column of actual values, and `only` must map names to values"
                )
            position = None if table is None else as_whole(table, "the table's position", 1, limits.ROWS)
            rows, notes = History(history, actual, predicted, only or {}, encoding, position).errors(request)
            request = replace(request, errors=merged(Counter(rows)))
        elif within is not None:
            request = replace(request, errors=range_of(within))
        elif lognormal is not None:
            request = replace(
                request,
                errors=LogNormal(exact(lognormal, "sigma"), exact(1 if median is None else median, "the median")),
            )
        else:
            request = replace(request, errors=values_of(values, chosen.has_side(-1)))
        refuse_senseless(request)
        return _designed(request, rows, notes, wanted, float(time), progress)
    except Malformed as error:
        raise BadInput(str(error)) from None
