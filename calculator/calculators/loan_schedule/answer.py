from fractions import Fraction

from calculator.answers import sentences
from calculator.answers.answer import Answer, Figure, Handover, Note
from calculator.answers.statement import StatementView
from calculator.calculators.loan_schedule import details
from calculator.calculators.loan_schedule.form import LoanScheduleForm
from calculator.forms import common
from calculator.interest.ledger import Entry
from calculator.interest.loan import Loan, instalment
from calculator.interest.posting import Event
from calculator.reading import saved
from calculator.working.expression import steps_to
from calculator.writing import Writer

_LARGE_LAST_PAYMENT = Fraction(5, 4)


def calculate(form: LoanScheduleForm) -> Answer:
    loan, writer = form.read_loan(), form.writer
    statement = loan.statement
    paid = statement.sum_quantity("T", "All the payments", Event.PAYMENT)
    interest = loan.rules.money_step("I", "Interest", paid - statement.principal)
    return Answer(
        headline=[
            Figure("Regular payment", writer.quantity(loan.level_payment)),
            Figure("Last payment", writer.quantity(loan.final_payment)),
            Figure("Interest in all", writer.quantity(interest)),
            Figure("Paid off on", writer.date(loan.payoff_date)),
        ],
        sentence=_sentence(loan, writer),
        results={
            "payment": loan.level_payment,
            "final_payment": loan.final_payment,
            "interest": interest,
            "payoff_date": loan.payoff_date,
        },
        steps=steps_to(loan.level_payment, interest),
        notes=_notes(loan, writer),
        statement=StatementView(
            statement,
            "Schedule",
            names={"opening": "Loan"},
            amount_formula=lambda owed, is_last: instalment(
                loan.regular_payment, owed, is_last=is_last
            ),
        ),
        lead=lambda: [details.habits_table(loan, writer)],
        exhibits=lambda: details.interest_chart(loan, writer),
        handover=lambda: _to_ledger(form, loan),
    )


def _sentence(loan: Loan, writer: Writer) -> str:
    rules, made = loan.rules, loan.payments_made
    payments = f"one payment of {writer.quantity(loan.final_payment)}"
    if made > 1:
        payments = (
            f"{writer.count(made - 1, f'{loan.frequency} payment')} of "
            f"{writer.cash(loan.regular_payment.value)} from {writer.date(loan.payment_dates[0])} "
            f"and a last one of {writer.quantity(loan.final_payment)}"
        )
    claim = (
        f"A loan of {writer.cash(loan.principal)} made on {writer.date(loan.start)} at "
        f"{sentences.rate(loan.rate, rules, writer)} is repaid by {payments} on "
        f"{writer.date(loan.payoff_date)}, and costs {writer.quantity(loan.statement.interest)} "
        "in interest"
    )
    assumptions = [
        f"each payment arrives {details.timing(loan.days_late, writer)}",
        "it clears interest before principal, and unpaid interest earns nothing",
        sentences.day_count(loan.basis, rules),
        *sentences.rounding(rules, writer, has_rows=True),
    ]
    return sentences.sentence(claim, assumptions)


def _notes(loan: Loan, writer: Writer) -> list[Note]:
    notes = []
    short = [row for row in loan.statement.rows if row.balances.interest]
    if short and short[0].moment.day:
        notes.append(
            Note(
                f"The payment on {writer.date(short[0].moment.day)} does not cover the interest "
                f"then owed{f', nor do {len(short) - 1:,} more' * (len(short) > 1)}. "
                "Such a payment leaves the principal as it was, and the rest is carried forward.",
                is_warning=True,
            )
        )
    excess = loan.final_payment.value - loan.regular_payment.value
    if (
        loan.payments > 1
        and loan.final_payment.value > loan.regular_payment.value * _LARGE_LAST_PAYMENT
    ):
        notes.append(
            Note(
                f"The last payment is large: {writer.quantity(loan.final_payment)}, which is "
                f"{writer.cash(excess)} more than the others.",
                is_warning=True,
            )
        )
    if spared := loan.payments - loan.payments_made:
        notes.append(Note(f"The loan is cleared {writer.count(spared, 'payment')} early."))
    return notes


def _to_ledger(form: LoanScheduleForm, loan: Loan) -> Handover:
    shared = ("principal", "rate", "start", "rate_per", "basis", *common.ROUNDING_FIELDS)
    own = form.link_fields()
    fields = {name: own[name] for name in (*shared, *common.REGION_FIELDS) if name in own}
    entries = (
        saved.entry_cells(Entry(day, Event.PAYMENT, row.amount))
        for day, row in zip(loan.payment_dates, loan.statement.rows[1:], strict=False)
    )
    fields |= {"end": loan.payoff_date.isoformat(), "entries": saved.entries_text(entries)}
    return Handover("Continue in the ledger", "/ledger/", fields)
