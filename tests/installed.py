"""Install the site outside the checkout, from a wheel and from a git URL, and use it.

It needs the package index, so .ci/run calls it apart from the tests: python -m tests.installed
"""

import gzip
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks.server import Server
from tests.serving import fetch, serving

ROOT = Path(__file__).resolve().parents[1]


def files_under(folder):
    return {path: path.stat().st_mtime_ns for path in folder.rglob("*") if path.is_file()}


def try_out(source, folder):
    subprocess.run([sys.executable, "-m", "venv", folder], check=True)
    pinned = ["--constraint", ROOT / "constraints.txt"]
    subprocess.run([folder / "bin/pip", "install", "--quiet", *pinned, source], check=True)
    before = files_under(folder)
    assert not [
        *folder.glob("lib/*/site-packages/static"),
        *folder.glob("lib/*/site-packages/templates"),
    ]
    with serving(folder / "bin/daily-interest", cwd=folder.parent) as site:
        html = fetch(f"{site}/daily-interest/?principal=1000&rate=0.05&term=30")[1].decode()
        assert "$4.11" in html
        stylesheet = re.search(r"/static/styles\.[0-9a-f]{12}\.css", html)[0]
        headers, body = fetch(site + stylesheet, **{"Accept-Encoding": "gzip"})
        assert "immutable" in headers["Cache-Control"]
        assert b"--accent" in gzip.decompress(body)
        for path in ("/guides/glossary/", "/embed/loader.js"):
            assert fetch(site + path)[1]
        workbook = fetch(f"{site}/ledger/?format=xlsx")[1]
        assert Server(site, 0).post("/ledger/?format=json", {}, workbook).status == 200
    assert files_under(folder) == before, "running the site changed its installation"
    print(f"Installed and served from {source}")


def refuse_a_shallow_checkout():
    """pip asks for a partial clone, and git then fetches from a shallow source without end."""
    command = ["git", "-C", ROOT, "rev-parse", "--is-shallow-repository"]
    if subprocess.check_output(command, text=True).strip() == "true":
        sys.exit("This needs the whole history. First run: git fetch --unshallow")


if __name__ == "__main__":
    refuse_a_shallow_checkout()
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        build = [sys.executable, "-m", "pip", "wheel", "--quiet", "--no-deps", "-w", scratch, ROOT]
        subprocess.run(build, check=True)
        try_out(next(scratch.glob("*.whl")), scratch / "from-wheel")
        try_out(f"git+{ROOT.as_uri()}", scratch / "from-git")
