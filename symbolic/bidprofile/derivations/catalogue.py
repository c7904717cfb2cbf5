"""The derivations by name."""

import difflib
from collections.abc import Callable

from bidprofile.arithmetic.symbolic import Term
from bidprofile.derivations.asymptotics import asymptotics
from bidprofile.derivations.bidding import bidding
from bidprofile.derivations.pieces import pieces
from bidprofile.derivations.search import search
from bidprofile.derivations.steps import Derivation, in_symbols
from bidprofile.derivations.tolerance import tolerance
from bidprofile.derivations.yao import yao
from bidprofile.errors import BadInput, quoted
from bidprofile.expressions.inputs import as_whole

DERIVATIONS: dict[str, tuple[Callable[..., Derivation], range | None]] = {
    "bidding": (bidding, None),
    "search": (search, None),
    "yao": (yao, None),
    "asymptotics": (asymptotics, range(201)),
    "pieces": (pieces, range(1, 7)),
    "tolerance": (tolerance, None),
}


def derive(name: str, order: int | None = None, **symbols: Term) -> Derivation:
    """One of "bidding", "search", "yao", "asymptotics", "pieces" and "tolerance".

    `order` is the last power of δ for "asymptotics", and the number of unit intervals for "pieces".
    Keywords give your own symbols, as `s=s` does; the others are those of `bidprofile.symbols`.
    Gives the steps and the results. Raises `BadInput` for another name, or an order out of range.

    >>> derive("asymptotics", order=1)["search"]
    4*delta/9 + 7/3 + 2/delta
    """
    if not isinstance(name, str) or name not in DERIVATIONS:
        nearest = "".join(f"did you mean {near}? " for near in difflib.get_close_matches(str(name), DERIVATIONS, 1))
        raise BadInput(f"unknown derivation {quoted(name)}; {nearest}choose from {', '.join(DERIVATIONS)}")
    compute, orders = DERIVATIONS[name]
    if order is not None and orders is None:
        raise BadInput(f"{name} takes no order; asymptotics and pieces do")
    if order is None or orders is None:
        return in_symbols(compute(), symbols)
    return in_symbols(compute(as_whole(order, f"the order of {name}", orders[0], orders[-1])), symbols)
