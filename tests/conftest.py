import gc
import os
import shutil

import pytest
from hypothesis import HealthCheck, settings

from tests.framing import publishing
from tests.loopback import only_loopback
from tests.serving import serving

SLOW_FIXTURES = {"browse", "browser", "site", "soffice"}

# A busy machine must not fail a test, so Hypothesis times nothing.
UNTIMED = {"database": None, "deadline": None, "suppress_health_check": [HealthCheck.too_slow]}
settings.register_profile("seeded", derandomize=True, max_examples=60, **UNTIMED)
settings.register_profile("thorough", derandomize=False, max_examples=1500, **UNTIMED)
settings.load_profile("seeded")


@pytest.hookimpl(tryfirst=True)  # The marks must be there before -m selects by them.
def pytest_collection_modifyitems(items):
    for item in items:
        if SLOW_FIXTURES.intersection(item.fixturenames):
            item.add_marker(pytest.mark.slow)


def pytest_configure():
    gc.set_threshold(20_000, 50)  # As in the site's own workers.


def pytest_collection_finish():
    gc.freeze()  # What is loaded by now stays, so no collection need walk it.


def pytest_sessionfinish(session):
    skipped = session.config.pluginmanager.get_plugin("terminalreporter").stats.get("skipped")
    if skipped and os.environ.get("FAIL_ON_SKIP"):
        session.exitstatus = pytest.ExitCode.TESTS_FAILED


@pytest.fixture(autouse=True)
def _no_other_machine():
    with only_loopback():
        yield


@pytest.fixture(scope="session")
def site():
    with serving() as url:
        yield url


@pytest.fixture(scope="session")
def soffice():
    return shutil.which("soffice") or pytest.skip("This needs LibreOffice's soffice on PATH")


@pytest.fixture
def publish(tmp_path):
    with publishing(tmp_path) as publish:
        yield publish
