"""Compound interest, with regular deposits, beside simple interest on the same money."""

from dataclasses import dataclass, replace
from fractions import Fraction

from calculator.interest import formula
from calculator.interest.accrual import Posting, Statement, accrue
from calculator.interest.period import Dates, Period, Unit, as_quantities, stretches_between
from calculator.interest.posting import Event
from calculator.interest.rules import Compounding, RoundAt, Rules, Yield
from calculator.problems import Refusal
from calculator.working.expression import Constant, Expr, Kind, Quantity, Step, quantities_behind
from calculator.working.rounding import to_decimal


@dataclass(frozen=True)
class Savings:
    statement: Statement
    simple: Statement
    deposit: Quantity
    deposits: Quantity
    deposited: Step
    interest: Step
    simple_interest: Quantity
    total: Step
    apy_percent: Quantity
    first_interest: Step | None
    is_one_formula: bool


def _apy_percent(statement: Statement) -> Quantity:
    percent = _annual_yield(statement) * 100
    if statement.rules.tiers:
        return Quantity(
            "Y", "APY at the starting amount’s rate, in percent", percent.value, Kind.PERCENT
        )
    return Step("Y", "APY, in percent", percent, Kind.PERCENT)


def _annual_yield(statement: Statement) -> Expr:
    rules, basis, rate = statement.rules, statement.period.basis, statement.rate
    if rules.tiers:
        rate = statement.earning.rate_quantity(statement.rows[0].rate)
    elif rules.quoted_yield:
        return quantities_behind([rate])[0]
    times = Yield.of_savings(basis, rules.compounding).times
    if rules.compounds_daily:
        return (1 + formula.daily_rate(rate, Constant(basis.year), rules)) ** times - 1
    daily = rate if rules.rate_is_daily else rate / Constant(basis.year)
    over_a_year = rate
    if rules.rate_is_daily or basis.year != basis.days_in_year:
        over_a_year = daily * basis.days_in_year
    return over_a_year if times == 1 else (1 + over_a_year / times) ** times - 1


def grow(
    principal: Fraction,
    rate: Fraction,
    period: Period,
    rules: Rules,
    *,
    deposit: Fraction = Fraction(0),
    every: Unit = Unit.MONTHS,
) -> Savings:
    opening = rules.money("P", "Principal", principal, "principal")
    applied = formula.rate_quantity(rate, period.basis, rules)
    postings = _deposits(deposit, every, period)
    statement = accrue(opening, applied, period, rules, postings)
    simple_rules = _uncompounded(rules)
    simple = accrue(opening, applied, period, simple_rules, postings)

    each = rules.money("c", "Each deposit", deposit, "deposit")
    count = Quantity("k", "Number of deposits", len(postings))
    deposited = rules.money_step("C", "Deposits", each * count)
    paid_in = opening + deposited if postings else opening
    is_one_formula = len(statement.rows) == 2 and not (rules.tiers or rules.goes_day_by_day)
    if is_one_formula:
        exact = formula.accrued(opening, applied, period.stretches, rules)
    else:
        exact = _final_balance(statement) - paid_in
    interest = rules.interest_step("I", "Interest", exact)
    if postings or rules.tiers:
        simple_interest = rules.money("I_s", "Simple interest", simple.interest.value)
    else:
        exact = formula.accrued(opening, applied, period.stretches, simple_rules)
        simple_interest = rules.interest_step("I_s", "Simple interest", exact)
    return Savings(
        statement=statement,
        simple=simple,
        deposit=each,
        deposits=count,
        deposited=deposited,
        interest=interest,
        simple_interest=simple_interest,
        total=rules.money_step("A", "Total", paid_in + interest),
        apy_percent=_apy_percent(statement),
        first_interest=None if is_one_formula or not principal else _first_interest(statement),
        is_one_formula=is_one_formula,
    )


def _uncompounded(rules: Rules) -> Rules:
    round_at = RoundAt.END if rules.round_at is RoundAt.DAY else rules.round_at
    return replace(rules, compounding=Compounding.NONE, round_at=round_at)


def _final_balance(statement: Statement) -> Expr:
    rules, (balance, waiting, _) = statement.rules, statement.rows[-1].balances
    final = rules.money("B", "Balance after the last row", Fraction(balance), "last:principal")
    if statement.rules.compounds_daily:
        return final
    label = "Interest not yet added to it"
    return final + rules.money("U", label, Fraction(waiting), "last:unpaid_interest")


def _first_interest(statement: Statement) -> Step:
    """The first row's working, as a sample of them all."""
    if statement.rules.tiers or statement.rules.goes_day_by_day:
        return statement.working(1)
    first, second = (row.moment for row in statement.rows[:2])
    stretches = as_quantities(stretches_between(statement.period.basis, first, second))
    exact = formula.accrued(statement.principal, statement.rate, stretches, statement.rules)
    return statement.rules.row_step("i", "Interest of the first row; the rest work alike", exact)


def _deposits(deposit: Fraction, every: Unit, period: Period) -> list[Posting]:
    if not deposit:
        return []
    if every in (Unit.MONTHS, Unit.YEARS) and not isinstance(period, Dates):
        raise Refusal(f"A deposit every {every.removesuffix('s')} needs a start date.", "start")
    amount = to_decimal(deposit)
    return [Posting(moment, Event.ADVANCE, amount) for moment in period.every(1, every)]
