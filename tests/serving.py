"""The real server, on a free loopback port."""

import socket
import subprocess
import sys
import time
import urllib.request
from contextlib import contextmanager, suppress
from pathlib import Path

COMMAND = Path(sys.executable).with_name("daily-interest")


def fetch(url, **headers):
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with opener.open(urllib.request.Request(url, headers=headers), timeout=20) as reply:
        return reply.headers, reply.read()


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


@contextmanager
def running(command, **options):
    """Yields the address and the process, once the server answers."""
    port = free_port()
    with subprocess.Popen([*command, "--port", str(port)], **options) as process:
        try:
            for _ in range(300):
                with suppress(OSError):
                    fetch(f"http://127.0.0.1:{port}/healthz")
                    break
                time.sleep(0.1)
            yield f"http://127.0.0.1:{port}", process
        finally:
            process.terminate()


@contextmanager
def serving(command=COMMAND, **options):
    with running([command, "serve"], **options) as (url, _):
        yield url
