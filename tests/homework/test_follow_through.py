"""One slip is paid for once. These run the masters' solutions in process, spoiled as stated."""

import random

import numpy as np
import pytest

from lossyline.homework.records.course_folder import shipped_sets
from simulated_work import KINDS_OF_SLIP, Work

QUARTER = 20  # of the 80 automatic points


@pytest.fixture(scope="module", params=[path.name for path in shipped_sets()])
def work(request):
    return Work(request.param)


@pytest.fixture(scope="module")
def hw1():
    return Work("hw1")


@pytest.mark.parametrize("in_own_names", [False, True])
@pytest.mark.parametrize("slips", KINDS_OF_SLIP)
def test_one_random_slip_in_each_part_costs_at_most_a_quarter(work, slips, in_own_names):
    work = work.in_own_names() if in_own_names else work
    chance = random.Random(f"1986 {in_own_names}")
    for name, code in work.code.items():
        possible = list(slips(code))
        chance.shuffle(possible)
        for spoiled in possible:
            if lost := work.lost(**{name: spoiled}):
                break
        assert 0 < sum(lost.values()) <= QUARTER, (spoiled, lost)


def test_a_wrong_number_costs_its_own_part_alone(work):
    chance = random.Random(1986)
    for name, code in work.code.items():
        if not code.startswith(f"def {name}"):
            spoiled = f"{code}\n{name} = {name} * {chance.uniform(1.05, 1.3)}"
            assert list(work.lost(**{name: spoiled})) == [name]


def test_hertz_for_omega_loses_marks_only_where_the_slip_is(hw1):
    code = hw1.with_change("cable_z0", "2 * np.pi * ", "")
    assert hw1.lost(**code) == {"cable_z0": 3, "cable_gamma": 3}
    marks = hw1.result(**code).marks
    assert marks["load_reflection"].comment.endswith("right for your own answer to 1(a).")
    assert marks["input_reflection"].comment.endswith("your own answers to 1(a) and 1(b).")
    assert hw1.runs == 1


def test_a_second_slip_on_top_of_the_first_earns_its_half(hw1):
    code = {
        "cable_gamma": "cable_gamma = 1.2 * np.sqrt(series * shunt)",
        "matched_loss_db": "matched_loss_db = cable_gamma.real * given.length",
    }
    assert hw1.lost(**code) == {"cable_gamma": 6, "matched_loss_db": 3}
    result = hw1.result(**code)
    said = result.marks["matched_loss_db"].comment
    assert said == "That is in nepers. One neper is 8.686 dB. (Marked on your own answer to 1(b).)"
    handed_in = complex(result.answers["cable_gamma"]).real * hw1.given.length
    assert float(result.answers["matched_loss_db"]) == pytest.approx(handed_in, rel=1e-4)


def test_a_second_mistake_is_diagnosed_on_the_students_own_answer(hw1):
    code = hw1.with_change("input_reflection", "-2 * cable_gamma", "-cable_gamma")
    marks = hw1.result(**code, load_reflection="load_reflection = 0.3 + 0.4j").marks
    assert marks["input_reflection"][:2] == (0, "diagnosed")
    assert marks["input_reflection"].comment.endswith("2γd. (Marked on your own answer to 2(a).)")


def test_later_parts_may_use_one_wrong_answer_and_not_another(hw1):
    lost = hw1.lost(cable_gamma="cable_gamma = 1.2 * np.sqrt(series * shunt)", last="cable_z0 *= 3")
    assert lost == {"cable_z0": 6, "cable_gamma": 6}


def test_a_part_follows_from_the_angle_of_an_earlier_answer(hw1):
    conjugated = f"{hw1.code['load_reflection']}\nload_reflection = np.conj(load_reflection)"
    assert hw1.lost(load_reflection=conjugated) == {"load_reflection": 6}


def test_a_part_follows_though_one_wrong_answer_swamps_another():
    work = Work("hw3")
    lost = work.lost(**work.with_change("chain_a", "np.cosh", "np.cos"))
    assert lost == {f"chain_{letter}": 4 for letter in "abcd"}


AFTER_REFLECTION = {"input_reflection", "forward_volts", "antenna_volts", "current_at"}
AFTER_FORWARD = {"antenna_volts", "current_at", "meter_error_watts", "dielectric_watts"}


