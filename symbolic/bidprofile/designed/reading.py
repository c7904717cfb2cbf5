"""A strategy's file as exact numbers. docs/design.md describes the format."""

import math
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate, pairwise
from typing import NamedTuple

from bidprofile.lower_bounds.checker import (
    MOST_NODES,
    Malformed,
    Nodes,
    common_denominator,
    read_nodes,
    read_number,
    read_object,
)

FAMILY = "bidprofile-strategy/"
FORMAT = FAMILY + "1"
MOST_PIECES = 100_000
LONGEST_PROFILE = 10_000
LARGEST_SIZE = 10**100


class Rules(NamedTuple):
    """A problem, as the checker knows it. The cost of a target T is `base`·|T| + `factor`·(the steps paid for)."""

    shifts: dict[str, tuple[int, ...]]
    """For a target on each side that is reached at x: how far past x each side's steps are paid for."""
    pays_for_last_step: bool
    base: int
    factor: int


RULES = {"bidding": Rules({"plus": (1,)}, True, 0, 1), "search": Rules({"plus": (0, 0), "minus": (1, 0)}, False, 1, 2)}


class Piece(NamedTuple):
    """Over this width in x, the profile rises linearly from `low` to `high`."""

    width: Fraction
    low: Fraction
    high: Fraction


class Within(NamedTuple):
    low: Fraction
    high: Fraction


class LogNormal(NamedTuple):
    sigma: Fraction
    median: Fraction


@dataclass(frozen=True)
class Values:
    pairs: list[tuple[Fraction, Fraction]]
    """Signed targets with their weights, which need not add up to 1."""


Errors = Within | LogNormal | Values


@dataclass(frozen=True)
class Request:
    """What is asked for. Targets are in units of the prediction, if there is one."""

    problem: str
    robustness: Fraction
    errors: Errors
    smallest: Fraction | None
    largest: Fraction | None
    has_prediction: bool = True

    @property
    def a_target(self) -> Fraction:
        """One that is possible."""
        return self.smallest or self.largest or Fraction(1)

    def allows(self, size: Fraction | int) -> bool:
        return (self.smallest <= size if self.smallest else size > 0) and (not self.largest or size <= self.largest)


@dataclass(frozen=True)
class Contents:
    request: Request
    achieved: Fraction
    at_least: Fraction
    profiles: list[list[Piece]]
    ratio_below: Fraction | None
    ratio_above: Fraction | None
    weights: list[Nodes]


def _size(text: object, place: str) -> Fraction:
    if not Fraction(1, LARGEST_SIZE) <= (number := read_number(text, place)) <= LARGEST_SIZE:
        raise Malformed(f"{place} must be positive, from 1e-100 to 1e100")
    return number


def _rows(rows: object, place: str, length: int, most: int) -> list[list[Fraction]]:
    if not isinstance(rows, list) or not rows or not all(isinstance(r, list) and len(r) == length for r in rows):
        raise Malformed(f"{place} must be a list of lists of {length} numbers, with at least one")
    if len(rows) > most:
        raise Malformed(f"{place} is past the limit of {most:,} entries")
    return [[read_number(text, f"{place}[{index}]") for text in row] for index, row in enumerate(rows)]


def _errors(errors: object) -> Errors:
    match list(errors.items()) if isinstance(errors, dict) else None:
        case [("within", [low, high])]:
            return Within(_size(low, "within"), _size(high, "within"))
        case [("lognormal", {"sigma": sigma, "median": median})]:
            return LogNormal(_size(sigma, "sigma"), _size(median, "median"))
        case [("values", rows)]:
            return Values([(value, weight) for value, weight in _rows(rows, "values", 2, MOST_NODES)])
    raise Malformed("errors must have just one of within, lognormal and values")


def _meets_the_limits(errors: LogNormal, request: Request) -> bool:
    reach = 3 * errors.sigma
    below, above = (math.log(limit / errors.median) if limit else 0 for limit in (request.smallest, request.largest))
    return below <= reach and above >= -reach


