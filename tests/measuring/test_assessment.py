"""Expected values are classical, or worked by hand, or found by scanning targets."""

from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings

from bidprofile import BadInput, Bids, ExcursionProfile, Mixture, Profile, Turns, assess, tighten, to_profile
from bidprofile.strategies import bid_mixtures
from support import matches


@pytest.mark.parametrize(
    ("strategy", "robustness", "consistency"),
    [
        (Bids([1], 2), "4.0000", "2.0000"),
        (Profile(1, ratio=2), "4.0000", "2.0000"),
        (Profile("exp(x)"), "2.7183", "2.7183"),
        (Profile("5*exp(x)", start=-3), "2.7183", "2.7183"),
        (Profile("2^x"), "2.8854", "2.8854"),
        (Turns([1], 2), "9.0000", "3.0000"),
        (ExcursionProfile(Profile(1, ratio=4), Profile(2, ratio=4)), "9.0000", "3.0000"),
        (ExcursionProfile(Profile("exp(2*s_star*x)"), Profile("exp(s_star*(2*x + 1))")), "4.5911", "4.5911"),
    ],
)
def test_classical_strategies(strategy, robustness, consistency):
    result = assess(strategy, digits=np.int64(5))
    assert (str(result.robustness), str(result.consistency), result.exact) == (robustness, consistency, True)
    assert (result.distance == 0) == (robustness in ("2.7183", "4.5911"))


def test_the_worst_target():
    result = assess(Bids([1, 2, 20], 2))
    assert (float(result.robustness), result.worst_target) == (12, 2)  # 1 + 1 + 2 + 20, just past 2
    result = assess(Bids([1], 3, ratio_below=2))  # the ratio rises towards 9/2 and has an excess that dies out
    assert (float(result.robustness), result.worst_target) == (5, 1)
    result = assess(Bids([1], 2, ratio_below="2.0"), digits=3)
    assert float(result.robustness) == 4
    result = assess(Bids([1], "1.25", ratio_below=2))
    assert (float(result.robustness), result.worst_target) == (6.25, None)


def test_a_maximum_inside_a_piece(mp):
    def ratio(x):  # G = 1 + x on (0, 1], and twice that on each next unit
        return (3 + 2 * x + x * x) / (1 + x)

    assert matches(assess(Profile("1 + x", ratio=2)).robustness, max(ratio(mp.mpf(0)), ratio(mp.mpf(1))))

    def cubic(x):  # G = 1 + x³ on (0, 1], with ratio 2
        return (mp.mpf(5) / 2 + 2 * x + x**4 / 2) / (1 + x**3)

    peak = mp.findroot(lambda x: mp.diff(cubic, x), 0.45)
    result = assess(Profile("1 + x^3", ratio=2), digits=20)
    assert matches(result.robustness, cubic(peak))
    assert result.worst_target == pytest.approx(float(1 + peak**3), rel=1e-9)


def test_tails_with_unrelated_ratios():
    two = assess(Mixture([("1/2", Bids([1], 2)), ("1/2", Bids(["1.1"], 3))]))
    assert (float(two.robustness), two.exact, two.worst_target) == (4.25, True, None)
    three = assess(Mixture([("1/3", Bids([first], r)) for first, r in ((1, 2), ("1.1", 3), ("1.3", 5))]))
    assert not three.exact
    assert float(three.robustness_at_least) < float(three.robustness) == pytest.approx((4 + 4.5 + 6.25) / 3)


@settings(max_examples=15)
@given(bid_mixtures())
def test_robustness_is_the_supremum_over_a_scan_of_targets(mixture):
    steps = [bids[n] * (1 + Fraction(1, 10**15)) for _, bids in mixture.parts for n in range(-8, 45)]
    for strategy in (mixture, to_profile(mixture)):
        scanned = max(strategy.cost(t) / t for t in steps)
        assert float(assess(strategy).robustness) == pytest.approx(float(scanned), rel=1e-10)


def test_sorting_can_strictly_help():
    mixture = Mixture([("1/2", Bids([1, "1.5"], 4)), ("1/2", Bids([3], 4))])
    profile = to_profile(mixture)
    assert [profile(x) for x in (0, "1/2", "0.51", 1)] == [Fraction(3, 4), 1, Fraction(3, 2), Fraction(3, 2)]
    assert mixture.cost(1) - profile.cost(1) == Fraction(3, 4)


