import pytest

from tests.asking import ask, errors, follow, page, parsed, results, words

YEAR = {"start": "2025-01-01", "end": "2026-01-01"}
TIERED = {**YEAR, "principal": "8000", "tiers": "0:3%;5000:1%", "compounding": "none"}
BOTH = pytest.mark.parametrize("slug", ["ledger", "compound-interest"])


@BOTH
@pytest.mark.parametrize(
    ("principal", "method", "interest"),
    [
        ("8000", "slices", "180.00"),
        ("8000", "whole", "80.00"),
        ("5000", "whole", "150.00"),
        ("5000.01", "whole", "50.00"),
    ],
)
def test_a_balance_on_a_boundary_is_in_the_lower_tier(slug, principal, method, interest):
    fields = {**TIERED, "principal": principal, "tier_method": method}
    assert results(slug, **fields)["interest"] == interest


@BOTH
def test_regulation_dd_on_tiers(slug):
    """12 CFR 1030, Appendix A, tiering method A."""
    fields = {**YEAR, "principal": "8000", "tiers": "0:5.25%;2500:5.5%;15000:5.75%"}
    assert results(slug, **fields, tier_method="whole", compounding="daily")["interest"] == "452.29"


@BOTH
def test_each_day_is_rounded_before_it_is_added(slug):
    """0.0548 a day is 0.05, however it compounds over so short a time."""
    fields = {"principal": "1000", "rate": "2%", "start": "2025-01-01", "end": "2025-01-31"}
    assert results(slug, **fields, compounding="daily", round_at="day")["interest"] == "1.50"
    assert "daily" in errors(slug, **fields, compounding="monthly", round_at="day")["round_at"]


@pytest.mark.parametrize(
    ("compound_on", "days"),
    [
        ("first-day", ["2025-04-01", "2025-07-01"]),
        ("last-day", ["2025-03-31", "2025-06-30"]),
        ("anniversary", ["2025-05-10"]),
    ],
)
def test_interest_joins_on_calendar_days(compound_on, days):
    fields = {"principal": "1000", "rate": "4%", "start": "2025-02-10", "end": "2025-07-01"}
    rows = ask("ledger", **fields, compounding="quarterly", compound_on=compound_on)["rows"]
    assert [row["date"] for row in rows if row["type"] == "compounding"] == days


def test_an_aer_grows_to_itself_and_so_does_a_later_one():
    fields = {"principal": "1000", "rate": "5% AER", "start": "2025-01-01", "end": "2027-01-01"}
    found = results("ledger", **fields, compounding="daily", entries="2026-01-01,rate,10%")
    assert found["payoff"] == "1155.00"


@BOTH
@pytest.mark.parametrize(
    ("tiers", "words"),
    [
        ("1000:3%", "start at 0"),
        ("0:3%;0:1%", "same amount"),
        ("0:3%;5000", "an amount and a rate"),
        ("0:3%;-5:1%", "below zero"),
        ("0:3%;5000:x", "not a rate"),
        ("0:3%;5000:1% a month", "same period"),
        ("0:3%;5000:10001%", "limit"),
        (";".join(f"{above}:1%" for above in range(21)), "20 tiers"),
    ],
)
def test_bad_tiers_are_refused_at_their_field(slug, tiers, words):
    assert words in errors(slug, **{**TIERED, "tiers": tiers})["tiers"]


def test_a_new_rate_cannot_say_which_tier_it_changes():
    assert "tiers" in errors("ledger", **TIERED, entries="2025-06-01,rate,2%")["entries"]


def test_a_rate_beside_tiers_is_not_dropped_in_silence():
    reply = ask("ledger", **TIERED, rate="9%")
    assert reply["results"]["interest"] == "180.00"
    assert "in place of the rate" in " ".join(reply["notes"])


@BOTH
def test_the_forms_rows_and_a_links_tiers_are_the_same_thing(slug):
    typed = {**TIERED, "tiers": "", "rate": "3", "rate_as": "percent", "sent": "1"}
    sent = parsed(page(f"/{slug}/", **typed, tier_above=["5k", ""], tier_rate=["0.5", ""]))
    assert "$165.00" in words(sent.select_one("#receipt"))
    link = sent.select_one("#link")["href"]
    assert "tiers=0%3A3%25%3B5000%3A0.5%25" in link
    assert "rate=" not in link
    opened = parsed(page(f"/{slug}/", **{**TIERED, "tiers": "0:0.03;5000:0.005"}))
    shown = [each["value"] for each in opened.select("[name=rate], .tier input")]
    assert shown == ["3%", "5000", "0.5"]


def test_an_aer_that_is_never_compounded_gets_a_warning():
    assert "here it does not" in ask("ledger", **YEAR, principal="1", rate="5% AER")["notes"][0]


def test_compound_interest_carries_on_in_the_savings_ledger():
    fields = {**TIERED, "compounding": "quarterly", "rate_is": "apy", "deposit": "100"}
    link = parsed(page("/compound-interest/", **fields)).select_one(".onward a")["href"]
    assert follow(link)["payoff"] == results("compound-interest", **fields)["total"]


def test_the_page_shows_how_much_was_added():
    """10.00 a day for January, in two rows."""
    fields = {**YEAR, "principal": "36500", "rate": "10%", "entries": "2025-01-21,fee,1.00"}
    tree = parsed(page("/ledger/", **fields, compounding="monthly"))
    row = next(row for row in tree.select(".statement tr") if "Interest added" in words(row))
    assert [words(cell) for cell in row.select("td")[1:3]] == ["$110.00", "$310.00"]


@pytest.mark.parametrize("slug", ["ledger", "compound-interest"])
def test_a_stray_separator_after_the_first_tiers_rate_is_passed_over(slug):
    """3% of 5,000 and 1% of 4,000, for a year."""
    fields = {"principal": "9000", "start": "2025-01-01", "end": "2026-01-01", "rate": "3%,"}
    fields |= {"tier_above": "5000", "tier_rate": "1%", "compounding": "none"}
    assert "190.00" in page(f"/{slug}/", **fields)
