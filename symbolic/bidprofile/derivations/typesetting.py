"""A derivation's words and equations in LaTeX, for a document with amsmath."""

from __future__ import annotations

import re
import textwrap
from typing import Any

import sympy
from sympy.printing.latex import LatexPrinter

from bidprofile.arithmetic.symbolic import Term
from bidprofile.expressions import greek
from bidprofile.expressions.names import FUNCTIONS
from bidprofile.expressions.printing import to_latex
from bidprofile.expressions.tree import variable
from bidprofile.symbols import delta

_Printer: Any = LatexPrinter

_SIGNS = {letter: rf"\{name} " for letter, name in greek.NAMES.items()} | {"≤": r"\le ", "−": "-"}
_SIGNS |= {"₊": "_+", "₋": "_-", "₀": "_0", "₁": "_1", "₂": "_2"}
_LINE, _SOURCE_LINE = 62, 110
"""About how many symbols fit across a page, and the width of the source."""
_LONG_NUMBER = re.compile(r"[0-9]{30}(?=[0-9]{5})")


class _Latex(_Printer):  # type: ignore[misc]
    """A long numerator stands beside its fraction, where a line can break."""

    def _print_Symbol(self, symbol: Term, style: str = "plain") -> str:
        return to_latex(variable(symbol.name))

    def _print_AppliedUndef(self, function: Term, exp: str | None = None) -> str:
        return rf"{FUNCTIONS[function.name].latex}({', '.join(map(self._print, function.args))})"

    def _print_Rational(self, number: Term) -> str:
        return f"({number.p}/{number.q})" if len(str(number)) > _LINE else str(super()._print_Rational(number))

    def _print_Mul(self, product: Term) -> str:
        top, bottom = sympy.fraction(product)
        if bottom == 1 or _width(self._print(top)) < _LINE * 2 // 3:
            return str(super()._print_Mul(product))
        sign, size = ("- ", -top) if product.could_extract_minus_sign() else ("", top)
        if _width(self._print(bottom)) > _LINE * 2 // 3:
            return rf"{sign}\left({self._print(size)}\right) / \left({self._print(bottom)}\right)"
        return rf"{sign}\frac{{1}}{{{self._print(bottom)}}} \left({self._print(size)}\right)"


def _width(latex: str) -> int:
    return len(re.sub(r"\\[a-z]+", "x", re.sub(r"\\(left|right|frac|limits|mathrm|,)|[{}^_ ]", "", latex)))


def order_of(expression: Term) -> str | None:
    """A series in δ is written with its powers rising."""
    return "rev-lex" if expression.has(delta) else None


def formula(equation: Term) -> str:
    return str(_Latex({"ln_notation": True, "mul_symbol": r"\,", "order": order_of(equation)}).doprint(equation))


def _unbound(latex: str) -> str:
    """With brackets that a line can break inside, outside all braces."""
    depth = 0

    def freed(match: re.Match[str]) -> str:
        nonlocal depth
        depth += (match[0] == "{") - (match[0] == "}")
        return match[0] if depth or match[0] == "}" else {r"\left(": r"\Bigl(", r"\right)": r"\Bigr)"}[match[0]]

    return _LONG_NUMBER.sub(r"\g<0>\\allowbreak ", re.sub(r"[{}]|\\left\(|\\right\)", freed, latex))


def display(equation: Term) -> str:
    """One that is too wide for a display is set as a ragged paragraph, which TeX breaks at its operators."""
    latex = formula(equation)
    if _width(latex) <= _LINE:
        text = rf"\[ {latex} \]"
    else:
        text = rf"\begin{{flushleft}} \lineskip=6pt $\displaystyle {_unbound(latex)}$ \end{{flushleft}}"
    return textwrap.fill(text, _SOURCE_LINE, break_long_words=False, break_on_hyphens=False)


def prose(words: str) -> str:
    """Words whose formulas stand between dollar signs."""
    text = "".join(_SIGNS.get(character, character) for character in words)
    text = re.sub(r"\^([0-9]+)", r"^{\1}", re.sub(r"(?<!\\)\b(exp|delta)\b", r"\\\1", text))
    return re.sub(r"\$[^$]*\$", lambda math: math[0].replace(" _", "_").replace(" $", "$"), text)
