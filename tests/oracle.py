"""The rules worked out a second way: QuantLib's calendar, exact fractions, none of our code."""

import math
from datetime import date, timedelta
from fractions import Fraction
from functools import cache
from itertools import pairwise

import QuantLib as ql  # noqa: N813

QUANTLIB = {
    "act-365": ql.Actual365Fixed(),
    "act-360": ql.Actual360(),
    "act-364": ql.Actual364(),
    "act-366": ql.Actual366(),
    "act-365.25": ql.Actual36525(),
    "act-act": ql.ActualActual(ql.ActualActual.ISDA),
    "nl-365": ql.Actual365Fixed(ql.Actual365Fixed.NoLeap),
    "30-360-bond": ql.Thirty360(ql.Thirty360.BondBasis),
    "30-360-us": ql.Thirty360(ql.Thirty360.USA),
    "30e-360": ql.Thirty360(ql.Thirty360.European),
    "30e-360-isda": ql.Thirty360(ql.Thirty360.ISDA),
}


def count(basis, start, end):
    return QUANTLIB[basis].dayCount(ql.Date.from_date(start), ql.Date.from_date(end))


def year_fraction(basis, start, end):
    return QUANTLIB[basis].yearFraction(ql.Date.from_date(start), ql.Date.from_date(end))


def months_365(start, end):
    """The fraction of a year under the US mortgage rule."""
    first, last = ql.Date.from_date(start), ql.Date.from_date(end)
    months = 0
    while first + ql.Period(months + 1, ql.Months) <= last:
        months += 1
    return Fraction(months, 12) + Fraction(last - (first + ql.Period(months, ql.Months)), 365)


def _half_up(value):
    return math.floor(value + Fraction(1, 2))


_TO_WHOLE = {
    "half-up": _half_up,
    "nearest": _half_up,
    "half-even": round,
    "up": math.ceil,
    "down": math.floor,
}


def rounded(value, places=2, mode="half-up"):
    scaled = abs(value) * 10**places
    whole = _TO_WHOLE[mode](scaled)
    return Fraction(whole if value >= 0 else -whole, 10**places)


def percent(text):
    return Fraction(text.rstrip("%")) / 100


def _early(value, setting):
    return rounded(value, int(setting[-1]), setting[:-2]) if setting else value


def pieces(basis, start, first, last):
    """(days, length of year) from `first` to `last`."""
    if basis != "act-act":
        return [(count(basis, start, last) - count(basis, start, first), _year(basis))]
    return [
        (
            (min(last, date(year + 1, 1, 1)) - max(first, date(year, 1, 1))).days,
            366 if ql.Date.isLeap(year) else 365,
        )
        for year in range(first.year, last.year + 1)
    ]


def annuity(principal, rate, count):
    return rounded(principal * rate / (1 - (1 + rate) ** -count))


def left_after(principal, rate, basis, start, days, payment):
    """What a loan still owes after a payment on each of the days, with nothing rounded."""
    for first, last in pairwise([start, *days]):
        years = sum(Fraction(count) / year for count, year in pieces(basis, start, first, last))
        principal = principal * (1 + rate * years) - payment
    return principal


def _root(value, degree):
    """To 60 digits, by Newton's method."""
    root = Fraction(float(value) ** (1 / degree))
    for _ in range(3):
        root = rounded(root - (root**degree - value) / (degree * root ** (degree - 1)), 60)
    return root


@cache
def nominal(effective, times):
    return times * (_root(1 + effective, times) - 1)


@cache
def _year(basis):
    if basis.startswith("30"):
        return 360
    return 365 if basis == "act-act" else Fraction(basis.partition("-")[2])


def _rate(fields, text):
    if fields.get("rate_is") != "apy":
        return percent(text)
    days = 360 if fields["basis"].startswith("30") else 365
    times = {"daily": days, "monthly": 12, "quarterly": 4}.get(fields.get("compounding"), 1)
    return nominal(percent(text), times) * _year(fields["basis"]) / days


def one_day(fields, balance, tiers, year):
    """`tiers` are (from, rate), and a plain rate is one tier."""
    exact = 0
    for above, rate in reversed(tiers):
        if balance > above:
            floor = 0 if fields.get("tier_method") == "whole" else above
            exact += (balance - floor) * _early(rate / year, fields.get("round_daily_rate"))
            balance = floor
    return _early(exact, fields.get("round_per_diem"))


def _earned(fields, balance, tiers, spans):
    earned, round_at = 0, fields.get("round_at", "row")
    for days, year in spans:
        if fields.get("compounding") != "daily":
            earned += one_day(fields, balance, tiers, year) * days
            continue
        for _ in range(days):
            exact = one_day(fields, balance + earned, tiers, year)
            earned += rounded(exact, 2, fields["rounding"]) if round_at == "day" else tidy(exact)
    return rounded(earned, 2, fields["rounding"]) if round_at == "row" else earned


_LONGEST = 10**80


def tidy(value):
    """Exact unless it has grown too long to be a tie."""
    return value if value.denominator < _LONGEST else rounded(value, 70)


def _compounding_days(fields, start, stop):
    step = {"monthly": 1, "quarterly": 3, "yearly": 12}.get(fields.get("compounding"))
    on = fields.get("compound_on", "anniversary")
    if not step:
        return []
    if on == "anniversary":
        later = (ql.Date.from_date(start) + ql.Period(n, ql.Months) for n in range(step, 80, step))
        return [day.to_date() for day in later if day.to_date() <= stop]
    days = (start + timedelta(n + 1) for n in range((stop - start).days))
    if on == "first-day":
        return [day for day in days if day.day == 1 and (day.month - 1) % step == 0]
    return [day for day in days if (day + timedelta(1)).day == 1 and day.month % step == 0]


