from datetime import date
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculator.problems import Refusal
from calculator.reading.amounts import plain, scan, scan_typed
from calculator.reading.dates import decide_order, scan_date, split_unit
from calculator.reading.rates import plain_rate, scan_rate, split_words
from calculator.reading.symbols import currency_named


@pytest.mark.parametrize(
    "text",
    [
        *("1234.5", "$1,234.50", "1.234,50 €", "1 234,5", "1\u202f234,50", "1'234.50", "1’234.50"),
        *("１２３４．５", "USD 1234.50", "1234,50 zł", "Rs. 1,234.50", "R$ 1.234,50", "+1234.5"),
    ],
)
@pytest.mark.parametrize("mark", ["", ".", ","])
def test_one_amount_written_many_ways(text, mark):
    assert scan(text).value(mark) == Decimal("1234.5")


@pytest.mark.parametrize(
    ("text", "mark", "expected"),
    [
        *[(text, "", "-5") for text in ("−5", "(5.00)", "5.00-", "-$5", "$-5", "($5)", "5,00 €-")],
        ("12,34,567", "", "1234567"),
        (".47", "", "0.47"),
        ("$.47", "", "0.47"),
        ("0,125", "", "0.125"),
        ("10,000", "", "10000"),
        ("10,000", ",", "10"),
        ("10.000", ",", "10000"),
        ("10.000", ".", "10"),
        ("Rs.500", "", "500"),
        ("1.000.000", ".", "1000000"),
    ],
)
def test_amounts(text, mark, expected):
    assert scan(text).value(mark) == Decimal(expected)


@pytest.mark.parametrize(
    "text",
    [
        *("10.000", "11,11.11", "1,2,3", "10,0000", "1234,567", "1 23", "1,000 000", "1..2", "NaN"),
        *("inf", "1e5", "5k", "10²", "½", "5%", "--5", "(5", "-(5)", "1-2", "$", "1_000", "9" * 99),
    ],
)
def test_what_is_not_clearly_an_amount_is_refused(text):
    with pytest.raises(Refusal):
        scan(text).value("")


@pytest.mark.parametrize(
    ("text", "mark", "expected"),
    [
        *[(text, "", "5000") for text in ("5k", "5 K", "$5k", "5k €", "5 thousand", "CHF 5'000.–")],
        *[(text, "", "500000") for text in ("5 lakh", "₹5 Lakhs", "Rs. 5,00,000/-", "0.5m")],
        ("5 lakh rupees", "", "500000"),
        ("5L", "", "500000"),
        ("1.2m", "", "1200000"),
        ("1,2 million", "", "1200000"),
        ("1.5 crore", "", "15000000"),
        ("1.250k", ".", "1250"),
        ("5.000,- €", ",", "5000"),
        ("-2k", "", "-2000"),
        ("5 kr", "", "5"),
        ("5 MXN", "", "5"),
    ],
)
def test_typed_amounts(text, mark, expected):
    assert scan_typed(text).value(mark) == Decimal(expected)


@pytest.mark.parametrize(
    "text", ["5k5", "5 lakhſ", "1m 500", "5 km", "5kk", "k", "100 cr", "1.250k", "5/-5"]
)
def test_unclear_typed_amounts_are_refused(text):
    with pytest.raises(Refusal):
        scan_typed(text).value("")


def test_a_symbol_names_a_currency_only_if_it_is_clear():
    named = [currency_named(symbol) for symbol in ("£", "€", "₹", "chf", "$ca", "¥", "kr", "rs")]
    assert named == ["GBP", "EUR", "INR", "CHF", "CAD", "", "", ""]


@given(st.integers(0, 10**9), st.integers(0, 6), st.sampled_from(["", ".", ","]))
def test_plain_text_reads_back_in_any_locale(digits, places, mark):
    value = Decimal(digits).scaleb(-places)
    assert scan(plain(value)).value(mark) == value
    assert scan_rate(plain_rate(value)).value() == value


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        *[
            (text, "0.05")
            for text in ("5", "0.05", ",05", "5 %", "５％", "%5", "500 bps", "5 per cent")
        ],
        ("1", "0.01"),
        ("0.99", "0.99"),
        ("0.5%", "0.005"),
        ("1,000%", "0.01"),
        *[(text, "0.045") for text in ("4 1/2%", "4-1/2", "4½", "4 ½ %", "4% + 50bp", "4 + 0.5")],
        *[(text, "0.1225") for text in ("8% + 4.25%", "8+4.25%", "8% plus 4¼%", "0.08 + 0.0425")],
        ("8% + 0.5", "0.085"),
        ("1/2", "0.005"),
    ],
)
def test_rates(text, expected):
    assert scan_rate(text).value() == Decimal(expected)


