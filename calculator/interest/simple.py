"""Simple interest on one balance, and the formula solved for each of its other terms."""

from calendar import isleap
from dataclasses import dataclass
from datetime import date, timedelta
from fractions import Fraction
from functools import cached_property

from calculator import limits
from calculator.interest import formula
from calculator.interest.day_counts import DayCount
from calculator.interest.months import add_months
from calculator.interest.period import (
    ONE_DAY,
    Dates,
    Period,
    Stretch,
    check_span,
    days_counted,
    require_days,
    require_no_calendar,
    year_fraction,
)
from calculator.interest.rules import Rules
from calculator.problems import Refusal
from calculator.working.expression import Constant, Expr, Kind, Quantity, Rounded, Step
from calculator.working.rounding import Rounding


@dataclass(frozen=True)
class Solution:
    answer: Step
    principal: Quantity
    rate: Expr
    interest: Quantity
    days: Quantity
    year_fraction: Step
    last_year: Fraction
    rules: Rules
    end: date | None = None

    @cached_property
    def total(self) -> Step:
        return self.rules.money_step("A", "Total", self.principal + self.interest)

    @cached_property
    def per_diem(self) -> Step:
        return formula.per_diem_step(self.principal, self.rate, self.last_year, self.rules)

    @cached_property
    def daily_rate(self) -> Quantity:
        daily = formula.daily_rate(self.rate, Constant(self.last_year), self.rules)
        return daily if isinstance(daily, Quantity) else Step("d", "Daily rate", daily, Kind.RATE)

    @cached_property
    def rate_percent(self) -> Step:
        annual = formula.annual_rate(self.rate, self.last_year, self.rules)
        return Step("R", "Annual rate, in percent", annual * 100, Kind.PERCENT)


def solve_interest(principal: Fraction, rate: Fraction, period: Period, rules: Rules) -> Solution:
    balance = _principal(principal, rules)
    applied = formula.rate_quantity(rate, period.basis, rules)
    exact = formula.accrued(balance, applied, period.stretches, rules)
    interest = rules.interest_step("I", "Interest", exact)
    return _solution(interest, balance, applied, interest, period, rules)


def solve_principal(interest: Fraction, rate: Fraction, period: Period, rules: Rules) -> Solution:
    if rules.round_per_diem:
        raise _not_invertible("principal", "round_per_diem")
    require_days(period)
    earned = _interest(interest, rules)
    applied = formula.rate_quantity(rate, period.basis, rules)
    per_unit = _on_one_unit(applied, period.stretches, rules)
    if not per_unit.value:
        raise _rounded_away(rules)
    exact = earned / per_unit
    if exact.value > limits.MAX_AMOUNT:
        raise Refusal(f"The principal would be too large. {limits.AMOUNT_LIMIT}", "interest")
    principal = Step("P", "Principal", Rounded(exact, rules.nearest_unit), Kind.MONEY)
    return _solution(principal, principal, applied, earned, period, rules)


def solve_rate(principal: Fraction, interest: Fraction, period: Period, rules: Rules) -> Solution:
    if rules.early_rounding_field:
        raise _not_invertible("rate", rules.early_rounding_field)
    rules.check_basis(period.basis)
    require_days(period)
    balance, earned = _principal(principal, rules), _interest(interest, rules)
    rate = implied_rate(balance, earned, period, rules)
    solution = _solution(rate, balance, rate, earned, period, rules)
    if solution.rate_percent.value > 100 * limits.MAX_ANNUAL_RATE:
        raise Refusal(f"The rate would be too high. {limits.RATE_LIMIT}", "interest")
    return solution


def implied_rate(principal: Expr, interest: Expr, period: Period, rules: Rules) -> Step:
    if rules.rate_is_daily:
        return Step("d", "Daily rate", interest / (principal * days_counted(period)), Kind.RATE)
    years = year_fraction(period).formula
    return Step("r", "Annual rate", interest / (principal * years), Kind.RATE)


def solve_term(
    principal: Fraction,
    rate: Fraction,
    interest: Fraction,
    basis: DayCount,
    rules: Rules,
    start: date | None = None,
    inclusive: bool = False,
) -> Solution:
    if start is None:
        require_no_calendar(basis)
    balance, earned = _principal(principal, rules), _interest(interest, rules)
    applied = formula.rate_quantity(rate, basis, rules)
    if start and basis.splits_years:
        exact = _days_across_years(balance, applied, earned, Dates(basis, start, start), rules)
    elif start and basis.counts_months:
        exact = _days_across_months(balance, applied, earned, Dates(basis, start, start), rules)
    else:
        exact = earned / _nonzero_per_diem(balance, applied, basis.year, rules)
    if exact.value > limits.MAX_DAYS:
        raise _term_too_long()
    days = Step("t", "Days", Rounded(exact, Rounding(0)))
    if start is None or not days.value:
        years = Step("f", "Fraction of a year", days / Constant(basis.year))
        return Solution(days, balance, applied, earned, days, years, basis.year_on(start), rules)
    stop = _first_day_reaching(basis, start, int(days.value))
    end = stop - ONE_DAY if inclusive else stop
    check_span(start, end, "interest")
    period = Dates(basis, start, end, inclusive)
    if basis.splits_years or basis.counts_months:
        years = year_fraction(period)
    else:
        years = Step("f", "Fraction of a year", days / Constant(basis.year))
    return Solution(days, balance, applied, earned, days, years, period.last_year, rules, end)


