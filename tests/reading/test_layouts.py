"""Invented statements in the layouts of real banks, read with nothing set but the region."""

import tomllib
from decimal import Decimal
from pathlib import Path

import pytest

from tests.asking import ask
from tests.reading.asking import movements, their_interest

STATEMENTS = Path(__file__).parents[1] / "statements"
LAYOUTS = [
    pytest.param(index.parent / name, layout, id=name)
    for index in sorted(STATEMENTS.glob("*/layouts.toml"))
    for name, layout in tomllib.loads(index.read_text("utf-8")).items()
]
SPAN = {
    "ledger": {"start": "2025-02-01", "end": "2025-06-01"},
    "credit-card": {"start": "2025-03-01", "end": "2025-03-31"},
}


@pytest.mark.parametrize(("file", "layout"), LAYOUTS)
def test_a_layout_is_read(file, layout):
    slug, content = layout["calculator"], file.read_bytes()
    fields = {"rate": "6%", "locale": layout["locale"], **layout.get("answer", {})}
    reply = ask(slug, content, principal="10000", **SPAN[slug], **fields)
    assert movements(reply) == sorted(layout["entries"])
    assert their_interest(reply) == sorted(layout.get("their_interest", []))
    assert not [note for note in reply["notes"] if "not used" in note or "may be missing" in note]
    if "opening" in layout:
        assert Decimal(ask(slug, content, **fields)["inputs"]["principal"]) == Decimal(
            layout["opening"]
        )
