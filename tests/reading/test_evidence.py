"""Columns and direction, found from what the cells hold."""

import pytest

from tests.asking import ask, errors
from tests.reading.asking import CYCLE, YEAR, amounts, movements, notes, their_interest, upload

SAVINGS = (
    "Date,Details,Money out,Money in,Balance\n"
    "2025-02-03,Wages,,900.00,1900.00\n"
    "2025-02-28,Interest paid,,4.10,1904.10\n"
    "2025-03-14,Rent,650.00,,1254.10\n"
)
TWO_ACCOUNTS = (
    "Pot,Date,Amount,Balance\nHouse,2025-02-03,10.00,110.00\nCar,2025-02-04,-5.00,45.00\n"
    "House,2025-03-03,20.00,130.00\nCar,2025-03-04,-7.00,38.00\n"
)


@pytest.mark.parametrize(
    "text",
    [
        SAVINGS,
        "Päivä;Mikä;Tili A;Tili B;Jäljellä\n"
        "14.3.2025;x;650,00;;1250,00\n3.2.2025;y;;900,00;1900,00",
        "02/03/2025,7001,900.00,1900.00\n03/14/2025,7002,-650.00,1250.00",
        "Date,Amount,Balance\n2025-02-03,-900.00,-1900.00\n2025-03-14,650.00,-1250.00",
        "Date,Debit,Credit,Balance\n2025-02-03,900,,1900.00 Dr\n2025-03-14,,650,1250.00 Dr",
        "Start,Date,Sum,End\n1000.00,2025-02-03,900.00,1900.00\n1900.00,2025-03-14,-650.00,1250.00",
        "Opening balance,1000.00\nClosing balance,1250.00\nDate,Debit,Credit\n"
        "2025-02-03,,900.00\n2025-03-14,650.00,",
        "Date,Amount,Fee,Balance\n2025-02-03,900.00,0,1900.00\n2025-03-14,-640.00,10.00,1250.00",
    ],
)
def test_entries_move_the_way_the_balance_does(text):
    reply = ask("ledger", text.encode(), rate="6%")
    assert movements(reply) == ["2025-02-03 900.00", "2025-03-14 -650.00"]
    assert reply["inputs"]["principal"] == "1000"
    assert "agree with the file’s own balance." in notes(reply)
    assert "may be missing" not in notes(reply)


def test_a_file_with_balances_needs_only_a_rate():
    reply = ask("ledger", SAVINGS.encode(), rate="3.65%")
    assert (reply["inputs"]["start"], reply["inputs"]["end"]) == ("2025-02-03", "2025-03-14")
    assert reply["results"]["interest"] == "7.41"  # 39 days at 0.19.
    assert "All 3 rows agree" in notes(reply)


def test_what_is_typed_overrules_the_file():
    reply = upload(SAVINGS)
    assert (reply["inputs"]["principal"], reply["inputs"]["end"]) == ("10000", "2025-12-31")
    assert "By the file, the balance at the start was $1,000.00" in notes(reply)


def test_a_card_takes_its_opening_balance_from_the_first_day_of_its_cycle():
    text = "Date,Amount,Balance\n2025-02-20,50.00,150.00\n2025-03-04,20.00,170.00"
    reply = upload(text, "credit-card", principal="")
    assert (reply["inputs"]["principal"], amounts(reply)) == ("150", ["20.00"])


def test_a_missing_row_is_named():
    text = (
        "Date,Amount,Balance\n2025-03-01,-5,95\n2025-03-02,-6,89\n2025-03-04,-6,70\n2025-03-05,9,79"
    )
    said = notes(upload(text))
    assert "3 of 4 rows agree" in said
    assert "(line 4) the balance moves by -$19.00 and the rows by -$6.00, so $13.00" in said


def test_a_first_row_that_nothing_explains_is_admitted_to_be_a_guess():
    text = "Date,Amount,Balance\n2025-03-01,30,470\n2025-03-02,20,490\n2025-03-03,5,485"
    assert "which way the amount on line 2 goes" in notes(upload(text))
    settled = upload(text, principal="500")
    assert amounts(settled) == ["-30.00", "20.00", "-5.00"]
    assert "which way" not in notes(settled)


