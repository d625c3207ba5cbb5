"""The browser's ES modules, which are served as they are.

They import one another by relative address, so the folder's address holds their checksum: a browser
can keep them for good, and never mixes two releases.
"""

import hashlib
from pathlib import Path

FOLDER = Path(__file__).parents[2] / "assets" / "scripts"
NAMES = sorted(path.relative_to(FOLDER).as_posix() for path in FOLDER.rglob("*.js"))
_CHECKSUM = hashlib.sha256(b"".join((FOLDER / name).read_bytes() for name in NAMES)).hexdigest()
ADDRESS = f"_scripts/{_CHECKSUM[:12]}"

SHARED = [name for name in NAMES if "/" not in name and name != "documents.js"]
"""Fetched side by side, rather than as each import is met. A subfolder is one page's own."""
