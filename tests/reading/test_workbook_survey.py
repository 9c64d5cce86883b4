"""What is found in a workbook before the library loads it. The files are built byte by byte."""

import io
import struct
import subprocess
import zipfile

import pytest

from calculator.problems import Refusal
from calculator.reading.formats.sheets import read_sheets
from calculator.reading.tables.cells import UNCALCULATED
from tests.asking import errors
from tests.libreoffice import converted
from tests.reading.asking import YEAR
from tests.reading.test_workbook import APRIL, TABLE, altered, sheets

SHEET = "xl/worksheets/sheet1.xml"
WITHOUT_CAP_OR_LIBRARY = """
import runpy, sys, python_calamine
sys.modules["resource"] = python_calamine.CalamineWorkbook = None
runpy.run_module("calculator.reading.formats.sheet_process", run_name="__main__")
"""


@pytest.fixture
def survey_alone(monkeypatch):
    """A workbook that reaches the library is then unreadable, rather than too large."""
    run = subprocess.run
    monkeypatch.setattr(
        subprocess,
        "run",
        lambda command, **options: run([command[0], "-c", WITHOUT_CAP_OR_LIBRARY], **options),
    )


def refusal(content):
    with pytest.raises(Refusal) as caught:
        read_sheets(content)
    return str(caught.value)


def cells(content):
    return [sheet.rows for sheet in read_sheets(content)]


def zipped(parts, method=zipfile.ZIP_DEFLATED):
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", method) as archive:
        for name, data in parts.items():
            archive.writestr(name, data)
    return output.getvalue()


def parts_of(content):
    archive = zipfile.ZipFile(io.BytesIO(content))
    return {name: archive.read(name) for name in archive.namelist()}


def test_xlsb_is_refused_by_name():
    assert "xlsb" in refusal(zipped({"xl/workbook.bin": b""}))


def xlsx(rows):
    """With 1 in A1, and then these rows."""
    return altered(sheets([[1]]), SHEET, b"</sheetData>", f"{rows}</sheetData>".encode())


FAR_XLSX = {
    "far corner": '<row><c r="XFD4000"><v>1</v></c></row>',
    "far down": '<row><c r="A1048576"><v>1</v></c></row>',
    "two arms": '<row><c r="XFD2"><v>1</v></c></row><row><c r="A999"><v>1</v></c></row>',
    "small letters": '<row><c r="xfd4000"><v>1</v></c></row>',
    "address last": "<row><c t='n'\nr = 'XFD4000'><v>1</v></c></row>",
    "prefix": '<x:row xmlns:x="x"><x:c r="XFD4000"><x:v>1</x:v></x:c></x:row>',
    "only the row's address": '<row r="900000"><c/><c/><c><v>1</v></c></row>',
    "no address": "<row/>" * 2000 + "<row>" + "<c/>" * 2000 + "<c><v>1</v></c></row>",
    "after an empty cell": '<row r="4000"><c r="XFC4000" s="0"/><c><v>1</v></c></row>',
    "inline text": '<row><c r="XFD4000" t="inlineStr"><is><t>x</t></is></c></row>',
}


@pytest.mark.parametrize("rows", FAR_XLSX.values(), ids=FAR_XLSX)
def test_a_far_cell_in_xlsx_never_reaches_the_library(survey_alone, rows):
    assert "stray cell" in refusal(xlsx(rows))


def test_a_small_workbook_does_reach_the_library(survey_alone):
    assert "not a readable" in refusal(xlsx('<row><c r="AB400"><v>1</v></c></row>'))


def test_a_sheet_is_surveyed_wherever_it_is_kept(survey_alone):
    parts = parts_of(xlsx(FAR_XLSX["far corner"]))
    parts["Elsewhere/a.dat"] = parts.pop(SHEET)
    assert "stray cell" in refusal(zipped(parts))


def test_many_sheets_of_empty_rows_are_refused():
    parts = parts_of(sheets(*[[[1]]] * 10))
    tall = parts_of(xlsx('<row><c r="A49999"><v>1</v></c></row>'))[SHEET]
    parts |= {name: tall for name in parts if "worksheets/" in name}
    assert "stray cell" in refusal(zipped(parts))


def test_a_cell_within_a_cell_is_refused():
    assert "not a readable" in refusal(xlsx('<row><c><f><c r="A1"/></f></c></row>'))


