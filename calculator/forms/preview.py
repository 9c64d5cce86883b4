"""“How it was read”: the visitor's first rows, under the meaning given to each column."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, islice
from typing import NamedTuple

from django.forms import BoundField

from calculator.answers.answer import Offer
from calculator.forms.base import CaseForm
from calculator.forms.corrections import COLUMN_FIELDS, CORRECTIONS, NO_COLUMN
from calculator.forms.editor import MAX_EDITOR_ROWS
from calculator.forms.entries import entries_group, source_of
from calculator.forms.entry_source import EntrySource
from calculator.forms.questions import Question, column_name, excerpt
from calculator.forms.readback import date_offers
from calculator.interest.posting import PAYMENTS, Event
from calculator.problems import Place
from calculator.reading.amounts import plain
from calculator.reading.characters import quoted
from calculator.reading.options import KIND_NAMES, AccountKind
from calculator.reading.tables.cells import find_figure
from calculator.reading.tables.grid import MAX_COLUMNS_STUDIED, Line
from calculator.reading.tables.headings import Role
from calculator.reading.tables.rows import PassedOver
from calculator.reading.tables.table import ALL_ACCOUNTS, SourceTable

_ROWS_SHOWN = 4
_MOST_BUTTONS = 8
_CELLS_SEARCHED = 200
_LONGEST_NAME = 60
_NOT_USED = "Not used"
_MEANINGS = {
    Role.DATE: "Date",
    Role.AMOUNT: "Amount",
    Role.DEBIT: "Debit (out)",
    Role.CREDIT: "Credit (in)",
    Role.BALANCE: "Balance",
    Role.NOTE: "Note",
    Role.TYPE: "Type",
    Role.PRINCIPAL: "Principal part",
    Role.INTEREST: "Interest part",
    Role.FEES: "Fees part",
    Role.ESCROW: "Escrow part",
    Role.ACCOUNT: "Account",
}


class ShownColumn(NamedTuple):
    """A table's column. The first of `options` is its present meaning, and sends no change."""

    number: int
    heading: str
    options: Mapping[str, str]
    is_used: bool


