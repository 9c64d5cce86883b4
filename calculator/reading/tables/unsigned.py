"""Which way amounts go when they have no sign, side or type."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from calculator.interest.accrual import ZERO
from calculator.reading.doubts import Doubts, Topic
from calculator.reading.options import DEBTS, AccountKind, Options
from calculator.reading.tables import vocabulary
from calculator.reading.tables.balances import are_negative, orders, stated_balances
from calculator.reading.tables.ends import Ends
from calculator.reading.tables.grid import MAX_COLUMNS_STUDIED
from calculator.reading.tables.movements import Movement

_MOST_MARKERS = 6
_MOST_ROWS_STUDIED = 200


class Fitted(NamedTuple):
    signs: list[int]
    choices: int  # How many directions were taken from the balances.


def by_steps(
    movements: Sequence[Movement], written: list[int], ends: Ends, options: Options, doubts: Doubts
) -> Fitted | None:
    """Each row goes the way that its balance moved. None if the balances do not show that."""
    known = max((_steps(movements, order, ends, options) for order in orders(movements)), key=len)
    loose = [at for at, each in enumerate(movements) if each.size and not each.is_typed]
    if not (known := {at: known[at] for at in loose if at in known}):
        return None
    column, ways = _marker(movements, known)
    is_one_way = len(set(known.values())) == 1
    alike = {
        each: sign
        for at, sign in known.items()
        for each in (movements[at].size, movements[at].note)
    }
    usual = -1 if sum(known.values()) < 0 else 1
    signs, unknown = list(written), []
    for at in loose:
        each = movements[at]
        said = 1 if vocabulary.says_advance(each.note) else alike.get(each.size)
        said = said or (alike.get(each.note) if is_one_way and len(known) > 1 else None)
        sign = known.get(at) or ways.get(each.line.cell(column)) or said
        signs[at] = sign or usual
        unknown += [] if sign else [at]
    if unknown:
        way = "raising" if usual > 0 else "lowering"
        note = f"No balance shows which way the amount on {{lines}} goes. It was read as {way} it."
        lines = [movements[at].line for at in unknown]
        raises = doubts.ask(Topic.RAISES, lines, note, guess=usual > 0)
        for at in unknown:
            signs[at] = 1 if raises else -1
    return Fitted(signs, 1 if is_one_way else len(ways) or len(movements))


def _steps(
    movements: Sequence[Movement], order: list[int], ends: Ends, options: Options
) -> dict[int, int]:
    """The direction of each row whose amount is just the step in the balance."""
    stated = stated_balances([movements[at] for at in order], ends)
    if are_negative(stated) and options.kind is not AccountKind.SAVINGS:
        stated = [(rows, -balance) for rows, balance in stated]
    steps = list(pairwise(stated))
    if stated and stated[0][0] == 1:
        steps = [((0, each), stated[0]) for each in (ZERO, ends.typed) if each is not None] + steps
    return {
        order[start]: 1 if after > before else -1
        for (start, before), (stop, after) in steps
        if stop - start == 1
        and abs(abs(after - before) - movements[order[start]].size) <= ends.slack
    }


def _marker(
    movements: Sequence[Movement], known: dict[int, int]
) -> tuple[int | None, dict[str, int]]:
    """A column with a few words that each always go one way, and their directions."""
    examples = list(known.items())[:_MOST_ROWS_STUDIED]
    found: list[tuple[int | None, dict[str, int]]] = []
    for column in range(min(len(movements[0].line.cells), MAX_COLUMNS_STUDIED)):
        pairs = {(movements[at].line.cell(column), sign) for at, sign in examples}
        is_words = not any(text[-1:].isdigit() for text, _ in pairs)
        if is_words and 1 < len(dict(pairs)) == len(pairs) <= _MOST_MARKERS:
            found.append((column, dict(pairs)))
    return min(found, key=lambda each: len(each[1]), default=(None, {}))


def by_asking(
    movements: Sequence[Movement], written: list[int], options: Options, doubts: Doubts
) -> list[int]:
    """Ask once for each word in the type column, or else for payments and for the rest."""
    loose = [at for at, each in enumerate(movements) if each.amount and not each.is_typed]
    has_markers = 1 < len({movements[at].type_word for at in loose}) <= _MOST_MARKERS
    may_be_payments = not options.is_link and options.kind is not AccountKind.SAVINGS
    is_a_debt = options.kind in DEBTS
    says = vocabulary.says_payment if is_a_debt else vocabulary.says_repayment
    groups: dict[tuple[str, bool], list[int]] = defaultdict(list)
    for at in loose:
        each = movements[at]
        if each.says not in vocabulary.INTEREST_WORDS or not may_be_payments:
            is_payment = may_be_payments and each.is_called(says)
            groups[each.type_word if has_markers else "", is_payment].append(at)
    signs = list(written)
    for (_, is_payment), places in groups.items():
        if options.is_card and not is_payment and not has_markers:
            continue  # A card's rows are purchases.
        way = "a payment, by its words" if is_payment else "adding to the balance"
        note = f"The amounts on {{lines}} have no signs or types, so each was read as {way}."
        lines = [movements[at].line for at in places]
        if not doubts.ask(Topic.RAISES, lines, note, guess=not is_payment):
            for at in places:
                signs[at] = -1
    return signs
