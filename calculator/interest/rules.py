"""The choices that make two people's figures differ."""

from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple, Self

from calculator import limits
from calculator.interest.day_counts import DayCount
from calculator.interest.tiers import Tier, TierMethod
from calculator.problems import Refusal
from calculator.working.expression import Expr, Kind, Quantity, Rounded, Step
from calculator.working.rounding import Mode, Rounding


class RatePer(StrEnum):
    YEAR = "year"
    MONTH = "month"
    DAY = "day"

    @property
    def adjective(self) -> str:
        return {"year": "Annual", "month": "Monthly", "day": "Daily"}[self]


class Compounding(StrEnum):
    NONE = "none"
    DAILY = "daily"
    MONTHLY = "monthly"
    QUARTERLY = "quarterly"
    YEARLY = "yearly"

    @property
    def months(self) -> int | None:
        return {"monthly": 1, "quarterly": 3, "yearly": 12}.get(self)


class CompoundOn(StrEnum):
    ANNIVERSARY = "anniversary"
    FIRST_DAY = "first-day"
    LAST_DAY = "last-day"


class Yield(NamedTuple):
    """A quoted yield, which compounds `times` in a year of `days`, under a day count's `year`."""

    name: str
    times: int
    days: int = 1
    year: Fraction = Fraction(1)
    rounding: Rounding | None = None  # Rounds the nominal rate, as a bank prints it.
    is_half_yearly: bool = False  # It is quoted as twice a half-year's growth, as in Canada.

    def of(self, nominal: Decimal) -> Decimal:
        growth = (1 + nominal / self.times) ** self.times
        return 2 * (growth.sqrt() - 1) if self.is_half_yearly else growth - 1

    @classmethod
    def half_yearly(cls, times: int) -> Self:
        return cls("half-yearly rate", times, is_half_yearly=True)

    @classmethod
    def of_savings(cls, basis: DayCount, compounding: Compounding) -> Self:
        """An APY: the growth over a common year, under this day count and compounding."""
        times = 12 // (compounding.months or 12)
        if compounding is Compounding.DAILY:
            times = basis.days_in_year
        return cls("APY", times, basis.days_in_year, basis.year)


class Method(StrEnum):
    US_RULE = "us-rule"
    PRINCIPAL_FIRST = "principal-first"
    ACTUARIAL = "actuarial"
    # A card's interest is not owed until the cycle closes, so no payment goes toward it.
    BALANCE_ONLY = "balance-only"


class RoundAt(StrEnum):
    ROW = "row"
    END = "end"
    DAY = "day"


def _early_roundings(places: range) -> dict[str, Rounding]:
    modes = {"nearest": Mode.HALF_UP, "down": Mode.DOWN}
    return {f"{name}-{n}": Rounding(n, mode) for name, mode in modes.items() for n in places}


PER_DIEM_ROUNDINGS = _early_roundings(range(2, 5))
DAILY_RATE_ROUNDINGS = _early_roundings(range(5, 10))
CENTS = Rounding(2)


@dataclass(frozen=True)
class Rules:
    """What every row asks of the rules is cached."""

    rounding: Rounding = CENTS
    rate_per: RatePer = RatePer.YEAR
    round_per_diem: Rounding | None = None
    round_daily_rate: Rounding | None = None
    compounding: Compounding = Compounding.NONE
    method: Method = Method.US_RULE
    round_at: RoundAt = RoundAt.ROW
    compound_on: CompoundOn = CompoundOn.ANNIVERSARY
    quoted_yield: Yield | None = None
    tiers: tuple[Tier[Decimal], ...] = ()  # As stated, lowest first. Tiers replace the rate.
    tier_method: TierMethod = TierMethod.SLICES

    def __post_init__(self) -> None:
        if self.round_at is RoundAt.DAY and self.compounding is not Compounding.DAILY:
            raise Refusal(
                "This goes with daily compounding. Otherwise, to round each day, "
                "use “Round a day’s interest first”.",
                "round_at",
            )
        if self.quoted_yield and self.rate_per is not RatePer.YEAR:
            raise Refusal(
                f"An {self.quoted_yield.name} is always for a year. Set the rate to “a year”.",
                "rate_per",
            )
        if self.round_daily_rate and self.tiers and self.tier_method is TierMethod.SLICES:
            raise Refusal(
                "A balance in several tiers has no one daily rate to round. Turn this off.",
                "round_daily_rate",
            )

    @cached_property
    def compounds_daily(self) -> bool:
        return self.compounding is Compounding.DAILY

    @cached_property
    def rate_is_daily(self) -> bool:
        return self.rate_per is RatePer.DAY

    @cached_property
    def rounds_each_row(self) -> bool:
        return self.round_at is RoundAt.ROW

    @cached_property
    def rounds_each_day(self) -> bool:
        return self.round_at is RoundAt.DAY

    @cached_property
    def pays_balance_only(self) -> bool:
        return self.method is Method.BALANCE_ONLY

    @cached_property
    def pays_principal_first(self) -> bool:
        return self.method is Method.PRINCIPAL_FIRST

    @cached_property
    def compounds_at_payments(self) -> bool:
        return self.method is Method.ACTUARIAL

    @cached_property
    def goes_day_by_day(self) -> bool:
        """Whether a row must be worked a day at a time, since each day depends on the last."""
        return self.rounds_each_day or (self.compounds_daily and bool(self.tiers))

    @property
    def early_rounding_field(self) -> str | None:
        if self.round_per_diem:
            return "round_per_diem"
        return "round_daily_rate" if self.round_daily_rate else None

    @cached_property
    def unit(self) -> Decimal:
        return self.rounding.unit

    @cached_property
    def nearest_unit(self) -> Rounding:
        """The rounding for money other than interest, which alone follows the chosen mode."""
        return Rounding(self.rounding.places)

    def money(self, symbol: str, label: str, value: Fraction, source: str = "") -> Quantity:
        return Quantity(symbol, label, value, Kind.MONEY, self.rounding.places, source)

    def money_step(self, symbol: str, label: str, expression: Expr) -> Step:
        """A step in money, rounded to the nearest unit only if it has to be."""
        if 10**self.rounding.places % expression.value.denominator:
            expression = Rounded(expression, self.nearest_unit)
        return Step(symbol, label, expression, Kind.MONEY, self.rounding.places)

    def interest_step(self, symbol: str, label: str, expression: Expr) -> Step:
        return Step(symbol, label, Rounded(expression, self.rounding), Kind.MONEY)

    def row_step(self, symbol: str, label: str, expression: Expr) -> Step:
        if self.rounds_each_row:
            return self.interest_step(symbol, label, expression)
        return Step(symbol, label, expression, Kind.MONEY, self.rounding.places)

    def check_early_rounding(self) -> None:
        if self.compounds_daily and self.round_per_diem:
            raise Refusal(
                "Rounding the per diem first does not go with daily compounding. "
                "Change one of the two.",
                "round_per_diem",
            )

    def check_basis(self, basis: DayCount) -> None:
        if basis.counts_months and self.rate_is_daily:
            raise Refusal(
                f"{basis.name} needs a rate for a year or a month. Change one of the two.", "basis"
            )

    def check_rate(self, rate: Fraction, basis: DayCount, field: str = "rate") -> None:
        self.check_basis(basis)
        if self.rate_per is not RatePer.YEAR:
            rate *= 12 if self.rate_per is RatePer.MONTH else basis.year
        if rate > limits.MAX_ANNUAL_RATE:
            raise Refusal(limits.RATE_LIMIT, field)
