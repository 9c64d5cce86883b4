from fractions import Fraction

import pytest
from hypothesis import assume, given

from tests import oracle, strategies
from tests.asking import ask, errors, results

PLAIN = {"principal": "1000", "rate": "5%", "term": "30"}
DATED = {"principal": "36500", "rate": "10%"}  # Ten a day.


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        # 1000 × 0.05 × 30 ÷ 365 = 4.1095…
        (PLAIN, {"interest": "4.11", "total": "1004.11", "per_diem": "0.14", "rate_percent": "5"}),
        # 1000 × 0.05 ÷ 365 = 0.13698…, cut to 0.136, × 30
        ({**PLAIN, "round_per_diem": "down-3"}, {"per_diem": "0.136", "interest": "4.08"}),
        ({**PLAIN, "round_daily_rate": "nearest-5"}, {"daily_rate": "0.00014", "interest": "4.20"}),
        ({**PLAIN, "rate": "0.1%", "rate_per": "day", "basis": "act-360"}, {"interest": "30.00"}),
        ({**PLAIN, "rate": "1%", "rate_per": "month", "term": "73"}, {"interest": "24.00"}),
        (
            {**PLAIN, "term": "1", "term_unit": "months"},
            {"interest": "4.17", "days": "30.4166666666667"},
        ),
        ({**PLAIN, "term": "1", "term_unit": "years", "basis": "30e-360"}, {"days": "360"}),
        ({**PLAIN, "currency": "kwd"}, {"interest": "4.110", "principal": "1000.000"}),
        # 500 × 0.001 × 90 ÷ 360 is exactly 0.125.
        (
            {"principal": "500", "rate": "0.1%", "term": "90", "basis": "act-360"},
            {"interest": "0.13"},
        ),
        (
            {**DATED, "start": "2025-01-31", "term": "1", "term_unit": "months"},
            {"interest": "280.00"},
        ),
        ({**DATED, "start": "2025-01-01", "end": "2025-01-01", "inclusive": "on"}, {"days": "1"}),
        ({**DATED, "term": "9", "inclusive": "on"}, {"interest": "100.00"}),
        (
            {**DATED, "start": "2025-01-01", "end": "2025-01-11", "term": "3", "period": "dates"},
            {"days": "10"},
        ),
        (
            {**DATED, "start": "2025-01-01", "end": "nonsense", "term": "3", "period": "term"},
            {"days": "3"},
        ),
        ({**DATED, "start": "2025-01-01", "end": "2025-01-11", "term": "10"}, {"days": "10"}),
        (
            {**DATED, "start": "2024-12-01", "end": "2025-01-01", "basis": "act-act"},
            {"per_diem": "9.97"},
        ),
        ({**DATED, "interest": "104", "solve": "term"}, {"days": "10", "exact_days": "10.4"}),
        (
            {**DATED, "interest": "100", "solve": "term", "start": "2025-02-20"},
            {"end": "2025-03-02"},
        ),
    ],
)
def test_answers(fields, expected):
    found = results("daily-interest", **fields)
    assert {name: found[name] for name in expected} == expected


@pytest.mark.parametrize(
    ("change", "field", "words"),
    [
        ({"principal": ""}, "principal", "Enter the amount"),
        ({"principal": "0"}, "principal", "above zero"),
        ({"principal": "1000000000000000.01"}, "principal", "10^15"),
        ({"rate": "-1"}, "rate", "negative"),
        ({"rate": "10000.1%"}, "rate", "10,000%"),
        ({"rate": "28%", "rate_per": "day"}, "rate", "10,000%"),
        ({"term": "101", "term_unit": "years"}, "term", "100 years"),
        ({"term": "1.5", "term_unit": "months", "start": "2025-01-01"}, "term", "whole number"),
        ({"start": "2299-12-30"}, "term", "2299"),
        ({"start": "2025-01-01", "end": "2025-03-01"}, "end", "which counts"),
        ({"end": "2025-03-01"}, "start", "Enter the start"),
        ({"period": "dates", "start": "2025-03-01", "end": "2025-03-01"}, "end", "after the start"),
        ({"basis": "nl-365"}, "basis", "dates"),
        ({"inclusive": "perhaps"}, "inclusive", "perhaps"),
        ({"solve": "rate"}, "interest", "Enter the interest"),
        (
            {"solve": "rate", "interest": "4", "round_per_diem": "down-2"},
            "round_per_diem",
            "Turn it off",
        ),
        ({"solve": "term", "interest": "99999"}, "interest", "100 years"),
        ({"principal": "999999999999999", "rate": "9999", "term": "9999"}, "__all__", "10^18"),
    ],
)
def test_refusals(change, field, words):
    assert words in errors("daily-interest", **{**PLAIN, **change})[field]


@given(strategies.simple_cases())
def test_interest_agrees_with_the_oracle(fields):
    assert Fraction(results("daily-interest", **fields)["interest"]) == oracle.ledger(fields)[0]


@given(strategies.simple_cases())
def test_solving_inverts_calculating(fields):
    fields |= {"round_per_diem": "", "round_daily_rate": "", "rounding": "half-up"}
    known = results("daily-interest", **fields)
    # Half a cent of rounding must be less than half a day.
    assume(Fraction(known["per_diem"]) > Fraction("0.02"))
    doubt = Fraction("0.005") / (Fraction(known["interest"]) - Fraction("0.005"))

    def solved(unknown):
        blank = {unknown: "", "solve": unknown, "interest": known["interest"]}
        return results("daily-interest", **{**fields, **blank})

    principal, rate = Fraction(known["principal"]), Fraction(known["rate_percent"])
    assert abs(
        Fraction(solved("principal")["principal"]) - principal
    ) <= principal * doubt + Fraction("0.005")
    assert abs(Fraction(solved("rate")["rate_percent"]) - rate) <= rate * doubt
    assert solved("term")["days"] == known["days"]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"rate": "0.05"}, "0.05 was read as 5% a year."),
        ({"principal": "¥1000"}, "written in USD"),
        ({"principal": "1000.005"}, "used unrounded"),
        ({"start": "3-Mar-25"}, "read as 2025"),
    ],
)
def test_any_guess_is_stated(change, words):
    (note,) = ask("daily-interest", **{**PLAIN, **change})["notes"]
    assert words in note


def test_the_sentence_states_every_assumption():
    fields = {
        **DATED,
        "start": "2025-01-01",
        "end": "2025-01-10",
        "inclusive": "on",
        "basis": "act-360",
    }
    sentence = ask("daily-interest", **fields, round_per_diem="down-2", rounding="up")["sentence"]
    # 36,500 × 0.1 ÷ 360 = 10.138…, cut to 10.13, × 10
    for words in (
        "$101.30",
        "10% a year",
        "10 days, both dates",
        "Actual/360",
        "down to 2",
        "up to the next cent",
    ):
        assert words in sentence
