"""The chart of the cycle, and the table of its balances."""

from dataclasses import dataclass

from calculator.answers.chart import Chart, chart
from calculator.answers.statement import principal_points
from calculator.answers.tables import Cell, Column, RateCell, Table, money_column
from calculator.calculators.credit_card import wording
from calculator.cases.credit_card import CreditCardCase
from calculator.interest.card import Cycle
from calculator.working.printing import figure

_COLUMNS = (
    Column("balance", "Balance"),
    Column("rate", "Rate", is_figure=True),
    money_column("average", "Daily average"),
    money_column("interest", "Interest"),
)


@dataclass(frozen=True)
class CardDetails:
    case: CreditCardCase
    cycle: Cycle

    def by_balance(self) -> Table:
        balances = self.case.balances
        rows: list[list[Cell]] = [
            [
                wording.BALANCES[kind][0],
                RateCell(balances[kind].rate),
                figure(part.average),
                figure(part.interest),
            ]
            for kind, part in self.cycle.parts.items()
        ]
        return Table("Each balance", _COLUMNS, rows, "Your statement has a table like this one.")

    def chart(self) -> Chart:
        cycle, period, writer = self.cycle, self.case.time, self.case.writer
        points = principal_points(cycle.purchases)
        level = figure(cycle.average_daily_balance)
        series = {
            "Balance": points,
            "Average daily balance": [(period.first, level), (period.last, level)],
        }
        if len(cycle.parts) > 1:
            series = {
                wording.BALANCES[kind][0]: principal_points(part.statement)
                for kind, part in cycle.parts.items()
            }
        description = wording.chart_description(cycle, [each for _, each in points], writer)
        return chart("The balance day by day", description, series, writer, period.end)
