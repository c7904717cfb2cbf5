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
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cache
from itertools import count, groupby
from pathlib import Path
from types import ModuleType
from typing import cast

from bidprofile import limits
from bidprofile.claims.kinds import MADE, Erratum, Stated, backing_of, home_of
from bidprofile.claims.outline import PAPER, Outline, Step, is_the_papers, of_the_paper, plain
from bidprofile.errors import BadInput, OverLimit, Stopped, quoted
from bidprofile.files import read_bytes

_DEEPEST = 8
"""A claim in more lists than this is named by its line."""


@dataclass(frozen=True)
class Heading:
    """A statement of the paper, in a few words and as a formula.

    >>> Heading("Lemma 4", "the cost of a profile").title
    'the cost of a profile'
    """

    source: str
    title: str
    latex: str = ""


@dataclass(frozen=True)
class Entry:
    id: str
    source: str
    claim: Stated
    uses: tuple[str, ...]

    @property
    def is_the_papers(self) -> bool:
        return is_the_papers(self.claim)

    @property
    def steps(self) -> list[Step]:
        """Those of the paper that it stands for."""
        return of_the_paper().steps_by_claim.get(self.id, []) if self.is_the_papers else []

    @property
    def place(self) -> str:
        own = [step.place for step in self.steps if step.source == self.source]
        return " | ".join(own) or ", ".join(filter(None, [self.source, self.claim.place]))


def _held(name: str, value: object, seen: set[int]) -> Iterator[tuple[str, Stated]]:
    if isinstance(value, Stated):
        yield name, value
    elif isinstance(value, list | tuple | dict) and id(value) not in seen and len(seen) < _DEEPEST:
        for key, member in value.items() if isinstance(value, dict) else enumerate(value):
            if isinstance(member, Stated | list | tuple | dict):
                yield from _held(f"{name}[{key}]", member, seen | {id(value)})


def claims_of(home: Mapping[str, object]) -> dict[Stated, str]:
    """Each claim that a module holds or made, with a name. An erratum checks its own printed statement."""
    found: dict[Stated, str] = {}
    for name, value in list(home.items()):
        if isinstance(value, Stated) or not name.startswith("__"):
            for path, claim in _held(name, value, set()):
                found.setdefault(claim, path)
    made = cast("dict[Stated, int]", home.get(MADE, {}))
    everything = [*found, *made]
    parts = {part for claim in everything for part in _parts(claim)}
    for claim, line in made.items():
        if claim not in parts:  # a part is named after the claim that uses it
            found.setdefault(claim, f"line{line}")
    printed = {claim.printed for claim in everything if isinstance(claim, Erratum)}
    return {claim: name for claim, name in found.items() if claim not in printed}


def _parts(claim: Stated) -> list[Stated]:
    return [*claim.uses, *filter(None, [backing_of(claim)])]


def closure(uses: Mapping[str, Iterable[str]], ids: Iterable[str]) -> list[str]:
    """These claims and all that they rest on, in the order of `uses`, where each comes after those that it uses."""
    wanted = set(ids)
    for key in reversed(list(uses)):
        if key in wanted:
            wanted.update(uses[key])
    return [key for key in uses if key in wanted]


@dataclass
class Ledger:
    """Claims by id. Each comes after all that it uses."""

    entries: dict[str, Entry] = field(default_factory=dict)
    headings: dict[str, Heading] = field(default_factory=dict)
    outline: Outline | None = None
    """The paper's, if the paper was asked for."""
    titles: list[str] = field(default_factory=list)
    """One for each of the user's files."""
    _ids: dict[Stated, str] = field(default_factory=dict)
    _names: dict[int, dict[Stated, str]] = field(default_factory=dict)

    def add(self, claim: Stated, fallback: str = "claim", holder: Mapping[str, object] | None = None) -> str:
        """A claim that is named by its line takes the name of the `holder`, the module whose line that is."""
        if claim not in self._ids:
            home = home_of(claim)
            if id(home) not in self._names:
                self._names[id(home)] = claims_of(home)
            name = self._names[id(home)].get(claim, fallback)
            owner = holder if holder and claim not in self._names[id(home)] and fallback.startswith("line") else home
            module = str(owner.get("__name__", "claims")).rpartition(".")[2]
            uses = tuple(self.add(part, f"{name}_part{index + 1}") for index, part in enumerate(_parts(claim)))
            key, copies = f"{module}.{name}", count(2)
            while key in self.entries:
                key = f"{module}.{name}_{next(copies)}" if re.fullmatch(r"line[0-9]+", name) else key + "'"
            self.entries[key] = Entry(key, claim.source or str(home.get("SOURCE", module)), claim, uses)
            self._ids[claim] = key
        return self._ids[claim]

    def add_module(self, home: Mapping[str, object]) -> list[str]:
        return [self.add(claim, name, home) for claim, name in claims_of(home).items()]

    def closure(self, ids: Iterable[str]) -> list[str]:
        return closure({key: entry.uses for key, entry in self.entries.items()}, ids)

    def select(self, query: str) -> list[str]:
        """The claims with this id or source, or of the part of the paper that has this name or label."""
        steps = self.outline.select(query) if self.outline else []
        listed, wanted = {key for step in steps for key in step.claims}, plain(query)

        def matches(entry: Entry) -> bool:
            names = (entry.id, entry.source, entry.source.partition("(")[0])
            return entry.id in listed or wanted in map(plain, names)

        if found := [entry.id for entry in self.entries.values() if matches(entry)]:
            return found
        known = {name for entry in self.entries.values() for name in (entry.id, entry.source)}
        known |= self.outline.names if self.outline else set()
        if wanted in map(plain, known):
            raise BadInput(f"{quoted(query)} is in the paper, but has no step to check")
        nearest = "".join(f"; did you mean {name!r}?" for name in difflib.get_close_matches(query[:80], known, 1))
        raise BadInput(f"{quoted(query)} is no claim, statement, label or file{nearest}")

    def in_order(self, ids: Iterable[str]) -> list[str]:
        """Users' claims as they were written, and then the paper's in the paper's order."""
        sources = {source: index for index, source in enumerate(self.headings)}
        steps = self.outline.steps if self.outline else []
        pairs = dict.fromkeys((step.source, key) for step in steps for key in step.claims)
        positions = {pair: index for index, pair in enumerate(pairs)}

        def rank(key: str) -> tuple[int, int]:
            entry = self.entries[key]
            if not entry.is_the_papers:
                return -1, 0
            return sources.get(entry.source, len(sources)), positions.get((entry.source, key), len(positions))

        return sorted(dict.fromkeys(ids), key=rank)


