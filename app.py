"""The Dash application: `create_app()`, and `server` for `gunicorn app:server`."""

from functools import cache
from importlib import metadata, resources
from pathlib import Path

from dash import Dash
from flask import Flask, Response, request, send_file

from callbacks import dashboard, own
from layouts import site
from service import registry
from service.routes import create_routes
from service.runs import Runner
from service.scenario import unknown

MAX_BODY_BYTES = 100_000
PLOTLY_SCRIPT = f"plotly-{metadata.version('plotly')}.min.js"
YEAR_SECONDS = 365 * 24 * 3600


def create_app() -> Dash:
    server = Flask(__name__, static_folder=None)
    server.config["MAX_CONTENT_LENGTH"] = MAX_BODY_BYTES
    server.json.sort_keys = False  # type: ignore[attr-defined]
    runner = Runner(server)
    server.register_blueprint(create_routes(runner))
    server.register_blueprint(own.routes)
    server.add_url_rule(f"/{PLOTLY_SCRIPT}", view_func=_plotly_script)
    server.before_request(_refuse_unknown_page)
    app = Dash(
        __name__,
        server=server,  # type: ignore[arg-type]
        assets_folder=str(Path(__file__).with_name("assets")),
        external_scripts=[PLOTLY_SCRIPT],
        index_string=site.INDEX,
        title="Lockdown Lab",
        update_title=None,
        suppress_callback_exceptions=True,
    )
    app.layout = site.frame()
    dashboard.register(app, runner)
    registry.warm_up()
    # Dash finishes setting itself up on its first request, which is not safe among threads.
    server.test_client().get("/")
    return app


def _plotly_script() -> Response:
    path = resources.files("plotly") / "package_data" / "plotly.min.js"
    return send_file(str(path), max_age=YEAR_SECONDS)


def _refuse_unknown_page() -> Response | None:
    """Dash would answer any address with the front page."""
    if request.url_rule is None or request.url_rule.rule != "/<path:path>":
        return None
    if request.path[1:] in (*site.PAGES, *site.OTHER_PAGES):
        return None
    message = unknown("page", request.path, (f"/{name}" for name in site.PAGES))
    return Response(message, 404, {"X-Content-Type-Options": "nosniff"}, mimetype="text/plain")


@cache
def __getattr__(name: str) -> Flask:
    """Make `server` only when it is asked for, so that importing `create_app` costs nothing."""
    if name != "server":
        raise AttributeError(name)
    server: Flask = create_app().server
    return server
