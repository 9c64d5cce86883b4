"""Turning the API's arguments into a case, or into the options for reading a statement."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from functools import cached_property
from pathlib import Path
from types import MappingProxyType
from typing import Annotated, Any, TypeVar, cast

from calculator import locales
from calculator.api.arguments import EntryTuples, Exact, Folder, TierPairs
from calculator.api.results import ApiResult, DatedEntry, result_of
from calculator.cases.base import Case, Given
from calculator.cases.daily_interest import DailyInterestCase
from calculator.cases.ledger import LEDGER_TYPES, LedgerCase
from calculator.cases.validators import (
    YES_OR_NO,
    Entries,
    Money,
    OneOf,
    Rate,
    exact,
    plain_date,
    plain_text,
)
from calculator.interest.entries import Entry, Repeat
from calculator.interest.period import Dates, Period
from calculator.interest.posting import Event
from calculator.interest.series import Series
from calculator.presenters import answer_to
from calculator.problems import Place, Refusal
from calculator.rates import catalogue
from calculator.reading.dates import Order
from calculator.reading.options import KINDS_BY_SITUATION, AccountKind, Options
from calculator.reading.statement import DECIMAL_MARKS
from calculator.reading.tables.grid import MAX_COLUMNS
from calculator.reading.tables.headings import Role
from calculator.working.rounding import precisely
from calculator.writing import Writer, writer_for

AnyCase = TypeVar("AnyCase", bound=Case)

_TYPES = {str(each): each for each in Event} | {"purchase": Event.ADVANCE}
_ENTRY_SHAPE = f"({', '.join(DatedEntry._fields)})"
_COLUMN_ROLES = {f"{role}_column": role for role in Role}
_SITUATIONS = {
    "loan": AccountKind.LOAN,
    **KINDS_BY_SITUATION,
    "card": AccountKind.CARD,
    "invoice": AccountKind.CLAIM,
}


# `simple_interest` and `payoff` were released taking a little more than the site does.


@dataclass(frozen=True, kw_only=True)
class SimpleInterestCase(DailyInterestCase):
    """Daily interest that also takes a principal or a rate of zero, and equal dates."""

    principal: Annotated[Fraction | None, Money(zero=True, any_decimals=True)] = None
    rate: Annotated[Fraction | None, Rate(zero=True)] = None

    @cached_property
    def time(self) -> Period | None:
        return Dates(self.basis, self.start, self.end) if self.start and self.end else super().time


class _AnyEntries(Entries):
    def check_limits(self, entry: Entry, writer: Writer) -> None:
        """An amount may have any decimals, and `until` may be `date.max`."""


@dataclass(frozen=True, kw_only=True)
class AnyDecimalsLedgerCase(LedgerCase):
    """A ledger that also takes amounts in parts of a cent."""

    principal: Annotated[Fraction | None, Money(zero=True, any_decimals=True)] = None
    entries: Annotated[tuple[Entry, ...], _AnyEntries(LEDGER_TYPES)] = ()


def case_of(kind: type[AnyCase], own: Given, keywords: Given = MappingProxyType({})) -> AnyCase:
    """`own` are a function's named arguments. One of None is left out, and may be asked for."""
    known = kind.declared().keys() - own.keys()
    if unknown := keywords.keys() - known:
        choices = f"Its other keywords are {', '.join(sorted(known))}."
        advice = "Use annual_rate." if "rate" in unknown else choices
        raise TypeError(f"{min(unknown)!r} is not an argument of this calculator. {advice}")
    given = {name: each for name, each in {**own, **keywords}.items() if each is not None}
    needed = {name: None for name, each in kind.declared().items() if each.required}
    return kind.of(**needed | given)


@precisely
def answered(result: type[ApiResult], kind: type[Case], own: Given, keywords: Given) -> ApiResult:
    return result_of(answer_to(case_of(kind, own, keywords)), result)


def as_entries(entries: EntryTuples) -> Iterator[Entry]:
    for number, parts in enumerate(entries, 1):
        place = Place("Entry", number)
        try:
            yield _entry(parts, place)
        except Refusal as refusal:
            raise Refusal(refusal.message, "entries", place) from None
        except TypeError as error:
            raise TypeError(f"{place} is read as {_ENTRY_SHAPE}. {error}") from None


def _entry(parts: object, place: Place) -> Entry:
    """An unknown type is left for the case to refuse, since it knows which it takes."""
    if not isinstance(parts, tuple | list) or not 3 <= len(parts) <= len(DatedEntry._fields):
        raise TypeError("Use a tuple of at least the first three.")
    day, kind, amount, repeat, until, note, interest = DatedEntry(*parts)
    if repeat and repeat not in tuple(Repeat):
        ways = ", ".join(Repeat)
        raise Refusal(f"{repeat!r} is not one of {ways}. A name goes in a DatedEntry’s note.")
    return Entry(
        plain_date(day),
        _TYPES.get(kind, cast(Event, kind)),
        exact(amount),
        plain_text(note or ""),
        place,
        None if interest is None else exact(interest),
        Repeat(repeat) if repeat else None,
        None if until is None else plain_date(until),
    )


def as_tiers(lowest: Exact | None, higher: TierPairs) -> Iterable[tuple[Exact, Exact]]:
    """The case's tiers, which begin with the rate below all the others."""
    pairs = list(higher)
    if not all(isinstance(each, tuple | list) and len(each) == 2 for each in pairs):
        raise TypeError("tiers: Use pairs of a balance and the rate above it.")
    if pairs and lowest is None:
        raise Refusal("Give the rate below the lowest tier.", "rate")
    return [(0, lowest or 0), *pairs] if pairs else []


def tables_in(folder: Folder | None) -> Mapping[str, Series]:
    if folder is None:
        return catalogue.shipped()
    if not Path(folder).is_dir():
        raise Refusal(f"{folder} is not a folder.", "rates_dir")
    return catalogue.load(Path(folder))


def statement_options(
    columns: Mapping[str, int | str],
    flip: bool | None,
    account: str,
    start: date | None,
    **choices: str,
) -> Options:
    def chosen(name: str, options: Iterable[str]) -> Any:
        try:
            return OneOf(options).clean(choices[name], writer_for())
        except Refusal as refusal:
            raise Refusal(refusal.message, name) from None

    kind = chosen("situation", _SITUATIONS)
    cycle_start = None if start is None else plain_date(start)
    return Options(
        kind=kind,
        locale=chosen("locale", ("", *locales.LOCALES)),
        currency=chosen("currency", ("", *locales.currencies())),
        order=chosen("date_order", ("", *Order)) or None,
        mark=chosen("decimal_mark", DECIMAL_MARKS),
        flip=None if flip is None else YES_OR_NO.clean(flip, writer_for()),
        account=account,
        lacks_terms=True,
        cycle_start=cycle_start if kind is AccountKind.CARD else None,
        columns=dict(_column(name, number) for name, number in columns.items()),
    )


def _column(name: str, number: int | str) -> tuple[Role, int | None]:
    if name not in _COLUMN_ROLES:
        raise TypeError(f"{name!r} is not an argument of read_statement.")
    if number != "no" and number not in range(1, MAX_COLUMNS + 1):
        raise Refusal(f"Give a column’s number, from 1 to {MAX_COLUMNS}, or “no”.", name)
    return _COLUMN_ROLES[name], None if number == "no" else int(number) - 1
