import re

import pytest
from playwright.sync_api import expect

from calculator.calculators import CALCULATORS
from tests.browser.steps import fill, headline, press

RESULT = "/daily-interest/?principal=1000&rate=5&term=30"


def test_a_newcomer_gets_the_answer_from_the_home_page(visit, scripts):
    page = visit("/", scripts=scripts, width=375, height=667)
    page.get_by_label("Amount (principal)").fill("1000")
    page.get_by_label("Interest rate").fill("0.05")
    page.get_by_label("Length of time").fill("30")
    press(page, "Calculate")
    expect(headline(page)).to_have_text("$4.11")
    expect(headline(page)).to_be_in_viewport()
    page.get_by_role("link", name="See the working").click()
    expect(page.locator("#workings")).to_contain_text("1,000.00×0.05×30÷365")


def test_the_first_screen_of_a_phone_holds_three_fields_and_their_answer(visit):
    page = visit("/daily-interest/", width=375, height=667)
    for field in page.get_by_role("textbox").all():
        expect(field).to_be_in_viewport(ratio=1)
    expect(page.get_by_role("textbox")).to_have_count(3)
    fill(page, principal="1000", rate="5", term="30")
    bar = page.locator("#bar strong")
    expect(bar).to_have_text("$4.11")
    expect(bar).to_be_in_viewport(ratio=1)
    bar.click()
    expect(headline(page)).to_be_in_viewport(ratio=1)
    expect(bar).to_be_hidden()


def test_dates_and_solving(visit, scripts):
    page = visit(RESULT, scripts=scripts)
    page.get_by_role("radio", name="Dates").check()
    expect(page.locator("[name=term]")).to_be_hidden()
    fill(page, start="1 Jan 2025", end="15 Mar 2025")
    page.get_by_role("radio", name="Rate").check()
    expect(page.locator("[name=rate]")).to_be_hidden()
    fill(page, interest="20")
    press(page, "Calculate")
    expect(headline(page)).to_have_text("10%")  # 73 days are a fifth of a year.


def test_an_assumption_leads_to_its_control(visit, scripts):
    page = visit(RESULT, scripts=scripts)
    page.get_by_role("link", name="365-day year").click()
    expect(page.locator("[name=basis]")).to_be_focused()
    page.locator("[name=basis]").select_option("act-360")
    press(page, "Calculate")
    expect(headline(page)).to_have_text("$4.17")  # 1,500 ÷ 360


def test_the_letter_and_the_link_are_copied(visit, site):
    page = visit(RESULT, permissions=["clipboard-read", "clipboard-write"])
    press(page, "Copy for a letter")
    assert "is $4.11. The total is $1,004.11." in page.evaluate("navigator.clipboard.readText()")
    page.get_by_role("link", name="Share").click()
    expect(page.get_by_role("link", name="Link copied")).to_be_visible()
    assert page.evaluate("navigator.clipboard.readText()") == site + RESULT


def test_an_error_is_at_its_field_and_in_a_linked_summary(visit, scripts):
    page = visit(RESULT, scripts=scripts)
    fill(page, principal="11,11.11")
    press(page, "Calculate")
    expect(page.locator("#principal-error")).to_contain_text("not grouped correctly")
    page.locator(".problems a").click()
    expect(page.locator("[name=principal]")).to_be_focused()
    expect(page.locator("[name=principal]")).to_have_value("11,11.11")


def test_a_converted_value_goes_into_the_form(visit, scripts):
    page = visit(RESULT, scripts=scripts)
    fill(page, principal="36500")
    page.get_by_text("Unit Converter", exact=True).click()
    fill(page, value="6")
    page.get_by_label("From", exact=True).select_option("weeks")
    page.get_by_label("To", exact=True).select_option("days")
    press(page, "Convert")
    expect(page.locator("#converted")).to_contain_text("6 weeks is 42 days")
    press(page, "Use it as the term")
    expect(page.locator("[name=term]")).to_have_value("42")
    expect(headline(page)).to_have_text("$210.00")  # Five a day.


def test_typing_refreshes_the_answer_and_the_address_and_keeps_focus(visit):
    page = visit(RESULT)
    page.locator("[name=principal]").press("End")
    page.keyboard.type("0")
    expect(headline(page)).to_have_text("$41.10")
    expect(page.get_by_role("status")).to_contain_text("Interest: $41.10")
    expect(page).to_have_url(re.compile(r"\?principal=10000&rate=5&term=30$"))
    expect(page.locator("[name=principal]")).to_be_focused()


def test_a_half_typed_value_leaves_the_last_answer_marked_and_the_page_still(visit):
    page = visit(RESULT, width=390)
    places = """[...document.querySelectorAll(".control, .headline, h2")]
        .map(each => each.getBoundingClientRect().top + scrollY)"""
    before = page.evaluate(places)
    fill(page, principal="1,000,0")
    expect(page.locator("#standing")).to_contain_text("Earlier answer")
    expect(headline(page)).to_have_text("$4.11")
    expect(page.locator("#receipt")).to_have_attribute("inert", "")
    expect(page.locator("#principal-error")).to_be_hidden()
    assert page.evaluate(places) == before
    page.locator("[name=rate]").focus()
    expect(page.locator("#principal-error")).to_be_visible()
    fill(page, principal="10000")
    expect(headline(page)).to_have_text("$41.10")
    expect(page.locator("[inert], .earlier:visible")).to_have_count(0)


def test_fields_not_yet_visited_are_not_scolded(visit):
    page = visit(RESULT)
    page.get_by_role("radio", name="Dates").check()
    expect(page.locator("#standing")).to_contain_text("Still needed: Start date, End date.")
    expect(page.locator(".error:visible")).to_have_count(0)


def test_the_main_flow_by_keyboard_alone(visit):
    page = visit("/daily-interest/")
    for key in (
        "Tab",
        "Enter",
        "Tab",
        "Tab",
        "Tab",
    ):  # Skip to the content, past the breadcrumb and Find.
        page.keyboard.press(key)
    for key in (*"1000", "Tab", "Tab", "5", "Tab", "Tab", "Tab", *"30", "Enter"):
        page.keyboard.press(key)  # Past each unit, and Length or Dates.
    expect(headline(page)).to_have_text("$4.11")


def test_the_printout_is_the_answer_and_its_working(visit):
    page = visit(RESULT)
    page.emulate_media(media="print")
    for selector in ("#sentence", ".working", ".headline"):
        expect(page.locator(selector)).to_be_visible()
    expect(page.locator("input:visible, button:visible, .explainer:visible")).to_have_count(0)


@pytest.mark.parametrize("path", ["/", *(f"/{slug}/" for slug in CALCULATORS)])
def test_a_first_visit_is_still(visit, path):
    page = visit(path)
    page.wait_for_load_state("networkidle")
    shifts = """() => {
        const observer = new PerformanceObserver(() => {});
        observer.observe({type: "layout-shift", buffered: true});
        return observer.takeRecords().length;
    }"""
    assert page.evaluate(shifts) == 0


@pytest.mark.parametrize("path", ["/", *(f"/{slug}/" for slug in CALCULATORS)])
def test_a_first_visit_is_small_even_with_a_region_to_propose(visit, path):
    page = visit(path, locale="en-GB")
    page.wait_for_load_state("networkidle")
    sizes = page.evaluate("performance.getEntries().map(each => each.transferSize).filter(Boolean)")
    assert len(sizes) >= 5
    assert sum(sizes) <= 30_000
