"""How quickly the checkers answer, and how often their verdicts are the true ones."""

import json
import random
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from statistics import median

from benchmarks.server import OURS, serving
from tests import lenders

_TERMS = {
    "basis": "act-360",
    "inclusive": True,
    "rounding": "half-up",
    "round_per_diem": "nearest-2",
}


_USUAL = ({"basis": "act-360"}, {"inclusive": "on"}, {"round_per_diem": "nearest-2"})


def _always_out(chance: random.Random) -> Callable[[int, Fraction], Fraction]:
    return lambda number, right: lenders.a_little_out(chance, right)


def ten_years() -> None:
    kinds = {
        "right": {},
        "a change of rate": {"change": (900, Fraction(1, 200))},
        "all wrong": {"error": _always_out(random.Random(0))},
    }
    with serving(OURS) as server:
        for name, options in kinds.items():
            fields = lenders.statement(
                random.Random(0), _TERMS, is_loan=False, count=120, **options
            )
            for rate in (fields["rate"], ""):
                replies = [
                    server.post("/check-statement/", {**fields, "rate": rate}) for _ in range(9)
                ]
                if any(b'class="headline' not in reply.body for reply in replies):
                    raise RuntimeError("The page gave no answer")
                typical = median(reply.seconds for reply in replies)
                print(
                    f"Ten years, {name}, {'with' if rate else 'without'} the rate: {typical:.2f} s"
                )


def _statements(seed: int) -> Iterator[tuple[str, dict[str, str]]]:
    chance = random.Random(seed)
    terms, count = lenders.random_terms(chance), chance.randrange(8, 25)
    wrong, by = chance.randrange(count), Fraction(chance.randrange(5, 900), 100)
    step = Fraction(chance.choice([-50, -25, 10, 25, 100]), 10_000)
    errors = {
        "one wrong": {"error": lambda number, right: by * (number == wrong)},
        "all wrong": {"error": _always_out(chance)},
    }
    change = {"change": (chance.randrange(70, 30 * (count - 3)), step)}

    def issued(name: str, terms: object, **options: object) -> Iterator[tuple[str, dict[str, str]]]:
        fields = lenders.statement(chance, terms, is_loan=seed % 2, count=count, **options)
        yield f"{name}, with the rate", fields
        yield f"{name}, without", {**fields, "rate": ""}

    for name, options in {"right": {}, **errors, "a change of rate": change}.items():
        yield from issued(name, terms, **options)
    rarer = lenders.rarer_terms(chance)
    for name, each in rarer.items():
        yield from issued(name, each)
    for name, options in errors.items():
        yield from issued(f"{name} under one of those", chance.choice([*rarer.values()]), **options)
    card = lenders.card_terms(chance)
    yield from issued("small rises", terms, rises=lenders.small_rises(chance, count))
    yield from issued("small rises on a card", card, rises=lenders.small_rises(chance, count))
    yield from issued("a rise in a card's last cycle", card, rises={count - 1: Fraction(1, 400)})


def _cycles(seed: int) -> Iterator[tuple[str, dict[str, str]]]:
    chance = random.Random(seed)
    terms = lenders.cycle_terms(chance)
    yield "right", lenders.one_cycle(chance, terms)
    yield "wrong", lenders.one_cycle(chance, terms, partial(_at_least_a_cent_out, chance))


def _at_least_a_cent_out(chance: random.Random, right: Fraction) -> Fraction:
    return Fraction(lenders.a_little_out(chance, right) or Fraction(1, 100))


def verdicts() -> None:
    tally: dict[str, Counter[str]] = defaultdict(Counter)
    with serving(OURS) as server:

        def count(kind: str, path: str, fields: dict[str, str]) -> None:
            reply = server.post(path, {**fields, "format": "json"})
            tally[kind][json.loads(reply.body)["results"]["verdict"]] += 1

        for number, (chance, fields) in enumerate(lenders.ordinary_loans(1_000, seed=1)):
            right, usual = (
                lenders.plain_interest(fields, **terms) for terms in ({}, _USUAL[number % 3])
            )
            figures = {"wrong": right + lenders.a_little_out(chance, right), "usual": usual}
            for kind, figure in figures.items():
                count(
                    f"One figure, {kind}",
                    "/check-interest/",
                    {**fields, "quoted": lenders.money(figure)},
                )
        for seed in range(1_000, 1_100):
            for kind, fields in _statements(seed):
                count(f"A statement, {kind}", "/check-statement/", fields)
        for seed in range(1_000, 1_500):
            for kind, fields in _cycles(seed):
                count(f"One cycle, {kind}", "/check-statement/", fields)
    for kind, found in tally.items():
        print(f"{kind}: {dict(found.most_common())}")
