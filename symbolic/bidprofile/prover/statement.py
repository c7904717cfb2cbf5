"""A claim's text as trees: what it says, where, and what must be defined for that to mean anything."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from bidprofile.expressions.parser import parse_chains, parse_relations, parse_with
from bidprofile.expressions.tokens import plain_name
from bidprofile.expressions.tree import Node, Relation, variable
from bidprofile.prover import slips
from bidprofile.prover.calculus import eliminate, variables_on_intervals


@dataclass(frozen=True)
class Statement:
    """Every link holds, and every link and guard is defined, wherever every condition holds."""

    links: tuple[Relation, ...]
    conditions: tuple[Relation, ...] = ()
    guards: tuple[Node, ...] = ()
    """Only calculus gives guards. Its result can be undefined where the claim as written is not."""
    doubt: str = ""
    """Why a variable may be meant as a constant. A proof holds for that constant too, but no other verdict does."""

    @staticmethod
    def read(
        says: str, where: Sequence[str] = (), let: Mapping[str, str] | None = None, own_conditions: bool = False
    ) -> Statement:
        """`own_conditions` says that `where` was written for this claim alone, so the claim must use it all."""
        names: dict[str, Node] = {}
        for name, text in (let or {}).items():
            names[plain_name(name)] = parse_with(text, names, free=True, calculus=True)
        links = parse_relations(says, names, free=True, calculus=True)
        chains = [chain for text in where for chain in parse_chains(text, names, free=True, calculus=True)]
        for text in where:
            for chain in parse_chains(text, {name: variable(name) for name in names}, free=True, calculus=True):
                slips.refuse_bounds_on_constants(chain)
        used = slips.names_in(links)
        slips.refuse_early_uses([*links, *(link for chain in chains for link in chain)], names)
        doubt = slips.refuse_slips_in_names(used, chains)
        slips.refuse_unused_bounds(used, chains, always=own_conditions)
        bounds = [link for chain in chains for link in slips.without_infinite_ends(chain)]
        guards, on_intervals = list[Node](), variables_on_intervals(bounds, used)

        def without_calculus(link: Relation) -> Relation:
            left, right = (eliminate(side, guards, on_intervals) for side in (link.left, link.right))
            return Relation(left, link.op, right)

        claimed, conditions = tuple(map(without_calculus, links)), tuple(map(without_calculus, bounds))
        return Statement(claimed, conditions, tuple(dict.fromkeys(guards)), doubt)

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
