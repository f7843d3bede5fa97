"""A slip that stops the code, or wipes out the later parts, costs the part that it is in."""

from unittest import mock

import numpy as np
import pytest

from lossyline.homework.marking import reruns
from lossyline.homework.marking.student_code import StudentCode, without_broken_statements
from simulated_work import Work


@pytest.fixture(scope="module")
def hw1():
    return Work("hw1")


@pytest.mark.parametrize("student_id", ["007001", "007002", "007003"])
@pytest.mark.parametrize(
    ("name", "part", "right", "wrong", "points"),
    [
        ("hw1", "load_reflection", "z_load - cable_z0", "z_load + cable_z0", 6),
        ("hw1", "load_reflection", "z_load - cable_z0", "z_load - z_load", 6),
        ("hw1", "input_reflection", "-2 * cable_gamma", "-2 / cable_gamma", 8),
        ("hw2", "antenna_reflection", "z_antenna + feeder_z0", "z_antenna - feeder_z0", 4),
        ("hw5", "loop_ohms", "- given.x_antenna", "+ 9 * given.x_antenna", 3),
    ],
    ids=["one", "zero", "negligible", "one again", "negative, and then under a root"],
)
def test_a_result_that_wipes_out_later_parts(name, part, right, wrong, points, student_id):
    work = Work(name, student_id)
    assert work.lost(**work.with_change(part, right, wrong)) == {part: points}


@pytest.mark.parametrize("in_own_names", [False, True])
@pytest.mark.parametrize(
    ("right", "wrong", "lost", "changed"),
    [
        ("1j * omega * given.l", "1j * omgea * given.l", ["cable_z0"], "omgea read as omega"),
        ("omega =", "Omega =", ["cable_z0"], "Omega read as omega"),
        ("given.frequency", "given.freq", ["cable_z0"], "freq read as frequency"),
        ("given.r ", "given.R ", ["cable_z0"], "R read as r"),
        ("np.sqrt(series / shunt)", "sqrt(series / shunt)", ["cable_z0"], "import of sqrt"),
        ("series / shunt)", "series / shunt", ["cable_z0"], "in place of your answer to 1(a)"),
        ("series / shunt", "series − shunt", ["cable_z0"], "in place of your answer to 1(a)"),
        ("np.sqrt(series / shunt)", "(series / shunt) ^ 0.5", ["cable_z0"], "answer to 1(a)"),
        ("np.sqrt(series / shunt)", "np.sqrt([series, shunt])", ["cable_z0"], "answer to 1(a)"),
        ("np.sqrt(series / shunt)", "...", ["cable_z0"], "in place of your answer to 1(a)"),
        ("2 * np.pi", "2np.pi", ["cable_z0", "cable_gamma"], "in place of your answer to 1(b)"),
        ("given.frequency", "f_deleted", ["cable_z0", "cable_gamma"], "your answer to 1(b)"),
    ],
)
def test_a_fault_in_the_first_cell(hw1, right, wrong, lost, changed, in_own_names):
    work = hw1.in_own_names() if in_own_names else hw1
    marks = work.result(**work.with_change("cable_z0", right, wrong)).marks
    assert {name: m.share for name, m in marks.items() if m.share < 1} == dict.fromkeys(lost, 0)
    assert marks["forward_volts"].outcome == "followed"
    assert marks["forward_volts"].comment.startswith("Follow-through: your method is right.")
    assert changed in marks["forward_volts"].comment


def test_an_answer_under_a_misspelt_name_costs_itself(hw1):
    code = hw1.with_change("load_reflection", "load_reflection =", "load_reflecton =")
    assert hw1.lost(**code) == {"load_reflection": 6}
    assert hw1.result(**code).marks["load_reflection"] == reruns.MISNAMED


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("d = given.d", "has no attribute 'd', at “d = given.d”"),
        ("d = 1given.length", "SyntaxError: invalid decimal literal, at “d = 1given.length”"),
        (
            "d = given.length ^ 1",
            "^ is not a power. Write 10**x for 10^x, at “d = given.length ^ 1”",
        ),
    ],
)
def test_each_part_that_a_broken_helper_costs_quotes_the_helper(hw1, line, said):
    code = {name: code.replace("given.length", "d") for name, code in hw1.code.items()}
    code["cable_z0"] += f"\n{line}"
    lost = {name: m for name, m in hw1.result(**code).marks.items() if m.share < 1}
    assert {"matched_loss_db", "input_reflection", "forward_volts"} <= lost.keys()
    assert "current_at" not in lost
    assert all(m.outcome == "unrun" and m.diagnosis.endswith(said) for m in lost.values()), lost


@pytest.mark.parametrize(
    "line", ["d = given.lenght", "dd = given.length\ndef half(d): return d / 2"]
)
def test_a_typo_in_a_name_that_many_parts_use_costs_the_first_of_them(hw1, line):
    code = {name: code.replace("given.length", "d") for name, code in hw1.code.items()}
    code["cable_z0"] += f"\n{line}"
    assert hw1.lost(**code) == {"matched_loss_db": 6}


def test_a_deleted_import_costs_the_first_part_that_needed_it(hw1):
    code = {name: code.replace("np.", "") for name, code in hw1.code.items()}
    assert (hw1.lost(**code), hw1.runs) == ({"cable_z0": 6}, 2)


def test_a_syntax_error_in_one_long_cell_costs_one_part(hw1):
    cells = hw1.code | hw1.with_change("input_reflection", "given.length)", "given.length")
    code = dict.fromkeys(cells, "") | {"all": "\n".join(cells.values())}
    assert hw1.lost(**code) == {"input_reflection": 8}


