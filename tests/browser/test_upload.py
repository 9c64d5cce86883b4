from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser.steps import fill, headline, press
from tests.reading.test_evidence import SAVINGS, TWO_ACCOUNTS

# Ten a day while the principal is 36,500.
LOAN = "/ledger/?principal=36500&rate=10&start=2025-01-01&end=2025-01-21"


def upload(page, text, scripts):
    page.get_by_text("or paste rows").click()
    file = {"name": "statement.csv", "mimeType": "text/csv", "buffer": text.encode()}
    page.get_by_label("File", exact=True).set_input_files(file)
    if not scripts:
        press(page, "Calculate")
    expect(page.locator(".review")).to_be_visible()


def test_an_upload_and_a_rate_are_enough(visit, scripts):
    page = visit("/ledger/", scripts=scripts, width=320)
    upload(page, SAVINGS, scripts)
    expect(page.locator(".review")).to_contain_text("All 3 rows agree with the file’s own balance")
    expect(page.locator("#principal-hint")).to_have_text("From the file: $1,000.00")
    fill(page, rate="3.65")
    press(page, "Calculate")
    expect(headline(page)).to_have_text("$1,257.41")  # 1,000 + 900 − 650, and 39 days at 0.19.
    assert page.evaluate("document.documentElement.scrollWidth") <= 320


def test_nothing_from_one_file_outlives_it(visit):
    page = visit("/ledger/")
    fill(page, rate="3.65")
    upload(page, SAVINGS, scripts=True)
    page.get_by_label("Pasted or uploaded entries").fill(SAVINGS.replace(",1", ",2"))
    expect(page.locator("#principal-hint")).to_have_text("From the file: $2,000.00")
    expect(headline(page)).to_have_text("$2,261.31")
    page.reload()
    expect(headline(page)).to_have_text("$2,261.31")


def test_a_column_is_changed_in_place_and_the_change_undone(visit, scripts):
    page = visit(LOAN, scripts=scripts)
    upload(page, "Date,Amount,Original\n2025-01-21,-700.00,-200.00", scripts)
    expect(headline(page)).to_have_text("$36,000.00")
    page.get_by_label("Meaning of Original").select_option(label="Amount")
    if not scripts:
        press(page, "Calculate")
    expect(headline(page)).to_have_text("$36,500.00")
    expect(page.locator("td.outcome")).to_have_text("−$200.00")
    press(page, "Undo my changes")
    expect(headline(page)).to_have_text("$36,000.00")


def test_bare_amounts_get_no_figure_until_one_tap_says_which_way_they_go(visit, scripts):
    page = visit(LOAN, scripts=scripts, width=390)
    upload(page, "2025-01-21,700", scripts)
    expect(page.locator(".question.open")).to_contain_text("Amount: 700")
    expect(headline(page)).to_have_count(0)
    press(page, "It lowers it, as a payment does")
    expect(headline(page)).to_have_text("$36,000.00")
    press(page, "It adds to the balance")
    expect(headline(page)).to_have_text("$37,400.00")


def test_the_question_of_loan_or_savings_is_in_view_and_keeps_the_file(visit):
    page = visit(LOAN, width=320)
    upload(page, "Date,Details,Withdrawals,Deposits\n2025-01-21,Rent,700.00,", scripts=True)
    expect(page.locator(".question.open")).to_be_in_viewport(ratio=1)
    assert not Axe().run(page).violations_count
    press(page, "Savings or a current account")
    expect(page.locator("td.outcome")).to_have_text("−$700.00")
    expect(headline(page)).to_have_count(1)


def test_a_file_of_two_accounts_asks_which(visit, scripts):
    page = visit("/ledger/?rate=0&draft=1", scripts=scripts, width=390)
    upload(page, TWO_ACCOUNTS.replace("10.00,110.00", "-10.00,110.00"), scripts)
    if scripts:
        assert not Axe().run(page).violations_count
    for name, balance in (("Car", "$38.00"), ("House", "$130.00")):
        press(page, name)
        expect(headline(page)).to_have_text(balance)


def test_figures_left_from_before_give_way_to_the_files_in_one_tap(visit, scripts):
    page = visit("/ledger/?principal=7&rate=3.65&start=2024-01-01&end=2026-01-01", scripts=scripts)
    upload(page, SAVINGS, scripts)
    expect(page.locator("#answer .warning").first).to_contain_text("at the start was $1,000.00")
    press(page, "Use the file’s figures and dates")
    expect(headline(page)).to_have_text("$1,257.41")


def test_the_home_page_leads_to_the_upload(visit):
    page = visit("/", width=390)
    page.get_by_role("link", name="a loan or mortgage").click()
    expect(page.get_by_label("File", exact=True)).to_be_in_viewport()
