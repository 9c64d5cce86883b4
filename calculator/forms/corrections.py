"""The fields that overrule how a pasted or uploaded table was read."""

from collections.abc import Iterable, Mapping

from calculator.forms.common import RateForm
from calculator.forms.fields import SWITCH_WORDS, ChoiceField, Field
from calculator.reading.tables.columns import ChosenColumns
from calculator.reading.tables.grid import MAX_COLUMNS
from calculator.reading.tables.headings import Role

COLUMN_FIELDS = {role: f"{role}_column" for role in Role}
CORRECTIONS = ("decimal_mark", "flip", "account", *COLUMN_FIELDS.values())
# The preview's lists, one to a column. Each sends nothing, or a change such as `amount=3`.
COLUMN_CHANGES = "column"
NO_COLUMN, UNDO_ALL = "no", "undo"

_COLUMNS = dict.fromkeys(("", NO_COLUMN, *map(str, range(1, MAX_COLUMNS + 1))), "")
_MARKS = {"": "", "point": ".", "comma": ","}
_EXCLUDES = {
    Role.AMOUNT: (Role.DEBIT, Role.CREDIT),
    Role.DEBIT: (Role.AMOUNT,),
    Role.CREDIT: (Role.AMOUNT,),
}


def _flip_field() -> ChoiceField:
    field = ChoiceField("Signs", {"": "Work it out", "off": "As written", "on": "Reversed"})
    field.spellings |= SWITCH_WORDS
    return field


class CorrectionsForm(RateForm):
    decimal_mark = ChoiceField(
        "Decimal mark", {"": "Work it out", "point": "Point: 1,250.50", "comma": "Comma: 1.250,50"}
    )
    flip = _flip_field()
    account = Field("Account")
    date_column = ChoiceField("Date column", _COLUMNS)
    type_column = ChoiceField("Type column", _COLUMNS)
    amount_column = ChoiceField("Amount column", _COLUMNS)
    debit_column = ChoiceField("Debit column", _COLUMNS)
    credit_column = ChoiceField("Credit column", _COLUMNS)
    note_column = ChoiceField("Note column", _COLUMNS)
    balance_column = ChoiceField("Balance column", _COLUMNS)
    principal_column = ChoiceField("Principal column", _COLUMNS)
    interest_column = ChoiceField("Interest column", _COLUMNS)
    fees_column = ChoiceField("Fees column", _COLUMNS)
    escrow_column = ChoiceField("Escrow column", _COLUMNS)
    account_column = ChoiceField("Account column", _COLUMNS)

    @classmethod
    def chosen_columns(cls, typed: Mapping[str, str]) -> ChosenColumns:
        return {
            role: None if choice == NO_COLUMN else int(choice) - 1
            for role, name in COLUMN_FIELDS.items()
            if (choice := cls.choice_in(typed, name))
        }

    @classmethod
    def chosen_mark(cls, typed: Mapping[str, str]) -> str:
        return _MARKS[cls.choice_in(typed, "decimal_mark")]

    @property
    def chosen_flip(self) -> bool | None:
        return {"on": True, "off": False}.get(self.valid_choice("flip"))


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
