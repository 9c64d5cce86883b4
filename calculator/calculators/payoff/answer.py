from contextlib import suppress
from dataclasses import replace
from datetime import timedelta

from calculator.answers.answer import Answer, Note
from calculator.answers.tables import Cell, Column, Table, money_column
from calculator.calculators.payoff import wording
from calculator.cases.payoff import PayoffCase, Quote
from calculator.interest.day_counts import ACT_365, MONTHS_365
from calculator.interest.rules import RatePer
from calculator.links import Fields
from calculator.problems import Refusal
from calculator.working.expression import steps_to
from calculator.working.printing import figure

_DAYS_AROUND = range(-3, 11)  # Money is more often late than early.
_COLUMNS = (
    Column("date", "If it arrives on"),
    money_column("interest", "Interest"),
    money_column("payoff", "Payoff"),
)


def present(case: PayoffCase, quote: Quote, link: Fields) -> Answer:
    solution = quote.solution
    return Answer(
        case=case,
        receipt=wording.receipt(case, quote),
        sentences=wording.summary(case, quote),
        results={
            "interest": solution.interest,
            "per_diem": solution.per_diem,
            "payoff": quote.payoff,
        },
        steps=list(
            {step.label: step for step in steps_to(solution.per_diem, quote.payoff)}.values()
        ),
        notes=[*_mortgage_rule(case, quote), wording.NOT_INCLUDED],
        rows=_nearby(case),
    )


def _mortgage_rule(case: PayoffCase, quote: Quote) -> list[Note]:
    if case.basis is not ACT_365 or case.rate_per is RatePer.DAY or case.currency != "USD":
        return []
    other = replace(case, basis=MONTHS_365).calculate()
    if other.payoff.value == quote.payoff.value:
        return []
    return [wording.mortgage_rule(other, case.writer)]


def _nearby(case: PayoffCase) -> Table:
    quotes = {}
    for day in (case.end + timedelta(days) for days in _DAYS_AROUND):
        with suppress(Refusal):  # The day is before the start, or past a limit.
            quotes[day] = replace(case, end=day).calculate()
    rows: list[list[Cell]] = [
        [day, figure(each.solution.interest), figure(each.payoff)] for day, each in quotes.items()
    ]
    own = list(quotes).index(case.end)
    return Table("On the days around it", _COLUMNS, rows, wording.NEARBY, own)
