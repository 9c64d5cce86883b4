"""What a worker process of `daily-interest serve` does before it takes requests."""

import gc
import multiprocessing
import os
import signal
import threading
from wsgiref.types import WSGIApplication

from django.utils.module_loading import import_string


def load(target: str) -> WSGIApplication:
    threading.Thread(target=_stop_with_parent, daemon=True).start()
    # A long statement is many small objects with no cycles, which the default keeps rescanning.
    gc.set_threshold(20_000)
    application: WSGIApplication = import_string(target)
    return application


def _stop_with_parent() -> None:
    """An orphaned worker would keep the port, and the server could not be started again."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os.kill(os.getpid(), signal.SIGTERM)
