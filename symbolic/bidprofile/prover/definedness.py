"""What has to hold for a formula to have a value."""

from collections.abc import Iterator

from bidprofile.errors import Undecided
from bidprofile.expressions.evaluator import order_of, requirements
from bidprofile.expressions.names import FUNCTIONS
from bidprofile.expressions.tree import Node, Relation, number
from bidprofile.prover.cases import rational_exponent


def _is_positive_constant(tree: Node) -> bool:
    try:
        return not tree.variables() and order_of(tree, number(0), 256) > 0
    except Undecided:
        return False


def obligations(tree: Node) -> Iterator[Relation]:
    """What makes the tree defined, innermost first, so that each may assume those before it."""
    zero = number(0)
    for node in tree.walk():
        if node.op == "/":
            yield Relation(node.args[1], "!=", zero)
        elif node.op == "^":
            exponent = rational_exponent(node.args[1])
            if exponent is None or exponent.q > 1:
                yield Relation(node.args[0], ">=" if _is_positive_constant(node.args[1]) else ">", zero)
            elif exponent < 0:
                yield Relation(node.args[0], "!=", zero)
        elif node.op in FUNCTIONS:
            arguments = dict(zip(FUNCTIONS[node.op].parameters, node.args, strict=True))
            yield from (condition.substitute(arguments) for _, condition in requirements(node.op))
