from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

from calculator.answers import sentences
from calculator.answers.answer import Answer, Note
from calculator.answers.statement import StatementView, nominal_rate_field
from calculator.calculators.credit_card import wording
from calculator.calculators.credit_card.details import CardDetails
from calculator.calculators.credit_card.form import CreditCardForm
from calculator.interest import card
from calculator.interest.allocation import PURCHASES
from calculator.interest.card import Cycle
from calculator.interest.period import Dates
from calculator.interest.posting import Event
from calculator.interest.repeats import Occurrence, schedule
from calculator.interest.their_interest import their_figures
from calculator.problems import Refusal
from calculator.working.expression import Quantity, steps_to

_MOST_ENTRIES_TO_RUN_AGAIN = 1_000


def calculate(form: CreditCardForm) -> Answer:
    data, writer = form.cleaned_data, form.writer
    early = [entry for entry in form.all_entries if entry.day < data["start"]]
    late = [entry for entry in form.all_entries if entry.day > data["end"]]
    entries = [entry for entry in form.all_entries if data["start"] <= entry.day]
    occurrences = schedule(entries, data["end"]).occurrences
    period = _period(form)
    cycle = _bill(form, occurrences)
    charged = _charged(form, occurrences)
    results = {
        "average_daily_balance": cycle.average_daily_balance,
        "interest": cycle.interest,
        "closing_balance": cycle.closing_balance,
        "days": cycle.days,
        "purchase_interest": cycle.interest_on(PURCHASES),
        "cash_interest": cycle.interest_on(Event.CASH),
        "transfer_interest": cycle.interest_on(Event.TRANSFER),
    }
    if charged and "quoted" in data:
        label = "Their figure less ours"
        results["difference"] = form.rules.money_step("Δ", label, charged - cycle.interest)
    is_plain = len(cycle.parts) == 1 and not cycle.grace
    purchases, *others = _statements(cycle)
    theirs = their_figures(cycle.purchases, occurrences)
    return Answer(
        receipt=wording.receipt(form, cycle, period, charged),
        sentences=wording.summary(form, cycle, period, charged),
        results=results,
        steps=steps_to(*(part.average for part in cycle.parts.values()), cycle.interest),
        notes=[
            *wording.early_notes(early, writer),
            *sentences.left_out_notes(late, writer),
            *_other_readings(form, occurrences, cycle, charged),
            *wording.notes(form, cycle, theirs),
        ],
        statement=replace(
            purchases, left_out=[*early, *late], left_out_title="Outside the cycle", theirs=theirs
        ),
        other_statements=others,
        details=CardDetails(form, cycle, period),
        implied_fields={"inclusive": "on"}
        | (nominal_rate_field(cycle.purchases) if is_plain else {}),
        why_fixed="" if is_plain else wording.WHY_FIXED,
        listed_entries=None if is_plain else form.all_entries,
    )


def _period(form: CreditCardForm) -> Dates:
    return Dates(
        form.day_count, form.cleaned_data["start"], form.cleaned_data["end"], inclusive=True
    )


def _bill(form: CreditCardForm, occurrences: Sequence[Occurrence]) -> Cycle:
    return card.bill(
        form.read_balances(),
        _period(form),
        occurrences,
        form.rules,
        minimum=form.amount("minimum"),
        began_in_grace=bool(form.cleaned_data["grace"]),
    )


def _charged(form: CreditCardForm, occurrences: Sequence[Occurrence]) -> Quantity | None:
    """As typed, or else as the entries have it."""
    label = "Interest they charged"
    if "quoted" in form.cleaned_data:
        return form.rules.money("Q", label, form.cleaned_data["quoted"], "quoted")
    own = (entry.their_interest for _, entry in occurrences)
    figures = [Fraction(each) for each in own if each is not None]
    return form.rules.money("Q", label, sum(figures, Fraction(0))) if figures else None


def _statements(cycle: Cycle) -> Iterator[StatementView]:
    for kind, part in cycle.parts.items():
        balance, entry = wording.BALANCES[kind]
        yield StatementView(
            part.statement,
            balance if len(cycle.parts) > 1 else "The cycle",
            names={
                "advance": entry,
                "end": "End of the cycle",
                **wording.payment_name(cycle, kind),
            },
            headings={"principal": "Balance", "unpaid_interest": "Interest so far"},
        )


def _other_readings(
    form: CreditCardForm, occurrences: Sequence[Occurrence], cycle: Cycle, charged: Quantity | None
) -> Iterator[Note]:
    """Common terms that the visitor may not know their card has."""
    interest = {}
    differs = charged is not None and charged.value != cycle.interest.value
    for name, value in (
        wording.COMMON_TERMS if len(occurrences) <= _MOST_ENTRIES_TO_RUN_AGAIN else ()
    ):
        is_wanted = differs or (name == "rate_is" and form.should_ask_about_apr)
        if is_wanted and form.cleaned_data[name] != value:
            with suppress(Refusal):
                other = form.with_values(**{name: value})
                interest[name, value] = _bill(other, occurrences).interest
    if charged and differs:
        note = wording.difference(cycle, charged.value, interest, form.writer)
        yield note
        if note.offers:
            return
    if form.should_ask_about_apr and cycle.interest.value and (differs or not charged):
        yield wording.apr_question(form, interest.get(("rate_is", "apy")))
