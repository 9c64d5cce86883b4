"""One billing cycle of a credit card."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from typing import cast

from calculator.interest import formula, ledger
from calculator.interest.accrual import ZERO, Row, Statement
from calculator.interest.allocation import PURCHASES, CardBalance, Grace, allocate, under_grace
from calculator.interest.formula import UNQUALIFIED, Qualifier
from calculator.interest.period import Dates, days_counted, require_days, stretches_in_order
from calculator.interest.posting import Event
from calculator.interest.repeats import Occurrence
from calculator.interest.rules import Method, RoundAt, Rules
from calculator.working.expression import Expr, Kind, Quantity, Rounded, Step
from calculator.working.generic import Number, at_least_zero
from calculator.working.rounding import precisely

_QUALIFIERS = {
    PURCHASES: Qualifier("_p", " on purchases"),
    Event.CASH: Qualifier("_c", " on cash", "cash_rate"),
    Event.TRANSFER: Qualifier("_t", " on transfers", "transfer_rate"),
}


@dataclass(frozen=True)
class BilledBalance:
    """One of a card's balances, with its average and its interest for the cycle."""

    statement: Statement
    sum_of_balances: Quantity
    average: Step
    interest: Quantity


@dataclass(frozen=True)
class Cycle:
    parts: dict[Event, BilledBalance]
    days: Quantity
    average_daily_balance: Step
    interest: Quantity
    grace: Grace | None

    @property
    def purchases(self) -> Statement:
        return self.parts[PURCHASES].statement

    @property
    def opening(self) -> Fraction:
        return sum((part.statement.principal.value for part in self.parts.values()), Fraction(0))

    def total_of(self, event: Event) -> Fraction:
        return sum((part.statement.total_of(event) for part in self.parts.values()), Fraction(0))

    def interest_on(self, kind: Event) -> Quantity:
        if kind in self.parts:
            return self.parts[kind].interest
        qualifier = _QUALIFIERS[kind]
        return self.purchases.rules.money(
            f"I{qualifier.tag}", f"Interest{qualifier.words}", Fraction(0)
        )

    @cached_property
    def closing_balance(self) -> Step:
        statement, label = self.purchases, "Closing balance"
        if len(self.parts) == 1:
            paid = statement.sum_quantity("M", "Payments", Event.PAYMENT)
            return ledger.amount_owed(statement, self.interest, paid, label)
        added, fees, repaid = map(self.total_of, (Event.ADVANCE, Event.FEE, Event.PAYMENT))
        before = statement.rules.money(
            "N", f"{label} before interest", self.opening + added + fees - repaid
        )
        return statement.rules.money_step("B", label, before + self.interest)


def balance_days(principal: Number, days: Number) -> Number:
    return at_least_zero(principal) * days


def bill(
    balances: Mapping[Event, CardBalance],
    period: Dates,
    occurrences: Sequence[Occurrence],
    rules: Rules,
    *,
    minimum: Decimal = ZERO,
    began_in_grace: bool = False,
) -> Cycle:
    require_days(period)
    rules = replace(rules, method=Method.BALANCE_ONLY, round_at=RoundAt.END)
    own, grace = allocate(balances, occurrences, minimum), None
    if began_in_grace:
        opening = balances[PURCHASES].opening
        grace, own[PURCHASES] = under_grace(opening, own[PURCHASES], period.start)
        if grace is Grace.KEPT:
            balances = {**balances, PURCHASES: CardBalance(opening, ZERO)}
    days, parts = days_counted(period), {}
    for kind, (opening, rate) in balances.items():
        qualifier = _QUALIFIERS[kind] if len(balances) > 1 else UNQUALIFIED
        principal = rules.money("P", "Opening balance", Fraction(opening), "principal")
        statement = ledger.run(principal, Fraction(rate), period, own[kind], rules, qualifier)
        parts[kind] = _part(statement, period, days, qualifier)
    first, *others = parts.values()
    if not others:
        return Cycle(parts, days, first.average, first.interest, grace)
    total = sum((part.sum_of_balances for part in others), cast(Expr, first.sum_of_balances))
    interest = sum((part.interest for part in others), cast(Expr, first.interest))
    average = _average(total, days, rules, UNQUALIFIED)
    return Cycle(parts, days, average, rules.money_step("I", "Interest", interest), grace)


def _average(total: Expr, days: Quantity, rules: Rules, qualifier: Qualifier) -> Step:
    average = Rounded(total / days, rules.nearest_unit)
    return Step(
        f"ADB{qualifier.tag}", f"Average daily balance{qualifier.words}", average, Kind.MONEY
    )


def _part(
    statement: Statement, period: Dates, days: Quantity, qualifier: Qualifier
) -> BilledBalance:
    rules, (tag, words, _) = statement.rules, qualifier
    is_daily = rules.compounds_daily
    total = rules.money(
        f"T{tag}",
        f"Every day’s balance{words}, added up",
        Fraction(_sum_of_daily_balances(statement, period)),
        "" if is_daily else "sum:balance_days",
    )
    is_one_formula = (
        not is_daily
        and not rules.round_per_diem
        and len(period.stretches) == 1
        and all(row.event is not Event.RATE for row in statement.rows)
    )
    if is_one_formula:
        exact = total * formula.daily_rate(statement.rate, period.stretches[0].year, rules, tag)
    else:
        label = f"Unrounded interest{words} of all the rows"
        exact = rules.money(
            f"S{tag}", label, Fraction(statement.rows[-1].total_interest), "sum:interest"
        )
    interest = rules.interest_step(f"I{tag}", f"Interest{words}", exact)
    return BilledBalance(statement, total, _average(total, days, rules, qualifier), interest)


@precisely
def _sum_of_daily_balances(statement: Statement, period: Dates) -> Decimal:
    return sum((_between(statement, period, *pair) for pair in pairwise(statement.rows)), ZERO)


def _between(statement: Statement, period: Dates, before: Row, row: Row) -> Decimal:
    rules, balance = statement.rules, before.balances.principal
    if not rules.compounds_daily:
        return balance_days(balance, row.moment.days - before.moment.days)
    # Each day's interest is that day's balance times the daily rate, so divide back.
    total = ZERO
    for stretch in stretches_in_order(period, before.moment, row.moment):
        earned = formula.accrued(at_least_zero(balance), before.rate, [stretch], rules)
        daily = formula.daily_rate(before.rate, stretch.year, rules)
        total += earned / daily if daily else balance_days(balance, stretch.days)
        balance += earned
    return total
