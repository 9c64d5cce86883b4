"""Somebody else's site, and the ways in which it may frame a widget."""

import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

WIDGET = "/embed/daily-interest/?principal=1000&rate=5&term=30"
MODES = {
    "scripts off": (False, ""),
    "scripts on": (True, ""),
    "sandbox": (True, 'sandbox="allow-scripts"'),
}


@contextmanager
def publishing(folder):
    """Yields a function that puts some HTML on another origin and returns its address."""
    handler = partial(SimpleHTTPRequestHandler, directory=folder)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.05]).start()

        def publish(html):
            (folder / "index.html").write_text(f"<!doctype html><meta charset=utf-8>{html}")
            return f"http://localhost:{server.server_port}/"

        try:
            yield publish
        finally:
            server.shutdown()