def refuse_senseless(request: Request) -> None:
    errors, is_signed = request.errors, len(RULES[request.problem].shifts) > 1
    if request.smallest and request.largest and request.smallest >= request.largest:
        raise Malformed("the smallest target must be below the largest")
    if isinstance(errors, Within) and errors.low > errors.high:
        raise Malformed("the range of errors must run from low to high")
    if isinstance(errors, Within) and not all(map(request.allows, errors)):
        raise Malformed("the range of errors must lie between the smallest target and the largest")
    if isinstance(errors, LogNormal) and not Fraction(1, 1000) <= errors.sigma <= 5:
        raise Malformed("sigma must be from 0.001 to 5")
    if isinstance(errors, LogNormal) and not _meets_the_limits(errors, request):
        raise Malformed("the smallest target and the largest must leave the log-normal within 3σ of its median")
    for value, weight in errors.pairs if isinstance(errors, Values) else ():
        is_moderate = abs(value.numerator.bit_length() - value.denominator.bit_length()) < LARGEST_SIZE.bit_length()
        if weight <= 0 or not is_moderate or not request.allows(abs(value) if is_signed else value):
            raise Malformed(f"the value {str(value)[:40]} must be a possible target, with a positive weight")


def _pieces(rows: object, side: str, below: Fraction | None, above: Fraction | None) -> list[Piece]:
    pieces = [Piece(*row) for row in _rows(rows, f"profiles.{side}", 3, MOST_PIECES)]
    numbers = [number for piece in pieces for number in piece]
    common = common_denominator(list(numbers))
    if any(common % number.denominator or number > LARGEST_SIZE for number in numbers):
        raise Malformed("a profile is past the size limit: use short decimals, up to 1e100")
    sizes = [size for piece in pieces for size in piece[1:]]
    if any(piece.width <= 0 for piece in pieces) or any(a > b for a, b in pairwise([Fraction(), *sizes])):
        raise Malformed(f"profiles.{side} must have positive widths, and sizes that never fall")
    ends = list(accumulate((piece.width for piece in pieces), initial=Fraction()))
    if not 1 <= ends[-1] <= LONGEST_PROFILE or (below and 1 not in ends) or (above and ends[-1] - 1 not in ends):
        raise Malformed(
            f"profiles.{side} must be 1 to {LONGEST_PROFILE:,} long, and a unit that repeats must be whole pieces"
        )
    if below and not 0 < pieces[ends.index(Fraction(1)) - 1].high <= below * sizes[0]:
        raise Malformed(f"profiles.{side} falls where its first unit repeats")
    if above and not 0 < sizes[-1] <= above * pieces[ends.index(ends[-1] - 1)].low:
        raise Malformed(f"profiles.{side} falls where its last unit repeats")
    return pieces


def _by_side(data: dict[str, object], key: str, rules: Rules) -> dict[str, object]:
    if not isinstance(found := data.get(key), dict) or set(found) != set(rules.shifts):
        raise Malformed(f"{key} must be an object with the keys {', '.join(rules.shifts)}")
    return {side: found[side] for side in rules.shifts}


def read(text: str | bytes) -> Contents:
    data = read_object(text, FORMAT)
    if not isinstance(problem := data.get("problem"), str) or problem not in RULES:
        raise Malformed(f"problem must be one of {', '.join(RULES)}")
    if not isinstance(has_prediction := data.get("has_prediction"), bool):
        raise Malformed("has_prediction must be true or false")
    robustness, achieved, at_least = (_size(data.get(key), key) for key in ("robustness", "achieved", "at_least"))
    smallest, largest, below, above = (
        None if data.get(key) is None else _size(data[key], key)
        for key in ("smallest", "largest", "ratio_below", "ratio_above")
    )
    request = Request(problem, robustness, _errors(data.get("errors")), smallest, largest, has_prediction)
    refuse_senseless(request)
    for ratio, limit in ((below, smallest), (above, largest)):
        if (ratio is None) == (limit is None) or (ratio and not 2 <= ratio <= 1000):
            raise Malformed("each end needs either a limit on the targets, or a ratio from 2 to 1000 for its tail")
    rules = RULES[problem]
    profiles = [_pieces(rows, side, below, above) for side, rows in _by_side(data, "profiles", rules).items()]
    weights = [read_nodes(rows, side, may_jump=True) for side, rows in _by_side(data, "weights", rules).items()]
    if len({sum(piece.width for piece in pieces) for pieces in profiles}) > 1:
        raise Malformed("the profiles must have one length")
    if not all(request.allows(distance) for nodes in weights for distance, _ in (nodes[0], nodes[-1])):
        raise Malformed("the weights must lie on possible targets")
    return Contents(request, achieved, at_least, profiles, below, above, weights)
