"""The fields that overrule how a pasted or uploaded table was read."""

from collections.abc import Callable, Iterable, Mapping

from calculator.forms.fields import SWITCH_WORDS, ChoiceField, Field
from calculator.problems import Refusal
from calculator.reading.doubts import ANSWERS
from calculator.reading.options import ChosenColumns
from calculator.reading.tables.grid import MAX_COLUMNS
from calculator.reading.tables.headings import Role

COLUMN_FIELDS = {role: f"{role}_column" for role in Role}
CORRECTIONS = ("decimal_mark", "flip", "account", "answers", *COLUMN_FIELDS.values())
# The preview's lists, one to a column. Each sends nothing, or a change such as `amount=3`.
COLUMN_CHANGES = "column"
NO_COLUMN, UNDO_ALL = "no", "undo"

_COLUMNS = dict.fromkeys(("", NO_COLUMN, *map(str, range(1, MAX_COLUMNS + 1))), "")
_EXCLUDES = {
    Role.AMOUNT: (Role.DEBIT, Role.CREDIT),
    Role.DEBIT: (Role.AMOUNT,),
    Role.CREDIT: (Role.AMOUNT,),
}


class AnswersField(Field):
    takes = "The page’s own record of how its questions about a table were answered."

    def read(self, text: str) -> str:
        if not ANSWERS.fullmatch(text):
            raise Refusal("These are not answers that the page gave. Leave this out.")
        return text


def _flip_field() -> ChoiceField:
    field = ChoiceField("Signs", {"": "Work it out", "off": "As written", "on": "Reversed"})
    field.spellings |= SWITCH_WORDS
    return field


CORRECTION_FIELDS = {
    "decimal_mark": ChoiceField(
        "Decimal mark", {"": "Work it out", "point": "Point: 1,250.50", "comma": "Comma: 1.250,50"}
    ),
    "flip": _flip_field(),
    "account": Field("Account"),
    "answers": AnswersField("Your answer to a question"),
    **{
        name: ChoiceField(f"{role.capitalize()} column", _COLUMNS)
        for role, name in COLUMN_FIELDS.items()
    },
}


def chosen_columns(choice: Callable[[str], str]) -> ChosenColumns:
    return {
        role: None if key == NO_COLUMN else int(key) - 1
        for role, name in COLUMN_FIELDS.items()
        if (key := choice(name))
    }


def without_corrections(typed: Mapping[str, str]) -> dict[str, str]:
    return {name: text for name, text in typed.items() if name not in CORRECTIONS}


def with_changes(typed: dict[str, str], changes: Iterable[str]) -> dict[str, str]:
    """The fields after the preview's changes. A column has one role, so loses any it had."""
    for change in changes:
        name, _, column = change.partition("=")
        if change == UNDO_ALL:
            return without_corrections(typed)
        if name not in COLUMN_FIELDS or column not in _COLUMNS:
            continue
        role = Role(name)
        if column != NO_COLUMN:
            stale = [COLUMN_FIELDS[each] for each in _EXCLUDES.get(role, ())]
            stale += [field for field in COLUMN_FIELDS.values() if typed.get(field) == column]
            typed = {field: text for field, text in typed.items() if field not in stale}
        typed = typed | {COLUMN_FIELDS[role]: column}
    return typed
