import random
from datetime import date
from fractions import Fraction

import pytest

from tests import lenders, oracle
from tests.asking import ask, download, errors, follow, page, parsed, results, words

SLUG = "check-statement"
SEEDS = pytest.mark.parametrize("seed", range(12))
# Each payment takes exactly 365.00 off, so a day's interest falls from 10.00 by 0.10 each time.
LOAN = {"principal": "36500", "rate": "10%", "start": "2025-01-01"}
DUE = [date(2025, month, 1) for month in range(2, 8)]
RIGHT = ["310.00", "277.20", "303.80", "291.00", "297.60", "285.00"]


def history(figures, days=DUE):
    lines = (
        f"{day},payment,{lenders.money(Fraction(figure) + 365)},,{figure}"
        for day, figure in zip(days, figures, strict=False)
    )
    return "\n".join(("date,type,amount,note,interest", *lines))


def changed(**figures):
    return history([figures.get(f"at_{at}", figure) for at, figure in enumerate(RIGHT)])


def remarks(**fields):
    return {
        row["date"]: row["remark"] for row in ask(SLUG, **LOAN | fields)["rows"] if row["remark"]
    }


def issued(seed, **options):
    chance = random.Random(seed)
    return lenders.statement(chance, lenders.random_terms(chance), is_loan=seed % 2, **options)


@SEEDS
def test_a_right_statement_is_right_with_or_without_its_rate(seed):
    fields = issued(seed)
    for rate in (fields["rate"], ""):
        found = results(SLUG, **{**fields, "rate": rate})
        assert (found["verdict"], found["matched"], found["difference"]) == ("right", "12", "0.00")


@SEEDS
def test_one_wrong_figure_is_named_and_spoils_no_other(seed):
    reply = ask(SLUG, **issued(seed, error=lambda number, right: Fraction("4.12") * (number == 5)))
    assert reply["results"]["verdict"] == "differs"
    assert [row["difference"] for row in reply["rows"]] == ["0.00"] * 5 + ["4.12"] + ["0.00"] * 6


@SEEDS
def test_figures_that_are_all_a_little_wrong_are_never_explained(seed):
    chance = random.Random(seed)
    fields = issued(seed, error=lambda number, right: lenders.a_little_out(chance, right))
    assert results(SLUG, **fields)["verdict"] == "unexplained"
    assert results(SLUG, **{**fields, "rate": ""})["verdict"] == "unexplained"


@pytest.mark.parametrize("is_loan", [True, False])
@pytest.mark.parametrize("given", ["first", "last", "neither"])
def test_a_change_of_rate_is_a_change_and_not_a_run_of_errors(is_loan, given):
    fields = lenders.statement(
        random.Random(1), lenders.PLAIN, is_loan=is_loan, change=(160, Fraction(1, 200))
    )
    first = oracle.percent(fields["rate"])
    last = f"{lenders.money(first * 100 + Fraction(1, 2))}%"
    reply = ask(
        SLUG, **{**fields, "rate": {"first": fields["rate"], "last": last, "neither": ""}[given]}
    )
    assert reply["results"]["verdict"] == "right"
    assert Fraction(reply["results"]["rate_percent"]) == first * 100
    (remark,) = (row["remark"] for row in reply["rows"] if row["remark"])
    assert remark.startswith(f"The rate changes to {last.replace('0%', '%')}")


def test_a_bank_may_work_from_its_printed_gross_rate():
    """4.5% AER is 4.4098% gross."""
    balance, lines = Fraction(20_000), []
    for before, day in zip([date(2025, 1, 1), *DUE], DUE, strict=False):
        figure = oracle.rounded(balance * Fraction("0.0441") * (day - before).days / 365)
        balance += figure
        lines.append(f"{day},interest,{lenders.money(figure)}")
    fields = {**LOAN, "principal": "20000", "entries": "\n".join(lines)}
    assert results(SLUG, **{**fields, "rate": "4.5%"})["verdict"] == "right"
    assert "4.41% is an AER or APY of 4.5%" in ask(SLUG, **{**fields, "rate": ""})["notes"][0]


def test_a_month_with_no_interest_is_a_figure_too():
    entries = "2025-02-01,interest,310.00\n2025-03-01,interest,282.38\n2025-04-01,interest,0.00"
    found = results(SLUG, **LOAN, entries=entries)
    assert (found["verdict"], found["difference"]) == ("differs", "-315.03")


