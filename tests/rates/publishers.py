"""The publishers' layouts, filled with invented rates that continue the shipped tables."""

import io
import json
import zipfile
from datetime import date, timedelta
from decimal import Decimal

from calculator.rates import catalogue
from calculator.rates.files import percent

LATER = {
    "uk-bank-rate": {"2027-02-04": "4.25", "2027-08-05": "4.5"},
    "ecb-mro": {"2027-03-24": "2.9", "2027-09-15": "3.15"},
    "us-prime": {"2027-03-18": "7.25"},
    "us-federal-post-judgment": {"2026-11-02": "4.5", "2027-06-07": "4.75"},
    "us-irs-underpayment": {"2027-04-01": "8"},
    "us-prompt-payment": {"2027-01-01": "5.125", "2027-07-01": "4.875"},
}
HOLIDAYS = {(1, 1), (12, 25)}
ECB_HEADINGS = (
    "KEY,FREQ,REF_AREA,CURRENCY,PROVIDER_FM,INSTRUMENT_FM,PROVIDER_FM_ID,DATA_TYPE_FM,"
    "TIME_PERIOD,OBS_VALUE"
)
PROMPT_TITLE = "Prompt Payment Interest Rate; Contract Disputes Act"
IRS_TITLE = "Quarterly IRS Interest Rates Used in Calculating Interest on Overdue Accounts"


def rate_on(key, day):
    later = [rate for since, rate in LATER[key].items() if since <= str(day)]
    return later[-1] if later else percent(catalogue.declared()[key].on(day).rate)


def days(first, last):
    return [first + timedelta(each) for each in range((last - first).days + 1)]


def is_open(day):
    return day.weekday() < 5 and (day.month, day.day) not in HOLIDAYS


def bank_of_england(first, last):
    rows = [
        f"{day:%d %b %Y},{rate_on('uk-bank-rate', day)}"
        for day in days(first, last)
        if is_open(day)
    ]
    return "".join(f"{row}\r\n" for row in ["DATE,IUDBEDR", *rows]).encode()


def ecb(first, last):
    series = "FM.D.U2.EUR.4F.KR.MRR_FR.LEV,D,U2,EUR,4F,KR,MRR_FR,LEV"
    rows = [f"{series},{day},{rate_on('ecb-mro', day)}" for day in days(first, last)]
    return "".join(f"{row}\r\n" for row in [ECB_HEADINGS, *rows]).encode()


def h15_xml(values_by_code):
    """`values_by_code` maps each series to its (day, percent) pairs; None is a holiday."""
    parts = [
        '<?xml version="1.0"?><message:MessageGroup xmlns:message="m" xmlns:kf="k" xmlns:frb="f">'
    ]
    for code, values in values_by_code.items():
        parts.append(f'<kf:Series SERIES_NAME="{code}" UNIT_MULT="1">')
        parts += (
            f'<frb:Obs OBS_STATUS="{"A" if value else "ND"}" OBS_VALUE="{value or -9999}" '
            f'TIME_PERIOD="{day}"/>'
            for day, value in values
        )
        parts.append("</kf:Series>")
    return "\n".join([*parts, "</message:MessageGroup>"])


def zipped(text, name="H15_data.xml"):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("H15_struct.xml", "<structure/>")
        archive.writestr(name, text)
    return content.getvalue()


def h15_values(last):
    weekdays = [day for day in days(date(2025, 1, 1), last) if day.weekday() < 5]
    return {
        "RIFSPFF_N.B": [(day, "99") for day in weekdays],
        "RIFSPBLP_N.B": [
            (day, f"{Decimal(rate_on('us-prime', day)):.2f}" if is_open(day) else None)
            for day in weekdays
        ],
        "RIFLGFCY01_N.WF": [
            (day, rate_on("us-federal-post-judgment", day + timedelta(3)))
            for day in weekdays
            if day.weekday() == 4
        ],
    }


def h15(last):
    return zipped(h15_xml(h15_values(last)))


def written(day):
    return f"{day:%B} {day.day}, {day.year}"


def prompt_payment_summary(first, rate):
    last = date(first.year, 6, 30) if first.month == 1 else date(first.year, 12, 31)
    return (
        f"For the period beginning {written(first)}, and ending on {written(last)}, the prompt "
        f"payment interest rate is {rate} per centum per annum."
    )


def irs_summary(first, rate):
    return (
        f"Here is a sentence about the quarter before. For the calendar quarter beginning "
        f"{written(first)}, the interest rates for underpayments will be {rate} percent for both "
        "corporations and non-corporations. The interest rate for overpayments will be 1 percent."
    )


def search_results(*notices):
    """Each notice is its date, title and summary."""
    names = ("publication_date", "title", "abstract")
    results = [dict(zip(names, notice, strict=True)) for notice in notices]
    return json.dumps({"count": len(results), "results": results}, default=str).encode()


def federal_register(term, last):
    key, title, summary, months = (
        ("us-irs-underpayment", IRS_TITLE, irs_summary, (1, 4, 7, 10))
        if "IRS" in term
        else ("us-prompt-payment", PROMPT_TITLE, prompt_payment_summary, (1, 7))
    )
    periods = [date(year, month, 1) for year in range(2025, last.year + 1) for month in months]
    notices = [(each.replace(day=8), title, summary(each, rate_on(key, each))) for each in periods]
    unrelated = (last, "Federal Acquisition Regulation; Prompt Payment", None)
    return search_results(unrelated, *(each for each in notices[::-1] if each[0] <= last))
