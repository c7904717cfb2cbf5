"""A formula in LaTeX, as the plain text that says the same.

Factors that stand side by side are left so, for the parser to join or to doubt.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from itertools import accumulate

from bidprofile import limits
from bidprofile.errors import BadInput, OverLimit, quoted
from bidprofile.expressions import greek
from bidprofile.expressions.names import ALIASES, CALCULUS, FUNCTION_ALIASES, FUNCTIONS
from bidprofile.expressions.tokens import TIMES

_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|[0-9]+(?:\.[0-9]+)?(?:e[-+]?[0-9]+)?|\.[0-9]+|[A-Za-z]+|\s+|:=|.", re.DOTALL)
_PLAIN_NAME = re.compile(r"(?<![\\A-Za-z])([A-Za-z]+(?:_[A-Za-z0-9]+|[0-9]+))")
_CALLED_WORD = re.compile(r"(?<![\\A-Za-z])([A-Za-z]{3,})\s*(?:\\left)?\(")
_TIMES_E = re.compile(r"(?<![0-9.])(?!1e)[0-9]+e[-+][0-9]+")
_LAYOUT = re.compile(
    r"\\(?:begin|end)\{(?:equation|align|aligned|gather|multline|split|displaymath|math|flushleft)\*?\}"
    r"|\\(?:label|tag|hspace\*?|phantom)\{[^{}]*\}|\\(?:displaystyle|textstyle|limits|nolimits|notag|nonumber)(?![A-Za-z])"
    r"|\\lineskip=[0-9]+pt|\\(?:left|right)\.|\\rm(?![A-Za-z])|(?<!\\)(?:\\[][()!]|&|%.*)"
)
_BREAK = re.compile(r"\\allowbreak(?![A-Za-z])\s*")
_GROUPED_DIGITS = re.compile(r"(?<=[0-9])\\,(?=[0-9]{3}(?![0-9]))")
_SIZES = re.compile(r"\\(?:left|right|[bB]igg?[lr]?)")
_STARRED_S = re.compile(r"(?<![\\A-Za-z])s\^(?:\{\s*(?:\\ast|\\star|\*)\s*\}|\\ast|\\star|\*)")
_APART = "\u2063"
"""Marks a wide space or a new line. What it separates may be two formulas."""
_TWO_FORMULAS = re.compile(rf"(?<!and)(?<=[\w)])[\s{TIMES}]*{_APART}[\s{TIMES}{_APART}]*(?!and)[-\w(⁄]")
_SPACES = (r"\,", r"\;", r"\:", "\\ ", "~")
_LEIBNIZ = rf"[\s{TIMES}]*d\b[\s{TIMES}]*%s(?:\^\(?([2-9])\)?)?"
_TOP, _BOTTOM = re.compile(_LEIBNIZ % "" + "(.*)", re.DOTALL), re.compile(_LEIBNIZ % r"(\w+)\s*" + r"\s*")
_SYMBOLS = {"le": "<=", "leq": "<=", "leqslant": "<=", "ge": ">=", "geq": ">=", "geqslant": ">=", "lt": "<", "gt": ">"}
_SYMBOLS |= {"ne": "!=", "neq": "!=", "cdot": "*", "times": "*", "ast": "*", "div": "/", "coloneqq": "==", "in": "∈"}
_SYMBOLS |= {"land": " and ", "wedge": " and ", " ": " "} | dict.fromkeys(",;:", TIMES)
_SYMBOLS |= dict.fromkeys(("quad", "qquad", "\\"), _APART)
_FONTS = ("mathrm", "mathit", "operatorname", "text", "textrm", "textit", "mathsf", "mathbf", "textbf", "mbox")
_WORDS = {"infty": "inf", "varepsilon": "epsilon", "varphi": "phi", "varrho": "rho", "cost": "cost"}
_WORDS |= {"roblin": "rho_LS", "conslin": "chi_LS", "dd": "d", "partial": "d"}
_OPERATORS = {"ln": "log", "log": "log", "exp": "exp", "min": "min", "max": "max"}
_INDICES = {"*": "star", "+": "plus", "-": "minus"}
_NAMED = {"cost_LS": "cost_ls", "rho_Yao": "yao_rho", "chi_Yao": "yao_chi", "W": "lambertw", "W_0": "lambertw"}
_KNOWN = {*FUNCTIONS, *CALCULUS, *ALIASES, *FUNCTION_ALIASES, "and", "oo"}
_CLOSERS = {"(": ")", "[": "]", "{": "}", r"\{": r"\}", "|": "|", r"\lvert": r"\rvert"}
_DIFFERENTIAL = re.compile(rf"[\s{TIMES}]*\bd[\s{TIMES}]+(\w+)[\s{TIMES}]*$")


class _Reader:
    def __init__(self, text: str, taken: Collection[str]) -> None:
        self.text, self.taken, self.depth = text, taken, 0
        source = _LAYOUT.sub(" ", _GROUPED_DIGITS.sub("", _BREAK.sub("", text))).replace(r"\_", "_")
        pieces = re.split(r"(?<!\\)\$+", _STARRED_S.sub("s_{*}", source))
        outside = [piece.strip(" \n.,;") for piece in pieces[::2]]
        if len(pieces) > 2 and (outside[0] or outside[-1] or set(outside[1:-1]) - {"and"}):
            raise self.fault("it has text outside its dollar signs, or more than one pair of them")
        source = " ".join(pieces).strip()
        self.words = {*_KNOWN, *taken}
        self.tokens = list(self._tokens(source.rstrip(".,;")))[::-1]
        self.awaited: list[str] = []
        self.bare: set[str] = set()
        self.called: dict[str, str] = {}

    def _tokens(self, source: str) -> Iterator[str]:
        """In LaTeX a run of letters is a product, unless it is a word of the language or of the user."""
        for word in _CALLED_WORD.findall(source):
            if word not in self.words and word not in {name.rpartition("_")[2] for name in self.words}:
                raise self.fault(f"{word} is no known function; for a product, use \\cdot")
        if doubt := _TIMES_E.search(source):
            raise self.fault(f"{doubt[0]} may have a power of ten or the constant e; use \\times 10^ or \\cdot e")
        for index, part in enumerate(_PLAIN_NAME.split(source)):
            for token in [part] if index % 2 and part in self.words else _TOKEN.findall(part):
                if not _SIZES.fullmatch(token):
                    yield from token if token.isalpha() and token not in self.words else [token]

    def fault(self, cause: str) -> BadInput:
        return BadInput(f"cannot read the LaTeX {quoted(self.text)}: {cause}")

    def peek(self) -> str:
        return next((token for token in reversed(self.tokens) if not token.isspace()), "")

    def take(self) -> str:
        while self.tokens and self.tokens[-1].isspace():
            self.tokens.pop()
        if not self.tokens:
            raise self.fault("it ends too early")
        return self.tokens.pop()

    def until(self, *closers: str) -> str:
        """The text up to a closer, which is taken too. Without closers, all that is left."""
        text = ""
        while self.tokens and self.tokens[-1] not in closers:
            text += self.item()
        if closers and not self.tokens:
            raise self.fault(f"a closing {closers[0]} is missing")
        if closers:
            self.tokens.pop()
        return text

    def argument(self) -> str:
        """A group, or else one character or command."""
        token = self.take()
        if token == "{":
            return self.until("}")
        if token[0].isdigit() and token[1:]:
            self.tokens.append(token[1:])
            return token[0]
        self.tokens.append(token)
        return self.atom(with_index=False)

    def verbatim(self) -> str:
        """The letters of a name or an index, without their fonts and braces."""
        token = self.take()
        if token[1:] in _FONTS:
            return self.verbatim()
        if token != "{":
            return _SYMBOLS.get(token[1:], token[1:]).replace("star", "*") if token[0] == "\\" else token
        text = ""
        while self.peek() != "}":
            text += self.verbatim()
        self.take()
        return text

    def item(self) -> str:
        if (token := self.tokens[-1]).isspace() or token == "~":
            self.tokens.pop()
            return " "
        if token == "^":
            self.tokens.pop()
            if self.peek() in ("(", "-", "+") or self.peek()[:1].isdigit():  # as in plain text
                return "^"
            return f"^({self.argument()})"
        return self.atom()

    def atom(self, with_index: bool = True) -> str:
        self.depth += 1
        if self.depth > limits.EXPRESSION_DEPTH:
            raise OverLimit(f"the expression is past the depth limit of {limits.EXPRESSION_DEPTH} operations")
        token = self.take()
        if token in _CLOSERS:
            self.awaited.append(_CLOSERS[token])
            inner = self.until(_CLOSERS[token])
            self.awaited.pop()
            text = f" abs({inner})" if token in ("|", r"\lvert") else f"({inner})"
        elif token[0] == "\\":
            text = self.command(token[1:], with_index)
        elif token[0].isalpha():
            text = self.name(token, with_index)
        else:
            text = "==" if token == ":=" else token
        self.depth -= 1
        return text

    def command(self, word: str, with_index: bool) -> str:
        if word in _SYMBOLS:
            return _SYMBOLS[word]
        if word in ("frac", "dfrac", "tfrac", "cfrac"):
            return self.fraction()
        if word == "sqrt":
            degree = self.atom() if self.peek() == "[" else ""
            return f" (({self.argument()})^(1/{degree}))" if degree else f" sqrt({self.argument()})"
        if word == "int":
            return self.integral()
        if word in _OPERATORS:
            return self.operator(_OPERATORS[word])
        if word in _FONTS or word in _WORDS or word in greek.LETTERS:
            return self.name(self.verbatim() if word in _FONTS else _WORDS.get(word, word), with_index)
        raise self.fault(f"\\{word} is not known here")

    def fraction(self) -> str:
        top, bottom = self.argument(), self.argument()
        if (upper := _TOP.fullmatch(top)) and (lower := _BOTTOM.fullmatch(bottom)) and "d" not in self.taken:
            if upper[1] != lower[2]:
                raise self.fault("the two orders of a derivative differ")
            text = upper[2].strip(TIMES + " ") or self.operand("a derivative", is_greedy=True)
            return f" {'diff(' * int(upper[1] or 1)}{text}{f', {lower[1]})' * int(upper[1] or 1)}"
        return f"{'⁄' * (top + bottom).isdigit()}(({top})/({bottom}))"

    def upcoming(self) -> list[str]:
        """The next few tokens, without spaces."""
        return [token for token in self.tokens[:-12:-1] if not token.isspace() and token not in _SPACES] or [""]

    def operand(self, what: str, is_greedy: bool = False) -> str:
        """A bracket, or one factor. Whether a second factor belongs to it is in doubt.

        A logarithm ends at its bracket or at the next logarithm. A derivative is greedy, and may go on past them.
        """
        while self.peek() in _SPACES:
            self.take()
        is_open = is_greedy or self.peek() not in _CLOSERS
        text = self.atom()
        while is_open and self.peek() == "^":
            self.tokens.append(self.take())
            text += self.item()
            text += self.atom() if text.endswith("^") else ""
        following, *rest = self.upcoming()
        word = following.removeprefix("\\")
        is_a_command = (
            following != word and word not in (*_SYMBOLS, "}", "rvert") and (is_greedy or word not in _OPERATORS)
        )
        is_a_factor = following[:1].isalnum() or following in ("(", "[", "{", "/") or is_a_command
        is_a_factor |= (following == "|" and "|" not in self.awaited) or (is_greedy and _SYMBOLS.get(word, word) == "*")
        words = "".join(token for token in (following, *rest) if token[1:] not in _FONTS and token not in "{}")
        if is_open and is_a_factor and not words.startswith(("and", "d", r"\dd")):
            raise self.fault(f"{what} may be of {text.strip()} alone, or of what follows it too; use brackets")
        return text

    def operator(self, name: str) -> str:
        scripts = {}
        while self.peek() in ("_", "^"):
            mark = self.take()
            scripts[mark] = self.argument()
        if (name != "log" and "_" in scripts) or "-" in scripts.get("^", ""):
            raise self.fault(f"{name} cannot have that index or exponent")
        operand = self.operand(name).strip()
        text = f"{name}({_unwrapped(operand)})"
        text = f"({text}/log({scripts['_']}))" if "_" in scripts else text
        return f" ({text}^({scripts['^']}))" if "^" in scripts else f" {text}"

    def integral(self) -> str:
        ends = {}
        while self.peek() in ("_", "^"):
            mark = self.take()
            ends[mark] = self.argument()
        if len(ends) < 2:
            raise self.fault("an integral needs both of its limits")
        text = ""
        while not (differential := _DIFFERENTIAL.search(text)):
            if not self.tokens or (self.peek() in _CLOSERS.values() and self.peek() != "|"):
                raise self.fault("an integral needs its differential, such as dx")
            text += self.item()
        integrand = text[: differential.start()].strip(TIMES + " ") or "1"
        return f" integral({integrand}, {differential[1]}, {ends['_']}, {ends['^']})"

    def name(self, stem: str, with_index: bool) -> str:
        name = stem
        if with_index and self.tokens[-1:] == ["_"]:
            self.take()
            index = self.verbatim()
            name = f"{stem}_{_INDICES.get(index, index)}"
        if (letter := greek.LETTERS.get(stem, "") + name[len(stem) :]) in self.taken and name not in self.taken:
            name = letter
        return self.applied(name)

    def applied(self, name: str) -> str:
        """The name, with its arguments if it is a function and they follow."""
        function = FUNCTION_ALIASES.get(name, _NAMED.get(name, name))
        is_function = name == "W_-1" or (function in FUNCTIONS and bool(FUNCTIONS[function].parameters))
        if not (is_function and self.peek() in ("(", "{")) or (name == "W" and name in self.taken):
            self.bare.add(name)
            if not re.fullmatch(r"\w+", name):
                raise self.fault(f"{quoted(name)} is no name")
            return f" {name} "
        arguments = f"({_unwrapped(self.atom())})"
        if not re.fullmatch(r"\(\s*[\w.]+\s*\)", arguments) and "," not in arguments:
            self.called[name] = arguments
        return f" lambertw({arguments}, -1)" if name == "W_-1" else f" {function}{arguments}"


def _unwrapped(text: str) -> str:
    """Without the brackets that enclose all of it."""
    text = text.strip()
    depths = list(accumulate((character == "(") - (character == ")") for character in text))
    return _unwrapped(text[1:-1]) if text.startswith("(") and all(depths[:-1]) and not depths[-1] else text


def from_latex(text: str, taken: Collection[str]) -> str:
    """`taken` are the user's own names."""
    reader = _Reader(text, taken)
    plain = reader.until()
    for name in reader.bare & set(reader.called):
        inside = " ".join(reader.called[name].split())
        raise reader.fault(f"{name} is also a variable here, so {name}{inside} may be a value or {name}*{inside}")
    if re.search(r"[0-9]\s*⁄", plain):
        raise reader.fault("a number before a fraction may be added to it or multiplied by it; write + or \\cdot")
    if _TWO_FORMULAS.search(plain):
        raise reader.fault(
            "a wide space or a new line may start another formula; give each by itself, and conditions apart"
        )
    return plain.replace("⁄(", " (").replace(_APART, " ")
