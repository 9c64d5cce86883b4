"""Paste two calculators into a post on a real WordPress, publish it, and use them as a reader."""

import argparse
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from playwright.sync_api import Browser, Error, FrameLocator, Locator, Page, sync_playwright

from trials import blog, editor
from trials.nginx import nginx
from trials.processes import LOOPBACK, eventually, free_ports, program, require, site
from trials.report import Report, trial

# 7,300 × 5% ÷ 365 is 1.00 a day.
DAILY = "/daily-interest/?principal=7300&rate=5%25&term=30"
# 7.3% is 0.20 a day on each 1,000. The payments clear 60 and then 10 of interest, and leave
# 5,000 and then 4,000, which earns 16 in the last 20 days.
LEDGER = (
    "/ledger/?principal=10000&rate=7.3&start=2025-01-01&end=2025-03-02"
    "&entries=2025-01-31,payment,5060.00%0A2025-02-10,payment,1010.00"
)
WORDPRESS_MAX_HEIGHT = 1000
PATIENCE_SECONDS = 10
CHROMIUM_ARGUMENTS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-quic",
    "--no-proxy-server",
    # WordPress's pages name outside hosts, for emoji and the like.
    f"--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE {LOOPBACK}",
]

Photograph = Callable[[Page, str], None]


@dataclass(frozen=True)
class Widget:
    frame: Locator

    @property
    def inside(self) -> FrameLocator:
        return self.frame.content_frame

    def field(self, name: str) -> Locator:
        return self.inside.locator(f"[name={name}]").last

    def values(self, *names: str) -> list[str]:
        return _values(self.inside, *names)

    def set_unnoticed(self, name: str, value: str) -> None:
        """With no input event, or the refresh that follows typing would hide a dead button."""
        self.field(name).evaluate("(input, value) => { input.value = value }", value)

    def answer(self) -> str:
        return _answer(self.inside)

    def height(self) -> int:
        return int(self.frame.evaluate("frame => frame.clientHeight"))

    def fits(self) -> bool:
        content = self.inside.locator("body").evaluate("body => body.offsetHeight")
        return bool(abs(self.height() - min(content, WORDPRESS_MAX_HEIGHT)) <= 1)

    def state(self) -> tuple[str, int, list[str]]:
        return self.answer(), self.height(), self.values("principal", "rate")


def _values(within: Page | FrameLocator, *names: str) -> list[str]:
    fields = (field for name in names for field in within.locator(f"[name={name}]").all())
    return [field.input_value() for field in fields]


def _answer(within: Page | FrameLocator) -> str:
    return "".join(within.locator("#answer .headline dd").all_inner_texts()[:1])


def _becomes(report: Report, claim: str, read: Callable[[], object], expected: object) -> None:
    eventually(lambda: read() == expected, PATIENCE_SECONDS)
    report.equal(claim, read(), expected)


def _appears(report: Report, name: str, widget: Widget) -> None:
    widget.frame.scroll_into_view_if_needed()
    widget.inside.locator("#figures").wait_for()
    seen = widget.frame.get_attribute("sandbox"), widget.inside.locator("body").evaluate("origin")
    report.equal(f"{name} is in WordPress's sandbox", seen, ("allow-scripts", "null"))
    holds = eventually(widget.fits, PATIENCE_SECONDS)
    report.check(f"{name} has its frame sized", holds, f"{widget.height()} px")


def _use_daily(report: Report, daily: Widget) -> None:
    figures = daily.values("principal", "rate", "term")
    report.equal("it has the pasted figures", figures, ["7300", "5%", "30"])
    report.equal("and their interest", daily.answer(), "$30.00")
    daily.set_unnoticed("principal", "14600")
    daily.inside.locator("button.primary[data-action=calculate]").click()
    _becomes(report, "a click calculates: twice the principal", daily.answer, "$60.00")
    daily.set_unnoticed("term", "90")
    daily.field("term").press("Enter")
    _becomes(report, "Enter calculates: three times the term", daily.answer, "$180.00")
    daily.field("rate").fill("10")
    _becomes(report, "typing calculates: twice the rate", daily.answer, "$360.00")

    eventually(daily.fits, PATIENCE_SECONDS)
    folded = daily.height()
    daily.inside.locator("#working > summary").click()
    grew = eventually(lambda: daily.height() > folded and daily.fits(), PATIENCE_SECONDS)
    report.check("the frame grows with the working", grew, f"{folded} to {daily.height()} px")
    daily.inside.locator("#working > summary").click()
    _becomes(report, "and shrinks without it", daily.height, folded)


