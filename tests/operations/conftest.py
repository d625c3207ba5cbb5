import grp
import pwd
import re
import subprocess
from contextlib import contextmanager

import pytest

from benchmarks.harness import ROOT, Server, free_port, listens, running

# With a folder of temporary files that nothing can be written to.
NGINX = """daemon off; pid nginx.pid; error_log stderr; events {}
http { client_body_temp_path none; proxy_temp_path none; fastcgi_temp_path none;
uwsgi_temp_path none; scgi_temp_path none; access_log off; %s }"""


@pytest.fixture
def proxy(installed, lacking, tmp_path):
    """Runs the shipped nginx.conf, with other addresses."""
    nginx = installed("nginx")
    version = subprocess.run([nginx, "-v"], capture_output=True, text=True).stderr
    if tuple(map(int, re.findall(r"\d+", version)[:3])) < (1, 27, 3):
        lacking("nginx is older than 1.27.3.")

    @contextmanager
    def start(first, second, resolver="127.0.0.1"):
        port = free_port()
        swaps = {
            "8080": f"127.0.0.1:{port}",
            "lab1:8050": first,
            "lab2:8050": second,
            "127.0.0.11": resolver,
            "valid=5s": "valid=1s",
        }
        shipped = (ROOT / "deploy" / "nginx.conf").read_text()
        shipped = re.sub("|".join(swaps), lambda match: swaps[match[0]], shipped)
        (tmp_path / "nginx.conf").write_text(NGINX % shipped)
        command = [nginx, "-p", str(tmp_path), "-c", "nginx.conf", "-e", "stderr"]
        command += ["-g", f"user nobody {grp.getgrgid(pwd.getpwnam('nobody').pw_gid).gr_name};"]
        with running(command, lambda: listens(port)) as (process, log):
            (tmp_path / "none").rmdir()
            yield Server(f"http://127.0.0.1:{port}", process, log)

    return start
