"""/credit-card/: one cycle's average daily balance and interest."""

from datetime import date
from typing import ClassVar

from crispy_forms.layout import Div, Layout

from calculator.answers import sentences
from calculator.answers import statement as shown
from calculator.answers.answer import Answer, Figure, Note
from calculator.answers.chart import Chart, chart
from calculator.answers.statement import StatementView
from calculator.calculators.base import Calculator
from calculator.forms import common
from calculator.forms.entries import EntriesForm
from calculator.forms.fields import ChoiceField, DateField, RateField, StatementAmountField
from calculator.forms.layout import calculate_button, entries_editor, more_options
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


class CreditCardForm(EntriesForm):
    slug = "credit-card"
    entries_hint = "The purchases and payments of this cycle. A refund is a payment."
    type_labels: ClassVar[dict[str, str]] = {**EntriesForm.type_labels, "advance": "Purchase"}

    principal = StatementAmountField(
        "Opening balance",
        "From the last statement",
        missing="Enter the opening balance, or 0.",
        negative=True,
    )
    rate = RateField("Annual rate", "The APR, like 22.9%", missing=common.ENTER_RATE, zero=True)
    start = DateField("First day of the cycle", common.DATE_HINT, missing=common.ENTER_START)
    end = DateField("Last day of the cycle", common.DATE_HINT, missing=common.ENTER_END)
    compounding = ChoiceField("Compounding", {"none": "None", "daily": "Daily"})

    def layout(self) -> Layout:
        return Layout(
            Div("principal", "rate", "start", "end", css_class="fields even"),
            entries_editor(),
            calculate_button(),
            more_options(
                self,
                "compounding",
                "basis",
                "rate_per",
                *common.ROUNDING_FIELDS,
                *common.REGION_FIELDS,
            ),
        )


def answer(form: CreditCardForm) -> Answer:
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
        links=lambda: [Link("Start a blank cycle", address(CALCULATOR.path, {"draft": "1"}))],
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


def _example(today: date) -> dict[str, str]:
    month = f"{today.year - 1}-03"
    entries = (
        f"{month}-06,advance,84.20,Groceries",
        f"{month}-14,payment,400.00",
        f"{month}-22,advance,129.99,Shoes",
    )
    return {
        "principal": "1200",
        "rate": "22.9%",
        "start": f"{month}-01",
        "end": f"{month}-31",
        "entries": "\n".join(entries),
    }


CALCULATOR = Calculator(
    slug=CreditCardForm.slug,
    name="Credit card",
    title="Credit card interest calculator",
    summary="The average daily balance and the interest for one billing cycle.",
    situation="I want to check my card statement",
    form=CreditCardForm,
    calculate=answer,
    example=_example,
    widget_height=1000,
)
