"""Cells that passed through floats, which add digits that mean nothing and drop zeros that do."""

from __future__ import annotations

import re
from collections.abc import Sequence
from decimal import Decimal

_SAVETXT = re.compile(r"-?[0-9]\.[0-9]{18}e[-+][0-9]{2,3}")
FLOAT_DIGITS = 15
"""A float keeps so many."""


def is_from_savetxt(cell: str) -> bool:
    """Whether it is a float as NumPy writes one by default."""
    return _SAVETXT.fullmatch(cell) is not None and f"{float(cell):.18e}" == cell


def with_zeros(column: Sequence[str]) -> list[str]:
    """Each cell with the zeros that it would have if the column had one number of places, or one of digits."""
    values = [Decimal(cell).normalize() for cell in column]
    shapes = [(len(value.as_tuple().digits), -int(value.as_tuple().exponent)) for value in values]
    most_digits, most_places = (max(part) for part in zip(*shapes, strict=True)) if shapes else (0, 0)
    padded = []
    for value, (digits, places) in zip(values, shapes, strict=True):
        more = max(0, min(min(most_digits, FLOAT_DIGITS) - digits, most_places - places))
        padded.append(format(value, f".{digits + more - 1}e"))
    return padded
