"""“How it was read”: what was made of pasted or uploaded text, and the choices that correct it."""

from dataclasses import dataclass

from calculator.reading.characters import quoted
from calculator.reading.dates import Order
from calculator.reading.tables.entries import Reading
from calculator.reading.tables.grid import Grid
from calculator.reading.tables.table import Table
from calculator.reading.tables.vocabulary import Role

_COLUMNS_OFFERED = 40
_LINES_MEASURED = 200


@dataclass(frozen=True)
class ImportSummary:
    table: Table
    reading: Reading
    order: Order | None
    is_flipped: bool
    fits_editor: bool

    @property
    def order_that_mattered(self) -> Order | None:
        is_in_doubt = any(typed.is_open or typed.is_dotted for typed in self.table.dates)
        return self.order if is_in_doubt else None

    @property
    def has_types(self) -> bool:
        return Role.TYPE in self.table.columns

    @property
    def has_signed_amounts(self) -> bool:
        return Role.AMOUNT in self.table.columns


def column_choices(grid: Grid, table: Table, role: Role, *, is_chosen: bool) -> dict[str, str]:
    sample = table.header or (table.rows[0][0] if table.rows else grid.lines[0])
    width = min(max(len(line.cells) for line in grid.lines[:_LINES_MEASURED]), _COLUMNS_OFFERED)
    names = [f"{at + 1}: {quoted(sample.cell(at), 18)}" for at in range(width)]
    at = table.columns.get(role)
    found = "None found" if at is None or at >= width else f"{names[at]} (found)"
    numbered = {str(number): name for number, name in enumerate(names, 1)}
    return {"": "Work it out" if is_chosen else found, "no": "None", **numbered}
