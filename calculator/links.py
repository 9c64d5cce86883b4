"""The site's own addresses, most of which hold a visitor's figures."""

import re
from collections.abc import Mapping
from datetime import date
from typing import NamedTuple
from urllib.parse import quote_plus

from calculator import limits
from calculator.interest.series import Series
from calculator.reading.saved import LINE_END_IN_LINKS

RATES_PATH = "/rates/"
_LINE_END = re.compile(r"\r\n?|\n")
_IS_SAFE = re.compile(r"[A-Za-z0-9.,-]*").fullmatch


Fields = Mapping[str, str]  # The text of each field in an address, by name.


class Link(NamedTuple):
    text: str
    url: str


def query(fields: Mapping[str, str]) -> str:
    return "&".join(
        f"{name}={text if _IS_SAFE(text) else _encoded(name, text)}"
        for name, text in fields.items()
        if text
    )


def _encoded(name: str, text: str) -> str:
    return quote_plus(_LINE_END.sub(LINE_END_IN_LINKS, text) if name == "entries" else text, ",")


def address(path: str, fields: Mapping[str, str]) -> str:
    return f"{path}?{text}" if (text := query(fields)) else path


def address_if_it_fits(path: str, fields: Mapping[str, str]) -> str:
    """The address, or nothing if it is longer than servers can be relied on to take."""
    # Checked before encoding too, which would be slow for a long ledger.
    if sum(map(len, fields.values())) > limits.MAX_ADDRESS_LENGTH:
        return ""
    url = address(path, fields)
    return url if len(url) <= limits.MAX_ADDRESS_LENGTH else ""


def rate_path(series: Series, row: date | None = None) -> str:
    """The page of an official rate, or one row on it."""
    return f"{RATES_PATH}{series.key}/" + (f"#from-{row}" if row else "")
