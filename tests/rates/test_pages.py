import csv
from datetime import UTC, datetime

import pytest

from calculator.rates import catalogue
from tests.asking import CLIENT, page, parsed, words

TABLES = catalogue.load()


@pytest.mark.parametrize("key", TABLES)
def test_a_table_is_the_same_as_a_page_csv_and_json(key):
    data = CLIENT.get(f"/rates/{key}/?format=json").json()
    listed = list(csv.DictReader(page(f"/rates/{key}/", format="csv").splitlines()))
    assert listed[-1]["known_through"] == data["known_through"]
    rows = [(each["from"], each["rate_percent"]) for each in data["rows"]]
    assert [(each["from"], each["rate_percent"]) for each in listed] == rows
    tree = parsed(page(f"/rates/{key}/"))
    shown = [(row["id"][5:], words(row.select("td")[1])[:-1]) for row in tree.select("tbody tr")]
    assert shown[::-1] == rows
    assert words(tree.select_one(".headline dd")) == f"{rows[-1][1]}%"
    assert tree.select_one(".chart polyline")


def test_a_table_that_is_behind_says_so():
    assert "It may have changed since" in page("/rates/uk-bank-rate/")
    assert "May have changed" in page("/rates/")


def test_the_index_lists_every_table():
    listed = CLIENT.get("/rates/?format=json").json()["series"]
    assert [each["series"] for each in listed] == list(TABLES)
    assert len(page("/rates/", format="csv").splitlines()) == len(TABLES) + 1
    assert "/rates/us-prime/" in page("/sitemap.xml")


def test_an_unknown_table_or_format():
    assert CLIENT.get("/rates/libor/").status_code == 404
    assert CLIENT.get("/rates/us-prime/?format=xlsx").status_code == 400


def origins(key):
    return [words(each) for each in parsed(page(f"/rates/{key}/")).select(".origins > *")]


def test_a_page_says_where_its_latest_rows_came_from_and_when(served):
    (served / "ecb-mro.csv").write_text(
        "from,rate_percent,known_through,source,received\n"
        "2026-09-16,2.65,2027-01-04,<b>the ECB</b>,2027-01-05\n"
    )
    arrival = "came from <b>the ECB</b> on 5 Jan 2027."
    assert origins("ecb-mro")[:3] == [
        "After 29 Oct 2026",
        f"The latest figures {arrival}",
        "Up to 29 Oct 2026",
    ]
    assert arrival in CLIENT.get("/rates/ecb-mro/?format=json").json()["compiled"]
    since, derivation, shipped, _ = origins("de-basiszinssatz")
    assert (since, shipped) == ("From 1 Jan 2027", "Up to 31 Dec 2026")
    assert f"less 0.88 points. The latest figures for the ECB rate {arrival}" in derivation
    assert arrival in origins("be-late-payment")[1]
    assert "installed with the site, and end on 11 Nov 2026" in origins("us-texas-judgment")[1]


def test_a_daily_table_is_not_flagged_for_its_publishers_usual_lag(time_machine):
    time_machine.move_to(datetime(2026, 12, 1, 12, tzinfo=UTC))
    assert "may have changed" not in page("/rates/uk-bank-rate/")  # Known through 24 November.
    assert "may have changed" in page("/rates/us-texas-judgment/")  # Through 30 November.


def test_a_rate_that_is_still_to_come_is_not_shown_as_todays(served, time_machine):
    time_machine.move_to(datetime(2026, 12, 24, 12, tzinfo=UTC))
    (served / "uk-bank-rate.csv").write_text("from,rate_percent\n2026-12-17,4.25")
    shown = parsed(page("/rates/uk-hmrc-late-payment/"))
    assert [words(each) for each in shown.select(".headline > *")] == ["Rate today", "8%"]
    assert "By the law’s formula it becomes 8.25% on 8 Jan 2027." in words(
        shown.select_one(".gist")
    )
    card = parsed(page("/rates/")).select_one("li:has(> [href*=hmrc])")
    assert "8% from 24 Nov 2026 8.25% from 8 Jan 2027" in words(card)


def test_a_claim_does_not_call_a_derived_figure_published(served):
    (served / "ecb-mro.csv").write_text("from,rate_percent\n2026-12-31,2.65")
    claim = {"law": "de-business", "principal": "100", "start": "2027-01-05", "end": "2027-02-01"}
    assert "are worked out by the law’s formula" in page("/claim/", **claim, format="document")
