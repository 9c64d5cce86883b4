"""The group of fields for entries: typed in rows, pasted as text, or uploaded."""

from collections.abc import Collection, Iterable
from contextlib import suppress
from dataclasses import replace
from datetime import date
from fractions import Fraction
from functools import partial
from typing import cast

from django.http import QueryDict

from calculator import limits
from calculator.forms import corrections, editor
from calculator.forms.base import CaseForm, FieldGroup, Request, Typed
from calculator.forms.corrections import CORRECTION_FIELDS, without_corrections
from calculator.forms.editor import EditorKind, EditorRow, EditorWords
from calculator.forms.entry_source import EntrySource, restored_fields, split_entries
from calculator.forms.fields import Field
from calculator.forms.questions import Question, question_for
from calculator.interest.entries import Entry, numbered
from calculator.links import Fields
from calculator.problems import Problem, Refusal, missing
from calculator.reading import saved, statement
from calculator.reading.doubts import Doubt
from calculator.reading.files import Upload, read_upload
from calculator.reading.formats.pdf import PASSWORD_FIELD
from calculator.reading.options import KINDS_BY_SITUATION, AccountKind, Options
from calculator.reading.rates import split_words
from calculator.reading.statement import DECIMAL_MARKS
from calculator.reading.tables import remarks
from calculator.reading.tables.entries import FileSummary, read_entries
from calculator.reading.tables.grid import split
from calculator.working.rounding import to_decimal

# Marks an address whose entries did not fit, so that it cannot be answered without them.
ENTRIES_LEFT_BEHIND = "entries_left_behind"
_USE_FILE = "use_file"  # A button that clears the fields which the file can supply.
_A_FILE_SUPPLIES = {
    "principal": "the opening balance",
    "rate": "the rate",
    "start": "the first day",
    "end": "the last day",
}
# Sent beside a file that is offered in place of the statement in the form, and not as more of it.
_AFRESH = "afresh"
_OF_ONE_STATEMENT = {*_A_FILE_SUPPLIES, "rate_is", "rate_per", "situation"}
_UNREAD_IF_WRONG = ("entries", "file", PASSWORD_FIELD, "account", "amount_column", "answers")
# An export adds settings and line ends to the entries, and must itself fit an upload.
_MAX_SAVED_BYTES = limits.MAX_UPLOAD_BYTES - 96 * 1024
_HOW_TO_CORRECT = "The columns and the decimal mark can be set under “How it was read”."
_LEFT_BEHIND = (
    "The entries were too long for the address. Upload your saved file, or paste them again."
)
_ANSWER_FIRST = "Answer it, and the figure follows."
_RESTORED = "The entries and all the settings were restored from the saved file."


class EntriesField(Field):
    takes = "Lines of date,type,amount,note,repeat,until, or a table with headings."

    def trim(self, text: str) -> str:
        """Leading tabs and empty lines are kept: they carry the columns and the line numbers."""
        return text.rstrip().replace(saved.LINE_END_IN_LINKS, "\n")


class PasswordField(Field):
    takes = "The password of a locked PDF. It is never echoed, logged, linked or saved."


