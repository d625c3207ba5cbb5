"""The compose file's arrangement, with processes in place of containers."""

import os
import signal
import subprocess
import sys
from contextlib import ExitStack
from types import SimpleNamespace

import psutil
import pytest
import redis
import requests

from benchmarks.crowd import dragging
from benchmarks.harness import (
    ROOT,
    eventually,
    free_port,
    listens,
    running,
    running_redis,
    running_server,
)

NGINX = """daemon off; pid nginx.pid; error_log stderr; events {}
http { client_body_temp_path body; proxy_temp_path proxy; fastcgi_temp_path fastcgi;
uwsgi_temp_path uwsgi; scgi_temp_path scgi; proxy_max_temp_file_size 0; %s }"""


@pytest.fixture
def deployment(installed, tmp_path):
    installed("redis-server")
    redis_port, port = free_port(), free_port()
    shared = {"LOCKDOWNLAB_REDIS_URL": f"redis://127.0.0.1:{redis_port}"}
    with ExitStack() as stack:
        cache = stack.enter_context(running_redis(redis_port))
        replicas = [stack.enter_context(running_server(environment=shared)) for _ in range(2)]
        shipped = (ROOT / "deploy" / "nginx.conf").read_text().replace("8080", f"127.0.0.1:{port}")
        for name, replica in zip(("lab1:8050", "lab2:8050"), replicas, strict=True):
            shipped = shipped.replace(name, replica.url.removeprefix("http://"))
        (tmp_path / "nginx.conf").write_text(NGINX % shipped)
        command = [installed("nginx"), "-p", str(tmp_path), "-c", "nginx.conf"]
        stack.enter_context(running(command, lambda: listens(port)))
        yield SimpleNamespace(
            url=f"http://127.0.0.1:{port}", replicas=replicas, cache=cache, redis_port=redis_port
        )


def test_no_answer_is_wrong_or_lost_as_redis_a_worker_and_a_replica_fail(deployment, site):
    first, second = deployment.replicas
    with dragging(deployment.url, users=6) as crowd:

        def service_goes_on():
            before = len(crowd.answers)
            eventually(lambda: len(crowd.answers) > before + 40)

        service_goes_on()
        assert redis.Redis("127.0.0.1", deployment.redis_port).dbsize() > 0
        deployment.cache.send_signal(signal.SIGSTOP)
        service_goes_on()
        deployment.cache.kill()
        master = psutil.Process(first.process.pid)
        victim = master.children()[0]
        victim.kill()
        service_goes_on()
        eventually(lambda: victim not in master.children() and len(master.children()) == 2)
        with running_redis(deployment.redis_port):
            eventually(redis.Redis("127.0.0.1", deployment.redis_port).dbsize)
        second.process.terminate()
        assert second.process.wait(30) == 0
        service_goes_on()
    assert crowd.failures == []
    assert crowd.wrong(site) == 0
    assert "Traceback" not in first.log.read_text() + second.log.read_text()


def test_the_containers_health_check_tells_up_from_down(site):
    def check(port):
        script = [sys.executable, ROOT / "deploy" / "healthy.py"]
        return subprocess.run(script, env=os.environ | {"PORT": str(port)}, capture_output=True)

    assert requests.get(f"{site}/healthz").json()["status"] == "ok"
    assert check(site.rpartition(":")[2]).returncode == 0
    assert check(free_port()).returncode == 1
