"""What every command needs of its process: output that can fail, and signals."""

from __future__ import annotations

import codecs
import io
import os
import signal
import sys
import threading
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, redirect_stdout, suppress
from typing import Any, TextIO

from bidprofile.cli.status import PIPE_CLOSED
from bidprofile.errors import BadInput, Stopped

_SIGNALS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]
_IN_ASCII = {"─": "-", "−": "-", "–": "-", "—": "-", "×": "*", "·": ".", "≤": "<=", "≥": ">=", "≠": "!=", "≈": "~"}
_IN_ASCII |= {"→": "->", "∞": "inf", "∫": "integral", "′": "'", "±": "+/-", "₊": "_+", "₋": "_-", "λ": "lambda"}


def _spelled(character: str) -> str:
    if character in _IN_ASCII:
        return _IN_ASCII[character]
    words, plain = unicodedata.name(character, "").split(), unicodedata.normalize("NFKC", character)
    if words[:1] == ["GREEK"]:
        return words[-1].capitalize() if character.isupper() else words[-1].lower()
    mark = {"<super>": "^", "<sub>": "_"}.get(unicodedata.decomposition(character).partition(" ")[0], "")
    if plain == character:
        return character.encode("ascii", "backslashreplace").decode()
    return mark + "".join(part if part.isascii() else _spelled(part) for part in plain)


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(map(_spelled, error.object[error.start : error.end])), error.end


codecs.register_error("bidprofile.spell", _spell_out)


def writes_unicode() -> bool:
    return "utf" in (getattr(sys.stdout, "encoding", None) or "utf-8").lower()


def _discard(stream: TextIO) -> None:
    """Send a failed stream nowhere. Python would flush it again as it exits, and report that too."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


class _Output:
    """Standard output, with its failures named. Typer would take a closed pipe for exit status 1."""

    def __init__(self, stream: Any, failures: list[BaseException] | None = None) -> None:
        self._stream, self._failures = stream, [] if failures is None else failures

    def __getattr__(self, name: str) -> Any:
        found = getattr(self._stream, name)
        return _Output(found, self._failures) if name == "buffer" else found

    def _attempt(self, action: Callable[..., Any], *arguments: Any) -> Any:
        """A failure is raised again at each later use, since a library may have swallowed it."""
        try:
            if not self._failures:
                return action(*arguments)
        except OSError as error:
            with suppress(OSError, ValueError):
                _discard(self._stream)
            named = BadInput(f"cannot write the output: {error.strerror}")
            self._failures.append(Stopped(PIPE_CLOSED) if isinstance(error, BrokenPipeError) else named)
        raise self._failures[0]

    def write(self, data: str | bytes) -> Any:
        return self._attempt(self._stream.write, data)

    def writelines(self, lines: Iterable[str]) -> None:
        for line in lines:
            self.write(line)

    def flush(self) -> None:
        self._attempt(self._stream.flush)


def _stop(number: int, _: object) -> None:
    raise Stopped(128 + number)


@contextmanager
def guarded() -> Iterator[None]:
    """Inside, a signal to end unwinds the stack, so that scratch files are removed and workers stopped."""
    if sys.stdout is None:
        raise BadInput("cannot write the output: it is closed")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="bidprofile.spell")
    is_main = threading.current_thread() is threading.main_thread()
    ours = [number for number in _SIGNALS if is_main and signal.getsignal(number) == signal.SIG_DFL]
    output: Any = _Output(sys.stdout)
    try:
        for number in ours:
            signal.signal(number, _stop)
        with redirect_stdout(output):
            yield
    finally:
        for number in ours:
            signal.signal(number, signal.SIG_DFL)


def complain(message: object) -> None:
    """One line on standard error. If that is closed or full, the exit status must still get out."""
    try:
        if sys.stderr is not None:
            print("bidprofile:", " ".join(str(message).split()), file=sys.stderr, flush=True)
    except OSError:
        _discard(sys.stderr)