def test_a_part_longer_than_it_says_is_refused():
    whole = parts_of(xlsx(""))
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w") as archive:
        for name, data in whole.items():
            archive.writestr(name, data + b" " * 9 * (name == SHEET))
        part = archive.getinfo(SHEET)
        part.file_size, part.CRC = len(whole[SHEET]), zipfile.crc32(whole[SHEET])
    assert "not a readable" in refusal(output.getvalue())


def test_only_the_usual_compression_is_unpacked():
    assert "not a readable" in refusal(zipped(parts_of(xlsx("")), zipfile.ZIP_BZIP2))


def test_marks_fall_on_cells_with_no_address():
    content = xlsx('<row/><row><c r="B3"/><c><f>A1</f></c><c><v>2</v></c></row>')
    assert cells(content) == [[[1], [], ["", "", UNCALCULATED, 2]]]


def ods(*tables, manifest=""):
    body = "".join(
        f'<table:table table:name="{at}">{rows}</table:table>' for at, rows in enumerate(tables)
    )
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": f"<manifest:manifest>{manifest}</manifest:manifest>",
            "content.xml": f"<office:spreadsheet>{body}</office:spreadsheet>",
        }
    )


def row(*cells, times=1):
    start = f'<table:table-row table:number-rows-repeated="{times}">'
    return f"{start}{''.join(cells)}</table:table-row>"


def cell(fields='office:value="1"', inner="", times=1):
    start = f'<table:table-cell {fields} table:number-columns-repeated="{times}">'
    return f"{start}{inner}</table:table-cell>"


FAR_ODS = {
    "repeated values": [row(cell(times=2000), times=2000)],
    "repeated gaps": [row(cell()) + row(times=2000) + row(cell("", times=2000), cell())],
    "covered": [row(cell(times=2000).replace("table-cell", "covered-table-cell"), times=2000)],
    "formulas": [row(cell('table:formula="of:=1"', times=2000), times=2000)],
    "sheets together": [row(times=999) + row(cell("", times=999), cell())] * 2,
}


@pytest.mark.parametrize("tables", FAR_ODS.values(), ids=FAR_ODS)
def test_a_far_cell_in_ods_never_reaches_the_library(survey_alone, tables):
    assert "stray cell" in refusal(ods(*tables))


def test_formatted_empty_cells_in_ods_count_towards_no_limit():
    empty = cell('table:style-name="a"', times=16_383)
    table = row(cell(), empty) + row(empty, times=1_048_575)
    assert cells(ods(table, table)) == [[[1]], [[1]]]


def ole(name, stream):
    """One stream of 4 KB, after a sector for the allocation table and one for the directory."""
    free, end = -1, -2

    def entry(name, kind, child, start, size):
        text = f"{name}\0".encode("utf-16-le")
        return struct.pack("<64sHBB3i36xiQ", text, len(text), kind, 1, -1, -1, child, start, size)

    header = bytes.fromhex("d0cf11e0a1b11ae1") + struct.pack(
        "<16x5H10x8i109i", 62, 3, 0xFFFE, 9, 6, 1, 1, 0, 4096, end, 0, end, 0, 0, *[free] * 108
    )
    table = struct.pack("<128i", -3, end, *range(3, 10), end, *[free] * 118)
    directory = entry("Root Entry", 5, 1, end, 0) + entry(name, 2, -1, 2, 4096)
    return header + table + directory.ljust(512, b"\0") + stream.ljust(4096, b"\0")


def record(kind, shape="", *values):
    return struct.pack(f"<HH{shape}", kind, struct.calcsize(f"<{shape}"), *values)


BOF, EOF = record(0x809, "HH12x", 0x600, 5), record(0x0A)


def xls(*tables, head=b""):
    at, body = len(BOF + head + EOF) + 13 * len(tables), b""
    for index, table in enumerate(tables):
        head += record(0x85, "IHBBB", at + len(body), 0, 1, 0, ord("a") + index)
        body += BOF + table + EOF
    return ole("Workbook", BOF + head + EOF + body)


def number(row, column):
    return record(0x203, "3Hd", row, column, 0, 1)


FAR_XLS = {
    "number": [number(0, 0) + number(65_535, 255)],
    "run of numbers": [record(0xBD, "2H600xH", 60_000, 0, 99)],
    "text": [record(0xFD, "3HI", 65_535, 65_535, 0, 0)],
    "formula": [record(0x06, "2H18x", 65_535, 255)],
    "after a chart": [BOF + EOF + number(65_535, 255)],
    "sheets together": [number(4000, 255)] * 2,
}


