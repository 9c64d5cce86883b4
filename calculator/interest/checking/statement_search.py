"""Finding a statement's convention by narrowing.

Every convention is tried on a small sample of the figures. The best is tried on them all, and
figures that it gets wrong join the sample, to tell it from its rivals.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from operator import attrgetter, itemgetter
from statistics import median_low
from typing import NamedTuple

from calculator.interest.accrual import ZERO
from calculator.interest.checking import catalogue, conventions
from calculator.interest.checking.conventions import FRACTIONS_CARRIED, EarlyRounding
from calculator.interest.checking.findings import (
    Check,
    Hypothesis,
    StatementFindings,
    StatementVerdict,
)
from calculator.interest.checking.history import Charge, History
from calculator.interest.checking.rates import round_rates, with_changes
from calculator.interest.checking.recalculation import (
    Convention,
    Rates,
    Recalculator,
    rate_on,
    throughout,
)
from calculator.interest.rules import RoundAt, Rules
from calculator.working.rounding import precisely

_RUN = 3  # The sample is runs this long at the start, middle and end, in case the rate changed.
_MOST_SPANS_IN_SAMPLE = 240
_MOST_ROUNDS, _SPANS_IN_ALL_ROUNDS = 6, 6_000
_RIVALS_KEPT = 60
_SPANS_AT_ANY_RATE = 500
_PLAUSIBLE_UP_TO = 6


def search(histories: Iterable[History], rate: Decimal | None, rules: Rules) -> StatementFindings:
    """Findings for the best reading of the rows. A yield in `rules` means only “this is an APY”."""
    found = []
    for history in histories:
        found.append(_search(history, rate, rules))
        check, rates_to_find = found[-1].check, 1 if rate is None else 0
        if check.verdict is StatementVerdict.RIGHT and len(check.hypothesis.found) <= rates_to_find:
            break
    explained = (each for each in found if each.check.verdict is not StatementVerdict.UNEXPLAINED)
    return min(
        explained,
        key=lambda each: (len(each.check.wrong), each.check.hypothesis.rivals),
        default=found[0],
    )


@precisely
def _search(history: History, rate: Decimal | None, rules: Rules) -> StatementFindings:
    plain = replace(rules, quoted_yield=None, round_at=RoundAt.END)
    searcher = _Searcher(history, plain, is_apy=bool(rules.quoted_yield))
    best = searcher.best(rate)
    if best and (best.verdict is not StatementVerdict.UNEXPLAINED or not best.wrong):
        return StatementFindings(history, best, searcher.recalculator)
    other = searcher.best(None) if rate is not None and not history.rate_changes else None
    if other and other.verdict is StatementVerdict.UNEXPLAINED:
        other = None
    if other and rate in dict(other.hypothesis.rates).values():
        return StatementFindings(history, other, searcher.recalculator)
    return StatementFindings(history, searcher.nearest(rate), searcher.recalculator, other)


class _Unrounded(NamedTuple):
    """A figure's unrounded interest, with the totals that bound how far rounding can move it."""

    charge: Charge
    exact: Decimal
    days: Decimal
    balance_days: Decimal

    def is_within_reach(self, early: EarlyRounding) -> bool:
        return abs(self.exact - self.charge.theirs) <= early.reach(self.days, self.balance_days)