def test_a_bank_may_pay_whole_rupees():
    figures = ["310", "282", "315", "307", "320", "313"]
    entries = "\n".join(f"{day},interest,{each}" for day, each in zip(DUE, figures, strict=True))
    assert results(SLUG, **LOAN, currency="INR", entries=entries)["verdict"] == "right"


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        ("2025-02-10,fee,39.00,,", "Fees stay unpaid"),
        ("2025-02-10,payment,900.00,,89.10\n2025-02-13,advance,900.00,,", "never made"),
    ],
)
def test_what_a_loans_rows_leave_unsaid_is_found(rows, said):
    reply = ask(SLUG, **LOAN, entries=f"{history(RIGHT)}\n{rows}")
    assert reply["results"]["verdict"] == "right"
    assert said in reply["sentence"]


def test_a_balance_that_is_slightly_out_is_no_change_of_rate():
    entries = f"{history(RIGHT)}\n2025-04-01,payment,100.00,,"
    assert "changes" not in ask(SLUG, **LOAN, entries=entries)["sentence"]


def test_a_change_that_was_found_is_no_clean_bill():
    entries = changed(at_4="327.36", at_5="313.50")
    receipt = words(parsed(page(f"/{SLUG}/", **LOAN, entries=entries)).select_one("#receipt"))
    assert "Right, if the rate changed" in receipt
    assert "$58.26 more than without the change" in receipt


def test_another_rate_throughout_is_offered_and_never_assumed():
    reply = ask(SLUG, **{**LOAN, "rate": "9.5%"}, entries=history(RIGHT))
    assert reply["results"]["verdict"] == "unexplained"
    assert "At 10%, 6 of 6 would be right" in reply["notes"][0]


def test_what_would_account_for_a_difference():
    assert "1 day too many" in remarks(entries=changed(at_2="313.60"))["2025-04-01"]
    assert "10.5% from Mar 1" in remarks(entries=changed(at_2="318.99"))["2025-04-01"]
    assert "rounding" in remarks(entries=changed(at_2="303.81"))["2025-04-01"]
    late = remarks(entries=changed(at_2="333.20", at_3="261.90"))
    assert late["2025-04-01"] == late["2025-05-01"]
    assert "payment of Apr 1, 2025 3 days late" in late["2025-04-01"]


def test_a_mortgage_charges_a_twelfth_whenever_it_is_paid():
    days = [date(2025, 2, 3), date(2025, 2, 27), date(2025, 4, 9), date(2025, 5, 1)]
    entries = history(["365.00", "361.35", "357.70", "354.05"], days)
    reply = ask(SLUG, **{**LOAN, "rate": "12%"}, entries=entries)
    assert reply["results"]["verdict"] == "right"
    assert "twelfth of a year" in reply["sentence"]


def test_interest_that_a_payment_could_not_cover_comes_later():
    entries = history(RIGHT[:2]) + (
        "\n2025-04-01,payment,100.00,,100.00\n2025-05-01,payment,900.00,,497.80"
    )  # 61 days at 9.80
    assert results(SLUG, **LOAN, entries=entries)["verdict"] == "right"


def test_fractions_of_a_cent_may_be_carried():
    balance, exact, paid, lines = Fraction(9000), 0, 0, []
    for before, day in zip([date(2025, 1, 1), *DUE], DUE, strict=False):
        exact += balance * Fraction(41, 1000) * (day - before).days / 365
        figure = oracle.rounded(exact) - paid
        paid, balance = paid + figure, balance + figure
        lines.append(f"{day},interest,{lenders.money(figure)}")
    fields = {**LOAN, "principal": "9000", "rate": "4.1%", "entries": "\n".join(lines)}
    assert results(SLUG, **fields)["verdict"] == "right"


def test_with_no_start_the_first_figure_is_left_unchecked():
    reply = ask(SLUG, **{**LOAN, "start": ""}, entries=changed(at_0="999.00"))
    assert (reply["results"]["verdict"], reply["results"]["checked"]) == ("right", "5")
    assert "is not checked" in " ".join(reply["notes"])


