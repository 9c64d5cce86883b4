from playwright.sync_api import expect

from tests.browser.steps import fill, headline, press

# Ten a day, for twenty days.
LOAN = {"principal": "36500", "rate": "10%", "start": "2025-01-01", "end": "2025-01-21"}
ADDRESS = "/ledger/?principal=36500&rate=10&start=2025-01-01&end=2025-01-21"


def test_rows_are_added_removed_and_restored_on_a_phone(visit, scripts):
    page = visit(f"{ADDRESS}&entries=2025-01-02,fee,25.00", scripts=scripts, width=320)
    press(page, "Add a row")
    row = page.get_by_role("group", name="Row 2")
    row.get_by_label("Date").fill("11 Jan 2025")
    row.get_by_label("Type").select_option("payment")
    row.get_by_label("Amount").fill("100")
    row.get_by_label("Amount").press("Enter")
    expect(headline(page)).to_have_text("$36,625.00")
    press(page, "Remove row 1")
    expect(headline(page)).to_have_text("$36,600.00")
    expect(page.get_by_label("Amount", exact=True)).to_have_value("100")
    press(page, "Undo")
    expect(headline(page)).to_have_text("$36,625.00")
    expect(page.locator("#row-1-amount")).to_have_value("25.00")


def test_a_bad_row_has_its_own_message(visit, scripts):
    page = visit(ADDRESS, scripts=scripts)
    fill(page, entry_date="2025-01-05", entry_amount="lots")
    press(page, "Calculate")
    expect(page.locator("#row-1-error")).to_contain_text("“lots” is not a number")
    date, amount = (page.locator(f".entry-{cell} .control") for cell in ("date", "amount"))
    expect(amount).to_have_css("outline-style", "solid")
    expect(date).to_have_css("outline-style", "none")


def test_an_upload_can_be_corrected_and_edited(visit, scripts):
    page = visit("/ledger/", scripts=scripts)
    fill(page, **LOAN)
    page.get_by_text("or paste rows").click()
    content = "My bank\nDate;Amount\n11.01.2025;100,00".encode("utf-16")
    page.get_by_label("File", exact=True).set_input_files(
        {"name": "a.csv", "mimeType": "text/csv", "buffer": content}
    )
    if not scripts:
        press(page, "Calculate")
    expect(page.locator("#review")).to_contain_text("Line 1 (above the headings): My bank")
    press(page, "It adds to the balance")
    expect(headline(page)).to_have_text("$36,800.27")  # 100 more, for ten days.
    page.get_by_label("Signs", exact=True).select_option(label="Reversed")
    press(page, "Calculate")
    expect(headline(page)).to_have_text("$36,600.00")
    press(page, "Edit as rows")
    expect(page.get_by_role("group", name="Row 1").get_by_label("Type")).to_have_value("payment")
    expect(headline(page)).to_have_text("$36,600.00")


def test_a_download_uploaded_again_restores_the_form(visit, scripts):
    page = visit(f"{ADDRESS}&currency=GBP&entries=2025-01-11,payment,100.00", scripts=scripts)
    with page.expect_download() as download:
        page.get_by_text("Save", exact=True).click()
        page.get_by_role("link", name="Excel").click()
    page.goto("/ledger/")
    page.get_by_text("or paste rows").click()
    page.get_by_label("File", exact=True).set_input_files(download.value.path())
    if not scripts:
        press(page, "Calculate")
    expect(headline(page)).to_have_text("£36,600.00")
    expect(page.get_by_label("Starting amount")).to_have_value("36500")


def test_a_row_shows_its_own_working(visit, scripts):
    page = visit(ADDRESS, scripts=scripts)
    expect(page.locator(".row-working")).to_be_hidden()
    page.locator("#statement summary").click()
    expect(page.locator(".row-working")).to_be_visible()
    expect(page.locator(".row-working")).to_contain_text("36,500.00×0.1×20÷365")


def test_a_long_loan_continues_in_the_ledger_with_pages_and_a_file(visit, scripts):
    page = visit(
        "/loan-schedule/?principal=200000&rate=5&start=2025-01-01&payments=360", scripts=scripts
    )
    press(page, "Continue in the ledger")
    expect(headline(page)).to_have_text("$0.00")
    press(page, "Page 2")
    expect(page.locator("#statement .pages")).to_contain_text("Rows 201 to 362 of 362")
    with page.expect_download() as download:
        page.get_by_text("Save", exact=True).click()
        press(page, "CSV file")
    assert download.value.path().read_text().count(",payment,") == 360


def test_on_a_phone_a_row_is_one_line_until_it_is_opened(visit):
    page = visit(f"{ADDRESS}&entries=2025-01-02,fee,25.00,Late", width=320)
    assert page.locator(".entry").bounding_box()["height"] < 50
    page.locator("#row-1-date").click()
    expect(page.locator("#row-1-note")).to_be_visible()


def test_on_a_phone_a_statement_shows_amount_and_balance_without_scrolling(visit, scripts):
    page = visit(f"{ADDRESS}&entries=2025-01-02,payment,2500.00", scripts=scripts, width=320)
    for heading in ("Amount", "Principal"):
        box = page.get_by_role("columnheader", name=heading, exact=True).bounding_box()
        assert box["x"] + box["width"] <= 320
    page.locator("#statement").get_by_label("Show every column").check()
    expect(page.get_by_role("columnheader", name="To interest")).to_be_visible()


def test_a_rows_bad_date_is_pointed_out_while_its_amount_is_typed(visit):
    page = visit(ADDRESS)
    fill(page, entry_date="33 Jun", entry_amount="500")
    expect(page.locator("#row-1-error")).to_be_visible()
    expect(page.locator("#row-1-date")).to_have_attribute("aria-invalid", "true")
