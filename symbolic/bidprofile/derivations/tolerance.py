"""This project's closed form for bidding with a small tolerance. docs/design.md has the argument."""

from functools import cache

import sympy
from sympy import Integral, exp

from bidprofile.derivations.steps import Derivation, only, show
from bidprofile.symbols import c, h, s, x, x_0


@cache
def tolerance() -> Derivation:
    d = Derivation("Bidding with the ratio $c$ on the targets from 1 to $h$ (not in the paper)")
    rising = 1 + h * x / c
    top = only(sympy.solve(rising.subs(x, x_0) - h, h))
    show(d, "The head is $1 + hx/c$ until it reaches $h$ at $x₀$, and then stays there. So", h, top, "h")
    mass = exp(s) * (Integral(exp(-s * x) * rising, (x, 0, x_0)) + Integral(exp(-s * x) * h, (x, x_0, 1)))
    show(d, "Lemma 20 with equality.", c, mass)
    excess = sympy.expand(c - mass.doit())
    cleared = sympy.expand(excess.coeff(h, 0) * (c - x_0) + excess.coeff(h) * sympy.cancel(top * (c - x_0)))
    square, linear, constant = (cleared.coeff(c, power) for power in (2, 1, 0))
    half, product = sympy.expand(-linear / square / 2), sympy.expand(constant / square)
    quadratic = c**2 - 2 * half * c + product
    show(d, "Put in $h$, and clear the denominator.", quadratic, sympy.Integer(0))
    show(d, "The larger root holds while $x₀ ≤ 1$ and $sc ≤ 1$.", c, half + sympy.sqrt(half**2 - product), "c")
    start = (exp(s) - 1) / s
    along = -quadratic.diff(x_0) / quadratic.diff(c)
    slope = (along / (top.diff(x_0) + top.diff(c) * along)).subs({x_0: 0, c: start})
    show(d, "At $h = 1$ its slope in $h$ is the consistency itself.", "c_h", sympy.factor(slope), "slope")
    return d
