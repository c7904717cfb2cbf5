"""What the code that `sympy.lambdify` writes calls for one of the paper's functions."""

from __future__ import annotations

from typing import Any

import numpy as np

from bidprofile.expressions.inputs import as_tree
from bidprofile.expressions.names import FUNCTIONS
from bidprofile.expressions.tree import call, variable
from bidprofile.values import arrays
from bidprofile.values.certified import certified_value
from bidprofile.values.sympy_functions import applied_in_sympy


def bidprofile_float(name: str, *arguments: Any) -> Any:
    """NaN out of range, as for NumPy's own functions: the code for a Piecewise runs each branch everywhere."""
    if any(getattr(argument, "free_symbols", None) for argument in arguments):
        return applied_in_sympy(name, arguments)
    real = (
        np.where(np.imag(a) == 0, np.real(a), np.nan) if np.iscomplexobj(a) else a for a in arguments
    )  # from `plot`
    parameters = FUNCTIONS[name].parameters
    tree = call(name, *map(variable, parameters))
    result = arrays.floats(tree, dict(zip(parameters, real, strict=True)), lenient=True)
    return result if result.shape else float(result)


def bidprofile_mpf(name: str, *arguments: Any) -> Any:
    return +certified_value(call(name, *map(as_tree, arguments)), 1).mpf
