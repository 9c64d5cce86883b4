"""The chart of compound against simple interest, and the account as a ledger."""

from dataclasses import dataclass
from math import ceil

from calculator.answers.chart import Chart, chart
from calculator.calculators.compound_interest import wording
from calculator.cases.compound_interest import CompoundInterestCase
from calculator.cases.ledger import LedgerCase
from calculator.interest.entries import Entry, Repeat
from calculator.interest.period import Dates, Unit
from calculator.interest.posting import Event
from calculator.interest.rules import Method
from calculator.interest.savings import Savings
from calculator.links import Fields, address
from calculator.reading import saved
from calculator.working.rounding import to_decimal

_CHART_POINTS = 120
_DEFAULTS_DIFFER = ("compounding", "round_at")
_REPEATS = {"week": Repeat.WEEKLY, "month": Repeat.MONTHLY, "year": Repeat.YEARLY}


@dataclass(frozen=True)
class CompoundDetails:
    case: CompoundInterestCase
    grown: Savings
    link: Fields

    def ledger_link(self) -> str:
        """The same account, in the calculator that takes withdrawals and dated deposits."""
        period = self.case.time
        fields = {**self.link, **{name: self.case.key_of(name) for name in _DEFAULTS_DIFFER}}
        fields |= {"situation": "savings", "method": Method.PRINCIPAL_FIRST}
        if isinstance(period, Dates):
            fields |= {"end": period.end.isoformat(), "entries": self._deposits(period)}
        kept = {name: text for name, text in fields.items() if name in LedgerCase.declared()}
        return address("/ledger/", kept | {"draft": "1"})

    def _deposits(self, period: Dates) -> str:
        repeat = _REPEATS.get(self.case.deposit_every)
        if not repeat or not self.grown.deposit.value:
            return ""
        first, amount = repeat.later(period.start, 1), to_decimal(self.grown.deposit.value)
        return saved.entries_text(
            [saved.entry_cells(Entry(first, Event.ADVANCE, amount, repeat=repeat))]
        )

    def chart(self) -> Chart:
        grown, period, writer = self.grown, self.case.time, self.case.writer
        step = max(ceil(period.last.days / _CHART_POINTS), 1)
        moments = [period.first, *period.every(step, Unit.DAYS), period.last]
        series = {
            name: [(moment, run.at(moment).total_interest) for moment in moments]
            for name, run in (("Compound", grown.statement), ("Simple", grown.simple))
        }
        description = wording.chart_description(grown, writer)
        last_day = period.end if isinstance(period, Dates) else None
        return chart("Interest earned, compound and simple", description, series, writer, last_day)
