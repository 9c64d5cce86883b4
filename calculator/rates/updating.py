"""Fetching and deriving newer rows for some tables. One table's failure stops no other."""

from collections.abc import Iterator, Sequence
from datetime import date
from pathlib import Path
from typing import NamedTuple

from calculator.interest.series import Series
from calculator.problems import Refusal
from calculator.rates import catalogue, fetching, storing
from calculator.rates.derivations import root_of
from calculator.rates.feeds import FEEDS
from calculator.rates.upkeep import by_hand


class TableUpdate(NamedTuple):
    """A table before and after an update. With a `fault`, the update of that table failed."""

    before: Series
    after: Series
    fault: str
    remarks: Sequence[str]


def update(
    keys: Sequence[str], folder: Path, mirror: str | None, today: date
) -> Iterator[TableUpdate]:
    """A derived table is updated by fetching the table that it is derived from."""
    before = catalogue.survey(folder).tables
    urls = {key: FEEDS[key].url(before[key]) for key in map(root_of, keys) if key in FEEDS}
    if mirror:
        urls = {key: fetching.through_mirror(url, mirror) for key, url in urls.items()}
    replies = fetching.fetch_all(urls.values())
    failures, remarks = {}, {}
    for key, url in urls.items():
        feed = FEEDS[key]
        try:
            if isinstance(reply := replies[url], Refusal):
                raise reply
            name = f"a mirror of {feed.name}" if mirror else feed.name
            download = feed.read(reply, before[key])
            remarks[key] = storing.add(folder, key, download, name, today).remarks
        except Refusal as refusal:
            failures[key] = f"{refusal} The address was {url}"
        except Exception as error:  # Not even a fault of ours may stop the other tables.
            failures[key] = f"{type(error).__name__}: {error}"
    after, damage = catalogue.survey(folder)
    for key in sorted({*keys, *urls}, key=lambda key: (root_of(key), key not in urls, key)):
        fault = damage.get(key) or failures.get(key) or _hindrance(after[key], failures)
        yield TableUpdate(before[key], after[key], fault, remarks.get(key, ()))


def _hindrance(series: Series, failures: dict[str, str]) -> str:
    """Why a table that was not itself fetched could not be updated, if it could not."""
    root = root_of(series.key)
    if root in failures:
        return f"It is worked out from {root}."
    return by_hand(series)
