"""Why input gets no answer, as data: a message, with the field and the row at fault."""

from typing import NamedTuple


class Place(NamedTuple):
    """Where an entry was given: a row of the editor, a line of text or an item of a list."""

    noun: str
    number: int

    def __str__(self) -> str:
        return f"{self.noun} {self.number}"


class Problem(NamedTuple):
    """One fault in the input. `column` names the faulty cell of the row at `place`."""

    message: str
    field: str | None = None
    place: Place | None = None
    column: str = ""
    is_missing: bool = False  # The input is unfinished rather than wrong, so a draft can wait.

    def __str__(self) -> str:
        return f"{self.place}: {self.message}" if self.place else self.message


def missing(field: str, message: str) -> Problem:
    return Problem(message, field, is_missing=True)


class Refusal(ValueError):
    """Input that gets no answer. `field` is the one at fault, and `row` the entry's number."""

    def __init__(self, message: str, field: str | None = None, place: Place | None = None) -> None:
        self.problem = Problem(message, field, place)
        self.message, self.field = str(self.problem), field
        self.row = place.number if place else None
        super().__init__(self.message)
