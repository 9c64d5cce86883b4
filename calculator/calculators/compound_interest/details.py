"""The chart of compound against simple interest."""

from dataclasses import dataclass
from math import ceil

from calculator.answers.chart import Chart, chart
from calculator.calculators.compound_interest import wording
from calculator.interest.period import Dates, Period, Unit
from calculator.interest.savings import Savings
from calculator.writing import Writer

_CHART_POINTS = 120


@dataclass(frozen=True)
class CompoundDetails:
    grown: Savings
    period: Period
    writer: Writer

    def chart(self) -> Chart:
        grown, period, writer = self.grown, self.period, self.writer
        step = max(ceil(period.last.days / _CHART_POINTS), 1)
        moments = [period.first, *period.every(step, Unit.DAYS), period.last]
        series = {
            name: [(moment, run.at(moment).total_interest) for moment in moments]
            for name, run in (("Compound", grown.statement), ("Simple", grown.simple))
        }
        description = wording.chart_description(grown, writer)
        last_day = period.end if isinstance(period, Dates) else None
        return chart("Interest earned, compound and simple", description, series, writer, last_day)
