"""A claim's text as trees: what it says, where, and what must be defined for that to mean anything."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from bidprofile.expressions.names import FUNCTIONS
from bidprofile.expressions.parser import parse, parse_relations, parse_with
from bidprofile.expressions.tree import Node, Relation
from bidprofile.prover.calculus import eliminate


@dataclass(frozen=True)
class Statement:
    """Every link holds, and every link and guard is defined, wherever every condition holds."""

    links: tuple[Relation, ...]
    conditions: tuple[Relation, ...] = ()
    guards: tuple[Node, ...] = ()
    """Only calculus gives guards. Its result can be undefined where the claim as written is not."""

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
