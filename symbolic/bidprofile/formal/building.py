"""Compiles a Coq development in a scratch folder."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

from bidprofile import limits
from bidprofile.errors import Undecided

LOGICAL_NAME = "Bidprofile"
_INSTALL = (
    "on Debian or Ubuntu, run: apt-get install coq libcoq-coquelicot (tried with Coq 8.16.1 and Coquelicot 3.2.0)"
)


class Rejected(Exception):
    """Coq does not accept the development. The message says where."""


class Workshop:
    """A copy of the sources, and Coq's programs to run on it."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.warnings: list[str] = []
        self._running: set[subprocess.Popen[str]] = set()

    def run(self, program: str, *arguments: str) -> subprocess.CompletedProcess[str]:
        command = [program, "-Q", ".", LOGICAL_NAME, *arguments]
        with subprocess.Popen(
            command,
            cwd=self.folder,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            errors="replace",
        ) as process:
            self._running.add(process)
            try:
                output, errors = process.communicate(timeout=limits.COQ_SECONDS)
            except subprocess.TimeoutExpired:
                raise Undecided(f"{program} did not finish {arguments[-1]} in {limits.COQ_SECONDS} seconds") from None
            finally:
                process.kill()
                self._running.discard(process)
        if process.returncode < 0:
            raise Undecided(f"{program} was stopped by signal {-process.returncode}")
        if process.returncode:
            raise Rejected(" ".join((errors or output).split())[-500:])
        return subprocess.CompletedProcess(command, 0, output, errors)

    def compile(self, file: str, text: str | None = None) -> str:
        """Compile a file of the development, or a new one with this text. Gives what Coq printed."""
        if text is not None:
            (self.folder / file).write_text(text, encoding="utf-8")
        done = self.run("coqc", "-q", file)
        self.warnings += [done.stderr] * bool(done.stderr.strip())
        return done.stdout

    def sources(self) -> list[str]:
        return sorted(path.relative_to(self.folder).as_posix() for path in self.folder.rglob("*.v"))

    def _imports(self, files: Sequence[str]) -> dict[str, list[str]]:
        """What these files import from the development, and so on."""
        known = {}
        for line in self.run("coqdep", *self.sources()).stdout.splitlines():
            made, _, needed = (re.findall(r"(?:\./)?(\S+\.v)o\b", part) for part in line.partition(":"))
            if made:
                known[made[0]] = needed
        found, pending = {}, list(files)
        while pending:
            if (file := pending.pop()) not in found:
                found[file] = [needed for needed in known[file] if needed in known]
                pending += found[file]
        return found

    def build(self, files: Sequence[str]) -> Iterator[str]:
        """Compile these files and their imports, several at a time. Gives each as it is done."""
        order = TopologicalSorter(self._imports(files))
        try:
            order.prepare()
        except CycleError as error:
            raise Rejected(f"these files import one another: {', '.join(error.args[1])}") from None
        started: dict[Future[str], str] = {}
        pool = ThreadPoolExecutor(min(os.cpu_count() or 1, 8))
        try:
            while order.is_active():
                started |= {pool.submit(self.compile, file): file for file in order.get_ready()}
                for future in wait(started, return_when=FIRST_COMPLETED).done:
                    future.result()
                    order.done(file := started.pop(future))
                    yield file
        finally:
            pool.shutdown(wait=False, cancel_futures=True)
            for process in list(self._running):
                process.kill()
            pool.shutdown()

    def version(self) -> str:
        return self.run("coqc", "-print-version").stdout.split()[0]


@contextmanager
def workshop(sources: Path) -> Iterator[Workshop]:
    """Raises `Undecided` if Coq or Coquelicot is missing. Only .v files are copied, so nothing stale is trusted."""
    if missing := [program for program in ("coqc", "coqdep", "coqchk") if not shutil.which(program)]:
        raise Undecided(f"the formal proofs need Coq, and {missing[0]} is not installed; {_INSTALL}")
    with tempfile.TemporaryDirectory(prefix="bidprofile-") as scratch:
        probe, shop = Workshop(Path(scratch)), Workshop(Path(scratch, "build"))
        try:
            probe.compile("Probe.v", "From Coquelicot Require Rcomplements.\n")
        except Rejected:
            raise Undecided(
                f"the formal proofs need the library Coquelicot, which Coq does not find; {_INSTALL}"
            ) from None
        shop.folder.mkdir()
        for path in sources.rglob("*.v"):
            copy = shop.folder / path.relative_to(sources)
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, copy)
        yield shop
