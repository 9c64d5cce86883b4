from decimal import Decimal

from calculator.answers import sentences
from calculator.answers.answer import Note
from calculator.answers.receipt import Figure, Receipt, sum_lines
from calculator.calculators.credit_card.form import CreditCardForm
from calculator.interest.card import Cycle
from calculator.interest.period import Dates
from calculator.interest.posting import Event
from calculator.writing import Writer

_IN_CREDIT = Note("On days when the account is in credit, the balance counts as zero.")
_GRACE_PERIOD = Note(
    "If you paid your last statement in full and on time, a grace period may mean that purchases "
    "cost nothing. If you did not, interest runs until your payment arrives, so a little more can "
    "appear on the next statement."
)


def receipt(form: CreditCardForm, cycle: Cycle, period: Dates) -> Receipt:
    writer, statement = form.writer, cycle.statement
    rate = sentences.rate(form.cleaned_data["rate"], statement.rules, writer)
    span = sentences.short_span(period, writer)
    parts = {
        "Opening balance": statement.principal.value,
        "Purchases": statement.total_of(Event.ADVANCE),
        "Fees": statement.total_of(Event.FEE),
        "Payments": -statement.total_of(Event.PAYMENT),
        "Interest": cycle.interest.value,
    }
    return Receipt(
        Figure("Interest for the cycle", writer.quantity(cycle.interest)),
        f"At {rate} and the later rates, {span}." if _rate_changes(cycle) else f"At {rate} {span}.",
        sum_lines(parts, "Closing balance", cycle.closing_balance, writer),
        [Figure("Average daily balance", writer.quantity(cycle.average_daily_balance))],
    )


def _rate_changes(cycle: Cycle) -> bool:
    return any(row.event is Event.RATE for row in cycle.statement.rows)


def summary(form: CreditCardForm, cycle: Cycle, period: Dates) -> list[str]:
    writer, rules = form.writer, cycle.statement.rules
    rate = sentences.rate(form.cleaned_data["rate"], rules, writer)
    average, interest = map(writer.quantity, (cycle.average_daily_balance, cycle.interest))
    said = [f"The average daily balance {sentences.span(period, writer)} is {average}."]
    if _rate_changes(cycle):
        said.append(f"At {rate} and the later rates listed, the interest is {interest}.")
    else:
        said.append(f"At {rate} the interest is {interest}.")
    return [
        *said,
        "No grace period is applied.",
        sentences.METHODS[rules.method],
        *sentences.fees(cycle.statement),
        sentences.day_count(period.basis, rules),
        sentences.compounding(rules),
        *sentences.rounding(rules, writer),
    ]


def notes(cycle: Cycle) -> list[Note]:
    was_in_credit = any(row.balances.principal < 0 for row in cycle.statement.rows)
    return [_IN_CREDIT, _GRACE_PERIOD] if was_in_credit else [_GRACE_PERIOD]


def chart_description(cycle: Cycle, balances: list[Decimal], writer: Writer) -> str:
    return (
        f"The balance ranges from {writer.cash(min(balances))} to {writer.cash(max(balances))} "
        f"and averages {writer.quantity(cycle.average_daily_balance)}. "
        "The table of the cycle has every change."
    )
