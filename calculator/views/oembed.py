"""The oEmbed endpoint, which turns a pasted address into a widget."""

from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.core.exceptions import TooManyFieldsSent
from django.http import HttpRequest, HttpResponse, JsonResponse, QueryDict
from django.template.loader import render_to_string
from django.views.decorators.http import require_safe

from calculator.calculators import CALCULATORS
from calculator.calculators.base import Calculator
from calculator.forms.appearance import AppearanceForm
from calculator.forms.editor import UNFINISHED_ROWS
from calculator.forms.entries import ENTRIES_LEFT_BEHIND
from calculator.links import address
from calculator.views.embed import WIDTH, widget_path
from calculator.views.site import origin, with_caching


@require_safe
def oembed(request: HttpRequest) -> HttpResponse:
    site = origin(request)
    found = _parse(request.GET.get("url", ""), site)
    if request.GET.get("format", "json") != "json":
        response = HttpResponse("Only format=json is offered.", "text/plain", 501)
    elif found is None:
        response = HttpResponse("The url is not one of this site’s calculators.", "text/plain", 404)
    else:
        response = JsonResponse(_reply(request.GET, site, *found))
    response["Access-Control-Allow-Origin"] = "*"
    return with_caching(request, response)


def _parse(url: str, site: str) -> tuple[Calculator[Any], QueryDict] | None:
    try:
        parts = urlsplit(url)
        data = QueryDict(parts.query)
    except (ValueError, TooManyFieldsSent):
        return None
    calculator = CALCULATORS.get(parts.path.removeprefix("/embed/").strip("/"))
    is_ours = parts.scheme in ("http", "https") and parts.netloc.lower() == urlsplit(site).netloc
    return (calculator, data) if calculator and is_ours else None


def _reply(
    limits: QueryDict, site: str, calculator: Calculator[Any], data: QueryDict
) -> dict[str, object]:
    known = {*calculator.form.base_fields, "draft", ENTRIES_LEFT_BEHIND, UNFINISHED_ROWS}
    fields = {name: data.get(name, "") for name in data if name in known}
    widget = site + address(
        widget_path(calculator), fields | AppearanceForm.bind(data).valid_fields()
    )
    width = _at_most(WIDTH, limits.get("maxwidth", ""))
    height = _at_most(calculator.widget_height, limits.get("maxheight", ""))
    context = {
        "calculator": calculator,
        "page_url": site + address(calculator.path, fields),
        "widget_url": widget,
        "width": width,
        "height": height,
    }
    return {
        "version": "1.0",
        "type": "rich",
        "title": calculator.title,
        "provider_name": settings.SITE_NAME,
        "provider_url": f"{site}/",
        "html": render_to_string("embed/oembed.html", context),
        "width": width,
        "height": height,
    }


def _at_most(size: int, maximum: str) -> int:
    is_number = maximum.isascii() and maximum.isdigit() and len(maximum) < 9
    return min(size, int(maximum) or size) if is_number else size
