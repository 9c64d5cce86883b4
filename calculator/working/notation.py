"""One walk over an expression, with one rule for brackets, for every way of writing it down."""

from abc import ABC, abstractmethod
from typing import Generic, TypeVar

from calculator.working.expression import Constant, Expr, Operation, Power, Quantity, Rounded
from calculator.working.rounding import Rounding

NEGATIVE, SUM, PRODUCT, POWER, ATOM = range(5)
_PRECEDENCE = {"+": SUM, "−": SUM, "×": PRODUCT, "÷": PRODUCT}

T = TypeVar("T")
Written = tuple[T, int]


class Notation(ABC, Generic[T]):
    def write(self, expression: Expr) -> T:
        return self.walk(expression)[0]

    def walk(self, node: Expr) -> Written[T]:
        """The text of a node, and how tightly that text binds."""
        if isinstance(node, Quantity):
            return self.quantity(node)
        if isinstance(node, Constant):
            return self.constant(node), NEGATIVE if node.value.numerator < 0 else ATOM
        if isinstance(node, Operation):
            return self._operation(node)
        if isinstance(node, Power):
            base, exponent = node.operands
            return self.power(self.operand(base, ATOM), exponent), POWER
        if isinstance(node, Rounded):
            return self.rounded(self.write(node.operands[0]), node.rounding), ATOM
        raise TypeError(f"No notation for {type(node).__name__}")

    def operand(self, node: Expr, needed: int) -> T:
        text, precedence = self.walk(node)
        return text if precedence >= needed else self.bracketed(text)

    def _operation(self, node: Operation) -> Written[T]:
        left, right = node.operands
        precedence = _PRECEDENCE.get(node.sign)
        if precedence is None:
            return self.call(node.sign, self.write(left), self.write(right)), ATOM
        on_the_right = precedence + (node.sign in "−÷")
        text = self.infix(
            self.operand(left, precedence), node.sign, self.operand(right, on_the_right)
        )
        return text, precedence

    @abstractmethod
    def quantity(self, node: Quantity) -> Written[T]: ...

    @abstractmethod
    def constant(self, node: Constant) -> T: ...

    @abstractmethod
    def infix(self, left: T, sign: str, right: T) -> T: ...

    @abstractmethod
    def bracketed(self, text: T) -> T: ...

    @abstractmethod
    def power(self, base: T, exponent: Expr) -> T: ...

    @abstractmethod
    def call(self, name: str, first: T, second: T) -> T: ...

    def rounded(self, text: T, rounding: Rounding) -> T:
        # A reader must see rounding happen, so in the working it is always a step of its own.
        raise TypeError("Rounding must be the outermost part of a step")


class OneLine(Notation[str], ABC):
    def infix(self, left: str, sign: str, right: str) -> str:
        return f"{left} {sign} {right}"

    def bracketed(self, text: str) -> str:
        return f"({text})"

    def power(self, base: str, exponent: Expr) -> str:
        return f"{base}^{self.operand(exponent, ATOM)}"

    def call(self, name: str, first: str, second: str) -> str:
        return f"{name}({first}, {second})"
