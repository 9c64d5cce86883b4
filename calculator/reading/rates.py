"""Reading interest rates."""

import re
from collections.abc import Sequence
from decimal import Decimal, localcontext
from fractions import Fraction
from itertools import product
from typing import NamedTuple
from unicodedata import normalize

from calculator import limits
from calculator.problems import Refusal
from calculator.reading.amounts import has_places
from calculator.reading.characters import fold_value, quoted
from calculator.working.rounding import PRECISE, to_decimal, with_places

_RATE = re.compile(
    r"(?P<leading>%)? ?(?P<sign>[+-]?) ?"
    r"(?:(?P<digits>[0-9]+[.,]?[0-9]*|[.,][0-9]+)"
    r"|(?:(?P<whole>[0-9]+)[ -]+)?(?P<top>[0-9]{1,2})[/⁄](?P<bottom>[1-9][0-9]?)) ?"
    r"(?:(?P<percent>%|per ?cent|pct)|(?P<points>bps?|basis points?))?",
    re.IGNORECASE,
)
_FRACTION_CHARACTER = re.compile("[¼-¾⅐-⅞]")
_PLUS = re.compile(r"(?<=.) ?(?:\+|\bplus\b) ?", re.IGNORECASE)
_R_EQUALS = re.compile(r"^r ?= ?", re.IGNORECASE)
_EACH = r"(?:/ ?|(?:a|per|each|every) )"
_MEANINGS = {
    rf"{_EACH}(?:year|yr|annum)|p[./]? ?a\.?|annual(?:ly)?|yearly": ("year", ""),
    rf"{_EACH}(?:month|mo|mth)|p[./]? ?m\.?|pcm|monthly": ("month", ""),
    rf"{_EACH}(?:day|diem)|daily": ("day", ""),
    rf"{_EACH}(?:week|wk)|weekly": ("week", ""),
    rf"{_EACH}quarter|quarterly": ("quarter", ""),
    r"apr|nominal|gross": ("", "nominal"),
    r"aer|apy|ear|effective": ("", "apy"),
}
_WORDS = {
    re.compile(rf"\(?(?:(?<![a-z])|(?=/))(?:{words})(?![a-z])\)?", re.IGNORECASE): meaning
    for words, meaning in _MEANINGS.items()
}


_SERIES = {
    "uk-bank-rate": r"(?:uk |boe |bank of england )?bank rate|(?:uk|boe|bank of england) base",
    "us-prime": r"(?:us |wsj )prime|prime",
    "ecb-mro": r"ecb",
    "de-basiszinssatz": r"basiszins(?:satz)?",
}
_AROUND_A_SERIES = (
    r"(?P<margin>.+?)(?: points?)? (?P<way>over|above|under|below|\+|plus) "
    r"(?:the )?(?:{})(?: rate)?",
    r"(?:the )?(?:{})(?: rate)?(?: ?(?P<way>[+-]|plus|minus|less) ?(?P<margin>.+))?",
)


class SeriesWords(NamedTuple):
    series: str
    margin: str


def split_margin(text: str) -> SeriesWords | None:
    """The official rate and margin in words such as “2% over Bank Rate” or “prime - 0.5%”."""
    for (series, names), pattern in product(_SERIES.items(), _AROUND_A_SERIES):
        if found := re.fullmatch(pattern.format(names), fold_value(text), re.IGNORECASE):
            is_below = (found["way"] or "").lower() in ("-", "minus", "less", "under", "below")
            margin = found["margin"] or "0%"
            return SeriesWords(series, f"-{margin}" if is_below else margin)
    return None


class TypedRate(NamedTuple):
    """A rate as typed. `shift` is its unit's decimal places: 2 for %, 4 for bp, None if bare."""

    number: Decimal
    shift: int | None

    @property
    def is_bare_percentage(self) -> bool:
        return self.shift is None and self.number >= 1

    @property
    def is_bare_decimal(self) -> bool:
        return self.shift is None and 0 < self.number < 1

    def value(self, bare_as: str = "") -> Decimal:
        """The rate as a decimal. `bare_as` is `percent` or `decimal`; by default 1 and up is %."""
        is_percentage = bare_as == "percent" if bare_as else self.is_bare_percentage
        shift = self.shift or (2 if is_percentage else 0)
        return with_places(self.number.scaleb(-shift, PRECISE), 0)


class RateWords(NamedTuple):
    """A rate's figure, and what the words around it say: its period, and `nominal` or `apy`."""

    figure: str
    per: str = ""
    kind: str = ""


def split_words(text: str) -> RateWords:
    figure, per, kind = _R_EQUALS.sub("", fold_value(text)), "", ""
    for pattern, (its_per, its_kind) in _WORDS.items():
        # A second period or kind stays in the figure, which is then refused.
        if not (per and its_per) and not (kind and its_kind) and pattern.search(figure):
            figure = pattern.sub(" ", figure, count=1).strip()
            per, kind = per or its_per, kind or its_kind
    return RateWords(figure, per or ("year" if kind else ""), kind)


def scan_rate(text: str) -> TypedRate:
    """Scan one rate, or the sum of a base and its margin."""
    spelt = _FRACTION_CHARACTER.sub(lambda each: f" {normalize('NFKC', each[0])}", fold_value(text))
    parts = [_scan_part(part.strip(), text) for part in _PLUS.split(spelt)]
    with localcontext(PRECISE):
        if len({part.shift for part in parts}) == 1:
            return TypedRate(sum((part.number for part in parts), Decimal(0)), parts[0].shift)
        return TypedRate(sum((part.value("percent") * 100 for part in parts), Decimal(0)), 2)


def _scan_part(part: str, text: str) -> TypedRate:
    match = _RATE.fullmatch(part)
    if match is None or (match["leading"] and (match["percent"] or match["points"])):
        raise Refusal(f"{quoted(text)} is not a rate. Write it like 5% or 4.25%.")
    if match["digits"]:
        number = Decimal(match["digits"].replace(",", "."))
    elif int(match["top"]) < int(match["bottom"]):
        number = to_decimal(
            int(match["whole"] or 0) + Fraction(*map(int, match.group("top", "bottom")))
        )
    else:
        raise Refusal(f"Put a space before the fraction in {quoted(text)}, like 4 1/2%.")
    if match["sign"] == "-" and number:
        raise Refusal("A rate cannot be negative.")
    if number > limits.MAX_AMOUNT:  # The true limit depends on the rate's unit and period.
        raise Refusal(limits.RATE_LIMIT)
    if not has_places(number, limits.MAX_DECIMALS):
        raise Refusal(f"The limit for a rate is {limits.MAX_DECIMALS} decimals.")
    is_percent = match["percent"] or match["leading"] or match["top"]
    return TypedRate(number, 4 if match["points"] else 2 if is_percent else None)


def bare_rates_are(rates: Sequence[TypedRate]) -> str:
    """How to read a list's bare rates below 1: `percent`, `decimal`, or empty if it has none."""
    if not any(rate.is_bare_decimal for rate in rates):
        return ""
    return "percent" if any(rate.is_bare_percentage for rate in rates) else "decimal"


def bare_rates_note(where: str, bare_as: str) -> str:
    how = "percentages" if bare_as == "percent" else "decimals, so 0.05 is 5%"
    return f"Rates with no % sign in the {where} were read as {how}."


def plain_rate(rate: Decimal) -> str:
    """Text that reads back as the same rate."""
    percent = with_places(rate.scaleb(2, PRECISE), 0)
    if has_places(percent, limits.MAX_DECIMALS):
        return f"{percent:f}%"
    return f"{with_places(rate.scaleb(4, PRECISE), 0):f}bp"
