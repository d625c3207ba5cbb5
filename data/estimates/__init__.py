"""The project's own estimates, one JSON file a model, written by `lockdownlab calibrate`."""

import json
import re
from pathlib import Path

from pydantic import BaseModel

from data.files import atomic_write

FOLDER = Path(__file__).parent


def write(estimates: BaseModel, path: Path) -> None:
    """Write JSON with each list of plain values on one line, so that changes can be compared."""
    text = json.dumps(estimates.model_dump(mode="json"), indent=1)
    text = re.sub(r"\[\s+([^\[\]{}]*?)\s+\]", lambda m: "[" + re.sub(r"\n *", "", m[1]) + "]", text)
    with atomic_write(path) as stream:
        stream.write(text.encode() + b"\n")
