"""The rates that the law works out from another rate."""

from calendar import WEDNESDAY
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from datetime import date
from decimal import ROUND_CEILING, Decimal
from functools import cache

from calculator.interest.months import add_months
from calculator.interest.period import ONE_DAY
from calculator.interest.series import Change, Series
from calculator.rates.calendars import england
from calculator.rates.files import percent


@dataclass(frozen=True)
class Derivation:
    """A rule for a table's rows. `read_on` gives the base's day for a period's first day."""

    base: str
    words: str  # Completes “Worked out here as …”.
    read_on: Callable[[date], date] = lambda day: day
    margin: str = "0"  # In points, as the law has it now.
    adjust: Callable[[Decimal], Decimal] = lambda rate: rate
    # The law takes the last refinancing operation before the period. One that is allotted before
    # the first day and settled on it could count or not.
    doubts_first_day: bool = False

    def rate(self, base: Series, day: date) -> Decimal:
        return self.adjust(base.on(self.read_on(day)).rate + Decimal(self.margin).scaleb(-2))

    def extend(self, series: Series, base: Series) -> Series:
        """The series, with a row for every later period that its base decides."""
        day = first = series.known_through + ONE_DAY
        rates, obstacle = [], self._departure(series, base)
        while not obstacle and self._decided_on(day) <= base.known_through:
            if self.doubts_first_day and base.on(day).day == day:
                obstacle = f"{base.key} changed on {day} itself, which the law leaves in doubt."
            else:
                rates.append(Change(day, self.rate(base, day)))
                day = series.set_each.last_day(day) + ONE_DAY
        since = series.derived_since or (first if rates else None)
        extended = series.with_later_rates(rates, day - ONE_DAY)
        return replace(extended, derived_since=since, obstacle=obstacle)

    def _decided_on(self, day: date) -> date:
        """The ECB's changes take effect on Wednesdays, so only then is the first day awaited."""
        return day if self.doubts_first_day and day.weekday() == WEDNESDAY else self.read_on(day)

    def _departure(self, series: Series, base: Series) -> str:
        """If the last published figure breaks the rule, the law may have changed."""
        day = series.set_each.first_day(series.known_through)
        if not series.changes or self.read_on(day) > base.known_through:
            return ""
        if (derived := self.rate(base, day)) == series.latest.rate:
            return ""
        return (
            f"The table has {percent(series.latest.rate)}% on {day}, where {base.key} gives "
            f"{percent(derived)}%, so the rule may no longer hold."
        )


def _day_before(day: date) -> date:
    return day - ONE_DAY


def _fifteenth_of_the_month_before(day: date) -> date:
    return add_months(day, -1).replace(day=15)


@cache  # It is asked of every day since the shipped table ended, whenever the tables are read.
def _thirteen_working_days_before(day: date) -> date:
    """The last day whose thirteenth working day after has come by `day`."""
    return england().get_nth_working_day(day + ONE_DAY, -13) - ONE_DAY


def _up_to_a_half_point(rate: Decimal) -> Decimal:
    return (rate * 200).to_integral_value(ROUND_CEILING) / 200


def _from_five_to_fifteen_percent(rate: Decimal) -> Decimal:
    return min(max(rate, Decimal("0.05")), Decimal("0.15"))


# A table comes after its base.
DERIVATIONS: Mapping[str, Derivation] = {
    # Directive 2011/7/EU, article 3(2).
    "eu-late-payment-reference": Derivation("ecb-mro", "the ECB rate on each 1 January and 1 July"),
    # Law of 2 August 2002, article 5.
    "be-late-payment": Derivation(
        "eu-late-payment-reference",
        "the EU reference rate plus 8 points, rounded up to a half point",
        margin="8",
        adjust=_up_to_a_half_point,
    ),
    # § 247 BGB moves the rate as the ECB's moves, which has left it 0.88 below.
    "de-basiszinssatz": Derivation(
        "ecb-mro",
        "the ECB rate on the day before each half-year, less 0.88 points",
        _day_before,
        margin="-0.88",
        doubts_first_day=True,
    ),
    # Article 6:120(2) BW.
    "nl-handelsrente": Derivation(
        "ecb-mro",
        "the ECB rate on the day before each half-year, plus 8 points",
        _day_before,
        margin="8",
        doubts_first_day=True,
    ),
    # SI 2011/2446, regulations 2 and 3, with the margin in force from 6 April 2025.
    "uk-hmrc-late-payment": Derivation(
        "uk-bank-rate",
        "Bank Rate plus 4 points, from the 13th working day after each change",
        _thirteen_working_days_before,
        margin="4",
    ),
    # Texas Finance Code § 304.003.
    "us-texas-judgment": Derivation(
        "us-prime",
        "the prime rate on the 15th of the month before, but at least 5% and at most 15%",
        _fifteenth_of_the_month_before,
        adjust=_from_five_to_fifteen_percent,
    ),
}


def root_of(key: str) -> str:
    """The published table that a table is derived from in the end, or else the table itself."""
    return root_of(DERIVATIONS[key].base) if key in DERIVATIONS else key
