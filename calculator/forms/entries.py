"""A form that also takes entries: typed in rows, pasted as text, or uploaded."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from datetime import date
from functools import cached_property
from itertools import islice
from typing import Any, ClassVar, cast

from crispy_forms.layout import Layout
from django.core.files.uploadedfile import UploadedFile

from calculator import limits
from calculator.forms import editor
from calculator.forms.base import SENT
from calculator.forms.common import ConventionsForm
from calculator.forms.editor import MAX_EDITOR_ROWS, EditorRow
from calculator.forms.entry_source import COLUMN_FIELDS, CORRECTIONS, NO_ENTRIES, EntrySource
from calculator.forms.fields import ChoiceField, Field, SwitchField
from calculator.forms.import_summary import ImportSummary, column_choices
from calculator.forms.layout import row
from calculator.interest.ledger import Entry
from calculator.limits import Refusal
from calculator.reading import saved
from calculator.reading.dates import TypedDate
from calculator.reading.tables import cautions
from calculator.reading.tables.entries import Reading, Settings, read_entries
from calculator.reading.tables.grid import MAX_COLUMNS
from calculator.reading.tables.table import Table, find_table
from calculator.reading.tables.vocabulary import Role

# An export adds settings and line ends to the entries, and must itself fit an upload.
_MAX_SAVED_BYTES = limits.MAX_UPLOAD_BYTES - 96 * 1024
_ROWS_SEARCHED_FOR_A_SYMBOL = 200
_ROW_NUMBER = re.compile(r"Row ([0-9]+):")
_MARKS = {"": "", "point": ".", "comma": ","}
_HOW_TO_CORRECT = "The columns and the decimal mark can be set under “How it was read”."
_LEFT_BEHIND = (
    "The entries were too long for the address. Upload your saved file, or paste them again."
)
_COLUMNS = dict.fromkeys(("", "no", *map(str, range(1, MAX_COLUMNS + 1))), "")
# Marks an address whose entries did not fit, so that it cannot be answered without them.
ENTRIES_LEFT_BEHIND = "entries_left_behind"


class EntriesField(Field):
    def trim(self, text: str) -> str:
        """Leading tabs and empty lines are kept: they carry the columns and the line numbers."""
        return text.rstrip().replace(saved.LINE_END_IN_LINKS, "\n")


class EntriesForm(ConventionsForm):
    takes_files = True
    max_rows = MAX_EDITOR_ROWS
    slug: ClassVar[str]
    blank_row = EditorRow()
    entries_title = "Payments and changes"
    entries_hint = "Optional. “More owed” is more money lent, or another invoice."
    type_labels: ClassVar[dict[str, str]] = {
        "payment": "Payment",
        "advance": "More owed",
        "fee": "Fee",
        "rate": "New rate",
        "interest": "Their interest",
    }

    entries = EntriesField("Entries")
    file = Field("File")
    decimal_mark = ChoiceField(
        "Decimal mark", {"": "Work it out", "point": "Point: 1,250.50", "comma": "Comma: 1.250,50"}
    )
    flip = SwitchField("Reverse the signs")
    date_column = ChoiceField("Date column", _COLUMNS)
    type_column = ChoiceField("Type column", _COLUMNS)
    amount_column = ChoiceField("Amount column", _COLUMNS)
    debit_column = ChoiceField("Debit column", _COLUMNS)
    credit_column = ChoiceField("Credit column", _COLUMNS)
    note_column = ChoiceField("Note column", _COLUMNS)

    def __init__(self, data: Mapping[str, Any], upload: UploadedFile[bytes] | None = None) -> None:
        self.row_added = "add" in data
        self.removed_row = editor.removed_row(data)
        self.reading, self.row_reading = Reading(), Reading()
        self.all_entries: list[Entry] = []
        self.table: Table | None = None
        self._refusals = [Refusal(_LEFT_BEHIND, "entries")] if ENTRIES_LEFT_BEHIND in data else []
        self.source = self._read_source(data, upload)
        super().__init__(self.source.typed | ({SENT: "1"} if SENT in data else {}))
        self.notes += self.source.notes

    @classmethod
    def parameters(cls) -> set[str]:
        return super().parameters() | {*editor.ROW_PARAMETERS, editor.UNFINISHED_ROWS}

    @classmethod
    def has_figures(cls, data: Mapping[str, Any]) -> bool:
        return super().has_figures(data) or editor.has_rows(data)

    def _read_source(
        self, data: Mapping[str, Any], upload: UploadedFile[bytes] | None
    ) -> EntrySource:
        typed = self.typed_in(data)
        typed.pop("file", None)
        source = EntrySource(typed, [], self.choice_in(typed, "locale"))
        with self._refusals_at("entries"):
            source.rows = editor.submitted_rows(data, self.blank_row)
        if upload is not None:
            with self._refusals_at("file"):
                source.take_upload(upload, drop_corrections="corrections" in data)
        with self._refusals_at("file" if upload else "entries"):
            source.take_text(self.slug, self.base_fields)
            if source.grid.lines:
                self.table = find_table(
                    source.grid,
                    self._chosen_columns(source.typed),
                    self.choice_in(source.typed, "locale"),
                )
        return source

    def _chosen_columns(self, typed: Mapping[str, str]) -> dict[Role, int | None]:
        return {
            role: None if choice == "no" else int(choice) - 1
            for role, name in COLUMN_FIELDS.items()
            if (choice := self.choice_in(typed, name))
        }

    @contextmanager
    def _refusals_at(self, name: str) -> Iterator[None]:
        """They are kept for `clean`, since a form has no errors before it is cleaned."""
        try:
            yield
        except Refusal as refusal:
            self._refusals.append(Refusal(refusal.message, name))

    def adapt_fields(self) -> None:
        super().adapt_fields()
        if self.table:
            for role, name in COLUMN_FIELDS.items():
                cast(ChoiceField, self.fields[name]).options = column_choices(
                    self.source.grid, self.table, role, is_chosen=bool(self.valid_choice(name))
                )

    @cached_property
    def _row_table(self) -> Table:
        return editor.as_table(self.source.rows, self.valid_choice("locale"))

    def find_dates(self) -> list[TypedDate]:
        pasted = self.table.dates if self.table else []
        return [*pasted, *self._row_table.dates, *super().find_dates()]

    def typed_amounts(self) -> list[str]:
        tables = filter(None, (self._row_table, self.table))
        listed = (cell for table in tables for cell in table.amounts(_ROWS_SEARCHED_FOR_A_SYMBOL))
        return [*super().typed_amounts(), *listed]

    @property
    def usual_date(self) -> date | None:
        """A date that every entry is near, if there is one. Entries then need no year."""
        return None

    def clean(self) -> dict[str, Any]:
        super().clean()
        for refusal in self._refusals:
            self.refuse(refusal)
        locale, writer, order, rate_as, _ = self.context
        settings = Settings(locale, writer.currency, order, rate_as=rate_as, near=self.usual_date)
        self.row_reading = read_entries(self._row_table, replace(settings, is_typed=True))
        readings = [self.row_reading]
        if self.table:
            self.reading = read_entries(self.table, self._for_a_table(settings))
            readings.append(self.reading)
            self._describe(self.table)
        self.notes += islice(
            filter(None, (each.remark(writer.date) for each in self.typed_dates)), 1
        )
        for reading in readings:
            self.all_entries += reading.entries
            self.notes += reading.notes
            for problem in reading.problems:
                self.add_error("entries", problem)
            for symbol in sorted(reading.symbols)[:1]:
                self.context.check_symbol(symbol)
        if self.reading.problems:
            self.add_error("entries", _HOW_TO_CORRECT)
        if self.cleaned_data.get("principal"):
            self.warnings += cautions.doubled_opening(self.all_entries)
        if "entries" not in self.errors:
            self._keep_entries()
        return self.cleaned_data

    def _for_a_table(self, settings: Settings) -> Settings:
        """Our form's % stands beside the typed rates. It says nothing about a file's."""
        return replace(
            settings,
            mark=_MARKS[self.valid_choice("decimal_mark")],
            flip=bool(self.valid_choice("flip")),
            rate_as="" if self.was_sent else settings.rate_as,
        )

    def _keep_entries(self) -> None:
        text = saved.entries_text(map(saved.entry_cells, self.all_entries))
        if len(text.encode()) > _MAX_SAVED_BYTES:
            self.add_error("entries", "With their notes the entries would not fit the 2 MB limit.")
        else:
            self.cleaned_data["entries"] = text

    def _describe(self, table: Table) -> None:
        if not table.rows:
            self.add_error("entries", NO_ENTRIES)
        self.warnings += cautions.cautions(table, self.reading.entries)
        if self.source.has_rows and table.rows:
            self.warnings.append("The typed rows and the pasted or uploaded ones are all counted.")

    @property
    def entries_were_read(self) -> bool:
        return not {"entries", "file"} & self.errors.keys()

    def as_text(self) -> dict[str, str]:
        return {name: text for name, text in super().as_text().items() if name not in CORRECTIONS}

    def link_fields(self) -> dict[str, str]:
        fields = super().link_fields()
        if not self.entries_were_read:
            rows = editor.as_link_text(self.source.rows)
            return fields | ({editor.UNFINISHED_ROWS: rows} if rows else {})
        kept = {
            name: text for name, text in fields.items() if name not in (*CORRECTIONS, "entries")
        }
        entries = self.cleaned_data.get("entries")
        return {**kept, "entries": entries} if entries else kept

    @property
    def shown_rows(self) -> list[EditorRow]:
        return self.source.rows or [self.blank_row]

    def entry_errors(self) -> tuple[dict[int, list[str]], list[str]]:
        """The errors of the editor's rows, by row number, and all the others."""
        by_row: dict[int, list[str]] = {}
        others = []
        for message in self.messages().get("entries", []):
            if place := _ROW_NUMBER.match(message):
                by_row.setdefault(int(place[1]), []).append(message)
            else:
                others.append(message)
        return by_row, others

    def import_summary(self) -> ImportSummary | None:
        if not self.table:
            return None
        fits_editor = self.entries_were_read and len(self.all_entries) <= MAX_EDITOR_ROWS
        is_flipped = bool(self.valid_choice("flip"))
        return ImportSummary(self.table, self.reading, self.context.order, is_flipped, fits_editor)

    def corrections_layout(self) -> Layout:
        names = (*COLUMN_FIELDS.values(), "decimal_mark", "flip")
        return Layout(row(*names))
