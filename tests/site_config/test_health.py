import os
import shutil
from urllib.error import HTTPError

import pytest

from tests.serving import fetch, serving


def environment(folder, *names):
    """Each named variable points to a new folder of its own."""
    for name in names:
        (folder / name).mkdir()
    inherited = {name: text for name, text in os.environ.items() if name != "RUNTIME_DIRECTORY"}
    return inherited | {name: str(folder / name) for name in names}


@pytest.mark.slow
@pytest.mark.parametrize("lasting", ["RUNTIME_DIRECTORY", "XDG_CACHE_HOME"])
def test_static_files_outlast_the_temporary_directory_and_go_at_exit(tmp_path, lasting):
    with serving(env=environment(tmp_path, "TMPDIR", lasting)) as site:
        shutil.rmtree(tmp_path / "TMPDIR")
        assert b"--accent" in fetch(f"{site}/static/site.css")[1]
        assert fetch(f"{site}/healthz")[1] == b"ok\n"
        assert any((tmp_path / lasting).rglob("site.css"))
    assert not any((tmp_path / lasting).rglob("site.css"))


@pytest.mark.slow
def test_with_no_cache_directory_it_still_serves(tmp_path):
    (tmp_path / "a file").touch()
    variables = environment(tmp_path, "TMPDIR") | {"XDG_CACHE_HOME": str(tmp_path / "a file")}
    with serving(env=variables) as site:
        assert b"--accent" in fetch(f"{site}/static/site.css")[1]


@pytest.mark.slow
@pytest.mark.parametrize("lost", ["styles.*.css", "calculator.*.js.gz"])
def test_the_monitor_is_told_when_a_static_file_is_gone(tmp_path, lost):
    with serving(env=environment(tmp_path, "RUNTIME_DIRECTORY")) as site:
        next(tmp_path.rglob(lost)).unlink()
        with pytest.raises(HTTPError, match="503"):
            fetch(f"{site}/healthz")


def test_the_monitor_is_told_when_collectstatic_was_never_run(client, settings, tmp_path):
    settings.STATIC_ROOT = tmp_path
    settings.STORAGES = {
        "staticfiles": {"BACKEND": "whitenoise.storage.CompressedManifestStaticFilesStorage"}
    }
    assert client.get("/healthz").status_code == 503
