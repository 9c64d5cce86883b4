"""The answer for a claim."""

from calculator.answers import sentences
from calculator.answers.answer import Answer
from calculator.cases.claim import ClaimCase
from calculator.interest.claims.claim import Claim
from calculator.links import Fields
from calculator.presenters.claim import notes, wording
from calculator.presenters.claim.details import ClaimDetails
from calculator.working.expression import steps_to


def present(case: ClaimCase, claim: Claim, link: Fields) -> Answer:
    details = ClaimDetails(case, claim)
    return Answer(
        case=case,
        receipt=wording.receipt(case, claim),
        sentences=wording.summary(case, claim, details.method),
        results={
            "principal": claim.principal,
            "interest": claim.interest,
            "paid": claim.paid,
            "fixed_sums": claim.fixed_sums,
            "total": claim.total,
            "per_diem": claim.per_diem,
            "estimated_from": claim.estimated_from or "",
        },
        steps=steps_to(claim.total),
        notes=list(notes.about(case, claim)),
        reservations=wording.reservations(case, claim),
        rows=details.rows(),
        details=details,
        why_fixed=sentences.why_fixed(case.rules),
        listed_entries=case.entries,
        claim=claim,
    )
