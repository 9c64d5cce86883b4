import pytest

from tests.asking import ask, errors

LOAN = {"principal": "5000", "rate": "9%", "start": "2025-01-01", "end": "2025-12-31"}
EXPECTED = [("2025-02-03", "payment", "1250.50"), ("2025-03-14", "advance", "3000.00")]
CLEAN = "date,type,amount,note\n2025-02-03,payment,1250.50,café\n2025-03-14,advance,3000,\n"


def entries_of(reply):
    return [(row["date"], row["type"], row["amount"]) for row in reply["rows"][1:-1]]


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings(encoding, line_end):
    reply = ask("ledger", CLEAN.replace("\n", line_end).encode(encoding), **LOAN)
    assert entries_of(reply) == EXPECTED
    assert reply["rows"][1]["note"] == "café"


@pytest.mark.parametrize(
    "text",
    [
        "sep=;\nDatum;Betrag\n14.03.2025;3.000\n03.02.2025;-1.250,50",
        "\tFeb 3, 2025\tPAYMENT\t-$1,250.50\n\n\tMar 14, 2025\tLoan\t$3,000",
        "2025-02-03  payment  1250.50\n2025-03-14  advance  3000",
        '"2025-02-03", "(1,250.50)", "a"\n"2025-03-14", "3,000", "b"',
        "Ref|AMOUNT (USD)|Txn Date|Balance\n1|1250.50-|2/3/2025 9:15|7\n2|3000|3/14/2025 17:00|8",
        "Date,Amount,Note\n45691,-1250.50,\n45730.5,3000.00,New Balance shoes",
        "Date,Type,Paid out,Paid in\n03/02/2025,BGC,0.00,1250.50\n14/03/2025,POS,3000.00,",
        "Date,Debit,Credit\n2025-02-03,,1250.50\n2025-03-14,-3000.00,",
        "Date,Amount\n2025-02-03,1250.50 CR\n2025-03-14,3000.00 DR",
        "Date,Amount,Dr/Cr\n2025-02-03,1250.50,CR\n2025-03-14,3000.00,DR",
        "2025-02-03,1250.50,payment\n2025-03-14,3000,loan",
        "Date,Amount,Transaction\n2025-02-03,1250.50,CREDIT\n2025-03-14,-3000,DEBIT",
        "Datum;Betrag;Soll/Haben\n03.02.2025;1250,50;H\n14.03.2025;3000,00;S",
        "Date;Libellé;Débit euros;Crédit euros\n03/02/2025;a;;1250,50\n14/03/2025;b;3000;",
        "No,Invoice Date,Due Date,Amount\n1,2025-01-03,2025-02-03,-1250.50\n2,,2025-03-14,3000",
        "Date,Lent,Repaid\n2025-02-03,,1250.50\n2025-03-14,3000,",
        "Date,Payment,Advance\n2025-02-03,1250.50,\n2025-03-14,,3000",
        '2025-02-03\tpayment\t1250.50\t"Big" one\n2025-03-14\tadvance\t3000\t5" nail',
    ],
)
def test_layouts(text):
    assert entries_of(ask("ledger", **LOAN, entries=text)) == EXPECTED


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("Loan to a friend,2025\n\n" + CLEAN, 1),
        (CLEAN + "Total,,4250.50", 4),
        (CLEAN + ",,4250.50", 4),
        (CLEAN + "\nPrinted by the bank", 5),
        (CLEAN + "date,type,amount,note", 4),
        (CLEAN + "2025-03-31,Closing balance,6749.50", 4),
    ],
)
def test_a_line_that_is_passed_over_is_named(text, line):
    reply = ask("ledger", **LOAN, entries=text)
    assert entries_of(reply) == EXPECTED
    assert f"Passed over: line {line}," in reply["notes"][0]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("2025-04-01,payment,lots", "not a number"),
        ("2025-04-01,paymnet,10", "not a type"),
        ("2025-04-01,Payment (returned),10", "not a type"),
        ("2025-04-01,,10", "no type"),
        ("2025-04-01,payment,", "no amount"),
        (",payment,10", "no date"),
        ("soon,payment,10", "not a date"),
        ("2025-04-01;payment;10", "not a date"),
        ("2025-04-01,payment,1,250.50", "split by its comma"),
        ("2025-04-01,payment,-10", "opposite signs"),
        ('2025-04-01,payment,"10,50"', "decimal comma"),
        ("2025-04-01,payment,10.1234", "2 decimals"),
        ("2025-04-01,rate,-1", "negative"),
        ('2025-04-01,fee,1,"open\n2025-04-02,fee,1', "quotation mark"),
    ],
)
def test_a_line_that_cannot_be_read_is_named_with_its_cause(line, words):
    message = errors("ledger", **LOAN, entries=CLEAN + line)["entries"]
    assert message.startswith("Line 4")
    assert words in message


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("2025-02-03;fee;1.000", "could mean"),
        ("02/03/2025,fee,1", "month first"),
        ("2025-02-03,fee,$1\n2025-02-03,fee,€1", "currency"),
        ("Date,Debit,Credit\n2025-02-03,1.00,2.00", "both a debit and a credit"),
        ("just some words", "No entries"),
        (",,,", "No entries"),
    ],
)
def test_ambiguity_gets_a_message(text, words):
    assert words in errors("ledger", **LOAN, entries=text)["entries"]


