"""The days and the fraction of a year between two dates."""

from dataclasses import dataclass
from datetime import date
from typing import Annotated

from calculator.cases.base import ENTER_END, ENTER_START, Case
from calculator.cases.validators import OneOf, Required
from calculator.interest.day_counts import ACT_365, SINGLE_PERIOD_DAY_COUNTS, DayCount
from calculator.interest.period import Dates, check_span


@dataclass(frozen=True, kw_only=True)
class DayCountCase(Case):
    start: Annotated[date, Required(ENTER_START)]
    end: Annotated[date, Required(ENTER_END)]
    basis: Annotated[DayCount, OneOf(SINGLE_PERIOD_DAY_COUNTS)] = ACT_365
    inclusive: bool = False

    def check(self) -> None:
        check_span(self.start, self.end, "end")

    def calculate(self) -> Dates:
        return Dates(self.basis, self.start, self.end, self.inclusive)
