"""A claim of any kind, as a reader is shown it."""

from __future__ import annotations

from collections.abc import Mapping

from bidprofile.claims import wording
from bidprofile.claims.kinds import Claim, Erratum, Stated, Tested, conditions_of, home_of
from bidprofile.errors import BadInput
from bidprofile.expressions.tokens import plain_name


def text_of(claim: Stated) -> str:
    return (
        wording.text(claim.says, conditions_of(claim), claim.let, claim.functions)
        if isinstance(claim, Claim)
        else claim.says
    )


def printed_as(erratum: Erratum) -> str:
    """Beside a quotation, the refuted claim is only the checker's own form of it."""
    return "refuted in the form" if erratum.original else "as printed"


def letters_of(claim: Stated) -> dict[str, str]:
    """What the module's `LETTERS` says of the claim's variables and functions, or of the arguments that it draws."""
    meanings = home_of(claim).get("LETTERS", {})
    if not isinstance(meanings, Mapping) or not all(isinstance(t, str) for pair in meanings.items() for t in pair):
        raise BadInput("`LETTERS` must map names to text")
    known = {plain_name(name): meaning for name, meaning in meanings.items()}
    return {name: known[name] for name in names_in(claim) if name in known}


def names_in(claim: Stated) -> list[str]:
    if isinstance(claim, Erratum) and claim.printed:
        return names_in(claim.printed)
    if isinstance(claim, Claim):
        return wording.names(claim.says, conditions_of(claim), claim.let, claim.functions)
    return list(claim.given) if isinstance(claim, Tested) else []


def formulas_of(claim: Stated) -> list[tuple[str, str]]:
    if isinstance(claim, Erratum) and claim.printed:
        return [(words or printed_as(claim), latex) for words, latex in formulas_of(claim.printed)]
    return (
        wording.formulas(claim.says, conditions_of(claim), claim.let, claim.functions)
        if isinstance(claim, Claim)
        else []
    )
