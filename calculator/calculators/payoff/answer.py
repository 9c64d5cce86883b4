from dataclasses import replace
from fractions import Fraction

from calculator.answers.answer import Answer, Note
from calculator.answers.tables import Cell, Column, Table, money_column
from calculator.calculators.payoff import wording
from calculator.calculators.payoff.form import PayoffForm
from calculator.interest.day_counts import ACT_365, MONTHS_365
from calculator.interest.period import Dates
from calculator.interest.quote import Quote
from calculator.interest.rules import RatePer
from calculator.problems import Refusal
from calculator.working.expression import steps_to
from calculator.working.printing import figure

_COLUMNS = (
    Column("date", "If it arrives on"),
    money_column("interest", "Interest"),
    money_column("payoff", "Payoff"),
)


def calculate(form: PayoffForm) -> Answer:
    data, writer = form.cleaned_data, form.writer
    if data["end"] < data["start"]:
        raise Refusal(wording.ARRIVES_TOO_EARLY, "end")
    period = Dates(form.day_count, data["start"], data["end"], bool(data["inclusive"]))
    fees = data.get("fees", Fraction(0))
    quote = Quote(data["principal"], data["rate"], fees, period, form.rules)
    solution = quote.solution
    return Answer(
        receipt=wording.receipt(quote, writer),
        sentences=wording.summary(quote, writer),
        results={
            "interest": solution.interest,
            "per_diem": solution.per_diem,
            "payoff": quote.payoff,
        },
        steps=list(
            {step.label: step for step in steps_to(solution.per_diem, quote.payoff)}.values()
        ),
        notes=[*_mortgage_rule(form, quote), wording.NOT_INCLUDED],
        rows=_nearby(quote),
    )


def _mortgage_rule(form: PayoffForm, quote: Quote) -> list[Note]:
    is_plain = quote.period.basis is ACT_365 and quote.rules.rate_per is not RatePer.DAY
    if not is_plain or form.writer.currency != "USD":
        return []
    other = replace(quote, period=replace(quote.period, basis=MONTHS_365))
    if other.payoff.value == quote.payoff.value:
        return []
    return [wording.mortgage_rule(other, form.writer)]


def _nearby(quote: Quote) -> Table:
    quotes = quote.nearby()
    rows: list[list[Cell]] = [
        [each.period.end, figure(each.solution.interest), figure(each.payoff)] for each in quotes
    ]
    return Table("On the days around it", _COLUMNS, rows, wording.NEARBY, quotes.index(quote))
