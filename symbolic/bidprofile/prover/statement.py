"""A claim's text as trees: what it says, and where."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass

from bidprofile.arithmetic.precision import Refiner
from bidprofile.errors import BadInput, OverLimit, Undecided
from bidprofile.expressions.evaluator import value_of
from bidprofile.expressions.parser import parse_chains, parse_relations, read_definitions, with_bounded
from bidprofile.expressions.printing import relation_text
from bidprofile.expressions.tree import Node, call, has_calculus, variable
from bidprofile.kernel.reading import Formula
from bidprofile.prover import slips

_INFINITY = call("inf")


@dataclass(frozen=True)
class Statement(Formula):
    doubt: str = ""
    """Why a variable may be meant as a constant. A proof holds for that constant too, but no other verdict does."""

    @staticmethod
    def read(
        says: str,
        where: Sequence[str] = (),
        let: Mapping[str, str] | None = None,
        own_conditions: bool = False,
        functions: Mapping[str, Node] | None = None,
        also_used: Sequence[str] = (),
    ) -> Statement:
        """`own_conditions` says that `where` was written for this claim alone, so the claim must use it all.

        `also_used` are the variables that the properties of its unknown `functions` speak of.
        """
        names = read_definitions(let or {}, functions or {})
        chains = [chain for text in where for chain in parse_chains(text, names, free=True, calculus=True)]
        links = parse_relations(says, with_bounded(names, where), free=True, calculus=True)
        for text in where:
            for chain in parse_chains(
                text, {**{name: variable(name) for name in names}, **(functions or {})}, free=True, calculus=True
            ):
                slips.refuse_bounds_on_constants(chain)
        used = slips.names_in(links)
        slips.refuse_early_uses([*links, *(link for chain in chains for link in chain)], names)
        doubt = slips.refuse_slips_in_names(used, chains)
        slips.refuse_unused_bounds([*used, *also_used], chains, always=own_conditions)
        conditions = [link for chain in chains for link in slips.without_infinite_ends(chain)]
        for relation in (*links, *conditions):
            refuse_stray_infinity(relation.difference)
        for condition in conditions:
            _refuse_undefined_constants(condition.difference)
        return Statement(tuple(links), tuple(conditions), doubt)

    def __str__(self) -> str:
        links, conditions = (" and ".join(map(relation_text, part)) for part in (self.links, self.conditions))
        return f"{links} for {conditions}" if conditions else links

    @property
    def is_identity(self) -> bool:
        return all(link.op == "==" for link in self.links)

    @property
    def has_calculus(self) -> bool:
        return any(has_calculus(relation.difference) for relation in (*self.conditions, *self.links))


def _refuse_undefined_constants(tree: Node) -> None:
    """A bound such as 1/0 is a slip in the input, and no fact about the claim."""
    if tree.variables() or has_calculus(tree):
        for child in (child for child in tree.args if _INFINITY not in child.walk()):
            _refuse_undefined_constants(child)
    else:
        with suppress(Undecided, OverLimit):
            Refiner(10, tree.input_bits(), last_guard=256).run(value_of, tree)


def refuse_stray_infinity(tree: Node) -> None:
    args = tree.args
    if tree.op == "integral" and args[2] == call("neg", _INFINITY):
        args = (*args[:2], args[3])
    elif tree.op == "integral" and args[3] == _INFINITY:
        args = args[:3]
    if tree == _INFINITY:
        raise BadInput("inf may only be a bound in a condition, or one limit of an integral: from -inf, or to inf")
    for child in args:
        refuse_stray_infinity(child)
