"""Hypothesis runs: over the domain of an inequality, and over generated objects."""

from __future__ import annotations

import random
import tempfile
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, TypeVar

import hypothesis
from hypothesis import configuration
from hypothesis import strategies as st

from bidprofile.arithmetic import deadline
from bidprofile.arithmetic.precision import working
from bidprofile.claims.comparisons import BITS, Comparison, slack_of
from bidprofile.claims.kinds import Tested, yielded
from bidprofile.errors import OverLimit, Undecided
from bidprofile.expressions.printing import to_text
from bidprofile.prover.points import Sampler, Values
from bidprofile.prover.statement import Statement

T = TypeVar("T")

_FREE_SECONDS, _SECONDS_AN_EXAMPLE = 1, 0.01
_NEAR_ZERO = st.integers(1, 30).map(lambda k: Fraction(1, 10**k))
_THOUSANDTHS = st.integers(0, 1000).map(lambda k: Fraction((k + 500) % 1001, 1000))
UNIT = st.one_of(_THOUSANDTHS, _NEAR_ZERO, _NEAR_ZERO.map(lambda u: 1 - u))


@dataclass
class Tally:
    decided: int = 0
    undecided: int = 0
    empty: int = 0
    """Examples for which the claim's function compared nothing."""
    witness: str = ""
    doubt: str = ""
    """The first example that was not decided."""
    comparisons: list[Comparison] = field(default_factory=list)
    closest: Comparison | None = None
    """Of those that are said to be sharp."""

    @property
    def came_close(self) -> bool:
        return self.closest is None or _shortfall(self.closest) <= 1

    def __str__(self) -> str:
        others = {"not": self.undecided, "compared nothing": self.empty}
        counts = "".join(f", {number} {words}" for words, number in others.items() if number)
        parts = [f"{self.decided} random example{'s' * (self.decided != 1)} decided{counts}", self.doubt]
        if self.closest and self.closest.within:
            parts.append(f"the closest came within {float(slack_of(self.closest)) * 100:.2g}% of the bound")
            parts[-1] += f", and one must come within {float(self.closest.within) * 100:g}%" * (not self.came_close)
        return "; ".join(filter(None, parts))


def _shortfall(comparison: Comparison) -> Fraction:
    return slack_of(comparison) / (comparison.within or 1)


class _Counterexample(AssertionError):
    pass


@contextmanager
def _scratch_storage() -> Iterator[None]:
    """Keeps Hypothesis from leaving a directory of caches where the user works.

    Its setting belongs to the process, as flint's precision does, and the same lock guards both.
    """
    with working(BITS), tempfile.TemporaryDirectory() as scratch:
        found: Any = configuration.storage_directory(intent_to_write=False)
        configuration.set_hypothesis_home_dir(scratch)
        try:
            yield
        finally:
            configuration.set_hypothesis_home_dir(getattr(found, "path", found))  # older versions give the path


def _run(
    given: Mapping[str, st.SearchStrategy[T]], example: Callable[[dict[str, T]], None], count: int, seed: int
) -> str:
    """The smallest counterexample that Hypothesis finds, or ""."""
    if hypothesis.currently_in_test_context():  # Hypothesis refuses to run inside a caller's own test
        return ""
    seen = [""]

    @hypothesis.seed(seed)
    @hypothesis.settings(
        max_examples=count,
        deadline=None,
        database=None,
        phases=[hypothesis.Phase.generate, hypothesis.Phase.target, hypothesis.Phase.shrink],
        suppress_health_check=list(hypothesis.HealthCheck),
        report_multiple_bugs=False,
        verbosity=hypothesis.Verbosity.quiet,
    )
    @hypothesis.given(st.fixed_dictionaries(dict(given)))
    def test(drawn: dict[str, T]) -> None:
        try:
            example(drawn)
        except _Counterexample as failure:
            seen.append(str(failure))
            raise

    try:
        with _scratch_storage():
            test()
    except _Counterexample as failure:
        return str(failure)
    except hypothesis.errors.Unsatisfiable:
        pass
    except Exception:
        # A counterexample stands, though shrinking met another error or could not repeat it.
        if not seen[-1]:
            raise
    return seen[-1]


def _run_plainly(names: list[str], example: Callable[[dict[str, Fraction]], None], count: int, seed: int) -> str:
    """At points like those of `UNIT`, for a fraction of Hypothesis's cost. The first counterexample, or ""."""
    draw = random.Random(seed)

    def share() -> Fraction:
        near_zero, is_extreme = Fraction(1, 10 ** draw.randint(1, 30)), draw.random() < 0.3 / len(names)
        return draw.choice([near_zero, 1 - near_zero]) if is_extreme else Fraction(draw.randint(0, 1000), 1000)

    try:
        for _ in range(count):
            example({name: share() for name in names})
    except _Counterexample as failure:
        return str(failure)
    return ""


def sample_statement(statement: Statement, count: int, seed: int, is_proved: bool) -> tuple[Tally, Values | None]:
    """And the simplest point at which the statement looked false, if there was one.

    Beside a proof the examples are only a second opinion, and nothing is expected that Hypothesis could shrink.
    """
    tally, suspects = Tally(), dict[str, Values]()

    def example(drawn: dict[str, Fraction]) -> None:
        try:
            deadline.check()
            if (values := sampler.place(list(drawn.values()))) is None:
                return
            outcome = sampler.holds(values)
        except (OverLimit, Undecided):
            outcome = None
        if outcome is False and values is not None:
            words = "at " + ", ".join(f"{name} = {to_text(tree)}" for name, tree in values.items())
            suspects[words] = values
            raise _Counterexample(words)
        tally.decided += outcome is True
        tally.undecided += outcome is None

    with deadline.within(_FREE_SECONDS + count * _SECONDS_AN_EXAMPLE):
        sampler = Sampler(statement)
        if is_proved:
            tally.witness = _run_plainly(statement.variables, example, count, seed)
        else:
            tally.witness = _run(dict.fromkeys(statement.variables, UNIT), example, count, seed)
    return tally, suspects.get(tally.witness)


def sample_objects(claim: Tested, count: int, seed: int) -> Tally:
    tally = Tally()

    def example(drawn: dict[str, object]) -> None:
        def at_the_example(words: str) -> str:
            return f"at {', '.join(f'{name} = {value!s}' for name, value in drawn.items())}: {words}"

        held, doubts = [], []
        try:
            with working(BITS):
                # Each is judged as it comes, so that nothing that happens later can hide it.
                for comparison in yielded(claim.body(**drawn), Comparison, "at_most(…), below(…) or equal(…)"):
                    outcome = comparison.outcome()
                    if outcome is False:
                        raise _Counterexample(at_the_example(f"not {comparison}"))
                    if outcome:
                        held.append(comparison)
                    else:
                        doubts.append(f"cannot decide whether {comparison}")
        except Undecided as failure:
            doubts.append(str(failure))
        except _Counterexample:
            raise
        except AssertionError as error:
            raise _Counterexample(at_the_example(f"an assertion failed {error}".strip())) from None
        if sharp := [comparison for comparison in held if comparison.within]:
            hypothesis.target(-float(min(map(_shortfall, sharp))))
            tally.closest = min([*sharp, tally.closest or sharp[0]], key=_shortfall)
        if doubts:
            tally.undecided += 1
            tally.doubt = tally.doubt or at_the_example(doubts[0])
        elif held:
            tally.decided += 1
            tally.comparisons += held[: 1_000 - len(tally.comparisons)]
        else:
            tally.empty += 1

    tally.witness = _run(claim.given, example, -(-count // claim.weight), seed)
    return tally