class _Searcher:
    def __init__(self, history: History, plain: Rules, *, is_apy: bool) -> None:
        self.history, self.plain, self.is_apy = history, plain, is_apy
        self.charges, self.recalculator = history.charges, Recalculator()
        self.runs = _runs(self.charges)
        self.sample = [charge for run in self.runs for charge in run]
        self.rounds = min(_SPANS_IN_ALL_ROUNDS // _spans_in(self.charges) + 1, _MOST_ROUNDS)

    def _hypothesis(self, convention: Convention, rates: Rates, found: Rates) -> Hypothesis:
        departures = conventions.departures(convention.choices, is_apy=self.is_apy)
        return Hypothesis(convention, rates, departures, found)

    def _given(self, rate: Decimal) -> Rates:
        return tuple(sorted(dict((*throughout(rate), *self.history.rate_changes)).items()))

    def best(self, rate: Decimal | None) -> Check | None:
        if rate is None:
            check = self._narrowed(dict(self._scored_at_any_rate()), None)
        else:
            check = self._narrowed(dict(self._scored_at(self._given(rate), ())), rate)
        if not (
            check and check.wrong and check.hypothesis.found and check.matched > len(check.wrong)
        ):
            return check
        # Now that the rates are known, a rarer convention may give the figures that are left.
        opening = self._given(rate) if rate is not None else check.hypothesis.rates[:1]
        scores = {
            replace(hypothesis, rates=opening, found=opening if rate is None else ()): score
            for hypothesis, score in self._scored_at(check.hypothesis.rates, check.hypothesis.found)
        }
        return max(check, self._narrowed(scores, rate) or check, key=attrgetter("merit"))

    def _narrowed(self, scores: dict[Hypothesis, int], given: Decimal | None) -> Check | None:
        best, seen, met = None, set(), set(map(id, self.sample))
        for _ in range(self.rounds if scores else 0):
            ranked = sorted(scores, key=lambda each: (-scores[each], each.rivals))[:_RIVALS_KEPT]
            tied = (each for each in ranked if scores[each] == scores[ranked[0]] > 1)
            # If several figures are wrong the rate may have changed, which only a full check shows.
            leaders = (ranked[0], *(tied if best and len(best.wrong) > 1 else ()))
            if not (leader := next((each for each in leaders if each not in seen), None)):
                break
            if scores[leader] < 2 and len(self.sample) > 2 * _RUN:
                break  # One match among so many conventions is to be expected.
            seen.add(leader)
            check = self._in_full(leader, given)
            best = max(best or check, check, key=attrgetter("merit"))
            telling = [self.charges[at] for at in check.wrong if id(self.charges[at]) not in met]
            telling = telling[:: len(telling) // _RUN + 1]
            met |= set(map(id, telling))
            scores = {each: scores[each] + self._score(each, check, telling) for each in ranked}
        return best

    def _score(self, hypothesis: Hypothesis, check: Check, charges: Sequence[Charge]) -> int:
        """How many charges the hypothesis gives, using any rate changes found for the leader."""
        rates = (
            check.hypothesis.rates
            if check.hypothesis.rates[0] == hypothesis.rates[0]
            else hypothesis.rates
        )
        return sum(
            self.recalculator.gives(charge, hypothesis.convention, rates) for charge in charges
        )

    def _in_full(self, hypothesis: Hypothesis, given: Decimal | None) -> Check:
        convention, check = hypothesis.convention, self._check(hypothesis)
        pairs = zip(self.charges, check.ours, strict=True)
        gaps = [abs(charge.theirs - ours) for charge, ours in pairs if charge.theirs != ours]
        others, last_digits = [], gaps.count(convention.rules.unit)
        if 2 * last_digits >= len(gaps) > 0:
            carrying = convention.and_also((FRACTIONS_CARRIED,), convention.rules)
            carried = self._check(self._hypothesis(carrying, hypothesis.rates, hypothesis.found))
            # Carrying must mend every last digit, since any rounding mends some by luck.
            others += [carried] if len(carried.wrong) <= len(gaps) - last_digits else []
        if len(gaps) > 1:
            rates = with_changes(self.recalculator, self.charges, convention, hypothesis.rates)
            changed = self._with_rates(hypothesis, rates, given)
            if changed and self._bears_out(given, other := self._check(changed)):
                others.append(other)
        return max([check, *others], key=attrgetter("merit"))

    def _bears_out(self, given: Decimal | None, check: Check) -> bool:
        """Whether any figure matches at the given rate. If not, that rate never applied."""
        return given is None or any(
            ours == charge.theirs and rate_on(charge.since, check.hypothesis.rates) == given
            for charge, ours in zip(check.charges, check.ours, strict=True)
        )

    def _with_rates(
        self, hypothesis: Hypothesis, rates: Rates, given: Decimal | None
    ) -> Hypothesis | None:
        if rates == hypothesis.rates:
            return None
        if rates[1][0] <= hypothesis.convention.counting.first_day(self.charges[0]):
            rates = (*throughout(rates[1][1]), *rates[2:])
        known = () if given is None else hypothesis.rates
        return replace(
            hypothesis, rates=rates, found=tuple(each for each in rates if each not in known)
        )

    def _check(self, hypothesis: Hypothesis) -> Check:
        return Check(
            hypothesis,
            self.charges,
            self.recalculator.figures(self.charges, hypothesis.convention, hypothesis.rates),
        )

    def _scored_at(self, rates: Rates, found: Rates) -> Iterator[tuple[Hypothesis, int]]:
        for outline in catalogue.outlines(self.history, self.plain, is_rate_known=True):
            yield from self._scored(
                outline, catalogue.roundings(outline, self.history), rates, found
            )

    def _scored_at_any_rate(self) -> Iterator[tuple[Hypothesis, int]]:
        outlines = catalogue.outlines(self.history, self.plain, is_rate_known=False)
        implied = {outline: self._implied(outline) for outline in outlines}
        steadiest = max(steady for _, steady in implied.values())
        if steadiest == len(self.runs) and len(self.sample) > _RUN:
            return  # No two figures point to the same rate.
        # Of outlines that imply the same rates, the simplest will do until the rate is known.
        unlike: dict[tuple[Decimal, ...], Convention] = {}
        for outline in sorted(implied, key=lambda each: conventions.rarity(each.choices)):
            middles, steady = implied[outline]
            if steady >= steadiest - 1:
                unlike.setdefault(tuple(round(rate, 8) for _, rate in middles), outline)
        ranked = sorted(unlike.values(), key=lambda each: -implied[each][1])
        for outline in ranked[: max(_SPANS_AT_ANY_RATE // _spans_in(self.sample), _RUN)]:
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

    def _implied(self, outline: Convention) -> tuple[list[tuple[Charge, Decimal]], int]:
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
        exact = days = balance_days = ZERO
        for span, balance, _, interest in self.recalculator.accruals(charge, outline, rates):
            length = span.last.days - span.first.days
            exact, days, balance_days = (
                exact + interest,
                days + length,
                balance_days + abs(balance) * length,
            )
        return _Unrounded(charge, exact, days, balance_days)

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
    ) -> Iterator[tuple[Hypothesis, int]]:
        """Each rounding of the outline that gives any sampled figure, and how many it gives."""
        figures = [self._unrounded(charge, outline, rates) for charge in self.sample]
        for early in roundings:
            near = [
                (figure.charge, figure.exact) for figure in figures if figure.is_within_reach(early)
            ]
            if len(near) < min(2, (len(self.sample) + 1) // 2):
                continue
            convention = outline.and_also(early.choices, early.rules)
            if early.choices:
                near = self._worked(convention, rates, [charge for charge, _ in near])
            finals = conventions.final_roundings(early.rules.rounding)
            for choices, final in finals if early.rules.round_at is RoundAt.END else finals[:1]:
                if score := sum(final(exact) == charge.theirs for charge, exact in near):
                    rounded = convention.and_also(choices, replace(early.rules, rounding=final))
                    yield self._hypothesis(rounded, rates, found), score

    def _worked(
        self, convention: Convention, rates: Rates, charges: list[Charge]
    ) -> list[tuple[Charge, Decimal]]:
        """Each charge's exact interest. Empty if a trial of every second charge finds no match."""
        worked = [(each, self.recalculator.exact(each, convention, rates)) for each in charges[::2]]
        if len(charges) > _RUN and all(
            abs(exact - each.theirs) >= convention.rules.unit for each, exact in worked
        ):
            return []
        return worked + [
            (each, self.recalculator.exact(each, convention, rates)) for each in charges[1::2]
        ]

    def nearest(self, rate: Decimal | None) -> Check:
        """The check under the simplest usual convention that is about as near as any."""
        readings = []
        for outline in catalogue.outlines(self.history, self.plain, is_rate_known=False):
            hypothesis = self._hypothesis(outline, (), ())
            # With no rate, another length of year or a yield is only another rate.
            is_distinct = rate is not None or (
                outline.counting.basis.key in ("act-365", "30-360-us")
                and bool(outline.rules.quoted_yield) == self.is_apy
            )
            if is_distinct and conventions.rarity(hypothesis.departures) <= _PLAUSIBLE_UP_TO:
                rates = self._rates_for(outline, rate)
                readings.append(
                    replace(hypothesis, rates=rates, found=rates if rate is None else ())
                )
        gaps = {each: self._gap(each) for each in readings}
        near_enough = min(gaps.values()) * Decimal("1.5")
        near = (each for each in readings if gaps[each] <= near_enough)
        return self._check(min(near, key=lambda each: conventions.rarity(each.departures)))

    def _rates_for(self, outline: Convention, rate: Decimal | None) -> Rates:
        if rate is not None:
            return self._given(rate)
        implied = [near for _, near in self._implied(outline)[0]]
        return throughout(round(median_low(implied or [ZERO]), 4).normalize())

    def _gap(self, hypothesis: Hypothesis) -> Decimal:
        ours = (
            self.recalculator.exact(each, hypothesis.convention, hypothesis.rates)
            for each in self.sample
        )
        return sum(
            (abs(charge.theirs - exact) for charge, exact in zip(self.sample, ours, strict=True)),
            ZERO,
        )


def _spans_in(charges: Sequence[Charge]) -> int:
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
    starts = sorted({0, max(len(alone) - _RUN, 0) // 2, max(len(alone) - _RUN, 0)})
    runs, taken, spans = [], 0, 0
    for start in starts:
        run = []
        for charge in alone[max(start, taken) : start + _RUN]:
            if not spans or spans + len(charge.moves) < _MOST_SPANS_IN_SAMPLE:
                run.append(charge)
                spans += len(charge.moves) + 1
        runs.append(run)
        taken = start + _RUN
    return list(filter(None, runs))
