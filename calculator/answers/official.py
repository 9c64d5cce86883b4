"""What is said about a rate that comes from a table, in a claim or a ledger."""

from collections.abc import Iterable, Iterator
from datetime import date

from calculator.answers.answer import Note, Offer
from calculator.cases.official import NEWER_RATE
from calculator.interest.linked_rate import AppliedRate, LinkedRate
from calculator.interest.series import Change, Series
from calculator.links import Link, rate_path
from calculator.reading.characters import first_few
from calculator.writing import Writer

UNCHANGED = "unchanged"  # The name of the button that confirms the last known rate.


def formula(linked: LinkedRate, writer: Writer) -> str:
    name, margin = linked.series.short_name, linked.margin
    if not margin:
        return name
    return f"{name} {'less' if margin < 0 else 'plus'} {writer.percent(abs(margin))}"


def row_of(applied: AppliedRate, linked: LinkedRate) -> str:
    """The URL of the table row that a rate comes from, or empty if there is no such row."""
    if applied.official is None or applied.official.day > linked.series.known_through:
        return ""
    return rate_path(linked.series, applied.official.day)


def look_up(series: Series) -> Link:
    return Link(f"Look it up with {series.publisher}", series.url)


def source(series: Series, writer: Writer) -> str:
    published = (
        f"The figures for {series.short_name} are from a table of those published by "
        f"{series.publisher}, known through {writer.date(series.known_through)}."
    )
    if since := series.derived_since:
        return f"{published} Those from {writer.date(since)} are worked out by the law’s formula."
    return published


def estimate(linked: LinkedRate, since: date, writer: Writer) -> str:
    last = writer.percent(linked.extended.on(since).rate)
    return (
        f"From {writer.date(since)} the interest is an estimate: {linked.series.short_name} is "
        f"not known for that time, and is taken to stay at {last}."
    )


def dated_rates(rates: Iterable[Change], writer: Writer) -> str:
    return first_few([f"{writer.percent(rate)} on {writer.date(day)}" for day, rate in rates], "; ")


def supplied(linked: LinkedRate, writer: Writer) -> list[str]:
    if not linked.newer:
        return []
    name, listed = linked.series.short_name, dated_rates(linked.newer, writer)
    return [f"Recent figures for {name} were entered by hand: {listed}."]


def reservations(linked: LinkedRate, estimated_from: date | None, writer: Writer) -> list[str]:
    estimated = [estimate(linked, estimated_from, writer)] if estimated_from else []
    return [*supplied(linked, writer), *estimated]


def notes(linked: LinkedRate, estimated_from: date | None, writer: Writer) -> Iterator[Note]:
    if estimated_from:
        last = writer.percent(linked.extended.on(estimated_from).rate)
        confirm = Offer(f"I have checked: it is still {last}", UNCHANGED, "1", redraws=True)
        yield Note(
            f"{estimate(linked, estimated_from, writer)} "
            f"If it has changed, add a row of type “{NEWER_RATE}”.",
            look_up(linked.series),
            is_warning=True,
            offers=[confirm] if estimated_from <= date.today() else [],
        )
    yield from map(Note, supplied(linked, writer))
    for day, rate in linked.overruled()[:1]:
        yield Note(
            f"The {writer.percent(rate)} entered for {writer.date(day)} was not used. A row can "
            f"give {linked.series.short_name} only after {writer.date(linked.series.known_through)}"
            ", when the table ends.",
            is_warning=True,
        )
