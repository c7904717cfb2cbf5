"""Claims about arbitrary functions with stated properties."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product

from bidprofile.arithmetic.precision import working
from bidprofile.errors import BadInput, quoted
from bidprofile.expressions.parser import parse_relations, parse_with, read_definitions
from bidprofile.expressions.tokens import plain_name
from bidprofile.expressions.tree import Node, Relation, Unknown, variable
from bidprofile.kernel import terms
from bidprofile.kernel.regions import Region
from bidprofile.kernel.unknowns import is_entire
from bidprofile.prover.decide import decide
from bidprofile.prover.examples import example_of
from bidprofile.prover.statement import Statement
from bidprofile.prover.trees import to_term, to_tree

BOUND = ("t", "u")
"""The variables over which a property runs."""
_KINDS = ("smooth", "continuous")
_SHORT = {"positive": "{0}(t) > 0", "non-decreasing": "{0}(t) <= {0}(u) for t <= u"}
_PRIMITIVE = "primitive of "


@dataclass(frozen=True, init=False)
class Function:
    """Any function on the real line that has one-sided limits everywhere, and these properties.

    A property is "continuous", "smooth", "positive", "non-decreasing", "primitive of G", or a formula in t and u such
    as "A(t + 1) <= 3*A(t) for t <= 0". `example` is a formula in t that has them all. It shows that the claim is about
    something, and may refute it. A property or an example that cannot be read raises `BadInput` when the claim is run.

    >>> Function("smooth", "diff(f(t), t) >= f(t)", example="exp(2*t)").properties[0]
    'smooth'
    """

    properties: tuple[str, ...]
    example: str

    def __init__(self, *properties: str, example: str = "") -> None:
        if not all(isinstance(text, str) for text in (*properties, example)):
            raise BadInput("a function's properties and its example must be text")
        object.__setattr__(self, "properties", tuple(" ".join(text.split()) for text in properties))
        object.__setattr__(self, "example", example)


def _derivative_name(function: Function) -> str | None:
    return next((plain_name(p.removeprefix(_PRIMITIVE)) for p in function.properties if p.startswith(_PRIMITIVE)), None)


def _chains(functions: Mapping[str, Function]) -> list[tuple[str, ...]]:
    """Each function that is no derivative, with its derivatives that have names."""
    slopes = {name: _derivative_name(function) for name, function in functions.items()}
    named = [slope for slope in slopes.values() if slope]
    chains = [[name] for name in functions if name not in named]
    for chain in chains:
        while (slope := slopes[chain[-1]]) and slope in functions and slope not in chain:
            chain.append(slope)
    if sorted(name for chain in chains for name in chain) != sorted(functions) or not set(named) <= set(functions):
        raise BadInput("each function after `primitive of` must be declared, have one primitive, and not be its own")
    return list(map(tuple, chains))


def _has_no_zero(power: terms.Term) -> bool:
    with working(64):
        return power.op == "product" and 0 not in Region().signs(power.args[0])


def _is_smooth(term: terms.Term) -> bool:
    moving = [(base, power) for base, power in term.factors if terms.variable("t") in base.variables]
    parts = (terms.product([(base, power)]) for base, power in moving)
    return all((is_entire(part) or _has_no_zero(part)) and all(map(_is_smooth, part.args)) for part in parts)


def _example(chain: tuple[str, ...], functions: Mapping[str, Function], names: Mapping[str, Node]) -> Node:
    """A function without one gets a positive, rising one of its own."""
    for name in (name for name in chain[1:] if functions[name].example):
        raise BadInput(f"{name} takes its example from {chain[0]}: give only that one")
    index = list(functions).index(chain[0])
    tree = parse_with(functions[chain[0]].example or f"exp(t/{index + 2}) + exp(t/{index + 3})/3", names, free=True)
    if not _is_smooth(to_term(tree)) or any(node.op == "unknown" for node in tree.walk()):
        raise BadInput(f"the example of {chain[0]} must be made of t by sums, products and exp, with no pole")
    return tree


def leaves_of(functions: Mapping[str, Function], let: Mapping[str, str]) -> dict[str, Node]:
    """What the parser is to make of each function's name."""
    if not functions:
        return {}
    for name in set(BOUND).intersection(map(plain_name, let)):
        raise BadInput(f"a function's properties run over {name}, so `let` cannot define it")
    names = read_definitions(let, {name: Node("unknown", value=Unknown((name,))) for name in functions})
    leaves: dict[str, Node] = {}
    for chain in _chains(functions):
        for name in (name for name in chain[:-1] if "smooth" in functions[name].properties):
            raise BadInput(f"a primitive is as smooth as its integrand: declare {chain[-1]} smooth, and not {name}")
        kind = next((kind for kind in _KINDS if kind in functions[chain[-1]].properties), "regulated")
        example = _example(chain, functions, names)
        leaves |= {
            name: Node("unknown", value=Unknown(chain, order, kind, example)) for order, name in enumerate(chain)
        }
    return leaves


