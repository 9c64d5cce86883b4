"""What the statement checker's page says, and how loudly."""

import pytest

from tests.asking import ask, page, parsed, words
from tests.calculators.test_check_statement import LOAN, RIGHT, SLUG, changed, history

# 1,000 at 0.1% a day for April's 30 days is 30.00.
CYCLE = {"principal": "1000", "rate": "36.5%", "start": "2025-04-01"}


def shown(**fields):
    return parsed(page(f"/{SLUG}/", **fields))


def headline(tree):
    return words(tree.select_one(".headline dd")), tree.select_one(".headline")["class"][1]


def cycle(figure):
    return {**CYCLE, "entries": f"2025-04-30,interest,{figure}"}


@pytest.mark.parametrize(
    ("figures", "said", "in_the_bar"),
    [
        ({"at_2": "320.59"}, "$16.79 too much on Apr 1", "$16.79 too much"),
        ({"at_2": "300.00"}, "$3.80 too little on Apr 1", "$3.80 too little"),
        ({"at_1": "278.20", "at_3": "293.11"}, "$3.11 too much in all", "$3.11 too much"),
    ],
)
def test_the_verdict_leads_with_the_money(figures, said, in_the_bar):
    fields = {**LOAN, "entries": changed(**figures)}
    tree = shown(**fields)
    assert headline(tree) == (said, "differs")
    assert words(tree.select_one("#bar strong")) == in_the_bar
    assert ask(SLUG, **fields)["sentence"].startswith(said)


def test_a_cent_is_a_difference_but_no_alarm():
    fields = {**LOAN, "entries": changed(at_2="303.81")}
    found, tree = ask(SLUG, **fields)["results"], shown(**fields)
    assert (found["verdict"], found["difference"]) == ("differs", "0.01")
    assert headline(tree) == ("Right to within $0.01", "agreed")
    assert not tree.select(".differs, #letter, #receipt .warning")


def test_a_rise_part_way_through_the_last_figure_is_offered_as_its_cause():
    """A quarter point on 34,675 for the last 8 days is 1.90."""
    tree = shown(**LOAN, entries=changed(at_5="286.90"))
    assert headline(tree) == ("$1.90 more than we get", "unsure")
    assert "rise in the rate to 10.25% on or about Jun 23" in words(tree.select_one(".gist"))


def test_one_right_figure_is_plainly_right_and_its_method_is_only_ours():
    tree = shown(**cycle("30.00"))
    assert headline(tree) == ("It is right", "agreed")
    assert "They " not in words(tree.select_one(".gist"))
    assert not tree.select("#receipt .warning")


@pytest.mark.parametrize(
    ("figure", "said", "tone"),
    [
        ("24.63", "$5.37 too little on Apr 30", "differs"),
        ("29.63", "$0.37 less than we get", "unsure"),
        ("29.99", "Right to within $0.01", "agreed"),
    ],
)
def test_one_wrong_figure_says_by_how_much(figure, said, tone):
    assert headline(shown(**cycle(figure))) == (said, tone)


def test_too_little_to_tell_shows_no_difference():
    tree = shown(**{**LOAN, "rate": ""}, entries=history(["311.27"]))
    assert headline(tree) == ("Too little to tell", "unsure")
    assert "Difference" not in words(tree.select_one("#receipt"))


def test_an_unchecked_first_figure_is_not_called_right():
    tree = shown(**{**LOAN, "start": ""}, entries=history(RIGHT[:3]))
    assert headline(tree)[0] == "The last 2 are right"
    assert "“Interest runs from”" in words(tree.select_one("#receipt"))


def test_an_unexplained_account_is_promised_nothing_of_the_ledger():
    entries = "2025-02-01,interest,251.13\n2025-03-01,interest,207.77\n2025-04-01,interest,288.10"
    reply = ask(SLUG, **LOAN, entries=entries)
    assert reply["results"]["verdict"] == "unexplained"
    assert not any("tax" in note or "ledger" in note for note in reply["notes"])


def test_a_figure_that_is_other_whole_days_over_360_is_named():
    """420,000 at 5.4% over 360 is 63.00 a day."""
    fields = {"principal": "420000", "rate": "5.4%", "start": "2025-03-10"}
    reply = ask(SLUG, **fields, entries="2025-04-10,interest,1386.00")
    assert "exactly 22 days of interest on a 360-day year" in reply["sentence"]
