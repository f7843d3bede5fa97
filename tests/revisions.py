"""Unpack a revision from git history, for the tests and the benchmarks."""

import io
import subprocess
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
FIRST_RELEASE = "f2af82c"


def unpack(revision: str, folder: Path) -> Path:
    """Raises CalledProcessError if this checkout's history lacks the revision."""
    archive = subprocess.check_output(["git", "archive", "--format=zip", revision], cwd=ROOT)
    zipfile.ZipFile(io.BytesIO(archive)).extractall(folder)
    return folder
