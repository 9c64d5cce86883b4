"""Which way each amount goes if the table is taken at its word: by type, by side or by sign."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from calculator.interest.posting import PAYMENTS, Event
from calculator.problems import Problem
from calculator.reading.doubts import named
from calculator.reading.tables import vocabulary
from calculator.reading.tables.headings import Role
from calculator.reading.tables.labels import MOST_TEXT_COLUMNS
from calculator.reading.tables.movements import Movement
from calculator.reading.tables.table import SourceTable

_MOST_ROWS_WEIGHED = 500


class Reversal(NamedTuple):
    """A row whose sign is the opposite of others in its group, such as `usual`."""

    movement: Movement
    usual: Movement | None
    group: str
    is_explained: bool


def group_of(movement: Movement) -> str:
    """The group of rows whose signs ought to agree with this row's. Empty for a plain amount."""
    if movement.is_typed and movement.event:
        return movement.event
    return "debit" if movement.side > 0 else "credit" if movement.side else ""


def _plain_sign(movement: Movement) -> int:
    if movement.event in (Event.RATE, Event.MISSED):
        return 0
    if movement.is_typed:
        return -1 if movement.event in PAYMENTS else 1
    return movement.side or (-1 if movement.amount < 0 else 1)


def as_written(movements: Sequence[Movement]) -> tuple[list[int], list[Reversal]]:
    """1 for each row that raises the balance, -1 for each that lowers it, and 0 for a rate."""
    signs = list(map(_plain_sign, movements))
    groups: dict[str, list[int]] = defaultdict(list)
    if any(each.amount < 0 for each in movements):
        for at, each in enumerate(movements):
            if each.amount and (group := group_of(each)):
                groups[group].append(at)
    agreement = sum(signs[at] * _sign(movements[at]) for places in groups.values() for at in places)
    reversals = []
    for group, places in groups.items():
        rows = [movements[at] for at in places]
        usual = _usual_sign(rows, group, agreement * signs[places[0]])
        example = next((each for each in rows if _sign(each) == usual), None)
        for at, each in zip(places, rows, strict=True):
            if _sign(each) != usual:
                signs[at] = -signs[at]
                reversals.append(Reversal(each, example, group, _says_undone(each)))
    return signs, reversals


def _sign(movement: Movement) -> int:
    return -1 if movement.amount < 0 else 1


def _says_undone(movement: Movement) -> bool:
    is_raised = _plain_sign(movement) > 0
    note = movement.note
    return vocabulary.says_reversal(note) or (is_raised and vocabulary.says_refund(note))


def _usual_sign(rows: Sequence[Movement], group: str, by_other_groups: int) -> int:
    counts = Counter(map(_sign, rows))
    if len(counts) == 1:
        is_only_refunds = group == "debit" and all(map(_says_undone, rows))
        return 1 if is_only_refunds else _sign(rows[0])
    votes = sum(-_sign(each) if _says_undone(each) else _sign(each) for each in rows)
    lean = votes or (by_other_groups if rows[0].is_typed else 0)
    return -1 if lean < 0 else 1


def reverse(movements: Sequence[Movement], signs: Sequence[int]) -> list[int]:
    """Reverse the signs, except those of typed rows: a type means the same to both parties."""
    return [sign if each.is_typed else -sign for each, sign in zip(movements, signs, strict=True)]


def by_their_words(movements: Sequence[Movement], signs: Sequence[int]) -> tuple[int, int]:
    """How many rows of a debt have words that fit their sign, and how many have the opposite."""
    votes = Counter(
        sign * _way_said(each)
        for each, sign in zip(movements[:_MOST_ROWS_WEIGHED], signs, strict=False)
        if each.amount and not each.is_typed
    )
    return votes[1], votes[-1]


def _way_said(movement: Movement) -> int:
    if (movement.event or movement.says) and _says_undone(movement):
        return 0
    if movement.event or movement.says in vocabulary.INTEREST_WORDS:
        return 1
    cells = movement.line.cells[:MOST_TEXT_COLUMNS]
    return -any(vocabulary.says_payment(cell) for cell in cells if cell[:1].isalpha())


def by_purchases(movements: Sequence[Movement], signs: Sequence[int]) -> tuple[int, int]:
    """The same count, if each of a card's rows is a purchase unless it says otherwise."""
    is_mixed = len(set(signs)) > 1
    votes = Counter(
        -sign if vocabulary.says_refund(each.note) else sign
        for each, sign in zip(movements[:_MOST_ROWS_WEIGHED], signs, strict=False)
        if each.amount and not each.is_typed and not _way_said(each)
        if (each.note or is_mixed) and "payment" not in each.note.lower()
    )
    return votes[1], votes[-1]


def reversals_note(reversals: Sequence[Reversal]) -> str:
    return (
        f"Read as a refund or reversal, since a {reversals[0].group} usually has the opposite "
        f"sign: {named([each.movement.line for each in reversals])}."
    )


def unexplained(reversals: Sequence[Reversal], table: SourceTable) -> Iterator[Problem]:
    """In our own form a type gives the direction, so a stray sign is a mistake."""
    for movement, usual, group, is_explained in reversals:
        if usual and not is_explained:
            earlier, later = sorted((movement.line, usual.line))
            message = (
                f"this {group} and the one on {str(table.place(earlier)).lower()} have opposite "
                "signs. If one is a reversal, enter it as the opposite type."
            )
            yield Problem(message, "entries", table.place(later), Role.AMOUNT)
