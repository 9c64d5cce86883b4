"""A ledger whose rate follows an official one."""

from dataclasses import dataclass, replace
from datetime import date
from fractions import Fraction
from heapq import merge
from itertools import pairwise
from operator import attrgetter

from calculator.answers import official
from calculator.answers.answer import Answer
from calculator.calculators.ledger.form import LedgerForm
from calculator.interest.accrual import Statement
from calculator.interest.entries import Entry
from calculator.interest.linked_rate import AppliedRate, LinkedRate, UnknownRate, rates_among
from calculator.interest.period import ONE_DAY, Dates
from calculator.interest.posting import Event
from calculator.interest.repeats import Occurrence
from calculator.problems import Refusal
from calculator.working.rounding import to_decimal
from calculator.writing import Writer


@dataclass(frozen=True)
class Following:
    linked: LinkedRate
    rates: list[AppliedRate]
    writer: Writer

    @property
    def opening_rate(self) -> Fraction:
        return Fraction(self.rates[0].rate)

    def with_changes(self, occurrences: list[Occurrence]) -> list[Occurrence]:
        """The visitor's own rates were official ones, and are among the changes already."""
        changes = (Occurrence(each.day, self._entry(each)) for each in self.rates[1:])
        others = (each for each in occurrences if each.entry.event is not Event.RATE)
        return list(merge(changes, others, key=attrgetter("day")))

    def _entry(self, applied: AppliedRate) -> Entry:
        base = self.writer.percent(applied.rate - self.linked.margin)
        return Entry(applied.day, Event.RATE, applied.rate, f"With {self._name} at {base}")

    @property
    def _name(self) -> str:
        return self.linked.series.short_name

    def estimated_from(self, statement: Statement) -> date | None:
        earning = (row for before, row in pairwise(statement.rows) if before.balances.principal > 0)
        stop = max((row.moment.day for row in earning if row.moment.day), default=None)
        return stop and self.linked.estimated_from(self.rates[0].day, stop - ONE_DAY)

    def added_to(self, answer: Answer, statement: Statement, entries: list[Entry]) -> Answer:
        linked, writer, since = self.linked, self.writer, self.estimated_from(statement)
        rate = f"The rate is {official.formula(linked, writer)}."
        reservations = official.reservations(linked, since, writer)
        return replace(
            answer,
            receipt=replace(answer.receipt, sentence=f"{rate} {answer.receipt.sentence}"),
            sentences=[
                *answer.sentences,
                rate,
                official.source(linked.series, writer),
                *reservations,
            ],
            results={**answer.results, "estimated_from": since or ""},
            notes=[*official.notes(linked, since, writer), *answer.notes],
            reservations=reservations,
            listed_entries=entries,  # The statement's own rate rows must not be read back.
        )


def following_of(form: LedgerForm, period: Dates) -> Following | None:
    if not form.followed:
        return None
    margin, supplied = to_decimal(form.margin_chosen), rates_among(form.all_entries)
    linked = LinkedRate(form.followed, margin, supplied=supplied)
    try:
        return Following(linked, linked.rates(period.start, period.end), form.writer)
    except UnknownRate as unknown:
        said = official.not_in_table(unknown, form.writer)
        raise Refusal(f"{said} Start later, or enter the rates yourself.", "series") from None
