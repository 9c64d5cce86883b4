"""Pages for requests that get no answer."""

from django.conf import settings
from django.core.exceptions import RequestDataTooBig, TooManyFieldsSent
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render

from calculator import limits

_HOW_TO_SEND = "Send the fields form-encoded or as multipart, in UTF-8."


def refusal(request: HttpRequest, status: int, title: str, message: str) -> HttpResponse:
    response: HttpResponse
    if status < 500 and status != 404 and "text/html" not in request.headers.get("Accept", ""):
        response = JsonResponse({"errors": {"__all__": [message]}}, status=400)
    else:
        context = {"title": title, "message": message}
        response = render(request, "error.html", context, status=status)
    response["Access-Control-Allow-Origin"] = "*"
    response["Cache-Control"] = "no-store"
    return response


def too_large(request: HttpRequest) -> HttpResponse:
    message = f"{limits.UPLOAD_LIMIT} Go back to find your figures as you left them."
    return refusal(request, 413, "That is too large", message)


def unreadable(request: HttpRequest, message: str = _HOW_TO_SEND) -> HttpResponse:
    return refusal(request, 400, "That request could not be read", message)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if isinstance(exception, RequestDataTooBig):
        return too_large(request)
    if isinstance(exception, TooManyFieldsSent):
        most = settings.DATA_UPLOAD_MAX_NUMBER_FIELDS
        return unreadable(request, f"The limit is {most:,} fields in a request.")
    return unreadable(request)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    message = (
        "There is no page at this address. If it was a link, part of it may have been cut off."
    )
    return refusal(request, 404, "Page not found", message)


def server_error(request: HttpRequest) -> HttpResponse:
    message = "The fault is ours, not in your figures. Go back to find them as you left them."
    return refusal(request, 500, "Something went wrong", message)
