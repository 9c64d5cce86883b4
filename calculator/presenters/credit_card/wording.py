"""A card cycle's receipt, summary and notes."""

from decimal import Decimal
from fractions import Fraction

from calculator.answers import sentences
from calculator.answers.answer import Figure, Note, Receipt, sum_lines
from calculator.cases.credit_card import CreditCardCase
from calculator.interest.allocation import PURCHASES, Grace
from calculator.interest.card import Cycle
from calculator.interest.entries import Entry
from calculator.interest.posting import Event
from calculator.interest.their_interest import TheirFigure
from calculator.working.expression import Quantity
from calculator.writing import Writer

# Each balance's name, and that of the entries that raise it.
BALANCES = {
    PURCHASES: ("Purchases", "Purchase"),
    Event.CASH: ("Cash advances", "Cash advance"),
    Event.TRANSFER: ("Balance transfers", "Balance transfer"),
}
WHY_FIXED = (
    "Which balance a payment goes to, and whether a grace period holds, depend on the amounts."
)
_IN_CREDIT = Note("On days when the account is in credit, the balance counts as zero.")
_CREDIT_APART = Note(
    "On some days purchases are in credit. That is not set against the other balances here. "
    "If your card does so, it charges less.",
    is_warning=True,
)
_NO_GRACE = Note(
    "No grace period is applied. If you were carrying a balance, interest runs until your payment "
    "arrives, so a little more can appear on the next statement."
)
_NO_MINIMUM = Note(
    "No minimum payment was given, so the whole of each payment went to the highest rate first."
)
_GRACE = {
    None: "No grace period is applied.",
    Grace.KEPT: "The opening balance was paid in full, so purchases bear no interest.",
    Grace.LOST: (
        "The opening balance was not paid in full, so the grace period is lost. "
        "The part that was paid bears no interest, from the first day."
    ),
}


def payment_name(cycle: Cycle, kind: Event) -> dict[str, str]:
    if kind is PURCHASES and cycle.grace is Grace.LOST:
        return {"payment": "Payment, counted from the first day"}
    return {"payment": "Its share of a payment"} if len(cycle.parts) > 1 else {}


def receipt(case: CreditCardCase, cycle: Cycle) -> Receipt:
    writer, span = case.writer, sentences.short_span(case.time, case.writer)
    rate = sentences.rate(case.rate, case.rules, writer)
    sentence = (
        f"At {rate} and the later rates, {span}." if _rate_changes(cycle) else f"At {rate} {span}."
    )
    facts = [Figure("Average daily balance", writer.quantity(cycle.average_daily_balance))]
    if len(cycle.parts) > 1:
        sentence = f"Each balance at its own rate, {span}."
        facts = [
            Figure(f"Interest on {BALANCES[kind][0].lower()}", writer.quantity(part.interest))
            for kind, part in cycle.parts.items()
        ]
    if charged := case.charged:
        facts.insert(0, Figure("Interest they charged", writer.quantity(charged)))
    parts = {
        "Opening balance": cycle.opening,
        **{
            BALANCES[kind][0]: part.statement.total_of(Event.ADVANCE)
            for kind, part in cycle.parts.items()
        },
        "Fees": cycle.total_of(Event.FEE),
        "Payments": -cycle.total_of(Event.PAYMENT),
        "Interest": cycle.interest.value,
    }
    return Receipt(
        Figure("Interest for the cycle", writer.quantity(cycle.interest)),
        sentence,
        sum_lines(parts, "Closing balance", cycle.closing_balance, writer),
        facts,
    )


def _rate_changes(cycle: Cycle) -> bool:
    return any(row.event is Event.RATE for row in cycle.purchases.rows)


def summary(case: CreditCardCase, cycle: Cycle, finding: str) -> list[str]:
    writer, rules, span = case.writer, cycle.purchases.rules, sentences.span(case.time, case.writer)
    interest = writer.quantity(cycle.interest)
    rates = {
        kind: sentences.rate(Fraction(balance.rate), rules, writer)
        for kind, balance in case.balances.items()
    }
    if _rate_changes(cycle):
        rates[PURCHASES] += " and the later rates listed"
    if len(cycle.parts) == 1:
        average = writer.quantity(cycle.average_daily_balance)
        said = [
            f"The average daily balance {span} is {average}.",
            f"At {rates[PURCHASES]} the interest is {interest}.",
        ]
    else:
        said = [f"The interest {span} is {interest}."]
        said += (
            f"{BALANCES[kind][0]} average {writer.quantity(part.average)} a day at {rates[kind]}, "
            f"and cost {writer.quantity(part.interest)}."
            for kind, part in cycle.parts.items()
        )
        said.append(_allocation(case))
    if case.charged:
        said.append(f"The interest charged was {writer.quantity(case.charged)}.")
        said += filter(None, [finding])
    if rules.quoted_yield:
        said.append("An APR includes monthly compounding, which is first taken out of it.")
    return [
        *said,
        _GRACE[cycle.grace],
        sentences.method(rules, writer),
        *sentences.fees(cycle.purchases),
        sentences.day_count(case.basis, rules),
        sentences.compounding(rules),
        *sentences.rounding(rules, writer),
    ]


def _allocation(case: CreditCardCase) -> str:
    if minimum := case.minimum:
        return (
            f"The first {case.writer.cash(minimum)} paid goes to the lowest rate, "
            "and the rest to the highest first."
        )
    return "Payments go to the highest rate first."


def apr_question(case: CreditCardCase, as_apr: Quantity | None) -> Note:
    text = sentences.APR_QUESTION.format(rate=case.writer.percent(case.rate))
    if as_apr:
        text += f" As an APR it gives {case.writer.quantity(as_apr)}."
    return Note(text, is_warning=True, offers=sentences.APR_OFFERS)


def early_notes(early: list[Entry], writer: Writer) -> list[Note]:
    if not early:
        return []
    last = writer.date(max(entry.day for entry in early))
    if len(early) == 1:
        text = f"The entry on {last} is before the cycle and left out."
    else:
        text = f"{len(early):,} entries, up to {last}, are before the cycle and left out."
    return [Note(f"{text} The opening balance should cover earlier days.", is_warning=True)]


def notes(case: CreditCardCase, cycle: Cycle, theirs: list[TheirFigure]) -> list[Note]:
    said, statements = [], [part.statement for part in cycle.parts.values()]
    if theirs:
        charged = case.writer.cash(sum((Fraction(each.amount) for each in theirs), Fraction(0)))
        said.append(Note(f"Their own interest, {charged}, is not added to the balance."))
    if any(row.balances.principal < 0 for each in statements for row in each.rows):
        said.append(_CREDIT_APART if len(statements) > 1 else _IN_CREDIT)
    if len(statements) > 1 and cycle.total_of(Event.PAYMENT) and case.minimum is None:
        said.append(_NO_MINIMUM)
    if _rate_changes(cycle):
        said.append(
            Note("A new rate reprices every purchase. Cash and transfers have their own rates.")
        )
    return [*said, Note(_GRACE[cycle.grace]) if cycle.grace else _NO_GRACE]


def chart_description(cycle: Cycle, balances: list[Decimal], writer: Writer) -> str:
    if len(cycle.parts) > 1:
        return "Each line is one balance. The tables that follow have every change."
    return (
        f"The balance ranges from {writer.cash(min(balances))} to {writer.cash(max(balances))} "
        f"and averages {writer.quantity(cycle.average_daily_balance)}. "
        "The table of the cycle has every change."
    )
