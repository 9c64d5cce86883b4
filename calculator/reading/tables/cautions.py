"""What to tell the visitor about a table that was read without error."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from calculator.interest.entries import Entry
from calculator.interest.posting import Event
from calculator.reading.characters import quoted
from calculator.reading.options import AccountKind, Options
from calculator.reading.tables import headings, vocabulary
from calculator.reading.tables.direction import Direction, Evidence, is_bare
from calculator.reading.tables.entries import TableReading
from calculator.reading.tables.headings import MONEY_ROLES, Role
from calculator.reading.tables.movements import Movement
from calculator.reading.tables.profile import Profile
from calculator.reading.tables.signs import has_the_banks_sides
from calculator.reading.tables.table import SourceTable
from calculator.reading.tables.vocabulary import RowMeaning

_NAMED, _NUMBERED = 3, 10
_ROWS_SEARCHED = 500
_MOST_ROWS_JOTTED = 20
_LIKELY_TO_MATTER = (*MONEY_ROLES, Role.FEES, Role.INTEREST, Role.PRINCIPAL)

Cash = Callable[[Decimal], str]


class Caution(NamedTuple):
    """A note for the visitor. `remedy` is the text of a button that reverses the signs."""

    text: str
    is_warning: bool = True
    remedy: str = ""


def cautions(
    table: SourceTable, reading: TableReading, options: Options, cash: Cash
) -> Iterator[Caution]:
    yield from _passed_over(reading)
    yield from map(Caution, table.doubts)
    yield from _balances(reading, cash)
    yield from _unused_figures(table, reading)
    yield from _direction(table, reading, options)
    yield from _odd_rows(reading, options)
    yield from _choice_of_date(table, reading, options)
    if moved := reading.by_their_words:
        places = ", ".join(str(entry.place).lower() for entry in moved[:_NUMBERED])
        more = " and more" if len(moved) > _NUMBERED else ""
        yield Caution(
            f"Taken for cash or a transfer by their words: {places}{more}.", is_warning=False
        )
    for kind, entry in reading.without_a_rate.items():
        what = "a cash advance" if kind is Event.CASH else "a balance transfer"
        yield Caution(
            f"{entry.place} looks like {what}. "
            f"It counts as a purchase until you enter the {kind} rate."
        )
    if not table.layout.header and (table.layout.is_loan_history or table.has_loose_figures):
        yield Caution("The columns have no headings. Check them under “How it was read”.")


def _passed_over(reading: TableReading) -> Iterator[Caution]:
    passed = sorted(reading.passed_over, key=lambda each: (not each.is_doubtful, each.row.line))
    if not passed:
        return
    shown = passed[: _NAMED if passed[0].is_doubtful else 1]
    named = [f"line {row.line.number}, {quoted(str(row.line))} ({why})" for row, why, _ in shown]
    rest = sorted(each.row.line.number for each in passed[len(shown) :])
    if rest:
        numbers = ", ".join(map(str, rest[:_NUMBERED]))
        more = f" and {len(rest) - _NUMBERED:,} more" if len(rest) > _NUMBERED else ""
        named.append(f"also {'lines' if len(rest) > 1 else 'line'} {numbers}{more}")
    is_proven = reading.direction.is_proven  # Then the rows skipped as summaries really were.
    is_doubtful = any(each.is_doubtful and not (is_proven and each.row.says) for each in passed)
    yield Caution(f"Passed over: {'; '.join(named)}.", is_doubtful)


def agreement(reading: TableReading, cash: Cash) -> str:
    """How the rows compare with the file's balances. Empty if there is nothing to compare."""
    check, movements = reading.direction.check, reading.direction.movements
    if not check or not check.steps:
        return ""
    count = check.rows
    if not check.breaks and count < len(movements):
        return (
            f"{count:,} of {len(movements):,} rows agree with the file’s own balance. Line "
            f"{movements[count].line.number} has no balance. It counts, but may be pending."
        )
    if not check.breaks:
        rows = "The row agrees" if count == 1 else f"All {count:,} rows agree"
        return f"{'Both rows agree' if count == 2 else rows} with the file’s own balance."
    start, stop, moved, amounts = check.breaks[0]
    lines = sorted(each.line.number for each in movements[start:stop] or movements[-1:])
    place = f"line {lines[0]}" if len(lines) == 1 else f"lines {lines[0]} to {lines[-1]}"
    agreeing = count - sum(each.stop - each.start for each in check.breaks)
    return (
        f"{agreeing:,} of {count:,} rows agree with the file’s own balance. "
        if check.is_proof
        else "The amounts do not agree with the file’s own balance. "
    ) + (
        f"At {place} it moves by {cash(moved)} and the entries by {cash(amounts)}. "
        "A row may be missing, or a column misread."
    )


