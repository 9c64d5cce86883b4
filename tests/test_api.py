import doctest
import os
import pickle
import subprocess
import sys
from datetime import date, timedelta
from decimal import Decimal, localcontext
from pathlib import Path

import pytest

from calculator import api
from calculator.rates import catalogue
from tests.asking import download

START = date(2025, 1, 1)


def test_the_documented_examples_hold():
    outcome = doctest.testfile(str(Path(__file__).parents[1] / "docs/python-api.md"), False)
    assert outcome.attempted > 3
    assert not outcome.failed


def test_it_does_not_load_django():
    script = "import sys, calculator.api; sys.exit('django' in sys.modules)"
    environment = {"PATH": os.environ["PATH"]}
    assert subprocess.run([sys.executable, "-c", script], env=environment).returncode == 0


def test_the_callers_decimal_context_does_not_matter():
    with localcontext(prec=3):
        owed = api.payoff(123456, Decimal("0.1"), date(2025, 1, 1), date(2026, 1, 1))
    assert owed.payoff == Decimal("135801.60")


def test_floats_are_refused():
    with pytest.raises(TypeError):
        api.simple_interest(1000, 0.05, days=30)


@pytest.mark.parametrize(
    "arguments",
    [{}, {"days": 0}, {"days": 1, "basis": "act-act"}, {"days": 1, "basis": "x"}, {"days": 10**6}],
)
def test_what_cannot_be_calculated_is_refused(arguments):
    with pytest.raises(api.Refusal):
        api.simple_interest(1000, Decimal("0.05"), **arguments)


def test_two_equal_repeating_payments_are_two_entries():
    """Each stops on its own at payoff, so one goes on to clear the later advance."""
    monthly = (date(2025, 2, 1), "payment", 300, "monthly")
    entries = [monthly, monthly, (date(2025, 3, 15), "advance", 2000)]
    owed = api.payoff(1000, Decimal("0.05"), date(2025, 1, 1), date(2026, 1, 1), entries)
    assert owed.payoff == 0


def test_part_of_a_day_is_reported():
    result = api.simple_interest(36500, Decimal("0.1"), days=Decimal("30.5"))
    assert (result.days, result.interest) == (Decimal("30.5"), 305)


def test_two_equal_payments_on_a_claim_are_both_counted():
    payment = (date(2025, 1, 11), "payment", 100)
    owed = api.claim(
        annual_rate=0, principal=1000, start=START, end=date(2025, 2, 1), entries=[payment, payment]
    )
    assert (owed.paid, owed.total) == (200, 800)


def test_the_released_functions_still_take_what_the_site_does_not():
    assert api.simple_interest(0, 0, days=30).interest == 0
    assert api.simple_interest(1000, Decimal("0.05"), start=START, end=START).days == 0
    forever = (date(2025, 2, 1), "payment", Decimal("100.001"), "monthly", date.max)
    owed = api.payoff(Decimal("1000.004"), 0, START, date(2025, 3, 1), [forever], places=2)
    assert owed.payoff == 800
    assert api.payoff(
        1000, Decimal("0.0365"), START, date(2025, 1, 2), places=4
    ).per_diem == Decimal("0.1000")


def test_a_result_is_a_plain_value():
    owed = api.payoff(36500, Decimal("0.1"), START, date(2025, 1, 21))
    assert owed == api.Payoff(200, 0, 36500, 200, 0, 36700, 10)
    assert pickle.loads(pickle.dumps(owed)).rows == owed.rows
    assert [row["type"] for row in owed.rows] == ["opening", "end"]


def test_a_refusal_names_its_field_and_its_entry():
    entries = [(START, "fee", 5), (START, "gift", 5)]
    with pytest.raises(api.Refusal, match="Entry 2") as refused:
        api.payoff(1000, 0, START, date(2025, 2, 1), entries)
    assert (refused.value.field, refused.value.row) == ("entries", 2)


@pytest.mark.parametrize("unknown", [{"rate": 1}, {"compounding": "daily"}])
def test_an_argument_of_another_calculator_is_not_ignored(unknown):
    with pytest.raises(TypeError):
        api.loan_schedule(1200, 0, START, 12, **unknown)


def test_a_claim_can_use_an_operators_tables(tmp_path):
    known = catalogue.load()["uk-bank-rate"].known_through
    first, last = known + timedelta(1), known + timedelta(10)
    (tmp_path / "uk-bank-rate.csv").write_text(f"date,IUDBEDR\n{first},1\n{last},1\n")
    debt = {"law": "uk-base", "principal": 36500, "start": known, "end": last}
    assert api.claim(**debt).estimated_from == first
    owed = api.claim(**debt, rates_dir=tmp_path)
    assert (owed.interest, owed.estimated_from) == (10, None)
    with pytest.raises(api.Refusal, match="not a folder"):
        api.claim(**debt, rates_dir=tmp_path / "misspelt")


