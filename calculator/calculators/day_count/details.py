"""Every day count for the same dates."""

from dataclasses import dataclass, replace
from functools import cached_property

from calculator.answers.tables import Cell, Column, Table, number_column
from calculator.calculators.day_count import wording
from calculator.interest.day_counts import SINGLE_PERIOD_DAY_COUNTS
from calculator.interest.period import Dates, year_fraction
from calculator.links import Fields, Link, address
from calculator.working.expression import Step
from calculator.working.printing import figure
from calculator.working.rounding import Rounding

_COLUMNS = (
    Column("basis", "Day count"),
    number_column("days", "Days"),
    number_column("year_fraction", "Fraction of a year"),
    Column("adjustment", "For these dates", is_minor=True),
)
_SHOWN_FRACTION = Rounding(8)


@dataclass(frozen=True)
class DayCountDetails:
    period: Dates
    link: Fields

    @cached_property
    def _counts(self) -> list[tuple[Dates, Step]]:
        periods = (replace(self.period, basis=basis) for basis in SINGLE_PERIOD_DAY_COUNTS.values())
        return [(each, year_fraction(each)) for each in periods]

    def for_exports(self) -> Table:
        rows: list[list[Cell]] = [
            [each.basis.key, each.last.days, figure(fraction), wording.adjustment(each)]
            for each, fraction in self._counts
        ]
        return Table("Every day count", _COLUMNS, rows)

    def side_by_side(self) -> Table:
        rows: list[list[Cell]] = [
            [
                Link(
                    each.basis.name, address("/day-count/", {**self.link, "basis": each.basis.key})
                ),
                each.last.days,
                _SHOWN_FRACTION(fraction.value),
                wording.adjustment(each),
            ]
            for each, fraction in self._counts
        ]
        current = list(SINGLE_PERIOD_DAY_COUNTS).index(self.period.basis.key)
        return Table("Every day count, side by side", _COLUMNS, rows, wording.TABLE_REMARK, current)
