"""Wording to copy: a reminder to the debtor, and the interest paragraph for a court's form."""

from collections.abc import Iterator

from calculator.cases.claim import ClaimCase
from calculator.interest.claims.claim import Claim
from calculator.interest.claims.debt import Debt
from calculator.interest.claims.terms import Capitalisation
from calculator.interest.linked_rate import LinkedRate
from calculator.presenters.claim import wording
from calculator.presenters.claim.method import CAPITALISATION, rate_in_words

_MOST_LISTED = 20
_IN_THE_SCHEDULE = "Each amount, with its dates, rate and interest, is in the attached schedule."


def reminder(case: ClaimCase, claim: Claim) -> str:
    total, *growth = wording.outcome(case, claim)
    listed = [f"- {_for_a_letter(debt, case, claim)}" for debt in claim.debts[:_MOST_LISTED]]
    debts = case.words.plural if len(claim.debts) > 1 else case.words.noun
    paragraphs = (
        [f"Dear {case.debtor or '[their name]'},"],
        [f"Reference: {case.reference}"] if case.reference else [],
        [case.words.opening.format(debts=debts)],
        listed if len(claim.debts) <= _MOST_LISTED else [_IN_THE_SCHEDULE],
        [" ".join([f"I claim interest {_basis(case, claim)}.", *_qualifications(case, claim)])],
        [" ".join([total, wording.parts_of_total(case, claim), *growth])],
        [
            "Please pay it by [date] to [your payment details]. If you have already paid, or "
            "disagree with any of this, please tell me."
        ],
        ["Yours sincerely,", case.creditor or "[your name]"],
    )
    return "\n\n".join("\n".join(lines) for lines in paragraphs if lines)


def _basis(case: ClaimCase, claim: Claim) -> str:
    is_linked = isinstance(claim.terms.rate, LinkedRate)
    rate = (
        rate_in_words(claim.terms, case.writer)
        if is_linked
        else wording.rates_of(claim.debts, case)
    )
    return f"{case.governing_law.authority}, at {rate}"


def _qualifications(case: ClaimCase, claim: Claim) -> list[str]:
    capitalisation = claim.terms.capitalisation
    compounding = [] if capitalisation is Capitalisation.NONE else [CAPITALISATION[capitalisation]]
    return [*compounding, *wording.reservations(case, claim)]


def _described(debt: Debt, case: ClaimCase, claim: Claim) -> str:
    day, amount = case.writer.date(debt.entry.day), case.writer.cash(debt.entry.amount)
    name = wording.name_of(debt, case, claim)
    if not name[0].isalpha():  # The name is a bare number.
        name = f"{case.words.unnamed[0]} {name}"
    return f"{name} ({amount}, {case.words.dated} {day})"


def _for_a_letter(debt: Debt, case: ClaimCase, claim: Claim) -> str:
    writer, days = case.writer, int(sum(each.days for each in debt.spans))
    parts = [
        f"interest of {writer.cash(debt.interest)} for {writer.count(days, 'day')} "
        f"at {wording.rates_of([debt], case)}",
    ]
    if debt.fixed_sum:
        parts.append(f"a fixed sum of {writer.cash(debt.fixed_sum)} for late payment")
    if paid := [row.entry.day for row in debt.payments if row.entry]:
        when = f"{'on' if len(paid) == 1 else 'up to'} {writer.date(paid[-1])}"
        parts.append(f"less {writer.cash(debt.paid)} paid {when}")
    said = f"{_described(debt, case, claim)}: {'; '.join(parts)}."
    is_one_of_several = len(claim.debts) > 1 and not claim.left_over
    return f"{said} Owed: {writer.cash(debt.total)}." if is_one_of_several else said


def paragraph(case: ClaimCase, claim: Claim) -> str:
    writer, words = case.writer, case.words
    said = [
        f"{words.claimant} claims interest {_basis(case, claim)}.",
        *(_each_debt(case, claim) if len(claim.debts) <= _MOST_LISTED else [_IN_THE_SCHEDULE]),
        f"The total interest to {writer.date(claim.end)} is {writer.quantity(claim.interest)}.",
    ]
    if claim.per_diem.value:
        daily = wording.daily_amount(case, claim)
        said.append(f"Interest is also claimed after that date until {words.until}, at {daily}.")
    if claim.fixed_sums.value:
        said.append(f"The claim includes {wording.fixed_sums(case, claim)}.")
    if claim.payments:
        said.append(f"Credit is given for {writer.quantity(claim.paid)} paid.")
    return " ".join([*said, wording.outcome(case, claim)[0], *_qualifications(case, claim)])


def _each_debt(case: ClaimCase, claim: Claim) -> Iterator[str]:
    writer = case.writer
    for debt in (each for each in claim.debts if each.spans):
        first, last = writer.date(debt.spans[0].first), writer.date(debt.spans[-1].last)
        balance = ", on the balance left after payments," if debt.paid else ""
        yield (
            f"{_described(debt, case, claim)}: interest at {wording.rates_of([debt], case)} "
            f"from {first} to {last} inclusive{balance} is {writer.cash(debt.interest)}."
        )
