"""`plot` and `report`."""

import json
import shlex
import sys
from pathlib import Path
from typing import Annotated

import typer

from bidprofile.cli.claims import Coq, Examples, Seed, Workers, run_ledger, status_of
from bidprofile.cli.terminal import StrategyFile, is_standard_output, with_progress
from bidprofile.errors import BadInput, quoted
from bidprofile.files import make_directory, replacing, write_text

_NAMES = "figure1a, figure1b, figure2, excursion, iterates, cost, cost-search, gap, frontier, or all but the last."


def plot(
    name: Annotated[str, typer.Argument(help=_NAMES)] = "all",
    output: Annotated[Path | None, typer.Option(help="A file, or for all a directory.")] = None,
    format: Annotated[str | None, typer.Option(help="png, svg, pdf, or dat for pgfplots.")] = None,
    s: Annotated[str | None, typer.Option("--s", help="Draw this s only.")] = None,
    strategy: StrategyFile = None,
) -> None:
    """Draw a figure. The file's ending gives its format."""
    from bidprofile.plots import gallery

    ending = output.suffix[1:] if output and name != "all" else ""
    kind = (format or ending or "png").lower()
    if kind not in gallery.FORMATS or (ending and ending.lower() != kind):
        raise BadInput(f"cannot write {quoted(output or kind)}: choose one format of {', '.join(gallery.FORMATS)}")
    if name == "all":
        directory = make_directory(output or "figures")
        paths = {figure: directory / f"{figure}.{kind}" for figure in gallery.GALLERY}
    else:
        paths = {name: output or Path(f"{name}.{kind}")}
    for figure, path in with_progress(paths.items(), len(paths), "figures"):
        picture = gallery.render(
            gallery.draw(figure, s if name != "all" or gallery.GALLERY[figure][2] != [None] else None, strategy), kind
        )
        if is_standard_output(path):
            sys.stdout.buffer.write(picture)
            return
        with replacing(path) as scratch:
            scratch.write_bytes(picture)
        print(path)


def report(
    output: Annotated[Path, typer.Option(help="The directory for index.html and ledger.json.")],
    targets: Annotated[list[str] | None, typer.Argument(help="As for verify. The default is the paper.")] = None,
    band: Annotated[bool, typer.Option("--band", help="Add the slow bands of lower bounds.")] = False,
    formal: Coq = False,
    examples: Examples = None,
    seed: Seed = 0,
    jobs: Workers = None,
) -> None:
    """Run the ledger, and write what it found as a page that works offline."""
    from bidprofile.claims.record import record_of
    from bidprofile.report.page import page

    directory = make_directory(output)
    run = run_ledger(targets or [], jobs, examples=examples, seed=seed, slow=band, formal=formal)
    record = record_of(run)
    options = [
        "--examples",
        str(record.effort.examples),
        "--seed",
        str(seed),
        *["--band"] * band,
        *["--formal"] * formal,
    ]
    write_text(
        directory / "index.html",
        page(record, shlex.join(["bidprofile", "report", *(targets or []), *options, "--output", "DIR"])),
    )
    write_text(directory / "ledger.json", json.dumps(run.as_json(), indent=1) + "\n")
    print(directory / "index.html")
    raise typer.Exit(status_of(record))
