"""Converting entries that were read as a ledger's into a claim's debts and payments."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from calculator import limits
from calculator.interest.entries import Entry
from calculator.interest.posting import PAYMENTS, Event
from calculator.problems import Refusal
from calculator.reading.tables.repeats import NO_REPEATS_IN_A_CLAIM

_KINDS = {Event.ADVANCE: Event.DEBT, Event.RATE: Event.RATE} | dict.fromkeys(
    PAYMENTS, Event.PAYMENT
)
_LEFT_BY_ITS_DATE = re.compile(r"(?<=[0-9]) (was |is )?due( on)?$", re.IGNORECASE)


class ClaimEntries(NamedTuple):
    entries: list[Entry]
    notes: list[str]
    warnings: list[str]


def as_claim_entries(entries: Sequence[Entry], *, has_costs: bool) -> ClaimEntries:
    if len(entries) > limits.MAX_CLAIM_ENTRIES:
        raise Refusal(limits.CLAIM_ENTRIES_LIMIT, "entries")
    kinds = _KINDS | ({Event.FEE: Event.DEBT} if has_costs else {})
    for each in entries:
        if each.event not in kinds:
            raise each.refusal(f"a claim has no “{each.event}” rows. Use debt or payment.")
        if each.repeat:
            raise each.refusal(NO_REPEATS_IN_A_CLAIM)
    # One line of a list gives both an invoice and its payment.
    settled = {
        debt.place: payment.day <= debt.day
        for debt, payment in pairwise(entries)
        if debt.place == payment.place and debt.amount == payment.amount
    }
    kept = [
        each._replace(
            event=kinds[each.event], note=_LEFT_BY_ITS_DATE.sub("", each.note), interest=None
        )
        for each in entries
        if not settled.get(each.place)
    ]
    notes, warnings = [], []
    if in_time := sum(settled.values()):
        notes.append(f"Paid in time, and so left out: {in_time:,} of the invoices.")
    if late := len(settled) - in_time:
        warnings.append(
            f"Paid in full, but late: {late:,} of the invoices. Their interest is claimed too. "
            "To leave them out, choose “Edit as rows” and remove them with their payments."
        )
    return ClaimEntries(kept, notes, warnings)
