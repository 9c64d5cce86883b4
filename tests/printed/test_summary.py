"""What a statement's summary supplies, and which of its tables count."""

from datetime import date
from decimal import Decimal

import pytest

from calculator import api
from tests.asking import ask, errors, parsed, send
from tests.printed.statements import APRIL, CARD, LOAN, MARCH, SECTIONS, pdf, savings
from tests.reading.asking import movements, notes


def read(text, **fields):
    return api.read_statement(text.encode(), **fields)


def test_a_card_needs_nothing_typed_and_its_interest_may_be_only_in_the_summary():
    reply = ask("credit-card", pdf(CARD))
    assert movements(reply) == ["2024-12-16 100.00", "2024-12-26 200.00", "2025-01-05 -500.00"]
    assert (reply["results"]["interest"], reply["results"]["days"]) == ("32.80", "31")
    assert reply["reading"] == "proved"
    assert ask("check-statement", pdf(CARD))["results"]["verdict"] == "right"


def test_a_card_with_no_cycle_stated_asks_for_its_first_day():
    undated = CARD.replace("Opening/Closing Date   12/16/24 - ", "Statement Date   ")
    assert errors("credit-card", pdf(undated)).keys() == {"start"}


def test_interest_at_a_second_rate_is_a_doubt():
    file = read(CARD.replace("$0.00       $0.00", "$9.00       $0.31"))
    assert file.reading == "assumed"
    assert "cash or transfers" in " ".join(file.notes)


@pytest.mark.parametrize("titles", [("Deposits", "Withdrawals"), ("Part one", "Part two")])
def test_each_section_is_added_subtracted_or_left_out(titles):
    file = read(SECTIONS.format(closing="602.50", first=titles[0], second=titles[1], rent="210.00"))
    assert [(each.type, str(each.amount)) for each in file.entries] == [
        *(("advance", "300.00"), ("advance", "45.00")),
        *(("payment", "210.00"), ("payment", "20.00"), ("payment", "12.50")),
    ]
    assert (file.reading, file.end) == ("proved", date(2025, 3, 31))


def test_sections_that_cancel_out_and_have_no_telling_titles_are_a_doubt():
    file = read(SECTIONS.format(closing="467.50", first="One", second="Two", rent="345.00"))
    assert file.reading == "assumed"
    assert "more than one reading" in " ".join(file.notes)


def test_a_section_that_is_left_out_for_no_reason_is_a_doubt():
    file = read(SECTIONS.format(closing="812.50", first="Deposits", second="Two", rent="210.00"))
    assert file.reading == "assumed"
    assert "03/17 Rent 210.00" in " ".join(file.notes)


@pytest.mark.parametrize(
    ("summary", "reading", "start"),
    [
        ("Amount financed $10,000.00\nNote date 01/15/2025\nYou owe $9,000.00", "proved", 15),
        ("Amount financed $10,000.00\nNote date 01/15/2025", "assumed", 15),
        ("Amount financed $25,000.00\nNote date 01/15/2021\nYou owe $9,000.00", "assumed", None),
        (
            "Previous balance 10,000.00\nInterest paid to 01/15/2025\nNew balance 9,000.00",
            "proved",
            15,
        ),
        ("Previous balance 10,000.00\nNew balance 8,500.00", "assumed", None),
    ],
)
def test_a_running_balance_is_not_enough_without_both_ends(summary, reading, start):
    file = api.read_statement(pdf(LOAN.format(summary=summary)))
    assert (file.reading, file.opening_balance) == (reading, 10_000)
    assert file.start == (start and date(2025, 1, start))


@pytest.mark.parametrize(
    ("said", "rate"),
    [
        ("Interest rate 7.3%     APR 8.1%", "0.073"),
        ("APR 7.3%\nOur standard variable rate 8.24%", "0.073"),
        ("Late charge 5%     Fixed rate until 30 June 2030   7.30%", "0.073"),
        ("Note rate   7.3%\nRefinance today and get a lower interest rate of only 4.9%.", "0.073"),
        ("Interest rate 7.3%\nInterest rate 6.1%", None),
        ("Annual percentage yield earned 7.55%", None),
    ],
)
def test_the_accounts_rate_is_told_from_other_percentages(said, rate):
    file = api.read_statement(pdf(LOAN.format(summary=said)))
    assert file.annual_rate == (rate and Decimal(rate))


