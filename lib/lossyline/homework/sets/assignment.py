"""An assignment: a master in nbgrader's source format, and the marking scheme beside it."""

import contextlib
import hashlib
import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from types import SimpleNamespace

import nbformat
from nbformat import NotebookNode

from lossyline.checking.questions import Question, Symbolic, describe_error
from lossyline.homework.sets import scheme, summed_cable
from lossyline.homework.sets.sheet import Sheet

ID_LINE = re.compile(r"^student_id\s*=.*$", re.MULTILINE)
SHEET_CALL = re.compile(r"""\bSheet\(\s*["']([\w-]+)["'],\s*\w+,\s*seed\s*=\s*["'](\w*)["']""")


@dataclass(frozen=True)
class Part:
    """Something that earns points. Its id is the grade cell's, and the answer's variable's."""

    id: str
    title: str
    points: float
    is_written: bool
    cell: int

    @property
    def label(self) -> str:
        """How a sentence refers to it: 2(a), if its title starts so."""
        numbered = re.match(r"\d[\w.()]*", self.title)
        return numbered[0].rstrip(".") if numbered else self.title


class Assignment:
    def __init__(self, folder: Path, course_seed: str, predates_cable_fix: bool = False) -> None:
        self.name = folder.name
        self.path = folder / f"{self.name}.ipynb"
        if not re.fullmatch(r"[\w-]+", self.name) or not self.path.is_file():
            names = ", ".join(sorted(path.name for path in folder.parent.glob("[!.]*/")))
            raise ValueError(f"There is no assignment at {self.path}. There are: {names}.")
        with self._blame("could not be read"):
            self.master = nbformat.reads(self.path.read_text("utf-8-sig"), as_version=4)
            self.parts = list(_parts(self.master))
            self.scheme = scheme.Scheme(folder / scheme.FILE)
            self._summed: scheme.Scheme | None = None
            if predates_cable_fix and not self.scheme.follows_through:
                summed = scheme.Scheme(folder / scheme.FILE)
                self._summed = summed if summed_cable.substitute_in(summed) else None
        code = [cell.source for cell in self.master.cells if cell.cell_type == "code"]
        setups = [source for source in code if SHEET_CALL.search(source)]
        if len(setups) != 1 or not ID_LINE.search(code[0]):
            raise ValueError(
                f'{self.path} must set student_id = "example" in its first code cell, and have '
                f'one cell with sheet = Sheet("{self.name}", student_id, seed="example").'
            )
        # New ranges make a new seed, so that work on an older handout is noticed.
        ranges = {name: span[:2] for name, span in self._sheet(setups[0], "example").ranges.items()}
        recipe = json.dumps([course_seed, self.name, ranges], sort_keys=True)
        self.seed = hashlib.sha256(recipe.encode()).hexdigest()[:12]
        self.setup = self.with_seed(setups[0])
        files = self.path.read_bytes() + (folder / scheme.FILE).read_bytes()
        self.fingerprint = hashlib.sha256(files + self.seed.encode()).hexdigest()
        self._check_scheme()

    @property
    def max_score(self) -> float:
        return sum(part.points for part in self.parts)

    @property
    def title(self) -> str:
        heading = re.match(r"# (.+)", self.master.cells[0].source)
        return heading[1] if heading else self.name

    @property
    def accepts_summed_cable(self) -> bool:
        return self._summed is not None

    def with_seed(self, source: str) -> str:
        return SHEET_CALL.sub(f'Sheet("{self.name}", student_id, seed="{self.seed}"', source)

    def given(self, student_id: str) -> SimpleNamespace:
        return self._sheet(self.setup, student_id).draw()

    def questions(self, student_id: str) -> dict[str, list[Question]]:
        """Each automatic part's question, then any others whose answers are just as right."""
        given = self.given(student_id)
        found: dict[str, list[Question]] = {}
        with self._blame(f"has a {scheme.FILE} that fails for the id {student_id}"):
            for each in filter(None, (self._summed, self.scheme)):
                for question in each.questions(given):
                    found.setdefault(question.id, []).append(question)
        return found

    def _sheet(self, setup: str, student_id: str) -> Sheet:
        """Run the master's own cell, never the student's copy of it."""
        variables = {"student_id": student_id, "print": lambda *_, **__: None}
        with self._blame("has a Sheet cell that fails"):
            exec(setup, variables)
            [sheet] = [value for value in variables.values() if isinstance(value, Sheet)]
        return sheet

    def _check_scheme(self) -> None:
        questions = self.questions("example")
        in_scheme = sorted(questions)
        in_master = sorted(part.id for part in self.parts if not part.is_written)
        if in_scheme != in_master:
            raise ValueError(
                f"{self.path} has test cells for {in_master}, and {scheme.FILE} has questions "
                f"for {in_scheme}. They must be the same."
            )
        if any(isinstance(ways[0], Symbolic) for ways in questions.values()):
            raise ValueError(f"{self.name}: homework takes no Symbolic. Ask for a Function.")

    @contextlib.contextmanager
    def _blame(self, what: str) -> Iterator[None]:
        try:
            yield
        except Exception as error:
            raise ValueError(f"{self.path.parent} {what}: {describe_error(error)}") from error


def _parts(master: NotebookNode) -> Iterator[Part]:
    """Each grade cell, titled by the last heading above it."""
    title = ""
    for number, cell in enumerate(master.cells):
        role = cell.metadata.get("nbgrader", {})
        if role.get("grade"):
            name, is_written = role["grade_id"], bool(role.get("solution"))
            if is_written and cell.cell_type != "markdown":
                raise ValueError(f"the manually graded answer {name} must be a Markdown cell")
            yield Part(name, title or name, float(role["points"]), is_written, number)
        elif role.get("task"):
            raise ValueError("task cells are not supported: use a manually graded answer")
        elif cell.cell_type == "markdown":
            headings = re.findall(r"^#+ (.+?)(?: \([\d.]+ points?\))?$", cell.source, re.MULTILINE)
            title = headings[-1] if headings else title
