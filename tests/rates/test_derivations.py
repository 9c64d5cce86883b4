"""Each derivation against what its authority published. Figures after 2026 are invented."""

from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal

import pytest

from calculator.interest.series import Change
from calculator.rates import catalogue
from calculator.rates.derivations import DERIVATIONS
from calculator.rates.files import percent
from tests.rates import publishers

TABLES, PUBLISHED = catalogue.shipped(), catalogue.declared()

# The commissioner's table of every month to July 2026, in the copy at
# github.com/artwisdom/statuterates. A month that is left out repeats the one before.
TEXAS = """
    2003-09 5     2005-01 5.25  2005-03 5.5   2005-05 5.75  2005-06 6     2005-08 6.25
    2005-09 6.5   2005-11 6.75  2005-12 7     2006-01 7.25  2006-03 7.5   2006-05 7.75
    2006-06 8     2006-08 8.25  2007-11 7.75  2007-12 7.5   2008-01 7.25  2008-03 6
    2008-05 5.25  2008-06 5     2018-11 5.25  2019-02 5.5   2019-09 5.25  2019-11 5
    2022-09 5.5   2022-11 6.25  2022-12 7     2023-01 7.5   2023-03 7.75  2023-05 8
    2023-06 8.25  2023-09 8.5   2024-11 8     2024-12 7.75  2025-02 7.5   2025-11 7.25
    2025-12 7     2026-01 6.75
"""
# Belgium's notices, as schoups.be, bouwunielimburg.be, medenam.be and embuild.be report them.
# None was found for the year from July 2024.
BELGIUM = [
    ("2013-03-16", "2013-06-30", "9"),
    ("2013-07-01", "2016-06-30", "8.5"),
    ("2016-07-01", "2022-12-31", "8"),
    ("2023-01-01", "2023-06-30", "10.5"),
    ("2023-07-01", "2023-12-31", "12"),
    ("2024-01-01", "2024-06-30", "12.5"),
    ("2025-07-01", "2026-06-30", "10.5"),
]
HMRC_WAS_EARLY = date(2022, 2, 21)  # The twelfth working day after the rise of 3 February.
EU = """
    2013-01 0.75  2013-07 0.5   2014-01 0.25  2014-07 0.15  2015-01 0.05  2016-07 0
    2023-01 2.5   2023-07 4     2024-01 4.5   2024-07 4.25  2025-01 3.15  2025-07 2.15
    2026-07 2.4
"""


def days(first, last):
    return publishers.days(date.fromisoformat(first), date.fromisoformat(last))


def derived(key, known_through, *later):
    """A table, once its base has these later (day, percent) rows."""
    derivation = DERIVATIONS[key]
    rates = [Change(date.fromisoformat(day), Decimal(rate) / 100) for day, rate in later]
    base = TABLES[derivation.base].with_later_rates(rates, date.fromisoformat(known_through))
    return derivation.extend(PUBLISHED[key], base)


def ending(series):
    return f"{series.latest.day} {percent(series.latest.rate)} {series.known_through}"


@pytest.mark.parametrize(
    ("key", "first", "last", "margin_then"),
    [
        ("de-basiszinssatz", "2009-01-01", "2026-12-31", None),
        ("nl-handelsrente", "2009-01-01", "2013-03-15", "7"),
        ("nl-handelsrente", "2013-03-16", "2026-12-31", None),
        ("uk-hmrc-late-payment", "2009-09-29", "2025-04-05", "2.5"),
        ("uk-hmrc-late-payment", "2025-04-06", "2026-11-24", None),
    ],
)
def test_a_rule_gives_the_published_rate_on_every_day(key, first, last, margin_then):
    derivation, published = DERIVATIONS[key], PUBLISHED[key]
    derivation = replace(derivation, margin=margin_then or derivation.margin)
    start = published.set_each.first_day(date.fromisoformat(first))
    empty = replace(published, changes=[], known_through=start - timedelta(1))
    ours = derivation.extend(empty, TABLES[derivation.base])
    assert ours.known_through >= date.fromisoformat(last)
    differing = [day for day in days(first, last) if ours.on(day).rate != published.on(day).rate]
    assert differing == ([HMRC_WAS_EARLY] if margin_then == "2.5" else [])


@pytest.mark.parametrize(
    ("key", "published"), [("us-texas-judgment", TEXAS), ("eu-late-payment-reference", EU)]
)
def test_a_wholly_derived_table_has_the_published_changes(key, published):
    changes = TABLES[key].between(date.min, date(2026, 7, 31))
    assert [word for day, rate in changes for word in (str(day)[:7], percent(rate))] == (
        published.split()
    )


@pytest.mark.parametrize(("first", "last", "published"), BELGIUM)
def test_belgiums_table_has_the_published_rate(first, last, published):
    series = TABLES["be-late-payment"]
    assert {percent(series.on(day).rate) for day in days(first, last)} == {published}


@pytest.mark.parametrize(
    ("key", "known_through", "later", "expected"),
    [
        ("de-basiszinssatz", "2026-12-30", [], "2026-07-01 1.52 2026-12-31"),
        ("de-basiszinssatz", "2026-12-31", [], "2027-01-01 1.77 2027-06-30"),
        ("nl-handelsrente", "2026-12-31", [], "2027-01-01 10.65 2027-06-30"),
        ("eu-late-payment-reference", "2026-12-31", [], "2026-07-01 2.4 2026-12-31"),
        ("eu-late-payment-reference", "2027-01-01", [], "2027-01-01 2.65 2027-06-30"),
        ("us-texas-judgment", "2026-11-14", [], "2026-11-01 7 2026-11-30"),
        ("us-texas-judgment", "2026-11-15", [("2026-11-15", "16")], "2026-12-01 15 2026-12-31"),
        # Christmas Day, the Monday after Boxing Day and New Year's Day are not working days. A
        # change on the 18th, which is not yet known, would apply from 11 January.
        ("uk-hmrc-late-payment", "2026-12-17", [("2026-12-17", "3")], "2027-01-08 7 2027-01-10"),
    ],
)
def test_a_table_is_derived_as_far_as_its_base_decides_it(key, known_through, later, expected):
    assert ending(derived(key, known_through, *later)) == expected


@pytest.mark.parametrize("key", ["de-basiszinssatz", "nl-handelsrente"])
def test_a_change_on_a_half_years_first_day_needs_a_person(key):
    series = derived(key, "2028-02-01", ("2027-07-01", "3"))
    assert series.known_through == date(2027, 6, 30)
    assert "changed on 2027-07-01 itself" in series.obstacle


def test_a_half_year_that_begins_on_a_wednesday_waits_for_that_day():
    assert derived("de-basiszinssatz", "2030-12-31").known_through == date(2030, 12, 31)
    assert derived("de-basiszinssatz", "2031-01-01").known_through == date(2031, 6, 30)


def test_a_published_figure_that_breaks_the_rule_stops_the_derivation():
    key, day = "uk-hmrc-late-payment", date(2026, 11, 25)
    published = PUBLISHED[key].with_later_rates([Change(day, Decimal("0.09"))], day)
    series = DERIVATIONS[key].extend(published, TABLES["uk-bank-rate"])
    assert ending(series) == "2026-11-25 9 2026-11-25"
    assert "where uk-bank-rate gives 8%" in series.obstacle
