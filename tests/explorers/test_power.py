from types import SimpleNamespace

import numpy as np
import pytest

from lossyline import Line, memo, memo_line
from lossyline.explorers import catalog, explore

EXPLORER = catalog.find("power")


def curves(explorer, panel, x):
    v = SimpleNamespace(**explorer.values, x=x)
    return [curve.formula(v) for curve in EXPLORER.panels[panel].curves]


@pytest.mark.parametrize("preset", EXPLORER.presets.values())
def test_its_presets_are_on_the_memos_cable_and_it_opens_on_that_share_rounded(preset):
    assert explore("power", **preset).readouts["z0"] == pytest.approx(memo_line(1).z0, rel=1e-12)
    assert explore("power").dielectric_share == round(preset["dielectric_share"], 1) == 2.6


@pytest.mark.parametrize("share", [0, 30, 100])
@pytest.mark.parametrize("z", [0.2 + 50j, 400 - 900j])
def test_what_it_shows_is_the_librarys(z, share):
    explorer = explore("power", resistance=z.real, reactance=z.imag, dielectric_share=share)
    z0 = explorer.readouts["z0"]
    line = Line(z0, memo.CONSTANTS.gamma, explorer.length)
    v_plus = np.sqrt(200 / (1 / z0).real)

    def watts(x):
        return v_plus**2 * line.power(x, z)

    expected = {
        "load_watts": watts(0),
        "forward_minus_reflected": 100 * (1 - abs(line.reflection(z)) ** 2),
        "heat_watts": watts(-line.length) - watts(0),
        "z0": z0,
    }
    assert explorer.readouts == pytest.approx(expected, rel=1e-9)

    x, step = np.linspace(-6.5, -0.5, 13), 1e-5
    forward, reflected = np.exp(-line.gamma * x), line.reflection(z) * np.exp(line.gamma * x)
    voltage, current = curves(explorer, 0, x)
    assert voltage == pytest.approx(v_plus * abs(forward + reflected), rel=1e-9)
    assert current == pytest.approx(v_plus * abs(forward - reflected), rel=1e-9)
    slope = (watts(x + step) - watts(x - step)) / (2 * step)
    assert curves(explorer, 1, x)[2] == pytest.approx(-slope, rel=1e-6)


def test_the_share_is_that_of_the_heat_on_a_matched_line():
    explorer = explore("power", dielectric_share=30)
    z0 = explorer.readouts["z0"]
    explorer.resistance, explorer.reactance = z0.real, z0.imag
    dielectric, _, total = curves(explorer, 1, -2.0)
    assert dielectric / total == pytest.approx(0.3, rel=1e-12)


def test_its_presets_are_the_memos_reflection_coefficients():
    loads = [complex(p["resistance"], p["reactance"]) for p in EXPLORER.presets.values()]
    wanted = [memo.REFLECTION_A, memo.REFLECTION_B, memo.REFLECTION_C]
    assert memo_line(1).reflection(loads) == pytest.approx(wanted, abs=1e-12)
