"""There is no database, no session and no cookie. docs/deployment.md lists the variables."""

import os
import secrets
from pathlib import Path

from calculator import limits
from site_config import environment

_environment = environment.read(os.environ)
_package = Path(__file__).resolve().parent
# A wheel carries templates/ and static/ inside this package; a checkout has them beside it.
_assets = _package if (_package / "templates").is_dir() else _package.parent

DEBUG = _environment.debug
PUBLIC_URL = _environment.public_url
ALLOWED_HOSTS = _environment.allowed_hosts
TRUSTED_PROXIES = _environment.trusted_proxies
SITE_NAME = _environment.site_name
RATES_DIR = _environment.rates_dir

# Django requires a key, but nothing is ever signed with it.
SECRET_KEY = secrets.token_urlsafe(50)

INSTALLED_APPS = [
    "whitenoise.runserver_nostatic",
    "django.contrib.staticfiles",
    "crispy_forms",
    "calculator",
]
MIDDLEWARE = [
    "site_config.middleware.trust_proxy",
    "django.middleware.security.SecurityMiddleware",
    "site_config.health.answer_monitors",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.middleware.gzip.GZipMiddleware",
    "django.middleware.http.ConditionalGetMiddleware",
    "site_config.middleware.check_host",
    "site_config.middleware.add_policies",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "site_config.bodies.require_readable_body",
    "site_config.middleware.AppendSlash",
    "site_config.middleware.take_turns",
]
ROOT_URLCONF = "site_config.urls"
WSGI_APPLICATION = "site_config.wsgi.application"
TEMPLATE_FOLDER = _assets / "templates"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.jinja2.Jinja2",
        "DIRS": [TEMPLATE_FOLDER],
        "OPTIONS": {"environment": "calculator.templating.environment.create"},
    },
]
CRISPY_TEMPLATE_PACK = "forms"
CRISPY_FAIL_SILENTLY = False
USE_I18N = False
TIME_ZONE = "UTC"

STATIC_URL = "/static/"
STATICFILES_DIRS = [_assets / "static"]
STATIC_BUNDLES = {
    "styles.css": [
        *("site.css", "working.css", "prose.css", "forms.css", "rows.css", "receipt.css"),
        "print.css",
    ],
    "calculator.js": [
        "live.js",
        "controls.js",
        "receipt.js",
        "rows.js",
        "upload.js",
        "saved_loader.js",
    ],
    "page.js": ["region.js"],  # Widgets go without it.
    "saved.js": ["saved_store.js", "saving.js", "saved_list.js"],
}
if _environment.static_root:
    STATIC_ROOT = _environment.static_root
    STORAGES = {"staticfiles": {"BACKEND": "site_config.bundles.BundlingStorage"}}
else:
    WHITENOISE_USE_FINDERS = True

# Uploads stay in memory, so that nothing a visitor sends is written to disk.
FILE_UPLOAD_HANDLERS = ["django.core.files.uploadhandler.MemoryFileUploadHandler"]
FILE_UPLOAD_MAX_MEMORY_SIZE = DATA_UPLOAD_MAX_MEMORY_SIZE = limits.MAX_BODY_BYTES_WITH_PDFS
DATA_UPLOAD_MAX_NUMBER_FIELDS = 1_500  # Each of the editor's 200 rows has up to six.

SECURE_REFERRER_POLICY = "strict-origin"  # Addresses hold figures, so only the origin is ever sent.
SECURE_HSTS_SECONDS = 365 * 24 * 60 * 60 if PUBLIC_URL.startswith("https:") else 0
SILENCED_SYSTEM_CHECKS = [
    "security.W003",  # No CSRF token: no request changes anything, and there are no cookies.
    "security.W005",  # HSTS for subdomains, and preloading it, are the domain owner's choice.
    "security.W021",
    "security.W008",  # The proxy that ends TLS redirects to it; health checks come in plain HTTP.
]

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"discreet": {"()": "site_config.logs.DiscreetFormatter"}},
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "discreet"}},
    "loggers": {
        "calculator": {"handlers": ["console"], "level": "ERROR"},
        "django": {"handlers": ["console"], "level": "ERROR"},
        "django.server": {"handlers": ["console"], "level": "INFO", "propagate": False},
    },
}
