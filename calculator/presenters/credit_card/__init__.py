"""The answer for a card's cycle, with its chart and the table of its balances."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from calculator.answers import sentences
from calculator.answers.answer import Answer, Note
from calculator.answers.chart import Chart, chart
from calculator.answers.statement import StatementView, nominal_rate_field, principal_points
from calculator.answers.tables import Cell, Column, RateCell, Table, money_column
from calculator.cases.credit_card import CreditCardCase
from calculator.interest.allocation import PURCHASES
from calculator.interest.card import Cycle
from calculator.interest.checking.conventions import APY
from calculator.interest.posting import Event
from calculator.interest.their_interest import their_figures
from calculator.links import Fields
from calculator.presenters.credit_card import comparison, wording
from calculator.presenters.credit_card.their_terms import OtherTerms
from calculator.working.expression import steps_to
from calculator.working.printing import figure

_COLUMNS = (
    Column("balance", "Balance"),
    Column("rate", "Rate", is_figure=True),
    money_column("average", "Daily average"),
    money_column("interest", "Interest"),
)


def present(case: CreditCardCase, cycle: Cycle, link: Fields) -> Answer:
    writer, charged = case.writer, case.charged
    early = [entry for entry in case.entries if entry.day < case.start]
    late = [entry for entry in case.entries if entry.day > case.end]
    results = {
        "average_daily_balance": cycle.average_daily_balance,
        "interest": cycle.interest,
        "closing_balance": cycle.closing_balance,
        "days": cycle.days,
        "purchase_interest": cycle.interest_on(PURCHASES),
        "cash_interest": cycle.interest_on(Event.CASH),
        "transfer_interest": cycle.interest_on(Event.TRANSFER),
    }
    if charged and case.quoted is not None:
        label = "Their figure less ours"
        results["difference"] = case.rules.money_step("Δ", label, charged - cycle.interest)
    is_plain = len(cycle.parts) == 1 and not cycle.grace
    purchases, *others = _statements(cycle)
    theirs = their_figures(cycle.purchases, case.occurrences)
    other_terms = OtherTerms(case, cycle)
    return Answer(
        case=case,
        receipt=comparison.with_verdict(wording.receipt(case, cycle), other_terms),
        sentences=wording.summary(case, cycle, comparison.finding(other_terms)),
        results=results,
        steps=steps_to(*(part.average for part in cycle.parts.values()), cycle.interest),
        notes=[
            *wording.early_notes(early, writer),
            *sentences.left_out_notes(late, writer),
            *_on_their_terms(other_terms, link),
            *wording.notes(case, cycle, theirs),
        ],
        statement=replace(
            purchases, left_out=[*early, *late], left_out_title="Outside the cycle", theirs=theirs
        ),
        other_statements=others,
        details=CardDetails(case, cycle),
        implied_fields={"inclusive": "on"}
        | (nominal_rate_field(cycle.purchases) if is_plain else {}),
        why_fixed="" if is_plain else wording.WHY_FIXED,
        listed_entries=None if is_plain else case.entries,
    )


def _statements(cycle: Cycle) -> Iterator[StatementView]:
    for kind, part in cycle.parts.items():
        balance, entry = wording.BALANCES[kind]
        yield StatementView(
            part.statement,
            balance if len(cycle.parts) > 1 else "The cycle",
            names={
                "advance": entry,
                "end": "End of the cycle",
                **wording.payment_name(cycle, kind),
            },
            headings={"principal": "Balance", "unpaid_interest": "Interest so far"},
        )


def _on_their_terms(others: OtherTerms, link: Fields) -> Iterator[Note]:
    """Notes on why the issuer's figure differs, and on whether the rate is a UK or EU APR."""
    case, cycle, charged = others.case, others.cycle, others.case.charged
    differs = charged is not None and charged.value != cycle.interest.value
    if others.theirs is not None:
        yield comparison.their_way(others.changes_for(others.theirs), link)
        return
    if charged and differs:
        note = comparison.difference(others, charged.value)
        yield note
        if note.offers or not note.is_warning:
            return
    if case.rate_may_be_apr and cycle.interest.value and (differs or not charged):
        yield wording.apr_question(case, others.interest_with(APY))


@dataclass(frozen=True)
class CardDetails:
    case: CreditCardCase
    cycle: Cycle

    def by_balance(self) -> Table:
        balances = self.case.balances
        rows: list[list[Cell]] = [
            [
                wording.BALANCES[kind][0],
                RateCell(balances[kind].rate),
                figure(part.average),
                figure(part.interest),
            ]
            for kind, part in self.cycle.parts.items()
        ]
        return Table("Each balance", _COLUMNS, rows, "Your statement has a table like this one.")

    def chart(self) -> Chart:
        cycle, period, writer = self.cycle, self.case.time, self.case.writer
        points = principal_points(cycle.purchases)
        level = figure(cycle.average_daily_balance)
        series = {
            "Balance": points,
            "Average daily balance": [(period.first, level), (period.last, level)],
        }
        if len(cycle.parts) > 1:
            series = {
                wording.BALANCES[kind][0]: principal_points(part.statement)
                for kind, part in cycle.parts.items()
            }
        description = wording.chart_description(cycle, [each for _, each in points], writer)
        return chart("The balance day by day", description, series, writer, period.end)
