"""A ledger's receipt and summary, and the remarks under its tables."""

from collections.abc import Iterator
from fractions import Fraction

from calculator.answers import official, sentences
from calculator.answers.answer import Figure, Note, Receipt, sum_lines
from calculator.cases.ledger import Ledger, LedgerCase
from calculator.interest.accrual import Statement
from calculator.interest.entries import Repeat, in_order
from calculator.interest.ledger import AmountsOwed
from calculator.interest.linked_rate import LinkedRate
from calculator.interest.period import Dates
from calculator.interest.posting import Event
from calculator.interest.repeats import Missed
from calculator.interest.rules import Method
from calculator.interest.their_interest import Comparison
from calculator.presenters.ledger.situations import SITUATIONS
from calculator.working.expression import Quantity
from calculator.writing import Writer

SAVINGS_HEADINGS = {
    "principal": "Balance",
    "unpaid_interest": "Not yet added",
    "to_interest": "From interest",
    "to_principal": "From balance",
}
STOPS_AT_PAYOFF = "A repeating payment stops for good at payoff, which a formula cannot follow."
_LOAN_NOUNS = {
    Event.PAYMENT: "payment",
    Event.PRINCIPAL_PAYMENT: "payment to principal",
    Event.ADVANCE: "further loan",
    Event.FEE: "fee",
}
_SAVINGS_NOUNS = {Event.ADVANCE: "deposit", Event.PAYMENT: "withdrawal"}
_MOST_ENTRIES_NAMED = 8
_LAST_YEAR = "The last year stops at the end date."
_MOST_MISSED_NAMED = 6
_HOW_OFTEN = {
    Repeat.WEEKLY: "week",
    Repeat.BIWEEKLY: "two weeks",
    Repeat.MONTHLY: "month",
    Repeat.QUARTERLY: "quarter",
    Repeat.YEARLY: "year",
}
THEIR_INTEREST_REMARK = (
    "Ours is what accrued since the row before, or since the start. If theirs differs, try More "
    "options. Savings banks often count the end date too, and add interest to the balance "
    "(compounding). Many mortgages charge a twelfth of a year each month (30/360)."
)


def receipt(case: LedgerCase, ledger: Ledger) -> Receipt:
    writer, words, day = case.writer, SITUATIONS[case.situation], case.writer.date(case.end)
    statement, owed = ledger.statement, ledger.owed
    shown = owed.interest if case.is_savings else owed.payoff
    headline = Figure(words.headline.format(day=day), writer.quantity(shown))
    if shown.value < 0:
        headline = Figure(f"Overpaid on {day}", writer.cash(-shown.value))
    rate, start = (
        sentences.rate(ledger.opening_rate, case.rules, writer),
        writer.date(case.time.start),
    )
    if _rate_changes(statement):
        sentence = f"Interest runs from {start}, at {rate} to begin with."
    else:
        sentence = f"Interest runs from {start} at {rate}."
    if case.linked_rate:
        sentence = f"{_linked_rate(case.linked_rate, writer)} {sentence}"
    parts = {
        "opening": statement.principal.value,
        "advanced": statement.total_of(Event.ADVANCE),
        "fees": statement.total_of(Event.FEE),
        "interest": owed.interest.value,
        "paid": -owed.paid.value,
    }
    named = {words.totals[key]: value for key, value in parts.items()}
    figures = [Figure(label, writer.quantity(each)) for label, each in _facts(case, owed).items()]
    if ledger.compared:
        last, theirs, ours = _in_all(ledger.compared, writer)
        figures += [Figure(f"Their interest to {last}", theirs), Figure("Ours to that date", ours)]
    lines = sum_lines(named, words.totals["owed"], owed.payoff, writer)
    for_others = "" if case.is_savings or shown.value < 0 else f"Owed on {day}"
    return Receipt(headline, sentence, lines, figures, label_for_others=for_others)


def _facts(case: LedgerCase, owed: AmountsOwed) -> dict[str, Quantity]:
    if case.is_savings:
        waiting = (
            {"Of which not yet added": owed.unpaid_interest} if owed.unpaid_interest.value else {}
        )
        return waiting | {"Each day after": owed.per_diem}
    facts = {"Of which unpaid interest": owed.unpaid_interest, "Of which fees": owed.unpaid_fees}
    shown = {label: each for label, each in facts.items() if each.value and owed.paid.value}
    return shown | {"Each day after (per diem)": owed.per_diem}


def _in_all(compared: list[Comparison], writer: Writer) -> tuple[str, str, str]:
    theirs = sum(Fraction(each.theirs) for each in compared)
    ours = sum(Fraction(each.ours) for each in compared)
    return writer.date(compared[-1].day), writer.cash(Fraction(theirs)), writer.cash(Fraction(ours))


def their_interest_notes(compared: list[Comparison], writer: Writer) -> list[Note]:
    if not compared:
        return []
    _, theirs, _ = _in_all(compared, writer)
    return [Note(f"Their own interest, {theirs}, is shown beside ours and not added to it.")]


def _rate_changes(statement: Statement) -> bool:
    first = statement.rows[0].rate
    return any(row.rate != first and row.event is Event.RATE for row in statement.rows)


def _linked_rate(linked: LinkedRate, writer: Writer) -> str:
    return f"The rate is {official.formula(linked, writer)}."


