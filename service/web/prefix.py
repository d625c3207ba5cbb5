"""Serve under a URL prefix, whether or not the proxy in front takes it off."""

from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from werkzeug.utils import redirect


def under_prefix(prefix: str, application: WSGIApplication) -> WSGIApplication:
    def prefixed(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        path = environ.get("PATH_INFO", "")
        if path == prefix:  # the pages' addresses are relative, so the slash matters
            query = environ.get("QUERY_STRING")
            target = f"{prefix}/?{query}" if query else f"{prefix}/"
            return redirect(target, 308)(environ, start_response)
        if path.startswith(f"{prefix}/"):
            environ["PATH_INFO"] = path.removeprefix(prefix)
        environ["SCRIPT_NAME"] = prefix
        return application(environ, start_response)

    return prefixed if prefix else application
