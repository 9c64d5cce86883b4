"""The stated balances that could open and close a statement."""

from collections.abc import Sequence
from decimal import Decimal

from calculator.reading.printed.sections import Section
from calculator.reading.printed.summary import Stated
from calculator.reading.printed.words import Label

MOST_ENDS = 5


def possible_ends(
    stated: Sequence[Stated], sections: Sequence[Section]
) -> tuple[list[Stated], list[Stated]]:
    """The openings and the closings, likeliest first. One named as such rules out the rest."""
    numbers = [row.line.number for each in sections for row in each.rows]
    first, last = min(numbers, default=0), max(numbers, default=0)

    def called(label: Label) -> list[Stated]:
        return [each for each in stated if each.label is label]

    # A balance that is carried from page to page is at neither end.
    above = [each for each in called(Label.FORWARD) if each.line < first]
    below = [each for each in called(Label.FORWARD) if each.line > last]
    others, echoes, lent = map(called, (Label.BALANCE, Label.ECHO, Label.LENT))
    openings = called(Label.OPENING) or [*above, *lent, *echoes, *below[-1:], *others]
    closings = called(Label.CLOSING) or [*echoes, *others[::-1], *below, *above[: len(below)]]
    return _distinct(openings, stated), _distinct(closings, stated)


def _distinct(balances: Sequence[Stated], stated: Sequence[Stated]) -> list[Stated]:
    """The first few different amounts, each with a date if the statement gives it one anywhere."""
    found: dict[tuple[Decimal, int], Stated] = {}
    for each in balances:
        found.setdefault((each.amount.value, each.amount.side), each)
    firsts = list(found.values())[:MOST_ENDS]
    dates = {each.amount.value: each.date for each in stated if each.date}
    return [each._replace(date=each.date or dates.get(each.amount.value)) for each in firsts]
