from django.urls import URLPattern, path, re_path

from calculator.calculators import CALCULATORS
from calculator.views import accent, calculators, embed, oembed, openapi, pages, rates

urlpatterns: list[URLPattern] = [
    *(
        path(f"{prefix}{slug}/", view, {"calculator": calculator})
        for prefix, view in (("", calculators.calculator_page), ("embed/", embed.widget))
        for slug, calculator in CALCULATORS.items()
    ),
    path("", pages.home),
    path("guides/", pages.guide_index),
    path("guides/<slug:slug>/", pages.guide),
    path("rates/", rates.index),
    path("rates/<slug:key>/", rates.table),
    path("embed/", embed.builder),
    path("embed/loader.js", embed.loader),
    re_path(r"^embed/accent/(?P<accent>[0-9a-f]{6})\.css$", accent.stylesheet),
    path("oembed/", oembed.oembed),
    path("openapi.json", openapi.openapi),
    path("sitemap.xml", pages.sitemap),
    path("robots.txt", pages.robots),
    path("favicon.ico", pages.favicon),
]
