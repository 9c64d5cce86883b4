"""daily-interest rates update, a year after the tables that ship, from a stand-in."""

from datetime import UTC, date, datetime
from urllib.parse import parse_qsl, urlsplit

import pytest
import time_machine

from calculator.laws import LAWS
from calculator.problems import Refusal
from calculator.rates import catalogue, fetching, watching
from calculator.rates.feeds import FEEDS
from calculator.rates.files import percent
from site_config.command import main
from tests.asking import ask, errors, page, results
from tests.rates import publishers
from tests.rates.stand_in import BANK, ECB, H15, REGISTER

TODAY = date(2027, 12, 24)
BY_HAND = {"nl-wettelijke-rente", "us-florida-judgment"}
DEPENDING_ON = {
    BANK: {"uk-bank-rate", "uk-hmrc-late-payment"},
    ECB: {
        *("ecb-mro", "eu-late-payment-reference", "be-late-payment"),
        *("de-basiszinssatz", "nl-handelsrente"),
    },
    H15: {"us-prime", "us-texas-judgment", "us-federal-post-judgment"},
    REGISTER: {"us-irs-underpayment", "us-prompt-payment"},
}


@pytest.fixture(autouse=True)
def clock():
    with time_machine.travel(datetime(2027, 12, 24, 12, tzinfo=UTC)) as traveller:
        yield traveller


@pytest.fixture
def update(clock, stand_in, folder):
    return lambda *keys: main(
        ["rates", "update", *keys, "--dir", str(folder), "--mirror", stand_in.url]
    )


def endings(folder):
    return {
        key: f"{percent(each.latest.rate)}% from {each.latest.day} through {each.known_through}"
        for key, each in catalogue.load(folder).items()
    }


def extended(folder):
    return {key for key, ending in endings(folder).items() if ending != endings(None)[key]}


def files(folder):
    return {path.name: path.read_bytes() for path in folder.glob("*.csv")}


def test_every_table_that_can_be_is_fetched_or_derived(update, folder, stand_in):
    update()
    assert {key: ending for key, ending in endings(folder).items() if key not in BY_HAND} == {
        "uk-bank-rate": "4.5% from 2027-08-05 through 2027-12-23",
        "uk-hmrc-late-payment": "8.5% from 2027-08-24 through 2028-01-16",
        "ecb-mro": "3.15% from 2027-09-15 through 2027-12-23",
        "eu-late-payment-reference": "2.9% from 2027-07-01 through 2027-12-31",
        "be-late-payment": "11% from 2027-01-01 through 2027-12-31",
        "de-basiszinssatz": "2.02% from 2027-07-01 through 2027-12-31",
        "nl-handelsrente": "10.9% from 2027-07-01 through 2027-12-31",
        "us-prime": "7.25% from 2027-03-18 through 2027-12-23",
        "us-texas-judgment": "7.25% from 2027-05-01 through 2028-01-31",
        "us-federal-post-judgment": "4.75% from 2027-12-20 through 2027-12-26",
        "us-irs-underpayment": "8% from 2027-04-01 through 2027-12-31",
        "us-prompt-payment": "4.875% from 2027-07-01 through 2027-12-31",
    }
    assert [len(stand_in.asked(path)) for path in DEPENDING_ON] == [1, 1, 1, 2]


def test_a_year_on_no_claim_is_an_estimate_where_the_rate_can_be_had(update, served, monkeypatch):
    monkeypatch.setattr(watching, "SECONDS_BETWEEN_LOOKS", 0)
    debt = {"principal": "36500", "start": "2027-09-01", "end": "2027-12-23"}
    assert "known only through" in errors("claim", law="uk-late-payment", **debt)["rate"]
    update()
    laws = [law for law in LAWS.values() if law.series and law.series not in BY_HAND]
    assert len(laws) >= 11
    for law in laws:
        reply = ask("claim", law=law.key, **debt | ({"margin": "2"} if law.asks_for else {}))
        assert reply["results"]["estimated_from"] == ""
        assert "is an estimate" not in str(reply)
    # 36,500 earns 1 a day for each percent, over 113 days.
    for law, interest in [("uk-late-payment", "1384.25"), ("de-business", "1245.26")]:
        assert results("claim", law=law, **debt)["interest"] == interest  # 4.25 + 8; 2.02 + 9
    assert "from a mirror of the Bank of England’s database on 24 Dec 2027" in page(
        "/rates/uk-bank-rate/"
    )


