"""What a claim is. A claim states; its status is earned on each run."""

from __future__ import annotations

import sys
from collections.abc import Callable, Generator, Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import KW_ONLY, dataclass, field
from types import FrameType
from typing import Any, TypeVar

from bidprofile.claims.comparisons import Comparison
from bidprofile.errors import BadInput, OverLimit
from bidprofile.expressions.inputs import is_series
from bidprofile.expressions.parser import parse_chains, parse_relations, parse_with
from bidprofile.expressions.printing import chain_latex
from bidprofile.prover.statement import Statement

T = TypeVar("T")

_MOST_YIELDED = 1_000_000
MADE = "__claims__"
"""The global in which a module's claims are noted, each with the line that made it."""


def _writer_globals() -> dict[str, Any]:
    """The globals of the module that is making a claim. Its name for the claim becomes the id."""
    frame = sys._getframe(1)
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("bidprofile.claims."):
        frame = frame.f_back
    return frame.f_globals


def _register(claim: Stated) -> None:
    """Note a claim in the module whose top-level code is making it, whether or not it ever gets a name.

    The claims that a run makes, such as mutants and the parts of a computed claim, are not the module's.
    """
    frame: FrameType | None = sys._getframe(1)
    while frame and frame.f_code.co_name != "<module>":
        module = frame.f_globals.get("__name__", "")
        if module.startswith("bidprofile.") and module != __name__:
            return
        frame = frame.f_back
    home, line = (frame.f_globals, frame.f_lineno) if frame else (claim._home, 0)  # a thread has no such frame
    home.setdefault(MADE, {})[claim] = line


@dataclass(frozen=True, eq=False)
class Stated:
    """`source` defaults to the module's `SOURCE`. `uses` are the claims that this one's proof rests on."""

    says: str
    _: KW_ONLY
    source: str = ""
    uses: Sequence[Stated] = ()
    _home: dict[str, Any] = field(default_factory=_writer_globals, repr=False)

    def __post_init__(self) -> None:
        if not isinstance(self.says, str) or not isinstance(self.source, str):
            raise BadInput("a claim's statement and source must be text")
        if not isinstance(self.uses, list | tuple) or not all(isinstance(used, Stated) for used in self.uses):
            raise BadInput("`uses` must be a list of claims")
        _register(self)

    def __getstate__(self) -> dict[str, Any]:
        """A module's globals do not pickle."""
        return vars(self) | {"_home": {name: self._home[name] for name in ("__name__", "SOURCE") if name in self._home}}

    def _text(self) -> str:
        return self.says

    def _formulas(self) -> list[tuple[str, str]]:
        """Pairs (leading words, LaTeX). The LaTeX is made from trees, so it holds none of a user's text."""
        return []


