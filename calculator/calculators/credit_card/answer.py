from calculator.answers import sentences
from calculator.answers import statement as shown
from calculator.answers.answer import Answer, Figure, Note
from calculator.answers.chart import Chart, chart
from calculator.answers.statement import StatementView
from calculator.calculators.credit_card.form import CreditCardForm
from calculator.interest import card
from calculator.interest.card import Cycle
from calculator.interest.period import Dates
from calculator.interest.posting import Event
from calculator.links import Link, address
from calculator.working.expression import steps_to
from calculator.writing import Writer

_GRACE_PERIOD = (
    "If you paid your last statement in full and on time, a grace period may mean that purchases "
    "cost nothing. If you did not, interest runs until your payment arrives, so a little more can "
    "appear on the next statement."
)


def calculate(form: CreditCardForm) -> Answer:
    data, writer = form.cleaned_data, form.writer
    period = Dates(form.day_count, data["start"], data["end"], inclusive=True)
    cycle = card.bill(data["principal"], data["rate"], period, form.all_entries, form.rules)
    left_out = [entry for entry in form.all_entries if entry.day > period.end]
    notes = sentences.left_out_note(left_out, writer)
    if any(row.balances.principal < 0 for row in cycle.statement.rows):
        notes.append(Note("On days when the account is in credit, the balance counts as zero."))
    return Answer(
        headline=[
            Figure("Interest for the cycle", writer.quantity(cycle.interest)),
            Figure("Average daily balance", writer.quantity(cycle.average_daily_balance)),
            Figure("Closing balance", writer.quantity(cycle.closing_balance)),
        ],
        sentence=_sentence(form, cycle, period),
        results={
            "average_daily_balance": cycle.average_daily_balance,
            "interest": cycle.interest,
            "closing_balance": cycle.closing_balance,
            "days": cycle.days,
        },
        steps=steps_to(cycle.average_daily_balance, cycle.interest),
        notes=[*notes, Note(_GRACE_PERIOD)],
        statement=StatementView(
            cycle.statement,
            "The cycle",
            names={"advance": "Purchase", "end": "End of the cycle"},
            headings={"principal": "Balance", "unpaid_interest": "Interest so far"},
            left_out=left_out,
        ),
        exhibits=lambda: [_chart(cycle, period, writer)],
        links=lambda: [Link("Start a blank cycle", address("/credit-card/", {"draft": "1"}))],
        carried={"inclusive": "on"},
    )


def _sentence(form: CreditCardForm, cycle: Cycle, period: Dates) -> str:
    writer, rules = form.writer, cycle.statement.rules
    rate = sentences.rate(form.cleaned_data["rate"], rules, writer)
    if any(row.event is Event.RATE for row in cycle.statement.rows):
        rate += " and the later rates listed"
    claim = (
        f"The average daily balance {sentences.span(period, writer)} is "
        f"{writer.quantity(cycle.average_daily_balance)}, and at {rate} the interest is "
        f"{writer.quantity(cycle.interest)}"
    )
    assumptions = [
        "no grace period applies",
        sentences.METHODS[rules.method],
        *(["fees earn no interest"] if cycle.statement.total_of(Event.FEE) else []),
        sentences.day_count(period.basis, rules),
        sentences.compounding(rules),
        *sentences.rounding(rules, writer),
    ]
    return sentences.sentence(claim, assumptions)


def _chart(cycle: Cycle, period: Dates, writer: Writer) -> Chart:
    points, average = shown.principal_points(cycle.statement), cycle.average_daily_balance
    balances = [balance for _, balance in points]
    description = (
        f"The balance ranges from {writer.cash(min(balances))} to {writer.cash(max(balances))} "
        f"and averages {writer.quantity(average)}. The table of the cycle has every change."
    )
    level = cycle.statement.rules.nearest_unit(average.value)
    series = {
        "Balance": points,
        "Average daily balance": [(period.first, level), (period.last, level)],
    }
    return chart("The balance day by day", description, series, writer, period.end)
