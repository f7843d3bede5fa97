"""Mark one notebook: run its code elsewhere, and judge the values that come back here."""

import sys
from collections.abc import Sequence
from functools import partial

from lossyline.checking.questions import Function
from lossyline.homework.marking.attempt import Attempt, show_answer, show_samples
from lossyline.homework.marking.marks import Mark
from lossyline.homework.marking.reruns import Reruns
from lossyline.homework.marking.student_notebook import StudentNotebook, sets
from lossyline.homework.records.results import Result
from lossyline.homework.running import supervisor
from lossyline.homework.sets.assignment import Assignment

IN_TEXT = Mark(0, "unrun", "The answer is in a text cell, which does not run.")


def judge(
    assignment: Assignment,
    notebook: StudentNotebook,
    limits: supervisor.Limits,
    python: Sequence[str] = (sys.executable,),
) -> Result:
    student_id = notebook.student_id
    questions = assignment.questions(student_id)
    # The released setup runs first, in case the student's copy was moved, damaged or deleted.
    opening = [f"student_id = {student_id!r}", assignment.setup]
    cells = [*opening, *notebook.code]
    checks = {len(opening) + number: names for number, names in notebook.checks.items()}
    run = partial(
        supervisor.run,
        questions=[ways[0] for ways in questions.values()],
        limits=limits,
        python=python,
        checks=checks,
    )
    attempt = Attempt.marked(assignment, student_id, questions, cells, run(cells))
    if fault := attempt.run.faults.get("1"):
        raise ValueError(f"The handout's own setup cell stopped with {fault}.")
    if assignment.scheme.follows_through:
        attempt = Reruns(assignment, student_id, questions, attempt, run).best()

    result = Result("", answers=dict(notebook.written), loose_words=len(notebook.notes.split()))
    for name, mark in attempt.marks.items():
        if mark.outcome == "blank" and sets(notebook.text, name):
            mark = IN_TEXT
        result.marks[name] = mark
        answer, question = attempt.answers.get(name), questions[name][0]
        if mark.outcome != "blank" and answer is not None:
            result.answers[name] = show_answer(answer)
            if isinstance(question, Function):
                result.answers[name] = "a function"
                result.samples[name] = show_samples(question, answer)
    return result
