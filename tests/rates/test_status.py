from datetime import UTC, datetime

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


def test_a_damaged_file_is_named_beside_the_other_tables(status, folder, capsys):
    folder.mkdir()
    (folder / "us-prime.csv").write_text("seven")
    with pytest.raises(SystemExit, match=r"Damaged: us-prime\.$"):
        status("2026-11-26")
    said = capsys.readouterr().out
    assert "us-prime.csv cannot be used" in said
    assert "uk-bank-rate" in said
