"""What a visitor does and sees, in either engine."""

import time

from marionette_driver.errors import MarionetteException
from selenium.common import WebDriverException
from selenium.webdriver import Keys

PATIENCE_SECONDS = 30


def eventually(read, expected):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while True:
        try:
            seen = read()
        except (MarionetteException, WebDriverException) as error:  # The page may be changing.
            seen = error
        if seen == expected or time.monotonic() > deadline:
            break
        time.sleep(0.05)
    assert seen == expected, f"Waited for {expected!r}, but last saw {seen!r}"


class Page:
    def __init__(self, driver):
        self.driver = driver

    def evaluate(self, expression):
        return self.driver.execute_script(f"return {expression}")

    def find(self, selector):
        return self.driver.find_element("css selector", selector)

    def count(self, selector):
        return len(self.driver.find_elements("css selector", selector))

    def text(self, selector):
        """Only what is visible."""
        return " ".join(self.find(selector).text.split())

    def style(self, selector, name):
        return self.evaluate(f"getComputedStyle(document.querySelector({selector!r})).{name}")

    def wait_for(self, selector):
        """Waits for the whole page too, since its scripts are deferred."""
        loaded = f"document.readyState == 'complete' && !!document.querySelector({selector!r})"
        eventually(lambda: self.evaluate(loaded), True)

    def expect_headline(self, text):
        eventually(lambda: self.text("#answer dd"), text)

    def type(self, selector, text):
        """Replaces what is in a field."""
        self.wait_for(selector)
        field = self.find(selector)
        field.click()
        field.send_keys(Keys.CONTROL + "a")
        field.send_keys(text)

    def fill(self, **fields):
        for name, text in fields.items():
            self.type(f"[name={name}]", text)

    def press(self, name):
        self.wait_for("button")
        button = f"//button[normalize-space()='{name}'][not(@aria-hidden)]"
        self.driver.find_element("xpath", button).click()

    def enter_frame(self):
        self.driver.switch_to_frame(self.find("iframe"))
        self.wait_for("#workspace")
