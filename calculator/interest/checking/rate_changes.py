"""Finding the days on which a rate changed, and what it changed to."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from itertools import takewhile

from calculator.interest.checking.conventions import FLAT_MONTHS
from calculator.interest.checking.history import Charge, DatedFigure
from calculator.interest.checking.rates import (
    LARGEST_STEP,
    QUARTER_POINT,
    is_usual_rate,
    round_rates,
    stepped_rates,
)
from calculator.interest.checking.recalculation import Convention, Rates, Recalculator, rate_on
from calculator.interest.rules import RatePer
from calculator.limits import LAST_DATE

_HUNDREDTH = Decimal("0.0001")
_SMALLEST_CHANGE = Decimal("0.0005")
_FIGURES_AHEAD = 6
_MOST_CHANGES = 40
_DAYS_TRIED = 31
_MOST_MISMATCHES_TRIED = 60
_MISCOUNTS = (1, -1, 2, -2, 3, -3)


@dataclass(frozen=True)
class ChangeFinder:
    """Looks for changes of rate under one convention."""

    recalculator: Recalculator
    convention: Convention

    def with_changes(self, charges: Sequence[Charge], rates: Rates) -> Rates:
        """`rates` plus any changes found. One that the next figure undoes is never believed."""
        known, tries = len(rates), 0
        for at, charge in enumerate(charges):
            if charge.may_be_short or self._gives(charge, rates):
                continue
            later = charges[at + 1 : at + _FIGURES_AHEAD]
            if not later:
                rates = self._stepped_at_an_end(charge, rates) or rates
            elif not self._gives(later[0], rates):
                rates, tries = self._changed(charge, later, rates), tries + 1
            elif not at and (earlier := self._stepped_at_an_end(charge, rates)):
                began = self._first_day(later[0])
                rates = _changed_on(began, rate_on(began, rates), earlier)
            if len(rates) - known >= _MOST_CHANGES or tries == _MOST_MISMATCHES_TRIED:
                break
        return rates

    def rise_during(self, charge: Charge, rates: Rates) -> DatedFigure | None:
        """The least rise in quarter points, and its day, that would give the figure."""
        before = rate = rate_on(self._first_day(charge), rates)
        while self._moves_in_steps and (rate := rate + QUARTER_POINT) <= before + LARGEST_STEP:
            if day := self._day_of_change(charge, rate, rates):
                return day, rate.normalize()
        return None

    @property
    def _moves_in_steps(self) -> bool:
        return self.convention.rules.rate_per is RatePer.YEAR

    def _gives(self, charge: Charge, rates: Rates) -> bool:
        return self.recalculator.gives(charge, self.convention, rates)

    def _first_day(self, charge: Charge) -> date:
        return self.convention.counting.first_day(charge)

    def _steps_near(self, charge: Charge, before: Decimal) -> list[Decimal]:
        implied = self.recalculator.implied_rate(charge, self.convention)
        rates = stepped_rates(before, implied) if implied and self._moves_in_steps else []
        return [rate for rate in rates if 0 < abs(rate - before) <= LARGEST_STEP]

    def _stepped(self, charge: Charge, rates: Rates) -> Rates | None:
        """`rates` plus a step on the figure's first day, if one gives it. One figure suffices."""
        began = self._first_day(charge)
        steps = self._steps_near(charge, rate_on(began, rates))
        trials = (_changed_on(began, rate, rates) for rate in steps)
        return next((trial for trial in trials if self._gives(charge, trial)), None)

    def _stepped_at_an_end(self, charge: Charge, rates: Rates) -> Rates | None:
        """A step that no other figure bears out. At 7.5%, a 31st day looks just like one."""
        stepped = self._stepped(charge, rates)
        if not stepped or FLAT_MONTHS in self.convention.choices:
            return stepped
        days = (charge.day + timedelta(more) for more in _MISCOUNTS)
        miscounted = (charge._replace(day=day) for day in days if charge.since < day < LAST_DATE)
        return None if any(self._gives(each, rates) for each in miscounted) else stepped

    def _changed(self, first: Charge, later: Sequence[Charge], rates: Rates) -> Rates:
        """`rates` plus a change at or during the figure `first`, if the figures bear one out."""
        if stepped := self._stepped(first, rates):
            return stepped
        began = self._first_day(first)
        before, implied = (
            rate_on(began, rates),
            self.recalculator.implied_rate(later[0], self.convention),
        )

        def run(rate: Decimal) -> int:
            trial = _changed_on(began, rate, rates)
            return len(list(takewhile(lambda each: self._gives(each, trial), later)))

        steps, others = self._steps_near(later[0], before), round_rates(implied) if implied else []
        likely = (*steps, *(rate for rate in others if _is_a_likely_change(before, rate)))
        runs = {rate: run(rate) for rate in likely}
        rate = max(runs, key=runs.__getitem__, default=None)
        if not rate or not runs[rate]:
            return rates
        if day := self._day_of_change(first, rate, rates):
            is_believed = runs[rate] > 1 or day == began or is_usual_rate(rate) or rate in steps
            return _changed_on(day, rate, rates) if is_believed else rates
        return _changed_on(self._first_day(later[0]), rate, rates) if runs[rate] > 1 else rates

    def _day_of_change(self, charge: Charge, rate: Decimal, rates: Rates) -> date | None:
        """The first day of the figure on which a change to `rate` would give it."""
        began, slack = self._first_day(charge), 2 * self.convention.rules.unit
        direction = 1 if rate > rate_on(began, rates) else -1

        def overshoot(offset: int) -> Decimal:
            """How far past their figure a change on this day goes. A later one does less."""
            trial = _changed_on(began + timedelta(offset), rate, rates)
            exact = self.recalculator.exact(charge, self.convention, trial)
            return direction * (exact - charge.theirs)

        offsets = range((charge.day - began).days + 1)
        first = bisect_left(offsets, -slack, key=lambda offset: -overshoot(offset))
        near = takewhile(lambda offset: overshoot(offset) >= -slack, offsets[first:][:_DAYS_TRIED])
        days = (began + timedelta(offset) for offset in near)
        return next(
            (day for day in days if self._gives(charge, _changed_on(day, rate, rates))), None
        )


def _changed_on(day: date, rate: Decimal, rates: Rates) -> Rates:
    return tuple(sorted({**dict(rates), day: rate}.items()))


def _is_a_likely_change(before: Decimal, after: Decimal) -> bool:
    """Whether a change is large and round enough not to be just a balance that is slightly out."""
    is_round = is_usual_rate(after) or not after % _HUNDREDTH
    return is_round and abs(after - before) >= _SMALLEST_CHANGE
