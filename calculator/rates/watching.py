"""Keeping a running site's tables in step with an operator's folder."""

import logging
import threading
import time
from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from pathlib import Path

from calculator.interest.series import Series
from calculator.rates import catalogue

SECONDS_BETWEEN_LOOKS = 2

_logger = logging.getLogger(__name__)


@dataclass(frozen=True, eq=False)
class Edition:
    """The tables as they stood for a while. It hashes by identity, so that it can key a cache."""

    tables: Mapping[str, Series]


class Watcher:
    """Looks at the folder when asked for the tables, so an idle site does nothing."""

    def __init__(self, folder: Path | None) -> None:
        self._folder, self._looking = folder, threading.Lock()
        self._edition = Edition(catalogue.shipped())
        self._stamps: list[Hashable] = []
        self._faults: list[str] = []
        self._look()

    def edition(self) -> Edition:
        with self._looking:
            if time.monotonic() - self._looked_at >= SECONDS_BETWEEN_LOOKS:
                self._look()
            return self._edition

    def _look(self) -> None:
        self._looked_at = time.monotonic()
        if self._folder is None:
            return
        try:
            stamps = _stamps(self._folder)
        except OSError as fault:
            self._note([f"{self._folder} cannot be read. {fault.strerror}."])
            return
        if stamps != self._stamps or self._faults:  # A fault in reading may pass by itself.
            tables, faults = catalogue.survey(self._folder, self._edition.tables)
            if tables != self._edition.tables:
                self._edition = Edition(tables)
            self._stamps = stamps
            self._note(list(faults.values()))

    def _note(self, faults: list[str]) -> None:
        for fault in faults:
            if fault not in self._faults:
                _logger.error("The rates in use are kept. %s", fault)
        self._faults = faults


def _stamps(folder: Path) -> list[Hashable]:
    """What changes whenever a table's file does."""
    stats = {path.name: path.stat() for path in sorted(folder.iterdir()) if _is_table(path)}
    return [(name, each.st_ino, each.st_size, each.st_mtime_ns) for name, each in stats.items()]


def _is_table(path: Path) -> bool:
    return path.suffix == ".csv" and path.exists()
