"""The figures after each table's end are invented."""

from datetime import date
from decimal import Decimal
from pathlib import Path

import pytest
from django.core.exceptions import ImproperlyConfigured

from calculator.rates import catalogue
from calculator.rates.files import percent
from site_config import environment
from site_config.command import main

BANK = "DATE,IUDBEDR\n04 Nov 2026,3.75\n24 Nov 2026,4\n25 Nov 2026,4\n26 Nov 2026,4.25\n"
ECB = "KEY,FREQ,TIME_PERIOD,OBS_VALUE,TITLE\n" + "".join(
    f'FM.B.U2.EUR.4F.KR.MRR_FR.LEV,B,{row},"Main refinancing, level"\n'
    for row in ("2026-09-16,2.65", "2026-12-23,2.9", "2027-02-10,3.15")
)
ECB_PORTAL = (
    '"DATE","TIME PERIOD","Deposit facility - Level (FM.B.U2.EUR.4F.KR.DFR.LEV)",'
    '"Main refinancing (date of changes) - Level (FM.B.U2.EUR.4F.KR.MRR_FR.LEV)"\n'
    '"2026-09-16","16 Sep 2026","2.5000","2.6500"\n"2026-12-23","23 Dec 2026","2.7500","2.9000"'
)
BANK_WEBSITE = '"Date","Official Bank Rate  [a]  IUDBEDR"\n"27 Nov 26",".."\n"25 Nov 26","4.25"\n'
OURS = "from,rate_percent\n"


@pytest.fixture
def add(tmp_path, folder):
    def add(key, text, *options):
        (tmp_path / "download").write_bytes(text if isinstance(text, bytes) else text.encode())
        main(["rates", "import", key, str(tmp_path / "download"), "--dir", str(folder), *options])
        return catalogue.survey(folder).tables[key]

    return add


@pytest.mark.parametrize(
    ("key", "text", "latest", "known_through"),
    [
        ("uk-bank-rate", BANK, "2026-11-26 4.25", "2026-11-26"),
        ("uk-bank-rate", BANK.encode("utf-16"), "2026-11-26 4.25", "2026-11-26"),
        ("uk-bank-rate", "DATE,IUDBEDR\n10 Dec 2026,4\n", "2026-11-05 4", "2026-12-10"),
        ("uk-bank-rate", f"{OURS}2026-12-17,3.75", "2026-12-17 3.75", "2026-12-17"),
        (
            "us-prime",
            "observation_date,DPRIME\n2026-11-11,.\n2026-11-25,7\n2026-11-26,\n2026-11-27,7.25",
            "2026-11-27 7.25",
            "2026-11-27",
        ),
        ("us-prime", "DATE,PRIME\n2026-09-17,7\n2026-12-10,7.25", "2026-12-10 7.25", "2026-12-10"),
        ("uk-bank-rate", BANK_WEBSITE, "2026-11-25 4.25", "2026-11-25"),
        (
            "uk-bank-rate",
            "DATE,IUDBEDR\n24 Dec 2026,4\n29 Dec 2026,5",
            "2026-12-29 5",
            "2026-12-29",
        ),
        ("ecb-mro", "DATE,ECBMRRFR\n2026-10-30,2.65\n2026-11-02,3", "2026-11-02 3", "2026-11-02"),
        ("ecb-mro", ECB_PORTAL, "2026-12-23 2.9", "2026-12-23"),
        ("ecb-mro", ECB, "2027-02-10 3.15", "2027-02-10"),
        (
            "us-federal-post-judgment",
            "observation_date,WGS1YR\n2026-10-23,4.48\n2026-10-30,4.48\n2026-11-06,4.41",
            "2026-11-09 4.41",
            "2026-11-15",
        ),
        ("us-florida-judgment", f"{OURS}2026-10-01,7.9%", "2026-10-01 7.9", "2026-12-31"),
        ("de-basiszinssatz", f"{OURS}2027-01-01,1.52", "2026-07-01 1.52", "2027-06-30"),
    ],
)
def test_a_download_extends_its_table(add, key, text, latest, known_through):
    series = add(key, text)
    assert f"{series.latest.day} {percent(series.latest.rate)}" == latest
    assert str(series.known_through) == known_through
    assert series.provenance == ("a file imported by whoever runs this site", date.today())


def test_the_eu_reference_follows_an_import(add, folder):
    add("ecb-mro", ECB)
    reference = catalogue.load(folder)["eu-late-payment-reference"]
    assert (reference.latest.day, percent(reference.latest.rate)) == (date(2027, 1, 1), "2.9")
    assert reference.known_through == date(2027, 6, 30)


