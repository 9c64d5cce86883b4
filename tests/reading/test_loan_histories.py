import pytest

from tests.asking import ask, download, page, parsed
from tests.exports.test_round_trip import assert_restores
from tests.reading.asking import YEAR, amounts, movements, notes, their_interest, upload

# 10,000 at 6% from 1 January: 31 days give 50.96, and 28 days on 9,750.96 give 44.88.
HISTORIES = [
    "Date,Total,Principal,Interest,Balance\n"
    "2025-03-01,-$300.00,-$255.12,-$44.88,9495.84\n2025-02-01,-$300.00,-$249.04,-$50.96,9750.96",
    "Due Date,Date Paid,Amount,Principal,Interest,Escrow,Escrow Balance,Principal Balance\n"
    "2025-01-31,2025-02-01,450.00,249.04,50.96,150.00,900.00,9750.96\n"
    ",2025-02-10,(600.00),0.00,0.00,(600.00),300.00,9750.96\n"
    "2025-02-28,2025-03-01,450.00,255.12,44.88,150.00,450.00,9495.84",
    "Date,Payment,Interest,Balance\n2025-02-01,300,50.96,9750.96\n2025-03-01,300,44.88,9495.84",
    "Date,Principal,Interest,Balance\n2025-02-01,-249.04,50.96,9750.96\n"
    "2025-03-01,-255.12,44.88,9495.84",
    "Datum;Rate;Zinsen;Tilgung;Restschuld\n01.02.2025;300,00;50,96;249,04;9.750,96\n"
    "01.03.2025;300,00;44,88;255,12;9.495,84",
    "Date,Opening Principal,EMI,Principal Part,Interest Part,Closing Principal\n"
    "2025-02-01,10000,300,249.04,50.96,9750.96\n2025-03-01,9750.96,300,255.12,44.88,9495.84",
    "Data;Importo rata;Quota capitale;Quota interessi;Debito residuo\n"
    "01.02.2025;300,00;249,04;50,96;9.750,96\n01.03.2025;300,00;255,12;44,88;9.495,84",
    "Date,Amount,Applied to,,,Balance\n,,Principal,Interest,Escrow,\n"
    "2025-02-01,450,249.04,50.96,150,9750.96\n2025-03-01,450,255.12,44.88,150,9495.84",
    "Date,Payment,Interest,Principal,Balance\n2025-02-01,300,50.9589041,249.0410959,9750.9589041\n"
    "2025-03-01,300,44.8811259,255.1188741,9495.8400300",
    "2025-02-01,300.00,249.04,50.96,9750.96\n2025-03-01,300.00,255.12,44.88,9495.84",
]
MORTGAGE = (
    "Date,Description,Total,Principal,Interest,Escrow,Late Charge,Balance\n"
    "2025-02-14,Payment,450.00,249.04,50.96,150.00,0,9750.96\n"
    "2025-03-17,Late charge assessed,25.00,0,0,0,25.00,9750.96\n"
    "2025-03-20,Payment,475.00,255.12,44.88,150.00,25.00,9495.84\n"
    "2025-03-25,Payment reversal,-475.00,-255.12,-44.88,-150.00,-25.00,9750.96\n"
    "2025-04-02,Principal curtailment,1000.00,1000.00,0,0,0,8750.96\n"
)


@pytest.mark.parametrize("text", HISTORIES)
def test_a_history_and_a_rate_give_the_lenders_own_balance(text):
    reply = ask("ledger", text.encode(), rate="6%")
    assert movements(reply) == ["2025-02-01 -300.00", "2025-03-01 -300.00"]
    assert their_interest(reply) == ["2025-02-01 50.96", "2025-03-01 44.88"]
    assert (reply["inputs"]["start"], reply["results"]["payoff"]) == ("2025-01-01", "9495.84")


def test_fees_reversals_and_extra_principal():
    reply = upload(MORTGAGE)
    assert amounts(reply) == ["-300.00", "25.00", "-325.00", "325.00", "-1000.00"]
    assert "All 5 rows agree" in notes(reply)
    assert their_interest(reply) == ["2025-02-14 50.96"]


def test_the_start_is_worked_back_under_the_chosen_day_count():
    text = b"Date,Total,Principal,Interest,Balance\n2025-06-01,300.00,250.00,50.00,9750.00"
    reply = ask("ledger", text, rate="6%", basis="30-360-us")  # A twelfth of 600 is 50.
    assert (reply["inputs"]["start"], reply["results"]["payoff"]) == ("2025-05-01", "9750.00")


def test_a_fee_that_is_paid_but_never_charged_repays_no_principal():
    text = "Date,Total,Principal,Interest,Fees\n2025-02-01,325.00,249.04,50.96,25.00"
    assert upload(text)["results"]["principal"] == "9750.96"


def test_capitalised_interest_is_theirs_and_a_disbursement_is_an_advance():
    text = (
        "Date,Description,Principal,Interest,Total\n2025-02-01,Disbursement,500.00,0.00,500.00\n"
        "2025-03-01,Capitalized,40.00,-40.00,0.00\n2025-04-01,Payment,-90.00,-10.00,-100.00"
    )
    reply = upload(text)
    assert amounts(reply) == ["500.00", "-100.00"]
    assert their_interest(reply) == ["2025-03-01 40.00", "2025-04-01 10.00"]


def test_parts_that_do_not_add_up_are_pointed_out():
    text = "Date,Total,Principal,Interest\n2025-02-01,340.00,249.04,50.96"
    assert "line 2 the parts do not add up" in notes(upload(text))


def test_a_current_account_with_unused_loan_columns_is_no_loan():
    text = (
        "Date,Debit,Credit,Balance,Principal,Interest\n2025-02-14,,30,130,,\n2025-03-14,20,,110,,"
    )
    assert amounts(upload(text)) == ["30.00", "-20.00"]


@pytest.mark.parametrize("wanted", ["csv", "xlsx"])
def test_a_payments_interest_is_kept_by_links_and_exports(wanted):
    entries = upload(MORTGAGE)["inputs"]["entries"]
    assert entries.splitlines()[:2] == [
        "date,type,amount,note,interest",
        "2025-02-14,payment,300.00,Payment,50.96",
    ]
    assert_restores("ledger", wanted, {**YEAR, "entries": entries})
    early = {**YEAR, "end": "2025-03-01", "entries": entries}
    assert ask("ledger", download("ledger", wanted, **early))["inputs"]["entries"] == entries
    address = parsed(page("/ledger/", **YEAR, entries=MORTGAGE)).select_one("#workspace")
    assert "Payment,50.96%1E" in address["data-address"]
