"""The paper's functions inside SymPy. Their digits come from the certified evaluator."""

from __future__ import annotations

import math
from collections.abc import Mapping
from contextlib import suppress
from functools import cache
from typing import Any

import sympy

from bidprofile.arithmetic.numeric import BITS_PER_DIGIT
from bidprofile.arithmetic.precision import DEFAULT_DIGITS
from bidprofile.arithmetic.symbolic import Term, as_sympy
from bidprofile.errors import BadInput, Rejected
from bidprofile.expressions.inputs import as_tree, from_mpf
from bidprofile.expressions.names import CONSTANTS, FUNCTIONS, PROFILES
from bidprofile.expressions.parser import parse
from bidprofile.expressions.sympy_trees import from_sympy
from bidprofile.expressions.tree import Node, call, number
from bidprofile.kernel import terms
from bidprofile.kernel.definitions import applied
from bidprofile.kernel.functions import derivative, equation
from bidprofile.prover.trees import to_tree
from bidprofile.values.certified import certified_value, mpf_of
from bidprofile.values.formulas import closed
from bidprofile.values.sympy_number import CertifiedNumber

_Function: Any = sympy.Function
_GUARD_DIGITS = 20
_NEAR = sympy.Rational(1, 10**60)
_ELEMENTARY = {"exp": sympy.exp, "log": sympy.log, "sqrt": sympy.sqrt, "abs": sympy.Abs, "min": sympy.Min}
_ELEMENTARY |= {"max": sympy.Max, "lambertw": sympy.LambertW, "lambertw_lower": lambda z: sympy.LambertW(z, -1)}
_ELEMENTARY |= {"+": sympy.Add, "*": sympy.Mul, "^": sympy.Pow, "e": lambda: sympy.E, "pi": lambda: sympy.pi}
_ELEMENTARY |= {"-": lambda a, b: a - b, "/": lambda a, b: a / b, "neg": lambda a: -a}
_LOG_XI = "log(s*chi(s))"
"""Unlike ln ξ(s) it has a value for every s, and SymPy evaluates branches that are not taken."""
_CLOSED_FORMS = (sympy.exp, sympy.log, sympy.LambertW, sympy.Piecewise)


def _exact(argument: Any, digits: int) -> Node:
    """A Float is its binary value. A constant from outside the language is taken to many more digits."""
    if not argument.has(sympy.Float):
        try:
            return closed(from_sympy(argument), {})
        except BadInput:
            pass
    value = argument if argument.is_Float else argument.evalf(2 * digits + _GUARD_DIGITS)
    if not value.is_Float and not value.is_zero:
        raise BadInput(f"{argument} is not a finite real number")
    return from_mpf(value) if value.is_Float else from_sympy(value)


class PaperFunction(_Function):  # type: ignore[misc]
    """Each subclass is one name of the expression language."""

    name_in_the_language = ""
    is_real = True

    @classmethod
    def eval(cls, *arguments: Any) -> Term | None:
        """So that the pole of their derivatives there is seen."""
        return sympy.E if cls.name_in_the_language in ("chi", "xi") and arguments == (1,) else None

    def _branch(self, x: Term, side: int) -> Term:
        """The closed form for an x just on this side of 0. Raises `BadInput` if that is out of range."""
        near = {x: side * _NEAR}
        if not self.xreplace(near).is_number:
            raise NotImplementedError(f"the branch of {self} depends on its other symbols")
        self.xreplace(near).evalf(3)

        def holds(condition: Any) -> bool:
            return bool(
                condition == sympy.true or (condition.lts - condition.gts).xreplace(near).evalf(5, maxn=400) <= 0
            )

        return self._eval_expand_func().replace(
            sympy.Piecewise, lambda *pieces: next(value for value, condition in pieces if holds(condition))
        )

    def _elementary(self, x: Term, cdir: Any) -> Term | None:
        """SymPy's own expansions of Lambert W are not to be trusted."""
        branch = self._branch(x, -1 if cdir == -1 else 1)
        return None if any(part.has(x) for part in branch.atoms(PaperFunction, sympy.LambertW)) else branch

    def _eval_as_leading_term(self, x: Term, logx: Any = None, cdir: Any = 0) -> Term:
        if (branch := self._elementary(x, cdir)) is not None:
            return branch.as_leading_term(x, logx=logx, cdir=cdir)
        try:  # on such a branch each function is continuous and positive
            (value := self.subs(x, 0)).evalf(3)
        except BadInput:
            raise NotImplementedError(f"{self} has no known limit there") from None
        return value

    def _eval_nseries(self, x: Term, n: int, logx: Any, cdir: Any = 0) -> Term:
        if (branch := self._elementary(x, cdir)) is not None:
            return branch.nseries(x, n=n, logx=logx, cdir=cdir)
        with suppress(BadInput):
            if self.name_in_the_language not in PROFILES and self._branch(x, 1) == self._branch(x, -1):
                return super()._eval_nseries(x, n, logx, cdir)
        raise NotImplementedError(f"no series of {self} is known there")

    def _eval_evalf(self, bits: int) -> Any:
        if not all(argument.is_number for argument in self.args):
            return None
        digits = math.ceil(bits / BITS_PER_DIGIT)
        tree = call(self.name_in_the_language, *(_exact(argument, digits) for argument in self.args))
        return sympy.Float(mpf_of(certified_value(tree, digits), bits), precision=bits)

    def fdiff(self, argindex: int = 1) -> Term:
        return _partial(self.name_in_the_language, argindex - 1)(*self.args)

    def _eval_expand_func(self, **_: object) -> Term:
        return _closed_form(self.name_in_the_language)(*self.args)

    def _eval_rewrite(self, rule: Any, args: tuple[Any, ...], **_: object) -> Term:
        return _closed_form(self.name_in_the_language)(*args) if rule in _CLOSED_FORMS else None

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        arguments = ", ".join(map(printer._print, self.args))
        text = FUNCTIONS[self.name_in_the_language].latex + rf"\left({arguments}\right)" * bool(self.args)
        return text if exp is None else f"{{{text}}}^{{{exp}}}"

    def _code(self, printer: Any, function: str) -> str:
        """`lambdify` imports what the printer is told of."""
        caller = printer._module_format(f"bidprofile.values.lambdified.{function}")
        return f"{caller}({', '.join([repr(self.name_in_the_language), *map(printer._print, self.args)])})"

    def _pythoncode(self, printer: Any) -> str:
        return self._code(printer, "bidprofile_float")

    _numpycode = _scipycode = _lambdacode = _pythoncode

    def _mpmathcode(self, printer: Any) -> str:
        return self._code(printer, "bidprofile_mpf")


