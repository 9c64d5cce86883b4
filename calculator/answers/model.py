"""An answer, in a shape that the page, the widget and every export can read."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING, ClassVar, NamedTuple, Protocol
from urllib.parse import quote_plus

from calculator import limits
from calculator.limits import Refusal
from calculator.reading.saved import LINE_END_IN_LINKS
from calculator.working.expression import Quantity, Step

if TYPE_CHECKING:
    from calculator.answers.statement import StatementView

_LINE_END = re.compile(r"\r\n?|\n")
_IS_SAFE = re.compile(r"[A-Za-z0-9.,-]*").fullmatch


class Link(NamedTuple):
    text: str
    url: str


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


class Rate(Decimal):
    """A rate in a column that otherwise holds money."""


Cell = str | Decimal | date | Link | None


class Column(NamedTuple):
    key: str
    heading: str
    is_money: bool = False
    is_figure: bool = False


def money_column(key: str, heading: str) -> Column:
    return Column(key, heading, is_money=True, is_figure=True)


def number_column(key: str, heading: str) -> Column:
    return Column(key, heading, is_figure=True)


class Exhibit(Protocol):
    template_name: ClassVar[str]


@dataclass(frozen=True)
class Table:
    template_name: ClassVar[str] = "answers/table.html"

    caption: str
    columns: Sequence[Column]
    rows: Iterable[Sequence[Cell]]
    remark: str = ""
    current_row: int | None = None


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


def query(fields: Mapping[str, str]) -> str:
    return "&".join(
        f"{name}={text if _IS_SAFE(text) else _encoded(name, text)}"
        for name, text in fields.items()
        if text
    )


def _encoded(name: str, text: str) -> str:
    return quote_plus(_LINE_END.sub(LINE_END_IN_LINKS, text) if name == "entries" else text, ",")


def address(path: str, fields: Mapping[str, str]) -> str:
    return f"{path}?{text}" if (text := query(fields)) else path


def address_if_it_fits(path: str, fields: Mapping[str, str]) -> str:
    """The address, or nothing if it is longer than servers can be relied on to take."""
    # Checked before encoding too, which would be slow for a long ledger.
    if sum(map(len, fields.values())) > limits.MAX_ADDRESS_LENGTH:
        return ""
    url = address(path, fields)
    return url if len(url) <= limits.MAX_ADDRESS_LENGTH else ""
