"""What keeps each table current, and when one that is behind needs a person."""

from datetime import date, timedelta

from calculator.interest.period import ONE_DAY
from calculator.interest.series import Series, SetEach
from calculator.rates.derivations import root_of
from calculator.rates.feeds import FEEDS


def can_update(key: str) -> bool:
    """Whether `rates update` can extend this table, by fetching or by deriving."""
    return root_of(key) in FEEDS


def by_hand(series: Series) -> str:
    """What a person must do for the table's next row, or nothing if an update can find it."""
    if can_update(series.key) and not series.obstacle:
        return ""
    task = f"Import the rate due on {series.known_through + ONE_DAY} from {series.url}"
    return f"{series.obstacle} {task}".lstrip()


def is_overdue(series: Series, today: date) -> bool:
    """Whether the table is further behind than its publisher's usual lag explains."""
    lag = timedelta(0) if by_hand(series) else FEEDS[root_of(series.key)].lag
    return today - series.known_through > lag


def may_have_changed(series: Series, today: date) -> bool:
    """Whether to warn a visitor. A daily table is always a little behind, as its publisher is."""
    return is_overdue(series, today) if series.set_each is SetEach.DAY else series.is_behind(today)
