"""OFX, QIF, MT940, CAMT and web pages."""

import logging

import pytest

from tests.asking import ask, errors
from tests.reading.asking import YEAR, amounts, movements, notes, their_interest, upload

OFX = """OFXHEADER:100
CHARSET:1252

<OFX><BANKMSGSRSV1><STMTTRNRS><STMTRS><CURDEF>EUR<BANKACCTFROM><ACCTID>111<ACCTTYPE>SAVINGS
</BANKACCTFROM><BANKTRANLIST><DTSTART>20250301<DTEND>20250430
<STMTTRN><TRNTYPE>DEBIT<DTPOSTED>20250312120000[-5:EST]<TRNAMT>-45.000<NAME>Café &amp; Co</STMTTRN>
<STMTTRN><TRNTYPE>INT<DTPOSTED>20250331<TRNAMT>2,5<NAME>Q1
<STMTTRN><TRNTYPE>CREDIT<DTPOSTED>20250419<TRNAMT>+1300<MEMO>Wages</STMTTRN>
</BANKTRANLIST><LEDGERBAL><BALAMT>2257.50<DTASOF>20250430</LEDGERBAL></STMTRS></STMTTRNRS></OFX>
"""
QIF = """!Account
NSavings
^
!Type:Bank
D3/12'25
T-45.00
PCafé & Co
SFood
$-40.00
^
D3/31'25
T2.50
LInterest Inc
^
D 4/19/2025
U1,300.00
MWages
"""
MT940 = """{1:F01}{2:I940}{4:
:20:A
:25:111
:28C:1
:60F:C250301EUR1000,
:61:2503120312D45,NTRFNONREF
:86:Café & Co
:61:250331C2,5NINTNONREF
:62F:C250331EUR957,50
-}
:20:B
:25:111
:28C:2
:60F:C250331EUR957,50
:61:2504190419RD1300,00NTRFNONREF
:62F:C250430EUR2257,50
"""


def camt_entry(amount, way, day, more=""):
    return (
        f'<Ntry><Amt Ccy="EUR">{amount}</Amt><CdtDbtInd>{way}</CdtDbtInd>'
        f"<BookgDt><DtTm>{day}T09:00:00</DtTm></BookgDt>{more}</Ntry>"
    )


def camt_balance(code, amount, day):
    return (
        f'<Bal><Tp><CdOrPrtry><Cd>{code}</Cd></CdOrPrtry></Tp><Amt Ccy="EUR">{amount}</Amt>'
        f"<CdtDbtInd>CRDT</CdtDbtInd><Dt><Dt>{day}</Dt></Dt></Bal>"
    )


CAMT = "".join(
    [
        '<?xml version="1.0" encoding="ISO-8859-1"?>',
        '<Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.053.001.08"><BkToCstmrStmt><Stmt>',
        camt_balance("OPBD", "1000", "2025-03-01"),
        camt_balance("CLBD", "2257.5", "2025-04-30"),
        camt_entry("45.000", "DBIT", "2025-03-12", "<AddtlNtryInf>Café &amp; Co</AddtlNtryInf>"),
        camt_entry(
            "2.5",
            "CRDT",
            "2025-03-31",
            "<BkTxCd><Domn><Fmly><SubFmlyCd>INTR</SubFmlyCd></Fmly></Domn></BkTxCd>",
        ),
        camt_entry("1300", "CRDT", "2025-04-18", "<ValDt><Dt>2025-04-19</Dt></ValDt>"),
        camt_entry("8", "DBIT", "2025-04-30", "<Sts><Cd>PDNG</Cd></Sts>"),
        "</Stmt></BkToCstmrStmt></Document>",
    ]
)
WEB_PAGE = """<!DOCTYPE html><html><meta charset="windows-1252"><style>td {color: red}</style>
<table><tr><td colspan=3>Savings</table><TABLE><TR><TH>Date<TH colspan="2">Details<TH>Amount
<TR><TD>12 Mar 2025<TD><b>Café</b>&nbsp;&amp;<br>Co<TD><TD>-45.00
<TR><TD>31 Mar 2025<TD colspan="2">Interest earned<TD>2.50
<TR><TD>19 Apr 2025<TD>Wages<TD><TD>1,300.00</TABLE>
"""
EXCEL_XML = """<?xml version="1.0" encoding="windows-1252"?><Workbook><Worksheet><Table>
<Row><Cell><Data>Date</Data></Cell><Cell><Data>Note</Data></Cell><Cell><Data>Amount</Data></Cell></Row>
<Row><Cell><Data>2025-03-12T00:00:00.000</Data></Cell><Cell><Data>Café &amp; Co</Data></Cell>
<Cell><Data>-45</Data></Cell></Row>
<Row><Cell><Data>2025-03-31</Data></Cell><Cell><Data>Interest</Data></Cell><Cell><Data>2.5</Data></Cell></Row>
<Row><Cell><Data>2025-04-19</Data></Cell><Cell ss:Index="3"><Data>1300</Data></Cell></Row>
</Table></Worksheet></Workbook>
"""
SAMPLES = {
    "ofx": OFX,
    "qif": QIF,
    "mt940": MT940,
    "camt.053": CAMT,
    "camt.052": CAMT.replace("Stmt>", "Rpt>").replace("BkToCstmrRpt", "BkToCstmrAcctRpt"),
    "html": WEB_PAGE,
    "excel xml": EXCEL_XML,
}


