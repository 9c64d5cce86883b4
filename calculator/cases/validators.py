"""What one field of a case may hold. A form runs the same validators on what it reads."""

import operator
import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple, Protocol

from calculator import limits
from calculator.interest import tiers
from calculator.interest.entries import Entry, numbered
from calculator.interest.posting import RATE, Event
from calculator.interest.tiers import Tier
from calculator.interest.years import YearStart
from calculator.problems import Refusal
from calculator.reading.amounts import has_places
from calculator.working.rounding import to_decimal
from calculator.writing import Writer

YEAR_WITHOUT_A_LEAP_DAY = 2002
_ABOVE_ZERO = "This must be above zero."
# Control characters, and those that would turn the text after a name back to front.
_NOT_FOR_PRINT = re.compile("[\\x00-\\x1f\\x7f-\\x9f\\u202a-\\u202e\\u2066-\\u2069\\ufffe\\uffff]")


class Validator(Protocol):
    def clean(self, value: Any, writer: Writer) -> Any:
        """The value in the case's own type. A bad value is refused; a bad type is a TypeError."""


class Required(NamedTuple):
    """Marks a field that a case always needs, with the message that asks for it."""

    message: str


class ExcessDecimals(Refusal):
    """An amount that is not a whole number of the currency's smallest unit."""


def exact(number: object) -> Decimal:
    """A caller's number as a Decimal, within the limit for an amount. Floats are not taken."""
    if isinstance(number, bool) or not isinstance(number, Decimal | int | Fraction):
        raise TypeError(f"Use a Decimal or an int, not {type(number).__name__}.")
    figure = to_decimal(number) if isinstance(number, Fraction) else Decimal(number)
    if not figure.is_finite():
        raise Refusal(f"{figure} is not a number that can be worked with.")
    if figure.copy_abs() > limits.MAX_AMOUNT:
        raise Refusal(limits.AMOUNT_LIMIT)
    return figure


def plain_date(day: object) -> date:
    if not isinstance(day, date) or isinstance(day, datetime):
        raise TypeError(f"Use a date, not {type(day).__name__}.")
    return day


def plain_text(text: object) -> str:
    if not isinstance(text, str):
        raise TypeError(f"Use a str, not {type(text).__name__}.")
    return text


@dataclass(frozen=True)
class PlainNumber:
    """A number above zero, unless zero or a negative one is allowed."""

    zero: bool = False
    negative: bool = False

    def clean(self, value: Any, writer: Writer) -> Fraction | int:
        figure = exact(value)
        if figure < 0 and not self.negative:
            raise Refusal("This cannot be negative." if self.zero else _ABOVE_ZERO)
        if not figure and not (self.zero or self.negative):
            raise Refusal(_ABOVE_ZERO)
        return Fraction(value)


class WholeNumber(PlainNumber):
    def clean(self, value: Any, writer: Writer) -> int:
        number = super().clean(value, writer)
        if number.denominator != 1:
            raise Refusal("Enter a whole number.")
        return int(number)


@dataclass(frozen=True)
class Money(PlainNumber):
    """An amount. It is in whole cents unless `any_decimals`, or rows would not add up."""

    any_decimals: bool = False

    def clean(self, value: Any, writer: Writer) -> Fraction | int:
        amount = super().clean(value, writer)
        if not self.any_decimals:
            _check_decimals(exact(value), writer)
        return amount


def _check_decimals(amount: Decimal, writer: Writer) -> None:
    if not has_places(amount, writer.places):
        raise ExcessDecimals(
            f"{amount:f} has more than the {writer.places} decimals of {writer.currency}."
        )


class Rate(PlainNumber):
    """A rate as a decimal. Its upper limit depends on its period, so `Rules` checks that."""

    def clean(self, value: Any, writer: Writer) -> Fraction | int:
        if isinstance(value, float | str):
            raise TypeError(f'Use Decimal("0.05") for 5%, not a {type(value).__name__}.')
        if exact(value) < 0 and not self.negative:
            raise Refusal("A rate cannot be negative.")
        return super().clean(value, writer)


