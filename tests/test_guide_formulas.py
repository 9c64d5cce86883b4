"""The spreadsheet guide's formulas, taken from the page and recalculated in LibreOffice."""

import re
import subprocess
from datetime import date
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

import openpyxl
import pytest
import QuantLib
import xlsxwriter
from django.test import Client
from openpyxl.formula.translate import Translator

from tests.asking import parsed, words


class Loan(NamedTuple):
    principal: Decimal
    rate: Decimal
    start: date
    end: date

    @property
    def days(self):
        return (self.end - self.start).days

    @property
    def quantlib_dates(self):
        return QuantLib.Date.from_date(self.start), QuantLib.Date.from_date(self.end)


OTHER_LOANS = {
    "one day": Loan(Decimal("1234.56"), Decimal("0.199"), date(2025, 12, 31), date(2026, 1, 1)),
    "in a leap year": Loan(
        Decimal(250000), Decimal("0.04125"), date(2024, 2, 29), date(2024, 9, 3)
    ),
    "out of a leap year": Loan(
        Decimal(8000), Decimal("0.07"), date(2024, 10, 5), date(2025, 2, 28)
    ),
    "many years": Loan(Decimal("98765.43"), Decimal("0.085"), date(2019, 7, 31), date(2031, 3, 9)),
}
LOAN_NAMES = ["guide", *OTHER_LOANS]
FEBRUARY_END = date(2025, 2, 28)
OVERPAID = [(date(2025, 1, 1), None), (date(2025, 2, 1), 10100), (date(2025, 6, 1), 0)]
LOAN_CELLS = {
    "simple": "D1",
    "actual-360": "D2",
    "actual-actual": "D3",
    "compound": "D4",
    "days360": "D5",
    "yearfrac": "D6",
    "yearfrac-actual": "D7",
}
ROW_CELLS = {"row-interest": "C4", "row-unpaid": "D4", "row-principal": "E4"}


def cents(value):
    return Decimal(str(value)).quantize(Decimal("0.01"), ROUND_HALF_UP)


def figure(text):
    return Decimal(text.replace("$", "").replace(",", ""))


def table(page, label):
    rows = page.select(f'[aria-label="{label}"] tbody tr')
    return [[words(cell) for cell in row.select("th, td")] for row in rows]


def copied(formula, origin, target):
    return Translator(formula, origin).translate_formula(target)


def write_formula(sheet, cell, formula):
    # With no stored value, LibreOffice has to work it out.
    sheet.write_formula(cell, formula, None, "")


def add_loan(book, name, loan, formulas):
    sheet = book.add_worksheet(name)
    sheet.write_column("B1", loan)
    for cell in ("C3", "C4"):
        write_formula(sheet, cell, copied(formulas["year-so-far"], "C3", cell))
    for key, cell in LOAN_CELLS.items():
        write_formula(sheet, cell, formulas[key])


def add_running_balance(book, name, principal, payments, formulas):
    sheet = book.add_worksheet(name)
    sheet.write("B1", 0.06)
    sheet.write("E3", principal)
    for row, payment in enumerate(payments, 3):
        sheet.write_row(f"A{row}", payment)
    for row in range(4, 3 + len(payments)):
        for key, origin in ROW_CELLS.items():
            cell = f"{origin[0]}{row}"
            write_formula(sheet, cell, copied(formulas[key], origin, cell))


@pytest.fixture(scope="module")
def page():
    response = Client().get("/guides/spreadsheets/", headers={"host": "localhost"})
    assert response.status_code == 200
    return parsed(response.content.decode())


@pytest.fixture(scope="module")
def formulas(page):
    return {formula["id"]: formula.get_text() for formula in page.select("pre[id]")}


@pytest.fixture(scope="module")
def loans(page):
    principal, rate, start, end = (row[-1] for row in table(page, "The four inputs"))
    example = Loan(
        Decimal(principal),
        Decimal(rate.removesuffix("%")) / 100,
        date.fromisoformat(start),
        date.fromisoformat(end),
    )
    from_february = {
        day: example._replace(start=FEBRUARY_END, end=date.fromisoformat(day))
        for day, *_ in table(page, "Days counted from the end of February")
    }
    return {"guide": example, **OTHER_LOANS, **from_february}


