"""What every page needs: its absolute address, its head, and who may cache it."""

from dataclasses import dataclass
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from calculator.forms.base import CaseForm
from calculator.links import Link

PUBLIC = "public, max-age=300, s-maxage=3600"
PRIVATE = "private, no-cache"


def origin(request: HttpRequest) -> str:
    return settings.PUBLIC_URL or f"{request.scheme}://{request.get_host()}"


@dataclass(frozen=True)
class Page:
    title: str
    description: str
    path: str
    schema_type: str = "WebPage"
    parents: tuple[Link, ...] = ()

    @property
    def trail(self) -> list[Link]:
        return [] if self.path == "/" else [Link("Home", "/"), *self.parents]

    def structured_data(self, site: str) -> dict[str, Any]:
        subject: dict[str, Any] = {
            "@type": self.schema_type,
            "name": self.title,
            "description": self.description,
            "url": site + self.path,
            "isAccessibleForFree": True,
        }
        if self.schema_type == "Article":
            subject["headline"] = self.title
        elif self.schema_type == "WebApplication":
            subject["applicationCategory"] = "FinanceApplication"
        crumbs = [
            {"@type": "ListItem", "position": position, "name": text, "item": site + path}
            for position, (text, path) in enumerate([*self.trail, (self.title, self.path)], 1)
        ]
        graph = [subject, {"@type": "BreadcrumbList", "itemListElement": crumbs}]
        return {"@context": "https://schema.org", "@graph": graph}


def is_personal(request: HttpRequest) -> bool:
    return request.method == "POST" or bool(request.META.get("QUERY_STRING"))


def with_caching(
    request: HttpRequest, response: HttpResponse, form: CaseForm | None = None
) -> HttpResponse:
    """Anything that may hold a visitor's figures stays out of shared caches and search indexes."""
    if is_personal(request):
        uses_today = form and any(typed.is_today for typed in form.typed_dates)
        response["Cache-Control"] = "no-store" if uses_today else PRIVATE
        response["X-Robots-Tag"] = "noindex"
    else:
        response["Cache-Control"] = PUBLIC
    return response


def render_page(
    request: HttpRequest, template_name: str, page: Page, context: dict[str, Any]
) -> HttpResponse:
    head = {"page": page, "origin": origin(request), "noindex": is_personal(request)}
    return with_caching(
        request, render(request, template_name, head | context), context.get("form")
    )