def _use_ledger(report: Report, ledger: Widget) -> None:
    amounts = ledger.values("entry_amount")
    report.equal("it has the pasted entries", amounts, ["5060.00", "1010.00"])
    report.equal("and their payoff", ledger.answer(), "$4,016.00")
    ledger.inside.locator("button[name=add]").click()
    _becomes(report, "Add a row adds one", lambda: ledger.values("entry_amount"), [*amounts, ""])
    # This clears 8 of interest and leaves 2,000, which earns 4 in the last 10 days.
    ledger.field("entry_date").fill("2025-02-20")
    ledger.field("entry_amount").fill("2008")
    ledger.field("entry_amount").press("Enter")
    _becomes(report, "the new payment counts", ledger.answer, "$2,004.00")


def _read(report: Report, page: Page, origin: str, photograph: Photograph) -> None:
    daily, ledger = (
        Widget(page.locator(f'iframe[src^="{origin}/embed/{slug}/"]'))
        for slug in ("daily-interest", "ledger")
    )
    _appears(report, "the ledger", ledger)
    _appears(report, "daily interest", daily)
    photograph(page, "2-published")

    before = ledger.state()
    _use_daily(report, daily)
    report.equal("the ledger is undisturbed", ledger.state(), before)
    before = daily.state()
    _use_ledger(report, ledger)
    report.equal("daily interest is undisturbed", daily.state(), before)
    photograph(page, "3-used")

    daily.inside.locator("#credit a").click()
    page.wait_for_url(f"{origin}/daily-interest/?*")
    seen = _values(page, "principal", "rate", "term"), _answer(page)
    report.equal("the link opens the reader's figures", seen, (["14600", "10", "90"], "$360.00"))
    photograph(page, "4-full-page")


def _as_copied(page: Page, origin: str, path: str) -> str:
    """The address as the site itself writes it, which is the one an author would have."""
    page.goto(origin + path)
    return f"{origin}{page.locator('#workspace').get_attribute('data-address')}"


def _write(browser: Browser, wordpress: blog.Blog, origin: str, photograph: Photograph) -> str:
    clipboard = ["clipboard-read", "clipboard-write"]
    with browser.new_context(permissions=clipboard, ignore_https_errors=True) as author:
        page = author.new_page()
        addresses = [_as_copied(page, origin, path) for path in (LEDGER, DAILY)]
        try:
            editor.begin_post(page, wordpress, "What a loan costs")
            for address in addresses:
                editor.paste_at_top(page, address)
            return editor.publish(page)
        finally:
            photograph(page, "1-editor")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m trials.wordpress", description=__doc__)
    parser.add_argument("--screenshots", type=Path, metavar="DIRECTORY", help="keep pictures here")
    screenshots = parser.parse_args().screenshots
    require(
        {**blog.packages(), **{name: program(name) for name in ("chromium", "nginx", "openssl")}}
    )

    def photograph(page: Page, name: str) -> None:
        if screenshots:
            page.screenshot(path=screenshots / f"{name}.png")

    (port,) = free_ports(1)
    with (
        trial() as (report, directory),
        site(directory, port, TRUSTED_PROXIES=LOOPBACK),
        # The block editor makes an embed only of an https address.
        nginx(directory / "nginx", [port, port]) as proxy,
        blog.blog(directory, proxy.origin, proxy.certificate) as wordpress,
        sync_playwright() as playwright,
        playwright.chromium.launch(
            executable_path=program("chromium"), args=CHROMIUM_ARGUMENTS
        ) as browser,
    ):
        print(f"WordPress {wordpress.version}, Chromium {browser.version}")
        post = _write(browser, wordpress, proxy.origin, photograph)
        # Not logged in, and tall enough to show both widgets.
        page = browser.new_page(viewport={"width": 900, "height": 2400}, ignore_https_errors=True)
        try:
            page.goto(post)
            _read(report, page, proxy.origin, photograph)
        except Error as error:
            report.check("the reader gets to the end", False, error.message)
            photograph(page, "failure")


if __name__ == "__main__":
    main()
