"""Branch and bound over one case: cover it with boxes on which the sign is right, or find a witness."""

from __future__ import annotations

import heapq
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import count

from flint import arb

from bidprofile.arithmetic.symbolic import Term
from bidprofile.prover import boxes, terms
from bidprofile.prover.boxes import Box, Point
from bidprofile.prover.cases import Case
from bidprofile.prover.signs import TAYLOR_ORDER, ZERO, Signer, times
from bidprofile.prover.spans import Signs, finite

_IDENTITY_BOXES = 200
"""Splitting cannot prove an identity. It only looks for a witness, or shows that the case is empty."""


class Witnessed(Exception):
    """Raised by a caller's `suspect` when the point refutes the claim."""


@dataclass
class Cover:
    boxes: int = 0
    open: list[Box] = field(default_factory=list)


class BranchAndBound:
    def __init__(
        self,
        signer: Signer,
        case: Case,
        wanted: Signs,
        landmarks: Sequence[Term],
        suspect: Callable[[dict[Term, Term]], None],
    ) -> None:
        self.signer, self.case, self.wanted, self.suspect = signer, case, wanted, suspect
        signer.restrict(case.box)
        self.landmarks = [signer.point(constant) for constant in landmarks]
        self.variables = {x for term in (case.term, *case.conditions) for x in terms.symbols_of(term)}
        self.narrowest = 2.0 ** max(32 - signer.encloser.ar.bits, -1000)

    def _known_factors(self, box: Box) -> dict[Term, Signs]:
        """The sign of each condition's one factor whose sign the box does not already fix."""
        known = {}
        for term, signs in self.case.conditions.items():
            form = self.signer.normaliser.factored(term.xreplace(boxes.pins(box)))
            if form and form.constant:
                unknown, rest = [], frozenset({1 if form.constant > 0 else -1})
                for factor, power in form.factors:
                    found = self.signer.span(factor, box).signs
                    if found in ({1}, {-1}):
                        rest = times(rest, found) if power % 2 else rest
                    else:
                        unknown.append((factor, power))
                if len(unknown) == 1 and unknown[0][1] % 2:
                    known[unknown[0][0]] = times(signs, rest)
        return known

    def run(self, cover: Cover) -> None:
        """Takes by turns the widest box and the one nearest to failing, so that neither search starves."""
        waiting: dict[int, tuple[Box, int]] = {}
        queues: tuple[list[tuple[float, int]], ...] = ([], [])
        tickets = count()

        def push(box: Box, depth: int, margin: float) -> None:
            ticket = next(tickets)
            waiting[ticket] = box, depth
            heapq.heappush(queues[0], (depth, ticket))
            heapq.heappush(queues[1], (margin, ticket))

        push(self.case.box, 0, 0)
        try:
            for turn in count():
                if not waiting or (self.wanted == ZERO and turn > _IDENTITY_BOXES):
                    return
                while (ticket := heapq.heappop(queues[turn % 2])[1]) not in waiting:
                    pass
                box, depth = waiting[ticket]
                parts, margin = self._examine(box, depth)
                del waiting[ticket]
                cover.boxes += 1
                if parts is None:
                    cover.open.append(box)
                for part in parts or []:
                    push(part, depth + 1, margin)
        finally:
            cover.open += [box for box, _ in waiting.values()]

    def _examine(self, box: Box, depth: int) -> tuple[list[Box] | None, float]:
        """What is left of the box to prove (None if it can go no further), and its margin at the centre."""
        signer, term = self.signer, self.case.term
        if self._outside(box) or signer.span(term, box).signs <= self.wanted:
            return [], 0
        if self.wanted == ZERO and (form := signer.normaliser.factored(term)) and form.constant == 0:
            return [], 0
        centre = signer.centre(box)
        margin, delicate = self._probe(box, centre)
        if signer.enclosed(term, box) <= self.wanted:
            return [], 0
        # Algebra is dear. It can only beat splitting near a zero or a pole, or on a face of the domain.
        if delicate or depth % 6 == 0:
            inside = boxes.interior(box)
            order = 0 if self.wanted == ZERO else TAYLOR_ORDER
            found = signer.signs(term, inside, order, self._known_factors(inside))
            if found <= self.wanted or self._outside(inside, thoroughly=True):
                return list(boxes.closed_faces(box)), margin
            if centre and not found & self.wanted:
                self.suspect({x: p.term for x, p in centre.items()})
        if not centre or not (x := self._widest(box, centre, depth)):
            return None, 0
        return list(boxes.split(box, x, self._cut(box, x, centre))), margin

    def _probe(self, box: Box, centre: dict[Term, Point] | None) -> tuple[float, bool]:
        """Look for a witness at the corners and the centre. Also: is one of them a zero or a pole?"""
        margin, delicate = 0.0, not all(side.span.bounded for side in box.values())
        attained = [*boxes.corners(box, only_closed=True), centre]
        for point in [*boxes.corners(box), *([centre] if centre else [])]:
            span = self.signer.span_at(self.case.term, {x: p.span for x, p in point.items()})
            unsettled = 0 in span.signs or not span.bounded
            delicate |= unsettled
            if point in attained and (not span.signs & self.wanted or (unsettled and 0 not in self.wanted)):
                self.suspect({x: p.term for x, p in point.items()})
            margin = float(span.low) if -1 not in self.wanted else -float(span.high) if 1 not in self.wanted else 0
        return margin, delicate

    def _outside(self, box: Box, thoroughly: bool = False) -> bool:
        """Whether no point of the box meets the case's conditions."""
        judge = self.signer.signs if thoroughly else self.signer.enclosed
        return any(not judge(term, box) & signs for term, signs in self.case.conditions.items())

    def _widest(self, box: Box, centre: dict[Term, Point], depth: int) -> Term | None:
        """The variable whose width costs the enclosure most, or now and then the one least split."""
        values = {x: side.span for x, side in box.items()}

        def share(x: Term) -> float:
            side, whole = values[x], self.case.box[x].span
            low, high = abs(arb(side.low)), abs(arb(side.high))
            if not side.bounded:
                return 1 / (1 + float(min(low, high))) if finite(side.low) or finite(side.high) else 2.0
            return float((side.high - side.low) / (whole.high - whole.low if whole.bounded else 1 + low))

        def width_without(x: Term) -> float:
            span = self.signer.span_at(self.case.term, values | {x: centre[x].span})
            return float(span.high - span.low) if span.bounded else math.inf

        moving = [x for x in box if x in self.variables and not box[x].pinned and share(x) > self.narrowest]
        if len(moving) < 2 or depth % (3 if self.case.conditions else 8) == 2:
            return max(moving, key=share, default=None)
        return min(moving, key=lambda x: (width_without(x), -share(x)))

    def _cut(self, box: Box, x: Term, centre: dict[Term, Point]) -> Point:
        """An exact zero of the term, if one is in sight: only at a corner can Taylor's theorem meet it."""
        values = {y: p.span for y, p in centre.items()}
        for point in [*self.landmarks, self.signer.point(box[x].inner(central=False))]:
            if box[x].contains(point):
                for term in (self.case.term, *self.case.conditions):
                    if x in terms.symbols_of(term) and 0 in self.signer.span_at(term, values | {x: point.span}).signs:
                        return point
        return centre[x]