def test_a_table_is_known_through_its_last_row_and_not_the_clock(update, folder, stand_in, capsys):
    stand_in.last = date(2027, 1, 3)  # A Sunday, after a holiday.
    update("uk-bank-rate")
    assert endings(folder)["uk-bank-rate"].endswith("through 2026-12-31")
    assert "OVERDUE. No newer row was offered" in capsys.readouterr().out


def test_a_second_run_asks_for_an_overlap_and_changes_nothing(update, folder, stand_in, capsys):
    update()
    before = files(folder)
    update()
    assert files(folder) == before
    said = capsys.readouterr().out
    assert "uk-bank-rate: nothing new. It is known through 2027-12-23." in said
    assert "us-florida-judgment: behind by 450 days, OVERDUE. Import" in said
    asked = [dict(parse_qsl(urlsplit(each.path).query)) for each in stand_in.asked(BANK)]
    assert [each["Datefrom"] for each in asked] == ["13/Oct/2026", "11/Nov/2027"]


def test_a_derived_table_is_updated_by_fetching_only_its_base(update, folder, stand_in):
    update("be-late-payment")
    assert extended(folder) == DEPENDING_ON[ECB]
    assert stand_in.requests == stand_in.asked(ECB)


def test_a_table_that_needs_a_person_fails_and_says_where_to_look(update, folder, capsys):
    with pytest.raises(SystemExit, match=r"up to date: us-florida-judgment\. They"):
        update("us-florida-judgment", "uk-bank-rate")
    assert "rate due on 2026-10-01 from https://myfloridacfo.com" in capsys.readouterr().err
    assert extended(folder) == DEPENDING_ON[BANK]


def test_a_derivation_in_doubt_fails_until_a_person_imports(update, folder, monkeypatch, tmp_path):
    monkeypatch.setitem(publishers.LATER, "ecb-mro", {"2027-07-01": "2.9"})
    with pytest.raises(SystemExit, match=r"up to date: de-basiszinssatz\. They"):
        update("de-basiszinssatz")
    assert endings(folder)["de-basiszinssatz"] == "1.77% from 2027-01-01 through 2027-06-30"
    (file := tmp_path / "notice").write_text("from,rate_percent\n2027-07-01,1.77")
    main(["rates", "import", "de-basiszinssatz", str(file), "--dir", str(folder)])
    update("de-basiszinssatz")


def renamed(body):
    if body.startswith(b"PK"):
        return publishers.zipped(publishers.h15_xml({"PRIME": [(TODAY, "7")]}))
    for old, new in [(b"IUDBEDR", b"IUDSOIA"), (b"OBS_VALUE", b"VALUE"), (b"abstract", b"gist")]:
        body = body.replace(old, new)
    return body


MISHAPS = {
    "an error page": lambda request, body: request.reply(b"<html><title>Error</title></html>\n"),
    "empty": lambda request, body: request.reply(b""),
    "only its first line": lambda request, body: request.reply(
        body.partition(b"\n")[0][:200] + b"\n"
    ),
    "cut off at the source": lambda request, body: request.reply(body[:-3]),
    "cut off on the way": lambda request, body: request.reply(body, **{"Content-Length": 10**7}),
    "a changed layout": lambda request, body: request.reply(renamed(body)),
    "not found": lambda request, body: request.reply(b'{"title": "Not found"}', 404),
    "hung up on": lambda request, body: None,
}


