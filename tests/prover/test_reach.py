"""Claims from textbooks and from the paper, a few of each kind that the prover is meant to reach."""

import pytest

from bidprofile import check

TRUE = """
chi(s) < chi(t) | 0 < s < t <= 1
K(s) < K(t) | 0 < s < t <= s_star
rho((s+t)/2) <= (rho(s)+rho(t))/2 | 0 < s <= 1 | 0 < t <= 1
diff(chi(s), s) > 0 | 0 < s < 1
diff(x*abs(x), x) == 2*abs(x)
diff(diff(x^2*y^3, x), y) == 6*x*y^2
diff(integral(t^2, t, 0, x), x) == x^2
rho(s)*diff(G(s, x), x) == G(s, x + 1) | 0 < s <= 1 | x < -1
G(s, x) > 0 | 0 < s <= 1
G(s, x) <= G(s, y) | 0 < s <= 1 and x <= y
G(s, x - 1) <= G(s, x) | 0 < s <= 1
G(s, -20) < 1e-3 | 0.5 <= s <= 0.51
G(1, x) == exp(x)
G_plus(s_star, x) == exp(2*s_star*x) | x <= 0
integral(G(1/2, x), x, -inf, 1) == chi(1/2)
integral(G(0.8, x), x, -inf, 1) == chi(0.8)
integral(exp(-t), t, x, inf) == exp(-x)
integral(exp(a*x), x, 0, 1) > 0 | -1 <= a <= 1
integral(1/(t*(t + 1)), t, 1, 2) == log(4/3)
integral(1/t, t, 1, x) == log(x) | x > 0
integral(lambertw(x), x, 0, e) == e - 1
integral(t*exp(-t^2), t, 0, 1) == (1 - 1/e)/2
integral(max(t, t^2), t, 0, 2) == 1/2 + 7/3
integral(integral(x*y, x, 0, y), y, 0, 2) == 2
(1+1/x)^x < e | x > 0
(1 + x)^r >= 1 + r*x | x > -1 | r >= 1
1/sqrt(1+x) > 0 | x > -1
log(1+x) <= x/sqrt(1+x) | x >= 0
sqrt(1+x) < 1 + x/2 - x^2/8 + x^3/16 | x > 0
(exp(x)+exp(-x))/2 <= exp(x^2/2)
abs(exp(x) - 1 - x - x^2/2 - x^3/6 - x^4/24 - x^5/120) <= 1.41e-9 | -0.1 <= x <= 0.1
x*y <= exp(x) + y*log(y) - y | y > 0
x^100 < exp(x) | x > 1000
lambertw(x) <= -1 + sqrt(2*(1 + e*x)) | -1/e <= x <= 0
lambertw(2*log(2)) == log(2)
sqrt(5+2*sqrt(6)) == sqrt(2)+sqrt(3)
(7 + 5*sqrt(2))^(1/3) - (5*sqrt(2) - 7)^(1/3) == 2
exp(-3000) + 1 > 1
x < 2 | x^2 < 4
x + y <= sqrt(2) | x^2 + y^2 == 1
x^3 + y^3 + z^3 >= 3*x*y*z | x >= 0 and y >= 0 and z >= 0
(a*c + b*d)^2 <= (a^2 + b^2)*(c^2 + d^2)
"""
FALSE = """
log(x) < 1000 | x > 0
log(log(x)) < 10 | x > 1
log(x) > -1e5 | x > 0
1/(1 - x) < 1e25 | 0 < x < 1
rho(s) - rho(t) >= (t - s)/10^9 | 0 < s < t <= 1
x*y*z <= 0.037037037 | x > 0 and y > 0 and z > 0 and x + y + z <= 1
abs(exp(x) - 1 - x - x^2/2 - x^3/6 - x^4/24 - x^5/120) <= 1.4e-9 | -0.1 <= x <= 0.1
integral(G(1/2, x), x, -inf, 1) < chi(1/2)
diff(x^3, x) > 0
"""
NO_VALUE_SOMEWHERE = """
diff(abs(x), x) <= 1 | -1 <= x <= 1
diff(G(1/2, x), x) >= 0 | -1/2 <= x <= 1/2
diff(G(1/2, x), x) >= 0 | x == -1
diff(xi(s), s) > 0 | 0.7 <= s <= 1
diff(diff(x*abs(x), x), x) >= -2
diff(diff(abs(x)*y, x), y) <= 1 | y == 0
diff(integral(1/t^2, t, 1, 1 + x) - integral(1/t^2, t, 1, 1 + x), x) == 0 | x >= -1
diff(integral(sqrt(t), t, 0, x) - integral(sqrt(t), t, 0, x), x) == 0 | x >= 0
integral(diff(sqrt(t) - sqrt(t), t), t, 0, 1) == 0
integral(1/x^2, x, -1, 1) == -2
integral(1, t, -inf, 0) == 0
integral(exp(t), t, 0, inf) == -1
"""


def status(line, **options):
    claim, *where = line.split(" | ")
    return check(claim, where, examples=3, **options).status


@pytest.mark.parametrize("line", TRUE.strip().splitlines())
def test_it_is_proved(line):
    assert status(line) == "proved"


@pytest.mark.parametrize("line", FALSE.strip().splitlines())
def test_it_is_refuted(line):
    assert status(line) == "refuted"


@pytest.mark.parametrize("line", NO_VALUE_SOMEWHERE.strip().splitlines())
def test_a_missing_derivative_or_integral_never_passes(line):
    assert status(line, budget=3000) in ("undecided", "refuted")


def test_the_evidence_lists_the_facts_taken_from_the_paper():
    assert "G_minus is rising" in check("G_minus(s, x) <= G_minus(s, x + 1)", "0 < s <= s_star").evidence
    assert "G is tight" in check("G(1, x) == exp(x)").evidence
    assert "from the paper" not in check("G(s, x) >= 1", ["0 < s <= 1/2", "x > 0"]).evidence


def test_progress_is_shown_until_the_verdict():
    turns = []

    def progress(items, total):
        return (turns.append(total) or item for item in items)

    assert not check("G(s, x) <= exp(s*x)", ["0 < s <= 1", "x <= 0"], budget=2000, examples=1, progress=progress)
    assert 1 < len(turns) <= turns[0]
