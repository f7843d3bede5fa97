"""Copies of the files that need attention, for the instructor to open from the report."""

import hashlib
import json
import re
from pathlib import Path, PurePosixPath

from lossyline.files import write_file

# Anything else, such as a script or a web page, could run when it is opened.
_HARMLESS = (".ipynb", ".pdf", ".zip", ".docx", ".png", ".jpg", ".jpeg", ".txt")


class ReviewCopies:
    def __init__(self, folder: Path) -> None:
        self._folder, self._index = folder, folder / "index.json"
        try:
            self._places: dict[str, str] = dict(json.loads(self._index.read_bytes()))
        except (FileNotFoundError, ValueError, TypeError):
            self._places = {}

    def keep(self, upload_name: str, data: bytes, stem: str = "") -> None:
        """A copy is never written twice, because the instructor may be mending it."""
        name = PurePosixPath(upload_name)
        stem = stem or "file-" + re.sub(r"[^\w-]+", "-", name.stem, flags=re.ASCII)[-40:]
        suffix = re.sub(r"[^.a-z0-9]", "", name.suffix.lower())[:10]
        suffix += "" if suffix in _HARMLESS else ".txt"
        place = f"{hashlib.sha256(data).hexdigest()[:8]}/{stem}{suffix}"
        if not (self._folder / place).exists():
            write_file(self._folder / place, data)
        self._places[upload_name] = place
        write_file(self._index, json.dumps(self._places))

    def of(self, upload_name: str) -> Path | None:
        place = self._places.get(upload_name)
        return self._folder / place if place and (self._folder / place).is_file() else None
