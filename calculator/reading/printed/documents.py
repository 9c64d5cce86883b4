"""PDFs, or the pasted text of a page, as a table. What cannot be read gets its own advice."""

import re
from collections.abc import Sequence

from calculator import limits, locales
from calculator.interest.posting import Event
from calculator.problems import Refusal
from calculator.reading.formats.pdf import PdfPage, read_pages
from calculator.reading.printed import table
from calculator.reading.printed.lines import lines_of_pages, lines_of_text
from calculator.reading.printed.reader import read_printed
from calculator.reading.printed.series import joined
from calculator.reading.printed.statement import PrintedStatement
from calculator.reading.symbols import currency_named, symbol_key
from calculator.reading.tables import vocabulary
from calculator.reading.tables.free_text import sentence_cells
from calculator.writing import writer_for

A_SCAN = (
    "is a scan or a photograph, whose figures cannot be read safely. Download the PDF itself from "
    "your lender’s website or app, or type its rows."
)
_NO_TABLE = (
    "has no table of dated transactions that could be found. Look on your lender’s website for a "
    "statement or a payment history, as a PDF or as CSV, or type the rows."
)
_RECOGNISED = (
    "The PDF’s text was recognised from a scan. Balances cannot confirm its dates, so compare "
    "them with the paper."
)
_FEWEST_WORDS_ON_A_PAGE = 12  # A scanner's own stamp has fewer.
_ENDS_IN_A_NUMBER = re.compile(r"[0-9]\s*$")
_LONGEST_PASTE = 200_000


def read_pdfs(contents: Sequence[bytes], locale: str, password: str) -> tuple[str, list[str]]:
    """The table, and notes on how several statements were joined."""
    return table_of_pages(read_pages(contents, password), locale)


def table_of_pages(files: Sequence[Sequence[PdfPage]], locale: str) -> tuple[str, list[str]]:
    statements = [
        _statements_in(pages, locale, f"PDF {at} of {len(files)}" if files[1:] else "This PDF")
        for at, pages in enumerate(files, 1)
    ]
    return _as_table(statements, locale)


def _statements_in(pages: Sequence[PdfPage], locale: str, name: str) -> list[PrintedStatement]:
    statements = read_printed(lines_of_pages(page.words for page in pages), locale)
    if not statements:
        pictures = sum(
            len(page.words) < _FEWEST_WORDS_ON_A_PAGE or page.is_recognised for page in pages
        )
        raise Refusal(f"{name} {A_SCAN if 2 * pictures > len(pages) else _NO_TABLE}")
    for each in statements if any(page.is_recognised for page in pages) else ():
        each.cautions.append(_RECOGNISED)
    return statements


def read_pasted_page(text: str, locale: str) -> str:
    """The table, if the text is a statement with a summary. Empty for bare rows or other text."""
    if len(text) > _LONGEST_PASTE or "\t" in text or text.count("\n") >= limits.MAX_PRINTED_LINES:
        return ""
    statements = read_printed(lines_of_text(text), locale)
    if any(map(_is_jotted, text.splitlines())) or any(map(_is_only_types, statements)):
        return ""
    if not any(each.entries and (each.is_reconciled or each.has_a_summary) for each in statements):
        return ""
    return _as_table([statements], locale)[0]


def _is_jotted(line: str) -> bool:
    """Whether a line is a note such as “3 May paid 200”, which no statement prints."""
    cells = sentence_cells(line, "", needs_a_year=False) if _ENDS_IN_A_NUMBER.search(line) else None
    return bool(
        cells
        and cells[1] not in ("", Event.RATE)
        and not cells[3]
        and cells[2][-3:-2] not in (".", ",")
    )


def _is_only_types(statement: PrintedStatement) -> bool:
    """Whether every row is a bare type and an amount. Then the types decide, as in any notes."""
    return all(
        vocabulary.entry_type(each.words) and each.balance is None and not each.parts
        for each in statement.entries
    )


def _as_table(files: Sequence[Sequence[PrintedStatement]], locale: str) -> tuple[str, list[str]]:
    symbol = symbol_key(files[0][0].symbol)
    currency = (symbol and currency_named(symbol)) or locales.DEFAULT_CURRENCY
    accounts, notes = joined(files, writer_for(locale, currency))
    return table.as_text(accounts), notes
