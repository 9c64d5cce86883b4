"""Telling apart the loans, accounts or currencies that one file may hold."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from calculator import locales
from calculator.reading.tables import headings
from calculator.reading.tables.columns import Layout
from calculator.reading.tables.grid import Grid, Line
from calculator.reading.tables.headings import ACCOUNT_NAME, Role
from calculator.reading.tables.profile import Profile, profile_at

_MOST_ACCOUNTS = 30


class Accounts(NamedTuple):
    column: int
    names: list[str]
    kind: str  # A plural noun, such as “loans”.

    @property
    def can_be_added(self) -> bool:
        return self.kind != "currencies"


def find_accounts(layout: Layout, rows: Sequence[Line], *, is_card: bool) -> Accounts | None:
    """The file's accounts, if it has several. For a card, a heading alone may only name cards."""
    if Role.ACCOUNT in layout.columns:
        return _in_column(layout.columns[Role.ACCOUNT], rows, "accounts")
    if layout.is_verbatim:
        return None
    used = {at for role, at in layout.columns.items() if role is not Role.NOTE}
    spare = [each for each in layout.profiles if each.at not in used]
    breaks = _breaks(layout, None)
    if breaks == 0 and len(rows) == len(layout.profiles[0].cells) > 1:
        return None
    currency = currency_column(layout)
    found = [] if currency is None else [_in_column(currency, rows, "currencies")]
    for column in sorted(spare, key=Profile.rank):
        is_loan = column.is_headed(Role.ACCOUNT) and "loan" in column.heading.lower()
        if (
            is_loan
            or _has_own_balances(layout, column, breaks)
            or (not is_card and _names_own_accounts(layout, column))
        ):
            found.append(_in_column(column.at, rows, "loans" if is_loan else "accounts"))
    return max(filter(None, found), key=lambda each: len(each.names), default=None)


def printed_accounts(grid: Grid) -> Accounts | None:
    """The accounts of a table made from a printed statement, whose first column names them."""
    is_named = grid.lines[0].cell(0) == ACCOUNT_NAME
    return _in_column(0, grid.lines[1:], "accounts") if is_named else None


def currency_column(layout: Layout) -> int | None:
    """The column that names the amounts' currency, as against that of a purchase made abroad."""
    money = [at for _, at in layout.money]
    if not money or any(headings.currency_in(layout.heading(at)) for at in money):
        return None
    figures = (each for each in layout.profiles if each.holds_figures)
    foreign = {each.at for each in figures if each.is_headed(None, Role.AMOUNT)}
    possible = [
        each.at
        for each in layout.profiles
        if (headings.names_a_currency_column(each.heading) or not layout.header)
        and each.filled
        and all(cell in locales.currencies() for cell in each.filled)
        and (each.at - 1 in money or each.at - 1 not in foreign)
    ]
    return min(possible, key=lambda at: abs(at - money[0] - 0.5), default=None)


def _in_column(column: int, rows: Sequence[Line], kind: str) -> Accounts | None:
    names = list(filter(None, dict.fromkeys(line.cell(column) for line in rows)))
    return Accounts(column, sorted(names), kind) if 1 < len(names) <= _MOST_ACCOUNTS else None


def _names_own_accounts(layout: Layout, column: Profile) -> bool:
    """Whether the column names the visitor's accounts. The other party's vary, or are blank."""
    is_steady = not column.at or len(column.distinct) <= max(2, len(column.cells) // 2)
    is_first = all(column.at < at for _, at in layout.money)
    is_full = len(column.filled) == len(column.cells)
    is_named = "name" in column.heading.lower() or is_first
    return column.is_headed(Role.ACCOUNT) and is_steady and is_full and is_named


def _has_own_balances(layout: Layout, column: Profile, breaks: int | None) -> bool:
    """Whether the balances follow from the amounts only once rows are grouped by this column."""
    is_few = 1 < len(column.distinct) <= len(column.cells) // 2 and not column.holds_dates
    is_a_name = column.is_headed(Role.ACCOUNT) or (not column.hint and "" not in column.distinct)
    return bool(breaks) and is_few and is_a_name and _breaks(layout, column) == 0


def _breaks(layout: Layout, by: Profile | None) -> int | None:
    """How many balances do not follow from the last in their group. None with no balances."""
    balance = profile_at(layout.profiles, layout.columns.get(Role.BALANCE))
    principal = layout.columns.get(Role.PRINCIPAL)
    places = [at for _, at in layout.money] if principal is None else [principal]
    movers = [each for each in layout.profiles if each.at in places]
    if balance is None or not movers:
        return None
    groups: dict[str, list[tuple[Decimal, Decimal]]] = {}
    for row, figure in enumerate(balance.figures):
        if figure:
            move = max(each.sizes[row] for each in movers)
            groups.setdefault(by.cells[row] if by else "", []).append((balance.sizes[row], move))
    if all(len(rows) < 2 for rows in groups.values()):
        return None
    return sum(
        move not in (abs(after - before), after + before)
        for rows in groups.values()
        for (before, _), (after, move) in pairwise(rows)
    )
