"""The most expensive requests that the limits allow, and some just past them."""

import io
import socket
import zipfile
from collections.abc import Iterator
from contextlib import ExitStack
from datetime import date, timedelta
from itertools import islice, product
from string import ascii_lowercase
from urllib.parse import urlsplit

from benchmarks import ledger, workbook
from benchmarks.server import OURS, serving
from calculator import limits

# Past this a worker's allocations fail, which would show as a 500.
_CAPPED = ["prlimit", f"--data={400 * 1024 * 1024}", *OURS]
_SLOW_UPLOADS = 50
_CENTURY = {"start": "1990-01-01", "end": "2090-01-01"}
_HARD = {
    "principal": "99999999999.99",
    "rate": "0.051234567891",  # Bare, so the page also works out the other reading.
    "basis": "act-act",
    **_CENTURY,
}
_FORMATS = {
    "OFX": (
        "<OFX>",
        "<STMTTRN><TRNTYPE>CREDIT<DTPOSTED>19950312<TRNAMT>4.50<NAME>Shop\n",
        "</OFX>",
    ),
    "QIF": ("!Type:Bank\n", "D3/13/1995\nT4.50\nPShop\n^\n", ""),
    "MT940": (":20:A\n:60F:C950301EUR0,\n", ":61:950312C4,50NTRFNONREF\n:86:Shop\n", ""),
    "CAMT": (
        "<Document><BkToCstmrStmt><Stmt>",
        "<Ntry><Amt>4.5</Amt><CdtDbtInd>CRDT</CdtDbtInd><ValDt><Dt>1995-03-12</Dt></ValDt></Ntry>",
        "</Stmt></BkToCstmrStmt></Document>",
    ),
    "HTML": ("<table>", "<tr><td>1995-03-12</td><td>Shop</td><td>4.50</td></tr>", "</table>"),
}

Case = tuple[str, str, dict[str, str], bytes | None]


def _workbook(rows: list[ledger.Entry], stray: tuple[int, int] | None = None) -> bytes:
    return workbook.as_workbook(workbook.typed_rows(rows), stray)


