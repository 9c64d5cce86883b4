"""Scoring conventions on a few of a statement's figures, to find those worth a full check."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from operator import itemgetter
from typing import NamedTuple

from calculator.interest.accrual import ZERO
from calculator.interest.checking import catalogue, conventions
from calculator.interest.checking.conventions import EarlyRounding
from calculator.interest.checking.findings import Hypothesis
from calculator.interest.checking.history import Charge, History
from calculator.interest.checking.rates import round_rates, stepped_rates
from calculator.interest.checking.recalculation import Convention, Rates, Recalculator, throughout
from calculator.interest.rules import RoundAt, Rules

RUN = 3  # The sample is runs this long at the start, middle and end, in case the rate changed.
_MOST_SPANS_IN_SAMPLE = 240
_SPANS_AT_ANY_RATE = 500

Scores = Iterator[tuple[Hypothesis, int]]
_Worked = list[tuple[Charge, Decimal]]


class _Unrounded(NamedTuple):
    """A figure's unrounded interest, with the totals that bound how far rounding can move it."""

    charge: Charge
    exact: Decimal
    days: Decimal
    balance_days: Decimal

    def is_within_reach(self, early: EarlyRounding) -> bool:
        return abs(self.exact - self.charge.theirs) <= early.reach(self.days, self.balance_days)


_Steps = list[tuple[Decimal, _Unrounded]]


