"""The lines of a table that could not be read."""

from dataclasses import dataclass, field

from calculator.limits import Refusal
from calculator.reading.tables.grid import Line
from calculator.reading.tables.headings import Role

_MOST_REPORTED = 5


class EnoughProblems(Exception):
    pass


@dataclass
class LineProblems:
    noun: str = "Line"
    messages: list[str] = field(default_factory=list)
    faulty_cells: dict[int, str] = field(default_factory=dict)  # By the line's number.

    def place(self, line: Line) -> str:
        return f"{self.noun} {line.number}"

    def report(self, line: Line, refusal: Refusal) -> None:
        if len(self.messages) == _MOST_REPORTED:
            self.messages.append("Later lines may have problems too.")
            raise EnoughProblems
        self.messages.append(f"{self.place(line)}: {refusal.message}")
        self.faulty_cells[line.number] = refusal.field or Role.AMOUNT
