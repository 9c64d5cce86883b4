"""Balances and totals among a table's rows, known by their figures in any language."""

from collections.abc import Sequence
from decimal import Decimal

from calculator.interest.accrual import ZERO
from calculator.reading.doubts import Doubts, Topic
from calculator.reading.tables import vocabulary
from calculator.reading.tables.grid import Line
from calculator.reading.tables.movements import Movement, MovementReader
from calculator.reading.tables.rows import PassedOver
from calculator.reading.tables.vocabulary import RowMeaning

_FEWEST_IN_A_TOTAL = 3
_MOST_LINES_TRIED = 50
_COUNTED = "Counted, though perhaps only a balance or a total: {lines}."
_LEFT_OUT = "By their figures, {lines} are the opening and closing balances. They were left out."


def among_the_rows(
    movements: Sequence[Movement], signs: Sequence[int], opening: Decimal | None, doubts: Doubts
) -> dict[int, RowMeaning]:
    """What the rows that are not transactions are, by their index."""
    values = [sign * abs(each.amount) for each, sign in zip(movements, signs, strict=True)]
    if ends := _ends(movements, values, opening):
        is_kept = doubts.ask(Topic.COUNTS, [movements[at].line for at in ends], _LEFT_OUT)
        return {} if is_kept else ends
    last = len(movements) - 1
    oldest = 0 if movements[0].day <= movements[last].day else last
    suspects = [
        at
        for at, each in enumerate(movements)
        if each.says in (RowMeaning.TOTAL_OR_A_NAME, RowMeaning.MAYBE_A_BALANCE)
        or (at == oldest and opening and abs(each.amount) == opening and last)
        or (at > last - _FEWEST_IN_A_TOTAL and not each.is_typed and _is_a_sum(values, at, opening))
    ]
    lines = [movements[at].line for at in suspects]
    if lines and not doubts.ask(Topic.COUNTS, lines, _COUNTED, guess=True):
        return dict.fromkeys(suspects, RowMeaning.TOTAL)
    return {}


def _ends(
    movements: Sequence[Movement], values: Sequence[Decimal], opening: Decimal | None
) -> dict[int, RowMeaning]:
    """The first and last rows, if the rest lead from one to the other and they look the part."""
    last, moved = len(values) - 1, sum(values[1:-1], ZERO)
    for old, new in ((0, last), (last, 0)) if moved else ():
        words = [set(vocabulary.key(movements[at].note).split()) for at in (old, new, 1)]
        is_named = any(movements[at].says is RowMeaning.MAYBE_A_BALANCE for at in (old, new))
        is_alike = is_named or abs(values[old]) == opening or (words[0] & words[1]) - words[2]
        if is_alike and values[old] + moved == values[new]:
            return {old: RowMeaning.OPENING, new: RowMeaning.CLOSING}
    return {}


def _is_a_sum(values: Sequence[Decimal], at: int, opening: Decimal | None) -> bool:
    value, above = values[at], values[:at]
    if opening and at and value - sum(above) == opening:
        return True
    alike = [each for each in above if (each < 0) == (value < 0)]
    sums = (sum(each) for each in (above, alike) if len(each) >= _FEWEST_IN_A_TOTAL)
    return bool(value % 10) and value in sums  # Round sums add up to each other by chance.


def confirming_totals(
    passed_over: Sequence[PassedOver], movements: Sequence[Movement], reader: MovementReader
) -> list[Line]:
    """The lines passed over whose figures are the totals of their columns."""
    lines = [each.row.line for each in passed_over if each.row.says not in vocabulary.ENDS]
    columns = [at for _, at in reader.layout.money]
    lines = [line for line in lines[-_MOST_LINES_TRIED:] if any(map(line.cell, columns))]
    if not lines or len(movements) < 2:
        return []
    totals = {}
    for at in columns:
        amounts = [each.amount for each in movements if reader.figures.balance(each.line.cell(at))]
        totals[at] = (abs(sum(amounts, ZERO)), sum(map(abs, amounts), ZERO))
    return [
        line
        for line in lines
        if all(abs(reader.figures.balance(line.cell(at)) or ZERO) in totals[at] for at in columns)
    ]
