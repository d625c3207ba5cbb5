"""The release number, and what tells one build from another."""

import hashlib
from functools import cache
from pathlib import Path

VERSION = "0.1.0"


@cache
def code_fingerprint(root: Path = Path(__file__).parent.parent) -> str:
    """Changes with any code behind a result, even where the release number does not."""
    digest = hashlib.sha256()
    for package in ("models", "data", "service"):
        for path in sorted((root / package).rglob("*.py")):
            digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()
