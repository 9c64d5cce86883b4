"""Uploading PDFs: several together, locked ones, and those that cannot be read."""

import logging

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from calculator import limits
from calculator.reading.files import Upload, read_upload
from calculator.reading.formats import child
from tests.asking import CLIENT, ask, errors, page, parsed, results, send, words
from tests.printed.pages import as_pdf, swollen
from tests.printed.statements import APRIL, CARD, MARCH, MAY, pdf, savings
from tests.reading.asking import notes

PASSWORD = "ÄbC-1984"


def together(*contents, slug="check-statement", **fields):
    files = [SimpleUploadedFile("statement.pdf", each) for each in contents]
    return CLIENT.post(f"/{slug}/", {"format": "json", **fields, "file": files})


def months(*chosen):
    return together(*(pdf(savings(each)) for each in chosen), locale="en-GB").json()


def test_statements_are_joined_in_order_with_their_changes_of_rate():
    reply = months(MAY, MARCH, APRIL)
    found = reply["results"]
    assert (reply["reading"], found["verdict"], found["matched"]) == ("proved", "right", "3")
    assert "2025-04-01,rate,14.6%" in reply["inputs"]["entries"]
    assert "3 statements were joined, from 1 Mar 2025 to 31 May 2025." in reply["notes"]


def test_months_in_one_file_are_joined_too():
    assert ask("check-statement", pdf(savings(MARCH), savings(APRIL)))["results"]["matched"] == "2"


def test_a_gap_is_named_and_no_figure_is_checked_across_it():
    reply = months(MARCH, MAY)
    assert (reply["reading"], reply["results"]["checked"]) == ("assumed", "1")
    assert "gap: one statement ends on 31 Mar 2025, and the next begins on 1 May" in notes(reply)


def test_balances_that_do_not_meet_are_named():
    altered = {name: text.replace("11,", "12,") for name, text in APRIL.items()}
    assert "closes at US$11,065.40 on 31 Mar 2025, but the next" in notes(months(MARCH, altered))


def test_an_overlap_is_named_and_counted_once():
    both = APRIL | {"start": MARCH["start"], "opening": MARCH["opening"], "rate": MARCH["rate"]}
    both["rows"] = f"{MARCH['rows']}\n{APRIL['rows']}"
    for reply, count in ((months(MARCH, MARCH), "1"), (months(both, MARCH), "2")):
        assert (reply["reading"], reply["results"]["checked"]) == ("proved", count)
        assert "overlap from 1 Mar 2025 to 31 Mar 2025" in notes(reply)


def test_overlapping_statements_whose_rows_differ_are_a_doubt():
    reply = months(MARCH, MARCH | {"rows": MARCH["rows"].replace("15 Mar", "16 Mar")})
    assert reply["reading"] == "assumed"
    assert "their rows differ" in notes(reply)


def test_only_pdfs_can_be_given_together():
    reply = together(pdf(savings(MARCH)), b"2025-03-01,payment,5")
    assert "Only PDFs" in reply.json()["errors"]["file"][0]


def test_a_locked_file_asks_for_its_password_and_nothing_else():
    locked = pdf(savings(MARCH), password="open")
    assert errors("check-statement", locked) == {
        "file_password": "This PDF is locked. Enter its password, which is used once and not kept."
    }
    assert "does not open" in errors("ledger", locked, file_password="shut")["file_password"]
    reply = together(locked, pdf(savings(APRIL)), file_password="open")
    assert reply.json()["results"]["matched"] == "2"


@pytest.mark.parametrize("wanted", ["html", "json", "csv", "document"])
@pytest.mark.parametrize("typed", [PASSWORD, f"{PASSWORD}x"])
def test_a_password_is_never_echoed_and_nothing_is_logged(wanted, typed, caplog, capfd):
    caplog.set_level(logging.DEBUG)
    fields = {"file_password": typed, "sent": "1"}
    reply = send("check-statement", fields, wanted, pdf(savings(MARCH), password=PASSWORD))
    assert (b"65.40" in reply.content) == (typed == PASSWORD)
    assert b"1984" not in reply.content + reply.serialize_headers()
    logged = caplog.text + "".join(capfd.readouterr())
    assert "1984" not in logged
    assert "Example Savings" not in logged


def test_the_page_keeps_a_locked_file_in_its_field():
    fields = {"sent": "1", "partial": "1"}
    for password, is_redrawn in (("", False), ("open", True)):
        locked = pdf(savings(MARCH), password="open")
        reply = send("check-statement", fields | {"file_password": password}, "html", locked)
        assert parsed(reply.content).select_one("#workspace").has_attr("data-redraw") == is_redrawn


