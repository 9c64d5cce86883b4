"""A count of days in words, beside every other day count for the same dates."""

from dataclasses import dataclass, replace
from functools import cached_property

from calculator.answers import sentences
from calculator.answers.answer import Answer, Figure, Receipt
from calculator.answers.tables import Cell, Column, Table, number_column
from calculator.cases.day_count import DayCountCase
from calculator.interest.day_counts import SINGLE_PERIOD_DAY_COUNTS
from calculator.interest.period import Dates, days_counted, year_fraction
from calculator.links import Fields, Link, address
from calculator.working.expression import Quantity, Step, steps_to
from calculator.working.printing import figure
from calculator.working.rounding import Rounding
from calculator.writing import Writer

TABLE_REMARK = "Fractions are rounded to 8 decimals."
_COLUMNS = (
    Column("basis", "Day count"),
    number_column("days", "Days"),
    number_column("year_fraction", "Fraction of a year"),
    Column("adjustment", "For these dates", is_minor=True),
)
_SHOWN_FRACTION = Rounding(8)


def present(case: DayCountCase, period: Dates, link: Fields) -> Answer:
    days, years = days_counted(period), year_fraction(period)
    details = DayCountDetails(period, link)
    return Answer(
        case=case,
        receipt=receipt(period, days, years, case.writer),
        sentences=summary(period, years, case.writer),
        results={"days": days, "year_fraction": years},
        steps=steps_to(days, years),
        rows=details.for_exports(),
        details=details,
    )


def receipt(period: Dates, days: Quantity, years: Quantity, writer: Writer) -> Receipt:
    return Receipt(
        Figure("Days", writer.quantity(days)),
        f"From {writer.date(period.start)} to {writer.date(period.end)}.",
        facts=[Figure("Fraction of a year", writer.quantity(years))],
    )


def summary(period: Dates, years: Quantity, writer: Writer) -> list[str]:
    return [
        f"The time {sentences.span(period, writer)} is {writer.quantity(years)} of a year.",
        f"The day count is {period.basis.name} ({period.basis.rule}).",
    ]


def adjustment(period: Dates) -> str:
    """How this day count gets from these dates to its figure."""
    basis, days = period.basis, int(period.last.days)
    if basis.adjust:
        first, last = basis.adjust(period.start, period.stop)
        said = []
        if period.start.day != first:
            said.append(f"Start day {period.start.day} counts as {first}.")
        if period.stop.day != last:
            said.append(f"End day {period.stop.day} counts as {last}.")
        months = (days - last + first) // 30
        return " ".join([*said, f"{months} × 30 + {last} − {first} = {days}"])
    if basis.splits_years or basis.counts_months:
        return " + ".join(f"{part.value} ÷ {year.value}" for part, year, _ in period.stretches)
    division = f"{days} ÷ {basis.decimal_year}"
    skipped = (period.stop - period.start).days - days
    if skipped == 1:
        return f"1 leap day left out. {division}"
    return f"{skipped} leap days left out. {division}" if skipped else division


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
            [each.basis.key, each.last.days, figure(fraction), adjustment(each)]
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
                adjustment(each),
            ]
            for each, fraction in self._counts
        ]
        current = list(SINGLE_PERIOD_DAY_COUNTS).index(self.period.basis.key)
        return Table("Every day count, side by side", _COLUMNS, rows, TABLE_REMARK, current)