def summary(case: LedgerCase, ledger: Ledger) -> list[str]:
    writer, rules, period = case.writer, case.rules, case.time
    statement, owed = ledger.statement, ledger.owed
    rate, span = sentences.rate(ledger.opening_rate, rules, writer), sentences.span(period, writer)
    said = _outcome(case, period, owed)
    if statement.principal.value:
        said.append(f"Interest runs on {writer.quantity(statement.principal)} at {rate} {span}.")
    else:
        said.append(f"Interest runs on each amount from its own date, at {rate} {span}.")
    if _rate_changes(statement):
        said.append(sentences.LATER_RATES)
    said += [
        *sentences.rate_details(statement, writer),
        *_repeats(case, statement),
        *_missed(ledger.missed, writer),
        *_totals(case, statement, owed),
        sentences.day_count(period.basis, rules),
        _method(case),
        sentences.compounding(rules),
        *sentences.fees(statement),
        *sentences.rounding(rules, writer, has_rows=True),
    ]
    if linked := case.linked_rate:
        said += [_linked_rate(linked, writer), official.source(linked.series, writer)]
        said += official.reservations(linked, ledger.estimated_from, writer)
    return said


def _method(case: LedgerCase) -> str:
    if case.is_savings and case.rules.method is Method.PRINCIPAL_FIRST:
        return "Deposits and withdrawals change the balance from their own date."
    return sentences.method(case.rules, case.writer)


def _repeats(case: LedgerCase, statement: Statement) -> Iterator[str]:
    """A sentence on each entry, if some repeat and there are few, to explain the totals."""
    writer, nouns = case.writer, _SAVINGS_NOUNS if case.is_savings else _LOAN_NOUNS
    given = [entry for entry in case.entries if entry.event in nouns]
    if len(given) > _MOST_ENTRIES_NAMED or not any(entry.repeat for entry in given):
        return
    for entry in in_order(given):
        amounts = [Fraction(row.amount) for row in statement.rows_of(entry)]
        what, day = f"{nouns[entry.event]} of {writer.cash(entry.amount)}", writer.date(entry.day)
        if amounts and entry.repeat:
            yield (
                f"There is a {what} every {_HOW_OFTEN[entry.repeat]} from {day}: "
                f"{len(amounts):,} of them, or {writer.cash(sum(amounts, Fraction(0)))} in all."
            )
        elif amounts:
            yield f"There is a {what} on {day}."


def _missed(missed: list[Missed], writer: Writer) -> list[str]:
    days = [writer.date(each.payment.day) for each in missed[:_MOST_MISSED_NAMED]]
    if len(missed) > _MOST_MISSED_NAMED:
        return [f"The statement lists {len(missed):,} payments that were missed."]
    if len(missed) > 1:
        return [f"The payments due on {'; '.join(days[:-1])} and {days[-1]} were missed."]
    return [f"The payment due on {day} was missed." for day in days]


def _totals(case: LedgerCase, statement: Statement, owed: AmountsOwed) -> list[str]:
    """Sentences giving the totals that a letter's reader needs in order to check the payoff."""
    added, taken = "Amounts added along the way", "Payments"
    if case.is_savings:
        added, taken = "Deposits", "Withdrawals"
    totals = {
        f"{added} come to": statement.total_of(Event.ADVANCE),
        "Fees come to": statement.total_of(Event.FEE),
        "The interest comes to": owed.interest.value,
        f"{taken} come to": owed.paid.value,
        "Of those, payments to principal alone come to": statement.total_of(
            Event.PRINCIPAL_PAYMENT
        ),
    }
    return [f"{said} {case.writer.cash(total)}." for said, total in totals.items() if total]


def _outcome(case: LedgerCase, period: Dates, owed: AmountsOwed) -> list[str]:
    writer, day = case.writer, case.writer.date(period.end)
    if owed.payoff.value < 0 and not case.is_savings:
        overpaid = writer.cash(-owed.payoff.value)
        return [f"Nothing is owed on {day}, and {overpaid} has been overpaid."]
    if not owed.payoff.value and not case.is_savings:
        return [f"Nothing is owed on {day}."]
    payoff, per_diem = writer.quantity(owed.payoff), writer.quantity(owed.per_diem)
    return [SITUATIONS[case.situation].outcome.format(day=day, owed=payoff, per_diem=per_diem)]


def years_remark(case: LedgerCase) -> str:
    if case.is_savings:
        key = "“Interest added” is what joined the balance in that year, as a bank reports it."
    else:
        heading = SITUATIONS[case.situation].totals["interest_paid"]
        key = (
            f"“{heading}” is the part of that year’s payments that "
            "went to interest. It is the figure that a personal tax return usually asks for."
        )
    return f"{key} “Interest built up” is what accrued in it, paid or not. {_LAST_YEAR}"


def chart_description(
    statement: Statement, period: Dates, owed: AmountsOwed, writer: Writer
) -> str:
    return (
        f"The principal goes from {writer.quantity(statement.principal)} on "
        f"{writer.date(period.start)} to {writer.quantity(owed.principal)} on "
        f"{writer.date(period.end)}, while {writer.quantity(owed.interest)} of interest accrues. "
        "The statement has every figure."
    )