@pytest.mark.parametrize(
    ("make", "advice"),
    [
        (lambda: as_pdf([[]]), "is a scan or a photograph"),
        (lambda: b"\xff\xd8\xff\xe0".ljust(3_000_000), "file is a scan or a photograph"),
        (lambda: pdf(savings(MARCH))[:300], "is damaged"),
        (lambda: pdf("Thank you for your letter of 3 March 2025.\n" * 9), "has no table"),
        (lambda: as_pdf([[]] * 101), "100 pages"),
        (lambda: pdf(savings(MARCH)).ljust(limits.MAX_PDF_BYTES + 1), "10 MB"),
        (swollen, "holds too much"),
        (lambda: pdf(savings(MARCH).replace("Interest     ", "Gift         ")), "no interest"),
    ],
)
def test_what_cannot_be_used_gets_its_own_advice_alone(make, advice):
    [(name, message)] = errors("check-statement", make()).items()
    assert name == "file"
    assert advice in message


def test_a_file_that_takes_too_long_is_refused(monkeypatch):
    monkeypatch.setattr(child, "MAX_SECONDS", 0.001)
    assert "holds too much" in errors("ledger", pdf(savings(MARCH)))["file"]


def test_the_file_at_fault_among_several_is_named():
    reply = together(pdf(savings(MARCH)), as_pdf([[]]))
    assert reply.json()["errors"]["file"][0].startswith("PDF 2 of 2 is a scan")


def test_text_that_a_scanner_recognised_is_never_proved():
    reply = ask("check-statement", pdf(savings(MARCH), is_invisible=True))
    assert reply["reading"] == "assumed"
    assert "recognised from a scan" in notes(reply)


def test_only_a_pdf_may_make_a_request_larger():
    padding = b"\n%".ljust(limits.MAX_BODY_BYTES, b"x")
    assert ask("check-statement", pdf(savings(MARCH)) + padding)["reading"] == "proved"
    assert errors("check-statement", padding).keys() == {"__all__"}


def test_a_claim_takes_no_pdf():
    assert "Use CSV or Excel" in errors("claim", pdf(savings(MARCH)), law="uk-late-payment")["file"]


def test_the_page_shows_what_was_supplied_and_gives_the_same_answer_from_its_text():
    shown = parsed(send("ledger", {"sent": "1"}, "html", pdf(savings(MARCH))).content)
    assert words(shown.select_one("#rate-hint")) == "From the file: 7.30%"
    assert shown.select_one("[name=situation]")["value"] == "savings"
    again = ask("check-statement", entries=shown.select_one("#entries-text").text, sent="1")
    assert (again["reading"], again["results"]["verdict"]) == ("proved", "right")


def test_a_gap_is_named_between_statements_that_give_only_their_last_day():
    def month(last):
        rows = f"{last[:6]}         Interest                               1.00         2.00"
        rows += f"\n{last[:6]}         Transfer                   1.00                     1.00"
        text = savings(MARCH, opening="1.00", closing="1.00", rows=rows)
        return pdf(text.replace("period 1 March 2025 to 31 March 2025", f"date {last} 2025"))

    reply = together(*map(month, ("31 Jan", "28 Feb", "30 Apr")), slug="ledger").json()
    assert "There is a gap" in notes(reply)


def test_the_card_page_takes_one_cycle():
    later = CARD.replace("12/16/24 - 01/15/25", "01/16/25 - 02/15/25").replace("12/", "02/")
    later = later.replace("02/26", "01/26").replace("01/05", "02/05")
    later = later.replace(" $832.80", " $665.60").replace("$1,000.00", "  $832.80")
    reply = together(pdf(CARD), pdf(later), slug="credit-card")
    assert "several cycles" in reply.json()["errors"]["file"][0]


def test_another_file_on_the_checker_replaces_the_statement_that_a_link_held():
    held = {"principal": "500", "rate": "2%", "start": "2024-01-01"}
    held["entries"] = "2024-02-01,interest,0.85"
    form = parsed(page("/check-statement/", **held)).select_one("#figures")
    sent = {
        each["name"]: each.get("value", "") for each in form.select("input[name]:not([type=file])")
    }
    reply = ask("check-statement", pdf(savings(MARCH)), **sent, entry_type="interest")
    assert (reply["inputs"]["principal"], reply["results"]["verdict"]) == ("10000", "right")


def test_a_stray_cell_beyond_the_kept_tables_columns_is_passed_over():
    text = read_upload(Upload([pdf(savings(MARCH))])).text + "\t" * 12 + "stray"
    assert results("check-statement", entries=text)["verdict"] == "right"
