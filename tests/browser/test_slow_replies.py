"""The live script while a reply is on its way. The test says when each one arrives."""

import pytest
from playwright.sync_api import expect

from tests.asking import download
from tests.browser.steps import fill, headline, press

# 10% for twenty days adds 200 to every 36,500.
LEDGER = "/ledger/?principal=36500&rate=10&start=2025-01-01&end=2025-01-21"
LONGER_THAN_THE_SCRIPTS_PAUSE = 260


@pytest.fixture
def slow(visit):
    page, held = visit(LEDGER), []
    page.route("**/ledger/", lambda route: held.append(route))
    return page, held


def await_requests(page, held, count):
    for _ in range(200):
        if len(held) >= count:
            break
        page.wait_for_timeout(50)
    assert len(held) == count


def test_eight_keystrokes_cost_two_calculations_and_only_the_last_is_shown(slow):
    page, held = slow
    fill(page, principal="7")
    await_requests(page, held, 1)
    page.keyboard.type("3000000", delay=LONGER_THAN_THE_SCRIPTS_PAUSE)
    assert len(held) == 1
    held[0].continue_()
    await_requests(page, held, 2)
    expect(headline(page)).to_have_text("$36,700.00")
    expect(page.locator("#workspace")).to_have_attribute("aria-busy", "true")
    held[1].continue_()
    expect(headline(page)).to_have_text("$73,400,000.00")
    page.wait_for_timeout(LONGER_THAN_THE_SCRIPTS_PAUSE)
    assert len(held) == 2


def test_a_failed_request_does_not_hold_up_the_next(slow):
    page, held = slow
    fill(page, principal="7")
    await_requests(page, held, 1)
    fill(page, principal="73000")
    held[0].abort()
    await_requests(page, held, 2)
    held[1].continue_()
    expect(headline(page)).to_have_text("$73,400.00")


def test_what_is_typed_while_a_saved_file_uploads_is_kept(slow):
    page, held = slow
    saved = download(
        "ledger", "csv", principal="7", rate="10", start="2025-01-01", end="2025-01-21"
    )
    page.get_by_text("or paste rows").click()
    page.locator("#id_file").set_input_files(
        {"name": "a.csv", "mimeType": "text/csv", "buffer": saved}
    )
    await_requests(page, held, 1)
    fill(page, principal="73000")
    page.unroute("**/ledger/")
    expect(page.locator("#receipt")).to_contain_text("$73,400.00")
    expect(page.locator("[name=principal]")).to_have_value("73000")
    expect(page.locator("[name=principal]")).to_be_focused()


def test_the_only_row_is_removed_without_waiting(slow):
    page, _ = slow
    fill(page, entry_date="2025-01-02", entry_amount="5")
    press(page, "Remove row 1")
    expect(page.locator("[name=entry_amount]")).to_have_value("")
    expect(page.locator(".removed:visible")).to_contain_text("2025-01-02, 5")


def test_rows_come_and_go_without_waiting_and_typing_stays_in_its_row(visit):
    fees = "%1E".join(f"2025-01-0{day},fee,{day}00.00" for day in (1, 2, 3))
    page, held = visit(f"{LEDGER}&entries={fees}"), []
    page.route("**/ledger/", lambda route: held.append(route))
    press(page, "Remove row 1")
    press(page, "Remove row 1")
    press(page, "Add a row")
    page.keyboard.type("15 Jan 2025")
    await_requests(page, held, 1)
    page.locator("#row-2-amount").fill("x")
    page.unroute("**/ledger/")
    press(page, "Calculate")
    expect(page.locator("#row-2-error")).to_contain_text("“x” is not a number")
    expect(page.locator("#row-2-date")).to_have_value("15 Jan 2025")
    page.locator("#row-2-amount").fill("40")
    expect(headline(page)).to_have_text("$36,960.00")  # A fee of 300 and a payment of 40.


def test_the_editor_stops_adding_at_its_limit(visit):
    page = visit(f"{LEDGER}&entries={'2025-01-02,fee,1.00%1E' * 199}")
    press(page, "Add a row")
    expect(page.locator("[name=add]")).to_be_hidden()
    expect(page.locator("#rows-full")).to_be_visible()
    press(page, "Remove row 200")
    expect(page.locator("[name=add]")).to_be_visible()


def test_a_link_to_the_earlier_figures_is_not_followed(slow):
    page, held = slow
    page.get_by_text("Save", exact=True).click()
    fill(page, principal="73000")
    await_requests(page, held, 1)
    page.get_by_role("link", name="JSON").press("Enter")
    held[0].continue_()
    expect(headline(page)).to_have_text("$73,400.00")
    page.get_by_role("link", name="JSON").click()
    expect(page.locator("body")).to_contain_text('"payoff":"73400.00"')


def test_copying_the_earlier_figures_says_why_it_waits(slow):
    page, _ = slow
    fill(page, principal="73000")
    press(page, "Copy for a letter")
    expect(page.get_by_role("button", name="Updating…")).to_be_visible()
