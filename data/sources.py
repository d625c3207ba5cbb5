"""The list of public source files, and where they are kept."""

import hashlib
import json
import os
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from platformdirs import user_data_path


class DataError(Exception):
    """A source file is missing, altered or cannot be fetched."""


@dataclass(frozen=True)
class Source:
    file: str
    publisher: str
    terms: str
    url: str
    size: int
    sha256: str

    def is_intact(self, path: Path) -> bool:
        if not path.is_file() or path.stat().st_size != self.size:
            return False
        with path.open("rb") as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest() == self.sha256


SOURCES = {
    entry["file"]: Source(**entry)
    for entry in json.loads(Path(__file__).with_name("sources.json").read_text("utf-8"))
}


def data_folder() -> Path:
    """`LOCKDOWNLAB_DATA` if set, or else the user's own data folder."""
    chosen = os.environ.get("LOCKDOWNLAB_DATA")
    return Path(chosen).expanduser() if chosen else user_data_path("lockdownlab", appauthor=False)


def verify(folder: Path, files: Iterable[str]) -> None:
    """Refuse to go on unless each file is the pinned one."""
    wrong = [name for name in files if not SOURCES[name].is_intact(folder / name)]
    if wrong:
        raise DataError(
            f"Missing or altered in {folder}: {', '.join(wrong)}. "
            "Run `lockdownlab data download`, or point LOCKDOWNLAB_DATA at the files."
        )
