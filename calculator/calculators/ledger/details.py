"""The totals by year, their interest beside ours, and the chart."""

from dataclasses import dataclass
from decimal import Decimal

from calculator.answers.chart import Chart, chart
from calculator.answers.paging import ROWS_A_PAGE
from calculator.answers.statement import principal_points
from calculator.answers.tables import Column, Table, money_column
from calculator.calculators.ledger import wording
from calculator.interest.accrual import Statement
from calculator.interest.ledger import Payoff, totals_by_year
from calculator.interest.period import Dates
from calculator.interest.their_interest import Comparison
from calculator.writing import Writer

_COLUMNS = (
    money_column("advanced", "More owed", is_minor=True),
    money_column("fees", "Fees", is_minor=True),
    money_column("interest", "Interest accrued"),
    money_column("paid", "Payments"),
    money_column("interest_paid", "Of which interest", is_minor=True),
    money_column("owed", "Owed at its end"),
)
_COMPARED = (
    Column("date", "Date"),
    money_column("theirs", "Theirs"),
    money_column("ours", "Ours"),
    money_column("difference", "Difference"),
)
_HIDDEN_IF_ALL_ZERO = ("advanced", "fees")


@dataclass(frozen=True)
class LedgerDetails:
    statement: Statement
    period: Dates
    owed: Payoff
    compared: list[Comparison]
    writer: Writer

    def years(self) -> Table:
        totals = totals_by_year(self.statement, self.period)
        nearest = self.statement.rules.nearest_unit
        used = {
            at: column
            for at, column in enumerate(_COLUMNS, 1)
            if column.key not in _HIDDEN_IF_ALL_ZERO or any(year[at] for year in totals)
        }
        return Table(
            "By calendar year",
            [Column("year", "Year"), *used.values()],
            [(str(year.year), *(nearest(Decimal(year[at])) for at in used)) for year in totals],
            wording.YEARS_REMARK,
        )

    def their_interest(self) -> Table:
        nearest = self.statement.rules.nearest_unit
        rows = [
            (day, nearest(theirs), nearest(ours), nearest(theirs - ours))
            for day, theirs, ours in self.compared[:ROWS_A_PAGE]
        ]
        remark = wording.THEIR_INTEREST_REMARK
        if len(self.compared) > ROWS_A_PAGE:
            remark += f" These are the first {ROWS_A_PAGE} of {len(self.compared):,}."
        return Table("Their interest beside ours", _COMPARED, rows, remark)

    def chart(self) -> Chart:
        statement, period, writer = self.statement, self.period, self.writer
        series = {
            "Principal": principal_points(statement),
            "Interest accrued so far": [(row.moment, row.total_interest) for row in statement.rows],
        }
        description = wording.chart_description(statement, period, self.owed, writer)
        return chart("Principal and interest", description, series, writer, period.end)
