"""What becomes of a claim's choices when its law is changed."""

import re

from django.http import QueryDict

from calculator.calculators.claim.form import ClaimForm
from calculator.cases.base import REGION_FIELDS
from calculator.cases.claim import law_of
from calculator.forms.base import Request
from calculator.laws.law import Law
from calculator.links import Fields
from calculator.locales import LOCALES, decimal_mark

_DRAWN_FOR = "drawn_for"  # The law whose words and choices the form had when it was sent.
_TYPED = ("principal", "start", "end", "entries", "entry_date", "entry_amount")
_THOUSANDS = re.compile(r"[0-9][.,][0-9]{3}(?![0-9])")
_DAY_OR_MONTH_FIRST = re.compile(r"(?<![0-9-])(0?[1-9]|1[0-2])[/.-](0?[1-9]|1[0-2])[/.-][0-9]{2}")


def _change_law(data: Request) -> Fields:
    old, new = (
        ClaimForm.choice_in({"law": data.get(name, "").strip()}, "law")
        for name in (_DRAWN_FOR, "law")
    )
    if old == new:
        return {}
    reset = _to_reset(data, law_of({"law": old}), law_of({"law": new}))
    return {_DRAWN_FOR: new, **dict.fromkeys(reset, "")}


def _to_reset(data: Request, old: Law, new: Law) -> set[str]:
    """The fields to clear: the region, and whatever was left as the old law set it."""
    names = {
        name
        for name in new.choices
        if name in REGION_FIELDS or data.get(name) == old.choices.get(name)
    }
    return names - {"locale"} if _would_be_misread(data, new.locale) else names


def _would_be_misread(data: Request, locale: str) -> bool:
    """Whether the new region would misread a figure, as Germany would 12,400."""
    old = data.get("locale")
    if old not in LOCALES or not isinstance(data, QueryDict):
        return False
    text = "\n".join(each for name in _TYPED for each in data.getlist(name))
    has_other_mark = decimal_mark(old) != decimal_mark(locale) and _THOUSANDS.search(text)
    return bool(has_other_mark or _DAY_OR_MONTH_FIRST.search(text))


# The form always sends this hidden field, so a change of law acts as a button with scripts off.
BUTTONS = {_DRAWN_FOR: _change_law}
