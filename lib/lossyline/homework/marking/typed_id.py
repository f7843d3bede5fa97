"""Read the id that a student typed, without running their code."""

import ast
import contextlib
import re
from typing import Any

from lossyline.homework.marking.student_code import parse
from lossyline.homework.sets.sheet import normal_id

_ASSIGNMENT = re.compile(r"^ *(\w{1,64}) *(?:: *\w+ *)?=(?!=) *(.{1,300})", re.MULTILINE)
# Python refuses 007001 without quotes, and a word processor curls them. Either is plain enough.
_LITERAL = re.compile(r"""(?:str\()?(?:["'“”‘’]([^"'“”‘’]{0,200})["'“”‘’]|(\d{1,64})\b)""")
_TIDYING = ("strip", "lower", "upper", "casefold", "zfill")
_LONGEST = 200


def typed_id(code: str) -> str:
    """Raises ValueError, with the reason for the review list, unless there is exactly one."""
    lines: dict[str, str] = {}
    typed, unread = set(), ""
    for name, source in _ASSIGNMENT.findall(code):
        if name != "student_id":
            lines[name] = source
        elif (value := _read(source, lines)) is None:
            unread = source.strip()
        else:
            typed.add(normal_id(value))
    typed.discard("")
    if len(typed) > 1:
        raise ValueError(f"The notebook has several ids: {', '.join(sorted(typed)[:5])}.")
    if not typed and unread:
        raise ValueError(f"Its id cannot be read from student_id = {unread[:60]}")
    if not typed:
        raise ValueError("No student id is typed in the notebook.")
    return typed.pop()


def _read(source: str, lines: dict[str, str]) -> str | int | None:
    with contextlib.suppress(SyntaxError, ValueError, TypeError, RecursionError):
        match parse(source.strip()).body:
            case [ast.Expr(expression)]:
                return _value(expression, lines)
    literal = _LITERAL.match(source)
    return literal and (literal[1] or literal[2] or "")


def _value(node: ast.expr, lines: dict[str, str]) -> Any:
    match node:
        case ast.Constant(str() | int() as value):
            return value
        case ast.Name(name) if name in lines and (named := _read(lines[name], {})) is not None:
            return named
        case ast.BinOp(left, ast.Add(), right):
            return _value(left, lines) + _value(right, lines)
        case ast.JoinedStr(pieces):
            return "".join(str(_value(piece, lines)) for piece in pieces)
        case ast.FormattedValue(inner, format_spec=None) | ast.Call(ast.Name("str"), [inner]):
            return str(_value(inner, lines))
        case ast.Call(ast.Name("int"), [inner]):
            return int(_value(inner, lines))
        case ast.Call(ast.Attribute(inner, method), arguments) if method in _TIDYING:
            values = [_value(argument, lines) for argument in arguments]
            if not any(isinstance(value, int) and value > _LONGEST for value in values):
                return getattr(str, method)(_value(inner, lines), *values)
    raise ValueError("not a plain id")
