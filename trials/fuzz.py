"""Coverage-guided fuzzing of the readers: python -m trials.fuzz [seconds [reader ...]]

A reader may refuse anything. It may not raise anything else, and whatever it accepts must read
back the same from the plain text that links and exports hold.
"""

import re
import struct
import sys
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from datetime import date
from functools import partial
from pathlib import Path
from pyexpat import ExpatError

import atheris

with atheris.instrument_imports(include=["calculator"]):
    from calculator.interest.posting import CARD_TYPES, ENTRY_TYPES
    from calculator.problems import Refusal
    from calculator.rates import catalogue, h15, importing, notices
    from calculator.rates.files import read_download
    from calculator.reading import amounts, dates, files, rates, saved
    from calculator.reading.doubts import Topic
    from calculator.reading.formats import camt, ofx, qif, statements, swift, web_page
    from calculator.reading.formats.ods_survey import survey_ods
    from calculator.reading.formats.pdf import PdfPage
    from calculator.reading.formats.pdf_process import PlacedWord
    from calculator.reading.formats.survey import MAX_CELLS, Survey
    from calculator.reading.formats.xls_survey import survey_records
    from calculator.reading.formats.xlsx_survey import survey_xlsx
    from calculator.reading.options import AccountKind, Options
    from calculator.reading.printed import documents
    from calculator.reading.statement import read_table, table_in
    from calculator.reading.tables import entries, grid

from tests.printed.statements import APRIL, CARD, LOAN, MARCH, SECTIONS, savings
from tests.rates import publishers

SAMPLES = Path(__file__).parents[1] / "tests" / "statements"
TABLES = list(catalogue.load().values())
STATEMENT_KINDS = [each for each in AccountKind if each is not AccountKind.CLAIM]
PRINTED = [
    *(savings(MARCH), savings(APRIL), CARD),
    SECTIONS.format(closing="602.50", first="Deposits", second="Debits", rent="210.00"),
    LOAN.format(summary="Loan amount 10,000.00\nNote date 1/15/25\nRate from 7% to 8% on 3/1/25"),
    LOAN.format(summary="Owed  9,000.00")
    + "04/02/2025  Paid  9.00\n  Principal 5.00  Interest 4.00",
]
SEEDS = [
    "\x0aInvoice,Due date,Who else,Qty,Amount,VAT,Deposit,Banked,Status\n"
    "1,2026-01-31,A,2,9.50,1,3,2026-02-01,x\n2,2026-01-31,B,1,4,0,,,",
    "\x0aDate,Account Name,Debit Amount,Credit Amount,Customer,Unit price,Qty,Discount\n"
    "2026-03-14,Accounts Receivable,,2.00,Ash,3,4,5%\nTotal,,7",
    "\x03Date Principal Interest Balance\n2025-02-10 0.00 0.00 90.00\n2025-03-12 2.50 0.40 87.50",
    "\x032025-03-01,2025-03-02,Saldo a,100.00,1.5\n2025-03-02,,b,-7.50\n2025-03-31,,Saldo c,92.50",
    "\x03Date,Amount,Fee,Balance\n2025-03-01,9,1,20\n2025-03-02,4,0,16\n2025-03-03,1,,",
    "\x04<LOANSTMTRS><LOANSTMTTRN><LOANTRNTYPE>PAYMENT<DTPOSTED>20250312<TRNAMT>9<INTAMT>2<FITID>1"
    "<ESCRWTOTAL>1<CURRENCY><CURRATE>2<CURSYM>EUR<CORRECTFITID>2<CORRECTACTION>REPLACE</OFX>",
    "\x0aInvoice,Client,Due date,Total,Balance,Paid,Date paid,Status\n"
    "1,A,2026-01-31,90,40,50,1/3/26,part",
    "\x0bfrom,rate_percent,known_through\n2027-01-01,4.25,2027-01-04",
    "\x0bDATE,IUDBEDR\n24 Nov 2026,4\n25 Nov 2026,4.25",
    "\x0e"
    + publishers.h15_xml({h15.DAILY_YIELD: [(f"2026-10-{day}", "4.5") for day in (28, 29, 30)]}),
    "\x0f" + publishers.federal_register("Prompt", date(2025, 1, 9)).decode(),
    "\0$1,234.56",
    "\0(1.234,5 €)",
    "\x014,125 %",
    "\x02Mon, 3rd March 2025 1:05 PM",
    "\x0231/12/25",
    '\x03Title\nDate;Type;Amount;Note\n1.2.2025;payment;-1.250,50;"a"\nTotal;;5',
    "\x03sep=,\nDate,Debit,Credit\n2025-01-13,5 DR,-\n",
    "\x032025-01-01,rate,5%\n2025-01-02,fee,1.00,=x,monthly,2025-03-01\n2025-02-02,missed,",
    "\x03Daily Interest,ledger,format 1\ninput,value\nrate,5%\ndate,type,amount,note\n",
    "\x03March 1, 2025 paid $500\nlent 20 on 2 Apr 2025",
    "\x04<STMTRS><CURDEF>USD<STMTTRN><DTPOSTED>20250312<TRNAMT>-4.5<NAME>a<LEDGERBAL><BALAMT>1"
    "<DTASOF>20250312",
    "\x05!Account\nNa\n^\n!Type:CCard\nD3/12'25\nT-45.00\nPa\n^\n",
    "\x06:20:A\n:25:1\n:60F:C250301EUR10,\n:61:2503120312D4,NTRFx\n:86:a\n:62F:C250331EUR6,\n",
    '\x07<a><Stmt><Bal><Tp><Cd>OPBD</Cd></Tp></Bal><Ntry><Amt Ccy="EUR">4</Amt>'
    "<CdtDbtInd>DBIT</CdtDbtInd><ValDt><Dt>2025-03-12</Dt></ValDt></Ntry></Stmt></a>",
    '\x08<table><tr><td colspan=2>2025-03-12<td ss:Index="4">&#52;<style>a</style></table>',
    '\x09x<row r="2"><c r="A2" s="1"><f>B1</f><v>0</v></c><c t="e"><f t="shared"/></c></row>',
    '\x09o<table:table><table:table-row table:number-rows-repeated="2"><table:table-cell '
    'table:formula="1" table:number-columns-repeated="3"/></table:table-row></table:table>',
    "\x09b\x05\2\x08\0\1\0\2\0\0\0\7\1\7\2\7\0\4\0\0#N/A",
]


