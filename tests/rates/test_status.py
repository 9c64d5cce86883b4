from datetime import UTC, date, datetime

import pytest

from site_config.command import main


@pytest.fixture
def status(folder, capsys, time_machine):
    def status(day, *options):
        time_machine.move_to(datetime.fromisoformat(day).replace(hour=12, tzinfo=UTC))
        capsys.readouterr()
        main(["rates", "status", "--dir", str(folder), *options])
        return {line.split()[0]: line for line in capsys.readouterr().out.splitlines()}

    return status


def test_status_says_how_each_table_stands_and_what_to_do(status):
    lines = status("2026-11-26")
    assert len(lines) == 14
    assert lines["us-irs-underpayment"].endswith("known through 2026-12-31  current")
    assert lines["uk-bank-rate"].endswith("2026-11-24  behind by 2 days, which is usual")
    assert "behind by 15 days, OVERDUE. Run rates update" in lines["us-prime"]
    florida, dutch = lines["us-florida-judgment"], lines["nl-wettelijke-rente"]
    assert "OVERDUE. Import the rate due on 2026-10-01 from https://myfloridacfo.com" in florida
    assert "current. Import the rate due on 2027-01-01 from https://www.rijksoverheid.nl" in dutch


def test_check_fails_only_once_a_table_is_later_than_usual(status, stand_in, folder, tmp_path):
    status("2026-12-31")
    stand_in.last = date(2026, 12, 30)
    main(["rates", "update", "--dir", str(folder), "--mirror", stand_in.url])
    with pytest.raises(SystemExit, match=r"Overdue: us-florida-judgment\.$"):
        status("2026-12-31", "--check")
    (file := tmp_path / "florida").write_text("from,rate_percent\n2026-10-01,7.9\n2027-01-01,7.8")
    main(["rates", "import", "us-florida-judgment", str(file), "--dir", str(folder)])
    assert status("2026-12-31", "--check")
    with pytest.raises(SystemExit, match=r"Overdue: nl-wettelijke-rente\.$"):
        status("2027-01-06", "--check")
    with pytest.raises(
        SystemExit, match=r"ecb-mro, nl-wettelijke-rente, uk-bank-rate, us-prime\.$"
    ):
        status("2027-01-07", "--check")
    with pytest.raises(SystemExit) as late:
        status("2027-01-30", "--check")
    assert "us-irs-underpayment" not in str(late.value)  # Its notice may be a month late.
    with pytest.raises(SystemExit, match="us-irs-underpayment"):
        status("2027-01-31", "--check")


def test_a_damaged_file_is_named_beside_the_other_tables(status, folder, capsys):
    folder.mkdir()
    (folder / "us-prime.csv").write_text("seven")
    with pytest.raises(SystemExit, match=r"Damaged: us-prime\.$"):
        status("2026-11-26")
    said = capsys.readouterr().out
    assert "us-prime.csv cannot be used" in said
    assert "uk-bank-rate" in said
