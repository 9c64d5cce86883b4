"""A checked statement's headline, which leads with the money wherever some is in question."""

from fractions import Fraction

from calculator.answers import verdicts
from calculator.answers.answer import Tone
from calculator.answers.verdicts import Verdict
from calculator.interest.checking.findings import StatementVerdict
from calculator.interest.day_counts import COMMON_YEAR
from calculator.presenters.check_statement.details import StatementDetails


def verdict_on(details: StatementDetails) -> Verdict:
    check = details.check
    if details.differing:
        return _on_a_difference(details)
    if check.hypothesis.found and check.verdict is StatementVerdict.UNEXPLAINED:
        return Verdict("Too little to tell", Tone.UNSURE, "Cannot tell")
    if check.is_too_little:
        return Verdict("They may be right", Tone.UNSURE, "May be right")
    if check.hypothesis.found_changes:
        return Verdict("Right, if the rate changed", Tone.UNSURE, "Rate changed?")
    if check.verdict is not StatementVerdict.RIGHT:
        return verdicts.within_a_unit(details.case.rules, details.case.writer)
    count = len(check.charges)
    if details.statement.unchecked:
        said = "The second is right" if count == 1 else f"The last {count:,} are right"
        return Verdict(
            said, Tone.AGREED, "Second is right" if count == 1 else f"Last {count:,} right"
        )
    said = {1: "It is right", 2: "Both are right"}.get(count, f"All {count:,} are right")
    return Verdict(said, Tone.AGREED)


def _on_a_difference(details: StatementDetails) -> Verdict:
    check, writer, (first, *others) = details.check, details.case.writer, details.differing
    gap = sum((Fraction(row.difference) for row in details.differing), Fraction(0))
    if abs(gap) <= details.case.rules.unit:  # The differences cancel out.
        return Verdict(f"{len(others) + 1:,} figures differ", Tone.UNSURE)
    is_unexplained = check.verdict is StatementVerdict.UNEXPLAINED
    if is_unexplained and len(check.charges) > 1:
        return verdicts.more_than_ours(gap, writer, Tone.DIFFERS)
    # With one figure their method is unknown, and usual ones lie about a day's interest apart.
    a_day = Fraction(first.ours) / (first.charge.day - first.charge.since).days
    if details.late_rise or (is_unexplained and (abs(gap) <= a_day or not first.charge.theirs)):
        return verdicts.more_than_ours(gap, writer, Tone.UNSURE)
    is_long = (check.charges[-1].day - check.charges[0].day).days >= COMMON_YEAR
    day = (writer.date if is_long else writer.day_and_month)(first.charge.day)
    when = "in all" if others else f"on {day}"
    return verdicts.too_much(gap, writer, when)
