"""One account, printed in varied layouts, reads back the same. A spoilt one is never trusted."""

from decimal import Decimal
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculator import api
from calculator.reading.printed import table
from calculator.reading.printed.lines import lines_of_pages
from calculator.reading.printed.reader import read_printed
from tests.asking import ask
from tests.printed.lender import RATE, TABLES, Layout, loan, printed
from tests.printed.pages import as_pasted, as_pdf, as_words

SEEDS = st.integers(0, 10**9)


def chosen(seed):
    chance = Random(seed)
    months = chance.choice((2, 3, 7, 12, 20))
    layout = Layout.chosen(chance, months)
    return loan(chance, months, is_split=layout.is_split), layout, chance


def read(pages):
    """From the words on, since starting a process for each example would be slow."""
    statements = read_printed(lines_of_pages(as_words(pages)), "")
    return api.read_statement(table.as_text(statements).encode())


def assert_is_read_back(file, account):
    signs = {"payment": -1, "interest": 1}
    found = [
        (each.date, signs[each.type] * each.amount, each.interest or 0) for each in file.entries
    ]
    assert sorted(found) == sorted((row.day, row.amount, row.interest) for row in account.rows)
    assert (file.opening_balance, file.closing_balance) == (account.opening, account.closing)
    assert (file.end, file.annual_rate, file.reading) == (account.end, RATE / 100, "proved")


@given(SEEDS)
def test_an_account_reads_back_from_any_layout(seed):
    account, layout, _ = chosen(seed)
    assert_is_read_back(read(printed(account, layout)), account)


@given(SEEDS)
def test_an_account_reads_back_from_its_pasted_text(seed):
    account, layout, _ = chosen(seed)
    layout.is_stacked, layout.summary = False, layout.summary.replace("boxes", "beside")
    pasted = as_pasted(printed(account, layout))
    assert_is_read_back(api.read_statement(pasted.encode()), account)


@given(SEEDS)
def test_a_statement_with_a_row_lost_or_altered_is_assumed(seed):
    account, layout, chance = chosen(seed)
    rows, at = list(account.rows), chance.randrange(len(account.rows))
    if chance.random() < 0.5:
        rows[at] = rows[at]._replace(amount=rows[at].amount + Decimal("0.09"))
        pages = printed(account._replace(rows=rows), layout)
    else:
        pages, day = printed(account, layout), rows[at].day.strftime(layout.dates)
        page, y = next((page, each.y) for page in pages for each in page if each.text == day)
        page[:] = [each for each in page if each.y != y]
    assert read(pages).reading == "assumed"


@pytest.mark.parametrize(("number", "kind"), list(enumerate(TABLES)))
def test_a_pdf_is_checked_with_nothing_typed_whichever_way_up(number, kind):
    layout = Layout(kind, rows_a_page=5, wraps=True)
    account = loan(Random(number), 8, is_split=layout.is_split)
    reply = ask("check-statement", as_pdf(printed(account, layout), turn=90 * number))
    assert (reply["reading"], reply["results"]["verdict"]) == ("proved", "right")
    assert Decimal(reply["inputs"]["principal"]) == account.opening
    assert Decimal(reply["inputs"]["rate"]) == RATE / 100
