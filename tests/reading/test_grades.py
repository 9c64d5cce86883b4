"""A reading is proved, plain or assumed, and each doubt is one question on the page."""

import random

import pytest

from calculator import api
from tests.asking import CLIENT, ask, errors, page, parsed, send, words
from tests.reading import banks
from tests.reading.asking import (
    CYCLE,
    YEAR,
    amounts,
    answered,
    movements,
    notes,
    question,
    their_interest,
    upload,
)

SIDES = "Date,Details,Withdrawals,Deposits\n2025-03-14,Rent,200.00,\n2025-03-25,Wages,,900.00"
WITH_BALANCES = (
    "Date,Details,Out,In,Balance\n2025-03-04,Rent,200.00,,800.00\n"
    "2025-03-14,Wages,,900.00,1700.00\n2025-03-25,Fuel,40.00,,1660.00"
)
SIGNED = "Date,Details,Amount\n2025-03-04,Rent,-200.10\n2025-03-14,Wages,900.00\n"
HISTORY = (
    "2025-02-10 0.00 0.00 10000.00\n2025-03-12 250.68 49.32 9749.32\n"
    "2025-04-11 251.92 48.08 9497.40"
)


@pytest.mark.parametrize(
    ("text", "fields", "grade"),
    [
        (WITH_BALANCES, {}, "proved"),
        (WITH_BALANCES + "\n2025-03-26,Balance,60.00,,1600.00", {}, "proved"),
        (WITH_BALANCES + "\n2025-03-26,Dividend APY 6.1%,,1.00,1661.00", {}, "assumed"),
        (SIGNED + "Total,,699.90", {}, "proved"),
        (SIGNED + ",,699.90", {}, "proved"),
        (SIGNED, {}, "plain"),
        (SIGNED + "Total,,5.00", {}, "plain"),
        ("2025-03-01,payment,250.00", {}, "plain"),
        (SIDES, {"situation": "savings"}, "plain"),
        (SIDES, {"situation": "owed"}, "plain"),
        (SIDES, {"flip": "on"}, "plain"),
        # One step, and one choice to fit it.
        (WITH_BALANCES.rpartition("\n")[0], {}, "plain"),
        # Every sign is taken from the balance, which then cannot confirm it.
        (
            "Date,Amount,Balance\n2025-03-01,30,10030\n2025-03-02,20,10010\n2025-03-03,5,10015",
            {},
            "plain",
        ),
        (SIDES, {}, "assumed"),
        (WITH_BALANCES.replace("1660.00", "1650.00"), {}, "assumed"),
        (SIGNED + "\n,,17.35", {}, "assumed"),
        (f"2025-03-01,Fuel,-7.25,x\n{SIGNED}", {}, "assumed"),
        (f"Statement of,2025-03-31,Account,1234\n{SIGNED}", {}, "plain"),
        (SIGNED + "2025-03-20,Rate change to 5.75%,", {}, "assumed"),
        ("Date,Details,Amount,Rate\n2025-03-01,a,-500,10%", {}, "assumed"),
        ("Date,Total,Principal,Interest\n2025-02-01,340.00,249.04,50.96", {}, "assumed"),
    ],
)
def test_the_grade(text, fields, grade):
    reply = upload(text, **fields)
    assert reply["reading"] == grade
    assert reply["notes"] or grade != "assumed"
    assert (question(text, **fields) is None) == (grade != "assumed")


def test_only_a_file_or_a_pasted_table_has_a_grade():
    assert "reading" not in ask("ledger", **YEAR)
    assert api.read_statement(SIDES.encode()).reading == "assumed"
    assert api.read_statement(SIDES.encode(), situation="savings").reading == "plain"


