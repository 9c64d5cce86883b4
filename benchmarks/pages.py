"""Requests a second for ordinary pages, beside the yardsticks."""

import re
import subprocess
from pathlib import Path
from statistics import median

from benchmarks.server import OURS, STOCK, Server, serving

_SECONDS = 2
_ROUNDS = 10
_LONG_RUN = 50_000
_SCRIPT = Path(__file__).with_name("figures.lua")


def _load(server: Server, path: str, *options: str, seconds: int = _SECONDS) -> tuple[float, int]:
    """Requests a second, and how many there were."""
    command = ["wrk", "-t1", "-c4", f"-d{seconds}s", "-s", str(_SCRIPT), *options]
    report = subprocess.check_output([*command, server.url + path], text=True)
    found = re.search(r"(\d+) requests in.*Requests/sec:\s+([\d.]+)", report, re.DOTALL)
    if found is None or "Non-2xx" in report or "Socket errors" in report:
        raise RuntimeError(report)
    return float(found[2]), int(found[1])


def throughput() -> None:
    with serving(OURS) as ours, serving(STOCK) as stock:
        cases = {
            "Stock crispy-bootstrap5 page": (stock, "/stock/"),
            "/daily-interest/, the full page": (ours, "/daily-interest/"),
            "The same, compressed": (ours, "/daily-interest/", "-H", "Accept-Encoding: gzip"),
            "/daily-interest/ as JSON": (ours, "/daily-interest/?format=json"),
            "Empty Django view": (stock, "/healthz"),
        }
        # Interleaved, so that a busy spell on the machine falls on every case alike.
        rounds = [{name: _load(*case)[0] for name, case in cases.items()} for _ in range(_ROUNDS)]
        rates = {name: median(each[name] for each in rounds) for name in cases}
        for name, rate in rates.items():
            print(
                f"{name:36} {rate:7.0f} a second {rate / next(iter(rates.values())):6.2f} × stock"
            )
        print(f"Peak memory: ours {ours.megabytes():.0f} MB, stock {stock.megabytes():.0f} MB")


def growth() -> None:
    with serving(OURS) as server:
        _load(server, "/daily-interest/", seconds=10)
        sizes, served = [server.megabytes("VmRSS")], 0
        for _ in range(60):
            served += _load(server, "/daily-interest/", seconds=10)[1]
            sizes.append(server.megabytes("VmRSS"))
            if served >= _LONG_RUN:
                break
        print(f"Megabytes over {served:,} requests:", *(f"{size:.1f}" for size in sizes))


def check_interest() -> None:
    with serving(OURS) as server:
        for name, period in (("a term", "term=50"), ("dates", "start=2024-01-31&end=2024-07-31")):
            replies = [
                server.get(f"/check-interest/?principal={1000 + n}&rate=8.5&{period}&quoted=11.50")
                for n in range(31)
            ]
            if any(reply.status != 200 for reply in replies):
                raise RuntimeError("The page failed")
            typical = median(reply.seconds for reply in replies) * 1000
            print(f"/check-interest/ with {name}: {typical:.0f} ms")
        print(f"Peak memory: {server.megabytes():.0f} MB")
