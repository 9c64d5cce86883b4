"""Reading a table's lines as ledger entries. A line that cannot be read is named, never dropped."""

import re
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from calculator import limits, locales
from calculator.interest.ledger import Entry
from calculator.interest.posting import Event
from calculator.limits import Refusal
from calculator.reading.amounts import Numeral, check_size, has_places, scan, scan_typed
from calculator.reading.characters import quoted
from calculator.reading.dates import Order, TypedDate, is_whole_date, scan_date
from calculator.reading.rates import TypedRate, scan_rate
from calculator.reading.symbols import currency_symbols
from calculator.reading.tables import vocabulary
from calculator.reading.tables.columns import MONEY_ROLES
from calculator.reading.tables.grid import Line
from calculator.reading.tables.table import Table, is_empty
from calculator.reading.tables.vocabulary import Role

_MAX_PROBLEMS = 5
_DEBIT_OR_CREDIT = re.compile(r"(.*[0-9].*?) ?\b(dr|cr)\.?|(.*[0-9])(dr|cr)", re.IGNORECASE)
_HEAD_OF_SPLIT_NUMBER = re.compile(r"\D{0,4}[0-9]+")
_TAIL_OF_SPLIT_NUMBER = re.compile(r"([0-9]{3}(\.[0-9]+)?|[0-9]{1,2})[^0-9A-Za-z]{0,3}")
_OPPOSITE = {Event.ADVANCE: Event.PAYMENT, Event.PAYMENT: Event.ADVANCE}
_MARK_NAMES = {".": "point", ",": "comma"}


@dataclass(frozen=True)
class Settings:
    locale: str = ""
    currency: str = locales.DEFAULT_CURRENCY
    order: Order | None = None
    mark: str = ""
    flip: bool = False
    rate_as: str = ""
    near: date | None = None  # For dates with no year.
    is_typed: bool = False  # In a form's fields, which take more than a file's cells do.


@dataclass
class Reading:
    entries: list[Entry] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    faulty_cells: dict[int, Role] = field(default_factory=dict)  # By the line's number.
    notes: list[str] = field(default_factory=list)
    mark: str = ""
    symbols: set[str] = field(default_factory=set)


class _Scanned(NamedTuple):
    """`group` holds the lines whose signs must agree; a signed amount has none."""

    line: Line
    day: date
    event: Event | None
    group: str
    figure: Numeral | TypedRate


class _EnoughProblems(Exception):
    pass


def read_entries(table: Table, settings: Settings) -> Reading:
    reader = _Reader(table, settings)
    try:
        reader.read()
    except _EnoughProblems:
        reader.reading.problems.append("Later lines may have problems too.")
    return reader.reading


