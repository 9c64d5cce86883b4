import math

import pytest
from selenium.webdriver import Keys

from tests.engines.page import eventually
from tests.framing import MODES, WIDGET


@pytest.fixture(params=MODES)
def framed(request, browse, publish, site):
    """Opens a widget on another origin's page, and steps into it."""
    scripts, sandbox = MODES[request.param]

    def framed(address):
        html = f'<iframe src="{site}{address}" width=500 height=760 {sandbox}></iframe>'
        page = browse(publish(html), scripts=scripts)
        page.enter_frame()
        return page

    return framed


def test_it_calculates_by_click_and_by_enter(framed):
    page = framed(WIDGET)
    # Stop the refresh on typing, so that only the click or Enter can give the answer.
    page.evaluate("window.addEventListener('input', event => event.stopPropagation(), true)")
    page.fill(principal="2000")
    assert page.count("#workspace[aria-busy]") == 0
    assert page.text("#answer dd") == "$4.11"
    page.press("Calculate")
    page.expect_headline("$8.22")  # 3,000 ÷ 365 = 8.219…
    page.fill(term="73" + Keys.ENTER)
    page.expect_headline("$20.00")  # 73 days are a fifth of a year.


def test_both_stylesheets_apply(framed):
    page = framed(f"{WIDGET}&theme=dark&accent=ffff00")
    assert page.style("html", "colorScheme") == "dark"
    # Yellow is readable on the dark theme, so it is not adjusted.
    assert page.style("#answer dd", "color") == "rgb(255, 255, 0)"


def test_the_row_editor_adds_a_row(framed):
    page = framed("/embed/ledger/")
    assert page.count(".entry") == 1
    page.press("Add a row")
    eventually(lambda: page.count(".entry"), 2)


def test_it_tells_wordpress_its_height_while_hidden(browse, publish, site):
    """WordPress shows the frame only once it has had this message."""
    listen = """<output></output><script>onmessage = ({data}) => {
        if (data.message != "height") return;
        document.querySelector("output").textContent = `${data.secret} ${data.value}`;
        }</script>"""
    frame = f"""<iframe sandbox="allow-scripts" src="{site}{WIDGET}#?secret=abc123"
        width=500 height=760 style="position: absolute; visibility: hidden"></iframe>"""
    page = browse(publish(listen + frame))
    eventually(lambda: page.text("output").partition(" ")[0], "abc123")
    page.evaluate("document.querySelector('iframe').style.visibility = 'visible'")
    page.enter_frame()
    height = math.ceil(page.evaluate("document.body.getBoundingClientRect().height"))
    page.driver.switch_to_frame(None)
    eventually(lambda: page.text("output"), f"abc123 {height}")
