"""How the server runs, from the environment."""

import os
import re
from typing import Any

from service.cores import cores as cores
from service.effort import HEAVY_SECONDS
from service.scenario import InputError, quoted

THREADS = 4
LOG_LEVELS = ("debug", "info", "warning", "error")


def whole_number(name: str, default: int, low: int, high: int) -> int:
    text = os.environ.get(name, "").strip()
    if not text:
        return default
    if not (text.isdecimal() and len(text) < 10 and low <= int(text) <= high):
        raise InputError(
            f"{name} is {quoted(text)}, but must be a whole number from {low} to {high}."
        )
    return int(text)


def stall_seconds() -> int:
    return whole_number("LOCKDOWNLAB_STALL_SECONDS", 20, 1, 3600)


def address(host: str | None = None, port: int | None = None) -> str:
    host = host or os.environ.get("LOCKDOWNLAB_HOST") or "127.0.0.1"
    port = port or whole_number("PORT", 8050, 1, 65535)
    return f"[{host}]:{port}" if ":" in host else f"{host}:{port}"


def redis_url() -> str:
    return os.environ.get("LOCKDOWNLAB_REDIS_URL", "").strip()


def url_prefix() -> str:
    """Empty, or with a slash before it and none after."""
    text = os.environ.get("LOCKDOWNLAB_URL_PREFIX", "").strip()
    prefix = f"/{text.strip('/')}".rstrip("/")
    if not re.fullmatch(r"(/[\w~-][\w.~-]*)*", prefix, re.ASCII):
        raise InputError(f"LOCKDOWNLAB_URL_PREFIX is {quoted(text)}, but must be like /tools/lab.")
    return prefix


def log_level() -> str:
    level = os.environ.get("LOCKDOWNLAB_LOG_LEVEL", "").strip().lower() or "info"
    if level not in LOG_LEVELS:
        allowed = ", ".join(LOG_LEVELS)
        raise InputError(f"LOCKDOWNLAB_LOG_LEVEL is {quoted(level)}, but must be one of {allowed}.")
    return level


def gunicorn_settings(bind: str | None = None, workers: int | None = None) -> dict[str, Any]:
    from service.web.worker import FairWorker, before_fork  # Windows has no gunicorn

    stall_seconds()  # a bad value is refused here, and not by each worker
    return {
        "bind": bind or address(),
        "workers": workers or whole_number("LOCKDOWNLAB_WORKERS", min(cores(), 4), 1, 64),
        "worker_class": FairWorker,
        "pre_fork": before_fork,
        "threads": THREADS,
        # It would write to a client without the worker's limit on stalling.
        "sendfile": False,
        # Kernels compile once, before the workers fork and the first request is answered.
        "preload_app": True,
        "limit_request_line": 8190,
        # Long enough for the heaviest request to end.
        "graceful_timeout": int(HEAVY_SECONDS) + 3,
        "loglevel": log_level(),
        # It would be made under $HOME, which need not be writable.
        "control_socket_disable": True,
    }
