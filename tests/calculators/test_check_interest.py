from datetime import date

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from tests import oracle, strategies
from tests.asking import ask, follow, results

BILL = {"principal": "1000", "rate": "8.5%", "term": "50"}


@st.composite
def quotes(draw):
    fields = draw(strategies.simple_cases())
    if compounding := draw(st.sampled_from(["", "", "daily", "monthly"])):
        fields |= {"compounding": compounding, "round_per_diem": "", "round_daily_rate": ""}
    return {**fields, "round_at": "end"}


@given(quotes())
def test_a_figure_under_any_convention_is_explained_by_links_that_reproduce_it(fields):
    cents = oracle.ledger(fields)[0] * 100
    assume(cents)
    quoted = f"{cents // 100}.{int(cents % 100):02}"
    known = {name: fields[name] for name in ("principal", "rate", "start", "end")}
    reply = ask("check-interest", **known, quoted=quoted)
    assert int(reply["results"]["matches"]) == len(reply["rows"]) > 0
    for row in reply["rows"][:4]:
        assert follow(row["url"])["interest"] == quoted


@pytest.mark.parametrize(
    ("fields", "quoted", "words"),
    [
        (BILL, "11.64", "plain formula"),
        (BILL, "11.50", "They rounded the daily interest to $0.23 before multiplying by 50 days."),
        (BILL, "11.81", "by 360"),  # 85 × 50 ÷ 360
        (BILL, "11.88", "both the first day and the last"),  # 85 × 51 ÷ 365
        (BILL, "11.65", "rounded the answer up"),
        ({**BILL, "term": "31"}, "7.08", "flat twelfth"),  # 85 ÷ 12
        ({**BILL, "term": "365"}, "88.71", "compounded the interest daily"),
        ({**BILL, "principal": "100000", "term": "730"}, "17722.50", "as the APY"),  # 1.085² − 1
    ],
)
def test_the_simplest_explanation_comes_first(fields, quoted, words):
    first = ask("check-interest", **fields, quoted=quoted)["rows"][0]
    assert words in first["explanation"]
    assert follow(first["url"])["interest"] == quoted


def test_equivalent_day_counts_are_one_explanation():
    dates = {"start": date(2025, 1, 15), "end": date(2025, 3, 20)}  # 65 days of 360
    rows = ask("check-interest", principal="360000", rate="10%", quoted="6500", **dates)["rows"]
    thirty = [row["explanation"] for row in rows if "30-day" in row["explanation"]]
    assert len(thirty) == 1
    assert "30E/360 ISDA would give the same" in thirty[0]


def test_a_contrived_match_is_called_possible_chance():
    fields = {"principal": "987654", "rate": "8.5%", "term": "50"}
    unusual = {"basis": "act-364", "inclusive": "on", "round_daily_rate": "down-6"}
    quoted = results("daily-interest", **fields, **unusual)["interest"]
    assert "may be chance" in ask("check-interest", **fields, quoted=quoted)["notes"][0]


def test_with_no_match_it_gives_the_nearest_and_what_is_implied():
    reply = ask("check-interest", principal="36500", rate="10%", term="10", quoted="150")
    found = reply["results"]
    assert (found["matches"], found["difference"]) == ("0", "50.00")
    assert (found["implied_rate_percent"], found["implied_days"]) == ("15", "15")
    assert all(follow(row["url"])["interest"] == row["interest"] for row in reply["rows"])
    assert len(reply["rows"]) == 3


@pytest.mark.parametrize(
    ("quoted", "words"),
    [("36600", "together"), ("10", "one day’s interest"), ("1200", "rate is for a month")],
)
def test_a_figure_that_is_something_else_is_recognised(quoted, words):
    reply = ask("check-interest", principal="36500", rate="10%", term="10", quoted=quoted)
    assert words in reply["notes"][0]
