"""Write the grades, the review list, each student's page and the instructor's page."""

import contextlib
import csv
import io
from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from lossyline.files import write_file
from lossyline.homework.exchange.table import for_excel
from lossyline.homework.records.course_folder import CourseFolder
from lossyline.homework.records.results import Results
from lossyline.homework.records.review_copies import ReviewCopies
from lossyline.homework.records.standings import STATES, Standing, mishaps, show_number, summary
from lossyline.homework.reports import feedback
from lossyline.homework.reports.notices import notices
from lossyline.homework.reports.rendering import render
from lossyline.homework.sets.assignment import Assignment, Part

BINS = 10
COMMONEST = 10


class Review(NamedTuple):
    student_id: str
    name: str
    file: str
    reason: str


class Written(NamedTuple):
    reviews: list[Review]
    locked: list[Path]
    """Files that another program holds open, and so are out of date."""


class Rate(NamedTuple):
    part: Part
    marked: int
    full: int
    followed: int
    mean: float | None


def write_reports(
    course: CourseFolder, assignment: Assignment, everyone: Sequence[Standing]
) -> Written:
    name, maximum = assignment.name, show_number(assignment.max_score)
    grades = [("student_id", "name", "score", "max_score", "status")]
    grades += [
        (s.student.id, s.student.name, show_number(s.score), maximum, s.status) for s in everyone
    ]
    reviews = [
        Review(s.student.id, s.student.name, s.result.file, s.result.review)
        for s in everyone
        if s.result and s.result.review
    ]
    listed = {review.file for review in reviews}
    strays = Results(course.results(name)).strays()
    reviews += [Review("", "", file, why) for file, why in strays.items() if file not in listed]
    tables: dict[Path, Sequence[Sequence[str]]] = {
        course.grades(f"{name}.csv"): grades,
        course.grades(f"{name}-review.csv"): [Review._fields, *reviews],
    }
    locked = [path for path, rows in tables.items() if not _write_csv(path, rows)]

    graded = [standing for standing in everyone if standing.score is not None]
    for standing in everyone:
        path = course.feedback(name, standing.student)
        if standing.score is None:
            path.unlink(missing_ok=True)
        else:
            write_file(path, feedback.page(assignment, standing))
    copies = ReviewCopies(course.review(name))
    files = [review.file for review in reviews] + [s.result.file for s in graded if s.result]
    page = render(
        "instructor.html",
        assignment=assignment,
        everyone=everyone,
        notices=notices(assignment),
        summary=summary(everyone),
        counts={state: sum(s.state == state for s in everyone) for state in STATES},
        scores=sorted(s.score or 0 for s in graded),
        bins=_histogram(graded, assignment.max_score),
        rates=[_rate(part, graded) for part in assignment.parts],
        mistakes=_mistakes(assignment, graded).most_common(COMMONEST),
        mishaps=mishaps(assignment, everyone),
        reviews=reviews,
        copies={
            file: copy.relative_to(course.root).as_posix()
            for file in files
            if (copy := copies.of(file))
        },
    )
    write_file(course.grades(f"{name}.html"), page)
    return Written(reviews, locked)


def stand_in_for(locked: Path) -> Path:
    return locked.with_stem(f"{locked.stem}-new")


def _write_csv(path: Path, rows: Iterable[Sequence[str]]) -> bool:
    """Excel on Windows locks what it has open. Then this writes a stand-in, and returns False."""
    text = io.StringIO()
    csv.writer(text).writerows([_inert(cell) for cell in row] for row in rows)
    try:
        write_file(path, for_excel(text.getvalue()))
    except PermissionError:
        write_file(stand_in_for(path), for_excel(text.getvalue()))
        return False
    with contextlib.suppress(OSError):
        stand_in_for(path).unlink()
    return True


def _inert(cell: str) -> str:
    """A leading apostrophe stops a spreadsheet from running the cell as a formula."""
    return f"'{cell}" if cell.lstrip().startswith(("=", "+", "-", "@")) else cell


def _histogram(graded: Sequence[Standing], maximum: float) -> list[int]:
    tenths = Counter(int(BINS * (s.score or 0) / (maximum or 1) + 1e-9) for s in graded)
    return [
        sum(count for tenth, count in tenths.items() if min(max(tenth, 0), BINS - 1) == place)
        for place in range(BINS)
    ]


def _rate(part: Part, graded: Sequence[Standing]) -> Rate:
    entries = [standing.entries[part.id] for standing in graded]
    scores = [entry.score for entry in entries if not entry.awaits_marking]
    mean = sum(scores) / len(scores) if scores else None
    marks = [s.result.marks.get(part.id) for s in graded if s.result]
    followed = sum(mark.outcome == "followed" for mark in marks if mark)
    return Rate(part, len(scores), sum(score >= part.points for score in scores), followed, mean)


def _mistakes(assignment: Assignment, graded: Sequence[Standing]) -> Counter[tuple[str, str]]:
    titles = {part.id: part.title for part in assignment.parts}
    return Counter(
        (titles[name], mark.diagnosis)
        for standing in graded
        if standing.result
        for name, mark in standing.result.marks.items()
        if mark.outcome == "diagnosed"
    )
