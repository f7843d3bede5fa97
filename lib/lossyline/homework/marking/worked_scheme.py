"""One student's marking scheme, worked through with other values in place of its own."""

import cmath
import contextlib
from types import SimpleNamespace
from typing import Any

import numpy as np

from lossyline.checking.questions import Function, Number, Question
from lossyline.homework.sets.assignment import Assignment

NEGLIGIBLE = 1e-6
"""An answer that is less than this share of the right one is as good as zero."""
_NEAR_ONE = 1e-3
_NUDGE = 0.001

Carried = dict[str, complex]
Questions = dict[str, list[Question]]


class WorkedScheme:
    def __init__(self, assignment: Assignment, student_id: str) -> None:
        self._scheme, self._given = assignment.scheme, assignment.given(student_id)
        self.right: dict[str, Any] = {}
        """The right value of each part that the scheme carries forward."""
        self.questions: Questions = {}
        for question in self._scheme.questions(self._given, self.right.setdefault):
            self.questions.setdefault(question.id, []).append(question)
        self._worked: dict[tuple[tuple[str, complex], ...], Questions] = {}

    def work_through(self, carried: Carried, given: SimpleNamespace | None = None) -> Questions:
        """The scheme's questions, as far as it gets with these answers in place of its own."""
        if given is None:
            if (key := tuple(carried.items())) not in self._worked:
                self._worked[key] = self.work_through(carried, self._given)
            return self._worked[key]

        def own(name: str, value: Any) -> Any:
            value = carried.get(name, value)
            if name in self.right and self.triviality(name, value):
                return np.nan * np.asarray(self.right[name])[()]  # which no answer can match
            return np.asarray(value)[()] if name in carried else value

        found: Questions = {}
        # A wrong answer may describe something impossible, which the library refuses.
        with contextlib.suppress(Exception), np.errstate(all="ignore"):
            for question in self._scheme.questions(given, own):
                found.setdefault(question.id, []).append(question)
        return found

    def feeds(self, earlier: str, later: str) -> bool:
        nudged = self.work_through({earlier: changed(self.right[earlier], _NUDGE)})
        before, after = (
            list(map(right_answer, ways)) for ways in (self.questions[later], nudged.get(later, []))
        )
        return earlier != later and (None in before or before != after)

    def can_carry(self, carried: Carried) -> bool:
        """Whether every later part still has a finite answer, and none is made trivial."""
        questions = self.work_through(carried)
        with contextlib.suppress(Exception):
            answers = (right_answer(questions[name][0]) or [] for name in self.questions)
            return all(np.isfinite(answer).all() for answer in answers)
        return False

    def triviality(self, name: str, value: complex) -> str:
        """Why a wrong value would drop out of later formulas, if it would. 1 dB would not."""
        right, question = self.right[name], self.questions.get(name, [None])[0]
        in_decibels = isinstance(question, Number) and question.unit.startswith("dB")
        if not cmath.isfinite(value):
            return "not finite"
        if abs(value) < NEGLIGIBLE * abs(right):
            return "negligible" if value else "0"
        if _is_unit(value) and not in_decibels and not _is_unit(right):
            return "1" if value.real > 0 else "−1"
        return ""


def changed(value: complex, share: float) -> complex:
    """Larger by `share`, and turned too if it is complex, since a part may use only its angle."""
    return value * (1 + share * (1 + 1j if value.imag else 1))


def right_answer(question: Question) -> list[complex] | None:
    if isinstance(question, Function):
        return np.hstack([np.ravel(each) for each in question.sample(question.reference)]).tolist()
    return [complex(question.value)] if isinstance(question, Number) else None


def _is_unit(value: complex) -> bool:
    return min(abs(value - 1), abs(value + 1)) < _NEAR_ONE
