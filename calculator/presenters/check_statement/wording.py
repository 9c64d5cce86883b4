"""A checked statement's verdict, summary and notes."""

from collections.abc import Iterator
from fractions import Fraction

from calculator.answers.answer import Figure, Note, Offer, Receipt, Tone
from calculator.interest.checking.findings import Check, StatementVerdict
from calculator.interest.day_counts import COMMON_YEAR
from calculator.interest.rules import RatePer, Yield
from calculator.presenters.check_statement.details import StatementDetails
from calculator.presenters.check_statement.remarks import Compared, with_causes
from calculator.reading.rates import plain_rate
from calculator.working.expression import Quantity
from calculator.writing import Writer

WHY_FIXED = "Their method was found by a search."
_ENOUGH_TO_TELL_METHODS_APART = 3
_MOST_NAMED = 3
_A_QUESTION = Note(
    "A difference is a question to put to them, not proof of a mistake. They may know of a fee, a "
    "date or a rate that these rows do not show."
)
_ESCROW = Note(
    "If a payment includes escrow or insurance, take that out of its amount.", is_warning=True
)
_ALL_INTEREST = Note(
    "Every payment went wholly to interest. If they were too small to cover it, these figures are "
    "only what was paid, and cannot be checked.",
    is_warning=True,
)
_TIERS = Note("A tiered rate, or tax taken off, would cause this. The ledger can take both.")
_CHECK_THE_AGREEMENT = Note(
    "This checks their arithmetic. Your agreement says if the rate and method are the right ones."
)


def _is_too_little(check: Check) -> bool:
    """Whether every figure matches, but on so little evidence that wrong figures might too."""
    return not check.wrong and check.verdict is StatementVerdict.UNEXPLAINED


def _headline(check: Check) -> tuple[str, Tone]:
    count = len(check.charges)
    if _is_too_little(check):
        return "Too little to tell", Tone.UNSURE
    if check.verdict is StatementVerdict.UNEXPLAINED:
        return "We cannot explain it", Tone.DIFFERS
    if check.wrong:
        return f"{check.matched:,} of {count:,} are right", Tone.DIFFERS
    if check.hypothesis.found_changes:
        return "Right, if the rate changed", Tone.UNSURE
    return {1: "It is right", 2: "Both are right"}.get(
        count, f"All {count:,} are right"
    ), Tone.AGREED


def receipt(
    details: StatementDetails, theirs: Quantity, ours: Quantity, difference: Quantity
) -> Receipt:
    writer, (verdict, tone) = details.case.writer, _headline(details.check)
    lines = [
        Figure("Worked out again", writer.quantity(ours)),
        Figure("Difference", writer.quantity(difference)),
        Figure("Interest on the statement", writer.quantity(theirs)),
    ]
    return Receipt(
        Figure("Their interest figures", verdict),
        " ".join(_findings(details, difference)),
        lines,
        tone=tone,
    )


def _findings(details: StatementDetails, difference: Quantity) -> list[str]:
    check, writer = details.check, details.case.writer
    if _is_too_little(check):
        return [
            "This method fits, but with so little to go on that could be chance.",
            *details.method,
        ]
    if check.verdict is StatementVerdict.UNEXPLAINED:
        gap = f"In all, theirs come to {_more_or_less(difference.value, writer)} than that gives."
        return [
            "No one method gives their figures. Here is the nearest.",
            *details.method,
            *([gap] if difference.value else []),
        ]
    shown = with_causes(details.differing[:_MOST_NAMED])
    named = [said for row, cause in shown for said in (_differs(row, writer), cause) if said]
    if (others := len(check.wrong) - _MOST_NAMED) > 0:
        named.append(f"The table has the other {others:,}.")
    return [*named, *details.method]


def _differs(row: Compared, writer: Writer) -> str:
    gap = _more_or_less(Fraction(row.difference), writer)
    return f"On {writer.date(row.charge.day)} their figure is {gap} than their own method gives."


def _more_or_less(gap: Fraction, writer: Writer) -> str:
    return f"{writer.cash(abs(gap))} {'more' if gap > 0 else 'less'}"


def summary(details: StatementDetails, difference: Quantity) -> list[str]:
    check, writer = details.check, details.case.writer
    first, last = (writer.date(check.charges[at].day) for at in (0, -1))
    span = f"from {first} to {last}" if first != last else f"on {first}"
    return [
        f"We checked {writer.count(len(check.charges), 'figure')} of interest, {span}.",
        f"{_headline(check)[0]}.",
        *_findings(details, difference),
        "Each figure is worked from their own balance.",
    ]


def notes(details: StatementDetails) -> list[Note]:
    check, writer, statement = details.check, details.case.writer, details.statement
    said = [*_another_rate(details), *_rates_found(details)]
    if len(check.charges) < _ENOUGH_TO_TELL_METHODS_APART or _is_too_little(check):
        advice = "Add more of the statement" + (
            ", or the rate" if details.case.rate is None else ""
        )
        said.append(Note(f"The figures are too few or too small to tell methods apart. {advice}."))
    if statement.unchecked:
        day, amount = writer.date(statement.unchecked[0]), writer.cash(statement.unchecked[1])
        text = f"Their first figure, {amount} on {day}, is not checked. That needs its first day."
        said.append(Note(text, is_warning=not details.case.is_from_a_table))
    if check.wrong and check.verdict is StatementVerdict.UNEXPLAINED:
        said.append(
            _ALL_INTEREST if statement.is_all_interest else _ESCROW if statement.is_loan else _TIERS
        )
    return [*said, _A_QUESTION if check.wrong else _CHECK_THE_AGREEMENT]


def _another_rate(details: StatementDetails) -> Iterator[Note]:
    if other := details.found.at_another_rate:
        rate = other.hypothesis.rates[0][1]
        percent = details.case.writer.percent(rate)
        text = f"At {percent}, {other.matched:,} of {len(other.charges):,} would be right."
        offer = Offer(f"Try {percent}", "rate", plain_rate(rate))
        yield Note(f"{text} Ask which rate they used.", is_warning=True, offers=[offer])


def _rates_found(details: StatementDetails) -> Iterator[Note]:
    """A note on inferred rates. For savings it adds the AER, which is the rate that savers know."""
    hypothesis, statement, writer = details.check.hypothesis, details.statement, details.case.writer
    if details.check.verdict is StatementVerdict.UNEXPLAINED or not hypothesis.found:
        return
    rules = hypothesis.convention.rules
    what = "Any rate that you did not give" if len(hypothesis.rates) > 1 else "The rate"
    said = [f"{what} was found from their figures. Check it against your agreement."]
    if hypothesis.found_changes and (effect := details.effect_of_changes()):
        said.append(
            f"Their figures come to {_more_or_less(effect, writer)} than without the change."
        )
    if not statement.is_loan and not rules.quoted_yield and rules.rate_per is RatePer.YEAR:
        growth = Yield("APY", COMMON_YEAR if rules.compounds_daily else statement.times_a_year)
        for _, rate in hypothesis.found[:_MOST_NAMED] if growth.times > 1 else ():
            gross, aer = (writer.percent(each) for each in (rate, round(growth.of(rate), 4)))
            said.append(f"{gross} is an AER or APY of {aer}.")
    yield Note(" ".join(said), is_warning=True)
