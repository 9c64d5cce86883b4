"""Invented PDFs in the layouts of real lenders, read with nothing set but the region."""

import tomllib
from decimal import Decimal
from pathlib import Path

import pytest

from calculator import api
from tests.asking import ask

FOLDER = Path(__file__).parents[1] / "statements" / "printed"
LABELS = tomllib.loads((FOLDER / "labels.toml").read_text())
SIGNS = {"advance": 1, "payment": -1}


@pytest.mark.parametrize("name", LABELS)
def test_a_sample_is_read(name):
    label = LABELS[name]
    file = api.read_statement((FOLDER / name).read_bytes(), locale=label["locale"])
    # A fee that is only seen being paid is also entered as charged, which no label lists.
    entries = [each for each in file.entries if each.note != "Paid with the next payment"]
    moving = (each for each in entries if each.type not in ("interest", "rate"))
    found = [f"{each.date}:{SIGNS.get(each.type, 1) * each.amount}" for each in moving]
    assert sorted(found) == sorted(label["entries"].split())
    assert file.reading == label.get("reading", "proved")
    assert file.opening_balance == Decimal(label.get("opening", file.opening_balance))
    assert file.annual_rate == (Decimal(label["rate"]) / 100 if "rate" in label else None)


@pytest.mark.parametrize("name", [name for name in LABELS if "difference" in LABELS[name]])
def test_a_sample_gets_its_verdict_with_nothing_typed(name):
    label = LABELS[name]
    results = ask("check-statement", (FOLDER / name).read_bytes(), locale=label["locale"])[
        "results"
    ]
    assert Decimal(results["difference"]) == Decimal(label["difference"])
    assert (results["verdict"] == "right") == (not Decimal(label["difference"]))
