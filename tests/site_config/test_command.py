import json
import os
import re
import signal
import socket
import subprocess
import sys
import time
from contextlib import ExitStack, closing
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from django.test.client import encode_multipart

from tests.serving import COMMAND, fetch, free_port, running

pytestmark = pytest.mark.slow

UNFINISHED_UPLOAD = (
    b"POST /daily-interest/ HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Length: 9999\r\n"
    b"Content-Type: application/x-www-form-urlencoded\r\n\r\nprincipal=1000&rate=5&term=3"
)


def run(*arguments, **variables):
    environment = {**os.environ, **variables}
    return subprocess.run(
        [COMMAND, *arguments], env=environment, capture_output=True, text=True, timeout=60
    )


def test_a_busy_port_is_explained(site):
    finished = run("serve", "--port", str(urlsplit(site).port))
    assert finished.returncode == 1
    assert "in use. Stop what is using it, or choose another with --port" in finished.stderr


def test_a_malformed_setting_stops_it_without_a_traceback():
    finished = run("serve", DAILY_INTEREST_PUBLIC_URL="nonsense")
    assert finished.returncode == 1
    assert finished.stderr.startswith("daily-interest: DAILY_INTEREST_PUBLIC_URL")


def test_the_port_listens_as_soon_as_the_address_is_printed():
    port = free_port()
    command = [COMMAND, "serve", "--port", str(port)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout.readline().startswith(f"Serving at http://127.0.0.1:{port}/")
            socket.create_connection(("127.0.0.1", port)).close()
        finally:
            server.terminate()


@pytest.mark.parametrize("send", [os.kill, os.killpg], ids=["to the parent", "to the group"])
def test_closing_the_terminal_frees_the_port(send):
    def as_in_a_terminal():  # The tests themselves may be under nohup.
        signal.signal(signal.SIGHUP, signal.SIG_DFL)

    command = [COMMAND, "serve", "--workers", "2"]
    with running(command, start_new_session=True, preexec_fn=as_in_a_terminal) as (url, server):
        send(server.pid, signal.SIGHUP)
        assert server.wait(20) == 0
        with pytest.raises(OSError, match="refused"):
            fetch(url)


@pytest.mark.skipif(sys.platform != "linux", reason="It reads /proc")
def test_a_worker_leaves_the_hang_up_to_its_parent():
    """If it woke for SIGHUP it could miss the SIGTERM that follows, and keep the port for 10 s."""
    with running([COMMAND, "serve"]) as (_, server):
        worker = Path(f"/proc/{server.pid}/task/{server.pid}/children").read_text().split()[-1]
        ignored = re.search(r"SigIgn:\s*(\w+)", Path(f"/proc/{worker}/status").read_text())[1]
        assert int(ignored, 16) >> (signal.SIGHUP - 1) & 1


def test_under_nohup_it_carries_on():
    with running(["nohup", COMMAND, "serve"], stdout=subprocess.DEVNULL) as (url, server):
        server.send_signal(signal.SIGHUP)
        with pytest.raises(subprocess.TimeoutExpired):
            server.wait(1)
        assert fetch(f"{url}/healthz")[1] == b"ok\n"


def post(site, body, kind="application/x-www-form-urlencoded"):
    with closing(HTTPConnection("127.0.0.1", urlsplit(site).port, timeout=20)) as connection:
        connection.request("POST", "/daily-interest/?format=json", body, {"Content-Type": kind})
        return json.load(connection.getresponse())


def test_a_chunked_body_is_read_only_if_it_shows_that_it_is_whole(site):
    kind = "multipart/form-data; boundary=b"
    whole = encode_multipart("b", {"principal": "1000", "rate": "5", "term": "30"})
    assert post(site, iter([whole[:50], whole[50:]]), kind)["results"]["interest"] == "4.11"
    assert "errors" in post(site, iter([whole[: whole.rindex(b"0")]]), kind)
    form_encoded = post(site, iter([b"principal=1000&rate=5&term=3"]))
    assert "Content-Length" in form_encoded["errors"]["__all__"][0]


def test_an_oversized_body_gets_its_refusal(site):
    assert "2 MB" in post(site, b"x" * 20_000_000)["errors"]["__all__"][0]


@pytest.mark.parametrize(
    ("target", "header", "status"),
    [
        ("/daily-interest/?principal=€1000&rate=5&term=30&format=json", "X-Note: é", b"200"),
        ("/%E2%82%AC/%FF/", "Accept: text/html", b"404"),
        ("/daily%2Dinterest/", "Cookie: €", b"200"),
        ("/daily%252Dinterest/", "Accept: text/html", b"404"),
    ],
)
def test_unusual_bytes_reach_django_as_they_were_sent(site, target, header, status):
    with socket.create_connection(("127.0.0.1", urlsplit(site).port), 20) as connection:
        connection.sendall(f"GET {target} HTTP/1.1\r\nHost: localhost\r\n{header}\r\n\r\n".encode())
        assert connection.recv(12)[-3:] == status


def test_a_body_that_is_cut_short_gets_no_figure(site):
    with socket.create_connection(("127.0.0.1", urlsplit(site).port), 20) as connection:
        connection.sendall(UNFINISHED_UPLOAD)
        time.sleep(0.2)  # Or the server may drop the connection before Django sees it.
        connection.shutdown(socket.SHUT_WR)
        assert connection.recv(12) in (b"", b"HTTP/1.1 400")


def test_stalled_uploads_hold_up_nobody(site):
    with ExitStack() as connections:
        for _ in range(30):
            stalled = connections.enter_context(
                socket.create_connection(("127.0.0.1", urlsplit(site).port))
            )
            stalled.sendall(UNFINISHED_UPLOAD)
        assert b"$4.11" in fetch(f"{site}/daily-interest/?principal=1000&rate=5&term=30")[1]
