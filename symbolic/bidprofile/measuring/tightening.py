"""Lemma 9: lowering a bidding profile left of 0 until it is tight."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, field

from bidprofile.arithmetic.precision import DEFAULT_DIGITS
from bidprofile.curves import choose_s
from bidprofile.errors import BadInput, Undecided
from bidprofile.expressions.exact import Exact
from bidprofile.expressions.inputs import as_digits, as_rational, as_tree
from bidprofile.expressions.tree import Node, number
from bidprofile.measuring.assessment import working_digits
from bidprofile.measuring.model import Measurement, Model, ProfileModel, Strategy, Supremum, model_of
from bidprofile.operators import BiddingOperator, Iterate
from bidprofile.problems.interface import Problem
from bidprofile.values.certified import Certified, bounds_of, certified_value, rounded
from bidprofile.values.ordering import order


@dataclass
class _Tight(Model):
    problem: Problem
    robustness: Node
    original: ProfileModel
    left: Iterate = field(repr=False)

    def measure(self, digits: int) -> Measurement:
        target = bounds_of(self.left(0)).low / 2  # every target up to G(0) attains the robustness
        robustness = Supremum(bounds_of(certified_value(self.robustness, digits)), target)
        return Measurement([robustness], bounds_of(self.left.integral(1, digits)))


@dataclass(frozen=True)
class TightProfile(Strategy):
    """What `tighten` gives: the original right of 0, and left of 0 the least profile with the same robustness.

    >>> from bidprofile import Profile
    >>> tighten(Profile(1, ratio=2), digits=3)
    TightProfile(robustness=4.00, consistency=1.20)
    """

    robustness: Certified
    consistency: Certified
    _model: _Tight = field(repr=False, hash=False)

    def __call__(self, x: Exact, digits: Exact = DEFAULT_DIGITS) -> Certified:
        """The value at x. Raises `BadInput` if x is positive and not rational.

        >>> from bidprofile import Profile
        >>> tighten(Profile(1, ratio=2))(0, digits=4)
        0.3005
        """
        if order(as_tree(x), number(0)) > 0:
            return certified_value(self._model.original.at(as_rational(x, "x")), digits)
        return self._model.left(x, digits)


def tighten(profile: Strategy, robustness: Exact | None = None, digits: Exact = 12) -> TightProfile:
    """Lemma 9: lower a `Profile`, or a result of `to_profile`, left of 0. That can only improve its consistency.

    The default robustness is the profile's own, rounded up far beyond the digits shown. Raises `BadInput` if the
    profile is less robust than that, or does not first reach 1 at x = 0.

    >>> from bidprofile import Profile
    >>> tighten(Profile(1, ratio=2), digits=6).consistency
    1.20204
    """
    if not isinstance(model := model_of(profile), ProfileModel):
        raise BadInput("tighten takes a bidding profile; convert a mixture with to_profile first")
    working = working_digits(as_digits(digits))
    head, own = model.head(), model.measure(working).robustness
    if robustness is None:
        ratio = as_tree(rounded(own.high, working, "up"))
    else:
        ratio = as_tree(robustness)
        with suppress(Undecided):  # the measured robustness itself is as robust as can be told
            if order(ratio, as_tree(own.low)) < 0:
                raise BadInput(f"the profile is not {robustness}-robust: its robustness is {float(own.low):.9g}")
    left = BiddingOperator(choose_s(model.problem, robustness=ratio), head).limit()
    tight = _Tight(model.problem, ratio, model, left)
    return TightProfile(certified_value(ratio, digits), left.integral(1, digits), tight)
