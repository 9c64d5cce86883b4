import random

import pytest

from tests import lenders
from tests.asking import ask, follow, page, parsed, results, words

# 0.1% a day, for ten days.
CYCLE = {"principal": "1000", "rate": "36.5%", "start": "2025-03-01", "end": "2025-03-10"}


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({"entries": "2025-03-06,payment,400"}, ("800.00", "8.00", "608.00")),
        ({"entries": "2025-03-10,purchase,500"}, ("1050.00", "10.50", "1510.50")),
        # Two days at 1,000, five in credit, three at 200.
        (
            {"entries": "2025-03-03,payment,1300\n2025-03-08,purchase,500"},
            ("260.00", "2.60", "202.60"),
        ),
        ({"principal": "-50"}, ("0.00", "0.00", "-50.00")),
        ({"entries": "2025-03-02,fee,30"}, ("1000.00", "10.00", "1040.00")),
        ({"entries": "2025-03-06,rate,73%"}, ("1000.00", "15.00", "1015.00")),
        # 1000 × (1.001¹⁰ − 1) = 10.04512…
        ({"compounding": "daily"}, ("1004.51", "10.05", "1010.05")),
        # 36.8% is 0.0010082… a day, which is cut to 0.001.
        (
            {"rate": "36.8%", "compounding": "daily", "round_daily_rate": "down-5"},
            ("1004.51", "10.05", "1010.05"),
        ),
        (
            {"rate": "0.1%", "compounding": "daily", "round_daily_rate": "down-5"},
            ("1000.00", "0.00", "1000.00"),
        ),
    ],
)
def test_a_cycle_by_hand(change, expected):
    found = results("credit-card", **{**CYCLE, **change})
    assert (found["average_daily_balance"], found["interest"], found["closing_balance"]) == expected
    assert found["days"] == "10"


def receipt(**fields):
    return parsed(page("/credit-card/", **fields)).select_one("#receipt")


@pytest.mark.parametrize("seed", range(12))
def test_their_figure_leads_to_their_method(seed):
    chance = random.Random(seed)
    fields = lenders.one_cycle(chance, lenders.card_terms(chance))
    *entries, last = fields["entries"].splitlines()
    end, _, quoted = last.split(",")
    fields |= {"entries": "\n".join(entries), "end": end, "quoted": quoted}
    shown = receipt(**fields)
    assert shown.select(".agreed")
    if link := shown.select_one(".note a"):
        found = follow(link["href"])
    else:
        name, _, value = shown.select_one("[name=set]")["value"].partition("=")
        found = results("credit-card", **fields | {name: value})
    assert (found["interest"], found["difference"]) == (quoted, "0.00")


def test_their_method_is_named_and_changes_no_result():
    """36.8% cut to 0.001 a day gives 100,000 × (1.001¹⁰ − 1), where simple interest is 1,008.22."""
    reply = ask("credit-card", **CYCLE | {"principal": "100000", "rate": "36.8%"}, quoted="1004.51")
    assert "right with daily compounding and the daily rate cut to 5 decimals" in reply["sentence"]
    assert (reply["results"]["interest"], reply["results"]["difference"]) == ("1008.22", "-3.71")


def test_a_cent_out_is_no_alarm():
    shown = receipt(**CYCLE, quoted="9.99")
    assert shown.select(".agreed")
    assert not shown.select(".warning")


@pytest.mark.parametrize(("quoted", "can"), [("9.67", True), ("9.13", False)])
def test_an_entrys_date_is_blamed_only_for_a_gap_that_it_could_make(quoted, can):
    """Ours is 9.75, and a day on the payment is 0.10."""
    shown = receipt(
        **CYCLE, entries="2025-03-06,payment,100\n2025-03-06,purchase,50", quoted=quoted
    )
    assert ("An entry posted" in words(shown)) == can
