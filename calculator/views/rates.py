"""/rates/: each official table as a page, CSV or JSON."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from itertools import pairwise
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.views.decorators.http import require_safe

from calculator import official_rates
from calculator.answers.chart import Chart, ChartPoint, chart
from calculator.interest.period import Moment
from calculator.interest.series import Change, Series
from calculator.links import RATES_PATH, Link, rate_path
from calculator.presenters.rates import Origin, origins
from calculator.rates.files import HEADINGS, as_csv, percent
from calculator.rates.upkeep import may_have_changed
from calculator.reading.characters import quoted
from calculator.views.site import Page, render_page, with_caching
from calculator.writing import writer_for

INDEX = Page(
    "Official interest rates",
    "The rates behind late invoices, judgments and late tax: the latest known, and their history.",
    RATES_PATH,
)
_WRITER = writer_for("en-GB")


def page_of(series: Series) -> Page:
    path, parents = rate_path(series), (Link("Rates", INDEX.path),)
    return Page(series.name, series.about, path, "Dataset", parents)


@require_safe
def index(request: HttpRequest) -> HttpResponse:
    tables = official_rates.tables().values()
    if not _wants_data(request):
        return _page(request, "rates/index.html", INDEX, tables=tables)
    lines = [
        ",".join(["series", *HEADINGS]),
        *(
            f"{each.key},{each.latest.day},{percent(each.latest.rate)},{each.known_through}"
            for each in tables
        ),
    ]
    return _data(request, "rates", "\n".join(lines) + "\n", {"series": [*map(_facts, tables)]})


@require_safe
def table(request: HttpRequest, key: str) -> HttpResponse:
    if not (series := official_rates.tables().get(key)):
        raise Http404
    if not _wants_data(request):
        shown = {"series": series, "origins": _origins(series), "history": _chart(series)}
        return _page(request, "rates/table.html", page_of(series), **shown)
    return _data(
        request, key, as_csv(series), _facts(series) | {"rows": [*map(_row, series.changes)]}
    )


def _page(request: HttpRequest, template_name: str, page: Page, **shown: object) -> HttpResponse:
    context = {"writer": _WRITER, "today": date.today(), "may_have_changed": may_have_changed}
    return render_page(request, template_name, page, context | shown)


def _wants_data(request: HttpRequest) -> bool:
    return request.GET.get("format", "").lower() not in ("", "html")


def _data(request: HttpRequest, name: str, csv: str, json: dict[str, Any]) -> HttpResponse:
    response: HttpResponse
    match wanted := request.GET["format"].lower():
        case "json":
            response = JsonResponse(json)
        case "csv":
            response = HttpResponse(csv, "text/csv; charset=utf-8")
            response["Content-Disposition"] = f'attachment; filename="{name}.csv"'
        case _:
            message = f"{quoted(wanted)} is not a format. Use json or csv."
            response = JsonResponse({"errors": {"__all__": [message]}}, status=400)
    response["Access-Control-Allow-Origin"] = "*"
    return with_caching(request, response)


def _row(change: Change) -> dict[str, str]:
    return {"from": str(change.day), "rate_percent": percent(change.rate)}


def _origins(series: Series) -> list[Origin]:
    return list(origins(series, official_rates.tables(), _WRITER))


def _facts(series: Series) -> dict[str, Any]:
    return {
        "series": series.key,
        "name": series.name,
        "publisher": series.publisher.removeprefix("the "),
        "url": series.url,
        "compiled": " ".join(f"{each.rows}: {each.words}" for each in _origins(series)),
        "known_through": str(series.known_through),
        "latest": _row(series.latest),
    }


def _chart(series: Series) -> Chart:
    def steps() -> Iterator[ChartPoint]:
        last = series.latest._replace(day=series.known_through)
        for (day, rate), (until, _) in pairwise([*series.changes, last]):
            for each in (day, until):
                yield Moment(each, Decimal((each - series.begins).days)), rate * 100

    rates = [rate for _, rate in series.changes]
    lowest, highest = _WRITER.percent(min(rates)), _WRITER.percent(max(rates))
    description = f"Since {series.begins.year} it has been between {lowest} and {highest}."
    return chart("Through time", description, {series.name: [*steps()]}, _WRITER, in_percent=True)
