import re
from html import unescape

import pytest

from calculator.calculators import CALCULATORS
from tests.asking import page, parsed

ADDRESS = "http://testserver/daily-interest/?principal=1000&rate=5%25&term=30"


def oembed(client, url=ADDRESS, **options):
    return client.get("/oembed/", {"url": url, **options})


@pytest.mark.parametrize("slug", CALCULATORS)
def test_only_widgets_may_be_framed(slug, client):
    widget, full = client.get(f"/embed/{slug}/"), client.get(f"/{slug}/")
    assert "X-Frame-Options" not in widget
    assert "frame-ancestors" not in widget["Content-Security-Policy"]
    assert (widget["Access-Control-Allow-Origin"], widget["X-Robots-Tag"]) == ("*", "noindex")
    for reply in (full, client.get("/embed/")):
        assert reply["X-Frame-Options"] == "DENY"
        assert "frame-ancestors 'none'" in reply["Content-Security-Policy"]


def test_discovery_keeps_the_figures_and_the_look(client):
    html = client.get(f"{ADDRESS}&theme=dark&utm_source=x").content.decode()
    found = re.search(r'json\+oembed" href="(http://testserver/oembed/[^"]+)"', html)[1]
    reply = client.get(unescape(found) + "&maxwidth=400&maxheight=500&dnt=1&format=json").json()
    assert (reply["type"], reply["version"], reply["width"], reply["height"]) == (
        "rich",
        "1.0",
        400,
        500,
    )
    source = re.fullmatch(
        r'<blockquote>.*</blockquote><iframe src="([^"]+)"[^>]*></iframe>', reply["html"]
    )
    assert unescape(source[1]) == ADDRESS.replace("/daily", "/embed/daily") + "&theme=dark"


@pytest.mark.parametrize(
    "url",
    [
        "",
        "http://other.example/ledger/",
        "http://testserver/guides/",
        "http://[",
        "ftp://testserver/ledger/",
        "http://testserver@other.example/ledger/",
    ],
)
def test_a_foreign_or_unknown_address_is_not_found(url, client):
    assert oembed(client, url).status_code == 404


def test_entries_reach_the_widget_with_no_line_break_for_wordpress_to_strip(client):
    html = oembed(client, "http://testserver/ledger/?entries=a%0Ab%0D%0Ac").json()["html"]
    assert "/embed/ledger/?entries=a%1Eb%1Ec" in html


def test_other_formats_are_not_implemented(client):
    assert oembed(client, format="xml").status_code == 501


def test_pasted_text_cannot_break_out_of_the_markup(client):
    html = oembed(client, ADDRESS + '"><script>&accent="><b>').json()["html"]
    assert re.findall(r"<(\w+)", html) == ["blockquote", "a", "iframe"]


def test_a_public_url_is_used_for_every_absolute_address(client, settings):
    settings.PUBLIC_URL = "https://interest.example"
    for path in ("/daily-interest/", "/embed/", "/embed/ledger/", "/sitemap.xml", "/robots.txt"):
        assert "https://interest.example/" in page(path)
        assert "testserver" not in page(path)
    assert oembed(client, "https://interest.example/ledger/").status_code == 200


def test_a_partly_filled_widget_waits_instead_of_scolding():
    assert "aria-invalid" not in page("/embed/daily-interest/", rate="5%")
    assert "aria-invalid" in page("/embed/daily-interest/", rate="5%", sent="1")


def test_a_bad_accent_is_refused_by_the_builder_and_ignored_by_the_widget():
    assert "not a hex colour" in page("/embed/", accent="red;}")
    assert "/embed/accent/" not in page("/embed/daily-interest/", accent="red;}")
    assert "/embed/accent/aabbcc.css" in page("/embed/daily-interest/", accent="#ABC")


def test_the_builder_starts_light_and_its_code_holds_only_what_was_set():
    def code(**fields):
        return parsed(page("/embed/", **fields)).select_one("#code-sized").get_text()

    assert 'src="http://testserver/embed/daily-interest/?theme=light"' in code()
    untouched = {"sent": "1", "rate_as": "percent", "period": "term", "term_unit": "years"}
    assert '/embed/compound-interest/?theme=dark"' in code(
        calculator="compound-interest", theme="dark", **untouched
    )
    assert '/embed/ledger/?rate=0.9%25"' in code(
        calculator="ledger", theme="auto", rate="0.9", rate_as="percent"
    )


def test_the_plain_code_is_not_the_loaders_to_resize():
    assert "data-daily-interest" not in parsed(page("/embed/")).select_one("#code-plain").get_text()
