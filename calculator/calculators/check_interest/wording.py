"""Conventions that reproduce a quoted figure, in plain words."""

from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from calculator.answers import sentences
from calculator.interest import convention_search, formula
from calculator.interest.convention_search import Candidate, Choice
from calculator.interest.period import Dates, Period, Term, days_counted
from calculator.working.expression import Constant
from calculator.working.printing import figure
from calculator.writing import Writer


class Explanation(NamedTuple):
    text: str
    interest: str
    difference: str
    url: str
    may_be_chance: bool


@dataclass(frozen=True)
class Explanations:
    items: list[Explanation]
    are_matches: bool
    tried: str
    not_tried: str


def not_tried(period: Period) -> str:
    if not isinstance(period, Dates):
        return "Give dates to try leap years, 30-day months and monthly compounding too."
    if not convention_search.tries_monthly(period):
        return (
            f"Monthly compounding is tried only for up to {convention_search.MONTHLY_YEARS} years."
        )
    return ""


def explain(candidate: Candidate, principal: Fraction, rate: Fraction, writer: Writer) -> str:
    if not candidate.choices:
        return "They used the plain formula: calendar days over a 365-day year, rounded once."
    phrases = [_phrase(choice, candidate, principal, rate, writer) for choice in candidate.choices]
    return f"They {sentences.listed(phrases)}."


def _phrase(
    choice: Choice, candidate: Candidate, principal: Fraction, rate: Fraction, writer: Writer
) -> str:
    period, rules = candidate.period, candidate.rules
    days = writer.count(days_counted(period).value, "day")
    unit = sentences.unit_name(writer)
    match choice:
        case ("basis", _):
            return _day_count_phrase(candidate, days)
        case ("inclusive", _):
            return f"counted both the first day and the last ({days})"
        case ("term_unit", _) if isinstance(period, Term):
            months = writer.count(period.length, "month")
            return f"charged a flat twelfth of the annual rate a month, for {months}"
        case ("round_daily_rate", key):
            applied = formula.rate_quantity(rate, period.basis, rules)
            daily = formula.daily_rate(applied, Constant(period.last_year), rules)
            verb = "cut" if key.startswith("down") else "rounded"
            return f"{verb} the daily rate to {writer.brief(daily.value)} ({key[-1]} decimals)"
        case ("round_per_diem", key):
            applied = formula.rate_quantity(rate, period.basis, rules)
            step = formula.per_diem_step(Constant(principal), applied, period.last_year, rules)
            how = "down to" if key.startswith("down") else "to"
            amount = writer.money(figure(step))
            if len(period.stretches) > 1:
                amount = f"{key[-1]} decimals"
            return f"rounded the daily interest {how} {amount} before multiplying by {days}"
        case ("compounding", how_often):
            return f"compounded the interest {how_often}"
        case ("round_at", _):
            return f"rounded each month’s interest to the {unit}"
        case ("rate_is", _):
            return f"took {writer.percent(rate)} as the APY"
        case ("rounding", "half-even"):
            return f"rounded an exact half to the even {unit}"
        case ("rounding", direction):
            return f"rounded the answer {direction} instead of to the nearest {unit}"
    raise ValueError(f"No words for {choice}")


def _day_count_phrase(candidate: Candidate, days: str) -> str:
    period, basis = candidate.period, candidate.period.basis
    alike = [other for other in convention_search.same_count(period) if other.key != "act-365"]
    names = basis.name
    if alike and isinstance(period, Dates):
        names += f"; {sentences.listed([other.name for other in alike])} would give the same"
    if basis.adjust:
        return f"counted {days} in 30-day months over a 360-day year ({names})"
    if basis.splits_years:
        return f"divided by 366 for days in a leap year ({names})"
    if basis.skips_leap_day:
        return f"left out 29 February ({names})"
    return f"divided the annual rate by {basis.key.removeprefix('act-')} instead of 365 ({names})"
