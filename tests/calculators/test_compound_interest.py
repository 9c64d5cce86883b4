import pytest

from tests.asking import ask, errors, results

YEAR = {"principal": "1000", "rate": "12%", "start": "2025-01-01", "end": "2026-01-01"}


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        # 1000 × (1.03⁴ − 1) = 125.5088…
        (
            {**YEAR, "basis": "30e-360", "compounding": "quarterly"},
            {"interest": "125.51", "apy_percent": "12.550881", "simple_interest": "120.00"},
        ),
        # 100 × (1.01¹² − 1) ÷ 0.01 = 1268.2503…; simple: 1 × (11 + 10 + … + 1)
        (
            {
                **YEAR,
                "principal": "0",
                "basis": "30e-360",
                "compounding": "monthly",
                "deposit": "100",
            },
            {"total": "1268.25", "deposited": "1200.00", "simple_interest": "66.00"},
        ),
        # 1000.10 × 5% is exactly 50.005.
        (
            {"principal": "1000.10", "rate": "5%", "term": "365", "rate_is": "apy"},
            {"interest": "50.01", "apy_percent": "5"},
        ),
        ({**YEAR, "rate_is": "apy", "basis": "act-360"}, {"interest": "120.00"}),
        # 0.1% a day: 1000 → 1001 + 10 → 1012.011 + 10
        (
            {
                "principal": "1000",
                "rate": "36.5%",
                "term": "2",
                "deposit": "10",
                "deposit_every": "day",
            },
            {"total": "1022.01"},
        ),
        # 1000 × ((1 + 0.12 ÷ 365)^182.5 − 1) = 61.826…
        (
            {"principal": "1000", "rate": "12%", "term": "6", "term_unit": "months"},
            {"interest": "61.83"},
        ),
    ],
)
def test_answers(fields, expected):
    reply = ask("compound-interest", **fields)
    assert {name: reply["results"][name] for name in expected} == expected
    assert reply["rows"][-1]["total"] == reply["results"]["total"]


def test_the_table_has_each_year():
    rows = ask("compound-interest", **{**YEAR, "end": "2028-01-01"}, compounding="yearly")["rows"]
    assert [row["total"] for row in rows] == ["1120.00", "1254.40", "1404.93"]
    assert [row["simple_total"] for row in rows] == ["1120.00", "1240.00", "1360.00"]


@pytest.mark.parametrize("schedule", [{"compounding": "monthly"}, {"deposit": "5"}])
def test_a_schedule_that_needs_a_calendar_asks_for_a_start(schedule):
    fields = {"principal": "1000", "rate": "5%", "term": "400", **schedule}
    assert "start" in errors("compound-interest", **fields)
    assert results("compound-interest", **fields, start="2025-01-01")