def amount(data: bytes) -> None:
    numeral = amounts.scan_typed(data.decode(errors="replace"))
    for mark in (".", ",", ""):
        value = amounts.check_size(numeral.value(mark))
        assert amounts.scan(amounts.plain(value)).value("") == value


def rate(data: bytes) -> None:
    value = rates.scan_rate(rates.split_words(data.decode(errors="replace")).figure).value()
    assert value >= 0
    assert value > 100 or rates.scan_rate(rates.plain_rate(value)).value() == value


def day(data: bytes) -> None:
    for locale in ("", "de-DE", "ja-JP"):
        typed = dates.scan_date(data.decode(errors="replace"), locale)
        value = typed.value(dates.decide_order([typed], locale))
        assert dates.scan_date(value.isoformat()).value(None) == value


def read(text: str, options: Options) -> entries.TableReading:
    lines = grid.split(text)
    saved.read_saved(lines)
    if not lines.lines:
        raise Refusal("Empty")
    types = (*ENTRY_TYPES, *(CARD_TYPES if options.is_card else ()), "missed", "interest")
    options = replace(options, is_ours=saved.is_link_text(lines, types))
    found = table_in(lines, options)
    order = dates.decide_order(found.dates(""), "")
    reading = read_table(found, replace(options, order=order))
    assert all(each.note for each in reading.doubts.raised), "a guess has no note"
    if not reading.problems and not found.is_invoices:
        places = {each.place for each in reading.entries}
        accounted = len(places) + len(reading.passed_over) + (found.layout.header is not None)
        assert found.terms or accounted == len(lines.lines), "a line was dropped in silence"
    return reading


def answered(text: str, options: Options) -> entries.TableReading:
    """The reading once its first few questions are answered, one way or the other."""
    reading = read(text, options)
    for turn in range(4):
        askable = (each for each in reading.doubts.open if each.topic is not Topic.SAVINGS)
        if (doubt := next(askable, None)) is None:
            break
        answers = reading.doubts.answered(doubt, bool(len(text) >> turn & 1))
        reading = read(text, replace(options, answers=answers))
        assert doubt.key not in [each.key for each in reading.doubts.open], "it was asked twice"
    return reading


def check_table(text: str) -> None:
    options = Options(kind=STATEMENT_KINDS[len(text) % len(STATEMENT_KINDS)])
    first = answered(text, options)
    rates_are_sane = all(each.amount <= 100 for each in first.entries if each.event == "rate")
    if first.entries and rates_are_sane and not first.problems:
        link = saved.entries_text(map(saved.entry_cells, first.entries))
        again = read(link, replace(options, is_link=True))
        unplaced = [[each._replace(place=None) for each in one.entries] for one in (first, again)]
        assert unplaced[0] == unplaced[1]
        assert not again.doubts.raised, "a link raised a doubt"


def table(data: bytes) -> None:
    check_table(files.read_file(data).text)


