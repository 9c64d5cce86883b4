"""A reading's rows as entries, signed by the way that they move the balance."""

from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal

from calculator.reading.printed.directions import Moves, amount_of
from calculator.reading.printed.proof import Reading
from calculator.reading.printed.rows import PrintedRow
from calculator.reading.printed.statement import PrintedEntry
from calculator.reading.printed.summary import Stated
from calculator.reading.printed.words import Label
from calculator.reading.tables import vocabulary
from calculator.reading.tables.headings import PARTS, Role


def entries_of(reading: Reading) -> Iterator[PrintedEntry]:
    for section, moves in zip(reading.sections, reading.moves, strict=True):
        is_titled_interest = vocabulary.says(section.title) in vocabulary.INTEREST_WORDS
        for row, amount, parts in _signed(section.rows, moves) if moves else ():
            balance = reading.view.balance_after(row)
            if amount or any(parts.values()):
                is_interest = is_titled_interest and not parts
                yield PrintedEntry(row.day, row.words, amount, parts, balance, is_interest)


def _signed(
    rows: Sequence[PrintedRow], moves: Moves
) -> Iterator[tuple[PrintedRow, Decimal | None, dict[Role, Decimal]]]:
    """Each row's amount and parts. A loan's keep their signs against each other."""
    if not moves.are_principal:
        yield from ((row, amount, {}) for row, amount in zip(rows, moves.amounts, strict=True))
        return
    written = list(map(_written, rows))
    turns = [
        (1 if move * lead > 0 else -1)
        if move and (lead := parts.get(Role.PRINCIPAL) or amount)
        else 0
        for (amount, parts), move in zip(written, moves.amounts, strict=True)
    ]
    usual = -1 if sum(turns) <= 0 else 1
    for row, (amount, parts), turn in zip(rows, written, turns, strict=True):
        sign = turn or usual
        yield row, amount and sign * amount, {role: sign * part for role, part in parts.items()}


def _written(row: PrintedRow) -> tuple[Decimal | None, dict[Role, Decimal]]:
    role, amount = amount_of(row) or (None, None)
    parts = {each: row.figures[each].value for each in PARTS if each in row.figures}
    return amount and (-amount.value if role is Role.DEBIT else amount.value), parts


def with_interest(
    entries: list[PrintedEntry], reading: Reading, stated: Sequence[Stated], end: date
) -> list[PrintedEntry]:
    """The entries with the summary's interest added, or recognised in a row that lacks its name."""
    if reading.interest:
        return [*entries, PrintedEntry(end, "Interest", reading.interest, {}, is_interest=True)]
    is_named = (vocabulary.says(each.words) in vocabulary.INTEREST_WORDS for each in entries)
    if any(each.parts for each in entries) or any(is_named):
        return entries
    figures = {abs(each.amount.value) for each in stated if each.label is Label.INTEREST}
    alike = [each for each in entries if each.amount in figures]
    return [each._replace(is_interest=True) if [each] == alike else each for each in entries]
