"""What has to hold for a formula to have a value."""

from collections.abc import Iterator

from bidprofile.expressions.evaluator import order_of, requirements
from bidprofile.expressions.names import FUNCTIONS
from bidprofile.expressions.tree import Node, Relation, number
from bidprofile.prover.cases import rational_exponent


def obligations(tree: Node) -> Iterator[Relation]:
    """What makes the tree defined, innermost first, so that each may assume those before it."""
    zero = number(0)
    for node in tree.walk():
        if node.op == "/":
            yield Relation(node.args[1], "!=", zero)
        elif node.op == "^":
            exponent = rational_exponent(node.args[1])
            if exponent is None or exponent.q > 1:
                positive = not node.args[1].variables() and order_of(node.args[1], zero, 256) > 0
                yield Relation(node.args[0], ">=" if positive else ">", zero)
            elif exponent < 0:
                yield Relation(node.args[0], "!=", zero)
        elif node.op in FUNCTIONS:
            arguments = dict(zip(FUNCTIONS[node.op].parameters, node.args, strict=True))
            yield from (condition.substitute(arguments) for _, condition in requirements(node.op))
