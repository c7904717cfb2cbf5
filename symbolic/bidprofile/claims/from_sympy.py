"""A claim's parts as text, where some were given in SymPy."""

from __future__ import annotations

from collections.abc import Mapping, Set
from typing import Any

from bidprofile.errors import BadInput
from bidprofile.expressions.inputs import comes_from, is_series


def as_texts(says: Any, where: Any, let: Any) -> tuple[Any, Any, Any]:
    """A symbol's declared sign becomes a condition. What is neither text nor SymPy's is left for the caller."""
    if isinstance(says, bool):
        raise BadInput("Python has already reduced this claim to True or False; for == between formulas use sympy.Eq")
    listed = list(where) if is_series(where) or isinstance(where, Set) else [where]
    pairs = list(let.items()) if isinstance(let, Mapping) else []
    given = [part for part in (says, *listed, *(part for pair in pairs for part in pair)) if comes_from(part, "sympy")]
    if not given:
        return says, listed if is_series(where) else where, let
    from bidprofile.expressions.sympy_trees import as_text, assumed, refuse_twins

    def text(part: Any) -> Any:
        return as_text(part) if comes_from(part, "sympy") else part

    refuse_twins(*given)
    # A condition that a symbol's own declaration implies has become True.
    conditions = [text(part) for part in listed if not (comes_from(part, "sympy") and part == True)]  # noqa: E712
    return text(says), [*conditions, *assumed(given)], {text(name): text(value) for name, value in pairs}
