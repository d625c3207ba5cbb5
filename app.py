"""The Dash application: `create_app()`, and `server` for `gunicorn app:server`."""

import re
from functools import cache
from pathlib import Path
from typing import Any

from dash import Dash
from flask import Flask, Response, request, send_file, send_from_directory

import service  # noqa: F401  (first, as it limits NumPy's threads)
from callbacks import dashboard, documents, opening, own
from layouts import site
from layouts.shared import plotly_script, scripts
from layouts.shared.templates import PLOTLY_SCRIPT
from service import registry, settings
from service.routes import create_routes, requested_query
from service.runs import Runner
from service.scenario import unknown
from service.web.delivery import YEAR_SECONDS, deliver
from service.web.guards import guard
from service.web.logs import log_requests
from service.web.prefix import under_prefix

UNUSED_SCRIPTS = re.compile(r'<script src="[^"]*/(deps/polyfill@|dash_table/)[^"]*"></script>')
"""Dash sends these to every page. Any browser that runs modules has what the polyfill adds."""


class _Site(Dash):
    runner: Runner

    def interpolate_index(self, **parts: Any) -> str:  # type: ignore[override]
        parts["scripts"] = UNUSED_SCRIPTS.sub("", parts["scripts"])
        return opening.first_html(self.runner, request.path, requested_query(), parts)


def create_app() -> Dash:
    prefix = settings.url_prefix()
    server = Flask(__name__, static_folder=None)
    log_requests(server)
    server.after_request(deliver)
    server.json.sort_keys = False  # type: ignore[attr-defined]
    runner = Runner(server)
    server.register_blueprint(create_routes(runner))
    server.register_blueprint(documents.create_routes(runner))
    server.add_url_rule(f"/{PLOTLY_SCRIPT}", view_func=_whole_plotly)
    server.add_url_rule(f"/{plotly_script.ADDRESS}", view_func=_trimmed_plotly)
    server.add_url_rule(f"/{scripts.ADDRESS}/<path:name>", view_func=_script)
    server.register_blueprint(own.routes)
    server.before_request(_refuse_unknown_page)
    app = _Site(
        __name__,
        server=server,  # type: ignore[arg-type]
        assets_folder=str(Path(__file__).with_name("assets")),
        assets_path_ignore=[scripts.FOLDER.name],
        update_title=None,
        requests_pathname_prefix=f"{prefix}/",
        routes_pathname_prefix="/",
        shared_storage=None,
        suppress_callback_exceptions=True,
    )
    app.runner = runner
    app.layout = site.frame()
    opening.register(app)
    dashboard.register(app, runner)
    guard(server, app.csp_hashes())
    server.wsgi_app = under_prefix(prefix, server.wsgi_app)  # type: ignore[method-assign,assignment]
    registry.warm_up()
    # Dash finishes setting itself up on its first request, which is not safe among threads.
    # Asking for Plotly also compresses it, once for all workers.
    packed = {"Accept-Encoding": "gzip"}
    server.test_client().get(f"/{plotly_script.ADDRESS}", headers=packed).close()
    return app


def _whole_plotly() -> Response:
    return send_file(str(plotly_script.WHOLE), max_age=YEAR_SECONDS)


def _trimmed_plotly() -> Response:
    lasting = {"Cache-Control": f"max-age={YEAR_SECONDS}"}
    return Response(plotly_script.trimmed(), headers=lasting, mimetype="text/javascript")


def _script(name: str) -> Response:
    """The type is given, as Windows may guess one that browsers refuse for a module."""
    return send_from_directory(
        scripts.FOLDER, name, mimetype="text/javascript", max_age=YEAR_SECONDS
    )


def _refuse_unknown_page() -> Response | None:
    """Dash would answer any address with the front page."""
    if request.url_rule is None or request.url_rule.rule != "/<path:path>":
        return None
    if request.path[1:] in site.DRAWN:
        return None
    message = unknown("page", request.path, (f"/{name}" for name in site.navigation()))
    return Response(message, 404, mimetype="text/plain")


@cache
def __getattr__(name: str) -> Flask:
    """Make `server` only when it is asked for, so that importing `create_app` costs nothing."""
    if name != "server":
        raise AttributeError(name)
    server: Flask = create_app().server
    return server