@pytest.mark.parametrize(
    ("flip", "expected"), [("off", "-900.00"), ("no", "-900.00"), ("on", "900.00")]
)
def test_flip_overrules_the_balance(flip, expected):
    reply = upload(SAVINGS, flip=flip)
    assert amounts(reply)[0] == expected
    assert ("do not agree" in notes(reply)) == (flip != "on")


def test_a_statement_that_dates_and_totals_each_day_once():
    text = (
        "Date,Description,Paid out,Paid in,Balance\n1 Mar 2025,Balance brought forward,,,1000.00\n"
        "14 Mar 2025,Grocer,54.20,,\n,REF 12345,,,\n,Chemist,5.80,,940.00\n"
        "15 Mar 2025,Wages,,100.00,\n,Cafe,4.00,,1036.00\n"
        "31 Mar 2025,Balance carried forward,,,1036.00\nPage 1 of 1"
    )
    reply = ask("ledger", text.encode(), rate="6%")
    assert amounts(reply) == ["-5.80", "-54.20", "-4.00", "100.00"]
    assert (reply["inputs"]["start"], reply["inputs"]["end"]) == ("2025-03-01", "2025-03-31")


@pytest.mark.parametrize(
    "text",
    [
        "Date,Details,Amount,\n2025-03-05,Shop,20.00,\n2025-03-08,Transfer,200.00,Cr",
        "Date,Details,Amount,D/C\n2025-03-05,Shop,20.00,D\n2025-03-08,Transfer,200.00,C",
        "Date,Details,Amount\n2025-03-05,Shop,20.00\n2025-03-08,Transfer,200.00 CR",
        "Date,Details,Amount\n2025-03-05,Shop,-20.00\n2025-03-08,PAYMENT - THANK YOU,200.00",
        "2025-03-05,40217,20.00,Shop\n2025-03-08,88103,-200.00,Autopay",
        "Date,Details,Debit,Credit\n2025-03-05,Shop,20.00,\n2025-03-08,Shop refund,-200.00,",
        "Date,Details,Debit,Credit\n2025-03-05,Returned payment,,-20.00\n2025-03-08,Pay,,200.00",
        "Date,Type,Amount\n2025-03-05,Annual Fee,20.00\n2025-03-08,Online payment,200.00",
        "Date,Details,Amount,Status\n2025-03-05,a,20.00,Posted\n2025-03-06,b,9.00,Declined\n"
        "2025-03-08,Autopay,-200.00,Posted\n2025-03-30,PENDING: c,7.00,",
        "Mar 5 lunch $20\nMar 8 payment $200",
    ],
)
def test_a_cards_purchases_raise_its_balance(text):
    assert movements(upload(text, "credit-card")) == ["2025-03-05 20.00", "2025-03-08 -200.00"]


def test_a_purchase_posted_in_the_cycle_counts_from_its_first_day():
    text = (
        "Transaction Date,Post Date,Amount\n2025-02-20,2025-02-21,1.00\n2025-02-28,2025-03-02,5.00"
    )
    reply = upload(text, "credit-card")
    assert movements(reply) == ["2025-03-01 5.00"]
    assert "dated before the cycle but posted in it" in notes(reply)


@pytest.mark.parametrize(
    ("note", "amount", "is_theirs"),
    [
        ("INTEREST CHARGE ON PURCHASES", "9.00", True),
        ("Int.Pd:01-01-2025 to 31-03-2025", "9.00", True),
        ("Sollzinsen", "-9.00", True),
        ("Interest payment", "9.00", True),
        ("Interest payment", "-9.00", False),  # The borrower's.
        ("Pinterest ads", "9.00", False),
        ("Interest free sofa", "9.00", False),
    ],
)
def test_their_own_interest_is_not_counted_again(note, amount, is_theirs):
    reply = upload(f"Date,Description,Amount\n2025-03-01,a,-1.00\n2025-03-31,{note},{amount}")
    assert their_interest(reply) == ["2025-03-31 9.00"] * is_theirs
    assert len(movements(reply)) == 2 - is_theirs


