import pytest

from calculator.rates import fetching
from tests.rates.stand_in import standing_in


@pytest.fixture
def folder(tmp_path):
    return tmp_path / "rates"


@pytest.fixture
def served(folder, settings):
    """The folder, once the site runs with it."""
    folder.mkdir()
    settings.RATES_DIR = folder
    return folder


@pytest.fixture
def stand_in(monkeypatch):
    monkeypatch.setenv("no_proxy", "*")
    monkeypatch.setattr(fetching, "PAUSES_BEFORE_RETRIES", (0, 0))
    with standing_in() as server:
        yield server
