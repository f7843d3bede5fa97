"""How soon each chapter is ready, and what each page weighs, beside the first release's site.

    python benchmarks/page_loading.py [--old SITE] [--new SITE] [--runs 3] [--chapters 02 05]

A site that is not given is built, the old one from git history. A page is ready when it has
loaded, its maths is typeset, its fonts have arrived and the next frame is drawn.
"""

import argparse
import gzip
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median
from urllib.parse import urlsplit
from urllib.request import url2pathname

from playwright.sync_api import Browser, ViewportSize

from lossyline import course
from lossyline.publishing.browser import chromium

sys.path.append(str(Path(__file__).parents[1] / "tests"))
from revisions import FIRST_RELEASE as RELEASE
from revisions import unpack

SOONER, HEAVIEST_MB = 2.5, 0.5
DEVICES: dict[str, tuple[ViewportSize, int]] = {
    "1280 px, normal speed": ({"width": 1280, "height": 900}, 1),
    "375 px, CPU slowed fourfold": ({"width": 375, "height": 700}, 4),
}
NOTE_WHEN_READY = """window.readyAt = new Promise(done => addEventListener("load", async () => {
    const frame = () => new Promise(drawn => requestAnimationFrame(() => setTimeout(drawn)));
    await window.MathJax?.startup?.promise;
    await frame();
    await document.fonts.ready;
    await frame();
    done(performance.now() / 1000);
}))"""
# As if the reader went through the whole page, or the whole deck.
FETCH_THE_REST = """async () => {
    for (const fold of document.querySelectorAll("article details")) fold.open = true;
    const images = [...document.images].filter(image => !image.matches(".ll-dark"));
    for (const image of images) {
        image.loading = "eager";
        if (image.dataset.src) image.src = image.dataset.src;
    }
    await Promise.allSettled(images.map(image => image.decode()));
    await window.readyAt;
}"""
SHOW_EVERYTHING = (
    "* { content-visibility: visible !important } .slides > * { display: block !important }"
)


def build(sources: Path, folder: Path) -> Path:
    folder.mkdir()
    environment = {**os.environ, "PYTHONPATH": str(sources / "lib")}
    command = [sys.executable, "-m", "lossyline", "build", "--out", "site"]
    subprocess.run(command, cwd=folder, env=environment, stdout=subprocess.DEVNULL, check=True)
    return folder / "site"


def seconds_until_ready(browser: Browser, path: Path, device: str) -> float:
    """On a first visit, with nothing cached."""
    viewport, slowdown = DEVICES[device]
    with browser.new_page(viewport=viewport) as page:
        session = page.context.new_cdp_session(page)
        session.send("Emulation.setCPUThrottlingRate", {"rate": slowdown})
        page.add_init_script(NOTE_WHEN_READY)
        page.goto(path.as_uri(), timeout=0)
        return float(page.evaluate("window.readyAt"))


def megabytes(browser: Browser, path: Path) -> float:
    """All that a first reading fetches, with each file gzipped."""
    addresses: set[str] = set()
    with browser.new_page() as page:
        page.on("request", lambda request: addresses.add(request.url))
        page.add_init_script(NOTE_WHEN_READY)
        page.goto(path.as_uri())
        page.add_style_tag(content=SHOW_EVERYTHING)
        page.evaluate(FETCH_THE_REST)
        page.evaluate("async () => { document.body.offsetHeight; await document.fonts.ready }")
    files = {url2pathname(urlsplit(a).path) for a in addresses if a.startswith("file:")}
    return sum(len(gzip.compress(Path(file).read_bytes(), 6)) for file in files) / 1e6


def compare_times(browser: Browser, old: Path, new: Path, pages: list[str], runs: int) -> None:
    for device in DEVICES:
        print(f"Seconds until ready at {device}, median of {runs}: {RELEASE}, now")
        totals = [0.0, 0.0]
        for name in pages:
            # In turn, so that both meet the same load on the machine.
            pairs = [
                [seconds_until_ready(browser, site / name, device) for site in (old, new)]
                for _ in range(runs)
            ]
            before, now = map(median, zip(*pairs, strict=True))
            totals = [totals[0] + before, totals[1] + now]
            print(f"  {name:42}{before:6.2f}{now:6.2f}  {before / now:.1f} times as soon")
        before, now = (total / len(pages) for total in totals)
        print(f"  {'Mean':42}{before:6.2f}{now:6.2f}  {before / now:.1f} (goal: {SOONER})")


def compare_weights(browser: Browser, old: Path, new: Path) -> None:
    print(f"Heaviest page, in MB compressed (goal: under {HEAVIEST_MB}): {RELEASE}, now")
    for folder in ("book", "chapters", "exercises", "slides"):
        heaviest = (
            max((megabytes(browser, path), path.stem) for path in (site / folder).glob("*.html"))
            for site in (old, new)
        )
        print(f"  {folder:10}" + "".join(f"{size:6.2f} {name:22}" for size, name in heaviest))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--old", type=Path, help=f"a site built by {RELEASE}")
    parser.add_argument("--new", type=Path, help="a site built from this checkout")
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--chapters", nargs="+", default=[""], help="time only these, as in 02 05")
    parser.add_argument("--no-weights", action="store_true")
    given = parser.parse_args()
    for site in filter(None, (given.old, given.new)):
        if not (site / "index.html").is_file():
            parser.error(f"{site} is not a built site")
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        scratch = Path(folder)
        old = (given.old or build(unpack(RELEASE, scratch / RELEASE), scratch / "old")).resolve()
        new = (given.new or build(course.ROOT, scratch / "new")).resolve()
        paths = (path for start in given.chapters for path in old.glob(f"chapters/{start}*.html"))
        pages = sorted(f"chapters/{path.name}" for path in paths)
        if not pages:
            parser.error(f"{RELEASE} has no such chapter")
        compare_times(browser, old, new, pages, given.runs)
        if not given.no_weights:
            compare_weights(browser, old, new)


if __name__ == "__main__":
    main()
