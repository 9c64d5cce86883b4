from dataclasses import replace
from typing import NamedTuple

from calculator.answers import sentences
from calculator.answers.answer import Answer, Figure
from calculator.answers.tables import Cell, Column, Table, number_column
from calculator.calculators.day_count.form import DayCountForm
from calculator.interest.day_counts import DAY_COUNTS
from calculator.interest.period import Dates, days_counted, year_fraction
from calculator.links import Link, address
from calculator.working.expression import Step, steps_to
from calculator.working.printing import figure
from calculator.working.rounding import Rounding

_COLUMNS = (
    Column("basis", "Day count"),
    number_column("days", "Days"),
    number_column("year_fraction", "Fraction of a year"),
    Column("adjustment", "For these dates"),
)
_SHOWN_FRACTION = Rounding(8)


class _Count(NamedTuple):
    period: Dates
    year_fraction: Step
    adjustment: str


def calculate(form: DayCountForm) -> Answer:
    data, writer = form.cleaned_data, form.writer
    period = Dates(DAY_COUNTS[data["basis"]], data["start"], data["end"], bool(data["inclusive"]))
    days, years = days_counted(period), year_fraction(period)
    periods = [replace(period, basis=basis) for basis in DAY_COUNTS.values()]
    counts = [_Count(each, year_fraction(each), _adjustment(each)) for each in periods]
    rows: list[list[Cell]] = [
        [each.basis.key, each.last.days, figure(fraction), adjustment]
        for each, fraction, adjustment in counts
    ]
    return Answer(
        headline=[
            Figure("Days", writer.quantity(days)),
            Figure("Fraction of a year", writer.quantity(years)),
        ],
        sentence=(
            f"The time {sentences.span(period, writer)} is {writer.quantity(years)} of a year "
            f"under {period.basis.name} ({period.basis.rule})."
        ),
        results={"days": days, "year_fraction": years},
        steps=steps_to(days, years),
        rows=Table("Every day count", _COLUMNS, rows),
        lead=lambda: [_side_by_side(form, counts)],
    )


def _side_by_side(form: DayCountForm, counts: list[_Count]) -> Table:
    fields = form.link_fields()
    rows: list[list[Cell]] = [
        [
            Link(each.basis.name, address("/day-count/", {**fields, "basis": each.basis.key})),
            each.last.days,
            _SHOWN_FRACTION(fraction.value),
            adjustment,
        ]
        for each, fraction, adjustment in counts
    ]
    remark = "Fractions are rounded to 8 decimals. Choose a day count to see its working."
    current = list(DAY_COUNTS).index(form.cleaned_data["basis"])
    return Table("Every day count, side by side", _COLUMNS, rows, remark, current)


def _adjustment(period: Dates) -> str:
    basis, days = period.basis, int(period.last.days)
    if basis.adjust:
        first, last = basis.adjust(period.start, period.stop)
        changes = [
            f"{which} day {actual} counts as {counted}."
            for which, actual, counted in (
                ("Start", period.start.day, first),
                ("End", period.stop.day, last),
            )
            if actual != counted
        ]
        months = (days - last + first) // 30
        return " ".join([*changes, f"{months} × 30 + {last} − {first} = {days}"])
    if basis.splits_years:
        return " + ".join(f"{part.value} ÷ {year.value}" for part, year, _ in period.stretches)
    skipped = (period.stop - period.start).days - days
    leap_days = f"{skipped} leap day{'s' * (skipped > 1)} left out. " if skipped else ""
    return f"{leap_days}{days} ÷ {basis.decimal_year}"
