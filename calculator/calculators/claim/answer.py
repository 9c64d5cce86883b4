from calculator.answers import official, sentences
from calculator.answers.answer import Answer
from calculator.calculators.claim import notes, wording
from calculator.calculators.claim.details import ClaimDetails
from calculator.calculators.claim.form import ClaimForm
from calculator.calculators.claim.terms import dated_entries, terms_of
from calculator.interest.claims.claim import run
from calculator.interest.linked_rate import UnknownRate
from calculator.interest.posting import Event
from calculator.problems import Refusal
from calculator.working.expression import steps_to


def calculate(form: ClaimForm) -> Answer:
    entries, end, writer = dated_entries(form), form.cleaned_data["end"], form.writer
    oldest = min(each.day for each in entries if each.event is Event.DEBT)
    if oldest > end:
        raise Refusal(f"This is before {form.words.its_date}, {writer.date(oldest)}.", "end")
    try:
        claim = run(entries, terms_of(form, oldest), end)
    except UnknownRate as unknown:
        form.look_ups["rate"] = official.look_up(unknown.series)
        raise Refusal(wording.ask_for_rate(form, unknown), "rate") from None
    details = ClaimDetails(form, claim)
    return Answer(
        receipt=wording.receipt(form, claim),
        sentences=wording.summary(form, claim, details.method),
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
        notes=list(notes.about(form, claim)),
        reservations=wording.reservations(form, claim),
        rows=details.rows(),
        details=details,
        why_fixed=sentences.why_fixed(form.rules),
        listed_entries=form.all_entries,
        claim=claim,
    )
