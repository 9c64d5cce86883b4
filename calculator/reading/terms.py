"""Reading a length of time that names its own unit."""

import re

from calculator.reading.characters import fold_value

_UNITS = {
    "days": "d|days?",
    "weeks": "w|wks?|weeks?",
    "months": "m|mos?|mths?|months?",
    "years": "y|yrs?|years?",
}
_TERM = re.compile(
    rf"(.*[0-9])[ -]?(?:{'|'.join(f'(?P<{unit}>{words})' for unit, words in _UNITS.items())})\.?",
    re.IGNORECASE,
)


def split_unit(text: str) -> tuple[str, str]:
    """The number, and its unit if it has one: “3 months” gives “3” and “months”."""
    match = _TERM.fullmatch(fold_value(text))
    return (match[1], str(match.lastgroup)) if match else (text, "")