class DecimalPlaces:
    def clean(self, value: Any, writer: Writer) -> int:
        if not 0 <= exact(value) <= limits.MAX_DECIMALS:
            raise Refusal(f"places must be from 0 to {limits.MAX_DECIMALS}.")
        return operator.index(value)


class Day:
    def clean(self, value: Any, writer: Writer) -> date:
        if not limits.FIRST_DATE <= (day := plain_date(value)) <= limits.LAST_DATE:
            raise Refusal(limits.DATE_LIMIT)
        return day


class DayOfYear:
    """A month and a day that every year has, written like 04-06."""

    def clean(self, value: Any, writer: Writer) -> YearStart:
        try:
            day = date.fromisoformat(f"{YEAR_WITHOUT_A_LEAP_DAY}-{value}")
        except ValueError:
            raise Refusal(f"{value!r} is not a month and day of every year, like 04-06.") from None
        return YearStart(day.month, day.day)


class OneOf:
    """A choice, given by its key or as what the key stands for."""

    def __init__(self, options: Iterable[str]) -> None:
        self.options: Mapping[str, Any] = (
            options if isinstance(options, Mapping) else {str(each): each for each in options}
        )

    def clean(self, value: Any, writer: Writer) -> Any:
        if isinstance(value, str) and value in self.options:
            return self.options[value]
        for option in self.options.values():
            if option == value:
                return option
        raise Refusal(f"{value!r} is not one of {', '.join(filter(None, self.options))}.")


YES_OR_NO = OneOf({"on": True, "off": False, "": False})


class Name:
    """One line of text for a document."""

    def clean(self, value: Any, writer: Writer) -> str:
        if len(plain_text(value)) > limits.MAX_NAME_LENGTH:
            raise Refusal(f"The limit is {limits.MAX_NAME_LENGTH} characters.")
        return " ".join(_NOT_FOR_PRINT.sub(" ", value).split())


class Tiers:
    """Pairs of a balance and the rate above it, the first from zero; or none."""

    def clean(self, value: Any, writer: Writer) -> tuple[Tier[Decimal], ...]:
        given = [Tier(exact(above), exact(rate)) for above, rate in value]
        for above, rate in given:
            if above < 0:
                raise Refusal("A tier cannot start below zero.")
            Rate(zero=True).clean(rate, writer)
        return tiers.in_order(given) if given else ()


@dataclass(frozen=True)
class Entries:
    """Entries of the `types` that a calculator takes. Each is given its position."""

    types: Collection[Event]
    no_repeats: str = ""  # The refusal of a repeating entry, where the calculator takes none.

    def clean(self, value: Any, writer: Writer) -> tuple[Entry, ...]:
        entries = numbered(value)
        if len(entries) > limits.MAX_ENTRIES:
            raise Refusal(limits.ENTRIES_LIMIT)
        for entry in entries:
            try:
                self.check_meaning(entry)
                self.check_limits(entry, writer)
            except Refusal as refusal:
                raise entry.refusal(refusal.message) from None
        return entries

    def check_meaning(self, entry: Entry) -> None:
        if entry.event not in self.types:
            raise Refusal(f"“{entry.event}” is not one of {', '.join(self.types)}.")
        if entry.repeat and self.no_repeats:
            raise Refusal(self.no_repeats)
        if entry.amount < 0:
            raise Refusal("an amount cannot be negative. Its type says which way it goes.")
        if entry.interest and (entry.event is not Event.PAYMENT or entry.interest < 0):
            raise Refusal("only a payment has an interest part, which cannot be negative.")

    def check_limits(self, entry: Entry, writer: Writer) -> None:
        day, event, amount, note, _, interest, repeat, until, _ = entry
        if until and not repeat:
            raise Refusal("it has a date to repeat until, but not how often.")
        if not limits.FIRST_DATE <= day <= limits.LAST_DATE or (until or day) > limits.LAST_DATE:
            raise Refusal(limits.DATE_LIMIT)
        if event is not RATE:
            _check_decimals(amount, writer)
        if interest:
            _check_decimals(interest, writer)
        if len(note) > limits.MAX_NOTE_LENGTH:
            raise Refusal(f"the limit for a note is {limits.MAX_NOTE_LENGTH} characters.")
