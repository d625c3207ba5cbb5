"""Released names whose code now lives in a module that this one must not import."""

from collections.abc import Callable
from pkgutil import resolve_name
from typing import Any


def moved(target: str) -> Callable[..., Any]:
    """A function that calls `target`, given as "module:name"."""
    return lambda *args, **options: resolve_name(target)(*args, **options)
