import re
from datetime import date

import pytest
from playwright.sync_api import expect

from calculator.locales import LOCALES
from calculator.reading.dates import decide_order, scan_date
from tests.browser.steps import fill, headline

PLAIN = {"principal": "36500", "rate": "10", "term": "10"}


def test_the_browsers_region_is_proposed_and_goes_into_the_link(visit):
    page = visit("/daily-interest/", locale="en-GB")
    expect(headline(page)).to_contain_text("£")
    expect(page.locator("#standing")).to_contain_text("Example")
    fill(page, **PLAIN)
    expect(page).to_have_url(re.compile("locale=en-GB&currency=GBP"))
    assert page.evaluate("localStorage.length") == 0
    expect(headline(visit(page.url, locale="de-DE"))).to_have_text("£100.00")


@pytest.mark.parametrize(("zone", "locale"), [("America/Chicago", "en-US"), ("Europe/London", "")])
def test_american_english_is_believed_only_in_america(visit, zone, locale):
    page = visit("/day-count/", locale="en-US", timezone_id=zone)
    expect(page.locator("[name=locale]")).to_have_value(locale)


def test_a_choice_is_remembered_for_blank_forms_and_never_changes_a_link(visit):
    page = visit("/daily-interest/", locale="en-GB")
    page.get_by_label("Currency").select_option("EUR")
    page.goto("/ledger/")
    expect(headline(page)).to_contain_text("€")
    page.goto("/daily-interest/?principal=36500&rate=10&term=10")
    expect(page.get_by_label("Currency")).to_have_value("USD")


@pytest.mark.parametrize("stored", ["{", "null", '{"currency": "XYZ"}'])
def test_what_cannot_be_read_from_the_device_is_ignored(visit, stored):
    page = visit("/guides/")
    page.evaluate("text => localStorage.setItem('daily-interest:region:1', text)", stored)
    page.goto("/daily-interest/")
    fill(page, **PLAIN)
    expect(headline(page)).to_have_text("$100.00")


def test_the_calendar_types_a_date_that_every_region_reads_back(visit):
    page = visit("/day-count/")
    page.get_by_text("More options").click()
    for locale in LOCALES:
        page.locator("[name=locale]").select_option(locale)
        for day in (date(2025, 3, 4), date(2025, 5, 4), date(2025, 9, 30)):
            page.get_by_label("Calendar").first.fill(str(day))
            typed = scan_date(page.locator("[name=start]").input_value(), locale)
            assert typed.value(decide_order([typed], locale)) == day
