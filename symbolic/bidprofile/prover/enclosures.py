"""The span of a term, from spans of its variables."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import partial, reduce

from flint import arb, fmpq

from bidprofile.arithmetic.balls import Balls
from bidprofile.arithmetic.precision import Refiner
from bidprofile.arithmetic.real import Real
from bidprofile.arithmetic.rounding import dyadic
from bidprofile.arithmetic.symbolic import Term
from bidprofile.errors import OverLimit, Undecided
from bidprofile.expressions.evaluator import profile_of
from bidprofile.expressions.names import PROFILES
from bidprofile.problems.search import closed_forms as search
from bidprofile.prover import spans, terms
from bidprofile.prover.spans import INF, End, Span, finite, lower, upper

_DEEPEST = -10_000


@dataclass
class _Program:
    slots: list[Span]
    inputs: list[tuple[int, Term]] = field(default_factory=list)
    steps: list[tuple[int, Callable[..., Span], list[int]]] = field(default_factory=list)
    regular: bool = True


class Encloser:
    """Where a variable's span leaves a function's range, the result holds for the part inside it."""

    def __init__(self, ar: Balls) -> None:
        self.ar = ar
        self.work = 0
        self.regular = True
        """Whether the last term was smooth on the whole closed box."""
        self._programs: dict[Term, _Program] = {}
        self._k: dict[object, Span] = {}
        self._nudge = arb(2) ** (24 - ar.bits)
        self._branch_point = -arb(-1).exp()
        self._profiles = Refiner(max(20, ar.bits // 8), last_guard=512)

    def __call__(self, term: Term, values: Mapping[Term, Span]) -> Span:
        if term not in self._programs:
            self._programs[term] = self._compile(term)
        program = self._programs[term]
        found = program.slots.copy()
        for slot, symbol in program.inputs:
            found[slot] = values[symbol]
        self.regular = program.regular
        for slot, rule, children in program.steps:
            found[slot] = rule(*[found[child] for child in children])
        self.work += len(program.steps)
        return found[-1]

    def _compile(self, term: Term) -> _Program:
        """Straight-line code for a term, with its constant parts worked out."""
        slots = {node: slot for slot, node in enumerate(terms.subterms(term))}
        program = _Program([spans.WHOLE_LINE] * len(slots))
        for node, slot in slots.items():
            children = [slots[child] for child in node.args]
            if node.is_Symbol:
                program.inputs.append((slot, node))
            elif terms.symbols_of(node):
                program.steps.append((slot, self._rule(node), children))
            else:
                self.regular = True
                program.slots[slot] = self._rule(node)(*(program.slots[child] for child in children))
                program.regular &= program.slots[slot].bounded
        return program

    def _rule(self, node: Term) -> Callable[..., Span]:
        if node.is_Rational:
            return lambda: Span.around(arb(fmpq(int(node.p), int(node.q))))
        if node.is_Add or node.is_Mul:
            combine = spans.add if node.is_Add else spans.multiply
            return combine if len(node.args) == 2 else lambda *parts: reduce(combine, parts)
        if isinstance(node, terms.Exp):
            return spans.exp
        if node.is_Pow and node.exp.is_Integer:
            n = int(node.exp)
            return lambda a, _: self._unless(n < 0 and a.low <= 0 <= a.high, spans.power(a, n))
        if isinstance(node, terms.Log):
            return lambda a: self._unless(a.low <= 0, spans.log(a))
        if isinstance(node, terms.Root):
            return lambda a, _: self._unless(a.low <= 0, spans.root(a, int(node.args[1])))
        if isinstance(node, terms.Constant):
            return lambda _: Span.around(arb.pi() if node == terms.PI else self.ar.constant(search.s_K))
        if isinstance(node, terms.Lambert | terms.LowerLambert):
            return lambda z: self._lambert(z, node.branch)
        if isinstance(node, terms.KneeK):
            return self._knee_k
        if isinstance(node, terms.Slope):
            return partial(self._slope, node.args[0].slope_in(terms.Y))
        if isinstance(node, terms.Deep):
            return lambda _, s, x: self._unless(True, self._deep(int(node.args[0]), s, x))
        return lambda *_: self._unless(True, spans.WHOLE_LINE)

    def _unless(self, irregular: bool, span: Span) -> Span:
        self.regular = self.regular and not irregular
        return span

    def _slope(self, formula: Term, y: Span, z: Span) -> Span:
        regular = self.regular
        slope = self(formula, {terms.Y: y, terms.Z: z})
        return self._unless(not regular, Span(max(slope.low, arb(0)), slope.high))

    def _lambert(self, z: Span, branch: int) -> Span:
        safe = upper(self._branch_point + self._nudge)
        self.regular &= bool(z.low > safe and (not branch or z.high < 0))
        near = arb(z.low).lambertw(branch) if z.low > safe else arb(-1)
        if branch:
            far = lower(arb(max(z.high, safe)).lambertw(-1)) if z.high < 0 else -INF
            return Span(far, min(upper(near), arb(-1)))
        far = upper(arb(max(z.high, safe)).lambertw()) if finite(z.high) else INF
        return Span(max(lower(near), arb(-1)), far, z.never_zero())

    def _knee_k(self, s: Span) -> Span:
        # The root rises with s: F's slope in s is e^s (ln K − 2s − 1 − 2e^s) − K e^(−s), and ln K ≤ 2s.
        last = self.ar.constant(search.s_star)
        safe = lower(last - self._nudge.sqrt())
        self.regular &= bool(s.low > 0 and s.high < safe)
        low = self._k_at(arb(min(s.low, safe))).low if s.low > 0 else arb(0)
        return Span(low, self._k_at(arb(s.high)).high if 0 < s.high < safe else upper((2 * last).exp()), True)

    def _k_at(self, s: arb) -> Span:
        key = s.man_exp()
        if key not in self._k:
            self.work += 100
            try:
                self._k[key] = Span.around(search.knee_K(self.ar, s))
            except Undecided:
                self._k[key] = Span(arb(0), upper((2 * s).exp()))
        return self._k[key]

    def _deep(self, index: int, s: Span, x: Span) -> Span:
        """Left of −1 each profile is positive, non-decreasing and at most 1 (Theorems 6 and 16)."""
        problem, member = list(PROFILES.values())[index]
        if not (s.bounded and s.low > 0 and s.high - s.low < 1e-3 and x.high < 0 and s.low > 1e-300):
            return Span(arb(0), arb(1), True)
        first, last = arb(s.low), arb(s.high)
        parameter = Real.atom(("span", dyadic(first), dyadic(last)), first.union(last))

        def at(end: End) -> Span:
            self.work += 100
            try:
                return Span.around(
                    self._profiles.run(
                        lambda ar: ar.hull(lambda: profile_of(ar, problem, parameter).value(member, arb(end)))
                    )
                )
            except (Undecided, OverLimit):
                return spans.WHOLE_LINE

        low = at(x.low).low if x.low > _DEEPEST else arb(0)
        return Span(max(low, arb(0)), min(at(max(x.high, arb(_DEEPEST))).high, arb(1)), True)
