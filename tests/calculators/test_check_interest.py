from collections import Counter
from datetime import date
from fractions import Fraction

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from tests import lenders, oracle, strategies
from tests.asking import ask, follow, page, parsed, results, words

BILL = {"principal": "1000", "rate": "8.5%", "term": "50"}


@st.composite
def quotes(draw):
    fields = draw(strategies.simple_cases())
    if compounding := draw(st.sampled_from(["", "", "daily", "monthly"])):
        fields |= {"compounding": compounding, "round_per_diem": ""}
        fields |= {"round_daily_rate": ""} if compounding == "monthly" else {}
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
    ("fields", "quoted", "said"),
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
def test_the_simplest_explanation_comes_first(fields, quoted, said):
    first = ask("check-interest", **fields, quoted=quoted)["rows"][0]
    assert said in first["explanation"]
    assert follow(first["url"])["interest"] == quoted


def test_equivalent_day_counts_are_one_explanation():
    dates = {"start": date(2025, 1, 15), "end": date(2025, 3, 20)}  # 65 days of 360
    rows = ask("check-interest", principal="360000", rate="10%", quoted="6500", **dates)["rows"]
    thirty = [row["explanation"] for row in rows if "30-day" in row["explanation"]]
    assert len(thirty) == 1
    assert "30E/360 ISDA would give the same" in thirty[0]


def test_a_contrived_match_is_called_possible_chance():
    fields = {"principal": "9876", "rate": "8.5%", "term": "50"}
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
    ("quoted", "said"),
    [("36600", "together"), ("10", "one day’s interest"), ("1200", "rate is for a month")],
)
def test_a_figure_that_is_something_else_is_recognised(quoted, said):
    reply = ask("check-interest", principal="36500", rate="10%", term="10", quoted=quoted)
    assert said in reply["notes"][0]


def verdict(fields, interest):
    return results("check-interest", **fields, quoted=lenders.money(interest))["verdict"]


def test_few_wrong_figures_are_called_reproduced():
    verdicts = Counter()
    for chance, fields in lenders.ordinary_loans(200):
        right = lenders.plain_interest(fields)
        verdicts[verdict(fields, right + lenders.a_little_out(chance, right))] += 1
    assert verdicts["reproduced"] <= 0.05 * verdicts.total()
    assert verdicts["possible"]


@pytest.mark.parametrize(
    "usual", [{"basis": "act-360"}, {"inclusive": "on"}, {"round_per_diem": "nearest-2"}]
)
def test_every_usual_figure_is(usual):
    for _, fields in lenders.ordinary_loans(25):
        assert verdict(fields, lenders.plain_interest(fields, **usual)) == "reproduced"


OCTOBER = {"principal": "10000", "rate": "5%", "start": "2025-10-01", "end": "2025-11-01"}


@pytest.mark.parametrize("rate_is", ["nominal", "apy"])
def test_a_months_interest_at_an_aer_is_ordinary(rate_is):
    """The twelfth root of 1.05 is 1.004074."""
    reply = ask("check-interest", **OCTOBER, quoted="40.74", rate_is=rate_is)
    assert reply["results"]["verdict"] == "reproduced"
    assert follow(reply["rows"][0]["url"])["interest"] == "40.74"


def test_the_gap_from_an_aer_is_measured_from_an_aers_figure():
    year = {
        **OCTOBER,
        "rate": "5% AER",
        "end": "2027-10-01",
        "quoted": "1024.60",
        "currency": "GBP",
    }
    found = results("check-interest", **year)
    assert (found["interest"], found["difference"]) == ("1025.00", "-0.40")


@pytest.mark.parametrize(
    ("end", "said"),
    [("2025-11-01", "£0.30 too little"), ("2025-10-31", "£0.26 more than we get")],
)
def test_a_figure_is_short_only_if_it_is_by_every_usual_way(end, said):
    fields = {**OCTOBER, "end": end, "rate_is": "apy", "quoted": "40.44", "currency": "GBP"}
    assert words(parsed(page("/check-interest/", **fields)).select_one(".headline dd")) == said


MORTGAGE = {"principal": "315000", "rate": "4.79%", "start": "2025-04-09", "end": "2025-05-01"}


@pytest.mark.parametrize(
    ("end", "years"),
    [
        ("2025-05-01", Fraction(22, 365)),
        ("2025-05-01", Fraction(22, 360)),
        ("2025-05-09", Fraction(1, 12)),
        ("2027-05-09", Fraction(760, 365)),
    ],
)
def test_half_yearly_compounding_is_reproduced(end, years):
    quoted = lenders.money(oracle.rounded(lenders.half_yearly(315_000, Fraction("0.0479"), years)))
    reply = ask("check-interest", **{**MORTGAGE, "end": end}, quoted=quoted)
    assert reply["results"]["verdict"] == "reproduced"
    assert "half-yearly" in reply["rows"][0]["explanation"]
    assert follow(reply["rows"][0]["url"])["interest"] == quoted


@pytest.mark.parametrize(
    ("quoted", "said"),
    [
        ("868.11", "from the day after the start"),  # 315,000 × 0.0479 × 21 ÷ 365
        ("909.08", "rounded the daily rate to 0.000131"),  # 315,000 × (1.000131²² − 1)
    ],
)
def test_a_late_start_and_a_compounded_daily_rate_are_reproduced(quoted, said):
    reply = ask("check-interest", **MORTGAGE, quoted=quoted)
    assert reply["results"]["verdict"] == "reproduced"
    assert said in reply["rows"][0]["explanation"]
    assert follow(reply["rows"][0]["url"])["interest"] == quoted


@pytest.mark.parametrize(("days", "year"), [(9, 360), (17, 360), (45, 360), (17, 365)])
def test_other_whole_days_are_named_and_not_cleared(days, year):
    quoted = lenders.money(oracle.rounded(315_000 * Fraction("0.0479") * days / year))
    reply = ask("check-interest", **MORTGAGE, quoted=quoted)
    assert reply["results"]["verdict"] == "unexplained"
    assert f"exactly {days} days of interest on a {year}-day year" in reply["notes"][0]


def test_a_cent_out_is_no_alarm():
    fields = {"principal": "36500", "rate": "10%", "term": "10", "quoted": "100.01"}
    tree = parsed(page("/check-interest/", **fields))
    assert words(tree.select_one(".agreed dd")) == "Right to within $0.01"
    assert not tree.select("#receipt .warning")
    assert results("check-interest", **fields)["difference"] == "0.01"
