"""The widget, and the builder that writes its code."""

from pathlib import Path
from typing import Any

from django.contrib.staticfiles import finders
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.clickjacking import xframe_options_exempt
from django.views.decorators.http import require_safe

from calculator.calculators import CALCULATORS
from calculator.calculators.base import Calculator, answer_with_other_reading
from calculator.calculators.related import accepted_by, shared_fields
from calculator.cases.base import REGION_FIELDS
from calculator.forms.appearance import AppearanceForm
from calculator.forms.base import SENT
from calculator.links import address, address_if_it_fits
from calculator.views.calculators import takes_fields
from calculator.views.site import PUBLIC, Page, origin, render_page, with_caching
from calculator.views.submission import read_submission, request_data
from calculator.views.workspace import Workspace

WIDTH = 560
_LOOK_ALONE = {*REGION_FIELDS, *AppearanceForm.parameters()}
BUILDER = Page(
    "Put a calculator on your site",
    "A free interest calculator for your blog or website, with no adverts, cookies or tracking.",
    "/embed/",
)


def widget_path(calculator: Calculator[Any]) -> str:
    return f"/embed{calculator.path}"


@xframe_options_exempt
@takes_fields
def widget(request: HttpRequest, calculator: Calculator[Any]) -> HttpResponse:
    submission = read_submission(request, calculator, is_draft=SENT not in request_data(request))
    answer = answer_with_other_reading(calculator, submission.answered_form)
    context = Workspace(calculator, submission, answer, origin(request)).context(
        widget_path(calculator)
    )
    context["appearance"] = AppearanceForm.bind(submission.data).valid_fields()
    is_partial = "partial" in submission.data
    template_name = "embed/widget_workspace.html" if is_partial else "embed/widget.html"
    response = with_caching(request, render(request, template_name, context), submission.form)
    # In a sandbox the widget's origin is null, so even its own requests are cross-origin.
    response["Access-Control-Allow-Origin"] = "*"
    response["X-Robots-Tag"] = "noindex"
    return response


@takes_fields
def builder(request: HttpRequest) -> HttpResponse:
    data = request_data(request)
    calculator = CALCULATORS.get(data.get("calculator", ""), next(iter(CALCULATORS.values())))
    # Today's date is the widget's to suggest, or the code would keep this day for good.
    submission = read_submission(request, calculator, is_draft=True, suggest=False)
    work = Workspace(calculator, submission, calculator.answer(submission.form), origin(request))
    # A widget's own default follows the reader's device, which can be dark on a white blog.
    appearance_form = AppearanceForm.bind({"theme": "light"} | data.dict())
    appearance = appearance_form.valid_fields()
    look = {"theme": appearance_form.choice("theme")} | appearance
    fields = _starting_fields(work) | appearance
    is_ready = not appearance_form.errors and submission.form.is_only_unfinished()
    context = work.context(BUILDER.path) | {
        "appearance_form": appearance_form,
        "choices": _choices(work, look),
        "address": address_if_it_fits(
            BUILDER.path, {"calculator": calculator.slug, **fields, **look}
        ),
        "preview": address_if_it_fits(widget_path(calculator), fields) if is_ready else "",
        "pasted_address": address(
            calculator.path,
            fields | ({"draft": "1"} if fields.keys() - _LOOK_ALONE and not work.answer else {}),
        ),
        "is_ready": is_ready,
        "width": WIDTH,
    }
    if "partial" in data:
        return with_caching(request, render(request, "embed/builder_workspace.html", context))
    return render_page(request, "embed/builder.html", BUILDER, context)


def _starting_fields(work: Workspace) -> dict[str, str]:
    """The widget's fields. With no more than a region among them, it shows its example."""
    blank = {**work.calculator.form.starting_choices({}), "period": "term"}
    is_untouched = all(
        name in REGION_FIELDS or blank.get(name) == text for name, text in work.fields.items()
    )
    if is_untouched:
        return {name: text for name, text in work.fields.items() if name in REGION_FIELDS}
    return work.fields


def _choices(work: Workspace, appearance: dict[str, str]) -> dict[Calculator[Any], str]:
    """The builder's address for each calculator, with the figures that it can take."""
    form = work.submission.form
    shared = shared_fields(form, work.answer) if form.has_figures(form.data) else {}
    return {
        each: address(BUILDER.path, {"calculator": slug, **accepted_by(each, shared), **appearance})
        for slug, each in CALCULATORS.items()
    }


@require_safe
def loader(request: HttpRequest) -> HttpResponse:
    """The loader script. Its address has no hash, since other people's pages keep it for good."""
    script = finders.find("loader.js")
    content = Path(str(script)).read_bytes()
    return HttpResponse(content, "text/javascript", headers={"Cache-Control": PUBLIC})
