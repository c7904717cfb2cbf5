"""What a claim is. A claim states; its status is earned on each run."""

from __future__ import annotations

import sys
from collections.abc import Callable, Generator, Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import KW_ONLY, dataclass, field
from types import FrameType
from typing import TypeVar, cast

from hypothesis.strategies import SearchStrategy

from bidprofile import limits
from bidprofile.claims import wording
from bidprofile.claims.comparisons import Comparison
from bidprofile.claims.from_sympy import as_texts
from bidprofile.claims.functions import AboutFunctions, Function
from bidprofile.errors import BadInput, OverLimit
from bidprofile.expressions.exact import Exact
from bidprofile.expressions.inputs import as_whole, is_series
from bidprofile.expressions.tokens import plain_name
from bidprofile.prover.statement import Statement

T = TypeVar("T")

MADE = "__claims__"
"""The global in which a module's claims are noted, each with the line that made it."""
_SHARED = ("__name__", "SOURCE", "LETTERS")

FALSE_STATEMENT = "false statement"
SEVERITIES = (FALSE_STATEMENT, "gap in a proof", "typo", "slip in the source")


def _writer_globals() -> dict[str, object]:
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
    cast("dict[Stated, int]", home.setdefault(MADE, {}))[claim] = line


@dataclass(frozen=True, eq=False)
class Stated:
    """`source` defaults to the module's `SOURCE`, and `place` says where in it the claim stands.

    `uses` are the claims that this one's proof rests on.
    """

    says: str
    _: KW_ONLY
    source: str = ""
    place: str = ""
    uses: Sequence[Stated] = ()
    _home: dict[str, object] = field(default_factory=_writer_globals, repr=False)

    def __post_init__(self) -> None:
        if not all(isinstance(text, str) for text in (self.says, self.source, self.place)):
            raise BadInput("a claim's statement, source and place must be text")
        if not isinstance(self.uses, list | tuple) or not all(isinstance(used, Stated) for used in self.uses):
            raise BadInput("`uses` must be a list of claims")
        _register(self)

    def __getstate__(self) -> dict[str, object]:
        """A module's globals do not pickle."""
        return vars(self) | {"_home": {name: self._home[name] for name in _SHARED if name in self._home}}


@dataclass(frozen=True, eq=False)
class Claim(Stated):
    """An identity or inequality, or a chain of them, that holds wherever all of `where` holds.

    `let` names subexpressions, each in terms of those before it. A definition is transcribed there when
    the claim is about the formula as printed, and not about the toolkit's function.
    `functions` declares arbitrary functions, each as a `Function`. SymPy's relations may stand in the place of text.
    Text that cannot be read raises `BadInput` when the claim is run.

    >>> Claim("f > 0", where="x > 0", let={"f": "exp(x) - 1"}).says
    'f > 0'
    """

    where: str | Sequence[str] = ()
    let: Mapping[str, str] = field(default_factory=dict)
    functions: Mapping[str, Function] = field(default_factory=dict, kw_only=True)

    def __post_init__(self) -> None:
        for name, value in zip(("says", "where", "let"), as_texts(self.says, self.where, self.let), strict=True):
            object.__setattr__(self, name, value)
        super().__post_init__()
        if not (isinstance(self.where, str | Set) or is_series(self.where)) or not isinstance(self.let, Mapping):
            raise BadInput("`where` must be a condition as text or a list of them, and `let` must map names to text")
        if not isinstance(self.functions, Mapping) or not all(isinstance(f, Function) for f in self.functions.values()):
            raise BadInput("`functions` must map names to Function(…) objects")
        # Copies: a generator can be read only once, and a list may be changed for the next claim.
        object.__setattr__(self, "where", self.where if isinstance(self.where, str) else list(self.where))
        object.__setattr__(self, "let", dict(self.let))
        object.__setattr__(self, "functions", {plain_name(str(name)): f for name, f in self.functions.items()})

    def _repr_latex_(self) -> str:
        return wording.as_latex(wording.formulas(self.says, conditions_of(self), self.let, self.functions))


@dataclass(frozen=True, eq=False)
class Erratum(Stated):
    """`says` is the slip in words. `printed` must be false at `witness`, and `correction` must check out.

    A slip that no computation can show has None for `printed`. `severity` is "false statement", "gap in a proof",
    "typo" or "slip in the source". `original` and `replacement` are LaTeX: what the text has, and what to put there.
    A witness outside the domain raises `BadInput` when the claim is run.

    >>> Erratum("0 is forgotten", Claim("x^2 > 0"), correction=Claim("x^2 >= 0"), witness={"x": 0}).printed.says
    'x^2 > 0'
    """

    printed: Claim | None
    correction: Stated
    witness: Mapping[str, Exact] = field(default_factory=dict)
    _: KW_ONLY
    severity: str = FALSE_STATEMENT
    original: str = ""
    replacement: str = ""

    def __post_init__(self) -> None:
        super().__post_init__()
        if not (isinstance(self.printed, Claim | None) and isinstance(self.correction, Stated)):
            raise BadInput("an erratum's `printed` must be a Claim or None, and its `correction` a claim of any kind")
        if not isinstance(self.witness, Mapping):
            raise BadInput("an erratum's `witness` must map the variables to their values")
        if self.severity not in SEVERITIES:
            raise BadInput(f"an erratum's `severity` must be one of: {', '.join(SEVERITIES)}")
        if self.printed is None and (self.witness or self.severity == FALSE_STATEMENT):
            raise BadInput("a witness or a false statement needs the `printed` claim; else give another `severity`")
        if not (isinstance(self.original, str) and isinstance(self.replacement, str)):
            raise BadInput("an erratum's `original` and `replacement` must be text")


