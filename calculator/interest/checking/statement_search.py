"""Finding a statement's convention by narrowing.

Every convention is tried on a small sample of the figures. The best is tried on them all, and
figures that it gets wrong join the sample, to tell it from its rivals.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from heapq import nsmallest
from itertools import pairwise
from operator import attrgetter

from calculator.interest.checking import catalogue, conventions
from calculator.interest.checking.conventions import FRACTION_BROUGHT_FORWARD
from calculator.interest.checking.findings import (
    Check,
    Hypothesis,
    StatementFindings,
    StatementVerdict,
)
from calculator.interest.checking.history import Charge, History
from calculator.interest.checking.nearest import nearest
from calculator.interest.checking.rate_changes import ChangeFinder
from calculator.interest.checking.recalculation import Rates, rate_on, throughout
from calculator.interest.checking.sample import RUN, Sample, Scores, spans_in
from calculator.interest.rules import RatePer, RoundAt, Rules
from calculator.working.rounding import precisely

_MOST_ROUNDS, _SPANS_IN_ALL_ROUNDS = 6, 6_000
_RIVALS_KEPT = 60
_RAREST_IN_STEPS = 8
_TRIED_WITH_CARRYING = 4
_MERIT = attrgetter("merit")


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
        key=lambda each: (len(each.check.wrong), each.check.rivals),
        default=found[0],
    )


@precisely
def _search(history: History, rate: Decimal | None, rules: Rules) -> StatementFindings:
    plain = replace(rules, quoted_yield=None, round_at=RoundAt.END)
    searcher = _Searcher(Sample(history, plain, is_apy=bool(rules.quoted_yield)))
    best = searcher.best(rate)
    if best and (best.verdict is not StatementVerdict.UNEXPLAINED or not best.wrong):
        return StatementFindings(history, best, searcher.recalculator)
    other = searcher.best(None) if rate is not None and not history.rate_changes else None
    if other and other.verdict is StatementVerdict.UNEXPLAINED:
        other = None
    if other and rate in dict(other.hypothesis.rates).values():
        return StatementFindings(history, other, searcher.recalculator)
    return StatementFindings(history, searcher.nearest(rate), searcher.recalculator, other)


class _Searcher:
    def __init__(self, sample: Sample) -> None:
        self.sample, self.history, self.recalculator = sample, sample.history, sample.recalculator
        self.charges = sample.history.charges
        self.rounds = min(_SPANS_IN_ALL_ROUNDS // spans_in(self.charges) + 1, _MOST_ROUNDS)

    def _given(self, rate: Decimal) -> Rates:
        return tuple(sorted(dict((*throughout(rate), *self.history.rate_changes)).items()))

    def nearest(self, rate: Decimal | None) -> Check:
        return self._check(nearest(self.sample, () if rate is None else self._given(rate)))

    def best(self, rate: Decimal | None) -> Check | None:
        if rate is None:
            check = self._narrowed(self.sample.scored_at_any_rate(), None)
        else:
            check = self._narrowed(self.sample.scored_at(self._given(rate), ()), rate)
        check = _better(check, self._narrowed(self._in_steps(check, rate), rate))
        if not (
            check and check.wrong and check.hypothesis.found and check.matched > len(check.wrong)
        ):
            return check
        # Now that the rates are known, a rarer convention may give the figures that are left.
        opening = self._given(rate) if rate is not None else check.hypothesis.rates[:1]
        scores = (
            (replace(hypothesis, rates=opening, found=opening if rate is None else ()), score)
            for hypothesis, score in self.sample.scored_at(
                check.hypothesis.rates, check.hypothesis.found
            )
        )
        return _better(check, self._narrowed(scores, rate))

    def _in_steps(self, check: Check | None, given: Decimal | None) -> Scores:
        """Scores that allow for small changes of rate, which can pass for another convention."""
        may_step = self.sample.plain.rate_per is RatePer.YEAR and not self.history.rate_changes
        if not may_step or len(self.sample.charges) == 1 or (check and _is_at_one_rate(check)):
            return
        rarest = _RAREST_IN_STEPS
        if check and not check.wrong:  # Only a simpler convention could do better.
            rarest = min(rarest, conventions.rarity(check.hypothesis.departures))
        if given is not None:
            yield from self.sample.scored_in_steps(throughout(given), (), rarest)
        elif check:
            opening = check.hypothesis.rates[:1]
            yield from self.sample.scored_in_steps(opening, opening, rarest)

    def _narrowed(self, scored: Scores, given: Decimal | None) -> Check | None:
        best, seen, met = None, set(), set(map(id, self.sample.charges))
        scores = on_the_sample = dict(scored)
        for _ in range(self.rounds if scores else 0):
            ranked = sorted(
                scores, key=lambda each: (-scores[each], not each.is_everyday, each.rivals)
            )[:_RIVALS_KEPT]
            tied = (each for each in ranked if scores[each] == scores[ranked[0]] > 1)
            # If several figures are wrong the rate may have changed, which only a full check shows.
            leaders = (ranked[0], *(tied if best and len(best.wrong) > 1 else ()))
            if not (leader := next((each for each in leaders if each not in seen), None)):
                break
            if scores[leader] < 2 and len(self.sample.charges) > 2 * RUN:
                break  # One match among so many conventions is to be expected.
            seen.add(leader)
            check = self._with_changes(leader, given)
            best = max(best or check, check, key=_MERIT)
            telling = [self.charges[at] for at in check.wrong if id(self.charges[at]) not in met]
            telling = telling[:: len(telling) // RUN + 1]
            met |= set(map(id, telling))
            scores = {each: scores[each] + self._score(each, check, telling) for each in ranked}
        if not best or not best.wrong or 4 * best.matched < len(self.charges):
            return best  # Even with fractions carried, far more figures than that would match.
        return max([best, *self._carrying(best, on_the_sample, given)], key=_MERIT)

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

    def _carrying(
        self, best: Check, scores: dict[Hypothesis, int], given: Decimal | None
    ) -> Iterator[Check]:
        """Checks with fractions carried that mend every last digit. Any rounding mends some.

        Rounding up or down gives half of such figures, so the simplest that do are tried.
        """
        halves = (each for each, score in scores.items() if 2 * score >= len(self.sample.charges))
        simplest = nsmallest(_TRIED_WITH_CARRYING, halves, key=attrgetter("rivals"))
        # A fraction from before the statement can be fitted to many a slip of one unit.
        is_a_slip = len(best.wrong) == 1 and best.hypothesis.is_everyday
        may_bring_forward = self.history.unchecked or not is_a_slip
        tried = set()
        for seed in (*simplest, best.hypothesis) if best.last_digits else simplest[:1]:
            for alike in catalogue.carrying(seed.convention):
                if (key := (alike[0].choices, seed.rates)) in tried:
                    continue
                tried.add(key)
                first = self.sample.hypothesis(alike[0], seed.rates, seed.found)
                changed = self._with_changes(first, given).hypothesis
                for each in alike:
                    check = self._check(self.sample.hypothesis(each, changed.rates, changed.found))
                    is_allowed = may_bring_forward or FRACTION_BROUGHT_FORWARD not in each.choices
                    if is_allowed and not check.last_digits:
                        yield check

    def _with_changes(self, hypothesis: Hypothesis, given: Decimal | None) -> Check:
        check = self._check(hypothesis)
        if check.wrong and len(self.charges) > 1:
            finder = ChangeFinder(self.recalculator, hypothesis.convention)
            rates = finder.with_changes(self.charges, hypothesis.rates)
            changed = self._with_rates(hypothesis, rates, given)
            if changed and self._bears_out(given, other := self._check(changed)):
                return max(check, other, key=_MERIT)
        return check

    def _bears_out(self, given: Decimal | None, check: Check) -> bool:
        """Whether any figure matches at the given rate. If not, that rate never applied."""
        first_day = check.hypothesis.convention.counting.first_day
        return given is None or any(
            ours == charge.theirs and rate_on(first_day(charge), check.hypothesis.rates) == given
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


def _is_at_one_rate(check: Check) -> bool:
    """Whether one rate gives the first figure, the last, and one of every two between."""
    edges = (-1, *check.wrong, len(check.charges))
    are_apart = all(later - earlier > 1 for earlier, later in pairwise(edges))
    return are_apart and len(check.hypothesis.rates) == 1


def _better(first: Check | None, second: Check | None) -> Check | None:
    return max(filter(None, (first, second)), key=_MERIT, default=None)
