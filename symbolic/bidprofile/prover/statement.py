"""A claim's text as trees: what it says, where, and what must be defined for that to mean anything."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from bidprofile.expressions.evaluator import requirements
from bidprofile.expressions.names import FUNCTIONS
from bidprofile.expressions.parser import parse, parse_relations, parse_with
from bidprofile.expressions.tree import MIRRORED, Node, Relation, call, number, variable
from bidprofile.prover.calculus import eliminate
from bidprofile.prover.cases import rational_exponent


@dataclass(frozen=True)
class Statement:
    """Every link holds, and every link and guard is defined, wherever every condition holds."""

    links: tuple[Relation, ...]
    conditions: tuple[Relation, ...] = ()
    guards: tuple[Node, ...] = ()

    @staticmethod
    def read(says: str, where: Sequence[str] = (), let: Mapping[str, str] | None = None) -> Statement:
        names: dict[str, Node] = {}
        for name, text in (let or {}).items():
            names[name] = parse_with(text, names, free=True, calculus=True)
        guards: list[Node] = []

        def chain(text: str) -> Iterator[Relation]:
            for link in parse_relations(text, names, free=True, calculus=True):
                yield Relation(eliminate(link.left, guards), link.op, eliminate(link.right, guards))

        links = tuple(chain(says))
        statement = Statement(links, tuple(c for text in where for c in chain(text)), tuple(dict.fromkeys(guards)))
        bounded = [name for condition in statement.conditions for name in condition.variables()]
        for name in statement.variables:
            if name not in bounded and (len(name) > 1 or name in FUNCTIONS):
                parse(name, bounded)  # raises, and suggests the name that was meant
        return statement

    @property
    def variables(self) -> list[str]:
        trees = [*(r.difference for r in (*self.conditions, *self.links)), *self.guards]
        return list(dict.fromkeys(name for tree in trees for name in tree.variables()))

    @property
    def input_bits(self) -> int:
        return max(r.difference.input_bits() for r in (*self.conditions, *self.links))

    @property
    def is_identity(self) -> bool:
        return all(link.op == "==" for link in self.links)


def obligations(tree: Node) -> Iterator[Relation]:
    """What makes the tree defined, innermost first, so that each may assume those before it."""
    zero = number(0)
    for node in tree.walk():
        if node.op == "/":
            yield Relation(node.args[1], "!=", zero)
        elif node.op == "^":
            exponent = rational_exponent(node.args[1])
            if exponent is None or exponent.q > 1:
                yield Relation(node.args[0], ">" if exponent is None or exponent < 0 else ">=", zero)
            elif exponent < 0:
                yield Relation(node.args[0], "!=", zero)
        elif node.op in FUNCTIONS:
            arguments = dict(zip(FUNCTIONS[node.op].parameters, node.args, strict=True))
            yield from (condition.substitute(arguments) for _, condition in requirements(node.op))


@dataclass(frozen=True)
class Chart:
    """The domain over new variables, in which bounds such as s < c < 1 have become sides of a box.

    Every point of the domain is the image of a point that meets `conditions`.
    """

    images: dict[str, Node]
    conditions: tuple[Relation, ...]

    @staticmethod
    def of(statement: Statement) -> Chart:
        images: dict[str, Node] = {}
        conditions: list[Relation] = []
        pending = list(statement.conditions)
        for name in statement.variables:
            bounds: dict[str, tuple[Relation, Relation]] = {}
            for condition in pending:
                for link in (condition, Relation(condition.right, MIRRORED[condition.op], condition.left)):
                    if link.left == variable(name) and set(link.right.variables()) <= set(images):
                        bounds.setdefault(link.op[0], (condition, link))
            image = variable(name)
            bounds.pop("!", None)
            if any(link.right.variables() for _, link in bounds.values()):
                used = [bounds["="]] if "=" in bounds else [bounds[op] for op in "><" if op in bounds]
                pending = [c for c in pending if not any(c is condition for condition, _ in used)]
                image = _flatten(
                    image, [Relation(r.left, r.op, r.right.substitute(images)) for _, r in used], conditions
                )
            images[name] = image
            ready = [c for c in pending if set(c.variables()) <= set(images)]
            pending = [c for c in pending if c not in ready]
            conditions += [c.substitute(images) for c in ready]
        return Chart(images, (*conditions, *pending))


def _flatten(u: Node, bounds: list[Relation], conditions: list[Relation]) -> Node:
    """The variable as a function of u, which runs over a fixed interval."""
    first, zero = bounds[0], number(0)
    if first.op == "==":
        conditions.append(Relation(u, "==", zero))
        return first.right
    conditions.append(Relation(u, first.op, zero))
    if len(bounds) == 1:
        return call("+", first.right, u)
    last = bounds[1]
    conditions.append(Relation(u, last.op, number(1)))
    conditions.append(Relation(last.right, ">=" if "=" in first.op and "=" in last.op else ">", first.right))
    return call("+", first.right, call("*", u, call("-", last.right, first.right)))
