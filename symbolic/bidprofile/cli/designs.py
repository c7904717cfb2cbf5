"""`design` and `frontier`."""

import json
import sys
from collections.abc import Iterator
from contextlib import redirect_stdout
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from bidprofile.arithmetic.rounding import rounded_text, spelled
from bidprofile.cli.curves import ProblemName
from bidprofile.cli.status import DONE, NOT_DECIDED
from bidprofile.cli.terminal import (
    Encoding,
    Json,
    TablePosition,
    assignments,
    is_standard_output,
    print_table,
    with_progress,
)
from bidprofile.errors import BadInput
from bidprofile.files import require_writable

if TYPE_CHECKING:
    from bidprofile.designed.strategy import Design

Gap = Annotated[str, typer.Option(help="The most that (achieved − at_least)/achieved may be.")]


def _gap(found: "Design") -> str:

    return rounded_text(found.gap, 3, "up")


def _as_json(found: "Design") -> str:

    figures = {
        "robustness": spelled(found.robustness),
        "achieved": str(found.achieved),
        "at_least": str(found.at_least),
    }
    rest = {
        "gap": _gap(found),
        "met": found.met,
        "scores": [score._asdict() for score in found.scores],
        "notes": found.notes,
    }
    return json.dumps({"format": "bidprofile-design-summary/1", "problem": found.problem, **figures, **rest})


def _print(found: "Design", gap: str) -> None:
    from bidprofile.designed import wording
    from bidprofile.designed.strategy import checked_of

    request = checked_of(found).request
    ceiling = f"robustness {spelled(found.robustness)} for {wording.targets(request)}"
    print(f"With {ceiling}, the {wording.objective(request)}:")
    print(f"  this strategy  at most  {found.achieved}\n  any strategy   at least {found.at_least}")
    missed = "" if found.met else f" That does not meet the gap of {gap}."
    print(f"Both are proved, and the gap is at most {_gap(found)}.{missed}\n")
    columns = [
        "strategy",
        "robustness",
        "ratio",
        *["fit: earlier rows", "score: later rows"] * bool(found.scores[0].on_later),
    ]
    rows = [
        [name, f"{robustness:.5g}", *(f"≈ {ratio:.3f}" for ratio in ratios if ratio)]
        for name, robustness, *ratios in found.scores
    ]
    print_table(columns, rows)
    for note in found.notes:
        print(note)


def design(
    problem: ProblemName,
    robustness: Annotated[str, typer.Option(help="The ratio to guarantee for every target.")],
    within: Annotated[
        str | None, typer.Option(help="LOW:HIGH, a range of target/prediction. Minimise the worst ratio.")
    ] = None,
    lognormal: Annotated[
        str | None, typer.Option(help="The σ of ln(target/prediction). Minimise the mean ratio.")
    ] = None,
    median: Annotated[str | None, typer.Option(help="The log-normal's median, if it is not 1.")] = None,
    values: Annotated[
        str | None, typer.Option(help="Values of target/prediction with weights, as in 1:0.7,2:0.3.")
    ] = None,
    history: Annotated[Path | None, typer.Option(help="A table of past runs, the oldest first.")] = None,
    actual: Annotated[str | None, typer.Option(help="The history's column of true targets.")] = None,
    predicted: Annotated[str | None, typer.Option(help="Its column of predictions, if it has one.")] = None,
    only: Annotated[list[str] | None, typer.Option(help="Keep the rows with COLUMN=VALUE. May repeat.")] = None,
    encoding: Encoding = None,
    table: TablePosition = None,
    smallest: Annotated[str | None, typer.Option(help="The least possible target/prediction.")] = None,
    largest: Annotated[str | None, typer.Option(help="The greatest possible target/prediction.")] = None,
    gap: Gap = "1e-3",
    seconds: Annotated[str, typer.Option(help="Stop refining after this time.")] = "300",
    output: Annotated[
        Path | None, typer.Option(help="Write the strategy with its bound, for `plan` and `verify`.")
    ] = None,
    as_json: Json = False,
) -> None:
    """Find the best strategy for a prediction with known errors, and prove that it is."""
    from bidprofile.designing import design as designing

    if output and not is_standard_output(output):
        require_writable(output)
        if history and history.exists() and output.exists() and output.samefile(history):
            raise BadInput(f"the output would take the place of the history, {history}")
    found = designing.design(
        problem,
        robustness,
        within=within,
        lognormal=lognormal,
        median=median,
        values=values,
        history=history,
        actual=actual,
        predicted=predicted,
        only=assignments("--only", only, "status=1"),
        encoding=encoding,
        table=table,
        smallest=smallest,
        largest=largest,
        gap=gap,
        seconds=seconds,
        progress=lambda ticks, total: with_progress(ticks, total, "designing"),
    )
    if is_standard_output(output):
        print(found.certificate, end="")
    elif output:
        found.save(output)
    with redirect_stdout(sys.stderr if is_standard_output(output) else sys.stdout):
        if as_json:
            print(_as_json(found))
        else:
            _print(found, gap)
    raise typer.Exit(DONE if found.met else NOT_DECIDED)


def frontier(
    problem: ProblemName,
    robustness: Annotated[str | None, typer.Option(help="Values, as for table's --over.")] = None,
    tolerance: Annotated[str, typer.Option(help="Values of h, for the range 1:h.")] = "1,1.5,2,4,10",
    gap: Gap = "1e-3",
    format: Annotated[str | None, typer.Option(help="As for table.")] = None,
    output: Annotated[Path | None, typer.Option(help="Write to this file. Its ending gives the format.")] = None,
) -> None:
    """Bounds on the best worst ratio, as the range of errors grows."""
    from bidprofile.designing.frontier import points
    from bidprofile.tables import formats

    met = True

    def rows() -> Iterator[list[str]]:
        nonlocal met
        for labels, found in points(
            problem, robustness, tolerance, gap, lambda items, n: with_progress(items, n, "designing")
        ):
            met &= found.met
            yield [*labels, str(found.at_least), str(found.achieved)]

    header = ["robustness", "tolerance", "at_least", "achieved"]
    if output and not is_standard_output(output):
        formats.write(output, format, header, rows())
    else:
        sys.stdout.write("".join(formats.lines(format or "text", header, rows())))
    raise typer.Exit(DONE if met else NOT_DECIDED)
