"""Words and symbols in a field that set another field."""

from datetime import date, timedelta

import pytest

from calculator.calculators import CALCULATORS
from tests.asking import ask, download, errors, results

PLAIN = {"principal": "36500", "rate": "10%", "term": "10"}  # Ten a day.
LEDGER = {"principal": "36500", "rate": "10%", "start": "2025-01-01", "end": "2025-01-21"}


def link_fields(slug, **fields):
    return CALCULATORS[slug].form.bind(fields).link_fields()


@pytest.mark.parametrize(
    ("change", "interest"),
    [
        ({"principal": "36.5k"}, "100.00"),
        ({"rate": "2% per month"}, "240.00"),
        ({"rate": "2% per month", "rate_per": "year"}, "240.00"),
        ({"rate": "10% APR", "rate_per": "month"}, "100.00"),
        ({"rate": "0.1% daily"}, "365.00"),
        ({"rate": "0.9"}, "900.00"),
        ({"rate": "0.9", "rate_as": "percent"}, "9.00"),
        ({"rate": "2", "rate_as": "decimal"}, "2000.00"),
        ({"rate": "2%", "rate_as": "decimal"}, "20.00"),
        ({"term": "6 weeks", "term_unit": "days"}, "420.00"),
        ({"term": "1.5 years"}, "5475.00"),
    ],
)
def test_the_answer_and_its_link_follow_the_words(change, interest):
    assert results("daily-interest", **PLAIN | change)["interest"] == interest
    linked = link_fields("daily-interest", **PLAIN | change)
    assert "rate_as" not in linked
    assert results("daily-interest", **linked)["interest"] == interest


@pytest.mark.parametrize(
    ("fields", "currency"),
    [
        ({"principal": "£500"}, "GBP"),
        ({"principal": "500 CHF"}, "CHF"),
        ({"principal": "¥500"}, "USD"),
        ({"principal": "£500", "currency": "EUR"}, "EUR"),
        ({"principal": "£500", "currency": "USD"}, "USD"),
        ({"principal": "₹500", "currency": "GBP", "sent": "1"}, "INR"),
        ({"principal": "$500", "currency": "CAD", "sent": "1"}, "CAD"),
        ({"entries": "2025-01-02,fee,€5.00"}, "EUR"),
    ],
)
def test_a_symbol_sets_the_currency_unless_a_link_has(fields, currency):
    assert ask("ledger", **LEDGER | fields)["inputs"]["currency"] == currency
    assert (
        ask("ledger", **link_fields("ledger", **LEDGER | fields))["inputs"]["currency"] == currency
    )


def test_a_yield_is_honoured_or_refused():
    year = {"principal": "1000", "rate": "5% AER", "term": "365"}
    assert results("compound-interest", **year)["interest"] == "50.00"
    assert "compound interest calculator" in errors("daily-interest", **year)["rate"]


def test_a_weekly_rate_is_refused_with_its_annual_figure():
    assert "104% a year" in errors("daily-interest", **PLAIN | {"rate": "2% a week"})["rate"]


def test_a_row_reads_as_a_field_does_and_a_file_does_not():
    row = {"entry_date": "2025-01-11", "entry_type": "payment", "entry_amount": "5k"}
    assert results("ledger", **LEDGER, **row)["paid"] == "5000.00"
    assert "not a number" in errors("ledger", **LEDGER, entries="2025-01-11,payment,5k")["entries"]
    row |= {"entry_type": "rate", "entry_amount": "0.9"}
    assert results("ledger", **LEDGER, **row, rate_as="percent")["interest"] == "109.00"


def test_today_stays_in_the_link_is_never_cached_and_is_dated_in_exports(client):
    today = date.today()
    fields = LEDGER | {"start": str(today - timedelta(3)), "end": "Today"}
    assert results("ledger", **fields)["interest"] == "30.00"
    assert link_fields("ledger", **fields)["end"] == "today"
    assert f"end,{today}".encode() in download("ledger", "csv", **fields)
    for path, more in (("/ledger/", {}), ("/ledger/", {"format": "json"}), ("/embed/ledger/", {})):
        assert client.get(path, fields | more)["Cache-Control"] == "no-store"


def test_a_cards_entries_need_no_year():
    cycle = {"principal": "0", "rate": "20%", "start": "2024-12-20", "end": "2025-01-19"}
    entries = "12/28,purchase,10.00\nJan 3,purchase,5.00"
    rows = ask("credit-card", **cycle, entries=entries)["rows"]
    assert [row["date"] for row in rows[1:3]] == ["2024-12-28", "2025-01-03"]
    assert "Add the year" in errors("ledger", **cycle, entries=entries)["entries"]


def test_an_order_of_day_and_month_is_chosen_or_else_stated():
    dates = {"start": "03/04/2025", "end": "2025-04-04", "locale": "en-US"}
    assert ask("day-count", **dates)["notes"] == ["“03/04/2025” was read with the month first."]
    assert results("day-count", **dates, date_order="dmy")["days"] == "1"


def test_unfinished_rows_come_back_from_the_address_as_rows():
    form = CALCULATORS["ledger"].form.bind
    rows = "1 Jan 2025\x1ffee\x1f1,000\x1fa, b\x1e15 De\x1fpayment"
    reopened = form(form(LEDGER | {"rows": rows}).link_fields())
    assert reopened.source.rows == [
        ("1 Jan 2025", "fee", "1,000", "a, b", "", "", ""),
        ("15 De", "payment", "", "", "", "", ""),
    ]
    assert "limit" in errors("ledger", **LEDGER, rows="x\x1e" * 300)["entries"]


@pytest.mark.parametrize(
    ("typed", "frequency", "count"),
    [("5 years", "monthly", "60"), ("18 months", "monthly", "18"), ("1.5y", "biweekly", "39")],
)
def test_a_loans_length_gives_its_number_of_payments(typed, frequency, count):
    loan = {"principal": "1000", "rate": "5%", "start": "2025-01-01", "frequency": frequency}
    assert ask("loan-schedule", **loan, payments=typed)["inputs"]["payments"] == count
    assert (
        "whole number of payments"
        in errors("loan-schedule", **loan, payments="5 weeks")["payments"]
    )


def test_only_our_form_takes_a_blank_date_for_today():
    since = {
        "principal": "36500",
        "rate": "10%",
        "period": "dates",
        "start": str(date.today() - timedelta(3)),
    }
    assert results("daily-interest", **since, sent="1")["interest"] == "30.00"
    assert "end" in errors("daily-interest", **since)
    loan = ask("loan-schedule", principal="1000", rate="5%", payments="1", sent="1")
    assert loan["inputs"]["start"] == str(date.today())


@pytest.mark.parametrize(("name", "text"), [("principal", "1" * 79 + "k"), ("rate", "1" * 80)])
def test_the_longest_text_is_refused_by_its_limit(name, text):
    assert "The limit" in errors("daily-interest", **PLAIN | {name: text})[name]


def test_each_typed_row_follows_the_region_whatever_the_others_hold():
    rows = {"entry_date": ["2025-01-11"] * 3, "entry_type": ["payment"] * 3}
    rows["entry_amount"] = ["1500.00", "1.500", "10,50"]
    assert results("ledger", **LEDGER, **rows, locale="de-DE")["paid"] == "3010.50"
