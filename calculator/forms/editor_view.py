"""The row editor as its template shows it."""

from dataclasses import dataclass
from functools import cached_property

from calculator.forms.base import CaseForm
from calculator.forms.editor import MAX_EDITOR_ROWS, ROW, EditorKind, EditorRow, EditorWords
from calculator.forms.entries import entries_group, source_of
from calculator.problems import Problem
from calculator.reading.formats.pdf import PASSWORD_FIELD


@dataclass(frozen=True)
class EditorView:
    form: CaseForm
    max_rows = MAX_EDITOR_ROWS

    @property
    def kind(self) -> EditorKind:
        return entries_group(self.form).editor_kind

    @property
    def words(self) -> EditorWords:
        return entries_group(self.form).words(self.form)

    @property
    def takes_pdfs(self) -> bool:
        return PASSWORD_FIELD in self.form.fields

    @property
    def leads_with_upload(self) -> bool:
        """Whether the file field has a place of its own in the form, apart from the rows."""
        return any(each.name == "file" for each in self.form.layout.get_field_names())

    @cached_property
    def blank_row(self) -> EditorRow:
        return entries_group(self.form).blank_row(type(self.form), self.form.data)

    @property
    def rows(self) -> list[EditorRow]:
        """A lone blank row takes the usual type, which a change of situation may have changed."""
        source = source_of(self.form)
        return source.rows if len(source.rows) > 1 or source.has_rows else [self.blank_row]

    def errors(self) -> tuple[dict[int, list[Problem]], list[str]]:
        """The problems of the editor's rows, by row number, and the other entries' messages."""
        by_row: dict[int, list[Problem]] = {}
        others = self.form.messages().get("entries", [])
        for problem in self.form.problems:
            if problem.place and problem.place.noun == ROW:
                by_row.setdefault(problem.place.number, []).append(problem)
                others.remove(str(problem))
        return by_row, others
