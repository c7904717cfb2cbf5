"""Checks that a development proves its statements, from the axioms of the standard reals alone."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path

from bidprofile.formal.building import LOGICAL_NAME, Rejected, Workshop, workshop
from bidprofile.progress import Progress, silently

AXIOMS = (
    "ClassicalDedekindReals.sig_not_dec",
    "ClassicalDedekindReals.sig_forall_dec",
    "FunctionalExtensionality.functional_extensionality_dep",
    "Classical_Prop.classic",
)
_CLOSED_STATEMENT = re.compile(r"^\s*Definition\s+(\w+)\s*:\s*Prop\s*:=", re.MULTILINE)
_NO_ASSUMPTIONS = "Closed under the global context"


@dataclass(frozen=True)
class Outcome:
    """The development is accepted or rejected whole."""

    version: str
    failure: str = ""
    warnings: tuple[str, ...] = ()


def shipped_sources() -> Path:
    """In a wheel the sources are inside the package of proofs, and in a checkout beside it."""
    package = find_spec("bidprofile_proofs")
    assert package and package.origin
    inside = Path(package.origin).with_name("formal")
    return inside if inside.is_dir() else inside.parent.with_name("formal")


def _check_theorems(shop: Workshop, statements: Sequence[str]) -> None:
    """Nothing of the development is imported, so none of its names can stand in for a statement's."""
    lines = [f"From {LOGICAL_NAME} Require Statements Main."]
    for name in statements:
        lines.append(f"Definition {name} : {LOGICAL_NAME}.Statements.{name} := {LOGICAL_NAME}.Main.{name}_holds.")
    lines += [f"Definition everything := ({', '.join(statements)}).", "Print Assumptions everything.", ""]
    printed = shop.compile("TheoremsChecked.v", "\n".join(lines))
    # An entry starts at the margin, and its type goes on over indented lines.
    entries = [line for line in printed.splitlines() if line[:1].strip() and line not in ("Axioms:", _NO_ASSUMPTIONS)]
    if not entries and _NO_ASSUMPTIONS not in printed:
        raise Rejected("Coq did not list the assumptions")
    if extra := [entry for entry in entries if entry.split()[0] not in AXIOMS]:
        raise Rejected(f"the theorems assume more than the four axioms of the reals: {extra[0]}")


def _recheck(shop: Workshop, files: Sequence[str]) -> None:
    """coqchk replays our compiled files in a separate kernel, and lists by full name all that is unproved.

    So an admitted lemma is found though no theorem uses it, or though it has the name of an allowed axiom.
    """
    modules = [f"{LOGICAL_NAME}.{file.removesuffix('.v').replace('/', '.')}" for file in files]
    done = shop.run("coqchk", "-silent", "-o", *(word for module in modules for word in ("-norec", module)))
    _, found, summary = (done.stdout + done.stderr).partition("CONTEXT SUMMARY")
    if not found:
        raise Rejected("coqchk gave no summary")
    if unproved := re.findall(rf"(?<![\w.]){LOGICAL_NAME}\.\S+", summary):
        raise Rejected(f"{unproved[0]} is admitted, assumed, or exempt from one of the kernel's checks")


def check_development(sources: Path, statements: Sequence[str], progress: Progress = silently) -> Outcome:
    """For each of these statements x, and each other closed one of Statements.v, Main.v must prove x_holds : x."""
    with workshop(sources) as shop:
        files, failure = shop.sources(), ""
        try:
            if missing := [file for file in ("Statements.v", "Main.v") if file not in files]:
                raise Rejected(f"{missing[0]} is missing")
            stated = _CLOSED_STATEMENT.findall((shop.folder / "Statements.v").read_text(encoding="utf-8"))
            list(progress(shop.build(files), len(files)))
            _check_theorems(shop, list(dict.fromkeys([*statements, *stated])))
            _recheck(shop, files)
        except Rejected as error:
            failure = str(error)
        return Outcome(shop.version(), failure, tuple(shop.warnings))
