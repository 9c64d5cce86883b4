"""Where each table's newer rows are fetched from. FRED is absent because its terms forbid it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import timedelta
from urllib.parse import urlencode

from calculator.interest.series import Series
from calculator.problems import Refusal
from calculator.rates import h15, notices
from calculator.rates.files import Download, read_download
from calculator.rates.importing import OVERLAP
from calculator.reading.characters import quoted

Reader = Callable[[bytes, Series], Download]

# Easter leaves five days without a row, which is itself a day late, and a daily run adds one.
_USUAL_LAG = timedelta(7)


@dataclass(frozen=True)
class Feed:
    """A publisher's feed. `{since}` in its address is the first day to ask for."""

    name: str
    address: str
    reader: Reader
    lag: timedelta = _USUAL_LAG  # How far behind a table may be when nothing is wrong.

    def url(self, series: Series) -> str:
        """The address of the rows that follow the table, with an overlap to check them by."""
        return self.address.format(since=series.known_through - OVERLAP)

    def read(self, content: bytes, series: Series) -> Download:
        if not content.strip():
            raise Refusal("The reply is empty.")
        if b"<html" in content[:1000].lower():
            raise Refusal("The reply is a web page, most likely one that reports an error.")
        return self.reader(content, series)


def _daily_csv(*headings: str) -> Reader:
    def read(content: bytes, series: Series) -> Download:
        first_line = content.decode("utf-8-sig", "replace").partition("\n")[0].strip()
        if not {each.strip('"') for each in first_line.split(",")}.issuperset(headings):
            raise Refusal(f"The reply has another layout, which begins {quoted(first_line, 200)}.")
        if not content.endswith(b"\n"):  # 4.25 may have been cut to 4.2.
            raise Refusal("The reply stops in the middle of a line.")
        return read_download(content, series)._replace(lists_changes=False)

    return read


def _federal_register(announcement: notices.Announcement) -> Feed:
    search = {
        "conditions[term]": f'"{announcement.title}"',
        "order": "newest",
        "fields[]": ["title", "abstract", "publication_date"],
    }
    address = f"https://www.federalregister.gov/api/v1/documents.json?{urlencode(search, True)}"
    # A notice is often three or four weeks into its period.
    return Feed("the Federal Register", address, announcement.read, timedelta(30))


_H15 = (
    "the Federal Reserve’s H.15 release",
    "https://www.federalreserve.gov/releases/h15/data/FRB_h15_xml.zip",
)

FEEDS: Mapping[str, Feed] = {
    "uk-bank-rate": Feed(
        "the Bank of England’s database",
        "https://www.bankofengland.co.uk/boeapps/database/_iadb-fromshowcolumns.asp?csv.x=yes"
        "&Datefrom={since:%d/%b/%Y}&Dateto=now&SeriesCodes=IUDBEDR&CSVF=TN&UsingCodes=Y&VPD=Y&VFD=N",
        _daily_csv("DATE", "IUDBEDR"),
    ),
    # The daily series, and not the list of changes, shows how far the rate is known.
    "ecb-mro": Feed(
        "the ECB’s data portal",
        "https://data-api.ecb.europa.eu/service/data/FM/D.U2.EUR.4F.KR.MRR_FR.LEV"
        "?format=csvdata&detail=dataonly&startPeriod={since}",
        _daily_csv("TIME_PERIOD", "OBS_VALUE"),
    ),
    "us-prime": Feed(*_H15, h15.read_prime),
    "us-federal-post-judgment": Feed(*_H15, h15.read_weekly_yield),
    "us-prompt-payment": _federal_register(notices.PROMPT_PAYMENT),
    "us-irs-underpayment": _federal_register(notices.IRS_UNDERPAYMENT),
}
