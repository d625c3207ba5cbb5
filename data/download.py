"""Fetch the public source files."""

import hashlib
import time
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import requests
from tqdm import tqdm

from data.files import atomic_write
from data.sources import DataError, Source

ATTEMPTS = 3
RETRY_SECONDS = 1.0
TIMEOUT_SECONDS = 30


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
                failures.append(f"{source.file} from {url}: {reason}")
    if failures:
        raise DataError("Could not download:\n  " + "\n  ".join(failures))
    return len(missing)


def _fetch_with_retries(source: Source, url: str, folder: Path, progress: "tqdm[Any]") -> str:
    """Why it failed, or nothing."""
    reason, before = "", progress.n
    for attempt in range(ATTEMPTS):
        time.sleep(RETRY_SECONDS * attempt)
        try:
            _fetch(source, url, folder, progress)
        except (requests.RequestException, DataError) as error:
            progress.update(before - progress.n)
            reason = "no connection" if isinstance(error, requests.ConnectionError) else str(error)
            if isinstance(error, _RefusedError | ValueError):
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
