"""The statement as a ledger that is set up with the lender's method, to run on to a payoff."""

from datetime import timedelta
from decimal import Decimal

from calculator.answers.statement import RATE_CARRIED
from calculator.cases.base import REGION_FIELDS, ROUNDING_FIELDS
from calculator.cases.check_statement import CheckStatementCase
from calculator.interest import formula
from calculator.interest.accrual import ZERO
from calculator.interest.checking.conventions import DAILY, FLAT_MONTHS, INCLUSIVE, NEXT_DAY
from calculator.interest.checking.findings import Hypothesis
from calculator.interest.checking.history import History
from calculator.interest.checking.recalculation import rate_on
from calculator.interest.entries import Entry
from calculator.interest.period import ONE_DAY
from calculator.interest.posting import Event
from calculator.interest.rules import Compounding, Method
from calculator.links import Fields
from calculator.reading import saved
from calculator.reading.amounts import plain
from calculator.reading.rates import plain_rate
from calculator.working.rounding import precisely

_LEDGERS_OWN = ("basis", "compounding", "round_at", *ROUNDING_FIELDS)
_BY_TIMES_A_YEAR = {12: Compounding.MONTHLY, 4: Compounding.QUARTERLY, 1: Compounding.YEARLY}


@precisely
def ledger_fields(
    case: CheckStatementCase, statement: History, hypothesis: Hypothesis, link: Fields
) -> dict[str, str]:
    """A ledger's fields. It starts at the lender's last figure, so the two agree up to that day."""
    convention, (day, balance) = hypothesis.convention, statement.closing
    start = day + timedelta(INCLUSIVE in convention.choices)
    rules = convention.rules

    def nominal(stated: Decimal) -> Decimal:
        return RATE_CARRIED(formula.applied_rate(stated, rules)) if rules.quoted_yield else stated

    later = [
        entry._replace(amount=nominal(entry.amount)) if entry.event is Event.RATE else entry
        for entry in case.entries
        if entry.day > day
    ]
    if NEXT_DAY in convention.choices:
        if moved := statement.moved_at_closing:
            event = Event.ADVANCE if moved > 0 else Event.PRINCIPAL_PAYMENT
            later.insert(0, Entry(day, event, abs(moved), "Counted from the next day"))
        balance, later = balance - moved, list(map(_a_day_later, later))
    if statement.unpaid_fees:
        later.insert(0, Entry(start, Event.FEE, statement.unpaid_fees, "Fees not yet paid"))
    if balance < 0:  # A ledger cannot start in credit, but a payment can put it there.
        later.insert(0, Entry(start, Event.PRINCIPAL_PAYMENT, -balance, "Overpaid"))
    fields = {name: link.get(name, "") for name in (*REGION_FIELDS, "rate_per")}
    fields |= {name: value for name, value in convention.choices if name in _LEDGERS_OWN}
    fields |= dict([DAILY]) if rules.compounds_daily else {}
    if FLAT_MONTHS in convention.choices:
        fields["basis"] = "30-360-us"
    if statement.is_loan:
        fields["situation"] = "owed"
    else:
        fields["method"] = Method.PRINCIPAL_FIRST
        fields.setdefault(
            "compounding", _BY_TIMES_A_YEAR.get(statement.times_a_year, Compounding.NONE)
        )
    return fields | {
        "principal": plain(max(balance, ZERO), 2),
        "rate": plain_rate(nominal(rate_on(day, hypothesis.rates))),
        "start": start.isoformat(),
        "entries": saved.entries_text(map(saved.entry_cells, later)),
        "draft": "1",
    }


def _a_day_later(entry: Entry) -> Entry:
    if entry.event is Event.RATE:
        return entry
    return entry._replace(day=entry.day + ONE_DAY, until=entry.until and entry.until + ONE_DAY)