def _balances(reading: TableReading, cash: Cash) -> Iterator[Caution]:
    direction = reading.direction
    if said := agreement(reading, cash):
        yield Caution(said, not direction.agrees)
    if guess := direction.guess:
        way = "raising" if direction.signs[0] > 0 else "lowering"
        yield Caution(
            f"No earlier balance shows which way line {guess.line.number} goes. It was read as "
            f"{way} the balance. Enter the balance before it as the starting amount to settle that."
        )


def _unused_figures(table: SourceTable, reading: TableReading) -> Iterator[Caution]:
    layout = table.layout
    if not layout.header or reading.direction.is_proven:
        return
    used = {*layout.columns.values(), *layout.seconds}
    if not layout.is_loan_history:
        used -= {layout.columns.get(Role.FEES)} if not reading.direction.nets_fees else set()
        is_shown = any(
            each.interest is not None or each.event is Event.INTEREST for each in reading.entries
        )
        used -= set() if is_shown else {layout.columns.get(Role.INTEREST)}
    amounts = [each for each in layout.profiles if each.at in {at for _, at in layout.money}]
    unused = [
        each.heading
        for each in layout.profiles
        if each.at not in used and _may_matter(each) and not _repeats(each, amounts)
    ]
    if unused:
        yield Caution(
            f"The figures under {' and '.join(map(quoted, unused[:_NAMED]))} were not used. If "
            "they are payments, fees or rates, give each a line of its own."
        )


def _may_matter(column: Profile) -> bool:
    if vocabulary.entry_type(column.heading) is Event.RATE:
        return bool(column.filled)
    is_unknown = bool(column.heading) and not column.hint and not column.is_whole
    has_figures = column.holds_figures and any(column.sizes)
    # A balance that is not a running one may show that part of each amount has been paid.
    is_a_remainder = column.is_headed(Role.BALANCE) and len(column.distinct) > 1
    return has_figures and (is_unknown or is_a_remainder or column.is_headed(*_LIKELY_TO_MATTER))


def _repeats(column: Profile, amounts: Sequence[Profile]) -> bool:
    """Whether the column repeats the amounts, as a bank's Money In may repeat a signed amount."""
    rows = zip(column.sizes, *(each.sizes for each in amounts), strict=True)
    is_paid = vocabulary.entry_type(column.heading) is Event.PAYMENT
    return (
        not is_paid and any(column.sizes) and all(not own or own in others for own, *others in rows)
    )


def _direction(table: SourceTable, reading: TableReading, options: Options) -> Iterator[Caution]:
    direction = reading.direction
    if direction.evidence is Evidence.CARD:
        text = "This file writes purchases as negative, so its signs were reversed."
        yield Caution(text, is_warning=False)
    loose = [each for each in direction.movements if not each.is_typed and each.amount]
    if direction.evidence is not Evidence.WRITTEN or not loose:
        return
    if any(each.side for each in loose) and not options.is_card:
        yield from () if options.kind is AccountKind.CLAIM else _sides(table, loose)
        return
    raised = (each for each in reading.entries[:_ROWS_SEARCHED] if each.event is Event.ADVANCE)
    odd = next((each for each in raised if vocabulary.says_payment(each.note)), None)
    says = f"{odd.place} says {quoted(odd.note)}" if odd else ""
    if not is_bare(direction.movements):
        if odd:
            text = f"{says}, but by its sign it raises the balance."
            yield Caution(text, remedy="Reverse the signs")
    elif options.is_card:
        if odd:
            yield Caution(
                f"{says}, but no amount has a sign, so all were read as purchases. "
                "Put a minus sign before each payment."
            )
    elif odd or options.opening:
        text = "These amounts have no signs or types, so each was read as adding to the balance."
        yield Caution(text, remedy="These are payments")


