"""A PDF uploaded and checked: a usual one, and the most expensive that the limits allow."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import date
from pathlib import Path
from random import Random
from statistics import median

from benchmarks.server import OURS, Server, serving
from tests.printed.lender import Layout, loan, printed
from tests.printed.pages import Text, as_pdf, swollen

_POLL_SECONDS = 0.002


def _statement(months: int, rows_a_page: int) -> bytes:
    account = loan(
        Random(0), months, is_split=False, start=date(1970, 1, 1), paid_off_in=3 * months
    )
    return as_pdf(printed(account, Layout(rows_a_page=rows_a_page)))


def _figures() -> bytes:
    """As many characters as are allowed, nearly all of them in dates and amounts."""
    line = "01/02/25  Opening balance  1.00  5%  2.00  Interest  3.00"
    return as_pdf([[Text(line, 20, 7 * at, size=5) for at in range(100)]] * 100)


@contextmanager
def _readers_megabytes(server: Server) -> Iterator[list[float]]:
    """The peak memory of the processes that a worker starts, sampled while they last."""
    peaks, is_over = [0.0], threading.Event()

    def children(pid: object) -> list[str]:
        tasks = Path(f"/proc/{pid}/task").glob("*/children")
        return [child for each in tasks for child in each.read_text().split()]

    def watch() -> None:
        while not is_over.wait(_POLL_SECONDS):
            with suppress(OSError, IndexError):
                for pid in (each for worker in children(server.pid) for each in children(worker)):
                    if b"pdf_process" in Path(f"/proc/{pid}/cmdline").read_bytes():
                        status = Path(f"/proc/{pid}/status").read_text()
                        peaks.append(int(status.split("VmHWM:")[1].split()[0]) * 1024 / 1e6)

    thread = threading.Thread(target=watch)
    thread.start()
    yield peaks
    is_over.set()
    thread.join()


def check() -> None:
    files = {
        "10 pages, 400 rows": (_statement(200, 40), 9),
        "100 pages, 1,200 rows": (_statement(594, 12), 3),
        "100 pages of figures": (_figures(), 3),
        "A page that unpacks to 300 MB": (swollen(), 3),
    }
    for name, (content, repeats) in files.items():
        with serving(OURS) as server:
            server.get("/check-statement/")
            replies = [server.post("/check-statement/", {}, content) for _ in range(repeats)]
            with _readers_megabytes(server) as peaks:
                server.post("/check-statement/", {}, content)
            outcome = "answered" if b'data-shows="answer"' in replies[0].body else "not answered"
            print(
                f"{name:32} {outcome:13} first {replies[0].seconds:.2f} s, "
                f"median {median(each.seconds for each in replies):.2f} s; "
                f"worker {server.megabytes():.0f} MB, reader {max(peaks):.0f} MB"
            )
