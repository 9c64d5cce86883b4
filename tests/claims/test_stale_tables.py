"""Past the end of a table. Each test reads the day and the rate from the table itself."""

from datetime import date, timedelta
from decimal import Decimal
from fractions import Fraction

import pytest

from calculator.interest.linked_rate import LinkedRate
from calculator.rates import catalogue
from tests.asking import CLIENT, ask, errors, page, parsed, results, words

TABLES = catalogue.load()
BANK = TABLES["uk-bank-rate"]
KNOWN, LAST = BANK.known_through, Fraction(BANK.latest.rate)
# 36,500 earns one a day for each percent.
FLOATING = {
    "law": "uk-base",
    "margin": "0",
    "principal": "36500",
    "start": str(KNOWN - timedelta(5)),
}
LEDGER = {"series": "uk-bank-rate", "principal": "36500", "start": str(KNOWN - timedelta(4))}


def after(days):
    return str(KNOWN + timedelta(days))


def test_a_floating_rate_carries_on_and_is_called_an_estimate():
    assert results("claim", **FLOATING, end=after(0))["estimated_from"] == ""
    reply = ask("claim", **FLOATING, end=after(5))
    assert Fraction(reply["results"]["interest"]) == 10 * 100 * LAST
    assert reply["results"]["estimated_from"] == after(1)
    assert "estimate" in reply["sentence"]
    assert "estimate" in reply["notes"][0]


def test_a_debt_that_was_paid_in_the_known_time_is_no_estimate():
    fields = FLOATING | {"entries": f"{after(0)},payment,36500", "end": after(50)}
    assert results("claim", **fields)["estimated_from"] == ""


@pytest.mark.parametrize(("slug", "fields"), [("claim", FLOATING), ("ledger", LEDGER)])
def test_whatever_is_sent_says_that_it_is_an_estimate(slug, fields):
    document = parsed(page(f"/{slug}/", **fields, end=after(5), format="document"))
    assert "is an estimate" in words(document.select_one(".reservation"))
    shown = parsed(page(f"/{slug}/", **fields, end=after(5)))
    assert shown.select_one(".warning a")["href"] == BANK.url
    assert all("is an estimate" in words(each) for each in shown.select(".letter, #sentence"))


def test_the_visitor_can_supply_newer_rates():
    entries = f"{after(3)},rate,9%\n{after(5)},rate,9%"
    reply = ask("claim", **FLOATING, entries=entries, end=after(5))
    assert Fraction(reply["results"]["interest"]) == 7 * 100 * LAST + 3 * 9
    assert reply["results"]["estimated_from"] == ""
    assert "entered by hand: 9%" in reply["sentence"]
    assert results("claim", **FLOATING, entries=entries, end=after(9))["estimated_from"] == after(6)


def test_a_supplied_rate_never_overrules_the_table():
    reply = ask("claim", **FLOATING, entries=f"{after(-2)},rate,19%", end=after(0))
    assert Fraction(reply["results"]["interest"]) == 5 * 100 * LAST
    assert "was not used" in reply["notes"][0]


@pytest.mark.parametrize(("slug", "fields"), [("claim", FLOATING), ("ledger", LEDGER)])
def test_one_button_says_that_the_rate_has_not_changed(slug, fields):
    shown = parsed(page(f"/{slug}/", **fields, end=after(5), unchanged="1"))
    assert "estimate" not in words(shown.select_one("#receipt"))
    assert "entered by hand" in words(shown.select_one("#sentence"))


@pytest.mark.parametrize(
    ("law", "key"),
    [
        ("uk-late-payment", "uk-bank-rate"),
        ("us-federal-judgment", "us-federal-post-judgment"),
        ("us-florida", "us-florida-judgment"),
        ("us-prompt-payment", "us-prompt-payment"),
    ],
)
def test_a_rate_that_would_be_fixed_is_never_guessed(law, key):
    fields = {"law": law, "principal": "36000", "start": "2090-02-01", "end": "2090-02-11"}
    assert TABLES[key].url in errors("claim", **fields)["rate"]
    assert parsed(page("/claim/", **fields)).select_one("#rate-hint a")["href"] == TABLES[key].url
    assert results("claim", **fields, rate="10%", basis="act-360")["interest"] == "100.00"


