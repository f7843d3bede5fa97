"""Where each student stands: their saved result, joined with the gradebook's current marks."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from lossyline.homework.records.course_folder import CourseFolder
from lossyline.homework.records.gradebook import Gradebook, RecordedScore
from lossyline.homework.records.results import Result, Results
from lossyline.homework.records.students import Student
from lossyline.homework.sets.assignment import Assignment

GRADED, AWAITING, REVIEW, MISSING = STATES = "graded", "awaiting marking", "review", "missing"
MANY_WORDS = 40


@dataclass
class Standing:
    student: Student
    result: Result | None
    entries: dict[str, RecordedScore]

    @property
    def state(self) -> str:
        if self.result is None:
            return MISSING
        if self.result.review:
            return REVIEW
        return AWAITING if any(e.awaits_marking for e in self.entries.values()) else GRADED

    @property
    def is_late(self) -> bool:
        return self.result is not None and self.result.late

    @property
    def status(self) -> str:
        return f"{self.state} (late)" if self.is_late else self.state

    @property
    def score(self) -> float | None:
        """None for work that was not graded, which is never the same as zero."""
        if self.state in (MISSING, REVIEW):
            return None
        return sum(entry.score for entry in self.entries.values())

    @property
    def follows_through(self) -> bool:
        marks = self.result.marks.values() if self.result else []
        return any(mark.outcome == "followed" for mark in marks)

    @property
    def unrun(self) -> dict[str, str]:
        """Why each answer never ran, unless a marker has since set its mark."""
        if self.result is None or self.result.review:
            return {}
        return {
            name: mark.diagnosis
            for name, mark in self.result.marks.items()
            if mark.outcome == "unrun" and not self.entries[name].is_manual
        }

    @property
    def may_have_misplaced_an_answer(self) -> bool:
        """Whether a written answer got 0 as blank, though there is much prose elsewhere."""
        if self.result is None or self.result.review or self.result.loose_words < MANY_WORDS:
            return False
        written = self.entries.keys() - self.result.marks.keys()
        return any(not (self.result.answers.get(n) or self.entries[n].is_manual) for n in written)


class Mishap(NamedTuple):
    """A student's answers that did not run."""

    standing: Standing
    parts: str
    points: float
    cause: str
    """The first, which is usually the root of the rest."""


def standings(course: CourseFolder, assignment: Assignment) -> list[Standing]:
    results = Results(course.results(assignment.name))
    with Gradebook.open(course.root, assignment) as gradebook:
        entries = gradebook.entries()
    found = []
    for student in course.students:
        result, marks = results.get(student), entries.get(student.file_name, {})
        if result and not result.review and set(marks) != {part.id for part in assignment.parts}:
            result.review = "The gradebook does not match this result. Grade the download again."
        found.append(Standing(student, result, marks))
    return found


def mishaps(assignment: Assignment, everyone: Sequence[Standing]) -> list[Mishap]:
    """The costliest first."""
    found = []
    for standing in everyone:
        if parts := [part for part in assignment.parts if part.id in standing.unrun]:
            points, cause = sum(part.points for part in parts), standing.unrun[parts[0].id]
            found.append(Mishap(standing, ", ".join(part.label for part in parts), points, cause))
    return sorted(found, key=lambda mishap: -mishap.points)


def summary(everyone: Sequence[Standing]) -> str:
    counts = Counter(standing.state for standing in everyone)
    waiting = f" ({counts[AWAITING]} {AWAITING})" * bool(counts[AWAITING])
    words = [f"{counts[GRADED] + counts[AWAITING]} of {len(everyone)} scored{waiting}"]
    words += [f"{counts[REVIEW]} to review"] * bool(counts[REVIEW])
    return ", ".join(words + [f"{counts[MISSING]} missing"] * bool(counts[MISSING]))


def show_number(value: float | None) -> str:
    return "" if value is None else f"{round(value, 2):g}"
