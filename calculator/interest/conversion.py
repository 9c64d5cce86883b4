"""Converting between ways of stating a rate, and between units of time."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from calculator import limits
from calculator.interest.day_counts import COMMON_YEAR
from calculator.interest.period import Unit, in_days
from calculator.problems import Refusal
from calculator.working.expression import Constant, Expr, Kind, Quantity, Step


@dataclass(frozen=True)
class Measure:
    """A unit, with the way to and from its base: an annual rate as a decimal, or days."""

    name: str
    suffix: str
    is_rate: bool
    to_base: Callable[[Expr], Expr]
    from_base: Callable[[Expr], Expr]


def _time(unit: Unit, from_days: Callable[[Expr], Expr]) -> Measure:
    return Measure(unit, f" {unit}", False, lambda x: in_days(x, unit, COMMON_YEAR), from_days)


MEASURES = {
    "percent": Measure("percent a year", "% a year", True, lambda x: x / 100, lambda r: r * 100),
    "decimal": Measure("decimal (r)", " as a decimal", True, lambda x: x, lambda r: r),
    "bp": Measure("basis points", " basis points", True, lambda x: x / 10000, lambda r: r * 10000),
    "percent-month": Measure(
        "percent a month", "% a month", True, lambda x: x * 12 / 100, lambda r: r * 100 / 12
    ),
    "percent-day": Measure(
        "percent a day",
        "% a day",
        True,
        lambda x: x * COMMON_YEAR / 100,
        lambda r: r * 100 / COMMON_YEAR,
    ),
    "percent-360": Measure(
        "percent on Actual/360",
        "% on Actual/360",
        True,
        lambda x: x / 100 * COMMON_YEAR / 360,
        lambda r: r * 100 * 360 / COMMON_YEAR,
    ),
    "apy": Measure(
        "APY (compounded daily)",
        "% APY",
        True,
        lambda x: COMMON_YEAR * ((1 + x / 100) ** (1 / Constant(COMMON_YEAR)) - 1),
        lambda r: ((1 + r / COMMON_YEAR) ** COMMON_YEAR - 1) * 100,
    ),
    "days": _time(Unit.DAYS, lambda t: t),
    "weeks": _time(Unit.WEEKS, lambda t: t / 7),
    "months": _time(Unit.MONTHS, lambda t: t * 12 / COMMON_YEAR),
    "years": _time(Unit.YEARS, lambda t: t / COMMON_YEAR),
}


def convert(value: Fraction, source: Measure, target: Measure) -> Step:
    if source.is_rate != target.is_rate:
        raise Refusal("A rate does not convert to a time. Choose two rates or two times.", "to")
    given = Quantity("x", f"The value in {source.name}", value, source="value")
    base = source.to_base(given)
    if source.is_rate and base.value > limits.MAX_ANNUAL_RATE:
        raise Refusal(limits.RATE_LIMIT, "value")
    if not source.is_rate and base.value > limits.MAX_DAYS:
        raise Refusal(limits.PERIOD_LIMIT, "value")
    label = f"In {target.name}"
    if source is target:
        return Step("y", label, given)
    if base is not given and target.from_base(base) is not base:
        if source.is_rate:
            base = Step("r", "Annual rate as a decimal", base, Kind.RATE)
        else:
            base = Step("t", "In days", base)
    return Step("y", label, target.from_base(base))
