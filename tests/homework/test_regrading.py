"""Resuming, regrading, marking by hand, and settling a review."""

import codecs
import copy
import json
import os
import re
import shutil
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import pytest

from lossyline.homework.running import supervisor

WAITING = "awaiting marking"


@pytest.fixture(scope="module")
def released(tmp_path_factory, new_course):
    roster = "id,name\n007,Student 007\n008,Student 008\n"
    course = new_course(tmp_path_factory.mktemp("released"), roster)
    course.run("release", "hw1")
    return course


@pytest.fixture
def course(tmp_path, released):
    course = copy.copy(released)
    course.root = shutil.copytree(released.root, tmp_path / released.root.name)
    course.roster = shutil.copyfile(released.roster, tmp_path / released.roster.name)
    course.inbox = tmp_path / "inbox"
    (course.inbox / "008").mkdir(parents=True)
    (course.inbox / "007.ipynb").write_bytes(bytes(course.key("007")))
    course.grade = lambda *options: course.run(
        "grade", "hw1", course.inbox, "--no-sandbox", *options
    )
    return course


def set_mark(course, student_id, part, score):
    from nbgrader.api import Gradebook

    with Gradebook(f"sqlite:///{course.root / 'gradebook.db'}") as book:
        grade = book.find_grade(part, "hw1", "hw1", student_id)
        grade.manual_score, grade.needs_manual_grade = score, False
        book.db.commit()


def test_a_regrade_keeps_manual_marks(course):
    course.grade()
    set_mark(course, "007", "written", 15)
    scheme = course.root / "source/hw1/marking.py"
    text = scheme.read_text(encoding="utf-8")
    scheme.write_text(text.replace("volts = abs(", "volts = 3 * abs("), encoding="utf-8")
    course.grade()
    assert course.grades()["007"] == ("89", "graded")

    (course.inbox / "007.ipynb").write_bytes(bytes(course.key("007").put("written", "Anew.")))
    course.grade()
    assert course.grades()["007"] == ("89", WAITING)


@pytest.mark.skipif(os.name == "nt", reason="needs SIGKILL")
def test_a_killed_run_resumes(course, tmp_path):
    gate = tmp_path / "gate"
    waits = f"import os, time\nwhile not os.path.exists({str(gate)!r}):\n    time.sleep(0.1)"
    (course.inbox / "008/any name.ipynb").write_bytes(bytes(course.key("008").add(waits)))
    command = [sys.executable, "-m", "lossyline", "homework", "grade", course.root, "hw1"]
    with subprocess.Popen([*command, course.inbox, "--no-sandbox"]) as process:
        while not (course.root / "results/hw1/students/007.json").exists():
            assert process.poll() is None
            time.sleep(0.05)
        process.send_signal(signal.SIGKILL)
    gate.touch()
    assert not (course.root / "grades").exists()
    assert "not run again: 1." in course.grade()
    assert course.grades() == {"007": ("80", WAITING), "008": ("80", WAITING)}


def test_every_core_is_used(course, monkeypatch):
    from lossyline.homework import grading

    (course.inbox / "008/hw1.ipynb").write_bytes(bytes(course.key("008")))
    both_running, run = threading.Barrier(2, timeout=60), supervisor.run
    monkeypatch.setattr(grading, "cores", lambda: 2)
    monkeypatch.setattr(supervisor, "run", lambda *a, **k: (both_running.wait(), run(*a, **k))[1])
    course.grade()
    assert [score for score, _ in course.grades().values()] == ["80", "80"]


def test_a_fixed_notebook_settles_a_review_and_stays_late(course):
    mistyped = course.key("008").replace('"008"', '"080"')
    (course.inbox / "008/hw1.ipynb").write_bytes(bytes(mistyped))
    os.utime(course.inbox / "007.ipynb", (1e9, 1e9))
    course.grade("--due", "2010-01-01 12:00")
    assert course.grades() == {"007": ("80", WAITING), "008": ("", "review (late)")}
    (course.root / "fixed/hw1/008.ipynb").write_bytes(bytes(mistyped))
    for _ in range(2):
        course.grade()
        assert course.grades()["008"] == ("80", f"{WAITING} (late)")
    assert course.rows("hw1-review.csv") == []
    course.grade("--due", "2999-01-01 12:00")
    assert course.grades()["008"] == ("80", WAITING)


def test_a_moodle_worksheet_tells_namesakes_apart(course, tmp_path):
    course.roster.write_text("id,name\n007,Student Twin\n008,Student Twin\n")
    course.run("init", "--roster", course.roster)
    (course.inbox / "007.ipynb").rename(course.inbox / "Student Twin_31_assignsubmission_file_a")
    course.grade()
    assert course.grades() == {"007": ("", "review"), "008": ("", "review")}
    (tmp_path / "worksheet.csv").write_text(
        "Identifier,Full name,ID number,Status\n"
        "Participant 31,Student Twin,007,Submitted for grading - 2 hours late\n"
        "Participant 32,Student Twin,008,No submission\n"
    )
    course.grade("--worksheet", tmp_path / "worksheet.csv")
    assert course.grades() == {"007": ("80", f"{WAITING} (late)"), "008": ("", "missing")}
    assert course.rows("hw1-review.csv") == []


