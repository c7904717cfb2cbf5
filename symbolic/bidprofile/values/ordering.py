"""The order of two exact numbers, ties included."""

from __future__ import annotations

from bidprofile.errors import Undecided
from bidprofile.expressions.evaluator import order_of
from bidprofile.expressions.names import INVERSES, PROFILES
from bidprofile.expressions.tree import Node, Relation

_QUICK_GUARD, _LONG_GUARD = 128, 2048


def order(a: Node, b: Node) -> int:
    """The sign of a − b, or `Undecided`.

    Balls can only part two numbers. If they do not soon, the prover may show them equal.
    """
    if a.op == b.op == "number":
        return order_of(a, b)
    difference = Relation(a, "==", b).difference
    bits, names = difference.input_bits(), {node.op for node in difference.walk()}
    try:
        return order_of(a, b, _QUICK_GUARD + 2 * bits)
    except Undecided:
        if not names & {"result", *INVERSES}:
            from bidprofile.prover.points import are_equal

            if are_equal(a, b):
                return 0
    is_dear = names & {"result", *PROFILES}
    try:
        return order_of(a, b, _LONG_GUARD + 4 * bits if is_dear else None)
    except Undecided as failure:
        raise Undecided(f"cannot order two numbers that may be equal: {failure}") from None
