"""The method, point by point, with what the law settles kept apart from what is assumed."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from calculator.answers import official, sentences
from calculator.cases.claim import ClaimCase
from calculator.interest.claims.claim import Claim
from calculator.interest.claims.terms import Capitalisation, Counting, FixedSums, Terms
from calculator.interest.linked_rate import LinkedRate, RateReset
from calculator.interest.rules import Method
from calculator.laws.law import Point
from calculator.writing import Writer

_FOLLOWS = {
    RateReset.DAILY: "It changes whenever {series} does.",
    RateReset.NEVER: "Each {noun} keeps the rate of its first day of interest.",
    RateReset.FROM_HALF_YEAR: (
        "Each {noun} keeps {series} as it stood on the 30 June or 31 December before its interest "
        "began."
    ),
    RateReset.EACH_NEW_YEAR: "Each {noun} starts at the rate on its date, reset each January 1.",
}
_COUNTING = {
    Counting.AFTER: "Interest runs from the day after {date}, and includes the day of payment.",
    Counting.FROM: "Interest runs from {date}, up to but not including the day of payment.",
    Counting.BOTH: "Interest runs from {date}, and includes the day of payment.",
}
CAPITALISATION = {
    Capitalisation.NONE: "Interest is simple: it earns no interest itself.",
    Capitalisation.DAILY: "Interest is compounded daily.",
    Capitalisation.EVERY_30_DAYS: "Unpaid interest joins the balance every 30 days.",
    Capitalisation.MONTHLY: "Unpaid interest joins the balance after each month.",
    Capitalisation.QUARTERLY: "Unpaid interest joins the balance after every three months.",
    Capitalisation.YEARLY: "Unpaid interest joins the balance after each full year.",
}
_METHODS = {
    Method.PRINCIPAL_FIRST: "A payment clears the principal first, and then interest.",
    Method.US_RULE: "A payment clears interest first, and then the principal.",
    Method.ACTUARIAL: "A payment clears interest first. Any left unpaid joins the principal.",
}
_YEARS = {
    "act-365": "A year is 365 days.",
    "act-360": "A year is 360 days.",
    "act-act": "A year is 365 days, or 366 in a leap year.",
}


class MethodPoint(NamedTuple):
    text: str
    field: str
    is_law: bool


def method_of(case: ClaimCase, claim: Claim) -> list[MethodPoint]:
    """The method's points. What the visitor changed is an assumption, whatever the law says."""
    law = case.governing_law
    changed = {name for name, key in law.choices.items() if case.key_of(name) != key}
    is_linked = isinstance(claim.terms.rate, LinkedRate)
    if claim.terms.stated != law.usual_rate or is_linked != bool(law.series):
        changed.add(Point.RATE)
    said = [
        MethodPoint(text, point.field, point in law.settles and point.field not in changed)
        for point, text in _points(case, claim, is_own_rate=Point.RATE in changed)
    ]
    rounding = sentences.rounding(claim.terms.rules, case.writer, has_rows=True)
    return [*said, MethodPoint(" ".join(rounding), "round_at", False)]


def _points(case: ClaimCase, claim: Claim, *, is_own_rate: bool) -> Iterator[tuple[Point, str]]:
    terms, words, writer = claim.terms, case.words, case.writer
    yield Point.RATE, _rate(case, claim, is_own=is_own_rate)
    if isinstance(terms.rate, LinkedRate):
        series = terms.rate.series.short_name
        yield Point.RATE_DATE, _FOLLOWS[terms.rate.follows].format(series=series, noun=words.noun)
    elif terms.rate.changes:
        yield Point.RATE_DATE, "It changes on the dates in the schedule, as entered."
    stop = " It stops after a year." if terms.stops_after_a_year else ""
    yield Point.DAYS, _COUNTING[terms.counting].format(date=words.its_date) + stop
    yield Point.BASIS, _YEARS.get(terms.basis.key) or sentences.day_count(terms.basis, terms.rules)
    yield Point.COMPOUNDING, CAPITALISATION[terms.capitalisation]
    if terms.fixed_sums:
        since, said = terms.fixed_sums.since, _fixed_sums(terms.fixed_sums, words.noun, writer)
        if claim.debts[0].entry.day < since:
            said += f" One due before {writer.date(since)} earns none."
        yield Point.FIXED_SUMS, said
    if claim.payments:
        yield Point.PAYMENTS, _METHODS[terms.rules.method]


def rate_in_words(terms: Terms, writer: Writer) -> str:
    if isinstance(terms.rate, LinkedRate):
        return official.formula(terms.rate, writer)
    return sentences.rate(Fraction(terms.stated), terms.rules, writer)


def _rate(case: ClaimCase, claim: Claim, *, is_own: bool) -> str:
    law, rate = case.governing_law, rate_in_words(claim.terms, case.writer)
    if law.asks_for:
        return f"The rate is {rate}."
    for other in law.other_rates_on(claim.debts[0].entry.day):
        if other.rate == claim.terms.stated:
            return f"The rate is {rate}, as it is {other.purpose}."
    return f"The rate is {rate}, as entered." if is_own else f"The rate is {rate}."


def _fixed_sums(sums: FixedSums, noun: str, writer: Writer) -> str:
    first, *others = sums.bands
    larger = (
        f"{writer.money(Decimal(each.fixed_sum))} from {writer.money(Decimal(each.at_least))}"
        for each in others
    )
    by_size = f" ({'; '.join(larger)})" if others else ""
    return (
        f"Each late {noun} earns a fixed sum of {writer.money(Decimal(first.fixed_sum))}{by_size}."
    )
