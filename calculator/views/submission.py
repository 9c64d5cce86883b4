"""Reading a request: which figures it brings, and what the visitor wants done with the form."""

from dataclasses import dataclass
from datetime import date
from typing import Any

from django.http import HttpRequest, QueryDict

from calculator.answers.official import UNCHANGED
from calculator.calculators import convert
from calculator.calculators.base import Calculator, Outcome
from calculator.calculators.convert import as_form_fields
from calculator.calculators.ledger import CHOOSE
from calculator.forms.base import SENT, ReadingForm
from calculator.forms.entries import EDIT, USE_FILE, EntriesForm
from calculator.forms.entry_buttons import ENTRY_BUTTONS
from calculator.forms.tiers import ADD_TIER

_REDRAWING_BUTTONS = {
    "add",
    "remove",
    "undo",
    "use",
    USE_FILE,
    ADD_TIER,
    CHOOSE,
    UNCHANGED,
    *ENTRY_BUTTONS,
}
_BUTTONS_WHILE_EDITING = {"set", "convert", *_REDRAWING_BUTTONS}
_BUTTONS_THAT_CHANGE_THE_FORM = {EDIT, *_REDRAWING_BUTTONS}


@dataclass(frozen=True)
class Submission:
    """A draft may have gaps. `redraw` says that the form differs from the one that was sent.

    The example is a form of its own that is answered but never shown, so none of it can be sent
    back among the visitor's figures.
    """

    data: QueryDict
    form: ReadingForm
    example: ReadingForm | None = None
    is_draft: bool = False
    redraw: bool = False
    conversion: Outcome | None = None

    @property
    def is_example(self) -> bool:
        return self.example is not None

    @property
    def answered_form(self) -> ReadingForm:
        return self.example or self.form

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
    """`suggest` lets the form fill some of its gaps, such as today for a payoff date."""
    data, today, form_class = request_data(request), date.today(), calculator.form
    upload = request.FILES.get("file") or request.FILES.get("entries")
    fields, is_draft = data.copy(), is_draft or "draft" in data
    fields.update(form_class.choices_made(data))
    conversion = _apply_converter(fields) if form_class.has_converter else None
    has_figures = bool(upload) or form_class.has_figures(fields)
    is_reshaped = form_class.has_changed_shape(data)
    redraw = is_reshaped or not _BUTTONS_THAT_CHANGE_THE_FORM.isdisjoint(data)
    is_bare = "draft" not in data and form_class.parameters() & data.keys() <= {*form_class.presets}
    if not has_figures and (is_bare or {"example", "partial"} <= data.keys()):
        presets = {name: fields[name] for name in form_class.presets if name in fields}
        starting = form_class.starting_choices(presets)
        figures = {**calculator.example(today), **starting, **presets}
        example = form_class({**figures, **form_class.example_for(presets)})
        if example.is_valid():
            fields.update({name: text for name, text in starting.items() if name not in fields})
            form = form_class(fields)
            return Submission(data, form, example, True, redraw, conversion)

    suggested = {}
    if suggest and (SENT in data or (is_draft and has_figures)):
        offered = form_class.suggestions(fields, today).items()
        suggested = {name: text for name, text in offered if not fields.get(name, "").strip()}
        fields.update(suggested)
    form, was_restored = form_class(fields, upload), False
    form.suggested = set(suggested)
    if isinstance(form, EntriesForm):
        was_restored = form.source.was_restored
        if rewritten := form.rewritten(data, today):
            form = form_class(rewritten)
    is_editing = bool(upload or is_reshaped or _BUTTONS_WHILE_EDITING & data.keys())
    return Submission(
        data,
        form,
        is_draft=is_draft or was_restored or is_editing,
        redraw=redraw or was_restored or bool(upload),
        conversion=conversion,
    )


def _apply_converter(fields: QueryDict) -> Outcome | None:
    """The converter's own outcome. Its Use button puts the converted value among the fields."""
    if not fields.get("value") and "convert" not in fields:
        return None
    conversion = convert.CALCULATOR.run(fields)
    if "use" in fields and conversion.answer:
        converted = as_form_fields(conversion.answer)
        if fields.get("solve") in converted:
            converted["solve"] = ""
        fields.update(converted)
    return conversion
