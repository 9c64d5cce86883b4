from decimal import Decimal

from calculator.answers import sentences
from calculator.answers.answer import Figure, Note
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


def headline(cycle: Cycle, writer: Writer) -> list[Figure]:
    return [
        Figure("Interest for the cycle", writer.quantity(cycle.interest)),
        Figure("Average daily balance", writer.quantity(cycle.average_daily_balance)),
        Figure("Closing balance", writer.quantity(cycle.closing_balance)),
    ]


def summary(form: CreditCardForm, cycle: Cycle, period: Dates) -> list[str]:
    writer, rules = form.writer, cycle.statement.rules
    rate = sentences.rate(form.cleaned_data["rate"], rules, writer)
    average, interest = map(writer.quantity, (cycle.average_daily_balance, cycle.interest))
    said = [f"The average daily balance {sentences.span(period, writer)} is {average}."]
    if any(row.event is Event.RATE for row in cycle.statement.rows):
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
