"""HTML attributes that are not Python names."""

from typing import Any


def attributes(**values: str | bool) -> dict[str, Any]:
    """`data_open=True` becomes `data-open="true"`."""
    return {
        name.replace("_", "-"): str(value).lower() if isinstance(value, bool) else value
        for name, value in values.items()
    }
