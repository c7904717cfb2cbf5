"""Reading users' files within a limit, and writing files whole or not at all."""

from __future__ import annotations

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from bidprofile.errors import BadInput, OverLimit


def _check_path(path: object) -> None:
    if not isinstance(path, str | os.PathLike):
        raise BadInput(f"expected the path of a file, not {type(path).__name__}")
    if "\0" in str(path):
        raise BadInput("a path cannot hold a null character")


def read_bytes(path: str | Path, most: int) -> bytes:
    _check_path(path)
    try:
        with open(path, "rb") as file:
            data = file.read(most + 1)
    except OSError as error:
        raise BadInput(f"cannot read {path}: {error.strerror}") from None
    if len(data) > most:
        raise OverLimit(f"{path} is past the size limit of {most >> 20} MiB")
    return data


def without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
    """For reading JSON. Otherwise a file could show a person one value, and the program another."""
    if len(dict(pairs)) < len(pairs):
        raise ValueError("a key is given twice")
    return dict(pairs)


@contextmanager
def replacing(path: str | Path) -> Iterator[Path]:
    """A scratch file that takes the place of `path` if the block succeeds."""
    _check_path(path)
    target = Path(os.path.realpath(path))
    if target.exists() and not target.is_file():
        raise BadInput(f"cannot write {path}: it is not a regular file")
    scratch = target.with_name(f".{os.getpid()}.{target.name}")
    try:
        scratch.touch()
        yield scratch
        if target.exists():
            shutil.copymode(target, scratch)
        scratch.replace(target)
    except OSError as error:
        raise BadInput(f"cannot write {path}: {error.strerror}") from None
    finally:
        if os.path.lexists(scratch):
            scratch.unlink()


def require_writable(path: str | Path) -> None:
    """Before long work, whose result would otherwise be lost."""
    target = Path(os.path.realpath(path))
    if (
        not os.access(target.parent, os.W_OK)
        or not target.parent.is_dir()
        or (target.exists() and not target.is_file())
    ):
        raise BadInput(f"cannot write {path}: it must be a regular file, in a folder that exists and can be written")


def write_text(path: str | Path, text: str) -> None:
    with replacing(path) as scratch:
        scratch.write_text(text, encoding="utf-8")


def make_directory(path: str | Path) -> Path:
    if str(path) == "-":
        raise BadInput("this writes several files, so it needs a directory and not -")
    try:
        Path(path).mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise BadInput(f"cannot make the directory {path}: {error.strerror}") from None
    return Path(path)
