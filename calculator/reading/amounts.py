"""Reading amounts of money and other numbers that may be grouped."""

import re
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from calculator import limits
from calculator.problems import Refusal
from calculator.reading.characters import fold_value, quoted
from calculator.reading.symbols import currency_symbols, symbol_key
from calculator.working.rounding import PRECISE, with_places

PLAIN = re.compile(r"(-?)([0-9]{1,15}(\.[0-9]{1,2})?)")
_PARTS = re.compile(r"([^0-9]*?)((?:(?<![^\W\d])[.,])?[0-9](?:[0-9., ']*[0-9])?[.,]?)([^0-9]*)")
_WITH_MARK = {
    mark: re.compile(
        rf"([0-9]*|[1-9][0-9]{{0,2}}([{other} '])[0-9]{{3}}(?:\2[0-9]{{3}})*{lakhs})"
        rf"(?:[{mark}]([0-9]*))?"
    )
    for mark, other, lakhs in ((".", ",", "|[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3}"), (",", ".", ""))
}
_SEPARATORS = str.maketrans("", "", ".,' ")
_LIKE_BROKEN_THOUSANDS = re.compile(r"[1-9][0-9]*,[0-9]{3,}")
_POWERS_OF_TEN = {
    **dict.fromkeys(("k", "thousand"), 3),
    **dict.fromkeys(("lakh", "lakhs", "lac", "lacs", "l"), 5),
    **dict.fromkeys(("m", "mn", "mil", "million", "millions"), 6),
    **dict.fromkeys(("crore", "crores"), 7),  # Not “cr”, which on a statement means a credit.
    **dict.fromkeys(("b", "bn", "billion", "billions"), 9),
}
_SIZE_WORD = re.compile(
    rf"(?<=[0-9]) ?((?a:{'|'.join(_POWERS_OF_TEN)}))(?![^\W\d_])", re.IGNORECASE
)
# India, Germany and Switzerland close an amount with a dash, as in 500/-. It is no minus sign.
_CLOSING_DASH = re.compile(r"(?<=[0-9]) ?(?:/[-=]|[.,]--?)(?![0-9])")
_CURRENCY_WORDS = {"dollar": "$", "pound": "£", "euro": "€", "rupee": "Rs"}
_SIGNS = {"n": False, "+n": False, "-n": True, "n-": True, "(n)": True}


class Numeral(NamedTuple):
    """A number's value with a decimal point and with a decimal comma; None where impossible."""

    text: str
    with_point: Decimal | None
    with_comma: Decimal | None
    symbol: str = ""

    @property
    def mark(self) -> str:
        """The decimal mark that this number proves, if any."""
        if self.with_point is None:
            return "" if _LIKE_BROKEN_THOUSANDS.search(self.text) and self._is_ungrouped else ","
        return "." if self.with_comma is None else ""

    @property
    def _is_ungrouped(self) -> bool:
        return not re.search(r"[0-9][.' ][0-9]", self.text)

    @property
    def is_ambiguous(self) -> bool:
        """Whether the point could mark thousands, as in 1.250. The comma in 1,250 is taken to."""
        point, comma = self.with_point, self.with_comma
        return point is not None and comma is not None and abs(comma) > abs(point)

    def value(self, mark: str) -> Decimal:
        """The value, where `mark` is the locale's or the file's decimal mark, or empty."""
        point, comma = self.with_point, self.with_comma
        if point is None:
            if comma is None or (mark != "," and not self.mark):
                raise Refusal(f"The digits of {quoted(self.text)} are not grouped correctly.")
            return comma
        if comma is None or comma == point:
            return point
        if not mark and self.is_ambiguous:
            raise Refusal(
                f"{quoted(self.text)} could mean {comma:f} or {plain(point)}. "
                "Type the one you mean, or choose a region under More options."
            )
        return comma if mark == "," else point


def scan(text: str) -> Numeral:
    """Take a number apart without yet deciding what its marks mean."""
    if match := PLAIN.fullmatch(text):
        value = Decimal(text)
        return Numeral(text, value, None if match[3] else value)
    folded = fold_value(text)
    parts = _PARTS.fullmatch(folded)
    if parts is None:
        raise _not_a_number(text)
    before, digits, after = parts.groups()
    surroundings = _sign_and_symbol(before, after)
    if surroundings is None:
        raise _not_a_number(text)
    is_negative, symbol = surroundings
    point, comma = _read_with(".", digits, is_negative), _read_with(",", digits, is_negative)
    if point is None and comma is None:
        raise Refusal(f"The digits of {quoted(text)} are not grouped correctly.")
    return Numeral(folded, point, comma, symbol)


def scan_typed(text: str) -> Numeral:
    """Scan an amount from a form's field, where people also write 5k, 1.5 crore or Rs. 500/-."""
    shorter = _CLOSING_DASH.sub("", fold_value(text), count=1)
    head, _, last_word = shorter.rpartition(" ")
    if symbol := _CURRENCY_WORDS.get(last_word.lower().removesuffix("s")):
        shorter = f"{head} {symbol}"
    size = _SIZE_WORD.search(shorter)
    if size and any(map(str.isdigit, shorter[size.end() :])):
        raise _not_a_number(text)
    try:
        numeral = scan(_SIZE_WORD.sub("", shorter, count=1))
    except Refusal:
        return scan(text)  # So that the message quotes what was typed.
    power = _POWERS_OF_TEN[size[1].lower()] if size else 0
    point, comma = (
        each if each is None else PRECISE.multiply(each, 10**power)
        for each in (numeral.with_point, numeral.with_comma)
    )
    return numeral._replace(with_point=point, with_comma=comma)


def symbol_in(text: str) -> str:
    """The currency symbol of a typed amount, if it has one and can be read."""
    try:
        return scan_typed(text).symbol
    except Refusal:
        return ""


@lru_cache(maxsize=256)
def _sign_and_symbol(before: str, after: str) -> tuple[bool, str] | None:
    signs = "n".join("".join(each for each in side if each in "+-()") for side in (before, after))
    symbols = [key for side in (before, after) if (key := symbol_key(side.strip("+-() ")))]
    if signs not in _SIGNS or any(symbol not in currency_symbols() for symbol in symbols):
        return None
    return _SIGNS[signs], symbols[-1] if symbols else ""


def _read_with(mark: str, digits: str, is_negative: bool) -> Decimal | None:
    match = _WITH_MARK[mark].fullmatch(digits)
    if match is None:
        return None
    sign = "-" if is_negative else ""
    return Decimal(f"{sign}0{match[1].translate(_SEPARATORS)}.{match[3] or ''}")


def _not_a_number(text: str) -> Refusal:
    return Refusal(f"{quoted(text)} is not a number. Write it in digits.")


def check_size(value: Decimal) -> Decimal:
    if value.copy_abs() > limits.MAX_AMOUNT:
        raise Refusal(limits.AMOUNT_LIMIT)
    if not has_places(value, limits.MAX_DECIMALS):
        raise Refusal(f"The limit is {limits.MAX_DECIMALS} decimals.")
    return value


def has_places(value: Decimal, places: int) -> bool:
    return not 10**places % value.as_integer_ratio()[1]


def plain(value: Decimal, places: int = 0) -> str:
    """Digits that read back as the same value in every locale."""
    text = str(value)
    if places == 2 and text[-3:-2] == ".":
        return text
    text = f"{with_places(value, places):f}"
    # 1.250 could be read as 1250, but 1.2500 cannot.
    return f"{text}0" if text[-4:-3] == "." and 1 <= value.copy_abs() < 1000 else text
