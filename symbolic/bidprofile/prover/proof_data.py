"""A proof as JSON's plain data, and back. Reading builds terms and steps, and leaves all judgement to the kernel."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from flint import fmpq

from bidprofile import limits
from bidprofile.errors import BadInput, OverLimit, Rejected, quoted
from bidprofile.expressions.tree import Unknown
from bidprofile.kernel import terms
from bidprofile.kernel.definitions import PI, S_K
from bidprofile.kernel.reading import Formula
from bidprofile.kernel.replay import LEAST_BITS, Proof
from bidprofile.kernel.rules import check
from bidprofile.kernel.terms import Term
from bidprofile.kernel.unknowns import ARBITRARY, unknown

_SHAPES: dict[str, tuple[Any, ...]] = {
    "enclose": (),
    "taylor": (int,),
    "split": (Term, frozenset),
    "have": (Term, frozenset),
    "add": (Term, frozenset, frozenset),
    "multiply": (Term, Term, frozenset, frozenset),
    "cancel": (),
    "factor": ([frozenset],),
    "replace": (Term, Term),
    "branch": (Term, bool),
    "invert": (Term,),
    "mean_value": (Term, Term, frozenset, frozenset, frozenset),
    "define": (Term, Term),
    "forget": ([Term],),
    "use": (str, [(Term, Term)]),
    "unfold": (Term, int),
    "tight": (Term, [Term]),
}
"""Each rule's arguments. A list has any number of one shape, and a tuple has one of each of its shapes."""
_CONSTANTS = {"pi": PI, "s_K": S_K}
_EMPTY = {"sum": terms.ZERO, "product": terms.ONE}
_FRACTION = re.compile(r"-?[0-9]+(/0*[1-9][0-9]*)?")
_DEEPEST_TERM = 300


class _Writer:
    def __init__(self) -> None:
        self.rows: list[object] = []
        self._positions: dict[Term, int] = {}

    def _row(self, term: Term) -> list[object]:
        if term.op == "unknown" and term.tree:
            return [term.op, self.plain(term.args), term.tree.unknown.names[0], term.tree.unknown.order]
        if term.body:
            return [term.op, self.plain(term.args), "", self.plain(term.body)]
        return [term.op, term.name] if term.tree else [term.op, self.plain(term.args), list(map(str, term.weights))]

    def plain(self, value: object) -> object:
        """A term becomes its position among the rows, and a set of signs becomes text such as "0+"."""
        if isinstance(value, frozenset):
            return "".join("-0+"[sign + 1] for sign in sorted(value))
        if isinstance(value, list | tuple):
            return [self.plain(item) for item in value]
        if isinstance(value, Term) and value not in self._positions:
            row = self._row(value)
            self._positions[value] = len(self.rows)
            self.rows.append(row)
        return self._positions[value] if isinstance(value, Term) else value


class _Reader:
    def __init__(self, functions: Mapping[str, Unknown]) -> None:
        self.terms: list[Term] = []
        self._functions = functions

    def read(self, shape: Any, value: Any, place: str) -> Any:
        if isinstance(shape, list) and isinstance(value, list):
            return [self.read(shape[0], item, place) for item in value]
        if isinstance(shape, tuple) and isinstance(value, list) and len(value) == len(shape):
            return tuple(self.read(*pair, place) for pair in zip(shape, value, strict=True))
        if shape is Term and type(value) is int and 0 <= value < len(self.terms):
            return self.terms[value]
        if shape is frozenset and isinstance(value, str) and set(value) <= set("-0+"):
            return frozenset("-0+".index(sign) - 1 for sign in value)
        if shape is fmpq and isinstance(value, str) and _FRACTION.fullmatch(value):
            return fmpq(value)
        if type(value) is shape:
            return value
        raise BadInput(f"{place} has {quoted(json.dumps(value))}, which does not fit there")

    def add_term(self, row: Any) -> None:
        place = f"term {len(self.terms)}"
        if isinstance(row, list) and len(row) == 2:
            op, name = self.read((str, str), row, place)
            if not (name in _CONSTANTS if op == "constant" else op == "variable" and name.isprintable()):
                raise BadInput(f"{place} is no variable or known constant")
            self.terms.append(_CONSTANTS[name] if op == "constant" else terms.variable(name))
            return
        if isinstance(row, list) and len(row) == 4 and self._functions:
            op, args, name, detail = self.read((str, [Term], str, int), row, place)
            if name:
                self.terms.append(unknown(replace(self._functions[name], order=detail), *args))
            else:
                self.terms.append(terms.make(op, tuple(args), body=self.read(Term, detail, place)))
            return
        op, args, weights = self.read((str, [Term], [fmpq]), row, place)
        try:
            check(op not in ARBITRARY, "such a term has a longer row")
            term = terms.rebuilt(terms.make(op, tuple(args), tuple(weights)), args) if args else _EMPTY[op]
        except (Rejected, KeyError):
            raise BadInput(f"{place} is no known operation, or has the wrong arguments for {quoted(op)}") from None
        if op == "product" and any(abs(power) >= 2**62 for power in weights):
            raise OverLimit(f"{place} has too high a power")
        if term.depth > _DEEPEST_TERM:
            raise OverLimit(f"{place} is past the limit of depth {_DEEPEST_TERM}")
        self.terms.append(term)

    def step(self, row: Any, position: int) -> tuple[Any, ...]:
        if not (isinstance(row, list) and row and isinstance(row[0], str) and row[0] in _SHAPES):
            raise BadInput(f"step {position} names no rule")
        return (row[0], *self.read(_SHAPES[row[0]], row[1:], f"step {position}"))


def as_data(proof: Proof) -> dict[str, Any]:
    writer = _Writer()
    return {
        "bits": proof.bits,
        "false_link": proof.false_link,
        "false_need": proof.false_need,
        "premises": list(proof.premises),
        "point": {name: writer.plain(value) for name, value in sorted(proof.point.items())},
        "antiderivatives": writer.plain(proof.antiderivatives),
        "terms": writer.rows,
        "steps": writer.plain(proof.steps),
    }


def field(data: Mapping[str, Any], key: str, shape: Any, reader: _Reader | None = None) -> Any:
    if key not in data:
        raise BadInput(f"it has no {key}")
    is_absent = key.startswith("false_") and data[key] is None
    return None if is_absent else (reader or _Reader({})).read(shape, data[key], key)


def from_data(data: Mapping[str, Any], formulas: Iterable[Formula]) -> Proof:
    """Its unknown functions are those of the `formulas`. Raises `BadInput` for data of the wrong shape."""
    nodes = (node for formula in formulas for link in formula.links for node in link.difference.walk())
    reader = _Reader({node.unknown.names[0]: node.unknown for node in nodes if node.op == "unknown"})
    bits, rows = field(data, "bits", int), field(data, "steps", list)
    if not LEAST_BITS <= bits <= limits.PROOF_BITS or len(rows) > limits.PROOF_STEPS:
        most = f"{limits.PROOF_BITS:,} bits, and at most {limits.PROOF_STEPS:,} steps"
        raise OverLimit(f"a proof has {LEAST_BITS} to {most}")
    for row in field(data, "terms", list):
        reader.add_term(row)
    return Proof(
        bits,
        {name: reader.read(Term, value, "point") for name, value in field(data, "point", dict).items()},
        [reader.step(row, position) for position, row in enumerate(rows)],
        field(data, "antiderivatives", [Term], reader),
        field(data, "premises", [str]),
        field(data, "false_link", int),
        field(data, "false_need", int),
    )
