"""The answers that one run of a notebook gave, and their marks."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from lossyline.checking.questions import Function, Question
from lossyline.homework.marking import marks
from lossyline.homework.marking.causes import cause, is_a_symptom
from lossyline.homework.marking.follow_through import FollowThrough
from lossyline.homework.marking.marks import Mark
from lossyline.homework.running.supervisor import Run
from lossyline.homework.sets.assignment import Assignment


@dataclass
class Attempt:
    cells: Sequence[str]
    run: Run
    answers: dict[str, Any]
    marks: dict[str, Mark]

    @classmethod
    def marked(
        cls,
        assignment: Assignment,
        student_id: str,
        questions: Mapping[str, Sequence[Question]],
        cells: Sequence[str],
        run: Run,
        first: "Attempt | None" = None,
        stood_in: Collection[str] = (),
    ) -> "Attempt":
        """A rerun needs the `first` attempt, which still has the statements that were left out."""
        answers = dict(run.answers)
        found = mark_answers(assignment, student_id, questions, answers, stood_in)
        if run.as_checked:
            earlier = mark_answers(
                assignment, student_id, questions, answers | run.as_checked, stood_in
            )
            for name, samples in run.as_checked.items():
                if name in found and earlier[name].share > found[name].share:
                    found[name], answers[name] = earlier[name], samples
        as_written = first.cells if first else cells
        with_syntax = run.faults | (first.run.syntax_errors if first else {})
        for name, mark in found.items():
            if mark.outcome in ("blank", "wrong"):
                fault = cause(name, cells, run.faults)
                if mark.outcome == "blank" and (not fault or is_a_symptom(fault)):
                    fault = cause(name, as_written, with_syntax) or fault
                if fault:
                    found[name] = Mark(0, "unrun", f"The code stopped with {fault}")
        return cls(cells, run, answers, found)

    @property
    def credit(self) -> float:
        return sum(mark.share for mark in self.marks.values())

    def differing_from(self, other: "Attempt") -> list[str]:
        # As text, because NaN differs even from itself.
        return [n for n in self.marks if repr(self.answers.get(n)) != repr(other.answers.get(n))]


def mark_answers(
    assignment: Assignment,
    student_id: str,
    questions: Mapping[str, Sequence[Question]],
    answers: Mapping[str, Any],
    stood_in: Collection[str],
) -> dict[str, Mark]:
    direct = {
        name: marks.best(marks.mark(question, answers.get(name)) for question in ways)
        for name, ways in questions.items()
    }
    if not assignment.scheme.follows_through or all(mark.share == 1 for mark in direct.values()):
        return direct
    return FollowThrough(assignment, student_id, answers, stood_in).improve(direct)


def show_answer(answer: Any) -> str:
    return f"{answer:.6g}" if isinstance(answer, float | complex) else repr(answer)[:100]


def show_samples(question: Function, samples: Any) -> str:
    if not isinstance(samples, list):
        return show_answer(samples)
    return "; ".join(
        f"{show_answer(sample)} at {', '.join(map(show_answer, trial))}"
        for sample, trial in zip(samples, question.inputs, strict=False)
    )
