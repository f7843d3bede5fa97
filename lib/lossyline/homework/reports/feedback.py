"""One student's feedback: as a page, as a notebook, or as a comment in a gradebook."""

import json
import re
from typing import NamedTuple

from lossyline.homework.records.standings import Standing
from lossyline.homework.reports.rendering import render
from lossyline.homework.sets.assignment import Assignment, Part
from lossyline.notebooks import KERNEL

_OWN_COMMENT = re.compile(r"<p>(?:<\w+>)?Marks for [\w-]+: .*?</ul>", re.DOTALL)


class PartFeedback(NamedTuple):
    part: Part
    answer: str
    score: float | None
    """None while it waits for a marker."""
    comment: str


def page(assignment: Assignment, standing: Standing) -> str:
    return _render("student.html", assignment, standing)


def as_file(assignment: Assignment, standing: Standing, file_name: str) -> str:
    """In the form that the name calls for, or empty if it calls for none that we write."""
    if file_name.endswith(".html"):
        return page(assignment, standing)
    if ".ipynb" not in file_name.lower():
        return ""
    # One line of HTML, so that nothing in a student's text is taken for Markdown.
    source = _render("notebook.html", assignment, standing).replace("\n", "")
    cells = [{"cell_type": "markdown", "metadata": {}, "source": source}]
    metadata = {"kernelspec": KERNEL}
    return json.dumps({"cells": cells, "metadata": metadata, "nbformat": 4, "nbformat_minor": 4})


def as_comment(assignment: Assignment, standing: Standing, existing: str) -> str:
    """HTML for a gradebook's cell. What the instructor wrote there stays, and our last one goes."""
    ours = _render("comment.html", assignment, standing).replace("\n", "")
    # The export's code page may have no Γ.
    return _OWN_COMMENT.sub("", existing) + ours.encode("ascii", "xmlcharrefreplace").decode()


def _render(template: str, assignment: Assignment, standing: Standing) -> str:
    lines = [_feedback_on(part, standing) for part in assignment.parts]
    return render(template, assignment=assignment, s=standing, lines=lines)


def _feedback_on(part: Part, standing: Standing) -> PartFeedback:
    assert standing.result is not None
    entry, answer = standing.entries[part.id], standing.result.answers.get(part.id, "")
    if entry.awaits_marking and not entry.is_manual:
        return PartFeedback(part, answer, None, "Waiting for a marker.")
    if part.is_written:
        comment = entry.comment or (
            "Marked by hand." if entry.is_manual else "No answer was found."
        )
    else:
        mark = standing.result.marks[part.id]
        comment = "A marker set this mark. The automatic comment was: " * entry.is_manual
        comment += mark.comment
        answer += " (in the rerun)" * bool(answer and mark.rerun)
    return PartFeedback(part, answer, entry.score, comment)
