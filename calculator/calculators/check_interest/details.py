"""The ways of working that give their figure, or come nearest to it."""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from calculator.answers.tables import Cell, Column, Table, money_column
from calculator.calculators.check_interest import wording
from calculator.cases.check_interest import CheckInterestCase
from calculator.interest.checking.conventions import APY, DAILY, FLAT_MONTHS
from calculator.interest.checking.figure_search import Candidate, FigureFindings
from calculator.interest.period import Term
from calculator.links import Fields, address

_COLUMNS = (
    Column("explanation", "Explanation"),
    money_column("interest", "Interest"),
    money_column("difference", "Their figure less this"),
    Column("url", "Calculator set up that way"),
)


class Explanation(NamedTuple):
    text: str
    interest: Decimal
    difference: Decimal
    url: str
    may_be_chance: bool


@dataclass(frozen=True)
class CheckDetails:
    case: CheckInterestCase
    found: FigureFindings
    link: Fields

    @cached_property
    def explanations(self) -> list[Explanation]:
        quoted, nearest = self.case.quoted, self.case.rules.nearest_unit
        return [
            Explanation(
                wording.explanation(each, self.case),
                each.interest,
                nearest(quoted - Fraction(each.interest)),
                self._url(each),
                each.may_be_chance,
            )
            for each in self.found.matches or self.found.nearest
        ]

    def table(self) -> Table:
        rows: list[list[Cell]] = [
            [each.text, each.interest, each.difference, each.url] for each in self.explanations
        ]
        return Table("Explanations", _COLUMNS, rows)

    def not_tried(self) -> str:
        return wording.not_tried(self.case.time)

    def _url(self, candidate: Candidate) -> str:
        fields = {**self.link, "quoted": "", "rate_is": ""}
        if FLAT_MONTHS in candidate.choices and isinstance(candidate.period, Term):
            fields |= {"start": "", "end": "", "term": str(candidate.period.length)}
            fields |= dict([DAILY]) if APY in candidate.choices else {}
        fields |= dict(candidate.choices)
        path = "/compound-interest/" if "compounding" in fields else "/daily-interest/"
        return address(path, fields)
