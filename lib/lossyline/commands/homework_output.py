"""What the homework commands tell the instructor."""

from typing import TYPE_CHECKING

from lossyline.commands import console
from lossyline.system import suggested_command

if TYPE_CHECKING:
    from lossyline.homework.exchange.course_system import System
    from lossyline.homework.exchange.export import Filled
    from lossyline.homework.records.course_folder import CourseFolder
    from lossyline.homework.records.standings import Standing
    from lossyline.homework.sets.assignment import Assignment

SHOWN = 20


def say(text: str, detail: str = "") -> None:
    for line in [text, f"  {detail}"] if detail else [text]:
        # A file's name or a typed id could hold the terminal's control codes.
        console.print("".join(c if c.isprintable() else "?" for c in line), soft_wrap=True)


def say_list(title: str, items: list[str], most: int = SHOWN) -> None:
    if items:
        say(f"{title}:")
        for item in items[:most]:
            say(f"  {item}")
        if len(items) > most:
            say(f"  and {len(items) - most} more")


def give_notices(assignment: "Assignment") -> None:
    from lossyline.homework.reports.notices import notices

    for notice in notices(assignment):
        say(notice)


def report(folder: "CourseFolder", assignment: "Assignment", everyone: list["Standing"]) -> None:
    """Bring the reports up to date, and say what needs attention."""
    from lossyline.homework.records.standings import AWAITING, MISSING, mishaps, summary
    from lossyline.homework.reports.class_reports import stand_in_for, write_reports

    name = assignment.name
    reviews, locked = write_reports(folder, assignment, everyone)
    say(summary(everyone))
    say_list("To review", [f"{r.student_id or r.file}: {r.reason}" for r in reviews])
    if reviews:
        mended = folder.fixed(name) / "ID.ipynb"
        say(f"The report links to each. To settle one, save it as {mended} and grade again.")
    unrun = [
        f"{standing.student.id}: {cause} ({points:g} points, in {parts})"
        for standing, parts, points, cause in mishaps(assignment, everyone)
    ]
    say_list("Scored, with answers that did not run", unrun)
    misplaced = [s.student.id for s in everyone if s.may_have_misplaced_an_answer]
    say_list("A blank written answer, but much text elsewhere", misplaced)
    missing = [f"{s.student.id} {s.student.name}" for s in everyone if s.state == MISSING]
    say_list("Missing", missing)
    if any(standing.state == AWAITING for standing in everyone):
        command = suggested_command("homework", "mark", folder.root)
        say("Scores that await marking leave out the written answer. To mark it, run:", command)
    give_notices(assignment)
    say(f"Grades: {folder.grades(f'{name}.csv')}")
    for path in locked:
        warning = f"{path} is locked, and so out of date. Is it open in Excel?"
        say(warning, f"The current one is {stand_in_for(path)}")
    say(f"Report: {folder.grades(f'{name}.html')}")


def describe_export(filled: "Filled", points: float, system: "System") -> None:
    if filled.out_of != points:
        say(f"Scaled from {points:g} points to the export's {filled.out_of:g}.")
    # In full, because no report holds these.
    for title, items in (
        ("Graded, but not found in the export", filled.absent),
        ("Left as they were", filled.kept),
        ("Replaced a different grade", filled.replaced),
        (f"Cut to {filled.out_of:g}, the most that {system.name} takes", filled.capped),
    ):
        say_list(title, items, len(items))
    say(f"Grades filled in under {filled.heading!r}, out of {filled.out_of:g}: {filled.count}.")
    if filled.comments:
        say(f"Feedback comments filled in: {filled.comments}.")
