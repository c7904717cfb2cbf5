"""`lower-bound`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from bidprofile.arithmetic.rounding import rounded_text, spelled
from bidprofile.cli.status import NOT_DECIDED
from bidprofile.cli.terminal import is_standard_output, with_progress
from bidprofile.errors import BadInput, Undecided


def _one(robustness: str, gap: str, output: Path | None) -> None:
    from bidprofile.lower_bounds.finder import lower_bound

    bound = lower_bound(robustness, gap)
    lines = [
        f"Consistency of a searcher with robustness {spelled(bound.robustness)}",
        f"  the paper's algorithm    {bound.algorithm}",
        f"  certified lower bound    {spelled(bound.consistency_at_least)}",
        f"  Theorem 24's bound       {bound.theorem_24}",
        f"The gap is at most {rounded_text(bound.gap, 3, 'up')} of consistency − 1, with {bound.nodes:,} nodes.",
    ]
    if not bound.met:
        lines.append(f"That does not meet the gap of {gap}. The bound above is still proved.")
    if is_standard_output(output):
        print(bound.certificate, end="")
    elif output:
        bound.save(output)
    print(*lines, sep="\n", file=sys.stderr if is_standard_output(output) else sys.stdout)
    if not bound.met:
        raise typer.Exit(NOT_DECIDED)


def _band(band: str, gap: str, output: Path | None) -> None:
    from bidprofile.files import make_directory
    from bidprofile.lower_bounds.band import pieces_of_band
    from bidprofile.prover.decide import decide
    from bidprofile.prover.statement import Statement

    low, colon, high = band.partition(":")
    if not colon:
        raise BadInput("write the band as LOW:HIGH, such as 4.7:100")
    count = 0
    for count, piece in enumerate(with_progress(pieces_of_band(low, high, gap), None, "certificates"), 1):
        if not decide(Statement.read(piece.says, [piece.where])).is_proved:
            raise Undecided(f"could not prove {piece.says} for {piece.where}")
        if output:
            piece.bound.save(make_directory(output) / f"bound-{count:04}.json")
    print(f"proved, by {count} certificates: for every robustness from {low} to {high}, no randomized strategy")
    print(f"beats the algorithm's consistency − 1 by more than a fraction {gap} of it")


def lower_bound(
    robustness: Annotated[str | None, typer.Option(help="The searcher's robustness, from 4.5912 up.")] = None,
    band: Annotated[str | None, typer.Option(help="LOW:HIGH. Cover this whole range of robustness.")] = None,
    gap: Annotated[str, typer.Option(help="Relative to the algorithm's consistency − 1.")] = "1e-4",
    output: Annotated[Path | None, typer.Option(help="The certificate's file, or a band's directory.")] = None,
) -> None:
    """Find and check a certificate that no search strategy does much better than the paper's."""
    if robustness is not None and band is None:
        _one(robustness, gap, output)
    elif band is not None and robustness is None:
        _band(band, gap, output)
    else:
        raise BadInput("give one of --robustness and --band")