def test_one_figure_that_any_rate_would_fit_proves_nothing():
    tree = parsed(page(f"/{SLUG}/", **{**LOAN, "rate": ""}, entries=history(["311.27"])))
    assert words(tree.select_one(".headline dd")) == "Too little to tell"
    assert "too few" in words(tree.select_one("#receipt"))


def test_a_download_needs_nothing_else():
    lines = ["Date,Description,Principal,Interest,Total,Balance"]
    for number, (day, figure) in enumerate(zip(DUE, RIGHT, strict=True), 1):
        total = lenders.money(Fraction(figure) + 365)
        lines.insert(1, f"{day},PAYMENT,-365.00,-{figure},-{total},{36500 - 365 * number}.00")
    found = results(SLUG, "\n".join(lines).encode())
    assert (found["verdict"], found["checked"], found["rate_percent"]) == ("right", "5", "10")


def test_the_letter_asks_about_the_rows_in_question():
    letter = words(
        parsed(page(f"/{SLUG}/", **LOAN, entries=changed(at_2="313.60"))).select_one("#letter")
    )
    assert (
        "Apr 1, 2025: your figure is $313.60, and I get $303.80. Counting 1 day too many" in letter
    )
    assert not parsed(page(f"/{SLUG}/", **LOAN, entries=history(RIGHT))).select("#letter")


@pytest.mark.parametrize("seed", range(6))
def test_the_ledger_goes_on_to_give_their_next_figure(seed):
    chance = random.Random(seed)
    terms = lenders.random_terms(chance) | {"basis": "act-360", "rounding": "half-up"}
    fields = lenders.statement(chance, terms | {"inclusive": seed > 3}, is_loan=True, count=13)
    *known, last = fields["entries"].splitlines()
    day, _, _, theirs = last.split(",")
    link = parsed(page(f"/{SLUG}/", **{**fields, "entries": "\n".join(known)})).select(".onward a")[
        1
    ]
    ours = follow(f"{link['href'].removesuffix('#answer')}&end={day}&inclusive={seed > 3}")[
        "interest"
    ]
    assert abs(Fraction(ours) - Fraction(theirs)) <= Fraction(1, 100)


@pytest.mark.parametrize("wanted", ["csv", "xlsx"])
def test_an_export_comes_back(wanted):
    fields = {**LOAN, "entries": changed(at_2="313.60")}
    assert ask(SLUG, download(SLUG, wanted, **fields))["rows"] == ask(SLUG, **fields)["rows"]


@pytest.mark.parametrize(
    ("fields", "field", "said"),
    [
        ({"entries": "2025-02-01,payment,100"}, "entries", "no interest here"),
        ({"entries": history(RIGHT[:1]), "start": ""}, "start", "needs the day"),
        ({"entries": history(RIGHT), "start": "2025-03-01"}, "entries", "before the start"),
        (
            {"entries": f"{history(RIGHT)}\n2025-08-01,payment,5.00,,9.00,x"},
            "entries",
            "more than the payment",
        ),
        ({"entries": "2025-02-01,rate,5%", "rate": ""}, "rate", "rate at the start"),
        ({"entries": "2025-02-01,interest,1\n" * 5001}, "entries", "5,000"),
        (
            {
                "entry_date": "2025-02-01",
                "entry_type": "payment",
                "entry_amount": "5",
                "entry_interest": "6",
            },
            "entries",
            "more than",
        ),
        (
            {
                "entry_date": "2025-02-01",
                "entry_type": "payment",
                "entry_amount": "5",
                "entry_interest": "x",
            },
            "entries",
            "not a",
        ),
    ],
)
def test_what_cannot_be_checked_is_said_at_its_field(fields, field, said):
    assert said in errors(SLUG, **LOAN | fields)[field]


def test_a_links_payments_open_as_rows_with_their_interest():
    tree = parsed(page(f"/{SLUG}/", **LOAN, entries=history(RIGHT)))
    assert [each["value"] for each in tree.select("[name=entry_interest]")] == RIGHT


def test_an_overpayment_goes_on_to_the_ledger():
    entries = "date,type,amount,note,interest\n2025-02-01,payment,36900.00,,310.00"
    tree = parsed(page(f"/{SLUG}/", **LOAN, entries=entries))
    link = next(a["href"] for a in tree.select(".onward a") if a["href"].startswith("/ledger/"))
    assert follow(link.partition("#")[0])["payoff"] == "-90.00"
