"""A derivation as a list of explained steps."""

from __future__ import annotations

from dataclasses import dataclass, field

import sympy

from bidprofile.arithmetic.symbolic import Term

s, t, rho, chi = sympy.symbols("s t rho chi", positive=True)
x = sympy.Symbol("x", real=True)

_WORDS_IN_LATEX = {"ρ": r"\rho", "χ": r"\chi", "ξ": r"\xi", "φ": r"\phi", "ψ": r"\psi", "η": r"\eta"}
_WORDS_IN_LATEX |= {"δ": r"\delta", "λ": r"\lambda", "μ": r"\mu", "≤": r"\le", "−": "-", "α": r"\alpha"}
_WORDS_IN_LATEX |= {"₊": "{}_+", "₋": "{}_-", "₀": "{}_0", "₁": "{}_1", "₂": "{}_2", "→": r"\to"}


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

    def __getitem__(self, name: str) -> Term:
        return self.results[name]

    def __str__(self) -> str:
        lines = [self.title, "=" * len(self.title)]
        for words, equation in self.steps:
            sides = (sympy.sstr(side).replace("**", "^") for side in equation.args)
            lines += [*filter(None, [words]), "    " + " = ".join(sides)]
        return "\n".join(lines)

    def latex(self) -> str:
        """The steps as LaTeX, for the body of a document.

        >>> from bidprofile import derive
        >>> derive("bidding").latex().splitlines()[0].endswith("paragraph{Online bidding}")
        True
        """

        def prose(words: str) -> str:
            return "".join(f"${_WORDS_IN_LATEX[c]}$" if c in _WORDS_IN_LATEX else c for c in words)

        body = (f"{prose(words)}\n\\[ {sympy.latex(equation)} \\]" for words, equation in self.steps)
        return "\n".join([rf"\paragraph{{{prose(self.title)}}}", *body])

    def _repr_markdown_(self) -> str:
        body = (f"{words}\n\n$${sympy.latex(equation)}$$" for words, equation in self.steps)
        return "\n\n".join([f"**{self.title}**", *body])


def show(derivation: Derivation, words: str, left: Term, right: Term, name: str | None = None) -> Term:
    """Add the step left = right, keep the right side as a result if it has a name, and give it back."""
    left = sympy.Symbol(left) if isinstance(left, str) else left
    derivation.steps.append((words, sympy.Eq(left, right, evaluate=False)))
    if name:
        derivation.results[name] = right
    return right


def only(solutions: list[Term]) -> Term:
    """The solution of an equation that should have exactly one."""
    (solution,) = solutions
    return solution
