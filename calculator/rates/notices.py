"""Rates that are announced in one sentence of a Federal Register notice."""

import json
import re
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from typing import NamedTuple

from calculator.interest.series import Change, Series
from calculator.problems import Refusal
from calculator.rates.files import Download, download_of, read_percent
from calculator.reading.characters import quoted

_DATE = r"[A-Z][a-z]+ [0-9]{1,2}, [0-9]{4}"
# 4-7/8, 4 7/8, 4\7/8\ or 7/8. The parts must be apart: 47/8 could be either.
_FRACTION = re.compile(r"(?:([0-9]{1,2})(?=[- \\])[- ]?)?\\?([1-7])/([248])\\?")


class Notice(NamedTuple):
    published: date
    summary: str


@dataclass(frozen=True)
class Announcement:
    """A kind of notice. `sentence` captures the period's `first` day, any `last`, and `rate`."""

    title: str
    sentence: str

    def read(self, content: bytes, series: Series) -> Download:
        """The rates in a search's results. Any other wording is left to a person."""
        rates, remarks = [], []
        last_period = series.set_each.first_day(series.known_through)
        for notice in sorted(_notices(content, self.title)):
            if rate := self._rate(notice.summary, series):
                rates.append(rate)
                continue
            unread = (
                f"The notice of {notice.published} is not in the usual words: "
                f"{quoted(notice.summary, 600)} Import any new rate that it gives."
            )
            if notice.published > series.known_through:
                raise Refusal(unread)
            if notice.published >= last_period:
                remarks.append(f"{unread} It may instead correct the table.")
        if not rates:
            raise Refusal(f"It has no notice of {quoted(self.title)} that gives a rate.")
        # Where the table has the period, only its newest notice counts: it may correct another.
        known = {day: rate for day, rate in rates if day <= series.known_through}
        later = [each for each in rates if each.day > series.known_through]
        last_known = sorted(map(Change._make, known.items()))[-1:]
        return download_of([*last_known, *later], series)._replace(remarks=remarks)

    def _rate(self, summary: str, series: Series) -> Change | None:
        with suppress(ValueError):
            (found,) = re.finditer(self.sentence, " ".join(summary.split()))
            first, last = _day(found["first"]), found.groupdict().get("last")
            if last is None or _day(last) == series.set_each.last_day(first):
                return Change(first, read_percent(_as_decimal(found["rate"])))
        return None


PROMPT_PAYMENT = Announcement(
    "Prompt Payment Interest Rate",
    rf"^For the period beginning (?P<first>{_DATE}),? and ending on (?P<last>{_DATE}), the prompt "
    r"payment interest rate is (?P<rate>[-0-9./\\ ]{1,12}) per centum per annum\.$",
)
# Customs repeats the IRS's rates. Older notices give those for overpayments first.
IRS_UNDERPAYMENT = Announcement(
    "Quarterly IRS Interest Rates",
    rf"For the calendar quarter beginning (?P<first>{_DATE}), "
    r"(?:the interest rates? for overpayments will be [^.]{1,100} and )?"
    r"the interest rates? for underpayments will be (?P<rate>[0-9]{1,2}) percent "
    r"for both corporations and non-? ?corporations\.",
)


def _notices(content: bytes, title: str) -> list[Notice]:
    """The notices with this title. The search also finds others that mention it."""
    try:
        return [
            Notice(
                date.fromisoformat(each["publication_date"]),
                str(each["abstract"] or ""),
            )
            for each in json.loads(content)["results"]
            if each["title"].startswith(title)
        ]
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise Refusal("It is not a whole list of notices in the usual layout.") from None


def _day(text: str) -> date:
    return datetime.strptime(text, "%B %d, %Y").date()


def _as_decimal(text: str) -> str:
    if (found := _FRACTION.fullmatch(text)) and int(found[2]) < int(found[3]):
        return str(int(found[1] or 0) + Decimal(found[2]) / Decimal(found[3]))
    return text
