from types import SimpleNamespace

import numpy as np
import pytest

from lossyline import Line, memo, memo_line
from lossyline.explorers import catalog, explore

DECLARATION = catalog.find("reflection")


def cable(exaggeration, length):
    r, l, g, c = memo.RLGC
    return Line.from_rlgc(r * exaggeration, l, g * exaggeration, c, memo.FREQUENCY, length)


def notices(**changes):
    values = SimpleNamespace(**explore("reflection", **changes).values)
    return " ".join(notice.text for notice in DECLARATION.notices if notice.when(values))


@pytest.mark.parametrize("exaggeration", [0, 1, 30])
@pytest.mark.parametrize(("magnitude", "angle", "length"), [(0.6, -2, 7), (0.9998, 0.1, 0.01)])
def test_its_readouts_are_the_librarys(magnitude, angle, length, exaggeration):
    line, reflection = cable(exaggeration, length), magnitude * np.exp(1j * angle)
    z = line.impedance(reflection)
    expected = {
        "z_load": z,
        "z_in": line.input_impedance(z),
        "net_factor": z.real * abs(1 - reflection) ** 2 / line.z0.real,
        "tilt": line.z0.imag / line.z0.real,
    }
    explorer = explore(
        "reflection", magnitude=magnitude, angle=angle, length=length, exaggeration=exaggeration
    )
    assert explorer.readouts == pytest.approx(expected, rel=1e-9)


def test_the_presets_reach_the_memos_sources_and_the_coil():
    sources = memo_line(1).impedance([memo.REFLECTION_A, memo.REFLECTION_B, memo.REFLECTION_C])
    presets = list(DECLARATION.presets.values())[:4]
    loads = [explore("reflection", **preset).readouts["z_load"] for preset in presets]
    assert loads == pytest.approx([*sources, 0.1 + 50j], rel=1e-9)


def test_passivity_is_judged_by_the_resistance_and_not_by_the_unit_circle():
    assert "passive although" in notices(magnitude=1.15, angle=1.57)
    assert "not passive" in notices(magnitude=0.9, angle=-1.57)
    assert "open circuit" in notices(magnitude=1, angle=0)
    assert notices(magnitude=1, angle=-np.pi) == ""
    assert notices(magnitude=1, angle=-1, exaggeration=0) == ""


def test_the_spiral_runs_from_the_load_to_the_input():
    explorer = explore("reflection")
    (trail,) = DECLARATION.panels[0].trails
    ends = trail.formula(SimpleNamespace(**explorer.values, t=np.array([0, 1])))
    line = cable(explorer.exaggeration, explorer.length)
    z_load = explorer.readouts["z_load"]
    assert ends == pytest.approx(line.reflection([z_load, line.input_impedance(z_load)]), rel=1e-9)


def test_a_short_on_a_lossless_line_shows_no_rounding_error():
    readouts = explore("reflection", magnitude=1, angle=np.pi, exaggeration=0).readouts
    assert readouts["z_load"] == 0
    assert readouts["z_in"].real == 0
    assert explore("reflection", magnitude=1, angle=np.pi).readouts["net_factor"] == 0
