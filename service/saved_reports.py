"""What `validate` printed for each model, kept so that a page can show it without the wait.

A test fails if one differs from a fresh run, and `pytest --update-golden` rewrites them.
"""

from pathlib import Path

from data.estimates import FOLDER


def path(model_name: str) -> Path:
    return FOLDER / "validation" / f"{model_name}.md"


def read(model_name: str) -> str:
    return path(model_name).read_text("utf-8")
