"""Finding which column of a table holds what."""

import re
from collections.abc import Mapping

from calculator.reading.dates import find_date, is_whole_date
from calculator.reading.tables import vocabulary
from calculator.reading.tables.grid import Line
from calculator.reading.tables.vocabulary import Role

Columns = dict[Role, int]

MONEY_ROLES = (Role.AMOUNT, Role.DEBIT, Role.CREDIT)
_MAX_LINES_ABOVE = 100
HAS_DIGIT = re.compile(r"\d")
_HAS_MINUS = re.compile(r"[-−(]")


def find_columns(
    lines: list[Line], chosen: Mapping[Role, int | None], locale: str
) -> tuple[Line | None, Columns]:
    """The line of headings, if any, and the columns. In `chosen`, None rules a column out."""
    header, columns = _find_header(lines)
    body = lines[lines.index(header) + 1 :] if header else lines
    if header is None:
        columns = _by_position(body, locale)
    elif Role.TYPE in columns and Role.AMOUNT not in columns:
        # Beside debit and credit columns, a bank's own types (POS, DD) add nothing.
        types = (line.cell(columns[Role.TYPE]) for line in body)
        if not any(vocabulary.entry_type(text) in ("fee", "rate") for text in types):
            del columns[Role.TYPE]
    columns = _overridden(columns, chosen)
    if Role.AMOUNT in columns and Role.TYPE not in columns | dict(chosen):
        columns = _overridden(columns, _type_by_content(body, columns, locale))
    return header, columns


def _type_by_content(lines: list[Line], columns: Columns, locale: str) -> Columns:
    """A column of nothing but types is the type column, whatever its heading."""
    date_column = columns.get(Role.DATE)
    sample = [
        line for line in lines[:_MAX_LINES_ABOVE] if find_date(line.cell(date_column), locale)
    ]
    signs = {bool(_HAS_MINUS.search(line.cell(columns[Role.AMOUNT]))) for line in sample}
    for column in range(max((len(line.cells) for line in sample), default=0)):
        words = {line.cell(column) for line in sample}
        if all(len(word) > 1 and vocabulary.entry_type(word) for word in words):
            # Where the signs differ they already tell the direction, and the words may be notes.
            is_told_by_signs = len(signs) > 1 and not all(map(vocabulary.is_direction, words))
            if not is_told_by_signs:
                return {Role.TYPE: column}
    return {}


def _find_header(lines: list[Line]) -> tuple[Line | None, Columns]:
    for line in lines[:_MAX_LINES_ABOVE]:
        found = sorted(
            (match[1], column, match[0])
            for column, cell in enumerate(line.cells)
            if cell and (match := vocabulary.heading_role(cell))
        )
        columns = {role: column for _, column, role in reversed(found)}
        has_roles = Role.DATE in columns and any(role in columns for role in MONEY_ROLES)
        if has_roles and not any(map(is_whole_date, line.cells)):
            if Role.DEBIT in columns and Role.CREDIT in columns and Role.TYPE not in columns:
                columns.pop(Role.AMOUNT, None)
            elif Role.AMOUNT in columns:
                columns.pop(Role.DEBIT, None)
                columns.pop(Role.CREDIT, None)
            return line, columns
    return None, {}


def _by_position(lines: list[Line], locale: str) -> Columns:
    order = [Role.DATE, Role.TYPE, Role.AMOUNT, Role.NOTE]
    for line in lines[:_MAX_LINES_ABOVE]:
        # Cells copied from the middle of a sheet can begin with empty ones.
        first = next(column for column, cell in enumerate(line.cells) if cell)
        if find_date(line.cells[first], locale):
            if HAS_DIGIT.search(line.cell(first + 1)):
                order.remove(Role.TYPE)
            return {role: first + offset for offset, role in enumerate(order)}
    return {role: offset for offset, role in enumerate(order)}


def _overridden(found: Columns, chosen: Mapping[Role, int | None]) -> Columns:
    taken = set(chosen.values())
    columns = {role: at for role, at in found.items() if role not in chosen and at not in taken}
    if chosen.get(Role.AMOUNT) is not None:
        columns.pop(Role.DEBIT, None)
        columns.pop(Role.CREDIT, None)
    elif chosen.get(Role.DEBIT) is not None or chosen.get(Role.CREDIT) is not None:
        columns.pop(Role.AMOUNT, None)
    return columns | {role: at for role, at in chosen.items() if at is not None}