@pytest.mark.parametrize(
    "text",
    [
        "2025-03-31,fee,9.00,Interest charged",
        "2025-03-31,9.00,Interest charged",
        "2025-03-31,9.00,Interest",
        "2025-03-31,9.00,Withdrawal",
        "Date,Type,Amount,Note\n2025-03-31,Charge,9,Interest charged",
        "2025-03-31,advance,9.00,Pending\n" + "2025-04-01,fee,0.00,Closing balance\n" * 300,
    ],
)
def test_a_links_entry_is_never_retyped_by_its_note(text):
    assert movements(ask("ledger", **YEAR, entries=text)) == ["2025-03-31 9.00"]


def test_a_links_last_line_that_says_total_is_passed_over():
    text = "2025-03-01,-4.00,Rent\n2025-03-02,-5.00,Fuel\n2025-03-31,-9.00,Total"
    assert amounts(ask("ledger", **YEAR, entries=text)) == ["-4.00", "-5.00"]


def test_summary_rows_are_passed_over_but_shops_with_such_names_are_not():
    text = (
        "Date,Details,Amount\n2025-03-01,Opening balance,10000.00\n2025-03-02,NEW BALANCE,-90.00\n"
        "2025-03-03,TOTAL,-40.00\n2025-03-04,Wages,500.00\n2025-03-31,Debit turnover,-130.00\n"
        "2025-03-31,Balance at end of period,10370.00\n\nOverdraft limit,,500.00"
    )
    reply = upload(text)
    assert amounts(reply) == ["-90.00", "-40.00", "500.00"]
    assert "All 3 rows agree" in notes(reply)


def test_a_total_in_unknown_words_is_pointed_out():
    text = "Date,Amount\n2025-03-01,-1.25\n2025-03-02,-2.50\n2025-03-03,-4.00\n2025-03-31,-7.75"
    assert "perhaps only a balance or a total: line 5" in notes(upload(text))


def test_a_pending_invoice_is_still_owed():
    text = "Date,Invoice,Amount,Status\n2025-03-01,1001,500.00,Pending"
    assert amounts(upload(text, principal="")) == ["500.00"]


@pytest.mark.parametrize(
    "text",
    ["Datum;Text;Betrag\n14.03.2025;Rate;25,00", "14.03.2025;Rate;350,00\n14.04.2025;Rate;350,00"],
)
def test_a_german_rate_is_an_instalment(text):
    assert upload(text)["rows"][1]["type"] == "payment"


def test_lines_typed_as_notes():
    text = (
        "1 March 2025 lent $1,000 for the car\nPaid $500 on April 1, 2025\n"
        "15 May 2025 - repaid 200\n2025-06-01 late fee 25\nJuly 4th, 2025: loan payment $ 75.50"
    )
    reply = ask("ledger", **YEAR, entries=text)
    assert amounts(reply) == ["1000.00", "-500.00", "-200.00", "25.00", "-75.50"]
    assert (
        "Line 6: there is no type"
        in errors("ledger", **YEAR, entries=f"{text}\n2025-08-01 $5")["entries"]
    )


@pytest.mark.parametrize("text", ["2025-03-01,1,250.50", "2025-03-01,250,50\n2025-04-01,300,00"])
def test_an_amount_split_by_its_comma_is_not_taken_for_two_columns(text):
    assert "split by its comma" in errors("ledger", text.encode(), **YEAR)["entries"]


def test_two_columns_that_fit_equally_get_a_question():
    text = b"2025-03-01,Shop,12.50,10.40\n2025-03-09,Shop,31.00,25.80"
    assert list(errors("ledger", text, **YEAR)) == ["amount_column"]
    assert amounts(upload(text, amount_column="4")) == ["10.40", "25.80"]


def test_accounts_are_told_apart_by_their_balances():
    assert "“Car”, “House”" in errors("ledger", TWO_ACCOUNTS.encode(), **YEAR)["account"]
    reply = ask("ledger", TWO_ACCOUNTS.encode(), rate="6%", account="Car")
    assert (amounts(reply), reply["inputs"]["principal"]) == (["-5.00", "-7.00"], "50")
    assert len(amounts(upload(TWO_ACCOUNTS, account="all"))) == 4


def test_currencies_are_never_added_together():
    text = "Date,Amount,Currency\n2025-03-01,-5.00,EUR\n2025-03-02,-6.00,GBP"
    assert "currencies" in errors("ledger", text.encode(), **YEAR, account="all")["account"]
    assert upload(text, account="GBP")["inputs"]["currency"] == "GBP"