def test_one_weeks_rate_does_not_vouch_for_another():
    fields = {"law": "us-federal-judgment", "principal": "36500", "end": "2090-02-11"}
    fields |= {"entries": "2090-02-01,rate,3%"}  # A Wednesday.
    assert results("claim", **fields, start="2090-01-31")["interest"] == "33.00"
    assert "rate" in errors("claim", **fields, start="2090-02-07")


def test_floridas_next_january_is_an_estimate():
    known = TABLES["us-florida-judgment"].known_through
    fields = {"law": "us-florida", "principal": "100", "start": str(known)}
    new_year = date(known.year + 1, 1, 1)
    assert results("claim", **fields, end=str(new_year))["estimated_from"] == ""
    assert results("claim", **fields, end="2090-01-01")["estimated_from"] == str(new_year)


def test_a_day_before_the_table_begins_is_refused():
    early = {"principal": "1", "start": "1970-01-01", "end": "2020-01-01"}
    assert "begins on 20 Jan 1975" in errors("claim", law="uk-base", **early)["rate"]
    assert "begins on" in errors("ledger", series="uk-bank-rate", **early)["series"]


def test_an_invoice_that_was_paid_in_time_needs_no_rate():
    fields = {
        "law": "uk-late-payment",
        "principal": "500",
        "start": "2090-01-15",
        "end": "2090-03-01",
    }
    assert results("claim", **fields, entries="2090-01-15,payment,500")["total"] == "0.00"
    assert "rate" in errors("claim", **fields, entries="2090-01-16,payment,500")


def test_carrying_on_supplies_each_unknown_quarter():
    series = TABLES["us-irs-underpayment"]
    last = series.known_through + timedelta(200)
    carried = list(LinkedRate(series, Decimal(0)).carried_on(last))
    assert [rate for _, rate in carried] == [series.latest.rate] * 3
    assert LinkedRate(series, Decimal(0), supplied=carried).estimated_from(KNOWN, last) is None


def test_an_official_rate_left_behind_is_pointed_out():
    link = parsed(page("/claim/", **FLOATING, end=after(5), unchanged="1")).select_one("#link")
    shown = parsed(CLIENT.get(f"{link['href']}&law=agreed&rate=12").content.decode())
    assert "now counts as the whole rate" in words(shown.select_one(".warning"))


def test_the_form_remembers_a_confirmed_rate_until_its_row_goes():
    drawn = parsed(page("/ledger/", **LEDGER, end=after(5), unchanged="1"))
    mark = drawn.select_one("[name=rate_confirmed]")["value"]
    alone = {**LEDGER, "series": "", "rate": "12%", "end": after(5), "rate_confirmed": mark}
    alone["entries"] = f"{after(1)},rate,4%"
    assert "whole rate" in str(ask("ledger", **alone)["notes"])
    assert ask("ledger", **alone | {"entries": ""})["notes"] == []
    assert ask("ledger", **alone, set="rate_confirmed=")["notes"] == []
    removed = ask("ledger", **alone, remove_rates="1")
    assert (removed["notes"], removed["results"]["interest"]) == ([], "108.00")  # 9 days at 12.
    assert "rate_confirmed" not in removed["inputs"]


def test_a_notes_words_change_nothing():
    plain = {"principal": "1000", "rate": "5%", "start": "2025-01-01", "end": "2025-03-01"}
    entries = '2025-02-01,rate,4%,"Official rate, unchanged"'
    assert ask("ledger", **plain, entries=entries)["notes"] == []
