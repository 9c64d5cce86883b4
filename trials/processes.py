"""Servers on loopback that end with the block that started them."""

import os
import shutil
import signal
import socket
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from http.client import HTTPConnection
from pathlib import Path

from site_config.environment import PREFIX

LOOPBACK = "127.0.0.1"
_SCRATCH = ("TMPDIR", "RUNTIME_DIRECTORY")
Command = Sequence[str | Path]
Process = subprocess.Popen[bytes]


def program(name: str) -> str:
    """Empty if it is missing. Debian keeps servers in /usr/sbin, off an ordinary user's path."""
    return shutil.which(name) or shutil.which(name, path="/usr/sbin") or ""


def require(packages: Mapping[str, object]) -> None:
    """Takes each Debian package's name and whether it was found."""
    if missing := [name for name, is_found in packages.items() if not is_found]:
        sys.exit(f"First run: apt-get install --no-install-recommends {' '.join(missing)}")


def free_ports(count: int) -> list[int]:
    # All are held at once, so that no two are the same.
    sockets = [socket.create_server((LOOPBACK, 0)) for _ in range(count)]
    ports = [each.getsockname()[1] for each in sockets]
    for each in sockets:
        each.close()
    return ports


def is_listening(port: int) -> bool:
    with socket.socket() as probe:
        probe.settimeout(1)
        return probe.connect_ex((LOOPBACK, port)) == 0


def eventually(condition: Callable[[], object], seconds: float = 30) -> bool:
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            return False
        time.sleep(0.05)
    return True


def run(*command: str | Path) -> str:
    done = subprocess.run(command, capture_output=True, text=True, timeout=120, check=False)
    if done.returncode:
        sys.exit(f"{command[0]} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


@contextmanager
def server(
    command: Command,
    log: Path,
    is_ready: Callable[[], bool],
    variables: Mapping[str, str] | None = None,
) -> Iterator[Process]:
    """It leads a process group of its own, so that its workers can be ended with it."""
    inherited = {name: value for name, value in os.environ.items() if not name.startswith(PREFIX)}
    with log.open("ab") as output:
        process = subprocess.Popen(
            command,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=output,
            # A killed server cannot remove its own files.
            env={**inherited, **dict.fromkeys(_SCRATCH, str(log.parent)), **(variables or {})},
            start_new_session=True,
        )
    try:
        in_time = eventually(lambda: process.poll() is not None or is_ready(), 60)
        if not in_time or process.poll() is not None:
            sys.exit(f"{command[0]} did not start:\n{log.read_text()}")
        yield process
    finally:
        process.terminate()
        with suppress(subprocess.TimeoutExpired):
            process.wait(15)
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()


def is_healthy(port: int) -> bool:
    connection = HTTPConnection(LOOPBACK, port, timeout=5)
    try:
        connection.request("GET", "/healthz")
        return connection.getresponse().status == 200
    except OSError:
        return False
    finally:
        connection.close()


def site_log(directory: Path, port: int) -> Path:
    return directory / f"site-{port}.log"


@contextmanager
def site(directory: Path, port: int, **settings: str) -> Iterator[Process]:
    command: Command = [Path(sys.executable).with_name("daily-interest"), "serve", f"--port={port}"]
    variables = {PREFIX + name: value for name, value in settings.items()}
    with server(command, site_log(directory, port), lambda: is_healthy(port), variables) as process:
        yield process
