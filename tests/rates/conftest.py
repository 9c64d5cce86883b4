import pytest


@pytest.fixture
def folder(tmp_path):
    return tmp_path / "rates"


@pytest.fixture
def served(folder, settings):
    """The folder, once the site runs with it."""
    folder.mkdir()
    settings.RATES_DIR = folder
    return folder
