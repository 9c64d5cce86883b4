import pytest

from calculator.presenters.ledger.situations import SITUATIONS
from tests.asking import ask, errors, page, parsed, results, words

# 10.00 a day until the payment, which takes 120 days' interest.
LOAN = {
    "principal": "36500",
    "rate": "10%",
    "start": "2024-12-01",
    "end": "2025-04-10",
    "entries": "2025-03-31,payment,1200",
}


def years(*keys, **fields):
    return [tuple(year[key] for key in keys) for year in ask("ledger", **LOAN | fields)["years"]]


def chosen(tree, name):
    return tree.select_one(f"[name={name}] [selected]")["value"]


@pytest.mark.parametrize("situation", SITUATIONS)
def test_a_situation_changes_no_figure(situation):
    assert results("ledger", **LOAN, situation=situation) == results("ledger", **LOAN)


def test_a_saver_reads_nothing_about_debts():
    tree = parsed(page("/ledger/", **LOAN, **SITUATIONS["savings"].choices, situation="savings"))
    said = " ".join(
        words(each) for each in tree.select("#receipt, #sentence, thead, .entry")
    ).lower()
    assert "withdrawal" in said
    assert not any(word in said for word in ("owed", "payoff", "payment", "advance"))


def test_choosing_savings_sets_the_form_and_keeps_what_the_visitor_chose():
    assert chosen(parsed(page("/ledger/", situation="savings")), "compounding") == "monthly"
    tree = parsed(page("/ledger/", **LOAN, compounding="daily", choose="savings", sent="1"))
    assert (chosen(tree, "compounding"), chosen(tree, "method")) == ("daily", "principal-first")
    back = {**SITUATIONS["savings"].choices, "situation": "savings", "choose": "lent"}
    assert chosen(parsed(page("/ledger/", **LOAN, **back, sent="1")), "compounding") == "none"


def test_a_savers_debits_lower_the_balance():
    fields = {**LOAN, "rate": "0%", "entries": "Date,Debit,Credit\n2025-01-05,500,\n2025-01-06,,20"}
    assert results("ledger", **fields, situation="savings")["payoff"] == "36020.00"


def test_interest_is_received_in_the_year_that_it_is_paid():
    assert years("year", "interest", "interest_paid") == [
        ("2024", "310.00", "0.00"),
        ("2025", "990.00", "1200.00"),
    ]
    assert "Interest received" in page("/ledger/", **LOAN, situation="lent")


@pytest.mark.parametrize("year_starts", ["04-06", "6 April", "Apr 6"])
def test_any_tax_year(year_starts):
    assert years("year", "from", "to", "interest", "interest_paid", year_starts=year_starts) == [
        ("2024–25", "2024-12-01", "2025-04-05", "1260.00", "1200.00"),
        ("2025–26", "2025-04-06", "2025-04-10", "40.00", "0.00"),
    ]


@pytest.mark.parametrize("year_starts", ["02-29", "13-13", "spring", "31 April", "06/04"])
def test_a_tax_year_starts_on_a_day_that_every_year_has(year_starts):
    assert "6 April" in errors("ledger", **LOAN, year_starts=year_starts)["year_starts"]


def test_interest_that_joined_the_principal_is_still_interest_when_paid():
    fields = {"compounding": "yearly", "compound_on": "first-day", "end": "2025-01-01"}
    keys = ("interest_added", "interest_paid")
    assert years(*keys, **fields, entries="2025-01-01,payment,500")[1] == ("310.00", "310.00")
    to_principal = "2025-01-01,principal-payment,500"
    assert years(*keys, **fields, entries=to_principal)[1] == ("310.00", "0.00")
