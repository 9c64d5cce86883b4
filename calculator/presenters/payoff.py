"""A payoff quote in words, with the quotes for the days around it."""

from contextlib import suppress
from dataclasses import replace
from datetime import timedelta

from calculator.answers import sentences
from calculator.answers.answer import Answer, Figure, Note, Offer, Receipt, sum_lines
from calculator.answers.tables import Cell, Column, Table, money_column
from calculator.cases.payoff import PayoffCase, Quote
from calculator.interest.day_counts import ACT_365, MONTHS_365
from calculator.interest.months import whole_months
from calculator.interest.rules import RatePer
from calculator.links import Fields
from calculator.problems import Refusal
from calculator.working.expression import steps_to
from calculator.working.printing import figure
from calculator.writing import Writer

_DAYS_AROUND = range(-3, 11)  # Money is more often late than early.
_COLUMNS = (
    Column("date", "If it arrives on"),
    money_column("interest", "Interest"),
    money_column("payoff", "Payoff"),
)
NOT_INCLUDED = Note(
    "The lender’s own quote may also have escrow, or a charge for paying early. Ask for it in "
    "writing before you send the money."
)
NEARBY = (
    "Each day is worked out afresh, so it can differ a little from adding the per diem. "
    "No other payment is assumed."
)


def present(case: PayoffCase, quote: Quote, link: Fields) -> Answer:
    solution = quote.solution
    return Answer(
        case=case,
        receipt=receipt(case, quote),
        sentences=summary(case, quote),
        results={
            "interest": solution.interest,
            "per_diem": solution.per_diem,
            "payoff": quote.payoff,
        },
        steps=list(
            {step.label: step for step in steps_to(solution.per_diem, quote.payoff)}.values()
        ),
        notes=[*_mortgage_rule(case, quote), NOT_INCLUDED],
        rows=_nearby(case),
    )


def _mortgage_rule(case: PayoffCase, quote: Quote) -> list[Note]:
    if case.basis is not ACT_365 or case.rate_per is RatePer.DAY or case.currency != "USD":
        return []
    other = replace(case, basis=MONTHS_365).calculate()
    if other.payoff.value == quote.payoff.value:
        return []
    return [mortgage_rule(other, case.writer)]


def _nearby(case: PayoffCase) -> Table:
    quotes = {}
    for day in (case.end + timedelta(days) for days in _DAYS_AROUND):
        with suppress(Refusal):  # The day is before the start, or past a limit.
            quotes[day] = case.quote_on(day)
    rows: list[list[Cell]] = [
        [day, figure(each.solution.interest), figure(each.payoff)] for day, each in quotes.items()
    ]
    own = list(quotes).index(case.end)
    return Table("On the days around it", _COLUMNS, rows, NEARBY, own)


def receipt(case: PayoffCase, quote: Quote) -> Receipt:
    writer, period, solution = case.writer, case.time, quote.solution
    rate = sentences.rate(case.rate, case.rules, writer)
    parts = {"Principal": case.principal, "Interest": solution.interest.value, "Fees": case.fees}
    return Receipt(
        Figure(f"Payoff on {writer.date(period.end)}", writer.quantity(quote.payoff)),
        f"With interest for {_length(case, quote)} from {writer.date(period.start)}, at {rate}.",
        sum_lines(parts, "Payoff", quote.payoff, writer),
        [Figure("A day (per diem)", writer.quantity(solution.per_diem))],
    )


def _length(case: PayoffCase, quote: Quote) -> str:
    writer = case.writer
    months, days = whole_months(case.time.start, case.time.stop)
    if not months or not case.basis.counts_months:
        return writer.count(quote.solution.days.value, "day")
    whole = writer.count(months, "month")
    return f"{whole} and {writer.count(days, 'day')}" if days else whole


def summary(case: PayoffCase, quote: Quote) -> list[str]:
    writer, period, rules, solution = case.writer, case.time, case.rules, quote.solution
    payoff, interest, per_diem = map(
        writer.quantity, (quote.payoff, solution.interest, solution.per_diem)
    )
    rate, span = sentences.rate(case.rate, rules, writer), sentences.span(period, writer)
    return [
        f"The payoff is {payoff} if the money arrives on {writer.date(period.end)}.",
        f"The principal is {writer.cash(case.principal)}.",
        f"Interest at {rate} {span} is {interest}.",
        *([f"Fees are {writer.cash(case.fees)}."] if case.fees else []),
        f"One day’s interest is {per_diem}.",
        sentences.day_count(period.basis, rules),
        *sentences.rounding(rules, writer),
    ]


def mortgage_rule(other: Quote, writer: Writer) -> Note:
    return Note(
        "Is it a US mortgage? Most count each whole month as a twelfth of a year, which gives "
        f"{writer.quantity(other.payoff)}.",
        is_warning=True,
        offers=[Offer("Use the US mortgage rule", "basis", MONTHS_365.key)],
    )
