import os

import pytest
from hypothesis import settings

from tests.framing import publishing
from tests.serving import serving

settings.register_profile("seeded", derandomize=True, database=None, deadline=None, max_examples=60)
settings.register_profile("thorough", database=None, deadline=None, max_examples=1500)
settings.load_profile("seeded")


def pytest_sessionfinish(session):
    skipped = session.config.pluginmanager.get_plugin("terminalreporter").stats.get("skipped")
    if skipped and os.environ.get("FAIL_ON_SKIP"):
        session.exitstatus = pytest.ExitCode.TESTS_FAILED


@pytest.fixture(scope="session")
def site():
    with serving() as url:
        yield url


@pytest.fixture
def publish(tmp_path):
    with publishing(tmp_path) as publish:
        yield publish
