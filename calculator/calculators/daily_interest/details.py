"""The same figures under other day counts, and the way to check someone else's."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace

from calculator.answers.tables import Cell, Column, Table, money_column, number_column
from calculator.calculators.daily_interest import wording
from calculator.calculators.daily_interest.form import DailyInterestForm
from calculator.forms.common import REGION_FIELDS
from calculator.interest import simple
from calculator.interest.day_counts import SINGLE_PERIOD_DAY_COUNTS
from calculator.interest.period import Dates, Period
from calculator.interest.rules import RatePer
from calculator.interest.simple import Solution
from calculator.links import Link, address
from calculator.problems import Refusal
from calculator.working.printing import figure

_COMPARED = ("act-365", "act-360", "act-act")
_COLUMNS = (
    Column("basis", "Day count"),
    number_column("days", "Days"),
    money_column("interest", "Interest"),
    money_column("difference", "Difference"),
)


@dataclass(frozen=True)
class DailyInterestDetails:
    form: DailyInterestForm
    period: Period | None
    solution: Solution

    def comparison(self) -> Table | None:
        form, period = self.form, self.period
        if not period or form.unknown != "interest" or form.rules.rate_per is RatePer.DAY:
            return None
        fields, solved = form.link_fields(), self._under_each_day_count(period)
        rows: list[list[Cell]] = [
            [
                Link(
                    SINGLE_PERIOD_DAY_COUNTS[key].name,
                    address("/daily-interest/", {**fields, "basis": key}),
                ),
                form.writer.quantity(each.days),
                figure(each.interest),
                form.rules.rounding(each.interest.value - self.solution.interest.value),
            ]
            for key, each in solved.items()
        ]
        remark = "" if isinstance(period, Dates) else wording.COMPARISON_NEEDS_DATES
        current = list(solved).index(period.basis.key)
        return Table("The same figures under other day counts", _COLUMNS, rows, remark, current)

    def _under_each_day_count(self, period: Period) -> dict[str, Solution]:
        principal, rate = self.form.cleaned_data["principal"], self.form.cleaned_data["rate"]
        solved = {}
        for key in dict.fromkeys((*_COMPARED, period.basis.key)):
            if key == period.basis.key:
                solved[key] = self.solution
            elif isinstance(period, Dates) or not SINGLE_PERIOD_DAY_COUNTS[key].needs_dates:
                with suppress(Refusal):
                    other = replace(period, basis=SINGLE_PERIOD_DAY_COUNTS[key])
                    solved[key] = simple.solve_interest(principal, rate, other, self.form.rules)
        return solved

    def check_link(self, solved_fields: Mapping[str, str]) -> str:
        shared = ("principal", "rate", "rate_per", "term", "term_unit", "start", "end")
        typed = self.form.link_fields()
        fields = {name: typed.get(name, "") for name in (*shared, *REGION_FIELDS)}
        fields |= {**solved_fields, "quoted": typed.get("interest", ""), "draft": "1"}
        return address("/check-interest/", fields)