class EntriesGroup(FieldGroup):
    """Each calculator that takes entries extends this with its own words and ways of reading."""

    fields = {
        **CORRECTION_FIELDS,
        "entries": EntriesField("Entries"),
        "file": Field(
            "File",
            "Their PDF, or several months’ together. Or CSV, Excel, OFX, QIF, MT940, CAMT, "
            "or a file saved from this page. Nothing is kept.",
        ),
        PASSWORD_FIELD: PasswordField("The PDF’s password"),
    }
    parameters = (*editor.ROW_PARAMETERS, editor.UNFINISHED_ROWS)
    buttons = ("add", "remove", "undo", _USE_FILE)

    slug: str  # The calculator whose saved files it restores.
    editor_kind: EditorKind
    asked_once_read: Collection[str] = _A_FILE_SUPPLIES  # Fields that wait for a table.

    def account_kind(self, form: type[CaseForm], typed: Fields) -> AccountKind:
        return KINDS_BY_SITUATION[form.choice_in(typed, "situation")]

    def words(self, form: CaseForm) -> EditorWords:
        raise NotImplementedError

    def blank_row(self, form: type[CaseForm], typed: Fields) -> EditorRow:
        return EditorRow()

    def usual_date(self, form: CaseForm) -> date | None:
        """A date that every entry is near, if there is one. Typed rows then need no year."""
        return None

    def table_options(self, form: CaseForm, as_typed: Options) -> Options:
        """How the table is read, given how the typed rows are."""
        principal = form.cleaned_data.get("principal")
        return replace(
            source_of(form).options,
            currency=as_typed.currency,
            order=as_typed.order,
            # Our form's % stands beside the typed rates. It says nothing about a file's.
            rate_as="" if form.typed.was_sent else as_typed.rate_as,
            added=source_of(form).row_reading.moved_before(date.max),
            opening=None if principal is None else to_decimal(principal),
        )

    def adopt(self, form: CaseForm, entries: list[Entry]) -> list[Entry]:
        """The entries that were read, as this calculator takes them."""
        return entries

    def first_day(self, form: CaseForm, summary: FileSummary) -> date | None:
        """The start that a file supplies, if it can."""
        return summary.start

    def check_entries(self, form: CaseForm) -> None:
        """Refuses entries that were read but are of no use, and so need no question asked."""

    def were_read(self, form: CaseForm) -> bool:
        return form.errors.keys().isdisjoint(_UNREAD_IF_WRONG)

    def has_figures(self, data: Request) -> bool:
        return editor.has_rows(data)

    def gather(
        self, form: type[CaseForm], typed: Typed, data: Request, upload: Upload | None
    ) -> Typed:
        changes = data.getlist(corrections.COLUMN_CHANGES) if isinstance(data, QueryDict) else []
        fields, notes = corrections.with_changes(dict(typed.fields), changes), list(typed.notes)
        for name in ("file", PASSWORD_FIELD, *_given_way(data)):
            fields.pop(name, None)
        locale = form.choice_in(fields, "locale")
        source = EntrySource(added_a_row="add" in data, removed_row=editor.removed_row(data))
        # A program is not asked, and a link must open as it always has.
        is_a_page = upload is not None and data.get("format", "").lower() in ("", "html")
        source.may_ask = typed.was_sent or is_a_page or "draft" in data
        if ENTRIES_LEFT_BEHIND in data:
            source.problems.append(Problem(_LEFT_BEHIND, "entries"))
        with source.refusals_at("entries"):
            source.rows = editor.submitted_rows(data, self.blank_row(form, fields))
        if upload is not None:
            source.was_uploaded = True
            with source.refusals_at("file"):
                kind = self.account_kind(form, fields)
                fields["entries"], file_notes = read_upload(upload, locale, kind)
                notes += file_notes
                if "corrections" in data:  # They were made for the text that this file replaces.
                    fields = without_corrections(fields)
                if _AFRESH in data:
                    source.rows = []
                    fields = {name: fields[name] for name in fields.keys() - _OF_ONE_STATEMENT}
        with source.refusals_at("entries" if upload is None else "file"):
            grid = split_entries(fields.get("entries", ""), locale, self.account_kind(form, fields))
            if (restored := restored_fields(grid, self.slug, form.base_fields)) is not None:
                fields, source.rows, source.was_restored = restored, [], True
                grid = split(fields.get("entries", ""))
                notes.append(_RESTORED)
            source.was_text = bool(grid.lines)
            source.take(grid, fields, self.editor_kind)
            if source.grid.lines:
                is_link = source.was_restored or (upload is None and not typed.was_sent)
                self._find_table(form, fields, source, is_link=is_link)
        source.row_table = editor.as_table(source.rows, form.choice_in(fields, "locale"))
        return replace(typed, fields=form.typed_in(fields), notes=notes, source=source)

    def _find_table(
        self, form: type[CaseForm], fields: Fields, source: EntrySource, *, is_link: bool
    ) -> None:
        choice = partial(form.choice_in, fields)
        source.options = Options(
            kind=self.account_kind(form, fields),
            locale=choice("locale"),
            mark=DECIMAL_MARKS[choice("decimal_mark")],
            flip={"on": True, "off": False}.get(choice("flip")),
            account=fields.get("account", ""),
            columns=corrections.chosen_columns(choice),
            answers=fields.get("answers", ""),
            may_ask=source.may_ask,
            is_link=is_link,
            is_ours=source.is_link_text,
        )
        source.table = statement.table_in(source.grid, source.options)

    def infer(self, form: type[CaseForm], typed: Typed, said: dict[str, str]) -> dict[str, str]:
        """A rate that the statement supplies says what kind it is, as a typed one may."""
        text = "" if "rate" in typed.fields else _stated_rate(typed.fields, typed.source)
        with suppress(Refusal):
            kind = "apy" if split_words(text).kind == "apy" else "nominal"
            is_made = text and form.choice_in(typed.fields, "rate_is") != kind
            if is_made and (kind == "apy" or typed.was_sent):
                said = said | {"rate_is": kind}
            if text and form.choice_in(typed.fields, "rate_per") != "year":
                said = said | {"rate_per": "year"}
        return said

    def adapt(self, form: CaseForm) -> None:
        form.field("entries").label = self.words(form).title

    def clean(self, form: CaseForm) -> None:
        source = source_of(form)
        for problem in source.problems:
            form.report(problem)
        self._read(form, source)
        form.notes += statement.assumed_year(form.typed_dates, form.writer)
        for reading in (source.row_reading, source.reading):
            source.entries += self.adopt(form, reading.entries)
            form.notes += reading.notes
            for text in reading.warnings:
                form.warn(text)
            for problem in reading.problems:
                form.report(problem)
            for symbol in sorted(reading.symbols)[:1]:
                form.context.check_symbol(symbol)
        if source.row_reading.entries:  # The rows and the table were each numbered from 0.
            source.entries = [each._replace(position=None) for each in source.entries]
        source.entries = list(numbered(source.entries))
        if any(each.place and each.column for each in source.reading.problems):
            form.report(Problem(_HOW_TO_CORRECT, "entries"))
        if principal := form.cleaned_data.get("principal"):
            start = form.cleaned_data.get("start")
            for text in remarks.doubled_opening(source.entries, to_decimal(principal), start):
                form.warn(text)
        if self.were_read(form):
            self.check_entries(form)
        if self.were_read(form):
            self._raise_doubts(form, source)
        if self.were_read(form):
            _keep_as_text(form, source.entries)
            self.take_from_file(form)
        if not self.were_read(form):
            blank = (name for name in self.asked_once_read if name not in form.data)
            source.pending = ("entries", *(blank if source.table or source.was_uploaded else ()))

    def _read(self, form: CaseForm, source: EntrySource) -> None:
        locale, writer, order, rate_as, *_ = form.context
        kind = self.account_kind(type(form), form.data)
        as_typed = Options(
            kind=AccountKind.LOAN if kind is AccountKind.SAVINGS else kind,
            locale=locale,
            currency=writer.currency,
            order=order,
            is_typed=True,
            rate_as=rate_as,
            near=self.usual_date(form),
        )
        source.row_reading, table = read_entries(source.row_table, as_typed), source.table
        # Our own form may still hold the choice that was made for earlier text.
        if "account" in form.data and not form.typed.was_sent and not (table and table.accounts):
            form.report(statement.ONE_ACCOUNT)
        if table:
            source.reading = statement.read_table(table, self.table_options(form, as_typed))
        if source.has_rows and source.reading.entries:
            form.warn("The typed rows and the pasted or uploaded ones are all counted.")

    def _raise_doubts(self, form: CaseForm, source: EntrySource) -> None:
        """Our own form waits for the answers, since a link or a letter would lose the doubt."""
        doubts = source.reading.doubts.open
        if doubts and source.may_ask:
            form.report(missing("answers", _ANSWER_FIRST))
        for doubt in () if source.may_ask else doubts:
            form.warn(doubt.note, self.question(form, doubt).offers)

    def question(self, form: CaseForm, doubt: Doubt) -> Question:
        source = source_of(form)
        assert source.table is not None
        return question_for(doubt, source.reading.doubts, source.table, source.options.kind)

    def take_from_file(self, form: CaseForm) -> None:
        """Fills blank fields from a file with balances, which knows its dates and how it opens."""
        source, data = source_of(form), form.cleaned_data
        self._take_the_rate(form)
        if (summary := source.reading.summary) is None:
            return
        blank = {
            each
            for each in _A_FILE_SUPPLIES
            if each not in form.data or each in form.typed.suggested
        }
        start = (
            self.first_day(form, summary) if "start" in blank else data.get("start", summary.start)
        )
        if start is None:
            blank.discard("start")
        opening = summary.opening + source.reading.moved_before(start or summary.start)
        may_be_in_credit = self.account_kind(type(form), form.data) is AccountKind.CARD
        if abs(opening) > limits.MAX_AMOUNT or (opening < 0 and not may_be_in_credit):
            blank.discard("principal")
        elif "principal" in data and data["principal"] != opening:
            source.differs_from_file = True
            said = f"By the file, the balance at the start was {form.writer.cash(opening)}."
            form.warn(f"{said} The amount in the form was used instead.")
        end = max([summary.end, *(entry.day for entry in source.entries)])
        values = {"principal": Fraction(opening), "start": start, "end": end}
        for name in (name for name in values if name in blank and name in form.fields):
            data[name], form.supplied[name] = values[name], form.field(name).as_text(values[name])
        if taken := [name for name in _A_FILE_SUPPLIES if name in form.supplied]:
            listed = ", ".join(_A_FILE_SUPPLIES[name] for name in taken)
            form.notes.append(f"Taken from the file: {listed}. Type your own to change them.")

    def _take_the_rate(self, form: CaseForm) -> None:
        source, typed = source_of(form), form.cleaned_data.get("rate")
        if not (text := _stated_rate(form.data, source)):
            return
        try:
            rate = form.field("rate").read(text)
        except Refusal as refusal:
            form.report(Problem(refusal.message, "entries"))
            return
        if "rate" not in form.data:
            form.cleaned_data["rate"], form.supplied["rate"] = rate, text
        elif typed is not None and typed != rate:
            source.differs_from_file = True
            form.warn(
                f"The statement gives a rate of {text}. The one in the form was used instead."
            )

    def for_link(self, form: CaseForm, fields: dict[str, str]) -> dict[str, str]:
        """Entries that were read go as we write them, and rows that were not go as typed."""
        if not self.were_read(form):
            rows = editor.as_link_text(source_of(form).rows)
            return fields | ({editor.UNFINISHED_ROWS: rows} if rows else {})
        kept = {
            name: text for name, text in without_corrections(fields).items() if name != "entries"
        }
        entries = form.cleaned_data.get("entries")
        return {**kept, "entries": entries} if entries else kept

    def for_export(self, fields: dict[str, str]) -> dict[str, str]:
        return without_corrections(fields)


