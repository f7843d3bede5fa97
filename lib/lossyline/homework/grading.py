"""Grade a class's download on every core, saving each result as it comes."""

import contextlib
import hashlib
import sys
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass, field, replace
from datetime import datetime
from importlib.metadata import version
from pathlib import Path

from lossyline.checking.questions import describe_error
from lossyline.files import write_file
from lossyline.homework.allotting import Job, allot
from lossyline.homework.exchange.course_system import Listing
from lossyline.homework.exchange.uploads import Upload, open_download
from lossyline.homework.formgrader.marker_notebook import notebook_for_marker
from lossyline.homework.marking.judging import judge
from lossyline.homework.marking.student_notebook import StudentNotebook
from lossyline.homework.records import results
from lossyline.homework.records.course_folder import CourseFolder
from lossyline.homework.records.gradebook import Gradebook
from lossyline.homework.records.results import Result, Results
from lossyline.homework.records.review_copies import ReviewCopies
from lossyline.homework.records.students import Student
from lossyline.homework.running.sandbox import sandboxed_python
from lossyline.homework.running.supervisor import Limits
from lossyline.homework.sets.assignment import Assignment
from lossyline.homework.sets.handout import handout
from lossyline.homework.sets.release import require_released
from lossyline.system import cores


@dataclass
class Options:
    limits: Limits = field(default_factory=Limits)
    sandbox: bool = True
    jobs: int | None = None
    again: bool = False
    """Run even those notebooks whose results are already saved."""
    due: datetime | None = None
    worksheet: Listing | None = None


@dataclass
class Tally:
    reused: int = 0
    """Saved results that still stood."""
    by_typed_id: int = 0


class Grader:
    def __init__(self, course: CourseFolder, assignment: Assignment, options: Options) -> None:
        require_released(course, assignment)
        self._course, self._assignment, self._options = course, assignment, options
        self._handout = handout(assignment)
        self._results = Results(course.results(assignment.name))
        self._copies = ReviewCopies(course.review(assignment.name))
        self._python: Sequence[str] = [sys.executable]
        terms = [assignment.fingerprint, options.limits, version("lossyline"), results.FORMAT]
        self._terms = repr(terms).encode()

    def grade(self, download: Path, progress: Callable[[int, int], None]) -> Tally:
        """Grade what is new in the download."""
        fixed_folder = self._course.fixed(self._assignment.name)
        fixed_folder.mkdir(parents=True, exist_ok=True)
        with (
            open_download(download) as uploads,
            open_download(fixed_folder) as fixed,
            Gradebook.open(self._course.root, self._assignment) as gradebook,
        ):
            if not uploads:
                raise ValueError(f"{download} holds no files.")
            if self._options.sandbox:
                self._python = sandboxed_python([self._course.root, download])
            gradebook.register()
            jobs = self._allot(uploads, fixed)
            recorded = set() if self._options.again else set(gradebook.entries())
            pool = ThreadPoolExecutor(self._options.jobs or cores())
            tally = Tally(by_typed_id=sum(job.claim.by_typed_id for job in jobs))
            try:
                waiting = {
                    pool.submit(self._grade_one, job, job.student.file_name in recorded): job
                    for job in jobs
                }
                progress(0, len(jobs))
                for done, future in enumerate(as_completed(waiting), start=1):
                    job, (result, is_new) = waiting.pop(future), future.result()
                    claim, student = job.claim, job.student
                    result = replace(
                        result, file=claim.upload.name, late=claim.late, upload=job.upload
                    )
                    if result.review or any(m.outcome == "unrun" for m in result.marks.values()):
                        self._keep_copy(claim.upload, student.file_name)
                    if is_new and not result.review:
                        gradebook.record(student, result, self._results.get(student))
                    # Last, so that a saved result means that everything else was saved too.
                    self._save(student, result)
                    tally.reused += not is_new
                    progress(done, len(jobs))
            finally:
                pool.shutdown(cancel_futures=True)
        return tally

    def _allot(self, uploads: list[Upload], fixed: list[Upload]) -> list[Job]:
        """What there is to run. The rest goes on the review list."""
        options, students = self._options, self._course.students
        found = allot(students, self._results, uploads, fixed, options.worksheet, options.due)
        for student in found.cleared:
            self._results.forget(student)
        for student, claim, reason in found.doubtful:
            self._keep_copy(claim.upload, student.file_name)
            self._save(student, Result(claim.upload.name, claim.late, reason))
        for claim, _ in found.strays:
            self._keep_copy(claim.upload)
        seen = {upload.name for upload in uploads + fixed}
        self._results.put_strays(seen, [(claim.upload.name, why) for claim, why in found.strays])
        return found.jobs

    def _grade_one(self, job: Job, may_reuse: bool) -> tuple[Result, bool]:
        """The result, and whether it is new."""
        student, claim = job.student, job.claim
        shown = self._course.for_marker(self._assignment.name, student)
        try:
            data = claim.upload.read()
            digest = hashlib.sha256(self._terms + bytes([job.is_vouched_for]) + data).hexdigest()
            earlier = self._results.get(student)
            if may_reuse and earlier and earlier.fingerprint == digest and shown.exists():
                return earlier, False
            notebook = StudentNotebook.read(data, self._assignment, self._handout)
            if notebook.student_id not in student.ids and not job.is_vouched_for:
                typed = notebook.student_id
                raise ValueError(
                    f"The id in the notebook is {typed}, not the roster's {student.id}."
                )
            result = judge(self._assignment, notebook, self._options.limits, self._python)
        except ValueError as error:
            other = f" There is an earlier upload, {claim.passed_over}." * bool(claim.passed_over)
            return Result("", review=f"{error}{other}"), True
        except Exception as error:  # one notebook must never stop the class's run
            return Result("", review=f"Grading stopped with {describe_error(error)}"), True
        write_file(shown, notebook_for_marker(self._assignment, notebook, result))
        return replace(result, fingerprint=digest), True

    def _keep_copy(self, upload: Upload, stem: str = "") -> None:
        # One that cannot be read has that as its reason already.
        with contextlib.suppress(ValueError):
            self._copies.keep(upload.name, upload.read(), stem)

    def _save(self, student: Student, result: Result) -> None:
        if result.review and (earlier := self._results.get(student)):
            # Kept so that a manual mark is still flagged if its answer later turns out changed.
            result.answers = earlier.answers
        self._results.put(student, result)
