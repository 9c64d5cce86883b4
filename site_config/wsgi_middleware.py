"""The little that must happen before Django makes a request, or after it has replied."""

import io
from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from calculator.limits import MAX_BODY_BYTES_WITH_PDFS


def ignore_charset(application: WSGIApplication) -> WSGIApplication:
    """Fields are always UTF-8. Django would use any codec named, and rot13 fails unhandled."""

    def middleware(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        kind, *options = environ.get("CONTENT_TYPE", "").split(";")
        boundary = [each for each in options if each.strip().lower().startswith("boundary=")]
        environ["CONTENT_TYPE"] = ";".join([kind, *boundary])
        return application(environ, start_response)

    return middleware


def measure_body(application: WSGIApplication) -> WSGIApplication:
    """Django takes a body of no stated length for an empty one."""

    def middleware(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        # Only a server that sets this can be read to the end without waiting for ever.
        is_unstated = environ.get("wsgi.input_terminated") and not environ.get("CONTENT_LENGTH")
        may_have_body = environ["REQUEST_METHOD"] == "POST"
        if (
            may_have_body
            and is_unstated
            and (body := environ["wsgi.input"].read(MAX_BODY_BYTES_WITH_PDFS + 1))
        ):
            environ["wsgi.input"] = io.BytesIO(body)
            environ["CONTENT_LENGTH"] = str(len(body))
            environ["HTTP_TRANSFER_ENCODING"] = "chunked"  # HTTP/2 does not say so itself.
        return application(environ, start_response)

    return middleware


def reply_in_one_piece(application: WSGIApplication) -> WSGIApplication:
    """Granian sends a list with its headers. A proxy cannot retry a reply cut off after them."""

    def middleware(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        response = application(environ, start_response)
        try:
            return list(response)
        finally:
            if hasattr(response, "close"):
                response.close()

    return middleware
