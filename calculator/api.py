"""The supported Python interface to the mathematics. It needs no Django settings.

Amounts and rates are Decimals or ints; rates are annual, as decimals (Decimal("0.05") is 5%).
Whatever cannot be calculated raises `Refusal`, a ValueError.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import TypeVar

from calculator import limits
from calculator.interest import ledger, simple
from calculator.interest.accrual import ZERO
from calculator.interest.day_counts import DAY_COUNTS, SINGLE_PERIOD_DAY_COUNTS, DayCount
from calculator.interest.entries import Entry, Repeat
from calculator.interest.period import Dates, Period, Term
from calculator.interest.period import year_fraction as _year_fraction
from calculator.interest.posting import ENTRY_TYPES, Event
from calculator.interest.repeats import schedule
from calculator.interest.rules import Compounding, CompoundOn, Method, RoundAt, Rules, Yield
from calculator.interest.tiers import Tier, TierMethod, in_order
from calculator.problems import Refusal
from calculator.working.expression import steps_to
from calculator.working.printing import Text, figure, print_step
from calculator.working.rounding import Mode, Rounding, to_decimal

__all__ = ["Interest", "Payoff", "Refusal", "payoff", "simple_interest", "year_fraction"]

Option = TypeVar("Option", bound=str)
Once = tuple[date, str, Decimal | int]
Repeating = tuple[date, str, Decimal | int, str]
RepeatingUntil = tuple[date, str, Decimal | int, str, date]


@dataclass(frozen=True)
class Interest:
    interest: Decimal
    total: Decimal
    per_diem: Decimal
    days: int | Decimal
    working: tuple[str, ...]


@dataclass(frozen=True)
class Payoff:
    interest: Decimal
    paid: Decimal
    principal: Decimal
    unpaid_interest: Decimal
    unpaid_fees: Decimal
    payoff: Decimal
    per_diem: Decimal


def simple_interest(
    principal: Decimal | int,
    annual_rate: Decimal | int,
    *,
    days: int | None = None,
    start: date | None = None,
    end: date | None = None,
    basis: str = "act-365",
    rounding: str = "half-up",
    places: int = 2,
) -> Interest:
    """Interest for a number of days, or from `start` up to but not including `end`."""
    period: Period
    if days is not None and start is None and end is None:
        period = Term(_basis(basis), _exact(days))
    elif days is None and start and end:
        period = Dates(_basis(basis), start, end)
    else:
        raise Refusal("Give either days, or both start and end.")
    rules = Rules(_rounding(places, rounding))
    solution = simple.solve_interest(_exact(principal), _exact(annual_rate), period, rules)
    lines = []
    for step in steps_to(solution.interest):
        printed = print_step(step, "{:f}".format, Text)
        line = f"{printed.symbol} = {printed.formula} = {printed.substituted}"
        line += f" {printed.unrounded_sign} {printed.unrounded:f}"
        lines.append(f"{line}, {step.rounding}: {figure(step):f}" if step.rounding else line)
    figures = (figure(each) for each in (solution.interest, solution.total, solution.per_diem))
    return Interest(
        next(figures),
        next(figures),
        next(figures),
        _whole_if_it_is(figure(solution.days)),
        tuple(lines),
    )


def year_fraction(start: date, end: date, basis: str = "act-365") -> Fraction:
    return _year_fraction(Dates(_basis(basis), start, end)).value


def payoff(
    principal: Decimal | int,
    annual_rate: Decimal | int,
    start: date,
    end: date,
    entries: Iterable[Once | Repeating | RepeatingUntil] = (),
    *,
    basis: str = "act-365",
    method: str = "us-rule",
    compounding: str = "none",
    compound_on: str = "anniversary",
    round_at: str = "row",
    rate_is: str = "nominal",
    tiers: Iterable[tuple[Decimal | int, Decimal | int]] = (),
    tier_method: str = "slices",
    rounding: str = "half-up",
    places: int = 2,
) -> Payoff:
    """What is owed on `end`. An entry is a date, a type and an amount, as in the ledger, and may
    go on with how it repeats and until when. A tier is a balance and the rate above it."""
    period = Dates(_basis(_one_of(basis, DAY_COUNTS)), start, end)
    methods = [each for each in Method if each is not Method.BALANCE_ONLY]
    how_often = _one_of(compounding, Compounding)
    is_apy = _one_of(rate_is, ("nominal", "apy")) == "apy"
    higher = [Tier(_decimal(above), _decimal(rate)) for above, rate in tiers]
    rules = Rules(
        _rounding(places, rounding),
        method=_one_of(method, methods),
        compounding=how_often,
        compound_on=_one_of(compound_on, CompoundOn),
        round_at=_one_of(round_at, RoundAt),
        quoted_yield=Yield.of_savings(period.basis, how_often) if is_apy else None,
        tiers=in_order([Tier(ZERO, _decimal(annual_rate)), *higher]) if higher else (),
        tier_method=_one_of(tier_method, TierMethod),
    )
    dated = [_entry(*entry) for entry in entries]
    opening = rules.money("P", "Principal", _exact(principal))
    occurrences = schedule(dated, end).occurrences
    owed = ledger.payoff(
        ledger.run(opening, _exact(annual_rate), period, occurrences, rules), period
    )
    return Payoff(**{name: figure(quantity) for name, quantity in vars(owed).items()})


def _entry(
    day: date,
    kind: str,
    amount: Decimal | int,
    repeat: str | None = None,
    until: date | None = None,
) -> Entry:
    how_often = None if repeat is None else _one_of(repeat, Repeat)
    event = _one_of(kind, (*ENTRY_TYPES, Event.MISSED))
    return Entry(day, event, _decimal(amount), repeat=how_often, until=until)


def _whole_if_it_is(number: Decimal) -> int | Decimal:
    return int(number) if number == int(number) else number


def _decimal(number: Decimal | int) -> Decimal:
    return to_decimal(_exact(number))


def _exact(number: Decimal | int) -> Fraction:
    if not isinstance(number, Decimal | int):
        raise TypeError(f"Use a Decimal or an int, not {type(number).__name__}.")
    if not Decimal(number).is_finite() or not 0 <= number <= limits.MAX_AMOUNT:
        raise Refusal(f"{number} is not between 0 and 10^15.")
    return Fraction(number)


def _one_of(name: str, options: Iterable[Option]) -> Option:
    by_name = {str(option): option for option in options}
    if name not in by_name:
        raise Refusal(f"{name!r} is not one of {', '.join(by_name)}.")
    return by_name[name]


def _basis(name: str) -> DayCount:
    return SINGLE_PERIOD_DAY_COUNTS[_one_of(name, SINGLE_PERIOD_DAY_COUNTS)]


def _rounding(places: int, mode: str) -> Rounding:
    if not 0 <= places <= limits.MAX_DECIMALS:
        raise Refusal(f"places must be from 0 to {limits.MAX_DECIMALS}.")
    return Rounding(places, _one_of(mode, Mode))
