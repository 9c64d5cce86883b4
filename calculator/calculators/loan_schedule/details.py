"""Exhibits for a loan: what the timing of payments costs, and where each one goes."""

from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from calculator.answers.chart import Chart, chart
from calculator.answers.tables import Cell, Column, Table, money_column
from calculator.interest.loan import Loan
from calculator.limits import Refusal
from calculator.writing import Writer

_SHIFT_SHOWN = 5


def timing(days_late: int, writer: Writer) -> str:
    if not days_late:
        return "on its due date"
    return f"{writer.count(abs(days_late), 'day')} {'late' if days_late > 0 else 'early'}"


def habits_table(loan: Loan, writer: Writer) -> Table:
    """What paying late, early or extra does, beside paying on time."""
    tenth = Fraction(loan.rules.nearest_unit(loan.level_payment.value / 10))
    own = (loan.days_late, loan.extra)
    habits = [(0, Fraction(0)), own, (_SHIFT_SHOWN, Fraction(0)), (-_SHIFT_SHOWN, Fraction(0))]
    habits.append((0, loan.extra or tenth))
    loans = {}
    for days_late, extra in dict.fromkeys(habits):
        other = (
            loan if (days_late, extra) == own else replace(loan, days_late=days_late, extra=extra)
        )
        with suppress(Refusal):
            loans[days_late, extra] = other, other.statement.interest.value
    nearest, on_time = loan.rules.nearest_unit, loans.get(habits[0])
    rows: list[list[Cell]] = [
        [
            timing(days_late, writer).capitalize() + f", {writer.cash(extra)} extra" * bool(extra),
            _against(interest - on_time[1], writer) if on_time else "",
            nearest(interest),
            nearest(other.final_payment.value),
            other.payoff_date,
        ]
        for (days_late, extra), (other, interest) in loans.items()
    ]
    columns = [
        Column("habit", "Every payment"),
        Column("difference", "Against on time", is_figure=True),
        money_column("interest", "Interest"),
        money_column("final_payment", "Last payment"),
        Column("payoff_date", "Paid off", is_figure=True),
    ]
    remark = "Late fees are not included."
    return Table("Paying late, early or extra", columns, rows, remark, list(loans).index(own))


def _against(difference: Fraction, writer: Writer) -> str:
    if not difference:
        return "–"
    return f"{'Costs' if difference > 0 else 'Saves'} {writer.cash(abs(difference))}"


def interest_chart(loan: Loan, writer: Writer) -> list[Chart]:
    rows = loan.statement.rows[1:]
    if len(rows) < 2:
        return []
    description = (
        "Each payment first clears the interest since the one before. That share falls as the "
        "principal does"
    )
    rise = next(((a, b) for a, b in pairwise(rows) if b.interest > a.interest), None)
    if rise and (day := rise[1].moment.day):
        days = rise[1].moment.days - rise[0].moment.days
        description += (
            f", but rises after a longer gap: the {days} days to {writer.date(day)} cost "
            f"{writer.cash(rise[1].interest)}, against {writer.cash(rise[0].interest)}"
            " the time before"
        )
    splits = [(row.moment, row.split) for row in rows if row.split]
    series = {
        "To interest": [(moment, split.to_interest) for moment, split in splits],
        "To principal": [(moment, split.to_principal) for moment, split in splits],
    }
    return [chart("Where each payment goes", f"{description}.", series, writer)]
