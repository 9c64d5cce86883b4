"""A step as people read it: symbols, then their numbers, then the result."""

from abc import abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from typing import Generic

from calculator.working.expression import Constant, Quantity, Step
from calculator.working.notation import ATOM, NEGATIVE, Notation, OneLine, T, Written
from calculator.working.rounding import is_short, shortened, to_decimal, with_places

WriteNumber = Callable[[Decimal], str]

FIGURE_DIGITS = 15
_DISPLAY_DIGITS = 7
# A denominator this long comes from a power, whose own formula is too long to repeat in line.
_INLINE_LIMIT = 10**30


def figure(quantity: Quantity, digits: int = FIGURE_DIGITS) -> Decimal:
    """A quantity's value in full if that is short, and otherwise to `digits` digits."""
    if is_short(quantity.value):
        return with_places(to_decimal(quantity.value), quantity.places)
    return shortened(quantity.value, digits, quantity.places + 4)


class ForReaders(Notation[T]):
    """A notation for people: in symbols, or with the figures put in if `substitute`."""

    def __init__(self, write_number: WriteNumber, *, substitute: bool) -> None:
        self.write_number = write_number
        self.substitute = substitute
        self.is_exact = True

    def quantity(self, node: Quantity) -> Written[T]:
        if not self.substitute:
            return self.symbol(node.symbol), ATOM
        if not is_short(node.value):
            if isinstance(node, Step) and node.value.denominator < _INLINE_LIMIT:
                return self.walk(node.formula)
            self.is_exact = False
        return self.number(figure(node)), NEGATIVE if node.value.numerator < 0 else ATOM

    def constant(self, node: Constant) -> T:
        return self.number(to_decimal(node.value))

    @abstractmethod
    def symbol(self, symbol: str) -> T: ...

    @abstractmethod
    def number(self, value: Decimal) -> T: ...


class Text(ForReaders[str], OneLine):
    def symbol(self, symbol: str) -> str:
        return symbol.replace("_", "")

    def number(self, value: Decimal) -> str:
        return self.write_number(value)


@dataclass(frozen=True, slots=True)
class PrintedStep(Generic[T]):
    symbol: T
    formula: T
    substituted: T
    substituted_sign: str
    unrounded: Decimal
    unrounded_sign: str


def print_step(
    step: Step,
    write_number: WriteNumber,
    notation: type[ForReaders[T]],
    digits: int = _DISPLAY_DIGITS,
) -> PrintedStep[T]:
    symbols = notation(write_number, substitute=False)
    numbers = notation(write_number, substitute=True)
    substituted = numbers.write(step.formula)
    unrounded = _before_rounding(step, digits)
    return PrintedStep(
        symbol=symbols.symbol(step.symbol),
        formula=symbols.write(step.formula),
        substituted=substituted,
        substituted_sign="=" if numbers.is_exact else "≈",
        unrounded=unrounded,
        unrounded_sign="=" if is_short(step.formula.value) else "≈",
    )


def _before_rounding(step: Step, digits: int) -> Decimal:
    value = step.formula.value
    if is_short(value):
        return with_places(to_decimal(value), step.places)
    # 4.1149999 must not be shown as 4.115000 and then rounded to 4.11.
    for more in range(4, 30):
        shown = shortened(value, digits, step.places + more)
        if step.rounding is None or step.rounding(shown) == step.value:
            break
    return shown
