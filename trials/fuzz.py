"""Coverage-guided fuzzing of the readers, for a bounded time: python -m trials.fuzz [seconds]

A reader may refuse anything. It may not raise anything else, and whatever it accepts must read
back the same from the plain text that links and exports hold.
"""

import sys
import tempfile
from contextlib import suppress
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["calculator"]):
    from calculator.limits import Refusal
    from calculator.reading import amounts, dates, files, rates, saved
    from calculator.reading.tables import entries, grid
    from calculator.reading.tables.table import find_table

SEEDS = [
    "\0$1,234.56",
    "\0(1.234,5 €)",
    "\x014,125 %",
    "\x02Mon, 3rd March 2025 1:05 PM",
    "\x0231/12/25",
    '\x03Title\nDate;Type;Amount;Note\n1.2.2025;payment;-1.250,50;"a"\nTotal;;5',
    "\x03sep=,\nDate,Debit,Credit\n2025-01-13,5 DR,-\n",
    "\x032025-01-01,rate,5%\n2025-01-02,fee,1.00,=x",
    "\x03Daily Interest,ledger,format 1\ninput,value\nrate,5%\ndate,type,amount,note\n",
]


def amount(data: bytes) -> None:
    numeral = amounts.scan_typed(data.decode(errors="replace"))
    for mark in (".", ",", ""):
        value = amounts.check_size(numeral.value(mark))
        assert amounts.scan(amounts.plain(value)).value("") == value


def rate(data: bytes) -> None:
    value = rates.scan_rate(rates.split_words(data.decode(errors="replace")).figure).value()
    assert value >= 0
    assert value > 100 or rates.scan_rate(rates.plain_rate(value)).value() == value


def day(data: bytes) -> None:
    for locale in ("", "de-DE", "ja-JP"):
        typed = dates.scan_date(data.decode(errors="replace"), locale)
        value = typed.value(dates.decide_order([typed], locale))
        assert dates.scan_date(value.isoformat()).value(None) == value


def read(text: str) -> entries.Reading:
    lines = grid.split(text)
    saved.read_saved(lines)
    found = find_table(lines, {}, "")
    reading = entries.read_entries(
        found, entries.Settings(order=dates.decide_order(found.dates, ""))
    )
    if not reading.problems:
        accounted = len(reading.entries) + len(found.passed_over) + (found.header is not None)
        assert accounted == len(lines.lines), "a line was dropped in silence"
    return reading


def table(data: bytes) -> None:
    first = read(files.read_file(data).text)
    if not first.problems and all(
        entry.amount <= 100 for entry in first.entries if entry.event == "rate"
    ):
        again = read(saved.entries_text(map(saved.entry_cells, first.entries)))
        assert [entry[:4] for entry in again.entries] == [entry[:4] for entry in first.entries]


def one_input(data: bytes) -> None:
    if data:
        with suppress(Refusal):
            (amount, rate, day, table)[data[0] % 4](data[1:])


if __name__ == "__main__":
    seconds = int(sys.argv[1]) if len(sys.argv) > 1 else 120
    corpus = Path(tempfile.gettempdir(), "daily-interest-fuzz")
    corpus.mkdir(exist_ok=True)
    for number, seed in enumerate(SEEDS):
        (corpus / f"seed-{number}").write_text(seed)
    options = [f"-max_total_time={seconds}", "-max_len=300", f"-artifact_prefix={corpus}/"]
    atheris.Setup([sys.argv[0], str(corpus), *options], one_input)
    atheris.Fuzz()
