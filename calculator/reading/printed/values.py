"""Finding the dates, amounts and percentages in a printed line."""

import re
from collections.abc import Iterator
from decimal import Decimal
from functools import cache
from typing import NamedTuple

from calculator.reading.dates import TypedDate, find_date, month_numbers
from calculator.reading.printed.lines import PrintedLine, Snippet, blanked
from calculator.reading.symbols import currency_symbols, symbol_key
from calculator.reading.tables import vocabulary

# Months are known in these languages even when the visitor's region is another.
_LANGUAGES = ("de-DE", "fr-FR", "nl-NL", "es-ES", "it-IT")
_MOST_NUMBERS = 24  # A line with more is of a chart or a calendar.
_NUMBERS = re.compile(r"[0-9][^\s]*")
_SYMBOL = r"[A-Z]{0,2}\$|[£€₹]|Rs\.?|EUR|GBP|USD|CHF|AUD|CAD|NZD|SGD|INR|ZAR"
_MONEY = re.compile(
    rf"(?<![\w.,/%])(?P<sign>[-+(] ?)?(?:(?P<symbol>{_SYMBOL}) ?(?P<inner>[-+(] ?)?)?"
    r"(?P<number>(?:[0-9]{1,3}(?:[,'][0-9]{2,3}){0,4}[,'][0-9]{3}|[0-9]{0,13})\.[0-9]{2}"
    r"|(?:[0-9]{1,3}(?:[. ][0-9]{3}){1,4}|[0-9]{1,13}),[0-9]{2}"
    r"|(?:(?<![^\t])|(?<=[$£€]))[0-9]{1,3}(?: [0-9]{3}){1,4}\.[0-9]{2}"
    r"|(?<=[$£€])[0-9]{1,3}(?:,[0-9]{3}){1,3})"
    rf"(?![0-9/]|[.,][0-9]| ?%)(?: ?(?P<after>{_SYMBOL})(?! ?[0-9]))?\)?"
    r"(?P<marker>[-+]| [-+](?=\t|$)|[ \t]?(?i:cr|dr|db|od|af|bij)\b|[ \t]?[SHCD](?=\t|$))?(?!\w)"
)
_WHOLE = re.compile(
    rf"(?<![^\t])(?P<sign>[-+(])?(?:(?P<symbol>{_SYMBOL}) ?)?(?P<inner>)(?P<after>)"
    r"(?P<number>[0-9]{1,3}(?:,[0-9]{2,3}){0,3},[0-9]{3}"
    r"|[0-9]{1,9})\)?(?P<marker> ?[CD][Rr])?(?![^\t])"
)
_PERCENT = re.compile(
    r"(?<![\w.,])([0-9]{1,2}(?:[.,][0-9]{1,6})?) ?%"
    r"|(?i:(?<=\bint rate\s)|(?<=interest rate\s))([0-9]{1,2}\.[0-9]{3,5})(?!\S)"
)
_NUMERIC_DATE = (
    r"[0-9]{4}[-/.][0-9]{1,2}[-/.][0-9]{1,2}"
    r"|[0-9]{1,2}(?P<mark>[-/.])[0-9]{1,2}(?P=mark)(?:[0-9]{4}|[0-9]{2})"
    r"|[0-9]{1,2}/[0-9]{1,2}|[0-9]{1,2}\.[0-9]{1,2}\.|(?<![^\t])[0-9]{1,2}-[0-9]{1,2}(?!-)"
)
# French and Swiss rows begin with a day and a month that look like an amount.
_LIKE_AN_AMOUNT = re.compile(r"(?:[0-3][0-9]\.[01][0-9][ \t]){1,2}(?=[^\W\d].*[0-9][.,][0-9]{2})")
_AFTER_A_DATE = r"(?![\w/]|[.,][0-9]| ?%)"


class PrintedDate(NamedTuple):
    span: Snippet
    typed: TypedDate


class PrintedAmount(NamedTuple):
    """`side` is 1 beside a mark such as DR, -1 beside one such as CR, and otherwise 0."""

    span: Snippet
    value: Decimal
    side: int
    has_plus: bool
    symbol: str
    digits: Snippet  # The part that keeps to its column, whatever is written beside it.


