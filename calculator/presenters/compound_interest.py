"""Compound interest in words, with its table, its chart and its link to the ledger."""

from bisect import bisect_right
from dataclasses import dataclass
from fractions import Fraction
from math import ceil

from calculator.answers import sentences
from calculator.answers.answer import Answer, Figure, Receipt, sum_lines
from calculator.answers.chart import Chart, chart
from calculator.answers.statement import StatementView, nominal_rate_field
from calculator.answers.tables import Cell, Column, Table, money_column
from calculator.cases.compound_interest import CompoundInterestCase
from calculator.cases.ledger import LedgerCase
from calculator.interest.entries import Entry, Repeat
from calculator.interest.period import Dates, Moment, Period, Unit
from calculator.interest.posting import Event
from calculator.interest.rules import Method
from calculator.interest.savings import Savings
from calculator.links import Fields, address
from calculator.reading import saved
from calculator.working.expression import Step, steps_to
from calculator.working.rounding import to_decimal
from calculator.writing import Writer

_COLUMNS = (
    Column("until", "Until"),
    money_column("deposited", "Deposits so far", is_minor=True),
    money_column("interest", "Interest so far"),
    money_column("total", "Balance"),
    money_column("simple_total", "With simple interest", is_minor=True),
    money_column("gain", "Gain from compounding", is_minor=True),
)
_CHART_POINTS = 120
_DEFAULTS_DIFFER = ("compounding", "round_at")
_REPEATS = {"week": Repeat.WEEKLY, "month": Repeat.MONTHLY, "year": Repeat.YEARLY}


def present(case: CompoundInterestCase, grown: Savings, link: Fields) -> Answer:
    return Answer(
        case=case,
        receipt=receipt(case, grown),
        sentences=summary(case, grown),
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


def _row_ends(period: Period) -> tuple[Unit, list[Moment]]:
    days = period.last.days
    unit = Unit.YEARS if days > 2 * 366 else Unit.MONTHS if days > 62 else Unit.WEEKS
    return unit, [*(mark for mark in period.every(1, unit) if mark.days < days), period.last]


def _by_period(grown: Savings, period: Period) -> Table:
    rules, principal = grown.statement.rules, grown.statement.principal.value
    unit, marks = _row_ends(period)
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


def receipt(case: CompoundInterestCase, grown: Savings) -> Receipt:
    writer = case.writer
    rate = sentences.rate(case.rate, case.rules, writer)
    yield_label = "Yearly yield at the start" if case.rules.tiers else "Yearly yield (APY or AER)"
    parts = {
        "Starting amount": grown.statement.principal.value,
        "Deposits": grown.deposited.value,
        "Interest": grown.interest.value,
    }
    return Receipt(
        Figure("Interest earned", writer.quantity(grown.interest)),
        f"At {rate} {sentences.short_span(case.time, writer)}.",
        sum_lines(parts, "Final balance", grown.total, writer),
        [
            Figure("Interest if not compounded", writer.quantity(grown.simple_interest)),
            Figure(yield_label, writer.quantity(grown.apy_percent)),
        ],
    )


def summary(case: CompoundInterestCase, grown: Savings) -> list[str]:
    writer, rules = case.writer, case.rules
    rate, span = sentences.rate(case.rate, rules, writer), sentences.span(case.time, writer)
    principal, interest, total, deposit = map(
        writer.quantity, (grown.statement.principal, grown.interest, grown.total, grown.deposit)
    )
    if grown.deposit.value:
        deposits = writer.count(grown.deposits.value, "deposit")
        said = [
            f"At {rate} {span}, the account earns {interest} and grows to {total}.",
            f"It starts with {principal}.",
            f"It gets {deposits} of {deposit}, at the end of each {case.deposit_every}.",
        ]
    else:
        said = [f"At {rate} {span}, {principal} earns {interest} and grows to {total}."]
    return [
        *said,
        *sentences.rate_details(grown.statement, writer),
        sentences.compounding(rules),
        sentences.day_count(case.basis, rules),
        *sentences.rounding(rules, writer, has_rows=not grown.is_one_formula),
    ]


def chart_description(grown: Savings, writer: Writer) -> str:
    return (
        f"Compound interest reaches {writer.quantity(grown.interest)}; simple interest on the same "
        f"money reaches {writer.quantity(grown.simple_interest)}. The table below has the figures."
    )


@dataclass(frozen=True)
class CompoundDetails:
    case: CompoundInterestCase
    grown: Savings
    link: Fields

    def ledger_link(self) -> str:
        """The same account, in the calculator that takes withdrawals and dated deposits."""
        period = self.case.time
        fields = {**self.link, **{name: self.case.key_of(name) for name in _DEFAULTS_DIFFER}}
        fields |= {"situation": "savings", "method": Method.PRINCIPAL_FIRST}
        if isinstance(period, Dates):
            fields |= {"end": period.end.isoformat(), "entries": self._deposits(period)}
        kept = {name: text for name, text in fields.items() if name in LedgerCase.declared()}
        return address("/ledger/", kept | {"draft": "1"})

    def _deposits(self, period: Dates) -> str:
        repeat = _REPEATS.get(self.case.deposit_every)
        if not repeat or not self.grown.deposit.value:
            return ""
        first, amount = repeat.later(period.start, 1), to_decimal(self.grown.deposit.value)
        return saved.entries_text(
            [saved.entry_cells(Entry(first, Event.ADVANCE, amount, repeat=repeat))]
        )

    def chart(self) -> Chart:
        grown, period, writer = self.grown, self.case.time, self.case.writer
        step = max(ceil(period.last.days / _CHART_POINTS), 1)
        moments = [period.first, *period.every(step, Unit.DAYS), period.last]
        series = {
            name: [(moment, run.at(moment).total_interest) for moment in moments]
            for name, run in (("Compound", grown.statement), ("Simple", grown.simple))
        }
        description = chart_description(grown, writer)
        last_day = period.end if isinstance(period, Dates) else None
        return chart("Interest earned, compound and simple", description, series, writer, last_day)