def _days_across_years(
    balance: Expr, rate: Expr, interest: Expr, empty: Dates, rules: Rules
) -> Expr:
    """Days to earn `interest`: up to the last New Year passed, then the rest at that per diem."""
    earlier, earned_earlier = empty, None
    for year in range(empty.start.year + 1, empty.start.year + limits.MAX_YEARS + 1):
        if date(year, 1, 1) > limits.LAST_DATE:
            break
        whole = Dates(empty.basis, empty.start, date(year, 1, 1))
        earned = formula.accrued(balance, rate, whole.stretches, rules)
        if earned.value >= interest.value:
            break
        earlier, earned_earlier = whole, earned
    tag = "" if earned_earlier is None else "_2" if isleap(earlier.end.year) else "_1"
    per_diem = _nonzero_per_diem(balance, rate, empty.basis.year_on(earlier.end), rules, tag)
    if earned_earlier is None:
        return interest / per_diem
    when = f"before 1 January {earlier.end.year}"
    before = Step("I_0", f"Interest {when}", earned_earlier, Kind.MONEY, rules.rounding.places)
    days_before = Quantity("t_0", f"Days {when}", Fraction(earlier.last.days))
    return days_before + (interest - before) / per_diem


def _days_across_months(
    balance: Expr, rate: Expr, interest: Expr, empty: Dates, rules: Rules
) -> Expr:
    """Days to earn `interest`: the whole months that it covers, then at most a month of days."""
    a_month = balance * rate / 12
    months = Quantity("t_m", "Whole months", interest.value // a_month.value)
    if months.value > 12 * limits.MAX_YEARS:
        raise _term_too_long()
    reached, following = (add_months(empty.start, int(months.value) + more) for more in (0, 1))
    odd_days = (interest - a_month * months) / _nonzero_per_diem(
        balance, rate, empty.basis.year, rules
    )
    if odd_days.value > (following - reached).days:
        odd_days = Quantity("t_d", "Days in the next month", (following - reached).days)
    return Quantity("t_0", "Days in the whole months", (reached - empty.start).days) + odd_days


def _first_day_reaching(basis: DayCount, start: date, days: int) -> date:
    # No day count runs more than three days ahead of the calendar.
    stop = start + timedelta(days=max(days - 3, 1))
    while basis.days(start, stop) < days:
        stop += ONE_DAY
    return stop


def _on_one_unit(rate: Expr, stretches: list[Stretch[Expr]], rules: Rules) -> Expr:
    if rules.round_daily_rate or rules.rate_is_daily:
        parts = [formula.daily_rate(rate, year, rules, tag) * days for days, year, tag in stretches]
        return sum(parts[1:], parts[0])
    years = [days / year for days, year, _ in stretches]
    return rate * sum(years[1:], years[0])


def _nonzero_per_diem(
    balance: Expr, rate: Expr, year: Fraction, rules: Rules, tag: str = ""
) -> Expr:
    per_diem = formula.per_diem(balance, rate, Constant(year), rules, tag)
    if not per_diem.value:
        raise _rounded_away(rules)
    return per_diem


def _solution(
    answer: Step, principal: Quantity, rate: Expr, interest: Quantity, period: Period, rules: Rules
) -> Solution:
    days, years = days_counted(period), year_fraction(period)
    return Solution(answer, principal, rate, interest, days, years, period.last_year, rules)


def _principal(value: Fraction, rules: Rules) -> Quantity:
    return rules.money("P", "Principal", value, "principal")


def _interest(value: Fraction, rules: Rules) -> Quantity:
    return rules.money("I", "Interest", value, "interest")


def _not_invertible(unknown: str, field: str) -> Refusal:
    return Refusal(
        f"With this rounding many values of the {unknown} give the same interest. "
        f"Turn it off to solve for the {unknown}.",
        field,
    )


def _rounded_away(rules: Rules) -> Refusal:
    return Refusal(
        "This rounding leaves nothing for a day, so no interest would ever build up.",
        rules.early_rounding_field,
    )


def _term_too_long() -> Refusal:
    return Refusal(f"That much interest would take too long. {limits.PERIOD_LIMIT}", "interest")
