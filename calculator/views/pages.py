"""The home page, the guides, and the files for crawlers and monitors."""

from django.http import Http404, HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render
from django.templatetags.static import static
from django.views.decorators.http import require_safe

from calculator import official_rates
from calculator.calculators import CALCULATORS, daily_interest
from calculator.calculators.base import answer_with_other_reading
from calculator.guides import GUIDES, REFERENCE
from calculator.limits import MAX_ADDRESS_LENGTH
from calculator.links import Link
from calculator.situations import SITUATIONS
from calculator.views import rates
from calculator.views.embed import BUILDER
from calculator.views.site import Page, origin, render_page, with_caching
from calculator.views.submission import read_submission
from calculator.views.workspace import Workspace

HOME = Page(
    "Daily interest, right to the cent",
    "Work out interest by the day, see every step, and find out why someone else’s figure differs.",
    "/",
    "WebSite",
)
GUIDE_INDEX = Page(
    "Guides to daily interest",
    "How interest by the day is worked out, and why two careful people get different answers.",
    "/guides/",
)
_ARTICLES = {guide.slug: guide for guide in (*GUIDES, *REFERENCE)}


@require_safe
def home(request: HttpRequest) -> HttpResponse:
    calculator = daily_interest.CALCULATOR
    submission = read_submission(request, calculator)
    answer = answer_with_other_reading(calculator, submission.answered_form)
    context = Workspace(calculator, submission, answer, origin(request)).context(HOME.path)
    if "partial" in submission.data:
        return with_caching(
            request, render(request, "home_workspace.html", context), submission.form
        )
    context |= {"guides": GUIDES, "situations": SITUATIONS, "longest_address": MAX_ADDRESS_LENGTH}
    return render_page(request, "home.html", HOME, context)


@require_safe
def guide_index(request: HttpRequest) -> HttpResponse:
    context = {"guides": GUIDES, "reference": REFERENCE}
    return render_page(request, "guide_index.html", GUIDE_INDEX, context)


@require_safe
def guide(request: HttpRequest, slug: str) -> HttpResponse:
    if slug not in _ARTICLES:
        raise Http404
    article, order = _ARTICLES[slug], list(_ARTICLES.values())
    page = Page(
        article.title, article.summary, article.path, "Article", (Link("Guides", GUIDE_INDEX.path),)
    )
    following = order[order.index(article) + 1 :]
    context = {"body": f"guides/{slug}.html", "next": following[0] if following else None}
    return render_page(request, "guide.html", page, context)


@require_safe
def sitemap(request: HttpRequest) -> HttpResponse:
    tables = (rates.INDEX, *map(rates.page_of, official_rates.tables().values()))
    pages = (HOME, *CALCULATORS.values(), GUIDE_INDEX, *_ARTICLES.values(), *tables, BUILDER)
    context = {"origin": origin(request), "pages": pages}
    return with_caching(request, render(request, "sitemap.xml", context, "application/xml"))


@require_safe
def robots(request: HttpRequest) -> HttpResponse:
    # Results and widgets are not disallowed: a crawler must fetch them to see their noindex.
    rules = f"User-agent: *\nDisallow: /*format=\n\nSitemap: {origin(request)}/sitemap.xml\n"
    return with_caching(request, HttpResponse(rules, "text/plain"))


@require_safe
def favicon(request: HttpRequest) -> HttpResponse:
    return with_caching(request, HttpResponseRedirect(static("icon.png")))
