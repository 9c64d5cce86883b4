"""What a list of invoices leaves unclear is asked, and what it says is not."""

import pytest

from tests.asking import ask, errors, words
from tests.reading.asking import answered, question

CLAIM = {"law": "agreed", "rate": "10%", "end": "2026-10-31"}
FIRST, SECOND = "2026-03-14,debt,1200.00,A1", "2026-05-20,debt,850.00,A2"


def two_invoices(headings, first, second):
    return f"Invoice,Due date,{headings}\nA1,2026-03-14,{first}\nA2,2026-05-20,{second}"


def entries(reply):
    return reply["inputs"]["entries"].splitlines()


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (two_invoices("Total,Quantity,UnitAmount", ",6,200.00", ",20,42.50"), [FIRST, SECOND]),
        (two_invoices("Qty,Unit price", "6,100\nA1,,3,200", "1,850"), [FIRST, SECOND]),
        (
            two_invoices("Qty,Price,Amount", "6,100,600\nA1,2026-03-14,3,200,600", "1,850,850"),
            [FIRST, SECOND],
        ),
        (two_invoices("amount_cents", "120000", "85000"), [FIRST, SECOND]),
        (
            two_invoices("Amount,VAT,Freight,Total", "990,200,10.50,1200", "850,0,0,850"),
            [FIRST, SECOND],
        ),
        (two_invoices("Total", "1199.9984", "850.0012"), [FIRST, SECOND]),
        (two_invoices("Total,SettledDate", "1200,", "850,2026-05-01"), [FIRST]),
        (two_invoices("Total,clear_date", "1200,2026-03-14", "850,"), [SECOND]),
        (two_invoices("Total,Client", "1200,Rowan Glass", "850,ROWAN\xa0Glass"), [FIRST, SECOND]),
    ],
)
def test_a_list_that_says_what_is_owed_is_not_doubted(text, expected):
    reply = ask("claim", text.encode(), **CLAIM)
    assert (entries(reply), reply["reading"]) == (expected, "plain")


def test_a_lists_own_total_proves_it():
    text = two_invoices("Total", "1200", "850\nTotal,,2050")
    assert ask("claim", text.encode(), **CLAIM)["reading"] == "proved"


@pytest.mark.parametrize(
    ("text", "asked", "button", "expected"),
    [
        (
            two_invoices("Qty,Amount", "6,200", "1,850"),
            "price of one",
            "The price",
            [FIRST, SECOND],
        ),
        (two_invoices("Amount,VAT", "1000,200", "850,0"), "on top", "Yes", [FIRST, SECOND]),
        (two_invoices("Amount,Deposit", "1500,300", "850,"), "been paid", "Yes", [FIRST, SECOND]),
        (
            two_invoices("Amount,Agreed", "9.50,1200.00", "7,850"),
            "Which figures",
            "Agreed",
            [FIRST, SECOND],
        ),
        (two_invoices("Amount,Banked", "1200,", "850,2026-05-01"), "was paid", "Yes", [FIRST]),
        (two_invoices("Szt,Price", "6,200", "1,850"), "the quantity", "Yes", [FIRST, SECOND]),
        (two_invoices("Amount,Voldaan", "1200,ja", "850,nee"), "still owed", "No", [SECOND]),
        (
            two_invoices("Open amount,Cleared on", "1200,", "850,2026-05-01"),
            "still owed",
            "No",
            [FIRST],
        ),
        (two_invoices("Amount,Status", "1200,", "850,Done"), "still owed", "No", [FIRST]),
        (two_invoices("Amount,Notes", "1200,", "850,paid in cash"), "still owed", "No", [FIRST]),
        (two_invoices("Amount,Date paid", "1200,", "850,2026-06-01"), "but late", "No", [FIRST]),
        (
            two_invoices("Amount", "600\nA1,2026-03-14,600", "850"),
            "separate items",
            "Separate",
            [FIRST, SECOND],
        ),
    ],
)
def test_one_answer_settles_a_doubt(text, asked, button, expected):
    assert ask("claim", text.encode(), **CLAIM)["reading"] == "assumed"
    assert asked in words(question(text, "claim", **CLAIM))
    reply = answered(text, button, slug="claim", **CLAIM)
    assert (entries(reply), reply["reading"]) == (expected, "plain")