def test_each_of_several_faults_costs_its_own_part(hw1):
    code = hw1.with_change("cable_z0", "series / shunt", "seris / shunt")
    code |= hw1.with_change("load_reflection", "z_load -", "z_load ^")
    code |= hw1.with_change("forward_volts", "given.v_input", "given.vinput")
    assert hw1.lost(**code) == {"cable_z0": 6, "load_reflection": 6, "forward_volts": 8}


def test_a_later_mistake_is_diagnosed_and_shown_as_the_rerun_found_it(hw1):
    code = hw1.with_change("load_reflection", "z_load -", "z_load ^")
    code |= hw1.with_change("input_reflection", "-2 * cable_gamma", "-cable_gamma")
    assert hw1.lost(**code) == {"load_reflection": 6, "input_reflection": 8}
    result = hw1.result(**code)
    assert "TypeError" in result.marks["load_reflection"].comment
    assert "load_reflection" not in result.answers
    mark = result.marks["input_reflection"]
    assert mark.comment.startswith("The echo makes a round trip: use 2γd. (The notebook was run")
    # An instructor can check the mark by hand from the feedback alone.
    stand_in, gamma = complex(mark.rerun.split()[2]), complex(result.answers["cable_gamma"])
    shown = complex(result.answers["input_reflection"])
    assert shown == pytest.approx(stand_in * np.exp(-gamma * hw1.given.length), rel=1e-4)


def test_a_stand_in_earns_nothing_for_later_parts_that_leave_it_out(hw1):
    lost = hw1.lost(
        load_reflection="load_reflection = (z_load + cable_z0) / (z_load + cable_z0)",
        input_reflection="input_reflection = np.exp(-2 * cable_gamma * given.length)",
        dip_distance="dip_distance = np.pi / (2 * cable_gamma.imag)",
    )
    assert lost == {"load_reflection": 6, "input_reflection": 8, "dip_distance": 8}


@pytest.mark.parametrize("student_id", ["007005", "id38"], ids=["one hardly matters", "some clash"])
def test_a_part_is_earned_on_four_stand_ins(student_id):
    work = Work("hw3", student_id)
    assert work.lost(chain_a="") == {f"chain_{letter}": 4 for letter in "abcd"}


def test_a_stand_in_is_not_the_right_answer(hw1):
    right = complex(hw1.result().answers["cable_z0"])
    mark = hw1.result(cable_z0=hw1.code["cable_z0"] + " ^ 1").marks["load_reflection"]
    assert complex(mark.rerun.split()[2]) != pytest.approx(right, rel=0.02)


def test_scratch_work_that_never_ran_cannot_lower_a_mark(hw1):
    code = hw1.with_change("load_reflection", "z_load -", "z_load ^")
    assert hw1.lost(**code, scratch="cable_gamma = 1\ncheck this later!") == {"load_reflection": 6}


def test_two_ordinary_mistakes_are_run_once(hw1):
    code = hw1.with_change("load_reflection", "z_load -", "2 * z_load -")
    code |= hw1.with_change("antenna_volts", "1 +", "2 +")
    assert (hw1.lost(**code), hw1.runs) == ({"load_reflection": 6, "antenna_volts": 6}, 1)


def test_unfinished_work_is_run_once(hw1):
    unstarted = dict.fromkeys(list(hw1.code)[3:], "")
    assert (hw1.lost(**unstarted).keys(), hw1.runs) == (unstarted.keys(), 1)


def test_the_marks_so_far_stand_when_a_rerun_passes_a_limit(hw1):
    code = hw1.with_change("forward_volts", "given.v_input", "given.vinput")
    with mock.patch.object(reruns.Reruns, "_attempt", side_effect=ValueError("too long")):
        assert sum(hw1.lost(**code).values()) == 40


@pytest.mark.parametrize(
    ("cell", "kept"),
    [
        ("a = 1\nb = (a +\nc = 3", "a = 1\n\nc = 3"),
        ("a = f(\n    1 2,\n)\nc = 3", "\n\n\nc = 3"),
        ("a = 1\n b = 2\nc = 3", "a = 1\n\nc = 3"),
        ("def f(x)\n    return x\nc = 3", "\n\nc = 3"),
        ("def f(x):\nc = 3", "\nc = 3"),
        ("c = 3\nif c:", "c = 3\n"),
        ("if a:\n    b = )\nelse:\n    b = 2\nc = 3", "\n\n\n\nc = 3"),
        ("%time a = 1\nb = 2 2", "%time a = 1\n"),
        ("one two\n" * 4, "one two\n" * 4),
    ],
)
def test_only_the_broken_statement_is_left_out(cell, kept):
    assert without_broken_statements(cell) == kept


@pytest.mark.parametrize(
    ("cells", "places"),
    [
        (["z = 1", "z = a / b", "answer = z", "z = 2"], [("answer", 2), ("z", 1)]),
        (["z = a / b", "answer = round(float(z), 3)"], [("answer", 1), ("z", 0)]),
        (["z = a / b", "other, answer = 1, z"], [("answer", 1), ("z", 0)]),
        (["answer = z = a / b"], [("answer", 0), ("z", 0)]),
        (["answer = z"], [("answer", 0), ("z", None)]),
        (["answer = z_load"], [("answer", 0)]),
        (["z = a / b", "answer = abs(z)"], [("answer", 1)]),
    ],
)
def test_a_students_own_names_for_an_answer(cells, places):
    sources = StudentCode(cells).sources("answer", ["z_load"])
    assert [(source.name, source.cell) for source in sources] == places


def test_reading_the_code_prints_no_warning(recwarn):
    assert StudentCode(["label = '\\Gamma'"]).assigned == {"label"}
    assert not recwarn
