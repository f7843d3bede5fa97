"""Time `python start.py`, from a fresh checkout and empty caches to a JupyterLab that answers.

python benchmarks/first_start.py [REVISION...]   the default is the first release, then HEAD
"""

import contextlib
import os
import socket
import sys
import tempfile
import time
import urllib.request
from pathlib import Path

import psutil

sys.path.append(str(Path(__file__).parents[1] / "tests"))
from revisions import FIRST_RELEASE, unpack

PATIENCE_SECONDS = 1200
TOKEN = "first-start-benchmark"


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


def wait_for(url: str, process: psutil.Popen) -> None:
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    deadline = time.monotonic() + PATIENCE_SECONDS
    while process.poll() is None and time.monotonic() < deadline:
        with contextlib.suppress(OSError), direct.open(f"{url}?token={TOKEN}", timeout=120):
            return
        time.sleep(0.1)
    raise TimeoutError(url)


def megabytes(folder: Path) -> float:
    """A file that is linked from both the cache and the environment counts once."""
    sizes = {}
    for path in folder.rglob("*"):
        with contextlib.suppress(FileNotFoundError):
            found = path.lstat()
            sizes[found.st_ino] = getattr(found, "st_blocks", found.st_size / 512) * 512
    return sum(sizes.values()) / 1e6


def first_start(revision: str, home: Path) -> float:
    unpack(revision, home / "course")
    port = free_port()
    folders = ["XDG_CACHE_HOME", "PIP_CACHE_DIR", "UV_CACHE_DIR", "MPLCONFIGDIR", "IPYTHONDIR"]
    folders += [f"JUPYTER_{kind}_DIR" for kind in ("CONFIG", "DATA", "RUNTIME")]
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    environment |= {name: str(home / name) for name in folders}
    environment |= {"JUPYTER_PORT": str(port), "JUPYTER_TOKEN": TOKEN}
    command = [
        getattr(sys, "_base_executable", sys.executable),
        "start.py",
        "study",
        "--no-browser",
    ]
    with (home / "log").open("w") as log:
        began = time.monotonic()
        process = psutil.Popen(
            command, cwd=home / "course", env=environment, stdout=log, stderr=log
        )
    try:
        wait_for(f"http://127.0.0.1:{port}/lab", process)
        answers = time.monotonic() - began
        cpu = sum(process.cpu_times()[:4])
        wait_for(f"http://127.0.0.1:{port}/api/contents/start-here.ipynb", process)
        opens = time.monotonic() - began
    except TimeoutError:
        sys.exit(f"{revision} did not start:\n{(home / 'log').read_text()[-3000:]}")
    finally:
        with contextlib.suppress(psutil.NoSuchProcess):
            started = [process, *process.children(recursive=True)]
            for each in started:
                each.terminate()
            psutil.wait_procs(started, timeout=30)
    print(
        f"{revision}: JupyterLab answers in {answers:.1f} s ({cpu:.1f} s of CPU), and has the "
        f"start page in {opens:.1f} s. {megabytes(home / 'course'):.0f} MB, "
        f"or {megabytes(home):.0f} MB with the caches.",
        flush=True,
    )
    return answers


if __name__ == "__main__":
    seconds = []
    for revision in sys.argv[1:] or [FIRST_RELEASE, "HEAD"]:
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
            seconds.append(first_start(revision, Path(scratch)))
    if len(seconds) > 1:
        print(f"The last is {seconds[0] / seconds[-1]:.1f} times as fast as the first.")
