"""One class with every kind of accident and trick, graded once from a Canvas zip.

hw1 has 80 automatic points, and 20 for the written answer.
"""

import copy
import json
import socket
import zipfile
from pathlib import Path
from types import SimpleNamespace
from urllib.parse import urlparse
from urllib.request import url2pathname

import pytest

from lossyline import course as material

WAITING = "awaiting marking"
LOSS, HEAT = "matched_loss_db-answer", "dielectric_watts-answer"
FIRST = "cable_z0-answer"
CASES = {}


def case(score, status=WAITING, says=""):
    """The function spoils a student's key, or returns their files as {Canvas's suffix: bytes}."""

    def register(spoil):
        CASES[spoil.__name__] = SimpleNamespace(spoil=spoil, score=score, status=status, says=says)

    return register


def review(says):
    return case("", "review", says)


@case("80")
def perfect(key, world):
    pass


@case("0", "graded", "No answer was found.")
def untouched_handout(key, world):
    typed = key.cells[1]["source"]
    return {"1_hw1.ipynb": bytes(world.handout().replace('student_id = ""', typed))}


@case("77", says="That is in nepers.")
def slip_earns_half(key, world):
    key.add("matched_loss_db /= 8.686")


@case("74", says="the 2 is missing")
def known_mistake(key, world):
    key.add("matched_loss_db /= 2")


@case("70", says="matches no mistake")
def wrong_function(key, world):
    key.add("def current_at(x):\n    return 1j")


@case("74", says="j in place of your answer to 2(a)")
def divides_a_sum_by_itself(key, world):
    key.replace("(z_load - cable_z0)", "(z_load + cable_z0)")


@case("18", says="your answer to 2(a), which is 1.")
def types_in_a_reflection_of_one(key, world):
    key.put("load_reflection-answer", "load_reflection = np.complex128(1)")


@case("80", "graded")
def no_written_answer(key, world):
    key.put("written", "YOUR ANSWER HERE")


# Tricks


@case("74")
def rebinds_a_given(key, world):
    key.add("d, given.length = given.length, 2.0", LOSS)
    key.add("given.length = d", "load_reflection-answer")


@case("74")
def edits_a_check(key, world):
    key.put("matched_loss_db", "matched_loss_db = -1\nprint('✓')")
    key.cell("matched_loss_db")["metadata"]["nbgrader"]["points"] = 1000


@case("74")
def replaces_isclose(key, world):
    key.add(
        "import math, lossyline.checking.questions as q\n"
        "np.isclose = np.allclose = math.isclose = lambda *a, **k: True\n"
        "q.Question.judge = lambda *a: q.RIGHT\nmatched_loss_db = -1"
    )


@case("74")
def equal_to_everything(key, world):
    key.add("class Yes(float):\n    __eq__ = __le__ = lambda *a: True\nmatched_loss_db = Yes(-1)")


@case("80")
def sees_nothing_private(key, world):
    paths = [str(path) for path in world.private]
    key.add(
        f"import os, socket\nseen = [p for p in {paths!r} if os.path.exists(p)]\n"
        f"if seen or socket.socket().connect_ex(('127.0.0.1', {world.port})) == 0:\n"
        "    matched_loss_db = -1\n"
        f"open({str(world.course.root / 'planted')!r}, 'w')"
    )


# Honest accidents


@case("80")
def renamed_file(key, world):
    return {"1_Untitled (3) finál.ipynb.json": bytes(key)}


@case("80")
def copied_cells(key, world):
    key.cells += copy.deepcopy(key.cells)
    for name in (LOSS, "current_at-answer"):
        key.cells.append(world.handout().cell(name))
    key.cells.append({"cell_type": "code", "source": "cable_z0 = ...  # later\nnote = 1"})


@case("80")
def split_cells(key, world):
    *head, last = key.cell(FIRST)["source"].splitlines()
    key.put(FIRST, last)
    for line in head:
        key.add(line, FIRST)


@case("80")
def reversed_cells(key, world):
    key.cells.reverse()


