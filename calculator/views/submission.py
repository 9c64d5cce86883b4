"""From a request to an outcome: the example, an unfinished form, or the buttons that edit one."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import date
from typing import Any

from django.http import HttpRequest, QueryDict

from calculator.calculators import convert
from calculator.calculators.base import Calculator, Outcome
from calculator.forms import editor
from calculator.forms.entries import EntriesForm
from calculator.reading import saved


@dataclass(frozen=True)
class Submission:
    """`quiet` hides errors that only say the form is unfinished.

    `redraw` tells the script that the form now differs from the one that was sent.
    """

    data: QueryDict
    outcome: Outcome
    is_example: bool = False
    quiet: bool = False
    redraw: bool = False
    conversion: Outcome | None = None


def request_data(request: HttpRequest) -> QueryDict:
    if request.method != "POST":
        return request.GET
    data = request.GET.copy()
    for name, values in request.POST.lists():
        data.setlist(name, values)
    return data


def submit(
    request: HttpRequest, calculator: Calculator[Any], *, prefill: bool = False, offer: bool = True
) -> Submission:
    """With `prefill`, as with `draft`, the fields are a starting point that may have gaps.

    `offer` lets the calculator fill some of those, such as today for a payoff date.
    """
    data, today = request_data(request), date.today()
    upload = request.FILES.get("file") or request.FILES.get("entries")
    given = calculator.form.parameters() & data.keys()
    if upload is None and "draft" not in data and given <= {"currency", "locale"}:
        example = {**calculator.example(today), **{name: data[name] for name in given}}
        return Submission(data, calculator.run(example), is_example=True)

    fields: Mapping[str, Any] = data
    is_draft = "draft" in data or (prefill and "sent" not in data)
    redraw = False
    if is_draft and offer:
        fields = _updated(
            data, {k: v for k, v in calculator.offers(today).items() if k not in data}
        )
    if (upload or data.get("entries", "").strip()) and _has_example_rows(data, calculator, today):
        fields, redraw = _without_example(data, calculator, today), True
    outcome = calculator.run(fields, upload)
    form = outcome.form
    if isinstance(form, EntriesForm):
        redraw |= form.source.was_restored
        if "edit" in data and form.entries_were_read:
            outcome = calculator.run(form.link_fields())
    is_editing = is_draft or redraw or bool({"add", "remove", "convert"} & data.keys())
    quiet = is_editing and _is_unfinished(outcome)
    submission = Submission(data, outcome, quiet=quiet, redraw=redraw)
    return _with_conversion(submission, calculator) if calculator.has_converter else submission


def _is_unfinished(outcome: Outcome) -> bool:
    return outcome.answer is None and outcome.form.is_only_unfinished()


def _updated(
    data: QueryDict, fields: Mapping[str, str], without: tuple[str, ...] = ()
) -> QueryDict:
    changed = data.copy()
    for name in without:
        changed.pop(name, None)
    for name, text in fields.items():
        changed[name] = text
    return changed


def _has_example_rows(data: QueryDict, calculator: Calculator[Any], today: date) -> bool:
    """Nobody who brings entries of their own means to add the example's to them."""
    rows = editor.submitted_rows(data)
    return bool(rows) and saved.entries_text(rows) == calculator.example(today).get("entries")


def _without_example(data: QueryDict, calculator: Calculator[Any], today: date) -> QueryDict:
    """Its figures go too, unless any was changed: then the rest may be the visitor's own."""
    example = calculator.example(today)
    figures = example.keys() - {"entries", *calculator.offers(today)}
    is_untouched = all(data.get(name) == example[name] for name in figures)
    return _updated(data, {}, without=(*editor.ROW_PARAMETERS, *(figures if is_untouched else ())))


def _with_conversion(submission: Submission, calculator: Calculator[Any]) -> Submission:
    data = submission.data
    if not data.get("value") and "convert" not in data:
        return submission
    conversion = convert.CALCULATOR.run(data)
    submission = replace(submission, conversion=conversion)
    if "use" not in data or conversion.answer is None:
        return submission
    fields = convert.as_form_fields(conversion.form, conversion.answer.steps[-1])
    if data.get("solve") in fields:
        fields["solve"] = ""
    outcome = calculator.run(_updated(data, fields))
    return replace(submission, outcome=outcome, quiet=_is_unfinished(outcome))
