"""The working days of the central banks, which publish no figure on other days."""

from functools import cache

from holidays import HolidayBase, country_holidays, financial_holidays


@cache
def england() -> HolidayBase:
    return country_holidays("GB", subdiv="ENG")


@cache
def united_states() -> HolidayBase:
    return country_holidays("US", categories="government")


@cache
def euro_area() -> HolidayBase:
    return financial_holidays("XECB")


# For each table that has a daily download.
CALENDARS = {"uk-bank-rate": england, "us-prime": united_states, "ecb-mro": euro_area}
