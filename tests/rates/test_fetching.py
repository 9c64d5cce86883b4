import gzip

import pytest

from calculator.problems import Refusal
from calculator.rates import fetching
from tests.serving import free_port


@pytest.fixture
def fetch(stand_in):
    def fetch(mishap):
        stand_in.mishaps["/rates"] = lambda request, _: mishap(request)
        (reply,) = fetching.fetch_all([f"{stand_in.url}/rates"]).values()
        return reply if isinstance(reply, bytes) else reply.message

    return fetch


def test_a_mirror_has_the_host_as_its_first_folder():
    mirrored = fetching.through_mirror("https://bank.example/a/b?c=1/2", "http://127.0.0.1:9/m/")
    assert mirrored == "http://127.0.0.1:9/m/bank.example/a/b?c=1/2"


def test_a_request_names_the_program(fetch, stand_in):
    assert fetch(lambda request: request.reply(b"ok")) == b"ok"
    assert stand_in.requests[0].headers["User-Agent"].startswith("daily-interest/")


@pytest.mark.parametrize(("status", "tries"), [(429, 3), (503, 3), (404, 1), (204, 1), (206, 1)])
def test_only_a_fault_that_may_pass_is_retried(fetch, stand_in, status, tries):
    assert f"status {status}" in fetch(lambda request: request.reply(b"", status))
    assert len(stand_in.requests) == tries


def test_a_retry_can_succeed(fetch):
    replies = iter([{"status": 503}, {"Content-Length": 99}, {}])
    assert fetch(lambda request: request.reply(b"ok", **next(replies))) == b"ok"


def test_a_closed_port_is_a_fault(stand_in):
    (reply,) = fetching.fetch_all([f"http://127.0.0.1:{free_port()}/"]).values()
    assert "request failed" in reply.message


def test_silence_is_bounded(fetch, stand_in, monkeypatch):
    monkeypatch.setattr(fetching, "SECONDS_OF_SILENCE", 0.05)
    assert "silent" in fetch(lambda request: stand_in.closing.wait())


@pytest.mark.parametrize("start", [b"HTTP/1.0 200 OK\r\nA: ", b"HTTP/1.0 200 OK\r\n\r\n"])
def test_a_trickle_of_headers_or_of_body_is_bounded(fetch, stand_in, monkeypatch, start):
    def trickle(request):
        request.wfile.write(start)
        while not stand_in.closing.wait(0.01):
            request.wfile.write(b"a")

    monkeypatch.setattr(fetching, "SECONDS_IN_ALL", 0.3)
    assert "No whole reply" in fetch(trickle)


@pytest.mark.parametrize(
    ("body", "headers"),
    [(b"0" * 1001, {}), (gzip.compress(b"0" * 1001), {"Content-Encoding": "gzip"})],
    ids=["plain", "compressed"],
)
def test_size_is_bounded(fetch, monkeypatch, body, headers):
    monkeypatch.setattr(fetching, "MOST_BYTES", 1000)
    assert "over 1,000 bytes" in fetch(lambda request: request.reply(body, **headers))


def test_a_redirect_is_followed_only_within_its_site_and_not_for_ever(fetch, stand_in):
    def to(address):
        return lambda request: request.reply(b"", 302, Location=address)

    stand_in.mishaps["/moved"] = lambda request, _: request.reply(b"ok")
    assert fetch(to("/moved")) == b"ok"
    assert "another site" in fetch(to(f"http://localhost:{stand_in.server_port}/moved"))
    assert len(stand_in.asked("/moved")) == 1
    assert "status 302" in fetch(to("/rates"))


def test_a_bad_setting_of_the_environment_is_named(fetch, monkeypatch, tmp_path):
    monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "missing"))
    with pytest.raises(Refusal, match="proxy and certificates"):
        fetch(lambda request: request.reply(b"ok"))
