"""The derivations by name."""

import difflib
from collections.abc import Callable

from bidprofile.derivations.asymptotics import asymptotics
from bidprofile.derivations.bidding import bidding
from bidprofile.derivations.pieces import pieces
from bidprofile.derivations.search import search
from bidprofile.derivations.steps import Derivation
from bidprofile.derivations.yao import yao
from bidprofile.errors import BadInput, OverLimit, quoted

DERIVATIONS: dict[str, tuple[Callable[..., Derivation], range | None]] = {
    "bidding": (bidding, None),
    "search": (search, None),
    "yao": (yao, None),
    "asymptotics": (asymptotics, range(201)),
    "pieces": (pieces, range(1, 7)),
}


def derive(name: str, order: int | None = None) -> Derivation:
    """One of "bidding", "search", "yao", "asymptotics" and "pieces".

    `order` is the last power of δ for "asymptotics", and the number of unit intervals for "pieces".

    >>> derive("asymptotics", order=1)["search"]
    4*delta/9 + 7/3 + 2/delta
    """
    if name not in DERIVATIONS:
        nearest = "".join(f"did you mean {near}? " for near in difflib.get_close_matches(str(name), DERIVATIONS, 1))
        raise BadInput(f"unknown derivation {quoted(name)}; {nearest}choose from {', '.join(DERIVATIONS)}")
    compute, orders = DERIVATIONS[name]
    if order is None:
        return compute()
    if orders is None:
        raise BadInput(f"{name} takes no order; asymptotics and pieces do")
    if order not in orders:
        raise OverLimit(f"the order of {name} must be from {orders[0]} to {orders[-1]}")
    return compute(order)