@pytest.mark.parametrize("name", SAMPLES)
@pytest.mark.parametrize("locale", ["", "de-DE"])
@pytest.mark.parametrize("saved_as", ["utf-8", "cp1252", "utf-16", "pasted"])
def test_every_format_reads_alike(name, locale, saved_as):
    text = SAMPLES[name].replace("\n", "\r\n")
    if saved_as == "pasted":
        reply = ask("ledger", **YEAR, locale=locale, entries=text)
    else:
        reply = upload(text.encode(saved_as), locale=locale)
    assert movements(reply) == ["2025-03-12 -45.00", "2025-04-19 1300.00"]
    assert their_interest(reply) == ["2025-03-31 2.50"]
    assert reply["rows"][1]["note"] == "Café & Co"


@pytest.mark.parametrize("name", ["ofx", "mt940", "camt.053"])
def test_a_format_with_balances_needs_only_a_rate(name):
    inputs = ask("ledger", SAMPLES[name].encode(), rate="6%")["inputs"]
    found = [inputs[each] for each in ("principal", "start", "end", "currency")]
    assert found == ["1000", "2025-03-01", "2025-04-30", "EUR"]


def test_a_balance_from_after_the_statement_gives_no_opening_one():
    late = OFX.replace("<DTASOF>20250430", "<DTASOF>20250615").encode()
    assert "principal" in errors("ledger", late, rate="6%", end="2025-12-31")


@pytest.mark.parametrize(
    "text",
    [
        OFX.replace("<STMTRS>", "<CCSTMTRS>").replace("2257.50", "-2257.50"),
        QIF.replace("Type:Bank", "Type:CCard").replace("T2.50", "T-2.50"),
        MT940.replace("C250301EUR1000,", "D250301EUR3515,").replace(":62F:C250430", ":62F:D250430"),
    ],
)
def test_money_out_raises_a_debt(text):
    reply = upload(text)
    assert amounts(reply) == ["45.00", "-1300.00"]
    assert "may be missing" not in notes(reply)


def test_a_file_of_two_accounts_asks_which():
    both = MT940.replace(":20:B\n:25:111", ":20:B\n:25:222").encode()
    assert "“111 EUR”, “222 EUR”" in errors("ledger", both, **YEAR)["account"]
    reply = ask("ledger", both, rate="6%", account="222 EUR")
    assert (amounts(reply), reply["inputs"]["principal"]) == (["1300.00"], "957.5")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (OFX.replace("<TRNAMT>+1300", ""), "is not a number"),
        (OFX.replace("<DTPOSTED>20250419", ""), "is not a date"),
        (OFX.replace("STMTTRN>", "OTHER>").replace("BALAMT", "X"), "no transactions"),
        (QIF.replace("U1,300.00", "Ulots"), "is not a number"),
        (MT940.replace("D45,", "Dsecret"), "line that cannot be read"),
        (CAMT[:-9], "damaged"),
        (CAMT.replace("<Document", '<!DOCTYPE d [<!ENTITY a "b">]><Document'), "entities"),
        (CAMT.replace("<Stmt>", "<Stmt>" + "<a>" * 99 + "</a>" * 99), "nested too deeply"),
        ("%PDF-1.7", "This PDF is damaged"),
    ],
)
def test_a_damaged_file_is_refused_and_nothing_of_it_is_logged(text, words, caplog, capfd):
    caplog.set_level(logging.DEBUG)
    assert words in " ".join(errors("ledger", text.encode(), **YEAR).values())
    assert "secret" not in caplog.text + capfd.readouterr().err


@pytest.mark.parametrize(
    "text",
    [
        "<a><BkToCstmrStmt>" + "<b>" * 300_000,
        MT940 + ":86:x\n" * 70_000,
        "!Type:Bank\n" + "T1\n^\n" * 20_001,
    ],
    ids=["camt", "mt940", "qif"],
)
def test_the_limit_on_entries_holds_in_every_format(text):
    assert "20,000 entries" in errors("ledger", text.encode(), **YEAR)["file"]


def ofx(*transactions, kind="", balance=""):
    listed = "".join(
        f"<{kind.replace('CC', '')}STMTTRN><DTPOSTED>202503{day:02}{each}"
        for day, each in enumerate(transactions, 10)
    )
    ledger = balance and f"<LEDGERBAL><BALAMT>{balance}</LEDGERBAL>"
    return (
        f"<OFX><{kind}STMTRS><CURDEF>USD<BANKTRANLIST><DTSTART>20250301<DTEND>20250331"
        f"{listed}</BANKTRANLIST>{ledger}</OFX>"
    )


