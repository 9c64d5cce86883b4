"""Finding which column of a table holds what, by its cells first and its heading second."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from calculator.interest.posting import CARD_TYPES, Event
from calculator.reading.options import ChosenColumns, Options
from calculator.reading.tables import headings, vocabulary
from calculator.reading.tables.cells import HAS_DIGIT
from calculator.reading.tables.grid import Line
from calculator.reading.tables.header import find_header, joined_header
from calculator.reading.tables.headings import KIND_OF_ACCOUNT, MONEY_ROLES, PARTS, Role
from calculator.reading.tables.money_columns import Roles, find_money_columns
from calculator.reading.tables.profile import Profile, is_foreign, profile_at, profiles, sample_of
from calculator.reading.tables.repeats import (
    NO_REPEATS,
    OUR_REPEAT_COLUMNS,
    RepeatColumns,
    find_repeat_columns,
)

Columns = dict[Role, int]

_OUR_ORDER = (Role.DATE, Role.TYPE, Role.AMOUNT, Role.NOTE)


@dataclass(frozen=True)
class Layout:
    columns: Columns
    header: Line | None = None
    # Further dates, and further parts of a payment, such as an extra one or a second fee.
    seconds: Mapping[int, Role] = field(default_factory=dict)
    texts: Sequence[int] = ()  # The columns whose words may say what a row is.
    rivals: Sequence[int] = ()  # Columns that could each be the amount, if nothing tells which.
    is_proven: bool = False
    # The entries are in this site's own form, or typed. No note changes their meaning.
    is_verbatim: bool = False
    profiles: Sequence[Profile] = ()
    repeats: RepeatColumns = NO_REPEATS
    kind_at: int | None = None  # In a table made from a bank's format, the kind of account.

    def heading(self, column: int | None) -> str:
        return self.header.cell(column) if self.header else ""

    def all_with(self, role: Role) -> list[int]:
        first = [self.columns[role]] if role in self.columns else []
        return first + [at for at, its in self.seconds.items() if its is role]

    @property
    def money(self) -> list[tuple[Role, int]]:
        return [(role, self.columns[role]) for role in MONEY_ROLES if role in self.columns]

    @property
    def figure_columns(self) -> list[int]:
        """Every column that holds an amount or a part of one."""
        return [at for role in (*MONEY_ROLES, *PARTS) for at in self.all_with(role)]

    @property
    def has_guessed_amounts(self) -> bool:
        """Whether no heading names the amounts, which were found by their figures alone."""
        return not any(headings.hint(self.heading(at)) for at in self.figure_columns)

    @property
    def has_available_credit(self) -> bool:
        return headings.says_available(self.heading(self.columns.get(Role.BALANCE)))

    @property
    def lists_instalments(self) -> bool:
        return headings.may_be_an_instalment(self.heading(self.columns.get(Role.AMOUNT)))

    @property
    def lists_payments(self) -> bool:
        return Role.CREDIT in self.columns or self.lists_instalments

    @property
    def is_loan_history(self) -> bool:
        return Role.PRINCIPAL in self.columns or Role.ESCROW in self.columns


OUR_LAYOUT = Layout(
    {role: at for at, role in enumerate(_OUR_ORDER)}, is_verbatim=True, repeats=OUR_REPEAT_COLUMNS
)


def find_layout(lines: Sequence[Line], options: Options) -> Layout:
    chosen, locale = options.columns, options.locale
    at = find_header(lines, locale)
    header, body = (None, lines) if at is None else joined_header(lines[at], lines[at + 1 :])
    studied = profiles(header, sample_of(body, locale), locale)
    repeats = find_repeat_columns(studied, has_header=header is not None)
    kind_at = next((each.at for each in studied if each.heading == KIND_OF_ACCOUNT), None)
    studied = [each for each in studied if each.at not in (*repeats, kind_at)]
    dates = _date_columns(studied)
    if dates and dates[0].runs_backwards:
        studied = [replace(each, cells=each.cells[::-1]) for each in studied]
        dates = _date_columns(studied)
    free = [each for each in studied if each not in dates and each.at not in chosen.values()]
    free = [each for each in free if not is_foreign(each, studied)]
    extras = [each for each in free if headings.is_an_extra_payment(each.heading)]
    if sum(each.holds_figures for each in free if each not in extras):
        free = [each for each in free if each not in extras]

    has_types = any(each.is_headed(Role.TYPE) for each in free)
    money = find_money_columns(free, has_types=has_types)
    roles: Roles = money.roles | ({Role.DATE: dates[0]} if dates else {})
    columns = {role: each.at for role, each in roles.items()}
    ours = (
        _in_our_order(studied, columns, options) if header is None and not money.is_proven else {}
    )
    columns = _overridden(ours or columns, chosen)
    if (
        options.is_link
        and header is None
        and Role.TYPE not in columns
        and _has_notes_like_types(studied, columns)
    ):
        chosen = {Role.TYPE: None, **chosen}
    columns |= _word_columns(studied, columns, chosen, has_header=header is not None)
    if not columns.keys() & {Role.PRINCIPAL, Role.INTEREST} and chosen.get(Role.ESCROW) is None:
        columns.pop(Role.ESCROW, None)

    spare = [each for each in studied if each.at not in columns.values()]
    seconds = {each.at: Role.DATE for each in dates if each in spare} | {
        each.at: role
        for role in PARTS
        for each in spare
        if Role.PRINCIPAL in columns and role in columns and each.is_headed(role)
    }
    if Role.PRINCIPAL not in columns and Layout(columns, header).lists_payments:
        seconds |= {each.at: Role.CREDIT for each in extras if each in spare}
    is_settled = bool(ours) or any(chosen.get(role) is not None for role in MONEY_ROLES)
    return Layout(
        columns,
        header,
        seconds,
        [each.at for each in studied if each.holds_text and not each.is_headed(Role.ACCOUNT)],
        () if is_settled else [each.at for each in money.rivals],
        money.is_proven,
        _is_verbatim(studied, columns, options, has_header=header is not None),
        studied,
        repeats,
        kind_at,
    )


def _date_columns(columns: Sequence[Profile]) -> list[Profile]:
    """The columns of dates, with the best to use first."""

    def preference(column: Profile) -> tuple[bool, int]:
        return not any(typed.year for typed in column.dates), column.rank(Role.DATE)

    found = [each for each in columns if each.holds_dates]
    # A column of bad dates is still the one to report them from.
    found = found or [each for each in columns if each.is_headed(Role.DATE)]
    return sorted(found, key=preference)


def _in_our_order(columns: Sequence[Profile], found: Columns, options: Options) -> Columns:
    """Columns as date, type, amount and note, if the cells allow that, even with some faults."""
    first = found.get(Role.DATE, 0)
    second, third = profile_at(columns, first + 1), profile_at(columns, first + 2)
    amount = found.get(Role.AMOUNT, found.get(Role.DEBIT))
    known = second.known_types if second else 0
    if options.is_card and second and third and True not in third.signs:
        known += sum(bool(vocabulary.card_type(cell)) for cell in second.cells)
    has_types = second and 2 * known >= len(second.cells) and not second.holds_figures
    is_in_place = amount == first + 2 or (options.is_link and third and not third.holds_references)
    if amount is not None and not (has_types and is_in_place and Role.CREDIT not in found):
        return {}
    has_digits = second and second.filled and HAS_DIGIT.search(second.filled[0])
    order = [role for role in _OUR_ORDER if role is not Role.TYPE or not has_digits]
    return {role: first + offset for offset, role in enumerate(order)}


def _overridden(found: Columns, chosen: ChosenColumns) -> Columns:
    taken = set(chosen.values())
    columns = {role: at for role, at in found.items() if role not in chosen and at not in taken}
    if chosen.get(Role.AMOUNT) is not None:
        columns.pop(Role.DEBIT, None)
        columns.pop(Role.CREDIT, None)
    elif chosen.get(Role.DEBIT) is not None or chosen.get(Role.CREDIT) is not None:
        columns.pop(Role.AMOUNT, None)
    return columns | {role: at for role, at in chosen.items() if at is not None}


def _word_columns(
    studied: Sequence[Profile], columns: Columns, chosen: ChosenColumns, *, has_header: bool
) -> Columns:
    spare = [each for each in studied if each.at not in columns.values()]
    found: Columns = {}
    if Role.TYPE not in {*columns, *chosen} and (kind := _type_column(spare, studied, columns)):
        found[Role.TYPE] = kind.at
        spare.remove(kind)
    if Role.NOTE not in {*columns, *chosen}:
        if note := _note_column(spare):
            found[Role.NOTE] = note.at
        elif not has_header and Role.AMOUNT in columns:
            found[Role.NOTE] = max((columns | found).values()) + 1
    return found


def _has_notes_like_types(studied: Sequence[Profile], columns: Columns) -> bool:
    """Whether words like “Interest” follow the amount. In links those have always been notes."""
    after = (each for each in studied if each.at > columns.get(Role.AMOUNT, len(studied)))
    return any(
        vocabulary.is_a_sign(cell)
        or vocabulary.says_reversal(cell)
        or vocabulary.entry_type(cell) in (Event.INTEREST, Event.DEBT)
        for column in after
        for cell in column.distinct
    )


def _type_column(
    spare: Sequence[Profile], studied: Sequence[Profile], columns: Columns
) -> Profile | None:
    amount = profile_at(studied, columns.get(Role.AMOUNT))
    headed = (each for each in spare if each.is_headed(Role.TYPE) and each.filled)
    named = min(headed, key=Profile.rank, default=None)
    if amount is None or Role.PRINCIPAL in columns:
        return named
    if named and named.known_types == len(named.cells):
        return named
    is_signed = len(amount.signs) > 1
    balance = profile_at(studied, columns.get(Role.BALANCE))
    markers = [
        each for each in spare if each.holds_markers and _marks_the_amount(each, amount, balance)
    ]
    if markers:
        return min(markers, key=lambda each: abs(each.at - amount.at - 0.5))
    # Where the signs differ they already tell the direction, and the words may be notes.
    typed = (
        each for each in spare if each.known_types == len(each.cells) and not each.holds_markers
    )
    return named or (None if is_signed else next(typed, None))


def _marks_the_amount(column: Profile, amount: Profile, balance: Profile | None) -> bool:
    """Whether a column of DR and CR marks the amount, and not the balance or a status of “C”."""
    if balance and column.at - 1 == balance.at:
        rows = pairwise(zip(column.cells, balance.sizes, amount.sizes, strict=True))
        # A balance's marker changes only as it passes through zero.
        if all(
            old == new or size == before + after for (old, before, _), (new, after, size) in rows
        ):
            return False
    is_varied = len({vocabulary.marker(cell) for cell in column.distinct}) > 1
    is_spelt = all(len(cell) > 1 for cell in column.filled)
    if len(amount.signs) > 1:
        return is_varied and is_spelt and "" not in column.distinct
    return is_spelt or (is_varied and "status" not in column.heading.lower())


def _note_column(spare: Sequence[Profile]) -> Profile | None:
    def preference(column: Profile) -> tuple[bool, int, int]:
        is_sparse = 2 * len(column.filled) < len(column.cells) or column.holds_references
        return is_sparse, column.rank(Role.NOTE), -column.wordiness

    possible = [
        each
        for each in spare
        if each.is_headed(Role.NOTE)
        or (
            each.holds_text
            and not each.is_headed(Role.ACCOUNT)
            and not headings.names_a_currency_column(each.heading)
        )
    ]
    return min(possible, key=preference, default=None)


def _is_verbatim(
    studied: Sequence[Profile], columns: Columns, options: Options, *, has_header: bool
) -> bool:
    """Whether entries are in our own form, and not a bank's file that has the same columns."""
    if not columns.keys() <= {*_OUR_ORDER, Role.INTEREST, Role.BALANCE}:
        return False
    types = profile_at(studied, columns.get(Role.TYPE))
    ours = {*Event} if options.is_card else {*Event} - {*CARD_TYPES}
    if types and 2 * sum(cell in ours for cell in types.cells) > len(types.cells):
        return True
    if Role.BALANCE in columns:
        return False
    places = [columns[role] for role in _OUR_ORDER if role in columns]
    if has_header:
        is_ours = all(each.at in columns.values() for each in studied if each.filled)
        return options.is_link and is_ours and bool(types and types.known_types == len(types.cells))
    return options.is_link and all(after == before + 1 for before, after in pairwise(places))
