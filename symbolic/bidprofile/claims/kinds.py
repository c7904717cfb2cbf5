"""What a claim is. A claim states; its status is earned on each run."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, TypeVar

from bidprofile.claims.comparisons import Comparison
from bidprofile.errors import BadInput
from bidprofile.expressions.parser import parse_relations, parse_with
from bidprofile.expressions.printing import chain_latex
from bidprofile.prover.statement import Statement

T = TypeVar("T")


def _writer_globals() -> dict[str, Any]:
    """The globals of the module that is making a claim. Its name for the claim becomes the id."""
    frame = sys._getframe(1)
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("bidprofile.claims."):
        frame = frame.f_back
    return frame.f_globals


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

    @property
    def _conditions(self) -> list[str]:
        return [self.where] if isinstance(self.where, str) else list(self.where)

    def _statement(self) -> Statement:
        return Statement.read(self.says, self._conditions, self.let)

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
            return chain_latex(parse_relations(text, {}, free=True, calculus=True))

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

    def _formulas(self) -> list[tuple[str, str]]:
        return [(words or "as printed", latex) for words, latex in self.printed._formulas()]


@dataclass(frozen=True, eq=False)
class Unchecked(Stated):
    """A step that no machine here has checked, and why."""

    reason: str


@dataclass(frozen=True, eq=False)
class Tested(Stated):
    body: Callable[..., Iterable[Comparison]]
    given: Mapping[str, Any]


@dataclass(frozen=True, eq=False)
class Computed(Stated):
    body: Callable[[], Iterable[Claim]]
    slow: bool


def yielded(results: Any, kind: type[T], examples: str) -> Iterator[T]:
    """What a claim's body gave, which must be a stream of one kind of thing."""
    for result in results if isinstance(results, Iterable) else [None]:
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
    return lambda body: Computed(says, body, slow, source=source, uses=uses)
