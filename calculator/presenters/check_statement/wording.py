"""A checked statement's receipt, summary and notes."""

from collections.abc import Iterator

from calculator.answers.answer import Figure, Note, Offer, Receipt
from calculator.answers.verdicts import more_or_less
from calculator.interest.checking.findings import StatementVerdict
from calculator.interest.day_counts import COMMON_YEAR
from calculator.interest.rules import Yield
from calculator.presenters.check_statement.details import StatementDetails
from calculator.presenters.check_statement.remarks import Compared, with_causes
from calculator.presenters.check_statement.verdict import verdict_on
from calculator.reading.rates import plain_rate
from calculator.working.expression import Quantity
from calculator.writing import Writer

WHY_FIXED = "Their method was found by a search."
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
_NOT_IN_THE_ROWS = Note(
    "A second rate on part of the balance, a linked account or a card’s grace period would cause "
    "this. None of them is tried here."
)
_MAY_BE_ANOTHER_METHOD = Note("Their method may be another that gives the same on so few figures.")
_CHECK_THE_AGREEMENT = Note(
    "This checks their arithmetic. Your agreement says if the rate and method are the right ones."
)


def receipt(
    details: StatementDetails, theirs: Quantity, ours: Quantity, difference: Quantity
) -> Receipt:
    writer, verdict = details.case.writer, verdict_on(details)
    lines = [
        Figure("Worked out again", writer.quantity(ours)),
        Figure("Difference", writer.quantity(difference)),
        Figure("Interest on the statement", writer.quantity(theirs)),
    ]
    is_in_doubt = details.check.is_too_little  # Then a difference of nothing proves nothing.
    return Receipt(
        Figure("Their interest", verdict.text),
        " ".join(_findings(details, difference)),
        [] if is_in_doubt else lines,
        lines[-1:] if is_in_doubt else [],
        verdict.tone,
        in_brief=verdict.in_brief,
    )


def _findings(details: StatementDetails, difference: Quantity) -> list[str]:
    check, writer, differing = details.check, details.case.writer, details.differing
    if check.is_too_little:
        lead = "One method fits, but with so little to go on that could be chance."
        return [lead, *details.method]
    if not differing:
        lead = "We get the same" + (", but for rounding." if check.wrong else ".")
        is_sure = details.knows_their_method and not check.wrong
        return details.method if is_sure else [lead, *details.method]
    if check.verdict is StatementVerdict.UNEXPLAINED:
        gap = more_or_less(difference.value, writer)
        if len(check.charges) == 1:
            lead = f"Their figure is {gap} than the usual method gives."
            return [lead, *filter(None, [differing[0].cause]), *details.method]
        return [
            "No one method gives their figures. Here is the nearest.",
            *details.method,
            *([f"In all, theirs come to {gap} than that gives."] if difference.value else []),
        ]
    shown = with_causes(differing[:_MOST_NAMED])
    named = [said for row, cause in shown for said in (_differs(row, writer), cause) if said]
    if (others := len(differing) - _MOST_NAMED) > 0:
        named.append(f"The table has the other {others:,}.")
    right = f"{check.matched:,} of the {len(check.charges):,} figures are right."
    return [*named, right, *details.method]


def _differs(row: Compared, writer: Writer) -> str:
    gap = more_or_less(row.difference, writer)
    return f"On {writer.date(row.charge.day)} their figure is {gap} than their own method gives."


def summary(details: StatementDetails, difference: Quantity) -> list[str]:
    check, writer = details.check, details.case.writer
    first, last = (writer.date(check.charges[at].day) for at in (0, -1))
    span = f"from {first} to {last}" if first != last else f"on {first}"
    return [
        f"{verdict_on(details).text}.",
        f"We checked {writer.count(len(check.charges), 'figure')} of interest, {span}.",
        *_findings(details, difference),
        "Each figure is worked from their own balance.",
    ]


def notes(details: StatementDetails) -> list[Note]:
    check, writer, statement = details.check, details.case.writer, details.statement
    said = [*_another_rate(details), *_rates_found(details)]
    if check.is_too_little:
        more = "Add more of the statement" + (", or the rate" if details.case.rate is None else "")
        said.append(Note(f"The figures are too few or too small to tell methods apart. {more}."))
    elif not details.knows_their_method and not details.differing:
        said.append(_MAY_BE_ANOTHER_METHOD)
    if statement.unchecked:
        day, amount = writer.date(statement.unchecked[0]), writer.cash(statement.unchecked[1])
        text = (
            f"Their first figure, {amount} on {day}, is not checked. To check it, enter the day "
            "its interest began in “Interest runs from”."
        )
        said.append(Note(text, is_warning=not details.case.is_from_a_table))
    if not details.differing:
        return [*said, _CHECK_THE_AGREEMENT]
    if check.verdict is StatementVerdict.UNEXPLAINED:
        if not statement.is_loan:
            said.append(_NOT_IN_THE_ROWS)
        elif statement.is_all_interest:
            said.append(_ALL_INTEREST)
        elif not details.case.is_net_of_escrow:
            said.append(_ESCROW)
    return [*said, _A_QUESTION]


def _another_rate(details: StatementDetails) -> Iterator[Note]:
    if (other := details.found.at_another_rate) and details.differing:
        rate = other.hypothesis.rates[0][1]
        percent = details.case.writer.percent(rate)
        text = f"At {percent}, {other.matched:,} of {len(other.charges):,} would be right."
        offer = Offer(f"Try {percent}", "rate", plain_rate(rate))
        yield Note(f"{text} Ask which rate they used.", is_warning=True, offers=[offer])


def _rates_found(details: StatementDetails) -> Iterator[Note]:
    """A note on inferred rates. If none was given it adds the AER, which savers know best."""
    hypothesis, statement, writer = details.check.hypothesis, details.statement, details.case.writer
    if details.check.verdict is StatementVerdict.UNEXPLAINED or not hypothesis.found:
        return
    rules = hypothesis.convention.rules
    what = "Any rate that you did not give" if len(hypothesis.rates) > 1 else "The rate"
    said = [f"{what} was found from their figures. Check it against your agreement."]
    if hypothesis.found_changes and (effect := details.effect_of_changes()):
        said.append(
            f"Their figures come to {more_or_less(effect, writer)} than without the change."
        )
    if details.case.rate is None and not statement.is_loan and not rules.quoted_yield:
        growth = Yield("APY", COMMON_YEAR if rules.compounds_daily else statement.times_a_year)
        for _, rate in hypothesis.found[:_MOST_NAMED] if growth.times > 1 else ():
            gross, aer = (writer.percent(each) for each in (rate, round(growth.of(rate), 4)))
            said.append(f"{gross} is an AER or APY of {aer}.")
    yield Note(" ".join(said), is_warning=True)
