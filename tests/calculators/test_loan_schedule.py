import re
from html import unescape

import pytest

from tests.asking import ask, errors, follow, page, results

LOAN = {"principal": "36500", "rate": "12%", "start": "2025-01-01", "payments": "2"}


def test_a_schedule_by_hand():
    # 36,500 × 0.01 ÷ (1 − 1.01⁻²) = 18,524.20. January costs 12 a day, 372, leaving 18,347.80,
    # on which February costs 18,347.80 × 0.12 × 28 ÷ 365 = 168.90.
    assert results("loan-schedule", **LOAN) == {
        "payment": "18524.20",
        "final_payment": "18516.70",
        "interest": "540.90",
        "payoff_date": "2025-03-01",
    }


@pytest.mark.parametrize(
    ("change", "dates"),
    [
        ({"first_payment": "2025-01-31", "payments": "3"}, ["01-31", "02-28", "03-31"]),
        ({"frequency": "biweekly"}, ["01-15", "01-29"]),
        ({"frequency": "weekly", "days_late": "-2"}, ["01-06", "01-13"]),
        ({"extra": "20000"}, ["02-01"]),
    ],
)
def test_payment_dates(change, dates):
    rows = ask("loan-schedule", **{**LOAN, **change})["rows"]
    assert [row["date"][5:] for row in rows[1:]] == dates
    assert rows[-1]["principal"] == "0.00"


def test_a_payment_that_is_too_small_is_called_out():
    short, large = ask("loan-schedule", **LOAN, payment="100")["notes"]
    assert "does not cover the interest" in short
    assert "last payment is large: $37,108.00" in large  # 36,500 + 59 × 12 − 100


def test_paying_late_is_priced():
    # Five more days at 12 add 60, and February on that 60 adds 0.55.
    assert "Costs $60.55" in page("/loan-schedule/", **LOAN)


def test_the_ledger_takes_over_the_whole_schedule():
    fields = {**LOAN, "payments": "60", "basis": "act-360", "days_late": "3", "extra": "50"}
    link = re.search(r'href="([^"]+)">Continue in the ledger', page("/loan-schedule/", **fields))
    ledger = follow(unescape(link[1]))
    assert (ledger["payoff"], ledger["interest"]) == (
        "0.00",
        results("loan-schedule", **fields)["interest"],
    )


@pytest.mark.parametrize(
    "change",
    [
        {"payments": "1201"},
        {"payments": "2.5"},
        {"days_late": "-40"},
        {"first_payment": "2025-01-01"},
    ],
)
def test_refusals(change):
    assert errors("loan-schedule", **{**LOAN, **change}).keys() == change.keys()


def test_the_summary_says_that_the_payments_include_the_extra():
    assert "includes $100.00 extra." in ask("loan-schedule", **LOAN, extra="100")["sentence"]
