"""daily-interest rates: status, import and update. Only update uses the network."""

import argparse
import os
import re
import sys
from collections.abc import Iterable
from datetime import date
from pathlib import Path

from calculator.interest.period import ONE_DAY
from calculator.interest.series import Series
from calculator.problems import Refusal
from calculator.rates import catalogue, storing, upkeep
from calculator.rates.derivations import root_of
from calculator.rates.files import IMPORTED, percent, read_download
from site_config import environment

_FOLDER = f"{environment.PREFIX}RATES_DIR"
_MIRROR = re.compile(r"https?://[^/?#\s]+[^?#\s]*")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(dest="action", required=True)
    update = actions.add_parser("update", help="fetch and derive newer rates")
    update.add_argument(
        "series", nargs="*", help="the tables, as status names them (default: all that can be)"
    )
    update.add_argument(
        "--mirror", metavar="URL", help="ask URL/host/path in place of https://host/path"
    )
    status = actions.add_parser("status", help="say which tables are behind, and what to do")
    status.add_argument("--check", action="store_true", help="exit 1 if a table is overdue")
    add = actions.add_parser("import", help="extend a table from a file")
    add.add_argument("series", help="the table, as status names it")
    add.add_argument("file", type=Path, help="a publisher's download, or from,rate_percent")
    add.add_argument(
        "--known-through",
        type=date.fromisoformat,
        metavar="YYYY-MM-DD",
        help="the day to which you have seen that the file's last rate holds",
    )
    for each in (update, status, add):
        each.add_argument("--dir", type=Path, help=f"where rates are kept (default: ${_FOLDER})")


def run(options: argparse.Namespace) -> None:
    folder = options.dir or environment.rates_folder(os.environ)
    if options.action == "status":
        _status(folder, options.check)
    elif folder is None:
        raise Refusal(f"Name a directory to keep rates in, with --dir or {_FOLDER}.")
    elif options.action == "import":
        _import(options.series, options.file, options.known_through, folder)
    else:
        _update(options.series, options.mirror, folder)


def _status(folder: Path | None, check: bool) -> None:
    today = date.today()
    tables, faults = catalogue.survey(folder)
    width = max(map(len, tables))
    for key, series in tables.items():
        rate = f"{percent(series.on(today).rate)}%"
        standing = faults.get(key) or _standing(series, today, "Run rates update, or see")
        print(f"{key:{width}}  {rate:>6}  known through {series.known_through}  {standing}")
    sys.stdout.flush()  # So that a log has the table before any verdict.
    if folder is None or not folder.is_dir():
        reason = f"{folder} is not a directory" if folder else f"no --dir or {_FOLDER} was given"
        print(f"These are the shipped tables: {reason}.", file=sys.stderr)
    if faults:
        raise Refusal(f"Damaged: {', '.join(faults)}.")
    if check and (late := [key for key, each in tables.items() if upkeep.is_overdue(each, today)]):
        raise Refusal(f"Overdue: {', '.join(late)}.")


def _standing(series: Series, today: date, advice: str) -> str:
    task, days = upkeep.by_hand(series), (today - series.known_through).days
    if not series.is_behind(today):
        return f"current. {task}" if task else "current"
    behind = f"behind by {days} day{'s' * (days > 1)}"
    if not upkeep.is_overdue(series, today):
        return f"{behind}, which is usual"
    return f"{behind}, OVERDUE. {task or f'{advice} {series.url}'}"


def _check_names(keys: Iterable[str]) -> None:
    tables = catalogue.declared()
    for key in keys:
        if key not in tables:
            raise Refusal(f"There is no table called {key}. They are: {', '.join(tables)}.")


def _update(keys: list[str], mirror: str | None, folder: Path) -> None:
    from calculator.rates import updating  # Here, so that `serve` never loads an HTTP client.

    _check_names(keys)
    if mirror is not None and not _MIRROR.fullmatch(mirror):
        raise Refusal("--mirror must be like http://127.0.0.1:8080 or https://example.org/rates.")
    wanted, today = keys or [*filter(upkeep.can_update, catalogue.declared())], date.today()
    failed = []
    for before, after, fault, remarks in updating.update(wanted, folder, mirror, today):
        if after.known_through > before.known_through or not fault:
            print(f"{after.key}: {_progress(before, after)}", *remarks, flush=True)
        if fault:
            print(f"{after.key}: FAILED. {fault}", file=sys.stderr)
            failed.append(after.key)
    tables = catalogue.survey(folder).tables
    for key in keys or tables:
        if key not in failed and upkeep.is_overdue(tables[key], today):
            print(f"{key}: {_standing(tables[key], today, 'No newer row was offered: see')}")
    if failed:
        raise Refusal(f"Not brought up to date: {', '.join(sorted(failed))}. They keep their rows.")


def _progress(before: Series, after: Series) -> str:
    if after.known_through <= before.known_through:
        return f"nothing new. It is known through {after.known_through}."
    day, rate = after.latest
    return f"now known through {after.known_through}. The latest is {percent(rate)}% from {day}."


def _import(key: str, path: Path, known_through: date | None, folder: Path) -> None:
    _check_names([key])
    series = catalogue.declared()[key]
    if not series.changes:
        raise Refusal(f"{key} is worked out from {root_of(key)}. Import that instead.")
    try:
        download = read_download(path.read_bytes(), series)
        if known_through:
            vouched = max(series.set_each.last_day(known_through), download.known_through)
            download = download._replace(known_through=vouched)
        old, new, remarks = storing.add(folder, key, download, IMPORTED, date.today())
    except (OSError, Refusal) as fault:
        raise Refusal(f"{path} was not imported, and {key} is as it was. {fault}") from None
    for remark in remarks:
        print(remark)
    if new.known_through == old.known_through:
        print(f"{path} adds nothing: {key} is already known through {old.known_through}.")
        return
    added = new.changes[len(old.changes) :]
    unchanged_to = added[0].day - ONE_DAY if added else new.known_through
    if unchanged_to > old.known_through:
        print(
            f"Taken as still {percent(old.latest.rate)}% through {unchanged_to}. "
            f"If it changed, add that row to {catalogue.file_of(key, folder)}."
        )
    for day, rate in added:
        print(f"Added {percent(rate)}% from {day}.")
    print(f"{key} is now known through {new.known_through}.")
    if obstacle := catalogue.survey(folder).tables[key].obstacle:
        print(f"No later row is worked out. {obstacle}")
    print(f"A site that runs with {_FOLDER}={folder.resolve()} takes it up within seconds.")