@pytest.fixture(scope="module")
def workbook(soffice, page, formulas, loans, tmp_path_factory):
    folder = tmp_path_factory.mktemp("guide-formulas")
    source, output = folder / "guide.xlsx", folder / "recalculated"
    rows = table(page, "A running balance")
    payments = [(date.fromisoformat(day), figure(paid or "0")) for _, day, paid, *_ in rows]
    with xlsxwriter.Workbook(source) as book:
        for name, loan in loans.items():
            add_loan(book, name, loan, formulas)
        add_running_balance(book, "running", figure(rows[0][-1]), payments, formulas)
        add_running_balance(book, "overpaid", 10000, OVERPAID, formulas)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    subprocess.run(
        [soffice, profile, "--headless", "--convert-to", "xlsx", "--outdir", output, source],
        check=True,
        capture_output=True,
        timeout=180,
    )
    return openpyxl.load_workbook(output / source.name, data_only=True)


def result(workbook, name, key):
    return workbook[name][LOAN_CELLS[key]].value


def balances(sheet):
    rows = sheet.iter_rows(min_row=4, min_col=3, max_col=5, values_only=True)
    return [[cents(value) for value in row] for row in rows]


def test_no_formula_on_the_page_is_left_out(page, formulas):
    assert set(formulas) == {*LOAN_CELLS, *ROW_CELLS, "year-so-far"}
    assert len(page.select("pre")) == len(formulas)


@pytest.mark.parametrize("name", LOAN_NAMES)
def test_interest_formulas(workbook, loans, name):
    loan = loans[name]
    annual = loan.principal * loan.rate
    years = QuantLib.ActualActual(QuantLib.ActualActual.ISDA).yearFraction(*loan.quantlib_dates)
    expected = {
        "simple": annual * loan.days / 365,
        "actual-360": annual * loan.days / 360,
        "actual-actual": annual * Decimal(years),
        "compound": loan.principal * ((1 + loan.rate / 365) ** loan.days - 1),
    }
    for key, interest in expected.items():
        assert Decimal(str(result(workbook, name, key))) == cents(interest), key


@pytest.mark.parametrize("key", ["simple", "actual-360", "actual-actual", "compound"])
def test_the_result_printed_under_a_formula_is_what_it_gives(workbook, page, key):
    below = " ".join(map(words, page.find(id=key).find_next_siblings()))
    printed = re.search(r"The result is (\$[\d,]+\.\d\d)", below)[1]
    assert cents(result(workbook, "guide", key)) == figure(printed)


def test_running_balance(workbook, page):
    # 59 days on 10,000, of which 50 is paid; 61 days on 10,000; 61 days on what is left.
    by_hand = [
        ["96.99", "46.99", "10000.00"],
        ["100.27", "0.00", "8147.26"],
        ["81.70", "81.70", "8147.26"],
    ]
    printed = [[figure(cell) for cell in row[3:]] for row in table(page, "A running balance")[1:]]
    assert balances(workbook["running"]) == printed
    assert printed == [[Decimal(cell) for cell in row] for row in by_hand]


def test_an_overpayment_earns_nothing(workbook):
    credit = Decimal("-49.04")
    assert balances(workbook["overpaid"]) == [[Decimal("50.96"), 0, credit], [0, 0, credit]]


def test_the_end_of_february_table(workbook, page, loans):
    rows = table(page, "Days counted from the end of February")
    us_rule = QuantLib.Thirty360(QuantLib.Thirty360.USA)
    assert rows
    for day, days360, yearfrac, us_days in rows:
        assert result(workbook, day, "days360") == int(days360)
        assert result(workbook, day, "yearfrac") == pytest.approx(int(yearfrac))
        assert us_rule.dayCount(*loans[day].quantlib_dates) == int(us_days)


def test_yearfrac_divides_the_whole_example_by_366(workbook, loans):
    assert result(workbook, "guide", "yearfrac-actual") == pytest.approx(loans["guide"].days / 366)
