"""Text to tokens. Pasted Unicode is read as the mathematics that it shows, or is refused."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection, Iterator
from typing import Literal, NamedTuple

from bidprofile import limits
from bidprofile.errors import BadInput, quoted


class Token(NamedTuple):
    kind: Literal["number", "name", "symbol", "gap", "stray", "end"]
    text: str
    """In its plain spelling."""


END = Token("end", "")
TIMES = "\u2062"
"""Unicode's invisible times. It is a gap that says that no function is being applied."""

_PLAIN_SYMBOLS = {"−": "-", "–": "-", "×": "*", "·": "*", "⋅": "*", "÷": "/", "**": "^", "=": "=="}
_PLAIN_SYMBOLS |= {"≤": "<=", "⩽": "<=", "≥": ">=", "⩾": ">=", "≠": "!="}
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ"
_LOWERED = "₀₁₂₃₄₅₆₇₈₉₊₋ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ"
_VULGAR = "½⅓⅔¼¾⅕⅖⅗⅘⅙⅚⅐⅛⅜⅝⅞⅑⅒"

_NUMBER = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_SYMBOL = re.compile(r"\*\*|[<>=!]=|[-+*/^(),<>=−–×·⋅÷≤⩽≥⩾≠]")
_GROUPED_OR_DECIMAL = re.compile(r"(?<![\w.^])(?:0·[0-9]+(?![\w.])|[0-9]+[,·]0[0-9]+)")
_SUPERSCRIPT = re.compile(f"[{_RAISED}]+")
_SUBSCRIPT = re.compile(f"[{_LOWERED}]+")
_SIGN_AS_INDEX = {"s_": re.compile(r"\*(?!\s*[\w.(*])"), "G_": re.compile(r"[-+](?=\s*\()")}
"""The paper's s_*, G_+ and G_-. Before a value, the star is a product."""
_NAME_RULE = f"a name is a letter, then letters, digits or _, then any subscript, {limits.NAME_CHARACTERS} in all"


def _plain(text: str) -> str:
    """Without its typography: 𝑥 is x, and a raised or lowered character stands on the line."""
    return unicodedata.normalize("NFKC", text).replace("−", "-")


def _is_letter(character: str) -> bool:
    # Unicode counts raised letters among the letters, as modifiers or as ordinal marks.
    return character == "_" or (
        character.isalpha() and unicodedata.category(character) != "Lm" and character not in "ªº"
    )


def _name_at(text: str, start: int) -> tuple[str, int]:
    """The name that starts here, and where it ends. x₁ is x_1."""
    end = start
    while end < len(text) and (_is_letter(text[end]) or text[end] in "0123456789"):
        end += 1
    name = _plain(text[start:end])
    if index := _SUBSCRIPT.match(text, end):
        return f"{name.removesuffix('_')}_{_plain(index.group())}", index.end()
    return name, end


def plain_name(name: object) -> str:
    """A whole name in its plain spelling."""
    if isinstance(name, str) and 0 < len(name) <= limits.NAME_CHARACTERS and _is_letter(name[0]):
        plain, end = _name_at(name, 0)
        if end == len(name):
            return plain
    raise BadInput(f"{quoted(name)} cannot name a variable: {_NAME_RULE}")


def _raised(superscript: str) -> str:
    """Its letters are factors: ˢˣ is s x."""
    return re.sub("([a-z])", rf"{TIMES}\1{TIMES}", _plain(superscript))


def _bracketed(*tokens: Token) -> list[Token]:
    return [Token("symbol", "("), *tokens, Token("symbol", ")")]


def tokens(text: str, taken: Collection[str] = ()) -> Iterator[Token]:
    """`taken` are the user's own names. They come before the paper's spellings."""
    if doubtful := _GROUPED_OR_DECIMAL.search(text):
        raise BadInput(f"{quoted(doubtful.group())} looks like one number; write it with a point, and with no commas")
    position = 0
    while position < len(text):
        character = text[position]
        if character.isspace() or character == TIMES:
            position += 1
            yield Token("gap", character)
        elif match := _NUMBER.match(text, position):
            position = match.end()
            yield Token("number", match.group())
        elif match := _SYMBOL.match(text, position):
            position = match.end()
            yield Token("symbol", _PLAIN_SYMBOLS.get(match.group(), match.group()))
        elif _is_letter(character):
            name, position = _name_at(text, position)
            if name in _SIGN_AS_INDEX and name not in taken and _SIGN_AS_INDEX[name].match(text, position):
                name, position = name + text[position], position + 1
            yield Token("name", name)
        elif match := _SUPERSCRIPT.match(text, position):
            position = match.end()
            if text[position:].lstrip().startswith(("^", "**", *_RAISED)):
                raise BadInput(f"{quoted(text)} has a power after a superscript; use brackets to say which comes first")
            if text[position : position + 1].isdecimal() or re.search("[0-9]e[-+]?[0-9]", _plain(match.group())):
                raise BadInput(f"the superscript in {quoted(text)} may be part of a number; write * for a product")
            yield from [Token("symbol", "^"), *_bracketed(*tokens(_raised(match.group())))]
        elif character in _VULGAR:
            if text[:position].rstrip()[-1:].isdecimal():
                raise BadInput(f"a number before {character} may be added to it or multiplied by it; write + or *")
            top, bottom = _plain(character).split("⁄")
            position += 1
            yield from _bracketed(Token("number", top), Token("symbol", "/"), Token("number", bottom))
        else:
            position += 1
            yield Token("name", "inf") if character == "∞" else Token("stray", character)