def test_entries_that_lost_their_line_breaks_are_refused():
    text = "2025-02-03,payment,10.00,rent2025-03-03,payment,10.00"
    assert "run together" in errors("ledger", **LOAN, entries=text)["entries"]


def test_corrections():
    text = "When,In,What\n02/03/2025,1.000,x"
    chosen = {"amount_column": "2", "date_order": "dmy", "decimal_mark": "comma", "flip": "on"}
    assert entries_of(ask("ledger", **LOAN, entries=text, **chosen)) == [
        ("2025-03-02", "payment", "1000.00")
    ]


def test_a_date_in_the_table_settles_the_fields():
    reply = ask("ledger", **{**LOAN, "start": "01/02/2025"}, entries="25/03/2025,fee,1")
    assert reply["inputs"]["start"] == "2025-02-01"


@pytest.mark.parametrize(("other", "expected"), [("4", "0.005"), ("4%", "0.5")])
def test_one_bare_percentage_makes_all_bare_rates_percentages(other, expected):
    reply = ask("ledger", **LOAN, entries=f"2025-02-03,rate,0.5\n2025-03-03,rate,{other}")
    assert entries_of(reply)[0][2] == expected


@pytest.mark.parametrize(
    "content", [b"", b"%PDF-1.4", b"\xd0\xcf\x11\xe0", b"PK\x03\x04x", b"\x89PNG\0\0\1"]
)
def test_other_files_are_refused(content):
    assert list(errors("ledger", content, **LOAN)) == ["file"]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Date,Invoice,Amount,Paid\n2025-03-01,7,500,200", "under “Paid” were not used"),
        ("Date,Advance,Payment,Fee\n2025-03-01,,100,25", "under “Fee”"),
        ("Date,Amount,Rate\n2025-03-01,500,10%", "under “Rate”"),
        ("2025-03-01,-50,Shop\n2025-03-02,500,PAYMENT - THANK YOU", "line 2 was read as raising"),
        ("2025-01-01,5000,Opening balance\n2025-03-02,-500,x", "same money"),
        ("Date,Debit,Credit\n2025-03-02,-50.00,", "For a savings or current account"),
        ("2025-03-01,500\n2025-04-01,500", "no signs or types"),
        ("2025-03-01,50,x\n2025-03-02,50,Subtotal\n2025-03-03,50,Outstanding balance", "line 3"),
    ],
)
def test_a_doubtful_reading_carries_a_warning(text, words):
    assert words in " ".join(ask("ledger", **LOAN, entries=text)["notes"])


def test_an_ordinary_bank_export_carries_none():
    text = (
        "Date,Check No,Description,Amount,Balance\n2025-03-01,101,Rent 2,-500.00,4500.00\n"
        "2025-03-02,102,Gas,-60.00,4440.00\n2025-03-03,,Wages,900.00,5340.00"
    )
    assert ask("ledger", **LOAN, entries=text)["notes"] == [
        "All 3 rows agree with the file’s own balance."
    ]
