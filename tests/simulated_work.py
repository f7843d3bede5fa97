"""A student's code for a shipped set, the slips that can be put in it, and what they cost."""

import ast
import contextlib
import copy
import io
import pickle
import re
import warnings
from unittest import mock

from lossyline.checking.questions import Function
from lossyline.homework.marking.judging import judge
from lossyline.homework.marking.student_notebook import StudentNotebook
from lossyline.homework.records.course_folder import SHIPPED
from lossyline.homework.running import supervisor, worker
from lossyline.homework.sets.assignment import Assignment

SWAPS = {
    ast.Add: ast.Sub,
    ast.Sub: ast.Add,
    ast.Mult: ast.Div,
    ast.Div: ast.Mult,
    ast.Pow: ast.BitXor,
}


class Work:
    """The master's solutions, as code by each part's id. A keyword replaces or adds a cell."""

    def __init__(self, name, student_id="007001"):
        self.assignment, self.student_id = Assignment(SHIPPED / name, "a seed"), student_id
        self.given = self.assignment.given(student_id)
        parts, cells = self.assignment.parts, self.assignment.master.cells
        solutions = {p.id: cells[p.cell - 1].source for p in parts if not p.is_written}
        self.code = {name: ast.unparse(ast.parse(code)) for name, code in solutions.items()}

    def in_own_names(self):
        """As many students work: in names of their own, which are then copied to the answers."""
        work = copy.copy(self)
        own = {name: f"my_{number}{name[::-3]}" for number, name in enumerate(self.code)}
        answers = re.compile(rf"\b({'|'.join(own)})\b")
        work.code = {
            name: answers.sub(lambda found: own[found[0]], code) + f"\n{name} = {own[name]}"
            for name, code in self.code.items()
        }
        return work

    def with_change(self, part, old, new):
        assert old in self.code[part], self.code[part]
        return {part: self.code[part].replace(old, new)}

    def copied_from(self, neighbour):
        """Code that types in what another student's gave."""
        variables = {"student_id": neighbour, "print": str}
        exec("\n".join([self.assignment.setup, *self.code.values()]), variables)
        typed = {}
        for name, [question, *_] in self.assignment.questions(self.student_id).items():
            if isinstance(question, Function):
                table = {trial: variables[name](*trial) for trial in question.inputs}
                typed[name] = f"{name} = lambda *trial: {table}[trial]"
            else:
                typed[name] = f"{name} = {variables[name]!r}"
        return typed

    def result(self, **instead):
        """It is marked as `grade` marks it, but runs in this process, to be quick."""
        self.runs = 0
        notebook = StudentNotebook(
            self.student_id, [*(self.code | instead).values()], {}, {}, "", ""
        )
        with (
            mock.patch.object(supervisor, "_attempt", self._run_here),
            mock.patch.object(worker, "_namespace", lambda _: ({}, str)),
        ):
            return judge(self.assignment, notebook, supervisor.Limits())

    def lost(self, **instead):
        points = {part.id: part.points for part in self.assignment.parts}
        marks = self.result(**instead).marks
        return {name: (1 - m.share) * points[name] for name, m in marks.items() if m.share < 1}

    def _run_here(self, job, *_):
        self.runs += 1
        report = io.StringIO()
        with contextlib.redirect_stdout(io.StringIO()), warnings.catch_warnings(action="ignore"):
            worker.Worker(pickle.loads(pickle.dumps(job)), report).run()
        return supervisor._read(report.getvalue().encode()), ""


def wrong_formulas(code):
    """The code with one operator swapped, one sign dropped, or one factor of 2 put in."""
    tree = ast.parse(code)
    for place, node in enumerate(ast.walk(tree)):
        spoiled = copy.deepcopy(tree)
        target = list(ast.walk(spoiled))[place]
        if isinstance(node, ast.BinOp) and type(node.op) in SWAPS:
            target.op = SWAPS[type(node.op)]()
        elif isinstance(node, ast.UnaryOp):
            target.op = ast.UAdd()
        elif isinstance(node, ast.Constant) and isinstance(node.value, int | float | complex):
            target.value = node.value * 2
        elif isinstance(node, ast.Assign | ast.Return):
            target.value = ast.BinOp(target.value, ast.Div(), ast.Constant(2))
        else:
            continue
        yield ast.unparse(spoiled)


def misspellings(code):
    """The code with one name short of its last letter, or with that letter doubled."""
    for word in re.finditer(r"\b[A-Za-z_]\w*", code):
        start, end = word.span()
        yield code[: end - 1] + code[end:] if end - start > 2 else code[:end] + code[end - 1 :]


def broken_lines(code):
    """The code with one bracket, comma, colon or operator missing, or one line gone or indented."""
    for mark in re.finditer(r"[()\[\],:=]| [-+*/@] ", code):
        yield code[: mark.start()] + " " + code[mark.end() :]
    for line in re.finditer(r".+\n?", code):
        yield code[: line.start()] + code[line.end() :]
        yield f"{code[: line.start()]} {code[line.start() :]}"


KINDS_OF_SLIP = wrong_formulas, misspellings, broken_lines
