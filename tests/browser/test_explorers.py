"""The shared view, on one explorer. test_live_figures.py moves the controls of them all."""

import numpy as np
import pytest

from explorer_driver import assert_shows_the_library, shown
from lossyline.explorers import explore
from lossyline.explorers.widget import page_html


@pytest.fixture
def open_explorer(page, tmp_path):
    errors = []
    page.on("pageerror", lambda error: errors.append(error))
    page.on("console", lambda message: message.type == "error" and errors.append(message.text))

    def open_(name, query=""):
        path = tmp_path / "explorer.html"
        path.write_text(f'<meta charset="utf-8">{page_html(name)}', encoding="utf-8")
        page.goto(path.as_uri() + query)
        page.locator(".ll-cover-up button").first.click()
        return page.locator(".ll-explorer")

    yield open_
    assert errors == []


def type_into(explorer, control, text):
    entry = explorer.locator(f"[data-control={control}] input[type=text]")
    entry.fill(text)
    entry.press("Enter")


def test_dropping_im_z0_with_gamma_fixed_halves_the_decibels(open_explorer):
    explorer = open_explorer("available_loss")
    assert explorer.locator("[data-readout=loss_db]").inner_text() == "26.5 dB"
    explorer.get_by_label("Keep Im").uncheck()
    assert explorer.locator("[data-readout=loss_db]").inner_text() == "13.2 dB"


def test_a_source_that_is_not_passive_is_named(open_explorer):
    explorer = open_explorer("available_loss")
    type_into(explorer, "magnitude", "0,9998")
    assert "not passive" in explorer.get_by_role("status").inner_text()
    assert explorer.locator("[data-readout=loss_db]").inner_text() == "—"


def test_a_readout_shows_no_rounding_error(open_explorer):
    explorer = open_explorer("reflection")
    for control, value in {"magnitude": 1, "angle": np.pi}.items():
        type_into(explorer, control, str(value))
    assert explorer.locator("[data-readout=z_load]").inner_text() == "0 + j0 Ω"
    assert explorer.locator("[data-readout=net_factor]").inner_text() == "0"


@pytest.mark.parametrize("text", ["", "abc", "-1", "1e9"])
def test_a_bad_entry_changes_nothing_and_says_why(open_explorer, text):
    explorer = open_explorer("available_loss")
    type_into(explorer, "length", text)
    assert "from 0.01 to 100" in explorer.inner_text()
    assert shown(explorer)["state"]["length"] == 1


def test_dragging_moves_the_reflection_coefficient(open_explorer, page):
    explorer = open_explorer("available_loss")
    box = explorer.locator(".ll-drag").bounding_box()
    centre = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    page.mouse.move(*centre)
    page.mouse.down()
    page.mouse.move(centre[0], centre[1] - box["height"] / 2 * 66 / 140)
    page.mouse.up()
    state = shown(explorer)["state"]
    assert state["magnitude"] == pytest.approx(0.99, abs=0.001)
    assert state["angle"] == pytest.approx(np.pi / 2, abs=0.02)
    assert_shows_the_library(explorer)


def test_a_link_carries_the_state(open_explorer, page):
    explorer = open_explorer("available_loss")
    type_into(explorer, "length", "7.5")
    page.goto(explorer.get_by_role("link").get_attribute("href"))
    assert shown(explorer)["state"]["length"] == 7.5


@pytest.mark.parametrize(
    "state", ['{"length":', "null", '{"length":-3}', '{"length":"2"}', '{"x":1}', "%E0%A4%A", "[1]"]
)
def test_a_malformed_link_falls_back_to_the_defaults(open_explorer, state):
    explorer = open_explorer("available_loss", f"?available_loss={state}")
    assert shown(explorer)["state"] == explore("available_loss").values
