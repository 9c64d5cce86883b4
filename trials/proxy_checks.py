"""What deploy/nginx.conf promises besides failover: addresses, limits and discretion."""

import json
import re
import time
from contextlib import ExitStack, closing
from decimal import Decimal
from html import unescape
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlencode

from calculator import limits
from trials.nginx import FORM, NAME, Proxy, exchange
from trials.report import Report

# Too long to turn up by chance as a port, a size or a process id.
MARKER = "918273645"
_FIGURES = f"principal={MARKER}&rate=5&term=30"
_PAGE = f"/daily-interest/?{_FIGURES}"
_LEDGER = f"/ledger/?principal={MARKER}&rate=5&start=2025-01-01&end=2025-12-31"


def redirect(report: Report, proxy: Proxy) -> None:
    with closing(HTTPConnection(NAME, proxy.http_port, timeout=30)) as connection:
        connection.request("GET", _PAGE)
        reply = connection.getresponse()
    holds = (reply.status, reply.headers["Location"]) == (308, proxy.origin + _PAGE)
    report.check("HTTP is redirected to HTTPS with its query", holds, reply.status)


def addresses(report: Report, proxy: Proxy, origin: str, setting: str) -> None:
    page = proxy.ask(_PAGE).text
    canonical = _found(r'rel="canonical" href="([^"]+)"', page)
    report.equal(f"with {setting}, the canonical address", canonical, f"{origin}/daily-interest/")
    report.check(
        f"with {setting}, oEmbed's link and its widget begin {origin}",
        _widget_address(proxy, page, origin) == f"{origin}/embed{_PAGE}",
    )


def _found(pattern: str, markup: str) -> str:
    match = re.search(pattern, markup)
    return unescape(match[1]) if match else ""


def _widget_address(proxy: Proxy, page: str, origin: str) -> str:
    endpoint = _found(r'json\+oembed" href="([^"]+)"', page)
    if not endpoint.startswith(f"{origin}/oembed/"):
        return ""
    reply = proxy.ask(endpoint.removeprefix(origin))
    return _found(r'src="([^"]+)"', json.loads(reply.text)["html"]) if reply.status == 200 else ""


def long_link(report: Report, proxy: Proxy) -> None:
    row = "2025-06-01,payment,1.00,Note"
    link = f"{_LEDGER}&entries={row}"
    while len(link) < limits.MAX_ADDRESS_LENGTH - 100:
        link += f"%0A{row}"
    link = link.ljust(limits.MAX_ADDRESS_LENGTH, "s")
    page = proxy.ask(link, headers={"Referer": proxy.origin + link})
    posted = proxy.ask("/ledger/?format=json", link.partition("?")[2])
    payoff = Decimal(json.loads(posted.text)["results"]["payoff"])
    report.check(
        f"a link of {len(link):,} characters is answered, with as long a Referer",
        page.status == 200 and f"${payoff:,}<" in page.text,
        page.status,
    )
    moved = proxy.ask(link.replace("/?", "?"))
    report.check(
        "without its slash it is redirected whole", moved.headers["Location"] == link, moved.status
    )
    widget = _widget_address(proxy, page.text, proxy.origin)
    report.check("oEmbed takes it", len(widget) > len(link), f"{len(widget):,} characters back")


def bodies(report: Report, proxy: Proxy) -> None:
    before = proxy.spill_times()
    largest = f"{_FIGURES}&unused=".ljust(limits.MAX_BODY_BYTES, "x")
    reply = proxy.ask("/daily-interest/", largest)
    report.equal(f"a body of {len(largest):,} bytes is answered", reply.status, 200)
    rows = "\n".join(["2025-06-01,payment,1.00"] * 5_000)
    reply = proxy.ask(_LEDGER, urlencode({"entries": rows, "format": "json"}))
    report.equal(f"a reply of {len(reply.text):,} characters is passed on", reply.status, 200)
    report.check("nginx made no temporary file for either", proxy.spill_times() == before)
    reply = proxy.ask(_PAGE, largest + "x")
    seen = reply.status, reply.headers["Access-Control-Allow-Origin"]
    report.equal("one byte more is refused, in a way a widget can read", seen, (413, "*"))


