import os
import shutil
import subprocess
import warnings

import pytest

from lossyline.publishing import browser as browsers
from revisions import FIRST_RELEASE, unpack


def missing(reason):
    """CI must have every tool. Elsewhere, a test that lacks one says so and skips."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


@pytest.fixture(scope="session")
def require_program():
    def require(name):
        return shutil.which(name) or missing(f"{name} is not installed")

    return require


@pytest.fixture(scope="session")
def old_release(tmp_path_factory, require_program):
    """The first release's sources, from git history. Put its lib/ on PYTHONPATH to run it."""
    require_program("git")
    try:
        return unpack(FIRST_RELEASE, tmp_path_factory.mktemp("old-release"))
    except subprocess.CalledProcessError:
        missing(f"release {FIRST_RELEASE} is not in this checkout's git history")


@pytest.fixture
def run_cells(monkeypatch, tmp_path):
    """Run a notebook's code in this process, which is quicker than a kernel, and give its names."""
    import matplotlib.pyplot as plt

    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(plt, "show", lambda: plt.close("all"))

    def run(cells):
        names = {"__name__": "__main__", "display": print}
        with plt.rc_context(), warnings.catch_warnings():
            plt.switch_backend("agg")
            for cell in cells:
                if cell.cell_type == "code":
                    exec(compile(cell.source, cell.source.partition("\n")[0], "exec"), names)
        return names

    return run


@pytest.fixture(scope="module")
def browser():
    # Playwright keeps an event loop running, which must not outlive the tests that use it.
    if browsers.find_chromium() is None:
        missing(browsers.MISSING)
    with browsers.chromium() as running:
        yield running


@pytest.fixture
def page(browser):
    context = browser.new_context(viewport={"width": 1280, "height": 900})
    yield context.new_page()
    context.close()
