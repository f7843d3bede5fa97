"""Every live figure and explorer against numpy and a phone, and how motion and predictions work."""

import pytest

from explorer_driver import assert_shows_the_library, move_every_control, shown
from lossyline import course
from lossyline.explorers import catalog, explore
from lossyline.explorers.widget import page_html

FAULTS = (course.ROOT / "tools" / "figure_faults.js").read_text(encoding="utf-8")
LONG_WAY = '<div style="height:3000px"></div>'


@pytest.fixture(scope="module")
def phone(browser):
    with browser.new_context(viewport={"width": 375, "height": 667}) as context:
        yield context.new_page()


@pytest.fixture
def show(phone):
    errors = []
    phone.on("pageerror", record := lambda error: errors.append(error))

    def show_(html, motion="reduce", media="screen"):
        phone.goto("about:blank")
        phone.emulate_media(reduced_motion=motion, media=media)
        phone.set_content(f'<!doctype html><body style="margin:16px">{html}')
        figure = phone.locator(".ll-explorer")
        figure.wait_for()
        return figure

    yield show_
    phone.remove_listener("pageerror", record)
    assert errors == []


def moves(figure):
    """Whether the picture changes over several frames."""
    return figure.evaluate("""async root => {
        const frames = async n => { while (n--) await new Promise(requestAnimationFrame); };
        await frames(4);
        const before = root.querySelector("svg").innerHTML;
        await frames(4);
        return root.querySelector("svg").innerHTML !== before;
    }""")


@pytest.mark.parametrize("name", catalog.names())
def test_it_fits_a_phone_and_draws_what_numpy_computes(name, show):
    figure = show(page_html(name))
    assert figure.evaluate(FAULTS) == []
    move_every_control(figure)


def test_a_plot_marks_its_curves_but_not_a_fixed_limit(show):
    figure = show(page_html("memo_fit"))
    assert [len(panel["curves"]) for panel in shown(figure)["panels"]] == [5, 5]
    assert figure.locator(".ll-cursor ~ circle").count() == 4 + 4


def test_it_waits_until_it_is_seen_and_stops_off_screen(show, phone):
    figure = show(LONG_WAY + page_html("reflected_wave"), motion="no-preference")
    assert not moves(figure) and figure.locator("svg path").count() == 0
    figure.scroll_into_view_if_needed()
    assert moves(figure)
    assert_shows_the_library(figure)
    phone.evaluate("scrollTo(0, 0)")
    assert not moves(figure)
    figure.get_by_role("button", name="Pause").click()
    assert not moves(figure)


def test_with_reduced_motion_it_moves_only_when_asked(show):
    figure = show(page_html("reflected_wave"))
    assert not moves(figure)
    figure.get_by_role("button", name="Play").click()
    assert moves(figure)


def test_a_swept_slider_yields_to_the_keyboard_and_to_a_drag(show, phone):
    figure = show(page_html("sliding_probe"), motion="no-preference")
    assert moves(figure)
    figure.locator("[type=range]").press("End")
    assert not moves(figure) and shown(figure)["state"] == {"distance": 20}
    figure.locator(".ll-grip").hover()
    phone.mouse.down()
    phone.mouse.move(350, 200, steps=2)
    phone.mouse.up()
    assert shown(figure)["state"] == {"distance": 0}


def test_a_prediction_hides_the_figure_until_it_is_answered(show):
    figure = show(page_html("lossy_standing_wave"))
    assert figure.locator("svg").is_hidden() and figure.locator("[data-readout]").first.is_hidden()
    figure.get_by_role("button", name="7 dB").click()
    assert figure.locator("svg").is_visible()
    assert "Not so. That counts one crossing" in figure.locator(".ll-reply").inner_text()


def test_setting_a_control_skips_the_prediction(show):
    figure = show(explore("lossy_standing_wave", loss=3)._static_html())
    assert figure.locator("svg").is_visible()


def test_paper_gets_the_question_the_still_and_the_answer(show):
    figure = show(LONG_WAY + page_html("lossy_standing_wave"), "no-preference", media="print")
    assert figure.locator("svg path").count() > 10 and figure.locator("svg").is_visible()
    assert "What is the return loss at the transmitter?" in figure.inner_text()
    assert "Answer: 10\N{NO-BREAK SPACE}dB" in figure.inner_text()
    assert shown(figure)["time"] == catalog.find("lossy_standing_wave").motion.still
