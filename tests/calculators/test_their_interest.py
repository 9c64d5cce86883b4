import pytest

from tests.asking import ask, page, parsed, results, words
from tests.exports.test_round_trip import assert_restores

# Ten a day while the principal is 36,500.
LOAN = {"principal": "36500", "rate": "10%", "start": "2025-01-01", "end": "2025-01-21"}
CHARGES = "2025-01-06,interest,50.00\n2025-01-11,payment,3750.00\n2025-01-16,interest,96.00"


@pytest.mark.parametrize("slug", ["ledger", "credit-card"])
def test_it_changes_no_result_and_splits_no_row(slug):
    fields = {**LOAN, "principal": "1000", "rate": "5.01%"}
    daily = "\n".join(f"2025-01-{day:02},interest,9.00" for day in range(2, 20))
    assert results(slug, **fields, entries=daily) == results(slug, **fields)


def test_it_stands_among_the_rows_by_its_date():
    rows = ask("ledger", **LOAN, entries=CHARGES)["rows"]
    assert [(row["type"], row["amount"], row["principal"]) for row in rows[1:-1]] == [
        ("interest", "50.00", "36500.00"),
        ("payment", "3750.00", "32850.00"),
        ("interest", "96.00", "32850.00"),
    ]


def test_ours_stands_beside_it():
    html = parsed(page("/ledger/", **LOAN, entries=CHARGES))
    rows = html.select("[aria-label='Their interest beside ours'] tbody tr")
    # Five days at 10; then five at 10 and five at 9.
    assert list(map(words, rows)) == [
        "Jan 6, 2025 $50.00 $50.00 $0.00",
        "Jan 16, 2025 $96.00 $95.00 $1.00",
    ]
    receipt = words(html.select_one("#receipt"))
    assert "Their interest to Jan 16, 2025 $146.00 Ours to that date $145.00" in receipt


def test_a_card_shows_what_they_charged():
    html = parsed(page("/credit-card/", **LOAN, entries="2025-01-21,interest,211.00"))
    assert "Interest they charged $211.00" in words(html.select_one("#receipt"))


def test_a_card_leaves_out_what_came_before_the_cycle():
    reply = ask("credit-card", **LOAN, entries="2024-12-30,advance,5.00")
    assert reply["results"]["interest"] == "210.00"
    assert "Dec 30, 2024 is before the cycle" in reply["notes"][0]


@pytest.mark.parametrize("wanted", ["csv", "xlsx"])
def test_exports_keep_it(wanted):
    assert_restores("ledger", wanted, {**LOAN, "entries": f"{CHARGES}\n2025-02-01,interest,1.00"})
    assert_restores("credit-card", wanted, {**LOAN, "entries": f"2024-12-01,fee,1.00\n{CHARGES}"})


def test_where_the_end_date_counts_so_does_the_day_they_add_interest():
    reply = parsed(page("/ledger/", **LOAN, inclusive="on", entries="2025-01-21,interest,210.00"))
    assert "Ours to that date $210.00" in words(reply.select_one("#receipt"))
