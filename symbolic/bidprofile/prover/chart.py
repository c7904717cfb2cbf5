"""A change of variables that turns dependent bounds into sides of a box."""

from __future__ import annotations

from dataclasses import dataclass

from bidprofile.expressions.inputs import as_tree
from bidprofile.expressions.tree import MIRRORED, Node, Relation, call, number, slope_in, variable
from bidprofile.prover.statement import Statement


def _solved(condition: Relation, name: str) -> Relation | None:
    """The condition as a bound on the variable."""
    for link in (condition, condition.mirrored()):
        if link.left == variable(name) and name not in link.right.variables():
            return link
    if not (slope := slope_in(condition.difference, name)):
        return None
    bound = call("/", condition.difference.substitute({name: number(0)}), as_tree(-slope))
    return Relation(variable(name), condition.op if slope > 0 else MIRRORED[condition.op], bound)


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
                link = _solved(condition, name)
                if link and set(link.right.variables()) <= set(images):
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
