"""Choosing the reading of a statement's sections that leads from one balance to the other.

Each section is added, subtracted or left out as a whole. Leaving out drops tables of daily
balances, and lists of cheques that repeat other rows.
"""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import product
from typing import NamedTuple

from calculator.interest.accrual import ZERO
from calculator.reading.options import DEBTS, AccountKind
from calculator.reading.printed.directions import (
    AGAINST_THE_BALANCES,
    AGAINST_THE_WORDS,
    UNUSUAL,
    Moves,
    Viewpoint,
    possible_moves,
)
from calculator.reading.printed.ends import MOST_ENDS, possible_ends
from calculator.reading.printed.rows import PrintedRow
from calculator.reading.printed.sections import Section
from calculator.reading.printed.summary import Stated
from calculator.reading.printed.words import Label, is_an_aside

_VIEWS = (Viewpoint(False), Viewpoint(True), Viewpoint(True, -1))
_LEFT_OUT = 4  # The cost of leaving out a section that looks like transactions.
_MOST_SUMS = 250
_MOST_SECTIONS_SEARCHED = 30


class Reading(NamedTuple):
    """A way to read the sections. `moves` has None for each that is left out."""

    cost: int
    view: Viewpoint
    sections: Sequence[Section]
    moves: Sequence[Moves | None]
    opening: Stated | None  # None with `opens_at_zero`, or if the statement does not say.
    closing: Stated | None
    interest: Decimal = ZERO  # Stated only in the summary, and needed to reach the closing.
    opens_at_zero: bool = False
    is_reconciled: bool = False
    has_a_rival: bool = False  # Another reading is as likely, and also reconciles.

    @property
    def unexplained(self) -> list[PrintedRow]:
        """The rows left out that are not an aside, and do not repeat amounts that were counted."""
        counted = {abs(amount) for each in self.moves if each for amount in each.amounts}
        return [
            row
            for section, moves in zip(self.sections, self.moves, strict=True)
            if not moves and not _is_an_aside(section, self.sections)
            for row in section.rows
            if counted.isdisjoint(abs(each.value) for each in row.figures.values())
        ]


class _Sum(NamedTuple):
    cost: int
    moves: tuple[Moves | None, ...]
    has_a_rival: bool = False


def best_reading(
    sections: Sequence[Section], stated: Sequence[Stated], kind: AccountKind
) -> Reading:
    """The likeliest reading that reconciles at both ends, or else the likeliest of all."""
    firm = [
        Section(each.title, each.heading, [row for row in each.rows if not row.is_loose])
        for each in sections
    ]
    choices = [sections] if firm == list(sections) else [firm, sections]
    openings, closings = possible_ends(stated, sections)
    readings = [
        reading._replace(cost=reading.cost + _cost_of_view(view, kind, [*openings, *closings]))
        for choice, view, opening in product(choices, _VIEWS, [*openings, None])
        for reading in _readings(choice, view, opening, closings, stated)
    ]
    return min(readings, key=_rank)


def _rank(reading: Reading) -> tuple[bool, int, int]:
    """Undated rows count if they can, but only where a balance will check them."""
    ends = bool(reading.opening) + bool(reading.closing)
    checked = sum(len(each.rows) for each in reading.sections if each.has_balances)
    return not reading.is_reconciled, reading.cost - 2 * ends, -checked


def _cost_of_view(view: Viewpoint, kind: AccountKind, ends: Sequence[Stated]) -> int:
    is_against = kind is not AccountKind.UNKNOWN and view.is_a_debt != (kind in DEBTS)
    balances = [balance for each in ends if (balance := view.balance(each.amount))]
    # An account that is overdrawn throughout is a debt, and one that dips below zero is not.
    below_zero = (any if view.is_a_debt else all)(each < 0 for each in balances)
    is_odd = below_zero if balances else view.sign < 0
    return AGAINST_THE_WORDS * is_against + 2 * UNUSUAL * is_odd