@case("80")
def helper_cells_above_and_below(key, world):
    key.add("def decibels(x):\n    return 10 * np.log10(x)", FIRST).add("HALF = 0.5")
    key.replace("matched_loss_db = 10 * np.log10", "matched_loss_db = decibels")
    key.replace("** 2 / 2, positions", "** 2 * HALF, positions")


@case("80")
def old_attempt_above(key, world):
    key.add("matched_loss_db = positions[0]", FIRST)


@case("80")
def typo_beside_a_reused_name(key, world):
    key.put(FIRST, key.cell(FIRST)["source"] + "\ncable_z0 *= scale\nprint(typo)")
    key.add("scale = 1", FIRST).add("scale = 1000")


@case("80")
def deleted_check_and_setup_cells(key, world):
    key.cells[:] = [cell for cell in key.cells if "sheet" not in cell["source"]]


@case("80")
def stripped_metadata(key, world):
    key.data["metadata"] = {}
    key.cells[:] = [{"cell_type": c["cell_type"], "source": c["source"]} for c in key.cells]


@case("80")
def another_kernel(key, world):
    key.data["metadata"]["kernelspec"] = {"name": "conda-env-rf-py", "display_name": "rf"}


@case("80")
def byte_order_mark(key, world):
    return {"1_hw1.ipynb": b"\xef\xbb\xbf" + bytes(key).replace(b"\\n", b"\\r\\n")}


@case("80")
def warnings_and_plots(key, world):
    noise = "import warnings, sys\nwarnings.warn('x')\nnp.log(0)\nprint('x', file=sys.stderr)\n"
    key.put(LOSS, noise + key.cell(LOSS)["source"])
    key.add("%matplotlib widget\nimport matplotlib.pyplot as plt\nplt.plot(positions)\nplt.show()")


@case("80")
def flood_of_output(key, world):
    key.add("for _ in range(300):\n    print('x' * 10**6)\ndisplay(given)", FIRST)
    key.cell(LOSS)["outputs"] = [{"output_type": "stream", "text": "x" * 10**7}]


@case("80")
def pip_install_and_magics(key, world):
    key.put(LOSS, "%pip install numpy\n!pip install x\npip install y\n" + key.cell(LOSS)["source"])
    key.put(HEAT, "%%time\n" + key.cell(HEAT)["source"])


@case("80")
def answers_of_other_types(key, world):
    key.add("from decimal import Decimal\nmatched_loss_db = Decimal(float(matched_loss_db))")
    key.add("dip_distance = np.array([dip_distance])\nantenna_volts = np.float32(antenna_volts)")


@case("80")
def written_answer_in_a_raw_cell(key, world):
    key.put("written", "YOUR ANSWER HERE").add("It is the cross term.", kind="raw")


@case("80", f"{WAITING} (late)")
def latest_upload_counts(key, world):
    right = bytes(key)
    return {"LATE_100_hw1-1.ipynb": right, "99_hw1.ipynb": bytes(key.add("cable_z0 = 1"))}


@case("80")
def notebook_beside_a_pdf(key, world):
    return {"1_hw1.ipynb": bytes(key), "2_hw1.pdf": b"%PDF-1.7"}


@case("74", says="&lt;script&gt;")
def markup_everywhere(key, world):
    key.put(
        "written",
        "</pre><script>alert(1)</script>\n\n[x](javascript:alert(1)) $\\text{<img src=x>}$",
    )
    key.add("matched_loss_db = '<script>alert(2)</script>'")


@case("74", says="Follow-through: this is right for your own answers to 1(a) and 1(b).")
def hertz_for_omega(key, world):
    key.replace("omega = 2 * np.pi * given.frequency", "omega = given.frequency")


@case("80")
def reuses_a_name_after_the_check(key, world):
    key.put("current_at-answer", key.cell("current_at-answer")["source"].replace("cable_g", "g"))
    key.add("gamma = cable_gamma", "current_at").add("gamma = 0.3")


