import csv
import io
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests import strategies
from tests.asking import ask, download, errors, follow, results, send

LOAN = {"principal": "36500", "rate": "10%", "start": "2025-01-01", "end": "2025-01-21"}
NOTES = [
    "=1+1",
    "+1",
    "-x",
    "@SUM(A1)",
    "'=1",
    "'",
    'a "b", c;d',
    "value",
    "123",
    "<b>é</b>",
    "date",
    "a;=1+1;",
    "a;'=1;\u2060=2",
]
RELEASED = Path(__file__).parents[1] / "cases"
# Each workbook is read in a process of its own, so sixty of them are slow.
FORMATS = ["csv", pytest.param("xlsx", marks=pytest.mark.slow)]


def as_csv(rows):
    output = io.StringIO()
    csv.writer(output).writerows(rows)
    return output.getvalue()


def assert_restores(slug, wanted, fields):
    before = ask(slug, **fields)
    after = ask(slug, download(slug, wanted, **fields), principal="1", rate="1", basis="act-364")
    for reply in (before, after):
        reply["inputs"]["entries"] = sorted(reply["inputs"]["entries"].splitlines())
        del reply["notes"]
    assert after == before


@pytest.mark.parametrize("wanted", FORMATS)
@given(
    fields=strategies.ledgers() | strategies.accounts(),
    locale=st.sampled_from(["", "de-DE"]),
    note=st.sampled_from(NOTES),
)
def test_export_then_import_changes_nothing(wanted, fields, locale, note):
    rows = [[*line.split(","), note] for line in fields["entries"].splitlines()]
    rows.append(["2200-01-01", "payment", "1.00", "after the end"])
    assert_restores("ledger", wanted, {**fields, "entries": as_csv(rows), "locale": locale})


@pytest.mark.parametrize("wanted", ["csv", "xlsx"])
@pytest.mark.parametrize(
    ("slug", "fields"),
    [
        ("ledger", LOAN),
        ("ledger", {"end": "1894-11-27", "entries": "1894-01-15,rate,6\n1894-01-15,advance,800"}),
        (
            "ledger",
            {**LOAN, "currency": "KWD", "principal": "1.2500", "entries": "2025-01-02,fee,2.1250"},
        ),
        ("ledger", {**LOAN, "currency": "JPY", "entries": "2025-01-02,fee,1,one"}),
        ("ledger", {**LOAN, "principal": "999999999999.99", "rate": "123.123456789012%"}),
        (
            "ledger",
            {**LOAN, "rate": "0.000123456789%", "entries": "2025-01-02,rate,0.000000000123%"},
        ),
        ("ledger", {**LOAN, "rate_per": "month", "entries": "2025-01-02,rate,1.5%"}),
        ("credit-card", {**LOAN, "principal": "-20", "entries": "2025-01-02,purchase,100"}),
    ],
)
def test_unusual_ledgers_come_back_whole(slug, fields, wanted):
    assert_restores(slug, wanted, fields)


@pytest.mark.parametrize("wanted", FORMATS)
@given(strategies.repeating_ledgers())
def test_repeats_come_back_as_repeats(wanted, fields):
    assert_restores("ledger", wanted, {**fields, "situation": "lent", "year_starts": "04-06"})


@pytest.mark.parametrize("wanted", FORMATS)
@given(strategies.cards())
def test_a_cards_payments_come_back_undivided(wanted, fields):
    assert_restores("credit-card", wanted, {**fields, "quoted": "5"})


def test_a_ledger_too_long_for_a_full_export_can_still_be_uploaded_again():
    fields = {**LOAN, "entries": f"2025-01-02,fee,1,{'n' * 400}\n" * 4_600}
    assert results("ledger", download("ledger", "csv", **fields))["unpaid_fees"] == "4600.00"


def test_notes_stay_text():
    fields = {**LOAN, "entries": as_csv(["2025-01-02", "fee", "1.00", note] for note in NOTES[:4])}
    rows = list(csv.reader(io.StringIO(download("ledger", "csv", **fields).decode("utf-8-sig"))))
    assert [row[-1] for row in rows if row[1:2] == ["fee"]] == [f"'{note}" for note in NOTES[:4]]
    sheet = openpyxl.load_workbook(io.BytesIO(download("ledger", "xlsx", **fields)))["Statement"]
    cells = [row[-1] for row in sheet.iter_rows(min_row=3, max_row=6)]
    assert [(cell.value, cell.data_type) for cell in cells] == [(note, "s") for note in NOTES[:4]]


