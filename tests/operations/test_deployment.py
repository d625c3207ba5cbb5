"""The compose file's arrangement, with processes in place of containers."""

import itertools
import json
import os
import re
import signal
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path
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
    running_redis,
    running_server,
)


@pytest.fixture
def deployment(installed, proxy):
    installed("redis-server")
    redis_port = free_port()
    shared = {"LOCKDOWNLAB_REDIS_URL": f"redis://127.0.0.1:{redis_port}"}
    with ExitStack() as stack:
        cache = stack.enter_context(running_redis(redis_port))
        replicas = [stack.enter_context(running_server(environment=shared)) for _ in range(2)]
        addresses = [replica.url.removeprefix("http://") for replica in replicas]
        url = stack.enter_context(proxy(*addresses)).url
        yield SimpleNamespace(url=url, replicas=replicas, cache=cache, redis_port=redis_port)


def test_no_answer_is_wrong_or_lost_as_redis_a_worker_and_a_replica_fail(deployment, site):
    first, second = deployment.replicas
    strengths = itertools.count(1)

    def stored_after_a_new_run():
        """A drag's sketches are never cached, but whole runs are."""
        run(next(strengths))
        return redis.Redis("127.0.0.1", deployment.redis_port).dbsize()

    def run(number):
        path = f"/api/v1/run/seir?ranges=false&orders_strength={number / 1e4}"
        assert requests.get(deployment.url + path).json() == requests.get(site + path).json()

    with dragging(deployment.url, users=6) as crowd:

        def service_goes_on():
            before = len(crowd.answers)
            eventually(lambda: len(crowd.answers) > before + 40)
            run(next(strengths))

        service_goes_on()
        eventually(stored_after_a_new_run)
        deployment.cache.send_signal(signal.SIGSTOP)
        service_goes_on()
        deployment.cache.kill()
        master = psutil.Process(first.process.pid)
        victim = master.children()[0]
        victim.kill()
        service_goes_on()
        eventually(lambda: victim not in master.children() and len(master.children()) == 2)
        with running_redis(deployment.redis_port):
            eventually(stored_after_a_new_run)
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


def test_compose_accepts_its_file_and_it_fits_the_proxys(installed):
    command = [installed("docker-compose"), "config", "--format", "json"]
    services = json.loads(subprocess.check_output(command, cwd=ROOT))["services"]
    assert all(service["read_only"] for service in services.values())
    (volume,) = services["proxy"]["volumes"]
    settings = Path(volume["source"]).read_text()
    assert set(re.findall(r"server (\w+):8050", settings)) == set(services["proxy"]["depends_on"])
    assert f"listen {services['proxy']['ports'][0]['target']};" in settings
    version = re.search(r":(\d+)\.(\d+)\.(\d+)", services["proxy"]["image"]).groups()
    assert tuple(map(int, version)) >= (1, 27, 3)  # for `resolve`
