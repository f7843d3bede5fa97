"""Run a notebook again where a slip has left its later parts with no method to mark.

Typos are mended first, one at a time, and then stand-ins replace the answers that are still of no
use. Each costs the part that it is in, and no rerun lowers a mark.
"""

import contextlib
from collections.abc import Callable, Collection, Sequence

from lossyline.checking.questions import Choice
from lossyline.homework.marking.attempt import Attempt
from lossyline.homework.marking.marks import Mark
from lossyline.homework.marking.mending import mends
from lossyline.homework.marking.stand_in import StandIns
from lossyline.homework.marking.worked_scheme import Questions
from lossyline.homework.running.supervisor import HeldValues, Run
from lossyline.homework.sets.assignment import Assignment

MAX_MENDS = 5
MISNAMED = Mark(0, "unrun", "The answer is under a misspelt name.")


class Reruns:
    def __init__(
        self,
        assignment: Assignment,
        student_id: str,
        questions: Questions,
        first: Attempt,
        run: Callable[..., Run],
    ) -> None:
        self._assignment, self._student_id, self._run = assignment, student_id, run
        self._questions = questions
        self._first = self._latest = first
        self._best = Attempt(first.cells, first.run, dict(first.answers), dict(first.marks))
        self._changes: list[str] = []
        self._settled = {
            name
            for name, [question, *_] in questions.items()
            if isinstance(question, Choice) and first.answers.get(name) is not None
        }
        """What no rerun may raise: a choice, which would get a second guess, and a slip's part."""

    def best(self) -> Attempt:
        """Each part's best mark, with the answer that earned it."""
        with contextlib.suppress(ValueError):  # past a limit, the marks so far stand
            self._mend()
            self._stand_in()
        return self._best

    def _mend(self) -> None:
        tried: set[str] = set()
        while len(tried) < MAX_MENDS and self._at_stake():
            before = self._latest
            possible = mends(before.cells, before.run, before.marks)
            if not (mend := next((each for each in possible if each.words not in tried), None)):
                return
            tried.add(mend.words)
            after = self._attempt(mend.cells, {})
            changed = [n for n in after.differing_from(before) if before.marks[n].share < 1]
            if after.credit < before.credit or (mend.is_a_guess and not _bears_out(after, changed)):
                continue
            if mend.is_a_guess:
                self._settled.add(changed[0])
                if self._best.marks[changed[0]].outcome == "blank":
                    self._best.marks[changed[0]] = MISNAMED
            if changed:
                self._changes.append(mend.words)
            self._adopt(after, changed)

    def _stand_in(self) -> None:
        if not self._at_stake():
            return
        stand_ins = StandIns(self._assignment, self._student_id, self._latest.cells)
        mended = self._changes
        while at_stake := set(self._at_stake()):
            wanted = (each for each in stand_ins.needed(self._latest) if at_stake & {*each.feeds})
            if not (needed := next(wanted, None)):
                return
            self._settled.add(needed.name)
            stand_ins.add(needed)
            self._changes = mended + stand_ins.words
            after = self._attempt(self._latest.cells, stand_ins.by_cell)
            self._adopt(after, [] if needed.is_usable else needed.feeds)

    def _at_stake(self) -> list[str]:
        return [
            name
            for name, mark in self._best.marks.items()
            if mark.share < 1 and mark.outcome != "blank" and name not in self._settled
        ]

    def _attempt(self, cells: Sequence[str], stand_ins: HeldValues) -> Attempt:
        run = self._run(cells, stand_ins=stand_ins, after=self._latest.run)
        held = {name for values in stand_ins.values() for name in values}
        return Attempt.marked(
            self._assignment, self._student_id, self._questions, cells, run, self._first, held
        )

    def _adopt(self, attempt: Attempt, misjudged: Collection[str]) -> None:
        """Take its higher marks. For a `misjudged` part, an equal one explains the loss better."""
        self._latest = attempt
        for name in self._at_stake():
            mark, best = attempt.marks[name], self._best.marks[name].share
            if mark.share > best or (mark.share == best and name in misjudged):
                self._best.marks[name] = mark._replace(
                    outcome="followed" if mark.share == 1 else mark.outcome,
                    rests_on="",
                    rerun=", and ".join(self._changes),
                )
                self._best.answers[name] = attempt.answers.get(name)


def _bears_out(attempt: Attempt, changed: Sequence[str]) -> bool:
    """Whether a guess was right. After a wrong one, the later parts would only follow through."""
    marks = [attempt.marks[name] for name in changed]
    return bool(marks) and (marks[0].share > 0 or any(mark.outcome == "right" for mark in marks))
