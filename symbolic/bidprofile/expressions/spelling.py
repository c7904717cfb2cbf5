"""Which names a variable may have, and what a misspelt name may have meant."""

from __future__ import annotations

from collections.abc import Collection, Iterable

from bidprofile.errors import BadInput, UnknownName, quoted
from bidprofile.expressions.names import ALIASES, CONSTANTS, SPELLABLE
from bidprofile.expressions.tokens import plain_name

ELEMENTARY = ("exp", "log", "sqrt", "abs")
INFINITIES = ("inf", "oo", "Inf", "infty", "infinity", "Infinity")
_LOOK_ALIKES = {"е": "e", "Е": "e", "Ε": "e", "п": "pi"}
"""Cyrillic and Greek letters that pass for a constant."""


def same_letters(name: str) -> str | None:
    """The name of the language that this one is, but for capitals and underscores."""
    letters = name.lower().replace("_", "")
    spellings = {**{known: known for known in SPELLABLE}, **ALIASES}
    return next((known for text, known in spellings.items() if text.lower().replace("_", "") == letters), None)


def constant_near(name: str) -> str | None:
    """The constant that a variable's name is one slip from, as E is from e, and s_k from s_K."""
    import difflib

    meant = _LOOK_ALIKES.get(name) or same_letters(name)
    meant = meant or next(
        iter(difflib.get_close_matches(name[:40].lower(), [c for c in CONSTANTS if len(c) > 3], 1, 0.8)), None
    )
    return meant if meant in CONSTANTS else None


def unknown_name(name: str, variables: Collection[str]) -> BadInput:
    import difflib

    known = {candidate.lower(): candidate for candidate in [*SPELLABLE, *variables]}
    nearest = difflib.get_close_matches(name[:40].lower(), known, 1, 0.5)
    if name in INFINITIES:
        hint = "a value must be finite"
    elif name in SPELLABLE:
        hint = "as a variable it needs values or bounds, and as a function it needs its arguments"
    elif meant := constant_near(name):
        hint = f"did you mean {meant}?"
    elif len(name) == 1 and name.lower() not in known:
        hint = "a variable needs its values"
    else:
        hint = f"did you mean {known[nearest[0]]}?" if nearest else f"known names: {' '.join(known.values())}"
    return UnknownName(f"unknown name {quoted(name)}; {hint}")


def variable_names(names: Iterable[str]) -> list[str]:
    """The names that a user chose, as the parser will spell them."""
    plain = [plain_name(name) for name in names]
    for name in plain:
        if ALIASES.get(name, name) in (*CONSTANTS, *ELEMENTARY, "diff", "integral", "inf"):
            raise BadInput(f"{quoted(name)} cannot name a variable: it is a function or a constant")
        if plain.count(name) > 1:
            raise BadInput(f"the variable {name} is named twice")
    return plain
