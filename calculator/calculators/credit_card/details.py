"""The chart of the cycle."""

from dataclasses import dataclass

from calculator.answers.chart import Chart, chart
from calculator.answers.statement import principal_points
from calculator.calculators.credit_card import wording
from calculator.interest.card import Cycle
from calculator.interest.period import Dates
from calculator.writing import Writer


@dataclass(frozen=True)
class CardDetails:
    cycle: Cycle
    period: Dates
    writer: Writer

    def chart(self) -> Chart:
        cycle, period = self.cycle, self.period
        points = principal_points(cycle.statement)
        level = cycle.statement.rules.nearest_unit(cycle.average_daily_balance.value)
        series = {
            "Balance": points,
            "Average daily balance": [(period.first, level), (period.last, level)],
        }
        description = wording.chart_description(cycle, [each for _, each in points], self.writer)
        return chart("The balance day by day", description, series, self.writer, period.end)
