"""Trace an answer that did not run back to the fault that is behind it."""

import re
from collections.abc import Mapping, Sequence

from lossyline.homework.marking.student_notebook import sets

_UNDEFINED = re.compile(r"NameError: name '(\w+)' is not defined")
_LONGEST_CHAIN = 20


def cause(name: str, cells: Sequence[str], faults: Mapping[str, str]) -> str:
    """A name that is undefined is often only a symptom, of a fault where it was to be set."""
    found = _fault_in(name, cells, faults)
    for _ in range(_LONGEST_CHAIN):
        missing = _UNDEFINED.match(found)
        behind = _fault_in(missing[1], cells, faults) if missing else ""
        if behind in ("", found):
            break
        found = behind
    return found


def is_a_symptom(fault: str) -> bool:
    return bool(_UNDEFINED.match(fault))


def _fault_in(name: str, cells: Sequence[str], faults: Mapping[str, str]) -> str:
    places = [str(n) for n, cell in enumerate(cells) if faults.get(str(n)) and sets(cell, name)]
    return next(filter(None, map(faults.get, [name, *places])), "")
