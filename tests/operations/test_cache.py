"""The shared cache, against a real Redis."""

import pickle
import signal
import threading
import time
import traceback

import pytest
import redis

from benchmarks.harness import eventually, free_port, running_redis
from service import cache
from service.cache import MemoryCache, SharedCache
from service.scenario import InputError


@pytest.fixture
def port(installed, monkeypatch):
    installed("redis-server")
    monkeypatch.setattr(cache, "REDIS_REST_SECONDS", 0.05)
    monkeypatch.setattr(cache, "REDIS_WAIT_SECONDS", 0.5)
    return free_port()


def replica(port):
    return SharedCache(f"redis://127.0.0.1:{port}")


def share(writer, reader, key):
    """Wait until what one replica stores reaches the other."""

    def arrived():
        writer.get("probe")
        writer.set(key, b"answer")
        return reader.get(key) == b"answer"

    eventually(arrived)


def test_memory_drops_the_least_recently_used(monkeypatch):
    monkeypatch.setattr(cache, "MEMORY_BYTES", 30)
    memory = MemoryCache()
    for key in "aabc":
        memory.set(key, b"x" * 10)
    memory.get("a")
    memory.set("d", b"x" * 10)
    assert [key for key in "abcd" if memory.get(key)] == ["a", "c", "d"]


def test_redis_is_bounded_and_keys_that_share_a_slot_are_never_confused(port, monkeypatch):
    monkeypatch.setattr(cache, "REDIS_SLOTS", 4)
    with running_redis(port):
        writer, reader, raw = replica(port), replica(port), redis.Redis("127.0.0.1", port)
        for number in range(40):
            share(writer, reader, f"key {number}")
        assert raw.dbsize() == 4
        assert all(raw.ttl(name) > 0 for name in raw.scan_iter())
        assert reader.get("another key") is None


class Bomb:
    def __reduce__(self):
        return pytest.exit, ("A cache entry was unpickled.",)


@pytest.mark.parametrize(
    "damage",
    [
        lambda raw, name: raw.set(name, raw.get(name)[:-1]),
        lambda raw, name: raw.setrange(name, 33, b"X"),
        lambda raw, name: raw.set(name, b""),
        lambda raw, name: raw.set(name, b"!" + pickle.dumps(Bomb())),
        lambda raw, name: raw.delete(name) and raw.rpush(name, b"a list"),
    ],
    ids=["cut", "altered", "empty", "pickle", "wrong type"],
)
def test_a_damaged_entry_is_a_miss_and_is_then_replaced(port, damage):
    with running_redis(port):
        writer, raw = replica(port), redis.Redis("127.0.0.1", port)
        share(writer, replica(port), "key")
        writer._threads.shutdown()  # its last write has landed
        damage(raw, *raw.keys())
        assert replica(port).get("key") is None
        share(replica(port), replica(port), "key")


def test_redis_is_used_again_after_being_absent_hung_and_restarted(port, caplog):
    first, second = replica(port), replica(port)
    assert first.get("key") is None
    with running_redis(port) as process:
        share(first, second, "after being absent")
        process.send_signal(signal.SIGSTOP)
        assert second.get("key") is None
        second.set("key", b"kept in memory")
        assert second.get("key") == b"kept in memory"
        process.send_signal(signal.SIGCONT)
        share(first, second, "after hanging")
    assert first.get("other key") is None
    with running_redis(port):
        share(first, second, "after a restart")
    assert "Going on without Redis" in caplog.text


def test_no_request_waits_for_a_call_that_never_returns(port, monkeypatch):
    """As when a name lookup hangs, which no socket timeout covers."""
    stuck, released, calls = replica(port), threading.Event(), []
    monkeypatch.setattr(stuck._redis, "mget", lambda _: calls.append(1) or released.wait(60))
    for _ in range(50):
        assert stuck.get("key") is None
        time.sleep(0.005)
    released.set()
    assert len(calls) == cache.REDIS_CALLS


@pytest.mark.parametrize("password", ["hunter2/x", "24681/x", "hunter2#x", "24681?x", "[hunter2"])
def test_a_password_that_breaks_the_address_is_in_no_traceback(password):
    with pytest.raises(InputError, match="%2F") as raised:
        SharedCache(f"redis://:{password}@127.0.0.1:6379/0")
    assert raised.value.__context__ is None
    assert password[:5] not in "".join(traceback.format_exception(raised.value))


def test_an_encoded_password_works(port):
    with running_redis(port):
        redis.Redis("127.0.0.1", port).config_set("requirepass", "a/b")
        SharedCache(f"redis://:a%2Fb@127.0.0.1:{port}/0").set("key", b"value")
        eventually(redis.Redis("127.0.0.1", port, password="a/b").dbsize)
