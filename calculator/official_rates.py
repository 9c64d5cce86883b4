"""The tables that this site runs with: those shipped, and what its operator has added since."""

from collections.abc import Mapping
from functools import cache

from django.conf import settings

from calculator.interest.series import Series
from calculator.rates.watching import Edition, Watcher

_watcher_of = cache(Watcher)


def edition() -> Edition:
    return _watcher_of(settings.RATES_DIR).edition()


def tables() -> Mapping[str, Series]:
    return edition().tables
