"""Finding the roles of columns whose headings are abbreviated or foreign, by their arithmetic."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from itertools import pairwise

from calculator.reading.printed.directions import size_of
from calculator.reading.printed.rows import PrintedRow
from calculator.reading.tables.headings import Role

# Whether a column's figure has a role, given its row and how far the balance moved there.
_Test = Callable[[Decimal, PrintedRow, Decimal], bool]


def name_columns(rows: Sequence[PrintedRow]) -> None:
    """Give each role that no heading names to the column that fits it on most rows."""
    places = sorted({at for row in rows for at in row.unnamed})
    if places and not _has(rows, Role.BALANCE):
        for at in [at for at in places if _is_a_balance(rows, at)][-1:]:
            _name(rows, at, Role.BALANCE)
    stated = [
        (row, abs(row.figures[Role.BALANCE].value)) for row in rows if Role.BALANCE in row.figures
    ]
    steps = [((one, other), abs(new - old)) for (one, old), (other, new) in pairwise(stated)]
    tests: dict[Role, _Test] = {
        Role.PRINCIPAL: lambda size, row, step: size == step < size_of(row),
        Role.INTEREST: lambda size, row, step: size == size_of(row) - step > 0,
    }
    for role, fits in tests.items():
        for at in places if not _has(rows, role) else ():
            # The rows may run either way, so a step belongs to one of its two.
            count = sum(
                any(
                    at in row.unnamed and fits(abs(row.unnamed[at].value), row, step)
                    for row in pair
                )
                for pair, step in steps
            )
            if 2 * count > len(steps) and not _has(rows, role):
                _name(rows, at, role)
    for row in rows:
        if row.figures.keys() == {Role.BALANCE} and row.unnamed:
            row.figures[Role.AMOUNT] = row.unnamed.pop(min(row.unnamed))


def _has(rows: Sequence[PrintedRow], role: Role) -> bool:
    return any(role in row.figures for row in rows)


def _name(rows: Sequence[PrintedRow], at: float, role: Role) -> None:
    for row in rows:
        if at in row.unnamed:
            row.figures[role] = row.unnamed.pop(at)


def _is_a_balance(rows: Sequence[PrintedRow], at: float) -> bool:
    """Whether the column's steps are mostly the size of another figure in the same rows."""
    pairs = list(pairwise(row for row in rows if at in row.unnamed))
    fitting = sum(
        abs(one.unnamed[at].value - other.unnamed[at].value)
        in {
            abs(each.value)
            for row in (one, other)
            for each in (*row.figures.values(), *row.unnamed.values())
        }
        for one, other in pairs
    )
    return 2 * fitting > len(pairs)
