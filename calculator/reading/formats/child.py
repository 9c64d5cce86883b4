"""Running a module as a child process, so that a file cannot take the server's time or memory."""

import subprocess
import sys
from pathlib import Path
from types import ModuleType

MAX_SECONDS = 10


def run_child(module: ModuleType, content: bytes) -> tuple[int, bytes]:
    """The exit status and the output. The status is negative if time or memory ran out."""
    try:
        done = subprocess.run(
            [sys.executable, "-m", module.__name__],
            cwd=Path(__file__).parents[3],  # So that it imports this copy of the site.
            input=content,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,  # Libraries print what they could not parse.
            timeout=MAX_SECONDS,
        )
    except subprocess.TimeoutExpired:
        return -1, b""
    return done.returncode, done.stdout
