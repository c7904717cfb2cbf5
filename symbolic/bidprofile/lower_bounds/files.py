"""Certificates on disk."""

from __future__ import annotations

from pathlib import Path

from bidprofile.errors import BadInput
from bidprofile.files import read_bytes
from bidprofile.lower_bounds import checker


def check_certificate(path: str | Path) -> checker.Checked:
    """Run the exact checker on a file. `.proved` says whether its weights prove its claim."""
    try:
        return checker.check(read_bytes(path, checker.MOST_BYTES))
    except checker.Malformed as error:
        raise BadInput(f"{path}: {error}") from None
