from datetime import date

import pytest

from calculator.problems import Refusal
from calculator.rates import catalogue, h15
from calculator.rates.files import percent
from tests.rates.publishers import days, h15_xml, zipped

PRIME, WEEKLY = (catalogue.declared()[key] for key in ("us-prime", "us-federal-post-judgment"))
XML = h15_xml({h15.PRIME: [("2027-01-14", "7.00"), ("2027-01-15", "7.25"), ("2027-01-18", None)]})


def rows(download):
    return [f"{day} {percent(rate)}" for day, rate in download.rates]


def yields(*values):
    """A download from daily yields, which begin on Monday 4 January 2027."""
    weekdays = (day for day in days(date(2027, 1, 4), date(2027, 2, 1)) if day.weekday() < 5)
    daily = zip(weekdays, values, strict=False)
    return h15.read_weekly_yield(zipped(h15_xml({h15.DAILY_YIELD: daily})), WEEKLY)


@pytest.mark.parametrize("xml", [XML, XML.replace("frb:", "").replace("kf:", "other:")])
def test_prime_is_known_through_its_last_value_whatever_the_prefixes(xml):
    download = h15.read_prime(zipped(xml), PRIME)
    assert rows(download) == ["2027-01-14 7", "2027-01-15 7.25"]
    assert download.known_through == date(2027, 1, 15)


def test_the_boards_own_weekly_mean_is_preferred_and_serves_the_next_week():
    daily = [(day, "4") for day in days(date(2027, 1, 4), date(2027, 1, 8))]
    content = zipped(h15_xml({h15.DAILY_YIELD: daily, h15.WEEKLY_YIELD: [("2027-01-08", "4.01")]}))
    download = h15.read_weekly_yield(content, WEEKLY)
    assert (rows(download), download.known_through) == (["2027-01-11 4.01"], date(2027, 1, 17))


def test_a_mean_skips_holidays_and_is_rounded_half_up():
    from_king_day = [None, "4.42", "4.42", "4.43", "4.43"]
    assert rows(yields(*[None] * 10, *from_king_day)) == ["2027-01-25 4.43"]  # 4.425


@pytest.mark.parametrize(
    ("second_week", "is_used"),
    [
        (["5", "5", "5", "5"], False),
        (["5", "5", "5", "5", None], False),  # Friday's value may yet be added.
        (["5", "5", "5", "5", None, "6"], True),
        (["5", "5", "5", None, "5"], False),
        (["5", None, None, None, "5"], False),
    ],
)
def test_a_week_is_used_only_once_it_is_complete(second_week, is_used):
    expected = ["2027-01-11 4", "2027-01-18 5"] if is_used else ["2027-01-11 4"]
    assert rows(yields(*["4"] * 5, *second_week)) == expected


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (zipped(XML)[:-40], "not a whole zip"),
        (zipped(XML[:-30]), "not a whole zip"),
        (zipped(XML, "H10_data.xml"), "with H15_data.xml"),
        (zipped(XML.replace("OBS_VALUE", "VALUE")), "usual layout"),
        (zipped(XML.replace("2027-01-15", "2027-01")), "usual layout"),
        (zipped(XML.replace("?>", '?><!DOCTYPE a [<!ENTITY b "c">]>')), "usual layout"),
        (zipped(XML.replace(h15.PRIME, "RIFSPFF_N.B")), "no values for RIFSPBLP_N.B"),
        (zipped(XML.replace("7.25", "-9999")), "“-9999” is not a percentage"),
        (zipped(XML + " " * 1000), "unpacks to over 1,000 bytes"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_a_bad_archive_is_refused(content, reason, monkeypatch):
    monkeypatch.setattr(h15, "MOST_UNPACKED_BYTES", 1000)
    with pytest.raises(Refusal, match=reason):
        h15.read_prime(content, PRIME)
