"""Reading each row's figures as written. A line that cannot be read is reported, never dropped."""

from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from functools import cache, partial

from calculator import limits, locales
from calculator.interest.accrual import ZERO
from calculator.interest.entries import Repeat
from calculator.interest.posting import Event
from calculator.problems import Refusal
from calculator.reading.amounts import PLAIN, Numeral, check_size, has_places, scan, scan_typed
from calculator.reading.characters import quoted
from calculator.reading.dates import TypedDate, find_date, scan_date
from calculator.reading.options import AccountKind, Options
from calculator.reading.rates import TypedRate, bare_rates_are, bare_rates_note, scan_rate
from calculator.reading.symbols import currency_symbols
from calculator.reading.tables import headings, splits
from calculator.reading.tables.cells import (
    UNCALCULATED,
    find_figure,
    is_empty,
    split_marker,
)
from calculator.reading.tables.grid import Line
from calculator.reading.tables.headings import PARTS, Role
from calculator.reading.tables.problems import LineProblems
from calculator.reading.tables.repeats import NO_REPEATS_ON_A_CARD, REPEAT, UNTIL, read_repeat
from calculator.reading.tables.rows import TableRow
from calculator.reading.tables.table import SourceTable
from calculator.reading.tables.types import RowType, type_reader
from calculator.working.rounding import Rounding

_SIDES = {Role.AMOUNT: 0, Role.DEBIT: 1, Role.CREDIT: -1}
_MOST_DECIMALS_TYPED = 6
_MARK_NAMES = {".": "point", ",": "comma"}
_NO_VALUE = (
    "a formula here has no stored value, or gives an error. Open the workbook in a spreadsheet, "
    "check the cell, save it and upload it again."
)


@dataclass(slots=True)
class Movement:
    """A row's figures. `side` is 1 for a debit and -1 for a credit, by its column or marker."""

    row: TableRow
    day: date
    event: Event | None
    side: int
    is_typed: bool  # The event decides the direction.
    amount: Decimal
    note: str
    type_word: str = ""
    balance: Decimal | None = None
    parts: dict[Role, Decimal] = field(default_factory=dict)
    # How far the row moves the file's own balance, if not by its whole amount.
    effect: Decimal | None = None
    interest: Decimal | None = None
    repeat: Repeat | None = None
    until: date | None = None

    @property
    def size(self) -> Decimal:
        return abs(self.amount) if self.effect is None else self.effect


_Scanned = tuple[TableRow, date, RowType, Numeral | TypedRate | None]


