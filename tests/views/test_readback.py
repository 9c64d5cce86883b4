"""What the form shows in and under each field."""

import pytest

from tests.asking import page, parsed, results, words

LOAN = {"principal": "36500", "start": "2025-01-01", "payments": "1"}


def shown(path, name, **fields):
    tree = parsed(page(path, **fields))
    text = tree.select_one(f"#id_{name}")["value"]
    return text, words(tree.select_one(f"#{name}-unit")), words(tree.select_one(f"#{name}-hint"))


@pytest.mark.parametrize(
    ("path", "fields", "expected"),
    [
        ("/daily-interest/", {"rate": "5"}, ("5", "%", "5% a year")),
        (
            "/daily-interest/",
            {"rate": "0.9"},
            ("0.9", "decimal", "Read as 90% a year I meant 0.9%"),
        ),
        ("/daily-interest/", {"rate": "0.9", "rate_as": "percent"}, ("0.9%", "", "0.9% a year")),
        ("/daily-interest/", {"rate": "2% monthly"}, ("2% monthly", "", "2% a month")),
        ("/ledger/", {"rate": "0.9", "rate_as": "percent"}, ("0.9", "%", "0.9% a year")),
        (
            "/ledger/",
            {"rate": "0.05", "rate_as": "percent"},
            ("0.05", "%", "0.05% a year I meant 5%"),
        ),
        ("/ledger/", {"rate": "0.05"}, ("5%", "", "5% a year")),
    ],
)
def test_a_rate_says_how_it_is_read(path, fields, expected):
    assert shown(path, "rate", **fields) == expected


@pytest.mark.parametrize("rate", ["0.1", "10", "0.1 a year"])
def test_a_released_links_rate_means_the_same_when_its_form_is_sent(rate):
    tree = parsed(page("/loan-schedule/", **LOAN, rate=rate))
    sent = {each["name"]: each.get("value", "") for each in tree.select("#figures input[name]")}
    assert results("loan-schedule", **sent)["interest"] == "310.00"  # Ten a day for January.


@pytest.mark.parametrize(
    ("locale", "written"), [("", "Mar 4, 2025"), ("en-GB", "4 Mar 2025"), ("de-DE", "04.03.2025")]
)
def test_a_links_dates_are_shown_as_the_answer_writes_them(locale, written):
    fields = {"start": "2025-03-04", "locale": locale, "entries": "2025-03-04,fee,1.00"}
    assert shown("/ledger/", "start", **fields) == (written, "", f"Tue, {written}")
    assert parsed(page("/ledger/", **fields)).select_one("#row-1-date")["value"] == written


def test_both_readings_of_a_date_are_offered_until_another_date_settles_it():
    assert shown("/day-count/", "start", start="3/4/2025")[2] == "Apr 3 Mar 4"
    assert shown("/day-count/", "start", start="3/4/2025", end="25/4/2025")[2] == "Thu, Apr 3, 2025"


def test_a_symbol_with_several_meanings_asks_which():
    assert shown("/ledger/", "principal", principal="¥500")[2] == "Which currency? JPY CNY"


def test_a_yield_leads_to_the_calculator_that_takes_it(client):
    tree = parsed(page("/daily-interest/", principal="1000", rate="5% AER", term="365"))
    assert b"$50.00" in client.get(tree.select_one("#rate-hint a")["href"]).content