class _NamedConstant(CertifiedNumber):
    def _sympystr(self, _: object) -> str:
        return self._source.op

    def _latex(self, _: object) -> str:
        return FUNCTIONS[self._source.op].latex


@cache
def function_named(name: str) -> Any:
    fields = {"name_in_the_language": name, "nargs": len(FUNCTIONS[name].parameters), "__module__": __name__}
    return type(name, (PaperFunction,), fields)


def __getattr__(name: str) -> Any:
    """So that the classes pickle."""
    if name not in FUNCTIONS:
        raise AttributeError(name)
    return function_named(name)


def to_sympy(tree: Node, symbols: Mapping[str, Term]) -> Term:
    if tree.op in ("number", "variable"):
        return as_sympy(tree.rational) if tree.op == "number" else symbols[tree.name]
    if not tree.variables() and tree.op not in _ELEMENTARY:
        return (_NamedConstant if tree.op in CONSTANTS else sympy.sympify)(certified_value(tree, DEFAULT_DIGITS))
    if tree.op == "cases":
        gap, low, high = tree.args
        left, right = (to_sympy(side, symbols) for side in (gap.args if gap.op == "-" else (gap, number(0))))
        return sympy.Piecewise((to_sympy(low, symbols), left <= right), (to_sympy(high, symbols), True))
    args = [to_sympy(child, symbols) for child in tree.args]
    return (_ELEMENTARY.get(tree.op) or function_named(tree.op))(*args)


def _as_lambda(name: str, term: terms.Term, logarithm: str | None) -> Term:
    """`logarithm` is a formula for ln ξ, to stand in the place of Lambert W."""

    def explicit(part: terms.Term) -> terms.Term | None:
        if part.op == "lambertw_lower" and logarithm:
            return terms.make("constant", (), tree=parse(f"{logarithm} - 2", ["s"]))
        return -equation(part, terms.ZERO)[0] if part.op == "K_slope" else None

    symbols = {parameter: sympy.Dummy(parameter, real=True) for parameter in FUNCTIONS[name].parameters}
    formula = to_sympy(to_tree(terms.transformed(term, explicit)), symbols)
    return sympy.Lambda(tuple(symbols.values()), formula)


def _term(name: str) -> terms.Term:
    return applied(name, *map(terms.variable, FUNCTIONS[name].parameters))


@cache
def _closed_form(name: str) -> Term:
    """Past s_K, K has none and stays as it is. Nor has a profile left of 0."""
    return _as_lambda(name, _term(name), None if name in ("chi", "xi") else _LOG_XI)


@cache
def _partial(name: str, index: int) -> Term:
    """Branch by branch. Left of 0, a profile's derivative in s is not known, and is NaN."""
    try:
        slope = derivative(_term(name), terms.variable(FUNCTIONS[name].parameters[index]))
    except Rejected:
        (parameters, formula), own = _closed_form(name).args, function_named(name)
        known = formula.replace(own, lambda *_: sympy.Dummy() * parameters[index])
        return sympy.Lambda(
            parameters,
            known.diff(parameters[index]).xreplace(dict.fromkeys(known.free_symbols - set(parameters), sympy.nan)),
        )
    s, ahead = terms.variable("s"), terms.variable("x") + 1
    whole = {applied(profile, s, ahead): terms.make(profile, (s, ahead)) for profile in PROFILES}
    return _as_lambda(name, terms.substituted(slope, whole), _LOG_XI)


def applied_in_sympy(name: str, arguments: tuple[Any, ...]) -> Term:
    return function_named(name)(*(a if isinstance(a, sympy.Basic) else to_sympy(as_tree(a), {}) for a in arguments))
