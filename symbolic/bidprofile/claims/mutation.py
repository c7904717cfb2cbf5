"""Shows that a check can fail: perturb its claim, and see the perturbed form refuted."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import islice

from bidprofile.arithmetic.bounds import Bounds
from bidprofile.claims.checking import at_witness
from bidprofile.claims.comparisons import Comparison
from bidprofile.claims.effort import Effort
from bidprofile.claims.kinds import Claim, Computed, Erratum, Stated, Tested, conditions_of, statement_of
from bidprofile.claims.sampling import sample_objects
from bidprofile.errors import BadInput
from bidprofile.prover.decide import decide

_TRIES = 3
_BUDGET = 1_000
_NUMBER = re.compile(r"(?<![\w.])[0-9]*\.?[0-9]+(?:e[-+]?[0-9]+)?")
_SIGN = re.compile(r"(?<![0-9]e)[-+−]")
_RELATION = re.compile(r"[<>=!]=|[<>=≤≥≠]")
_REVERSED = {"<": ">=", "<=": ">", "≤": ">", ">": "<=", ">=": "<", "≥": "<", "!=": "==", "≠": "=="}


def _rewrites(text: str, pattern: re.Pattern[str], change: Callable[[str], str]) -> Iterator[str]:
    for match in pattern.finditer(text):
        yield text[: match.start()] + change(match.group()) + text[match.end() :]


def _wider(claim: Claim) -> Iterator[Claim]:
    conditions = [part for text in conditions_of(claim) for part in re.split(r"\band\b", text)]
    for index, text in enumerate(conditions):
        sides, links = _RELATION.split(text), _RELATION.findall(text)
        rising = links[0][0] in "<≤"
        for end, outwards in ((-1, "+" if rising else "-"), (0, "-" if rising else "+")):
            moved = list(sides)
            moved[end] = f" ({sides[end].strip()}) {outwards} 1/2 "
            widened = "".join(side + link for side, link in zip(moved, [*links, ""], strict=True)).strip()
            yield replace(claim, where=[*conditions[:index], widened, *conditions[index + 1 :]])


def _mutants(claim: Claim) -> dict[str, Iterator[Claim]]:
    def saying(texts: Iterator[str]) -> Iterator[Claim]:
        return (replace(claim, says=text) for text in texts)

    def constants() -> Iterator[str]:
        yield from islice(_rewrites(claim.says, _NUMBER, lambda n: f"({n} + 1/10)"), 1)
        yield from (f"{claim.says} {sign} 1/10" for sign in "+-")

    return {
        "constant": saying(constants()),
        "sign": saying(_rewrites(claim.says, _SIGN, lambda sign: "-" if sign == "+" else "+")),
        "direction": saying(_rewrites(claim.says, _RELATION, lambda op: _REVERSED.get(op, "!="))),
        "domain": _wider(claim),
    }


def _refuted(mutant: Claim) -> bool:
    """A mutant that is merely undefined somewhere shows nothing about the claim."""
    outcome = decide(statement_of(mutant), _BUDGET)
    return outcome.accepted is not None and outcome.is_refuted and outcome.accepted[0].false_need is None


def _scalar(claim: Claim, disturbs: Callable[[Claim], bool]) -> dict[str, str]:
    found = {}
    for kind, mutants in _mutants(claim).items():
        for mutant in islice(mutants, _TRIES):
            try:
                if disturbs(mutant):
                    found[kind] = ", ".join(conditions_of(mutant)) if kind == "domain" else mutant.says
                    break
            except BadInput:
                continue
    return found


def _scaled(bounds: Bounds, factor: Fraction) -> Bounds:
    return Bounds(*sorted(end * factor for end in bounds))


_PERTURBED: dict[str, tuple[str, Callable[[Comparison], Comparison]]] = {
    "constant": ("right sides × 0.9", lambda c: replace(c, right=_scaled(c.right, Fraction(9, 10)), sign=None)),
    "sign": ("right sides negated", lambda c: replace(c, right=_scaled(c.right, Fraction(-1)), sign=None)),
    "direction": ("sides exchanged", lambda c: replace(c, left=c.right, right=c.left, sign=c.sign and -c.sign)),
}


def disturbances(claim: Stated, effort: Effort) -> dict[str, str] | None:
    """For each kind of perturbation, a form that was refuted. None if the claim has nothing of its own to check."""
    if isinstance(claim, Claim):
        return _scalar(claim, _refuted)
    if isinstance(claim, Computed):
        return next((_scalar(part, _refuted) for part in claim.body()), {})
    if isinstance(claim, Erratum) and claim.printed:
        # It says "false at the witness", so a mutant that is true there refutes it.
        return _scalar(claim.printed, lambda mutant: at_witness(statement_of(mutant), claim).is_proved)
    if isinstance(claim, Tested):
        seen = sample_objects(claim, min(effort.examples, 10), effort.seed).comparisons
        return {
            kind: words
            for kind, (words, perturb) in _PERTURBED.items()
            if any(perturb(comparison).outcome() is False for comparison in seen)
        }
    return None