@dataclass(frozen=True, eq=False)
class Claim(Stated):
    """An identity or inequality, or a chain of them, that holds wherever all of `where` holds.

    `let` names subexpressions, each in terms of those before it. A definition is transcribed there when
    the claim is about the formula as printed, and not about the toolkit's function.
    """

    where: str | Sequence[str] = ()
    let: Mapping[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        super().__post_init__()
        if not (isinstance(self.where, str | Set) or is_series(self.where)) or not isinstance(self.let, Mapping):
            raise BadInput("`where` must be a condition as text or a list of them, and `let` must map names to text")
        # Copies: a generator can be read only once, and a list may be changed for the next claim.
        object.__setattr__(self, "where", self.where if isinstance(self.where, str) else list(self.where))
        object.__setattr__(self, "let", dict(self.let))

    @property
    def _conditions(self) -> list[str]:
        return [self.where] if isinstance(self.where, str) else list(self.where)

    def _statement(self, own_conditions: bool = False) -> Statement:
        return Statement.read(self.says, self._conditions, self.let, own_conditions)

    def _definitions(self) -> dict[str, str]:
        """The part of `let` that the claim needs."""
        chains = (parse_relations(text, {}, free=True, calculus=True) for text in (self.says, *self._conditions))
        needed = {name for chain in chains for link in chain for name in link.variables()}
        for name, text in reversed(list(self.let.items())):
            if name in needed:
                needed.update(parse_with(text, {}, free=True, calculus=True).variables())
        return {name: text for name, text in self.let.items() if name in needed}

    def _text(self) -> str:
        clauses = {"for": self._conditions, "with": [f"{a} = {b}" for a, b in self._definitions().items()]}
        return "  ".join([self.says, *(f"{word} {', '.join(parts)}" for word, parts in clauses.items() if parts)])

    def _formulas(self) -> list[tuple[str, str]]:
        def chain(text: str) -> str:
            return r" \quad\text{and}\quad ".join(map(chain_latex, parse_chains(text, {}, free=True, calculus=True)))

        lines = [("", chain(self.says)), *(("for", chain(text)) for text in self._conditions)]
        return lines + [("with", chain(f"{name} == {text}")) for name, text in self._definitions().items()]

    def _repr_latex_(self) -> str:
        parts = (rf"\quad \text{{{words} }} {latex}" if words else latex for words, latex in self._formulas())
        return f"${' '.join(parts)}$"


@dataclass(frozen=True, eq=False)
class Erratum(Stated):
    """`says` is the slip in words. `printed` must be false at `witness`, and `correction` must check out."""

    printed: Claim
    correction: Stated
    witness: Mapping[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        super().__post_init__()
        if not (isinstance(self.printed, Claim) and isinstance(self.correction, Stated)):
            raise BadInput("an erratum's `printed` must be a Claim, and its `correction` a claim of any kind")
        if not isinstance(self.witness, Mapping):
            raise BadInput("an erratum's `witness` must map the variables to their values")

    def _formulas(self) -> list[tuple[str, str]]:
        return [(words or "as printed", latex) for words, latex in self.printed._formulas()]


@dataclass(frozen=True, eq=False)
class Unchecked(Stated):
    """A step that no machine here has checked, and why."""

    reason: str


@dataclass(frozen=True, eq=False)
class Formal(Stated):
    """A closed statement of the Coq development's Statements.v. Only a run that builds its proof proves it."""

    statement: str


@dataclass(frozen=True, eq=False)
class Tested(Stated):
    body: Callable[..., Iterable[Comparison]]
    given: Mapping[str, Any]


@dataclass(frozen=True, eq=False)
class Computed(Stated):
    body: Callable[[], Iterable[Claim]]
    slow: bool


@dataclass(frozen=True, eq=False)
class Described(Stated):
    """What is left of a claim in a pickled run: its words, without its functions."""

    text: str
    formulas: list[tuple[str, str]]

    def _text(self) -> str:
        return self.text

    def _formulas(self) -> list[tuple[str, str]]:
        return self.formulas


def _to_the_end(results: Any) -> Generator[Any, None, None]:
    if (yield from results) is not None:
        raise BadInput("its function returns something after it has yielded; `yield` that too")


def yielded(results: Any, kind: type[T], examples: str) -> Iterator[T]:
    """What a claim's body gave, which must be a stream of one kind of thing."""
    for index, result in enumerate(_to_the_end(results) if isinstance(results, Iterable) else [None]):
        if index == _MOST_YIELDED:
            raise OverLimit(f"its function is past the limit of {_MOST_YIELDED:,} things yielded")
        if not isinstance(result, kind):
            raise BadInput(f"its function must `yield` {examples}")
        yield result


def tested(
    says: str, given: Mapping[str, Any], *, source: str = "", uses: Sequence[Stated] = ()
) -> Callable[[Callable[..., Iterable[Comparison]]], Tested]:
    """Makes a claim of a function that yields comparisons. Hypothesis draws its arguments from `given`."""
    return lambda body: Tested(says, body, given, source=source, uses=uses)


def computed(
    says: str, *, source: str = "", uses: Sequence[Stated] = (), slow: bool = False
) -> Callable[[Callable[[], Iterable[Claim]]], Computed]:
    """Makes one claim of a function that yields finitely many. It is proved if they all are.

    A slow one runs only with `verify --band`, or when it is asked for by id.
    """
    if not isinstance(says, str):
        raise BadInput('write @computed("what it says"), with its brackets')
    return lambda body: Computed(says, body, slow, source=source, uses=uses)
