"""How the server runs, from the environment."""

import os
from typing import Any

from service.scenario import InputError, quoted

THREADS = 4


def whole_number(name: str, default: int, low: int, high: int) -> int:
    text = os.environ.get(name, "").strip()
    if not text:
        return default
    if not (text.isdecimal() and len(text) < 10 and low <= int(text) <= high):
        raise InputError(
            f"{name} is {quoted(text)}, but must be a whole number from {low} to {high}."
        )
    return int(text)


def address(host: str | None = None, port: int | None = None) -> str:
    host = host or os.environ.get("LOCKDOWNLAB_HOST") or "127.0.0.1"
    port = port or whole_number("PORT", 8050, 1, 65535)
    return f"[{host}]:{port}" if ":" in host else f"{host}:{port}"


def gunicorn_settings(bind: str | None = None, workers: int | None = None) -> dict[str, Any]:
    return {
        "bind": bind or address(),
        "workers": workers
        or whole_number("LOCKDOWNLAB_WORKERS", min(os.cpu_count() or 1, 4), 1, 64),
        # Threads, so that a slow client holds up no one else.
        "worker_class": "gthread",
        "threads": THREADS,
        # Kernels compile once, before the workers fork and the first request is answered.
        "preload_app": True,
        "limit_request_line": 8190,
        "graceful_timeout": 5,
        # It would be made under $HOME, which need not be writable.
        "control_socket_disable": True,
    }