def test_an_old_disagreement_is_reported_and_does_not_block_new_rows(add, capsys):
    """FRED's list of changes is a day later than its daily series three times in 2004."""
    late = {"2004-06-30": "2004-07-01", "2004-08-10": "2004-08-11", "2004-12-14": "2004-12-15"}
    shipped = catalogue.shipped()["us-prime"].changes
    rows = "".join(f"{late.get(str(day), day)},{percent(rate)}\n" for day, rate in shipped)
    series = add("us-prime", f"observation_date,PRIME\n1955-08-04,3.25\n{rows}2026-12-10,7.25")
    assert series.changes == [*shipped, (date(2026, 12, 10), Decimal("0.0725"))]
    said = capsys.readouterr().out
    assert "on 2004-06-30 it has 4%, where the table has 4.25%" in said
    assert all(day in said for day in late)


def test_a_published_figure_overrules_a_derived_one_and_keeps_those_before(
    add, capsys, time_machine
):
    time_machine.move_to(date(2027, 7, 2))
    add("ecb-mro", ECB, "--known-through", "2027-07-01")  # 2.9% and 3.15%, each less 0.88.
    series = add("de-basiszinssatz", f"{OURS}2027-07-01,2.5")
    assert [percent(rate) for _, rate in series.changes[-3:]] == ["1.52", "2.02", "2.5"]
    said = capsys.readouterr().out
    assert "overrules the 2.27% that was worked out for 2027-07-01" in said
    assert "No later row is worked out" in said


def test_a_contradiction_says_how_the_table_can_be_mended(add, folder, time_machine):
    time_machine.move_to(date(2026, 12, 24))
    key, both = "us-florida-judgment", f"{OURS}2026-10-01,7.87\n2027-01-01,7.81"
    add(key, f"{OURS}2026-10-01,8.77\n2027-01-01,7.81")
    with pytest.raises(SystemExit, match=rf"mend its rows in .*{key}\.csv"):
        add(key, both)
    path = folder / f"{key}.csv"
    path.write_text(path.read_text().replace("8.77", "7.87"))
    assert percent(add(key, both).on(date(2026, 10, 1)).rate) == "7.87"
    with pytest.raises(SystemExit, match="only a new release"):
        add("uk-bank-rate", BANK.replace("3.75", "3.5"))


def test_a_daily_table_that_runs_ahead_of_today_is_pointed_out(add, capsys, time_machine):
    time_machine.move_to(date(2026, 12, 24))
    add("uk-bank-rate", BANK, "--known-through", "2027-12-23")
    assert "2027-12-23, which is still to come" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("old", "new"), [("4.25,2026-11", "14.25,2026-11"), ("4.25,2026", "4.25,2062")]
)
def test_a_stored_file_that_is_implausible_counts_as_damaged(add, folder, old, new):
    add("uk-bank-rate", BANK)
    path = folder / "uk-bank-rate.csv"
    path.write_text(path.read_text().replace(old, new))
    assert "uk-bank-rate" in catalogue.survey(folder).faults


def test_a_skipped_quarter_is_taken_as_unchanged_until_its_row_is_added(add, folder, capsys):
    add("us-irs-underpayment", f"{OURS}2027-04-01,6")
    assert "still 7% through 2027-03-31. If it changed, add that row" in capsys.readouterr().out
    with (folder / "us-irs-underpayment.csv").open("a") as file:
        file.write("2027-01-01,8\n")
    series = catalogue.load(folder)["us-irs-underpayment"]
    assert [percent(rate) for _, rate in series.changes[-3:]] == ["7", "8", "6"]


def test_a_file_from_an_earlier_release_still_opens(folder):
    folder.mkdir()
    stored = "from,rate_percent,known_through\n2026-11-05,4,\n2026-12-17,4.25,2026-12-20\n"
    (folder / "uk-bank-rate.csv").write_text(stored)
    series = catalogue.load(folder)["uk-bank-rate"]
    assert series.latest == (date(2026, 12, 17), Decimal("0.0425"))
    assert (series.known_through, series.provenance.received) == (date(2026, 12, 20), None)


def test_a_stored_file_that_is_cut_short_is_never_misread(add, folder):
    add("uk-bank-rate", BANK)
    whole = (path := folder / "uk-bank-rate.csv").read_bytes()
    for length in [0, 30, *range(whole.index(b"2026-11-05"), whole.rindex(b",") + 2)]:
        path.write_bytes(whole[:length])
        assert "uk-bank-rate" in catalogue.survey(folder).faults


def test_a_damaged_file_blocks_only_its_own_table(add, folder):
    folder.mkdir()
    (folder / "us-prime.csv").write_text("seven")
    with pytest.raises(SystemExit, match=r"us-prime\.csv cannot be used"):
        add("us-prime", f"{OURS}2026-12-10,7.25")
    assert add("uk-bank-rate", BANK).known_through == date(2026, 11, 26)


