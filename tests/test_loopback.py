import socket
from contextlib import suppress

import pytest

from tests.loopback import only_loopback


def look_up():
    socket.getaddrinfo("publisher.invalid", 443)


def connect():
    with socket.socket() as client:
        client.connect(("publisher.invalid", 443))


@pytest.mark.parametrize("attempt", [look_up, connect])
def test_a_hidden_attempt_to_reach_another_host_fails_its_test(attempt):
    with (
        pytest.raises(AssertionError, match=r"publisher\.invalid"),
        only_loopback(),
        suppress(OSError),
    ):
        attempt()
