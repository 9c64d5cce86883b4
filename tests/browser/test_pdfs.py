from playwright.sync_api import expect

from tests.browser.steps import headline, press
from tests.printed.statements import APRIL, MARCH, MAY, pdf, savings


def choose(page, *contents):
    files = [{"name": "a.pdf", "mimeType": "application/pdf", "buffer": each} for each in contents]
    page.locator("#id_file").set_input_files(files)


def test_a_pdf_alone_brings_the_verdict_into_view_on_a_phone(visit):
    page = visit("/check-statement/", width=360)
    expect(page.get_by_label("Opening balance")).to_be_hidden()
    choose(page, pdf(savings(MARCH)), pdf(savings(APRIL)))
    expect(page.locator("#rate-hint")).to_have_text("From the file: 7.30%")
    expect(headline(page)).to_contain_text("right")
    expect(headline(page)).to_be_in_viewport()


def test_a_locked_pdf_is_chosen_once_and_its_password_is_not_kept(visit):
    page = visit("/check-statement/")
    password = page.get_by_label("The PDF’s password")
    expect(password).to_be_hidden()
    choose(page, pdf(savings(MARCH), password="sesame"))
    expect(password).to_be_focused()
    password.fill("barley")
    press(page, "Open the PDF")
    expect(page.locator("#file_password-error")).to_contain_text("does not open")
    password.fill("sesame")
    password.press("Enter")
    expect(page.locator(".review")).to_contain_text("2 rows were read")
    expect(password).to_be_hidden()
    assert "sesame" not in page.url


def test_a_gap_between_statements_is_asked_about(visit, scripts):
    page = visit("/check-statement/", scripts=scripts)
    choose(page, pdf(savings(MARCH)), pdf(savings(MAY)))
    press(page, "Check it")
    expect(page.locator(".question.open")).to_contain_text("There is a gap")
    press(page, "Go on")
    expect(page.locator("#workspace")).to_have_attribute("data-shows", "answer")
