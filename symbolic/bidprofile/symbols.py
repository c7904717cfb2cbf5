"""The SymPy symbols in which `derive` answers, unless it is given others. All are positive but x, which is real.

>>> import sympy
>>> from bidprofile import derive
>>> sympy.diff(derive("bidding")["rho"], s)
exp(s)/s - exp(s)/s**2
"""

import sympy

__all__ = ["K", "alpha_1", "alpha_2", "c", "chi", "chi_LS", "delta", "lambda_", "rho", "rho_LS", "s", "t", "x", "x_0"]
__all__ += ["h", "xi"]

h, s, t, rho, chi, xi, K, delta, x_0 = sympy.symbols("h s t rho chi xi K delta x_0", positive=True)
c, alpha_1, alpha_2, lambda_, rho_LS, chi_LS = sympy.symbols("c alpha_1 alpha_2 lambda rho_LS chi_LS", positive=True)
x = sympy.Symbol("x", real=True)