@pytest.mark.parametrize(
    "notice",
    [
        "Interest rate 8.00%\nYour rate changed from 7.30% to 8.00% with effect from 03/01/2025.",
        "From         Rate\n01/01/2024   7.30%\n03/01/2025   8.00%\n09/01/2025   9.00%",
    ],
)
def test_a_change_of_rate_becomes_an_entry(notice):
    file = api.read_statement(pdf(LOAN.format(summary=notice)))
    changes = [(each.date, each.amount) for each in file.entries if each.type == "rate"]
    assert (file.annual_rate, changes) == (Decimal("0.073"), [(date(2025, 3, 1), Decimal("0.08"))])


def test_an_aer_is_supplied_as_one_and_goes_into_the_link():
    content = pdf(savings(MARCH, rate="7.55% AER"))
    reply = ask("check-statement", content)
    assert (reply["inputs"]["rate"], reply["inputs"]["rate_is"]) == ("0.0755", "apy")
    page = parsed(send("check-statement", {}, "html", content).content)
    assert "rate_is=apy" in page.select_one("#workspace")["data-address"]


def test_a_typed_rate_overrules_the_statements_and_is_told_so():
    reply = ask("ledger", pdf(savings(MARCH)), rate="3.65%")
    assert reply["inputs"]["rate"] == "0.0365"
    assert "The statement gives a rate of 7.30%" in notes(reply)


def test_a_kind_of_account_that_the_statement_contradicts_is_a_doubt():
    reply = ask("credit-card", pdf(savings(MARCH)), principal="10000")
    assert reply["reading"] == "assumed"
    assert "statement of a savings or current account" in notes(reply)


def test_dates_that_read_both_ways_are_not_guessed():
    text = LOAN.format(summary="").replace("02/14", "02/04").replace("03/16", "03/06")
    assert "day or the month first" in errors("check-statement", pdf(text))["entries"]
    assert api.read_statement(pdf(text), locale="en-GB").entries[0].date == date(2025, 4, 2)


def test_a_program_gets_the_first_of_several_accounts_as_an_assumption():
    other = savings(APRIL, start=MARCH["start"], end=MARCH["end"]).replace(" Apr ", " Mar ")
    both = pdf(savings(MARCH), other)
    first = api.read_statement(both)
    assert (first.opening_balance, first.reading) == (10_000, "assumed")
    second = api.read_statement(both, account="2: Example Savings Account, 11,132.00")
    assert (second.annual_rate, second.reading) == (Decimal("0.146"), "proved")


def test_jotted_notes_are_not_taken_for_a_statement():
    jotted = "Opening balance 100.00\n1 March 2025 lent 500.00\n2 April 2025 paid 50.00"
    file = read(jotted)
    assert [each.type for each in file.entries] == ["advance", "payment"]


def test_columns_under_unknown_headings_are_known_by_their_arithmetic():
    text = LOAN.format(summary="Opening balance  10,000.00\nClosing balance  9,000.00")
    text = text.replace("Principal    Interest      Balance", "    Jedan         Dva          Tri")
    file = api.read_statement(pdf(text))
    assert ([each.interest for each in file.entries], file.reading) == ([60, 57], "proved")


def test_a_stray_number_does_not_decide_the_order_of_dates():
    text = savings(MARCH, start="01/03/2025", end="31/03/2025").replace("15 Mar", "04/03 ")
    text = text.replace("31 Mar", "31/03 ").replace("\nOpening", "7/22 High St    40.00\nOpening")
    assert api.read_statement(pdf(text)).entries[0].date == date(2025, 3, 4)


