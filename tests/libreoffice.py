"""Workbooks opened and saved again by LibreOffice."""

import shutil
import subprocess

import pytest


def converted(workbooks, kind, folder):
    office = shutil.which("soffice")
    if not office:
        pytest.skip("This needs LibreOffice's soffice on PATH")
    paths = [folder / f"{number}.xlsx" for number in range(len(workbooks))]
    for path, content in zip(paths, workbooks, strict=True):
        path.write_bytes(content)
    options = [f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless"]
    command = [office, *options, "--convert-to", kind, "--outdir", folder / "out", *paths]
    subprocess.run(command, check=True, capture_output=True, timeout=600)
    return [(folder / "out" / f"{path.stem}.{kind}").read_bytes() for path in paths]
