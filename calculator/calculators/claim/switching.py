"""What becomes of a form's choices when its law is changed."""

import re
from collections.abc import Mapping
from typing import Any

from django.http import QueryDict

from calculator.cases.base import REGION_FIELDS
from calculator.laws.law import Law
from calculator.locales import LOCALES, decimal_mark

_TYPED = ("principal", "start", "end", "entries", "entry_date", "entry_amount")
_THOUSANDS = re.compile(r"[0-9][.,][0-9]{3}(?![0-9])")
_DAY_OR_MONTH_FIRST = re.compile(r"(?<![0-9-])(0?[1-9]|1[0-2])[/.-](0?[1-9]|1[0-2])[/.-][0-9]{2}")


def to_reset(data: Mapping[str, Any], old: Law, new: Law) -> set[str]:
    """The region, and whatever the visitor had left as the old law set it."""
    names = {
        name
        for name in new.choices
        if name in REGION_FIELDS or data.get(name) == old.choices.get(name)
    }
    return names - {"locale"} if _would_be_misread(data, new.locale) else names


def _would_be_misread(data: Mapping[str, Any], locale: str) -> bool:
    """As 12,400 would in Germany, or 03/04/2025 across the Atlantic."""
    old = data.get("locale")
    if old not in LOCALES or not isinstance(data, QueryDict):
        return False
    text = "\n".join(each for name in _TYPED for each in data.getlist(name))
    has_other_mark = decimal_mark(old) != decimal_mark(locale) and _THOUSANDS.search(text)
    return bool(has_other_mark or _DAY_OR_MONTH_FIRST.search(text))
