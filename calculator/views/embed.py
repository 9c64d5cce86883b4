"""The widget, and the builder that writes its code."""

from pathlib import Path
from typing import Any

from django.conf import settings
from django.contrib.staticfiles import finders
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.html import format_html
from django.views.decorators.clickjacking import xframe_options_exempt
from django.views.decorators.http import require_safe

from calculator.calculators import CALCULATORS
from calculator.calculators.base import Calculator
from calculator.calculators.related import accepted_by, carried_fields
from calculator.forms.appearance import AppearanceForm
from calculator.links import Link, address, address_if_it_fits
from calculator.views.calculators import oembed_url, takes_fields
from calculator.views.site import PUBLIC, Page, origin, render_page, with_caching
from calculator.views.submission import request_data, submit
from calculator.views.workspace import Workspace

WIDTH = 560
BUILDER = Page(
    "Put a calculator on your site",
    "A free interest calculator for your blog or website, with no adverts, cookies or tracking.",
    "/embed/",
)


def widget_path(calculator: Calculator[Any]) -> str:
    return f"/embed{calculator.path}"


def iframe(calculator: Calculator[Any], url: str, width: int, height: int) -> str:
    return format_html(
        '<iframe src="{}" title="{}" width="{}" height="{}" frameborder="0" '
        'style="max-width:100%;border:0" data-daily-interest></iframe>',
        url,
        calculator.title,
        width,
        height,
    )


@xframe_options_exempt
@takes_fields
def widget(request: HttpRequest, calculator: Calculator[Any]) -> HttpResponse:
    submission = submit(request, calculator, prefill=True)
    work = Workspace(calculator, submission, origin(request))
    context = {
        **work.context(widget_path(calculator)),
        "look": AppearanceForm(submission.data).valid_fields(),
        "site_name": settings.SITE_NAME,
        "oembed_url": oembed_url(work, submission),
    }
    template_name = (
        "embed/widget_workspace.html" if "partial" in submission.data else "embed/widget.html"
    )
    response = with_caching(request, render(request, template_name, context))
    # In a sandbox the widget's origin is null, so even its own requests are cross-origin.
    response["Access-Control-Allow-Origin"] = "*"
    response["X-Robots-Tag"] = "noindex"
    return response


@takes_fields
def builder(request: HttpRequest) -> HttpResponse:
    data = request_data(request)
    calculator = CALCULATORS.get(data.get("calculator", ""), next(iter(CALCULATORS.values())))
    # Today's date is the widget's to offer, or the code would keep this day for good.
    submission, look_form = (
        submit(request, calculator, prefill=True, offer=False),
        AppearanceForm(data),
    )
    work, look = Workspace(calculator, submission, origin(request)), look_form.valid_fields()
    figures = {} if submission.is_example else work.fields
    # With no fields at all the widget would show its example, not the blank form asked for.
    fields = {**(figures or ({} if submission.is_example else {"draft": "1"})), **look}
    preview = address_if_it_fits(widget_path(calculator), fields)
    context = {
        **work.context(BUILDER.path),
        "look_form": look_form,
        "choices": _choices(work, look),
        "address": address_if_it_fits(BUILDER.path, {"calculator": calculator.slug, **fields}),
    }
    if preview and not look_form.errors and work.form.is_only_unfinished():
        frame = iframe(calculator, work.origin + preview, WIDTH, calculator.widget_height)
        pasted = {**fields, "draft": "" if work.answer else "1"}
        context |= {
            "preview": preview,
            "codes": {
                "address": work.origin + address(calculator.path, pasted),
                "sized": f'{frame}\n<script async src="{work.origin}/embed/loader.js"></script>',
                "plain": f"{frame}",
            },
        }
    if "partial" in data:
        return with_caching(request, render(request, "embed/builder_workspace.html", context))
    return render_page(request, "embed/builder.html", BUILDER, context)


def _choices(work: Workspace, look: dict[str, str]) -> list[tuple[Link, bool]]:
    carried = {} if work.submission.is_example else carried_fields(work.form, work.answer)
    return [
        (
            Link(
                each.name,
                address(BUILDER.path, {"calculator": slug, **accepted_by(each, carried), **look}),
            ),
            each is work.calculator,
        )
        for slug, each in CALCULATORS.items()
    ]


@require_safe
def loader(request: HttpRequest) -> HttpResponse:
    """At an address with no hash in it, because other people's pages keep it for good."""
    script = finders.find("loader.js")
    content = Path(str(script)).read_bytes()
    return HttpResponse(content, "text/javascript", headers={"Cache-Control": PUBLIC})
