"""The widget, and the builder that writes its code."""

from pathlib import Path
from typing import Any

from django.contrib.staticfiles import finders
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.clickjacking import xframe_options_exempt
from django.views.decorators.http import require_safe

from calculator.calculators import CALCULATORS
from calculator.calculators.bare_rate import answer_with_other_reading
from calculator.calculators.base import Calculator
from calculator.calculators.related import accepted_by, shared_fields
from calculator.forms.appearance import AppearanceForm
from calculator.links import address, address_if_it_fits
from calculator.views.calculators import takes_fields
from calculator.views.site import PUBLIC, Page, origin, render_page, with_caching
from calculator.views.submission import read_submission, request_data
from calculator.views.workspace import Workspace

WIDTH = 560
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
    submission = read_submission(request, calculator, is_draft="sent" not in request_data(request))
    answer = answer_with_other_reading(calculator, submission.form)
    context = Workspace(calculator, submission, answer, origin(request)).context(
        widget_path(calculator)
    )
    context["appearance"] = AppearanceForm(submission.data).valid_fields()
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
    appearance_form = AppearanceForm(data)
    appearance = appearance_form.valid_fields()
    # With no fields at all the widget would show its example, not the blank form asked for.
    fields = ({} if submission.is_example else work.fields or {"draft": "1"}) | appearance
    is_ready = not appearance_form.errors and submission.form.is_only_unfinished()
    context = work.context(BUILDER.path) | {
        "appearance_form": appearance_form,
        "choices": _choices(work, appearance),
        "address": address_if_it_fits(BUILDER.path, {"calculator": calculator.slug, **fields}),
        "preview": address_if_it_fits(widget_path(calculator), fields) if is_ready else "",
        "pasted_address": address(calculator.path, {**fields, "draft": "" if work.answer else "1"}),
        "is_ready": is_ready,
        "width": WIDTH,
    }
    if "partial" in data:
        return with_caching(request, render(request, "embed/builder_workspace.html", context))
    return render_page(request, "embed/builder.html", BUILDER, context)


def _choices(work: Workspace, appearance: dict[str, str]) -> dict[Calculator[Any], str]:
    """The builder's address for each calculator, with the figures that it can take."""
    submission = work.submission
    shared = {} if submission.is_example else shared_fields(submission.form, work.answer)
    return {
        each: address(BUILDER.path, {"calculator": slug, **accepted_by(each, shared), **appearance})
        for slug, each in CALCULATORS.items()
    }


@require_safe
def loader(request: HttpRequest) -> HttpResponse:
    """At an address with no hash in it, because other people's pages keep it for good."""
    script = finders.find("loader.js")
    content = Path(str(script)).read_bytes()
    return HttpResponse(content, "text/javascript", headers={"Cache-Control": PUBLIC})
