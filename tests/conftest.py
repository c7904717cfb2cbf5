from dataclasses import dataclass

import mpmath
import pytest
from hypothesis import settings

from bidprofile.cli.main import main

settings.register_profile("suite", deadline=None, derandomize=True, database=None, max_examples=40)
settings.load_profile("suite")


@dataclass
class Ran:
    status: int
    out: str
    err: str

    def refused(self, cause):
        """The contract for bad input: exit 2, no result, and one line that names the cause."""
        return (self.status, self.out, self.err.count("\n")) == (2, "", 1) and cause in self.err


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        status = main([str(argument) for argument in arguments])
        return Ran(status, *capsys.readouterr())

    return run


@pytest.fixture
def mp():
    """mpmath at 120 digits, for expected values."""
    with mpmath.workdps(120):
        yield mpmath.mp
