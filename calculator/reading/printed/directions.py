"""The ways in which a section's rows could have moved the balance, and how unlikely each is."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from calculator.interest.accrual import ZERO
from calculator.reading.printed.rows import PrintedRow
from calculator.reading.printed.values import PrintedAmount
from calculator.reading.printed.words import side_named
from calculator.reading.tables import vocabulary
from calculator.reading.tables.headings import MONEY_ROLES, SIDES, Role

# Costs rank readings that all reconcile. They are a judgement of how odd each would be.
UNUSUAL, AGAINST_THE_WORDS, AGAINST_THE_BALANCES = 1, 3, 8


class Viewpoint(NamedTuple):
    """Whether the balance is a debt, and -1 if the statement writes that debt as negative."""

    is_a_debt: bool
    sign: int = 1

    def balance(self, amount: PrintedAmount) -> Decimal:
        """A printed balance as what is owed on a debt, or held in an account."""
        return self.of_side(amount.side) * abs(amount.value) or self.sign * amount.value

    def balance_after(self, row: PrintedRow) -> Decimal | None:
        return self.balance(row.figures[Role.BALANCE]) if Role.BALANCE in row.figures else None

    def of_side(self, side: int) -> int:
        """A debit raises a debt and lowers savings."""
        return side if self.is_a_debt else -side


class Moves(NamedTuple):
    """How far each of a section's rows moves the balance."""

    cost: int
    amounts: list[Decimal]
    are_principal: bool = False  # They are the principal parts of a loan's rows.


def is_loan_history(rows: Sequence[PrintedRow]) -> bool:
    return any(Role.PRINCIPAL in row.figures or Role.ESCROW in row.figures for row in rows)


def has_sides(rows: Sequence[PrintedRow]) -> bool:
    """Whether columns or markers say which rows are debits and which are credits."""
    written = filter(None, map(amount_of, rows))
    return any(role is not Role.AMOUNT or amount.side for role, amount in written)


def amount_of(row: PrintedRow) -> tuple[Role, PrintedAmount] | None:
    """The row's amount, and its column. The column that does not apply may hold a zero."""
    found = [(role, row.figures[role]) for role in MONEY_ROLES if role in row.figures]
    return max(found, key=lambda each: bool(each[1].value), default=None)


def size_of(row: PrintedRow) -> Decimal:
    return abs(amount[1].value) if (amount := amount_of(row)) else ZERO


def possible_moves(
    rows: Sequence[PrintedRow], title: str, view: Viewpoint, opening: Decimal | None
) -> Iterator[Moves]:
    """`rows` are oldest first."""
    for moves in _unchecked(rows, title, view, opening):
        fits = list(_steps_that_fit(rows, moves.amounts, view, opening))
        yield moves._replace(cost=moves.cost + AGAINST_THE_BALANCES * (2 * sum(fits) < len(fits)))


def _unchecked(
    rows: Sequence[PrintedRow], title: str, view: Viewpoint, opening: Decimal | None
) -> Iterator[Moves]:
    if is_loan_history(rows) or any(map(_is_divided, rows)):
        sizes = list(map(_principal_part, rows))
        ways = [1 if _says_more_is_owed(row) else -1 for row in rows]
        cost = 0 if view.is_a_debt else AGAINST_THE_BALANCES
        # No guess at the opening balance may turn a first payment into an advance.
        before = None if rows and _is_divided(rows[0]) else opening
        yield Moves(cost, _by_steps(rows, sizes, ways, view, before), are_principal=True)
    elif has_sides(rows):
        yield Moves(0, [view.of_side(1) * each for each in _as_debits(rows)])
    else:
        yield from _without_sides(rows, title, view, opening)


def _without_sides(
    rows: Sequence[PrintedRow], title: str, view: Viewpoint, opening: Decimal | None
) -> Iterator[Moves]:
    written = _as_written(rows)
    total, ways = sum(written, ZERO), [_way_said(row, view) for row in rows]
    titled = view.of_side(side_named(title, is_a_debt=view.is_a_debt))
    is_signed = any(each < 0 for each in written)
    for sign in (1, -1):
        said = sum(
            way * sign * (-1 if each < 0 else 1) for way, each in zip(ways, written, strict=True)
        )
        is_against = titled * sign * total < 0 if titled else said < 0
        is_turned = sign != view.sign if is_signed else not titled and not said
        cost = AGAINST_THE_WORDS * is_against + UNUSUAL * is_turned
        yield Moves(cost, [sign * each for each in written])
    if not is_signed and not titled:
        usual = [way or view.of_side(1) for way in ways]
        yield Moves(2 * UNUSUAL, _by_steps(rows, written, usual, view, opening))


