"""Finds a certificate that comes within a given gap of the paper's algorithm."""

from __future__ import annotations

import json
import math
from dataclasses import dataclass, field, replace
from fractions import Fraction
from pathlib import Path

from bidprofile import limits
from bidprofile.arithmetic.rounding import as_fmpq, rounded_text, spelled
from bidprofile.curves import choose_s
from bidprofile.errors import BadInput, OverLimit, quoted
from bidprofile.expressions.evaluator import order_of, rational_value
from bidprofile.expressions.exact import Exact
from bidprofile.expressions.inputs import as_tree, as_written
from bidprofile.expressions.tree import Node, call, number
from bidprofile.files import write_text
from bidprofile.lower_bounds import checker
from bidprofile.lower_bounds.nodes import Layout
from bidprofile.problems.search import SEARCH
from bidprofile.values.certified import Certified, bounds_of, certified_value, rounded, tree_bounds

_LAST_S = Fraction(127, 100)
"""Nearer to s_* the weights' tails are too long, and the line of this s is used."""
_FINEST = Fraction(1, 10**13)


@dataclass(frozen=True)
class LowerBound:
    """No strategy with this robustness has a consistency below `consistency_at_least`.

    >>> bound = lower_bound(9, gap="0.01")
    >>> bound.theorem_24 < bound.consistency_at_least < bound.algorithm
    True
    """

    robustness: Fraction
    consistency_at_least: Fraction
    algorithm: Certified
    """The consistency of the paper's algorithm."""
    theorem_24: Certified
    gap: Fraction
    """An upper bound on (algorithm − bound)/(algorithm − 1)."""
    met: bool
    nodes: int
    certificate: str = field(repr=False)
    """The JSON text."""
    _checked: checker.Checked = field(repr=False)

    def save(self, path: str | Path) -> None:
        """Write the certificate, whole or not at all. Raises `BadInput` if the file cannot be written.

        >>> import tempfile
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     lower_bound(9, gap="0.01").save(f"{folder}/bound.json")
        """
        write_text(path, self.certificate)


def checked_of(bound: LowerBound) -> checker.Checked:
    return bound._checked


def _rational_above(tree: Node) -> Fraction:
    exact = rational_value(tree)
    if exact is not None and max(exact.numerator, exact.denominator) < 10**200:
        return exact
    return rounded(bounds_of(certified_value(tree, 30)).high, 30, "up")


def _text(robustness: Fraction, claim: str, sides: list[list[list[str]]]) -> str:
    head = {"format": checker.FORMAT, "robustness": spelled(robustness), "consistency_at_least": claim}
    return json.dumps({**head, "plus": sides[0], "minus": sides[1]}, separators=(",", ":")) + "\n"


def checked_gap(gap: Exact) -> Fraction:
    tree = as_tree(gap)
    if order_of(tree, number(0)) <= 0 or order_of(tree, number(1)) >= 0:
        raise BadInput(f"the gap must lie between 0 and 1, not {quoted(gap)}")
    if order_of(tree, as_tree("1e-100")) < 0:
        raise OverLimit("the gap is past the limit of 1e-100")
    return tree_bounds(tree, 20).low


def lower_bound(robustness: Exact, gap: Exact = "1e-4", *, fewest_nodes: bool = True) -> LowerBound:
    """A checked lower bound on the searcher's consistency. `met` says whether it is within the gap.

    An irrational robustness is rounded up, which keeps the bound valid for it. The gap is relative to the algorithm's
    consistency − 1. Raises `BadInput` for a robustness below the classical one, or a gap outside (0, 1).

    >>> bound = lower_bound("6.3", gap="1e-3")
    >>> bound.met, f"{float(bound.consistency_at_least):.3f} of {bound.algorithm:.3f}"
    (True, '1.541 of 1.542')
    """
    choose_s(SEARCH, robustness=robustness)
    if order_of(as_tree(robustness), number(limits.CERTIFICATE_ROBUSTNESS)) > 0:
        raise OverLimit(f"the robustness is past the limit of {limits.CERTIFICATE_ROBUSTNESS:,}")
    wanted, ratio = checked_gap(gap), _rational_above(as_written(robustness))
    s = choose_s(SEARCH, robustness=ratio)
    rough = min(Fraction(str(certified_value(s, 12))), _LAST_S)
    aim = float(max(wanted, _FINEST) * rough)
    digits = 5 + math.ceil(-math.log10(aim))
    algorithm = certified_value(call("chi_ls", s), max(digits, 12))
    yao = certified_value(call("yao_chi", call("t_for_yao_rho", as_tree(ratio))), algorithm.digits)
    ceiling = bounds_of(algorithm).high
    layout = Layout(as_fmpq(rough), float(max(wanted, _FINEST) * (ceiling - 1) / 2))
    fineness, tried = layout.fineness * (1 if fewest_nodes else 1.03), list[LowerBound]()
    while len(tried) < 6:
        room = 0.99 * limits.CERTIFICATE_NODES / layout.count(fineness)
        sides = layout.nodes(fineness := fineness * min(room, 1))
        checked = checker.check(_text(ratio, "1", sides))
        claim = rounded_text(checked.bound, digits, "down")
        checked = replace(checked, claimed=Fraction(claim))
        reached = (ceiling - checked.claimed) / (ceiling - 1)
        text = _text(ratio, claim, sides)
        tried.append(
            LowerBound(ratio, checked.claimed, algorithm, yao, reached, reached <= wanted, checked.nodes, text, checked)
        )
        stuck = len(tried) > 1 and not tried[-1].met and reached > tried[-2].gap * Fraction(995, 1000) > wanted
        if room < 1 or stuck or (tried[-1].met and (reached > wanted * Fraction(93, 100) or not fewest_nodes)):
            break
        fineness *= min(math.sqrt(reached / wanted / 0.98), 4)
    return min(tried, key=lambda bound: (not bound.met, bound.nodes if bound.met else bound.gap))
