"""Writing printed statements as the table that the page keeps, and the table's reader proves."""

from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal

from calculator import limits
from calculator.problems import Refusal
from calculator.reading.formats.statements import INTEREST, short_note, tab_separated
from calculator.reading.printed.statement import PrintedStatement
from calculator.reading.tables.headings import ACCOUNT_NAME, KIND_OF_ACCOUNT, PARTS
from calculator.reading.tables.terms import CAUTION_COLUMN, INTEREST_RUNS_FROM, RATE_COLUMN

_HEADINGS = (
    *(ACCOUNT_NAME, "Date", "Description", "Amount"),
    *(part.capitalize() for part in PARTS),
    *("Balance", "Remark", KIND_OF_ACCOUNT, RATE_COLUMN, CAUTION_COLUMN),
)
_ALWAYS_KEPT = ("Date", "Description", "Amount", KIND_OF_ACCOUNT, RATE_COLUMN)
_Row = dict[str, str]


def as_text(statements: Sequence[PrintedStatement]) -> str:
    if sum(len(each.entries) for each in statements) > limits.MAX_ENTRIES:
        raise Refusal(limits.ENTRIES_LIMIT)
    rows = [
        row
        | {ACCOUNT_NAME: _name(each, number) if statements[1:] else "", KIND_OF_ACCOUNT: each.kind}
        for number, each in enumerate(statements, 1)
        for row in _rows(each)
    ]
    kept = [
        each for each in _HEADINGS if each in _ALWAYS_KEPT or any(row.get(each) for row in rows)
    ]
    return tab_separated([kept, *([row.get(each, "") for each in kept] for row in rows)])


def _name(statement: PrintedStatement, number: int) -> str:
    """Balances tell accounts apart where their names are alike."""
    closing = _money(statement, statement.closing) or statement.number
    return f"{number}: {', '.join(filter(None, (statement.name, closing))) or 'Unnamed'}"


def _money(statement: PrintedStatement, amount: Decimal | None) -> str:
    if amount is None:
        return ""
    symbol = statement.symbol + " " * statement.symbol.isalpha()
    return f"{'-' * (amount < 0)}{symbol}{abs(amount):,.2f}"


def _rows(statement: PrintedStatement) -> Iterator[_Row]:
    def row(day: date | None, words: str, **figures: Decimal | None) -> _Row:
        when = statement.unsure_dates.get(day, day.isoformat()) if day else ""
        amounts = {name.capitalize(): _money(statement, each) for name, each in figures.items()}
        return {"Date": when, "Description": words, **amounts}

    if statement.opening is not None:
        words = INTEREST_RUNS_FROM if statement.is_interest_from_start else "Opening balance"
        yield row(statement.start, words, balance=statement.opening)
    for day, words, amount, parts, balance, is_interest in statement.entries:
        figures = {str(role): part for role, part in parts.items()}
        entry = row(day, short_note(words), amount=amount, balance=balance, **figures)
        yield entry | {"Remark": INTEREST if is_interest else ""}
    if statement.closing is not None:
        yield row(statement.end, "Closing balance", balance=statement.closing)
    if statement.rates.opening:
        yield row(None, "Rate at the start") | {RATE_COLUMN: statement.rates.opening}
    for day, rate in sorted(statement.rates.changes.items()):
        yield row(day, "New rate") | {RATE_COLUMN: rate}
    yield from ({CAUTION_COLUMN: text} for text in dict.fromkeys(statement.cautions))
