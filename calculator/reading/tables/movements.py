"""Reading a table's figures as written, a column at a time. A faulty line is never dropped."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from functools import partial
from itertools import repeat
from typing import Any, TypeVar

from calculator import limits, locales
from calculator.interest.accrual import ZERO
from calculator.interest.entries import Repeat
from calculator.interest.posting import Event
from calculator.problems import Refusal
from calculator.reading.amounts import Numeral, scan, scan_typed
from calculator.reading.dates import TypedDate, find_date, scan_date
from calculator.reading.options import AccountKind, Options
from calculator.reading.rates import TypedRate, bare_rates_are, bare_rates_note, scan_rate
from calculator.reading.tables import headings, splits
from calculator.reading.tables.cells import UNCALCULATED, find_figure, is_empty, split_marker
from calculator.reading.tables.figures import Figures
from calculator.reading.tables.grid import Line, column
from calculator.reading.tables.headings import PARTS, SIDES, Role
from calculator.reading.tables.repeats import NO_REPEATS_ON_A_CARD, REPEAT, UNTIL, read_repeat
from calculator.reading.tables.rows import TableRow
from calculator.reading.tables.table import SourceTable
from calculator.reading.tables.types import RowType, type_reader
from calculator.reading.tables.vocabulary import RowMeaning

Value = TypeVar("Value")
_NO_VALUE = (
    "a formula here has no stored value, or the cell holds an error. Open the workbook in a "
    "spreadsheet, check the cell, save it and upload it again."
)


@dataclass(slots=True)
class Movement:
    """A row's figures. `side` is 1 for a debit and -1 for a credit, by its column or marker."""

    line: Line
    says: RowMeaning | None
    day: date
    event: Event | None
    side: int
    is_typed: bool  # The event decides the direction.
    amount: Decimal
    note: str
    type_word: str
    balance: Decimal | None
    parts: dict[Role, Decimal] = field(default_factory=dict)
    # How far the row moves the file's own balance, if not by its whole amount.
    effect: Decimal | None = None
    interest: Decimal | None = None
    repeat: Repeat | None = None
    until: date | None = None

    @property
    def size(self) -> Decimal:
        return abs(self.amount) if self.effect is None else self.effect

    def is_called(self, says: Callable[[str], bool]) -> bool:
        return says(self.type_word) or says(self.note)