def is_a_formula(text: str) -> bool:
    return re.search("[<>=≤≥≠]", text) is not None


def _formulas(name: str, function: Function) -> list[str]:
    plain = [p for p in function.properties if p not in _KINDS and not p.startswith(_PRIMITIVE)]
    for text in plain:
        if text not in _SHORT and not is_a_formula(text):
            known = ", ".join([*_KINDS, *_SHORT, f"{_PRIMITIVE}…"])
            raise BadInput(f"{quoted(text)} is no property of a function; give a comparison, or one of: {known}")
    return [_SHORT[text].format(name) if text in _SHORT else text for text in plain]


def _relations(text: str, names: Mapping[str, Node]) -> tuple[Relation, ...]:
    return tuple(parse_relations(text, names, free=True, calculus=True))


def _mapped(statement: Statement, values: Mapping[str, Node], examples: bool = False) -> Statement:
    def visit(tree: Node) -> Node:
        args = tuple(map(visit, tree.args))
        if tree.op == "unknown" and examples:
            return to_tree(example_of(tree.unknown)).substitute({"t": args[0]})
        if tree.op == "unknown" and (example := tree.unknown.example):
            parameters = {name: value for name, value in values.items() if name not in BOUND}
            return Node("unknown", args, replace(tree.unknown, example=example.substitute(parameters)))
        return values.get(tree.name, tree) if tree.op == "variable" else Node(tree.op, args, tree.value)

    def relations(found: Sequence[Relation]) -> tuple[Relation, ...]:
        return tuple(Relation(visit(r.left), r.op, visit(r.right)) for r in found)

    return replace(statement, links=relations(statement.links), conditions=relations(statement.conditions))


def _properties(functions: Mapping[str, Function], names: Mapping[str, Node]) -> dict[str, Statement]:
    found = {}
    for text in (text for name, function in functions.items() for text in _formulas(name, function)):
        says, _, holds_for = text.partition(" for ")
        found[text] = Statement(_relations(says, names), _relations(holds_for, names) if holds_for else ())
    return found


def other_examples(functions: Mapping[str, Function]) -> Iterator[dict[str, Function]]:
    """The declarations, with a plain example for one function that has none, in a search for a counterexample."""
    firsts = [chain[0] for chain in _chains(functions) if not functions[chain[0]].example]
    for name, example in product(firsts, ("-exp(t)", "exp(-t)", "t", "1")):
        yield {**functions, name: Function(*functions[name].properties, example=example)}