class PrintedRate(NamedTuple):
    span: Snippet
    percent: Decimal


class ScannedLine(NamedTuple):
    line: PrintedLine
    dates: list[PrintedDate]
    amounts: list[PrintedAmount]
    rates: list[PrintedRate]

    @property
    def figures(self) -> list[Snippet]:
        """Where the amounts and the rates are."""
        return [*(each.span for each in self.amounts), *(each.span for each in self.rates)]

    @property
    def has_values(self) -> bool:
        return bool(self.dates or self.amounts or self.rates)


def whole_amounts(line: PrintedLine) -> list[PrintedAmount]:
    """Cells with a whole number. Only a heading can show that one is money."""
    return [_amount(line, each) for each in _WHOLE.finditer(line.text)]


def scan(line: PrintedLine, locale: str) -> ScannedLine:
    if not 0 < len(_NUMBERS.findall(line.text)) <= _MOST_NUMBERS:
        return ScannedLine(line, [], [], [])
    dates = list(_dates(line, locale))
    rest = blanked(line.text, (each.span for each in dates), "#")
    amounts = [_amount(line, each) for each in _MONEY.finditer(rest)]
    rates = [
        PrintedRate(line.span(*each.span()), Decimal((each[1] or each[2]).replace(",", ".")))
        for each in _PERCENT.finditer(rest)
    ]
    return ScannedLine(line, dates, amounts, rates)


@cache
def _date_pattern(locale: str) -> re.Pattern[str]:
    names = {name for each in (locale, *_LANGUAGES) for name in month_numbers(each)}
    month = f"(?:{'|'.join(map(re.escape, sorted(names, key=len, reverse=True)))})\\.?"
    day = "[0-3]?[0-9](?:st|nd|rd|th|er)?"
    short_year = rf"'?[0-9]{{2}}(?! {month}(?!\w))"  # In “07 Apr 08 Apr”, 08 is no year.
    year = rf"(?:,?[ /-]?(?:de )?(?:(?:19|20)[0-9]{{2}}|{short_year}){_AFTER_A_DATE})?"
    return re.compile(
        rf"(?<![\w./,])(?:{_NUMERIC_DATE}|{day}\.?[ /-]?(?:de |of )?{month}{year}"
        rf"|{month}[ -]?{day}(?:(?:, ?| )(?:19|20)[0-9]{{2}}|, [0-9]{{2}}(?=\t"
        rf"|$))?){_AFTER_A_DATE}",
        re.IGNORECASE,
    )


def _dates(line: PrintedLine, locale: str) -> Iterator[PrintedDate]:
    leading = _LIKE_AN_AMOUNT.match(line.text)
    found = [(at, at + 5, ".") for at in range(0, leading.end() if leading else 0, 6)]
    found += ((*each.span(), "") for each in _date_pattern(locale).finditer(line.text))
    for start, end, suffix in found:
        read = (find_date(line.text[start:end] + suffix, each) for each in (locale, *_LANGUAGES))
        typed = next(filter(None, read), None)
        low, high = sorted((typed.first, typed.second)) if typed else (0, 0)
        if typed and 1 <= low <= 12 and high <= 31:
            yield PrintedDate(line.span(start, end), typed)


def _amount(line: PrintedLine, match: re.Match[str]) -> PrintedAmount:
    number, marker = match["number"], (match["marker"] or "").strip().lower()
    signs = f"{match['sign']}{match['inner']}{marker}"
    value = Decimal(re.sub("[^0-9]", "", number)).scaleb(-2 if number[-3:-2] in (".", ",") else 0)
    is_negative = "-" in signs or ("(" in signs and ")" in match[0])
    symbol = match["symbol"] or match["after"] or ""
    return PrintedAmount(
        line.span(*match.span()),
        -value if is_negative else value,
        1 if marker == "od" else vocabulary.marker(marker) if marker.isalpha() else 0,
        "+" in signs,
        symbol if symbol_key(symbol) in currency_symbols() else "",
        line.span(*match.span("number")),
    )
