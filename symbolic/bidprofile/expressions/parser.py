"""Text to trees. Nothing is executed, and only the whitelist's names can be called."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping

from flint import fmpq, fmpz

from bidprofile import limits
from bidprofile.errors import BadInput, OverLimit, quoted
from bidprofile.expressions.names import ALIASES, CALCULUS, FUNCTIONS, SPELLABLE
from bidprofile.expressions.tree import SIGNS, Node, Relation, call, number, variable

_PASTED = str.maketrans(
    {"−": "-", "–": "-", "×": "*", "·": "*", "⋅": "*", "÷": "/", "≤": "<=", "≥": ">=", "≠": "!="}
    | {"⩽": "<=", "⩾": ">=", "²": "^2", "³": "^3"}
)
_TOKEN = re.compile(
    r"\s*(?:((?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)|([^\W\d]\w*)|(\*\*|[<>=!]=|[-+*/^(),<>=])|(\S))"
)
_BINDING = {"+": 1, "-": 1, "*": 2, "/": 2, "^": 4}
_SPELLINGS = {"**": "^", "=": "=="}
_UNARY = 3
_EXACT_EXPONENT = 200_000
_DECIMAL_COMMA = re.compile(r"[0-9],[0-9]")


def literal(text: str) -> Node:
    """An unsigned decimal, exactly. A huge exponent stays a power, so that reading it is cheap."""
    figures, _, exponent = text.lower().partition("e")
    whole, _, fraction = figures.partition(".")
    if len(exponent.lstrip("+-0")) > 12:
        raise OverLimit(f"the exponent of {quoted(text)} is past the limit of {limits.DECIMAL_EXPONENT:,}")
    power = int(fmpz(exponent.lstrip("+") or "0")) - len(fraction)
    mantissa = fmpz(whole + fraction)
    if abs(power) > _EXACT_EXPONENT + len(fraction):
        return call("*", number(mantissa), call("^", number(10), number(power)))
    return number(mantissa * fmpq(10) ** power)


class _Parser:
    def __init__(self, text: str, names: Mapping[str, Node], free: bool, calculus: bool) -> None:
        if not isinstance(text, str):
            raise BadInput(f"an expression must be text, not {type(text).__name__}")
        if len(text) > limits.EXPRESSION_CHARACTERS:
            raise OverLimit(f"the expression is past the limit of {limits.EXPRESSION_CHARACTERS:,} characters")
        self.text, self.names, self.free, self.calculus = text, names, free, calculus
        self.tokens = _TOKEN.findall(text.translate(_PASTED).strip())
        if len(self.tokens) > limits.EXPRESSION_TOKENS:
            raise OverLimit(f"the expression is past the limit of {limits.EXPRESSION_TOKENS:,} symbols")
        if not self.tokens:
            raise BadInput("the expression is empty")
        self.position = 0
        self._symbols: list[str] = [*(_SPELLINGS.get(token[2], token[2]) for token in self.tokens), ""]

    def peek(self) -> str:
        """The next operator, or "" before anything else."""
        return self._symbols[self.position]

    def accept(self, symbol: str) -> bool:
        found = self.peek() == symbol
        self.position += found
        return found

    def unexpected(self, wanted: str) -> BadInput:
        if self.position == len(self.tokens):
            return BadInput(f"{quoted(self.text)} ends where {wanted} should follow")
        token = self.tokens[self.position]
        hint = self.comma_hint() if token[2] == "," else ""
        if wanted != "a value" and (token[0] or token[1] or token[2] == "("):
            hint = "; write * for a product"
        return BadInput(f"found {quoted(''.join(token))} in {quoted(self.text)}, expected {wanted}{hint}")

    def comma_hint(self) -> str:
        return "; write decimals with a point, as in 0.5" if _DECIMAL_COMMA.search(self.text) else ""

    def finish(self) -> None:
        if self.position < len(self.tokens):
            raise self.unexpected("an operator")

    def expression(self, binding: int = 0, depth: int = 0) -> Node:
        left = self.operand(depth + 1)
        while _BINDING.get(op := self.peek(), 0) > binding:
            self.position += 1
            depth += 1  # a long chain of operators is as deep as a nest of brackets
            left = call(op, left, self.expression(_UNARY - 1 if op == "^" else _BINDING[op], depth))
        return left

    def operand(self, depth: int) -> Node:
        if depth > limits.EXPRESSION_DEPTH:
            raise _too_deep()
        if self.accept("-"):
            return call("neg", self.expression(_UNARY, depth))
        if self.accept("+"):
            return self.expression(_UNARY, depth)
        if self.accept("("):
            inner = self.expression(0, depth)
            self.close()
            return inner
        digits, name, *_ = self.tokens[self.position] if self.position < len(self.tokens) else ("", "")
        if not digits and not name:
            raise self.unexpected("a value")
        self.position += 1
        return literal(digits) if digits else self.named(name, depth)

    def close(self) -> None:
        if not self.accept(")"):
            raise self.unexpected("')'")

    def named(self, written: str, depth: int) -> Node:
        name = ALIASES.get(written, written)
        function = FUNCTIONS[name] if name in SPELLABLE else CALCULUS.get(name) if self.calculus else None
        if not self.accept("("):
            known = self.names.get(written) or self.names.get(name)
            if known:
                return known
            if function and not function.parameters:
                return call(name)
            if function and not self.calculus:
                raise BadInput(f"{name} is a function: write {name}({', '.join(function.parameters)})")
            if self.free:
                return variable(name)
        if function is None:
            raise self.unknown(name)
        arguments: list[Node] = []
        while self.peek() != ")" and (not arguments or self.accept(",")):
            arguments.append(self.expression(0, depth + len(arguments)))
        self.close()
        return self.applied(name, arguments, function.parameters)

    def applied(self, name: str, arguments: list[Node], parameters: tuple[str, ...]) -> Node:
        if name == "lambertw" and len(arguments) == 2:
            branch = arguments.pop()
            if branch not in (number(0), number(-1), call("neg", number(1))):
                raise BadInput(f"the branch of lambertw must be 0 or -1{self.comma_hint()}")
            name = "lambertw" if branch == number(0) else "lambertw_lower"
        while name in ("min", "max") and len(arguments) > 2:
            arguments[:2] = [call(name, *arguments[:2])]
        if len(arguments) != len(parameters):
            hint = self.comma_hint() if len(arguments) > len(parameters) else ""
            wanted = f"{len(parameters)} argument{'s' * (len(parameters) != 1)}"
            raise BadInput(f"{name}({', '.join(parameters)}) takes {wanted}, not {len(arguments)}{hint}")
        if name in ("diff", "integral") and arguments[1].op != "variable":
            raise BadInput(f"the second argument of {name} must be a variable")
        return call(name, *arguments)

    def unknown(self, name: str) -> BadInput:
        import difflib

        known = {candidate.lower(): candidate for candidate in [*SPELLABLE, *self.names]}
        nearest = difflib.get_close_matches(name[:40].lower(), known, 1, 0.5)
        hint = f"did you mean {known[nearest[0]]}?" if nearest else f"known names: {' '.join(known.values())}"
        hint = "a variable needs its values" if len(name) == 1 and name.lower() not in known else hint
        return BadInput(f"unknown name {quoted(name)}; {hint}")


def _too_deep() -> OverLimit:
    return OverLimit(f"the expression is past the depth limit of {limits.EXPRESSION_DEPTH} operations")


def _shallow(tree: Node) -> Node:
    level = [tree]
    for _ in range(limits.EXPRESSION_DEPTH + 1):
        level = [child for node in level for child in node.args]
        if not level:
            return tree
    raise _too_deep()


def parse(text: str, variables: Collection[str] = ()) -> Node:
    """An expression in the given variables."""
    return parse_with(text, {name: variable(name) for name in variables})


def parse_with(text: str, names: Mapping[str, Node], free: bool = False, calculus: bool = False) -> Node:
    """An expression in which `names` stand for trees. With `free`, any other name is a variable."""
    parser = _Parser(text, names, free, calculus)
    tree = parser.expression()
    parser.finish()
    return _shallow(tree)


def parse_relations(text: str, names: Mapping[str, Node], free: bool = False, calculus: bool = False) -> list[Relation]:
    """A chain such as `0 < s <= 1`, as one relation for each link."""
    parser = _Parser(text, names, free, calculus)
    left, relations = _shallow(parser.expression()), []
    while (op := parser.peek()) in SIGNS:
        parser.position += 1
        relations.append(Relation(left, op, left := _shallow(parser.expression())))
    parser.finish()
    if not relations:
        raise BadInput(f"{quoted(text)} is not a comparison; use one of < <= == != >= >")
    return relations


def check_variable_name(name: str) -> str:
    if not isinstance(name, str) or not re.fullmatch(r"[^\W\d]\w{0,39}", name):
        raise BadInput(f"{quoted(name)} cannot name a variable: use a letter, then letters or digits")
    if ALIASES.get(name, name) in FUNCTIONS or name in CALCULUS:
        raise BadInput(f"{quoted(name)} cannot name a variable: it is a function or a constant")
    return name
