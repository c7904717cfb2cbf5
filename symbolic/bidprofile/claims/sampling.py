"""Hypothesis runs: over the domain of an inequality, and over generated objects."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

import hypothesis
from hypothesis import strategies as st

from bidprofile.arithmetic.precision import working
from bidprofile.claims.comparisons import BITS, Comparison
from bidprofile.claims.kinds import Tested, yielded
from bidprofile.errors import Undecided
from bidprofile.prover import points
from bidprofile.prover.decide import sampler
from bidprofile.prover.statement import Statement

_NEAR_ZERO = st.integers(1, 30).map(lambda k: Fraction(1, 10**k))
_THOUSANDTHS = st.integers(0, 1000).map(lambda k: Fraction((k + 500) % 1001, 1000))
UNIT = st.one_of(_THOUSANDTHS, _NEAR_ZERO, _NEAR_ZERO.map(lambda u: 1 - u))


@dataclass
class Tally:
    decided: int = 0
    undecided: int = 0
    witness: str = ""
    comparisons: list[Comparison] = field(default_factory=list)

    def __str__(self) -> str:
        return f"{self.decided} random examples decided" + f", {self.undecided} not" * bool(self.undecided)


class _Counterexample(AssertionError):
    pass


def _run(given: Mapping[str, Any], example: Callable[[dict[str, Any]], None], count: int, seed: int) -> str:
    """The smallest counterexample that Hypothesis finds, or ""."""
    if hypothesis.currently_in_test_context():  # Hypothesis refuses to run inside a caller's own test
        return ""

    @hypothesis.seed(seed)
    @hypothesis.settings(
        max_examples=count,
        deadline=None,
        database=None,
        phases=[hypothesis.Phase.generate, hypothesis.Phase.shrink],
        suppress_health_check=list(hypothesis.HealthCheck),
        report_multiple_bugs=False,
        verbosity=hypothesis.Verbosity.quiet,
    )
    @hypothesis.given(st.fixed_dictionaries(dict(given)))
    def test(drawn: dict[str, Any]) -> None:
        example(drawn)

    try:
        test()
    except _Counterexample as failure:
        return str(failure)
    except hypothesis.errors.Unsatisfiable:
        pass
    return ""


def sample_statement(statement: Statement, count: int, seed: int) -> Tally:
    tally, place_of = Tally(), sampler(statement)

    def example(drawn: dict[str, Any]) -> None:
        place = place_of(list(drawn.values()))
        if points.in_domain(statement, place, symbolic=False):
            outcome = points.judge(statement, place, symbolic=False)
            if isinstance(outcome, points.Witness):
                raise _Counterexample(outcome)
            tally.decided += outcome
            tally.undecided += not outcome

    tally.witness = _run(dict.fromkeys(statement.variables, UNIT), example, count, seed)
    return tally


def sample_objects(claim: Tested, count: int, seed: int) -> Tally:
    tally = Tally()

    def example(drawn: dict[str, Any]) -> None:
        def failure(reason: str) -> _Counterexample:
            return _Counterexample(f"at {', '.join(f'{name} = {value!s}' for name, value in drawn.items())}: {reason}")

        try:
            with working(BITS):
                comparisons = list(yielded(claim.body(**drawn), Comparison, "at_most(…), below(…) or equal(…)"))
        except Undecided:
            comparisons = []
        except AssertionError as error:
            raise failure(f"an assertion failed {error}".strip()) from None
        outcomes = [comparison.outcome() for comparison in comparisons]
        if False in outcomes:
            raise failure(f"not {comparisons[outcomes.index(False)]}")
        if outcomes and all(outcomes):
            tally.decided += 1
            tally.comparisons += comparisons[: 1_000 - len(tally.comparisons)]
        else:
            tally.undecided += 1

    tally.witness = _run(claim.given, example, count, seed)
    return tally
