"""The entry point: errors become one line and an exit status."""

import io
import os
import sys
from collections.abc import Sequence

from bidprofile.cli.status import BAD_INPUT, DONE, FAILED, NOT_DECIDED
from bidprofile.errors import BadInput, Undecided


def _dispatch(arguments: list[str]) -> int:
    # Importing Typer takes longer than all the rest of `eval`, so its two plain forms go round it.
    match arguments:
        case ["eval", expression] if not expression.startswith("--"):
            from bidprofile.expressions.values import evaluate

            print(evaluate(expression))
        case ["eval", expression, "--digits", n] if n.isdecimal() and len(n) < 10 and expression[:2] != "--":
            from bidprofile.expressions.values import evaluate

            print(evaluate(expression, int(n)))
        case _:
            from bidprofile.cli.app import run

            return run(arguments)
    return DONE


def _fail(message: object, status: int) -> int:
    print("bidprofile:", " ".join(str(message).split()), file=sys.stderr)
    return status


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        status = _dispatch(list(sys.argv[1:] if arguments is None else arguments))
        sys.stdout.flush()
    except BadInput as error:
        return _fail(error, BAD_INPUT)
    except Undecided as error:
        return _fail(error, NOT_DECIDED)
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return FAILED
    return status
