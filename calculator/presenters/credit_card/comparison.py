"""What is said of the interest that the issuer charged, beside ours."""

from dataclasses import replace
from fractions import Fraction

from babel.lists import format_list

from calculator.answers import verdicts
from calculator.answers.answer import Figure, Note, Offer, Receipt, Tone
from calculator.cases.credit_card import CreditCardCase
from calculator.interest.card import Cycle
from calculator.interest.checking.conventions import APY, DAILY, Choice
from calculator.interest.posting import Event
from calculator.links import Fields, Link, address_if_it_fits
from calculator.presenters.credit_card.their_terms import (
    GRACE,
    LEAP_YEARS,
    YEAR_OF_360,
    OtherTerms,
)

_TERMS = {  # Each term's name, and its button.
    DAILY: ("daily compounding", "Compound daily"),
    GRACE: ("a grace period", "Apply the grace period"),
    APY: ("the rate as a UK or EU APR", "Take it as that"),
    YEAR_OF_360: ("a 360-day year", "Use a 360-day year"),
    LEAP_YEARS: ("366 days in a leap year", "Count leap years"),
}
_THEIR_WAY = "Work it their way"
_SEE_THE_TERMS = "Your card’s terms will say if that applies."


def _name(term: Choice) -> str:
    if term in _TERMS:
        return _TERMS[term][0]
    field, key = term
    what = "the daily rate" if field == "round_daily_rate" else "each day’s interest"
    return f"{what} {'cut' if key.startswith('down') else 'rounded'} to {key[-1]} decimals"


def finding(others: OtherTerms) -> str:
    """The terms that give the issuer's figure, as a sentence, if ours does not."""
    charged = others.case.charged
    if others.theirs is None or not charged:
        return ""
    terms = format_list([*map(_name, others.theirs)], locale="en_GB")
    how = f"with {terms}" if terms else "by simple interest over 365 days"
    return f"Their {others.case.writer.quantity(charged)} is exactly right {how}."


def with_verdict(receipt: Receipt, others: OtherTerms) -> Receipt:
    case, charged = others.case, others.case.charged
    if found := finding(others):
        ours = f"As this page is set, it is {receipt.headline.text}."
        headline = Figure("Their interest", "It is right")
        return replace(receipt, headline=headline, sentence=f"{found} {ours}", tone=Tone.AGREED)
    if not charged or (gap := abs(charged.value - others.cycle.interest.value)) > case.rules.unit:
        return receipt
    nearly = f", to within {case.writer.cash(case.rules.unit)}" if gap else ""
    sentence = f"They charged the same{nearly}. {receipt.sentence}"
    return replace(receipt, sentence=sentence, tone=Tone.AGREED)


def their_way(changes: dict[str, str], link: Fields) -> Note:
    """A note that sets the page to the issuer's terms. A button can change only one field."""
    text = "Your card’s terms will say if they may work it that way."
    if len(changes) == 1:
        (change,) = changes.items()
        button = _TERMS[change][1] if change in _TERMS else _THEIR_WAY
        return Note(text, offers=[Offer(button, *change)])
    url = address_if_it_fits("/credit-card/", {**link, **changes})
    if not url:
        return Note(f"{text} To see the working, choose the same under More options.")
    return Note(text, Link(_THEIR_WAY, f"{url}#answer"))


def difference(others: OtherTerms, charged: Fraction) -> Note:
    """A note on a charge that no terms give exactly."""
    case, cycle, writer = others.case, others.cycle, others.case.writer
    excess = charged - cycle.interest.value
    lead = f"They charged {verdicts.more_or_less(excess, writer)} than this."
    if abs(excess) <= case.rules.unit:
        return Note(f"{lead} A difference this small comes from rounding.")
    figures = others.each_common_term()
    gaps = {term: abs(charged - figure.value) for term, figure in figures.items()}
    nearest = min(gaps, key=gaps.__getitem__, default=None)
    if nearest and gaps[nearest] < abs(excess) / 2:
        how = "nearer" if gaps[nearest] else "the same as theirs"
        name, button = _TERMS[nearest]
        text = f"With {name} it is {writer.quantity(figures[nearest])}, which is {how}."
        offers = [Offer(button, *nearest)]
        return Note(f"{lead} {text} {_SEE_THE_TERMS}", is_warning=True, offers=offers)
    if abs(excess) <= _a_day_on_the_largest_entry(case, cycle) + Fraction(case.rules.unit):
        advice = "An entry posted on the day before or after can do it."
    else:
        advice = (
            "Check the cycle’s dates and the date that each entry was posted, and look for another "
            "rate. If it still differs, ask them for the balance and the rate that they used."
        )
    return Note(f"{lead} {advice}", is_warning=True)


def _a_day_on_the_largest_entry(case: CreditCardCase, cycle: Cycle) -> Fraction:
    moving = (Event.ADVANCE, Event.PAYMENT, Event.CASH, Event.TRANSFER)
    amounts = (entry.amount for _, entry in case.occurrences if entry.event in moving)
    balance_days = cycle.average_daily_balance.value * cycle.days.value
    daily_rate = cycle.interest.value / balance_days if balance_days else Fraction(0)
    return Fraction(max(amounts, default=0)) * daily_rate
