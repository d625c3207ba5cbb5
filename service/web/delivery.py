"""Compression, Excel's byte-order mark, and how long browsers keep what they are sent."""

import codecs
import gzip
from functools import lru_cache

from flask import Response, request

FOR_EXCEL = "bom=true"
"""The page adds this to a CSV's query. Scripts get no mark unless they ask for it."""
YEAR_SECONDS = 365 * 24 * 3600
SMALLEST_BYTES = 1000
TEXT = ("text/", "application/json", "application/javascript", "image/svg+xml")


def deliver(response: Response) -> Response:
    if response.status_code != 200:
        return response
    if response.mimetype == "text/csv" and FOR_EXCEL.encode() in request.query_string.split(b"&"):
        table = response.get_data()
        response.set_data(table if table.isascii() else codecs.BOM_UTF8 + table)
    caching = response.cache_control
    # Dash puts the time of an asset's last change in its address.
    if caching.max_age or (request.path.startswith("/assets/") and "m" in request.args):
        response.headers["Cache-Control"] = f"public, max-age={YEAR_SECONDS}, immutable"
    elif not caching:
        caching.no_cache = True
    if not (response.mimetype or "").startswith(TEXT):
        return response
    response.vary.add("Accept-Encoding")
    if request.accept_encodings["gzip"]:
        response.direct_passthrough = False
        if len(body := response.get_data()) >= SMALLEST_BYTES:
            lasting = response.cache_control.immutable
            response.set_data(_packed_once(body) if lasting else gzip.compress(body, 1, mtime=0))
            response.content_encoding = "gzip"
            if tag := response.get_etag()[0]:
                response.set_etag(tag, weak=True)
    return response


@lru_cache(maxsize=32)
def _packed_once(body: bytes) -> bytes:
    return gzip.compress(body, 6, mtime=0)
