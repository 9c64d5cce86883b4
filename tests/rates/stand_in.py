"""A server on loopback that stands in for every publisher, at the addresses of `--mirror`."""

import threading
from contextlib import contextmanager, suppress
from datetime import date, datetime, timedelta
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit

from tests.rates import publishers

BANK = "/www.bankofengland.co.uk/boeapps/database/_iadb-fromshowcolumns.asp"
ECB = "/data-api.ecb.europa.eu/service/data/FM/D.U2.EUR.4F.KR.MRR_FR.LEV"
H15 = "/www.federalreserve.gov/releases/h15/data/FRB_h15_xml.zip"
REGISTER = "/www.federalregister.gov/api/v1/documents.json"


class StandIn(ThreadingHTTPServer):
    """`mishaps` maps a path to a function of the request and its usual body, which replies."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), Request)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.last = date.today() - timedelta(1)
        self.mishaps, self.requests, self.closing = {}, [], threading.Event()

    def asked(self, path):
        return [each for each in self.requests if urlsplit(each.path).path == path]

    def usual_body(self, path, query):
        if path == BANK:
            first = datetime.strptime(query["Datefrom"], "%d/%b/%Y").date()
            return publishers.bank_of_england(first, self.last)
        if path == ECB:
            return publishers.ecb(date.fromisoformat(query["startPeriod"]), self.last)
        if path == REGISTER:
            return publishers.federal_register(query["conditions[term]"], self.last)
        return publishers.h15(self.last) if path == H15 else b""


class Request(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests.append(self)
        _, _, path, query, _ = urlsplit(self.path)
        body = self.server.usual_body(path, dict(parse_qsl(query)))
        with suppress(ConnectionError):
            self.server.mishaps.get(path, Request.reply)(self, body)

    def reply(self, body, status=200, **headers):
        self.send_response(status)
        for name, value in ({"Content-Length": len(body)} | headers).items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *arguments):
        pass


@contextmanager
def standing_in():
    with StandIn() as server:
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        try:
            yield server
        finally:
            server.closing.set()
            server.shutdown()