def _as_written(rows: Sequence[PrintedRow]) -> list[Decimal]:
    """Signed amounts. Where only some have a sign and it is a plus, the rest are the opposite."""
    written = [each[1] if (each := amount_of(row)) else _lone_part(row) for row in rows]
    has_minus = any(each and each.value < 0 for each in written)
    is_plus_alone = not has_minus and any(each and each.has_plus for each in written)
    return [
        ZERO if not each else -each.value if is_plus_alone and not each.has_plus else each.value
        for each in written
    ]


def _lone_part(row: PrintedRow) -> PrintedAmount | None:
    """The figure of a row that has only interest or a fee, each in a column of its own."""
    return row.figures.get(Role.INTEREST) or row.figures.get(Role.FEES)


def _as_debits(rows: Sequence[PrintedRow]) -> Iterator[Decimal]:
    """Amounts with debits positive. An unmarked amount is the opposite of the marked ones."""
    written = list(map(amount_of, rows))
    marks = {amount.side or SIDES[role] for role, amount in filter(None, written)}
    unmarked = -1 if 1 in marks and -1 not in marks else 1
    leaning = {
        role: sum(
            -1 if each.value < 0 else 1
            for its, each in filter(None, written)
            if its is role and each.value
        )
        for role in MONEY_ROLES
    }
    for row, (role, amount) in zip(
        rows, (each or (Role.DEBIT, None) for each in written), strict=True
    ):
        if amount is None:
            yield abs(part.value) if (part := _lone_part(row)) else ZERO
        elif amount.side:
            yield amount.side * abs(amount.value)
        else:
            side = SIDES[role] or unmarked
            yield side * (-amount.value if leaning[role] < 0 else amount.value)


def _is_divided(row: PrintedRow) -> bool:
    """Whether a payment shows its interest, and leaves the principal to be worked out."""
    interest = row.figures.get(Role.INTEREST)
    return bool(interest and 0 < abs(interest.value) < size_of(row))


def _principal_part(row: PrintedRow) -> Decimal:
    sizes = {role: abs(each.value) for role, each in row.figures.items()}
    if Role.PRINCIPAL in sizes:
        return sizes[Role.PRINCIPAL]
    if vocabulary.says_charged(row.words):
        return ZERO
    others = (sizes.get(role, ZERO) for role in (Role.INTEREST, Role.FEES, Role.ESCROW))
    return max(size_of(row) - sum(others), ZERO)


def _says_more_is_owed(row: PrintedRow) -> bool:
    is_added = vocabulary.says(row.words) is vocabulary.RowMeaning.INTEREST
    return is_added or vocabulary.says_advance(row.words) or vocabulary.says_reversal(row.words)


def _way_said(row: PrintedRow, view: Viewpoint) -> int:
    return 1 if row.is_interest else -(view.is_a_debt and row.is_repayment)


def _by_steps(
    rows: Sequence[PrintedRow],
    sizes: Sequence[Decimal],
    ways: Sequence[int],
    view: Viewpoint,
    balance: Decimal | None,
) -> list[Decimal]:
    """Amounts with no signs go the way that the balance moves by just so much, or else `ways`."""
    amounts = []
    for row, size, way in zip(rows, sizes, ways, strict=True):
        after = view.balance_after(row)
        # A first row that leaves its own amount as the balance began from nothing.
        step = after if after is None or balance is None else after - balance
        amounts.append(step if step is not None and abs(step) == size else way * size)
        balance = after if after is not None or balance is None else balance + amounts[-1]
    return amounts


def _steps_that_fit(
    rows: Sequence[PrintedRow], amounts: Sequence[Decimal], view: Viewpoint, balance: Decimal | None
) -> Iterator[bool]:
    for row, amount in zip(rows, amounts, strict=True):
        balance = None if balance is None else balance + amount
        if Role.BALANCE in row.figures:
            expected, balance = balance, view.balance(row.figures[Role.BALANCE])
            yield from [] if expected is None else [expected == balance]