def invoices(data: bytes) -> None:
    reading = answered(files.read_file(data).text, Options(kind=AccountKind.CLAIM, account="all"))
    assert all(each.amount >= 0 for each in reading.entries)


def download(data: bytes) -> None:
    series = TABLES[len(data) % len(TABLES)]
    merged, _ = importing.merged(series, read_download(data, series), series.known_through)
    assert merged.changes[: len(series.changes)] == series.changes


def archive(data: bytes) -> None:
    series = catalogue.shipped()["us-federal-post-judgment"]
    content = publishers.zipped(data)
    importing.merged(series, h15.read_weekly_yield(content, series), series.known_through)


def notice(data: bytes) -> None:
    series = catalogue.shipped()["us-prompt-payment"]
    importing.merged(series, notices.PROMPT_PAYMENT.read(data, series), series.known_through)


def statement(reader, data: bytes) -> None:
    check_table(statements.as_text(reader.read(data.decode(errors="replace"))))


def page(data: bytes) -> None:
    check_table(statements.tab_separated(web_page.read(data.decode(errors="replace"))))


def sheet(data: bytes) -> None:
    """Our own survey of a sheet. The library's part runs in a process of its own."""
    kind, body, survey = data[:1], data[1:], Survey()
    parts = {
        "xl/workbook.xml": b'<w><sheet r:id="1"/><calcPr fullCalcOnLoad="1"/></w>',
        "xl/_rels/workbook.xml.rels": b'<r><Relationship Id="1" Target="a.xml"/></r>',
        "xl/styles.xml": b'<s><cellXfs><xf/><xf numFmtId="9"/></cellXfs></s>',
        "xl/a.xml": b"<sheetData>%b</sheetData>" % body,
    }
    # That process turns these into refusals.
    with suppress(ExpatError, ValueError, LookupError, struct.error, MemoryError):
        if kind == b"o":
            survey_ods(body, survey)
        elif kind == b"b":
            survey_records(memoryview(body), survey)
        else:
            survey_xlsx(list(parts.items()), survey)
        assert sum(map(len, survey.marks.values())) <= MAX_CELLS
        assert all(row * column < 2_000_000 for at in survey.marks.values() for row, column in at)


def printed(data: bytes) -> None:
    """The layout code. A form feed ends a page and a NUL a file. ^ and ~ shift a line up."""
    files = [
        [PdfPage(list(_placed(page)), False) for page in file.split("\f")]
        for file in data.decode(errors="replace").split("\0")
    ]
    text, _ = documents.table_of_pages(files, "")
    check_table(text)
    reading = read(text, Options())
    if reading.grade == "proved":
        assert "\tClosing balance\t" in text, "it was proved with no closing balance"
        assert "\tOpening balance" in text, "it was proved with no opening balance"


def _placed(page: str) -> Iterator[PlacedWord]:
    baseline = 0.0
    for line in page.split("\n"):
        baseline += {"^": 0.3, "~": 0.6}.get(line[:1], 1.2)
        for word in re.finditer(r"[^\s^~]+", line):
            if word[0].isprintable():
                yield word[0], word.start() / 2, word.end() / 2, baseline, 1.0


def pasted(data: bytes) -> None:
    check_table(documents.read_pasted_page(data.decode(errors="replace"), ""))


READERS = [
    *(amount, rate, day, table),
    *(partial(statement, each) for each in (ofx, qif, swift, camt)),
    *(page, sheet, invoices, download, printed, pasted, archive, notice),
]


def one_input(data: bytes) -> None:
    if data:
        with suppress(Refusal):
            reader = READERS[data[0] % len(READERS)]
            if not sys.argv[2:] or getattr(reader, "__name__", "") in sys.argv[2:]:
                reader(data[1:])


if __name__ == "__main__":
    seconds = int(sys.argv[1]) if len(sys.argv) > 1 else 120
    corpus = Path(tempfile.gettempdir(), "daily-interest-fuzz")
    corpus.mkdir(exist_ok=True)
    samples = (f"\x03{path.read_text()}" for path in sorted(SAMPLES.glob("*/*.csv")))
    pages = [*PRINTED, "\0".join(PRINTED[:2]), "\f".join(PRINTED[:2])]
    layouts = (f"{reader}{each}" for reader in "\x0c\x0d" for each in pages)
    for number, seed in enumerate([*SEEDS, *samples, *layouts]):
        (corpus / f"seed-{number}").write_text(seed)
    options = [f"-max_total_time={seconds}", "-max_len=1000", f"-artifact_prefix={corpus}/"]
    atheris.Setup([sys.argv[0], str(corpus), *options], one_input)
    atheris.Fuzz()
