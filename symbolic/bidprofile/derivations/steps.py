"""A derivation as a list of explained steps."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import sympy

from bidprofile.arithmetic.symbolic import Term
from bidprofile.derivations import typesetting
from bidprofile.errors import BadInput, quoted


@dataclass
class Derivation:
    """`derivation["rho"]` is a result as a SymPy expression. `str` and `latex()` show the steps.

    >>> from bidprofile import derive
    >>> derive("bidding")["rho"]
    exp(s)/s
    """

    title: str
    steps: list[tuple[str, Term]] = field(default_factory=list)
    results: dict[str, Term] = field(default_factory=dict)
    _marked: dict[str, str] = field(default_factory=dict, repr=False)
    """The title and each step's words, with dollar signs around their formulas."""

    def __post_init__(self) -> None:
        self.title = _noted(self, self.title)

    def __getitem__(self, name: str) -> Term:
        return self.results[name]

    def __str__(self) -> str:
        lines = [self.title, "=" * len(self.title)]
        for words, equation in self.steps:
            sides = (sympy.sstr(side, order=typesetting.order_of(side)).replace("**", "^") for side in equation.args)
            lines += [*filter(None, [words]), "    " + " = ".join(sides)]
        return "\n".join(lines)

    def latex(self) -> str:
        """The steps as LaTeX, for the body of a document that uses amsmath.

        >>> from bidprofile import derive
        >>> derive("bidding").latex().splitlines()[0].endswith("paragraph{Online bidding}")
        True
        """

        body = (f"{self._prose(words)}\n{typesetting.display(equation)}".strip() for words, equation in self.steps)
        return "\n".join([rf"\paragraph{{{self._prose(self.title)}}}", *body])

    def _prose(self, words: str) -> str:
        return typesetting.prose(self._marked.get(words, words))

    def _repr_markdown_(self) -> str:
        body = (f"{self._prose(words)}\n\n$${typesetting.formula(equation)}$$" for words, equation in self.steps)
        return "\n\n".join([f"**{self._prose(self.title)}**", *body])


def _noted(derivation: Derivation, marked: str) -> str:
    words = marked.replace("$", "")
    derivation._marked.setdefault(words, marked)
    return words


def in_symbols(derivation: Derivation, symbols: Mapping[str, Term]) -> Derivation:
    """A copy with the user's symbols in the place of those that have these names."""
    own = {x for _, equation in derivation.steps for x in equation.free_symbols}
    names = sorted({x.name for x in own})
    for name, symbol in symbols.items():
        if name not in names:
            raise BadInput(f"this derivation has no symbol {quoted(name)}; it has {', '.join(names)}")
        if not isinstance(symbol, sympy.Symbol):
            raise BadInput(f"{name} must be given a SymPy symbol; put values in afterwards, with subs")
    swaps = {x: symbols[x.name] for x in own if x.name in symbols}
    if len({swaps.get(x, x).name for x in own}) < len(names):
        raise BadInput("two of the derivation's symbols would have one name")

    def swapped(part: Any) -> Any:
        if isinstance(part, list | tuple):
            return type(part)(map(swapped, part))
        return part.xreplace(swaps)

    steps = [(words, sympy.Eq(*swapped(equation.args), evaluate=False)) for words, equation in derivation.steps]
    results = {name: swapped(result) for name, result in derivation.results.items()}
    return Derivation(derivation.title, steps, results, derivation._marked)


def show(derivation: Derivation, words: str, left: Term, right: Term, name: str | None = None) -> Term:
    """Add the step left = right, keep the right side as a result if it has a name, and give it back."""
    left = sympy.Symbol(left) if isinstance(left, str) else left
    derivation.steps.append((_noted(derivation, words), sympy.Eq(left, right, evaluate=False)))
    if name:
        derivation.results[name] = right
    return right


def only(solutions: list[Term]) -> Term:
    """The solution of an equation that should have exactly one."""
    (solution,) = solutions
    return solution
