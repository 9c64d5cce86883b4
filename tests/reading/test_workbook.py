import io
import zipfile
from datetime import datetime

import openpyxl
import pytest
import xlsxwriter

from tests.asking import ask, download, errors
from tests.libreoffice import converted
from tests.reading.asking import YEAR, amounts, notes, upload
from tests.reading.test_tables import LOAN, entries_of


def workbook(*, date_1904=False, stray=None, cover=False):
    output = io.BytesIO()
    with xlsxwriter.Workbook(
        output, {"date_1904": date_1904, "default_date_format": "m/d/yy"}
    ) as book:
        if cover:
            book.add_worksheet("Cover").write(0, 0, "Read me")
        sheet = book.add_worksheet("Loan")
        sheet.write_row(2, 1, ["Date", "Type", "Amount"])
        sheet.write_row(3, 1, [datetime(2025, 2, 3, 23, 59), "Payment", 0.1 + 0.2])
        sheet.write_row(4, 1, [datetime(2025, 3, 4), "Rate"])
        sheet.write(4, 3, 0.005, book.add_format({"num_format": "0.0%"}))
        sheet.write_row(5, 1, [datetime(2025, 4, 5), "Rate", 4.125])
        sheet.write_row(6, 1, ["5 May 2025", "Fee"])
        sheet.write_formula(6, 3, "=500*2", None, 1000)
        if stray:
            sheet.write(*stray, "x")
    return output.getvalue()


def altered(content, name, old, new):
    output, original = io.BytesIO(), zipfile.ZipFile(io.BytesIO(content))
    assert old in original.read(name)
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as archive:
        for part in original.namelist():
            data = original.read(part)
            archive.writestr(part, data.replace(old, new) if part == name else data)
    return output.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        pytest.param(workbook(), id="plain"),
        pytest.param(workbook(date_1904=True), id="1904"),
        pytest.param(workbook(cover=True), id="cover sheet"),
        pytest.param(
            altered(workbook(), "xl/worksheets/sheet1.xml", b"B3:D7", b"A1:A1"), id="wrong size"
        ),
    ],
)
@pytest.mark.parametrize("locale", ["", "de-DE"])
def test_dates_percentages_and_formulas(content, locale):
    assert entries_of(ask("ledger", content, **LOAN, locale=locale)) == [
        ("2025-02-03", "payment", "0.30"),
        ("2025-03-04", "rate", "0.005"),
        ("2025-04-05", "rate", "0.04125"),
        ("2025-05-05", "fee", "1000.00"),
    ]


@pytest.mark.parametrize("stray", [(1_048_575, 0), (9, 16_383), (50_000, 3), (1_048_575, 16_383)])
def test_a_far_off_cell_is_refused(stray):
    assert "stray cell" in errors("ledger", workbook(stray=stray), **LOAN)["file"]


@pytest.mark.parametrize(("count", "words"), [(3_200_000, "50 MB"), (2_500_000, "too much")])
def test_a_workbook_that_unpacks_hugely_is_refused(count, words):
    swollen = altered(
        workbook(), "xl/sharedStrings.xml", b"</sst>", b"<si><t>x</t></si>" * count + b"</sst>"
    )
    assert words in errors("ledger", swollen, **LOAN)["file"]


def test_entity_definitions_are_not_expanded():
    doctype = b'<!DOCTYPE worksheet [<!ENTITY a "aaaa">]><worksheet '
    content = altered(workbook(), "xl/worksheets/sheet1.xml", b"<worksheet ", doctype)
    assert "not a readable" in errors("ledger", content, **LOAN)["file"]


