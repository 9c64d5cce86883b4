"""A loan schedule's receipt, summary and notes."""

from fractions import Fraction
from itertools import pairwise

from calculator.answers import sentences
from calculator.answers.answer import Figure, Note, Offer, Receipt, sum_lines
from calculator.interest.loan import Loan, PaymentBy
from calculator.working.expression import Quantity
from calculator.writing import Writer

NO_LATE_FEES = "Late fees are not included."
BY_ACTUAL_DAYS = "The payment rests on the length of every period."
_ON_ACTUAL_DAYS = "The payment is worked out on the actual days between due dates."
_PAYMENT_NAMES = {
    "monthly": "Monthly payment",
    "biweekly": "Payment every two weeks",
    "weekly": "Weekly payment",
}
_LARGE_LAST_PAYMENT = Fraction(5, 4)


def receipt(loan: Loan, paid: Quantity, saving: Fraction, writer: Writer) -> Receipt:
    """`saving` is the interest saved against paying just the regular payment, on time."""
    payment = writer.cash(loan.regular_payment.value)
    facts = [
        Figure("Last payment", writer.quantity(loan.final_payment)),
        Figure("Paid off on", writer.date(loan.payoff_date)),
    ]
    if saving > 0:
        headline = Figure("Interest you save", writer.cash(saving))
        facts.insert(
            0, Figure("Each payment, with the extra" if loan.extra else "Each payment", payment)
        )
        sentence = _how_it_is_saved(loan, writer)
    else:
        headline = Figure(_PAYMENT_NAMES[loan.frequency], payment)
        rate, payments = sentences.rate(loan.rate, loan.rules, writer), loan.payments_made
        sentence = (
            f"{writer.cash(loan.principal)} at {rate}, in {writer.count(payments, 'payment')}."
        )
        if saving:
            facts.insert(0, Figure("Extra interest for paying late", writer.cash(-saving)))
    parts = {"Borrowed": loan.principal, "Interest": paid.value - loan.principal}
    return Receipt(headline, sentence, sum_lines(parts, "Total repaid", paid, writer), facts)


def _how_it_is_saved(loan: Loan, writer: Writer) -> str:
    extra, days = writer.cash(loan.extra), writer.count(abs(loan.days_late), "day")
    if not loan.extra:
        return f"By making each payment {days} early."
    if loan.days_late < 0:
        return f"By paying {extra} extra each time, {days} early."
    if loan.days_late > 0:
        return f"By paying {extra} extra each time, even {days} late."
    return f"By paying {extra} extra each time."


def summary(loan: Loan, writer: Writer) -> list[str]:
    rules = loan.rules
    return [
        f"A loan of {writer.cash(loan.principal)} made on {writer.date(loan.start)} at "
        f"{sentences.rate(loan.rate, rules, writer)} costs "
        f"{writer.quantity(loan.statement.interest)} in interest.",
        *sentences.rate_details(loan.statement, writer),
        _repayment(loan, writer),
        *([_ON_ACTUAL_DAYS] if loan.is_by_actual_days else []),
        *_extra(loan, writer),
        _arrival(loan.days_late, writer),
        "A payment clears interest before principal, and unpaid interest earns nothing.",
        sentences.day_count(loan.basis, rules),
        *sentences.rounding(rules, writer, has_rows=True),
    ]


def _repayment(loan: Loan, writer: Writer) -> str:
    last, last_day = writer.quantity(loan.final_payment), writer.date(loan.payoff_date)
    if loan.payments_made == 1:
        return f"It is repaid by one payment of {last} on {last_day}."
    payments = writer.count(loan.payments_made - 1, f"{loan.frequency} payment")
    return (
        f"It is repaid by {payments} of {writer.cash(loan.regular_payment.value)} from "
        f"{writer.date(loan.payment_dates[0])} and a last one of {last} on {last_day}."
    )


def _extra(loan: Loan, writer: Writer) -> list[str]:
    if not loan.extra or loan.payments_made == 1:
        return []
    return [f"Each payment but the last includes {writer.cash(loan.extra)} extra."]


def _arrival(days_late: int, writer: Writer) -> str:
    days = writer.count(abs(days_late), "day")
    if days_late > 0:
        return f"Each payment arrives {days} late."
    if days_late < 0:
        return f"Each payment arrives {days} early."
    return "Each payment arrives on its due date."


def apr_question(as_apr: Loan, writer: Writer) -> Note:
    text = sentences.APR_QUESTION.format(rate=writer.percent(as_apr.rate))
    if as_apr.payment is None:
        text += f" As an APR it gives a payment of {writer.quantity(as_apr.level_payment)}."
    return Note(text, is_warning=True, offers=sentences.APR_OFFERS)


def odd_first_period(by_days: Loan, writer: Writer) -> Note:
    days = writer.count((by_days.first_due - by_days.start).days, "day")
    return Note(
        f"The first payment is due after {days}. A lender who allows for that would set the "
        f"payment at {writer.quantity(by_days.level_payment)}.",
        is_warning=True,
        offers=[Offer("Work it out on the actual days", "payment_by", PaymentBy.ACTUAL_DAYS)],
    )


def notes(loan: Loan, writer: Writer) -> list[Note]:
    said = _short_payments(loan, writer)
    last, regular = loan.final_payment.value, loan.regular_payment.value
    if loan.payments > 1 and last > regular * _LARGE_LAST_PAYMENT:
        text = (
            f"The last payment is large: {writer.quantity(loan.final_payment)}, which is "
            f"{writer.cash(last - regular)} more than the others."
        )
        said.append(Note(text, is_warning=True))
    if spared := loan.payments - loan.payments_made:
        said.append(Note(f"The loan is cleared {writer.count(spared, 'payment')} early."))
    return said


def _short_payments(loan: Loan, writer: Writer) -> list[Note]:
    days = [row.moment.day for row in loan.statement.rows if row.balances.interest]
    if not days or not days[0]:
        return []
    said = [f"The payment on {writer.date(days[0])} does not cover the interest then owed."]
    if len(days) > 1:
        said.append(f"The same is true of {len(days) - 1:,} more.")
    said.append("Such a payment leaves the principal as it was, and the rest is carried forward.")
    return [Note(" ".join(said), is_warning=True)]


def habit(days_late: int, extra: Fraction, writer: Writer) -> str:
    days = writer.count(abs(days_late), "day")
    timing = (
        f"{days} late" if days_late > 0 else f"{days} early" if days_late else "On its due date"
    )
    return f"{timing}, {writer.cash(extra)} extra" if extra else timing


def against_on_time(difference: Fraction, writer: Writer) -> str:
    if difference > 0:
        return f"Costs {writer.cash(difference)}"
    return f"Saves {writer.cash(-difference)}" if difference else "–"


def chart_description(loan: Loan, writer: Writer) -> str:
    said = [
        "Each payment first clears the interest since the one before.",
        "That share falls as the principal does.",
    ]
    for before, row in pairwise(loan.statement.rows[1:]):
        if row.interest > before.interest and row.moment.day:
            said.append(
                f"It rises after a longer gap: the {row.moment.days - before.moment.days} days to "
                f"{writer.date(row.moment.day)} cost {writer.cash(row.interest)}, against "
                f"{writer.cash(before.interest)} the time before."
            )
            break
    return " ".join(said)
