"""Finding claims: in a package by its name, or in a user's file."""

from __future__ import annotations

import codecs
import difflib
import importlib
import pkgutil
import re
import sys
import traceback
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import Any

from bidprofile.claims.kinds import Erratum, Stated
from bidprofile.errors import BadInput, quoted
from bidprofile.files import read_bytes

PAPER = "bidprofile_proofs"
_MOST_BYTES = 4 << 20


@dataclass(frozen=True)
class Heading:
    """A statement of the paper, in a few words and as a formula."""

    source: str
    title: str
    latex: str = ""


@dataclass(frozen=True)
class Entry:
    id: str
    source: str
    claim: Stated
    uses: tuple[str, ...]


def _named(home: Mapping[str, Any]) -> Iterator[tuple[str, Stated]]:
    """The claims that a module holds in its own names, or in lists and dictionaries under them."""
    for name, value in list(home.items()):
        members: Iterable[tuple[object, object]] = [(None, value)]
        if isinstance(value, list | tuple | dict) and not name.startswith("__"):
            members = value.items() if isinstance(value, dict) else enumerate(value)
        yield from ((name if k is None else f"{name}[{k}]", v) for k, v in members if isinstance(v, Stated))


@dataclass
class Ledger:
    """Claims by id. Each comes after all that it uses."""

    entries: dict[str, Entry] = field(default_factory=dict)
    headings: dict[str, Heading] = field(default_factory=dict)
    _ids: dict[Stated, str] = field(default_factory=dict)

    def add(self, claim: Stated, fallback: str = "claim") -> str:
        if claim not in self._ids:
            home = claim._home
            name = next((name for name, value in _named(home) if value is claim), fallback)
            module = str(home.get("__name__", "claims")).rpartition(".")[2]
            parts = [*claim.uses, *([claim.correction] if isinstance(claim, Erratum) else [])]
            uses = tuple(self.add(part, f"{name}_part{index + 1}") for index, part in enumerate(parts))
            key = f"{module}.{name}"
            while key in self.entries:
                key += "'"
            self.entries[key] = Entry(key, claim.source or str(home.get("SOURCE", module)), claim, uses)
            self._ids[claim] = key
        return self._ids[claim]

    def add_module(self, home: Mapping[str, Any]) -> list[str]:
        return list(dict.fromkeys(self.add(claim, name) for name, claim in _named(home)))

    def closure(self, ids: Iterable[str]) -> list[str]:
        """These claims and all that they rest on, in the ledger's order."""
        wanted = set(ids)
        for entry in reversed(self.entries.values()):
            if entry.id in wanted:
                wanted.update(entry.uses)
        return [key for key in self.entries if key in wanted]

    def select(self, query: str) -> list[str]:
        """The claims with this source or id. "Figure 1" takes in "Figure 1(b)"."""

        def plain(text: str) -> str:
            return re.sub(r"[\s_-]", "", text).lower()

        def matches(entry: Entry) -> bool:
            return plain(query) in map(plain, (entry.id, entry.source, entry.source.partition("(")[0]))

        if found := [entry.id for entry in self.entries.values() if matches(entry)]:
            return found
        known = {name for entry in self.entries.values() for name in (entry.id, entry.source)}
        nearest = "".join(f"; did you mean {name!r}?" for name in difflib.get_close_matches(query[:80], known, 1))
        raise BadInput(f"{quoted(query)} is no claim, statement or file{nearest}")


def describe_error(error: BaseException, file: str) -> str:
    """An exception from a claims file, with the last line of that file that it passed through."""
    lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == file]
    return f"{file}{f', line {lines[-1]}' if lines else ''}: {type(error).__name__}: {error}"


def _run_file(path: Path) -> ModuleType:
    """A claims file is a Python program that its owner asked to run."""
    data = read_bytes(path, _MOST_BYTES)
    module = ModuleType(f"_bidprofile_files.{path.stem.replace('.', '_')}")
    module.__file__ = str(path)
    sys.modules[module.__name__] = module
    sys.path.insert(0, str(path.parent))
    try:
        wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        exec(compile(data.decode("utf-16") if wide else data, str(path), "exec", dont_inherit=True), vars(module))
    except (Exception, SystemExit) as error:
        raise BadInput(describe_error(error, str(path))) from None
    finally:
        sys.path.remove(str(path.parent))
    return module


def _add_package(ledger: Ledger, name: str) -> None:
    package = importlib.import_module(name)
    ledger.headings.update((heading.source, heading) for heading in package.HEADINGS)
    for found in pkgutil.iter_modules(package.__path__):
        ledger.add_module(vars(importlib.import_module(f"{name}.{found.name}")))


def is_claims_file(target: str) -> bool:
    return target.lower().endswith(".py")


def load(targets: tuple[str, ...]) -> tuple[Ledger, list[str]]:
    """The ledger, and the ids that the targets ask for. No target means the whole paper."""
    ledger, chosen = Ledger(), []
    if not targets or not all(map(is_claims_file, targets)):
        _add_package(ledger, PAPER)
    for target in filter(is_claims_file, targets):
        if not (found := ledger.add_module(vars(_run_file(Path(target))))):
            raise BadInput(f"{target} defines no claims")
        chosen += found
    chosen += [key for target in targets if not is_claims_file(target) for key in ledger.select(target)]
    return ledger, list(dict.fromkeys(chosen if targets else ledger.entries))


load_once = cache(load)
"""For worker processes, which find each claim again by its id."""
