"""Joining an account's statements end to end, and naming any gap or overlap between them."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from datetime import timedelta
from itertools import pairwise

from calculator.interest.period import ONE_DAY
from calculator.reading.options import AccountKind
from calculator.reading.printed.statement import PrintedEntry, PrintedStatement
from calculator.writing import Writer

# A weekend may lie between two periods, and both may name the day on which they meet.
_LONGEST_PAUSE = timedelta(days=4)
_A_MONTH = timedelta(days=31)
_UNDATED_CHANGE = "The rate changed to {}, but no statement says when. It was taken from {}."
_CHOOSE_AGAIN = "To use more, choose the PDFs again, with one for every month."


def joined(
    files: Sequence[Sequence[PrintedStatement]], writer: Writer
) -> tuple[list[PrintedStatement], list[str]]:
    """One statement for each account in the files, and notes on how they were joined."""
    notes: list[str] = []
    return [_longest_run(each, writer, notes) for each in _by_account(files)], notes


def _by_account(files: Sequence[Sequence[PrintedStatement]]) -> list[list[PrintedStatement]]:
    accounts: list[list[PrintedStatement]] = []
    for file in sorted(files, key=lambda each: min(one.first_day for one in each)):
        for each in sorted(file, key=lambda each: each.last_day.replace(day=1)):
            # Statements of one file that cover the same days are of different accounts.
            possible = [
                account
                for account in accounts
                if _may_be_one_account(account[0], each)
                and not any(
                    _overlap(one, each) for one in account if any(one is own for own in file)
                )
            ]
            following = (account for account in possible if account[-1].closing == each.opening)
            if account := next(following, possible[0] if possible else None):
                account.append(each)
            else:
                accounts.append([each])
    return accounts


def _may_be_one_account(one: PrintedStatement, other: PrintedStatement) -> bool:
    kinds = {one.kind, other.kind} - {AccountKind.UNKNOWN}
    return len(kinds) < 2 and len({one.number, other.number} - {""}) < 2


def _overlap(one: PrintedStatement, other: PrintedStatement) -> bool:
    return one.first_day < other.last_day and other.first_day < one.last_day


def _longest_run(
    statements: Sequence[PrintedStatement], writer: Writer, notes: list[str]
) -> PrintedStatement:
    """Interest cannot be followed across a gap, so only the longest unbroken run is kept."""
    first, *others = sorted(statements, key=lambda each: (each.first_day, each.last_day))
    runs, breaks = [first], []
    spacings = [new.last_day - old.last_day for old, new in pairwise([first, *others])]
    usual = max(min(spacings, default=_A_MONTH), _A_MONTH)
    for each in others:
        run = runs[-1]
        if _overlap(run, each) and (rest := _less_the_overlap(run, each)):
            shared = _from_to(writer, replace(each, end=min(run.last_day, each.last_day)))
            notes.append(f"Two statements overlap {shared}. Those days are counted once.")
            runs[-1] = _followed_by(run, rest, writer) if each.last_day > run.last_day else run
        elif said := _break(run, each, usual, writer):
            breaks.append(said)
            runs.append(each)
        else:
            runs[-1] = _followed_by(run, each, writer)
    kept = max(reversed(runs), key=lambda each: each.last_day - each.first_day)
    if breaks:
        used = f"Only the days {_from_to(writer, kept)} are used. {_CHOOSE_AGAIN}"
        kept.cautions.insert(0, " ".join([*breaks[:3], used]))
    elif others:
        notes.append(f"{len(statements)} statements were joined, {_from_to(writer, kept)}.")
    return kept


def _from_to(writer: Writer, statement: PrintedStatement) -> str:
    return f"from {writer.date(statement.first_day)} to {writer.date(statement.last_day)}"


def _break(run: PrintedStatement, later: PrintedStatement, usual: timedelta, writer: Writer) -> str:
    """Why the later statement does not follow on, or empty. `usual` is the time between two."""
    ends, begins = writer.date(run.last_day), writer.date(later.first_day)
    if _overlap(run, later):
        return f"Two statements overlap from {begins} to {ends}, and their rows differ."
    unmet = ""
    if run.closing is not None and later.opening is not None and run.closing != later.opening:
        closing, opening = writer.cash(run.closing), writer.cash(later.opening)
        unmet = f"One statement closes at {closing} on {ends}, but the next opens at {opening}."
    is_apart = later.first_day - run.last_day > _LONGEST_PAUSE
    is_late = not later.start and later.last_day - run.last_day > usual * 1.5
    if is_apart and (is_late or (run.end and later.start) or unmet):
        return f"There is a gap: one statement ends on {ends}, and the next begins on {begins}."
    return unmet


def _less_the_overlap(run: PrintedStatement, later: PrintedStatement) -> PrintedStatement | None:
    """The later statement without the rows that both have. None if they differ on those days."""
    known = Counter((each.day, each.amount) for each in run.entries)
    fresh = []
    for each in later.entries:
        day = each.day if known[each.day, each.amount] else _in_its_cycle(each, later).day
        known[day, each.amount] -= 1
        fresh += [each] if known[day, each.amount] < 0 else []
    if any(each.day < run.last_day for each in fresh):
        return None
    if later.last_day == run.last_day and later.closing != run.closing:
        return None
    return replace(later, entries=fresh, opening=run.closing, start=run.last_day + ONE_DAY)


def _followed_by(
    run: PrintedStatement, later: PrintedStatement, writer: Writer
) -> PrintedStatement:
    entries = [_in_its_cycle(each, later) for each in later.entries]
    if run.entries and run.entries[-1].balance is None:  # So that each statement is proved alone.
        run.entries[-1] = run.entries[-1]._replace(balance=run.closing)
    rate = [run.rates.opening, *run.rates.changes.values()][-1]
    is_new = rate and later.rates.opening not in ("", rate)
    changes = {later.first_day: later.rates.opening} if is_new else {}
    is_undated = is_new and later.rates.may_have_changed
    unsure = (
        [_UNDATED_CHANGE.format(later.rates.opening, writer.date(later.first_day))]
        if is_undated
        else []
    )
    rates = run.rates._replace(changes=run.rates.changes | changes | later.rates.changes)
    return replace(
        run,
        entries=[*run.entries, *entries],
        kind=run.kind or later.kind,
        closing=later.closing,
        end=later.end,
        rates=rates,
        cautions=[*run.cautions, *later.cautions, *unsure],
        unsure_dates=run.unsure_dates | later.unsure_dates,
    )


def _in_its_cycle(entry: PrintedEntry, statement: PrintedStatement) -> PrintedEntry:
    """A card's purchase that was made before a cycle and posted in it counts from its first day."""
    is_early = statement.kind is AccountKind.CARD and entry.day < statement.first_day
    return entry._replace(day=statement.first_day) if is_early else entry
