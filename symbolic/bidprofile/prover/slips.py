"""Slips in a claim's names and bounds. Each would give a verdict on something that the user did not mean."""

from __future__ import annotations

import unicodedata
from collections.abc import Mapping, Sequence

from bidprofile.errors import BadInput
from bidprofile.expressions.names import CONSTANTS, FUNCTIONS
from bidprofile.expressions.printing import relation_text, to_text
from bidprofile.expressions.spelling import constant_near, unknown_name
from bidprofile.expressions.tree import Node, Relation, call, variable

Chain = Sequence[Relation]

_SIGN_OF_INFINITY = {call("inf"): 1, call("neg", call("inf")): -1}


def names_in(links: Chain) -> list[str]:
    return list(dict.fromkeys(name for link in links for name in link.variables()))


def without_infinite_ends(chain: Chain) -> list[Relation]:
    """A bound such as x < inf says nothing, and is left out."""
    finite = []
    for link in chain:
        sign = _SIGN_OF_INFINITY.get(link.left, 0) - _SIGN_OF_INFINITY.get(link.right, 0)
        if not sign:
            finite.append(link)
        elif sign // abs(sign) not in link.signs:
            raise BadInput(f"the domain is empty: no real number has {relation_text(link)}")
    kept = {side for link in finite for side in (link.left, link.right)}
    for side in (side for link in chain for side in (link.left, link.right)):
        if side.op != "variable" and side not in kept and side not in _SIGN_OF_INFINITY:
            raise BadInput(f"inf alone may bound a variable, but not {to_text(side)}")
    return finite


def refuse_bounds_on_constants(chain: Chain) -> None:
    """e and pi are often meant as variables. The paper's breakpoints may stand inside a chain."""
    suspects = ("e", "pi") if names_in(chain) else CONSTANTS
    for link in chain:
        for side in () if link.variables() else (link.left, link.right):
            for node in (side,) if names_in(chain) else side.walk():
                if node.op in suspects:
                    raise BadInput(f"{node.op} is a constant, so it takes no bounds; give the variable another name")


def _has_own_bounds(name: str, chains: Sequence[Chain]) -> bool:
    """Whether a condition is about this variable, and does not merely use it to bound another."""
    itself = variable(name)
    for chain in chains:
        if any(link.variables() == [name] for link in chain) or itself in (link.left for link in chain[1:]):
            return True
        for link in (chain[0], chain[0].mirrored()) if len(chain) == 1 else ():
            if link.left == itself and (link.op == "==" or link.right.op != "variable"):
                return True
    return False


def refuse_slips_in_names(used: Sequence[str], chains: Sequence[Chain]) -> str:
    """`used` are the claim's variables, and `chains` its conditions. Gives the doubt about a name in both."""
    bounded = names_in([link for chain in chains for link in chain])
    names, doubt = list(dict.fromkeys([*used, *bounded])), ""
    for name in names:
        own, in_both = _has_own_bounds(name, chains), name in used and name in bounded
        if (meant := constant_near(name)) and not (own and name in used):
            doubt = f"unknown name {name!r}; did you mean {meant}? A variable of that name needs its own bounds"
            if not in_both:
                raise BadInput(doubt)
        if (len(name) > 1 or name in FUNCTIONS) and not own and not in_both:
            raise unknown_name(name, [other for other in names if other != name])
        if name not in bounded and "CYRILLIC" in unicodedata.name(name[0], "") and any(map(str.isascii, names)):
            raise BadInput(f"{name} is a Cyrillic letter among Latin ones; if that is meant, give it bounds")
    return doubt


def refuse_unused_bounds(used: Sequence[str], chains: Sequence[Chain], always: bool) -> None:
    """A variable counts as used if conditions tie it to one of the claim's.

    Claims in a file may share their conditions. So unless `always`, an unused one is a slip only beside a
    variable that has no bounds.
    """
    links = [link for chain in chains for link in chain]
    bounded, tied = names_in(links), set(used)
    for _ in bounded:
        tied.update(names_in([link for link in links if tied.intersection(link.variables())]))
    free = [name for name in used if name not in bounded]
    for name in bounded:
        twin = name not in used and name.lower() in map(str.lower, free)
        if twin or (name not in tied and (free or always)):
            rest = f", and {free[0]} has none" if free else ""
            raise BadInput(f"{name} has bounds but the claim does not use it{rest}")


def refuse_early_uses(links: Chain, definitions: Mapping[str, Node]) -> None:
    """A name of `let` that is left as a variable was used before its definition. x may be defined by x itself."""
    for name in names_in(links):
        if name in definitions and name not in definitions[name].variables():
            raise BadInput(f"{name} is used in `let` before it is defined there; put its definition first")
