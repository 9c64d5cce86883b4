"""The installed command: daily-interest serve, and daily-interest rates."""

import argparse
import errno
import os
import signal
import socket
import sys
import tempfile
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from threading import Thread

import django
from django.core.exceptions import ImproperlyConfigured
from django.core.management import call_command
from granian.constants import Interfaces
from granian.log import LogLevels
from granian.server import MPServer

from calculator.problems import Refusal
from calculator.rates import catalogue
from site_config import environment, rates_command, worker

_ANY_ADDRESS = ("0.0.0.0", "::")
_SECONDS_TO_FINISH = 10
# An upload holds a thread until it has all arrived. Threads start only when they are needed.
_THREADS = 64


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="daily-interest")
    commands = parser.add_subparsers(dest="command", required=True)
    command = commands.add_parser(
        "serve", help="run the site", formatter_class=argparse.ArgumentDefaultsHelpFormatter
    )
    command.add_argument("--host", default="127.0.0.1", help="the address to listen on")
    command.add_argument("--port", type=int, default=8000, help="the port to listen on")
    command.add_argument("--workers", type=int, default=1, help="how many processes to run")
    rates_command.add_arguments(commands.add_parser("rates", help="keep official rates current"))
    options = parser.parse_args(arguments)
    try:
        if options.command == "rates":
            rates_command.run(options)
        elif not 0 < options.port < 65536:
            command.error("--port must be from 1 to 65535")
        elif options.workers < 1:
            command.error("--workers must be 1 or more")
        else:
            serve(options.host, options.port, options.workers)
    except (ImproperlyConfigured, Refusal) as error:
        sys.exit(f"daily-interest: {error}")


def serve(host: str, port: int, workers: int) -> None:
    catalogue.load(environment.read(os.environ).rates_dir)  # A fault in either stops the start.
    address = _free_address(host, port)
    name = "127.0.0.1" if host in _ANY_ADDRESS else f"[{host}]" if ":" in host else host
    hosts = f"{environment.PREFIX}ALLOWED_HOSTS"
    # Hashed and compressed afresh at each start, so nothing is written where the site is installed.
    with _static_directory() as static_root:
        os.environ.update(
            {
                "DJANGO_SETTINGS_MODULE": "site_config.settings",
                f"{environment.PREFIX}DEBUG": "0",
                f"{environment.PREFIX}STATIC_ROOT": static_root,
                hosts: f"{os.environ.get(hosts, '')},{name}",
            }
        )
        django.setup()
        call_command("collectstatic", interactive=False, verbosity=0)
        server = MPServer(
            "site_config.wsgi.application",
            address=address,
            port=port,
            interface=Interfaces.WSGI,
            blocking_threads=_THREADS,
            workers=workers,
            websockets=False,
            log_level=LogLevels.error,
            respawn_failed_workers=True,
            workers_kill_timeout=_SECONDS_TO_FINISH,
        )
        _stop_on_hang_up(server)
        message = f"Serving at http://{name}:{port}/ (Ctrl+C stops it)"
        Thread(target=_print_when_listening, args=(address, port, message), daemon=True).start()
        server.serve(target_loader=worker.load)


def _static_directory() -> tempfile.TemporaryDirectory[str]:
    """/tmp is the last resort, because systems clear it of files that have lain idle."""
    chosen = os.environ.get("RUNTIME_DIRECTORY") or os.environ.get("XDG_CACHE_HOME")
    with suppress(OSError, RuntimeError):  # There may be no home directory, or a read-only one.
        folder = Path(chosen or "~/.cache").expanduser()
        folder.mkdir(exist_ok=True)
        return tempfile.TemporaryDirectory(prefix="daily-interest-", dir=folder)
    return tempfile.TemporaryDirectory(prefix="daily-interest-")


def _stop_on_hang_up(server: MPServer) -> None:
    """Granian takes SIGHUP for a reload, so closing the terminal would leave it on the port."""
    if not hasattr(signal, "SIGHUP"):
        return
    is_under_nohup = signal.getsignal(signal.SIGHUP) == signal.SIG_IGN
    handler = signal.SIG_IGN if is_under_nohup else server.signal_handler_interrupt
    server.on_startup(lambda: signal.signal(signal.SIGHUP, handler))


def _print_when_listening(address: str, port: int, message: str) -> None:
    """The workers open the port themselves, once they have loaded the site."""
    while True:
        try:
            socket.create_connection((address, port), timeout=1).close()
        except OSError:
            time.sleep(0.05)
        else:
            print(message, flush=True)
            return


def _free_address(host: str, port: int) -> str:
    """Granian shares a port with any other Granian on it, so a busy one has to be noticed here."""
    try:
        found = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)
        family, _, _, _, address = min(found, key=lambda each: each[0] != socket.AF_INET)
        socket.create_server(address, family=family).close()
    except (OSError, UnicodeError) as error:
        if getattr(error, "errno", None) == errno.EADDRINUSE:
            message = (
                f"port {port} is in use. Stop what is using it, or choose another with --port."
            )
        else:
            message = f"cannot listen on {host} port {port} ({error}). Check --host and --port."
        raise ImproperlyConfigured(message) from None
    return str(address[0])