@pytest.mark.parametrize(
    ("text", "asked", "outcomes"),
    [
        (
            SIDES,
            "Is this a loan or savings?",
            {"A loan": ["200.00", "-900.00"], "Savings": ["-200.00", "900.00"]},
        ),
        (
            "Date,Type,Amount\n2025-03-04,Purchase,20.00\n2025-03-05,Refund,5.00",
            "Is this a loan or savings?",
            {"A loan": ["20.00", "-5.00"], "Savings": ["-20.00", "5.00"]},
        ),
        (
            "Date,Amount,Balance\n2025-03-04,-20.00,-120.00\n2025-03-05,5.00,-115.00",
            "Is this a loan or savings?",
            {"A loan": ["20.00", "-5.00"], "Savings": ["-20.00", "5.00"]},
        ),
        (
            "2025-03-01,500\n2025-04-01,400",
            "Which way",
            {"It adds": ["500.00", "400.00"], "It lowers": ["-500.00", "-400.00"]},
        ),
        (
            "2025-03-01,Shop,-50.00\n2025-03-02,PAYMENT - THANK YOU,500.00",
            "Which way",
            {"It adds": ["-50.00", "500.00"], "It lowers": ["50.00", "-500.00"]},
        ),
        (
            SIGNED + "2025-03-20,Fuel,-9.00\n2025-03-31,Rente,4.10",
            "interest on this account",
            {"Yes": ["-200.10", "900.00", "-9.00"], "No": ["-200.10", "900.00", "-9.00", "4.10"]},
        ),
        (
            SIGNED + "2025-03-20,Balance,-9.00",
            "only a balance or a total",
            {"Money moved": ["-200.10", "900.00", "-9.00"], "Leave": ["-200.10", "900.00"]},
        ),
        (
            "Date,Text,Amount\n2025-03-01,Xy alku,100.00\n2025-03-02,a,-7.50\n2025-03-03,b,-2.00\n"
            "2025-03-31,Xy loppu,90.50",
            "only a balance or a total",
            {"Money moved": ["100.00", "-7.50", "-2.00", "90.50"], "Leave": ["-7.50", "-2.00"]},
        ),
        (
            SIGNED + "2025-03-20,Void,-9.00",
            "Has this gone through?",
            {"Yes": ["-200.10", "900.00", "-9.00"], "No": ["-200.10", "900.00"]},
        ),
        (
            WITH_BALANCES + "\n2025-03-30,Cafe,3.00,,",
            "Has this gone through?",
            {
                "Yes": ["-200.00", "900.00", "-40.00", "-3.00"],
                "No": ["-200.00", "900.00", "-40.00"],
            },
        ),
        (
            "Date,Amount,Umrechnung\n2025-03-04,-12.00,-10.45",
            "Which figures",
            {"Amount": ["-12.00"], "Umrechnung": ["-10.45"]},
        ),
        (
            "Date,Amount,Fee\n2025-03-04,-12.00,1.50",
            "charged on top",
            {"Yes": ["-13.50"], "No": ["-12.00"]},
        ),
    ],
)
def test_one_answer_settles_a_doubt(text, asked, outcomes):
    assert upload(text)["reading"] == "assumed"
    assert asked in words(question(text))
    for button, expected in outcomes.items():
        reply = answered(text, button)
        assert amounts(reply) == expected
        assert reply["reading"] != "assumed"


def test_a_loans_interest_paid_from_savings_is_asked_about():
    text = SIGNED + "2025-03-31,Loan interest charged,-4.10"
    assert amounts(answered(text, "No", situation="savings"))[-1] == "-4.10"


def test_two_dates_are_told_apart_by_a_heading_or_by_the_visitor():
    rows = "2025-03-14,Rent,2025-03-17,-300.00"
    headed = upload(f"Booking date,Text,Value date,Amount\n{rows}")
    assert (headed["reading"], movements(headed)) == ("plain", ["2025-03-17 -300.00"])
    assert "under “Value date”, not those under “Booking date”" in notes(headed)
    assert movements(answered(rows, "Column 3")) == ["2025-03-17 -300.00"]
    assert upload(rows.replace("03-17", "03-14"))["reading"] == "plain"


def test_each_unknown_marker_is_asked_about_once():
    text = "Date,Type,Amount\n2025-03-01,Gelir,50.00\n2025-03-02,Gider,8.00\n2025-03-03,Gelir,1.00"
    assert amounts(answered(text, "It adds", "It lowers")) == ["50.00", "-8.00", "1.00"]


def test_an_answer_does_not_carry_over_to_other_rows():
    first, other = "2025-03-01,500", "2025-03-01,70"
    name, _, token = question(first).select("button")[1]["value"].partition("=")
    assert amounts(upload(first, **{name: token})) == ["-500.00"]
    assert upload(other, **{name: token})["reading"] == "assumed"