@pytest.mark.parametrize("tables", FAR_XLS.values(), ids=FAR_XLS)
def test_a_far_cell_in_xls_never_reaches_the_library(survey_alone, tables):
    assert "stray cell" in refusal(xls(*tables))


@pytest.mark.parametrize(
    "unused",
    [
        pytest.param(record(0x200, "2I2H2x", 0, 2**32 - 1, 0, 65_535), id="stated size"),
        pytest.param(record(0x201, "3H", 65_535, 255, 0), id="formatted empty cell"),
        pytest.param(BOF + number(65_535, 255) + EOF, id="chart"),
    ],
)
def test_the_library_allocates_nothing_for_what_the_xls_survey_ignores(unused):
    assert cells(xls(unused + number(0, 0))) == [[[1]]]


@pytest.mark.parametrize(
    "error",
    [
        '<c r="A2" t="e"><v>#N/A</v></c>',
        '<c t="e" r="A2"><v>#SPILL!</v></c>',
        '<c r="A2" t="e"><f>1/0</f><v>#DIV/0!</v></c>',
        '<c r="A2" t="str"><f>B9</f><v>#REF!</v></c>',
    ],
)
def test_an_error_in_xlsx(error):
    assert cells(xlsx(f"<row>{error}</row>")) == [[[1], [UNCALCULATED]]]


def test_errors_in_ods():
    formula = 'table:formula="of:=B9"'
    text = f'{formula} office:value-type="string"'
    error = cell(f'{text} office:string-value="" calcext:value-type="error"', times=2)
    others = cell(text, "<text:p>#N/A</text:p>"), cell(formula, "<text:p/>"), cell(formula)
    assert cells(ods(row(cell()), row(error, times=2) + row(*others))) == [
        [[1]],
        [[UNCALCULATED] * 2, [UNCALCULATED] * 2, [UNCALCULATED, "", UNCALCULATED]],
    ]


def test_errors_in_xls():
    error, truth = record(0x205, "3H2B", 0, 0, 0, 0x2A, 1), record(0x205, "3H2B", 0, 1, 0, 1, 0)
    failed, text = (
        record(0x06, "3HBxB3xH8x", 0, 2 + at, 0, 2 - 2 * at, 7, 0xFFFF) for at in (0, 1)
    )
    table = error + truth + failed + text + record(0x207, "HB4s", 4, 0, b"#N/A")
    assert cells(xls(number(0, 0), table)) == [
        [[1]],
        [[UNCALCULATED, "True", UNCALCULATED, UNCALCULATED]],
    ]


def test_an_error_for_an_amount_is_refused():
    content = sheets([*TABLE, [APRIL, "#N/A"]])
    assert errors("ledger", content, **YEAR)["entries"].startswith("Line 4: ")


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_errors_as_a_spreadsheet_saves_them(soffice, kind, tmp_path):
    book = sheets([[1]], [["=1/0", "#REF!", '="#N/A"', '=""', '="#12"', "=1+1"]])
    (content,) = converted(soffice, [book], kind, tmp_path)
    assert cells(content) == [[[1]], [[*[UNCALCULATED] * 3, "", "#12", 2]]]


def with_a_locked_member():
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w") as archive:
        archive.writestr("statement.xlsx", b"scrambled")
        archive.getinfo("statement.xlsx").flag_bits |= 1
    return output.getvalue()


ENCRYPTED = "<manifest:file-entry><manifest:encryption-data/></manifest:file-entry>"
LOCKED = {
    "xlsx": ole("EncryptedPackage", b"scrambled"),
    "xls": xls(number(0, 0), head=record(0x2F, "H52x", 1)),
    "xls by XOR": xls(number(0, 0), head=record(0x2F, "3H", 0, 1, 2)),
    "ods": ods("<scrambled", manifest=ENCRYPTED),
    "ods as a whole": zipped({"encrypted-package": "x", "META-INF/manifest.xml": ENCRYPTED}),
    "zip": with_a_locked_member(),
}


@pytest.mark.parametrize("content", LOCKED.values(), ids=LOCKED)
def test_a_password_is_named(content):
    assert "has a password" in refusal(content)
