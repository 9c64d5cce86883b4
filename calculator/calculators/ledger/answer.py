from itertools import pairwise

from calculator.answers import sentences
from calculator.answers import statement as shown
from calculator.answers.answer import Answer, Exhibit, Figure, Note
from calculator.answers.chart import chart
from calculator.answers.statement import StatementView
from calculator.calculators.ledger.form import LedgerForm
from calculator.interest import ledger
from calculator.interest.accrual import Statement
from calculator.interest.ledger import Entry, Payoff
from calculator.interest.period import Dates
from calculator.interest.posting import Event
from calculator.links import Link, address
from calculator.working.expression import steps_to
from calculator.writing import Writer


def calculate(form: LedgerForm) -> Answer:
    data, rules, writer, entries = form.cleaned_data, form.rules, form.writer, form.all_entries
    start = data.get("start") or min(entry.day for entry in entries)
    period = Dates(form.day_count, start, data["end"], bool(data["inclusive"]))
    principal = rules.money("P", "Opening principal", data.get("principal", 0), "principal")
    statement = ledger.run(principal, form.opening_rate, period, entries, rules)
    owed = ledger.payoff(statement, period)
    left_out = [entry for entry in entries if entry.day > period.end]
    return Answer(
        headline=[
            Figure(f"Payoff on {writer.date(period.end)}", writer.quantity(owed.payoff)),
            Figure("Per diem after it", writer.quantity(owed.per_diem)),
            Figure("Principal", writer.quantity(owed.principal)),
            Figure("Unpaid interest", writer.quantity(owed.unpaid_interest)),
            *(
                [Figure("Unpaid fees", writer.quantity(owed.unpaid_fees))]
                * bool(owed.unpaid_fees.value)
            ),
            Figure("All interest accrued", writer.quantity(owed.interest)),
        ],
        sentence=_sentence(form, statement, period, owed),
        results=dict(vars(owed)),
        steps=steps_to(owed.per_diem, owed.payoff),
        notes=[*sentences.left_out_note(left_out, writer), *_notes(statement, entries, writer)],
        statement=StatementView(statement, left_out=left_out),
        exhibits=lambda: _exhibits(statement, period, owed, writer),
        links=lambda: [Link("Start a blank ledger", address("/ledger/", {"draft": "1"}))],
    )


def _sentence(form: LedgerForm, statement: Statement, period: Dates, owed: Payoff) -> str:
    writer, rules = form.writer, form.rules
    rate = sentences.rate(form.opening_rate, rules, writer)
    if any(row.rate != statement.rows[0].rate for row in statement.rows):
        rate += " and the later rates listed"
    debt = (
        writer.quantity(statement.principal) if statement.principal.value else "the amounts listed"
    )
    after = ", after the entries listed," if form.all_entries and statement.principal.value else ","
    outcome = (
        f"the payoff is {writer.quantity(owed.payoff)}, with "
        f"{writer.quantity(owed.per_diem)} a day after that"
    )
    if owed.payoff.value < 0:
        outcome = f"nothing is owed and {writer.cash(-owed.payoff.value)} has been overpaid"
    claim = f"With interest on {debt} at {rate} {sentences.span(period, writer)}{after} {outcome}"
    assumptions = [
        sentences.day_count(period.basis, rules),
        sentences.METHODS[rules.method],
        sentences.compounding(rules),
        *(["fees earn no interest"] if statement.total_of(Event.FEE) else []),
        *sentences.rounding(rules, writer, has_rows=True),
    ]
    return sentences.sentence(claim, assumptions)


def _notes(statement: Statement, entries: list[Entry], writer: Writer) -> list[Note]:
    notes, nearest = [], statement.rules.nearest_unit
    in_credit = (row for row in statement.rows if row.balances.principal < 0)
    overpaid = next((row for row in in_credit if nearest(row.balances.principal)), None)
    if overpaid and overpaid.moment.day:
        notes.append(
            Note(
                f"The payment on {writer.date(overpaid.moment.day)} is "
                f"{writer.cash(-overpaid.balances.principal)} more than was owed. The credit, "
                "shown as a negative principal, earns nothing and is set against later advances.",
                is_warning=True,
            )
        )
    is_newest_first = len(entries) > 1 and entries[0].day > entries[-1].day
    if is_newest_first and any(a.day == b.day and a.event != b.event for a, b in pairwise(entries)):
        notes.append(Note("Entries that share a date were applied in the order they are listed."))
    return notes


def _exhibits(statement: Statement, period: Dates, owed: Payoff, writer: Writer) -> list[Exhibit]:
    description = (
        f"The principal goes from {writer.quantity(statement.principal)} on "
        f"{writer.date(period.start)} to {writer.quantity(owed.principal)} on "
        f"{writer.date(period.end)}, while {writer.quantity(owed.interest)} of interest accrues. "
        "The statement has every figure."
    )
    series = {
        "Principal": shown.principal_points(statement),
        "Interest accrued so far": shown.interest_points(statement),
    }
    return [
        shown.years_table(ledger.totals_by_year(statement, period), statement),
        chart("Principal and interest", description, series, writer, period.end),
    ]
