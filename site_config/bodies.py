"""Django takes a body it cannot parse for an empty one, which would get the example's answer."""

import re

from django.http import HttpRequest, HttpResponse

from calculator import limits
from calculator.reading.formats.pdf import SIGNATURE_WITHIN, is_pdf
from calculator.views import errors
from site_config.middleware import View

_MULTIPART = "multipart/form-data"
_FORM_ENCODED = "application/x-www-form-urlencoded"
_MAX_DISCARDED_BYTES = 256 * 1024 * 1024
_FIELD_NAME = re.compile(r"\w[\w.\[\]-]*", re.ASCII)
_BODY_IN_GET = "The body of a GET is not read. Put the fields in the address, or use POST."
_COMPRESSED = "A compressed body is not read. Send it with no Content-Encoding."
_CUT_SHORT = "Only part of the request arrived. Send it again."
_NO_LENGTH = "Send a Content-Length header, or send the fields as multipart."


def require_readable_body(get_response: View) -> View:
    def middleware(request: HttpRequest) -> HttpResponse:
        return _refusal(request) or get_response(request)

    return middleware


def _refusal(request: HttpRequest) -> HttpResponse | None:
    stated = request.META.get("CONTENT_LENGTH", "")
    length = int(stated) if stated.isdecimal() else 0
    is_multipart = request.content_type == _MULTIPART
    if length > (limits.MAX_BODY_BYTES_WITH_PDFS if is_multipart else limits.MAX_BODY_BYTES):
        # A client that is cut off while sending sees a broken connection, not the refusal.
        while length <= _MAX_DISCARDED_BYTES and request.read(1024 * 1024):
            pass
        return errors.too_large(request)
    # The server does not say whether the last chunk came. Only multipart marks its own end.
    is_chunked = "Transfer-Encoding" in request.headers
    if is_chunked and not (length and is_multipart):
        return errors.refusal(request, 411, "Length required", _NO_LENGTH)
    if not length:
        return None
    if len(request.body) < length:
        return errors.unreadable(request, _CUT_SHORT)
    if request.method in ("GET", "HEAD"):
        return errors.unreadable(request, _BODY_IN_GET)
    if request.headers.get("Content-Encoding", "").lower() not in ("", "identity"):
        return errors.unreadable(request, _COMPRESSED)
    if request.method == "POST" and not _is_form(request):
        return errors.unreadable(request)
    if length > limits.MAX_BODY_BYTES and length - _pdf_bytes(request) > limits.MAX_BODY_BYTES:
        return errors.too_large(request)
    return None


def _pdf_bytes(request: HttpRequest) -> int:
    total = 0
    for file in request.FILES.getlist("file"):
        total += (file.size or 0) if is_pdf(file.read(SIGNATURE_WITHIN)) else 0
        file.seek(0)
    return total


def _is_form(request: HttpRequest) -> bool:
    if request.content_type == _MULTIPART:
        last_line = f"--{(request.content_params or {}).get('boundary')}--".encode()
        is_empty = request.body.strip() == last_line
        is_whole = b"\n" + last_line in request.body
        return is_empty or (is_whole and bool(request.POST or request.FILES))
    # Any bytes at all can be split at & and =, but only a form's begin with a field's name.
    first_name = next(iter(request.POST), "")
    return request.content_type == _FORM_ENCODED and bool(_FIELD_NAME.fullmatch(first_name))
