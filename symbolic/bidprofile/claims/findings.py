"""What the check of one claim found."""

from __future__ import annotations

from dataclasses import dataclass, field

PROVED, TESTED, ERRATUM, NOT_CHECKED = "proved", "tested", "erratum", "not checked"
REFUTED, UNDECIDED, NOTE = "refuted", "undecided", "note"
STATUSES = (PROVED, TESTED, ERRATUM, NOT_CHECKED, REFUTED, UNDECIDED, NOTE)
_HOW = {"symbolic": "symbolically", "intervals": "by intervals", "coq": "by Coq"}


@dataclass(frozen=True)
class Finding:
    """`status` is one of `STATUSES`. `method` is "symbolic", "intervals" or "coq" for a proof.

    >>> from bidprofile import check
    >>> check("x < 1", "0 < x <= 1").witness
    'at x = 1: left side 1.0000000000000000000, right side 1.0000000000000000000; the two are equal'
    """

    status: str
    evidence: str
    method: str = ""
    witness: str = ""
    open_region: str = ""
    examples: int = 0
    """How many random examples were decided."""
    budget_ran_out: bool = field(default=False, repr=False)
    read_as: str = field(default="", repr=False)
    """The claim in plain text, if `check` was given it in another form."""

    def __bool__(self) -> bool:
        """True only for a proof, so that `assert check(...)` cannot pass on less."""
        return self.status == PROVED

    def __str__(self) -> str:
        return "\n".join([headline(self), *details(self)])

    def _repr_markdown_(self) -> str:
        return "  \n".join([f"**{headline(self)}**", *(f"`{line}`" for line in details(self))])


def how(finding: Finding) -> str:
    return _HOW.get(finding.method, "")


def headline(finding: Finding) -> str:
    return f"{finding.status}, {how(finding)}" if finding.method else finding.status


def details(finding: Finding) -> list[str]:
    left_open = finding.open_region and f"left open: {finding.open_region}"
    read_as = finding.read_as and f"read as: {finding.read_as}"
    return list(filter(None, [finding.witness, finding.evidence, left_open, read_as]))
