from calculator.answers import sentences
from calculator.answers.answer import Answer
from calculator.answers.statement import StatementView
from calculator.calculators.credit_card import wording
from calculator.calculators.credit_card.details import CardDetails
from calculator.calculators.credit_card.form import CreditCardForm
from calculator.interest import card
from calculator.interest.period import Dates
from calculator.working.expression import steps_to


def calculate(form: CreditCardForm) -> Answer:
    data, writer = form.cleaned_data, form.writer
    period = Dates(form.day_count, data["start"], data["end"], inclusive=True)
    cycle = card.bill(data["principal"], data["rate"], period, form.all_entries, form.rules)
    left_out = [entry for entry in form.all_entries if entry.day > period.end]
    return Answer(
        receipt=wording.receipt(form, cycle, period),
        sentences=wording.summary(form, cycle, period),
        results={
            "average_daily_balance": cycle.average_daily_balance,
            "interest": cycle.interest,
            "closing_balance": cycle.closing_balance,
            "days": cycle.days,
        },
        steps=steps_to(cycle.average_daily_balance, cycle.interest),
        notes=[*sentences.left_out_notes(left_out, writer), *wording.notes(cycle)],
        statement=StatementView(
            cycle.statement,
            "The cycle",
            names={"advance": "Purchase", "end": "End of the cycle"},
            headings={"principal": "Balance", "unpaid_interest": "Interest so far"},
            left_out=left_out,
        ),
        details=CardDetails(cycle, period, writer),
        implied_fields={"inclusive": "on"},
    )
