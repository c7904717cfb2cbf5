"""Text to trees. Nothing is executed, and only the whitelist's names can be called."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Mapping
from itertools import islice

from flint import fmpq, fmpz

from bidprofile import limits
from bidprofile.errors import BadInput, OverLimit, UnknownName, quoted
from bidprofile.expressions.names import ALIASES, CALCULUS, CONSTANTS, FUNCTION_ALIASES, FUNCTIONS, SPELLABLE
from bidprofile.expressions.tokens import END, Token, plain_name, tokens
from bidprofile.expressions.tree import SIGNS, Node, Relation, call, number, variable

_BINDING = {"+": 1, "-": 1, "*": 2, "/": 2, "^": 4}
_UNARY = 3
_EXACT_EXPONENT = 200_000
_HINTS = {
    "and": "it joins two comparisons",
    "or": "check each case by itself",
    "&": "join comparisons with the word and",
    "√": "write sqrt(…)",
    "|": "write abs(…)",
    **dict.fromkeys("[]{}", "use round brackets"),
}
_INFINITIES = ("inf", "oo", "Inf", "infty", "infinity", "Infinity")
_LOOK_ALIKES = {"е": "e", "Е": "e", "Ε": "e", "п": "pi"}
"""Cyrillic and Greek letters that pass for a constant."""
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
        self.tokens = list(islice(tokens(text, names), limits.EXPRESSION_TOKENS + 1))
        if len(self.tokens) > limits.EXPRESSION_TOKENS:
            raise OverLimit(f"the expression is past the limit of {limits.EXPRESSION_TOKENS:,} symbols")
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
        kind, text = self.tokens[self.position]
        if kind not in ("number", "name"):
            raise self.unexpected("a value")
        self.position += 1
        return literal(text) if kind == "number" else self.named(text, depth)

    def close(self) -> None:
        if not self.accept(")"):
            raise self.unexpected("')'")

    def named(self, written: str, depth: int) -> Node:
        called, name = self.accept("("), ALIASES.get(written, written)
        known = self.names.get(written) or self.names.get(name)
        if known and known.op == "unknown" and not known.args:
            if not called:
                raise BadInput(f"{written} is a function: write {written}(x)")
            argument = self.expression(0, depth)
            self.close()
            return Node("unknown", (argument,), known.value)
        if called:
            name = FUNCTION_ALIASES.get(name, name)
        elif known:
            return known
        elif self.calculus and name in _INFINITIES:
            name = "inf"
        function = FUNCTIONS[name] if name in SPELLABLE else CALCULUS.get(name) if self.calculus else None
        if not called:
            if function and not function.parameters:
                return call(name)
            if function and not self.calculus:
                raise BadInput(f"{name} is a function: write {name}({', '.join(function.parameters)})")
            if self.free:
                return variable(name)
        is_value = not function.parameters if function else known or (len(name) == 1 and not _same_letters(name))
        if called and is_value and self.peek() != ")":
            raise BadInput(f"{written} is not a function; for a product write {written}*(…)")
        if function is None:
            raise unknown_name(name, self.names)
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
        left, links = within_limits(self.expression()), []
        while (op := self.peek()) in SIGNS:
            self.position += 1
            right = within_limits(self.expression())
            links.append(Relation(left, op, right))
            left = right
        return links


def _same_letters(name: str) -> str | None:
    """The name of the language that this one is, but for capitals and underscores."""
    letters = name.lower().replace("_", "")
    spellings = {**{known: known for known in SPELLABLE}, **ALIASES}
    return next((known for text, known in spellings.items() if text.lower().replace("_", "") == letters), None)


def constant_near(name: str) -> str | None:
    """The constant that a variable's name is one slip from, as E is from e, and s_k from s_K."""
    import difflib

    meant = _LOOK_ALIKES.get(name) or _same_letters(name)
    meant = meant or next(
        iter(difflib.get_close_matches(name[:40].lower(), [c for c in CONSTANTS if len(c) > 3], 1, 0.8)), None
    )
    return meant if meant in CONSTANTS else None


def unknown_name(name: str, variables: Collection[str]) -> BadInput:
    import difflib

    known = {candidate.lower(): candidate for candidate in [*SPELLABLE, *variables]}
    nearest = difflib.get_close_matches(name[:40].lower(), known, 1, 0.5)
    if name in _INFINITIES:
        hint = "a value must be finite"
    elif meant := constant_near(name):
        hint = f"did you mean {meant}?"
    elif len(name) == 1 and name.lower() not in known:
        hint = "a variable needs its values"
    else:
        hint = f"did you mean {known[nearest[0]]}?" if nearest else f"known names: {' '.join(known.values())}"
    return UnknownName(f"unknown name {quoted(name)}; {hint}")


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
    return parse_with(text, {name: variable(name) for name in variables})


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


def parse_relations(text: str, names: Mapping[str, Node], free: bool = False, calculus: bool = False) -> list[Relation]:
    """The links of all the chains."""
    return [link for chain in parse_chains(text, names, free, calculus) for link in chain]


def read_definitions(let: Mapping[str, str], functions: Mapping[str, Node]) -> dict[str, Node]:
    """The names of a claim's unknown functions, and of its subexpressions, each in terms of those before it."""
    names = dict(functions)
    for name, text in let.items():
        if plain_name(name) in functions:
            raise BadInput(f"{name} is both a function and a name in `let`")
        names[plain_name(name)] = parse_with(text, names, free=True, calculus=True)
    return names


def variable_names(names: Iterable[str]) -> list[str]:
    """The names that a user chose, as the parser will spell them."""
    plain = [plain_name(name) for name in names]
    for name in plain:
        if ALIASES.get(name, name) in FUNCTIONS or name in CALCULUS:
            raise BadInput(f"{quoted(name)} cannot name a variable: it is a function or a constant")
        if plain.count(name) > 1:
            raise BadInput(f"the variable {name} is named twice")
    return plain