def test_a_second_cardholder_or_a_purchase_abroad_is_no_second_account():
    text = (
        "Date,Account #,Amount,Original Amount,Currency\n"
        "2025-03-01,-01112,5.00,4.60,EUR\n2025-03-02,-01120,6.00,4.80,GBP"
    )
    reply = ask("credit-card", text.encode(), **CYCLE)
    assert (amounts(reply), reply["inputs"]["currency"]) == (["5.00", "6.00"], "USD")
    assert "not used" not in notes(reply)


def test_a_marker_that_first_appears_far_down_is_not_missed():
    text = "2025-03-05,Shop,1.00\n" * 600 + "2025-03-08,Transfer,200.00,CR"
    assert amounts(upload(text, "credit-card"))[-1] == "-200.00"


def test_a_receipt_number_after_a_type_is_not_the_amount():
    text = "2025-03-05,Payment,1041,250.00\n2025-04-05,Payment,2377,260.00"
    assert amounts(upload(text)) == ["-250.00", "-260.00"]


@pytest.mark.parametrize(
    "text",
    [
        "Date,Payment,Extra payment\n2025-03-15,350,\n2025-04-15,350,1000\n2025-05-02,,20",
        "Datum;Rate;Sondertilgung\n15.03.2025;350;\n15.04.2025;350;1.000,00\n02.05.2025;;20",
    ],
)
def test_an_extra_payment_beside_the_usual_one(text):
    assert amounts(upload(text)) == ["-350.00", "-1350.00", "-20.00"]


@pytest.mark.parametrize(
    "line",
    [
        "2025-03-01,Bal b/fwd,10000.00,",
        "2025-03-01,ANCIEN SOLDE CREDITEUR,10000.00,",
        "2025-03-30,Minimum payment due,40.00,",
        "2025-03-30,Taxi,-9.00,Refusé",
        "2025-03-30,Rent,-9.00,Returned",
        "2025-03-30,April interest,9.00,",
        "\nOpening,Count,Debits\n10000.00,2,184.20",
    ],
)
def test_rows_that_move_nothing(line):
    text = f"Date,Details,Amount,Status\n2025-03-02,a,-5.00,Posted\n{line}"
    assert amounts(upload(text)) == ["-5.00"]


def test_a_row_with_only_a_balance_opens_the_table():
    text = b"Date,Payment,Balance\n2025-03-01,,900\n2025-03-15,300,600\n2025-06-15,,600"
    inputs = ask("ledger", text, rate="6%")["inputs"]
    assert (inputs["principal"], inputs["start"]) == ("900", "2025-03-01")


def test_a_row_after_the_last_balance_is_not_said_to_agree():
    text = "Date,Amount,Balance\n2025-03-01,-5,95\n2025-03-02,-6,89\n2025-03-04,-6,"
    said = notes(upload(text))
    assert "2 of 3 rows agree" in said
    assert "no balance beside line 4" in said


def test_a_card_with_no_minus_sign_is_never_reversed():
    text = "Date,Details,Amount\n2025-03-04,Shop,7.00\n2025-03-17,PAYMENT - THANK YOU,400.00"
    reply = upload(text, "credit-card")
    assert (amounts(reply), reply["reading"]) == (["7.00", "-400.00"], "assumed")


def test_a_note_with_no_year_is_not_dropped():
    text = "March 1, 2025 paid $500\nApril 1 paid $500"
    assert "Line 2: Add the year" in errors("ledger", **YEAR, entries=text)["entries"]


def test_the_loan_itself_among_the_rows_is_queried():
    reply = ask("ledger", **YEAR, entries="Jan 1, 2025 lent $10,000\nMarch 1, 2025 paid $500")
    assert "Line 1 repeats the starting amount" in notes(reply)


def test_an_invoices_own_balance_is_not_a_running_one():
    text = "Date,Invoice,Amount,Balance\n2025-03-01,7,500.00,500.00\n2025-03-20,8,700.00,230.00"
    reply = upload(text, principal="")
    assert amounts(reply) == ["500.00", "700.00"]
    assert "under “Balance” were not used" in notes(reply)
