"""Fetch the public source files."""

import hashlib
import re
import time
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import requests
from requests.exceptions import ProxyError, SSLError
from tqdm import tqdm

from data.files import atomic_write
from data.sources import DataError, Source

ATTEMPTS = 3
RETRY_SECONDS = 1.0
TIMEOUT_SECONDS = 30
REASONS = (
    (SSLError, "no secure connection (TLS) could be agreed"),
    (ProxyError, "the proxy refused, or cannot be reached"),
    (requests.Timeout, "no answer in time"),
    (requests.ConnectionError, "no connection"),
    (requests.TooManyRedirects, "too many redirects"),
    (
        ValueError,
        "the address must be like https://USER:PASSWORD@HOST/PATH, with a password percent-encoded",
    ),
)


class _RefusedError(DataError):
    """The server's answer will not change if asked again."""


def download(sources: Iterable[Source], folder: Path, mirror: str | None = None) -> int:
    """Fetch the files that `folder` lacks, from `mirror`/NAME if given, and return how many.

    A file appears only once it is whole and has its checksum. One that fails stops no other.
    """
    folder.mkdir(parents=True, exist_ok=True)
    missing = [source for source in sources if not source.is_intact(folder / source.file)]
    failures = []
    total = sum(source.size for source in missing)
    with tqdm(total=total, unit="B", unit_scale=True, disable=not missing) as progress:
        for source in missing:
            progress.set_description(source.file)
            url = f"{mirror.rstrip('/')}/{source.file}" if mirror else source.url
            if reason := _fetch_with_retries(source, url, folder, progress):
                shown = f"{_without_secrets(mirror).rstrip('/')}/{source.file}" if mirror else url
                failures.append(f"{source.file} from {shown}: {reason}")
    if failures:
        raise DataError("Could not download:\n  " + "\n  ".join(failures))
    return len(missing)


def _without_secrets(url: str) -> str:
    """Up to the last @, as a password may hold any character, and with no query."""
    return re.split("[?#]", re.sub(r"^(\w+://)?.*@", r"\1***@", url, flags=re.DOTALL))[0]


def _is_untrusted(error: Exception) -> bool:
    return isinstance(error, SSLError) and "CERTIFICATE_VERIFY_FAILED" in str(error)


def _reason(error: Exception) -> str:
    """In our own words, since those of requests quote the address or the proxy's."""
    if isinstance(error, DataError):
        return str(error)
    if _is_untrusted(error):
        why = re.search(r"certificate verify failed: ([\w ,-]+\w)", str(error))
        return (
            f"its certificate is not trusted{f' ({why[1]})' if why else ''}. If your network has "
            "its own certificate authority, name that file in REQUESTS_CA_BUNDLE"
        )
    return next((text for kind, text in REASONS if isinstance(error, kind)), "the transfer broke")


def _fetch_with_retries(source: Source, url: str, folder: Path, progress: "tqdm[Any]") -> str:
    """Why it failed, or nothing."""
    reason, before = "", progress.n
    for attempt in range(ATTEMPTS):
        time.sleep(RETRY_SECONDS * attempt)
        try:
            _fetch(source, url, folder, progress)
        except (requests.RequestException, DataError, ValueError) as error:
            progress.update(before - progress.n)
            reason = _reason(error)
            if isinstance(error, _RefusedError | ValueError) or _is_untrusted(error):
                break
        else:
            return ""
    return reason


def _fetch(source: Source, url: str, folder: Path, progress: "tqdm[Any]") -> None:
    digest, size = hashlib.sha256(), 0
    with requests.get(url, stream=True, timeout=TIMEOUT_SECONDS) as response:
        if not response.ok:
            passing = response.status_code >= 500 or response.status_code in (408, 429)
            raise (DataError if passing else _RefusedError)(f"status {response.status_code}")
        with atomic_write(folder / source.file) as stream:
            for chunk in response.iter_content(1 << 16):
                size += len(chunk)
                if size > source.size:
                    raise _RefusedError(f"larger than the expected {source.size:,} bytes")
                digest.update(chunk)
                stream.write(chunk)
                progress.update(len(chunk))
            if digest.hexdigest() != source.sha256:
                raise DataError("its checksum is not the expected one")
