"""Telling the institution's own interest, which is shown and not counted, from other rows."""

from collections import defaultdict

from calculator.interest.posting import PAYMENTS, Event
from calculator.reading.doubts import MOST_OF_A_KIND, Doubts, Topic
from calculator.reading.tables import vocabulary
from calculator.reading.tables.columns import Layout
from calculator.reading.tables.direction import Direction
from calculator.reading.tables.vocabulary import INTEREST_WORDS, RowMeaning


def find(direction: Direction, layout: Layout, doubts: Doubts) -> set[int]:
    """The rows that are the institution's own interest, by their words or the visitor's."""
    may_be_savings = any(each.topic is Topic.SAVINGS for each in doubts.raised)
    theirs, unsure = set(), defaultdict(list)
    for at, each in enumerate(direction.movements):
        if (says := each.says) is None or each.event in (Event.RATE, Event.MISSED):
            continue
        raises = direction.signs[at] > 0
        is_theirs = says is RowMeaning.INTEREST and (raises or each.event not in PAYMENTS)
        # “Interest paid” is theirs if it is added, or is a credit that may be to savings.
        is_theirs |= says in INTEREST_WORDS and (raises or (each.side < 0 and may_be_savings))
        # Interest that lowers a balance is an overdraft's, or else a payment on a loan.
        is_odd = not raises and vocabulary.speaks_of_a_loan(each.note)
        if layout.is_loan_history:
            theirs.update([at] if is_theirs else [])
        elif is_theirs and is_odd:
            unsure[True, ""].append(at)
        elif says is RowMeaning.MAYBE_INTEREST and raises and not each.parts:
            word = vocabulary.key(each.note).partition(" ")[0]
            unsure[False, word if len(unsure) < MOST_OF_A_KIND else ""].append(at)
        elif is_theirs:
            theirs.add(at)
    for (guess, _), places in unsure.items():
        taken = "shown and not counted" if guess else "counted as a transaction"
        note = f"The amount on {{lines}} may or may not be their own interest. It was {taken}."
        lines = [direction.movements[at].line for at in places]
        if doubts.ask(Topic.INTEREST, lines, note, guess=guess):
            theirs.update(places)
    return theirs
