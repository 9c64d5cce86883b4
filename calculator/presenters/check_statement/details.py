"""The lender's figures beside ours with their working, the letter, and the link to the ledger."""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from operator import attrgetter

from calculator.answers.tables import Cell, Column, Table, money_column
from calculator.cases.check_statement import CheckStatementCase
from calculator.interest.accrual import ZERO
from calculator.interest.checking.causes import DifferentRate, causes, late_rise
from calculator.interest.checking.conventions import INCLUSIVE
from calculator.interest.checking.findings import Check, StatementFindings, StatementVerdict
from calculator.interest.checking.history import Charge, DatedFigure, History
from calculator.interest.checking.recalculation import Accrual
from calculator.interest.earning import Earning
from calculator.links import Fields, address_if_it_fits
from calculator.presenters.check_statement import handoff, letter, method, remarks
from calculator.presenters.check_statement.remarks import Compared
from calculator.working.expression import Step, steps_to
from calculator.working.rounding import precisely

COLUMNS = (
    Column("date", "Date"),
    money_column("theirs", "Theirs"),
    money_column("ours", "Ours"),
    money_column("difference", "Difference"),
    Column("remark", "Remark"),
)
_ACCRUALS_SHOWN = 1_000
_ENOUGH_TO_TELL_METHODS_APART = 3


@dataclass(frozen=True)
class StatementDetails:
    case: CheckStatementCase
    found: StatementFindings
    link: Fields

    @property
    def statement(self) -> History:
        return self.found.history

    @property
    def check(self) -> Check:
        return self.found.check

    @cached_property
    def method(self) -> list[str]:
        return self._method("They" if self.knows_their_method else "We")

    @property
    def knows_their_method(self) -> bool:
        """Whether enough figures match to call the method theirs. Many methods can give a few."""
        is_explained = self.check.verdict is not StatementVerdict.UNEXPLAINED
        return is_explained and self.check.matched >= _ENOUGH_TO_TELL_METHODS_APART

    @cached_property
    def late_rise(self) -> DatedFigure | None:
        return late_rise(self.found)

    def _method(self, who: str) -> list[str]:
        said = method.in_words(self.check.hypothesis, self.case.writer, who)
        return said + method.BOOKINGS.get(self.statement.booking, [])

    @cached_property
    def rows(self) -> list[Compared]:
        check, writer = self.check, self.case.writer
        said: dict[int, list[str]] = {}
        for each in check.hypothesis.rates[1:]:
            at = bisect_left(check.charges, each[0], key=attrgetter("day"))
            at += (
                at < len(check.charges)
                and each[0] == check.charges[at].day
                and not self._counts_its_own_day
            )
            said.setdefault(at, []).append(method.change(each, check.hypothesis.found, writer))
        known, last_digits, rows = causes(self.found), set(check.last_digits), []
        for at, (charge, ours) in enumerate(zip(check.charges, check.ours, strict=True)):
            cause = remarks.cause(known[at], charge, self.case.rules, writer) if at in known else ""
            if (
                self.late_rise
                and at in check.wrong
                and not isinstance(known.get(at), DifferentRate)
            ):
                rise = remarks.rise(*self.late_rise, writer, has_another_cause=bool(cause))
                cause = f"{cause} {rise}".strip()
            short = remarks.ALL_INTEREST if charge.may_be_short and ours == charge.theirs else ""
            remark = " ".join(filter(None, (*said.get(at, ()), cause, short)))
            rows.append(Compared(charge, ours, remark, cause, at in last_digits))
        return rows

    @property
    def _counts_its_own_day(self) -> bool:
        return INCLUSIVE in self.check.hypothesis.convention.choices

    @property
    def differing(self) -> list[Compared]:
        """The rows in question: those out by more than a last digit, if that can be told."""
        rows = [] if self.check.is_too_little else self.rows
        return [row for row in rows if row.difference and not row.is_a_last_digit]

    @precisely
    def table(self) -> Table:
        nearest = self.case.rules.nearest_unit
        rows: list[list[Cell]] = [
            [
                row.charge.day,
                *map(nearest, (row.charge.theirs, row.ours, row.difference)),
                row.remark,
            ]
            for row in self.rows
        ]
        figures = ((row.charge.theirs, row.ours, row.difference) for row in self.rows)
        totals: list[Cell] = [
            "Total",
            *(nearest(sum(each, ZERO)) for each in zip(*figures, strict=True)),
            "",
        ]
        return Table("Their figures beside ours", COLUMNS, rows, totals=totals)

    @precisely
    def _accruals(self, charge: Charge) -> list[Accrual]:
        hypothesis = self.check.hypothesis
        return list(
            self.found.recalculator.accruals(charge, hypothesis.convention, hypothesis.rates)
        )

    def with_working(self) -> Iterator[tuple[Compared, list[str]]]:
        """Each row with its working. In a long statement, later figures that agree have none."""
        shown = 0
        for row in self.rows:
            is_wanted = shown < _ACCRUALS_SHOWN * (2 if row.difference else 1)
            accruals = self._accruals(row.charge) if is_wanted else []
            shown += len(accruals)
            yield (
                row,
                remarks.working(
                    accruals, row.ours, self.check.hypothesis.convention, self.case.writer
                ),
            )

    def sample_working(self) -> list[Step]:
        """The working for the first span of the first figure that differs, or else of the first."""
        hypothesis, (row, *_) = self.check.hypothesis, self.differing or self.rows
        period = hypothesis.convention.counting.period(row.charge)
        accrual, *others = self._accruals(row.charge)
        earning = Earning(period, hypothesis.convention.rules)
        step = earning.working(accrual.balance, accrual.rate, accrual.span.first, accrual.span.last)
        day = self.case.writer.date(row.charge.day)
        label = f"The figure of {day}"
        if others:
            label += ", up to the first change in it"
        return steps_to(Step("i", label, step.operands[0], step.kind, step.places))

    @precisely
    def effect_of_changes(self) -> Fraction:
        check, hypothesis = self.check, self.check.hypothesis
        given = tuple(each for each in hypothesis.rates if each not in hypothesis.found_changes)
        unchanged = self.found.recalculator.figures(check.charges, hypothesis.convention, given)
        return Fraction(sum(check.ours) - sum(unchanged))

    def letter(self) -> str:
        return letter.letter(self.check, self.differing, self._method("I"), self.case.writer)

    @cached_property
    def ledger_fields(self) -> dict[str, str]:
        return handoff.ledger_fields(self.case, self.statement, self.check.hypothesis, self.link)

    @cached_property
    def ledger_link(self) -> str:
        return address_if_it_fits("/ledger/", self.ledger_fields)
