"""The container's health check: exits with 0 if the server in it answers."""

import os
from http.client import HTTPConnection

connection = HTTPConnection("127.0.0.1", int(os.environ["PORT"]), timeout=4)
connection.request("GET", "/healthz")
raise SystemExit(connection.getresponse().status != 200)