def test_tightened_doubling_is_the_papers_profile(mp):
    s = -mp.lambertw(mp.mpf(-1) / 4)
    for profile in (Profile(1, ratio=2), to_profile(Bids([1], 2))):
        tight = tighten(profile)
        assert matches(tight.consistency, mp.expm1(s) / s)
        assert matches(tight("-0.5", 12), (mp.expm1(s) / s - 0.5) / 4)
        assert float(tight("1.5")) == 2
        assert assess(tight).distance == 0


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: Profile("2 - x", ratio=3), "decreases between"),
        (lambda: Profile("2 + (x - 1/2)^3 - x/1000", ratio=3), "decreases between"),
        (lambda: Profile([("1/2", 2), (1, 1)], ratio=3), "decreases at x = 0.5"),
        (lambda: Profile("1 + 3*x", ratio=2), "decreases at"),
        (lambda: Profile("exp(-x)"), "decreases"),
        (lambda: Profile("x", ratio=2), "positive"),
        (lambda: Profile("1 + x"), "give ratio"),
        (lambda: Mixture([("0.5", Bids([1], 2))]), "sum to 1"),
        (lambda: Mixture([(2, Bids([1], 2)), (-1, Bids([1], 2))]), "negative"),
        (lambda: Bids([2, 1], 2), "increase"),
        (lambda: Bids([1], 1), "ratio"),
        (lambda: Turns([1, 2], 2), "alternate"),
        (lambda: ExcursionProfile(Profile(1, ratio=4), Profile(1, ratio=3)), "same period and ratios"),
        (lambda: tighten(Profile(1, ratio=2), robustness=3), "not 3-robust"),
        (lambda: tighten(Profile(5, ratio=2)), "shift"),
        (lambda: assess([1, 2, 4]), "not a strategy"),
    ],
)
def test_bad_strategies_are_refused(make, cause):
    with pytest.raises(BadInput, match=cause):
        make()


def test_the_worst_target_may_be_negative():
    result = assess(Turns([1, -2, 40, -50], 2))  # just past −2, the detour is 1 + 1 + 2 + 40
    assert (result.robustness, result.worst_target) == (45, -2)
    steps = assess(ExcursionProfile(Profile(8, ratio=4), Profile(1, ratio=4)))  # past −1: (32 + 1) × 4/3
    assert (steps.robustness, steps.worst_target) == (89, -1)


def test_a_profile_repeats_with_its_period(mp):
    two = Profile([(1, 1), (2, 3)], period=2, ratio=6)  # the bids …, 1/6, 1/2, 1, 3, 6, 18, …
    assert [two(x) for x in ("-1.5", "-0.5", "2.5", "3.5", "4.5")] == [Fraction(1, 6), 0.5, 6, 18, 36]
    assert (two.cost(1), two.cost(4)) == (Fraction(9, 5), Fraction(54, 5))
    assert assess(two).robustness == Fraction(24, 5)
    half = Profile(1, period="1/2", ratio=2)  # doubling, of which a fair coin keeps every other bid
    assert (half("0.6"), half("1.1"), half.cost(1), assess(half).robustness) == (2, 4, 2, 4)
    assert matches(assess(Profile("exp(x)", period="1/3")).robustness, mp.e)


def test_a_tie_in_the_last_digit():
    assert str(assess(Profile(1, ratio=9), digits=4).robustness) == "10.12"  # 81/8
    assert str(Profile(1, ratio=9).cost(1, digits=3)) == "1.12"
    assert str(assess(ExcursionProfile(Profile(1, ratio=9), Profile(3, ratio=9)), 1).robustness) == "1e+1"
    assert str(assess(Profile("1 + x", ratio=11), digits=2).consistency) == "1.65"  # no exact form, so one more digit


def test_a_slow_tail_beside_a_fast_one():
    result = assess(Mixture([("1/2", Bids([1], "1.01")), ("1/2", Bids([1], 2))]))
    assert (result.robustness, result.exact) == ((Fraction(101**2, 100) + 4) / 2, True)


def test_bounds_that_are_not_met_are_rounded_outwards():
    three = assess(Mixture([("1/3", Bids([first], r)) for first, r in ((1, 2), ("1.1", 3), ("1.3", 6))]), 3)
    assert (str(three.robustness), three.exact) == ("5.24", False)  # (4 + 4.5 + 7.2)/3 = 5.233…


def test_targets_run_to_the_stated_limit():
    doubling = Mixture([(1, Bids([1], 2))])
    assert doubling.cost(1e200) == 2**666
    assert doubling.cost("1e-300") == Fraction(2, 2**996)
    with pytest.raises(BadInput, match="1e300"):
        doubling.cost(1e301)
    with pytest.raises(BadInput, match="too many steps"):
        assess(Mixture([("1/2", Bids(["1e-99", "1e99"], 2)), ("1/2", Bids([1], "1.0100000001"))]))


@pytest.mark.parametrize("start", ["-0.9", "-1e-20", "0.1", -2])
def test_tightening_needs_the_offset_condition(start):
    with pytest.raises(BadInput, match="first reaches 1 at x = 0"):
        tighten(Profile(1, ratio=2, start=start))


def test_the_profile_of_a_mixture_lists_its_bids_in_order():
    profile = to_profile(Mixture([("1/2", Bids([1, "1.5"], 4)), ("1/2", Bids([3], 4))]))
    in_order = [
        Fraction(bid) for bid in ["1/64", "3/64", "1/16", "3/16", "1/4", "3/4", "1", "3/2", "3", "6", "12", "24"]
    ]
    for inside in (0, Fraction(1, 3)):
        assert [profile(Fraction(k, 2) - inside) for k in range(-5, 7)] == in_order
    with pytest.raises(BadInput, match="Lemma 11"):
        to_profile(Turns([1, -2], 2))
