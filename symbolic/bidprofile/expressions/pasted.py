"""Formulas pasted from LaTeX or Mathematica, and intervals as conditions, turned into plain text."""

from __future__ import annotations

import re
from collections.abc import Collection

from bidprofile.errors import BadInput, quoted

_LATEX = re.compile(r"[\\$]|[_^]\s*\{|\bW_0\(")
_MATHEMATICA = re.compile(r"[A-Za-z]\[|[0-9]\*\^")
_MEMBER = re.compile(r"(\\?\w+(?:_\{?\w+\}?)?)\s*(?:\\in(?![a-z])|∈)\s*(?:\\left)?([(\[])")
_PIECE = re.compile(r"[A-Za-z][A-Za-z0-9_]*\[?|[0-9.]+(?:`[0-9.]*)?(?:\*\^-?[0-9]+)?|&&|\s+|.", re.DOTALL)
_CALLS = {"Exp": "exp", "Log": "log", "Sqrt": "sqrt", "Abs": "abs", "Min": "min", "Max": "max", "D": "diff"}
_CALLS |= {"ProductLog": "lambertw", "LambertW": "lambertw", "Integrate": "integral"}
_WORDS = {"E": "e", "Pi": "pi", "Infinity": "inf", "&&": " and ", "{": "", "}": ""}
_SYMPY = re.compile(r"\b(?:LambertW|Abs|Min|Max|Integral|Derivative|Rational|Eq|Ne)\(")


def _with_intervals(text: str) -> str:
    """s ∈ (0, 1] as 0 < s <= 1."""
    while member := _MEMBER.search(text):
        depth, comma = 0, None
        for end, character in enumerate(text[member.end() :], member.end()):
            comma = end if character == "," and not depth and text[end - 1] != "\\" else comma
            depth += (character in "([{") - (character in ")]}")
            if depth < 0:
                break
        if depth >= 0 or comma is None:
            raise BadInput(f"{quoted(text)} needs an interval such as (0, 1] after its ∈")
        low, high = text[member.end() : comma], text[comma + 1 : end].removesuffix("\\right")
        chain = f"{low} {'<' if member[2] == '(' else '<='} {member[1]} {'<' if text[end] == ')' else '<='} {high}"
        text = text[: member.start()] + chain + text[end + 1 :]
    return text


def _from_mathematica(text: str) -> str:
    """Its products by a space bind as * does, and its logarithm and Lambert W take the base and the branch first."""
    calls: list[tuple[str, list[str]]] = [("", [""])]
    follows_a_value, open_brackets = False, [0]
    for piece in (piece for piece in _PIECE.findall(text) if not piece.isspace()):
        is_value = piece[0].isalnum() or piece[0] == "."
        calls[-1][1][-1] += "*" * (follows_a_value and (is_value or piece == "("))
        follows_a_value = (is_value and not piece.endswith("[")) or piece in ")]"
        open_brackets[-1] += (piece == "(") - (piece == ")")
        if is_value and piece.endswith("["):
            calls.append((piece[:-1], [""]))
            open_brackets.append(0)
        elif piece == "," and len(calls) > 1 and not open_brackets[-1]:
            calls[-1][1].append("")
        elif piece == "]" and len(calls) > 1:
            (name, arguments), _ = calls.pop(), open_brackets.pop()
            arguments = arguments[::-1] if name in ("Log", "ProductLog", "LambertW") else arguments
            calls[-1][1][-1] += f"{_CALLS.get(name, name)}({', '.join(arguments)})"
        else:
            calls[-1][1][-1] += _WORDS.get(piece, re.sub(r"`[0-9.]*", "", piece).replace("*^", "e"))
    if len(calls) > 1:
        raise BadInput(f"{quoted(text)} never closes its {calls[-1][0]}[")
    return calls[0][1][0]


def as_plain(text: str, taken: Collection[str] = ()) -> str:
    """`taken` are the user's own names. Text that is plain already comes back as it is."""
    is_latex = _LATEX.search(text)
    text = _with_intervals(text)
    if is_latex:
        from bidprofile.expressions.latex import from_latex

        return from_latex(text, taken)
    return _from_mathematica(text) if _MATHEMATICA.search(text) else text


def is_from_sympy(text: str) -> bool:
    """Whether an E in it is surely SymPy's."""
    return _SYMPY.search(text) is not None
