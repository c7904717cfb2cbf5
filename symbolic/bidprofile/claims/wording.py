"""A formula's claim, with its conditions and definitions, as a reader is shown it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from bidprofile.claims.functions import Function, is_a_formula, leaves_of
from bidprofile.expressions.parser import parse_chains, parse_relations, parse_with
from bidprofile.expressions.printing import chain_latex
from bidprofile.expressions.tree import Node


def _needed(texts: Sequence[str], let: Mapping[str, str], leaves: Mapping[str, Node]) -> dict[str, str]:
    """The part of `let` that these texts need."""
    links = (link for text in texts for link in parse_relations(text, leaves, free=True, calculus=True))
    needed = {name for link in links for name in link.variables()}
    for name, text in reversed(list(let.items())):
        if name in needed:
            needed.update(parse_with(text, leaves, free=True, calculus=True).variables())
    return {name: text for name, text in let.items() if name in needed}


def _definitions(texts: Sequence[str], let: Mapping[str, str], functions: Mapping[str, Function]) -> dict[str, str]:
    stated = [
        part
        for f in functions.values()
        for text in f.properties
        if is_a_formula(text)
        for part in text.split(" for ", 1)
    ]
    return _needed([*texts, *stated], let, leaves_of(functions, let))


def about(functions: Mapping[str, Function]) -> list[str]:
    return [
        f"{name} ({'; '.join(function.properties) or 'with one-sided limits'})" for name, function in functions.items()
    ]


def text(says: str, conditions: Sequence[str], let: Mapping[str, str], functions: Mapping[str, Function]) -> str:
    definitions = [f"{name} = {formula}" for name, formula in _definitions([says, *conditions], let, functions).items()]
    clauses = {"for": conditions, "for any function": about(functions), "with": definitions}
    return "  ".join([says, *(f"{word} {', '.join(parts)}" for word, parts in clauses.items() if parts)])


def formulas(
    says: str, conditions: Sequence[str], let: Mapping[str, str], functions: Mapping[str, Function]
) -> list[tuple[str, str]]:
    """Pairs (leading words, LaTeX). The LaTeX is made from trees, so it holds none of a user's text."""
    leaves = leaves_of(functions, let)

    def chains(text: str) -> str:
        return r" \quad\text{and}\quad ".join(map(chain_latex, parse_chains(text, leaves, free=True, calculus=True)))

    lines = [("", chains(says)), *(("for", chains(text)) for text in conditions)]
    definitions = _definitions([says, *conditions], let, functions)
    return lines + [("with", chains(f"{name} == {text}")) for name, text in definitions.items()]


def as_latex(lines: Sequence[tuple[str, str]]) -> str:
    parts = (rf"\quad \text{{{words} }} {latex}" if words else latex for words, latex in lines)
    return f"${' '.join(parts)}$"
