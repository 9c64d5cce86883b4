"""A long workbook uploaded and answered, beside openpyxl doing nothing but read it."""

import io
import time
from collections.abc import Iterable, Iterator
from decimal import Decimal
from statistics import median

import openpyxl
import xlsxwriter

from benchmarks import ledger
from benchmarks.server import OURS, serving
from calculator import limits

_REPEATS = 11
_PAUSE = 0.4


def as_workbook(rows: Iterable[list[object]], stray: tuple[int, int] | None = None) -> bytes:
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True, "default_date_format": "d/m/yy"}) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)
        if stray:
            sheet.write(*stray, "stray")
    return output.getvalue()


def typed_rows(entries: list[ledger.Entry]) -> Iterator[list[object]]:
    for number, (day, kind, amount) in enumerate(entries):
        yield [day, kind, float(amount), f"Note {number}", number]


def bank_rows(entries: list[ledger.Entry]) -> Iterator[list[object]]:
    yield ["Date", "Description", "Reference", "Amount", "Balance"]
    balance = Decimal(ledger.FIELDS["principal"])
    for number, (day, kind, amount) in enumerate(entries):
        signed = Decimal(amount) * (1 if kind == "advance" else -1)
        balance += signed
        yield [day, f"Transfer {number}", number, float(signed), float(balance)]


def _openpyxl_seconds(content: bytes) -> float:
    """In its quickest mode."""
    began = time.perf_counter()
    book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
    list(book.active.iter_rows(values_only=True))
    return time.perf_counter() - began


def compare() -> None:
    entries = ledger.entries(limits.MAX_ENTRIES)
    for name, rows in (("Typed entries", typed_rows), ("A bank's, with balances", bank_rows)):
        content = as_workbook(rows(entries))
        for wanted in ("html", "json"):
            with serving(OURS) as server:
                rounds = []
                for _ in range(_REPEATS):
                    reply = server.post("/ledger/", {**ledger.FIELDS, "format": wanted}, content)
                    if reply.status != 200 or b'class="problems"' in reply.body:
                        raise RuntimeError(reply.body[:500])
                    time.sleep(_PAUSE)  # The worker is still freeing its memory.
                    rounds.append((reply.seconds, _openpyxl_seconds(content)))
                ours, theirs = map(median, zip(*rounds, strict=True))
                ratio = median(one / other for one, other in rounds)
                print(
                    f"{name}, {wanted}: {ours:.2f} s, {ratio:.2f} of openpyxl's "
                    f"{theirs:.2f} s; {server.megabytes():.0f} MB"
                )
