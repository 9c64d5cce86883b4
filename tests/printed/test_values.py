"""The dates and figures that are found in a printed line, and those that are not."""

import pytest

from calculator.reading.printed.lines import lines_of_text
from calculator.reading.printed.values import scan


def scanned(text):
    [line] = lines_of_text(text)
    return scan(line, "")


@pytest.mark.parametrize(
    ("text", "amounts"),
    [
        ("Fee  $1,234.50  (20.00)  7.00-  - $3.10", ["1234.50", "-20.00", "-7.00", "-3.10"]),
        ("Solde  1 234,50 €  1.234,50  1'234.50  1,24,350.00", ["1234.50"] * 3 + ["124350.00"]),
        ("Balance..........-99.00", ["-99.00"]),
        ("Call 1.800.432.1000 about 4.85% on 01.07.2025, order 1234", []),
    ],
)
def test_amounts(text, amounts):
    assert [str(each.value) for each in scanned(text).amounts] == amounts


def test_marks_give_an_amounts_side():
    assert [each.side for each in scanned("5.00 DR  6.00CR  7.00  8,00 H").amounts] == [
        1,
        -1,
        0,
        -1,
    ]


@pytest.mark.parametrize(
    ("text", "dates"),
    [
        ("07 Apr 08 Apr Shop 12.40", ["07 Apr", "08 Apr"]),
        ("03 Feb 12.40", ["03 Feb"]),
        ("05/09/26-06/08/26", ["05/09/26", "06/08/26"]),
        ("01.07 Virement 80,00", ["01.07"]),
        ("am 3. März 2025", ["3. März 2025"]),
        ("APR 22.99% in May 2025, 45/90", []),
    ],
)
def test_dates(text, dates):
    assert [each.span.text for each in scanned(text).dates] == dates
