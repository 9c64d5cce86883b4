"""Obvious things to do that could give a believable wrong figure. Every reply here is slow."""

import re
from datetime import date

import pytest
from playwright.sync_api import expect

from calculator.calculators import CALCULATORS
from tests.browser.steps import fill, headline, press

LEDGER = "/ledger/?principal=36500&rate=10&start=2025-01-01&end=2026-01-01"
LATENCY_MS = 400


@pytest.fixture
def phone(visit):
    def phone(address, **options):
        page = visit(address, width=390, **options)
        session = page.context.new_cdp_session(page)
        session.send("Network.enable")
        speeds = {"downloadThroughput": -1, "uploadThroughput": -1, "offline": False}
        session.send("Network.emulateNetworkConditions", {"latency": LATENCY_MS, **speeds})
        return page

    return phone


def tap_and_type(page, **fields):
    for name, text in fields.items():
        page.locator(f"[name={name}]").click()
        page.keyboard.type(text)


def test_a_ledger_counts_none_of_the_examples_rows(phone, scripts):
    page = phone("/ledger/", scripts=scripts)
    tap_and_type(page, principal="36500", rate="10", start="1 Mar 2022")
    press(page, "Calculate")
    days = (date.today() - date(2022, 3, 1)).days
    expect(headline(page)).to_have_text(f"${36500 + 10 * days:,}.00")
    expect(page.locator(".example")).to_have_count(0)


@pytest.mark.parametrize("slug", CALCULATORS)
def test_the_example_goes_at_the_first_figure_and_lends_it_nothing(phone, slug):
    page = phone(f"/{slug}/")
    for fold in page.locator("#by-hand > summary").all():
        fold.click()
    field = page.get_by_role("textbox").first
    field.click()
    page.keyboard.type("x")
    expect(field).to_have_value("x")
    expect(page.locator(".example, .headline")).to_have_count(0)


def test_a_loans_bare_rate_is_a_percentage_and_its_link_says_so(phone, scripts):
    page = phone("/loan-schedule/", scripts=scripts)
    tap_and_type(page, principal="36500", rate="0.9", payments="1", start="1 Jan 2025")
    press(page, "Calculate")
    expect(page.locator("#rate-unit")).to_have_text("%")
    expect(headline(page)).to_have_text("$36,527.38")  # A twelfth of 328.50 is 27.375.
    assert "rate=0.9%25" in page.get_by_role("link", name="Share").get_attribute("href")


def test_a_rate_typed_over_a_released_links_decimal_is_a_percentage(phone):
    page = phone(LEDGER.replace("rate=10", "rate=0.1"))
    expect(headline(page)).to_have_text("$40,150.00")
    fill(page, rate="0.9")
    expect(headline(page)).to_have_text("$36,828.50")


def test_the_other_reading_of_r_is_one_tap_away(phone, scripts):
    page = phone("/daily-interest/?principal=36500&rate=0.9&term=10", scripts=scripts)
    expect(page.locator("#rate-unit")).to_have_text("decimal")
    press(page, "I meant 0.9%")
    expect(headline(page)).to_have_text("$9.00")


def test_typing_straight_after_adding_a_row_loses_nothing(phone):
    page = phone(LEDGER)
    for row in (2, 3):
        press(page, "Add a row")
        page.keyboard.type("15 Dec 2025", delay=LATENCY_MS / 4)
        page.locator(f"#row-{row}-amount").fill("5")
    expect(headline(page)).to_have_text("$40,140.00")
    expect(page.locator("#row-2-date")).to_have_value("15 Dec 2025")


@pytest.mark.parametrize(("typed", "expected"), [("£36,500", "£100.00"), ("₹36.5k", "₹100.00")])
def test_a_typed_symbol_is_the_answers_currency(phone, scripts, typed, expected):
    page = phone("/daily-interest/", scripts=scripts, locale="en-CA")
    tap_and_type(page, principal=typed, rate="10", term="10")
    press(page, "Calculate")
    expect(headline(page)).to_have_text(expected)


def test_a_rate_per_month_is_a_month_for_as_long_as_it_says_so(phone):
    page = phone("/daily-interest/")
    tap_and_type(page, principal="36500", rate="2% per month", term="10")
    expect(headline(page)).to_have_text("$240.00")
    expect(page.locator("[name=rate_per]")).to_be_hidden()
    fill(page, rate="2")
    expect(headline(page)).to_have_text("$20.00")
    expect(page.locator("[name=rate_per]")).to_be_visible()


def test_dates_on_the_home_page_keep_what_was_typed(phone, scripts):
    page = phone("/", scripts=scripts)
    tap_and_type(page, principal="36500", rate="10")
    page.get_by_role("radio", name="Dates").check()
    tap_and_type(page, start="1 Jan 2025", end="11 Jan 2025")
    if not scripts:
        press(page, "Calculate")
    expect(headline(page)).to_have_text("$100.00")
    page.reload()
    expect(headline(page)).to_have_text("$100.00")


def test_a_yield_reaches_the_check(phone):
    page = phone("/compound-interest/?principal=10000&rate=5&rate_is=apy&term=31")
    page.locator("#related").get_by_role("link", name="Check their figure").click()
    expect(page.locator("[name=rate]")).to_have_value(
        re.compile(r"4\.87934")
    )  # 365 × (1.05^(1/365) − 1)


def test_reloading_keeps_a_half_typed_row_as_a_row(phone):
    page = phone(f"{LEDGER}&entries=2025-01-02,fee,25.00")
    press(page, "Add a row")
    page.keyboard.type("15 De")
    page.wait_for_url("**rows=*15+De*")
    page.reload()
    expect(page.locator("#row-1-amount")).to_have_value("25.00")
    expect(page.locator("#row-2-date")).to_have_value("15 De")
    expect(page.locator("textarea")).to_have_value("")


def test_an_ambiguous_date_is_settled_with_one_tap(phone, scripts):
    page = phone("/day-count/", scripts=scripts)
    tap_and_type(page, start="03/04/2025", end="05/04/2025")
    if not scripts:
        press(page, "Count")
    press(page, "Apr 3")
    expect(headline(page)).to_have_text("2")
    press(page, "Mar 4")
    expect(headline(page)).to_have_text("61")


def test_a_cards_new_row_is_a_purchase_even_after_a_payment(phone, scripts):
    page = phone("/credit-card/", scripts=scripts)
    expect(page.locator("#row-1-type")).to_have_value("advance")
    page.locator("#row-1-type").select_option("payment")
    press(page, "Add a row")
    expect(page.locator("#row-2-type")).to_have_value("advance")