class Sample:
    def __init__(self, history: History, plain: Rules, *, is_apy: bool) -> None:
        self.history, self.plain, self.is_apy = history, plain, is_apy
        self.recalculator = Recalculator()
        self.runs = _runs(history.charges)
        self.charges = [charge for run in self.runs for charge in run]

    def hypothesis(self, convention: Convention, rates: Rates, found: Rates) -> Hypothesis:
        departures = conventions.departures(convention.choices, is_apy=self.is_apy)
        return Hypothesis(convention, rates, departures, found, self.history.opens_a_cycle)

    def scored_at(self, rates: Rates, found: Rates) -> Scores:
        for outline in catalogue.outlines(self.history, self.plain, is_rate_known=True):
            yield from self._scored(
                outline, catalogue.roundings(outline, self.history), rates, found
            )

    def scored_at_any_rate(self) -> Scores:
        outlines = catalogue.outlines(self.history, self.plain, is_rate_known=False)
        implied = {outline: self.implied(outline) for outline in outlines}
        steadiest = max(steady for _, steady in implied.values())
        if steadiest == len(self.runs) and len(self.charges) > RUN:
            return  # No two figures point to the same rate.
        # Of outlines that imply the same rates, the simplest will do until the rate is known.
        unlike: dict[tuple[Decimal, ...], Convention] = {}
        for outline in sorted(implied, key=lambda each: conventions.rarity(each.choices)):
            middles, steady = implied[outline]
            if steady >= steadiest - 1:
                unlike.setdefault(tuple(round(rate, 8) for _, rate in middles), outline)
        ranked = sorted(unlike.values(), key=lambda each: -implied[each][1])
        for outline in ranked[: max(_SPANS_AT_ANY_RATE // spans_in(self.charges), RUN)]:
            simple = [
                each for each in catalogue.roundings(outline, self.history) if len(each.choices) < 2
            ]
            typical = {
                rate: charge for charge, near in implied[outline][0] for rate in round_rates(near)
            }
            for rate, charge in typical.items():
                rates = throughout(rate)
                figure = self._unrounded(charge, outline, rates)
                if possible := [
                    each for each in simple if self._could_give(figure, outline, each, rates)
                ]:
                    yield from self._scored(outline, possible, rates, rates)

    def scored_in_steps(self, rates: Rates, found: Rates, rarest: int) -> Scores:
        """Scores in which each figure may be at any rate whole quarter points from the first."""
        for outline in catalogue.outlines(self.history, self.plain, is_rate_known=False):
            if conventions.rarity(self.hypothesis(outline, (), ()).departures) > rarest:
                continue
            steps = [self._at_each_step(each, outline, rates) for each in self.charges]
            for early in catalogue.roundings(outline, self.history):
                if len(early.choices) < 2 and (worked := self._stepping(outline, early, steps)):
                    yield from self._with_each_final(outline, early, worked, rates, found)

    def _at_each_step(self, charge: Charge, outline: Convention, rates: Rates) -> _Steps:
        """The figure, in proportion, at the stepped rates around its own, the nearest first."""
        if not (implied := self.recalculator.implied_rate(charge, outline)):
            return []
        *_, days, balance_days = self._unrounded(charge, outline, rates)
        return [
            (rate, _Unrounded(charge, charge.theirs * rate / implied, days, balance_days))
            for rate in sorted(stepped_rates(rates[0][1], implied), key=lambda r: abs(r - implied))
        ]

    def _stepping(self, outline: Convention, early: EarlyRounding, steps: list[_Steps]) -> _Worked:
        """The figures that some step gives to within a unit. Empty unless most of them do."""
        convention, worked = None, _Worked()
        for tried, figures in enumerate(steps):
            if tried - 2 * len(worked) == RUN:
                return []
            for rate, figure in figures:
                if not figure.is_within_reach(early):
                    break
                convention = convention or outline.and_also(early.choices, early.rules)
                exact = self.recalculator.exact(figure.charge, convention, throughout(rate))
                if abs(exact - figure.charge.theirs) < early.rules.unit:
                    worked.append((figure.charge, exact))
                    break
        return worked if 2 * len(worked) >= len(steps) else []

    def implied(self, outline: Convention) -> tuple[list[tuple[Charge, Decimal]], int]:
        """Each run's median implied rate with its figure, and how many figures are near those."""
        middles, steady = [], 0
        for run in self.runs:
            rates = [(each, self.recalculator.implied_rate(each, outline)) for each in run]
            if known := sorted(((each, rate) for each, rate in rates if rate), key=itemgetter(1)):
                middles.append(known[len(known) // 2])
                steady += sum(
                    abs(1 - middles[-1][1] / rate) * each.theirs
                    <= self.plain.unit * (each.day - each.since).days / 2
                    for each, rate in known
                )
        return middles, steady

    def _unrounded(self, charge: Charge, outline: Convention, rates: Rates) -> _Unrounded:
        exact = self.recalculator.exact(charge, outline, rates)
        spans = self.recalculator.spans(charge, outline.counting, rates)
        days = spans.period.last.days
        compounded = exact * days if outline.rules.compounds_daily else ZERO
        return _Unrounded(charge, exact, days, spans.balance_days + compounded)

    def _could_give(
        self, figure: _Unrounded, outline: Convention, early: EarlyRounding, rates: Rates
    ) -> bool:
        if not figure.is_within_reach(early):
            return False
        exact = self.recalculator.exact(
            figure.charge, outline.and_also(early.choices, early.rules), rates
        )
        return abs(exact - figure.charge.theirs) < early.rules.unit

    def _scored(
        self, outline: Convention, roundings: list[EarlyRounding], rates: Rates, found: Rates
    ) -> Scores:
        """Each rounding of the outline that gives any sampled figure, and how many it gives."""
        figures = [self._unrounded(charge, outline, rates) for charge in self.charges]
        for early in roundings:
            near = [
                (figure.charge, figure.exact) for figure in figures if figure.is_within_reach(early)
            ]
            if len(near) < min(2, (len(self.charges) + 1) // 2):
                continue
            if early.choices:
                convention = outline.and_also(early.choices, early.rules)
                near = self._worked(convention, rates, [charge for charge, _ in near])
            yield from self._with_each_final(outline, early, near, rates, found)

    def _with_each_final(
        self, outline: Convention, early: EarlyRounding, worked: _Worked, rates: Rates, found: Rates
    ) -> Scores:
        finals = conventions.final_roundings(early.rules.rounding)
        for choices, final in finals if early.rules.round_at is RoundAt.END else finals[:1]:
            if score := sum(final(exact) == charge.theirs for charge, exact in worked):
                rules = replace(early.rules, rounding=final)
                convention = outline.and_also(early.choices + choices, rules)
                yield self.hypothesis(convention, rates, found), score

    def _worked(self, convention: Convention, rates: Rates, charges: list[Charge]) -> _Worked:
        """Each charge's exact interest. Empty if a trial of every second charge finds no match."""
        worked = [(each, self.recalculator.exact(each, convention, rates)) for each in charges[::2]]
        if len(charges) > RUN and all(
            abs(exact - each.theirs) >= convention.rules.unit for each, exact in worked
        ):
            return []
        return worked + [
            (each, self.recalculator.exact(each, convention, rates)) for each in charges[1::2]
        ]


def spans_in(charges: Sequence[Charge]) -> int:
    return sum(len(charge.moves) + 1 for charge in charges)


def _runs(charges: Sequence[Charge]) -> list[list[Charge]]:
    """The sample: short runs of figures with no shortfall, few enough to recalculate many times."""
    after_short = (False, *(each.may_be_short for each in charges))
    alone = [
        each
        for each, is_after in zip(charges, after_short, strict=False)
        if not (each.may_be_short or is_after)
    ]
    alone = alone or list(charges)
    starts = sorted({0, max(len(alone) - RUN, 0) // 2, max(len(alone) - RUN, 0)})
    runs, taken, spans = [], 0, 0
    for start in starts:
        run = []
        for charge in alone[max(start, taken) : start + RUN]:
            if not spans or spans + len(charge.moves) < _MOST_SPANS_IN_SAMPLE:
                run.append(charge)
                spans += len(charge.moves) + 1
        runs.append(run)
        taken = start + RUN
    return list(filter(None, runs))
