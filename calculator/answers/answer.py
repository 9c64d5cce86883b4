"""An answer, in a shape that the page, the widget and every export can read."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from calculator import limits
from calculator.answers.statement import StatementView
from calculator.answers.tables import Table
from calculator.limits import Refusal
from calculator.links import Link, address_if_it_fits
from calculator.working.expression import Quantity, Step


class Note(NamedTuple):
    text: str
    link: Link | None = None
    is_warning: bool = False


class Handover(NamedTuple):
    """Fields for another calculator, which are posted to it if a link cannot hold them."""

    text: str
    path: str
    fields: Mapping[str, str]

    @property
    def link(self) -> str:
        return address_if_it_fits(self.path, self.fields)


class Figure(NamedTuple):
    label: str
    text: str


Exhibit = object


@dataclass(frozen=True)
class Answer:
    """`results` and `rows` are the data; `headline`, `sentence` and the exhibits are for readers.

    Exhibits are made on demand, because the exports need none. `lead` ones precede the working.
    """

    headline: list[Figure]
    sentence: str
    results: dict[str, Quantity | date]
    steps: list[Step]
    finding: str = ""
    notes: list[Note] = field(default_factory=list)
    rows: Table | None = None
    statement: StatementView | None = None
    lead: Callable[[], Sequence[Exhibit]] = tuple
    exhibits: Callable[[], Sequence[Exhibit]] = tuple
    links: Callable[[], Sequence[Link]] = tuple
    handover: Callable[[], Handover] | None = None
    carried: Mapping[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for result in self.results.values():
            if isinstance(result, Quantity) and abs(int(result.value)) >= limits.MAX_RESULT:
                raise Refusal(limits.RESULT_LIMIT)