_REPEATS = {"weekly": "1W", "biweekly": "2W", "monthly": "1M", "quarterly": "3M", "yearly": "1Y"}


def due_dates(first, repeat, last):
    step, days = ql.Period(_REPEATS[repeat]), []
    while (day := (ql.Date.from_date(first) + step * len(days)).to_date()) <= last:
        days.append(day)
    return days


def _entries(fields):
    """(day, type, amount, series), where a series is the number of a repeating line."""
    end, found, missed = date.fromisoformat(fields["end"]), [], []
    for number, line in enumerate(fields.get("entries", "").splitlines(), 1):
        day, kind, amount, _, repeat, until, *_ = f"{line},,,,".split(",")
        days = [date.fromisoformat(day)]
        if repeat:
            days = due_dates(days[0], repeat, min(end, date.fromisoformat(until) if until else end))
        if kind == "missed":
            missed += days
        else:
            found += [(each, kind, amount, repeat and number) for each in days]
    for day in missed:
        found.remove(next(each for each in found if each[:2] == (day, "payment") and each[3]))
    return found


def ledger(fields):
    """The interest and the payoff."""
    start, stop = date.fromisoformat(fields["start"]), date.fromisoformat(fields["end"])
    stop += timedelta(bool(fields.get("inclusive")))
    is_daily, method = fields.get("compounding") == "daily", fields.get("method", "us-rule")
    events = [(day, "compound", "0", None) for day in _compounding_days(fields, start, stop)]
    events = sorted(events + _entries(fields), key=lambda event: event[0])
    pairs = (each.split(":") for each in (fields.get("tiers") or f"0:{fields['rate']}").split(";"))
    tiers = [(Fraction(above), _rate(fields, rate)) for above, rate in pairs]

    owed = {"principal": Fraction(fields["principal"]), "interest": 0, "fees": 0}
    total, net, last, stopped, has_paid = 0, owed["principal"], start, set(), False
    for day, kind, amount, series in [*events, (stop, "end", "0", None)]:
        spans = pieces(fields["basis"], start, last, day)
        earned = _earned(fields, max(owed["principal"], 0), tiers, spans)
        left, clears = Fraction(amount.rstrip("%")), []
        if series and kind.endswith("payment"):
            due = net + rounded(total + earned, 2, fields["rounding"])
            pots = ["principal", "interest"]
            if kind == "principal-payment":
                due, pots = rounded(owed["principal"] + earned * is_daily), ["principal"]
            if series in stopped or due <= left:
                left = 0 if series in stopped else due
                stopped |= {series} if has_paid or left > 0 else set()
                clears = pots
                if left <= 0:
                    continue
        owed["principal" if is_daily else "interest"] += earned
        total, last = total + earned, day
        if kind == "rate":
            tiers = [(0, _rate(fields, amount))]
        elif kind in ("advance", "fee"):
            owed["principal" if kind == "advance" else "fees"] += left
            net += left
        elif kind.endswith("payment"):
            net, has_paid = net - left, True
            order = ["principal"] * (method == "principal-first") + ["fees", "interest"]
            for pot in order if kind == "payment" else []:
                part = min(left, max(owed[pot], 0))
                owed[pot], left = owed[pot] - part, left - part
            owed["principal"] -= left
        if kind == "compound" or (kind == "payment" and method == "actuarial"):
            owed["principal"], owed["interest"] = owed["principal"] + owed["interest"], 0
        for pot in clears:
            owed[pot] = rounded(owed[pot], 2, "down")
    interest = rounded(total, 2, fields["rounding"])
    return interest, net + interest


def card(fields):
    """The interest on purchases, cash and transfers, from a list of every day's balances."""
    start, end = date.fromisoformat(fields["start"]), date.fromisoformat(fields["end"])
    prefixes = {"advance": "", "cash": "cash_", "transfer": "transfer_"}
    owed = {kind: Fraction(fields[f"{each}principal"]) for kind, each in prefixes.items()}
    rates = {kind: percent(fields[f"{each}rate"]) for kind, each in prefixes.items()}
    opening, minimum, to_purchases, days = owed["advance"], Fraction(fields["minimum"]), 0, []
    entries = [line.split(",") for line in fields["entries"].splitlines()]
    for day in (start + timedelta(n) for n in range((end - start).days + 1)):
        for kind, amount in (entry[1:] for entry in entries if entry[0] == str(day)):
            left, before = Fraction(amount), owed["advance"]
            if kind != "payment":
                owed[kind] += left
                continue
            while left and (open_ones := [each for each in owed if owed[each] > 0]):
                chosen = (min if minimum > 0 else max)(open_ones, key=rates.get)
                part = min(left, owed[chosen], minimum if minimum > 0 else left)
                owed[chosen], left, minimum = owed[chosen] - part, left - part, minimum - part
            owed["advance"], minimum = owed["advance"] - left, minimum - left
            to_purchases += before - owed["advance"]
        days.append((dict(owed), to_purchases))
    totals = {kind: sum(max(balances[kind], 0) for balances, _ in days) for kind in owed}
    if fields["grace"]:
        spared = sum(balances["advance"] + so_far - to_purchases for balances, so_far in days)
        totals["advance"] = 0 if to_purchases >= opening else spared
    if fields["rate_is"] == "apy":
        rates = {kind: nominal(rate, 12) for kind, rate in rates.items()}
    return [rounded(totals[kind] * rates[kind] / 365) for kind in prefixes]
