"""Where a form's entries come from: the editor's rows, pasted text, an upload or a saved file."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from calculator import limits
from calculator.forms import editor
from calculator.forms.corrections import CORRECTIONS
from calculator.forms.editor import MAX_EDITOR_ROWS, EditorKind, EditorRow, RemovedRow
from calculator.interest.entries import Entry
from calculator.problems import Problem, Refusal
from calculator.reading import saved
from calculator.reading.characters import quoted
from calculator.reading.dates import TypedDate
from calculator.reading.files import as_table
from calculator.reading.formats.pdf import PASSWORD_FIELD
from calculator.reading.options import AccountKind, Options
from calculator.reading.statement import NO_ENTRIES, ROWS_SEARCHED_FOR_A_SYMBOL, grid_of
from calculator.reading.tables.entries import TableReading
from calculator.reading.tables.grid import Grid
from calculator.reading.tables.table import SourceTable


@dataclass
class EntrySource:
    """A request's rows and table, which are found before the form is bound and read after."""

    rows: list[EditorRow] = field(default_factory=list)
    grid: Grid = field(default_factory=lambda: Grid([], ""))
    options: Options = field(default_factory=Options)
    table: SourceTable | None = None
    row_table: SourceTable = field(default_factory=lambda: editor.as_table([], ""))
    problems: list[Problem] = field(default_factory=list)
    was_text: bool = False  # Entries came as text or a file, even if the editor now has them.
    may_ask: bool = False  # The visitor is there to answer a question.
    was_uploaded: bool = False
    was_restored: bool = False
    is_link_text: bool = False
    added_a_row: bool = False
    removed_row: RemovedRow | None = None

    # What reading them gave.
    entries: list[Entry] = field(default_factory=list)
    reading: TableReading = field(default_factory=TableReading)
    row_reading: TableReading = field(default_factory=TableReading)
    pending: Collection[str] = ()  # Fields not to ask for until the entries can be read.
    differs_from_file: bool = False  # The opening balance or rate typed is not the file's.

    @property
    def is_locked(self) -> bool:
        """Whether the upload waits for its password."""
        return any(each.field == PASSWORD_FIELD for each in self.problems)

    @property
    def has_rows(self) -> bool:
        return any(not row.is_blank for row in self.rows)

    def dates(self, locale: str) -> list[TypedDate]:
        return [*(self.table.dates(locale) if self.table else ()), *self.row_table.dates(locale)]

    def amounts(self) -> list[str]:
        tables = filter(None, (self.row_table, self.table))
        return [cell for table in tables for cell in table.amounts(ROWS_SEARCHED_FOR_A_SYMBOL)]

    @contextmanager
    def refusals_at(self, name: str) -> Iterator[None]:
        """Keeps a refusal for the form to report, since it has no errors before it is cleaned."""
        try:
            yield
        except Refusal as refusal:
            is_of_the_password = refusal.field == PASSWORD_FIELD
            self.problems.append(
                Problem(refusal.message, PASSWORD_FIELD if is_of_the_password else name)
            )

    def take(self, grid: Grid, typed: dict[str, str], kind: EditorKind) -> None:
        """Text as we write it moves into the editor, if that has a cell for everything in it."""
        self.is_link_text = saved.is_link_text(grid, kind.types)
        is_free = not self.has_rows and typed.keys().isdisjoint(CORRECTIONS)
        if is_free and (rows := self._as_rows(grid, kind)):
            self.rows = rows
            del typed["entries"]
        else:
            self.grid = grid

    def _as_rows(self, grid: Grid, kind: EditorKind) -> list[EditorRow]:
        if len(grid.lines) > MAX_EDITOR_ROWS + 1:
            return []
        rows = [EditorRow(*line.cells) for line in grid.lines] if self.is_link_text else []
        if kind.has_interest and (parts := saved.with_interest_parts(grid, kind.types)):
            rows = [EditorRow(*cells)._replace(interest=interest) for cells, interest in parts]
        has_a_place = kind.repeats or not any(row.repeat for row in rows)
        return rows if has_a_place and len(rows) <= MAX_EDITOR_ROWS else []


def split_entries(text: str, locale: str, kind: AccountKind) -> Grid:
    if len(text) > limits.MAX_UPLOAD_BYTES:
        raise Refusal(limits.UPLOAD_LIMIT)
    grid = grid_of(as_table(text), locale, kind)
    if text and not grid.lines:
        raise Refusal(NO_ENTRIES)
    return grid


def restored_fields(grid: Grid, slug: str, names: Collection[str]) -> dict[str, str] | None:
    """The fields that made an export, if the grid is one."""
    if not (exported := saved.read_saved(grid)):
        return None
    if exported.slug != slug:
        raise Refusal(f"This file was saved by another calculator, {quoted(exported.slug)}.")
    fields = {name: text for name, text in exported.fields.items() if text}
    if unknown := sorted(fields.keys() - names):
        raise Refusal(f"The saved file has an unknown input, {quoted(unknown[0])}.")
    return fields
