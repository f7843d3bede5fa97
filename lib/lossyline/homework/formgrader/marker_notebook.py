"""The notebook that nbgrader's formgrader shows the marker for one student."""

import html
import json
from collections.abc import Sequence
from typing import Any

from lossyline.checking.questions import Choice, Function, Number, Question
from lossyline.homework.marking.attempt import show_answer, show_samples
from lossyline.homework.marking.student_notebook import StudentNotebook
from lossyline.homework.records.results import Result
from lossyline.homework.reports.mathml import with_formulas
from lossyline.homework.sets.assignment import Assignment
from lossyline.notebooks import KERNEL


def notebook_for_marker(assignment: Assignment, notebook: StudentNotebook, result: Result) -> str:
    """Each written answer under its question and rubric, then the other marks, then the code."""
    master = assignment.master.cells
    questions = assignment.questions(notebook.student_id)
    cells = []
    for part in sorted(assignment.parts, key=lambda part: not part.is_written):
        role = master[part.cell].metadata.nbgrader
        answer = result.samples.get(part.id) or result.answers.get(part.id) or "(none)"
        if part.is_written:
            lines = master[part.cell].source.splitlines()
            guide = [line for line in lines if "MARK SCHEME" not in line and "SOLUTION" not in line]
            cells.append(_cell(master[part.cell - 1].source))
            cells.append(_cell("\n".join(f"> {line}" for line in ["**Model answer.**", *guide])))
            cells.append(_cell(_as_block(with_formulas(answer)), role))
        else:
            verdict = result.marks[part.id].comment
            right = _right_answers(questions[part.id])
            lines = [part.title, f"Answer:       {answer}", *right, verdict]
            cells.append(_cell(_as_text("\n".join(lines)), role))
    if notebook.notes:
        cells.append(_cell(f"## The student's other text\n\n{_as_text(notebook.notes)}"))
    numbers = vars(assignment.given(notebook.student_id))
    listed = ", ".join(f"{name} = {value:g}" for name, value in numbers.items())
    cells.append(_cell(f"## The student's numbers and code\n\n{_as_text(listed)}"))
    # As Markdown, so that nobody runs it outside the sandbox by opening this notebook.
    cells += [_cell(_as_text(source)) for source in notebook.code if source.strip()]
    metadata = {"kernelspec": KERNEL}
    return json.dumps({"cells": cells, "metadata": metadata, "nbformat": 4, "nbformat_minor": 4})


def _right_answers(ways: Sequence[Question]) -> list[str]:
    shown: list[str] = []
    for question in ways:
        if isinstance(question, Number):
            shown.append(f"{show_answer(question.value + 0.0)} {question.unit}")
        elif isinstance(question, Function):
            shown.append(show_samples(question, question.sample(question.reference)))
        elif isinstance(question, Choice):
            shown.append(question.correct)
    return [f"Right answer: {text}" for text in dict.fromkeys(shown)]


def _cell(source: str, role: dict[str, Any] | None = None) -> dict[str, Any]:
    metadata = {"nbgrader": role} if role else {}
    return {"cell_type": "markdown", "metadata": metadata, "source": source}


def _as_text(text: str) -> str:
    """The formgrader would run any HTML in a student's Markdown, with the marker's rights."""
    return _as_block(html.escape(text))


def _as_block(safe_html: str) -> str:
    escaped = "&#10;".join(str(safe_html).splitlines())
    return f'<pre style="white-space: pre-wrap; word-break: normal; margin: 0">{escaped}</pre>'
