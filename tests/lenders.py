"""Statements as a lender would issue them, worked a day at a time with none of our code."""

import random
from datetime import date, timedelta
from decimal import Decimal
from fractions import Fraction

from tests import oracle

ONE_DAY = timedelta(1)
PLAIN = {"basis": "act-365", "inclusive": False, "rounding": "half-up"}


def money(value):
    return f"{Decimal(int(value * 100)) / 100:.2f}"


def random_terms(chance):
    terms = {
        "basis": chance.choice(["act-365", "act-365", *oracle.QUANTLIB]),
        "inclusive": chance.random() < 0.3,
        "rounding": chance.choice(["half-up"] * 4 + ["half-even", "up", "down"]),
    }
    early = chance.choice(
        [
            *[{}] * 3,
            {"compounding": "daily"},
            {"compounding": "daily", "times": 365, "basis": "act-365"},
            {"times": 12},
            {"round_per_diem": chance.choice(["nearest-2", "nearest-2", "down-2", "nearest-4"])},
            {"round_daily_rate": f"{chance.choice(['nearest', 'down'])}-{chance.randrange(5, 10)}"},
        ]
    )
    if early.get("times") == 12:
        early["basis"] = chance.choice(["act-365", "act-act", "30-360-us"])
    return terms | early


def card_terms(chance):
    places = f"{chance.choice(['nearest', 'nearest', 'down'])}-{chance.choice([5, 6, 6, 7, 7, 8])}"
    return PLAIN | {"inclusive": True, "compounding": "daily", "round_daily_rate": places}


def rarer_terms(chance):
    """Terms of each kind that `random_terms` leaves out."""
    usual = PLAIN | {"basis": chance.choice(["act-365", "act-365", "act-360", "act-act"])}
    return {
        "entries from the next day": usual
        | {
            "next_day": True,
            "inclusive": chance.random() < 0.3,
            "rounding": chance.choice(["half-up", "down"]),
        },
        "cents cut and carried": usual
        | {
            "rounding": "down",
            "carried": chance.choice([0, Fraction(chance.randrange(99), 10**4)]),
        },
        "a rounded daily rate, compounded": card_terms(chance),
        "half-yearly compounding": PLAIN | {"half_yearly": True},
    }


def half_yearly(balance, rate, years):
    """P × ((1 + r/2)^(2 × years) − 1), to 28 digits."""
    rate, years = (Decimal(each.numerator) / each.denominator for each in (rate, years))
    return balance * Fraction((1 + rate / 2) ** (2 * years) - 1)


def interest(terms, first, stop, balance_on, rate_on):
    """The interest before its final rounding."""
    total = 0
    for day in (first + timedelta(n) for n in range((stop - first).days)):
        rate = oracle.nominal(rate_on(day), terms["times"]) if "times" in terms else rate_on(day)
        if "half_yearly" in terms:
            earned = half_yearly(balance_on(day) + total, rate, Fraction(1, 365))
            total = oracle.tidy(total + earned)
            continue
        for days, year in oracle.pieces(terms["basis"], first, day, day + ONE_DAY):
            for _ in range(days):
                balance = balance_on(day) + total * (terms.get("compounding") == "daily")
                total = oracle.tidy(total + oracle.one_day(terms, balance, [(0, rate)], year))
    return total