@pytest.mark.parametrize(
    "said",
    [
        "Debit interest rate  17.95%",
        "Backup withholding rate  24%",
        "Non-sterling transaction rate  2.99%",
        "Ask us about auto loans with rates from 5.99% APR.",
        "Standard interest rate  3.30%\nBonus interest rate  4.00%",
        "Interest rate as at 5 April 2025  6.80%",
        "From 20 March 2025 the interest rate on new Fixed Saver accounts is 4.10%.",
    ],
)
def test_savings_take_no_rate_that_is_not_surely_theirs(said):
    file = api.read_statement(
        pdf(savings(MARCH).replace("      Interest rate   7.30%", f"\n{said}"))
    )
    assert (file.annual_rate, len(file.entries)) == (None, 2)


def test_the_lenders_standard_rate_counts_once_a_fixed_rate_has_run_out():
    standard = "\nStandard variable rate from 03/01/2025  9.00%"
    for until, changes in (("02/28/2025", 1), ("02/28/2030", 0)):
        file = api.read_statement(
            pdf(LOAN.format(summary=f"Fixed rate until {until}  7.30%{standard}"))
        )
        assert sum(each.type == "rate" for each in file.entries) == changes


@pytest.mark.parametrize(("rate", "reading"), [("7.30%", "proved"), ("9.00%", "assumed")])
def test_a_current_rate_is_doubted_if_their_interest_was_at_another(rate, reading):
    summary = f"Opening balance  10,000.00\nClosing balance  9,000.00\nCurrent rate  {rate}"
    assert api.read_statement(pdf(LOAN.format(summary=summary))).reading == reading


@pytest.mark.parametrize(("day", "checked"), [("01/15/2025", "2"), ("02/01/2025", "1")])
def test_a_loans_first_interest_is_checked_only_if_it_runs_from_the_periods_start(day, checked):
    summary = f"Period {day} to 03/31/2025\nPrevious balance  10,000.00\nNew balance  9,000.00"
    results = ask("check-statement", pdf(LOAN.format(summary=summary)), rate="7.3%")["results"]
    assert (results["verdict"], results["checked"]) == ("right", checked)


def test_a_lone_figure_that_is_for_a_longer_period_has_its_start_asked_for():
    quarterly = savings(MARCH).replace("  65.40", " 183.40").replace("11,065.40", "11,183.40")
    assert errors("check-statement", pdf(quarterly)).keys() == {"start"}


def test_rows_with_no_year_come_before_the_statements_date():
    text = savings(MARCH).replace("period 1 March 2025 to 31 March 2025", "date 10 March 2026")
    text = text.replace("31 Mar", "31 Dec")
    assert api.read_statement(pdf(text)).entries[0].date == date(2025, 3, 15)


def test_a_currency_in_a_description_is_not_the_accounts():
    text = savings(MARCH).replace("Transfer       ", "EUR 900.00 sold")
    assert api.read_statement(pdf(text)).currency is None


@pytest.mark.parametrize(
    ("rows", "last"),
    [
        ("15 Jan 2025 paid 500.00\nBalance 4,500.00\n15 Mar 2025 paid 300", "payment"),
        ("2025-01-15 payment 525.00\n2025-01-20 fee 25.00\nEnding balance 4,500.00", "fee"),
    ],
)
def test_notes_that_happen_to_reconcile_are_still_notes(rows, last):
    entries = read(f"Starting balance 5,000.00\n{rows}").entries
    assert (len(entries), entries[-1].type) == (2, last)


def test_a_column_of_rates_gives_the_rate_at_the_start_and_its_changes():
    file = api.read_statement(
        pdf("""
Date          Description            Rate      Amount      Balance
01/15/2025    Opening balance      7.3000                10,000.00
02/14/2025    Payment                         -500.00     9,500.00
02/20/2025    Rate change          7.5500
02/28/2025    Closing balance                             9,500.00
""")
    )
    assert (file.annual_rate, file.entries[-1].amount) == (Decimal("0.073"), Decimal("0.0755"))