SPENT, EARNED = "<TRNTYPE>DEBIT<TRNAMT>-30.00<FITID>1", "<TRNTYPE>CREDIT<TRNAMT>100.00<FITID>2"
IN_EUROS = "CURRENCY><CURRATE>1.1<CURSYM>EUR"
REPAID = "<LOANTRNTYPE>PAYMENT<TRNAMT>900<LOANTRNAMT><INTAMT>450<ESCRWAMT><ESCRWTOTAL>200"


@pytest.mark.parametrize(
    ("text", "expected", "grade"),
    [
        (ofx(SPENT, EARNED, balance="-5<DTASOF>20250610"), ["-30.00", "100.00"], "plain"),
        (ofx(SPENT, EARNED, balance="-5<DTASOF>20250331"), ["-30.00", "100.00"], "assumed"),
        (ofx(SPENT, EARNED, balance="10070<DTASOF>20250331"), ["-30.00", "100.00"], "proved"),
        (ofx(SPENT, EARNED, kind="CC"), ["30.00", "-100.00"], "plain"),
        (ofx(SPENT, kind="CC", balance="5<DTASOF>20250331"), ["30.00"], "assumed"),
        (ofx(REPAID, "<LOANTRNTYPE>ADVANCE<TRNAMT>50", kind="LOAN"), ["-700.00", "50.00"], "plain"),
        (
            ofx(
                "<TRNTYPE>ATM<TRNAMT>20", "<TRNTYPE>CHECK<TRNAMT>7", "<TRNTYPE>FEE<TRNAMT>1", EARNED
            ),
            ["-20.00", "-7.00", "-1.00", "100.00"],
            "plain",
        ),
        (ofx("<TRNTYPE>ATM<TRNAMT>20", EARNED), ["-20.00", "100.00"], "assumed"),
        (ofx("<TRNTYPE>ATM<TRNAMT>20", SPENT), ["20.00", "-30.00"], "plain"),
        (ofx(SPENT, "<TRNAMT>-3<CORRECTFITID>1<CORRECTACTION>REPLACE"), ["-3.00"], "plain"),
        (
            ofx(SPENT, EARNED, "<TRNAMT>-30<CORRECTFITID>1<CORRECTACTION>DELETE"),
            ["100.00"],
            "plain",
        ),
        (ofx(f"{SPENT}<{IN_EUROS}"), ["-33.00"], "assumed"),
        (ofx(f"{SPENT}<ORIG{IN_EUROS}"), ["-30.00"], "plain"),
        (
            ofx(*(f"{SPENT}<NAME>{name}" for name in ("Balance", "Pending: Ltd", "Void", "Total"))),
            ["-30.00"] * 4,
            "plain",
        ),
        ("!Type:Bank\nD3/20'25\nT-700.00\nPLender\nLInterest Exp\n^", ["-700.00"], "plain"),
        ("!Type:Bank\nD3/20'25\nT7.00\nPAunt\nLInterest Inc\n^", ["7.00"], "assumed"),
        ("!Type:Bank\nD3/20'25\nT-12", ["-12.00"], "assumed"),
        (
            MT940.replace("NTRFNONREF", "NTRF" + "NL47INGB9" * 4 + "\nj"),
            ["-45.00", "1300.00"],
            "proved",
        ),
        (MT940.rpartition(":62F")[0], ["-45.00", "1300.00"], "assumed"),
    ],
)
def test_a_format_is_read_by_its_specification(text, expected, grade):
    reply = upload(text)
    assert (amounts(reply), reply["reading"]) == (expected, grade)


def test_a_cards_refunds_are_not_taken_for_its_purchases():
    text = ofx(f"{EARNED}<NAME>Shop", f"{EARNED}<NAME>Cafe", f"{SPENT}<NAME>Inn", kind="CC")
    assert amounts(upload(text, "credit-card")) == ["-100.00", "-100.00", "30.00"]


def test_a_loan_payment_keeps_its_interest():
    assert their_interest(upload(ofx(REPAID, kind="LOAN"))) == ["2025-03-10 450.00"]


def test_an_ofx_file_that_is_cut_off_is_refused():
    assert "cut off" in errors("ledger", OFX.partition("300<MEMO>")[0].encode(), **YEAR)["file"]


@pytest.mark.parametrize(
    "text",
    [
        ofx(balance="3650<DTASOF>20250331"),
        ":20:A\n:25:1\n:60F:C250301EUR3650,\n:62F:C250331EUR3650,\n",
    ],
)
def test_a_statement_with_no_transactions_has_its_balance(text):
    assert ask("ledger", text.encode(), rate="10%")["results"]["interest"] == "30.00"