def _sides(table: SourceTable, movements: Sequence[Movement]) -> Iterator[Caution]:
    """Say how debits and credits were read, since they mean the opposite for loans and savings."""
    layout = table.layout
    if vocabulary.is_a_sign(movements[0].type_word):
        if all(each.amount > 0 for each in movements):
            text = "Money in was read as raising the balance, as in savings."
            yield Caution(text, remedy="Reverse that")
        return
    if not layout.header and Role.DEBIT in layout.columns:
        debits = f"the amounts in column {layout.columns[Role.DEBIT] + 1}"
    elif has_the_banks_sides(layout, movements):
        debits = "debits (money out)"
    else:
        return
    yield Caution(
        f"With no balance to go by, {debits} were read as raising the balance, as on a loan. "
        "For a savings or current account it is the other way round.",
        remedy="It is savings or a current account",
    )


def _odd_rows(reading: TableReading, options: Options) -> Iterator[Caution]:
    direction = reading.direction
    is_proven = direction.is_proven
    if reading.reversals and not is_proven:
        first, _, group, _ = reading.reversals[0]
        others = f" and {more:,} more" if (more := len(reading.reversals) - 1) else ""
        yield Caution(
            f"Read as a refund or reversal, since a {group} usually has the opposite sign: "
            f"line {first.line.number}{others}.",
            is_warning=False,
        )
    if not is_proven and (total := _like_a_total(direction, options.opening)):
        yield Caution(
            f"Line {total.line.number} equals the total of the lines above it, and was counted "
            "too. If it is only a summary, delete it."
        )
    for each in reading.not_adding_up[:1]:
        yield Caution(
            f"On line {each.line.number} the parts do not add up to the total. "
            "Only principal, interest and fees were counted."
        )


def _like_a_total(direction: Direction, opening: Decimal | None) -> Movement | None:
    """One of the last rows whose amount looks like a total, though its words do not say so."""
    movements = direction.movements
    for at in range(max(len(movements) - _NAMED, 1), len(movements)):
        if movements[at].is_typed or movements[at].side:
            continue
        amount, above = movements[at].amount, [each.amount for each in movements[:at]]
        alike = [each for each in above if (each < 0) == (amount < 0)]
        is_a_sum = amount == sum(above) or (len(alike) >= _NAMED and amount == sum(alike))
        is_closing = bool(opening) and amount - sum(above) == opening
        if is_closing or (is_a_sum and at >= _NAMED and amount % 10):
            return movements[at]
    return None


def _choice_of_date(
    table: SourceTable, reading: TableReading, options: Options
) -> Iterator[Caution]:
    """Point out an unused posting date, which can change a card's interest by a few cents."""
    layout = table.layout
    used, *others = map(layout.heading, layout.all_with(Role.DATE) or [0])
    posted = next(filter(headings.is_posting_date, others), "")
    if posted and options.is_card and any(each.event is Event.INTEREST for each in reading.entries):
        yield Caution(
            f"Rows count from {quoted(used)}. If your issuer uses {quoted(posted)}, make that the "
            "date under “How it was read”.",
            is_warning=False,
        )


def doubled_opening(
    entries: Sequence[Entry], principal: Decimal, start: date | None
) -> Iterator[Caution]:
    """Warn if the first or last entry seems to repeat the opening principal in the form."""
    for entry in (*entries[:1], *entries[1:][-1:]):
        is_named = vocabulary.says(entry.note) is RowMeaning.OPENING
        is_alike = entry.amount == principal and entry.day == start
        if entry.event is Event.ADVANCE and (is_named or is_alike):
            what = "is an opening balance" if is_named else "repeats the starting amount"
            yield Caution(
                f"{entry.place} {what}, and was added to the one in the form. "
                "If they are the same money, remove one."
            )


def not_repeated(table: SourceTable, reading: TableReading) -> Iterator[Caution]:
    """Warn of a short list's rows that say “monthly” in the wrong cell and so count only once."""
    movements = reading.direction.movements
    if len(movements) > _MOST_ROWS_JOTTED:
        return
    amounts = Counter(each.amount for each in movements)
    for each in movements:
        said = next(filter(vocabulary.speaks_of_repeating, each.line.cells), None)
        if said and not each.repeat and amounts[each.amount] == 1:
            yield Caution(
                f"{table.place(each.line)} says {quoted(said)}, but is counted "
                "once. To repeat it, use a row’s Repeats list, or a column headed “repeat”."
            )
