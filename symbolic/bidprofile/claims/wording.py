"""A formula's claim, with its conditions and definitions, as a reader is shown it."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from bidprofile.claims.functions import BOUND, Function, is_a_formula, leaves_of
from bidprofile.expressions.parser import parse_chains, parse_relations, parse_with, with_bounded
from bidprofile.expressions.printing import chain_latex
from bidprofile.expressions.tokens import plain_name
from bidprofile.expressions.tree import Node, variable

_PLAIN = "with one-sided limits"


def _names(conditions: Sequence[str], let: Mapping[str, str], functions: Mapping[str, Function]) -> dict[str, Node]:
    """As the claim's reader knows them, but that a name of `let` stands for itself."""
    own = {plain_name(name): variable(plain_name(name)) for name in let}
    return with_bounded(own | leaves_of(functions, let), conditions)


def _mentioned(texts: Sequence[str], let: Mapping[str, str], functions: Mapping[str, Function]) -> dict[str, None]:
    """The names that these texts and the functions' properties have, directly or by way of `let`."""
    leaves = _names(texts[1:], let, functions)
    stated = [text for function in functions.values() for text in function.properties if is_a_formula(text)]
    parts = [*texts, *(part for text in stated for part in text.split(" for ", 1))]
    links = (link for text in parts for link in parse_relations(text, leaves, free=True, calculus=True))
    found = dict.fromkeys(name for link in links for name in link.variables())
    for name, text in reversed(list(let.items())):
        if name in found:
            found |= dict.fromkeys(parse_with(text, leaves, free=True, calculus=True).variables())
    return found


def _definitions(texts: Sequence[str], let: Mapping[str, str], functions: Mapping[str, Function]) -> dict[str, str]:
    needed = _mentioned(texts, let, functions) if let else {}
    return {name: text for name, text in let.items() if name in needed}


def names(says: str, conditions: Sequence[str], let: Mapping[str, str], functions: Mapping[str, Function]) -> list[str]:
    """Its unknown functions and its variables. A name in `let` explains itself."""
    found = _mentioned([says, *conditions], let, functions)
    return [*functions, *(name for name in found if name not in let and not (functions and name in BOUND))]


def about(functions: Mapping[str, Function]) -> list[str]:
    return [f"{name} ({'; '.join(function.properties) or _PLAIN})" for name, function in functions.items()]


def text(says: str, conditions: Sequence[str], let: Mapping[str, str], functions: Mapping[str, Function]) -> str:
    definitions = [f"{name} = {formula}" for name, formula in _definitions([says, *conditions], let, functions).items()]
    clauses = {"for": conditions, "for any function": about(functions), "with": definitions}
    return "  ".join([says, *(f"{word} {', '.join(parts)}" for word, parts in clauses.items() if parts)])


class Parts(NamedTuple):
    says: str
    conditions: list[str]
    let: dict[str, str]
    functions: dict[str, Function]


def _items(text: str) -> list[str]:
    """Between the commas that no bracket encloses."""
    items = [""]
    for piece in text.split(", ") if text else ():
        items[-1] += piece
        if sum(map(items[-1].count, "([")) == sum(map(items[-1].count, ")]")):
            items.append("")
        else:
            items[-1] += ", "
    return items[:-1]


def parts_of(written: str) -> Parts:
    """The inverse of `text`, but for the functions' examples."""
    says, *rest = re.split(r"  (for any function|for|with) ", written)
    clauses = dict(zip(rest[::2], map(_items, rest[1::2]), strict=True))
    let = dict(item.partition(" = ")[::2] for item in clauses.get("with", ()))
    declared = dict(item[:-1].partition(" (")[::2] for item in clauses.get("for any function", ()))
    functions = {name: Function(*(text.split("; ") if text != _PLAIN else ())) for name, text in declared.items()}
    return Parts(says, clauses.get("for", []), let, functions)


def formulas(
    says: str, conditions: Sequence[str], let: Mapping[str, str], functions: Mapping[str, Function]
) -> list[tuple[str, str]]:
    """Pairs (leading words, LaTeX). The LaTeX is made from trees, so it holds none of a user's text."""
    leaves = _names(conditions, let, functions)

    def chains(text: str) -> str:
        return r" \quad\text{and}\quad ".join(map(chain_latex, parse_chains(text, leaves, free=True, calculus=True)))

    lines = [("", chains(says)), *(("for", chains(text)) for text in conditions)]
    definitions = _definitions([says, *conditions], let, functions)
    return lines + [("with", chains(f"{name} == {text}")) for name, text in definitions.items()]


def as_latex(lines: Sequence[tuple[str, str]]) -> str:
    parts = (rf"\quad \text{{{words} }} {latex}" if words else latex for words, latex in lines)
    return f"${' '.join(parts)}$"
