"""A formula's claim, with its conditions and definitions, as a reader is shown it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from bidprofile.expressions.parser import parse_chains, parse_relations, parse_with
from bidprofile.expressions.printing import chain_latex


def _needed(texts: Sequence[str], let: Mapping[str, str]) -> dict[str, str]:
    """The part of `let` that these texts need."""
    links = (link for text in texts for link in parse_relations(text, {}, free=True, calculus=True))
    needed = {name for link in links for name in link.variables()}
    for name, text in reversed(list(let.items())):
        if name in needed:
            needed.update(parse_with(text, {}, free=True, calculus=True).variables())
    return {name: text for name, text in let.items() if name in needed}


def text(says: str, conditions: Sequence[str], let: Mapping[str, str]) -> str:
    definitions = [f"{name} = {formula}" for name, formula in _needed([says, *conditions], let).items()]
    clauses = {"for": conditions, "with": definitions}
    return "  ".join([says, *(f"{word} {', '.join(parts)}" for word, parts in clauses.items() if parts)])


def formulas(says: str, conditions: Sequence[str], let: Mapping[str, str]) -> list[tuple[str, str]]:
    """Pairs (leading words, LaTeX). The LaTeX is made from trees, so it holds none of a user's text."""

    def chains(text: str) -> str:
        return r" \quad\text{and}\quad ".join(map(chain_latex, parse_chains(text, {}, free=True, calculus=True)))

    lines = [("", chains(says)), *(("for", chains(text)) for text in conditions)]
    return lines + [("with", chains(f"{name} == {text}")) for name, text in _needed([says, *conditions], let).items()]


def as_latex(lines: Sequence[tuple[str, str]]) -> str:
    parts = (rf"\quad \text{{{words} }} {latex}" if words else latex for words, latex in lines)
    return f"${' '.join(parts)}$"
