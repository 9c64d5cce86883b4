"""One account's true movements, written as some bank might write them."""

import csv
import io
from datetime import date, timedelta
from decimal import Decimal
from typing import NamedTuple

HEADINGS = {
    "English": ("Date", "Description", "Amount", "Debit", "Credit", "Dr/Cr", "Type", "Balance"),
    "German": ("Buchungstag", "Text", "Betrag", "Soll", "Haben", "S/H", "Art", "Saldo"),
    "unknown": ("Aa", "Bb", "Cc", "Dd", "Ee", "Ff", "Gg", "Hh"),
    "none": None,
}
STYLES = {
    "money in": [2],
    "money out": [2],
    "unsigned": [2],
    "sides": [3, 4],
    "marker": [2, 5],
    "types": [2, 6],
}
# What money out and money in are called, on each kind of account.
WORDS = {
    "savings": (["Grocer", "Rent", "Fuel"], ["Wages", "Transfer"], "Purchase", "Deposit"),
    "card": (["Grocer", "Cinema", "Fuel"], ["Payment - thank you"], "Purchase", "Payment"),
    "owed": (["Further advance"], ["Loan repayment"], "Advance", "Payment"),
}
OPENING, LIMIT = Decimal(30_000), Decimal(100_000)


class Sample(NamedTuple):
    text: str
    slug: str
    situation: str
    movements: list[str]
    about: str


def sample(chance):
    kind = chance.choice(list(WORDS))
    # No bank writes savings with money out as positive and nothing else to tell by.
    others = {"savings": ["overdrawn"], "card": ["negative", "available"], "owed": ["negative"]}
    balance = chance.choice(["none", "as is", "wrong", *others[kind]])
    styles = [each for each in STYLES if (each, kind) != ("money out", "savings")]
    style, language = chance.choice(styles), chance.choice(list(HEADINGS))
    outs, ins, out_type, in_type = WORDS[kind]
    held, day = OPENING * (-1 if balance == "overdrawn" else 1), date(2025, 3, 1)
    rows, movements = [], []
    for _ in range(chance.randint(2, 9)):
        is_out = chance.random() < (0.15 if kind == "owed" else 0.7)
        size = Decimal(chance.randint(101, 90_000)).scaleb(-2)
        change = size if is_out != (kind == "savings") else -size
        held, day = held + change, day + timedelta(chance.randint(1, 3))
        shown = {
            "negative": -held,
            "available": LIMIT - held,
            "wrong": held + chance.randint(1, 999),
        }.get(balance, held)
        is_minus = {"money in": is_out, "money out": not is_out}.get(style)
        sides = (size, "") if is_out else ("", size)
        note, word = chance.choice(outs if is_out else ins), out_type if is_out else in_type
        marker = "DR" if is_out else "CR"
        rows.append((day, note, -size if is_minus else size, *sides, marker, word, shown))
        movements.append(f"{day} {change}")
    columns = [0, 1, *STYLES[style], *([] if balance == "none" else [7])]
    output = io.StringIO()
    lines = filter(None, [HEADINGS[language], *rows[:: chance.choice((1, -1))]])
    csv.writer(output, delimiter=";").writerows([line[at] for at in columns] for line in lines)
    slug, situation = ("credit-card", "") if kind == "card" else ("ledger", kind)
    about = f"{kind}, {style}, {language} headings, balance {balance}"
    return Sample(output.getvalue(), slug, situation, sorted(movements), about)
