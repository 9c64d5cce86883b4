"""One ledger, written in many layouts, is read back as the same entries."""

import csv
import io
from datetime import date, timedelta
from decimal import Decimal
from itertools import accumulate

from hypothesis import given, settings
from hypothesis import strategies as st

from tests.reading.asking import movements, notes, upload

HEADINGS = {
    "English": ("Date", "Description", "Ref", "Amount", "Debit", "Credit", "Dr/Cr", "Balance"),
    "German": ("Buchungstag", "Text", "Nr.", "Betrag", "Soll", "Haben", "S/H", "Saldo"),
    "unknown": ("Aa", "Bb", "Cc", "Dd", "Ee", "Ff", "Gg", "Hh"),
    "none": None,
}
DATES = {"%Y-%m-%d": "", "%d/%m/%Y": "en-GB", "%m/%d/%y": "en-US", "%d.%m.%Y": "", "%d %b %Y": ""}
WAYS = {"signed": [3], "brackets": [3], "two columns": [4, 5], "marker": [3, 6], "suffix": [3]}
OPENING = Decimal(50_000)


@st.composite
def ledgers(draw):
    cents = st.integers(1, 400_000) | st.integers(-400_000, -1)
    amounts = draw(st.lists(cents, min_size=3, max_size=12, unique_by=abs))
    gaps = draw(st.lists(st.integers(0, 20), min_size=len(amounts), max_size=len(amounts)))
    gaps[-1] += 1  # On one day alone, a list and its reverse cannot be told apart.
    days = (date(2025, 1, 2) + timedelta(gap) for gap in accumulate(gaps))
    return [(day, Decimal(each).scaleb(-2)) for day, each in zip(days, amounts, strict=True)]


def written(ledger, *, dates, way, has_comma, is_debt, filler):
    def money(value):
        text = f"{value:,.2f}"
        return text.translate(str.maketrans(",.", ".,")) if has_comma else text

    balance, side = OPENING, -1 if is_debt else 1
    for number, (day, change) in enumerate(ledger):
        balance += change
        size, is_out = money(abs(change)), change * side < 0
        amount = {
            "signed": money(change * side),
            "brackets": f"({size})" if is_out else size,
            "suffix": f"{size} {'DR' if is_out else 'CR'}",
        }.get(way, size)
        sides = (size, filler) if is_out else (filler, size)
        about = (day.strftime(dates), f"Shop {'ABC'[number % 3]}, Town", str(70_001 + number))
        yield (*about, amount, *sides, "DR" if is_out else "CR", money(balance * side))


@settings(max_examples=250)
@given(
    ledger=ledgers(),
    headings=st.sampled_from(list(HEADINGS.values())),
    style=st.fixed_dictionaries(
        {
            "dates": st.sampled_from(list(DATES)),
            "way": st.sampled_from(list(WAYS)),
            "has_comma": st.booleans(),
            "is_debt": st.booleans(),
            "filler": st.sampled_from(["", "0", "-"]),
        }
    ),
    delimiter=st.sampled_from(",;\t|"),
    is_newest_first=st.booleans(),
    has_titles=st.booleans(),
    chance=st.randoms(),
)
def test_one_ledger_in_many_layouts(
    ledger, headings, style, delimiter, is_newest_first, has_titles, chance
):
    columns = [0, 1, 2, *WAYS[style["way"]], 7]
    chance.shuffle(columns)
    rows = list(written(ledger, **style))[:: -1 if is_newest_first else 1]
    output = io.StringIO()
    writer = csv.writer(output, delimiter=delimiter)
    writer.writerows([["Statement of account"], []] * has_titles)
    writer.writerows([row[at] for at in columns] for row in filter(None, [headings, *rows]))
    writer.writerows([[], ["End of statement"]] * has_titles)

    reply = upload(output.getvalue(), principal="", locale=DATES[style["dates"]])
    assert movements(reply) == sorted(f"{day} {change}" for day, change in ledger)
    assert Decimal(reply["inputs"]["principal"]) == OPENING
    assert f"All {len(ledger)} rows agree" in notes(reply)
