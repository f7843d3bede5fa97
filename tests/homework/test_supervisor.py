"""The limits that the mixed class does not reach, and what comes back from a student's process."""

import os
from itertools import count
from types import SimpleNamespace

import pytest

from lossyline.checking.questions import NEAR_MISS, Choice, Design, Function, Mistake, Number
from lossyline.homework.marking import marks
from lossyline.homework.running import supervisor, values

QUESTIONS = [Number("before", 1), Number("after", 2)]


@pytest.mark.skipif(os.name == "nt", reason="starts the sleep program")
def test_too_many_processes_cost_one_statement():
    many = "[p.wait() for p in [subprocess.Popen(['sleep', '60']) for _ in range(33)]]"
    cell = f"import subprocess\nbefore = 1\n{many}\nafter = 2"
    run = supervisor.run([cell], QUESTIONS, supervisor.Limits())
    assert run.answers == {"before": 1, "after": 2}
    assert run.faults["0"] == f"too many processes, at “{many[:60]}…”"


def test_a_later_run_shares_the_first_ones_time_and_skips_what_was_stopped(tmp_path):
    tally = tmp_path / "tally"
    cells = [f"import os\nopen({str(tally)!r}, 'ab', 0).write(b'1'), os._exit(1)"]
    first = supervisor.run(cells, QUESTIONS, supervisor.Limits())
    held = {0: {"after": 3}}
    second = supervisor.run(cells, QUESTIONS, supervisor.Limits(), stand_ins=held, after=first)
    assert second.answers["after"] == 3 and second.faults["0"].startswith("a crash, at “open(")
    assert (tally.read_text(), second.deadline) == ("1", first.deadline)


def test_a_statement_that_sleeps_is_stopped_by_the_clock(monkeypatch, tmp_path):
    asleep, looks = tmp_path / "asleep", []

    def clock():
        """Still, but for a minute that passes soon after the statement falls asleep."""
        if asleep.exists():
            looks.append(True)
        return 60 if len(looks) > 2 else 0

    monkeypatch.setattr(supervisor, "time", SimpleNamespace(monotonic=clock))
    sleep = f"open({str(asleep)!r}, 'w'), time.sleep(30)"
    run = supervisor.run(
        [f"import time\nbefore = 1\n{sleep}\nafter = 2"], QUESTIONS, supervisor.Limits()
    )
    assert run.answers == {"before": 1, "after": 2}
    assert run.faults["0"].startswith("a statement that ran out of time, at “open(")


def test_a_notebook_that_outlasts_its_whole_allowance_is_not_given_a_score(monkeypatch):
    monkeypatch.setattr(supervisor, "time", SimpleNamespace(monotonic=count(step=301).__next__))
    with pytest.raises(ValueError, match="as a whole takes too long"):
        supervisor.run(["import time\ntime.sleep(30)"], QUESTIONS, supervisor.Limits())


def test_a_notebook_that_keeps_crashing_is_not_given_a_score(monkeypatch):
    monkeypatch.setattr(supervisor, "MAX_RESTARTS", 1)
    with pytest.raises(ValueError, match="stopped more than 1 times, last for a crash"):
        supervisor.run(["import os\nos._exit(1)\nos._exit(1)"], QUESTIONS, supervisor.Limits())


@pytest.mark.parametrize(
    ("question", "answer", "share"),
    [
        (Choice("q", "b", {"a": "No."}), "(B)", 1),
        (Design("q", lambda pair: [] if pair[0] < pair[1] else ["No."]), (1, 2.5), 1),
        (Number("q", 1), True, 0),
        (Number("q", 1), object(), 0),
        (Number("q", 1), 10**400, 0),
    ],
    ids=["choice", "design", "bool", "object", "huge"],
)
def test_answers_are_marked_from_their_plain_values(question, answer, share):
    assert marks.mark(question, values.decode(values.encode(answer))).share == share


@pytest.mark.parametrize(
    ("answer", "share"), [(-6, 0.5), (0.6908, 0.5), (3.981, 0.5), (12, 0), (6.1, 0), (1, 0)]
)
def test_a_wrong_sign_or_unit_for_decibels_earns_half_without_being_listed(answer, share):
    assert marks.mark(Number("q", 6, "dB"), answer).share == share


@pytest.mark.parametrize("answer", [-0.06, 0.006908])
def test_so_does_one_for_decibels_per_metre(answer):
    assert marks.mark(Number("q", 0.06, "dB/m"), answer).share == 0.5


def test_a_scheme_can_deny_that_half():
    assert marks.mark(Number("q", 6, "dB", mistakes=[Mistake(-6, "No.")]), -6)[:3] == (
        0,
        "diagnosed",
        "No.",
    )


def test_a_function_that_is_nearly_right_is_told_so():
    question = Function("q", lambda x: x, [(1,), (2,)], rel=1e-3)
    assert marks.mark(question, [1.004, 2]) == marks.Mark(0, "diagnosed", NEAR_MISS)
    assert marks.mark(question, [1.1, 2]) == marks.NOT_RIGHT
