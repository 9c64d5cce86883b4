"""A claim's receipt and summary, and the phrases that its letters share."""

from collections.abc import Sequence
from fractions import Fraction

from calculator.answers import official, sentences
from calculator.answers.answer import Figure, Receipt, sum_lines
from calculator.cases.claim import ClaimCase
from calculator.interest.claims.claim import Claim
from calculator.interest.claims.debt import Debt
from calculator.interest.claims.terms import Capitalisation
from calculator.interest.linked_rate import LinkedRate, RateReset
from calculator.presenters.claim.method import MethodPoint, rate_in_words
from calculator.writing import Writer

_MOVING = (RateReset.DAILY, RateReset.EACH_NEW_YEAR)


def name_of(debt: Debt, case: ClaimCase, claim: Claim) -> str:
    kinds = case.words.unnamed
    return debt.entry.note or (kinds[0] if debt is claim.debts[0] else kinds[-1])


def distinct_name_of(debt: Debt, case: ClaimCase, claim: Claim) -> str:
    """The debt's name, with its date if that is needed to tell it from other unnamed debts."""
    name = name_of(debt, case, claim)
    is_alone = len(claim.debts) == 1 or (case.words.has_costs and debt is claim.debts[0])
    return name if debt.entry.note or is_alone else f"{name} of {case.writer.date(debt.entry.day)}"


def rates_of(debts: Sequence[Debt], case: ClaimCase) -> str:
    """The rates used, such as “8% a year” or “between 11.75% and 12.25% a year”."""
    writer, rules = case.writer, case.rules
    used = [each.applied.rate for debt in debts for each in debt.spans] or [debts[0].rates[0].rate]
    highest = sentences.rate(Fraction(max(used)), rules, writer)
    if min(used) == max(used):
        return highest
    return f"between {writer.percent(min(used))} and {highest}"


def receipt(case: ClaimCase, claim: Claim) -> Receipt:
    writer, words, day = case.writer, case.words, case.writer.date(claim.end)
    label = "Estimated total" if claim.estimated_from else "Total owed"
    headline = Figure(f"{label} on {day}", writer.quantity(claim.total))
    if claim.total.value < 0:
        headline = Figure(f"Overpaid on {day}", writer.cash(-claim.total.value))
    several = len(claim.debts) > 1
    parts = {
        words.plural.capitalize() if several else words.unnamed[0]: claim.amount.value,
        "Interest": claim.interest.value,
        "Fixed sums" if several else "Fixed sum": claim.fixed_sums.value,
        "Payments": -claim.paid.value,
    }
    rates = rates_of(claim.debts, case)
    if isinstance(claim.terms.rate, LinkedRate):
        rates += f": {rate_in_words(claim.terms, writer)}"
    sentence = " ".join([f"Interest is at {rates}.", *_fixing_rate(claim, writer)])
    facts = [Figure("Each day after (per diem)", writer.quantity(claim.per_diem))]
    if (
        claim.payments
        and claim.principal.value
        and claim.terms.capitalisation is Capitalisation.NONE
    ):
        unpaid = claim.total.value - claim.principal.value - claim.fixed_sums.value
        facts[:0] = [
            Figure("Of which principal", writer.quantity(claim.principal)),
            Figure("Of which unpaid interest", writer.cash(unpaid)),
        ]
    return Receipt(headline, sentence, sum_lines(parts, "Total", claim.total, writer), facts)


def _fixing_rate(claim: Claim, writer: Writer) -> list[str]:
    """A rate that an earlier day fixed looks wrong beside today's, unless that day is named."""
    linked = claim.terms.rate
    if not isinstance(linked, LinkedRate) or linked.follows is not RateReset.FROM_HALF_YEAR:
        return []
    days = sorted({linked.read_on(debt.period.start) for debt in claim.debts if debt.spans})
    rates = official.dated_rates(
        (linked.extended.on(day)._replace(day=day) for day in days), writer
    )
    return [f"That takes {linked.series.short_name} at {rates}."] if days else []


def outcome(case: ClaimCase, claim: Claim) -> list[str]:
    writer, day = case.writer, case.writer.date(claim.end)
    if claim.total.value < 0:
        overpaid = writer.cash(-claim.total.value)
        return [f"Nothing is owed on {day}, and {overpaid} has been overpaid."]
    if not claim.total.value:
        return [f"Nothing is owed on {day}."]
    said = [f"The total owed on {day} is {writer.quantity(claim.total)}."]
    if claim.per_diem.value:
        said.append(f"After that it grows by {daily_amount(case, claim)}.")
    return said


def daily_amount(case: ClaimCase, claim: Claim) -> str:
    terms = claim.terms
    moves = isinstance(terms.rate, LinkedRate) and terms.rate.follows in _MOVING
    per_diem = case.writer.quantity(claim.per_diem)
    if moves or terms.capitalisation is not Capitalisation.NONE:
        return f"{per_diem} a day to begin with"
    return f"{per_diem} a day"


def fixed_sums(case: ClaimCase, claim: Claim) -> str:
    is_one = sum(bool(each.fixed_sum) for each in claim.debts) == 1
    return (
        f"{'a fixed sum' if is_one else 'fixed sums'} of {case.writer.quantity(claim.fixed_sums)}"
    )


def parts_of_total(case: ClaimCase, claim: Claim) -> str:
    amount, interest, paid = map(case.writer.quantity, (claim.amount, claim.interest, claim.paid))
    added = f"interest of {interest}"
    if claim.fixed_sums.value:
        added += f" and {fixed_sums(case, claim)}"
    if claim.payments:
        return f"That is {amount}, plus {added}, less {paid} paid."
    return f"That is {amount}, plus {added}."


def reservations(case: ClaimCase, claim: Claim) -> list[str]:
    """What anyone who is sent the figure must be told."""
    rate, debts = claim.terms.rate, [each.entry for each in claim.debts]
    said = [
        each.text for each in case.governing_law.caveats if each.is_sent and each.applies(debts)
    ]
    if isinstance(rate, LinkedRate):
        said += official.reservations(rate, claim.estimated_from, case.writer)
    return [*said, case.words.remark] if case.words.remark else said


def summary(case: ClaimCase, claim: Claim, method: Sequence[MethodPoint]) -> list[str]:
    total, *growth = outcome(case, claim)
    in_law = [each.text for each in method if each.is_law]
    return [
        total,
        parts_of_total(case, claim),
        *growth,
        *reservations(case, claim),
        f"Interest is worked out {case.governing_law.authority}.",
        *in_law,
        "The rest is assumed." if in_law else "What follows is assumed.",
        *(each.text for each in method if not each.is_law),
    ]
