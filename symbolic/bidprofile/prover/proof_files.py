"""Proofs on disk. Reading one builds terms and steps from plain data, and leaves all judgement to the kernel."""

from __future__ import annotations

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from flint import fmpq

from bidprofile import limits
from bidprofile.arithmetic import deadline
from bidprofile.errors import BadInput, OverLimit, Rejected, quoted
from bidprofile.expressions.printing import relation_text
from bidprofile.files import read_bytes, write_text
from bidprofile.kernel import terms
from bidprofile.kernel.definitions import PI, S_K
from bidprofile.kernel.replay import LEAST_BITS, Proof, replay
from bidprofile.kernel.rules import check
from bidprofile.kernel.terms import Term
from bidprofile.kernel.unknowns import ARBITRARY
from bidprofile.prover import evidence
from bidprofile.prover.statement import Statement

FAMILY, FORMAT = "bidprofile-proof/", "bidprofile-proof/1"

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

    def plain(self, value: object) -> object:
        """A term becomes its position among the rows, and a set of signs becomes text such as "0+"."""
        if isinstance(value, frozenset):
            return "".join("-0+"[sign + 1] for sign in sorted(value))
        if isinstance(value, list | tuple):
            return [self.plain(item) for item in value]
        if isinstance(value, Term) and value not in self._positions:
            row = (
                [value.op, value.name]
                if value.tree
                else [value.op, self.plain(value.args), list(map(str, value.weights))]
            )
            self._positions[value] = len(self.rows)
            self.rows.append(row)
        return self._positions[value] if isinstance(value, Term) else value


def write_proof(path: str | Path, claim: str, where: Sequence[str], proof: Proof) -> None:
    writer = _Writer()
    head = {"format": FORMAT, "claim": claim, "where": list(where), "bits": proof.bits}
    head |= {"false_link": proof.false_link, "false_need": proof.false_need, "premises": list(proof.premises)}
    head |= {"point": {name: writer.plain(value) for name, value in sorted(proof.point.items())}}
    head |= {"antiderivatives": writer.plain(proof.antiderivatives)}
    steps = [writer.plain(step) for step in proof.steps]
    lines = [f" {json.dumps(key)}: {json.dumps(value)}" for key, value in head.items()]
    for key, rows in (("terms", writer.rows), ("steps", steps)):
        lines.append(f' "{key}": [\n' + ",\n".join(f"  {json.dumps(row)}" for row in rows) + "\n ]")
    text = "{\n" + ",\n".join(lines) + "\n}\n"
    if len(text) > limits.PROOF_BYTES:
        raise OverLimit(f"the proof is past the size limit of {limits.PROOF_BYTES >> 20} MiB")
    write_text(path, text)


class _Reader:
    def __init__(self) -> None:
        self.terms: list[Term] = []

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
        op, args, weights = self.read((str, [Term], [fmpq]), row, place)
        try:
            check(op not in ARBITRARY, "a stored proof has no unknown functions")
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


def _without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
    """Otherwise a file could show a reader one claim, and the kernel another."""
    if len(dict(pairs)) < len(pairs):
        raise ValueError("a key is given twice")
    return dict(pairs)


def _parsed(text: bytes) -> tuple[Statement, Proof]:
    try:
        data = json.loads(text, object_pairs_hook=_without_repeats)
    except (ValueError, RecursionError) as error:
        raise BadInput(f"not valid JSON: {error}") from None
    found = data.get("format") if isinstance(data, dict) else None
    if found != FORMAT:
        raise BadInput(f"its format is {quoted(found)}, and this release reads proofs in {FORMAT}")
    reader = _Reader()

    def field(key: str, shape: Any) -> Any:
        if key not in data:
            raise BadInput(f"it has no {key}")
        return (
            None
            if shape is int and key.startswith("false") and data[key] is None
            else reader.read(shape, data[key], key)
        )

    statement = Statement.read(field("claim", str), field("where", [str]), own_conditions=True)
    if not LEAST_BITS <= field("bits", int) <= limits.PROOF_BITS or len(field("steps", list)) > limits.PROOF_STEPS:
        raise OverLimit(
            f"a proof has {LEAST_BITS} to {limits.PROOF_BITS:,} bits, and at most {limits.PROOF_STEPS:,} steps"
        )
    for row in field("terms", list):
        reader.add_term(row)
    point = {name: reader.read(Term, value, "point") for name, value in field("point", dict).items()}
    steps = [reader.step(row, position) for position, row in enumerate(data["steps"])]
    extras = (
        field("antiderivatives", [Term]),
        field("premises", [str]),
        field("false_link", int),
        field("false_need", int),
    )
    return statement, Proof(data["bits"], point, steps, *extras)


@dataclass(frozen=True)
class CheckedProof:
    """`status` is "proved" or "refuted" if the kernel accepts the file, and else "rejected". Only a proof is true.

    `claim` is the statement as the kernel read it.

    >>> bool(CheckedProof("refuted", "2 < 1", ""))
    False
    """

    status: str
    claim: str
    evidence: str

    def __bool__(self) -> bool:
        return self.status == "proved"


def is_proof_file(path: str | Path) -> bool:
    data = read_bytes(path, limits.PROOF_BYTES)
    return FAMILY[:-1].encode() in data.replace(b"\0", b"")  # UTF-16 has those between its letters


def check_proof(path: str | Path) -> CheckedProof:
    """Have the kernel replay a file that `check` wrote. No search is run.

    Raises `BadInput` if the file is no proof, or is past a limit.

    >>> import tempfile
    >>> from bidprofile import check
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     _ = check("exp(x) >= 1 + x", proof=f"{folder}/proof.json")
    ...     check_proof(f"{folder}/proof.json").status
    'proved'
    """
    data = read_bytes(path, limits.PROOF_BYTES)
    with deadline.within(limits.REPLAY_SECONDS):
        try:
            statement, proof = _parsed(data)
            conditions = " and ".join(map(relation_text, statement.conditions))
            claim = " and ".join(map(relation_text, statement.links)) + f" for {conditions}" * bool(conditions)
            verdict = replay(statement, proof)
        except Rejected as failure:
            return CheckedProof("rejected", claim, f"the kernel rejects it: {failure}")
        except BadInput as error:
            raise type(error)(f"{path}: {error}") from None
    if verdict.is_true:
        return CheckedProof("proved", claim, evidence.of_proof(proof, verdict, statement.variables))
    where = f" at {evidence.point_text(proof, statement.variables)}" if statement.variables else ""
    return CheckedProof(
        "refuted", claim, f"the kernel accepts that it {'fails' if proof.false_need is None else 'has no value'}{where}"
    )
