"""daily-interest rates status, and daily-interest rates import. Neither uses the network."""

import argparse
import os
from datetime import date
from pathlib import Path

from calculator.interest.period import ONE_DAY
from calculator.interest.series import Series
from calculator.problems import Refusal
from calculator.rates import catalogue, storing
from calculator.rates.derivations import root_of
from calculator.rates.files import IMPORTED, percent, read_download
from site_config import environment

_FOLDER = f"{environment.PREFIX}RATES_DIR"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(dest="action", required=True)
    status = actions.add_parser("status", help="say which tables are behind")
    add = actions.add_parser("import", help="extend a table from a file")
    add.add_argument("series", help="the table, as status names it")
    add.add_argument("file", type=Path, help="a publisher's download, or from,rate_percent")
    add.add_argument(
        "--known-through",
        type=date.fromisoformat,
        metavar="YYYY-MM-DD",
        help="the day to which you have seen that the file's last rate holds",
    )
    for each in (status, add):
        each.add_argument("--dir", type=Path, help=f"where imports are kept (default: ${_FOLDER})")


def run(options: argparse.Namespace) -> None:
    folder = options.dir or environment.rates_folder(os.environ)
    if options.action == "status":
        _status(catalogue.load(folder), date.today())
    elif folder is None:
        raise Refusal(f"Name a directory for imports, with --dir or {_FOLDER}.")
    else:
        _import(options.series, options.file, options.known_through, folder)


def _status(tables: dict[str, Series], today: date) -> None:
    width = max(map(len, tables))
    for key, series in tables.items():
        standing = "current"
        if series.is_behind(today):
            days = (today - series.known_through).days
            standing = f"behind by {days} day{'s' * (days > 1)}: {series.url}"
        rate = f"{percent(series.latest.rate)}%"
        print(f"{key:{width}}  {rate:>6}  known through {series.known_through}  {standing}")


def _import(key: str, path: Path, known_through: date | None, folder: Path) -> None:
    tables = catalogue.declared()
    if key not in tables:
        raise Refusal(f"There is no table called {key}. They are: {', '.join(tables)}.")
    if not tables[key].changes:
        raise Refusal(f"{key} is worked out from {root_of(key)}. Import that instead.")
    try:
        download = read_download(path.read_bytes(), tables[key])
        if known_through:
            vouched = max(tables[key].set_each.last_day(known_through), download.known_through)
            download = download._replace(known_through=vouched)
        old, new, remarks = storing.add(folder, key, download, IMPORTED, date.today())
    except (OSError, Refusal) as fault:
        raise Refusal(f"{path} was not imported, and {key} is as it was. {fault}") from None
    for remark in remarks:
        print(remark)
    if new.known_through == old.known_through:
        print(f"{path} agrees with {key}, and has nothing after {old.known_through}.")
        return
    added = new.changes[len(old.changes) :]
    unchanged_to = added[0].day - ONE_DAY if added else new.known_through
    if unchanged_to > old.known_through:
        print(f"Taken as still {percent(old.latest.rate)}% through {unchanged_to}.")
    for day, rate in added:
        print(f"Added {percent(rate)}% from {day}.")
    print(f"{key} is now known through {new.known_through}.")
    if obstacle := catalogue.survey(folder).tables[key].obstacle:
        print(f"No later row is worked out. {obstacle}")
    print(f"A site that runs with {_FOLDER}={folder.resolve()} takes it up within seconds.")
