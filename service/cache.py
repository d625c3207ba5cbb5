"""Backends for flask-caching that hold bytes. Its own would unpickle whatever they find."""

import hashlib
import logging
import threading
import time
from collections import OrderedDict
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from typing import Any
from urllib.parse import urlsplit

from flask import Flask
from flask_caching.backends.base import BaseCache

from service.scenario import InputError

MEMORY_BYTES = 64_000_000
MAX_ENTRY_BYTES = 1_000_000
REDIS_SLOTS = 512
REDIS_LIFE_SECONDS = 24 * 3600
REDIS_WAIT_SECONDS = 0.1
REDIS_REST_SECONDS = 2.0
REDIS_CALLS = 8
"""The most calls that a worker has under way."""

log = logging.getLogger("lockdownlab.cache")


class MemoryCache(BaseCache):
    """The most recently used entries, up to `MEMORY_BYTES`."""

    def __init__(self) -> None:
        super().__init__()
        self._entries: OrderedDict[str, bytes] = OrderedDict()
        self._size = 0
        self._lock = threading.Lock()

    def get(self, key: str) -> bytes | None:
        with self._lock:
            if key in self._entries:
                self._entries.move_to_end(key)
            return self._entries.get(key)

    def set(self, key: str, value: bytes, timeout: Any = None) -> bool:
        # A copy: orjson's output keeps a buffer several times its length.
        value = bytes(memoryview(value))
        with self._lock:
            self._size += len(value) - len(self._entries.pop(key, b""))
            self._entries[key] = value
            while self._size > MEMORY_BYTES:
                self._size -= len(self._entries.popitem(last=False)[1])
        return True


class SharedCache(MemoryCache):
    """Memory, then Redis.

    A key hashes to one of `REDIS_SLOTS` names, so Redis is bounded however it is configured. Each
    entry starts with a digest of its key and content, so another key's or a damaged one is a miss.
    Calls run on threads of their own: not even a hung name lookup holds a request up.
    """

    def __init__(self, url: str) -> None:
        super().__init__()
        self._redis = _connection(url)
        self._threads = ThreadPoolExecutor(REDIS_CALLS, "redis")
        self._room = threading.Semaphore(REDIS_CALLS)
        self._resting_until = 0.0
        self._away = False

    @classmethod
    def factory(cls, app: Flask, config: dict[str, Any], *_: Any) -> "SharedCache":
        return cls(config["CACHE_REDIS_URL"])

    def get(self, key: str) -> bytes | None:
        if (value := super().get(key)) is not None:
            return value
        # MGET, because it reads a value of the wrong type as none at all.
        call = self._start(lambda: self._redis.mget([_slot(key)]))
        try:
            # While Redis is away the call is only a probe, which nobody waits for.
            replies = call.result(REDIS_WAIT_SECONDS) if call and not self._away else None
        except TimeoutError:
            self._note_failure(f"no reply within {REDIS_WAIT_SECONDS:g} s")
            return None
        entry: bytes = (replies[0] if replies else None) or b""
        return entry[32:] if entry[:32] == _digest(key, entry[32:]) else None

    def set(self, key: str, value: bytes, timeout: Any = None) -> bool:
        if len(value) <= MAX_ENTRY_BYTES and not self._away:
            self._start(
                lambda: self._redis.set(_slot(key), _digest(key, value) + value, REDIS_LIFE_SECONDS)
            )
        return super().set(key, value)

    def _start(self, command: Callable[[], Any]) -> Future[Any] | None:
        if time.monotonic() < self._resting_until or not self._room.acquire(blocking=False):
            return None
        return self._threads.submit(self._call, command)

    def _call(self, command: Callable[[], Any]) -> Any:
        try:
            reply = command()
        except Exception as error:  # whatever went wrong, the answer can be computed instead
            self._note_failure(str(error))
            return None
        finally:
            self._room.release()
        if self._away:
            self._away, self._resting_until = False, 0.0
            log.info("Redis is in use again.")
        return reply

    def _note_failure(self, reason: str) -> None:
        self._resting_until = time.monotonic() + REDIS_REST_SECONDS
        if not self._away:
            self._away = True
            log.warning("Going on without Redis until it answers: %s", reason)


def _connection(url: str) -> Any:
    from redis import Redis
    from redis.backoff import NoBackoff
    from redis.retry import Retry

    # The cause is dropped, and not chained: it may quote the password.
    with suppress(ValueError):
        parts = urlsplit(url)
        # A slash in a password ends the host early, and what went before it would be logged.
        if parts.scheme == "unix" or "@" not in url.partition("password=")[0].replace(
            parts.netloc, "", 1
        ):
            return Redis.from_url(
                url, socket_timeout=1, socket_connect_timeout=1, retry=Retry(NoBackoff(), 0)
            )
    raise InputError(
        "LOCKDOWNLAB_REDIS_URL must be like redis://HOST:6379/0 or redis://:PASSWORD@HOST:6379/0. "
        "In a password, write / as %2F, ? as %3F and # as %23."
    )


def _slot(key: str) -> str:
    return f"lockdownlab:{int.from_bytes(hashlib.sha256(key.encode()).digest()) % REDIS_SLOTS}"


def _digest(key: str, value: bytes) -> bytes:
    return hashlib.sha256(key.encode() + b"\0" + value).digest()
