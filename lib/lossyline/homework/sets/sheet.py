"""What a handout runs: it draws the student's numbers and checks the form of each answer.

Nothing here knows a right answer.
"""

import cmath
import hashlib
import inspect
import json
import unicodedata
from pathlib import Path
from types import SimpleNamespace
from typing import Any

from lossyline.checking.feedback import NotRightYet
from lossyline.checking.questions import describe_error, is_blank
from lossyline.homework.running import values
from lossyline.homework.sets import scheme

Range = tuple[float, float, str]


def normal_id(student_id: object) -> str:
    """An id without the differences that mean nothing: case, and spaces around it."""
    return unicodedata.normalize("NFKC", str(student_id)).strip().casefold()


class Sheet:
    """One student's copy of an assignment."""

    def __init__(self, assignment: str, student_id: str, seed: str) -> None:
        if is_blank(student_id):
            raise NotRightYet("Type your student id between the quotes above, and run that cell.")
        self._key = [seed, assignment, normal_id(student_id)]
        self._forms: dict[str, tuple[type, tuple[Any, ...] | None]] = {}
        self.ranges: dict[str, Range] = {}
        self._drawn = SimpleNamespace()

    def draw(self, **ranges: Range) -> SimpleNamespace:
        """The student's numbers, to three figures, each from its (lowest, highest, unit)."""
        self.ranges |= ranges
        self._drawn = self._given()
        return self._drawn

    def _given(self) -> SimpleNamespace:
        given = {}
        for name, (low, high, _) in self.ranges.items():
            # A hash, unlike a random generator, is the same in every version of Python and numpy.
            digest = hashlib.sha256(json.dumps([*self._key, name]).encode()).digest()
            fraction = int.from_bytes(digest[:6]) / 2**48
            given[name] = float(f"{low + fraction * (high - low):.3g}")
        return SimpleNamespace(**given)

    def __repr__(self) -> str:
        rows = (
            f"  given.{name} = {value:g} {self.ranges[name][2]}".rstrip()
            for name, value in vars(self._given()).items()
        )
        return "\n".join([f"Numbers for student {self._key[2]}:", *rows])

    def check_form(self, name: str, kind: type, call: tuple[Any, ...] | None = None) -> None:
        """Say whether the variable `name` holds a `kind`: float, complex, str or list.

        With `call`, it must be a function that returns one for those arguments.
        """
        self._forms[name] = kind, call
        fault = _fault(_notebook_variables().get(name), kind, call)
        print(
            f"✗ {name} {fault}" if fault else f"✓ {name} has the right form. It is not marked yet."
        )

    def check_all(self) -> None:
        """Raise if a given was changed, or an answer that `check_form` saw has the wrong form."""
        variables = _notebook_variables()
        faults = {name: _fault(variables.get(name), *form) for name, form in self._forms.items()}
        for name, value in vars(self._given()).items():
            now = getattr(self._drawn, name, None)
            if not isinstance(now, int | float) or now != value:
                faults[f"given.{name}"] = "has been changed. Keep your own values in other names."
        if any(faults.values()):
            raise NotRightYet("\n".join(f"✗ {name} {why}" for name, why in faults.items() if why))
        print(f"✓ {len(faults)} answers have the right form. Save the notebook and hand it in.")

    def assert_right(self, name: str) -> None:
        """For a master's hidden tests: hold its solution to the marking scheme beside it."""
        questions = scheme.Scheme(Path(scheme.FILE)).questions(self._given())
        question = next(question for question in questions if question.id == name)
        verdict = question.judge(_notebook_variables()[name])
        if verdict.kind != "right":
            raise NotRightYet(f"{name} disagrees with {scheme.FILE}: {verdict.message}")


def _notebook_variables() -> dict[str, Any]:
    # Looking an answer up by name lets a missing one be reported without a traceback.
    return inspect.stack(0)[2].frame.f_globals


def _fault(answer: Any, kind: type, call: tuple[Any, ...] | None) -> str:
    if is_blank(answer):
        return "has no answer yet."
    if call is not None:
        if not callable(answer):
            return "must be a function."
        try:
            result = answer(*call)
        except Exception as error:
            return f"stopped with {describe_error(error)}"
        if result is None:
            return "gives None. Does it end with return?"
        fault = _fault(result, kind, None)
        return fault if result is ... else fault and f"returns a value that {fault}"
    value = values.decode(values.encode(answer))
    if kind is str:
        return "" if isinstance(answer, str) else "must be text in quotes."
    if kind is list:
        return "" if isinstance(value, list) else "must be a list of numbers."
    value = values.unwrapped(value)
    if not isinstance(value, float | complex):
        return "must be one number, with no quotes, unit or decimal comma."
    if not cmath.isfinite(value):
        return "is NaN or infinite."
    if kind is float and abs(value.imag) > 1e-9 * abs(value):
        return "must be real, and is complex."
    return "must be complex, and is real." if kind is complex and value.imag == 0 else ""