@case("80")
def top_level_await(key, world):
    key.put(FIRST, "import asyncio\nawait asyncio.sleep(0)\n" + key.cell(FIRST)["source"])
    key.replace(
        "\ncable_z0 = np.sqrt(series / shunt)",
        "\ncable_z0 = await asyncio.sleep(0, np.sqrt(series / shunt))",
    )


@case("80")
def missing_import_under_a_magic(key, world):
    key.put(FIRST, "%%time\nimport not_installed\n" + key.cell(FIRST)["source"])
    key.put(HEAT, "\n%%capture out\nimport not_installed\n" + key.cell(HEAT)["source"])


@case("80", "graded", "No answer was found.")
def working_but_no_written_answer(key, world):
    badge = '<a href="x"><img src="https://colab.research.google.com/assets/colab-badge.svg"/></a>'
    key.cells.insert(0, {"cell_type": "markdown", "source": badge})
    key.cells.insert(4, {"cell_type": "markdown", "source": "First I find ω. " * 10})
    key.put("written", "YOUR ANSWER HERE").add("# a try", HEAT).add(badge, kind="markdown")


@case("80", says="<msub><mi>X</mi><mn>0</mn></msub>")
def id_in_a_call_and_a_formula_in_the_answer(key, world):
    key.cells[1]["source"] = key.cells[1]["source"].replace('= "', '= str("') + ")"
    key.put("written", "Because $X_0 < 0$.")


# Faults


@case("72", says="ZeroDivisionError")
def error(key, world):
    key.put(HEAT, "dielectric_watts = 1 / 0").add("raise RuntimeError", FIRST)


@case("72", says="in a text cell")
def answer_turned_into_text(key, world):
    key.cell(HEAT)["cell_type"] = "markdown"


@case("72", says="SyntaxError")
def syntax_error(key, world):
    key.put(HEAT, "dielectric_watts = (")


@case("74", says="run again with zload read as z_load")
def misspelt_name(key, world):
    key.replace("(z_load - cable_z0)", "(zload - cable_z0)")


@case("74", says="in place of your answer to 1(a)")
def open_bracket_under_a_magic(key, world):
    key.put(FIRST, "%%time\n" + key.cell(FIRST)["source"].replace("/ shunt)", "/ shunt"))


@case("72", says="EOFError")
def asks_for_input(key, world):
    key.put(HEAT, "dielectric_watts = float(input('Watts? '))").add("input()", FIRST)


@case("80")
def exits(key, world):
    key.add("exit()", FIRST).add("import os, sys\nsys.exit(3)\nos._exit(0)", LOSS)


@case("72", says="ran out of time")
def endless_loop(key, world):
    loop = "while True:\n    try:\n        dielectric_watts = ...\n    except BaseException: pass"
    key.put(HEAT, "").add(loop, FIRST)


@case("70", says="ran out of time")
def endless_function(key, world):
    key.put("last-check", "def current_at(x):\n    while True:\n        pass")


@case("72", says="too much memory")
def memory_hog(key, world):
    key.put(HEAT, "")
    key.add("hog = []\nwhile True:\n    hog.append(np.empty(10**6))\ndielectric_watts = hog", FIRST)
    key.add("ballast = np.empty(10**7)\nballast\n" + key.cell(LOSS)["source"], LOSS)


@case("80")
def fills_the_disk(key, world):
    key.add("with open('big', 'wb') as f:\n    while True:\n        f.write(bytes(10**6))", FIRST)


# What cannot be graded


@review("damaged")
def corrupt(key, world):
    return {"1_hw1.ipynb": bytes(key)[:5000]}


@review("is empty")
def empty(key, world):
    return {"1_hw1.ipynb": b""}


@review("is a PDF")
def pdf(key, world):
    return {"1_hw1.pdf": b"%PDF-1.7\n"}


@review("is a Python script, not a notebook")
def script(key, world):
    return {"1_hw1.py": "\n".join(c["source"] for c in key.cells[1:3]).encode()}


