"""Uploading a table, and saying in a line what was made of it."""

from decimal import Decimal

from tests.asking import ask

YEAR = {"principal": "10000", "rate": "6%", "start": "2025-01-01", "end": "2025-12-31"}
CYCLE = {**YEAR, "start": "2025-03-01", "end": "2025-03-31"}
SIGNS = {"advance": 1, "fee": 1, "payment": -1}


def upload(content, slug="ledger", **fields):
    content = content.encode() if isinstance(content, str) else content
    return ask(slug, content, **{**(YEAR if slug == "ledger" else CYCLE), **fields})


def movements(reply):
    moving = (row for row in reply["rows"] if row["type"] in SIGNS and Decimal(row["amount"]))
    return sorted(f"{row['date']} {Decimal(row['amount']) * SIGNS[row['type']]}" for row in moving)


def amounts(reply):
    """In order of date."""
    return [each.split()[1] for each in movements(reply)]


def their_interest(reply):
    rows = (row for row in reply["rows"] if row.get("their_interest"))
    return sorted(f"{row['date']} {row['their_interest']}" for row in rows)


def notes(reply):
    return " ".join(reply["notes"])