def statement(
    chance, terms, *, is_loan, count=12, error=lambda number, right: 0, change=None, rises=None
):
    """Its fields. `error` is added to a figure. `change` is the days until a new rate, and it.

    `rises` are changes of rate, by the number of the first figure at each.
    """
    start = date(2022, 1, 1) + timedelta(chance.randrange(900))
    balance, rate = (
        Fraction(chance.randrange(5_000, 60_000)),
        Fraction(chance.randrange(300, 1500), 10_000),
    )
    if terms["inclusive"] and "compounding" in terms and "round_daily_rate" in terms:
        balance, rate = balance // 5 + 1_000, rate + Fraction(14, 100)  # As on a card.
    fields = {"principal": money(balance), "rate": f"{money(rate * 100)}%", "start": str(start)}
    payment = oracle.rounded(balance * (Fraction(1, 2 * count) + rate / 11))
    lag, carried = ONE_DAY * ("next_day" in terms), terms.get("carried", 0)
    lines, first, moves = ["date,type,amount,interest"], start + lag, []

    def rate_on(day):
        return rate + change[1] if change and day >= start + timedelta(change[0]) else rate

    def balance_on(on):
        return balance + sum(moved for when, moved in moves if when <= on)

    for number, due in enumerate(
        oracle.due_dates(start, "monthly", date(2199, 1, 1))[1 : count + 1]
    ):
        day = due + timedelta(chance.randrange(-4, 5) * is_loan)
        stop, entries = day + ONE_DAY * terms["inclusive"], {}
        for _ in range(0 if is_loan else chance.randrange(4)):
            when = first + timedelta(chance.randrange((stop - first).days))
            entries[when] = Fraction(chance.randrange(-30_000, 30_000), 100)
        lines += (
            f"{when},{'advance' if moved > 0 else 'payment'},{money(abs(moved))},"
            for when, moved in sorted(entries.items())
        )
        moves += ((when + lag, moved) for when, moved in entries.items())
        rate += (rises or {}).get(number, 0)
        exact = interest(terms, first, stop, balance_on, rate_on) + carried
        right = oracle.rounded(exact, 2, terms["rounding"])
        carried = exact - right if "carried" in terms else 0
        theirs = right + error(number, right)
        lines.append(
            f"{day},payment,{money(payment)},{money(theirs)}"
            if is_loan
            else f"{day},interest,{money(theirs)},"
        )
        balance, first = balance_on(stop), stop
        moves = [(day + lag, theirs - payment) if is_loan else (day, theirs)]
    return fields | {"entries": "\n".join(lines)}


def small_rises(chance, count):
    """One to four rises of a quarter or half a point, each from the first day of a figure."""
    numbers = chance.sample(range(1, count), chance.randint(1, min(4, count - 1)))
    return {number: Fraction(chance.choice([1, 1, 1, 2]), 400) for number in numbers}


def one_cycle(chance, terms, error=lambda right: 0):
    """The fields of one month on a card or savings account, with both of its ends counted."""
    start = date(2023, 1, 1) + timedelta(chance.randrange(900))
    stop = oracle.due_dates(start, "monthly", start + timedelta(40))[1]
    balance = Fraction(round(50_000 * 40 ** chance.random()), 100)
    rate = Fraction(chance.randrange(*(100, 550) if "times" in terms else (1200, 3000)), 10_000)
    moves = [
        (start + timedelta(chance.randrange(28)), Fraction(chance.randrange(-9_000, 20_000), 100))
        for _ in range(chance.randrange(6))
    ]

    def balance_on(on):
        return balance + sum(moved for when, moved in moves if when <= on)

    right = oracle.rounded(interest(terms, start, stop, balance_on, lambda day: rate))
    lines = [
        *(
            f"{when},{'advance' if moved > 0 else 'payment'},{money(abs(moved))}"
            for when, moved in sorted(moves)
        ),
        f"{stop - ONE_DAY},interest,{money(right + error(right))}",
    ]
    return {
        "principal": money(balance),
        "rate": f"{money(rate * 100)}%",
        "rate_is": "apy" if "times" in terms else "nominal",
        "start": str(start),
        "entries": "\n".join(lines),
    }


def cycle_terms(chance):
    savings = [{"times": 12}, {"times": 365, "compounding": "daily"}]
    return PLAIN | chance.choice([{}, {"compounding": "daily"}, card_terms(chance), *savings])


def ordinary_loans(count, seed=14):
    """From 500 to 300,000, at 2% to 25%, for 10 days to a year."""
    chance = random.Random(seed)
    for _ in range(count):
        start = date(2023, 1, 1) + timedelta(chance.randrange(1000))
        fields = {
            "principal": str(round(500 * 600 ** chance.random())),
            "rate": f"{chance.randrange(200, 2500) / 100}%",
            "start": str(start),
            "end": str(start + timedelta(chance.choice([30, 31, 90, chance.randrange(10, 366)]))),
        }
        yield chance, fields


def plain_interest(fields, **terms):
    return oracle.ledger({**fields, "basis": "act-365", "rounding": "half-up", **terms})[0]


def a_little_out(chance, right):
    """An error of 0.3% to 3%, either way."""
    share = Fraction(chance.choice([-1, 1]) * chance.randrange(30, 301), 10_000)
    return oracle.rounded(right * share)
