"""The shipped sets, and an instructor's own. nbval runs the masters themselves."""

import contextlib
import io
import json
import re
import shutil
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest

from lossyline.checking.feedback import NotRightYet
from lossyline.checking.questions import Function, Number
from lossyline.files import write_file
from lossyline.homework import Sheet, Slip
from lossyline.homework.marking import marks
from lossyline.homework.records.course_folder import SHIPPED, shipped_sets
from lossyline.homework.sets.assignment import Assignment

SETS = [path.name for path in shipped_sets()]
IDS = [f"{number:06}" for number in range(301)]
PINNED = 6.43  # a handout must draw the same numbers in every later version


@pytest.fixture(scope="module", params=SETS)
def assignment(request):
    return Assignment(SHIPPED / request.param, "a course's seed")


@pytest.fixture(scope="module")
def variants(assignment):
    """Each student's questions, with the answers that the master's solutions give."""
    sources = [
        cell.source
        for cell in assignment.master.cells
        if cell.cell_type == "code" and "BEGIN SOLUTION" in cell.source
    ]
    solve = compile("\n".join([assignment.setup, *sources]), assignment.name, "exec")
    found = []
    for student_id in IDS:
        variables = {"student_id": student_id, "print": str}
        exec(solve, variables)
        questions = [ways[0] for ways in assignment.questions(student_id).values()]
        answers = {q.id: variables[q.id] for q in questions}
        found.append(SimpleNamespace(questions=questions, answers=answers))
    return found


def share(question, answer):
    """The mark for an answer, without the cost of diagnosing a wrong one."""
    if isinstance(question, Number):
        return question.is_near(complex(answer), question.value)
    return all(
        np.isclose(answer(*trial), question.reference(*trial), question.rel, 0)
        for trial in question.inputs
    )


def test_every_variant_is_physical_and_solvable(variants):
    for variant in variants:
        for question in variant.questions:
            answer = variant.answers[question.id]
            assert share(question, answer), question.id
            if isinstance(question, Number) and question.id != "meter_error_watts":
                assert np.iscomplexobj(answer) or answer > 0, question.id
                assert question.unit != "%" or answer < 100


def test_the_schemes_agree_with_the_first_releases(assignment, old_release):
    """Those took their answers from the library, which also refuses anything unphysical."""
    from lossyline.homework.sets.scheme import Scheme

    path = old_release / "exercises/homework" / assignment.name / "marking.py"
    for student_id in IDS[:30] if path.exists() else []:
        questions = assignment.questions(student_id)
        for old in Scheme(path).questions(assignment.given(student_id)):
            answer = old.sample(old.reference) if isinstance(old, Function) else old.value
            shares = [marks.mark(way, answer).share for way in questions[old.id]]
            # Its last way is exact, and the first follows the handout's approximation.
            assert shares[-1] == 1 and (all(shares) or old.id == "longest_run_metres"), old.id


def test_a_neighbours_answers_fail(assignment, variants):
    points = {part.id: part.points for part in assignment.parts}
    scores = [
        sum(points[q.id] * share(q, neighbour.answers[q.id]) for q in own.questions)
        for own, neighbour in zip(variants[1:], variants, strict=False)
    ]
    # Now and then, two students' answers to one question agree by chance.
    assert np.mean(scores) < 1 and max(scores) <= 30


def test_each_listed_mistake_is_diagnosed(assignment):
    def diagnosed(student_id):
        for question, *_ in assignment.questions(student_id).values():
            for mistake in question.mistakes:
                is_function = isinstance(question, Function)
                answer = question.sample(mistake.answer) if is_function else mistake.answer
                credit = 0.5 if isinstance(mistake, Slip) else 0
                mark = marks.mark(question, answer)
                yield question.id, mark[:3] == (credit, "diagnosed", mistake.diagnosis)

    # For an occasional student, a mistake happens to give the right number.
    for outcomes in zip(*map(diagnosed, IDS[:5]), strict=True):
        assert sum(is_told for _, is_told in outcomes) >= 4, outcomes


def test_the_shape_of_a_set(assignment):
    [written] = [part for part in assignment.parts if part.is_written]
    assert (assignment.max_score, written.points) == (100, 20)
    assert "Rubric" in assignment.master.cells[written.cell].source


def test_the_handout_runs_and_gives_nothing_away(assignment):
    pytest.importorskip("nbgrader")
    from lossyline.homework.sets.handout import handout, key

    def output(notebook, spoil=""):
        code = [cell.source for cell in notebook.cells if cell.cell_type == "code"]
        with contextlib.redirect_stdout(io.StringIO()) as printed:
            variables = {}
            for source in ['student_id = "1"', *code[1:]]:
                exec(source + spoil, variables)
        return printed.getvalue()

    blank = handout(assignment)
    text = json.dumps(blank)
    assert not any(word in text for word in ("SOLUTION", "assert_right", "Rubric", "course's seed"))
    for part in assignment.parts:
        source = blank.cells[part.cell - (not part.is_written)].source
        assert source in (f"{part.id} = ...", "YOUR ANSWER HERE") or source.endswith(
            "):\n    return ..."
        )
    with pytest.raises(NotRightYet, match="has no answer yet"):
        output(blank)
    solved = key(assignment, "1")
    first = assignment.parts[0].id
    assert output(solved) == output(solved, f"\nif {first!r} in globals(): {first} *= 2")


