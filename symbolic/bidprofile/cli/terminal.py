"""Shared options, small tables, and progress on standard error."""

from __future__ import annotations

import os
import sys
import time
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Annotated, TypeVar

import typer

from bidprofile.errors import BadInput, quoted

T = TypeVar("T")

Digits = Annotated[int, typer.Option(help="Significant digits, up to 100,000.")]
Json = Annotated[bool, typer.Option("--json", help="Print JSON.")]
Jobs = Annotated[int, typer.Option(min=1, max=256, help="Worker processes.")]
S = Annotated[str | None, typer.Option("--s", help="The paper's parameter.")]
Robustness = Annotated[str | None, typer.Option(help="The ratio to guarantee for every target.")]
Consistency = Annotated[str | None, typer.Option(help="The ratio to guarantee if the prediction is right.")]
StrategyFile = Annotated[
    Path | None, typer.Option("--strategy", help="A file from `design`, in the place of the paper's algorithm.")
]
Encoding = Annotated[str | None, typer.Option(help="For a legacy code page, such as cp1253.")]
TablePosition = Annotated[int | None, typer.Option(help="Only this table, sheet or plot of the file, from 1.")]
Seed = Annotated[int | None, typer.Option(help="Makes the run repeatable.")]


def print_table(header: list[str], rows: list[list[str]]) -> None:
    from bidprofile.tables.formats import lines

    print("".join(lines("text", header, rows)), end="")


def with_progress(items: Iterable[T], total: int | None, label: str) -> Iterator[T]:
    """Pass the items through. On a terminal, show a bar once half a second has gone by."""
    items = iter(items)
    if sys.stderr and sys.stderr.isatty():
        start = time.monotonic()
        for done, item in enumerate(items, 1):
            yield item
            if time.monotonic() - start > 0.5:
                from rich.console import Console
                from rich.progress import Progress

                with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
                    yield from bar.track(items, total, completed=done, description=label)
    yield from items


def is_standard_output(output: Path | None) -> bool:
    """Whether `--output -` was given."""
    return str(output) == "-"


def chosen_seed(seed: int | None) -> int:
    """A run without a seed draws one, so that it can say how to repeat it."""
    return int.from_bytes(os.urandom(4)) if seed is None else seed


def assignments(flag: str, options: list[str] | None, form: str) -> dict[str, str]:
    found: dict[str, str] = {}
    for option in options or []:
        name, equals, values = (part.strip() for part in option.partition("="))
        if not equals or name in found:
            cause = f"names {name} twice" if equals else f"needs the form {form}"
            raise BadInput(f"{flag} {quoted(option)} {cause}")
        found[name] = values
    return found