@pytest.mark.parametrize("path", DEPENDING_ON)
@pytest.mark.parametrize("mishap", MISHAPS)
def test_a_bad_reply_changes_nothing_and_stops_no_other(update, folder, stand_in, path, mishap):
    stand_in.mishaps[path] = MISHAPS[mishap]
    with pytest.raises(SystemExit, match=f"date: {', '.join(sorted(DEPENDING_ON[path]))}. They"):
        update()
    assert extended(folder) == set(catalogue.declared()) - BY_HAND - DEPENDING_ON[path]


def test_a_timeout_stops_no_other(update, folder, stand_in, monkeypatch, capsys):
    monkeypatch.setattr(fetching, "SECONDS_IN_ALL", 2)
    stand_in.mishaps[ECB] = lambda request, body: stand_in.closing.wait()
    with pytest.raises(SystemExit, match=r"date: ecb-mro\. They"):
        update("ecb-mro", "uk-bank-rate")
    assert "ecb-mro: FAILED. No whole reply" in capsys.readouterr().err
    assert extended(folder) == DEPENDING_ON[BANK]


@pytest.mark.parametrize("key", FEEDS)
def test_a_contradiction_changes_nothing(update, folder, stand_in, key, monkeypatch, capsys):
    stand_in.last = date(2027, 7, 20)
    update()
    before = files(folder)
    monkeypatch.setitem(publishers.LATER, key, publishers.LATER[key] | {"2027-07-01": "5"})
    stand_in.last = TODAY
    with pytest.raises(SystemExit, match=key):
        update()
    assert f"{key}: FAILED. It contradicts the table" in capsys.readouterr().err
    assert files(folder)[f"{key}.csv"] == before[f"{key}.csv"]
    assert files(folder) != before


def test_an_old_disagreement_is_reported_and_blocks_nothing(update, folder, stand_in, capsys):
    values = publishers.h15_values(stand_in.last)
    values["RIFSPBLP_N.B"].insert(0, ("2004-06-30", "4.00"))
    archive = publishers.zipped(publishers.h15_xml(values))
    stand_in.mishaps[H15] = lambda request, body: request.reply(archive)
    update("us-prime")
    assert "on 2004-06-30 it has 4%, where the table has 4.25%" in capsys.readouterr().out
    assert "us-prime" in extended(folder)


def test_a_csv_reply_that_is_cut_at_any_byte_gives_no_wrong_rate():
    series, feed = catalogue.declared()["uk-bank-rate"], FEEDS["uk-bank-rate"]
    whole = publishers.bank_of_england(date(2027, 2, 3), date(2027, 2, 5))
    read = {}
    for length in range(len(whole) + 1):
        try:
            read[length] = [percent(rate) for _, rate in feed.read(whole[:length], series).rates]
        except Refusal:
            continue
    assert list(read.values()) == [["4"], ["4", "4.25"], ["4", "4.25", "4.25"]]


def test_a_damaged_file_or_a_full_disk_stops_no_other(update, folder, monkeypatch, capsys):
    folder.mkdir()
    (folder / "ecb-mro.csv").write_text("seven")
    with pytest.raises(SystemExit, match=r"date: ecb-mro\. They"):
        update("ecb-mro", "uk-bank-rate")
    assert "ecb-mro.csv cannot be used" in capsys.readouterr().err
    (folder / "ecb-mro.csv").unlink()
    assert extended(folder) == DEPENDING_ON[BANK]

    def fail(descriptor):
        raise OSError("No space left on device")

    monkeypatch.setattr("os.fsync", fail)
    with pytest.raises(SystemExit, match=r"date: ecb-mro\. They"):
        update("ecb-mro", "uk-bank-rate")
    assert "No space" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [(["libor"], "no table called libor"), (["--mirror", "127.0.0.1"], "--mirror must be like")],
)
def test_a_mistaken_command_asks_nobody(stand_in, folder, arguments, reason):
    with pytest.raises(SystemExit, match=reason):
        main(["rates", "update", "--dir", str(folder), "--mirror", stand_in.url, *arguments])
    assert stand_in.requests == []
