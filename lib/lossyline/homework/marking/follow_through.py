"""Mark later parts on the student's own earlier answers, so that one slip is paid for once.

Nothing says which of their answers a student went on to use. So the scheme is worked through with
each choice of those that a part depends on, the smallest choice first.
"""

import cmath
import contextlib
import itertools
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from lossyline.checking.questions import Function, Number, Question
from lossyline.homework.marking import marks
from lossyline.homework.marking.marks import Mark
from lossyline.homework.marking.worked_scheme import (
    Carried,
    Questions,
    WorkedScheme,
    changed,
    right_answer,
)
from lossyline.homework.running.values import unwrapped
from lossyline.homework.sets.assignment import Assignment

MAX_CHOICES = 127
ENOUGH_PROOF = 2
_ROUNDING = 1e-12
_EXACT = 1e-4
_SHOVE = 0.9  # not 1, which would turn an answer of 0.5 into a trivial one


class FollowThrough:
    def __init__(
        self,
        assignment: Assignment,
        student_id: str,
        answers: Mapping[str, Any],
        stood_in: Collection[str],
    ) -> None:
        """The student did not choose the answers that are `stood_in`, so none is convenient."""
        self._stood_in = stood_in
        self._assignment, self._student_id, self._answers = assignment, student_id, answers
        self._scheme = WorkedScheme(assignment, student_id)
        self._questions = self._scheme.questions
        self._usable, self._convenient = self._sort_answers()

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
        usable = {n: value for n, value in self._usable.items() if self._scheme.feeds(n, name)}
        shows_a_method, made_trivial_by = self._shows_a_method(name, self._answers[name]), None
        for carried in _choices(usable):
            questions = self._scheme.work_through(carried)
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
        for earlier, reason in self._convenient.items():
            if found.share == 0 and self._scheme.feeds(earlier, name):
                return _refused(f"your {self._in_words([earlier])}, which is {reason}"), {}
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
        ways = self._scheme.work_through(carried)[name]
        exact: list[Question] = [
            replace(way, rel=_EXACT, abs=0) for way in ways if isinstance(way, Number)
        ]
        return 1 if self._mark(name, {name: exact}).share else 0.5

    def _sort_answers(self) -> tuple[Carried, dict[str, str]]:
        """Of those that are not exactly right, the ones to follow through, and the convenient."""
        numbers = {name: unwrapped(self._answers.get(name)) for name in self._scheme.right}
        differing = {
            name: number
            for name, number in numbers.items()
            if isinstance(number, float | complex)
            and (np.iscomplexobj(self._scheme.right[name]) or isinstance(number, float))
            and not cmath.isclose(number, self._scheme.right[name])
        }
        reasons = {name: self._scheme.triviality(name, value) for name, value in differing.items()}
        convenient = {name: reason for name, reason in reasons.items() if reason}
        usable = {
            name: number
            for name, number in differing.items()
            if not any(name == each or self._scheme.feeds(each, name) for each in convenient)
        }
        return usable, convenient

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
            answer = right_answer(questions[name][0]) or [np.nan]
            return bool(np.isfinite(answer).all()) and not self._shows_a_method(name, answer)
        return False

    def _shows_a_method(self, name: str, answer: Any) -> bool:
        """Anything times zero is zero, so an answer of zero shows none."""
        if (right := right_answer(self._questions[name][0])) is None:
            return True
        try:
            return bool(np.abs(answer).max() > _ROUNDING * np.abs(right).max())
        except (TypeError, ValueError):
            return False

    def _needs_each(self, carried: Carried, name: str, mark: Mark) -> bool:
        """Whether each answer matters to the part. One that is very large or small may not."""
        shoved = (
            carried | {earlier: changed(value, _SHOVE)}
            for earlier, value in carried.items()
            if earlier not in self._stood_in
        )
        return all(
            self._mark(name, self._scheme.work_through(each)).share < mark.share for each in shoved
        )

    def _fits_anyone(self, carried: Carried, name: str) -> bool:
        others = self._assignment.given(f"not {self._student_id}")
        return self._mark(name, self._scheme.work_through(carried, others)).share > 0

    def _explained(self, mark: Mark, carried: Carried) -> Mark:
        outcome = "followed" if mark.share == 1 else mark.outcome
        return Mark(mark.share, outcome, mark.diagnosis, self._in_words(carried))

    def _in_words(self, names: Collection[str]) -> str:
        *first, last = [part.label for part in self._assignment.parts if part.id in names]
        return f"answers to {', '.join(first)} and {last}" if first else f"answer to {last}"


def _choices(answers: Carried) -> Iterator[Carried]:
    sizes = range(1, len(answers))
    some = (names for size in sizes for names in itertools.combinations(answers, size))
    for names in itertools.islice(some, MAX_CHOICES):
        yield {name: answers[name] for name in names}
    if answers:
        yield answers


def _refused(cause: str) -> Mark:
    return marks.NOT_RIGHT._replace(
        diagnosis=f"Not right. There is no follow-through from {cause}."
    )
