"""An independent source of expected values: plain Taylor stepping in mpmath, with nothing from the toolkit.

It follows the paper's inductive definition, starting from the paper's closed forms for G(0). The caller
sets mpmath's precision, and must allow for the digits that stepping left loses.
"""

from itertools import pairwise

from mpmath import mp, mpf


def bisect(f, low, high):
    for _ in range(mp.prec):
        middle = (low + high) / 2
        low, high = (middle, high) if f(middle) < 0 else (low, middle)
    return low


def s_star():
    return 1 + mp.lambertw(1 / mp.e)


def flat_k(s):
    return mp.exp(s) * (mp.exp(2 * s) - 1 + 2 * s * mp.exp(s)) / (1 + mp.exp(s)) ** 2


def s_k():
    return bisect(lambda s: flat_k(s) - 1, mpf(0), mpf(1))


def bidding_constants(s):
    """ρ, χ and G(1)."""
    peak = 1 if s <= mp.log(2) else mp.exp(2 + mp.lambertw(-mp.exp(s - 2), -1).real)
    return mp.exp(s) / s, (mp.expm1(s) if s <= mp.log(2) else peak) / s, mpf(peak)


def search_constants(s):
    """ρ, χ and K."""
    g, k = mp.exp(s), flat_k(s)
    top = g * g - 1 - 2 * s
    if k > 1:
        k = bisect(lambda y: (g - y) * mp.log(y) + y * (3 + 1 / g) - g * (g + 2 * s - 1), mpf(1), g * g)
        top += 2 + (1 + k) * mp.log(k) - 2 * k
    return (1 + g) / (2 * s), top / (2 * s * (1 + g)), k


def _head(rate, peak):
    """The ends of the cells from right to left, and the head's Taylor series about each cell's right end."""
    terms, size = 1, mpf(1)
    while size > mp.eps:
        terms, size = terms + 1, size * 3 / terms
    flat = [mpf(1)] + [mpf(0)] * terms
    if peak <= 1:
        return [mpf(1), mpf(0)], [flat]
    rising = [peak]
    for n in range(1, terms + 1):
        rising.append(rising[-1] * rate / n)
    return [mpf(1), 1 - mp.log(peak) / rate, mpf(0)], [rising, flat]


def _step(forcing, ends, rho, value, feedback):
    """Solves ρy′ = forcing + feedback × y over one unit, leftwards from `value`."""
    unit = []
    for series, (right, left) in zip(forcing, pairwise(ends), strict=True):
        y = [value]
        for n, coefficient in enumerate(series, 1):
            y.append((coefficient + y[-1] if feedback else coefficient) / (rho * n))
        unit.append(y)
        value = mp.polyval(y[::-1], left - right)
    return unit, value


def _read(unit, ends, u):
    index = 0 if len(unit) == 1 or u > ends[1] else 1
    return mp.polyval(unit[index][::-1], u - ends[index])


def G(s, x):
    """For x ≤ 0."""
    rho, chi, peak = bidding_constants(s)
    (ends, unit), value, units = _head(s, peak), chi / rho, int(mp.floor(-x)) + 1
    for _ in range(units):
        unit, value = _step(unit, ends, rho, value, feedback=False)
    return _read(unit, ends, x + units)


def G_pair(s, x):
    """G₊ and G₋, for x ≤ 0."""
    rho, chi, k = search_constants(s)
    (ends, plus), units = _head(2 * s, k), int(mp.floor(-x)) + 1
    plus_value, minus_value = chi / rho, k * mp.exp(-s)
    for _ in range(units):
        minus, minus_value = _step(plus, ends, rho, minus_value, feedback=True)
        plus, plus_value = _step(minus, ends, rho, plus_value, feedback=True)
    return _read(plus, ends, x + units), _read(minus, ends, x + units)
