"""Text to trees. Nothing is executed, and only the whitelist's names can be called."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Mapping
from functools import lru_cache
from itertools import pairwise

from flint import fmpq, fmpz

from bidprofile import limits
from bidprofile.errors import BadInput, OverLimit, UnknownName, quoted
from bidprofile.expressions.names import ALIASES, CALCULUS, CONSTANTS, FUNCTION_ALIASES, FUNCTIONS, SPELLABLE
from bidprofile.expressions.pasted import as_plain, is_from_sympy
from bidprofile.expressions.printing import to_text
from bidprofile.expressions.spelling import ELEMENTARY, INFINITIES, same_letters, unknown_name
from bidprofile.expressions.tokens import END, TIMES, Token, plain_name, tokens
from bidprofile.expressions.tree import SIGNS, Node, Relation, call, number, variable

_BINDING = {"+": 1, "-": 1, "*": 2, "/": 2, "^": 4}
_UNARY = 3
_LONGEST_KEPT = 80
_EXACT_EXPONENT = 200_000
_HINTS = {
    "and": "it joins two comparisons",
    "or": "check each case by itself",
    "&": "join comparisons with the word and",
    "√": "write sqrt(…)",
    "|": "write abs(…)",
    **dict.fromkeys("[]{}", "use round brackets"),
}
_CONNECTIVES = ("and", "or", "for", "if", "in", "where", "with")
_SYMPY_FORMS = {"Rational": "/", "Integral": "integral", "Derivative": "diff"}
_CALCULUS_WORD = re.compile(r"\b(?:diff|integral|cases|Derivative|Integral)\s*\(")
_UNCERTAINTY = re.compile(r"\.[0-9]*\([0-9]+\)")
_TIGHT_LOG = re.compile(r"(?:log|ln)\s*\([^(),]*?(?<![\w.])([0-9]+),([0-9]+)(?![0-9.])")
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
        self.tokens: list[Token] = []
        self.gaps: dict[int, bool] = {}
        """The tokens that have a gap before them, each with whether that marks a product."""
        plain = as_plain(text, names)
        for token in tokens(plain, names):
            if token.kind == "gap":
                self.gaps[len(self.tokens)] = self.gaps.get(len(self.tokens), False) or token.text == TIMES
            elif len(self.tokens) == limits.EXPRESSION_TOKENS:
                raise OverLimit(f"the expression is past the limit of {limits.EXPRESSION_TOKENS:,} symbols")
            else:
                self.tokens.append(token)
        self.is_plain = plain == text and text.isascii()
        self.has_implied_product = False
        self.bare_power: tuple[int, Node] | None = None
        """The last power whose exponent has no brackets, and where it ends."""
        if not self.tokens:
            raise BadInput("the expression is empty")
        self.tokens.append(END)
        self.position = 0

    def peek(self) -> str:
        """The next operator, or "" before anything else."""
        token = self.tokens[self.position]
        return token.text if token.kind == "symbol" else ""

    def accept(self, text: str, kind: str = "symbol") -> bool:
        found = self.tokens[self.position] == (kind, text)
        self.position += found
        return found

    def unexpected(self, wanted: str) -> BadInput:
        token = self.tokens[self.position]
        if token == END:
            return BadInput(f"{quoted(self.text)} ends where {wanted} should follow")
        return BadInput(
            f"found {quoted(token.text)} in {quoted(self.text)}, expected {wanted}{self.hint(token, wanted)}"
        )

    def hint(self, token: Token, wanted: str) -> str:
        if token.text in _HINTS:
            return f"; {_HINTS[token.text]}"
        if token.text == ",":
            return self.comma_hint()
        starts_a_value = token.kind in ("number", "name") or token.text == "("
        return "; write * for a product" if starts_a_value and wanted != "a value" else ""

    def comma_hint(self) -> str:
        return "; write decimals with a point, as in 0.5" if _DECIMAL_COMMA.search(self.text) else ""

    def finish(self) -> None:
        if self.tokens[self.position] != END:
            raise self.unexpected("an operator")

    def expression(self, binding: int = 0, depth: int = 0) -> Node:
        left = self.operand(depth + 1)
        is_quotient = False
        while _BINDING.get(op := self.peek() if not self.starts_a_factor() else "*", 0) > binding:
            depth += 1  # a long chain of operators is as deep as a nest of brackets
            if self.starts_a_factor():
                left = self.implied_product(left, is_quotient, depth)
                continue
            self.position += 1
            left = call(op, left, self.expression(_UNARY - 1 if op == "^" else _BINDING[op], depth))
            is_quotient = op == "/"
            if op == "^" and self.tokens[self.position - 1].text != ")":
                self.bare_power = self.position, left
        return left

    def starts_a_factor(self) -> bool:
        """Whether the next token is a second factor, with no sign before it."""
        before, token = self.tokens[self.position - 1 : self.position + 1]
        if token.kind == "number":  # 1 000 and x 2 are likelier slips than products
            return before.text == ")" or (self.gaps.get(self.position, False) and before.kind != "number")
        return token.text == "(" or (token.kind == "name" and token.text not in _CONNECTIVES)

    def implied_product(self, left: Node, is_quotient: bool, depth: int) -> Node:
        start, power, self.has_implied_product = self.position, self.bare_power, True
        if _UNCERTAINTY.search(self.text):
            raise BadInput(f"the bracket in {quoted(self.text)} may hold digits or a factor; for a product write *")
        right = self.expression(_BINDING["*"], depth)
        product = call("*", left, right)
        if is_quotient:
            raise self.in_doubt(product, call("/", left.args[0], call("*", left.args[1], right)))
        if power and power[0] == start and start not in self.gaps:
            base, exponent = power[1].args
            if not (self.tokens[start].text == "(" and exponent.op == "number" and base != call("e")):
                raise self.in_doubt(call("*", power[1], right), call("^", base, call("*", exponent, right)))
        return product

    def in_doubt(self, first: Node, second: Node) -> BadInput:
        head, tail = first.args
        readings = f"({to_text(head)})*{to_text(tail, 3)} or {to_text(second)}"
        return BadInput(f"{quoted(self.text)} has two readings, with {readings[:200]}; use brackets to say which")

    def is_a_value(self, written: str) -> bool:
        """Whether a name before a bracket is known to be a factor, as t is in t(t + 2)."""
        name = ALIASES.get(written, written)
        if self.gaps.get(self.position, False) or name in CONSTANTS:
            return self.tokens[self.position + 1].text != ")"
        if FUNCTION_ALIASES.get(name, name) in (*FUNCTIONS, *CALCULUS):
            return False
        pairs = pairwise(self.tokens)
        return written in self.names or any(a == ("name", written) and b.text != "(" for a, b in pairs)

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
        kind, text = self.tokens[self.position]
        if kind not in ("number", "name"):
            raise self.unexpected("a value")
        self.position += 1
        return literal(text) if kind == "number" else self.named(text, depth)

    def close(self) -> None:
        if not self.accept(")"):
            raise self.unexpected("')'")

    def named(self, written: str, depth: int) -> Node:
        name = ALIASES.get(written, written)
        known = self.names.get(written) or self.names.get(name)
        if known and known.op == "unknown" and not known.args:
            if not self.accept("("):
                raise BadInput(f"{written} is a function: write {written}(x)")
            argument = self.expression(0, depth)
            self.close()
            return Node("unknown", (argument,), known.value)
        called = self.peek() == "(" and not self.is_a_value(written) and self.accept("(")
        if called and name in _SYMPY_FORMS:
            return self.sympy_form(name, depth)
        if called:
            name = FUNCTION_ALIASES.get(name, name)
        elif known:
            return known
        elif name == "E" and (not self.free or is_from_sympy(self.text)):
            name, self.is_plain = "e", False
        elif name in ELEMENTARY and self.starts_a_factor():
            raise BadInput(f"{name} is a function: put its argument in brackets")
        elif self.calculus and name in INFINITIES:
            name = "inf"
        function = FUNCTIONS[name] if name in SPELLABLE else CALCULUS.get(name) if self.calculus else None
        if not called:
            if function and not function.parameters:
                return call(name)
            if function and not (self.calculus and self.free):
                raise BadInput(f"{name} is a function: write {name}({', '.join(function.parameters)})")
            if self.free:
                return variable(name)
        if called and not function and len(name) == 1 and not same_letters(name) and self.peek() != ")":
            raise BadInput(f"{written} is not a function; for a product write {written}*(…)")
        if function is None:
            raise unknown_name(name, self.names)
        return self.applied(name, self.arguments(depth), function.parameters)

    def arguments(self, depth: int) -> list[Node]:
        found: list[Node] = []
        while self.peek() != ")" and (not found or self.accept(",")):
            found.append(self.expression(0, depth + len(found)))
        self.close()
        return found

    def sympy_form(self, name: str, depth: int) -> Node:
        """Rational(a, b), Integral(f, (x, a, b)), Derivative(f, x) and Derivative(f, (x, n))."""
        tree, self.is_plain = self.expression(0, depth), False
        if name != "Rational" and not self.calculus:
            raise unknown_name(name, self.names)
        if self.peek() != ",":
            raise self.unexpected("','")
        while self.accept(","):
            is_tuple = name != "Rational" and self.accept("(")
            parts = self.arguments(depth) if is_tuple else [self.expression(0, depth)]
            times = parts.pop() if name == "Derivative" and len(parts) == 2 else number(1)
            if times not in map(number, range(1, 13)):
                raise BadInput("the order of a derivative must be a whole number from 1 to 12")
            for _ in range(int(times.rational)):
                op = _SYMPY_FORMS[name]
                tree = self.applied(op, [tree, *parts], CALCULUS[op].parameters if op in CALCULUS else ("a", "b"))
        self.close()
        return tree

    def applied(self, name: str, arguments: list[Node], parameters: tuple[str, ...]) -> Node:
        if name == "lambertw" and len(arguments) == 2:
            branch = arguments.pop()
            if branch not in (number(0), number(-1), call("neg", number(1))):
                raise BadInput(f"the branch of lambertw must be 0 or -1{self.comma_hint()}")
            name = "lambertw" if branch == number(0) else "lambertw_lower"
        if name == "log" and len(arguments) == 2:
            if tight := _TIGHT_LOG.search(self.text):
                decimal, base = f"{tight[1]}.{tight[2]}", f"{tight[1]}, {tight[2]}"
                raise BadInput(f"write decimals with a point, as in log({decimal}), and a base as in log({base})")
            return call("/", *(call("log", argument) for argument in arguments))
        while name in ("min", "max") and len(arguments) > 2:
            arguments[:2] = [call(name, *arguments[:2])]
        if len(arguments) != len(parameters):
            hint = self.comma_hint() if len(arguments) > len(parameters) else ""
            wanted = f"{len(parameters)} argument{'s' * (len(parameters) != 1)}"
            raise BadInput(f"{name}({', '.join(parameters)}) takes {wanted}, not {len(arguments)}{hint}")
        if name in ("diff", "integral") and arguments[1].op != "variable":
            raise BadInput(f"the second argument of {name} must be a variable")
        return call(name, *arguments)

    def chain(self) -> list[Relation]:
        for name, op in (("Eq", "=="), ("Ne", "!=")):
            if self.tokens[self.position : self.position + 2] == [("name", name), ("symbol", "(")]:
                self.position, self.is_plain = self.position + 2, False
                left, right = self.applied(name, self.arguments(0), ("left", "right")).args
                return [Relation(within_limits(left), op, within_limits(right))]
        left, links = within_limits(self.expression()), []
        while (op := self.peek()) in SIGNS:
            self.position += 1
            right = within_limits(self.expression())
            links.append(Relation(left, op, right))
            left = right
        return links


def _too_deep() -> OverLimit:
    return OverLimit(f"the expression is past the depth limit of {limits.EXPRESSION_DEPTH} operations")


def within_limits(tree: Node) -> Node:
    """Names that stand for trees can make a short text as deep and as large as one likes."""
    level, size = [tree], 0
    for _ in range(limits.EXPRESSION_DEPTH + 1):
        level = [child for node in level for child in node.args]
        if not level:
            return tree
        if (size := size + len(level)) > limits.EXPRESSION_NODES:
            raise OverLimit(f"written out, the expression is past the limit of {limits.EXPRESSION_NODES:,} symbols")
    raise _too_deep()


def parse(text: str, variables: Collection[str] = ()) -> Node:
    """An expression in the given variables."""
    is_short = isinstance(text, str) and len(text) <= _LONGEST_KEPT
    return (_kept if is_short else _kept.__wrapped__)(text, tuple(variables))


@lru_cache(maxsize=512)
def _kept(text: str, variables: tuple[str, ...]) -> Node:
    return parse_with(text, {name: variable(name) for name in variables})


def parse_formula(text: str, variables: Collection[str] = ()) -> Node:
    """Like `parse`, but with `diff` and `integral`, which bind variables of their own."""
    names = {name: variable(name) for name in variables}
    try:
        return parse(text, variables)
    except UnknownName:
        if not _CALCULUS_WORD.search(as_plain(text, names)):
            raise
    tree = parse_with(text, names, free=True, calculus=True)
    for name in (name for name in tree.variables() if name not in names and name != "E"):
        raise unknown_name(name, names)
    return tree if "E" in names else tree.substitute({"E": call("e")})


def parse_with(text: str, names: Mapping[str, Node], free: bool = False, calculus: bool = False) -> Node:
    """An expression in which `names` stand for trees. With `free`, any other name is a variable."""
    parser = _Parser(text, names, free, calculus)
    tree = parser.expression()
    parser.finish()
    return within_limits(tree)


def parse_chains(
    text: str, names: Mapping[str, Node], free: bool = False, calculus: bool = False
) -> list[list[Relation]]:
    """Chains such as `0 < s <= 1`, joined by `and`. Each has one relation for each link."""
    parser = _Parser(text, names, free, calculus)
    chains = [parser.chain()]
    while parser.accept("and", "name"):
        chains.append(parser.chain())
    parser.finish()
    if not all(chains):
        raise BadInput(f"{quoted(text)} is not a comparison; use one of < <= == != >= >")
    return chains


def _having_read(text: str, names: Mapping[str, Node]) -> _Parser:
    parser = _Parser(text, names, free=True, calculus=True)
    parser.chain()
    while parser.accept("and", "name"):
        parser.chain()
    return parser


def is_plain(text: str, names: Mapping[str, Node]) -> bool:
    """Whether text that can be read has no pasted form and no implied product."""
    parser = _having_read(text, names)
    return parser.is_plain and not parser.has_implied_product


def has_implied_product(text: str, variables: Collection[str] = ()) -> bool:
    return _having_read(text, {name: variable(name) for name in variables}).has_implied_product


def parse_relations(text: str, names: Mapping[str, Node], free: bool = False, calculus: bool = False) -> list[Relation]:
    """The links of all the chains."""
    return [link for chain in parse_chains(text, names, free, calculus) for link in chain]


def with_bounded(names: Mapping[str, Node], conditions: Iterable[str]) -> dict[str, Node]:
    """The names, and the variables that the conditions have. Those are then known to be factors, and whole words."""
    links = [link for text in conditions for link in parse_relations(text, names, free=True, calculus=True)]
    return {name: variable(name) for link in links for name in link.variables()} | dict(names)


def read_definitions(let: Mapping[str, str], functions: Mapping[str, Node]) -> dict[str, Node]:
    """The names of a claim's unknown functions, and of its subexpressions, each in terms of those before it."""
    names = dict(functions)
    for name, text in let.items():
        if plain_name(name) in functions:
            raise BadInput(f"{name} is both a function and a name in `let`")
        names[plain_name(name)] = parse_with(text, names, free=True, calculus=True)
    return names
