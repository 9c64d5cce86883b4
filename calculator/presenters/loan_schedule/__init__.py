"""The answer for a loan: what the timing of payments costs, and where each one goes."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import timedelta
from fractions import Fraction
from functools import cached_property

from calculator.answers.answer import Answer, Note
from calculator.answers.chart import Chart, chart
from calculator.answers.statement import StatementView, nominal_rate_field
from calculator.answers.tables import Cell, Column, Table, money_column
from calculator.cases.base import REGION_FIELDS, ROUNDING_FIELDS, RateIs
from calculator.cases.loan_schedule import LoanScheduleCase
from calculator.interest.entries import Entry
from calculator.interest.loan import Loan, PaymentBy, instalment
from calculator.interest.posting import Event
from calculator.links import Fields, address_if_it_fits
from calculator.presenters.loan_schedule import wording
from calculator.problems import Refusal
from calculator.reading import saved
from calculator.working.expression import steps_to

_USUAL_SLACK = timedelta(days=3)  # Months differ in length by this much anyway.
_SHIFT_SHOWN = 5
_ON_TIME = (0, Fraction(0))
_HABIT_COLUMNS = (
    Column("habit", "Every payment"),
    Column("difference", "Against on time", is_figure=True),
    money_column("interest", "Interest", is_minor=True),
    money_column("final_payment", "Last payment", is_minor=True),
    Column("payoff_date", "Paid off", is_figure=True),
)
_SHARED = ("principal", "rate", "rate_per", "basis", *ROUNDING_FIELDS, *REGION_FIELDS)


def present(case: LoanScheduleCase, loan: Loan, link: Fields) -> Answer:
    writer, statement = case.writer, loan.statement
    paid = statement.sum_quantity("T", "All the payments", Event.PAYMENT)
    interest = loan.rules.money_step("I", "Interest", paid - statement.principal)
    return Answer(
        case=case,
        receipt=wording.receipt(loan, paid, _saving(loan), writer),
        sentences=wording.summary(loan, writer),
        results={
            "payment": loan.level_payment,
            "final_payment": loan.final_payment,
            "interest": interest,
            "payoff_date": loan.payoff_date,
        },
        steps=steps_to(loan.level_payment, interest),
        notes=[*_other_payments(case, loan), *wording.notes(loan, writer)],
        statement=StatementView(
            statement,
            "Schedule",
            names={"opening": "Loan"},
            amount_formula=lambda owed, is_last: instalment(
                loan.regular_payment, owed, is_last=is_last
            ),
        ),
        details=LoanDetails(case, loan, link),
        implied_fields=nominal_rate_field(statement),
        why_fixed=wording.BY_ACTUAL_DAYS if loan.is_by_actual_days else "",
    )


def _other_payments(case: LoanScheduleCase, loan: Loan) -> Iterator[Note]:
    """Notes on the two usual reasons for a lender's payment to differ: APR and odd first period."""
    if case.rate_may_be_apr and loan.rate:
        yield wording.apr_question(replace(case, rate_is=RateIs.APY).calculate(), case.writer)
    is_odd = abs(loan.first_due - loan.frequency.later(loan.start, 1)) > _USUAL_SLACK
    if is_odd and loan.payment is None and not loan.is_by_actual_days:
        other = replace(case, payment_by=PaymentBy.ACTUAL_DAYS).calculate()
        if other.level_payment.value != loan.level_payment.value:
            yield wording.odd_first_period(other, case.writer)


def _saving(loan: Loan) -> Fraction:
    if not loan.extra and not loan.days_late:
        return Fraction(0)
    try:
        on_time = replace(loan, extra=Fraction(0), days_late=0).statement
    except Refusal:  # Without the extra, the loan would pass a limit.
        return Fraction(0)
    return on_time.interest.value - loan.statement.interest.value


@dataclass(frozen=True)
class LoanDetails:
    case: LoanScheduleCase
    loan: Loan
    link: Fields

    def habits(self) -> Table:
        """What paying late, early or extra does, beside paying on time."""
        writer, nearest, loans = self.case.writer, self.loan.rules.nearest_unit, self._by_habit()
        on_time = loans.get(_ON_TIME)
        rows: list[list[Cell]] = [
            [
                wording.habit(*habit, writer),
                wording.against_on_time(interest - on_time[1], writer) if on_time else "",
                nearest(interest),
                nearest(loan.final_payment.value),
                loan.payoff_date,
            ]
            for habit, (loan, interest) in loans.items()
        ]
        own = list(loans).index((self.loan.days_late, self.loan.extra))
        return Table("Paying late, early or extra", _HABIT_COLUMNS, rows, wording.NO_LATE_FEES, own)

    def _by_habit(self) -> dict[tuple[int, Fraction], tuple[Loan, Fraction]]:
        """The loan and its interest, by days late and extra paid."""
        loan, own = self.loan, (self.loan.days_late, self.loan.extra)
        tenth = Fraction(loan.rules.nearest_unit(loan.level_payment.value / 10))
        shifted = ((_SHIFT_SHOWN, Fraction(0)), (-_SHIFT_SHOWN, Fraction(0)))
        loans = {}
        for habit in dict.fromkeys((_ON_TIME, own, *shifted, (0, loan.extra or tenth))):
            other = loan if habit == own else replace(loan, days_late=habit[0], extra=habit[1])
            with suppress(Refusal):
                loans[habit] = other, other.statement.interest.value
        return loans

    def chart(self) -> Chart | None:
        splits = [(row.moment, row.split) for row in self.loan.statement.rows if row.split]
        if len(splits) < 2:
            return None
        series = {
            "To interest": [(moment, split.to_interest) for moment, split in splits],
            "To principal": [(moment, split.to_principal) for moment, split in splits],
        }
        description = wording.chart_description(self.loan, self.case.writer)
        return chart("Where each payment goes", description, series, self.case.writer)

    @cached_property
    def ledger_fields(self) -> dict[str, str]:
        loan, own = self.loan, self.link
        entries = (
            saved.entry_cells(Entry(day, Event.PAYMENT, row.amount))
            for day, row in zip(loan.payment_dates, loan.statement.rows[1:], strict=False)
        )
        return {
            **{name: own[name] for name in _SHARED if name in own},
            **nominal_rate_field(loan.statement),
            "start": loan.start.isoformat(),  # Never “today”, since the payments' dates are fixed.
            "end": loan.payoff_date.isoformat(),
            "entries": saved.entries_text(entries),
        }

    @cached_property
    def ledger_link(self) -> str:
        """The ledger's URL. Empty if the payments do not fit, and then the page posts them."""
        return address_if_it_fits("/ledger/", self.ledger_fields)
