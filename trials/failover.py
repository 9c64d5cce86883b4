"""Two replicas behind real nginx: stopping one under load must fail no GET."""

import argparse
import os
import signal
import time
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import ExitStack, suppress
from pathlib import Path

from trials import proxy_checks
from trials.load import Load, load
from trials.nginx import Proxy, nginx
from trials.processes import (
    LOOPBACK,
    Process,
    eventually,
    free_ports,
    is_healthy,
    is_listening,
    program,
    require,
    run,
    site,
    site_log,
)
from trials.report import Report, trial

PUBLIC_URL = "https://interest.example"
# All the load comes from one address, which the shipped rate would refuse.
LOAD_RATE = "rate=100000r/s"
REQUESTS_EACH_SIDE = 200

Stop = Callable[[Process, int], bool]


def _terminate(replica: Process, port: int) -> bool:
    replica.terminate()
    return replica.wait(15) == 0 and not is_listening(port)


def _kill_all(replica: Process, port: int) -> bool:
    with suppress(ProcessLookupError):
        os.killpg(replica.pid, signal.SIGKILL)
    return eventually(lambda: not is_listening(port))


def _kill_worker(replica: Process, port: int) -> bool:
    workers = run("pgrep", "--parent", str(replica.pid)).split()
    for worker in workers:
        os.kill(int(worker), signal.SIGKILL)
    eventually(lambda: not any(Path("/proc", worker).exists() for worker in workers))
    return eventually(lambda: is_healthy(port))


def _kill_parent(replica: Process, port: int) -> bool:
    """The worker outlives its parent for a moment; do as systemd does and kill what is left."""
    replica.kill()
    time.sleep(1)
    return _kill_all(replica, port)


STOPS: dict[str, Stop] = {
    "SIGTERM": _terminate,
    "SIGKILL to parent and worker": _kill_all,
    "SIGKILL to the worker, which is replaced": _kill_worker,
    "SIGKILL to the parent, then to what is left": _kill_parent,
}


def _carry_on(traffic: Load) -> bool:
    target = traffic.count + REQUESTS_EACH_SIDE
    return eventually(lambda: traffic.count >= target)


def _stop_under_load(report: Report, proxy: Proxy, name: str, replica: Process, port: int) -> None:
    logged = proxy.access_log.stat().st_size
    with load(proxy, f"marker={proxy_checks.MARKER}") as traffic:
        took_effect = _carry_on(traffic) and STOPS[name](replica, port) and _carry_on(traffic)
    log = proxy.access_log.read_bytes()[logged:].decode()
    # Unless this replica both answered and was passed over, nothing was shown.
    answered, retried = (log.count(f'"{LOOPBACK}:{port}{end}') for end in '",')
    failures = dict(Counter(traffic.failures)) or 0
    report.check(
        f"{name}: no GET fails",
        took_effect and answered > 0 and retried > 0 and not failures and not traffic.ran_out,
        f"{traffic.count:,} sent, {retried} retried by nginx, {failures} failed, "
        f"slowest {max(traffic.seconds):.2f} s",
    )
    if failures:
        # The logs go with the temporary directory.
        print(site_log(proxy.directory.parent, port).read_text()[-3000:])


def _failover(report: Report, directory: Path, ports: Sequence[int], rounds: int) -> None:
    with ExitStack() as stack:
        lives = {port: stack.enter_context(ExitStack()) for port in ports}

        def restart(port: int) -> Process:
            lives[port].close()
            return lives[port].enter_context(site(directory, port, PUBLIC_URL=PUBLIC_URL))

        replicas = {port: restart(port) for port in ports}
        proxy = stack.enter_context(nginx(directory / "under-load", ports, LOAD_RATE))
        proxy_checks.addresses(report, proxy, PUBLIC_URL, "PUBLIC_URL")
        # In turn, as in an upgrade: each stop relies on the replica that has only just come back.
        for turn, name in enumerate([*STOPS] * rounds):
            port = ports[turn % 2]
            _stop_under_load(report, proxy, name, replicas[port], port)
            replicas[port] = restart(port)


def _limits(report: Report, directory: Path, ports: Sequence[int]) -> None:
    with nginx(directory / "as-shipped", ports) as proxy:
        proxy_checks.no_replica(report, proxy)
        with ExitStack() as stack:
            for port in ports:
                stack.enter_context(site(directory, port, TRUSTED_PROXIES=LOOPBACK))
            proxy_checks.addresses(report, proxy, proxy.origin, "only TRUSTED_PROXIES")
            proxy_checks.redirect(report, proxy)
            proxy_checks.long_link(report, proxy)
            proxy_checks.bodies(report, proxy)
            proxy_checks.pdf_bodies(report, proxy)
            proxy_checks.slow_uploads(report, proxy)
            proxy_checks.provoke_errors(report, proxy)
            proxy_checks.rate_limit(report, proxy)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m trials.failover", description=__doc__)
    parser.add_argument("--rounds", type=int, default=1, help="times to repeat the stops, to 50")
    rounds = parser.parse_args().rounds
    if not 1 <= rounds <= 50:
        parser.error("--rounds must be from 1 to 50")
    require({"nginx": program("nginx"), "openssl": program("openssl"), "procps": program("pgrep")})
    with trial() as (report, directory):
        ports = free_ports(2)
        _failover(report, directory, ports, rounds)
        _limits(report, directory, ports)
        proxy_checks.logs(report, directory)


if __name__ == "__main__":
    main()
