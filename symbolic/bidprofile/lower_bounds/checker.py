"""Checks a lower-bound certificate for linear search, in exact rationals.

This file imports only the standard library and trusts nothing in its input.

A certificate gives two non-increasing, piecewise linear functions W₊ and W₋ of the distance from the
origin, constant before their first node and 0 from their last. Put V₊(u) = W₊(u) + [u < 1] and V₋ = W₋.

    m = ∫ u (−W₊′) du + ∫ u (−W₋′) du
    P = the least Σ yⱼ (V_side(j)(yⱼ) + V_other(yⱼ₋₁)), over turning distances yⱼ at the nodes, with
        y₀ = 0, that alternate sides and end at a node where V is 0

Then every randomized strategy has  consistency ≥ 1 + 2P − (robustness − 1) m.
docs/lower-bound.md proves that. This file computes P and m, and compares with the claim.
"""

import json
import math
import re
from collections import deque
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

FORMAT = "bidprofile-search-bound/1"
MOST_BYTES = 64 << 20
MOST_NODES = 500_000
MOST_WORK = 2 * 10**12
"""Bound on the summed squared bit lengths of the sums. Many unrelated denominators make them long."""

_NUMBER = re.compile(r"-?(?:[0-9]{1,1000}/[0-9]{1,1000}|[0-9]{1,1000}(?:\.[0-9]{1,1000})?(?:[eE][-+]?[0-9]{1,3})?)")

Rational = int | Fraction
Nodes = list[tuple[Rational, Rational]]


class Malformed(ValueError):
    """The text is not a certificate. The message names the cause."""


@dataclass(frozen=True)
class Checked:
    robustness: Fraction
    claimed: Fraction
    path: Fraction
    mass: Fraction
    nodes: int

    def bound_at(self, robustness: Fraction) -> Fraction:
        """The least consistency that the weights allow. It holds for every robustness."""
        return 1 + 2 * self.path - (robustness - 1) * self.mass

    @property
    def bound(self) -> Fraction:
        return self.bound_at(self.robustness)

    @property
    def proved(self) -> bool:
        return self.claimed <= self.bound

    def __bool__(self) -> bool:
        return self.proved


def read_object(text: str | bytes, format: str) -> dict[str, object]:
    if len(text) > MOST_BYTES:
        raise Malformed(f"the certificate is past the size limit of {MOST_BYTES >> 20} MiB")
    try:
        data = json.loads(text, object_pairs_hook=_without_repeats)
    except (ValueError, RecursionError) as error:
        raise Malformed(f"not valid JSON: {error}") from None
    if not isinstance(data, dict) or data.get("format") != format:
        found = data.get("format", "") if isinstance(data, dict) else ""
        raise Malformed(f"unknown format {str(found)[:60]!r}; expected an object whose format is {format!r}")
    return data


def check(text: str | bytes) -> Checked:
    data = read_object(text, FORMAT)
    robustness, claimed = (read_number(data.get(key), key) for key in ("robustness", "consistency_at_least"))
    if robustness < 1:
        raise Malformed("robustness must be at least 1")
    plus, minus = read_nodes(data.get("plus"), "plus"), read_nodes(data.get("minus"), "minus")
    if not any(distance == 1 for distance, _ in plus):
        raise Malformed("plus must have a node at distance 1, the prediction")
    # P and m are linear in the distances and in V, so both may be counted in smaller units. That changes
    # nothing but the speed: for decimals, all the numbers become integers.
    far, full = (common_denominator([node[i] for node in plus + minus]) for i in (0, 1))
    plus, minus = ([(_times(u, far), _times(w, full)) for u, w in side] for side in (plus, minus))
    with_prediction = [(u, w + full if u < far else w) for u, w in plus]
    path = shortest_path([with_prediction, minus], starts=[plus[0][1] + full, minus[0][1]])
    unit = Fraction(1, far * full)
    return Checked(robustness, claimed, path * unit, (mass_of(plus) + mass_of(minus)) * unit, len(plus) + len(minus))


def common_denominator(values: list[Rational]) -> int:
    """Or 1, if it would be too long to help."""
    common = 1
    for denominator in {value.denominator for value in values}:
        if (common := math.lcm(common, denominator)).bit_length() > 1500:
            return 1
    return common


def _times(value: Rational, factor: int) -> Rational:
    whole, rest = divmod(value.numerator * factor, value.denominator)
    return value * factor if rest else whole


def _without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
    if len(dict(pairs)) < len(pairs):
        raise ValueError("a key appears twice")
    return dict(pairs)