HISTORY = b"""Date,Description,Amount,Balance
01/03/2025,Opening balance,,1000.00
05/03/2025,Drawdown,250.00,1250.00
20/03/2025,Repayment,-100.00,1150.00
"""


def test_a_statement_gives_its_entries_and_what_its_balances_say():
    read = api.read_statement(HISTORY)
    assert [entry[:3] for entry in read.entries] == [
        (date(2025, 3, 5), "advance", 250),
        (date(2025, 3, 20), "payment", 100),
    ]
    assert (read.opening_balance, read.closing_balance, read.agrees) == (1000, 1150, True)
    assert (read.start, read.end) == (date(2025, 3, 1), date(2025, 3, 20))


def test_a_statement_that_needs_an_answer_is_refused_until_it_has_one():
    content = "date,amount\n03/04/2025,£5.00\n".encode()
    with pytest.raises(api.Refusal, match="03/04/2025") as refused:
        api.read_statement(content)
    assert refused.value.row == 2
    read = api.read_statement(content, date_order="dmy", flip=True)
    assert read.entries[0][:3] == (date(2025, 4, 3), "payment", 5)
    assert (read.currency, read.agrees, read.opening_balance) == ("GBP", None, None)


def test_a_list_of_invoices_and_an_export_are_read_too():
    invoices = b"Invoice,Due date,Total\nINV-1,2025-01-31,100.00\n"
    (debt,) = api.read_statement(invoices, situation="invoice").entries
    assert (debt.type, debt.amount, debt.note) == ("debt", 100, "INV-1")
    ledger = {"principal": "9", "rate": "5%", "start": "2025-01-01", "end": "2025-02-01"}
    exported = download("ledger", "csv", **ledger, entries="2025-01-09,fee,2.00")
    assert api.read_statement(exported).entries == (api.DatedEntry(date(2025, 1, 9), "fee", 2),)
    assert "principal=9" in api.read_statement(exported).notes[0]


@pytest.mark.parametrize("content", [b"", b"\x89PNG", b"no entries here", b"\xff\xfe\x00"])
def test_what_is_not_a_statement_is_refused(content):
    with pytest.raises(api.Refusal):
        api.read_statement(content)


def test_a_file_that_begins_part_way_through_a_figure_gives_no_start():
    """12% on 3,650 is 1.20 a day. The first figure is for 31 days, but only 6 are in the file."""
    read = api.read_statement(
        b"Date,Description,Amount,Balance\n2025-01-25,Opening balance,,3650.00\n"
        b"2025-01-31,Interest charged,37.20,3687.20\n2025-02-28,Interest charged,33.94,3721.14\n"
    )
    assert read.start is None
    check = api.check_statement(read.opening_balance, Decimal("0.12"), read.start, read.entries)
    assert (check.verdict, check.checked) == ("right", 1)


def test_a_cards_entry_may_be_called_a_purchase():
    entries = [(START, "purchase", 200)]
    assert api.card_cycle(1000, 0, START, date(2025, 1, 31), entries).closing_balance == 1200


def test_a_purchase_that_posts_in_a_cards_cycle_counts_from_its_first_day():
    content = (
        b"Transaction date,Posting date,Description,Amount\n2024-12-30,2025-01-02,Shop,50.00\n"
    )
    assert api.read_statement(content, situation="card", start=START).entries[0].date == START


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        ({"principal": True}, "principal"),
        ({"rate": 1}, "annual_rate"),
        ({"annual_rate": 0.05}, r'Decimal\("0.05"\) for 5%'),
        ({"compound": "daily"}, "keywords are basis, compound_on, compounding"),
        ({"tiers": {5000: 1}}, "tiers"),
        ({"entries": (START, "payment", 1)}, "Entry 1"),
        ({"entries": [("2025-01-01", "payment", 1)]}, "Entry 1"),
        ({"entries": [(START, "payment", 1, "", "monthly", START)]}, "Entry 1"),
    ],
)
def test_a_type_error_names_what_is_at_fault(arguments, named):
    with pytest.raises(TypeError, match=named):
        api.payoff(**{"principal": 1, "annual_rate": 0, "start": START, "end": START} | arguments)


@pytest.mark.parametrize(
    ("content", "options", "words"),
    [
        ("Invoice,Invoice date,Amount\nA1,2025-01-01,5.00", {"situation": "invoice"}, "not be due"),
        ("2025-01-01,payment,100.00,monthly", {}, "counted once"),
        ("2025-01-01,payment,£100.00", {"currency": "USD"}, "Nothing was converted"),
    ],
)
def test_the_sites_doubts_about_a_file_are_among_the_notes(content, options, words):
    assert words in " ".join(api.read_statement(content.encode(), **options).notes)


def test_an_account_that_the_file_does_not_have_is_refused():
    with pytest.raises(api.Refusal, match="one account"):
        api.read_statement(HISTORY, account="Savings")