def sheets(*tables, shape=None):
    """Written by a second library, which stores no value for a formula."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for rows in tables:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
        for cell in sheet["B"] if shape else ():
            cell.number_format = shape
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()


MARCH, APRIL = datetime(2025, 3, 1), datetime(2025, 4, 1)
TABLE = [["Date", "Amount", "Note"], [MARCH, -499.5, "a"], [APRIL, -2000, "b"]]
BOTH = ["-499.50", "-2000.00"]


@pytest.mark.parametrize(
    ("text", "note", "locale"),
    [("-2.000", "b", "de-DE"), ("-2,000", "12,50", ""), ("-2.000,00", "b", "en-US")],
)
def test_text_amounts_beside_numbers(text, note, locale):
    content = sheets([*TABLE[:2], [APRIL, text, note]])
    assert amounts(upload(content, locale=locale)) == BOTH


def test_a_number_does_not_settle_what_a_text_amount_means():
    content = sheets([*TABLE[:2], [APRIL, "-2.000"]])
    assert "Row 3: “-2.000” is text" in errors("ledger", content, **YEAR)["file"]


@pytest.mark.parametrize("row", [["=A3+31", "=B3"], [APRIL, "=B3"], ["=A3+31", -5]])
def test_a_formula_with_no_value_is_refused(row):
    message = errors("ledger", sheets([*TABLE, row]), **YEAR)["entries"]
    assert message.startswith("Line 4: a formula here has no stored value")


def test_a_formula_stored_as_a_placeholder_zero_is_refused():
    content = altered(workbook(), "xl/worksheets/sheet1.xml", b"<v>1000</v>", b"<v>0</v>")
    assert "no stored value" in errors("ledger", content, **LOAN)["entries"]


def test_formulas_that_are_not_needed_do_no_harm():
    balances = [[*row, "=SUM(B:B)" if at else "Balance"] for at, row in enumerate(TABLE)]
    assert amounts(upload(sheets(balances))) == BOTH


def test_a_cover_with_dates_and_figures_is_passed_over():
    cover = [["From", MARCH], ["To", APRIL], ["Balance on", MARCH, 100], ["Due", APRIL, 5]]
    reply = upload(sheets(cover, TABLE, TABLE))
    assert amounts(reply) == BOTH
    assert "Only the sheet “Sheet1” was read" in notes(reply)
    assert "To use “Sheet2” instead" in notes(reply)


def test_padding_as_wide_as_a_percent_sign_is_no_percentage():
    assert amounts(upload(sheets(TABLE, shape="#,##0.00_%"))) == BOTH


def test_empty_cells_with_a_format_count_towards_no_limit():
    far_off = b'<row r="1048576"><c r="XFD1048576" s="1"/></row></sheetData>'
    content = altered(sheets(TABLE), "xl/worksheets/sheet1.xml", b"</sheetData>", far_off)
    assert amounts(upload(content)) == BOTH


def test_a_strict_workbook():
    content = workbook()
    for name in ("xl/workbook.xml", "xl/styles.xml", "xl/worksheets/sheet1.xml"):
        old, new = (
            b"schemas.openxmlformats.org/spreadsheetml/2006",
            b"purl.oclc.org/ooxml/spreadsheetml",
        )
        content = altered(content, name, old, new)
    as_text = b'<c r="B5" t="d"><v>2025-03-04T00:00:00</v></c>'
    content = altered(
        content, "xl/worksheets/sheet1.xml", b'<c r="B5" s="1"><v>45720</v></c>', as_text
    )
    assert entries_of(ask("ledger", content, **LOAN))[1] == ("2025-03-04", "rate", "0.005")


def test_no_cell_reaches_the_log(caplog, capfd, recwarn):
    for value in (b"987654321987", b"987654321x"):  # A date out of range, and no number at all.
        content = altered(workbook(), "xl/worksheets/sheet1.xml", b"45720", value)
        assert errors("ledger", content, **LOAN)
    logged = caplog.text + "".join(capfd.readouterr()) + "".join(map(str, recwarn))
    assert "987654321" not in logged


@pytest.mark.parametrize("kind", ["xls", "ods", "xlsx", "html", "csv"])
def test_every_form_that_a_spreadsheet_saves_reads_alike(soffice, kind, tmp_path):
    fields = {**YEAR, "rate": "150%", "entries": "2025-02-03,rate,120%\n2025-03-04,payment,1250.5"}
    workbooks = [download("ledger", "xlsx", **fields), sheets(TABLE)]
    ours, plain = converted(soffice, workbooks, kind, tmp_path)
    assert amounts(upload(plain)) == BOTH
    if kind in ("xls", "ods", "xlsx"):
        assert ask("ledger", ours)["results"] == ask("ledger", **fields)["results"]
