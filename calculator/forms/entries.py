"""A form that also takes entries: typed in rows, pasted as text, or uploaded."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from datetime import date
from functools import cached_property
from itertools import islice
from typing import Any, ClassVar

from django.core.files.uploadedfile import UploadedFile
from django.http import QueryDict

from calculator import limits
from calculator.forms import editor
from calculator.forms.base import SENT
from calculator.forms.corrections import (
    COLUMN_CHANGES,
    CORRECTIONS,
    with_changes,
    without_corrections,
)
from calculator.forms.editor import MAX_EDITOR_ROWS, EditorKind, EditorRow, EditorWords
from calculator.forms.entry_source import EntrySource
from calculator.forms.fields import Field
from calculator.forms.table import A_FILE_SUPPLIES, QUESTIONS, TableForm
from calculator.interest.entries import Entry, numbered
from calculator.problems import Problem, Refusal
from calculator.reading import saved
from calculator.reading.dates import TypedDate
from calculator.reading.tables import cautions
from calculator.reading.tables.cautions import Caution
from calculator.reading.tables.entries import TableReading, read_entries
from calculator.reading.tables.grid import Grid
from calculator.reading.tables.movements import ReadingOptions
from calculator.reading.tables.table import SourceTable, TableOptions, find_table
from calculator.working.rounding import to_decimal

# An export adds settings and line ends to the entries, and must itself fit an upload.
_MAX_SAVED_BYTES = limits.MAX_UPLOAD_BYTES - 96 * 1024
_ROWS_SEARCHED_FOR_A_SYMBOL = 200
_HOW_TO_CORRECT = "The columns and the decimal mark can be set under “How it was read”."
_LEFT_BEHIND = (
    "The entries were too long for the address. Upload your saved file, or paste them again."
)
# Marks an address whose entries did not fit, so that it cannot be answered without them.
ENTRIES_LEFT_BEHIND = "entries_left_behind"
EDIT = "edit"
USE_FILE = "use_file"  # A button that clears the fields which the file can supply.


class EntriesField(Field):
    def trim(self, text: str) -> str:
        """Leading tabs and empty lines are kept: they carry the columns and the line numbers."""
        return text.rstrip().replace(saved.LINE_END_IN_LINKS, "\n")


class EntriesForm(TableForm):
    takes_files = True
    max_rows = MAX_EDITOR_ROWS
    slug: ClassVar[str]
    editor_kind: ClassVar[EditorKind]

    entries = EntriesField("Entries")
    file = Field(
        "File",
        "CSV, Excel, OFX, QIF, MT940 or CAMT from your bank or lender, "
        "or a file saved from this page. Up to 2 MB.",
    )

    def __init__(self, data: Mapping[str, Any], upload: UploadedFile[bytes] | None = None) -> None:
        self.row_added = "add" in data
        self.removed_row = editor.removed_row(data)
        self.row_reading = TableReading()
        self.all_entries: list[Entry] = []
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

    def adapt_fields(self) -> None:
        super().adapt_fields()
        self.fields["entries"].label = self.editor_words.title

    @classmethod
    def blank_row_for(cls, typed: Mapping[str, str]) -> EditorRow:
        raise NotImplementedError

    @property
    def blank_row(self) -> EditorRow:
        return self.blank_row_for(self.data)

    @property
    def editor_words(self) -> EditorWords:
        raise NotImplementedError

    def _read_source(
        self, data: Mapping[str, Any], upload: UploadedFile[bytes] | None
    ) -> EntrySource:
        changes = data.getlist(COLUMN_CHANGES) if isinstance(data, QueryDict) else []
        typed = with_changes(self.typed_in(data), changes)
        for name in ("file", *(A_FILE_SUPPLIES if USE_FILE in data else ())):
            typed.pop(name, None)
        source = EntrySource(typed, [], self.choice_in(typed, "locale"))
        with self._refusals_at("entries"):
            source.rows = editor.submitted_rows(data, self.blank_row_for(typed))
        if upload is not None:
            with self._refusals_at("file"):
                source.take_upload(upload, drop_corrections="corrections" in data)
        with self._refusals_at("file" if upload else "entries"):
            source.take_text(self.slug, self.base_fields, self.editor_kind)
            if source.grid.lines:
                typed = source.typed
                known = TableOptions(
                    self.choice_in(typed, "locale"),
                    self.chosen_columns(typed),
                    typed.get("account", ""),
                    is_card=self.is_card,
                    is_link=source.was_restored or (upload is None and SENT not in data),
                    is_ours=source.is_link_text,
                    mark=self.chosen_mark(typed),
                )
                self.table = self.table_in(source.grid, known)
        return source

    def table_in(self, grid: Grid, source: TableOptions) -> SourceTable:
        return find_table(grid, source)

    def adopt(self, entries: list[Entry]) -> list[Entry]:
        """The entries that were read, as this calculator takes them."""
        return entries

    @contextmanager
    def _refusals_at(self, name: str) -> Iterator[None]:
        """They are kept for `clean`, since a form has no errors before it is cleaned."""
        try:
            yield
        except Refusal as refusal:
            self._refusals.append(Refusal(refusal.message, name))

    @cached_property
    def _row_table(self) -> SourceTable:
        return editor.as_table(self.source.rows, self.valid_choice("locale"))

    def find_dates(self) -> list[TypedDate]:
        locale = self.valid_choice("locale")
        pasted = self.table.dates(locale) if self.table else []
        return [*pasted, *self._row_table.dates(locale), *super().find_dates()]

    def typed_amounts(self) -> list[str]:
        tables = filter(None, (self._row_table, self.table))
        listed = (cell for table in tables for cell in table.amounts(_ROWS_SEARCHED_FOR_A_SYMBOL))
        return [*super().typed_amounts(), *listed]

    @property
    def usual_date(self) -> date | None:
        """A date that every entry is near, if there is one. Entries then need no year."""
        start: date | None = self.cleaned_data.get("start")
        return start and start + (self.cleaned_data.get("end", start) - start) / 2

    def clean(self) -> dict[str, Any]:
        super().clean()
        for refusal in self._refusals:
            self.refuse(refusal)
        locale, writer, order, rate_as, *_ = self.context
        settings = ReadingOptions(
            locale,
            writer.currency,
            order,
            rate_as=rate_as,
            near=self.usual_date,
            is_card=self.is_card,
            is_claim=self.is_claim,
        )
        self.row_reading = read_entries(self._row_table, replace(settings, is_typed=True))
        self.read_table(settings if self.is_card else replace(settings, near=None))
        if self.source.has_rows and self.reading.entries:
            self.say([Caution("The typed rows and the pasted or uploaded ones are all counted.")])
        assumed = (each.remark(writer.date) for each in self.typed_dates)
        self.notes += islice(filter(None, assumed), 1)
        for reading in (self.row_reading, self.reading):
            self.all_entries += self.adopt(reading.entries)
            self.notes += reading.notes
            for problem in reading.problems.found:
                self.report(problem)
            for symbol in sorted(reading.symbols)[:1]:
                self.context.check_symbol(symbol)
        self.all_entries = list(numbered(self.all_entries))
        if self.reading.problems.found:
            self.add_error("entries", _HOW_TO_CORRECT)
        if principal := self.cleaned_data.get("principal"):
            start = self.cleaned_data.get("start")
            self.say(cautions.doubled_opening(self.all_entries, to_decimal(principal), start))
        if self.entries_were_read:
            self._keep_entries()
            self.take_from_file(self.all_entries)
            self.require_what_the_file_lacks()
        return self.cleaned_data

    def _keep_entries(self) -> None:
        text = saved.entries_text(map(saved.entry_cells, self.all_entries))
        if len(text.encode()) > _MAX_SAVED_BYTES:
            self.add_error("entries", "With their notes the entries would not fit the 2 MB limit.")
        else:
            self.cleaned_data["entries"] = text

    @property
    def entries_were_read(self) -> bool:
        return self.errors.keys().isdisjoint(("entries", "file", *QUESTIONS))

    def case_values(self) -> dict[str, Any]:
        return super().case_values() | {"entries": self.all_entries}

    def as_text(self) -> dict[str, str]:
        return without_corrections(super().as_text())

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

    def rewritten(self, pressed: Mapping[str, Any], today: date) -> dict[str, str] | None:
        """The fields to read instead, if a button that acts on the entries as read was pressed."""
        return self.link_fields() if EDIT in pressed and self.entries_were_read else None

    def with_entries(self, entries: Iterable[Entry]) -> dict[str, str]:
        return self.link_fields() | {"entries": saved.entries_text(map(saved.entry_cells, entries))}

    @property
    def shown_rows(self) -> list[EditorRow]:
        """A lone blank row takes the usual type, which a change of situation may have changed."""
        rows = self.source.rows
        return rows if len(rows) > 1 or self.source.has_rows else [self.blank_row]

    def entry_errors(self) -> tuple[dict[int, list[Problem]], list[str]]:
        """The problems of the editor's rows, by row number, and the other entries' messages."""
        by_row: dict[int, list[Problem]] = {}
        others = self.messages().get("entries", [])
        for problem in self.problems:
            if problem.place and problem.place.noun == editor.ROW:
                by_row.setdefault(problem.place.number, []).append(problem)
                others.remove(str(problem))
        return by_row, others

    @property
    def fits_editor(self) -> bool:
        is_short = self.entries_were_read and len(self.all_entries) <= MAX_EDITOR_ROWS
        has_interest = any(entry.interest is not None for entry in self.all_entries)
        return is_short and (self.editor_kind.has_interest or not has_interest)
