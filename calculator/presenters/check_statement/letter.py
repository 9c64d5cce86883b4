"""A polite letter to the lender. It asks, and never accuses."""

from collections.abc import Sequence
from fractions import Fraction

from calculator.interest.checking.findings import Check, StatementVerdict
from calculator.presenters.check_statement.remarks import Compared, with_causes
from calculator.writing import Writer

_MOST_LISTED = 8
_QUESTIONS = (
    "- the balance and the rate that you used, and the date of any change of rate;",
    "- how you count the days, and when you round;",
    "- the date on which each payment was credited;",
    "- whether any figure includes a fee, or interest from an earlier period.",
)


def letter(
    check: Check, differing: Sequence[Compared], method: Sequence[str], writer: Writer
) -> str:
    rows = [
        f"- {writer.date(row.charge.day)}: your figure is {writer.cash(row.charge.theirs)}, "
        f"and I get {writer.cash(row.ours)}. {cause}".strip()
        for row, cause in with_causes(differing[:_MOST_LISTED])
    ]
    if (others := len(differing) - len(rows)) > 0:
        rows.append(f"- There {'is' if others == 1 else 'are'} {others:,} more like these.")
    net = writer.cash(abs(sum((Fraction(row.difference) for row in differing), Fraction(0))))
    is_one = len(differing) == 1
    rows.append(
        f"The difference is {net}." if is_one else f"In all, yours differ from mine by {net}."
    )
    if check.verdict is StatementVerdict.DIFFERS:
        matched = f"I can match {check.matched:,} of your {len(check.charges):,} figures"
        outcome = f"{matched}, but not {'this one' if is_one else 'these'}."
    else:
        outcome = f"I cannot match your {'figures' if len(check.charges) > 1 else 'figure'}."
    paragraphs = (
        ["Account: [your account number]"],
        ["Hello,"],
        [f"I have been checking the interest on my account. {outcome}"],
        rows,
        [f"This is how I work it out. {' '.join(method)}"],
        ["I may be missing something. Please could you tell me:", *_QUESTIONS],
        ["If a figure is mistaken, please correct it and confirm the new balance in writing."],
        ["Thank you,", "[your name]"],
    )
    return "\n\n".join("\n".join(lines) for lines in paragraphs)
