"""A form's pasted or uploaded table: the questions that it raises, and the fields that it fills."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import date
from fractions import Fraction
from typing import Any

from crispy_forms.layout import Layout
from django.core.exceptions import ValidationError

from calculator import limits
from calculator.answers.answer import Offer
from calculator.forms.corrections import CorrectionsForm
from calculator.forms.entry_source import NO_ENTRIES
from calculator.forms.layout import row
from calculator.interest.entries import Entry
from calculator.interest.posting import Event
from calculator.reading.characters import quoted
from calculator.reading.tables import cautions
from calculator.reading.tables.cautions import Caution
from calculator.reading.tables.entries import FileSummary, TableReading, read_entries
from calculator.reading.tables.movements import ReadingOptions
from calculator.reading.tables.table import SourceTable
from calculator.working.rounding import to_decimal

QUESTIONS = ("account", "amount_column")
A_FILE_SUPPLIES = {
    "principal": "the opening balance",
    "start": "the first day",
    "end": "the last day",
}


class TableForm(CorrectionsForm):
    is_card = False
    is_claim = False
    is_savings = False
    other_balances: Sequence[Event] = ()
    corrections_layout = Layout(row("flip", "decimal_mark"))
    table: SourceTable | None = None

    def __init__(self, data: Mapping[str, Any]) -> None:
        self.reading = TableReading()
        self.differs_from_file = False
        super().__init__(data)

    def adapt_fields(self) -> None:
        super().adapt_fields()
        # The file may supply these, which is only known once it has been read.
        self._suppliable = [name for name in A_FILE_SUPPLIES if name in self.fields]
        self._needed = [
            name for name in self._suppliable if self.table and self.fields[name].required
        ]
        for name in self._needed:
            self.fields[name].required = False

    def shown_text(self, name: str) -> str:
        """What a file supplies stays blank, so that it cannot outlive the file."""
        self.is_valid()
        is_blank = name in self.from_file or (self.table and name in self.suggested)
        return "" if is_blank else super().shown_text(name)

    def add_missing(self, name: str, message: str) -> None:
        self.add_error(name, ValidationError(message, code="required"))

    def _has_a_question(self, table: SourceTable) -> bool:
        if table.accounts and not table.account:
            names = ", ".join(map(quoted, table.accounts.names))
            self.add_error(
                "account", f"The file holds several {table.accounts.kind}: {names}. Choose one."
            )
        elif rivals := table.layout.rivals:
            numbers = " or ".join(str(at + 1) for at in rivals)
            self.add_error(
                "amount_column", f"The amount could be in column {numbers}. Choose which."
            )
        elif doubtful := self._date_in_doubt(table):
            self.add_error("entries", doubtful)
        else:
            return False
        return True

    def _date_in_doubt(self, table: SourceTable) -> str:
        """Said once, where the reader would say it of every line."""
        ambiguous = (row for row in table.rows if row.date and row.date.is_ambiguous)
        row = None if self.context.order else next(ambiguous, None)
        if row is None or row.date is None:
            return ""
        return f"Line {row.line.number}: {row.date.doubt}"

    def _for_a_table(self, settings: ReadingOptions) -> ReadingOptions:
        """Our form's % stands beside the typed rates. It says nothing about a file's."""
        principal = self.cleaned_data.get("principal")
        return replace(
            settings,
            mark=self.chosen_mark(self.data),
            flip=self.chosen_flip,
            rate_as="" if self.was_sent else settings.rate_as,
            is_savings=self.is_savings,
            other_balances=self.other_balances,
            opening=None if principal is None else to_decimal(principal),
            cycle_start=self.cleaned_data.get("start") if self.is_card else None,
        )

    def read_table(self, settings: ReadingOptions) -> None:
        table, settings = self.table, self._for_a_table(settings)
        # Our own form may still hold the choice that was made for earlier text.
        if "account" in self.data and not self.was_sent and not (table and table.accounts):
            self.add_error("account", "The entries are all of one account. Leave this out.")
        if table is None or self._has_a_question(table):
            return
        self.reading = read_entries(table, settings)
        if not self.reading.entries and not self.reading.problems.found:
            self.add_error("entries", NO_ENTRIES)
        self.say(cautions.cautions(table, self.reading, settings, self.writer.cash))

    def say(self, said: Iterable[Caution]) -> None:
        other_way = "off" if self.reading.direction.is_reversed else "on"
        for text, is_warning, remedy in said:
            if is_warning:
                self.warnings.append((text, [Offer(remedy, "flip", other_way)] if remedy else []))
            else:
                self.notes.append(text)

    def first_day_of(self, span: FileSummary) -> date | None:
        return span.start

    def take_from_file(self, entries: Sequence[Entry]) -> None:
        """A file with balances knows its dates and its opening balance."""
        span, data = self.reading.summary, self.cleaned_data
        if span is None:
            return
        blank = {
            name for name in self._suppliable if name not in self.data or name in self.suggested
        }
        start = self.first_day_of(span) if "start" in blank else data.get("start", span.start)
        if start is None:
            blank.discard("start")
        opening = span.opening + self.reading.moved_before(start or span.start)
        if opening > limits.MAX_AMOUNT or (opening < 0 and not self.is_card):
            blank.discard("principal")
        elif "principal" in data and data["principal"] != opening:
            self.differs_from_file = True
            said = f"By the file, the balance at the start was {self.writer.cash(opening)}."
            self.say([Caution(f"{said} The amount in the form was used instead.")])
        end = max(span.end, *(entry.day for entry in entries))
        values = {"principal": Fraction(opening), "start": start, "end": end}
        for name in filter(blank.__contains__, A_FILE_SUPPLIES):
            data[name] = values[name]
            self.data = {**self.data, name: self.field(name).as_text(values[name])}
            self.from_file.add(name)
        if taken := [A_FILE_SUPPLIES[name] for name in A_FILE_SUPPLIES if name in blank]:
            self.notes.append(
                f"Taken from the file: {', '.join(taken)}. Type your own to change them."
            )

    def require_what_the_file_lacks(self) -> None:
        for name in self._needed:
            if name not in self.data:
                self.add_missing(name, str(self.fields[name].error_messages["required"]))
