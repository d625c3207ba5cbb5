"""The packages beside this one have common names, which a user's own files can hide."""

import sys
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PACKAGES = ("service", "models", "data", "layouts")


def claim_packages() -> None:
    """Import them now, so that no later change of folder hides them, or say what hides one."""
    for name in PACKAGES:
        if name not in sys.modules and (spec := find_spec(name)) and not spec.origin:
            # A plain folder, such as data/, hides only an editable install that is not on the path.
            sys.path.append(str(ROOT))
        if (found := _source_of(name)) != ROOT / name / "__init__.py":
            raise ImportError(
                f"{found} hides Lockdown Lab's own `{name}` package. Rename it, or work in another "
                "folder, and restart Python. If another library brought it, give Lockdown Lab an "
                "environment of its own.",
                name=name,
            )
        import_module(name)


def _source_of(name: str) -> Path:
    """Without running it."""
    if module := sys.modules.get(name):
        places = [getattr(module, "__file__", None), *getattr(module, "__path__", ())]
        return Path(next(filter(None, places), name)).resolve()
    spec = find_spec(name) or import_module(name).__spec__  # raises if there is none at all
    return Path((spec and spec.origin) or name).resolve()
