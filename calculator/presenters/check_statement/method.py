"""The lender's method, in words."""

from datetime import date
from decimal import Decimal

from calculator.answers import sentences
from calculator.interest.checking.conventions import (
    APY,
    FLAT_MONTHS,
    FRACTIONS_CARRIED,
    GROSS_ROUNDED,
    HALF_YEARLY,
    INCLUSIVE,
    NEXT_DAY,
    NOMINAL,
    WHOLE_UNITS,
    Choice,
)
from calculator.interest.checking.findings import Hypothesis
from calculator.interest.checking.history import Booking
from calculator.interest.checking.recalculation import Convention, Rates
from calculator.interest.rules import Compounding, RoundAt
from calculator.writing import Writer

BOOKINGS = {
    Booking.FEES_LEFT_UNPAID: ["Fees stay unpaid, and earn nothing."],
    Booking.FEES_IN_THE_PRINCIPAL: ["Fees are added to the principal."],
    Booking.PAYMENTS_REVERSED: ["A payment that was added back counts as never made."],
}
_MOST_CHANGES_NAMED = 6


def in_words(hypothesis: Hypothesis, writer: Writer, who: str) -> list[str]:
    convention = hypothesis.convention
    said = [
        _counting(convention, who),
        *(
            _choice(each, writer, who)
            for each in dict.fromkeys(convention.choices + hypothesis.departures)
        ),
    ]
    return [*filter(None, said), *_rates(hypothesis, writer)]


def _counting(convention: Convention, who: str) -> str:
    if FLAT_MONTHS in convention.choices:
        return f"{who} count every month as a twelfth of a year, whatever its days."
    basis = convention.counting.basis
    if convention.rules.rate_is_daily and not basis.adjust:
        return f"{who} count calendar days."
    if basis.adjust:
        return f"{who} count 30-day months over 360 ({basis.name})."
    if basis.splits_years:
        return f"{who} count calendar days over 365, or over 366 in a leap year."
    if basis.skips_leap_day:
        return f"{who} count calendar days, except 29 February, over {basis.decimal_year}."
    return f"{who} count calendar days over {basis.decimal_year}."


def _choice(choice: Choice, writer: Writer, who: str) -> str:
    unit, (field, value) = sentences.unit_name(writer), choice
    if field == "round_per_diem" and value == f"nearest-{writer.places}":
        return f"{who} round each day’s interest to the {unit}."
    how = (
        f"down to {value[-1]} decimals" if value.startswith("down") else f"to {value[-1]} decimals"
    )
    by_choice = {
        INCLUSIVE: f"{who} include interest for the day on which a figure is dated.",
        NEXT_DAY: f"{who} count money paid in or out from the day after its date.",
        HALF_YEARLY: f"{who} compound half-yearly, as Canadian mortgages do.",
        APY: f"{who} take the rate as an AER or APY, which includes compounding.",
        WHOLE_UNITS: f"{who} round each figure to a whole number.",
        NOMINAL: f"{who} take the rate as a simple one, and not as an AER or APY.",
        GROSS_ROUNDED: f"{who} work from the gross rate, to two decimals.",
        FRACTIONS_CARRIED: f"{who} carry parts of a {unit} from one figure to the next.",
        ("compounding", Compounding.DAILY): f"{who} compound daily.",
        ("round_at", RoundAt.DAY): f"{who} round each day’s interest to the {unit}.",
        ("round_at", RoundAt.ROW): f"{who} round each time that the balance changes.",
        ("rounding", "half-even"): f"{who} round an exact half to the even {unit}.",
    }
    by_field = {
        "round_per_diem": f"{who} round each day’s interest {how}.",
        "round_daily_rate": f"{who} round the daily rate {how}.",
        "rounding": f"{who} round each figure {value}.",
    }
    return by_choice.get(choice) or by_field.get(field, "")


def _rates(hypothesis: Hypothesis, writer: Writer) -> list[str]:
    first, *changes = hypothesis.rates
    rules = hypothesis.convention.rules
    rate = f"{writer.percent(first[1])} a {rules.rate_per}"
    if changes:
        rate += " at first"
    if first not in hypothesis.found:
        said = [f"The rate is {rate}."]
    elif rules.early_rounding_field or rules.round_at is RoundAt.DAY:
        said = [f"The figures imply a rate of about {rate}."]
    else:
        said = [f"The figures imply a rate of {rate}."]
    if len(changes) > _MOST_CHANGES_NAMED:
        return [*said, f"It changes {len(changes):,} times, as the rows show."]
    return said + [change(each, hypothesis.found, writer) for each in changes]


def change(each: tuple[date, Decimal], found: Rates, writer: Writer) -> str:
    when = f"{'on or about' if each in found else 'on'} {writer.date(each[0])}"
    return f"The rate changes to {writer.percent(each[1])} {when}."
