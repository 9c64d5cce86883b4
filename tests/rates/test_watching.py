"""A running site and its folder. The figures after each table's end are invented."""

import shutil

import pytest

from calculator.rates import watching
from tests.asking import CLIENT, page, results

OURS = "from,rate_percent\n"


@pytest.fixture(autouse=True)
def _no_wait(monkeypatch):
    monkeypatch.setattr(watching, "SECONDS_BETWEEN_LOOKS", 0)


def known_through(key):
    return CLIENT.get(f"/rates/{key}/?format=json").json()["known_through"]


def test_new_rows_reach_claims_derived_tables_and_cached_guides(served):
    claim = {"law": "uk-base", "margin": "0", "principal": "36500"}
    claim |= {"start": "2026-12-16", "end": "2026-12-17"}
    guide = "/guides/late-invoices-and-judgments/"
    assert results("claim", **claim)["estimated_from"] == "2026-12-17"
    assert "17 Dec 2026" not in page(guide)
    (served / "uk-bank-rate.csv").write_text(f"{OURS}2026-12-17,5")
    answer = results("claim", **claim)
    assert (answer["interest"], answer["estimated_from"]) == ("5.00", "")
    assert known_through("uk-hmrc-late-payment") == "2027-01-10"
    assert "17 Dec 2026" in page(guide)


def test_a_damaged_file_keeps_its_old_table_and_blocks_no_other(served, caplog):
    (served / "uk-bank-rate.csv").write_text(f"{OURS}2026-12-17,5")
    assert known_through("uk-bank-rate") == "2026-12-17"
    (served / "uk-bank-rate.csv").write_bytes(b"\0\0\0")
    (served / "us-prime.csv").write_text(f"{OURS}2026-12-10,7.25")
    assert known_through("us-prime") == "2026-12-10"
    assert known_through("uk-bank-rate") == "2026-12-17"
    assert known_through("uk-hmrc-late-payment") == "2027-01-10"
    assert ["uk-bank-rate.csv cannot be used" in each for each in caplog.messages] == [True]
    (served / "uk-bank-rate.csv").write_text(f"{OURS}2026-12-18,5")
    assert known_through("uk-bank-rate") == "2026-12-18"


def test_deleting_a_file_undoes_it_but_losing_the_folder_does_not(served, caplog):
    for key in ("uk-bank-rate", "us-prime"):
        (served / f"{key}.csv").write_text(f"{OURS}2026-12-17,5")
    assert known_through("us-prime") == "2026-12-17"
    (served / "us-prime.csv").unlink()
    assert known_through("us-prime") == "2026-11-11"
    shutil.rmtree(served)
    assert known_through("uk-bank-rate") == "2026-12-17"
    assert "cannot be read" in caplog.text


def test_a_worker_that_starts_with_a_damaged_file_serves_the_shipped_table(served):
    (served / "us-prime.csv").write_text("seven")
    assert known_through("us-prime") == "2026-11-11"


def test_the_folder_is_not_read_for_every_request(served, monkeypatch):
    monkeypatch.setattr(watching, "SECONDS_BETWEEN_LOOKS", 3600)
    assert known_through("us-prime") == "2026-11-11"
    (served / "us-prime.csv").write_text(f"{OURS}2026-12-10,7.25")
    assert known_through("us-prime") == "2026-11-11"