def _given_way(data: Request) -> set[str]:
    """The fields that the button clears. Its value says whether the file has a rate to supply."""
    kept = set() if data.get(_USE_FILE) == "rate" else {"rate"}
    return _A_FILE_SUPPLIES.keys() - kept if _USE_FILE in data else set()


def _stated_rate(typed: Fields, source: EntrySource | None) -> str:
    """The rate on a printed statement, unless the form has tiers or an official rate instead."""
    terms = source.table.terms if source and source.table else None
    return terms.rate if terms and typed.keys().isdisjoint(("series", "tiers")) else ""


def entries_group(form: CaseForm) -> EntriesGroup:
    return next(group for group in form.groups if isinstance(group, EntriesGroup))


def source_of(form: CaseForm) -> EntrySource:
    return cast(EntrySource, form.source)


def midway(form: CaseForm) -> date | None:
    """The day half way between the form's start and its end."""
    start: date | None = form.cleaned_data.get("start")
    return start and start + (form.cleaned_data.get("end", start) - start) / 2


def with_entries(form: CaseForm, entries: Iterable[Entry]) -> dict[str, str]:
    """The form's link with other entries, for a button that changes them."""
    return form.link_fields() | {"entries": saved.entries_text(map(saved.entry_cells, entries))}


def _keep_as_text(form: CaseForm, entries: Iterable[Entry]) -> None:
    text = saved.entries_text(map(saved.entry_cells, entries))
    if len(text.encode()) > _MAX_SAVED_BYTES:
        form.report(
            Problem("With their notes the entries would not fit the 2 MB limit.", "entries")
        )
    else:
        form.cleaned_data["entries"] = text