@pytest.mark.parametrize(
    ("answer", "kind", "fault"),
    [
        ("3,5", float, "one number"),
        (np.nan, float, "NaN"),
        (1j, float, "must be real"),
        (2.0, complex, "must be complex"),
        (np.ones(3), float, "one number"),
    ],
)
def test_the_form_check_names_the_fault(capsys, answer, kind, fault):
    variables = {"sheet": Sheet("hw1", "1", seed=""), "answer": answer, "kind": kind}
    exec("sheet.check_form('answer', kind)", variables)
    assert fault in capsys.readouterr().out


@pytest.mark.parametrize(
    ("body", "said"),
    [
        ("return ...", "✗ f has no answer yet."),
        ("2 * x", "✗ f gives None. Does it end with return?"),
        ("return 1j", "✗ f returns a value that must be real, and is complex."),
    ],
)
def test_the_form_check_names_a_functions_fault(capsys, body, said):
    code = f"def f(x): {body}\nsheet.check_form('f', float, call=(1,))"
    exec(code, {"sheet": Sheet("hw1", "1", seed="")})
    assert capsys.readouterr().out.strip() == said


def test_the_last_check_notices_a_changed_given():
    sheet = Sheet("hw1", "1", seed="")
    given = sheet.draw(length=(1, 9, "m"))
    sheet.check_all()
    given.length = np.linspace(0, 1)
    with pytest.raises(NotRightYet, match="given.length has been changed"):
        sheet.check_all()


def test_numbers_depend_on_the_id_the_assignment_and_the_seed():
    def drawn(*key):
        return Sheet(*key).draw(x=(1, 9, "m")).x

    assert drawn("hw1", " AB1", "s") == drawn("hw1", "ab1", "s") == PINNED
    others = [drawn("hw1", "ab2", "s"), drawn("hw2", "ab1", "s"), drawn("hw1", "ab1", "t")]
    assert PINNED not in others


def test_every_key_earns_full_marks_and_so_does_an_own_set(tmp_path, new_course, require_program):
    require_program("bwrap")
    course = new_course(tmp_path, "id,name\n007,Student 007\n")
    own = shutil.copytree(course.root / "source/hw1", course.root / "source/quiz")
    (own / "hw1.ipynb").rename(own / "quiz.ipynb")
    for name in (*SETS[1:], "quiz"):
        course.run("release", name)
        (tmp_path / name).mkdir()
        course.run("key", name, "007", "--out", tmp_path / name / "007.ipynb")
        course.run("grade", name, tmp_path / name)
        assert course.grades(name) == {"007": ("80", "awaiting marking")}

    scheme = (own / "marking.py").read_bytes()
    (own / "marking.py").write_bytes(scheme.replace(b"volts = abs(", b"volts = 3 * abs("))
    with pytest.raises(ValueError, match="lose marks. antenna_volts"):
        course.run("release", "quiz")
    (own / "marking.py").write_bytes(scheme.replace(b'"cable_z0"', b'"z0"'))
    with pytest.raises(ValueError, match="They must be the same"):
        course.run("release", "quiz")


def test_the_manuals_own_set(tmp_path, new_course, read_notebook):
    manual = (Path(__file__).parents[2] / "docs/grading.md").read_text(encoding="utf-8")
    setup, answer, check, scheme = re.findall(r"```python\n(.*?)```", manual, re.DOTALL)
    master = read_notebook(SHIPPED / "hw1/hw1.ipynb")
    master.put("setup", setup).put("cable_z0-answer", answer).put("cable_z0", check)
    master.put(
        "cable_gamma-answer",
        answer.replace(
            "loss_db = given.length * given.db_per_metre", "watts = given.watts / ratio(loss_db)"
        ),
    )
    master.put("cable_gamma", check.replace("loss_db", "watts"))
    master.add("def ratio(db):\n    return 10 ** (db / 10)", "cable_gamma-answer")
    for old, new in ("cable_z0", "loss_db"), ("cable_gamma", "watts"):
        master.cell(old)["metadata"]["nbgrader"]["grade_id"] = new
    del master.cells[master.cells.index(master.cell("watts")) + 1 :]
    course = new_course(tmp_path, "id,name\n007,Student 007\n")
    write_file(course.root / "source/quiz/quiz.ipynb", bytes(master))
    write_file(course.root / "source/quiz/marking.py", scheme)
    course.run("release", "quiz")
    in_nepers = course.key("007", "quiz").replace("* given.db", "/ 8.686 * given.db")
    write_file(tmp_path / "inbox/007.ipynb", bytes(in_nepers))
    course.run("grade", "quiz", tmp_path / "inbox", "--no-sandbox")
    assert course.grades("quiz") == {"007": ("9", "graded")}


def test_the_demo(tmp_path, new_course, require_program):
    from typer.testing import CliRunner

    from lossyline.cli import app

    require_program("bwrap")
    result = CliRunner().invoke(app, ["homework", "demo", str(tmp_path), "--students", "5"])
    assert "2 of 5 scored (2 awaiting marking), 2 to review, 1 missing" in result.output
    rows = (tmp_path / "canvas-upload.csv").read_text().splitlines()[2:]
    assert [not row.endswith(",") for row in rows] == [True, True, False, False, False]