class MovementReader:
    def __init__(self, table: SourceTable, options: Options, problems: LineProblems) -> None:
        self.table, self.layout, self.options = table, table.layout, options
        self.problems = problems
        self.notes: list[str] = []
        self.symbols: set[str] = set()
        self.mark = ""
        self.moved_into_cycle = 0
        self.slack = ZERO  # One unit of money, once any figure has had to be rounded.
        self._places = locales.currency_places(options.currency)
        self._nearest = Rounding(self._places)
        self._money = [(_SIDES[role], at) for role, at in self.layout.money]
        self._note_at = self.layout.columns.get(Role.NOTE)
        self._type_at = self.layout.columns.get(Role.TYPE)
        self._balance_at = self.layout.columns.get(Role.BALANCE)
        beside = None if self._balance_at is None else self._balance_at + 1
        self._balance_marker_at = None if beside == self._type_at else beside
        self._parts = [(role, at) for role in PARTS for at in self.layout.all_with(role)]
        self._extras = [at for at, role in self.layout.seconds.items() if role is Role.CREDIT]
        self._kind = type_reader(
            table,
            options.locale,
            is_card=options.is_card,
            is_claim=options.kind is AccountKind.CLAIM,
        )
        self._checks = splits.checks_for(table)
        self._scan = scan_typed if options.is_typed else scan
        self.day_of = cache(partial(TypedDate.value, order=options.order, near=options.near))

    def read(self) -> list[Movement]:
        scanned = []
        for row in self.table.rows:
            try:
                scanned.append(self._scan_row(row))
            except Refusal as refusal:
                self.problems.report(row.line, refusal)
        numerals = [(row.line, each) for row, _, _, each in scanned if type(each) is Numeral]
        self._decide_mark(numerals)
        self._check_currencies(numerals)
        rate_as = self._rates_are([each for _, _, _, each in scanned if type(each) is TypedRate])
        movements = []
        for each in scanned:
            try:
                movement = self._movement(each, rate_as)
                if self.layout.repeats.repeat is not None:
                    movement.repeat, movement.until = self._repeat(movement.row.line)
                movements.append(movement)
            except Refusal as refusal:
                self.problems.report(each[0].line, refusal)
        return movements

    def _scan_row(self, row: TableRow) -> _Scanned:
        day, line = self._day(row), row.line
        kind = self._kind(line)
        for check in self._checks:
            check(line)
        if kind.event is Event.MISSED and all(is_empty(line.cell(at)) for _, at in self._money):
            return row, day, kind, None
        side, text = self._amount_cell(line)
        if text == UNCALCULATED:
            raise Refusal(_NO_VALUE)
        if not text:
            return row, day, kind, None
        if kind.event is Event.RATE:
            return row, day, kind, scan_rate(text)
        text, marked = split_marker(text)
        if side := marked or side:
            kind = RowType(kind.event, side, kind.is_typed)
        return row, day, kind, self._scan(text)

    def _day(self, row: TableRow) -> date:
        try:
            day = self.day_of(row.date or self._explain_date(row.line))
            start = self.options.cycle_start
            if start and day < start and self._posted(row.line, day) >= start:
                self.moved_into_cycle += 1
                return start
        except Refusal as refusal:
            raise Refusal(refusal.message, Role.DATE) from None
        return day

    def _explain_date(self, line: Line) -> TypedDate:
        text = next(filter(None, map(line.cell, self.layout.all_with(Role.DATE))), "")
        if not text or text == UNCALCULATED:
            raise Refusal(_NO_VALUE if text else "there is no date.")
        return scan_date(text, self.options.locale)

    def _posted(self, line: Line, bought: date) -> date:
        for at in self.layout.all_with(Role.DATE)[1:]:
            heading, typed = self.layout.heading(at), find_date(line.cell(at), self.options.locale)
            if typed and (not heading or headings.is_posting_date(heading)):
                return self.day_of(typed)
        return bought

    def _amount_cell(self, line: Line) -> tuple[int, str]:
        filled = [(side, cell) for side, at in self._money if not is_empty(cell := line.cell(at))]
        if len(filled) > 1:
            filled = [each for each in filled if not _is_zero(each[1])] or filled[:1]
        if len(filled) == 1:
            return filled[0]
        if filled:
            is_formula = any(cell == UNCALCULATED for _, cell in filled)
            raise Refusal(_NO_VALUE if is_formula else "there is both a debit and a credit.")
        is_loan = self.layout.is_loan_history
        parts = (at for role, at in self._parts if is_loan or role is Role.INTEREST)
        if any(find_figure(line.cell(at)) for at in self._extras):
            return -1, "0"
        if not any(find_figure(line.cell(at)) for at in parts):
            raise Refusal("there is no amount.")
        return 0, ""

    def _decide_mark(self, numerals: list[tuple[Line, Numeral]]) -> None:
        mark, proof, locale = self.options.mark, "the setting chosen", self.options.locale
        # Beside a link's 1500.00, a German visitor's 1.500 is still fifteen hundred.
        for line, numeral in () if self.options.is_typed and locale else numerals:
            if (own := numeral.mark) and not mark:
                mark, proof = own, str(self.problems.place(line)).lower()
            elif own and own != mark:
                message = (
                    f"{quoted(numeral.text)} has a decimal {_MARK_NAMES[own]}, but {proof} "
                    f"has a decimal {_MARK_NAMES[mark]}. Use one throughout."
                )
                self.problems.report(line, Refusal(message))
        self.mark = (
            mark or self._mark_of_other_figures() or (locale and locales.decimal_mark(locale))
        )

    def _mark_of_other_figures(self) -> str:
        used = {self._balance_at, *(at for _, at in self._parts)}
        columns = (each for each in self.layout.profiles if each.at in used)
        marks = {figure.numeral.mark for each in columns for figure in each.figures if figure}
        return "".join(marks) if len(marks - {""}) == 1 else ""

    def _check_currencies(self, numerals: list[tuple[Line, Numeral]]) -> None:
        possible = set(locales.currencies())
        for line, numeral in numerals:
            if numeral.symbol and numeral.symbol not in self.symbols:
                self.symbols.add(numeral.symbol)
                possible &= set(currency_symbols()[numeral.symbol])
                if not possible:
                    self.problems.report(
                        line, Refusal("its currency is not that of the lines before it.")
                    )
                    return

    def _rates_are(self, rates: list[TypedRate]) -> str:
        if self.options.rate_as or not (bare_as := bare_rates_are(rates)):
            return self.options.rate_as
        self.notes.append(bare_rates_note("entries", bare_as))
        return bare_as

    def _movement(self, scanned: _Scanned, rate_as: str) -> Movement:
        row, day, (event, side, is_typed), figure = scanned
        line = row.line
        if isinstance(figure, TypedRate):
            return Movement(row, day, event, 0, True, figure.value(rate_as), self._note(line))
        amount = self._amount(figure) if figure else ZERO
        for at in self._extras:
            if not is_empty(cell := line.cell(at)):
                if side > 0:
                    raise Refusal("there is both a debit and an extra payment.")
                amount += self._amount(scan(cell)).copy_sign(amount)
        movement = Movement(
            row, day, event, side, is_typed, amount, self._note(line), line.cell(self._type_at)
        )
        if self._balance_at is not None:
            movement.balance = self.balance_in(
                line.cell(self._balance_at), line.cell(self._balance_marker_at)
            )
        for role, at in self._parts:
            if not is_empty(cell := line.cell(at)):
                movement.parts[role] = movement.parts.get(role, ZERO) + self._part(cell)
        if (
            movement.parts
            and self.options.is_typed
            and abs(movement.parts[Role.INTEREST]) > abs(amount)
        ):
            raise Refusal("the interest is more than the whole payment.", Role.INTEREST)
        if movement.parts and not self.layout.is_loan_history:
            _take_interest_part(movement)
        return movement

    def _repeat(self, line: Line) -> tuple[Repeat | None, date | None]:
        columns = self.layout.repeats
        repeat, until = read_repeat(line.cell(columns.repeat)), line.cell(columns.until)
        if repeat and self.options.is_card:
            raise Refusal(NO_REPEATS_ON_A_CARD, REPEAT)
        if is_empty(until):
            return repeat, None
        if not repeat:
            raise Refusal("it has a date to repeat until, but not how often.", REPEAT)
        try:
            return repeat, self.day_of(scan_date(until, self.options.locale))
        except Refusal as refusal:
            raise Refusal(refusal.message, UNTIL) from None

    def _part(self, cell: str) -> Decimal:
        """Read a payment's part. Outside a loan's history it is only shown, so faults pass."""
        if self.layout.is_loan_history:
            if cell == UNCALCULATED:
                raise Refusal(_NO_VALUE)
            return self._rounded(scan(split_marker(cell)[0]).value(self.mark))
        if self.options.is_typed:
            try:
                return self._amount(self._scan(cell))
            except Refusal as refusal:
                raise Refusal(refusal.message, Role.INTEREST) from None
        return self.balance_in(cell) or ZERO

    def balance_in(self, cell: str, beside: str = "") -> Decimal | None:
        """The cell's balance, negative if marked as a debit. None if it cannot be read."""
        if self._places >= 2 and PLAIN.fullmatch(cell):
            value, side = Decimal(cell), 0
        elif (figure := find_figure(cell)) and abs(figure.rough(self.mark)) <= limits.MAX_AMOUNT:
            value, side = self._rounded(figure.rough(self.mark)), figure.side
        else:
            return None
        return -abs(value) if side == 1 or beside in ("DR", "Dr") else value

    def _amount(self, numeral: Numeral) -> Decimal:
        amount = numeral.value(self.mark)
        if not has_places(amount, self._places):
            if not self.options.is_typed and not has_places(amount, _MOST_DECIMALS_TYPED):
                return self._rounded(amount)
            raise Refusal(
                f"{quoted(numeral.text)} has more than the {self._places} decimals of "
                f"{self.options.currency}."
            )
        return check_size(amount) if amount.adjusted() >= 15 else amount

    def _rounded(self, value: Decimal) -> Decimal:
        """Round a figure as money, since a spreadsheet stores formulas' results unrounded."""
        if abs(value) > limits.MAX_AMOUNT:
            raise Refusal(limits.AMOUNT_LIMIT)
        rounded = self._nearest(value)
        if rounded != value:
            self.slack = Decimal(1).scaleb(-self._places)
        return rounded

    def _note(self, line: Line) -> str:
        note = line.cell(self._note_at)
        if len(note) > limits.MAX_NOTE_LENGTH and self.layout.is_verbatim:
            message = f"the limit for a note is {limits.MAX_NOTE_LENGTH} characters."
            raise Refusal(message, Role.NOTE)
        if not note.isprintable():
            note = " ".join("".join(c if c >= " " else " " for c in note).split())
        return note[: limits.MAX_NOTE_LENGTH].rstrip()


def _take_interest_part(movement: Movement) -> None:
    """Take a figure of interest as part of the row's amount, or as a charge if it stands alone."""
    if (part := movement.parts.get(Role.INTEREST)) is None:
        return
    if not movement.amount and part:
        movement.event, movement.is_typed, movement.amount = Event.INTEREST, True, abs(part)
    elif movement.event is not Event.INTEREST and abs(part) <= abs(movement.amount):
        movement.interest, movement.effect = abs(part), abs(movement.amount) - abs(part)


def _is_zero(cell: str) -> bool:
    figure = find_figure(cell)
    return figure is not None and not figure.rough(".")
