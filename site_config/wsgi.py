import os

from django.core.wsgi import get_wsgi_application

from site_config.wsgi_middleware import ignore_charset, measure_body, reply_in_one_piece

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "site_config.settings")

application = reply_in_one_piece(ignore_charset(measure_body(get_wsgi_application())))
