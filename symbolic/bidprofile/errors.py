"""The two ways in which a call declines to answer."""


class BadInput(ValueError):
    """The request is wrong. The message is one line that names the cause."""


class Undefined(BadInput):
    """An expression has no value at the given point."""


class OverLimit(BadInput):
    """The request is past one of the limits in `bidprofile.limits`."""


class Undecided(ArithmeticError):
    """The answer could not be certified. The message gives what is known."""


def quoted(text: object, width: int = 60) -> str:
    """A user's text, made short and printable enough for a one-line message."""
    shown = str(text)
    return repr(shown if len(shown) <= width else shown[: width - 1] + "…")
