"""Where each part of a table of official rates came from, in sentences."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from calculator.interest.series import Series
from calculator.rates import catalogue
from calculator.rates.derivations import DERIVATIONS, root_of
from calculator.writing import Writer


class Origin(NamedTuple):
    """Some of a table's rows, and their source. `base` is any table that they are derived from."""

    rows: str
    words: str
    base: Series | None = None


def origins(series: Series, tables: Mapping[str, Series], writer: Writer) -> Iterator[Origin]:
    """The sources of a table's rows, the latest first."""
    shipped = catalogue.declared()[series.key]
    if since := series.derived_since:
        derivation, root = DERIVATIONS[series.key], tables[root_of(series.key)]
        yield Origin(
            f"From {writer.date(since)}",
            f"Worked out here as {derivation.words}. "
            f"The latest figures for {root.short_name} {_arrival(root, writer)}.",
            tables[derivation.base],
        )
    if series.provenance:
        rows = "Before that" if since else f"After {writer.date(shipped.known_through)}"
        yield Origin(rows, f"The latest figures {_arrival(series, writer)}.")
    if shipped.changes:
        yield Origin(f"Up to {writer.date(shipped.known_through)}", series.compiled)


def _arrival(series: Series, writer: Writer) -> str:
    if series.provenance is None:
        return f"were installed with the site, and end on {writer.date(series.known_through)}"
    source, received = series.provenance
    return f"came from {source} on {writer.date(received)}" if received else f"came from {source}"
