"""The optimiser's floats as the text of a strategy's file."""

from __future__ import annotations

import json
import math
from collections.abc import Iterable
from fractions import Fraction

import numpy as np

from bidprofile.arithmetic.rounding import spelled
from bidprofile.designed.reading import FORMAT, LogNormal, Piece, Request, Values, Within
from bidprofile.designing.refining import Proposal, Weights
from bidprofile.problems import problem_named
from bidprofile.values.certified import rounded

_WIDTH_UNIT = 10**14
_DIGITS = 15


def _texts(numbers: Iterable[Fraction]) -> list[str]:
    return list(map(spelled, numbers))


def _marks(request: Request) -> dict[float, Fraction]:
    """The ends of the ranges, by their floats."""
    own = request.errors if isinstance(request.errors, Within) else ()
    return {float(size): size for size in (*own, request.smallest, request.largest) if size}


def _profiles(request: Request, proposal: Proposal) -> list[list[Piece]]:
    stops, cells, marks = proposal.flow.stops, proposal.grid.cells_in_a_unit, _marks(request)
    values: dict[float, Fraction] = {}
    for value, _ in request.errors.pairs if isinstance(request.errors, Values) else ():
        rough = abs(float(value))
        values[rough] = max(abs(value), values.get(rough, Fraction()))

    def size(rough: float) -> Fraction:
        """A value is rounded up to a decimal, so that a step there still finds it."""
        decimal = rounded(values.get(rough) or Fraction(repr(rough)), _DIGITS, "up")
        return marks.get(rough) or min(decimal, request.largest or decimal)

    visits = np.where((stops.high == 0) & (stops.side == stops.side[-1]), 0, proposal.flow.visits)
    widths = np.rint(np.where(np.isnan(stops.visits), visits, stops.visits) * _WIDTH_UNIT)
    profiles = []
    for side in range(len(proposal.grid.nodes)):
        used = np.flatnonzero((stops.side == side) & (widths > 0))
        rows = zip(widths[used].tolist(), stops.low[used].tolist(), stops.high[used].tolist(), strict=True)
        profiles.append([Piece(Fraction(int(width), _WIDTH_UNIT), size(low), size(high)) for width, low, high in rows])
    lengths = [sum(piece.width for piece in pieces) for pieces in profiles]
    for pieces, length in zip(profiles, lengths, strict=True):
        if request.largest:  # a run that has reached it on one side goes straight there on the other
            pieces.append(Piece(Fraction(math.ceil(max(lengths)) + 1 - length), request.largest, request.largest))
        else:  # the lengths differ by rounding alone
            pieces[-cells - 1] = pieces[-cells - 1]._replace(width=pieces[-cells - 1].width + max(lengths) - length)
    return profiles


def _weights(weights: Weights, exact: dict[float, Fraction]) -> list[list[list[str]]]:
    sides = []
    for nodes, values in zip(weights.nodes, weights.values, strict=True):
        changes = np.diff(values) < 0
        kept = np.append(changes, False) | np.append(False, changes) if changes.any() else nodes == nodes[0]
        pairs = zip(nodes[kept].tolist(), values[kept].tolist(), strict=True)
        sides.append([[spelled(exact.get(u) or Fraction(repr(u))), f"{weight:.12g}"] for u, weight in pairs])
    return sides


def _errors(request: Request) -> dict[str, object]:
    errors = request.errors
    if isinstance(errors, LogNormal):
        return {"lognormal": dict(zip(errors._fields, _texts(errors), strict=True))}
    return {"within": _texts(errors)} if isinstance(errors, Within) else {"values": list(map(_texts, errors.pairs))}


def fields_of(request: Request, proposal: Proposal, weights: Weights | None) -> dict[str, object]:
    """With claims that say nothing, until the checker has given them."""
    names = [side.name for side in problem_named(request.problem).sides]
    profiles, cells = _profiles(request, proposal), proposal.grid.cells_in_a_unit
    below = max(pieces[cells - 1].high / pieces[0].low for pieces in profiles) if not request.smallest else None
    above = max(pieces[-1].high / pieces[-cells].low for pieces in profiles) if not request.largest else None
    numbers = {"robustness": request.robustness, "achieved": request.robustness, "at_least": Fraction(1)}
    ends = {"smallest": request.smallest, "largest": request.largest}
    ends |= {"ratio_below": below and rounded(below, 12, "up"), "ratio_above": above and rounded(above, 12, "up")}
    none = [[[spelled(request.a_target), "0"]]] * len(names)
    return {
        "format": FORMAT,
        "problem": request.problem,
        **{key: number and spelled(number) for key, number in (numbers | ends).items()},
        "has_prediction": request.has_prediction,
        "profiles": {name: list(map(_texts, pieces)) for name, pieces in zip(names, profiles, strict=True)},
        "weights": dict(zip(names, _weights(weights, _marks(request)) if weights else none, strict=True)),
        "errors": _errors(request),
    }


def text_of(fields: dict[str, object]) -> str:
    """A key to a line, so that the head of the file can be read."""
    lines = (f"{json.dumps(key)}: {json.dumps(value, separators=(',', ':'))}" for key, value in fields.items())
    return "{" + ",\n ".join(lines) + "}\n"
