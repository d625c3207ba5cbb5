"""Compression, Excel's byte-order mark, and how long browsers keep what they are sent."""

import codecs
import gzip
from functools import lru_cache

from flask import Response, request
from isal import isal_zlib
from werkzeug.http import parse_accept_header

FOR_EXCEL = "bom=true"
"""The page adds this to a CSV's query. Scripts get no mark unless they ask for it."""
YEAR_SECONDS = 365 * 24 * 3600
SMALLEST_BYTES = 1000
GZIP_WRAPPER = 16
TEXT = ("text/", "application/json", "application/javascript", "image/svg+xml")


def deliver(response: Response) -> Response:
    if response.status_code != 200:
        return response
    if response.mimetype == "text/csv" and FOR_EXCEL.encode() in request.query_string.split(b"&"):
        table = response.get_data()
        response.set_data(table if table.isascii() else codecs.BOM_UTF8 + table)
    headers = response.headers
    # Dash puts the time of an asset's last change in its address.
    stamped = request.path.startswith("/assets/") and "m" in request.args
    if lasting := stamped or ("Cache-Control" in headers and response.cache_control.max_age):
        headers["Cache-Control"] = f"public, max-age={YEAR_SECONDS}, immutable"
    headers.setdefault("Cache-Control", "no-cache")
    if not (response.mimetype or "").startswith(TEXT):
        return response
    headers.add("Vary", "Accept-Encoding")
    if _takes_gzip(request.environ.get("HTTP_ACCEPT_ENCODING", "")):
        response.direct_passthrough = False
        if len(body := response.get_data()) >= SMALLEST_BYTES:
            response.set_data(_packed_once(body) if lasting else _packed_quickly(body))
            response.content_encoding = "gzip"
            if tag := response.get_etag()[0]:
                response.set_etag(tag, weak=True)
    return response


@lru_cache(maxsize=16)
def _takes_gzip(accepted: str) -> bool:
    return bool(parse_accept_header(accepted)["gzip"])


def _packed_quickly(body: bytes) -> bytes:
    """As small as by zlib's quickest level, in a third of the time."""
    return isal_zlib.compress(body, 1, GZIP_WRAPPER + isal_zlib.MAX_WBITS)


@lru_cache(maxsize=32)
def _packed_once(body: bytes) -> bytes:
    return gzip.compress(body, 6, mtime=0)
