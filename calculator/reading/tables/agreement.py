"""Saying how a table's rows compare with its own balances, and doubting them where they differ."""

from calculator.reading.doubts import Doubts, Topic
from calculator.reading.options import DEBTS, Options
from calculator.reading.tables.direction import Direction

_FITTED = "The amounts have no signs, so each goes the way that the file’s own balance moves."
_CREDIT = (
    "The file’s balance falls as the debt rises, so it was taken for the credit still available, "
    "and gives no opening balance."
)
_MENDED = "The file’s rows lack {}, and the rows that you typed make that up."
_AGAINST = "The amounts do not agree with the file’s own balance, which moves the other way."


def agreement(direction: Direction, options: Options, doubts: Doubts, is_proof: bool) -> str:
    check, movements = direction.check, direction.movements
    assert check is not None
    count, cash = check.rows, options.writer.cash
    if check.breaks:
        start, stop, moved, amounts = check.breaks[0]
        if len(check.breaks) == 1 and moved - amounts == options.added:
            return _MENDED.format(cash(abs(options.added)))
        rows = movements[max(start - 1, 0) : stop] or movements[-1:]
        agreeing = count - sum(each.stop - each.start for each in check.breaks)
        is_mostly = check.is_telling and agreeing < count and not direction.runs_against
        some = f"{agreeing:,} of {count:,} rows agree" if is_mostly else "The amounts do not agree"
        first, last = (options.writer.date(each.day) for each in (rows[0], rows[-1]))
        said = (
            f"{some} with the file’s own balance. From {first} to {last} (line "
            f"{rows[-1].line.number}) the balance moves by {cash(moved)} and the rows by "
            f"{cash(amounts)}, so {cash(abs(moved - amounts))} is not accounted for. "
            "A row may be missing, or a column misread."
        )
        doubts.ask(Topic.MISMATCH, [each.line for each in rows], said)
        return said
    if direction.runs_against:
        is_told = options.flip is not None or any(
            each.topic is Topic.RAISES for each in doubts.raised
        )
        if options.kind in DEBTS and not is_told:
            return _CREDIT
        if not is_told:
            doubts.ask(Topic.MISMATCH, [each.line for each in movements], _AGAINST)
        return _AGAINST
    if direction.choices >= len(movements) > 1:
        return _FITTED
    if count < len(movements):
        return f"{count:,} of {len(movements):,} rows agree with the file’s own balance."
    rows_agree = {1: "The row agrees", 2: "Both rows agree"}.get(count, f"All {count:,} rows agree")
    too_few = "" if is_proof else " That is too few to confirm the reading."
    return f"{rows_agree} with the file’s own balance.{too_few}"


def as_printed(direction: Direction, options: Options, *, has_both_ends: bool) -> str:
    """What was read from a printed statement whose rows agree. It must not sound like a verdict."""
    days = [each.day for each in direction.movements]
    first, last = map(options.writer.date, (min(days), max(days)))
    rows = (
        f"{len(days):,} rows were read, from {first} to {last}."
        if days[1:]
        else f"One row was read, of {first}."
    )
    return f"{rows} The statement’s balances show that none is missing." if has_both_ends else rows