def read_number(text: object, place: str) -> Fraction:
    if text is None:
        raise Malformed(f"{place} is missing")
    if not isinstance(text, str) or not _NUMBER.fullmatch(text) or re.search("/0+$", text):
        raise Malformed(f"{place} must be a string with an exact decimal or fraction of at most 1,000 digits")
    return Fraction(text)


def read_nodes(pairs: object, side: str, may_jump: bool = False) -> Nodes:
    if not isinstance(pairs, list) or not pairs or not all(isinstance(p, list) and len(p) == 2 for p in pairs):
        raise Malformed(f"{side} must be a list of pairs [distance, weight], with at least one pair")
    if len(pairs) > MOST_NODES:
        raise Malformed(f"{side} is past the limit of {MOST_NODES:,} nodes")
    nodes: Nodes = [(read_number(u, f"{side}[{i}]"), read_number(w, f"{side}[{i}]")) for i, (u, w) in enumerate(pairs)]
    for i, ((u, w), (next_u, next_w)) in enumerate(pairwise(nodes), 1):
        if next_u < u or (next_u == u and not may_jump):
            raise Malformed(f"the distances must increase, and {side}[{i}] does not")
        if next_w > w:
            raise Malformed(f"the weights must not increase, and {side}[{i}] does")
    if nodes[0][0] < 0 or nodes[-1][1] != 0:
        raise Malformed(f"{side} must start at a distance of 0 or more, and end with the weight 0")
    return nodes


def _refuse_past(work: int) -> int:
    if work > MOST_WORK:
        raise Malformed("the exact sums are past the size limit: use decimals, or fewer denominators")
    return work


def mass_of(nodes: Nodes) -> Fraction:
    """On a cell the density is constant, so its weight sits on average at its midpoint."""
    total: Rational = 0
    work = 0
    for (u, w), (next_u, next_w) in pairwise(nodes):
        total += (w - next_w) * (u + next_u)
        work = _refuse_past(work + 100 * total.denominator.bit_length())
    return Fraction(total, 2)


class _Envelope:
    """The least of some lines. Slopes must come in falling order, and questions in rising order."""

    def __init__(self) -> None:
        self._lines: deque[tuple[Rational, Rational]] = deque()

    def add(self, slope: Rational, height: Rational) -> None:
        while len(self._lines) > 1:
            (a, p), (b, q) = self._lines[-2], self._lines[-1]
            # The middle line stays only if it undercuts the first before the new line undercuts it.
            if (q - p) * (b - slope) < (height - q) * (a - b):
                break
            self._lines.pop()
        self._lines.append((slope, height))

    def least(self, v: Rational) -> Rational:
        best = self._lines[0][0] * v + self._lines[0][1]
        while len(self._lines) > 1 and (following := self._lines[1][0] * v + self._lines[1][1]) <= best:
            self._lines.popleft()
            best = following
        return best


def shortest_path(sides: list[Nodes], starts: list[Rational], pays_for_last_step: bool = False) -> Rational:
    """P, for each side's nodes given as (distance, V), with the sides taken in turn. `starts` are the values V(0).

    Let togo(i) be the least cost that is still to pay after a step to node i. It is 0 where V is 0, and
    otherwise the least, over the nodes j of the next side, of yⱼ V(i) + (yⱼ V(j) + togo(j)): each j
    is a line in V(i). So togo grows with V, and Dijkstra's algorithm, run backwards, settles each side's
    nodes from the outside in. At each step it has only the next node of each side to choose from.

    Bidding has one side, and pays for its last step. Then yⱼ V(i) counts every target, and yⱼ V(j) is left out.
    """
    waiting, lines, work = [list(nodes) for nodes in sides], [_Envelope() for _ in sides], 0
    following = [*lines[1:], lines[0]]

    def settle(side: int, togo: Rational) -> None:
        y, v = waiting[side].pop()
        lines[side].add(y, togo if pays_for_last_step else y * v + togo)

    for side in range(len(sides)):
        settle(side, 0)  # the last node of a side has V = 0
    while any(waiting):
        offers = []
        for side, nodes in enumerate(waiting):
            if nodes:
                v = nodes[-1][1]
                offers.append((following[side].least(v) if v else v, side))
        togo, side = min(offers)
        settle(side, togo)
        work = _refuse_past(work + max(togo.numerator, togo.denominator).bit_length() ** 2)
    return min(envelope.least(start) for envelope, start in zip(following, starts, strict=True))
