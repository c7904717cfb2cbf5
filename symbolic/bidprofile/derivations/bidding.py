"""Theorem 1's trade-off, from the tight equation and Lemma 20."""

from functools import cache

import sympy
from sympy import Integral, exp, log, oo

from bidprofile.derivations.steps import Derivation, only, show
from bidprofile.symbols import rho, s, x, xi


@cache
def bidding() -> Derivation:
    d = Derivation("Online bidding")
    u, w = sympy.symbols("u w", real=True)

    spent = Integral(exp(s * u), (u, -oo, x + 1))
    show(d, "Ask an exponential profile to be tight.", spent, rho * exp(s * x))
    show(d, "Integrate, and solve for $ρ$.", rho, only(sympy.solve(spent.doit() - rho * exp(s * x), rho)), "rho")

    mass = exp(s) * Integral(exp(-s * x), (x, 0, 1))
    show(d, "Lemma 20 with equality, for the least head $φ = 1$.", "chi", mass)
    flat = show(d, "", "chi", sympy.factor(sympy.expand(mass.doit())), "chi_flat")
    corner = only(sympy.solve(s * flat - 1, s))
    show(d, "Lemma 22 allows that head while $sχ ≤ 1$, which ends at", s, corner, "breakpoint")

    rising = xi * exp(s * (x - 1))
    knee = sympy.expand_log(only(sympy.solve(sympy.expand_log(log(rising)), x)))
    show(d, "Past it, write $ξ = sχ$. The head leaves 1 at", "x_0", knee, "knee")
    mass = exp(s) * (Integral(exp(-s * x), (x, 0, knee)) + Integral(exp(-s * x) * rising, (x, knee, 1)))
    show(d, "Lemma 20 again, split at the knee.", xi / s, mass)
    growth = sympy.factor(only(sympy.solve(sympy.expand(mass.doit()) - xi / s, exp(s))))
    show(d, "Integrate, and solve for the exponential.", exp(s), growth, "exp_s")

    # Choose ξ = e^(w + shift) so that the logarithmic factor becomes w itself.
    shift = log(only(sympy.solve(growth / xi, xi)))
    product = sympy.expand_log(growth.subs(xi, exp(w + shift))).expand()
    argument = sympy.powsimp(sympy.simplify(w * exp(w) / product) * exp(s))
    show(d, f"Put $ξ = exp(w + {shift})$.", w * exp(w), argument)
    root = exp(shift + sympy.LambertW(argument, -1))
    show(d, "As $ξ ≤ e$ means $w ≤ −1$, this is the lower branch of Lambert $W$.", xi, root, "xi")
    show(d, "", "chi", root / s, "chi_knee")
    return d
