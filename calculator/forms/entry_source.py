"""Where a form's entries come from: the editor's rows, pasted text, an upload or a saved file."""

from __future__ import annotations

from collections.abc import Collection

from django.core.files.uploadedfile import UploadedFile

from calculator import limits
from calculator.forms.corrections import CORRECTIONS, without_corrections
from calculator.forms.editor import MAX_EDITOR_ROWS, EditorKind, EditorRow
from calculator.problems import Refusal
from calculator.reading import saved
from calculator.reading.characters import quoted
from calculator.reading.files import as_table, read_file
from calculator.reading.tables.grid import Grid, split

NO_ENTRIES = "No entries were found. A line needs a date and an amount: 2025-03-01,payment,250."


class EntrySource:
    """It is read before the form is bound, because a saved file replaces what was typed."""

    def __init__(self, typed: dict[str, str], rows: list[EditorRow], locale: str) -> None:
        self.typed, self.rows, self._locale = typed, rows, locale
        self.grid = Grid([], "")
        self.notes: list[str] = []
        self.was_restored = False
        self.is_link_text = False

    @property
    def has_rows(self) -> bool:
        return any(not row.is_blank for row in self.rows)

    def take_upload(self, upload: UploadedFile[bytes], *, drop_corrections: bool) -> None:
        content = upload.read(limits.MAX_UPLOAD_BYTES + 1)
        self.typed["entries"], notes = read_file(content, self._locale)
        self.notes += notes
        if drop_corrections:  # They were made for the text that this file replaces.
            self.typed = without_corrections(self.typed)

    def take_text(self, slug: str, field_names: Collection[str], editor: EditorKind) -> None:
        text = self.typed.get("entries", "")
        if len(text) > limits.MAX_UPLOAD_BYTES:
            raise Refusal(limits.UPLOAD_LIMIT)
        grid = split(as_table(text), self._locale)
        if restored := saved.read_saved(grid):
            self._restore(restored, slug, field_names)
            grid = split(self.typed.get("entries", ""))
        elif not grid.lines and "entries" in self.typed:
            raise Refusal(NO_ENTRIES)
        self.is_link_text = saved.is_link_text(grid, editor.types)
        if rows := self._as_rows(grid, editor):
            self.rows = rows
            del self.typed["entries"]
        else:
            self.grid = grid

    def _restore(self, restored: saved.SavedFile, slug: str, field_names: Collection[str]) -> None:
        if restored.slug != slug:
            raise Refusal(f"This file was saved by another calculator, {quoted(restored.slug)}.")
        fields = {name: text for name, text in restored.fields.items() if text}
        if unknown := sorted(fields.keys() - field_names):
            raise Refusal(f"The saved file has an unknown input, {quoted(unknown[0])}.")
        self.typed, self.rows, self.was_restored = fields, [], True
        self.notes.append("The entries and all the settings were restored from the saved file.")

    def _as_rows(self, grid: Grid, editor: EditorKind) -> list[EditorRow]:
        """Only if the text is as we write it, and the editor has a cell for everything in it."""
        is_short = len(grid.lines) <= MAX_EDITOR_ROWS + 1
        if not is_short or self.has_rows or not self.typed.keys().isdisjoint(CORRECTIONS):
            return []
        rows = [EditorRow(*line.cells) for line in grid.lines] if self.is_link_text else []
        if editor.has_interest and (parts := saved.with_interest_parts(grid, editor.types)):
            rows = [EditorRow(*cells)._replace(interest=interest) for cells, interest in parts]
        fits = len(rows) <= MAX_EDITOR_ROWS and (
            editor.repeats or not any(row.repeat for row in rows)
        )
        return rows if fits else []
