"""No test may reach another machine, least of all a rate's publisher."""

import socket
from contextlib import contextmanager

import pytest

LOOPBACK = {None, "", "localhost", "127.0.0.1", "::1", "0.0.0.0", "::"}


@contextmanager
def only_loopback():
    """Blocks look-ups and connections, and fails afterwards even if the code hid the error."""
    blocked = []
    look_up, connect = socket.getaddrinfo, socket.socket.connect

    def check(host):
        name = host.decode() if isinstance(host, bytes) else host
        if name not in LOOPBACK:
            blocked.append(name)
            raise OSError(f"Tests may not reach {name}")

    def checked_look_up(host, *arguments, **options):
        check(host)
        return look_up(host, *arguments, **options)

    def checked_connect(self, address):
        if self.family in (socket.AF_INET, socket.AF_INET6):
            check(address[0])
        return connect(self, address)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(socket, "getaddrinfo", checked_look_up)
        patch.setattr(socket.socket, "connect", checked_connect)
        yield
    assert not blocked, f"The test tried to reach {blocked}"
