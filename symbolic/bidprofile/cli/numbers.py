"""`eval`, `table`, `derive` and `audit`."""

import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

import typer

from bidprofile.arithmetic.precision import DEFAULT_DIGITS
from bidprofile.cli.process import complain, writes_unicode
from bidprofile.cli.status import DONE, FAILED, NOT_DECIDED
from bidprofile.cli.terminal import (
    Digits,
    Encoding,
    Jobs,
    TablePosition,
    assignments,
    is_standard_output,
    with_progress,
)
from bidprofile.errors import BadInput, quoted

_ENGINES = {"arb": [True], "mpmath": [False], "both": [True, False]}
Engine = Annotated[str, typer.Option(help="arb, which certifies; mpmath, which does not; or both.")]


def _certified(engine: str) -> list[bool]:
    if engine.lower() not in _ENGINES:
        raise BadInput(f"unknown engine {quoted(engine)}; choose from {', '.join(_ENGINES)}")
    return _ENGINES[engine.lower()]


def eval_(
    expression: Annotated[str, typer.Argument(help='For example "G(0.8, -2.5)".')],
    digits: Digits = DEFAULT_DIGITS,
    at: Annotated[list[str] | None, typer.Option(help="A variable's value, as in s=0.8. May repeat.")] = None,
    engine: Engine = "arb",
) -> None:
    """Print a value, every digit correctly rounded."""
    from bidprofile.expressions.inputs import as_digits, as_formula, as_tree
    from bidprofile.expressions.spelling import variable_names
    from bidprofile.values.certified import certified_value
    from bidprofile.values.formulas import closed

    given = assignments("--at", at, "s=0.8")
    values = dict(zip(variable_names(given), map(as_tree, given.values()), strict=True))
    tree = closed(as_formula(expression, values), values)
    for certified in _certified(engine):
        if certified:
            print(certified_value(tree, digits))
        else:
            from bidprofile.tables.formats import NOT_CERTIFIED
            from bidprofile.values.uncertified import Uncertified

            print(Uncertified(as_digits(digits), tree.input_bits()).text(tree) + NOT_CERTIFIED)


def table(
    expressions: Annotated[list[str], typer.Argument(help="One column each.")],
    over: Annotated[list[str] | None, typer.Option(help="s=0.1:1:0.1 or x=-3,-1/2. May repeat.")] = None,
    digits: Digits = DEFAULT_DIGITS,
    format: Annotated[str | None, typer.Option(help="text, csv, json, markdown, latex or xlsx.")] = None,
    output: Annotated[Path | None, typer.Option(help="Write to this file. Its ending gives the format.")] = None,
    jobs: Jobs = 1,
    engine: Engine = "arb",
) -> None:
    """Print a table of certified values."""
    import shutil
    import tempfile

    from bidprofile.cli.workers import workers
    from bidprofile.tables import formats
    from bidprofile.tables import table as tables

    axes, engines = assignments("--over", over, "s=0.1:1:0.1 or x=-3,-1/2"), _certified(engine)
    columns = [expression for expression in expressions for _ in engines]
    undecided = 0

    def counted(rows: tables.Table) -> Iterator[list[str]]:
        nonlocal undecided
        for row in with_progress(rows, len(rows), "rows"):
            undecided += any(map(tables.is_undecided, row[len(axes) :]))
            yield row

    output = None if is_standard_output(output) else output
    with workers(jobs) as pool:
        rows = tables.table(columns, axes, digits, pool, certified=engines * len(expressions))
        header = rows.header if output or writes_unicode() else tables.plain_header(rows)
        if output:
            formats.write(output, format, header, counted(rows))
        elif len(rows) > 1_000:
            sys.stdout.writelines(formats.lines(format or "text", header, counted(rows)))
        else:  # held back, so that a bad row leaves no half table behind
            with tempfile.TemporaryFile("w+", encoding="utf-8") as held:
                held.writelines(formats.lines(format or "text", header, counted(rows)))
                held.seek(0)
                shutil.copyfileobj(held, sys.stdout)
    if undecided:
        complain(f"{undecided} of the rows have a cell that is undecided")
        raise typer.Exit(NOT_DECIDED)


def derive(
    name: Annotated[str | None, typer.Argument(help="bidding, search, yao, asymptotics, pieces or tolerance.")] = None,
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
    file: Annotated[Path, typer.Argument(help="A table with formulas in its header: text, LaTeX, JSON or xlsx.")],
    encoding: Encoding = None,
    columns: Annotated[str | None, typer.Option(help='The header, if the file has none: "x,G(0.5, x)".')] = None,
    table: TablePosition = None,
) -> None:
    """Check each value of a table against the certified one."""
    from bidprofile.tables import audit as audits

    result = audits.audit(
        file, encoding, lambda rows, total: with_progress(rows, total, "rows"), columns=columns, table=table
    )
    for line in (*result.wrong, *result.undecided):
        print(line)
    if result.ignored_columns:
        print(f"not checked, being no formulas: {', '.join(map(quoted, result.ignored_columns))}")
    if result.ignored_tables:
        print(f"not checked, having no formula in a header: {', '.join(result.ignored_tables)}")
    others = {"undecided": len(result.undecided), "empty": result.blank}
    rest = "".join(f"; {count} {kind}" for kind, count in others.items() if count)
    print(f"{len(result.wrong)} of {result.checked} cells are wrong{rest}")
    raise typer.Exit(FAILED if result.wrong else NOT_DECIDED if result.undecided else DONE)
