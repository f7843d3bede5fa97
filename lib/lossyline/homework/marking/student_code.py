"""What a student's code says, read without running it."""

import ast
import re
import threading
import warnings
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

MAX_BROKEN_STATEMENTS = 3
_MAGIC_LINE = re.compile(r"^( *)[%!].*$", re.MULTILINE)
_CONTINUATION = re.compile(r"$|[\s#)\]}]|(else|elif|except|finally)\b")
_EMPTY_BLOCK = re.compile(r"expected an indented block .* on line (\d+)")
_CONVERSIONS = ("float", "complex", "round", "around", "float64", "complex128")
_MODULES = ("np", "numpy", "math", "cmath")
_parsing = threading.Lock()


class Source(NamedTuple):
    """Where a variable gets its value."""

    name: str
    cell: int | None
    """None if no statement that can be read sets it."""
    formula: ast.AST | None


def parse(source: str) -> ast.Module:
    # The parser's warnings would reach the instructor, and their filters are shared by threads.
    with _parsing, warnings.catch_warnings(action="ignore"):
        return ast.parse(source)


def without_broken_statements(cell: str) -> str:
    """The cell with each statement that is not Python blanked, if a few are all that it takes."""
    return _readable(cell)[0]


def _readable(cell: str) -> tuple[str, list[ast.stmt]]:
    """What is left of the cell, and its statements. One that is past mending has none."""
    lines = cell.split("\n")
    for _ in range(1 + MAX_BROKEN_STATEMENTS):
        try:
            tree = parse(_MAGIC_LINE.sub(r"\1pass", "\n".join(lines)))
        except SyntaxError as error:
            for number in _statement_at(min(error.lineno or 1, len(lines)) - 1, lines, error):
                lines[number] = ""
        except (ValueError, RecursionError, MemoryError):
            break
        else:
            return "\n".join(lines), tree.body
    return cell, []


def _statement_at(line: int, lines: Sequence[str], error: SyntaxError) -> range:
    if empty_block := _EMPTY_BLOCK.match(error.msg):
        line = min(int(empty_block[1]) - 1, line)
    elif isinstance(error, IndentationError):
        return range(line, line + 1)
    starts = [number for number, text in enumerate(lines) if not _CONTINUATION.match(text)]
    first = max((start for start in starts if start <= line), default=line)
    return range(first, min((start for start in starts if start > line), default=len(lines)))


class StudentCode:
    def __init__(self, cells: Sequence[str]) -> None:
        self._statements = [
            (n, each) for n, cell in enumerate(cells) for each in _readable(cell)[1]
        ]
        self.used: set[str] = set()
        self.assigned: set[str] = set()
        self.imported: set[str] = set()
        for node in (node for _, statement in self._statements for node in ast.walk(statement)):
            match node:
                case ast.Name(name, ast.Load()):
                    self.used.add(name)
                case ast.Name(name) | ast.arg(name) | ast.FunctionDef(name) | ast.ClassDef(name):
                    self.assigned.add(name)
                case ast.alias(name, other):
                    self.imported.add(other or name)

    def sources(self, name: str, given: Collection[str] = ()) -> list[Source]:
        """The variable, then the student's own names for it, as Z0 is in `cable_z0 = Z0`.

        None of those is among the `given` names.
        """
        found: list[Source] = []
        wanted: str | None = name
        for cell, statement in reversed(self._statements):
            if wanted and (formula := _formula_for(wanted, statement)):
                found += [Source(each, cell, formula) for each in _twins(wanted, statement)]
                wanted = None if (copied := _copied_name(formula)) in given else copied
        return [*found, Source(wanted, None, None)] if wanted else found


def is_worked_out(formula: ast.AST | None) -> bool:
    """Whether it calculates with a variable, and so is not typed in, copied or multiplied by 0."""
    if formula is None or _copied_name(formula):
        return False
    for node in ast.walk(formula):
        match node:
            case ast.BinOp(ast.Constant(0), ast.Mult()) | ast.BinOp(_, ast.Mult(), ast.Constant(0)):
                return False
    return any(_operands(formula))


def _operands(formula: ast.AST) -> Iterator[ast.Name]:
    called = {node.func for node in ast.walk(formula) if isinstance(node, ast.Call)}
    for node in ast.walk(formula):
        if isinstance(node, ast.Name) and node not in called and node.id not in _MODULES:
            yield node


def _formula_for(name: str, statement: ast.stmt) -> ast.AST | None:
    match statement:
        case ast.Assign([ast.Tuple(targets)], ast.Tuple(formulas)):
            pairs = zip(targets, formulas, strict=False)
            return next((formula for target, formula in pairs if _stores(name, target)), None)
        case ast.Assign(targets, formula) if any(_stores(name, each) for each in targets):
            return formula
        case ast.AugAssign(ast.Name(target), operator, operand) if target == name:
            return ast.BinOp(ast.Name(name, ast.Load()), operator, operand)
        case ast.FunctionDef() | ast.ClassDef():
            return None
    return statement if _stores(name, statement) else None


def _stores(name: str, node: ast.AST) -> bool:
    names = (each for each in ast.walk(node) if isinstance(each, ast.Name))
    return any(each.id == name and isinstance(each.ctx, ast.Store) for each in names)


def _twins(name: str, statement: ast.stmt) -> list[str]:
    """All that get the same value, as in `cable_z0 = Z0 = ...`."""
    targets = statement.targets if isinstance(statement, ast.Assign) else []
    names = [target.id for target in targets if isinstance(target, ast.Name)]
    return names if name in names else [name]


def _copied_name(formula: ast.AST) -> str | None:
    match formula:
        case ast.Name(name):
            return name
        case ast.Call(ast.Name(call) | ast.Attribute(_, call), [inner, *_]) if call in _CONVERSIONS:
            return _copied_name(inner)
    return None
