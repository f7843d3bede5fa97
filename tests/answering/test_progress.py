"""Progress on file://, in Chromium and in Firefox, which keeps each page's storage apart."""

import base64
import json
import re
import shutil

import pytest

from firefox import PROGRAM, firefox
from lossyline import course
from lossyline.publishing.exercise_pages.hooks import EVERY_PAGE

QUESTIONS = {"01-first": ["a", "b", "c"], "02-second": ["d", "e"]}
METERS = "() => [...document.querySelectorAll('[data-meter]')].map(cell => cell.textContent)"
STORED = "() => localStorage.getItem('lossyline-progress')"
LOAD = """async content => {
    const [status, picker] = document.querySelectorAll("[data-progress-status], [type=file]");
    const carried = new DataTransfer();
    carried.items.add(new File([Uint8Array.from(atob(content), c => c.charCodeAt())], "mine.json"));
    [picker.files, status.textContent] = [carried.files, ""];
    picker.dispatchEvent(new Event("change"));
    while (!status.textContent) await new Promise(done => setTimeout(done, 10));
    return status.textContent;
}"""
RESET = "sure => { window.confirm = () => sure; document.querySelector('[data-reset]').click(); }"


class Site:
    """Two exercise pages and the progress page, with nothing on them but progress."""

    def __init__(self, tab, folder):
        self.tab, self.folder = tab, folder
        # Firefox knows a storage by its page's path, so each test has its own copy of the store.
        shutil.copytree(course.BOOK / "_static" / "exercises", folder / "scripts")
        self.publish_today()

    def publish_today(self):
        scripts = self.folder / "scripts"
        self.publish([scripts / f"{n}.js" for n in EVERY_PAGE], [scripts / "progress-page.js"])

    def publish(self, everywhere, on_progress_page=()):
        markdown = (course.BOOK / "progress.md").read_text(encoding="utf-8")
        buttons = "".join(re.findall(r"^<p.*", markdown, re.MULTILINE))
        pages = {f"exercises/{name}": ("", everywhere) for name in QUESTIONS}
        pages["book/progress"] = (buttons, [*everywhere, *on_progress_page])
        for name, (body, scripts) in pages.items():
            path = self.folder / f"{name}.html"
            path.parent.mkdir(exist_ok=True)
            body += "".join(f'<p data-meter="{chapter}"></p>' for chapter in QUESTIONS)
            body += f"<script>const QUESTIONS = {json.dumps(QUESTIONS)};</script>"
            body += "".join(f'<script src="{script.as_uri()}"></script>' for script in scripts)
            path.write_text(f'<!doctype html><meta charset="utf-8"><body>{body}', encoding="utf-8")

    def open(self, name):
        self.tab.goto((self.folder / f"{name}.html").as_uri())
        settled = "typeof progressPage === 'object' ? progressPage.gathered : progress.ready"
        self.tab.evaluate(f"async () => {{ await ({settled}); }}")
        return self.tab

    def save(self, question_id, **entry):
        self.tab.evaluate("given => progress.save(...given)", [question_id, entry])

    def shows(self, *counts):
        wanted = [f"{n} of {len(ids)}" for n, ids in zip(counts, QUESTIONS.values(), strict=True)]
        self.tab.wait_for_function(f"wanted => String(({METERS})()) === String(wanted)", arg=wanted)

    def load(self, content):
        return self.tab.evaluate(LOAD, base64.b64encode(content).decode())


@pytest.fixture(scope="module")
def firefox_tab(require_program, tmp_path_factory):
    with firefox(require_program(PROGRAM), tmp_path_factory.mktemp("profile")) as tab:
        yield tab


@pytest.fixture(params=["page", "firefox_tab"])
def site(request, tmp_path):
    return Site(request.getfixturevalue(request.param), tmp_path)


def test_firefox_really_keeps_each_pages_storage_apart(firefox_tab, tmp_path):
    site = Site(firefox_tab, tmp_path)
    site.open("exercises/01-first").evaluate("() => localStorage.setItem('mark', 'here')")
    assert site.open("exercises/02-second").evaluate("() => localStorage.getItem('mark')") is None


def test_every_page_counts_what_any_page_saved_until_it_is_reset(site):
    site.open("exercises/01-first")
    site.save("a", solved=True, answer="25")
    site.save("b", solved=False, answer="1")
    site.open("exercises/02-second")
    site.shows(1, 0)
    site.save("d", solved=True)
    site.save("e", solved=True)
    site.save("e", solved=False, unticked=True)
    site.open("book/progress").evaluate(RESET, False)
    site.shows(1, 1)
    site.tab.evaluate(RESET, True)
    site.shows(0, 0)
    # Its own copy of the old answers must not bring them back.
    assert site.open("exercises/01-first").evaluate("() => progress.answers()") == {}
    site.save("c", solved=True)
    site.open("book/progress")
    site.shows(1, 0)


