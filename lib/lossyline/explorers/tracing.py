"""Turn a numpy formula into JavaScript, by running it on values that record what is done to them.

The operations are kept in the order that Python does them, so a formula that was arranged to
keep its digits keeps them in the browser too. Complex values become pairs of real ones.
"""

import math
from collections.abc import Callable, Sequence
from functools import reduce
from types import SimpleNamespace
from typing import Any, NamedTuple

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin


class _Step(NamedTuple):
    """One real operation: a format string, and the steps that fill it."""

    template: str
    operands: tuple["Real", ...] = ()


class Traced(NDArrayOperatorsMixin):
    real: Any
    imag: Any

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **_: Any) -> "Traced":
        operands, name = [_lift(value) for value in inputs], ufunc.__name__
        if name == "power" and isinstance(inputs[1], int) and inputs[1] > 0:
            return reduce(np.multiply, [operands[0]] * inputs[1])
        if all(isinstance(operand, Real) for operand in operands) and name in _REAL:
            return Real(_REAL[name], *operands)
        if method == "__call__" and name in _COMPLEX:
            return _COMPLEX[name](*operands)
        raise TypeError(f"an explorer's formula cannot use np.{name} here")

    def __array_function__(self, function: Any, _: Any, args: Any, kwargs: Any) -> "Traced":
        if function not in _FUNCTIONS:
            raise TypeError(f"an explorer's formula cannot use np.{function.__name__}")
        return _FUNCTIONS[function](*map(_lift, args), **kwargs)

    def __float__(self) -> float:
        raise TypeError("an explorer's formula must use numpy's functions, not math's")

    def __bool__(self) -> bool:
        raise TypeError("an explorer's formula cannot branch on a value: use np.where")


class Real(Traced):
    def __init__(self, template: str, *operands: Any) -> None:
        self.step = _Step(template, operands)
        self.real, self.imag = self, 0.0


class Complex(Traced):
    def __init__(self, real: Any, imag: Any) -> None:
        self.real, self.imag = _lift(real), _lift(imag)


def _lift(value: Any) -> Any:
    if isinstance(value, Traced):
        return value
    if np.iscomplexobj(value):
        return Complex(value.real, value.imag)
    number = float(value)
    text = "NaN" if math.isnan(number) else repr(number).replace("inf", "Infinity")
    return Real(text)


def _multiply(a: Any, b: Any) -> Complex:
    if isinstance(a, Real):
        a, b = b, a
    if isinstance(b, Real):
        return Complex(a.real * b, a.imag * b)
    return Complex(a.real * b.real - a.imag * b.imag, a.real * b.imag + a.imag * b.real)


def _divide(a: Any, b: Any) -> Complex:
    if isinstance(b, Real):
        return Complex(a.real / b, a.imag / b)
    return _divide(a * np.conj(b), b.real**2 + b.imag**2)


def _sqrt(z: Complex) -> Traced:
    # Only the larger part comes from a square root, so the smaller one suffers no cancellation.
    large = np.sqrt((np.abs(z) + np.abs(z.real)) / 2)
    small = np.where(large == 0, 0.0, np.abs(z.imag) / (2 * large))
    imag = np.where(z.real >= 0, small, large) * np.where(z.imag < 0, -1.0, 1.0)
    return Complex(np.where(z.real >= 0, large, small), imag)


def _where(condition: Any, a: Any, b: Any) -> Traced:
    if isinstance(a, Real) and isinstance(b, Real):
        return Real("{} ? {} : {}", condition, a, b)
    return Complex(np.where(condition, a.real, b.real), np.where(condition, a.imag, b.imag))


