"""What is learnt of a workbook before the library loads it: its size, and its special cells."""

import re
from collections.abc import Callable, Collection, Iterator
from pyexpat import ParserCreate

MAX_CELLS = 400_000
ERROR = re.compile(r"#N/A|#[A-Z/0]+[!?]")
_MAX_AREA = 1_500_000
_CHUNK = 65_536

# By row and column: the power of ten that makes a percentage a decimal rate, or None for no value.
Marks = dict[tuple[int, int], int | None]
Tag = tuple[str, dict[str, str], dict[str, list[str]]]  # Name, attributes, and inner tags' text.


class Survey:
    """Raises MemoryError once the sheets' rectangles, each from A1, are too large together."""

    def __init__(self) -> None:
        self.marks: dict[int, Marks] = {}
        self.sheet = self._height = self._width = self._area = self._marked = 0

    def begin(self, sheet: int) -> None:
        self._area += self._height * self._width
        self.sheet, self._height, self._width = sheet, 0, 0

    def fill(self, row: int, column: int) -> None:
        width = column + 3  # A row itself costs as much as two cells.
        if row >= self._height or width > self._width:
            self._height, self._width = max(self._height, row + 1), max(self._width, width)
            if self._area + self._height * self._width > _MAX_AREA:
                raise MemoryError

    def mark(self, row: int, column: int, power: int | None = None) -> None:
        self.marks.setdefault(self.sheet, {})[row, column] = power
        self._marked += 1
        if self._marked > MAX_CELLS:
            raise MemoryError


def walk(xml: bytes, cells: Collection[str], rename: Callable[[str], str]) -> Iterator[Tag]:
    """Each tag in order, an end as “/name”. One of `cells` comes whole, with the tags inside it."""
    found: list[Tag] = []
    cell: Tag | None = None

    def start(name: str, attributes: dict[str, str]) -> None:
        nonlocal cell
        if (name := rename(name)) in cells:
            if cell:
                _refuse()
            cell = (name, attributes, {})
        elif cell:
            parser.CharacterDataHandler = cell[2].setdefault(name, []).append
        else:
            found.append((name, attributes, {}))

    def end(name: str) -> None:
        nonlocal cell
        if not cell:
            found.append((f"/{rename(name)}", {}, {}))
        elif rename(name) in cells:
            found.append(cell)
            cell = parser.CharacterDataHandler = None

    parser = ParserCreate()
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.StartDoctypeDeclHandler = _refuse
    for at in range(0, len(xml), _CHUNK):
        parser.Parse(xml[at : at + _CHUNK], at + _CHUNK >= len(xml))
        yield from found
        found.clear()


def _refuse(*_: object) -> None:
    raise ValueError("A DOCTYPE, or a cell within a cell, could hide cells from the survey.")