def test_a_later_download_and_a_new_roster_keep_earlier_grades(course):
    course.grade()
    course.roster.write_text("id,name\n007,Student Seven\n009,Student 009\n")
    assert "008" in course.run("init", "--roster", course.roster)
    (course.inbox / "007.ipynb").unlink()
    (course.inbox / "009.ipynb").write_bytes(bytes(course.key("009")))
    course.grade()
    assert course.grades() == {"007": ("80", WAITING), "009": ("80", WAITING)}
    assert course.rows()[0]["name"] == "Student Seven"


def test_a_key_has_the_numbers_of_the_id_that_was_asked_for(course):
    course.roster.write_text("id,name,username\n007,Student 007,seven\n")
    course.run("init", "--roster", course.roster)
    assert course.key("seven").cells[1]["source"] == 'student_id = "seven"'


def test_grades_open_in_excel_do_not_stop_the_run(course, monkeypatch, tmp_path):
    course.roster.write_text("id,name\n007,Zoë\n", encoding="utf-8")
    course.run("init", "--roster", course.roster)
    replace = Path.replace

    def as_on_windows(source, target):
        if target.name in ("hw1.csv", "open.csv"):
            raise PermissionError(13, "Access is denied")
        return replace(source, target)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", as_on_windows)
        assert "open in Excel" in course.grade()
        with pytest.raises(ValueError, match="open in Excel, close it"):
            course.run("export", "hw1", course.roster, "--out", tmp_path / "open.csv")
    assert course.rows("hw1-new.csv")[0]["score"] == "80"
    assert (course.root / "grades/hw1.html").exists()
    course.run("export", "hw1", course.roster, "--out", tmp_path / "open.csv")
    assert not (course.root / "grades/hw1-new.csv").exists()
    for path in (course.root / "grades/hw1.csv", tmp_path / "open.csv"):
        assert path.read_bytes().startswith(codecs.BOM_UTF8)


def test_without_bubblewrap_grading_asks_for_the_flag(course, monkeypatch):
    monkeypatch.setenv("PATH", "")
    with pytest.raises(ValueError, match="(?s)sandbox is unavailable.*--no-sandbox"):
        course.run("grade", "hw1", course.inbox)
    assert "No sandbox" in course.grade()
    assert course.grades()["007"] == ("80", WAITING)


def test_without_nbgrader_the_command_says_what_to_install(course, monkeypatch):
    monkeypatch.setitem(sys.modules, "nbgrader", None)
    with pytest.raises(ValueError, match=r"pip install.*\[homework\]"):
        course.run("release", "hw1")


def test_changed_ranges_and_newer_formats_are_refused(course):
    master = course.root / "source/hw1/hw1.ipynb"
    master.write_bytes(master.read_bytes().replace(b"length=(8, 30", b"length=(9, 30"))
    with pytest.raises(ValueError, match="changed since its release"):
        course.grade()
    marker = course.root / "course.json"
    marker.write_text(json.dumps({"format": 2}))
    with pytest.raises(ValueError, match="has format 2"):
        course.run("init", "--roster", course.roster)


def test_a_mark_given_in_the_formgrader_reaches_the_export(course, page, tmp_path):
    answer = "Cross terms.\n\n<img src=x onerror='window.ran = true'>"
    (course.inbox / "007.ipynb").write_bytes(bytes(course.key("007").put("written", answer)))
    course.grade()
    command = [sys.executable, "-m", "lossyline", "homework", "mark", course.root, "--no-browser"]
    environment = os.environ | {"JUPYTER_RUNTIME_DIR": str(tmp_path / "runtime")}
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, env=environment) as server:
        try:
            links = (re.search(r"http://127\.0\.0\.1\S+token=\w+", line) for line in server.stderr)
            address = next(filter(None, links))[0]
            page.route(lambda url: "//127.0.0.1:" not in url, lambda route: route.abort())
            page.set_default_timeout(120_000)
            page.goto(address)
            page.get_by_role("link", name="hw1").click()
            page.locator("#main-table").get_by_role("link", name="hw1").click()
            page.get_by_role("link", name="Submission #1").click()
            page.wait_for_function(
                "window.formgrader?.grades?.loaded && formgrader.comments.loaded"
            )
            assert "Rubric" in page.inner_text("body")
            assert page.locator("pre", has_text="Cross terms.").inner_text() == answer
            assert page.locator("pre", has_text="Right answer: ").count() == 11
            refusals = []
            page.on("dialog", lambda dialog: (refusals.append(dialog.message), dialog.accept()))
            for typed in ("125", "1 2"):
                page.fill("#written", typed)
                page.locator("#written").blur()
                assert page.input_value("#written") == ""
            assert refusals[0] == '"125" was not saved. Type a number from 0 to 20.'
            assert len(refusals) == 2
            for field, text in (
                ("#written", "12,5"),
                ("#written-comment", "Which cable has none?"),
            ):
                with page.expect_response(lambda response: response.request.method == "PUT"):
                    page.locator(field).press_sequentially(text)
                    page.locator(field).blur()
            assert page.evaluate("window.ran") is None
        finally:
            server.terminate()
    course.run("export", "hw1", course.roster, "--out", tmp_path / "upload.csv")
    filled = (tmp_path / "upload.csv").read_text()
    assert filled == "id,name,hw1\n007,Student 007,92.5\n008,Student 008,\n"
    assert course.grades()["007"] == ("92.5", "graded")
    assert "Which cable has none?" in (course.root / "feedback/hw1/007.html").read_text("utf-8")
