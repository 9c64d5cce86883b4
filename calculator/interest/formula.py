"""The interest formula. Every calculator, statement row and spreadsheet cell comes from here."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from calculator.interest.day_counts import DayCount
from calculator.interest.period import IN_MONTHS, Stretch
from calculator.interest.rules import RatePer, Rules, Yield
from calculator.interest.tiers import Tier
from calculator.working.expression import Constant, Expr, Kind, Quantity, Step
from calculator.working.generic import Number, constant_like, named, rounded

_WHICH_YEAR = {"_1": " in a 365-day year", "_2": " in a leap year"}


class Qualifier(NamedTuple):
    """What tells one of several rates or balances from the rest in symbols, labels and errors."""

    tag: str = ""
    words: str = ""
    field: str = "rate"


UNQUALIFIED = Qualifier()


def applied_rate(stated: Number, rules: Rules, qualifier: Qualifier = UNQUALIFIED) -> Number:
    """The rate that the formula takes: nominal and annual, or daily if stated by the day."""
    if rules.quoted_yield:
        nominal = _nominal_rate(stated, rules.quoted_yield)
        return named(
            f"r{qualifier.tag}", f"Nominal annual rate{qualifier.words}", nominal, Kind.RATE
        )
    if rules.rate_per is RatePer.MONTH:
        return named(f"r{qualifier.tag}", f"Annual rate{qualifier.words}", stated * 12, Kind.RATE)
    return stated


def _nominal_rate(rate: Number, quoted: Yield) -> Number:
    _, times, days, year, rounding, is_half_yearly = quoted
    if is_half_yearly:
        rate = (1 + rate / 2) ** 2 - 1
    if times > 1:
        rate = times * ((1 + rate) ** (1 / constant_like(rate, times)) - 1)
    if year != days:
        rate = rate * constant_like(rate, year) / days
    return rounded(rate, rounding) if rounding else rate


def rate_quantity(
    rate: Fraction, basis: DayCount, rules: Rules, qualifier: Qualifier = UNQUALIFIED
) -> Expr:
    rules.check_rate(rate, basis, qualifier.field)
    symbol = {RatePer.YEAR: "r", RatePer.MONTH: "m", RatePer.DAY: "d"}[rules.rate_per]
    label = f"{rules.rate_per.adjective} rate"
    if rules.quoted_yield:
        symbol, label = "y", rules.quoted_yield.name
    source = "" if qualifier.tag else qualifier.field
    stated = Quantity(
        symbol + qualifier.tag, label + qualifier.words, rate, Kind.RATE, source=source
    )
    return applied_rate(stated, rules, qualifier)


def tier_quantities(basis: DayCount, rules: Rules) -> list[Tier[Expr]]:
    tiers: list[Tier[Expr]] = []
    for number, (above, rate) in enumerate(rules.tiers, 1):
        qualifier = Qualifier(f"_{number}", f" of tier {number}", "tiers")
        applied = rate_quantity(Fraction(rate), basis, rules, qualifier)
        tiers.append(Tier(Constant(Fraction(above)), applied))
    return tiers


def annual_rate(rate: Expr, year: Fraction, rules: Rules) -> Expr:
    return rate * Constant(year) if rules.rate_is_daily else rate


def daily_rate(rate: Number, year: Number, rules: Rules, tag: str = "") -> Number:
    exact = rate if rules.rate_is_daily else rate / year
    if rules.round_daily_rate is None or tag == IN_MONTHS:
        return exact
    label = f"Daily rate{_WHICH_YEAR.get(tag, '')}"
    return named(f"d{tag}", label, rounded(exact, rules.round_daily_rate), Kind.RATE)


def per_diem(balance: Number, rate: Number, year: Number, rules: Rules, tag: str = "") -> Number:
    exact = balance * daily_rate(rate, year, rules, tag)
    if rules.round_per_diem is None or tag == IN_MONTHS:
        return exact
    label = f"Per diem{_WHICH_YEAR.get(tag, '')}"
    return named(f"D{tag}", label, rounded(exact, rules.round_per_diem), Kind.MONEY)


def accrued(
    balance: Number, rate: Number, stretches: Sequence[Stretch[Number]], rules: Rules
) -> Number:
    """The interest on a steady balance at a steady rate, before the final rounding."""
    if rules.compounds_daily:
        growth = [(1 + daily_rate(rate, year, rules, tag)) ** days for days, year, tag in stretches]
        return balance * ((growth[0] * growth[1] if len(growth) > 1 else growth[0]) - 1)
    if rules.round_per_diem or rules.round_daily_rate or rules.rate_is_daily:
        parts = [per_diem(balance, rate, year, rules, tag) * days for days, year, tag in stretches]
        return sum(parts[1:], parts[0])
    if len(stretches) == 1:
        return balance * rate * stretches[0].days / stretches[0].year
    first, second = stretches
    return balance * rate * (first.days / first.year + second.days / second.year)


def per_diem_step(balance: Expr, rate: Expr, year: Fraction, rules: Rules) -> Step:
    """One day's interest as it is reported."""
    daily = per_diem(balance, rate, Constant(year), rules)
    if isinstance(daily, Step):
        return daily
    return rules.interest_step("D", "Per diem (one day’s interest)", daily)
