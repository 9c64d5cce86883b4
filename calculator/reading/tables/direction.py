"""Which way each amount goes: the way the file's own balance moves, if it has one."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from enum import StrEnum
from itertools import groupby, pairwise
from typing import NamedTuple

from calculator.interest.accrual import ZERO
from calculator.reading.tables import balances, vocabulary
from calculator.reading.tables.balances import Reconciliation, StatedBalance
from calculator.reading.tables.headings import Role
from calculator.reading.tables.movements import Movement
from calculator.reading.tables.signs import reverse


class Evidence(StrEnum):
    WRITTEN = "written"
    CHOSEN = "chosen"
    CARD = "card"
    BALANCES = "balances"


class Ends(NamedTuple):
    """The balances that a file states apart from its rows, and the one typed in the form."""

    opening: Decimal | None = None
    closing: Decimal | None = None
    typed: Decimal | None = None
    slack: Decimal = ZERO  # How far out a balance may be, if unrounded figures were rounded.


@dataclass(frozen=True)
class Direction:
    """Which way rows go. `signs` has 1 where a movement raises the balance, -1 where it lowers."""

    movements: Sequence[Movement]
    signs: Sequence[int]
    evidence: Evidence = Evidence.WRITTEN
    is_reversed: bool = False
    check: Reconciliation | None = None
    nets_fees: bool = False  # A column of fees comes off the balance too.
    guess: Movement | None = None  # The first row, if no balance shows its direction.

    @property
    def is_proven(self) -> bool:
        """Whether every balance that the file states follows from the amounts."""
        return bool(self.check and self.check.steps and not self.check.breaks)

    @property
    def agrees(self) -> bool:
        """Whether the stated balances are proven and cover every row."""
        return self.is_proven and bool(self.check and self.check.rows == len(self.movements))

    def changes(self) -> list[Decimal]:
        """How each row moves the file's own balance."""
        pairs = zip(self.movements, self.signs, strict=True)
        changes = [sign * each.size for each, sign in pairs]
        if not self.nets_fees:
            return changes
        fees = (abs(each.parts.get(Role.FEES, ZERO)) for each in self.movements)
        return [change - fee for change, fee in zip(changes, fees, strict=True)]

    def reversed(self, evidence: Evidence) -> "Direction":
        signs = reverse(self.movements, self.signs)
        return replace(self, signs=signs, evidence=evidence, is_reversed=not self.is_reversed)

    def in_order(self, order: Sequence[int]) -> "Direction":
        movements, signs = [self.movements[at] for at in order], [self.signs[at] for at in order]
        return replace(self, movements=movements, signs=signs)


def by_balances(written: Direction, ends: Ends, *, may_overrule: bool) -> Direction | None:
    """The reading that best fits the balances, oldest row first. None if there are none."""
    best = None
    for reading in _checked(written, ends, may_overrule=may_overrule):
        if best is None or _faults(reading) < _faults(best):
            best = reading
        if best.check and not best.check.breaks:
            break
    if best is None or best.check is None or not may_overrule:
        return best
    if best.check.is_proof or (best.check.steps and is_bare(written.movements)):
        return replace(best, evidence=Evidence.BALANCES)
    return next(_checked(written, ends, may_overrule=False))


def _faults(reading: Direction) -> int:
    return len(reading.check.breaks) if reading.check else 0


def _checked(written: Direction, ends: Ends, *, may_overrule: bool) -> Iterator[Direction]:
    """Each way of reading the rows, the likeliest first."""
    has_fees = any(each.parts.get(Role.FEES) and each.effect is None for each in written.movements)
    for order in _orders(written.movements):
        ordered = written.in_order(order)
        if not (stated := _stated(ordered.movements, ends)):
            return
        for reading in _readings(ordered, stated, ends.typed) if may_overrule else [ordered]:
            for nets_fees in (False, True) if has_fees else (False,):
                netted = replace(reading, nets_fees=nets_fees)
                yield replace(netted, check=balances.check(netted.changes(), stated, ends.slack))


def _readings(
    ordered: Direction, stated: Sequence[StatedBalance], typed: Decimal | None
) -> Iterator[Direction]:
    if len(stated) == 1 or stated[1].rows - stated[0].rows > 1 or not is_bare(ordered.movements):
        yield ordered
        yield ordered.reversed(Evidence.BALANCES)
    if len(stated) > 1:
        yield _row_by_row(ordered, stated, typed)