def pdf_bodies(report: Report, proxy: Proxy) -> None:
    before, multipart = proxy.spill_times(), {"Content-Type": "multipart/form-data; boundary=b"}
    head = '--b\r\nContent-Disposition: form-data; name="file"; filename="a.pdf"\r\n\r\n'
    body = f"{head}{'%PDF-1.7'.ljust(limits.MAX_PDF_BYTES)}\r\n--b--\r\n"
    reply = proxy.ask("/check-statement/?format=json", body, multipart)
    report.check("a PDF of 10 MB reaches its reader", "PDF is damaged" in reply.text, reply.status)
    report.check("nginx made no temporary file for it", proxy.spill_times() == before)
    report.equal(
        "a page that takes no PDF refuses it", proxy.ask("/payoff/", body, multipart).status, 413
    )


def slow_uploads(report: Report, proxy: Proxy) -> None:
    with ExitStack() as stack:
        uploads = [stack.enter_context(closing(proxy.connect())) for _ in range(8)]
        for upload in uploads:
            length = {"Content-Length": str(len(_FIGURES) + 1)}
            upload.request("POST", "/embed/daily-interest/", _FIGURES, FORM | length)
        time.sleep(0.5)
        seen = proxy.ask(_PAGE).status, proxy.ask(_PAGE, _FIGURES).status
        report.equal("beside eight unfinished uploads, a GET and a ninth upload", seen, (200, 429))
    time.sleep(0.5)
    lines = re.findall(r'POST "/embed/daily-interest/".*', proxy.access_log.read_text())
    unsent = sum(line.endswith('"-" "-"') for line in lines)
    report.equal("none of the eight reached a replica", unsent, 8)


def rate_limit(report: Report, proxy: Proxy) -> None:
    with closing(proxy.connect()) as connection:
        # For longer than the burst alone would cover.
        typing = set()
        for _ in range(135):
            typing.add(exchange(connection, f"{_PAGE}&partial=1").status)
            time.sleep(0.2)
        report.equal("135 refreshes at a typist's fastest pace are answered", typing, {200})
        flood = [exchange(connection, f"/healthz?{_FIGURES}") for _ in range(200)]
    refused = [reply for reply in flood if reply.status == 429]
    report.check(
        "a flood gets 429, in a way a widget can read",
        bool(refused) and refused[0].headers["Access-Control-Allow-Origin"] == "*",
        f"{len(refused)} of {len(flood)}",
    )


def provoke_errors(report: Report, proxy: Proxy) -> None:
    """Errors are where a server is most likely to quote a request in its log."""
    referer = {"Referer": proxy.origin + _PAGE}
    seen = [
        proxy.ask(f"/missing/?{_FIGURES}", headers=referer).status,
        proxy.ask(_PAGE, _FIGURES, referer | {"Content-Type": "text/plain"}).status,
        proxy.ask(_PAGE, headers=referer | {"Host": "wrong.example"}).status,
        proxy.ask(_PAGE + "0" * 40_000, headers=referer).status,
    ]
    report.equal("a wrong path, body, host and length are refused", seen, [404, 400, 400, 414])


def no_replica(report: Report, proxy: Proxy) -> None:
    report.equal("with both replicas stopped, nginx answers", proxy.ask(_PAGE).status, 502)


def logs(report: Report, directory: Path) -> None:
    texts = {path: path.read_text(errors="replace") for path in directory.rglob("*.log")}
    lines = sum(text.count("\n") for text in texts.values())
    leaks = [str(path.relative_to(directory)) for path, text in texts.items() if MARKER in text]
    report.check(
        "the figure sent in queries, bodies and referrers is in no log",
        lines > 0 and not leaks,
        leaks or f"{lines:,} lines in {len(texts)} files",
    )
