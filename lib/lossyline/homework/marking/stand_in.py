"""Choose a value to stand in for an answer that the later parts cannot build on.

That answer may be missing, impossible, or 1 because Z was divided by Z. The later ones then show
no method. A stand-in is another id's value, so it gives no right answer away.
"""

import cmath
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from lossyline.homework.marking.attempt import Attempt, show_answer
from lossyline.homework.marking.marks import NOT_RIGHT, Mark
from lossyline.homework.marking.student_code import Source, StudentCode, is_worked_out
from lossyline.homework.marking.worked_scheme import WorkedScheme
from lossyline.homework.running.supervisor import HeldValues
from lossyline.homework.running.values import unwrapped
from lossyline.homework.sets.assignment import Assignment

MAX_OTHER_IDS = 20
FAR_OFF = 10
"""An answer this many times too large or small may swamp the other terms, or be lost in them."""


class Needed(NamedTuple):
    """An answer that later parts may have lost marks to."""

    name: str
    sources: list[Source]
    feeds: list[str]
    is_usable: bool
    """Whether the later answers that were built on it mean anything."""


class StandIns:
    def __init__(self, assignment: Assignment, student_id: str, cells: Sequence[str]) -> None:
        self._assignment, self._student_id = assignment, student_id
        self._scheme = WorkedScheme(assignment, student_id)
        self._code, self._cell_count = StudentCode(cells), len(cells)
        self._given = StudentCode([assignment.setup]).assigned
        self._values: dict[str, Any] = {}
        self._added: list[Needed] = []

    def needed(self, attempt: Attempt) -> Iterator[Needed]:
        """In the scheme's order. Never a convenient one that was typed in, or one built on it."""
        scheme = self._scheme
        typed: list[str] = []
        chosen: list[str] = []
        for name in scheme.right:
            if attempt.marks[name].outcome == "right" or name in self._values:
                continue
            number, sources = unwrapped(attempt.answers.get(name)), self._sources(name)
            is_number = isinstance(number, float | complex) and cmath.isfinite(number)
            is_trivial = is_number and bool(scheme.triviality(name, number))
            causes = chosen + typed if is_trivial else chosen
            if any(scheme.feeds(cause, name) for cause in causes):
                chosen.append(name)
            elif is_number and not is_worked_out(sources[-1].formula):
                (chosen if is_trivial else typed).append(name)
            elif attempt.marks[name].share < 1 and any(s.name in self._code.used for s in sources):
                feeds = [later for later in attempt.marks if scheme.feeds(name, later)]
                is_usable = is_number and scheme.can_carry({name: number})
                size = abs(number / scheme.right[name]) if is_usable and scheme.right[name] else 0
                is_sensible = 1 / FAR_OFF < size < FAR_OFF
                if not is_sensible or not all(_was_judged(attempt.marks[n]) for n in feeds):
                    yield Needed(name, sources, feeds, is_usable)

    def add(self, needed: Needed) -> None:
        """All are chosen afresh, because one id's values agree with one another."""
        self._added.append(needed)
        for number in range(MAX_OTHER_IDS):
            others = WorkedScheme(self._assignment, f"not {self._student_id}, {number}").right
            self._values = {each.name: others[each.name] for each in self._added}
            # Beside this student's own numbers, another's value may describe something impossible.
            if self._scheme.can_carry(self._values):
                break

    @property
    def by_cell(self) -> HeldValues:
        held: dict[int, dict[str, Any]] = {cell: {} for cell in range(self._cell_count)}
        for needed in self._added:
            for source in needed.sources:
                # A name of the student's own may mean something else in other cells.
                is_everywhere = source.name == needed.name or source.cell is None
                for cell, values in held.items():
                    if is_everywhere or cell == source.cell:
                        values[source.name] = self._values[needed.name]
        return held

    @property
    def words(self) -> list[str]:
        """Each completes "The notebook was run again with"."""
        labels = {part.id: part.label for part in self._assignment.parts}
        return [
            f"a made-up {show_answer(value)} in place of your answer to {labels[name]}"
            for name, value in self._values.items()
        ]

    def _sources(self, name: str) -> list[Source]:
        answers = {part.id for part in self._assignment.parts} - {name}
        return self._code.sources(name, self._given | answers)


def _was_judged(mark: Mark) -> bool:
    """Whether the part ran and was not refused follow-through, so a rerun would add nothing."""
    return mark == NOT_RIGHT or mark.outcome not in ("unrun", "wrong")
