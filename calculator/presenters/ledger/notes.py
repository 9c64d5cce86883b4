"""What a ledger's entries did that the visitor may not have meant."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from calculator.answers.answer import Note, Offer
from calculator.cases.ledger import LedgerCase
from calculator.interest.accrual import Statement
from calculator.interest.entries import Entry
from calculator.interest.posting import Event
from calculator.interest.repeats import overlap
from calculator.interest.rules import Compounding
from calculator.writing import Writer

REPLACED = "replaced"  # The button that ends a repeating payment where the next one begins.
_MOST_NAMED = 3
_YIELD_WITHOUT_COMPOUNDING = Note(
    "An AER or APY assumes that interest earns interest, but here it does not.",
    is_warning=True,
    offers=[Offer(f"Compound {how}", "compounding", how) for how in ("daily", "monthly", "yearly")],
)


def about(case: LedgerCase, statement: Statement) -> Iterator[Note]:
    entries, writer = case.entries, case.writer
    yield from _overpaid(case, statement)
    yield from _stopped(statement, writer)
    yield from _overlapping(entries, writer)
    if statement.rules.quoted_yield and statement.rules.compounding is Compounding.NONE:
        yield _YIELD_WITHOUT_COMPOUNDING
    is_newest_first = len(entries) > 1 and entries[0].day > entries[-1].day
    if is_newest_first and any(a.day == b.day and a.event != b.event for a, b in pairwise(entries)):
        yield Note("Entries that share a date were applied in the order they are listed.")


def _overpaid(case: LedgerCase, statement: Statement) -> Iterator[Note]:
    writer, nearest = case.writer, statement.rules.nearest_unit
    in_credit = (row for row in statement.rows if row.balances.principal < 0)
    row = next((row for row in in_credit if nearest(row.balances.principal)), None)
    if row is None or row.moment.day is None:
        return
    day, excess = writer.date(row.moment.day), writer.cash(-row.balances.principal)
    if case.is_savings:
        text = (
            f"The withdrawal on {day} is {excess} more than the balance. No overdraft is charged."
        )
    else:
        owed = "the principal" if row.event is Event.PRINCIPAL_PAYMENT else "was owed"
        text = (
            f"The payment on {day} is {excess} more than {owed}. The credit, shown as a negative "
            "principal, earns nothing and is set against later advances."
        )
    yield Note(text, is_warning=True)


def _stopped(statement: Statement, writer: Writer) -> Iterator[Note]:
    for entry, moment in statement.stopped[:_MOST_NAMED]:
        series = f"The {entry.repeat} {writer.cash(entry.amount)}"
        *_, last = None, *statement.rows_of(entry)
        if last is None or last.moment.day is None:
            text = f"{series} is not counted, since the balance was cleared before it began."
            yield Note(text, is_warning=True)
            continue
        cleared = "principal" if entry.event is Event.PRINCIPAL_PAYMENT else "balance"
        text = (
            f"{series} stops when the {cleared} is cleared. "
            f"The last is {writer.cash(last.amount)}, on {writer.date(last.moment.day)}."
        )
        later = (row for row in statement.rows if row.moment >= moment)
        if is_owed_again := any(row.event in (Event.ADVANCE, Event.FEE) for row in later):
            text += " It does not start again for what is added later: that needs another row."
        yield Note(text, is_warning=is_owed_again)


def _overlapping(entries: Sequence[Entry], writer: Writer) -> Iterator[Note]:
    if pair := overlap(entries):
        old, new = (writer.cash(each.amount) for each in pair)
        yield Note(
            f"On {writer.date(pair[1].day)} a {pair[1].repeat} {new} begins while the {old} "
            "is still running, so both are counted.",
            is_warning=True,
            offers=[Offer(f"The {new} replaced the {old}", REPLACED, "1", redraws=True)],
        )
