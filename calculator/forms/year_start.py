"""The day on which a tax year starts."""

import re
from contextlib import suppress

from calculator.cases.validators import YEAR_WITHOUT_A_LEAP_DAY
from calculator.forms.fields import Field
from calculator.interest.years import NEW_YEAR, YearStart
from calculator.problems import Refusal
from calculator.reading.characters import quoted
from calculator.reading.dates import find_date

_MONTH_AND_DAY = re.compile(r"(0[1-9]|1[0-2])-[0-9]{2}")


class YearStartField(Field):
    takes = "A month and a day, like 04-06."

    def read(self, text: str) -> YearStart:
        typed = find_date(
            f"{YEAR_WITHOUT_A_LEAP_DAY}-{text}" if _MONTH_AND_DAY.fullmatch(text) else text,
            self.context.locale,
        )
        order = typed and (typed.proves or self.context.order)
        if typed and typed.is_ambiguous and not order:
            raise Refusal(f"{quoted(text)} could be day or month first. Write it like 6 April.")
        with suppress(Refusal):
            if typed:
                day = typed._replace(year=YEAR_WITHOUT_A_LEAP_DAY).value(order)
                return YearStart(day.month, day.day)
        raise Refusal(f"{quoted(text)} is not a day that every year has. Write it like 6 April.")

    def written(self, value: YearStart) -> str:
        return self.context.writer.day_and_month(value.in_year(YEAR_WITHOUT_A_LEAP_DAY))

    def for_link(self, text: str, value: YearStart) -> str:
        return "" if value == NEW_YEAR else str(value)

    def for_form(self, text: str, value: YearStart) -> str:
        """04-06 would be 4 June to many."""
        with suppress(Refusal):
            if text == str(value) and self.read(self.written(value)) == value:
                return self.written(value)
        return text
