"""The entry point: errors become one line and an exit status."""

import sys
from collections.abc import Sequence

from bidprofile.cli.process import complain, guarded
from bidprofile.cli.status import BAD_INPUT, DONE, INTERRUPTED, NOT_DECIDED, PIPE_CLOSED
from bidprofile.errors import BadInput, Stopped, Undecided


def _dispatch(arguments: list[str]) -> int:
    # To Typer, -h would also be an option inside -chi(s). It is a formula only in a table over h.
    if not any(argument.removeprefix("--over=").replace(" ", "").startswith("h=") for argument in arguments):
        arguments = ["--help" if argument == "-h" else argument for argument in arguments]
    # Importing Typer takes longer than all the rest of `eval`, so its two plain forms go round it.
    match arguments:
        case ["eval", expression] if not expression.startswith("--"):
            from bidprofile.values.functions import evaluate

            print(evaluate(expression))
        case ["eval", expression, "--digits", n] if n.isdecimal() and len(n) < 10 and expression[:2] != "--":
            from bidprofile.values.functions import evaluate

            print(evaluate(expression, int(n)))
        case _:
            from bidprofile.cli.app import run

            return run(arguments)
    return DONE


def main(arguments: Sequence[str] | None = None) -> int:
    status = None
    try:
        with guarded():
            status = _dispatch(list(sys.argv[1:] if arguments is None else arguments))
            sys.stdout.flush()
            return status
    except Stopped as stop:  # a verdict stands though no one reads it
        return status if status is not None and stop.status == PIPE_CLOSED else stop.status
    except KeyboardInterrupt:
        return INTERRUPTED
    except (BadInput, OSError) as error:
        complain(error)
        return BAD_INPUT
    except Undecided as error:
        complain(error)
        return NOT_DECIDED
    except Exception as error:  # Python's own status for this is 1, which would mean refuted
        import traceback

        place = traceback.extract_tb(error.__traceback__)[-1]
        complain(f"internal error, {type(error).__name__} in {place.name} at line {place.lineno}: {error}")
        return NOT_DECIDED