@dataclass(frozen=True, eq=False)
class Note(Stated):
    """A remark on something that is no error. The claim `shown_by` must check out.

    >>> Note("the bound is not sharp", shown_by=Claim("2 < e")).shown_by.says
    '2 < e'
    """

    shown_by: Stated

    def __post_init__(self) -> None:
        super().__post_init__()
        if not isinstance(self.shown_by, Stated):
            raise BadInput("a note's `shown_by` must be a claim")


@dataclass(frozen=True, eq=False)
class Unchecked(Stated):
    """A step that no machine here has checked, and why.

    >>> Unchecked("the limit exists", reason="monotone convergence").reason
    'monotone convergence'
    """

    reason: str


@dataclass(frozen=True, eq=False)
class Formal(Stated):
    """A closed statement of the Coq development's Statements.v. Only a run that builds its proof proves it.

    >>> Formal("the search algorithm is optimal", statement="search_optimal").statement
    'search_optimal'
    """

    statement: str


@dataclass(frozen=True, eq=False)
class Tested(Stated):
    body: Callable[..., Iterable[Comparison]]
    given: Mapping[str, SearchStrategy[object]]
    weight: int = 1


@dataclass(frozen=True, eq=False)
class Computed(Stated):
    body: Callable[[], Iterable[Claim]]
    slow: bool


def home_of(claim: Stated) -> Mapping[str, object]:
    """The globals of the module that made the claim."""
    return claim._home


def backing_of(claim: Stated) -> Stated | None:
    """The claim without which an erratum or a note does not stand."""
    return claim.correction if isinstance(claim, Erratum) else claim.shown_by if isinstance(claim, Note) else None


def is_slow(claim: Stated) -> bool:
    return isinstance(claim, Computed) and claim.slow


def conditions_of(claim: Claim) -> list[str]:
    return [claim.where] if isinstance(claim.where, str) else list(claim.where)


def statement_of(claim: Claim, own_conditions: bool = False) -> Statement:
    """A claim about arbitrary functions gives what it says of their examples."""
    if claim.functions:
        return about_functions(claim).for_the_examples()[0]
    return Statement.read(claim.says, conditions_of(claim), claim.let, own_conditions)


def about_functions(claim: Claim) -> AboutFunctions:
    return AboutFunctions.read(claim.says, conditions_of(claim), claim.let, claim.functions)


def _to_the_end(results: Iterable[object]) -> Generator[object, None, None]:
    if (yield from cast("Generator[object, None, object]", results)) is not None:
        raise BadInput("its function returns something after it has yielded; `yield` that too")


def yielded(results: object, kind: type[T], examples: str) -> Iterator[T]:
    """What a claim's body gave, which must be a stream of one kind of thing."""
    for index, result in enumerate(_to_the_end(results) if isinstance(results, Iterable) else [None]):
        if index == limits.YIELDS:
            raise OverLimit(f"its function is past the limit of {limits.YIELDS:,} things yielded")
        if not isinstance(result, kind):
            raise BadInput(f"its function must `yield` {examples}")
        yield result


def tested(
    says: str,
    given: Mapping[str, SearchStrategy[object]],
    *,
    source: str = "",
    place: str = "",
    uses: Sequence[Stated] = (),
    weight: Exact = 1,
) -> Callable[[Callable[..., Iterable[Comparison]]], Tested]:
    """Makes a claim of a function that yields comparisons. Hypothesis draws its arguments from `given`.

    Each example counts as `weight` of those that a run asks for, so that a costly test draws fewer. A function that
    yields anything else raises `BadInput` when the claim is run.

    >>> from bidprofile.claims import at_most
    >>> from bidprofile.strategies import fractions
    >>> @tested("squares shrink", {"x": fractions(0, 1)})
    ... def shrinking(x):
    ...     yield at_most(x * x, x)
    """
    each = as_whole(weight, "the weight", 1, limits.EXAMPLES)
    return lambda body: Tested(says, body, given, each, source=source, place=place, uses=uses)


def computed(
    says: str, *, source: str = "", place: str = "", uses: Sequence[Stated] = (), slow: bool = False
) -> Callable[[Callable[[], Iterable[Claim]]], Computed]:
    """Makes one claim of a function that yields finitely many. It is proved if they all are.

    A slow one runs only with `verify --band`, or when it is asked for by id. Raises `BadInput` if `says` is not text.

    >>> @computed("three small cubes")
    ... def cubes():
    ...     yield from (Claim(f"{n}^3 < 30") for n in (1, 2, 3))
    """
    if not isinstance(says, str):
        raise BadInput('write @computed("what it says"), with its brackets')
    return lambda body: Computed(says, body, slow, source=source, place=place, uses=uses)