class MovementReader:
    def __init__(self, table: SourceTable, options: Options) -> None:
        self.table, self.layout, self.options = table, table.layout, options
        self.figures = Figures(options)
        self.faults: dict[int, Refusal] = {}  # The first in each row. Its `field` is a column.
        self.notes: list[str] = []
        self.day_of = partial(TypedDate.value, order=options.order, near=options.near)
        self._lines = [row.line for row in table.rows]
        self._money = [(SIDES[role], at) for role, at in self.layout.money]
        self._parts = [(role, at) for role in PARTS for at in self.layout.all_with(role)]
        self._extras = [at for at, role in self.layout.seconds.items() if role is Role.CREDIT]
        self._scan = scan_typed if options.is_typed else scan

    def read(self) -> list[Movement]:
        """The rows' figures. There are none if any row has a fault."""
        rows, words = self.table.rows, self._cells(Role.TYPE)
        days = self._each(self._day, rows, blame=Role.DATE)
        read_type = type_reader(self.table, words, self.options)
        kinds = self._each(read_type, words, blame=Role.TYPE, instead=RowType())
        for check in () if self.options.is_ours else splits.checks_for(self.table):
            self._each(check, self._lines)
        sides, amounts = self._amounts(kinds)
        notes = self._cells(Role.NOTE)
        if (
            not "".join(notes).isprintable()
            or max(map(len, notes), default=0) > limits.MAX_NOTE_LENGTH
        ):
            notes = self._each(self._note, notes, blame=Role.NOTE, instead="")
        events, marked, are_typed = zip(*kinds, strict=True) if kinds else ((), (), ())
        sides = [side or other for side, other in zip(sides, marked, strict=True)]
        says = [row.says for row in rows]
        columns = (self._lines, says, days, events, sides, are_typed, amounts, notes, words)
        movements = list(map(Movement, *columns, self._balances()))
        if self._parts or self._extras:
            self._each(self._add_parts, movements)
        if any(any(column(self._lines, at)) for at in self.layout.repeats if at is not None):
            self._each(self._add_repeat, movements)
        if self.options.cycle_start and not self.faults:
            self._move_into_cycle(movements, self.options.cycle_start)
        if self.table.terms and self.table.stated_kind is AccountKind.CARD and not self.faults:
            self._move_into_printed_cycle(movements)
        return [] if self.faults else movements

    def _cells(self, role: Role) -> list[str]:
        return column(self._lines, self.layout.columns.get(role))

    def _each(
        self,
        read: Callable[..., Value],
        *columns: Sequence[Any],
        blame: str = Role.AMOUNT,
        instead: Any = None,
    ) -> list[Value]:
        """Read every row's cells. A row that is refused gets a fault, and the value `instead`."""
        values: list[Value] = []
        pending = map(read, *columns)
        while True:
            try:
                for value in pending:
                    values.append(value)
                return values
            except Refusal as refusal:
                fault = Refusal(refusal.message, refusal.field or blame)
                self.faults.setdefault(len(values), fault)
                values.append(instead)

    def _day(self, row: TableRow) -> date:
        if row.date:
            return self.day_of(row.date)
        text = next(filter(None, map(row.line.cell, self.layout.all_with(Role.DATE))), "")
        if not text or text == UNCALCULATED:
            raise Refusal(_NO_VALUE if text else "there is no date.")
        return self.day_of(scan_date(text, self.options.locale))

    def _move_into_cycle(self, movements: Sequence[Movement], start: date) -> None:
        others = self.layout.all_with(Role.DATE)[1:]
        titled = ((at, self.layout.heading(at)) for at in others)
        posting = [at for at, title in titled if not title or headings.is_posting_date(title)]

        def was_posted_in_it(line: Line) -> bool:
            posted = filter(None, (find_date(line.cell(at), self.options.locale) for at in posting))
            return any(self.day_of(each) >= start for each in posted)

        moved = self._each(lambda each: each.day < start and was_posted_in_it(each.line), movements)
        self._move(movements, moved, start)

    def _move_into_printed_cycle(self, movements: Sequence[Movement]) -> None:
        """Every row on a card's own statement was posted in its cycle, whenever it was made."""
        rows = (each.row for each in self.table.passed_over)
        opened = (row.date for row in rows if row.says is RowMeaning.OPENING and row.date)
        with suppress(Refusal, StopIteration):
            start = min(self.day_of(next(opened)), self.options.cycle_start or date.max)
            self._move(movements, [each.day < start for each in movements], start)

    def _move(self, movements: Sequence[Movement], moved: list[bool], start: date) -> None:
        for each, is_moved in zip(movements, moved, strict=True):
            each.day = start if is_moved else each.day
        if count := moved.count(True):
            rows = "One row was" if count == 1 else f"{count:,} rows were"
            self.notes.append(
                f"{rows} dated before the cycle but posted in it, and counted from its first day."
            )

    def _amounts(self, kinds: list[RowType]) -> tuple[list[int], list[Decimal]]:
        """Each row's side and amount."""
        figures = self.figures
        if len(self._money) == 1 and not self.options.is_typed:
            [(side, at)] = self._money
            cells = column(self._lines, at)
            if figures.are_plain(cells) and Event.RATE not in {kind.event for kind in set(kinds)}:
                figures.mark = "." if "." in "".join(cells) else self._usual_mark()
                return [side] * len(cells), list(map(Decimal, cells))
        scanned = self._each(self._scan_amount, self._lines, kinds, instead=(0, None))
        figures.mark = self._usual_mark()
        rates = [each for _, each in scanned if isinstance(each, TypedRate)]
        if not (rate_as := self.options.rate_as) and (rate_as := bare_rates_are(rates)):
            self.notes.append(bare_rates_note("entries", rate_as))

        def value(figure: Numeral | TypedRate | None) -> Decimal:
            if isinstance(figure, TypedRate):
                return figure.value(rate_as)
            return figures.amount(figure) if figure else ZERO

        amounts = self._each(value, [each for _, each in scanned], instead=ZERO)
        return [side for side, _ in scanned], amounts

    def _scan_amount(self, line: Line, kind: RowType) -> tuple[int, Numeral | TypedRate | None]:
        filled = [(side, cell) for side, at in self._money if not is_empty(cell := line.cell(at))]
        if len(filled) > 1:
            filled = [each for each in filled if not _is_zero(each[1])] or filled[:1]
        if any(cell == UNCALCULATED for _, cell in filled):
            raise Refusal(_NO_VALUE)
        if len(filled) > 1:
            raise Refusal("there is both a debit and a credit.")
        if not filled:
            return (0 if kind.event is Event.MISSED else self._side_of_parts(line)), None
        [(side, text)] = filled
        if kind.event is Event.RATE:
            return 0, scan_rate(text)
        text, marked = split_marker(text)
        self.figures.study(numeral := self._scan(text), line.number)
        return marked or side, numeral

    def _side_of_parts(self, line: Line) -> int:
        """The side of a row that has no amount, which an extra payment or its parts must give."""
        if any(find_figure(line.cell(at)) for at in self._extras):
            return -1
        is_loan = self.layout.is_loan_history
        parts = (at for role, at in self._parts if is_loan or role is Role.INTEREST)
        if not any(find_figure(line.cell(at)) for at in parts):
            raise Refusal("there is no amount.")
        return 0

    def _usual_mark(self) -> str:
        """The mark that the amounts show, or else the balances and parts, or else the region."""
        used = {self.layout.columns.get(Role.BALANCE), *(at for _, at in self._parts)}
        columns = (each for each in self.layout.profiles if each.at in used)
        marks = {figure.numeral.mark for each in columns for figure in each.figures if figure}
        shown, locale = "".join(marks) if len(marks - {""}) == 1 else "", self.options.locale
        return self.figures.mark or shown or (locale and locales.decimal_mark(locale))

    def _balances(self) -> list[Decimal | None]:
        if (at := self.layout.columns.get(Role.BALANCE)) is None:
            return list(repeat(None, len(self._lines)))
        if self.figures.are_plain(cells := column(self._lines, at)) and not any(
            column(self._lines, at + 1)
        ):
            return list(map(Decimal, cells))
        beside = None if at + 1 == self.layout.columns.get(Role.TYPE) else at + 1
        return self._each(self.figures.balance, cells, column(self._lines, beside))

    def _note(self, note: str) -> str:
        if len(note) > limits.MAX_NOTE_LENGTH and self.layout.is_verbatim:
            raise Refusal(f"the limit for a note is {limits.MAX_NOTE_LENGTH} characters.")
        if not note.isprintable():
            note = " ".join("".join(c if c >= " " else " " for c in note).split())
        return note[: limits.MAX_NOTE_LENGTH].rstrip()

    def _add_parts(self, movement: Movement) -> None:
        if movement.event is Event.RATE:
            return
        line, parts = movement.line, movement.parts
        for at in self._extras:
            if not is_empty(cell := line.cell(at)):
                if movement.side > 0:
                    raise Refusal("there is both a debit and an extra payment.")
                movement.amount += self.figures.amount(scan(cell)).copy_sign(movement.amount)
        for role, at in self._parts:
            if not is_empty(cell := line.cell(at)):
                parts[role] = parts.get(role, ZERO) + self._part(cell)
        if self.layout.is_loan_history or Role.INTEREST not in parts:
            return
        interest, whole = abs(parts[Role.INTEREST]), abs(movement.amount)
        if interest > whole and self.options.is_typed:
            raise Refusal("the interest is more than the whole payment.", Role.INTEREST)
        if interest and not whole:
            movement.event, movement.is_typed, movement.amount = Event.INTEREST, True, interest
        elif movement.event is not Event.INTEREST and interest <= whole:
            movement.interest, movement.effect = interest, whole - interest

    def _part(self, cell: str) -> Decimal:
        """Read a payment's part. Outside a loan's history it is only shown, so faults pass."""
        if self.layout.is_loan_history:
            if cell == UNCALCULATED:
                raise Refusal(_NO_VALUE)
            return self.figures.rounded(scan(split_marker(cell)[0]).value(self.figures.mark))
        if self.options.is_typed:
            try:
                return self.figures.amount(self._scan(cell))
            except Refusal as refusal:
                raise Refusal(refusal.message, Role.INTEREST) from None
        return self.figures.balance(cell) or ZERO

    def _add_repeat(self, movement: Movement) -> None:
        how_often, until = map(movement.line.cell, self.layout.repeats)
        movement.repeat = read_repeat(how_often)
        if movement.repeat and self.options.is_card:
            raise Refusal(NO_REPEATS_ON_A_CARD, REPEAT)
        if is_empty(until):
            return
        if not movement.repeat:
            raise Refusal("it has a date to repeat until, but not how often.", REPEAT)
        try:
            movement.until = self.day_of(scan_date(until, self.options.locale))
        except Refusal as refusal:
            raise Refusal(refusal.message, UNTIL) from None


def _is_zero(cell: str) -> bool:
    figure = find_figure(cell)
    return figure is not None and not figure.rough(".")
