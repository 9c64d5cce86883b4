"""Workbooks opened and saved again by LibreOffice."""

import subprocess


def converted(soffice, workbooks, kind, folder):
    paths = [folder / f"{number}.xlsx" for number in range(len(workbooks))]
    for path, content in zip(paths, workbooks, strict=True):
        path.write_bytes(content)
    options = [f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless"]
    command = [soffice, *options, "--convert-to", kind, "--outdir", folder / "out", *paths]
    subprocess.run(command, check=True, capture_output=True, timeout=600)
    return [(folder / "out" / f"{path.stem}.{kind}").read_bytes() for path in paths]
