"""Trees to plain text that parses again, and to LaTeX."""

from __future__ import annotations

import re

from bidprofile.arithmetic.rounding import exact_text, latex_number
from bidprofile.expressions import greek
from bidprofile.expressions.names import CALCULUS, FUNCTIONS
from bidprofile.expressions.tree import Node, Relation

_LEVEL = {"+": 1, "-": 1, "neg": 1, "*": 2, "/": 2, "^": 4}
_ATOM = 5
_ACCENTED = "àáâäãåçèéêëìíîïñòóôöõøùúûüýßÄÅÇÉÑÖØÜ"
_RELATIONS = {"<=": r"\le", ">=": r"\ge", "==": "=", "!=": r"\ne"}
_SPECIALS = {c: "\\" + c for c in "&%$#_{}"} | {"~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
_SPECIALS |= {"\\": r"\textbackslash{}", "<": r"\textless{}", ">": r"\textgreater{}"}


def _level(node: Node) -> int:
    if node.op == "number":
        return 1 if node.rational < 0 else 2 if "/" in exact_text(node.rational) else _ATOM
    return _LEVEL.get(node.op, _ATOM)


def to_text(node: Node, level: int = 0) -> str:
    op, args = node.op, node.args
    if _level(node) < level:
        return f"({to_text(node)})"
    if op == "number":
        return exact_text(node.rational)
    if op == "variable":
        return node.name
    if op == "result":
        return f"({node.result.text}… #{node.result.key[:16]})"
    if op == "unknown":
        return f"{node.unknown.name}({to_text(args[0])})" if args else repr(node.unknown)
    if op == "neg":
        return "-" + to_text(args[0], 3)
    if op == "^":
        return f"{to_text(args[0], _ATOM)}^{to_text(args[1], _ATOM)}"
    if op in _LEVEL:
        space = " " * (_LEVEL[op] == 1)
        return f"{to_text(args[0], _LEVEL[op])}{space}{op}{space}{to_text(args[1], _LEVEL[op] + 1)}"
    if op == "lambertw_lower":
        return f"lambertw({to_text(args[0])}, -1)"
    return f"{op}({', '.join(map(to_text, args))})" if args else op


def relation_text(relation: Relation) -> str:
    return f"{to_text(relation.left)} {relation.op} {to_text(relation.right)}"


def escape_latex(text: str) -> str:
    """Arbitrary text, for LaTeX's text mode."""
    return "".join(_SPECIALS.get(c, c) for c in text)


def _latex_letters(text: str) -> str:
    """For mathematics in pdfLaTeX. A letter that it has no glyph for is shown by its code point."""

    def letter(character: str) -> str:
        if character in greek.NAMES:
            return f"{{\\{greek.NAMES[character]}}}"
        if character.isascii():
            return escape_latex(character)
        return rf"\textit{{{character}}}" if character in _ACCENTED else rf"\mathrm{{[U{ord(character):04X}]}}"

    return "".join(map(letter, text))


def _latex_name(name: str) -> str:
    stem, _, index = re.sub(r"^([A-Za-z]+)([0-9]+)$", r"\1_\2", name).partition("_")
    stem = greek.NAMES.get(stem, stem)
    stem = "\\" + stem if stem in greek.LETTERS else stem if re.fullmatch("[A-Za-z]", stem) else _word("mathit", stem)
    index = {"plus": "+", "minus": "-", "star": "*"}.get(index) or (index and _word("mathrm", index))
    return f"{stem}_{{{index}}}" if index else stem


def _word(font: str, text: str) -> str:
    return rf"\{font}{{{_latex_letters(text)}}}"


def to_latex(node: Node, level: int = 0) -> str:
    op, args = node.op, node.args
    if (3 if op == "/" else _level(node)) < level or (op == "exp" and level == _ATOM):
        return rf"\left({to_latex(node)}\right)"
    if op == "number":
        return latex_number(exact_text(node.rational))
    if op == "variable":
        return _latex_name(node.name)
    if op == "result":
        return latex_number(node.result.text) + r"\ldots"
    if op == "neg":
        return "-" + to_latex(args[0], 2)
    if op in ("+", "-"):
        return f"{to_latex(args[0], 1)} {op} {to_latex(args[1], 2)}"
    if op == "*":
        right = to_latex(args[1], 2)
        joint = r" \cdot " if right[0].isdigit() or right.startswith(r"\frac") else r"\,"
        return to_latex(args[0], 1 if args[0].op == "neg" else 2) + joint + right
    if op == "^":
        return f"{{{to_latex(args[0], _ATOM)}}}^{{{to_latex(args[1])}}}"
    parts = [to_latex(child) for child in args]
    if op == "/":
        return rf"\frac{{{parts[0]}}}{{{parts[1]}}}"
    if op in ("exp", "sqrt"):
        return ("e^" if op == "exp" else r"\sqrt") + f"{{{parts[0]}}}"
    if op == "abs":
        return rf"\left|{parts[0]}\right|"
    if op == "diff":
        return rf"\frac{{\partial}}{{\partial {parts[1]}}}\left({parts[0]}\right)"
    if op == "integral":
        return rf"\int_{{{parts[2]}}}^{{{parts[3]}}} {to_latex(args[0], 2)} \, d{parts[1]}"
    name = _latex_name(node.unknown.name) if op == "unknown" else (FUNCTIONS.get(op) or CALCULUS[op]).latex
    opening, closing = (r"\left(", r"\right)") if any(r"\frac" in part for part in parts) else "()"
    return f"{name}{opening}{', '.join(parts)}{closing}" if parts else name


def chain_latex(relations: list[Relation]) -> str:
    """The links of one chain, joined again."""
    links = (f" {_RELATIONS.get(link.op, link.op)} {to_latex(link.right)}" for link in relations)
    return to_latex(relations[0].left) + "".join(links)
