"""One formula at many points, with what those points share worked out once."""

from __future__ import annotations

from collections.abc import Mapping

from bidprofile.arithmetic.balls import Balls
from bidprofile.arithmetic.real import Real
from bidprofile.expressions.evaluator import compile_tree, value_of
from bidprofile.expressions.tree import Node, has_calculus


def closed(tree: Node, values: Mapping[str, Node]) -> Node:
    """The tree at a point, in a form that the evaluator takes."""
    if has_calculus(tree):
        from bidprofile.values.calculus import at_point  # it loads the prover

        return at_point(tree, values)
    return tree.substitute(values)


class Prepared:
    """Called with an arithmetic and a tree for each variable, it gives the value there."""

    def __init__(self, tree: Node) -> None:
        self.tree = tree
        self._compiled = None if has_calculus(tree) else compile_tree(tree)
        self._last: tuple[Mapping[str, Node], Node] | None = None

    def __call__(self, ar: Balls, point: Mapping[str, Node]) -> Real:
        if self._compiled:
            values = {name: Real(x.rational) if x.op == "number" else value_of(ar, x) for name, x in point.items()}
            return self._compiled(ar, values)
        last = self._last
        if last is None or last[0] != point:  # a rise in precision comes back to the same point
            last = self._last = point, closed(self.tree, point)
        return value_of(ar, last[1])
