"""What is settled about a request before any view sees it, and the policies on every reply."""

from collections.abc import Callable
from ipaddress import ip_address
from threading import BoundedSemaphore
from urllib.parse import urlsplit

from django.conf import settings
from django.core.exceptions import DisallowedHost
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.middleware.common import CommonMiddleware

from site_config.environment import PREFIX

View = Callable[[HttpRequest], HttpResponse]

_CALCULATIONS_AT_ONCE = 4
_WRONG_HOST = (
    "This site is not set up to answer under that host name. If you run it, set "
    f"{PREFIX}PUBLIC_URL to its address, or add the name to {PREFIX}ALLOWED_HOSTS, "
    "and restart it.\n"
)


def trust_proxy(get_response: View) -> View:
    """Believe X-Forwarded-Proto only from a listed proxy."""

    def middleware(request: HttpRequest) -> HttpResponse:
        if request.META.get("HTTP_X_FORWARDED_PROTO") == "https" and _is_trusted(request):
            request.META["wsgi.url_scheme"] = "https"
        return get_response(request)

    return middleware


def _is_trusted(request: HttpRequest) -> bool:
    try:
        sender = ip_address(request.META.get("REMOTE_ADDR", ""))
    except ValueError:
        return False
    sender = getattr(sender, "ipv4_mapped", None) or sender
    return any(sender in network for network in settings.TRUSTED_PROXIES)


def check_host(get_response: View) -> View:
    def middleware(request: HttpRequest) -> HttpResponse:
        try:
            request.get_host()
        except DisallowedHost:
            return HttpResponse(_WRONG_HOST, "text/plain", 400)
        return get_response(request)

    return middleware


def add_policies(get_response: View) -> View:
    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        # Django's debugging pages have inline styles.
        if response.status_code not in (404, 500) or not settings.DEBUG:
            framing = "; frame-ancestors 'none'" if "X-Frame-Options" in response else ""
            response["Content-Security-Policy"] = _content_policy(request) + framing
        response["Permissions-Policy"] = "camera=(), geolocation=(), microphone=()"
        return response

    return middleware


def _content_policy(request: HttpRequest) -> str:
    """In a sandboxed frame WebKit matches nothing to 'self', so the site is named as well."""
    public = urlsplit(settings.PUBLIC_URL)
    host = request.get_host().lower()
    scheme = public.scheme if host == public.netloc else request.scheme
    # A policy has no way to write an IPv6 address.
    own = "'self'" if host.startswith("[") else f"'self' {scheme}://{host}"
    return f"default-src {own}; base-uri 'none'; object-src 'none'; form-action {own}"


class AppendSlash(CommonMiddleware):
    """After a 301 a client repeats a POST as a GET, with no body. After a 308 it keeps both."""

    def process_response(
        self, request: HttpRequest, response: HttpResponseBase
    ) -> HttpResponseBase:
        response = super().process_response(request, response)
        if request.method == "POST" and response.status_code == 301:
            response.status_code = 308
        return response


def take_turns(get_response: View) -> View:
    """Many threads may wait for bodies, but a calculation can take 100 MB, so few run at once."""
    turns = BoundedSemaphore(_CALCULATIONS_AT_ONCE)

    def middleware(request: HttpRequest) -> HttpResponse:
        with turns:
            return get_response(request)

    return middleware