@dataclass(frozen=True)
class AboutFunctions:
    """A claim and the properties that it assumes. `parameters` are the claim's variables that those speak of."""

    statement: Statement
    properties: dict[str, Statement]
    parameters: list[str]
    functions: Mapping[str, Function]
    leaves: Mapping[str, Node]

    @staticmethod
    def read(
        says: str, where: Sequence[str], let: Mapping[str, str], functions: Mapping[str, Function]
    ) -> AboutFunctions:
        leaves = leaves_of(functions, let)
        properties = _properties(functions, read_definitions(let, leaves))
        examples = [example for leaf in leaves.values() if (example := leaf.unknown.example)]
        mentioned = [*(s.variables for s in properties.values()), *(example.variables() for example in examples)]
        parameters = list(dict.fromkeys(name for names in mentioned for name in names if name not in BOUND))
        statement = Statement.read(says, where, let, functions=leaves, also_used=parameters)
        about = AboutFunctions(statement, properties, parameters, functions, leaves)
        about._refuse_slips()
        return about

    def instance(
        self, says: str, where: Sequence[str], let: Mapping[str, str], functions: Mapping[str, Function]
    ) -> Statement | None:
        """What another claim says of these functions. None unless they have all that it assumes of its own."""
        for name, function in functions.items():
            if name not in self.functions or not set(function.properties) <= set(self.functions[name].properties):
                return None
        leaves = {name: self.leaves[name] for name in functions}
        assumed = _properties(functions, read_definitions(let, leaves))
        if any(self.properties[text] != statement for text, statement in assumed.items()):
            return None  # its `let` gives the same words another meaning
        own = AboutFunctions.read(says, where, let, functions).parameters
        return self._fixed(Statement.read(says, where, let, functions=leaves, also_used=own))

    def lacks(self, functions: Mapping[str, Function], let: Mapping[str, str], budget: int) -> str | None:
        """A property in other declarations of these functions that is not shown to follow from their own."""
        statement, assumed = self.held_fixed()
        for name, function in functions.items():
            has = set(self.functions[name].properties)
            has |= {"continuous"} if self.leaves[name].unknown.is_continuous else set()
            for text in (text for text in function.properties if text in _KINDS or text.startswith(_PRIMITIVE)):
                if text not in has:
                    return text
        for text, own in _properties(functions, read_definitions(let, self.leaves)).items():
            own = _mapped(self._fixed(own), {name: variable(f"{name}'") for name in BOUND})
            on_the_domain = replace(own, conditions=(*statement.conditions, *own.conditions))
            if not decide(on_the_domain, budget, assumed).is_proved:
                return text
        return None

    def _refuse_slips(self) -> None:
        for name in (name for name in self.parameters if name not in self.statement.variables):
            raise BadInput(f"a property or an example has {name}, which is neither t, u nor a variable of the claim")
        if any(node.op == "unknown" for c in self.statement.conditions for node in c.difference.walk()):
            raise BadInput("a condition on a function belongs among its properties, and not in `where`")
        relations = [link for statement in (self.statement, *self.properties.values()) for link in statement.links]
        for node in (node for link in relations for node in link.difference.walk() if node.op in ("diff", "integral")):
            if node.args[1].name in self.parameters:
                raise BadInput(f"{node.args[1].name} is fixed by a function's properties, so {node.op} cannot move it")

    def _fixed(self, statement: Statement) -> Statement:
        return _mapped(statement, {name: variable(name + terms.FIXED) for name in self.parameters})

    def held_fixed(self) -> tuple[Statement, dict[str, Statement]]:
        """With names for the parameters that the kernel will not move: the properties hold at their true values."""
        return self._fixed(self.statement), {text: self._fixed(own) for text, own in self.properties.items()}

    @property
    def examples(self) -> dict[str, Node]:
        firsts = {name: leaf.unknown.example for name, leaf in self.leaves.items() if not leaf.unknown.order}
        return {name: example for name, example in firsts.items() if example}

    def for_the_examples(self) -> tuple[Statement, dict[str, Statement]]:
        """The claim, and each property on the claim's domain, as ordinary statements."""
        apart = {name: variable(f"{name}'") for name in BOUND if name in self.statement.variables}
        statement, properties = _mapped(self.statement, {}, examples=True), {}
        for text, general in self.properties.items():
            own = _mapped(_mapped(general, {}, examples=True), apart)
            properties[text] = replace(own, conditions=(*statement.conditions, *own.conditions))
        return statement, properties
