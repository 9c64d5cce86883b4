"""Firefox and WebKit, as two drivers with the same method names."""

import os
import shutil
import subprocess
from contextlib import contextmanager
from unittest.mock import patch

import pytest
from marionette_driver.marionette import Marionette
from selenium import webdriver

from tests.serving import free_port


class Firefox(Marionette):
    """Debian has no geckodriver. Marionette is what that wraps, and differs only in a few names."""

    get = Marionette.navigate
    current_url = property(Marionette.get_url)


class WebKit(webdriver.WebKitGTK):
    def switch_to_frame(self, frame):
        self.switch_to.frame(frame)


def installed(*names, package):
    for name in names:
        if path := shutil.which(name):
            return path
    return pytest.skip(f"These tests need {names[0]} on PATH (Debian's package {package})")


@contextmanager
def firefox(folder, scripts):
    # Marionette's own profile switches off updates, telemetry and background requests, but a
    # release build heeds its dummy address for remote settings only with this variable.
    with patch.dict(os.environ, MOZ_REMOTE_SETTINGS_DEVTOOLS="1"):
        driver = Firefox(
            bin=installed("firefox-esr", "firefox", package="firefox-esr"),
            app="fxdesktop",
            port=free_port(),
            headless=True,
            workspace=str(folder),
            gecko_log=str(folder / "firefox.log"),
            prefs={"javascript.enabled": scripts},
        )
    try:
        driver.start_session()
        driver.set_window_rect(width=1280, height=1000)
        yield driver
    finally:
        driver.cleanup()


@contextmanager
def screen():
    """WebKitGTK has no headless mode. Xvfb prints a free display's number once it is ready."""
    command = [installed("Xvfb", package="xvfb"), "-displayfd", "1", "-nolisten", "tcp"]
    with subprocess.Popen([*command, "-screen", "0", "1280x1024x24"], stdout=subprocess.PIPE) as x:
        try:
            yield f":{int(x.stdout.readline())}"
        finally:
            x.terminate()


@contextmanager
def webkit(folder, scripts):
    path = installed("WebKitWebDriver", package="webkit2gtk-driver")
    options = webdriver.WebKitGTKOptions()
    options.add_argument("--automation")
    # This drops a page's own scripts. The driver needs JavaScript itself, so that stays on.
    options.add_argument(f"--enable-javascript-markup={str(scripts).lower()}")
    with screen() as display:
        env = os.environ | {"DISPLAY": display, "GDK_BACKEND": "x11"}
        service = webdriver.WebKitGTKService(path, env=env, log_output=str(folder / "webkit.log"))
        with WebKit(options, service) as driver:
            driver.set_window_rect(width=1280, height=1000)
            yield driver


ENGINES = {"firefox": firefox, "webkit": webkit}