def _swollen(megabytes: int) -> bytes:
    output, original = io.BytesIO(), zipfile.ZipFile(io.BytesIO(_workbook(ledger.entries(2))))
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as archive:
        for name in original.namelist():
            padding = b"<si><t>x</t></si>" * (megabytes * 1_000_000 // 17)
            archive.writestr(name, original.read(name).replace(b"</sst>", padding + b"</sst>"))
    return output.getvalue()


def _noisy(number: int, days: int) -> str:
    """Near 5% on a balance that starts at 100,000, but by no one method, so that all are tried."""
    cents = (1370 + number // 5 + number * 7 % 13) * days
    return f"{cents // 100}.{cents % 100:02}"


def _claims() -> Iterator[Case]:
    """As many changes of rate as the limit on rows allows, with daily compounding."""
    first = date(2002, 6, 1)
    debts = [f"{first + timedelta(n)},debt,99999.99,INV-{n}" for n in range(limits.MAX_DEBTS)]
    payments = [
        f"{first + timedelta(4 * n)},payment,12.34,{'word 1 ' * 70}{n}"
        for n in range(limits.MAX_CLAIM_ENTRIES - limits.MAX_DEBTS)
    ]
    claim = {"law": "us-irs", "end": "2026-06-01", "entries": "\n".join(debts + payments)}
    for wanted in ("html", "json", "document"):
        yield f"The largest claim, {wanted}", "claim", {**claim, "format": wanted}, None
    fewer = "\n".join(debts[:90] + payments)
    yield "A claim's longest workbook", "claim", {**claim, "entries": fewer, "format": "xlsx"}, None
    invoices = "Invoice,Client,Due date,Total,Balance\n" + "".join(
        f"{n},C{n % 200},2025-01-31,100.00,{0 if n % 50 else 9}\n"
        for n in range(limits.MAX_ENTRIES - 1)
    )
    every = {"law": "us-irs", "end": "2026-06-01", "account": "all", "format": "json"}
    yield "Upload 20,000 invoices", "claim", every, invoices.encode()


def _cases() -> Iterator[Case]:
    most = ledger.entries(limits.MAX_ENTRIES, years=100)
    noted = "\n".join(f"{day:%d %b %Y};{kind};$ {amount};{'n' * 60}" for day, kind, amount in most)
    full = {**_HARD, "entries": noted, "compounding": "daily", "round_at": "end"}
    in_workbook = ledger.as_text(ledger.entries(limits.MAX_WORKBOOK_ROWS - 2, years=100))
    daily = {**_HARD, "deposit": "12.34", "deposit_every": "day", "rate_is": "apy"}
    weekly = {**_HARD, "payments": "5217", "frequency": "weekly", "days_late": "1", "extra": "1"}
    rates = "\n".join(f"{ledger.START + timedelta(n)},rate,5.{n:012}%" for n in range(20_000))
    yield (
        "Solve for a 100-year term",
        "daily-interest",
        {**_HARD, "solve": "term", "interest": "510000000000"},
        None,
    )
    yield "Check 100 years", "check-interest", {**_HARD, "quoted": "1"}, None
    yield "Day count of 100 years", "day-count", _CENTURY, None
    yield (
        "Convert an APY",
        "convert",
        {"value": "9999.123456789012", "from": "apy", "to": "bp"},
        None,
    )
    for wanted in ("html", "json"):
        yield (
            f"Daily deposits for 100 years, {wanted}",
            "compound-interest",
            {**daily, "format": wanted},
            None,
        )
        yield (
            f"5,217 weekly payments, {wanted}",
            "loan-schedule",
            {**weekly, "format": wanted},
            None,
        )
    yield "Daily deposits, all rows", "compound-interest", {**daily, "page": "all"}, None
    yield (
        "4,990 weekly payments, xlsx",
        "loan-schedule",
        {**weekly, "payments": "4990", "format": "xlsx"},
        None,
    )
    for wanted in ("html", "json", "csv", "xlsx"):
        yield f"20,000 entries, {wanted}", "ledger", {**full, "format": wanted}, None
    yield "20,000 entries, document", "ledger", {**full, "format": "document"}, None
    yield "20,000 entries, all rows", "ledger", {**full, "page": "all"}, None
    yield "20,000 rate changes", "ledger", {**full, "entries": rates}, None
    yield "20,000 card entries", "credit-card", full, None
    yield (
        "The longest workbook export",
        "ledger",
        {**_HARD, "entries": in_workbook, "format": "xlsx"},
        None,
    )
    repeats = (
        f"{_CENTURY['start']},{each},,weekly" for each in ("advance,2.50", "payment,1.25", "fee,1")
    )
    tiered = {
        **_HARD,
        "rate": "",
        "rate_is": "apy",
        "tiers": ";".join(f"{n * 1_000}:5.{n:012}%" for n in range(limits.MAX_TIERS)),
        "compounding": "daily",
        "round_at": "day",
        "entries": "\n".join(repeats),
    }
    for wanted in ("html", "json", "csv"):
        yield f"Weekly repeats and 20 tiers, {wanted}", "ledger", {**tiered, "format": wanted}, None
    yield "Daily deposits and 20 tiers", "compound-interest", daily | tiered, None
    yields = "\n".join(rates.splitlines()[: limits.MAX_YIELDS] * 20)
    yield "20,000 changes of AER", "ledger", {**full, "entries": yields, "rate_is": "apy"}, None
    yield (
        "5,217 payments on actual days",
        "loan-schedule",
        {**weekly, "payment_by": "actual-days", "currency": "GBP"},
        None,
    )
    yield (
        "20,000 card entries, with cash",
        "credit-card",
        {**full, "cash_principal": "9", "cash_rate": "9%", "grace": "on"},
        None,
    )
    for gap in (1, 390):
        days = (ledger.START + timedelta(n + 1) for n in range(limits.MAX_CHECKED_ENTRIES))
        rows = (
            f"{day},interest,{_noisy(n, gap)}"
            if (n + 1) % gap == 0
            else f"{day},advance,1.{n % 100:02}"
            for n, day in enumerate(days)
        )
        unexplained = {
            "principal": "100000",
            "rate": "5%",
            "start": str(ledger.START),
            "entries": "\n".join(rows),
        }
        yield f"Check 5,000 rows, a figure in {gap}", "check-statement", unexplained, None
    yield from _claims()
    as_json = {**_HARD, "format": "json"}
    yield "Upload 20,000 rows of xlsx", "ledger", as_json, _workbook(most)
    yield "Upload a far-off cell", "ledger", as_json, _workbook(most[:5], (1_048_575, 16_383))
    yield "Upload 49 MB unpacked", "ledger", as_json, _swollen(49)
    yield "Upload 200 MB unpacked", "ledger", as_json, _swollen(200)
    yield "Upload 2 MB of commas", "ledger", as_json, (b"," * 99 + b"\n") * 20_000
    yield "Upload 2 MB of one-letter cells", "ledger", as_json, (b"x," * 49 + b"x\n") * 20_000
    words = ("".join(each) for each in product(ascii_lowercase, repeat=4))
    wordy = "".join(f"1995-03-12,-4.50,{','.join(islice(words, 16))}\n" for _ in range(20_000))
    yield "Upload 2 MB of different words", "ledger", as_json, wordy.encode()
    for name, (head, line, foot) in _FORMATS.items():
        count = min(limits.MAX_ENTRIES, 2_000_000 // len(line))
        yield (
            f"Upload {count:,} entries as {name}",
            "ledger",
            as_json,
            (head + line * count + foot).encode(),
        )
    yield "Upload 3 MB", "ledger", as_json, b"x" * 3_000_000


def most_expensive() -> None:
    for name, slug, fields, file in _cases():
        with serving(_CAPPED) as server:
            server.get(f"/{slug}/")
            reply = server.post(f"/{slug}/", fields, file)
            is_refused = reply.status != 200 or b'class="problems"' in reply.body
            outcome = f"refused ({reply.status})" if is_refused else "answered"
            print(f"{name:40} {outcome:14} {reply.seconds:5.2f} s {server.megabytes():4.0f} MB")


def oversized_and_slow() -> None:
    with serving(_CAPPED) as server, ExitStack() as connections:
        port = urlsplit(server.url).port

        def begin_upload(length: int) -> socket.socket:
            connection = connections.enter_context(
                socket.create_connection(("127.0.0.1", port), 10)
            )
            connection.sendall(
                f"POST /ledger/ HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Length: {length}\r\n"
                "Content-Type: application/x-www-form-urlencoded\r\n\r\nentries=".encode()
            )
            return connection

        print(f"A body of 10 GB: {begin_upload(10**10).recv(12).decode()}")
        for size in (60_000, 100_000):
            status = server.get(f"/daily-interest/?format=json&rate={'9' * size}").status
            print(f"An address of {size:,} characters: {status}")
        alone = min(server.get("/daily-interest/").seconds for _ in range(5))
        for _ in range(_SLOW_UPLOADS):
            begin_upload(1_000_000)
        beside = max(server.get("/daily-interest/").seconds for _ in range(5))
        print(
            f"A page takes {alone * 1000:.0f} ms alone, and at worst {beside * 1000:.0f} ms beside "
            f"{_SLOW_UPLOADS} stalled uploads; {server.megabytes():.0f} MB"
        )
