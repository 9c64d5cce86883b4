"""The same figures under other day counts, and the way to check someone else's."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace

from calculator.answers.tables import Cell, Column, Table, money_column, number_column
from calculator.calculators.daily_interest import wording
from calculator.cases.base import REGION_FIELDS
from calculator.cases.daily_interest import DailyInterestCase, Unknown
from calculator.interest.day_counts import SINGLE_PERIOD_DAY_COUNTS
from calculator.interest.period import Dates
from calculator.interest.rules import RatePer
from calculator.interest.simple import Solution
from calculator.links import Fields, Link, address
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
    case: DailyInterestCase
    solution: Solution
    link: Fields

    def comparison(self) -> Table | None:
        case, period = self.case, self.case.time
        if not period or case.solve is not Unknown.INTEREST or case.rules.rate_per is RatePer.DAY:
            return None
        solved = self._under_each_day_count()
        rows: list[list[Cell]] = [
            [
                Link(
                    SINGLE_PERIOD_DAY_COUNTS[key].name,
                    address("/daily-interest/", {**self.link, "basis": key}),
                ),
                case.writer.quantity(each.days),
                figure(each.interest),
                case.rules.rounding(each.interest.value - self.solution.interest.value),
            ]
            for key, each in solved.items()
        ]
        remark = "" if isinstance(period, Dates) else wording.COMPARISON_NEEDS_DATES
        current = list(solved).index(period.basis.key)
        return Table("The same figures under other day counts", _COLUMNS, rows, remark, current)

    def _under_each_day_count(self) -> dict[str, Solution]:
        """Leaves out a day count that needs dates where there are none."""
        solved = {}
        for key in dict.fromkeys((*_COMPARED, self.case.basis.key)):
            basis = SINGLE_PERIOD_DAY_COUNTS[key]
            with suppress(Refusal):
                is_own = basis is self.case.basis
                solved[key] = (
                    self.solution if is_own else replace(self.case, basis=basis).calculate()
                )
        return solved

    def check_link(self, solved_fields: Mapping[str, str]) -> str:
        shared = ("principal", "rate", "rate_per", "term", "term_unit", "start", "end")
        fields = {name: self.link.get(name, "") for name in (*shared, *REGION_FIELDS)}
        fields |= {**solved_fields, "quoted": self.link.get("interest", ""), "draft": "1"}
        return address("/check-interest/", fields)
