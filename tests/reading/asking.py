"""Uploading a table, and saying in a line what was made of it."""

from decimal import Decimal

from tests.asking import ask, parsed, send, words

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


def question(text, slug="ledger", **fields):
    """The question that our own form is waiting on, or None."""
    sent = {**(YEAR if slug == "ledger" else {}), **fields, "entries": text, "sent": "1"}
    return parsed(send(slug, sent, "html").content.decode()).select_one(".question.open[role]")


def answered(text, *buttons, slug="ledger", **fields):
    """The reply once each question in turn is answered, by the start of a button's text."""
    for start in buttons:
        offered = question(text, slug, **fields).select("button")
        [button] = [each for each in offered if words(each).startswith(start)]
        name, _, value = button["value"].partition("=")
        fields |= {name: value} if button["name"] == "set" else {"situation": name}
    return ask(slug, **{**(YEAR if slug == "ledger" else {}), **fields}, entries=text, sent="1")
