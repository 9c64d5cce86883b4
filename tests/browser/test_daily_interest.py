import re

from playwright.sync_api import expect

from tests.browser.steps import fill, headline, press

RESULT = "/daily-interest/?principal=1000&rate=5&term=30"


def test_a_newcomer_gets_the_answer_from_the_home_page(visit, scripts):
    page = visit("/", scripts=scripts, width=375, height=667)
    page.get_by_label("Principal ($)").fill("1000")
    page.get_by_label("Annual rate").fill("0.05")
    page.get_by_label("Days").fill("30")
    press(page, "Calculate")
    expect(headline(page)).to_have_text("$4.11")
    expect(headline(page)).to_be_in_viewport()
    expect(page.locator("#workings")).to_contain_text("1,000.00×0.05×30÷365")


def test_the_first_screen_of_a_phone_holds_three_fields_and_the_answer(visit):
    page = visit("/daily-interest/", width=375, height=667)
    expect(page.get_by_role("textbox")).to_have_count(3)
    expect(headline(page)).to_be_in_viewport(ratio=1)


def test_dates_and_solving(visit, scripts):
    page = visit(RESULT, scripts=scripts)
    page.get_by_label("Dates").check()
    expect(page.locator("[name=term]")).to_be_hidden()
    fill(page, start="1 Jan 2025", end="15 Mar 2025")
    page.get_by_text("More options").first.click()
    page.get_by_label("Solve for").select_option("rate")
    expect(page.locator("[name=rate]")).to_be_hidden()
    fill(page, interest="20")
    press(page, "Calculate")
    expect(headline(page)).to_have_text("10%")  # 73 days are a fifth of a year.


def test_an_error_is_at_its_field_and_in_a_linked_summary(visit, scripts):
    page = visit(RESULT, scripts=scripts)
    fill(page, principal="11,11.11")
    press(page, "Calculate")
    expect(page.locator("#principal-error")).to_contain_text("not grouped correctly")
    page.locator("#answer a").click()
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


def test_a_half_typed_value_is_not_scolded_and_shows_no_old_answer(visit):
    page = visit(RESULT)
    fill(page, principal="1,000,0")
    expect(page.locator("#answer .waiting")).to_be_visible()
    expect(page.locator("#principal-error")).to_be_hidden()
    expect(page.locator("#workings")).to_be_empty()
    page.keyboard.press("Tab")
    expect(page.locator("#principal-error")).to_be_visible()


def test_fields_not_yet_visited_are_not_scolded(visit):
    page = visit(RESULT)
    page.get_by_label("Dates").check()
    expect(page.locator("#answer .waiting")).to_be_visible()
    expect(page.locator(".error:visible")).to_have_count(0)


def test_the_main_flow_by_keyboard_alone(visit):
    page = visit("/daily-interest/")
    for key in ("Tab", "Enter", "Tab", "Tab"):  # Skip to the content, then past the breadcrumb.
        page.keyboard.press(key)
    for text in ("1000", "0.05", "30"):
        page.keyboard.type(text)
        page.keyboard.press("Enter" if text == "30" else "Tab")
    expect(headline(page)).to_have_text("$4.11")


def test_the_printout_is_the_answer_and_its_working(visit):
    page = visit(RESULT)
    page.emulate_media(media="print")
    for selector in ("#sentence", ".working", "#link"):
        expect(page.locator(selector)).to_be_visible()
    expect(page.locator("input:visible, button:visible, .explainer:visible")).to_have_count(0)


def test_a_first_visit_is_small_and_still(visit):
    page = visit("/daily-interest/")
    page.wait_for_load_state("networkidle")
    sizes = page.evaluate(
        "performance.getEntries().map(entry => entry.transferSize).filter(Boolean)"
    )
    assert len(sizes) >= 3
    assert sum(sizes) + 1_000 <= 30_000  # The icon is not always reported.
    shifts = """() => {
        const observer = new PerformanceObserver(() => {});
        observer.observe({type: "layout-shift", buffered: true});
        return observer.takeRecords().length;
    }"""
    assert page.evaluate(shifts) == 0
