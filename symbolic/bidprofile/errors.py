"""The ways in which a call ends without an answer."""


class BadInput(ValueError):
    """The request is wrong. The message is one line that names the cause.

    >>> from bidprofile import rho
    >>> rho(2)
    Traceback (most recent call last):
    bidprofile.errors.Undefined: s = 2 is out of range: rho needs 0 < s <= 1
    """


class Undefined(BadInput):
    """An expression has no value at the given point."""


class UnknownName(BadInput):
    """A name is neither a variable nor one of the language's."""


class OverLimit(BadInput):
    """The request is past one of the limits in `bidprofile.limits`."""


class Undecided(ArithmeticError):
    """The answer could not be certified. The message gives what is known.

    >>> from bidprofile import evaluate
    >>> evaluate("rho(1) - e")  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    bidprofile.errors.Undecided: cannot decide 30 digits; the value lies in ...
    """


class Rejected(Exception):
    """The kernel does not accept a step of a proof."""


class Stopped(BaseException):
    """The process must end with this status. Like an interrupt, it passes every handler of errors."""

    def __init__(self, status: int) -> None:
        super().__init__(status)
        self.status = status


def quoted(text: object, width: int = 60) -> str:
    """A user's text, made short and printable enough for a one-line message."""
    try:
        shown = str(text)
    except ValueError:  # Python will not print an integer of thousands of digits
        return "a very long number"
    return repr(shown if len(shown) <= width else shown[: width - 1] + "…")
