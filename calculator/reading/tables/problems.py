"""The lines of a table that could not be read."""

from dataclasses import dataclass, field

from calculator.problems import Place, Problem, Refusal
from calculator.reading.tables.grid import Line
from calculator.reading.tables.headings import Role

_MOST_REPORTED = 5


class EnoughProblems(Exception):
    pass


@dataclass
class LineProblems:
    noun: str = "Line"
    found: list[Problem] = field(default_factory=list)

    def place(self, line: Line) -> Place:
        return Place(self.noun, line.number)

    def report(self, line: Line, refusal: Refusal) -> None:
        """Record a line's fault. The refusal's `field` names a column here, not a form's field."""
        if len(self.found) == _MOST_REPORTED:
            self.found.append(Problem("Later lines may have problems too.", "entries"))
            raise EnoughProblems
        column = refusal.field or Role.AMOUNT
        self.found.append(Problem(refusal.message, "entries", self.place(line), column))
