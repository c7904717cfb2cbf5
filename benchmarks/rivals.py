"""What people use today for G, in floats: 𝓕 on a grid, and a delay-equation solver."""

import contextlib
import math
import tempfile
import warnings
from collections.abc import Callable

import numpy as np
from scipy.special import lambertw


def _constants(s: float) -> tuple[float, float]:
    """ρ and ξ, for ln 2 < s < 1."""
    return math.exp(s) / s, math.exp(2 + lambertw(-math.exp(s - 2), -1).real)


def on_a_grid(s: float, x: float, per_unit: int = 1000, units: int = 60, sweeps: int = 1500) -> float:
    """The plain iteration from 0, with the trapezoid rule."""
    rho, xi = _constants(s)
    head = np.maximum(1, xi * np.exp(s * (np.linspace(0, 1, per_unit + 1) - 1)))
    head_area = np.cumsum(head[1:] + head[:-1])
    left = np.zeros(units * per_unit + 1)
    for _ in range(sweeps):
        area = np.append(0, np.cumsum(left[1:] + left[:-1]))
        left = np.append(area, area[-1] + head_area)[per_unit:] / (2 * per_unit * rho)
    return float(np.interp(x, np.linspace(-units, 0, len(left)), left))


def delay_solver() -> Callable[[float, float], float]:
    """jitcdde on y(t) = G(−t), so that ρy′(t) = −y(t − 1). Compiling is done once, here, and is not timed."""
    import symengine
    from jitcdde import jitcdde, t, y

    rho_symbol = symengine.Symbol("rho")
    solver = jitcdde([-y(0, t - 1) / rho_symbol], control_pars=[rho_symbol], max_delay=1, verbose=False)
    with tempfile.TemporaryDirectory() as empty, contextlib.chdir(empty):  # setuptools reads the directory
        solver.compile_C()

    def solve(s: float, x: float) -> float:
        rho, xi = _constants(s)
        knee = math.log(xi) / s - 1
        solver.purge_past()
        for time in np.linspace(-1, knee - 1e-9, 200):
            value = xi * math.exp(-s * (time + 1))
            solver.add_past_point(time, [value], [-s * value])
        for time in (knee, -1e-12):
            solver.add_past_point(time, [1], [0])
        solver.add_past_point(0, [xi / s / rho], [-xi / rho])
        solver.set_parameters(rho)
        solver.set_integration_parameters(rtol=1e-12, atol=1e-18, first_step=1e-4, min_step=1e-16, max_step=0.05)
        solver.initial_discontinuities_handled = True
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return float(solver.integrate(-x)[0])

    return solve
