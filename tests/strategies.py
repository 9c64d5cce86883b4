"""Figures and ledgers to generate, as the text of their fields."""

from calendar import monthrange
from datetime import date, timedelta
from decimal import Decimal

from hypothesis import strategies as st

from tests.oracle import QUANTLIB, due_dates

bases = st.sampled_from(list(QUANTLIB))
modes = st.sampled_from(["half-up", "half-even", "up", "down"])
amounts = st.integers(1, 10**9).map(lambda cents: f"{cents // 100}.{cents % 100:02}")
rates = st.integers(1, 40_000).map(lambda n: f"{n // 1000}.{n % 1000:03}%")
per_diem_roundings = st.sampled_from(
    [f"{how}-{places}" for how in ("nearest", "down") for places in (2, 3, 4)]
)
daily_rate_roundings = st.sampled_from(
    [f"{how}-{places}" for how in ("nearest", "down") for places in range(5, 10)]
)

# Hypothesis validates each new strategy, so those that are drawn most are built once.
_months = st.sampled_from([1, 2, 2, 2, 3, 12]) | st.integers(1, 12)
_days_of_month = st.sampled_from([1, 28, 29, 30, 31]) | st.integers(1, 31)
_per_diem_or_not = st.just("") | per_diem_roundings
_daily_rate_or_not = st.just("") | daily_rate_roundings


@st.composite
def days(draw, first_year=1995, last_year=2104):
    """Mostly month ends and February, where day counts part company."""
    year = draw(st.integers(first_year, last_year))
    month = draw(_months)
    day = draw(_days_of_month)
    return date(year, month, min(day, monthrange(year, month)[1]))


@st.composite
def spans(draw, years=4):
    start = draw(days())
    end = draw(days(start.year, start.year + years))
    return (start, end) if end > start + timedelta(3) else (start, start + timedelta(40))


@st.composite
def simple_cases(draw):
    start, end = draw(spans())
    return {
        "principal": draw(amounts),
        "rate": draw(rates),
        "start": str(start),
        "end": str(end),
        "basis": draw(bases),
        "rounding": draw(modes),
        "inclusive": draw(st.sampled_from(["", "on"])),
        "round_per_diem": draw(_per_diem_or_not),
        "round_daily_rate": draw(_daily_rate_or_not),
    }


@st.composite
def ledgers(draw):
    fields = draw(simple_cases())
    fields["method"] = draw(st.sampled_from(["us-rule", "principal-first", "actuarial"]))
    fields["round_at"] = draw(st.sampled_from(["row", "end"]))
    fields["compounding"] = draw(
        st.sampled_from(["none", "daily", "monthly", "quarterly", "yearly"])
    )
    if fields["compounding"] == "daily":
        fields["round_per_diem"] = ""
    within = st.dates(date.fromisoformat(fields["start"]), date.fromisoformat(fields["end"]))
    money = st.tuples(within, st.sampled_from(["payment", "payment", "advance", "fee"]), amounts)
    entries = draw(st.lists(money | st.tuples(within, st.just("rate"), rates), max_size=8))
    return {
        **fields,
        "entries": "\n".join(f"{day},{kind},{amount}" for day, kind, amount in entries),
    }


@st.composite
def accounts(draw):
    """Ledgers with the ways in which banks pay interest."""
    fields = draw(ledgers())
    fields["compound_on"] = draw(st.sampled_from(["anniversary", "first-day", "last-day"]))
    fields["rate_is"] = draw(st.sampled_from(["nominal", "nominal", "apy"]))
    if fields["compounding"] == "daily":
        fields["round_at"] = draw(st.sampled_from(["day", "day", "row", "end"]))
    if draw(st.booleans()):
        # Near the balance, so that it lands on boundaries and crosses them.
        shares = st.sets(st.sampled_from(["0.3", "1", "1.001", "1.02", "1.5"]), min_size=1)
        starts = {round(Decimal(fields["principal"]) * Decimal(each), 2) for each in draw(shares)}
        fields["tiers"] = ";".join(f"{above}:{draw(rates)}" for above in sorted(starts | {0}))
        fields["tier_method"] = draw(st.sampled_from(["slices", "whole"]))
        lines = fields["entries"].splitlines()
        fields["entries"] = "\n".join(line for line in lines if ",rate," not in line)
        fields["rate"] = fields["round_daily_rate"] = ""
    return fields


@st.composite
def repeating_ledgers(draw):
    """Some payments are large enough to clear the loan."""
    fields = draw(ledgers() | accounts())
    start, end = date.fromisoformat(fields["start"]), date.fromisoformat(fields["end"])
    lines = fields["entries"].splitlines()
    for kind in draw(
        st.sets(st.sampled_from(["payment", "principal-payment", "advance"]), min_size=1).map(
            sorted
        )
    ):
        first = draw(st.dates(start, end))
        repeat = draw(st.sampled_from(["weekly", "biweekly", "monthly", "quarterly", "yearly"]))
        until = draw(st.none() | st.dates(first, end + timedelta(90)))
        amount = round(Decimal(fields["principal"]) / draw(st.sampled_from([3, 20, 500])), 2)
        lines.append(f"{first},{kind},{amount},,{repeat},{until or ''}")
        if kind == "payment":
            due = due_dates(first, repeat, min(until or end, end))
            lines += (
                f"{day},missed,"
                for day in draw(st.lists(st.sampled_from(due), max_size=2, unique=True))
            )
    return {**fields, "entries": "\n".join(lines)}


any_ledger = ledgers() | accounts() | repeating_ledgers()


_card_money = st.just("0") | st.integers(1, 200_000).map(lambda n: f"{Decimal(n) / 100:.2f}")
_card_rates = rates | st.just("20%")


@st.composite
def cards(draw):
    start = draw(days())
    end = start + timedelta(draw(st.integers(27, 33)))
    kinds = st.sampled_from(["payment", "payment", "advance", "cash", "transfer"])
    entries = draw(st.lists(st.tuples(st.dates(start, end), kinds, _card_money), max_size=8))
    return {
        **{
            name: draw(_card_money)
            for name in ("principal", "cash_principal", "transfer_principal", "minimum")
        },
        **{name: draw(_card_rates) for name in ("rate", "cash_rate", "transfer_rate")},
        "start": str(start),
        "end": str(end),
        "grace": draw(st.sampled_from(["", "on"])),
        "rate_is": draw(st.sampled_from(["", "apy"])),
        "entries": "\n".join(f"{day},{kind},{amount}" for day, kind, amount in entries),
    }
