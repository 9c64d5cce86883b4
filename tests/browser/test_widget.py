import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from calculator.calculators import CALCULATORS
from tests.browser.steps import fill, headline, press
from tests.framing import MODES, WIDGET


@pytest.fixture
def blog(publish, visit):
    """Opens some HTML on another origin."""
    return lambda html, **options: visit(publish(html), **options)


def frame_in(blog, url, mode):
    scripts, sandbox = MODES[mode]
    page = blog(f'<iframe src="{url}" width=500 height=760 {sandbox}></iframe>', scripts=scripts)
    if scripts:  # Stop the refresh on typing, so that only the click or Enter can give the answer.
        page.frames[1].evaluate("addEventListener('input', event => event.stopPropagation(), true)")
    return page, page.frame_locator("iframe")


@pytest.mark.parametrize("mode", MODES)
def test_it_calculates_by_click_and_by_enter(blog, site, mode):
    page, frame = frame_in(blog, f"{site}{WIDGET}&theme=dark&accent=c00", mode)
    fill(frame, principal="2000")
    press(frame, "Calculate")
    expect(headline(frame)).to_have_text("$8.22")
    fill(frame, term="73")
    frame.locator("[name=term]").press("Enter")
    expect(headline(frame)).to_have_text("$20.00")
    expect(frame.locator("html")).to_have_css("color-scheme", "dark")
    full_page = f"{site}/daily-interest/?principal=2000&rate=5&term=73"
    expect(frame.locator("#credit a")).to_have_attribute("href", full_page)
    assert not page.context.cookies()


@pytest.mark.parametrize("mode", MODES)
def test_the_row_editor_works(blog, site, mode):
    _, frame = frame_in(blog, f"{site}/embed/ledger/", mode)
    press(frame, "Add a row")
    expect(frame.locator(".entry")).to_have_count(2)


@pytest.mark.parametrize("mode", ["scripts on", "sandbox"])
def test_it_says_when_the_server_cannot_be_reached(blog, site, mode):
    page, frame = frame_in(blog, site + WIDGET, mode)
    page.route("**/*partial*", lambda route: route.abort())
    fill(frame, principal="2000")
    press(frame, "Calculate")
    expect(frame.locator("#answer")).to_contain_text("could not be reached")
    expect(frame.locator("#workspace")).not_to_contain_text("4.11")


def test_the_builders_code_sizes_each_widget_and_ignores_strangers(visit, blog):
    builder = visit("/daily-interest/?principal=1000&rate=5&term=30")
    builder.get_by_role("link", name="Embed", exact=True).click()
    fill(builder, principal="2000")
    expect(headline(builder.frame_locator("iframe"))).to_have_text("$8.22")
    code = builder.locator("#code-sized").text_content()
    stranger = """<iframe data-daily-interest height=50 srcdoc='<script>
        setInterval(() => parent.postMessage({message: "height", value: 77}, "*"), 20)
        </script>'></iframe>"""
    page = blog(code + code + stranger, height=1600)
    first, second, third = page.locator("iframe").all()
    for frame in (first, second):
        content = frame.content_frame.locator("body").bounding_box()["height"]
        expect(frame).to_have_css("height", f"{-(-content // 1):.0f}px")
    before = second.bounding_box()["height"]
    first.content_frame.get_by_text("Show the working").click()
    expect(first).not_to_have_css("height", f"{before:.0f}px")
    assert first.bounding_box()["height"] > before == second.bounding_box()["height"]
    expect(third).to_have_css("height", "50px")


def test_it_speaks_wordpresss_protocol(blog, site):
    listen = "<script>heard = []; onmessage = event => heard.push(event.data)</script>"
    frame = (
        f'<iframe sandbox="allow-scripts" height=760 src="{site}{WIDGET}#?secret=abc123"></iframe>'
    )
    page = blog(listen + frame)
    page.wait_for_function(
        "heard.some(data => data.message == 'height' && data.secret == 'abc123')"
    )
    page.frame_locator("iframe").locator("#credit a").click()
    link = page.wait_for_function("heard.find(data => data.message == 'link')").json_value()
    assert link == {
        "message": "link",
        "value": site + WIDGET.removeprefix("/embed"),
        "secret": "abc123",
    }


@pytest.mark.parametrize("slug", CALCULATORS)
def test_every_widget_fits_280_pixels_and_stays_readable(visit, slug):
    for look in ("theme=light&accent=ffff00", "theme=dark&accent=000080"):
        page = visit(f"/embed/{slug}/?{look}", width=280)
        page.get_by_text("Show the working").click()
        assert page.evaluate("document.documentElement.scrollWidth") == 280
        audit = Axe().run(page)
        assert not audit.violations_count, audit.generate_report()


def test_a_widget_proposes_no_region_and_stores_nothing(visit):
    page = visit("/embed/daily-interest/", locale="en-GB")
    expect(page.locator("[name=currency]")).to_have_value("USD")
    page.locator("[name=currency]").select_option("EUR")
    expect(headline(page)).to_contain_text("€")
    assert page.evaluate("localStorage.length + sessionStorage.length") == 0


def test_the_builders_default_is_light_for_a_reader_in_the_dark_and_its_palette_sets_the_accent(
    visit,
):
    page = visit("/embed/", color_scheme="dark")
    expect(page.frame_locator("iframe").locator("html")).to_have_css(
        "background-color", "rgb(255, 255, 255)"
    )
    page.get_by_label("Palette").fill("#aa0044")
    expect(page.locator("pre:visible")).to_contain_text(["?theme=light&amp;accent=aa0044"])


def test_a_frame_too_short_for_the_answer_keeps_it_in_view(blog, site):
    frame = blog(f'<iframe src="{site}{WIDGET}" width=500 height=400></iframe>').frame_locator(
        "iframe"
    )
    expect(frame.locator("#bar strong")).to_be_in_viewport(ratio=1)
    frame.locator("#bar strong").click()
    expect(headline(frame)).to_be_in_viewport(ratio=1)
