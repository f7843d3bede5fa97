"""Turn an answer into a share of a question's points, outside the student's process."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any, Literal, NamedTuple

from lossyline.checking.questions import NEAR_MISS, Function, Question, is_blank
from lossyline.checking.verdicts import UnitSlip
from lossyline.homework.sets.scheme import Slip

SLIP_SHARE = 0.5
NEAR_FUNCTION = 0.03

Outcome = Literal[
    "right",
    "followed",  # earned on the student's own earlier answers, or in a rerun
    "diagnosed",  # wrong, in a way that has a name
    "wrong",
    "blank",
    "unrun",  # its code stopped, or is in a text cell
]


class Mark(NamedTuple):
    share: float
    outcome: Outcome
    diagnosis: str = ""
    rests_on: str = ""
    """The student's earlier answers that it was marked on, in words."""
    rerun: str = ""
    """What was changed in the notebook for the run that it was marked on, in words."""

    @property
    def comment(self) -> str:
        if self.rerun:
            verdict = self.diagnosis or "Follow-through: your method is right."
            return f"{verdict} (The notebook was run again with {self.rerun}.)"
        if self.outcome == "followed":
            return f"Follow-through: this is right for your own {self.rests_on}."
        note = f" (Marked on your own {self.rests_on}.)" if self.rests_on else ""
        return f"{self.diagnosis or 'Right.'}{note}"


RIGHT = Mark(1, "right")
NO_ANSWER = Mark(0, "blank", "No answer was found.")
NOT_RIGHT = Mark(0, "wrong", "Not right, and it matches no mistake that we know.")


def rank(mark: Mark) -> tuple[float, bool]:
    """Of equal marks, one that explains itself is the better."""
    return mark.share, mark.outcome == "diagnosed"


def best(marks: Iterable[Mark]) -> Mark:
    return max(marks, key=rank)


def mark(question: Question, answer: Any) -> Mark:
    """For a `Function`, the answer is the list of what it returned at the question's inputs."""
    if is_blank(answer):
        return NO_ANSWER
    if not isinstance(question, Function):
        verdict = question.judge(answer)
    elif isinstance(answer, list) and len(answer) == len(question.inputs):
        verdict = question.judge_samples(answer)
    else:
        return Mark(0, "diagnosed", "The answer must be a function.")
    if verdict.kind in ("right", "unanswered"):
        return RIGHT if verdict.kind == "right" else NO_ANSWER
    if verdict.kind != "wrong":
        share = SLIP_SHARE if isinstance(verdict.mistake, Slip | UnitSlip) else 0
        return Mark(share, "diagnosed", verdict.message)
    # The exercises' messages would point to hints, or show a hidden trial.
    if isinstance(question, Function):
        loosely = replace(question, rel=NEAR_FUNCTION).judge_samples(answer)
        return Mark(0, "diagnosed", NEAR_MISS) if loosely.kind == "right" else NOT_RIGHT
    return NOT_RIGHT
