from contextlib import ExitStack
from functools import cache

import pytest

from tests.engines.browsers import ENGINES
from tests.engines.page import Page


@pytest.fixture(scope="package", params=ENGINES)
def browse(request, tmp_path_factory):
    """Opens an address. Scripts are a setting of the whole browser, so each engine runs twice."""
    with ExitStack() as stack:

        @cache
        def driver(scripts):
            folder = tmp_path_factory.mktemp(request.param)
            return stack.enter_context(ENGINES[request.param](folder, scripts))

        def browse(url, *, scripts=True):
            driver(scripts).get(url)
            return Page(driver(scripts))

        yield browse
