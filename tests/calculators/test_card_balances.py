from fractions import Fraction

import pytest
from hypothesis import given, settings

from tests import oracle, strategies
from tests.asking import ask, errors, page, parsed, results, words

BY_BALANCE = ("purchase_interest", "cash_interest", "transfer_interest")
# A day costs 0.10 for each 100.00 of purchases, and 0.20 for each 100.00 of cash.
APRIL = {"principal": "1000", "rate": "36.5%", "start": "2025-04-01", "end": "2025-04-30"}
CASH = {**APRIL, "cash_rate": "73%"}
DOWNLOAD = (
    "Date,Description,Amount\n2025-04-11,ATM CASH ADVANCE MAIN ST,-100.00\n"
    "2025-04-21,CASH ADVANCE FEE,-10.00\n2025-04-21,GROCER,-90.00"
)


def interest(file=None, **fields):
    found = results("credit-card", file, **fields)
    return [found[name] for name in BY_BALANCE]


@settings(max_examples=settings().max_examples * 3)
@given(strategies.cards())
def test_each_balance_agrees_with_a_list_of_every_day(fields):
    found, expected = results("credit-card", **fields), oracle.card(fields)
    assert [Fraction(found[name]) for name in BY_BALANCE] == expected
    assert Fraction(found["interest"]) == sum(expected)
    signed = (
        line.replace("payment,", ",-").split(",")[-1] for line in fields["entries"].splitlines()
    )
    openings = (fields[name] for name in fields if name.endswith("principal"))
    assert Fraction(found["closing_balance"]) == sum(map(Fraction, (*signed, *openings, *expected)))


def test_the_minimum_goes_to_the_lowest_rate_and_the_rest_to_the_highest():
    fields = {**CASH, "cash_principal": "500", "entries": "2025-04-21,payment,300"}
    assert interest(**fields, minimum="100") == ["29.00", "26.00", "0.00"]
    assert interest(**fields) == ["30.00", "24.00", "0.00"]


@pytest.mark.parametrize(("paid", "expected"), [("500", "2.53"), ("600", "0.00")])
def test_the_part_paid_in_a_grace_period_bears_no_interest(paid, expected):
    """100 for 30 days and 150 for 21, at 15%."""
    entries = f"2025-04-10,advance,150\n2025-04-25,payment,{paid}"
    fields = {**APRIL, "principal": "600", "rate": "15%", "entries": entries}
    assert interest(**fields, grace="on")[0] == expected


def test_cash_has_no_grace_period():
    entries = "2025-04-05,payment,1000\n2025-04-21,cash,100"
    assert interest(**CASH, grace="on", entries=entries) == ["0.00", "2.00", "0.00"]


@pytest.mark.parametrize(
    "entries", ["2025-04-21,cash,100", "21 Apr 2025;Cash;100", "2025-04-21,cash,100.00"]
)
def test_cash_needs_its_own_rate(entries):
    assert "cash advances" in errors("credit-card", **APRIL, entries=entries)["cash_rate"]
    assert interest(**CASH, entries=entries) == ["30.00", "2.00", "0.00"]


def test_a_further_rate_cannot_change_the_period_of_the_others():
    assert "for a year" in errors("credit-card", **APRIL, cash_rate="3% a month")["cash_rate"]
    assert "compounding" in errors("credit-card", **APRIL, cash_rate="30% AER")["cash_rate"]


def test_a_downloads_cash_advance_is_a_purchase_with_a_warning_until_it_has_a_rate():
    reply = ask("credit-card", DOWNLOAD.encode(), **APRIL)
    assert reply["results"]["interest"] == "33.00"
    assert "Line 2 looks like a cash advance" in " ".join(reply["notes"])
    assert interest(DOWNLOAD.encode(), **CASH) == ["31.00", "4.00", "0.00"]


def test_a_banks_transfer_that_pays_the_card_is_still_a_payment():
    file = b"Date,Type,Amount\n2025-04-11,Sale,100.00\n2025-04-21,Transfer,-1100.00"
    assert interest(file, **APRIL)[0] == "21.00"
    assert interest(**APRIL, transfer_rate="9%", entries=file.decode())[0] == "21.00"


def test_an_entry_on_a_card_cannot_repeat():
    entries = "2025-04-02,advance,5.00,,weekly"
    assert "cannot repeat" in errors("credit-card", **APRIL, entries=entries)["entries"]


def test_their_figure_stands_beside_ours():
    def receipt(quoted):
        return parsed(page("/credit-card/", **APRIL, quoted=quoted)).select_one("#receipt")

    assert receipt("30").select(".agreed")
    assert results("credit-card", **APRIL, quoted="31")["difference"] == "1.00"
    assert "$1.00 more" in words(receipt("31"))
    assert not receipt("34").select("[name=set]")
    assert receipt("30.44").select_one("[name=set]")["value"] == "compounding=daily"  # 1.001^30
