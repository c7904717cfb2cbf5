"""The subcommands, as one Typer application."""

from typing import Annotated

import typer

import bidprofile
from bidprofile.cli import bounds, claims, curves, designs, numbers, plans, publishing, rentals
from bidprofile.cli.status import DONE
from bidprofile.errors import BadInput

app = typer.Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)

_MAY_START_WITH_MINUS = {"ignore_unknown_options": True}
app.command("eval", context_settings=_MAY_START_WITH_MINUS)(numbers.eval_)
app.command(context_settings=_MAY_START_WITH_MINUS)(numbers.table)
app.command()(numbers.derive)
app.command()(claims.verify)
app.command(context_settings=_MAY_START_WITH_MINUS)(claims.check)
app.command()(curves.tradeoff)
app.command()(designs.design)
app.command()(designs.frontier)
plans.plan.command("ski-rental")(rentals.ski_rental)
app.add_typer(plans.plan, name="plan")
app.command()(curves.cost)
app.command()(bounds.lower_bound)
app.command()(numbers.audit)
app.command()(publishing.plot)
app.command()(publishing.report)


@app.callback(invoke_without_command=True)
def _overview(
    context: typer.Context, version: Annotated[bool, typer.Option("--version", help="Print the version.")] = False
) -> None:
    """Certified numbers, checked claims and runnable algorithms for the paper
    "Optimal Learning-Augmented Algorithm for Online Bidding".

    Exit status: 0 done or proved, 1 refuted or wrong, 2 bad input, 3 not decided.
    """
    if version or context.invoked_subcommand is None:
        print(bidprofile.__version__ if version else context.get_help())
        raise typer.Exit(DONE)


def run(arguments: list[str]) -> int:
    try:
        return app(arguments, prog_name="bidprofile", standalone_mode=False) or DONE
    except typer.TyperException as error:
        raise BadInput(error.format_message()) from None
