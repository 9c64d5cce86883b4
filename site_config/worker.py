"""What a worker process of `daily-interest serve` does before it takes requests."""

import gc
import multiprocessing
import os
import signal
import threading
from importlib import import_module
from wsgiref.types import WSGIApplication

from django.conf import settings
from django.utils.module_loading import import_string

from calculator import official_rates


def load(target: str) -> WSGIApplication:
    if hasattr(signal, "SIGHUP"):
        # The parent acts on it. Here it could mask the SIGTERM that the parent then sends.
        signal.signal(signal.SIGHUP, signal.SIG_IGN)
    threading.Thread(target=_stop_with_parent, daemon=True).start()
    # A long statement is many small objects, which the default keeps rescanning.
    gc.set_threshold(20_000, 50)
    application: WSGIApplication = import_string(target)
    import_module(settings.ROOT_URLCONF)
    official_rates.tables()  # So that the first visitor does not wait for them.
    gc.freeze()  # What is loaded by now stays for good.
    return application


def _stop_with_parent() -> None:
    """An orphaned worker would keep the port, and the server could not be started again."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os.kill(os.getpid(), signal.SIGTERM)
