"""`eval`, `table`, `derive` and `audit`."""

import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

import typer

from bidprofile.arithmetic.precision import DEFAULT_DIGITS
from bidprofile.cli.process import complain, writes_unicode
from bidprofile.cli.status import DONE, FAILED, NOT_DECIDED
from bidprofile.cli.terminal import Digits, Jobs, is_standard_output, with_progress
from bidprofile.errors import BadInput, quoted


def eval_(
    expression: Annotated[str, typer.Argument(help='For example "G(0.8, -2.5)".')], digits: Digits = DEFAULT_DIGITS
) -> None:
    """Print a value, every digit correctly rounded."""
    from bidprofile.values.functions import evaluate

    print(evaluate(expression, digits))


def table(
    expressions: Annotated[list[str], typer.Argument(help="One column each.")],
    over: Annotated[list[str] | None, typer.Option(help="s=0.1:1:0.1 or x=-3,-1/2. May repeat.")] = None,
    digits: Digits = DEFAULT_DIGITS,
    format: Annotated[str | None, typer.Option(help="text, csv, json, markdown or latex.")] = None,
    output: Annotated[Path | None, typer.Option(help="Write to this file. Its ending gives the format.")] = None,
    jobs: Jobs = 1,
) -> None:
    """Print a table of certified values."""
    import shutil
    import tempfile

    from bidprofile.cli.workers import workers
    from bidprofile.files import replacing
    from bidprofile.tables import formats
    from bidprofile.tables import table as tables

    axes: dict[str, str] = {}
    for option in over or []:
        name, equals, values = (part.strip() for part in option.partition("="))
        if not equals or name in axes:
            cause = "names a variable twice" if equals else "needs the form s=0.1:1:0.1 or x=-3,-1/2"
            raise BadInput(f"--over {quoted(option)} {cause}")
        axes[name] = values
    undecided = 0

    def counted(rows: tables.Table) -> Iterator[list[str]]:
        nonlocal undecided
        for row in with_progress(rows, len(rows), "rows"):
            undecided += any(map(tables.is_undecided, row[len(axes) :]))
            yield row

    output = None if is_standard_output(output) else output
    with workers(jobs) as pool:
        rows = tables.table(expressions, axes, digits, pool)
        header = rows.header if output or writes_unicode() else tables.plain_header(rows)
        lines = formats.lines(format or formats.for_file(output), header, counted(rows))
        if output:
            with replacing(output) as scratch, scratch.open("w", encoding="utf-8") as file:
                file.writelines(lines)
        elif len(rows) > 1_000:
            sys.stdout.writelines(lines)
        else:  # held back, so that a bad row leaves no half table behind
            with tempfile.TemporaryFile("w+", encoding="utf-8") as held:
                held.writelines(lines)
                held.seek(0)
                shutil.copyfileobj(held, sys.stdout)
    if undecided:
        complain(f"{undecided} of the rows have a cell that is undecided")
        raise typer.Exit(NOT_DECIDED)


def derive(
    name: Annotated[str | None, typer.Argument(help="bidding, search, yao, asymptotics or pieces.")] = None,
    order: Annotated[int | None, typer.Option(help="Last power of a series, or unit intervals.")] = None,
    latex: Annotated[bool, typer.Option("--latex", help="Print LaTeX.")] = False,
) -> None:
    """Derive the closed forms with SymPy, step by step. Without a name, all of them."""
    from bidprofile.derivations import catalogue

    # Among all the derivations, an order applies to the series alone.
    orders = {name: order} if name else dict.fromkeys(catalogue.DERIVATIONS) | {"asymptotics": order}
    derivations = [catalogue.derive(*request) for request in orders.items()]
    print("\n\n".join(d.latex() if latex else str(d) for d in derivations))


def audit(
    file: Annotated[Path, typer.Argument(help="A table whose header has variables and formulas.")],
    encoding: Annotated[str | None, typer.Option(help="For a legacy code page, such as cp1253.")] = None,
) -> None:
    """Check each value of a table against the certified one."""
    from bidprofile.tables import audit as audits

    result = audits.audit(file, encoding, lambda rows, total: with_progress(rows, total, "rows"))
    for line in (*result.wrong, *result.undecided):
        print(line)
    if result.ignored_columns:
        print(f"not checked, being no formulas: {', '.join(map(quoted, result.ignored_columns))}")
    others = {"undecided": len(result.undecided), "empty": result.blank}
    rest = "".join(f"; {count} {kind}" for kind, count in others.items() if count)
    print(f"{len(result.wrong)} of {result.checked} cells are wrong{rest}")
    raise typer.Exit(FAILED if result.wrong else NOT_DECIDED if result.undecided else DONE)
