"""The phrases that state an answer's assumptions."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction

from calculator.answers.answer import Note
from calculator.interest.day_counts import DayCount
from calculator.interest.ledger import Entry
from calculator.interest.period import Dates, Period, Unit, days_counted
from calculator.interest.rules import Compounding, Method, RatePer, RoundAt, Rules
from calculator.working.rounding import Mode
from calculator.writing import Writer

_UNIT_NAMES = {"GBP": "penny", "JPY": "yen"} | dict.fromkeys(
    ("USD", "EUR", "CAD", "AUD", "NZD", "SGD", "ZAR"), "cent"
)
_FINAL_ROUNDING = {
    Mode.HALF_UP: "to the nearest {} (halves up)",
    Mode.HALF_EVEN: "to the nearest {} (halves to even)",
    Mode.UP: "up to the next {}",
    Mode.DOWN: "down to the {} below",
}
METHODS = {
    Method.US_RULE: "payments clear fees, then interest, then principal (the United States Rule)",
    Method.PRINCIPAL_FIRST: (
        "payments clear principal, then fees, then interest (the Merchant’s Rule)"
    ),
    Method.ACTUARIAL: (
        "payments clear fees, then interest, then principal, and interest that a payment leaves "
        "unpaid joins the principal (the actuarial method)"
    ),
    Method.BALANCE_ONLY: "purchases and payments change the balance from their own date",
}


def unit_name(writer: Writer) -> str:
    return _UNIT_NAMES.get(writer.currency) or writer.money(Decimal(1).scaleb(-writer.places))


def rate(value: Fraction, rules: Rules, writer: Writer) -> str:
    stated = f"{writer.percent(value)} a {rules.rate_per}"
    if rules.rate_per is RatePer.MONTH:
        return f"{stated} ({writer.percent(value * 12)} a year)"
    return stated


def ends_counted(inclusive: bool) -> str:
    return "both dates counted" if inclusive else "the end date not counted"


def span(period: Period, writer: Writer) -> str:
    days = writer.count(days_counted(period).value, "day")
    if isinstance(period, Dates):
        counted = ends_counted(period.inclusive)
        return f"from {writer.date(period.start)} to {writer.date(period.end)} ({days}, {counted})"
    term = writer.count(period.length, period.unit.removesuffix("s"))
    if period.inclusive:
        return f"for {term} and the end date ({days})"
    return f"for {term}" if period.unit is Unit.DAYS else f"for {term} ({days})"


def day_count(basis: DayCount, rules: Rules) -> str:
    if rules.rate_per is RatePer.DAY:
        return f"the rate applies to each day counted under {basis.name}"
    return f"the day count is {basis.name} ({basis.rule.partition(';')[0]})"


def compounding(rules: Rules) -> str:
    if rules.compounding is Compounding.NONE:
        return "interest is not compounded"
    if rules.compounding is Compounding.DAILY:
        return "interest is compounded daily"
    return f"interest accrues daily and is compounded {rules.compounding} from the start date"


def rounding(rules: Rules, writer: Writer, *, has_rows: bool = False) -> list[str]:
    phrases = []
    if rules.round_daily_rate:
        phrases.append(f"the daily rate is first {rules.round_daily_rate}")
    if rules.round_per_diem:
        phrases.append(f"each day’s interest is first {rules.round_per_diem}")
    how = _FINAL_ROUNDING[rules.rounding.mode].format(unit_name(writer))
    if has_rows and rules.round_at is RoundAt.ROW:
        return [*phrases, f"each row’s interest is rounded {how}"]
    return [*phrases, f"the interest is rounded {'' if phrases else 'once, '}{how}"]


def listed(phrases: list[str]) -> str:
    *earlier, last = phrases
    return f"{', '.join(earlier)} and {last}" if earlier else last


def sentence(claim: str, assumptions: list[str]) -> str:
    *earlier, last = assumptions
    if len(earlier) < 2:
        return f"{claim}, where {listed(assumptions)}."
    return f"{claim}, where {'; '.join(earlier)}; and {last}."


def left_out_note(left_out: Sequence[Entry], writer: Writer) -> list[Note]:
    if not left_out:
        return []
    count, first = len(left_out), writer.date(min(entry.day for entry in left_out))
    subject = f"The entry on {first} is" if count == 1 else f"{count:,} entries, from {first}, are"
    return [Note(f"{subject} after the end date and left out.", is_warning=True)]