def _readings(
    sections: Sequence[Section],
    view: Viewpoint,
    opening: Stated | None,
    closings: Sequence[Stated],
    stated: Sequence[Stated],
) -> Iterator[Reading]:
    start = view.balance(opening.amount) if opening else None
    options = [_options(each, sections, view, start) for each in sections]
    sums = _sums(options) if len(sections) <= _MOST_SECTIONS_SEARCHED else {}
    interests = {abs(each.amount.value) for each in stated if each.label is Label.INTEREST}
    is_named = any(each.label is Label.OPENING for each in stated)
    for closing, interest in product(closings, [ZERO, *sorted(interests)[:MOST_ENDS]]):
        found = sums.get(view.balance(closing.amount) - (start or ZERO) - interest)
        is_one_figure = opening and opening.amount.value == closing.amount.value
        if is_one_figure and not is_named and closing.label is not Label.CLOSING:
            continue
        if not found or (sections and not any(found.moves)):
            continue
        if opening or (not is_named and _begins_with_a_loan(found.moves, view)):
            is_backwards = (
                opening and opening.label is closing.label and opening.line > closing.line
            )
            cost = found.cost + UNUSUAL * (bool(interest) + bool(is_backwards))
            reading = Reading(cost, view, sections, found.moves, opening, closing, interest)
            yield reading._replace(
                opens_at_zero=not opening, is_reconciled=True, has_a_rival=found.has_a_rival
            )
    usual = [min(each, key=lambda option: option[0]) for each in options]
    likeliest = Reading(
        sum(cost for cost, _ in usual), view, sections, [moves for _, moves in usual], opening, None
    )
    yield from _with_one_end(likeliest, closings)


def _with_one_end(reading: Reading, closings: Sequence[Stated]) -> Iterator[Reading]:
    """A reading that does not reconcile keeps the ends that are named as such, or that fit."""
    view, opening = reading.view, reading.opening
    pairs = [
        pair
        for section, moves in zip(reading.sections, reading.moves, strict=True)
        if moves
        for pair in zip(section.rows, moves.amounts, strict=True)
    ]
    balances = [view.balance_after(row) for row, _ in pairs]
    before = balances[0] - pairs[0][1] if pairs and balances[0] is not None else None
    closing = next((each for each in closings if each.label is Label.CLOSING), None)
    fitting = [each for each in closings if balances and view.balance(each.amount) == balances[-1]]
    if not any(balances) and any(moves and moves.are_principal for moves in reading.moves):
        fitting = sorted(closings, key=lambda each: -abs(each.amount.value))  # Not the amount due.
    reading = reading._replace(closing=closing or next(iter(fitting), None))
    if opening is None:
        yield reading._replace(opens_at_zero=before == 0)
    elif opening.label in (Label.OPENING, Label.FORWARD) or view.balance(opening.amount) == before:
        yield reading


def _begins_with_a_loan(moves: Sequence[Moves | None], view: Viewpoint) -> bool:
    """Whether the first row lends more than any later row moves, so that nothing came before it."""
    amounts = [amount for each in moves if each for amount in each.amounts]
    return view.is_a_debt and len(amounts) > 1 and amounts[0] >= max(map(abs, amounts[1:])) / 2 > 0


def _options(
    section: Section, every: Sequence[Section], view: Viewpoint, opening: Decimal | None
) -> list[tuple[int, Moves | None]]:
    """A section's possible moves with their costs, and the cost of leaving it out."""
    is_first = section is next((each for each in every if each.has_balances), None)
    moves = possible_moves(section.rows, section.title, view, opening if is_first else None)
    is_aside = _is_an_aside(section, every) or (
        not section.has_balances and any(each.has_balances for each in every)
    )
    left_out = 0 if is_aside else _LEFT_OUT + AGAINST_THE_BALANCES * section.has_balances
    return [*((each.cost + UNUSUAL * is_aside, each) for each in moves), (left_out, None)]


def _is_an_aside(section: Section, every: Sequence[Section]) -> bool:
    """Whether a section is titled as no transactions are, or is a stray line beside real tables."""
    has_tables = any(each.heading for each in every)
    is_stray = not section.rows[2:] and (not section.heading and has_tables)
    is_a_box = len(section.rows) == 1 and not section.rows[0].words and not section.title
    is_aside = is_stray or is_a_box or is_an_aside(section.title)
    return is_aside and len(every) > 1 and not section.has_balances


def _sums(options: Sequence[Sequence[tuple[int, Moves | None]]]) -> dict[Decimal, _Sum]:
    """The likeliest way to reach each total, for the few hundred likeliest totals."""
    sums = {ZERO: _Sum(0, ())}
    for choices in options:
        following: dict[Decimal, _Sum] = {}
        for cost, moves in choices:
            step = sum(moves.amounts, ZERO) if moves else ZERO
            for total, (so_far, chosen, has_a_rival) in sums.items():
                new = _Sum(so_far + cost, (*chosen, moves), has_a_rival)
                old = following.setdefault(total + step, new)
                if new.cost < old.cost:
                    following[total + step] = new
                elif (
                    new.cost == old.cost and not old.has_a_rival and _amounts(new) != _amounts(old)
                ):
                    following[total + step] = old._replace(has_a_rival=True)
        sums = dict(sorted(following.items(), key=lambda each: each[1].cost)[:_MOST_SUMS])
    return sums


def _amounts(reached: _Sum) -> list[list[Decimal] | None]:
    return [each and each.amounts for each in reached.moves]
