"""A case's period: a term, two dates, or a start and a term."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from typing import Annotated

from calculator.cases.base import ENTER_END, ENTER_START, Given, RateCase
from calculator.cases.validators import OneOf, PlainNumber
from calculator.interest.day_counts import DayCount
from calculator.interest.period import Dates, Period, Term, Unit, end_of_term
from calculator.problems import Problem, Refusal, missing

_NEEDED = {"term": "Enter how long the interest runs.", "start": ENTER_START, "end": ENTER_END}
_UNUSED = {"term": {"end"}, "dates": {"term", "term_unit"}}


@dataclass(frozen=True, kw_only=True)
class PeriodCase(RateCase):
    """`period` says whether the term or the end counts. Without it, the two must agree."""

    period: Annotated[str, OneOf(("", "term", "dates"))] = ""
    term: Annotated[Fraction | None, PlainNumber()] = None
    term_unit: Unit = Unit.DAYS
    start: date | None = None
    end: date | None = None

    @classmethod
    def period_kind(cls, given: Given) -> str:
        """`term` or `dates`; empty when both are given and neither is chosen."""
        if given.get("period"):
            return str(given["period"])
        if "term" in given:
            return "" if "end" in given else "term"
        return "dates" if "end" in given or "start" in given else "term"

    @classmethod
    def unused(cls, given: Given) -> set[str]:
        return super().unused(given) | _UNUSED.get(cls.period_kind(given), set())

    @classmethod
    def missing(cls, given: Given) -> Iterator[Problem]:
        yield from super().missing(given)
        unused = cls.unused(given) | ({"start"} if cls.period_kind(given) == "term" else set())
        for name, message in _NEEDED.items():
            if name not in given and name not in unused:
                yield missing(name, message)

    def _period_under(self, basis: DayCount, *, inclusive: bool = False) -> Period:
        unused = self.unused(self.given)
        term, end = None if "term" in unused else self.term, None if "end" in unused else self.end
        if self.start is None:
            return Term(basis, term or Fraction(0), self.term_unit, inclusive)
        period = Dates(basis, self.start, end or self.end_of_term(self.start), inclusive)
        if period.stop == period.start:
            raise Refusal("The end date must be after the start date.", "end")
        is_count = self.term_unit is Unit.DAYS and term == Fraction(period.last.days)
        if term and end and not is_count and (reached := self.end_of_term(self.start)) != end:
            raise Refusal(
                f"That length runs to {self.writer.date(reached)}, which is not the "
                "end date. Choose Length or Dates to say which counts.",
                "end",
            )
        return period

    def end_of_term(self, start: date) -> date:
        return end_of_term(start, self.term or Fraction(0), self.term_unit)