class _Reader:
    def __init__(self, table: Table, settings: Settings) -> None:
        self.table, self.settings = table, settings
        self.reading = Reading()
        self.places = locales.currency_places(settings.currency)
        self.signs: dict[str, tuple[bool, int]] = {}
        columns = table.columns
        self.type_column, self.note_column = columns.get(Role.TYPE), columns.get(Role.NOTE)
        self.money_columns = [(role, columns[role]) for role in MONEY_ROLES if role in columns]

    def read(self) -> None:
        scanned = []
        for line, typed in self.table.rows:
            try:
                scanned.append(self._scan(line, self._day(line, typed)))
            except Refusal as refusal:
                self._report(line, refusal.message, refusal.field)
        self._decide_mark(scanned)
        self._check_currencies(scanned)
        rates = [each.figure for each in scanned if isinstance(each.figure, TypedRate)]
        rate_as = self.settings.rate_as
        if not rate_as and any(rate.is_bare_decimal for rate in rates):
            rate_as = "percent" if any(rate.is_bare_percentage for rate in rates) else "decimal"
            how = "percentages" if rate_as == "percent" else "decimals, so 0.05 is 5%"
            self.reading.notes.append(f"Rates with no % sign in the entries were read as {how}.")
        for each in scanned:
            try:
                self.reading.entries.append(self._entry(each, rate_as))
            except Refusal as refusal:
                self._report(each.line, refusal.message, refusal.field)
        self.reading.notes += (
            f"The minus signs in the {role} column were ignored: each is read as a {role}."
            for role in (Role.DEBIT, Role.CREDIT)
            if role in self.signs and self.signs[role][0]
        )

    def _report(self, line: Line, message: str, cell: str | None = None) -> None:
        if len(self.reading.problems) == _MAX_PROBLEMS:
            raise _EnoughProblems
        self.reading.problems.append(f"{self._place(line)}: {message}")
        self.reading.faulty_cells[line.number] = Role(cell or Role.AMOUNT)

    def _place(self, line: Line) -> str:
        return f"{self.table.place} {line.number}"

    def _day(self, line: Line, typed: TypedDate | None) -> date:
        text = line.cell(self.table.columns.get(Role.DATE))
        if not text:
            raise Refusal("there is no date.", Role.DATE)
        try:
            typed = typed or scan_date(text, self.settings.locale)
            return typed.value(self.settings.order, self.settings.near)
        except Refusal as refusal:
            raise Refusal(refusal.message, Role.DATE) from None

    def _scan(self, line: Line, day: date) -> _Scanned:
        event, group = self._type(line)
        role, text = self._money(line)
        if event is Event.RATE:
            return _Scanned(line, day, event, group, scan_rate(text))
        if text[-1] in "rR." and (marked := _DEBIT_OR_CREDIT.fullmatch(text[:80])):
            text = marked[1] or marked[3]
            role = Role.DEBIT if (marked[2] or marked[4]).lower() == "dr" else Role.CREDIT
        if role is not Role.AMOUNT and event in (None, *_OPPOSITE):
            by_column = self._flipped(Event.ADVANCE if role is Role.DEBIT else Event.PAYMENT)
            event, group = event or by_column, group or role
        return _Scanned(
            line, day, event, group, (scan_typed if self.settings.is_typed else scan)(text)
        )

    def _flipped(self, event: Event) -> Event:
        return _OPPOSITE[event] if self.settings.flip else event

    def _type(self, line: Line) -> tuple[Event | None, str]:
        if self.type_column is None:
            return None, ""
        text = line.cell(self.type_column)
        event = vocabulary.entry_type(text)
        if event is None and vocabulary.is_opening_balance(text):
            event = Event.ADVANCE
        if event is None:
            found = f"{quoted(text)} is not a type of entry" if text else "there is no type"
            raise Refusal(f"{found}. Use payment, advance, fee or rate.", Role.TYPE)
        if self.settings.flip and vocabulary.is_direction(text):
            event = _OPPOSITE[event]
        return event, event

    def _money(self, line: Line) -> tuple[Role, str]:
        self._check_not_split(line)
        self._check_not_joined(line)
        filled = [
            (role, cell) for role, at in self.money_columns if not is_empty(cell := line.cell(at))
        ]
        if len(filled) > 1:
            filled = [each for each in filled if scan(each[1])[1:3].count(0) == 0] or filled[:1]
        if len(filled) != 1:
            raise Refusal(
                "there is both a debit and a credit." if filled else "there is no amount."
            )
        return filled[0]

    def _check_not_split(self, line: Line) -> None:
        """Unquoted, 1,250.50 falls into two cells and would be read as 1."""
        if self.table.delimiter != ",":
            return
        header = self.table.header
        is_too_long = header is not None and any(line.cells[len(header.cells) :])
        for _, at in self.money_columns:
            head, tail = line.cell(at), line.cell(at + 1)
            if (
                (is_too_long or header is None or at + 1 == self.note_column)
                and _HEAD_OF_SPLIT_NUMBER.fullmatch(head)
                and _TAIL_OF_SPLIT_NUMBER.fullmatch(tail)
            ):
                raise Refusal(
                    f"{quoted(f'{head},{tail}')} looks like one amount split by its comma. "
                    f"Put it in quotation marks or, if the amount is {head}, write {head}.00."
                )
        note_at = self.note_column
        if (
            is_too_long
            and note_at is not None
            and any(note_at < at for _, at in self.money_columns)
        ):
            raise Refusal("there are more cells than headings. Put text with commas in quotes.")

    def _check_not_joined(self, line: Line) -> None:
        """Some blogs and mailers strip line breaks, which would hide later entries in a note."""
        if self.table.header is None and self.note_column is not None:
            for text, following in pairwise(line.cells[self.note_column :]):
                if (
                    following.isalpha()
                    and vocabulary.entry_type(following)
                    and is_whole_date(text[-10:])
                ):
                    raise Refusal("two entries have run together. Put each on its own line.")

    def _decide_mark(self, scanned: list[_Scanned]) -> None:
        mark, proof = self.settings.mark, "the setting chosen"
        # Beside a link's 1500.00, a German visitor's 1.500 is still fifteen hundred.
        follows_locale = self.settings.is_typed and self.settings.locale
        for each in () if follows_locale else scanned:
            if isinstance(each.figure, Numeral) and (own := each.figure.mark):
                if not mark:
                    mark, proof = own, f"{self._place(each.line).lower()}"
                elif own != mark:
                    self._report(
                        each.line,
                        f"{quoted(each.figure.text)} has a decimal {_MARK_NAMES[own]}, but {proof} "
                        f"has a decimal {_MARK_NAMES[mark]}. Use one throughout.",
                    )
        locale = self.settings.locale
        self.reading.mark = mark or (locales.decimal_mark(locale) if locale else "")

    def _check_currencies(self, scanned: list[_Scanned]) -> None:
        possible = set(locales.currencies())
        for each in scanned:
            symbol = each.figure.symbol if isinstance(each.figure, Numeral) else ""
            if symbol and symbol not in self.reading.symbols:
                self.reading.symbols.add(symbol)
                possible &= set(currency_symbols()[symbol])
                if not possible:
                    self._report(each.line, "its currency is not that of the lines before it.")
                    return

    def _entry(self, scanned: _Scanned, rate_as: str) -> Entry:
        line, day, event, group, figure = scanned
        note = line.cell(self.note_column)
        if not note and vocabulary.is_opening_balance(line.cell(self.type_column)):
            note = line.cell(self.type_column)
        if len(note) > limits.MAX_NOTE_LENGTH:
            raise Refusal(
                f"the limit for a note is {limits.MAX_NOTE_LENGTH} characters.", Role.NOTE
            )
        if not note.isprintable():
            note = " ".join("".join(c if c >= " " else " " for c in note).split())
        if isinstance(figure, TypedRate):
            rate = figure.value(rate_as)
            return Entry(day, Event.RATE, rate, note, self._place(line))
        amount = self._amount(figure)
        if event is None:
            event = self._flipped(Event.PAYMENT if amount < 0 else Event.ADVANCE)
        elif amount:
            is_negative, first = self.signs.setdefault(group, (amount < 0, line.number))
            if is_negative != (amount < 0):
                raise Refusal(
                    f"this {group} and the one on {self.table.place.lower()} {first} have "
                    "opposite signs. If one is a reversal, enter it as the opposite type."
                )
        return Entry(day, event, amount.copy_abs(), note, self._place(line))

    def _amount(self, numeral: Numeral) -> Decimal:
        amount = numeral.value(self.reading.mark)
        if not has_places(amount, self.places):
            raise Refusal(
                f"{quoted(numeral.text)} has more than the {self.places} decimals of "
                f"{self.settings.currency}."
            )
        return check_size(amount) if amount.adjusted() >= 15 else amount
