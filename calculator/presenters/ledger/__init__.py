"""The answer for a ledger."""

from itertools import dropwhile

from calculator.answers import official, sentences
from calculator.answers.answer import Answer
from calculator.answers.statement import StatementView, nominal_rate_field
from calculator.cases.ledger import Ledger, LedgerCase
from calculator.interest.accrual import Statement
from calculator.interest.posting import Event
from calculator.links import Fields
from calculator.presenters.ledger import notes, wording
from calculator.presenters.ledger.details import LedgerDetails
from calculator.presenters.ledger.situations import SITUATIONS
from calculator.working.expression import steps_to


def present(case: LedgerCase, ledger: Ledger, link: Fields) -> Answer:
    writer, statement, linked = case.writer, ledger.statement, case.linked_rate
    words, details = SITUATIONS[case.situation], LedgerDetails(case, ledger)
    left_out = [entry for entry in case.entries if entry.day > case.end]
    # Rows made by a repeat or an official table could not be read back as the entries.
    lists_entries = linked or any(entry.repeat for entry in case.entries)
    return Answer(
        case=case,
        receipt=wording.receipt(case, ledger),
        sentences=wording.summary(case, ledger),
        results=vars(ledger.owed)
        | ({"estimated_from": ledger.estimated_from or ""} if linked else {}),
        steps=steps_to(ledger.owed.per_diem, ledger.owed.payoff),
        notes=[
            *(official.notes(linked, ledger.estimated_from, writer) if linked else ()),
            *sentences.left_out_notes(left_out, writer),
            *notes.about(case, statement),
            *wording.their_interest_notes(ledger.compared, writer),
        ],
        reservations=official.reservations(linked, ledger.estimated_from, writer) if linked else (),
        statement=StatementView(
            statement,
            names=words.entry_names,
            headings=wording.SAVINGS_HEADINGS if case.is_savings else {},
            left_out=left_out,
            theirs=ledger.theirs,
            missed=ledger.missed,
        ),
        details=details,
        implied_fields=nominal_rate_field(statement),
        why_fixed=wording.STOPS_AT_PAYOFF
        if _may_stop(statement)
        else sentences.why_fixed(case.rules),
        listed_entries=case.entries if lists_entries else None,
        years=details.every_total,
    )


def _may_stop(statement: Statement) -> bool:
    """Whether a repeating payment stops at payoff, or could if the amounts were changed."""
    rows = dropwhile(lambda row: not row.is_repeating_payment, statement.rows)
    return bool(statement.stopped) or any(row.event in (Event.ADVANCE, Event.FEE) for row in rows)
