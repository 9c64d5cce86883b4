"""The statement checker on lenders that are right, in ways that can look wrong."""

import random
from datetime import date, timedelta
from fractions import Fraction

import pytest

from tests import lenders, oracle
from tests.asking import ask, follow, page, parsed, results

SLUG = "check-statement"
SEEDS = pytest.mark.parametrize("seed", range(6))
QUARTER_POINT = Fraction(1, 400)
CARD = lenders.PLAIN | {"inclusive": True, "compounding": "daily", "round_daily_rate": "nearest-6"}
KINDS = {
    "entries from the next day": ({"next_day": True}, "from the day after its date"),
    "cents cut and carried": ({"rounding": "down", "carried": 0}, "carry parts of a cent"),
    "half-yearly compounding": ({"half_yearly": True}, "compound half-yearly"),
}


def rate_changes(reply):
    return [row["remark"].partition(" on ")[0] for row in reply["rows"] if row["remark"]]


def changes_to(rate):
    return f"The rate changes to {lenders.money(rate * 100).rstrip('0').rstrip('.')}%"


@SEEDS
@pytest.mark.parametrize("kind", KINDS)
def test_each_convention_is_found_and_named(kind, seed):
    terms, said = KINDS[kind]
    fields = lenders.statement(random.Random(seed), lenders.PLAIN | terms, is_loan=seed % 2)
    reply = ask(SLUG, **fields)
    assert (reply["results"]["verdict"], reply["results"]["matched"]) == ("right", "12")
    assert said in reply["sentence"]


@SEEDS
def test_a_fraction_may_be_carried_in_from_before_the_statement(seed):
    terms = lenders.PLAIN | {"rounding": "down", "carried": Fraction(9, 1000)}
    fields = lenders.statement(random.Random(seed), terms, is_loan=True)
    assert results(SLUG, **{**fields, "start": ""})["verdict"] == "right"


@pytest.mark.parametrize("kind", KINDS)
def test_a_wrong_figure_is_named_under_each_convention(kind):
    fields = lenders.statement(
        random.Random(7),
        lenders.PLAIN | KINDS[kind][0],
        is_loan=True,
        error=lambda number, right: Fraction("4.12") * (number == 5),
    )
    differences = [row["difference"] for row in ask(SLUG, **fields)["rows"]]
    assert differences == ["0.00"] * 5 + ["4.12"] + ["0.00"] * 6


@pytest.mark.parametrize(("per_year", "days_apart"), [(12, 30), (26, 14), (52, 7)])
def test_a_canadian_mortgage_charges_one_factor_for_each_payment(per_year, days_apart):
    balance, start, lines = Fraction(315_000), date(2025, 1, 1), ["date,type,amount,interest"]
    for number in range(1, 9):
        part = oracle.rounded(
            lenders.half_yearly(balance, Fraction("0.0479"), Fraction(1, per_year))
        )
        lines.append(f"{start + timedelta(number * days_apart)},payment,1800,{lenders.money(part)}")
        balance -= 1800 - part
    reply = ask(SLUG, principal="315000", rate="4.79%", start=start, entries="\n".join(lines))
    assert reply["results"]["verdict"] == "right"
    assert "half-yearly" in reply["sentence"]


@pytest.mark.parametrize("terms", [{"next_day": True}, {"half_yearly": True}, CARD])
def test_the_ledger_goes_on_under_each_convention(terms):
    terms = lenders.PLAIN | terms
    fields = lenders.statement(random.Random(3), terms, is_loan=True, count=9)
    *known, last = fields["entries"].splitlines()
    day, _, _, theirs = last.split(",")
    tree = parsed(page(f"/{SLUG}/", **{**fields, "entries": "\n".join(known)}))
    link = tree.select(".onward a")[1]["href"].removesuffix("#answer")
    ours = follow(f"{link}&end={day}&inclusive={terms['inclusive']}")["interest"]
    assert abs(Fraction(ours) - Fraction(theirs)) <= Fraction(1, 100)


@pytest.mark.parametrize("numbers", [(1, 4), (1, 2, 3), (5,), (2, 5)])
def test_quarter_point_rises_on_a_card_are_rises(numbers):
    """A quarter point on 18% is also what a 360-day year adds."""
    rises = dict.fromkeys(numbers, QUARTER_POINT)
    fields = lenders.statement(random.Random(5), CARD, is_loan=False, count=6, rises=rises)
    reply, first = ask(SLUG, **fields), oracle.percent(fields["rate"])
    assert reply["results"]["verdict"] == "right"
    assert "over 365" in reply["sentence"]
    steps = range(1, len(numbers) + 1)
    assert rate_changes(reply) == [changes_to(first + each * QUARTER_POINT) for each in steps]


@SEEDS
def test_small_rises_are_found_however_the_daily_rate_is_rounded(seed):
    chance = random.Random(seed)
    terms, rises = lenders.card_terms(chance), lenders.small_rises(chance, 8)
    fields = lenders.statement(chance, terms, is_loan=False, count=8, rises=rises)
    assert results(SLUG, **fields)["verdict"] == "right"


def test_the_rate_given_may_be_the_one_after_the_first_figure():
    fields = lenders.statement(random.Random(1), CARD, is_loan=False, rises={1: QUARTER_POINT})
    first = oracle.percent(fields["rate"])
    found = results(SLUG, **{**fields, "rate": f"{lenders.money((first + QUARTER_POINT) * 100)}%"})
    assert (found["verdict"], Fraction(found["rate_percent"])) == ("right", first * 100)


def interest_only(*figures):
    """36,500 at 7.5% is 7.50 a day, and each figure has 30 days."""
    days = (date(2025, 1, 1) + timedelta(30 * number) for number in range(1, len(figures) + 1))
    lines = (f"{day},payment,{each},{each}" for day, each in zip(days, figures, strict=True))
    entries = "\n".join(("date,type,amount,interest", *lines))
    return {"principal": "36500", "rate": "7.5%", "start": "2025-01-01", "entries": entries}


def test_a_last_figure_with_a_day_too_many_is_not_cleared_as_a_rise():
    found = results(SLUG, **interest_only("225.00", "225.00", "225.00", "232.50"))
    assert (found["verdict"], found["difference"]) == ("differs", "7.50")


def test_a_step_that_the_next_figure_undoes_is_not_believed():
    found = results(SLUG, **interest_only("225.00", "240.00", "225.00", "225.00"))
    assert (found["verdict"], found["difference"]) == ("differs", "15.00")


@pytest.mark.parametrize("seed", range(20))
def test_one_right_cycle_of_a_card_or_savings_is_right(seed):
    chance = random.Random(seed)
    fields = lenders.one_cycle(chance, lenders.cycle_terms(chance))
    assert results(SLUG, **fields)["verdict"] == "right"


def test_a_cards_fee_may_earn_nothing_in_its_own_cycle():
    """1,000 at 0.1% a day for 30 days."""
    entries = "2025-04-05,fee,40.00\n2025-04-30,interest,30.00"
    found = results(SLUG, principal="1000", rate="36.5%", start="2025-04-01", entries=entries)
    assert found["verdict"] == "right"
