"""The paper's steps, in order, each with the ids of the claims that stand for it."""

from __future__ import annotations

import re
import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from importlib.resources import files
from typing import Any

from bidprofile.claims.kinds import Stated, home_of

PAPER = "bidprofile_proofs"

_SHORT = {"thm": "theorem", "lem": "lemma", "cor": "corollary", "def": "definition", "rem": "remark"}
_SHORT |= {"rmk": "remark", "fig": "figure", "app": "appendix", "sec": "section", "§": "section"}
_PARTS = {"states": "statement", "proof": "proof, step {} of {}", "text": "step {} of {}", "shows": "", "coq": "in Coq"}


def is_the_papers(claim: Stated) -> bool:
    return str(home_of(claim).get("__name__")).startswith(f"{PAPER}.")


def plain(name: str) -> str:
    """What two spellings of one name share: "Thm. 6" and "theorem6", or a label with and without its \\ref."""
    name = re.sub(r"^\\\w*(?:ref|label)\{(.*)\}$", r"\1", name.strip()).lower()
    name = re.sub(r"^(\w{3}|§)(?![a-z:_])", lambda word: _SHORT.get(word[0], word[0]), name)
    return re.sub(r"[\s_().~-]", "", name)


@dataclass(frozen=True)
class Step:
    """`less` says in what way its claims fall short of it. A figure's item and a Coq theorem are not `counted`."""

    source: str
    place: str
    names: tuple[str, ...]
    claims: tuple[str, ...]
    less: str
    counted: bool


@dataclass(frozen=True)
class Passage:
    """A statement with its proof, a definition, a figure, or a section's own argument."""

    names: tuple[str, ...]
    """Its own, its label, and those of the sections that hold it."""
    steps: tuple[Step, ...]
    is_main: bool


def _steps(source: str, table: Mapping[str, Any]) -> Iterator[Step]:
    title = f"{source} ({table['label']})" if "label" in table else source
    for part, position in _PARTS.items():
        for index, step in enumerate(rows := table.get(part, [])):
            names = tuple(step.get("names", ()))
            where = ", ".join(filter(None, [title, position.format(index + 1, len(rows))]))
            place = where + f" ({', '.join(names)})" * bool(names) + f": {step['is']}"
            claims = tuple(key if "." in key else f"{table['module']}.{key}" for key in step["by"].split())
            yield Step(source, place, names, claims, step.get("less", ""), part not in ("shows", "coq"))


@dataclass(frozen=True)
class Outline:
    passages: dict[str, Passage]
    sections: dict[str, str]
    """The name of each section that has a label, by that label."""

    @cached_property
    def steps(self) -> list[Step]:
        return [step for passage in self.passages.values() for step in passage.steps]

    @cached_property
    def steps_by_claim(self) -> dict[str, list[Step]]:
        found: dict[str, list[Step]] = {}
        for step in self.steps:
            for key in step.claims:
                found.setdefault(key, []).append(step)
        return found

    @property
    def names(self) -> set[str]:
        lists = [*(passage.names for passage in self.passages.values()), *(step.names for step in self.steps)]
        return {*self.sections, *self.sections.values()}.union(*lists)

    def select(self, query: str) -> list[Step]:
        by_label = {plain(label): name for label, name in self.sections.items()}
        wanted = plain(by_label.get(plain(query), query))
        return [
            step
            for passage in self.passages.values()
            for step in passage.steps
            if wanted in map(plain, (*passage.names, *step.names))
        ]


@cache
def of_the_paper() -> Outline:
    data = tomllib.loads((files(PAPER) / "outline.toml").read_text("utf-8"))
    sections, passages = data.pop("sections"), {}
    for source, table in data.items():
        holders = [name for section in table.get("in", []) for name in (section, section.partition(".")[0])]
        names = (source, *filter(None, [table.get("label")]), *holders)
        passages[source] = Passage(names, tuple(_steps(source, table)), table.get("main", False))
    return Outline(passages, sections)
