"""Guess what code that stopped was meant to say, so that the parts after it can be marked.

A mend never writes a formula. It leaves a statement out, corrects a name or restores an import.
"""

import builtins
import difflib
import re
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

import numpy as np

import lossyline
from lossyline.homework.marking.student_code import StudentCode, without_broken_statements
from lossyline.homework.running.supervisor import Run

_IMPORTS = {
    **{name: f"from numpy import {name}" for name in np.__all__},
    **{name: f"from lossyline import {name}" for name in lossyline.__all__},
    **{name: f"import {name}" for name in ("math", "cmath", "numpy", "scipy", "lossyline")},
}


class Mend(NamedTuple):
    cells: list[str]
    words: str
    """Completes "The notebook was run again with"."""
    is_a_guess: bool = True
    """A good guess puts the slip right, so the first part that it rescues has to pay for it."""


def mends(cells: Sequence[str], run: Run, answers: Collection[str]) -> Iterator[Mend]:
    """Each mend that the run's faults suggest. None puts another name for one of the `answers`."""
    broken = run.syntax_errors
    whole = [
        without_broken_statements(cell) if str(number) in broken else cell
        for number, cell in enumerate(cells)
    ]
    if whole != list(cells):
        yield Mend(whole, "the syntax error left out", is_a_guess=False)
    for wrong, right in run.misspelt_attributes.items():
        yield _respelt(cells, f".{wrong}", f".{right}")
    if not run.undefined:
        return
    code = StudentCode(cells)
    unknown = code.used - code.assigned - {*answers, *vars(builtins)}
    importable = sorted(unknown & _IMPORTS.keys())
    if lacking := [name for name in importable if name in run.undefined]:
        # All at once, because a statement that stops at one name hides the next.
        imports = "\n".join(_IMPORTS[name] for name in importable)
        yield Mend([f"{cells[0]}\n{imports}", *cells[1:]], f"the import of {lacking[0]} put back")
    never_set = unknown - code.imported - _IMPORTS.keys()
    for name in dict.fromkeys(run.undefined):
        # The typo may be where the name was to be set, or where it is used.
        if unused := _nearest(name, code.assigned - code.used - {*answers}):
            yield _respelt(cells, unused, name)
        if name in never_set and (meant := _nearest(name, code.assigned | code.imported)):
            yield _respelt(cells, name, meant)


def _nearest(name: str, others: Collection[str]) -> str | None:
    def bare(text: str) -> str:
        return text.lower().replace("_", "")

    by_bare = {bare(other): other for other in sorted(others) if other != name}
    return next((by_bare[each] for each in difflib.get_close_matches(bare(name), by_bare)), None)


def _respelt(cells: Sequence[str], wrong: str, right: str) -> Mend:
    start = "" if wrong.startswith(".") else r"(?<![\w.])"
    respelt = [re.sub(rf"{start}{re.escape(wrong)}\b", right, cell) for cell in cells]
    return Mend(respelt, f"{wrong.lstrip('.')} read as {right.lstrip('.')}")