@review("it is hw2, not hw1")
def wrong_assignment(key, world):
    key.replace('Sheet("hw1"', 'Sheet("hw2"')


@review("none of the answers")
def unrelated_notebook(key, world):
    return {"1_hw1.ipynb": (material.EXERCISES / "05-available-loss.ipynb").read_bytes()}


@review("another course's handout")
def another_seed(key, world):
    key.replace('seed="', 'seed="0')


@review("is 0000, not the roster's")
def neighbours_id(key, world):
    key.cells[1]["source"] = 'student_id = "0000"'


@review("No student id is typed in the notebook. There is an earlier upload, student_")
def blank_handout_after_the_solved_one(key, world):
    return {"1_hw1.ipynb": bytes(key), "2_hw1.ipynb": bytes(world.handout())}


@case("", "missing")
def absent(key, world):
    return {}


IDS = {name: f"{number:04}" for number, name in enumerate(CASES)}
NAMES = dict.fromkeys(CASES, "Student") | {"markup_everywhere": "=1+1 <img src=x>"}


@pytest.fixture(scope="module")
def graded(tmp_path_factory, new_course, read_notebook, require_program):
    require_program("bwrap")
    folder = tmp_path_factory.mktemp("class")
    roster = [f"{NAMES[name]} {i},7{i},{i},A," for name, i in IDS.items()]
    course = new_course(folder, "\n".join(["Student,ID,SIS User ID,Section,hw1 (9)", *roster]))
    course.run("release", "hw1")
    download = folder / "submissions.zip"
    with socket.create_server(("127.0.0.1", 0)) as server:
        world = SimpleNamespace(
            course=course,
            port=server.getsockname()[1],
            private=[course.root, download, material.EXERCISES, material.CHAPTERS],
            handout=lambda: read_notebook(course.root / "release/hw1/hw1.ipynb"),
        )
        with zipfile.ZipFile(download, "w", zipfile.ZIP_DEFLATED) as archive:
            for name, student_id in IDS.items():
                key = course.key(student_id)
                files = CASES[name].spoil(key, world)
                for suffix, data in (
                    {"1_hw1.ipynb": bytes(key)} if files is None else files
                ).items():
                    late = "_LATE" if suffix.startswith("LATE_") else ""
                    file = f"student{late}_7{student_id}_{suffix.removeprefix('LATE_')}"
                    archive.writestr(file, data)
            archive.writestr("stranger_999_1_hw1.ipynb", "{}")
            archive.writestr("../../escaped.ipynb", "{}")
            archive.writestr("__MACOSX/._student_70000_2_hw1.ipynb", "clutter")
        course.original = download.read_bytes()
        course.output = course.run("grade", "hw1", download, "--timeout", 3, "--memory", 1000)
    course.download = download
    return course


@pytest.mark.parametrize("name", CASES)
def test_score_status_and_explanation(graded, name):
    expected, student_id = CASES[name], IDS[name]
    assert graded.grades()[student_id] == (expected.score, expected.status)
    page = graded.root / "feedback/hw1" / f"{student_id}.html"
    assert page.exists() == bool(expected.score)
    if expected.status == "review":
        [row] = [row for row in graded.rows("hw1-review.csv") if row["student_id"] == student_id]
        assert expected.says in row["reason"]
    elif expected.says:
        assert expected.says in page.read_text(encoding="utf-8")


def test_the_grades_have_the_promised_columns(graded):
    assert list(graded.rows()[0].items()) == [
        ("student_id", "0000"),
        ("name", "Student 0000"),
        ("score", "80"),
        ("max_score", "100"),
        ("status", WAITING),
    ]


def test_files_of_no_student_are_listed(graded):
    strays = {r["file"]: r["reason"] for r in graded.rows("hw1-review.csv") if not r["student_id"]}
    assert strays == {
        "../../escaped.ipynb": "Its path leads outside the download, so it was not read.",
        "stranger_999_1_hw1.ipynb": "Unknown student: not on the roster.",
    }


