import ipywidgets
import numpy as np
import pytest

from lossyline.explorers import catalog, explore
from lossyline.explorers.parts import Readout
from lossyline.explorers.shapes import Scene
from lossyline.explorers.tracing import to_javascript


def test_values_are_set_read_and_linked_from_python():
    explorer, slider = explore("available_loss", angle=0), ipywidgets.FloatSlider(1.0)
    ipywidgets.link((slider, "value"), (explorer, "length"))
    assert explorer.readouts["loss_db"] == pytest.approx(10.662, abs=5e-4)
    slider.value = 0.01
    assert explorer.values["length"] == 0.01
    assert explorer.readouts["loss_db"] == pytest.approx(0.0438, abs=5e-5)


def test_a_bad_name_or_value_is_explained():
    with pytest.raises(ValueError, match="Choose from.*available_loss"):
        explore("loss")
    with pytest.raises(ValueError, match="no control 'lenght'"):
        explore("available_loss", lenght=2)
    explorer = explore("available_loss")
    for value in (-1, np.nan, "2"):
        with pytest.raises(ValueError, match="length must be a number from 0.01 to 100 m"):
            explorer.length = value
    assert explorer.length == 1


@pytest.mark.parametrize("name", catalog.names())
def test_presets_lie_within_the_controls(name):
    declaration = catalog.find(name)
    assert declaration.presets or isinstance(declaration.panels[0], Scene)
    for values in [
        {c.name: c.default for c in declaration.controls},
        *declaration.presets.values(),
    ]:
        assert values.items() <= explore(name, **values).values.items()


@pytest.mark.parametrize(
    ("computed", "shown"),
    [
        (50 - 3e-15j, 50),
        (1e-16 + 3e-15j, 0),
        (5e-8 + 1e6j, 1e6j),
        (0.001 + 1e4j, 0.001 + 1e4j),
        (complex(0, np.inf), complex(0, np.inf)),
        (1e-19, 1e-19),
    ],
)
def test_a_readout_loses_its_rounding_error_and_nothing_else(computed, shown):
    assert Readout("z", "Z", lambda v: computed).formula(None) == shown


def test_a_formula_that_cannot_be_traced_says_why():
    with pytest.raises(TypeError, match="np.where"):
        to_javascript(lambda v: 1 if v.x > 0 else 2, ["x"])
    with pytest.raises(TypeError, match="np.cumsum"):
        to_javascript(lambda v: np.cumsum(v.x), ["x"])
