"""One plain line for each request worth reading about."""

import logging
import time
from urllib.parse import quote

from flask import Flask, Response, g, request

from service import settings

ROUTINE = ("/_", "/assets/", "/plotly-", "/healthz")
"""A drag sends ten requests a second. These show only if slow or refused, or at level debug."""
SLOW_MS = 1000

log = logging.getLogger("lockdownlab")


def log_requests(server: Flask) -> None:
    log.setLevel(settings.log_level().upper())
    if not log.handlers:
        handler = logging.StreamHandler()
        line = "[%(asctime)s] [%(process)d] [%(levelname)s] %(message)s"  # as gunicorn's own
        handler.setFormatter(logging.Formatter(line, "%Y-%m-%d %H:%M:%S %z"))
        log.addHandler(handler)

    @server.before_request
    def start_clock() -> None:
        g.started = time.perf_counter()

    @server.after_request
    def write_line(response: Response) -> Response:
        took = 1000 * (time.perf_counter() - g.get("started", time.perf_counter()))
        routine = request.path.startswith(ROUTINE) and response.status_code < 400 and took < SLOW_MS
        level = logging.DEBUG if routine else logging.INFO
        path = quote(request.path[:200])
        log.log(level, "%s %s %d %.0f ms", request.method, path, response.status_code, took)
        return response