def is_bare(movements: Sequence[Movement]) -> bool:
    """Whether no row has a type, side or minus sign to show its direction."""
    return not any(each.is_typed or each.side or each.amount < 0 for each in movements)


def _orders(movements: Sequence[Movement]) -> Iterator[list[int]]:
    """Possible orders of the rows, oldest first. Within a day, a bank may list them either way."""
    listed = list(range(len(movements)))
    forwards = listed[::-1] if movements[0].day > movements[-1].day else listed
    yield forwards

    def day(at: int) -> date:
        return movements[at].day

    turned = [at for _, rows in groupby(forwards, day) for at in reversed(list(rows))]
    yield from (order for order in (turned, sorted(forwards, key=day)) if order != forwards)


def _stated(movements: Sequence[Movement], ends: Ends) -> list[StatedBalance]:
    """The balances that the file states, negated if it writes a debt as negative."""
    stated = [
        StatedBalance(at, each.balance)
        for at, each in enumerate(movements, 1)
        if each.balance is not None
    ]
    if ends.closing is not None and not stated:
        stated.append(StatedBalance(len(movements), ends.closing))
    if ends.opening is not None:
        stated.insert(0, StatedBalance(0, ends.opening))
    if sum(each.balance for each in stated) < 0:
        stated = [StatedBalance(rows, -balance) for rows, balance in stated]
    if len(stated) == 1 and stated[0].rows and ends.typed is not None:
        moved = abs(stated[0].balance - ends.typed)
        written = (each.amount * (each.side or 1) for each in movements[: stated[0].rows])
        if moved == abs(sum(written)):
            stated.insert(0, StatedBalance(0, ends.typed))
    return stated


def _row_by_row(
    ordered: Direction, stated: Sequence[StatedBalance], typed: Decimal | None
) -> Direction:
    """Give each row the direction that its balance moved, or else that of similar rows."""
    movements = ordered.movements
    known = {
        start: 1 if after > before else -1
        for (start, before), (stop, after) in pairwise(stated)
        if stop - start == 1 and after != before and ordered.signs[start]
    }
    if stated[0].rows == 1:
        size, balance = movements[0].size, stated[0].balance
        for opening in (typed, ZERO) if not movements[0].is_typed else (typed,):
            if opening is not None and size and abs(balance - opening) == size:
                known.setdefault(0, 1 if balance > opening else -1)
    infer = _learn(ordered, known)
    signs = [known.get(at) or infer(at) for at in range(len(movements))]
    is_mixed = len(set(known.values())) > 1
    usual = -1 if sum(known.values()) < 0 else 1
    return replace(
        ordered,
        signs=[usual if sign is None else sign for sign in signs],
        guess=movements[0] if signs[0] is None and is_mixed else None,
    )


def _learn(ordered: Direction, known: dict[int, int]) -> Callable[[int], int | None]:
    """A function that guesses a row's sign from the rows whose signs the balances show."""
    movements = ordered.movements
    for signs in (ordered.signs, [-1 if each.amount < 0 else 1 for each in movements]):
        agreement = {signs[at] * sign for at, sign in known.items()}
        if len(set(signs)) > 1 and len(agreement) == 1:
            return lambda at: signs[at] * min(agreement)

    examples = list(known.items())[:200]
    telling: list[tuple[int, dict[str, int]]] = []
    for column in range(min(len(movements[0].line.cells), 40)):
        pairs = {(movements[at].line.cell(column), sign) for at, sign in examples}
        if len(dict(pairs)) == len(pairs) and not any(text[-1:].isdigit() for text, _ in pairs):
            telling.append((column, dict(pairs)))
    telling.sort(key=lambda pair: len(pair[1]))
    by_size = {movements[at].size: sign for at, sign in reversed(examples)}

    def infer(at: int) -> int | None:
        each = movements[at]
        if not ordered.signs[at]:
            return 0
        for column, ways in telling:
            if len(ways) > 1 and (sign := ways.get(each.line.cell(column))):
                return sign
        if each.is_typed or each.side:
            return ordered.signs[at]
        return 1 if vocabulary.says_advance(each.note) else by_size.get(each.size)

    return infer