def describe_error(error: BaseException, file: str) -> str:
    """An exception from a claims file, with the last line of that file that it passed through."""
    lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == file]
    return f"{file}{f', line {lines[-1]}' if lines else ''}: {type(error).__name__}: {error}"


def _run_file(path: Path) -> ModuleType:
    """A claims file is a Python program that its owner asked to run."""
    data = read_bytes(path, limits.CLAIMS_FILE_BYTES)
    module = ModuleType(f"_bidprofile_files.{path.stem.replace('.', '_')}")
    module.__file__ = str(path)
    sys.modules[module.__name__] = module
    try:
        wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        exec(compile(data.decode("utf-16") if wide else data, str(path), "exec", dont_inherit=True), vars(module))
    except (KeyboardInterrupt, Stopped):
        raise
    except BaseException as error:
        raise BadInput(describe_error(error, str(path))) from None
    return module


def add_paper(ledger: Ledger) -> None:
    package = importlib.import_module(PAPER)
    ledger.outline = of_the_paper()
    ledger.headings.update((heading.source, heading) for heading in package.HEADINGS)
    for found in pkgutil.iter_modules(package.__path__):
        ledger.add_module(vars(importlib.import_module(f"{PAPER}.{found.name}")))


@contextmanager
def _importing_from(folder: Path) -> Iterator[None]:
    """A file may import its neighbours. They are forgotten afterwards: another folder's may have the same names."""
    before = set(sys.modules)
    sys.path.insert(0, str(folder))
    try:
        yield
    finally:
        sys.path.remove(str(folder))
        for name in set(sys.modules) - before:
            top, file = name.partition(".")[0], getattr(sys.modules[name], "__file__", None) or ""
            is_neighbour = Path(file) == folder / f"{top}.py" or Path(file).is_relative_to(folder / top)
            if is_neighbour and top not in ("bidprofile", PAPER):
                del sys.modules[name]


def _add_file(ledger: Ledger, path: Path) -> list[str]:
    module = _run_file(path)
    try:
        found = ledger.add_module(vars(module))
    except RecursionError:
        raise OverLimit(f"{path} has too long a chain of claims without names; put them in a list") from None
    if not found:
        raise BadInput(f"{path} defines no claims")
    title = (module.__doc__ or "").strip().partition("\n")[0].rstrip(".")
    ledger.titles.append(title or str(vars(module).get("SOURCE") or path.name))
    return found


def is_claims_file(target: str) -> bool:
    return target.lower().endswith(".py")


def load(targets: tuple[str, ...]) -> tuple[Ledger, list[str]]:
    """The ledger, and the ids that the targets ask for. No target means the whole paper."""
    ledger, chosen = Ledger(), []
    if not targets or not all(map(is_claims_file, targets)):
        add_paper(ledger)
    files = [Path(target) for target in targets if is_claims_file(target)]
    for folder, paths in groupby(files, lambda path: path.resolve().parent):
        with _importing_from(folder):
            chosen += [key for path in paths for key in _add_file(ledger, path)]
    chosen += [key for target in targets if not is_claims_file(target) for key in ledger.select(target)]
    return ledger, ledger.in_order(chosen if targets else ledger.entries)


load_once = cache(load)
"""For worker processes, which find each claim again by its id."""
