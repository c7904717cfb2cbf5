"""A certified number inside SymPy."""

from __future__ import annotations

from typing import Any

import sympy

from bidprofile.expressions.tree import Sourced, source_of

_Atom: Any = sympy.AtomicExpr


class CertifiedNumber(_Atom, Sourced):  # type: ignore[misc]
    """A real constant that `N` evaluates to any precision, by asking the `Certified` for more."""

    is_number = is_real = is_commutative = True

    def __new__(cls, certified: Any) -> CertifiedNumber:
        self: CertifiedNumber = super().__new__(cls)
        self._certified, self._source = certified, source_of(certified)
        return self

    def __getnewargs__(self) -> tuple[Any]:
        return (self._certified,)

    def _hashable_content(self) -> tuple[str]:
        return (repr(self._source),)

    def _eval_evalf(self, bits: int) -> Any:
        return sympy.Float(self._certified._mpmath_(bits, "n"), precision=bits)

    def _sympystr(self, _: object) -> str:
        return str(self._certified)

    def _latex(self, _: object) -> str:
        return str(self._certified._repr_latex_()).strip("$")

    def _as_code(self, printer: Any) -> Any:
        return printer._print(self.evalf(max(self._certified.digits, 17)))

    _pythoncode = _numpycode = _scipycode = _mpmathcode = _lambdacode = _ccode = _cxxcode = _fcode = _as_code
    _octave = _julia = _mcode = _javascript = _rcode = _as_code