def test_what_the_first_release_stored_is_all_found(site, old_release):
    site.publish([old_release / "book" / "_static" / "progress.js"])
    site.open("exercises/01-first")
    site.save("a", solved=True, answer="25 nW")
    site.save("b", solved=False, answer="50")
    site.open("exercises/02-second")
    site.save("d", solved=True)
    assert json.loads(site.tab.evaluate(STORED))["format"] == 1

    site.publish_today()
    site.open("book/progress")
    site.shows(1, 1)
    answers = site.tab.evaluate("() => progress.answers()")
    kept = {name: (a["solved"], a["missed"], a.get("answer")) for name, a in answers.items()}
    assert kept == {"a": (True, False, "25 nW"), "b": (False, True, "50"), "d": (True, False, None)}


def test_a_saved_file_carries_progress_to_another_browser(page, firefox_tab, tmp_path_factory):
    here, there = (Site(tab, tmp_path_factory.mktemp("site")) for tab in (page, firefox_tab))
    here.open("book/progress")
    here.save("a", solved=True, answer="5 µH", seen=10)
    here.save("b", solved=False, answer="1", seen=30)
    with page.expect_download() as download:
        page.get_by_role("button", name="Save to a file").click()
    assert download.value.suggested_filename == "lossyline-progress.json"

    there.open("book/progress").evaluate(RESET, True)
    there.save("b", solved=True, answer="2", seen=20)
    news = there.load(download.value.path().read_bytes())
    assert news == "mine.json has 1 exercise solved. With what was here, that makes 2."
    answers = there.open("exercises/01-first").evaluate("() => progress.answers()")
    assert {name: entry["answer"] for name, entry in answers.items()} == {"a": "5 µH", "b": "2"}
    there.shows(2, 0)


def test_a_saved_file_loads_after_notepad_or_an_email(page, tmp_path):
    site = Site(page, tmp_path)
    site.open("book/progress")
    typed = ["5\N{NO-BREAK SPACE}µH", " 50 Ω\n \N{REPLACEMENT CHARACTER}"]
    site.save("a", solved=True, answer=typed)
    with page.expect_download() as download:
        page.get_by_role("button", name="Save to a file").click()
    text = download.value.path().read_text(encoding="utf-8")
    windows, pasted = text.replace("\n", "\r\n"), text.replace("\n ", "\n\N{NO-BREAK SPACE}")
    for content in windows.encode("utf-8-sig"), windows.encode("utf-16"), pasted.encode():
        page.evaluate(RESET, True)
        assert "has 1 exercise solved" in site.load(content)
        assert page.evaluate("() => progress.answers().a.answer") == typed


def test_a_file_loads_in_any_encoding_and_a_bad_one_changes_nothing(page, tmp_path):
    site = Site(page, tmp_path)
    site.open("book/progress")
    text = '{"format": 1, "answers": {"a": {"solved": true, "answer": "5 µH"}, "__proto__": {}}}'
    for encoding in "utf-8-sig", "utf-16", "utf-16-be", "utf-16-le":
        page.evaluate(RESET, True)
        assert "has 1 exercise solved" in site.load(text.encode(encoding))
        assert page.evaluate("() => progress.answers().a.answer") == "5 µH"
    before = page.evaluate(STORED)
    refusals = {
        b"": "is empty",
        b"%PDF-1.7\n\xe2\xe3": "is not a progress file",
        text.encode("cp1252"): "Save it as UTF-8",
        # Its second byte is a backslash, so this one is not even JSON.
        text.replace("µH", "表").encode("cp932"): "Save it as UTF-8",
        text.encode()[:40]: "cut short or edited",
        text.replace("{}}", "{},\n}").encode(): "line 2",
        text.replace("1", '"1"').encode(): 'its "format" is "1"',
        text.replace("true", '"true"').encode(): '"solved" for a cannot be "true"',
        text.replace('"5 µH"', "5").encode(): '"answer" for a cannot be 5',
        b'{"answers": {}}': 'its "format" is missing',
        b'{"format": 2, "answers": {"b": {"solved": true}, "c": true}}': "entry for c cannot be",
        b'{"cells": [], "nbformat": 4}': "is not a progress file",
        b'{"format": 2, "answers": []}': "is not a progress file",
        b'{"format": 3, "answers": {}}': "a newer version",
        b" " * 1_000_001: "over the limit of 1 MB",
    }
    for content, reason in refusals.items():
        assert reason in site.load(content)
        assert page.evaluate(STORED) == before


@pytest.mark.parametrize(
    ("record", "is_kept"),
    [
        ("{", False),
        ('{"format":1,"answers":{"a":null}}', False),
        ('{"format":2,"resetAt":"x","answers":{"a":{"answer":{},"changed":-1}}}', False),
        ('{"format":3}', True),
    ],
)
def test_a_damaged_or_newer_record_does_not_stop_the_page(page, tmp_path, record, is_kept):
    site = Site(page, tmp_path)
    site.open("book/progress").evaluate(
        "r => localStorage.setItem('lossyline-progress', r)", record
    )
    site.open("exercises/01-first")
    site.save("a", solved=True)
    site.shows(1, 0)
    assert (page.evaluate(STORED) == record) == is_kept
