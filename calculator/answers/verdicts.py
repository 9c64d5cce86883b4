"""The verdicts on someone else's figure, which every checker words alike."""

from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from calculator.answers.answer import Tone
from calculator.interest.checking.whole_days import WholeDays
from calculator.interest.rules import Rules
from calculator.writing import Writer


class Verdict(NamedTuple):
    text: str
    tone: Tone
    in_brief: str = ""


def more_or_less(gap: Fraction | Decimal, writer: Writer) -> str:
    return f"{writer.cash(abs(Fraction(gap)))} {'more' if gap > 0 else 'less'}"


def too_much(gap: Fraction | Decimal, writer: Writer, when: str = "") -> Verdict:
    """The verdict on a figure that is out by their own method, or by every usual one."""
    said = f"{writer.cash(abs(Fraction(gap)))} too {'much' if gap > 0 else 'little'}"
    return Verdict(f"{said} {when}".strip(), Tone.DIFFERS, said)


def more_than_ours(gap: Fraction | Decimal, writer: Writer, tone: Tone) -> Verdict:
    """The verdict on a gap that may have a good reason."""
    said = more_or_less(gap, writer)
    return Verdict(f"{said} than we get", tone, said)


def within_a_unit(rules: Rules, writer: Writer) -> Verdict:
    unit = writer.cash(rules.unit)
    return Verdict(f"Right to within {unit}", Tone.AGREED, f"Within {unit}")


def days_of_interest(whole: WholeDays, rules: Rules, writer: Writer) -> str:
    days = f"{writer.count(whole.days, 'day')} of interest"
    return days if rules.rate_is_daily else f"{days} on a {whole.year}-day year"
