"""Security headers, and errors that say what is wrong and nothing of the server."""

import logging
from collections.abc import Sequence

from flask import Flask, Response, jsonify, request
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge

MAX_BODY_BYTES = 100_000

log = logging.getLogger("lockdownlab")


def guard(server: Flask, script_hashes: Sequence[str]) -> None:
    server.debug = False
    server.config["MAX_CONTENT_LENGTH"] = MAX_BODY_BYTES
    policy = {
        "default-src": "'self'",
        "script-src": " ".join(["'self'", *script_hashes]),
        # Plotly and Dash's controls write their own style elements.
        "style-src": "'self' 'unsafe-inline'",
        "img-src": "'self' data: blob:",
        "object-src": "'none'",
        "base-uri": "'none'",
        "form-action": "'self'",
        "frame-ancestors": "'self'",
    }
    headers = {
        "Content-Security-Policy": "; ".join(f"{name} {value}" for name, value in policy.items()),
        "Cross-Origin-Opener-Policy": "same-origin",
        "Permissions-Policy": "camera=(), geolocation=(), microphone=()",
        "Referrer-Policy": "no-referrer",
        "X-Content-Type-Options": "nosniff",
        "X-Frame-Options": "SAMEORIGIN",
    }

    @server.after_request
    def add_headers(response: Response) -> Response:
        response.headers.update(headers)
        return response

    server.register_error_handler(HTTPException, _refuse)
    server.register_error_handler(Exception, _fail)


def _refuse(error: HTTPException) -> tuple[Response, int, list[tuple[str, str]]]:
    message = error.description
    if isinstance(error, RequestEntityTooLarge):
        message = f"The request is larger than {request.max_content_length:,} bytes."
    headers = [pair for pair in error.get_headers() if pair[0] != "Content-Type"]
    return jsonify(error=message), error.code or 400, headers


def _fail(error: Exception) -> tuple[Response, int]:
    # Dash does not check what is sent to its own routes, but trips over it. They run no model.
    if request.path.startswith(("/_dash-update-component", "/_dash-component-suites/")):
        log.warning("Dash could not read a request: %.200r", error)
        return jsonify(error="The server could not read the request. Reload the page."), 400
    log.error("A request failed.", exc_info=error)
    return jsonify(error="Something went wrong on the server. Its log has the cause."), 500
