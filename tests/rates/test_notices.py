from datetime import date

import pytest

from calculator.problems import Refusal
from calculator.rates import catalogue
from calculator.rates.files import percent
from calculator.rates.importing import merged
from calculator.rates.notices import IRS_UNDERPAYMENT, PROMPT_PAYMENT
from tests.rates.publishers import (
    IRS_TITLE,
    PROMPT_TITLE,
    irs_summary,
    prompt_payment_summary,
    search_results,
)

JANUARY, JULY = date(2027, 1, 1), date(2027, 7, 1)
PROMPT, IRS = prompt_payment_summary(JANUARY, "5-1/8"), irs_summary(JANUARY, 8)
LAST_KNOWN = ("2026-07-08", PROMPT_TITLE, prompt_payment_summary(date(2026, 7, 1), "4-3/4"))


def prompt_payment(*notices):
    series = catalogue.declared()["us-prompt-payment"]
    return merged(series, PROMPT_PAYMENT.read(search_results(*notices, LAST_KNOWN), series), JULY)


def irs(summary):
    series = catalogue.declared()["us-irs-underpayment"]
    return IRS_UNDERPAYMENT.read(search_results(("2027-01-20", IRS_TITLE, summary)), series)


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        ("4-7/8", "4.875"),
        ("4 7/8", "4.875"),
        ("2\\1/2\\", "2.5"),
        ("2-\\1/4\\", "2.25"),
        ("7.25", "7.25"),
        ("4", "4"),
    ],
)
def test_a_prompt_payment_rate_in_each_of_its_spellings(written, expected):
    summary = prompt_payment_summary(JANUARY, written).replace("2027, and", "2027\n and")
    series, _ = prompt_payment(("2027-01-08", PROMPT_TITLE, summary))
    assert (series.latest.day, percent(series.latest.rate)) == (JANUARY, expected)
    assert series.known_through == date(2027, 6, 30)


@pytest.mark.parametrize(
    "summary",
    [
        *(PROMPT.replace("5-1/8", rate) for rate in ("51/8", "5-9/8", "5-1/3", "5-4/4", "five")),
        PROMPT.replace("June 30", "March 31"),
        PROMPT.replace("January", "Janvier"),
        PROMPT.replace(" is ", " is not "),
        PROMPT.replace("per annum", "per month"),
        f"{PROMPT} This notice withdraws that rate.",
        None,
    ],
)
def test_any_other_prompt_payment_wording_is_left_to_a_person(summary):
    with pytest.raises(Refusal, match="notice of 2027-01-08 is not in the usual words"):
        prompt_payment(("2027-01-08", PROMPT_TITLE, summary))


def test_the_irs_rate_is_that_for_underpayments_whichever_comes_first():
    older = (
        "For the calendar quarter beginning January 1, 2027, the interest rates for overpayments "
        "will be 6 percent for corporations and 7 percent for noncorporations, and the interest "
        "rate for underpayments will be 8 percent for both corporations and non-corporations."
    )
    for summary in (IRS, older):
        assert [(day, percent(rate)) for day, rate in irs(summary).rates] == [(JANUARY, "8")]


@pytest.mark.parametrize(
    "summary",
    [
        IRS.replace("underpayments", "overpayments"),
        IRS.replace("both corporations and non-corporations", "corporations"),
        IRS.replace("8 percent", "8.5 percent"),
        f"{IRS} {irs_summary(JANUARY, 9)}",
    ],
)
def test_any_other_irs_wording_is_left_to_a_person(summary):
    with pytest.raises(Refusal, match="not in the usual words"):
        irs(summary)


@pytest.mark.parametrize(
    ("summaries", "reason"),
    [
        ([prompt_payment_summary(JULY, "5")], "no rate for the half-year from 2027-01-01"),
        ([PROMPT, prompt_payment_summary(JANUARY, "5-1/4")], "two rates for one day"),
        ([prompt_payment_summary(JANUARY, "7/8")], "leaps from 4.75% to 0.875%"),
    ],
)
def test_notices_that_skip_a_period_or_disagree_are_refused(summaries, reason):
    with pytest.raises(Refusal, match=reason):
        prompt_payment(*(("2027-07-08", PROMPT_TITLE, each) for each in summaries))


def test_an_unread_notice_blocks_nothing_once_the_table_has_its_period():
    series, remarks = prompt_payment(
        ("2027-01-08", PROMPT_TITLE, PROMPT),
        ("2026-07-20", f"{PROMPT_TITLE}; Correction", "A word was wrong."),
        ("2024-07-20", PROMPT_TITLE, prompt_payment_summary(date(2024, 7, 1), "4")),
        ("2024-01-20", f"{PROMPT_TITLE}; Correction", "A word was wrong."),
    )
    assert series.known_through == date(2027, 6, 30)
    assert ["The notice of 2026-07-20" in each for each in remarks] == [True]


@pytest.mark.parametrize(
    "content",
    [b'{"count": 0}', b"[]", b'{"results": [{"title": null}]}', b'{"results": [', search_results()],
)
def test_a_reply_with_no_notices_is_refused(content):
    with pytest.raises(Refusal, match="notice"):
        PROMPT_PAYMENT.read(content, catalogue.declared()["us-prompt-payment"])


def test_a_correction_counts_once_the_table_has_its_period():
    wrong = ("2026-07-02", PROMPT_TITLE, prompt_payment_summary(date(2026, 7, 1), "4-1/4"))
    series, _ = prompt_payment(("2027-01-08", PROMPT_TITLE, PROMPT), wrong)
    assert series.known_through == date(2027, 6, 30)
    with pytest.raises(Refusal, match=r"on 2026-07-01 it has 4\.25%"):
        prompt_payment(("2026-07-30", *wrong[1:]))
