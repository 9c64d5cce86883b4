import pytest

from tests.asking import results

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