@pytest.mark.parametrize("heading", ["customerID", "cust_number", "name_customer", "Debtor"])
def test_customers_are_never_merged(heading):
    text = two_invoices(f"Amount,{heading}", "1200,X-1", "850,Y-2")
    assert "several customers" in errors("claim", text.encode(), **CLAIM)["account"]


@pytest.mark.parametrize(
    ("text", "button"),
    [
        (two_invoices("Amount,Parent", "1200,Ash", "850,Elm"), "Yes"),
        (two_invoices("Amount,Client", "1200,Ash", "850,"), "No"),
    ],
)
def test_names_that_may_be_other_customers_are_asked_about(text, button):
    assert ask("claim", text.encode(), **CLAIM)["reading"] == "assumed"
    assert entries(answered(text, button, "Ash", slug="claim", **CLAIM)) == [FIRST]


@pytest.mark.parametrize(
    "text",
    [
        two_invoices("Amount,Account No", "1200,1001", "850,1002"),
        two_invoices("Amount,Customer ID,Customer", "1200,C-1,J Smith", "850,C-2,J Smith"),
    ],
)
def test_numbers_that_may_be_other_customers_are_asked_about(text):
    assert "different customers" in words(question(text, "claim", **CLAIM))


def test_a_list_in_an_unknown_language_is_not_taken_for_a_statement():
    text = (
        "Päivä,Asiakas,Summa,Tila\n2026-03-14,Ash Ltd,1200,Pending\n2026-05-20,Elm Ltd,850,Maksettu"
    )
    reply = ask("claim", text.encode(), **CLAIM, days_to_pay="0")
    assert (len(entries(reply)), reply["reading"]) == (2, "assumed")


def test_many_customers_are_chosen_from_a_list():
    text = "Client,Due date,Total\n" + "".join(f"C{n},2026-03-14,5\n" for n in range(300))
    assert len(question(text, "claim", **CLAIM).select("select[name=account] option")) == 302
    assert errors("claim", text.encode(), **CLAIM)["account"].endswith("and others. Choose one.")


def test_a_journal_is_read_by_its_receivable_account():
    text = (
        "Date,Account Name,Debit Amount,Credit Amount,Customer,Invoice Number\n"
        "2026-03-14,Sales,,1200.00,Ash,A1\n2026-03-14,Accounts Receivable,1200.00,,Ash,A1\n"
        "2026-04-01,Accounts Receivable,,200.00,Ash,A1\n2026-04-01,Bank,200.00,,,"
    )
    reply = ask("claim", text.encode(), **CLAIM, days_to_pay="0")
    assert entries(reply) == [FIRST, "2026-04-01,payment,200.00,A1"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (two_invoices("Total,Status", "1200,Draft", "850,Draft"), "draft (2)"),
        (two_invoices("Total,Balance", "1200,0", "850,0"), "nothing is owed (2)"),
        (two_invoices("Total,Paid", "1200,#REF!", "850,5"), "under “Paid” holds an error"),
        (two_invoices("Worth", "1200", "850"), "no column could be found for the amounts"),
        ("Invoice,Client,Total\nA1,Ash,1200", "no column could be found for the dates"),
    ],
)
def test_a_refusal_names_its_cause(text, cause):
    assert cause in " ".join(errors("claim", text.encode(), **CLAIM).values())


def test_a_banks_statement_with_references_is_no_list_of_invoices():
    text = (
        "Date,Ref,Withdrawal Amt.,Deposit Amt.,Closing Balance\n"
        "2026-03-14,A1,1200.00,,1200.00\n2026-04-01,A1,,200.00,1000.00"
    )
    reply = ask("claim", text.encode(), **CLAIM)
    assert [each.split(",")[1] for each in entries(reply)] == ["debt", "payment"]
