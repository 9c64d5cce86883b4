"""A calculator's page, and the same answer as JSON, CSV or a workbook."""

from collections.abc import Callable
from dataclasses import replace
from html import escape
from typing import Any, NamedTuple
from urllib.parse import quote

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.views.decorators.http import require_http_methods

from calculator.answers.answer import Answer, Note
from calculator.calculators.base import Calculator, Outcome
from calculator.exports import as_csv, as_json, as_xlsx
from calculator.forms.appearance import AppearanceForm
from calculator.forms.base import ReadingForm
from calculator.keeping import kept_unless_debugging
from calculator.limits import Refusal
from calculator.links import address
from calculator.reading.characters import quoted
from calculator.views.site import Page, head_context, is_personal, origin, with_caching
from calculator.views.submission import Submission, submit
from calculator.views.workspace import Workspace

takes_fields = require_http_methods(["GET", "HEAD", "POST"])


class Export(NamedTuple):
    write: Callable[[str, ReadingForm, Answer], bytes]
    content_type: str


_EXPORTS = {
    "json": Export(as_json.export, "application/json"),
    "csv": Export(as_csv.export, "text/csv; charset=utf-8"),
    "xlsx": Export(
        as_xlsx.export, "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
    ),
}
_GAP = "\0"
_EXAMPLE = Note("No figures were given, so this is an example.")


@takes_fields
def calculator_page(request: HttpRequest, calculator: Calculator[Any]) -> HttpResponse:
    submission = submit(request, calculator)
    wanted = submission.data.get("format", "").lower()
    if wanted in ("", "html"):
        return _page(request, calculator, submission)
    form = submission.outcome.form
    try:
        response = _export(calculator, submission, wanted)
    except Refusal as refusal:
        form.refuse(refusal)
        response = None
    if response is None:
        # Someone who pressed Download gets their form back; a program gets the errors as data.
        if wanted != "json" and "text/html" in request.headers.get("Accept", ""):
            response = _page(request, calculator, replace(submission, outcome=Outcome(form, None)))
            response.status_code = 400
            return response
        response = JsonResponse({"errors": form.messages()}, status=400)
    response["Access-Control-Allow-Origin"] = "*"
    return with_caching(request, response)


def _export(
    calculator: Calculator[Any], submission: Submission, wanted: str
) -> HttpResponse | None:
    if wanted not in _EXPORTS:
        raise Refusal(f"{quoted(wanted)} is not a format. Use json, csv or xlsx.")
    form, answer = submission.outcome
    if answer is None:
        return None
    if submission.is_example:
        answer = replace(answer, notes=[*answer.notes, _EXAMPLE])
    write, content_type = _EXPORTS[wanted]
    response = HttpResponse(write(calculator.slug, form, answer), content_type)
    if wanted != "json":
        response["Content-Disposition"] = f'attachment; filename="{calculator.slug}.{wanted}"'
    return response


def _page(
    request: HttpRequest, calculator: Calculator[Any], submission: Submission
) -> HttpResponse:
    site = origin(request)
    work = Workspace(calculator, submission, site)
    content = render_to_string("calculators/workspace.html", work.context(calculator.path))
    if "partial" in submission.data:
        return with_caching(request, HttpResponse(content))
    head, before, after = _frame(calculator, site, is_personal(request))
    discovery = escape(oembed_url(work, submission))
    body = b"".join((head, discovery.encode(), before, content.encode(), after))
    return with_caching(request, HttpResponse(body))


@kept_unless_debugging
def _frame(calculator: Calculator[Any], site: str, noindex: bool) -> list[bytes]:
    """The page around its two parts that vary: the oEmbed address and the workspace."""
    page = Page(calculator.title, calculator.summary, calculator.path, "WebApplication")
    context = head_context(page, site, noindex) | {"calculator": calculator, "gap": _GAP}
    return render_to_string("calculators/page.html", context).encode().split(_GAP.encode())


def oembed_url(work: Workspace, submission: Submission) -> str:
    pasted = work.address
    if submission.data.keys() & AppearanceForm.parameters():
        look = address("", AppearanceForm(submission.data).valid_fields())
        pasted += look.replace("?", "&") if "?" in pasted else look
    return f"{work.origin}/oembed/?url={quote(work.origin + pasted, safe='')}"
