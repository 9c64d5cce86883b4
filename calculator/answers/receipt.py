"""The short form of an answer: one figure, one sentence, and lines that add up."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction
from typing import NamedTuple

from calculator.working.expression import Quantity
from calculator.writing import Writer


class Figure(NamedTuple):
    label: str
    text: str


class Tone(StrEnum):
    """How a check of someone else's figure came out."""

    AGREED = "agreed"
    DIFFERS = "differs"
    UNSURE = "unsure"


@dataclass(frozen=True)
class Receipt:
    """The last of `lines` is the sum of the others. `facts` are no part of the sum."""

    headline: Figure
    sentence: str
    lines: Sequence[Figure] = ()
    facts: Sequence[Figure] = ()
    tone: Tone | None = None
    label_for_others: str = ""  # A document's headline label, if the usual one says “you”.


def sum_lines(
    parts: Mapping[str, Fraction], label: str, total: Quantity, writer: Writer
) -> list[Figure]:
    """The parts and then their total. Parts that are zero are left out, unless all are."""
    shown = {name: value for name, value in parts.items() if value} or parts
    lines = [Figure(name, writer.cash(value)) for name, value in shown.items()]
    return [*lines, Figure(label, writer.cash(total.value))]
