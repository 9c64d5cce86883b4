"""The answer to one quoted figure: the ways of working that give it, or come nearest."""

from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from calculator.answers.answer import Answer, Note
from calculator.answers.tables import Cell, Column, Table, money_column
from calculator.cases.check_interest import CheckedFigure, CheckInterestCase
from calculator.interest import formula, simple
from calculator.interest.checking.conventions import DAILY, FLAT_MONTHS, HALF_YEARLY, NEXT_DAY
from calculator.interest.checking.figure_search import Candidate, FigureFindings, FigureVerdict
from calculator.interest.period import Dates, Term
from calculator.interest.rules import RatePer
from calculator.interest.simple import Solution
from calculator.links import Fields, address
from calculator.presenters.check_interest import wording
from calculator.problems import Refusal
from calculator.reading.rates import plain_rate
from calculator.working.expression import Quantity, steps_to
from calculator.working.rounding import Rounding

_LONGEST_RATE = Rounding(14)  # As many decimals as a rate field takes.
_COLUMNS = (
    Column("explanation", "Explanation"),
    money_column("interest", "Interest"),
    money_column("difference", "Their figure less this"),
    Column("url", "Calculator set up that way"),
)


def present(case: CheckInterestCase, checked: CheckedFigure, link: Fields) -> Answer:
    found = checked.found
    results = {
        "interest": checked.interest,
        "difference": checked.difference,
        "matches": Quantity("k", "Explanations found", len(found.matches)),
        "implied_rate_percent": checked.implied_rate_percent,
        "implied_days": checked.implied_days,
    }
    details = CheckDetails(case, found, link)
    finding = details.explanations[0].text if found.matches else ""
    implied = () if found.matches else (checked.implied_rate_percent, checked.implied_days)
    return Answer(
        case=case,
        receipt=wording.receipt(case, found, results, finding),
        sentences=wording.summary(case, found, results, finding),
        results={**results, "verdict": found.verdict},
        steps=steps_to(checked.interest, *implied, checked.difference),
        notes=[*_mix_ups(case, checked.plain, found), *wording.notes(case, found)],
        rows=details.table(),
        details=details,
    )


def _mix_ups(case: CheckInterestCase, plain: Solution, found: FigureFindings) -> list[Note]:
    """Warnings that the quoted figure is really the total, a day's interest or for another rate."""
    if found.verdict is FigureVerdict.REPRODUCED:
        return []
    guesses: dict[str, Quantity] = {
        wording.IS_THE_TOTAL: plain.total,
        wording.IS_ONE_DAY: plain.per_diem,
    }
    for per in (other for other in RatePer if other is not case.rules.rate_per):
        with suppress(Refusal):
            rules = replace(plain.rules, rate_per=per)
            other = simple.solve_interest(case.principal, case.rate, case.time, rules)
            guesses[wording.IS_FOR_ANOTHER_RATE[per]] = other.interest
    return [
        Note(text, is_warning=True)
        for text, figure in guesses.items()
        if figure.value == case.quoted
    ]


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
        period, rules = candidate.period, candidate.rules
        fields = {**self.link, "quoted": "", "rate_is": ""}
        fields |= dict(each for each in candidate.choices if each not in (NEXT_DAY, HALF_YEARLY))
        fields |= dict([DAILY]) if rules.compounds_daily else {}
        if FLAT_MONTHS in candidate.choices and isinstance(period, Term):
            fields |= {"start": "", "end": "", "term": str(period.length)}
        if NEXT_DAY in candidate.choices and isinstance(period, Dates):
            fields |= {"start": str(period.start), "end": str(period.end), "term": ""}
        if HALF_YEARLY in candidate.choices:  # The daily rate that comes to the same.
            nominal = formula.rate_quantity(self.case.rate, period.basis, rules).value
            fields["rate"] = plain_rate(_LONGEST_RATE(nominal))
        path = "/compound-interest/" if "compounding" in fields else "/daily-interest/"
        return address(path, fields)
