"""Wording to copy: a reminder to the debtor, and the interest paragraph for a court's form."""

from collections.abc import Iterator

from calculator.calculators.claim import wording
from calculator.calculators.claim.form import ClaimForm
from calculator.calculators.claim.method import CAPITALISATION, rate_in_words
from calculator.interest.claims.claim import Claim
from calculator.interest.claims.debt import Debt
from calculator.interest.claims.terms import Capitalisation
from calculator.interest.linked_rate import LinkedRate

_MOST_LISTED = 20
_IN_THE_SCHEDULE = "Each amount, with its dates, rate and interest, is in the attached schedule."


def reminder(form: ClaimForm, claim: Claim) -> str:
    data, (total, *growth) = form.cleaned_data, wording.outcome(form, claim)
    listed = [f"- {_for_a_letter(debt, form, claim)}" for debt in claim.debts[:_MOST_LISTED]]
    debts = form.words.plural if len(claim.debts) > 1 else form.words.noun
    paragraphs = (
        [f"Dear {data.get('debtor', '[their name]')},"],
        [f"Reference: {data['reference']}"] if "reference" in data else [],
        [form.words.opening.format(debts=debts)],
        listed if len(claim.debts) <= _MOST_LISTED else [_IN_THE_SCHEDULE],
        [" ".join([f"I claim interest {_basis(form, claim)}.", *_qualifications(form, claim)])],
        [" ".join([total, wording.parts_of_total(form, claim), *growth])],
        [
            "Please pay it by [date] to [your payment details]. If you have already paid, or "
            "disagree with any of this, please tell me."
        ],
        ["Yours sincerely,", data.get("creditor", "[your name]")],
    )
    return "\n\n".join("\n".join(lines) for lines in paragraphs if lines)


def _basis(form: ClaimForm, claim: Claim) -> str:
    is_linked = isinstance(claim.terms.rate, LinkedRate)
    rate = (
        rate_in_words(claim.terms, form.writer)
        if is_linked
        else wording.rates_of(claim.debts, form)
    )
    return f"{form.chosen_law.authority}, at {rate}"


def _qualifications(form: ClaimForm, claim: Claim) -> list[str]:
    capitalisation = claim.terms.capitalisation
    compounding = [] if capitalisation is Capitalisation.NONE else [CAPITALISATION[capitalisation]]
    return [*compounding, *wording.reservations(form, claim)]


def _described(debt: Debt, form: ClaimForm, claim: Claim) -> str:
    day, amount = form.writer.date(debt.entry.day), form.writer.cash(debt.entry.amount)
    name = wording.name_of(debt, form, claim)
    if not name[0].isalpha():  # A bare number.
        name = f"{form.words.unnamed[0]} {name}"
    return f"{name} ({amount}, {form.words.dated} {day})"


def _for_a_letter(debt: Debt, form: ClaimForm, claim: Claim) -> str:
    writer, days = form.writer, int(sum(each.days for each in debt.spans))
    parts = [
        f"interest of {writer.cash(debt.interest)} for {writer.count(days, 'day')} "
        f"at {wording.rates_of([debt], form)}",
    ]
    if debt.fixed_sum:
        parts.append(f"a fixed sum of {writer.cash(debt.fixed_sum)} for late payment")
    if paid := [row.entry.day for row in debt.payments if row.entry]:
        when = f"{'on' if len(paid) == 1 else 'up to'} {writer.date(paid[-1])}"
        parts.append(f"less {writer.cash(debt.paid)} paid {when}")
    said = f"{_described(debt, form, claim)}: {'; '.join(parts)}."
    is_one_of_several = len(claim.debts) > 1 and not claim.left_over
    return f"{said} Owed: {writer.cash(debt.total)}." if is_one_of_several else said


def paragraph(form: ClaimForm, claim: Claim) -> str:
    writer, words = form.writer, form.words
    said = [
        f"{words.claimant} claims interest {_basis(form, claim)}.",
        *(_each_debt(form, claim) if len(claim.debts) <= _MOST_LISTED else [_IN_THE_SCHEDULE]),
        f"The total interest to {writer.date(claim.end)} is {writer.quantity(claim.interest)}.",
    ]
    if claim.per_diem.value:
        daily = wording.daily_amount(form, claim)
        said.append(f"Interest is also claimed after that date until {words.until}, at {daily}.")
    if claim.fixed_sums.value:
        said.append(f"The claim includes {wording.fixed_sums(form, claim)}.")
    if claim.payments:
        said.append(f"Credit is given for {writer.quantity(claim.paid)} paid.")
    return " ".join([*said, wording.outcome(form, claim)[0], *_qualifications(form, claim)])


def _each_debt(form: ClaimForm, claim: Claim) -> Iterator[str]:
    writer = form.writer
    for debt in (each for each in claim.debts if each.spans):
        first, last = writer.date(debt.spans[0].first), writer.date(debt.spans[-1].last)
        balance = ", on the balance left after payments," * bool(debt.paid)
        yield (
            f"{_described(debt, form, claim)}: interest at {wording.rates_of([debt], form)} "
            f"from {first} to {last} inclusive{balance} is {writer.cash(debt.interest)}."
        )
