from datetime import date
from decimal import Decimal

import pytest
from babel.dates import format_date
from babel.numbers import format_currency, format_decimal

from calculator.locales import LOCALES, babel_locale, currencies, currency_places
from calculator.reading.amounts import scan, scan_typed
from calculator.reading.dates import decide_order, scan_date
from calculator.reading.symbols import currency_symbols
from calculator.writing import writer_for

VALUES = [
    Decimal(text) for text in ("0.05", "999.00", "12345.60", "-1234567.89", "123456789012.34")
]


def unspaced(text):
    return "".join(text.replace("'", "").split())


@pytest.mark.parametrize("locale", LOCALES)
def test_the_writer_agrees_with_babel(locale):
    """Except that Babel loses pairs of Swiss apostrophes, and puts no space after a code."""
    writer, babel = writer_for(locale, "EUR"), babel_locale(locale)
    for value in VALUES:
        expected = format_currency(value, "EUR", locale=babel)
        assert unspaced(writer.money(value)) == unspaced(expected)
    assert writer.number(Decimal("-12345.6")) == format_decimal(Decimal("-12345.6"), locale=babel)
    for day in (date(2024, 2, 29), date(1899, 12, 31)):
        assert writer.date(day) == format_date(day, locale=babel)


@pytest.mark.parametrize("locale", LOCALES)
def test_what_is_written_can_be_typed_back(locale):
    writer = writer_for(locale, "EUR")
    for value in VALUES:
        assert scan(writer.money(value)).value(writer.decimal_mark) == value
    for month in range(1, 13):
        typed = scan_date(writer.date(date(2025, month, 3)), locale)
        assert typed.value(decide_order([typed], locale)) == date(2025, month, 3)


def test_large_amounts_keep_every_digit():
    value = Decimal("999999999999999999.123456789012")
    assert writer_for().money(value) == "$999,999,999,999,999,999.123456789012"


def test_decimals_follow_iso_4217():
    assert [currency_places(code) for code in ("USD", "JPY", "KWD", "IQD", "HUF")] == [
        2,
        0,
        3,
        3,
        2,
    ]


@pytest.mark.parametrize("locale", LOCALES)
def test_money_as_it_is_written_reads_back_in_its_own_currency(locale):
    for currency in currencies():
        writer = writer_for(locale, currency)
        for amount in (Decimal(1234567), Decimal(-1234)):
            numeral = scan_typed(writer.cash(amount))
            assert numeral.value(writer.decimal_mark) == amount
            assert currency in currency_symbols()[numeral.symbol]
