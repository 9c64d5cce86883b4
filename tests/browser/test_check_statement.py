from playwright.sync_api import expect

from tests.browser.steps import fill, headline, press

# 10.00 a day, then 9.90, 9.80 and 9.70. April's figure has a day too many.
DOWNLOAD = b"""Date,Description,Principal,Interest,Total,Balance
2025-06-01,PAYMENT,-365.00,-297.60,-662.60,34675.00
2025-05-01,PAYMENT,-365.00,-291.00,-656.00,35040.00
2025-04-01,PAYMENT,-365.00,-313.60,-678.60,35405.00
2025-03-01,PAYMENT,-365.00,-277.20,-642.20,35770.00
2025-02-01,PAYMENT,-365.00,-310.00,-675.00,36135.00
"""


def test_from_the_home_page_to_a_letter_with_only_an_upload(visit):
    page = visit("/", width=360, permissions=["clipboard-read", "clipboard-write"])
    page.locator(".situations a").first.click()
    with page.expect_file_chooser() as chooser:
        page.get_by_label("Drop your statement here").click()
    chooser.value.set_files({"name": "history.csv", "mimeType": "text/csv", "buffer": DOWNLOAD})
    expect(headline(page)).to_have_text("$9.80 too much on Apr 1")
    expect(page.locator(".row-remark")).to_contain_text("1 day too many")
    press(page, "Copy for a letter")
    assert "your figure is $313.60" in page.evaluate("navigator.clipboard.readText()")


def test_typing_a_payment_and_its_interest(visit, scripts):
    page = visit("/check-statement/", scripts=scripts)
    page.get_by_text("No file?").click()
    fill(page, principal="36500", rate="10", start="1 Jan 2025")
    fill(page, entry_date="1 Feb 2025", entry_amount="675", entry_interest="310")
    press(page, "Check it")
    expect(headline(page)).to_have_text("It is right")
