"""Reading a request: which figures it brings, and what the visitor wants done with the form."""

from dataclasses import dataclass
from datetime import date
from typing import Any

from django.http import HttpRequest, QueryDict

from calculator.calculators import convert
from calculator.calculators.base import Calculator, Outcome
from calculator.calculators.convert.form import as_form_fields
from calculator.forms import editor
from calculator.forms.base import ReadingForm
from calculator.forms.entries import EntriesForm
from calculator.reading import saved

_BUTTONS_WHILE_EDITING = {"add", "remove", "convert", "use"}
_BUTTONS_THAT_CHANGE_THE_FORM = {"add", "remove", "edit", "use"}


@dataclass(frozen=True)
class Submission:
    """A draft may have gaps. `redraw` says that the form differs from the one that was sent."""

    data: QueryDict
    form: ReadingForm
    is_example: bool = False
    is_draft: bool = False
    redraw: bool = False
    conversion: Outcome | None = None

    @property
    def wants_live_parts(self) -> bool:
        return "partial" in self.data and not self.redraw


def request_data(request: HttpRequest) -> QueryDict:
    if request.method != "POST":
        return request.GET
    data = request.GET.copy()
    for name, values in request.POST.lists():
        data.setlist(name, values)
    return data


def read_submission(
    request: HttpRequest,
    calculator: Calculator[Any],
    *,
    is_draft: bool = False,
    suggest: bool = True,
) -> Submission:
    """`suggest` lets the form fill some of a draft's gaps, such as today for a payoff date."""
    data, today = request_data(request), date.today()
    upload = request.FILES.get("file") or request.FILES.get("entries")
    given = calculator.form.parameters() & data.keys()
    if upload is None and "draft" not in data and given <= {"currency", "locale"}:
        example = {**calculator.example(today), **{name: data[name] for name in given}}
        return Submission(data, calculator.form(example), is_example=True)

    fields, is_draft = data.copy(), is_draft or "draft" in data
    brings_entries = upload or data.get("entries", "").strip()
    was_replaced = bool(brings_entries) and _drop_example(fields, calculator, today)
    if is_draft and suggest:
        for name, text in calculator.form.suggestions(today).items():
            fields.setdefault(name, text)
    conversion = _apply_converter(fields) if calculator.form.has_converter else None
    form = calculator.form(fields, upload)
    if isinstance(form, EntriesForm):
        was_replaced |= form.source.was_restored
        if "edit" in data and form.entries_were_read:
            form = calculator.form(form.link_fields())
    return Submission(
        data,
        form,
        is_draft=is_draft or was_replaced or bool(_BUTTONS_WHILE_EDITING & data.keys()),
        redraw=bool(was_replaced or upload or _BUTTONS_THAT_CHANGE_THE_FORM & data.keys()),
        conversion=conversion,
    )


def _drop_example(fields: QueryDict, calculator: Calculator[Any], today: date) -> bool:
    """Nobody who brings entries of their own means to add the example's rows to them.

    Its figures go too, unless any was changed: then the rest may be the visitor's own.
    """
    example, rows = calculator.example(today), editor.submitted_rows(fields)
    if not rows or saved.entries_text(rows) != example.get("entries"):
        return False
    figures = example.keys() - {"entries", *calculator.form.suggestions(today)}
    is_untouched = all(fields.get(name) == example[name] for name in figures)
    for name in (*editor.ROW_PARAMETERS, *(figures if is_untouched else ())):
        fields.pop(name, None)
    return True


def _apply_converter(fields: QueryDict) -> Outcome | None:
    """The converter's own outcome. Its Use button puts the converted value among the fields."""
    if not fields.get("value") and "convert" not in fields:
        return None
    conversion = convert.CALCULATOR.run(fields)
    if "use" in fields and conversion.answer:
        converted = as_form_fields(conversion.form, conversion.answer.steps[-1])
        if fields.get("solve") in converted:
            converted["solve"] = ""
        fields.update(converted)
    return conversion