@dataclass(frozen=True)
class Preview:
    form: CaseForm
    source: EntrySource
    table: SourceTable

    @cached_property
    def lines(self) -> list[Line]:
        """A paid invoice's line gives two rows, and is shown once."""
        by_line = groupby(self.table.rows, lambda row: row.line.number)
        lines = [next(rows).line for _, rows in islice(by_line, _ROWS_SHOWN)]
        return lines or self.source.grid.lines[:_ROWS_SHOWN]

    @cached_property
    def columns(self) -> list[ShownColumn]:
        """The table's columns, with those in use first and the empty ones left out."""
        layout, accounts = self.table.layout, self.table.accounts
        roles = {at: role for role, at in layout.columns.items()}
        roles |= {accounts.column: Role.ACCOUNT} if accounts else {}
        filled = {each.at for each in layout.profiles if each.filled}
        filled |= {at for line in self.lines for at, cell in enumerate(line.cells) if cell}
        shown = {at for at in filled if at < MAX_COLUMNS_STUDIED}
        shown |= (
            roles.keys() if layout.header and not self.table.is_free_text else filled & roles.keys()
        )
        columns = (self._column(at, roles.get(at)) for at in sorted(shown))
        return sorted(columns, key=lambda each: not each.is_used)

    def _column(self, at: int, role: Role | None) -> ShownColumn:
        second = self.table.layout.seconds.get(at)
        meaning = role or (None if second is Role.DATE else second)
        present = _MEANINGS[meaning] if meaning else self.table.also_used.get(at, _NOT_USED)
        options = {"": present}
        options |= {
            f"{each}={at + 1}": name
            for each, name in _MEANINGS.items()
            if each != meaning and each in self.table.roles
        }
        if role in self.table.roles:
            options[f"{role}={NO_COLUMN}"] = _NOT_USED
        heading = column_name(self.table, at)[:_LONGEST_NAME]
        return ShownColumn(at + 1, heading, options, present != _NOT_USED)

    @property
    def still_needed(self) -> list[BoundField]:
        form = self.form
        return [
            form[name] for name in form.fields_with_errors() if form.has_error(name, "required")
        ]

    def outcomes(self) -> list[str]:
        """What each of the rows shown does to the balance."""
        reading, writer = self.source.reading, self.form.writer
        wanted: dict[Place | None, list[str]] = {self.table.place(line): [] for line in self.lines}
        for entry in (each for each in reading.entries if each.place in wanted):
            if entry.event in (Event.RATE, Event.INTEREST, Event.MISSED):
                said = entries_group(self.form).words(self.form).types.get(entry.event, "")
            else:
                sign = "−" if entry.event in PAYMENTS else "+"
                said = f"{sign}{writer.cash(entry.amount)} {entry.repeat or ''}".rstrip()
            wanted[entry.place].append(said)
        if not (entries_group(self.form).were_read(self.form) and reading.entries):
            return []
        return [" ".join(said) or "Not counted" for said in wanted.values()]

    @property
    def overview(self) -> str:
        """What a printed statement is of, and the rows that were found in it."""
        direction = self.source.reading.direction
        days = [each.day for each in direction.movements]
        if not self.table.terms or not days:
            return ""
        kind = KIND_NAMES[self.source.options.kind or self.table.stated_kind or AccountKind.UNKNOWN]
        if direction.agrees and entries_group(self.form).were_read(self.form):
            return f"{kind}."  # The line on its balances gives the rest.
        first, last = (self.form.writer.date(day) for day in (min(days), max(days)))
        rows = f"{len(days):,} rows from {first} to {last}" if days[1:] else f"one row, on {first}"
        return f"{kind}, with {rows}."

    @property
    def direction(self) -> str:
        """A key for the sentence that says how each row's direction was settled."""
        direction = self.source.reading.direction
        if direction.choices:
            return "balances"
        if all(each.is_typed for each in direction.movements):
            return "types"
        kind = "sides" if any(each.side for each in direction.movements) else "signs"
        return f"reversed {kind}" if direction.is_reversed else kind

    @property
    def passed_over(self) -> list[PassedOver]:
        return sorted(self.source.reading.passed_over, key=lambda each: each.row.line)

    @property
    def fits_editor(self) -> bool:
        group, entries = entries_group(self.form), self.source.entries
        has_a_place = group.editor_kind.has_interest or all(
            each.interest is None for each in entries
        )
        return group.were_read(self.form) and has_a_place and len(entries) <= MAX_EDITOR_ROWS

    @property
    def is_corrected(self) -> bool:
        return not self.form.data.keys().isdisjoint(CORRECTIONS)

    @property
    def kept_fields(self) -> dict[str, str]:
        """The fields that the preview's lists and questions set, for hidden inputs."""
        names = ("account", "answers", *COLUMN_FIELDS.values())
        kept = {name: self.form.data.get(name, "") for name in names}
        return {
            name: text
            for name, text in kept.items()
            if name != "account" or not self.lists_accounts
        }

    @property
    def lists_accounts(self) -> bool:
        """Whether there are too many accounts or customers for a button each."""
        return bool(self.table.accounts and len(self.table.accounts.names) > _MOST_BUTTONS)

    def questions(self) -> list[Question]:
        asked = (
            self._which_account(),
            self._which_amount(),
            self._which_order(),
            self._which_mark(),
        )
        doubts, group = self.source.reading.doubts, entries_group(self.form)
        answered = [each for each in doubts.raised if each.answer is not None]
        following = doubts.open[:1]  # Its answer may settle the others.
        every = (*asked, *(group.question(self.form, each) for each in (*following, *answered)))
        return sorted(filter(None, every), key=lambda each: not each.is_open)

    def _which_account(self) -> Question | None:
        accounts, chosen = self.table.accounts, self.table.account
        if accounts is None:
            return None
        names = {name: name[:_LONGEST_NAME] for name in accounts.names}
        if accounts.can_be_added:
            names[ALL_ACCOUNTS] = "All together"
        offers = [Offer(text, "account", name, name == chosen) for name, text in names.items()]
        return Question(
            "account", f"The file holds {len(accounts.names)} {accounts.kind}. Which one?", offers
        )

    def _which_amount(self) -> Question | None:
        name, layout = COLUMN_FIELDS[Role.AMOUNT], self.table.layout
        offers = [
            Offer(
                f"{column_name(self.table, each.at)}: {each.filled[0]}",
                name,
                str(each.at + 1),
            )
            for each in layout.profiles
            if each.at in layout.rivals
        ]
        rows = excerpt(self.table, self.lines, layout.rivals)
        return Question(name, "Which column is the amount?", offers, rows=rows) if offers else None

    def _which_order(self) -> Question | None:
        typed = next(
            (each for each in self.table.dates(self.form.context.locale) if each.is_ambiguous), None
        )
        if typed and (offers := date_offers(self.form, typed)):
            return Question("order", f"Which day is {quoted(typed.text)}?", list(offers))
        return None

    def _which_mark(self) -> Question | None:
        if self.source.reading.mark or not self.source.reading.problems:
            return None
        for figure in filter(None, map(find_figure, self.table.amounts(_CELLS_SEARCHED))):
            if (numeral := figure.numeral).is_ambiguous:
                readings = {"comma": f"{numeral.value(','):f}", "point": plain(numeral.value("."))}
                offers = [Offer(value, "decimal_mark", mark) for mark, value in readings.items()]
                return Question("mark", f"How much is {quoted(numeral.text)}?", offers)
        return None


def table_preview(form: CaseForm) -> Preview | None:
    form.is_valid()
    source = source_of(form)
    return Preview(form, source, source.table) if source.table else None
