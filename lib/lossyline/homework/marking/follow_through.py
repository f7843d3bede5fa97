"""Mark later parts on the student's own earlier answers, so that one slip is paid for once.

Nothing says which of their answers a student went on to use. So the scheme is worked through with
each choice of those that a part depends on, the smallest choice first.
"""

import cmath
import contextlib
import itertools
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from types import SimpleNamespace
from typing import Any

import numpy as np

from lossyline.checking.questions import Function, Number, Question
from lossyline.homework.marking import marks
from lossyline.homework.marking.marks import Mark
from lossyline.homework.sets.assignment import Assignment

MAX_CHOICES = 127
ENOUGH_PROOF = 2
NEGLIGIBLE = 1e-6
"""An answer that is less than this share of the right one is as good as zero."""
_ROUNDING = 1e-12
_EXACT = 1e-4
_NEAR_ONE = 1e-3
_NUDGE = 0.001
_SHOVE = 0.9  # not 1, which would turn an answer of 0.5 into a trivial one

Carried = dict[str, complex]
Questions = dict[str, list[Question]]


class FollowThrough:
    def __init__(self, assignment: Assignment, student_id: str, answers: Mapping[str, Any]) -> None:
        self._assignment, self._student_id, self._answers = assignment, student_id, answers
        self._given = assignment.given(student_id)
        self._right: dict[str, Any] = {}
        """The right value of each part that the scheme carries forward."""
        self._questions: Questions = {}
        for question in assignment.scheme.questions(self._given, self._right.setdefault):
            self._questions.setdefault(question.id, []).append(question)
        self._worked: dict[tuple[tuple[str, complex], ...], Questions] = {}
        self._usable, self.convenient = self._sort_answers()

    @property
    def carried_parts(self) -> list[str]:
        return list(self._right)

    def can_carry(self, carried: Carried) -> bool:
        """Whether every later part still has a finite answer, and none is made trivial."""
        questions = self._work_through(carried)
        with contextlib.suppress(Exception):
            answers = (_right_answer(questions[name][0]) or [] for name in self._questions)
            return all(np.isfinite(answer).all() for answer in answers)
        return False

    def improve(self, direct: Mapping[str, Mark]) -> dict[str, Mark]:
        """The marks against the true answers, raised wherever a part follows from a wrong one."""
        found, rests_on = dict(direct), {}
        for name, mark in direct.items():
            if mark.share < 1 and mark.outcome != "blank":
                found[name], rests_on[name] = self._follow(name, mark)
        # A neighbour's answers follow from one another too, but not from this student's numbers.
        if (proof := sum(self._proof(name, direct[name], {}) for name in direct)) < ENOUGH_PROOF:
            proofs = {n: self._proof(n, found[n], on) for n, on in rests_on.items() if on}
            if proof + sum(proofs[n] for n in proofs if not direct[n].share) < ENOUGH_PROOF:
                found |= {name: direct[name] for name in proofs if proofs[name] < 1}
        return found

    def _follow(self, name: str, direct: Mark) -> tuple[Mark, Carried]:
        """A part's best mark, and the earlier answers that it rests on."""
        found, rests_on = direct, {}
        usable = {n: value for n, value in self._usable.items() if self.feeds(n, name)}
        shows_a_method, made_trivial_by = self._shows_a_method(name, self._answers[name]), None
        for carried in _choices(usable):
            questions = self._work_through(carried)
            if not shows_a_method:
                if self._comes_to_zero(name, questions):
                    made_trivial_by = made_trivial_by or carried
                continue
            mark = self._mark(name, questions)
            if marks.rank(mark) <= marks.rank(found):
                continue
            if mark.share == 0 or self._needs_each(carried, name, mark):
                found, rests_on = self._explained(mark, carried), carried
            elif mark.share == 1:
                made_trivial_by = made_trivial_by or carried
            if found.share == 1:
                break
        if found.share == 0 and (cause := [n for n in self.convenient if self.feeds(n, name)]):
            return _refused(f"your {self._in_words(cause[:1])}, which is 0, ±1 or negligible"), {}
        if found.share == 0 and made_trivial_by:
            words = self._in_words(made_trivial_by)
            return _refused(f"your {words}, with which this part is trivial"), {}
        return found, rests_on

    def _proof(self, name: str, mark: Mark, carried: Carried) -> float:
        """How far a mark shows that the student worked from their own numbers, from 0 to 1."""
        # A neighbour's code gives the right function.
        if not mark.share or isinstance(self._questions[name][0], Function):
            return 0
        if not carried:
            return 1
        if self._fits_anyone(carried, name):
            return 0
        # With so many choices to try, a match within the tolerance often comes by chance.
        ways = self._work_through(carried)[name]
        exact = [replace(way, rel=_EXACT, abs=0) for way in ways if isinstance(way, Number)]
        return 1 if self._mark(name, {name: [*exact]}).share else 0.5

    def _sort_answers(self) -> tuple[Carried, list[str]]:
        """Of those that are not exactly right, the ones to follow through, and the convenient."""
        numbers = {name: one_number(self._answers.get(name)) for name in self._right}
        differing = {
            name: number
            for name, number in numbers.items()
            if isinstance(number, float | complex)
            and (np.iscomplexobj(self._right[name]) or isinstance(number, float))
            and not cmath.isclose(number, self._right[name])
        }
        convenient = [
            name
            for name, number in differing.items()
            if self.is_trivial(name, number) or abs(number) < NEGLIGIBLE * abs(self._right[name])
        ]
        usable = {
            name: number
            for name, number in differing.items()
            if not any(name == each or self.feeds(each, name) for each in convenient)
        }
        return usable, convenient

    def is_trivial(self, name: str, value: complex) -> bool:
        """Whether a wrong value would drop out of later formulas. One decibel would not."""
        question = self._questions.get(name, [None])[0]
        in_decibels = isinstance(question, Number) and question.unit.startswith("dB")
        is_unit = not in_decibels and _is_unit(value) and not _is_unit(self._right[name])
        return is_unit or value == 0 != self._right[name] or not cmath.isfinite(value)

    def feeds(self, earlier: str, later: str) -> bool:
        nudged = self._work_through({earlier: _changed(self._right[earlier], _NUDGE)}).get(
            later, []
        )
        before, after = (
            list(map(_right_answer, ways)) for ways in (self._questions[later], nudged)
        )
        return earlier != later and (None in before or before != after)

    def _work_through(self, carried: Carried, given: SimpleNamespace | None = None) -> Questions:
        """The scheme's questions, as far as it gets with these answers in place of its own."""
        if given is None:
            if (key := tuple(carried.items())) not in self._worked:
                self._worked[key] = self._work_through(carried, self._given)
            return self._worked[key]

        def own(name: str, value: Any) -> Any:
            value = carried.get(name, value)
            if name in self._right and self.is_trivial(name, value):
                return np.nan * np.asarray(self._right[name])[()]  # which no answer can match
            return np.asarray(value)[()] if name in carried else value

        found: Questions = {}
        # A wrong answer may describe something impossible, which the library refuses.
        with contextlib.suppress(Exception), np.errstate(all="ignore"):
            for question in self._assignment.scheme.questions(given, own):
                found.setdefault(question.id, []).append(question)
        return found

    def _mark(self, name: str, questions: Questions) -> Mark:
        found, first = [marks.NOT_RIGHT], self._questions[name][0]
        for question in questions.get(name, []):
            if isinstance(question, Function) and isinstance(first, Function):
                question = replace(question, inputs=first.inputs)
            with contextlib.suppress(Exception), np.errstate(all="ignore"):
                found.append(marks.mark(question, self._answers[name]))
        return marks.best(found)

    def _comes_to_zero(self, name: str, questions: Questions) -> bool:
        with contextlib.suppress(Exception):
            answer = _right_answer(questions[name][0]) or [np.nan]
            return bool(np.isfinite(answer).all()) and not self._shows_a_method(name, answer)
        return False

    def _shows_a_method(self, name: str, answer: Any) -> bool:
        """Anything times zero is zero, so an answer of zero shows none."""
        if (right := _right_answer(self._questions[name][0])) is None:
            return True
        try:
            return bool(np.abs(answer).max() > _ROUNDING * np.abs(right).max())
        except (TypeError, ValueError):
            return False

    def _needs_each(self, carried: Carried, name: str, mark: Mark) -> bool:
        """Whether each answer matters to the part. One that is very large or small may not."""
        changed = (
            carried | {earlier: _changed(value, _SHOVE)} for earlier, value in carried.items()
        )
        return all(
            self._mark(name, self._work_through(each)).share < mark.share for each in changed
        )

    def _fits_anyone(self, carried: Carried, name: str) -> bool:
        others = self._assignment.given(f"not {self._student_id}")
        return self._mark(name, self._work_through(carried, others)).share > 0

    def _explained(self, mark: Mark, carried: Carried) -> Mark:
        outcome = "followed" if mark.share == 1 else mark.outcome
        return Mark(mark.share, outcome, mark.diagnosis, self._in_words(carried))

    def _in_words(self, names: Collection[str]) -> str:
        *first, last = [part.label for part in self._assignment.parts if part.id in names]
        return f"answers to {', '.join(first)} and {last}" if first else f"answer to {last}"


def _changed(value: complex, share: float) -> complex:
    """Larger by `share`, and turned too if it is complex, since a part may use only its angle."""
    return value * (1 + share * (1 + 1j if value.imag else 1))


def _choices(answers: Carried) -> Iterator[Carried]:
    sizes = range(1, len(answers))
    some = (names for size in sizes for names in itertools.combinations(answers, size))
    for names in itertools.islice(some, MAX_CHOICES):
        yield {name: answers[name] for name in names}
    if answers:
        yield answers


def _right_answer(question: Question) -> list[complex] | None:
    if isinstance(question, Function):
        return np.hstack([np.ravel(each) for each in question.sample(question.reference)]).tolist()
    return [complex(question.value)] if isinstance(question, Number) else None


def one_number(answer: Any) -> Any:
    while isinstance(answer, list) and len(answer) == 1:
        [answer] = answer
    return answer


def _is_unit(value: complex) -> bool:
    return min(abs(value - 1), abs(value + 1)) < _NEAR_ONE


def _refused(cause: str) -> Mark:
    return marks.NOT_RIGHT._replace(
        diagnosis=f"Not right. There is no follow-through from {cause}."
    )
