"""A derivation as a list of explained steps."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

import sympy

s, t, rho, chi = sympy.symbols("s t rho chi", positive=True)
x = sympy.Symbol("x", real=True)

_WORDS_IN_LATEX = {"ρ": r"\rho", "χ": r"\chi", "ξ": r"\xi", "φ": r"\phi", "ψ": r"\psi", "η": r"\eta"}
_WORDS_IN_LATEX |= {"δ": r"\delta", "λ": r"\lambda", "μ": r"\mu", "≤": r"\le", "−": "-", "α": r"\alpha"}
_WORDS_IN_LATEX |= {"₊": "{}_+", "₋": "{}_-", "₀": "{}_0", "₁": "{}_1", "₂": "{}_2", "→": r"\to"}


@dataclass
class Derivation:
    """`derivation["rho"]` is a result as a SymPy expression. `str` and `latex()` show the steps."""

    title: str
    steps: list[tuple[str, Any]] = field(default_factory=list)
    results: dict[str, Any] = field(default_factory=dict)

    def _show(self, words: str, left: Any, right: Any, name: str | None = None) -> Any:
        left = sympy.Symbol(left) if isinstance(left, str) else left
        self.steps.append((words, sympy.Eq(left, right, evaluate=False)))
        if name:
            self.results[name] = right
        return right

    def __getitem__(self, name: str) -> Any:
        return self.results[name]

    def __str__(self) -> str:
        lines = [self.title, "=" * len(self.title)]
        for words, equation in self.steps:
            sides = (sympy.sstr(side).replace("**", "^") for side in equation.args)
            lines += [*filter(None, [words]), "    " + " = ".join(sides)]
        return "\n".join(lines)

    def latex(self) -> str:
        def prose(words: str) -> str:
            return "".join(f"${_WORDS_IN_LATEX[c]}$" if c in _WORDS_IN_LATEX else c for c in words)

        body = (f"{prose(words)}\n\\[ {sympy.latex(equation)} \\]" for words, equation in self.steps)
        return "\n".join([rf"\paragraph{{{prose(self.title)}}}", *body])

    def _repr_markdown_(self) -> str:
        body = (f"{words}\n\n$${sympy.latex(equation)}$$" for words, equation in self.steps)
        return "\n\n".join([f"**{self.title}**", *body])


def only(solutions: list[Any]) -> Any:
    """The solution of an equation that should have exactly one."""
    (solution,) = solutions
    return solution