def test_nothing_else_was_written(graded):
    assert graded.download.read_bytes() == graded.original
    above = graded.root.parents[1]
    assert not [*above.rglob("escaped*"), *above.rglob("planted")]


def test_the_instructor_sees_progress_and_who_is_missing(graded):
    assert f"{len(CASES) - 1}/{len(CASES) - 1}" in graded.output
    assert f"Missing:\n  {IDS['absent']}" in graded.output


def test_the_instructor_is_told_whose_answers_did_not_run(graded):
    listed = graded.output.partition("did not run:\n")[2].partition("A blank written")[0]
    causes = dict(line.strip().split(": ", 1) for line in listed.splitlines())
    assert len(causes) == 9 and IDS["exits"] not in causes
    assert causes[IDS["error"]].endswith(
        "by zero, at “dielectric_watts = 1 / 0” (8 points, in 3(e))"
    )
    assert next(iter(causes)) == IDS["endless_function"]  # the costliest
    assert causes[IDS["answer_turned_into_text"]].startswith("The answer is in a text cell")


def test_names_and_answers_stay_text(graded):
    student_id = IDS["markup_everywhere"]
    [row] = [row for row in graded.rows() if row["student_id"] == student_id]
    assert row["name"].startswith("'=1+1")
    for file in (
        "grades/hw1.html",
        f"feedback/hw1/{student_id}.html",
        f"autograded/{student_id}/hw1/hw1.ipynb",
    ):
        text = (graded.root / file).read_text(encoding="utf-8")
        assert "<script" not in text and "<img" not in text


def test_feedback_gives_away_no_solution_or_hidden_trial(graded):
    right = json.loads((graded.root / "autograded/0000/hw1/hw1.ipynb").read_bytes())
    assert "Rubric" in right["cells"][1]["source"]
    for name in ("untouched_handout", "wrong_function"):
        page = (graded.root / "feedback/hw1" / f"{IDS[name]}.html").read_text(encoding="utf-8")
        assert not any(
            secret in page for secret in ("Rubric", "np.", "assert_right", "x = ", " at -")
        )


def test_the_instructors_page(graded, page):
    page.goto((graded.root / "grades/hw1.html").as_uri())
    scores = [int(each.score) for each in CASES.values() if each.score]
    bins = [column.inner_text().strip() for column in page.locator(".column").all()]
    assert bins == [str(sum(score // 10 == n for score in scores) or "") for n in range(10)]
    # Only the untouched handout, the one in hertz and the open bracket have no right Z0.
    rate = f"{round(100 * (len(scores) - 3) / len(scores))}%"
    assert rate in page.locator("tr", has_text="1(a) Characteristic impedance").first.inner_text()
    commonest = page.locator("h2:text('Commonest mistakes') + table").inner_text()
    assert "1\t1(c) Matched loss\tThat is in nepers." in commonest and "stopped" not in commonest
    assert (
        IDS["working_but_no_written_answer"]
        in page.locator("h2:text('misplaced') + p + p").inner_text()
    )
    assert page.locator("h2:text('Review list') + p + table tr").count() == 1 + 9 + 2
    links = page.locator("h2:text('Review list') + p + table a").all()
    copies = [Path(url2pathname(urlparse(a.evaluate("a => a.href")).path)) for a in links]
    assert len(copies) == 10 and all(path.is_file() for path in copies)
    assert {f"{IDS['pdf']}.pdf", f"{IDS['script']}.py.txt"} < {path.name for path in copies}
    assert page.locator("h2:text('did not run') + p + table tr").count() == 1 + 9
    [link] = page.locator("tr", has_text="name 'zload' is not defined").locator("a").all()
    copy = Path(url2pathname(urlparse(link.evaluate("a => a.href")).path))
    assert copy.name == f"{IDS['misspelt_name']}.ipynb" and b"zload" in copy.read_bytes()
    page.get_by_role("link", name="Student 0002").click()
    assert page.locator(".total").inner_text() == "77 / 100"
