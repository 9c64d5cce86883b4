"""Real processes: runs at once, a run that is killed, and a site that is serving."""

import json
import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor, wait
from datetime import date

import pytest
from filelock import FileLock

from calculator.rates import catalogue, storing
from calculator.rates.files import read_download
from tests.serving import COMMAND, fetch, free_port, serving

LAST = date(2026, 12, 23)
KILLED_WHILE_WRITING = """
import os, signal
from site_config.command import main
os.fsync = lambda descriptor: os.kill(os.getpid(), signal.SIGKILL)
main()
"""


@pytest.fixture
def start(stand_in, folder):
    stand_in.last = LAST
    arguments = ["rates", "update", "--dir", folder, "--mirror", stand_in.url]
    # The guard on connections is in this process, so a child's stray request meets a closed proxy.
    closed = f"http://127.0.0.1:{free_port()}"
    env = os.environ | {"http_proxy": closed, "https_proxy": closed, "no_proxy": "127.0.0.1"}
    return lambda *command: subprocess.Popen([*(command or [COMMAND]), *arguments], env=env)


def known_through(folder):
    return catalogue.load(folder)["uk-bank-rate"].known_through


def test_a_slower_run_does_not_undo_a_faster_one(folder):
    folder.mkdir()
    older = read_download(b"DATE,IUDBEDR\n25 Nov 2026,4", catalogue.declared()["uk-bank-rate"])
    with ThreadPoolExecutor() as pool, FileLock(folder / ".lock"):
        slower = pool.submit(storing.add, folder, "uk-bank-rate", older, "a test", LAST)
        assert wait([slower], timeout=0.3).not_done
        (folder / "uk-bank-rate.csv").write_text("DATE,IUDBEDR\n23 Dec 2026,4")
    assert slower.result().after.known_through == known_through(folder) == LAST


@pytest.mark.slow
def test_runs_at_once_all_succeed(start, folder):
    assert [each.wait() for each in [start(), start(), start()]] == [0, 0, 0]
    assert known_through(folder) == LAST


@pytest.mark.slow
def test_a_killed_run_leaves_whole_tables_and_the_next_clears_up(start, stand_in, folder):
    stand_in.last = date(2026, 12, 1)
    assert start().wait() == 0
    stand_in.last = LAST
    assert start(sys.executable, "-c", KILLED_WHILE_WRITING).wait() == -9
    assert (folder / ".unfinished").exists()
    assert known_through(folder) == date(2026, 12, 1)
    assert start().wait() == 0
    assert known_through(folder) == LAST
    assert [path.name for path in folder.glob(".*")] == [".lock"]


@pytest.mark.slow
def test_a_running_site_takes_up_an_update(start, folder):
    folder.mkdir()
    with serving(env=os.environ | {"DAILY_INTEREST_RATES_DIR": str(folder)}) as site:

        def shown():
            return json.loads(fetch(f"{site}/rates/uk-bank-rate/?format=json")[1])["known_through"]

        assert shown() == "2026-11-24"
        assert start().wait() == 0
        for _ in range(100):
            if shown() == str(LAST):
                break
            time.sleep(0.1)
        assert shown() == str(LAST)