def test_an_operator_can_say_that_nothing_has_changed(add, capsys):
    series = add("us-prime", f"{OURS}2026-09-17,7", "--known-through", "2026-12-20")
    assert (series.latest.day, series.known_through) == (date(2026, 9, 17), date(2026, 12, 20))
    assert "still 7% through 2026-12-20" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("key", "text", "reason"),
    [
        ("uk-bank-rate", BANK.replace("3.75", "3.5"), "on 2026-11-04 it has 3.5%, where .* 3.75%"),
        ("uk-bank-rate", "DATE,IUDBEDR\n26 Nov 2026,4\n", "contradicts"),
        ("uk-bank-rate", "DATE,IUDBEDR\n18 Dec 2026,4.5\n", "nothing between 2026-11-26 and"),
        ("uk-bank-rate", "DATE,IUDBEDR\n27 Nov 2026,..\n30 Nov 2026,5", "nothing between"),
        ("us-prime", "DATE,DPRIME\n2026-11-12,\n2026-11-13,7.25", "nothing between"),
        ("ecb-mro", "DATE,ECBMRRFR\n2026-10-30,NaN\n2026-11-02,3", "nothing between"),
        ("uk-bank-rate", "DATE,DPRIME\n2026-11-27,7\n", "needs IUDBEDR"),
        ("uk-bank-rate", ECB, "needs IUDBEDR"),
        ("ecb-mro", ECB_PORTAL.replace("MRR_FR", "MLFR"), "holds “FM.B.U2.EUR.4F.KR.MLFR.LEV”"),
        ("us-prime", "DATE,DPRIME\n2025-01-02,7.25\n2026-11-12,7", "on 2025-01-02 it has 7.25%"),
        ("us-prime", "DATE,DPRIME\n2026-10-01,7.25\n2026-11-10,7", "on 2026-10-01 it has 7.25%"),
        ("us-irs-underpayment", f"{OURS}2026-07-01,6\n2027-01-01,6", "on 2026-07-01 it has 6%"),
        ("us-prime", "DATE,PRIME\n2025-10-30,7\n2026-12-10,7.25", "on 2025-12-11 it has 7%"),
        ("uk-bank-rate", f"{OURS}2026-12-17,425", "Line 2: “425” is not a percentage"),
        ("uk-bank-rate", f"{OURS}2026-12-17,NaN", "not a percentage"),
        ("uk-bank-rate", f"{OURS}2026-12-32,4", "Line 2"),
        ("us-florida-judgment", f"{OURS}01/10/2026,8", "not a date like 2027-01-31"),
        ("uk-bank-rate", f"{OURS}2026-12-17,4\n2026-12-17,5", "two rates for one day"),
        ("uk-bank-rate", f"{OURS}2206-12-17,4", "that far ahead"),
        ("uk-bank-rate", "DATE,IUDBEDR\n27 Nov 2026,4,25", "more cells"),
        ("us-florida-judgment", f"{OURS}2026-10-01,0.0787", "must be in percent"),
        ("us-florida-judgment", f"{OURS}2027-01-01,7.81", "for the quarter from 2026-10-01"),
        ("uk-bank-rate", OURS, "no rates"),
        ("uk-bank-rate", "day,value,source\n2026-12-01,4,me", "first line"),
        ("uk-bank-rate", b"%PDF-1.7", "PDF"),
        ("us-federal-post-judgment", "DATE,WGS1YR\n2026-11-06,4.4", "week from 2026-11-02"),
        ("us-irs-underpayment", f"{OURS}2027-01-15,6", "does not begin a quarter"),
        ("eu-late-payment-reference", f"{OURS}2027-01-01,3", "Import that instead"),
        ("libor", f"{OURS}2027-01-01,3", "no table called libor"),
    ],
)
def test_a_bad_file_is_refused_and_changes_nothing(add, folder, key, text, reason):
    add("uk-bank-rate", BANK)
    before = {path.name: path.read_bytes() for path in folder.iterdir()}
    with pytest.raises(SystemExit, match=reason):
        add(key, text)
    assert {path.name: path.read_bytes() for path in folder.iterdir()} == before


def test_a_failed_write_leaves_the_old_table(add, folder, monkeypatch):
    add("uk-bank-rate", BANK)

    def fail(*arguments):
        raise OSError("No space left on device")

    monkeypatch.setattr(Path, "replace", fail)
    with pytest.raises(SystemExit, match="No space"):
        add("uk-bank-rate", f"{OURS}2026-12-17,4.5")
    assert sorted(path.name for path in folder.iterdir()) == [".lock", "uk-bank-rate.csv"]
    assert catalogue.load(folder)["uk-bank-rate"].known_through == date(2026, 11, 26)


def test_a_missing_folder_or_a_damaged_file_stops_the_site(folder, monkeypatch):
    with pytest.raises(ImproperlyConfigured, match="a directory"):
        environment.read({"DAILY_INTEREST_RATES_DIR": str(folder)})
    folder.mkdir()
    (folder / "us-prime.csv").write_text("from,rate_percent\n2026-12-01,seven")
    monkeypatch.setenv("DAILY_INTEREST_RATES_DIR", str(folder))
    with pytest.raises(SystemExit, match=r"us-prime\.csv cannot be used"):
        main(["serve"])
