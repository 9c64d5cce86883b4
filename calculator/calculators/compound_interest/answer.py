from bisect import bisect_right
from fractions import Fraction

from calculator.answers import sentences
from calculator.answers.answer import Answer
from calculator.answers.statement import StatementView, nominal_rate_field
from calculator.answers.tables import Cell, Column, Table, money_column
from calculator.calculators.compound_interest import wording
from calculator.calculators.compound_interest.details import CompoundDetails
from calculator.cases.compound_interest import CompoundInterestCase
from calculator.interest.period import Dates, Moment, Period, Unit
from calculator.interest.posting import Event
from calculator.interest.savings import Savings
from calculator.links import Fields
from calculator.working.expression import Step, steps_to

_COLUMNS = (
    Column("until", "Until"),
    money_column("deposited", "Deposits so far", is_minor=True),
    money_column("interest", "Interest so far"),
    money_column("total", "Balance"),
    money_column("simple_total", "With simple interest", is_minor=True),
    money_column("gain", "Gain from compounding", is_minor=True),
)


def present(case: CompoundInterestCase, grown: Savings, link: Fields) -> Answer:
    return Answer(
        case=case,
        receipt=wording.receipt(case, grown),
        sentences=wording.summary(case, grown),
        results={
            "interest": grown.interest,
            "total": grown.total,
            "deposited": grown.deposited,
            "apy_percent": grown.apy_percent,
            "simple_interest": grown.simple_interest,
        },
        steps=_steps(grown),
        rows=_by_period(grown, case.time),
        statement=None if grown.is_one_formula else _statement(grown),
        details=CompoundDetails(case, grown, link),
        implied_fields=nominal_rate_field(grown.statement),
        why_fixed=sentences.why_fixed(case.rules),
    )


def _steps(grown: Savings) -> list[Step]:
    rate = [] if grown.statement.rules.tiers else [grown.statement.rate]
    first = [grown.first_interest] if grown.first_interest else []
    return steps_to(*rate, grown.apy_percent, *first, grown.interest)


def _statement(grown: Savings) -> StatementView:
    return StatementView(
        grown.statement,
        "Every deposit and credit of interest",
        names={"advance": "Deposit"},
        headings={"principal": "Balance", "unpaid_interest": "Not yet added"},
        amount_formula=lambda owed, is_last: grown.deposit,
    )


def _marks(period: Period) -> tuple[Unit, list[Moment]]:
    days = period.last.days
    unit = Unit.YEARS if days > 2 * 366 else Unit.MONTHS if days > 62 else Unit.WEEKS
    return unit, [*(mark for mark in period.every(1, unit) if mark.days < days), period.last]


def _by_period(grown: Savings, period: Period) -> Table:
    rules, principal = grown.statement.rules, grown.statement.principal.value
    unit, marks = _marks(period)
    deposits = [row.moment for row in grown.statement.rows if row.event is Event.ADVANCE]
    rows: list[list[Cell]] = []
    for number, mark in enumerate(marks, 1):
        deposited = grown.deposit.value * bisect_right(deposits, mark)
        compound, simple = (
            Fraction(rules.rounding(run.at(mark).total_interest))
            for run in (grown.statement, grown.simple)
        )
        paid_in = principal + deposited
        figures = (deposited, compound, paid_in + compound, paid_in + simple, compound - simple)
        until: Cell = f"{unit.removesuffix('s').capitalize()} {number}"
        if isinstance(period, Dates) and mark.day:
            until = min(mark.day, period.end)
        elif mark is period.last:
            until = "The end"
        rows.append([until, *map(rules.nearest_unit, figures)])
    return Table(
        f"{unit.removesuffix('s').capitalize()} by {unit.removesuffix('s')}", _COLUMNS, rows
    )