@pytest.mark.parametrize(
    "text",
    [
        "-5",
        "5%%",
        "1,000.5",
        "$5",
        "5e-2",
        "0.0000000000001",
        "five",
        "41/2%",
        "4 1/0",
        "4 1/3",
        "5-6%",
        "8 +",
        "8 + -1",
    ],
)
def test_bad_rates(text):
    with pytest.raises(Refusal):
        scan_rate(text)


@pytest.mark.parametrize(
    ("text", "per", "kind"),
    [
        *[(text, "year", "") for text in ("5% p.a.", "5%pa", "5% per annum", "5%/yr", "5% a year")],
        *[(text, "month", "") for text in ("5% a month", "5% per month", "5% monthly", "5%/mo")],
        *[(text, "day", "") for text in ("5% daily", "5% per day", "5% a day")],
        *[(text, "year", "apy") for text in ("5% AER", "APY 5%", "5% (AER)", "5% p.a. effective")],
        ("5% APR", "year", "nominal"),
        ("5% a week", "week", ""),
        ("5%", "", ""),
        ("r = 5%", "", ""),
    ],
)
def test_a_rates_words(text, per, kind):
    assert split_words(text) == ("5%", per, kind)


@pytest.mark.parametrize("text", ["5% a year monthly", "5% APR AER", "5% compounded daily"])
def test_words_that_are_not_understood_are_not_dropped(text):
    with pytest.raises(Refusal):
        scan_rate(split_words(text).figure)


def test_a_terms_unit():
    typed = ("90 days", "90d", "6 Weeks", "3-month", "1.5 years", "90", "3 moons")
    assert [split_unit(text) for text in typed] == [
        *(("90", "days"), ("90", "days"), ("6", "weeks"), ("3", "months"), ("1.5", "years")),
        *(("90", ""), ("3 moons", "")),
    ]


def read_dates(*texts, locale=""):
    typed = [scan_date(text, locale) for text in texts]
    return [each.value(decide_order(typed, locale)) for each in typed]


@pytest.mark.parametrize(
    "text",
    [
        *(
            "2025-03-04",
            "2025/3/4",
            "20250304",
            "4 Mar 2025",
            "March 4, 2025",
            "04-Mar-25",
            "4.3.2025",
        ),
        *("Tuesday, 4th March 2025", "04MAR2025", "2025-03-04T23:59:59.5-08:00", "2025年3月4日"),
        *("4 Mar 2025 1:05 PM", "2025-03-04 00:00:00 UTC", "Mar. 4, 2025", "4. 3. 2025"),
    ],
)
def test_one_date_written_many_ways(text):
    assert read_dates(text) == [date(2025, 3, 4)]


def test_the_order_is_decided_once():
    assert read_dates("03/04/2025", "25/04/2025", locale="en-US")[0] == date(2025, 4, 3)
    assert read_dates("03/04/2025", "04/25/2025", locale="en-GB")[0] == date(2025, 3, 4)
    assert read_dates("03/04/2025", locale="en-GB") == [date(2025, 4, 3)]
    assert read_dates("03/04/2025", locale="en-US") == [date(2025, 3, 4)]
    assert read_dates("04/04/2025") == [date(2025, 4, 4)]


@pytest.mark.parametrize(
    ("texts", "words"),
    [
        (["03/04/2025"], "day or the month first"),
        (["25/04/2025", "04/25/2025"], "one order"),
        (["2025-02-29"], "not a day"),
        (["13/13/2025"], "not a day"),
        (["1799-12-31"], "1800"),
        (["March 2025"], "not a date"),
        (["15 Dec"], "Add the year"),
        (["0000-01-01"], "1800"),
        (["45719"], "not a date"),
    ],
)
def test_bad_dates(texts, words):
    with pytest.raises(Refusal, match=words):
        read_dates(*texts)


@pytest.mark.parametrize("text", ["28 Dec", "Dec 28", "12/28", "28/12", "28.12.", "28th Dec."])
def test_a_date_with_no_year_takes_the_closest(text):
    assert scan_date(text).value(None, near=date(2025, 1, 10)) == date(2024, 12, 28)
    assert scan_date(text).value(None, near=date(2025, 12, 1)) == date(2025, 12, 28)
