"""A table whose cells are known already, because its format marks them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field


@dataclass
class Block:
    name: str
    """How a message refers to it."""
    records: list[tuple[int, str]] = field(default_factory=list)
    """Each row's line or number in the file, and its cells with tabs between them."""
    floats: set[tuple[int, int]] = field(default_factory=set)
    """The cells, by line and column, that were stored as floats and so may have lost their last zeros."""
    has_header: bool = True
    blank: list[int] = field(default_factory=list)
    """The lines of rows that have nothing in them."""

    def add(self, line: int, cells: Sequence[str]) -> None:
        if any(cells):
            self.records.append((line, "\t".join(" ".join(cell.replace('"', "'").split()) for cell in cells)))
        else:
            self.blank.append(line)
