"""Expected values are sums and integrals worked by hand, or by mpmath's quadrature."""

from fractions import Fraction

import pytest

from bidprofile import BadInput, Bids, ExcursionProfile, Mixture, Profile, Turns, assess, tighten
from support import matches


def test_the_two_tails_have_their_own_ratios():
    profile = Profile([(0, "1/2"), (1, 1), (2, 3)], start=-1, ratio=2, ratio_below=5)
    bids = Bids(["1/2", 1, 3], 2, 5)
    assert [profile(x) for x in range(-3, 6)] == [bids[x] for x in range(-3, 6)]
    assert [profile(x) for x in ("-2.5", "-1", "-0.999")] == [Fraction(1, 50), Fraction(1, 10), Fraction(1, 2)]
    for target in ("0.003", "0.1", "0.3", 1, 2, 5, 100):
        assert profile.cost(target) == Mixture([(1, bids)]).cost(target)
    assert assess(profile).robustness == assess(bids).robustness == Fraction(25, 4)


@pytest.mark.parametrize("x", ["-7.7", "-1.2", "0.1", "0.9", "1.6", "9.3"])
def test_the_cost_is_the_integral_to_one_past_the_crossing(mp, x):
    def G(t):
        n = mp.floor(t + 0.5)
        u = t - n
        return (2 + u if u < 0.25 else 2 + 4 * u * u + mp.exp(u - 0.25) - 1) * mp.mpf(3 if n > 0 else 4) ** n

    profile = Profile([("1/4", "2 + x"), ("1/2", "1 + 4*x^2 + exp(x - 1/4)")], start="-1/2", ratio=3, ratio_below=4)
    with mp.workdps(20):
        end = mp.mpf(x) + 1
        cuts = [n + part for n in range(-40, 12) for part in (-0.5, 0.25) if n + part < end]
        assert matches(profile.cost(profile(x), 12), mp.quad(G, [*cuts, end]))


def test_a_searchers_cost_on_each_side():
    profile = ExcursionProfile(Profile(1, ratio=4), Profile(2, ratio=4))  # the turns …, 1, −2, 4, −8, …
    assert [profile.cost(target) for target in (1, "1.5", -2, -3)] == [3, Fraction(19, 2), 6, 19]
    assert profile.cost(1, 2).digits == 2
    with pytest.raises(BadInput, match="zero"):
        profile.cost(0)


def test_tightening_keeps_the_head_and_the_right_half(mp):
    profile = Profile("1 + x", ratio=2)
    tight = tighten(profile, robustness=4, digits=20)
    s = -mp.lambertw(mp.mpf(-1) / 4)
    mass = mp.exp(s) * mp.quad(lambda x: mp.exp(-s * x) * (1 + x), [0, 1])  # Lemma 20
    assert matches(tight.consistency, mass)
    assert (tight.consistency.digits, tight(0, 7).digits) == (20, 7)
    assert matches(tight(0), mass / 4)
    assert (tight("1/2"), tight("3/2")) == (Fraction(3, 2), 3)
    assert tighten(Profile(1, ratio=2), robustness=4).robustness == 4
    assert matches(tight(-1), (mass - 1.5) / 4)


def test_ratios_that_are_powers_of_one_fraction_repeat_together():
    mixture = Mixture([("1/2", Bids([1], "3/2")), ("1/2", Bids(["5/4"], "9/4"))])
    steps = [bids[n] * (1 + Fraction(1, 10**30)) for _, bids in mixture.parts for n in range(4)]
    result = assess(mixture)
    assert float(result.robustness) == float(max(mixture.cost(t) / t for t in steps))
    assert result.worst_target is not None


def test_a_drift_can_beat_the_limit_of_unrelated_tails():
    """Many small bids leave a surplus, which the later targets still pay."""
    crowded = Bids([Fraction(k, 100) for k in range(90, 101)], 2)
    mixture = Mixture([("1/100", crowded), ("99/100", Bids(["85/81"], 3))])
    steps = [bids[n] * (1 + Fraction(1, 10**30)) for _, bids in mixture.parts for n in range(-5, 60)]
    scanned = max(mixture.cost(t) / t for t in steps)
    assert float(assess(mixture).robustness) == pytest.approx(
        float(max(scanned, Fraction(4 + 99 * 9 / 2) / 100)), rel=1e-15
    )


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: Turns([1, -2, 1], 9), "outwards"),
        (lambda: Turns([9, -1], 2, 9), "outwards"),
        (lambda: Turns([9, -1], 9, 9), "outwards"),
        (lambda: Turns([1, 0], 2), "zero"),
        (lambda: Bids([0], 2), "positive"),
        (lambda: Bids([1, 1], 2), "increase"),
        (lambda: Profile([(1, 0), (2, 1)], ratio=2), "positive"),
        (lambda: Profile(1, ratio=1), "must exceed 1"),
        (lambda: Profile([("1/2", "exp(x)"), (1, "exp(x)")]), "give ratio"),
        (lambda: Profile("exp(x) + exp(2*x)"), "give ratio"),
        (lambda: ExcursionProfile(Profile(1, ratio=4), 2), "two Profile"),
        (lambda: ExcursionProfile(Profile(1, ratio=4), Profile(1, ratio="4 + 1e-200")), "same period and ratios"),
        (lambda: Mixture([(1, Bids([1], 2))]).cost(0), "positive"),
    ],
)
def test_borderline_strategies_are_refused(make, cause):
    with pytest.raises(BadInput, match=cause):
        make()


@pytest.mark.parametrize("digits", [3, 12, 30])
def test_stretches_far_below_the_supremum_do_not_blur_it(mp, digits):
    """Just past −3/4, the end of the minus side's (−1, 0], the detour is 2 + 5/6."""
    result = assess(ExcursionProfile(Profile("1 + x", ratio=4), Profile("2 + x", ratio=4)), digits)
    assert (result.exact, result.worst_target) == (True, -0.75)
    assert matches(result.robustness, mp.mpf(77) / 9)


def test_work_without_end_is_refused():
    crowded = Profile([(Fraction(k, 60_000), 1 + Fraction(k, 300)) for k in range(1, 301)], ratio=4, period="1/200")
    with pytest.raises(BadInput, match="50,000 pieces"):
        assess(crowded)
    with pytest.raises(BadInput, match="10,000 digits"):
        Profile("1 + x", ratio=3).cost("1.5", digits=100_000)
    assert Profile(1, ratio=3).cost(2, digits=100_000) == Fraction(9, 2)


@pytest.mark.parametrize(
    ("pieces", "missing"),
    [([("1/2", "exp(x)"), (2, "exp(2*x)")], "ratio_below"), ([(1, "exp(x)"), ("3/2", "exp(2*x)")], "ratio")],
)
def test_an_exponential_shorter_than_a_period_gives_no_ratio(pieces, missing):
    with pytest.raises(BadInput, match=f"give {missing}:"):
        Profile(pieces)


def test_a_piece_away_from_0_must_rise_on_its_own_span_only():
    def parabola(end):
        return Profile([(3, 1), (end, "10 - (x - 4)^2")], start=2, ratio=100)

    assert parabola(4)(4) == 10
    with pytest.raises(BadInput, match="decreases between x = 3 and"):
        parabola("4.01")