@pytest.mark.parametrize(
    ("name", "value", "unearned"),
    [
        ("forward_volts", "0j", AFTER_FORWARD),
        ("forward_volts", "1 + 0j", AFTER_FORWARD),
        ("load_reflection", "0j", AFTER_REFLECTION | AFTER_FORWARD | {"dip_distance"}),
        ("load_reflection", "-1 + 0j", AFTER_REFLECTION | AFTER_FORWARD | {"dip_distance"}),
        ("load_reflection", "0.5 + 0j", {"dip_distance"}),
        ("input_reflection", "1e-9j", AFTER_REFLECTION | AFTER_FORWARD),
        ("cable_gamma", "1e-9j", AFTER_REFLECTION | AFTER_FORWARD | {"matched_loss_db"}),
        ("cable_z0", "z_load", AFTER_REFLECTION | AFTER_FORWARD | {"load_reflection"}),
        ("load_reflection", "0 * load_reflection", AFTER_REFLECTION | AFTER_FORWARD),
        ("load_reflection", "np.complex128(1)", AFTER_REFLECTION | AFTER_FORWARD),
        ("load_reflection", "1; load_reflection *= 0", AFTER_REFLECTION | AFTER_FORWARD),
        ("cable_z0", "50 + 0j", {"meter_error_watts"}),
    ],
)
def test_a_convenient_answer_does_not_earn_what_it_makes_trivial(hw1, name, value, unearned):
    code = {name: f"{hw1.code[name]}\n{name} = {value}"}
    assert unearned <= set(hw1.lost(**code))


@pytest.mark.parametrize(
    ("name", "value", "later", "why"),
    [
        ("forward_volts", "1 + 0j", "antenna_volts", "3(a), which is 1"),
        ("load_reflection", "0.5 + 0j", "dip_distance", "2(a), with which this part is trivial"),
        ("cable_z0", "50 + 0j", "meter_error_watts", "1(a), with which this part is trivial"),
    ],
)
def test_the_feedback_says_why_nothing_follows(hw1, name, value, later, why):
    mark = hw1.result(**{name: f"{hw1.code[name]}\n{name} = {value}"}).marks[later]
    assert mark.comment == f"Not right. There is no follow-through from your answer to {why}."


def test_a_guess_of_one_decibel_is_followed():
    assert Work("hw5").lost(lead_loss_db="lead_loss_db = 1") == {"lead_loss_db": 5}


def test_a_guess_that_leaves_one_part_no_value_is_followed_in_the_others():
    lost = Work("hw5").lost(loop_ohms="loop_ohms = 60")
    assert lost == {"loop_ohms": 3, "matching_q": 4}


def test_a_neighbours_function_is_no_proof_that_the_numbers_are_ones_own():
    work = Work("hw5")
    for neighbour in range(10):
        copied = work.copied_from(f"{neighbour:06}")
        with_code = work.lost(**copied | {"swr_at": work.code["swr_at"]})
        assert with_code | {"swr_at": 8} == work.lost(**copied) | {"swr_at": 8}


@pytest.mark.parametrize(
    ("part", "spoiled", "points"),
    [("rg213_ohms_per_metre", "*= 0.3048", 3), ("sample_gamma", "*= 2", 3)],
)
def test_a_wrong_length_in_hw4_earns_half(part, spoiled, points):
    work = Work("hw4")
    assert work.lost(**{part: f"{work.code[part]}\n{part} {spoiled}"}) == {part: points}


def test_a_feeder_taken_at_290_kelvin_throughout_earns_half_of_both_parts():
    work = Work("hw4")
    code = {name: code.replace("given.t_line", "290") for name, code in work.code.items()}
    assert work.lost(**code) == {"chain_factor": 4, "tuned_factor": 5}


@pytest.mark.parametrize("value", [0.0, 1.0])
def test_the_same_number_for_every_part_earns_nothing(work, value):
    typed = {
        name: f"{name} = {'lambda _: ' * code.startswith(f'def {name}')}{value}"
        for name, code in work.code.items()
    }
    assert sum(work.lost(**typed).values()) == 80


def test_a_neighbours_answers_follow_from_one_another_in_vain(work):
    scores = [80 - sum(work.lost(**work.copied_from(f"{n:06}")).values()) for n in range(10)]
    assert np.mean(scores) < 2 and max(scores) <= QUARTER, scores


def test_a_weak_students_one_right_step_is_followed(hw1):
    code = dict.fromkeys(hw1.code, "") | {"cable_z0": "cable_z0 = 60 - 2j"}
    lost = hw1.lost(**code | {"load_reflection": hw1.code["load_reflection"]})
    assert sum(lost.values()) == 80 - 6


def test_answers_from_a_calculator_are_followed_though_none_is_right(hw1):
    slipped = hw1.result(**hw1.with_change("cable_z0", "2 * np.pi", "np.pi")).answers
    numbers = {name: complex(text) for name, text in slipped.items() if name != "current_at"}
    typed = {n: f"{n} = {z:.3g}" if z.imag else f"{n} = {z.real:.3g}" for n, z in numbers.items()}
    marks = hw1.result(**typed).marks
    assert [marks[name].share for name in ("cable_z0", "cable_gamma")] == [0, 0]
    for name in "dip_distance", "antenna_volts", "dielectric_watts":
        assert marks[name].outcome == "followed"
