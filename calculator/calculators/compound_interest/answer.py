from bisect import bisect_right
from decimal import Decimal
from fractions import Fraction
from math import ceil

from calculator.answers import sentences
from calculator.answers.answer import Answer, Figure
from calculator.answers.chart import Chart, chart
from calculator.answers.statement import StatementView
from calculator.answers.tables import Cell, Column, Table, money_column
from calculator.calculators.compound_interest.form import CompoundInterestForm
from calculator.interest import savings
from calculator.interest.accrual import Statement
from calculator.interest.period import Dates, Moment, Period, Unit
from calculator.interest.posting import Event
from calculator.interest.savings import Savings
from calculator.limits import Refusal
from calculator.working.expression import Step, steps_to
from calculator.writing import Writer

_CHART_POINTS = 120
_COLUMNS = (
    Column("until", "Until"),
    money_column("deposited", "Deposits so far"),
    money_column("interest", "Interest so far"),
    money_column("total", "Balance"),
    money_column("simple_total", "With simple interest"),
    money_column("gain", "Gain from compounding"),
)


def calculate(form: CompoundInterestForm) -> Answer:
    data, writer, period = form.cleaned_data, form.writer, form.read_period()
    principal = data.get("principal", Fraction(0))
    if not principal and not data.get("deposit"):
        raise Refusal("Enter a principal above zero, or a regular deposit.", "principal")
    grown = savings.grow(
        principal,
        data["rate"],
        period,
        form.rules,
        is_apy=data["rate_is"] == "apy",
        deposit=data.get("deposit", Fraction(0)),
        every=Unit(f"{data['deposit_every']}s"),
    )
    by_period = _by_period(grown, period, writer)
    return Answer(
        headline=[
            Figure("Interest", writer.quantity(grown.interest)),
            Figure("Total", writer.quantity(grown.total)),
            *[Figure("Deposits", writer.quantity(grown.deposited))] * bool(grown.deposited.value),
            Figure("If not compounded", writer.quantity(grown.simple_interest)),
            Figure("APY", writer.quantity(grown.apy_percent)),
        ],
        sentence=_sentence(form, grown, period),
        results={
            "interest": grown.interest,
            "total": grown.total,
            "deposited": grown.deposited,
            "apy_percent": grown.apy_percent,
            "simple_interest": grown.simple_interest,
        },
        steps=_steps(grown),
        rows=by_period,
        statement=None if grown.is_one_formula else _statement(grown),
        exhibits=lambda: [_chart(grown, period, writer), by_period],
    )


def _steps(grown: Savings) -> list[Step]:
    first = [grown.first_interest] if grown.first_interest else []
    return steps_to(grown.statement.rate, grown.apy_percent, *first, grown.interest)


def _statement(grown: Savings) -> StatementView:
    return StatementView(
        grown.statement,
        "Every deposit and credit of interest",
        names={"advance": "Deposit"},
        headings={"principal": "Balance", "unpaid_interest": "Not yet added"},
        amount_formula=lambda owed, is_last: grown.deposit,
        is_folded=True,
    )


def _sentence(form: CompoundInterestForm, grown: Savings, period: Period) -> str:
    data, writer, rules = form.cleaned_data, form.writer, form.rules
    rate = sentences.rate(data["rate"], rules, writer)
    if data["rate_is"] == "apy":
        nominal = writer.percent(grown.statement.rate.value)
        rate = f"an APY of {writer.percent(data['rate'])} (a nominal {nominal} a year)"
    money = writer.quantity(grown.statement.principal)
    if grown.deposit.value:
        deposits = (
            f"{writer.count(grown.deposits.value, 'deposit')} of "
            f"{writer.quantity(grown.deposit)} at the end of each {data['deposit_every']}"
        )
        has_principal = grown.statement.principal.value
        money = f"{money}, with {deposits}," if has_principal else f"an account with {deposits}"
    claim = (
        f"At {rate} {sentences.span(period, writer)}, {money} earns "
        f"{writer.quantity(grown.interest)} and grows to {writer.quantity(grown.total)}"
    )
    assumptions = [
        sentences.compounding(rules),
        sentences.day_count(period.basis, rules),
        *sentences.rounding(rules, writer, has_rows=not grown.is_one_formula),
    ]
    return sentences.sentence(claim, assumptions)


def _marks(period: Period) -> tuple[Unit, list[Moment]]:
    days = period.last.days
    unit = Unit.YEARS if days > 2 * 366 else Unit.MONTHS if days > 62 else Unit.WEEKS
    return unit, [*(mark for mark in period.every(1, unit) if mark.days < days), period.last]


def _by_period(grown: Savings, period: Period, writer: Writer) -> Table:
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


def _chart(grown: Savings, period: Period, writer: Writer) -> Chart:
    step = max(ceil(period.last.days / _CHART_POINTS), 1)
    moments = [period.first, *period.every(step, Unit.DAYS), period.last]

    def interest(run: Statement) -> list[tuple[Moment, Decimal]]:
        return [(moment, run.at(moment).total_interest) for moment in moments]

    description = (
        f"Compound interest reaches {writer.quantity(grown.interest)}; simple interest on the same "
        f"money reaches {writer.quantity(grown.simple_interest)}. The table below has the figures."
    )
    series = {"Compound": interest(grown.statement), "Simple": interest(grown.simple)}
    last_day = period.end if isinstance(period, Dates) else None
    return chart("Interest earned, compound and simple", description, series, writer, last_day)