@pytest.mark.parametrize("text", ["a;=1+1;", 'a;"=1+1";', "a; @SUM(A1);+1;-1"])
def test_no_formula_appears_where_a_spreadsheet_splits_on_semicolons(text):
    fields = {**LOAN, "title": text, "entries": as_csv([["2025-01-02", "fee", "1.00", text]])}
    lines = io.StringIO(download("ledger", "csv", **fields).decode("utf-8-sig"))
    later_cells = [cell for row in csv.reader(lines, delimiter=";") for cell in row[1:]]
    assert len(later_cells) >= 4
    assert not [cell for cell in later_cells if cell.strip(' "').startswith(tuple("=+-@"))]
    assert_restores("ledger", "csv", fields)


@pytest.mark.parametrize("note", ["<r><t>x</r>", "{=1+1}", "http://a.example/", "101"])
def test_a_workbook_takes_no_note_for_anything_else(note):
    assert_restores("ledger", "xlsx", {**LOAN, "entries": f"2025-01-02,fee,1.00,{note}"})


def test_a_workbook_has_a_limit_that_is_stated():
    reply = send("ledger", {**LOAN, "entries": "2025-01-02,fee,1\n" * 5_000}, "xlsx")
    assert "5,000 rows" in reply.json()["errors"]["__all__"][0]


@pytest.mark.parametrize(
    "fields",
    [
        {"principal": "999999999999999.99"},
        {"rate": "1234.123456789012%"},
        {"entries": "2025-01-02,advance,12345678901234.56\n2025-01-02,payment,12345678901234.56"},
        {"entries": "2026-01-02,advance,12345678901234.56"},
        {"principal": "900000000000001"},
    ],
    ids=["principal", "rate", "entry", "entry after the end", "result"],
)
def test_a_figure_too_long_for_a_cell_gets_the_csv_and_no_workbook(fields):
    refusal = send("ledger", {**LOAN, **fields}, "xlsx").json()["errors"]["__all__"][0]
    assert "keeps 15 digits" in refusal
    assert_restores("ledger", "csv", {**LOAN, **fields})


def test_another_calculators_file_is_refused():
    assert "another calculator" in errors("ledger", download("credit-card", "csv", **LOAN))["file"]


# What format 1 wrote must always open. Ten days at 10 less a payment of 3,750 leave 32,850,
# and ten days at 20% on that add 180; with the fee that is 33,055.
@pytest.mark.parametrize("name", ["format-1.csv", "format-1.xlsx"])
def test_files_in_format_1_open(name):
    reply = ask("ledger", (RELEASED / name).read_bytes())
    assert reply["results"]["payoff"] == "33055.00"
    assert reply["inputs"]["currency"] == "EUR"
    assert reply["inputs"]["entries"].splitlines()[-2:] == [
        "2025-01-15,fee,25.00,=1+1",
        "2025-06-01,payment,5.00",
    ]


@pytest.mark.parametrize("name", ["format-2.csv", "format-2.xlsx"])
def test_files_in_format_2_open(name):
    inputs = ask("ledger", (RELEASED / name).read_bytes())["inputs"]
    assert (inputs["tiers"], inputs["year_starts"]) == ("0:3%;5000:1%", "04-06")
    assert inputs["entries"].splitlines() == [
        "2025-02-01,payment,300.00,=Rent,monthly,2025-05-01",
        "2025-03-01,missed,",
        "2025-03-15,principal-payment,50.00",
    ]


def test_a_format_1_workbook_with_long_amounts_as_text_opens_whole():
    inputs = ask("ledger", (RELEASED / "format-1-long-amounts.xlsx").read_bytes())["inputs"]
    assert inputs["principal"] == "123456789012345.67"
    assert inputs["entries"] == "2025-01-11,payment,23456789012345.67"


@pytest.mark.parametrize("line_end", ["%1E", "%0A"])
def test_links_in_format_1_open(line_end):
    link = (
        "/ledger/?principal=36500&rate=10%25&start=2025-01-01&end=2025-01-21&entries="
        "2025-01-11,payment,3750.00%0A2025-01-11,rate,20%25%0A2025-01-15,fee,25.00,%3D1%2B1"
    )
    assert follow(link.replace("%0A", line_end))["payoff"] == "33055.00"


def test_a_saved_claim_opens():
    reply = ask("claim", (RELEASED / "format-2-claim.csv").read_bytes())
    # 3,650, with 60 days at 1.175 and a fixed sum of 70, less 90.50.
    assert (reply["results"]["total"], reply["inputs"]["debtor"]) == ("3700.00", "=Cole")
