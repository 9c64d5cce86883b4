"""A balance that changes: dated entries run through the engine to a payoff."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cache
from operator import attrgetter

from calculator import limits
from calculator.interest import formula
from calculator.interest.accrual import Posting, Statement, accrue
from calculator.interest.entries import Entry
from calculator.interest.formula import UNQUALIFIED, Qualifier
from calculator.interest.period import Dates
from calculator.interest.posting import INTEREST, PAYMENTS, RATE, Event
from calculator.interest.repeats import Occurrence
from calculator.interest.rules import Rules
from calculator.problems import Refusal
from calculator.working.expression import Quantity, Step


def run(
    principal: Quantity,
    rate: Fraction,
    period: Dates,
    occurrences: Sequence[Occurrence],
    rules: Rules,
    qualifier: Qualifier = UNQUALIFIED,
) -> Statement:
    """Run the entries through the engine. `occurrences` must not go past the period's end."""
    if occurrences and (first := occurrences[0]).day < period.start:
        raise first.entry.refusal(
            f"{first.day} is before the start date, {period.start}. Change one of the two.",
        )
    if rates := [entry for _, entry in occurrences if entry.event is RATE]:
        _check_rates(rates, period, rules)
    moment = cache(period.moment)
    postings = (
        Posting(moment(day), entry.event, entry.amount, entry)
        for day, entry in occurrences
        if entry.event is not INTEREST
    )
    applied = formula.rate_quantity(rate, period.basis, rules, qualifier)
    return accrue(principal, applied, period, rules, postings)


def _check_rates(rates: Sequence[Entry], period: Dates, rules: Rules) -> None:
    if rules.tiers:
        raise rates[0].refusal(
            "a new rate does not go with tiers. Work out the time before it and after it apart.",
        )
    if rules.quoted_yield and len({entry.amount for entry in rates}) > limits.MAX_YIELDS:
        message = f"The limit is {limits.MAX_YIELDS:,} different rates that include compounding."
        raise Refusal(message, "entries")
    highest = max(rates, key=attrgetter("amount"))
    try:
        rules.check_rate(Fraction(highest.amount), period.basis)
    except Refusal as refusal:
        raise highest.refusal(refusal.message) from None


@dataclass(frozen=True)
class AmountsOwed:
    interest: Quantity
    paid: Quantity
    principal: Quantity
    unpaid_interest: Quantity
    unpaid_fees: Quantity
    payoff: Step
    per_diem: Step


def amount_owed(statement: Statement, interest: Quantity, paid: Quantity, label: str) -> Step:
    advanced = statement.sum_quantity("A", "Amounts added", Event.ADVANCE)
    fees = statement.sum_quantity("F", "Fees", Event.FEE)
    owed = statement.principal + advanced + fees + interest - paid
    return statement.rules.money_step("B", label, owed)


def payoff(statement: Statement, period: Dates) -> AmountsOwed:
    rules, last = statement.rules, statement.rows[-1]
    paid = statement.sum_quantity("M", "Payments", *PAYMENTS)
    owed = amount_owed(statement, statement.interest, paid, "Payoff")

    def closing(symbol: str, label: str, value: Decimal, column: str) -> Quantity:
        return rules.money(symbol, label, Fraction(value), f"last:{column}")

    balance = closing("P_e", "Principal at the end", last.balances.principal, "principal")
    interest = closing("U", "Interest not yet paid", last.balances.interest, "unpaid_interest")
    fees = closing("G", "Fees not yet paid", last.balances.fees, "unpaid_fees")
    fees = rules.money_step("G", "Unpaid fees", fees)
    # With rounding left to the end, one part is the remainder, so that the parts add up.
    if rules.nearest_unit(balance.value) == balance.value:
        principal = balance
        unpaid = rules.money_step("U", "Unpaid interest", owed - principal - fees)
    else:
        unpaid = rules.interest_step("U", "Unpaid interest", interest)
        principal = rules.money_step("P_e", "Principal", owed - unpaid - fees)

    earning = rules.money(
        "P_e", "Principal earning interest at the end", max(balance.value, Fraction(0)), "earning"
    )
    rate = statement.earning.rate_quantity(last.rate, "last:rate")
    per_diem = formula.per_diem_step(earning, rate, period.basis.year_on(period.stop), rules)
    return AmountsOwed(statement.interest, paid, principal, unpaid, fees, owed, per_diem)
