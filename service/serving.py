"""Serve an application with gunicorn or, where there is no fork, with waitress."""

import socket
import sys
from collections.abc import Callable

from flask import Flask

from data.uploads.limits import MAX_BYTES
from service.scenario import InputError
from service.settings import THREADS, gunicorn_settings, stall_seconds, url_prefix


def serve(create: Callable[[], Flask], bind: str, workers: int | None) -> None:
    settings = None if sys.platform == "win32" else gunicorn_settings(bind, workers)
    _check_free(bind)
    print("Preparing the models (the first start compiles them)...", flush=True)
    application = create()

    def announce(*_: object) -> None:
        print(f"Lockdown Lab is at http://{bind}{url_prefix()}/", flush=True)

    if settings is None:
        serve_with_waitress(application, bind, announce)
        return
    from gunicorn.app.base import BaseApplication

    settings["when_ready"] = lambda _: announce()
    options = settings.items()

    class Server(BaseApplication):  # type: ignore[misc]
        def load_config(self) -> None:
            for name, value in options:
                self.cfg.set(name, value)

        def load(self) -> Flask:
            return application

    Server().run()


def serve_with_waitress(application: Flask, bind: str, announce: Callable[[], None]) -> None:
    from waitress.server import create_server

    server = create_server(
        application,
        listen=bind,
        threads=THREADS,
        channel_timeout=stall_seconds(),
        cleanup_interval=1,
        max_request_body_size=3 * MAX_BYTES,
    )
    announce()
    server.run()


def _check_free(bind: str) -> None:
    host, _, port = bind.rpartition(":")
    family = socket.AF_INET6 if host.startswith("[") else socket.AF_INET
    try:
        socket.create_server((host.strip("[]"), int(port)), family=family).close()
    except OSError as error:
        raise InputError(
            f"Cannot listen on {bind}: {error.strerror}. Choose another --host or --port."
        ) from error