@pytest.mark.parametrize("wanted", ["html", "document", "csv", "xlsx"])
def test_our_own_form_gives_nothing_until_its_question_is_answered(wanted):
    reply = send("ledger", {**YEAR, "entries": SIDES, "sent": "1"}, wanted)
    assert reply.status_code == (200 if wanted == "html" else 400)
    assert not parsed(reply.content.decode()).select(".headline")


def test_the_address_of_a_waiting_page_asks_again():
    waiting = parsed(page("/ledger/", **YEAR, entries=SIDES, sent="1"))
    assert "2025-03-14 Rent Withdrawals: 200.00" in words(waiting.select_one(".question"))
    again = parsed(CLIENT.get(waiting.select_one("#workspace")["data-address"]).content.decode())
    assert again.select(".question.open")
    assert not again.select(".headline")


def test_a_link_opens_with_its_doubt_beside_the_figure_and_in_the_document():
    assert parsed(page("/ledger/", **YEAR, entries=SIDES)).select(".headline")
    assert "loan or savings" in page("/ledger/", **YEAR, entries=SIDES, format="document")


def test_rows_with_no_balance_do_not_say_that_the_account_began_empty():
    fields = {"rate": "3.65%", "end": "2025-03-11", "situation": "savings"}
    fields |= {"entries": "Date,Details,Deposits\n2025-03-01,Wages,1000.00"}
    assert "taken as 0" in notes(ask("ledger", **fields))
    assert list(errors("ledger", **fields, sent="1")) == ["principal"]
    reply = ask("ledger", **fields, sent="1", principal="9000")
    assert reply["results"]["interest"] == "10.00"  # Ten days on 10,000.


def test_a_typed_row_makes_up_for_a_missing_one():
    text = WITH_BALANCES.replace("1660.00", "1650.00")
    row = {"entry_date": "2025-03-20", "entry_type": "payment"}
    assert "$10.00 is not accounted for" in words(question(text, **row, entry_amount="9"))
    assert question(text, **row, entry_amount="10") is None


def test_a_banks_file_that_is_worked_out_as_a_debt_offers_savings():
    shown = parsed(page("/ledger/", **YEAR, entries=WITH_BALANCES, sent="1"))
    assert words(shown.select_one("#answer button[name=choose]")) == "It is savings"


def test_a_chosen_column_of_escrow_needs_no_interest_beside_it():
    assert amounts(upload("2025-03-01,-5.00,1.00", escrow_column="3")) == ["-4.00"]


def test_the_checker_takes_the_kind_of_account():
    text = f"{SIDES}\n2025-03-31,Interest earned,,50.00"
    fields = {"principal": "10000", "rate": "6%", "start": "2025-03-01", "situation": "savings"}
    reply = ask("check-statement", text.encode(), **fields)
    assert reply["reading"] == "plain"
    assert reply["inputs"]["entries"].startswith("2025-03-14,payment,200.00")


def test_a_balance_never_overrules_the_visitor():
    backwards = WITH_BALANCES.replace("Out,In", "In,Out")
    reply = upload(backwards, situation="savings")
    assert (amounts(reply), reply["reading"]) == (["200.00", "-900.00", "40.00"], "assumed")
    assert "moves the other way" in notes(reply)


@pytest.mark.parametrize(
    ("heading", "grade"), [("Balance", "assumed"), ("Available balance", "plain")]
)
def test_a_debt_whose_balance_falls_with_money_out(heading, grade):
    reply = upload(WITH_BALANCES.replace("Balance", heading), situation="owed")
    assert (amounts(reply), reply["reading"]) == (["200.00", "-900.00", "40.00"], grade)


def test_an_overdraft_does_not_reverse_a_current_account():
    text = "Date,Amount,Balance\n2025-03-04,-20,-120\n2025-03-05,5,-115\n2025-03-06,-1,-116"
    reply = upload(text, situation="savings")
    assert (amounts(reply), reply["reading"]) == (["-20.00", "5.00", "-1.00"], "proved")


def test_available_credit_reverses_nothing_and_gives_no_opening_balance():
    text = (
        "Date,Details,Amount,Balance\n2025-03-04,Shop,-20.00,980.00\n"
        "2025-03-05,Cafe,-5.00,975.00\n2025-03-09,Payment - thank you,15.00,990.00"
    )
    reply = upload(text, "credit-card")
    assert amounts(reply) == ["20.00", "5.00", "-15.00"]
    assert "credit still available" in notes(reply)
    assert "principal" in errors("credit-card", text.encode(), **{**CYCLE, "principal": ""})


