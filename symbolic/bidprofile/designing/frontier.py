"""The best worst ratio on the range from 1 to h, as the tolerance h grows."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import product

from bidprofile import limits
from bidprofile.designed.strategy import Design
from bidprofile.designing.design import design
from bidprofile.errors import OverLimit
from bidprofile.expressions.exact import Exact
from bidprofile.problems import problem_named
from bidprofile.progress import Progress, silently
from bidprofile.tables.grid import Axis, count_rows, label

Values = Exact | Iterable[Exact]


def points(
    problem: str, robustness: Values | None, tolerances: Values, gap: Exact, progress: Progress = silently
) -> Iterator[tuple[list[str], Design]]:
    """Each robustness and tolerance as text, with its design."""
    axes = Axis(problem_named(problem).figure.designed_at if robustness is None else robustness), Axis(tolerances)
    if (total := count_rows(axes)) > limits.FRONTIER_POINTS:
        raise OverLimit(f"the frontier is past the limit of {limits.FRONTIER_POINTS:,} points")
    for point in progress(product(*axes), total):
        ratio, tolerance = labels = list(map(label, point))
        yield labels, design(problem, ratio, within=(1, tolerance), gap=gap)
