"""A law, with whatever the visitor has changed, as the terms that the engine takes."""

from datetime import date, timedelta

from calculator import limits
from calculator.calculators.claim.form import ClaimForm
from calculator.interest.claims.terms import Capitalisation, Counting, Terms
from calculator.interest.entries import Entry
from calculator.interest.linked_rate import LinkedRate, StatedRate, rates_among
from calculator.interest.posting import Event
from calculator.problems import Refusal
from calculator.working.rounding import to_decimal


def dated_entries(form: ClaimForm) -> list[Entry]:
    """Each debt is moved to its due date, if the visitor gave the days allowed to pay."""
    days = form.cleaned_data.get("days_to_pay", 0)
    if days > limits.MAX_DAYS:
        raise Refusal(limits.PERIOD_LIMIT, "days_to_pay")
    return [
        each._replace(day=each.day + timedelta(int(days))) if each.event is Event.DEBT else each
        for each in filter(None, (form.first_debt, *form.all_entries))
    ]


def terms_of(form: ClaimForm, oldest: date) -> Terms:
    law, data = form.chosen_law, form.cleaned_data
    _check_it_applies(form, oldest)
    has_sums = data["fixed_sums"] == "on" and form.writer.currency == law.currency
    return Terms(
        _rate(form),
        form.day_count,
        form.rules,
        Counting(data["counting"]),
        Capitalisation(data["compounding"]),
        law.fixed_sums if has_sums else None,
        law.stops_after_a_year,
    )


def _rate(form: ClaimForm) -> StatedRate | LinkedRate:
    data, supplied = form.cleaned_data, rates_among(form.all_entries)
    typed = data.get(form.rate_field)
    figure = form.chosen_law.usual_rate if typed is None else to_decimal(typed)
    if form.followed:
        return LinkedRate(form.followed, figure, form.chosen_law.follows, supplied)
    return StatedRate(figure, supplied)


def _check_it_applies(form: ClaimForm, oldest: date) -> None:
    law, (field, advice) = form.chosen_law, form.chosen_law.earlier
    if oldest < law.since and form.cleaned_data.keys().isdisjoint(("rate", field)):
        raise Refusal(
            f"The rule here is for dates from {form.writer.date(law.since)}. Enter the {field} "
            f"that applied on {form.writer.date(oldest)}. {advice}".strip(),
            field,
        )