_INFIX = {"add": "+", "subtract": "-", "multiply": "*", "divide": "/", "power": "**"}
_INFIX |= {"less": "<", "less_equal": "<=", "greater": ">", "greater_equal": ">="}
_INFIX |= {"equal": "==", "not_equal": "!=", "bitwise_and": "&&", "bitwise_or": "||"}
_SAME_NAME = ("exp", "expm1", "log", "log1p", "log10", "sqrt", "sin", "cos", "tan", "sinh", "cosh")
_REAL = {name: f"{{}} {sign} {{}}" for name, sign in _INFIX.items()}
_REAL |= {name: f"Math.{name}({{}})" for name in (*_SAME_NAME, "tanh", "floor", "sign")}
_REAL |= {"negative": "-{}", "invert": "!{}", "conjugate": "{}", "absolute": "Math.abs({})"}
_REAL |= {"maximum": "Math.max({}, {})", "minimum": "Math.min({}, {})", "arctan": "Math.atan({})"}
_REAL |= {"remainder": "{0} - {1} * Math.floor({0} / {1})", "ceil": "Math.ceil({})"}
_REAL |= {"arcsin": "Math.asin({})", "arccos": "Math.acos({})", "positive": "{}"}
_REAL |= {"arctan2": "Math.atan2({}, {})", "hypot": "Math.hypot({}, {})"}

_COMPLEX: dict[str, Callable[..., Any]] = {
    "add": lambda a, b: Complex(a.real + b.real, a.imag + b.imag),
    "subtract": lambda a, b: Complex(a.real - b.real, a.imag - b.imag),
    "multiply": _multiply,
    "divide": _divide,
    "negative": lambda z: Complex(-z.real, -z.imag),
    "conjugate": lambda z: Complex(z.real, -z.imag),
    "absolute": lambda z: np.hypot(z.real, z.imag),
    "sqrt": _sqrt,
    "log": lambda z: Complex(np.log(np.abs(z)), np.angle(z)),
    "exp": lambda z: np.exp(z.real) * Complex(np.cos(z.imag), np.sin(z.imag)),
    "cosh": lambda z: Complex(np.cosh(z.real) * np.cos(z.imag), np.sinh(z.real) * np.sin(z.imag)),
    "sinh": lambda z: Complex(np.sinh(z.real) * np.cos(z.imag), np.cosh(z.real) * np.sin(z.imag)),
    "tanh": lambda z: np.sinh(z) / np.cosh(z),
}

_FUNCTIONS: dict[Any, Callable[..., Any]] = {
    np.where: _where,
    np.iscomplexobj: lambda z: isinstance(z, Complex),
    np.real: lambda z: z.real,
    np.imag: lambda z: z.imag,
    np.angle: lambda z: np.arctan2(z.imag, z.real),
    np.clip: lambda x, low, high: np.minimum(np.maximum(x, low), high),
}


def to_javascript(
    formula: Callable[[Any], Any], names: Sequence[str], swept: Sequence[str] = ()
) -> str:
    """JavaScript of the form `values => (...swept) => result`, with a complex result as [re, im].

    Work that does not depend on the swept names is done once, in the outer function.
    """
    inputs = {name: Real(f"values.{name}") for name in names}
    inputs |= {name: Real(f"swept{index}") for index, name in enumerate(swept)}
    result = _lift(formula(SimpleNamespace(**inputs)))
    outer: list[str] = []
    inner: list[str] = []
    by_code: dict[str, str] = {}
    by_identity: dict[int, str] = {}
    varying: set[str] = set()

    def emit(value: Real) -> str:
        if id(value) not in by_identity:
            operands = [emit(operand) for operand in value.step.operands]
            code = value.step.template.format(*operands)
            if code not in by_code:
                name = by_code[code] = f"t{len(by_code)}"
                if code.startswith("swept") or varying.intersection(operands):
                    varying.add(name)
                (inner if name in varying else outer).append(f"{name}={code}")
            by_identity[id(value)] = by_code[code]
        return by_identity[id(value)]

    is_real = isinstance(result, Real)
    returned = emit(result) if is_real else f"[{emit(result.real)}, {emit(result.imag)}]"
    first, then = (f"const {','.join(steps)}; " if steps else "" for steps in (outer, inner))
    arguments = ", ".join(f"swept{index}" for index in range(len(swept)))
    return f"values => {{ {first}return ({arguments}) => {{ {then}return {returned}; }}; }}"
