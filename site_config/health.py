"""/healthz. It is middleware because monitors ask by IP address, which is no allowed host."""

import logging
from pathlib import Path

from django.conf import settings
from django.contrib.staticfiles.storage import staticfiles_storage
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.views.decorators.http import require_safe

from site_config.middleware import View

_logger = logging.getLogger("django.health")


def answer_monitors(get_response: View) -> View:
    needed = _files_in_use()

    @require_safe
    def health(request: HttpRequest) -> HttpResponse:
        fault = _fault(needed)
        return HttpResponse(
            f"{fault or 'ok'}\n",
            "text/plain",
            status=503 if fault else 200,
            headers={"Cache-Control": "no-store"},
        )

    def middleware(request: HttpRequest) -> HttpResponse:
        return health(request) if request.path_info == "/healthz" else get_response(request)

    return middleware


def _files_in_use() -> set[Path]:
    """WhiteNoise lists its files once, and templates are read when first used."""
    if settings.DEBUG:  # Files come and go while someone is working on them.
        return set()
    folders = [*settings.STATICFILES_DIRS, settings.TEMPLATE_FOLDER]
    hashed: list[Path] = []
    if settings.STATIC_ROOT:
        folders.append(Path(settings.STATIC_ROOT))
        names = getattr(staticfiles_storage, "hashed_files", {}).values()
        hashed = [Path(settings.STATIC_ROOT, name) for name in names]
    return {*hashed, *(path for folder in folders for path in folder.rglob("*"))}


def _fault(needed: set[Path]) -> str:
    if not all(path.exists() for path in needed):
        return "Some of the site's files are gone. Restart it."
    try:
        render_to_string("site/assets.html")  # This template needs the manifest of static files.
        render_to_string("error.html", {"title": "", "message": ""})
    except Exception:
        _logger.exception("A page could not be rendered")
        return "Pages cannot be rendered. The log says why."
    return ""
