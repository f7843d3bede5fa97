"""A simulated class: a Canvas gradebook, and a download with known mistakes and accidents in it."""

import json
import random
import zipfile
from pathlib import Path

from lossyline.checking.questions import Number
from lossyline.files import write_file
from lossyline.homework.records.students import Student
from lossyline.homework.sets import handout
from lossyline.homework.sets.assignment import Assignment

_CHANCE_OF_MISTAKE = 0.2
_CHANCE_OF_TYPO = 0.2
"""In the whole notebook, where a mistake's is in each part."""


def write_gradebook(path: Path, size: int) -> None:
    rows = ["Student,ID,SIS User ID,Section,Homework 1 (101)", "    Points Possible,,,,100.00"]
    rows += [f"Student {n:03},{5000 + n},{n:06},Simulated," for n in range(1, size + 1)]
    write_file(path, "\n".join(rows) + "\n")


def simulated_work(assignment: Assignment, student_id: str) -> bytes:
    """The student's key, with known mistakes in place of some numbers, and perhaps a typo."""
    chance = random.Random(student_id)
    notebook, questions = handout.key(assignment, student_id), assignment.questions(student_id)
    for part in assignment.parts:
        if part.is_written:
            notebook.cells[part.cell].source = "A simulated student's written answer, on $X_0$."
            continue
        question = questions[part.id][0]
        can_err = isinstance(question, Number) and question.mistakes
        if can_err and chance.random() < _CHANCE_OF_MISTAKE:
            wrong = chance.choice(question.mistakes).answer
            notebook.cells[part.cell - 1].source += f"\n{part.id} = {wrong:.6g}"
    if chance.random() < _CHANCE_OF_TYPO:
        answers = [
            notebook.cells[part.cell - 1] for part in assignment.parts if not part.is_written
        ]
        cell = chance.choice([cell for cell in answers if "given." in cell.source])
        cell.source = cell.source.replace("given.", "givne.", 1)
    return json.dumps(notebook).encode()


def write_download(path: Path, assignment: Assignment, students: list[Student]) -> None:
    """The second student is late, and the last three send a PDF, a wrong id and nothing."""
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for number, student in enumerate(students[:-1]):
            late = "_LATE" if number == 1 else ""
            stem = f"student{number + 1:03}{late}_{student.canvas_id}_{9000 + number}_hw1"
            if student is students[-3]:
                archive.writestr(f"{stem}.pdf", b"%PDF-1.7\n")
            else:
                typed = students[0].id if student is students[-2] else student.id
                archive.writestr(f"{stem}.ipynb", simulated_work(assignment, typed))
