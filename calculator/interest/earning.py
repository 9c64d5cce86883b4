"""What a balance earns from one moment to a later one, and the working for it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cache, cached_property, partial
from itertools import repeat

from calculator.interest import formula, tiers
from calculator.interest.period import (
    Moment,
    Period,
    Stretch,
    as_quantities,
    stretches_between,
    stretches_in_order,
)
from calculator.interest.posting import row_interest, row_rounded
from calculator.interest.rules import Rules
from calculator.interest.tiers import Tier, TierMethod
from calculator.working.expression import Expr, Kind, Quantity, Step
from calculator.working.generic import at_least_zero
from calculator.working.rounding import precisely, to_decimal

_ONE = Decimal(1)


@dataclass(frozen=True)
class Earning:
    """Works out interest within a period. If the rules have tiers, they override any `rate`."""

    period: Period
    rules: Rules

    @cached_property
    def tiers(self) -> list[Tier[Expr]]:
        return formula.tier_quantities(self.period.basis, self.rules)

    @cached_property
    def _tier_values(self) -> list[Tier[Decimal]]:
        return [Tier(to_decimal(above.value), to_decimal(rate.value)) for above, rate in self.tiers]

    @cached_property
    def applied_rate(self) -> Callable[[Decimal], Decimal]:
        return cache(partial(formula.applied_rate, rules=self.rules))

    @cached_property
    def _abridged(self) -> list[list[Tier[Decimal]]]:
        """For each tier, a short list with all lower tiers blended into one, to keep days quick."""
        every, method = self._tier_values, self.rules.tier_method
        below = (
            Tier(every[0].above, tiers.rate_on(tier.above, every, method)) for tier in every[1:]
        )
        return [every[:1], *map(list, zip(below, every[1:], strict=True))]

    def rate_on(self, balance: Decimal, rate: Decimal) -> Decimal:
        if not self.rules.tiers:
            return rate
        abridged = self._abridged[tiers.place_of(balance, self._tier_values)]
        return tiers.rate_on(balance, abridged, self.rules.tier_method)

    def between(
        self,
        balance: Decimal,
        rate: Decimal,
        first: Moment,
        last: Moment,
        stretches: Sequence[Stretch[Decimal]] = (),
    ) -> Decimal:
        """A caller that asks about the same days many times can give their `stretches`."""
        if self.rules.goes_day_by_day:
            total = sum(self.each_day(balance, rate, first, last), Decimal(0))
            return row_rounded(total, self.rules)
        stretches = stretches or stretches_between(self.period.basis, first, last)
        return row_interest(balance, rate, stretches, self.rules)

    def each_day(
        self, balance: Decimal, rate: Decimal, first: Moment, last: Moment
    ) -> Iterator[Decimal]:
        rules, balance = self.rules, at_least_zero(balance)
        for day in self._days(first, last):
            earned = formula.accrued(balance, self.rate_on(balance, rate), [day], rules)
            if rules.rounds_each_day:
                earned = rules.rounding(earned)
            balance += earned
            yield earned

    def _days(self, first: Moment, last: Moment) -> Iterator[Stretch[Decimal]]:
        """One stretch for each day. A term in months can end in part of a day."""
        for days, year, _ in stretches_in_order(self.period, first, last):
            yield from repeat(Stretch(_ONE, year), int(days))
            if part := days % 1:
                yield Stretch(part, year)

    def rate_quantity(self, rate: Decimal, source: str = "") -> Quantity:
        by_the_day = self.rules.rate_is_daily
        symbol, label = ("d", "Daily rate") if by_the_day else ("r", "Annual rate")
        if self.rules.tiers:
            label += " on this balance"
        return Quantity(symbol, label, Fraction(rate), Kind.RATE, source=source)

    @precisely
    def working(self, balance: Decimal, rate: Decimal, first: Moment, last: Moment) -> Step:
        rules, balance = self.rules, at_least_zero(balance)
        if not rules.goes_day_by_day or first.days == last.days:
            stretches = stretches_between(self.period.basis, first, last)
            return rules.row_step("i", "Interest", self._exact(balance, rate, stretches))
        _, *others = self.each_day(balance, rate, first, last)
        exact = self._exact(balance, rate, [next(self._days(first, last))])
        day = Step("D", "The first day’s interest", exact, Kind.MONEY, rules.rounding.places)
        if rules.rounds_each_day:
            day = rules.interest_step(day.symbol, day.label, exact)
        if not others:
            return rules.row_step("i", "Interest", day)
        label = "The later days’, each worked alike on the balance with its interest so far"
        return rules.row_step("i", "Interest", day + rules.money("L", label, Fraction(sum(others))))

    def _exact(self, balance: Decimal, rate: Decimal, stretches: list[Stretch[Decimal]]) -> Expr:
        amount = self.rules.money("P", "Balance earning interest", Fraction(balance))
        applied = self._tiered(amount, balance) if self.rules.tiers else self.rate_quantity(rate)
        return formula.accrued(amount, applied, as_quantities(stretches), self.rules)

    def _tiered(self, amount: Quantity, balance: Decimal) -> Expr:
        """The rate on a balance, as working that shows only the tiers that the balance reaches."""
        reached = self._tier_values[: tiers.place_of(balance, self._tier_values) + 1]
        if len(reached) == 1 or self.rules.tier_method is TierMethod.WHOLE:
            return self.tiers[len(reached) - 1].rate
        parts = [
            self.rules.money(f"P_{number}", f"Part in tier {number}", Fraction(part))
            for number, part in enumerate(tiers.slices(balance, reached), 1)
        ]
        blended = tiers.blended(amount, parts, self.tiers[: len(reached)])
        return Step("b", "The tiers’ rates, blended", blended, Kind.RATE)