def test_a_column_has_one_direction_whatever_the_balance_does():
    text = WITH_BALANCES + "\n2025-03-26,Gas,60.00,,1720.00\n2025-03-27,Tax,20.00,,1700.00"
    reply = upload(text)
    assert (amounts(reply)[3], reply["reading"]) == ("-60.00", "assumed")


@pytest.mark.parametrize(
    "text",
    [
        "Date,Amount,Currency,Charged amount,Cur\n2025-03-04,12.00,EUR,13.10,USD\n"
        "2025-03-05,4.00,USD,4.00,USD",
        "Date,Transaction amount,Billing amount\n2025-03-04,12.00,13.10\n2025-03-05,4.00,4.00",
        "Date,Amount (in),Amount (out)\n2025-03-04,,13.10\n2025-03-05,,4.00",
        "Date,Cr\ufffddit,D\ufffdbit\n2025-03-04,,13.10\n2025-03-05,,4.00",
        "20250304120000[0:GMT],Shop,13.10\n20250305120000[0:GMT],Cafe,4.00",
        "Visa,****1,2025-03-31,,-17.10\n2025-03-04,,,Shop,13.10\n2025-03-05,,,Cafe,4.00",
    ],
)
def test_the_billed_amounts_are_found(text):
    assert movements(upload(text, "credit-card")) == ["2025-03-04 13.10", "2025-03-05 4.00"]


def test_a_status_far_to_the_right_is_seen():
    names = ",".join(f"Text {letter}" for letter in "abcdefghij")
    text = f"Date,Amount,{names},Info\n" + "".join(
        f"2025-03-04,-{amount},{'x,' * 10}{status}\n"
        for amount, status in (("5.00", "Booked"), ("9.00", "Pending"))
    )
    assert amounts(upload(text)) == ["-5.00"]


@pytest.mark.parametrize(
    "headings",
    ["Date Principal Interest Balance", "Date paid Principal Interest Principal Balance"],
)
@pytest.mark.parametrize("space", [" ", "\t"])
def test_a_pasted_history_opens_on_its_first_row(headings, space):
    names = headings if space == " " else "Date\tPrincipal\tInterest\tBalance"
    reply = ask("ledger", rate="6%", entries=f"{names}\n{HISTORY.replace(' ', space)}")
    assert (reply["inputs"]["start"], reply["reading"]) == ("2025-02-10", "proved")
    # 30 days at 6% are 49.32 on 10,000 and 48.08 on 9,749.32.
    assert (reply["results"]["paid"], reply["results"]["payoff"]) == ("600.00", "9497.40")


def test_a_balance_confirms_only_the_column_that_moves_it():
    assert upload(HISTORY)["reading"] == "assumed"
    reply = answered(HISTORY, "Yes")
    assert amounts(reply) == ["-300.00", "-300.00"]
    assert their_interest(reply) == ["2025-03-12 49.32", "2025-04-11 48.08"]


def test_balances_with_no_entries_earn_interest():
    text = (
        "Date,Text,Amount,Balance\n2025-03-01,Opening balance,,3650\n2025-03-11,Closing balance,,"
    )
    reply = ask("ledger", f"{text}3650".encode(), rate="10%")
    assert (reply["results"]["interest"], reply["reading"]) == ("10.00", "plain")
    assert ask("ledger", f"{text}3000".encode(), rate="10%")["reading"] == "assumed"


def test_a_file_of_nothing_but_pending_rows_says_so():
    text = b"Date,Amount,Status\n2025-03-04,-5.00,Pending"
    assert "pending or declined (1)" in errors("ledger", text, **YEAR)["entries"]


@pytest.mark.parametrize("is_told", [False, True])
def test_no_reading_is_wrong_unless_it_is_assumed(is_told):
    certain = 0
    for seed in range(150):
        sample = banks.sample(random.Random(seed))
        fields = CYCLE | ({"situation": sample.situation} if is_told else {})
        reply = send(sample.slug, fields, file=sample.text.encode()).json()
        if reply.get("reading") in ("proved", "plain"):
            certain += 1
            assert movements(reply) == sample.movements, sample.about
    assert certain > 60  # Doubting everything would pass too.
