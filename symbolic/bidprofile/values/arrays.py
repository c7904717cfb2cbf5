"""A formula over arrays, which broadcast as in NumPy."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from bidprofile import limits
from bidprofile.arithmetic.balls import Balls
from bidprofile.arithmetic.precision import Refiner
from bidprofile.errors import BadInput, OverLimit, Undecided, Undefined
from bidprofile.expressions.inputs import as_tree, comes_from, is_series
from bidprofile.expressions.tree import Node
from bidprofile.values.formulas import Prepared, closed
from bidprofile.values.questions import nearest_float

_FLOAT_DIGITS = 17
_KEPT = 4_096


class _Argument:
    """`codes` has the argument's shape, and gives each element's position among the distinct `values`."""

    def __init__(self, given: Any) -> None:
        try:
            array = np.asarray(given) if hasattr(given, "__array__") else np.array(list(given), dtype=object)
        except (TypeError, ValueError):
            array = np.array([given], dtype=object).reshape(())
        self.values, self._trees = array.ravel(), dict[int, Node | None]()
        self.codes = np.arange(array.size).reshape(array.shape)
        if array.dtype.kind in "iuf":
            self.values, inverse = np.unique(self.values, return_inverse=True)
            self.codes = inverse.reshape(array.shape)
        if np.ma.is_masked(given):
            self.codes = np.where(given.mask, -1, self.codes)

    def tree(self, code: int) -> Node | None:
        """None for an element that is missing."""
        if code not in self._trees:
            if len(self._trees) > _KEPT:
                self._trees.clear()
            value = self.values[code]
            is_missing = code < 0 or (isinstance(value, float | np.floating) and np.isnan(value))
            self._trees[code] = None if is_missing else as_tree(value)
        return self._trees[code]


def _argument(given: Any) -> _Argument:
    if is_series(given):
        return _Argument(given)
    single = np.empty((), dtype=object)
    single[()] = given
    return _Argument(single)


def _each(arguments: Mapping[str, Any], value: Callable[[dict[str, Node]], Any], dtype: type) -> Any:
    """Points with the same first arguments come together, so that each profile is built once."""
    parts = {name: _argument(given) for name, given in arguments.items()}
    try:
        codes = np.broadcast_arrays(*(part.codes for part in parts.values()))
    except ValueError:
        shapes = " and ".join(str(part.codes.shape) for part in parts.values())
        raise BadInput(f"arrays of the shapes {shapes} do not broadcast together") from None
    if codes[0].size > limits.ARRAY_ELEMENTS:
        raise OverLimit(f"the result is past the limit of {limits.ARRAY_ELEMENTS:,} elements")
    table = np.stack([code.ravel() for code in codes])
    result: Any = np.full(codes[0].size, np.nan, dtype=dtype)
    for index in np.lexsort(table[::-1]):
        try:
            trees = {name: parts[name].tree(code) for name, code in zip(parts, table[:, index].tolist(), strict=True)}
            if len(point := {name: tree for name, tree in trees.items() if tree}) == len(trees):
                result[index] = value(point)
        except (BadInput, Undecided) as error:
            position = ", ".join(map(str, np.unravel_index(index, codes[0].shape)))
            raise type(error)(f"{error} (at the index {position})" if position else str(error)) from None
    return _like(arguments, result.reshape(codes[0].shape))


def _like(arguments: Mapping[str, Any], result: Any) -> Any:
    """A Series or a masked array gives one."""
    series = [given for given in arguments.values() if comes_from(given, "pandas") and hasattr(given, "to_frame")]
    series = [given for given in series if hasattr(given, "index") and given.shape == result.shape]
    if any(not given.index.equals(series[0].index) for given in series):
        raise BadInput("the Series have different indexes; align them first")
    if series:
        return type(series[0])(result, index=series[0].index)
    return np.ma.masked_where(result != result, result) if any(map(np.ma.isMA, arguments.values())) else result


def floats(tree: Node, arguments: Mapping[str, Any], lenient: bool = False) -> Any:
    """The nearest float at each point. `lenient` gives NaN where there is no value."""
    formula, refiner = Prepared(tree), Refiner(_FLOAT_DIGITS, tree.input_bits())

    def nearest(ar: Balls, point: dict[str, Node]) -> float:
        try:
            return nearest_float(formula(ar, point))
        except Undefined:
            if lenient:
                return np.nan
            raise

    return _each(arguments, lambda point: refiner.run(nearest, point), np.float64)


def mpfs(tree: Node, arguments: Mapping[str, Any], digits: int) -> Any:
    from bidprofile.values.uncertified import Uncertified

    engine = Uncertified(digits, tree.input_bits())
    return _each(arguments, lambda point: engine.value(closed(tree, point)), object)
